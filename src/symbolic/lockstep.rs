//! Runs a tape for a group of tyres at once. Each operation is looked up once, and done for all of them in vector registers.

use super::operation::Operation;
use super::tape::Tape;
use crate::simd::dispatch::InstructionSet;
use crate::simd::{BLOCK, Job, Real};

/// The values of one number, for each tyre of a group.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Register(pub [f64; BLOCK]);

/// A byte numbers them all, so no number is out of bounds.
pub(crate) type Registers = [Register; 256];
/// The results lie in a row from this register on.
pub(crate) const FIRST_RESULT: u8 = 160;

/// Goes through the registers of one tyre, one after the other.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    pub register: u8,
    pub lane: usize,
}

impl Cursor {
    #[inline(always)]
    fn next(&mut self) -> usize {
        self.register = self.register.wrapping_add(1);
        self.register.wrapping_sub(1).into()
    }

    #[inline(always)]
    pub fn put(&mut self, registers: &mut Registers, value: f64) {
        registers[self.next()].0[self.lane] = value;
    }

    #[inline(always)]
    pub fn take(&mut self, registers: &Registers) -> f64 {
        registers[self.next()].0[self.lane]
    }
}

#[derive(Clone, Copy, Debug)]
enum Code {
    Constant,
    Add,
    Subtract,
    Multiply,
    Divide,
    Min,
    Max,
    Negate,
    Abs,
    Sqrt,
    Exp,
    Log,
    IfPositive,
    /// Any other function, lane by lane.
    Function,
    // With the constant as the second operand.
    AddConstant,
    MultiplyConstant,
    MinConstant,
    MaxConstant,
    /// a b + c, a b − c and c − a b.
    MultiplyAdd,
    MultiplySubtract,
    SubtractProduct,
}

#[derive(Clone, Copy, Debug)]
struct Instruction<Place = u8> {
    code: Code,
    operation: Operation,
    operands: [Place; 3],
    result: Place,
    constant: f64,
}

/// A tape in two parts. The first variables lie in the first registers at the start. The late ones are known only after
/// the first part has given the early results.
#[derive(Clone, Debug)]
pub(crate) struct Lockstep {
    parts: [Vec<Instruction>; 2],
    /// The registers of these.
    pub late_variables: Vec<u8>,
    pub early_results: Vec<u8>,
}

/// Chooses the instructions for a tape, still by its slots. Each use of a constant in a register gets a further slot.
struct Selection<'a> {
    tape: &'a Tape,
    uses: Vec<usize>,
    is_done: Vec<bool>,
    slots: usize,
    list: Vec<Instruction<usize>>,
}

impl Selection<'_> {
    fn constant(&self, slot: usize) -> Option<f64> {
        self.tape
            .constants
            .get(slot.checked_sub(self.tape.variables)?)
            .copied()
    }

    /// The factors, if the `slot` is a product of two values that nothing else needs.
    fn product(&self, slot: usize) -> Option<[usize; 2]> {
        let step = &self.tape.steps[slot.checked_sub(self.tape.first_step())?];
        let [a, b, _] = step.slots.map(|slot| slot as usize);
        let is_alone = step.operation == Operation::Multiply && self.uses[slot] == 1;
        (is_alone && self.constant(b).is_none()).then_some([a, b])
    }

    /// Lists all that the `slot` needs, depth first so that few values wait. Returns where its value then is.
    fn value(&mut self, slot: usize) -> usize {
        use Operation::{
            Abs, Add, Divide, Exp, IfPositive, Log, Max, Min, Multiply, Negate, Sqrt, Subtract,
        };
        if let Some(constant) = self.constant(slot) {
            let result = self.slots;
            self.slots += 1;
            self.list.push(Instruction {
                code: Code::Constant,
                operation: Add,
                operands: [result; 3],
                result,
                constant,
            });
            return result;
        } else if slot < self.tape.variables || std::mem::replace(&mut self.is_done[slot], true) {
            return slot;
        }
        let step = self.tape.steps[slot - self.tape.first_step()];
        let [a, b, _] = step.slots.map(|slot| slot as usize);
        let (code, wanted, constant) = match (
            step.operation,
            self.constant(b),
            self.product(a),
            self.product(b),
        ) {
            (Add, Some(term), ..) => (Code::AddConstant, vec![a], term),
            (Subtract, Some(term), ..) => (Code::AddConstant, vec![a], -term),
            (Multiply, Some(factor), ..) => (Code::MultiplyConstant, vec![a], factor),
            (Divide, Some(divisor), ..) => (Code::MultiplyConstant, vec![a], divisor.recip()),
            (Min, Some(limit), ..) => (Code::MinConstant, vec![a], limit),
            (Max, Some(limit), ..) => (Code::MaxConstant, vec![a], limit),
            (Add, _, Some([x, y]), _) => (Code::MultiplyAdd, vec![x, y, b], 0.0),
            (Add, .., Some([x, y])) => (Code::MultiplyAdd, vec![x, y, a], 0.0),
            (Subtract, _, Some([x, y]), _) => (Code::MultiplySubtract, vec![x, y, b], 0.0),
            (Subtract, .., Some([x, y])) => (Code::SubtractProduct, vec![x, y, a], 0.0),
            (operation, ..) => {
                let code = match operation {
                    Add => Code::Add,
                    Subtract => Code::Subtract,
                    Multiply => Code::Multiply,
                    Divide => Code::Divide,
                    Min => Code::Min,
                    Max => Code::Max,
                    Negate => Code::Negate,
                    Abs => Code::Abs,
                    Sqrt => Code::Sqrt,
                    Exp => Code::Exp,
                    Log => Code::Log,
                    IfPositive => Code::IfPositive,
                    _ => Code::Function,
                };
                (code, step.operands().collect(), 0.0)
            }
        };
        let found: Vec<_> = wanted
            .into_iter()
            .map(|operand| self.value(operand))
            .collect();
        let operands = std::array::from_fn(|index| *found.get(index).unwrap_or(&found[0]));
        self.list.push(Instruction {
            code,
            operation: step.operation,
            operands,
            result: slot,
            constant,
        });
        slot
    }
}

impl Lockstep {
    /// For a `tape` with so many `late` variables at the end of its list, and so many `early` results at the start of theirs.
    /// There is none if it needs more registers than there are.
    pub fn new(tape: &Tape, late: usize, early: usize) -> Option<Self> {
        let mut uses = vec![0; tape.size()];
        let operands = tape.steps.iter().flat_map(|step| step.operands());
        operands
            .chain(tape.results.iter().copied())
            .for_each(|slot| uses[slot] += 1);
        let mut selection = Selection {
            tape,
            uses,
            is_done: vec![false; tape.size()],
            slots: tape.size(),
            list: Vec::new(),
        };
        let early_results: Vec<_> = tape.results[..early]
            .iter()
            .map(|&slot| selection.value(slot))
            .collect();
        let pause = selection.list.len();
        let mut results = Vec::new();
        for &slot in &tape.results[early..] {
            let mut result = selection.value(slot);
            if result < tape.variables || results.contains(&result) {
                let operands = [std::mem::replace(&mut result, selection.slots); 3];
                selection.slots += 1;
                selection.list.push(Instruction {
                    code: Code::AddConstant,
                    operation: Operation::Add,
                    operands,
                    result,
                    constant: 0.0,
                });
            }
            results.push(result);
        }

        // A register is free again after the last instruction that reads it.
        let mut last_use = vec![None; selection.slots];
        for (index, instruction) in selection.list.iter().enumerate() {
            instruction
                .operands
                .iter()
                .for_each(|&slot| last_use[slot] = Some(index));
        }
        early_results
            .iter()
            .for_each(|&slot| last_use[slot] = last_use[slot].max(Some(pause)));
        results
            .iter()
            .for_each(|&slot| last_use[slot] = Some(usize::MAX));
        let first_late = tape.variables - late;
        let mut registers: Vec<_> = (0..selection.slots).map(|slot| slot as u8).collect();
        if tape.variables > FIRST_RESULT.into() || results.len() > (FIRST_RESULT..=u8::MAX).len() {
            return None;
        }
        let mut free: Vec<_> = (tape.variables as u8..FIRST_RESULT).rev().collect();
        free.extend(
            (0..first_late)
                .filter(|&slot| last_use[slot].is_none())
                .map(|slot| slot as u8),
        );

        let mut parts = [Vec::new(), Vec::new()];
        for (
            index,
            &Instruction {
                code,
                operation,
                operands,
                result,
                constant,
            },
        ) in selection.list.iter().enumerate()
        {
            let read = operands.map(|slot| registers[slot]);
            let resumes = early_results.iter().filter(|_| index == pause);
            for &slot in operands.iter().chain(resumes) {
                if slot != result && last_use[slot].take_if(|last| *last == index).is_some() {
                    free.push(registers[slot]);
                }
            }
            registers[result] = match results.iter().position(|&slot| slot == result) {
                Some(number) => FIRST_RESULT + number as u8,
                None => free.pop()?,
            };
            parts[usize::from(index >= pause)].push(Instruction {
                code,
                operation,
                operands: read,
                result: registers[result],
                constant,
            });
        }
        Some(Self {
            parts,
            late_variables: registers[first_late..tape.variables].to_vec(),
            early_results: early_results.iter().map(|&slot| registers[slot]).collect(),
        })
    }

    /// Runs the first `part` or the second.
    pub fn run(&self, instructions: InstructionSet, part: usize, registers: &mut Registers) {
        instructions.run(Part(&self.parts[part], registers));
    }
}

struct Part<'a>(&'a [Instruction], &'a mut Registers);

impl Job for Part<'_> {
    type Output = ();

    #[inline(always)]
    fn run<R: Real>(self, zero: R) {
        use std::f64::consts::{LN_2, LOG2_E};
        let Self(list, registers) = self;
        for &Instruction {
            code,
            operation,
            operands,
            result,
            constant,
        } in list
        {
            macro_rules! each {
                ($($operand:ident),* => $value:expr) => {
                    for block in 0..BLOCK / R::LANES {
                        let (at, [$($operand,)* ..]) = (block * R::LANES, operands);
                        $(let $operand = zero.load(&registers[usize::from($operand)].0, at);)*
                        $value.store(&mut registers[usize::from(result)].0, at);
                    }
                };
            }
            match code {
                Code::Constant => each!(=> zero.splat(constant)),
                Code::AddConstant => each!(a => a + constant),
                Code::MultiplyConstant => each!(a => a * constant),
                Code::MinConstant => each!(a => a.min(constant)),
                Code::MaxConstant => each!(a => a.max(constant)),
                Code::MultiplyAdd => each!(a, b, c => a.mul_add(b, c)),
                Code::MultiplySubtract => each!(a, b, c => a.mul_add(b, -c)),
                Code::SubtractProduct => each!(a, b, c => (-a).mul_add(b, c)),
                Code::Add => each!(a, b => a + b),
                Code::Subtract => each!(a, b => a - b),
                Code::Multiply => each!(a, b => a * b),
                Code::Divide => each!(a, b => a / b),
                Code::Min => each!(a, b => a.min(b)),
                Code::Max => each!(a, b => a.max(b)),
                Code::Negate => each!(a => -a),
                Code::Abs => each!(a => a.abs()),
                Code::Sqrt => each!(a => a.sqrt()),
                Code::Exp => each!(a => (a * LOG2_E).bounded_exp2()),
                Code::Log => each!(a => a.log2() * LN_2),
                Code::IfPositive => each!(a, b, c => a.if_positive(b, c)),
                Code::Function => {
                    let values = registers[usize::from(operands[0])].0;
                    registers[usize::from(result)].0 =
                        values.map(|value| operation.apply([value; 3]));
                }
            }
        }
    }
}
