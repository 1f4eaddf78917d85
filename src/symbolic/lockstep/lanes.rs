//! A tape for a group of tyres, each in a lane of the vector registers.

use super::selection::Code;
use super::{Lockstep, Order, REGISTERS};
use crate::simd::dispatch::InstructionSet;
use crate::simd::{BLOCK, Job, Real};

/// The values of one number, for each tyre of a group.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Register(pub [f64; BLOCK]);

pub(crate) type Registers = [Register; REGISTERS];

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

impl Lockstep {
    /// Runs the first `part` or the second. The `instructions` must have vector registers.
    pub fn run(&self, instructions: InstructionSet, part: usize, registers: &mut Registers) {
        instructions.run(Part(&self.parts[part], registers));
    }
}

struct Part<'a>(&'a [Order], &'a mut Registers);

/// Does the `work` for each block of lanes in a register. With a loop, the compiler would keep the last result in memory.
macro_rules! blocks {
    ($block:ident => $work:expr) => {
        blocks!($block => $work, 0, 1, 2, 3)
    };
    ($block:ident => $work:expr, $($number:literal),+) => {{
        $(if const { $number < BLOCK / R::LANES } {
            let $block = $number;
            $work;
        })+
    }};
}

impl Job for Part<'_> {
    type Output = ();

    #[inline(always)]
    fn run<R: Real>(self, zero: R) {
        let (Self(orders, registers), mut last) = (self, [zero; 4]);
        assert!(BLOCK / R::LANES <= last.len());
        for order in orders {
            let [k, m] = &order.constants;
            macro_rules! operand {
                ($place:literal, $block:ident) => {
                    zero.load(
                        &registers[usize::from(order.operands[$place])].0,
                        $block * R::LANES,
                    )
                };
            }
            macro_rules! each {
                ($a:ident $(, $b:ident $(, $c:ident)?)? => $value:expr) => {
                    blocks!(block => {
                        let $a = last[block];
                        $(let $b = operand!(1, block); $(let $c = operand!(2, block);)?)?
                        last[block] = $value;
                    })
                };
            }
            if !order.follows {
                blocks!(block => last[block] = operand!(0, block));
            }
            match order.code {
                Code::Constant => each!(a => a.splat(*k)),
                Code::Affine => each!(a => a.mul_add(*k, *m)),
                Code::ScaleAdd => each!(a, b => a.mul_add(*k, b)),
                Code::AddScaled => each!(a, b => b.mul_add(*k, a)),
                Code::Multiply => each!(a, b => a.mul_add(b, *k)),
                Code::MultiplyAdd => each!(a, b, c => a.mul_add(b, c)),
                Code::MultiplySubtract => each!(a, b, c => a.mul_add(b, -c)),
                Code::SubtractProduct => each!(a, b, c => (-a).mul_add(b, c)),
                Code::AddProduct => each!(a, b, c => c.mul_add(b, a)),
                Code::ProductLess => each!(a, b, c => c.mul_add(b, -a)),
                Code::LessProduct => each!(a, b, c => (-c).mul_add(b, a)),
                Code::Divide => each!(a, b => a / b),
                Code::DivideInto => each!(a, b => b / a),
                Code::Over => each!(a => a.splat(*k) / a),
                Code::Min => each!(a, b => a.min(b)),
                Code::Max => each!(a, b => a.max(b)),
                Code::AtLeast => each!(a => a.max(*k)),
                Code::AtMost => each!(a => a.min(*m)),
                Code::Clamp => each!(a => a.clamp(*k, *m)),
                Code::Abs => each!(a => a.abs()),
                Code::Sqrt => each!(a => a.sqrt()),
                Code::Exp2 => each!(a => (a * *k).bounded_exp2()),
                Code::Log2 => each!(a => a.log2() * *k),
                Code::Atan => each!(a => a.polynomial_atan()),
                Code::IfPositive => each!(a, b, c => a.if_positive(b, c)),
            }
            if let Some(result) = order.result {
                let result = &mut registers[usize::from(result)].0;
                blocks!(block => last[block].store(result, block * R::LANES));
            }
        }
    }
}
