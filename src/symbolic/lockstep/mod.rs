//! Runs a tape with many numbers in each place: those of a group of tyres, or a value with its derivatives.
//! Each operation is looked up once, and done for all of them.
//!
//! The last result stays in the processor. Half are needed by the next instruction alone, and so are never stored.

mod lanes;
mod selection;
mod tangents;

pub(crate) use self::lanes::{Cursor, Register, Registers};
use self::selection::{Code, Instruction, Selection};
pub(crate) use self::tangents::Tangents;
use super::tape::Tape;

/// A byte numbers them all, so no number is out of bounds.
const REGISTERS: usize = 256;
/// The results lie in a row from this register on.
pub(crate) const FIRST_RESULT: u8 = 156;

/// An [`Instruction`] on registers.
#[derive(Clone, Copy, Debug)]
struct Order {
    code: Code,
    operands: [u8; 3],
    /// Whether its first operand is the last result.
    follows: bool,
    /// Where its result goes, unless only the next order needs that.
    result: Option<u8>,
    constants: [f64; 2],
}

/// A tape in two parts. The first variables lie in the first registers at the start. The late ones are known only after
/// the first part has given the early results.
#[derive(Clone, Debug)]
pub(crate) struct Lockstep {
    parts: [Vec<Order>; 2],
    /// The registers of these.
    pub late_variables: Vec<u8>,
    pub early_results: Vec<u8>,
}

impl Lockstep {
    /// For a `tape` with so many `late` variables at the end of its list, and so many `early` results at the start of theirs.
    /// There is none if it needs more registers than there are.
    pub fn new(tape: &Tape, late: usize, early: usize) -> Option<Self> {
        let mut selection = Selection::new(tape)?;
        let early_results: Vec<_> = (tape.results[..early].iter())
            .map(|&slot| selection.value(slot))
            .collect();
        let pause = selection.list.len();
        let mut results = Vec::new();
        for &slot in &tape.results[early..] {
            let result = selection.value(slot);
            let is_taken = result < tape.variables || results.contains(&result);
            results.push(if is_taken {
                selection.copy(result)
            } else {
                result
            });
        }
        if tape.variables > FIRST_RESULT.into() || results.len() > (FIRST_RESULT..=u8::MAX).len() {
            return None;
        }

        // A register is free again after the last instruction that reads it.
        let (list, mut last_use) = (&selection.list, vec![None; selection.slots]);
        let follows = |index: usize| {
            index != 0
                && index != pause
                && list[index].operands.first() == Some(&list[index - 1].result)
        };
        for (index, instruction) in list.iter().enumerate() {
            for &slot in &instruction.operands[usize::from(follows(index))..] {
                last_use[slot] = Some(index);
            }
        }
        for &slot in &early_results {
            last_use[slot] = last_use[slot].max(Some(pause));
        }
        for &slot in &results {
            last_use[slot] = Some(usize::MAX);
        }
        let first_late = tape.variables - late;
        let mut registers: Vec<_> = (0..selection.slots).map(|slot| slot as u8).collect();
        let mut free: Vec<_> = (tape.variables as u8..=u8::MAX).rev().collect();
        free.extend((0..first_late as u8).filter(|&slot| last_use[usize::from(slot)].is_none()));

        // That of a result serves others until the result is due.
        let mut due = [usize::MAX; REGISTERS];
        for (due, result) in due[FIRST_RESULT.into()..].iter_mut().zip(&results) {
            *due = list
                .iter()
                .position(|instruction| instruction.result == *result)?;
        }
        let mut parts = [Vec::new(), Vec::new()];
        for (index, instruction) in list.iter().enumerate() {
            let Instruction {
                code,
                operands,
                result,
                constants,
            } = instruction;
            let read =
                [0, 1, 2].map(|place| operands.get(place).map_or(0, |&slot| registers[slot]));
            let resumes = early_results.iter().filter(|_| index == pause);
            for &slot in operands.iter().chain(resumes) {
                if last_use[slot].take_if(|last| *last == index).is_some() {
                    free.push(registers[slot]);
                }
            }
            let register = match results.iter().position(|slot| slot == result) {
                Some(number) => Some(FIRST_RESULT + number as u8),
                None if last_use[*result].is_some() => {
                    let lasts =
                        |&register: &u8| Some(due[usize::from(register)]) >= last_use[*result];
                    Some(free.remove(free.iter().rposition(lasts)?))
                }
                None => None,
            };
            registers[*result] = register.unwrap_or_default();
            parts[usize::from(index >= pause)].push(Order {
                code: *code,
                operands: read,
                follows: follows(index) || operands.is_empty(),
                result: register,
                constants: *constants,
            });
        }
        Some(Self {
            parts,
            late_variables: registers[first_late..tape.variables].to_vec(),
            early_results: early_results.iter().map(|&slot| registers[slot]).collect(),
        })
    }
}
