//! Chooses the instructions for a tape. Each does as many of its steps as it can, and has its constants with it.

use std::f64::consts::{LN_2, LOG2_E};

use crate::symbolic::operation::Operation;
use crate::symbolic::tape::Tape;

/// What an instruction makes of its operands a, b and c, and of its constants k and m.
#[derive(Clone, Copy, Debug)]
pub(super) enum Code {
    /// k.
    Constant,
    /// k a + m.
    Affine,
    /// k a + b, and a + k b.
    ScaleAdd,
    AddScaled,
    /// a b + k.
    Multiply,
    /// a b + c, a b − c and c − a b.
    MultiplyAdd,
    MultiplySubtract,
    SubtractProduct,
    /// The same three with a and c swapped.
    AddProduct,
    ProductLess,
    LessProduct,
    /// a/b, b/a and k/a.
    Divide,
    DivideInto,
    Over,
    Min,
    Max,
    /// a from k on, up to m, and both.
    AtLeast,
    AtMost,
    Clamp,
    Abs,
    Sqrt,
    /// 2^(k a), and k log₂ a.
    Exp2,
    Log2,
    Atan,
    IfPositive,
}

impl Code {
    /// The one that gives the same if its first operand and that at this `place` are swapped.
    fn swapped(self, place: usize) -> Option<Self> {
        match (self, place) {
            (Self::ScaleAdd, 1) => Some(Self::AddScaled),
            (Self::Divide, 1) => Some(Self::DivideInto),
            (Self::MultiplyAdd, 2) => Some(Self::AddProduct),
            (Self::MultiplySubtract, 2) => Some(Self::ProductLess),
            (Self::SubtractProduct, 2) => Some(Self::LessProduct),
            (Self::IfPositive, 1 | 2) => None,
            _ => Some(self),
        }
    }
}

/// It works on the slots of the tape, and on further ones.
pub(super) struct Instruction {
    pub code: Code,
    pub operands: Vec<usize>,
    pub result: usize,
    pub constants: [f64; 2],
}

pub(super) struct Selection<'a> {
    tape: &'a Tape,
    /// For each slot of the tape: how often it is needed, and how often as a divisor.
    uses: Vec<usize>,
    divisions: Vec<usize>,
    /// Where its value is, and its inverse, once they are listed.
    values: Vec<Option<usize>>,
    inverses: Vec<Option<usize>>,
    pub slots: usize,
    pub list: Vec<Instruction>,
}

impl<'a> Selection<'a> {
    /// There is none for a `tape` with a sine, a cosine or a tangent.
    pub fn new(tape: &'a Tape) -> Option<Self> {
        let (mut uses, mut divisions) = (vec![0; tape.size()], vec![0; tape.size()]);
        for step in &tape.steps {
            if matches!(
                step.operation,
                Operation::Sin | Operation::Cos | Operation::Tan
            ) {
                return None;
            }
            step.operands().for_each(|slot| uses[slot] += 1);
            divisions[step.slots[1] as usize] += usize::from(step.operation == Operation::Divide);
        }
        tape.results.iter().for_each(|&slot| uses[slot] += 1);
        Some(Self {
            tape,
            uses,
            divisions,
            values: vec![None; tape.size()],
            inverses: vec![None; tape.size()],
            slots: tape.variables,
            list: Vec::new(),
        })
    }

    fn constant(&self, slot: usize) -> Option<f64> {
        let number = slot.checked_sub(self.tape.variables)?;
        self.tape.constants.get(number).copied()
    }

    fn step(&self, slot: usize) -> Option<(Operation, [usize; 3])> {
        let step = self.tape.steps[slot.checked_sub(self.tape.first_step())?];
        Some((step.operation, step.slots.map(|slot| slot as usize)))
    }

    /// The `slot` as a constant factor on another, or on itself.
    fn scaled(&self, slot: usize) -> (f64, usize) {
        let step = self.step(slot).filter(|_| self.uses[slot] == 1);
        match step.map(|(operation, [a, b, _])| (operation, a, self.constant(b))) {
            Some((Operation::Negate, a, _)) => (-1.0, a),
            Some((Operation::Multiply, a, Some(factor))) => (factor, a),
            Some((Operation::Divide, a, Some(divisor))) => (divisor.recip(), a),
            _ => (1.0, slot),
        }
    }

    /// The factors, if the `slot` is a product of two values that nothing else needs.
    fn product(&self, slot: usize) -> Option<[usize; 2]> {
        let (operation, [a, b, _]) = self.step(slot)?;
        let is_alone = operation == Operation::Multiply && self.uses[slot] == 1;
        (is_alone && self.constant(b).is_none()).then_some([a, b])
    }

    /// Adds an instruction on values that are listed, and returns where its result is. The last result comes first among them, if it can.
    fn push(&mut self, mut code: Code, operands: &[usize], constants: [f64; 2]) -> usize {
        let mut operands = operands.to_vec();
        if let Some(place) = operands.iter().position(|&slot| slot + 1 == self.slots)
            && let Some(swapped) = code.swapped(place)
        {
            code = swapped;
            operands.swap(0, place);
        }
        self.list.push(Instruction {
            code,
            operands,
            result: self.slots,
            constants,
        });
        self.slots += 1;
        self.slots - 1
    }

    /// The same on these `slots` of the tape.
    fn on(&mut self, code: Code, slots: &[usize], constants: [f64; 2]) -> usize {
        let operands: Vec<_> = slots.iter().map(|&slot| self.value(slot)).collect();
        self.push(code, &operands, constants)
    }

    /// A further place with this listed `value`.
    pub fn copy(&mut self, value: usize) -> usize {
        self.push(Code::Affine, &[value], [1.0, 0.0])
    }

    /// Lists all that the `slot` needs, depth first so that few values wait. Returns where its value then is.
    pub fn value(&mut self, slot: usize) -> usize {
        if let Some(constant) = self.constant(slot) {
            return self.push(Code::Constant, &[], [constant; 2]);
        }
        let (Some((operation, operands)), None) = (self.step(slot), self.values[slot]) else {
            return self.values[slot].unwrap_or(slot);
        };
        let value = self.select(operation, operands);
        *self.values[slot].insert(value)
    }

    fn select(&mut self, operation: Operation, [a, b, c]: [usize; 3]) -> usize {
        let (none, (scale, inner)) = ([0.0; 2], self.scaled(a));
        match (operation, self.constant(b)) {
            (Operation::Add, _) => self.sum(a, 1.0, b),
            (Operation::Subtract, _) => self.sum(a, -1.0, b),
            (Operation::Negate, _) => self.on(Code::Affine, &[inner], [-scale, 0.0]),
            (Operation::Multiply, Some(k)) => self.on(Code::Affine, &[inner], [scale * k, 0.0]),
            (Operation::Multiply, None) => self.on(Code::Multiply, &[a, b], none),
            (Operation::Divide, Some(k)) => self.on(Code::Affine, &[inner], [scale / k, 0.0]),
            (Operation::Divide, None) => self.quotient(a, b),
            (Operation::Min, Some(high)) => {
                let floor = self.step(a).filter(|&(first, _)| first == Operation::Max);
                let floor = floor.and_then(|(_, [a, low, _])| Some((a, self.constant(low)?)));
                match floor {
                    Some((a, low)) => self.on(Code::Clamp, &[a], [low, high]),
                    None => self.on(Code::AtMost, &[a], [0.0, high]),
                }
            }
            (Operation::Max, Some(low)) => self.on(Code::AtLeast, &[a], [low, 0.0]),
            (Operation::Min, None) => self.on(Code::Min, &[a, b], none),
            (Operation::Max, None) => self.on(Code::Max, &[a, b], none),
            (Operation::Abs, _) => self.on(Code::Abs, &[a], none),
            (Operation::Sqrt, _) => self.on(Code::Sqrt, &[a], none),
            (Operation::Exp, _) => self.on(Code::Exp2, &[inner], [scale * LOG2_E, 0.0]),
            (Operation::Log, _) => self.on(Code::Log2, &[a], [LN_2, 0.0]),
            (Operation::Atan, _) => self.on(Code::Atan, &[a], none),
            (Operation::Asin, _) => {
                let sine = self.value(a);
                let negated = self.push(Code::Multiply, &[sine, sine], [-1.0, 0.0]);
                let square = self.push(Code::Abs, &[negated], none);
                let cosine = self.push(Code::Sqrt, &[square], none);
                let tangent = self.push(Code::Divide, &[sine, cosine], none);
                self.push(Code::Atan, &[tangent], none)
            }
            (Operation::IfPositive, _) => self.on(Code::IfPositive, &[a, b, c], none),
            (Operation::Sin | Operation::Cos | Operation::Tan, _) => {
                unreachable!("see Selection::new")
            }
        }
    }

    /// a + `sign` b.
    fn sum(&mut self, a: usize, sign: f64, b: usize) -> usize {
        let ((scale_a, inner_a), (scale_b, inner_b)) = (self.scaled(a), self.scaled(b));
        let [onto, from] = match sign > 0.0 {
            true => [Code::MultiplyAdd; 2],
            false => [Code::MultiplySubtract, Code::SubtractProduct],
        };
        match (
            self.constant(a),
            self.constant(b),
            self.product(a),
            self.product(b),
        ) {
            (_, Some(term), Some(factors), _) => {
                self.on(Code::Multiply, &factors, [sign * term, 0.0])
            }
            (_, Some(term), ..) => self.on(Code::Affine, &[inner_a], [scale_a, sign * term]),
            (Some(term), ..) => self.on(Code::Affine, &[inner_b], [sign * scale_b, term]),
            (.., Some([x, y]), _) => self.on(onto, &[x, y, b], [0.0; 2]),
            (.., Some([x, y])) => self.on(from, &[x, y, a], [0.0; 2]),
            _ if sign > 0.0 && inner_b == b => {
                self.on(Code::ScaleAdd, &[inner_a, b], [scale_a, 0.0])
            }
            _ => self.on(Code::ScaleAdd, &[inner_b, a], [sign * scale_b, 0.0]),
        }
    }

    /// a/b. A division is slow, so several by the same value share its inverse.
    fn quotient(&mut self, a: usize, b: usize) -> usize {
        if let Some(k) = self.constant(a) {
            return self.on(Code::Over, &[b], [k, 0.0]);
        } else if self.divisions[b] == 1 {
            return self.on(Code::Divide, &[a, b], [0.0; 2]);
        }
        let above = self.value(a);
        let inverse = self.inverses[b].unwrap_or_else(|| self.on(Code::Over, &[b], [1.0, 0.0]));
        self.inverses[b] = Some(inverse);
        self.push(Code::Multiply, &[above, inverse], [0.0; 2])
    }
}
