//! A tape for one tyre, whose numbers carry their derivatives. On a kink, each is that for a step forwards along its direction.

use std::f64::consts::{LN_2, LOG2_E};

use super::selection::Code;
use super::{Lockstep, Order, REGISTERS};
use crate::model::number::{Arithmetic, TINY};
use crate::simd::dispatch::InstructionSet;
use crate::simd::{Job, Real};
use crate::symbolic::dual::{DIRECTIONS, Dual};

/// The derivatives are padded to this, which vector registers fill.
const WIDTH: usize = 8;

/// The registers, each with a [`Dual`].
#[repr(C, align(64))]
pub(crate) struct Tangents {
    slopes: [[f64; WIDTH]; REGISTERS],
    pub values: [f64; REGISTERS],
}

impl Tangents {
    pub const ZERO: Self = Self {
        slopes: [[0.0; WIDTH]; REGISTERS],
        values: [0.0; REGISTERS],
    };

    #[inline(always)]
    pub fn get(&self, register: u8) -> Dual<f64> {
        let mut dual = Dual::constant(self.values[usize::from(register)]);
        dual.0[1..].copy_from_slice(&self.slopes[usize::from(register)][..DIRECTIONS]);
        dual
    }

    #[inline(always)]
    pub fn set(&mut self, register: u8, Dual([value, slopes @ ..]): Dual<f64>) {
        self.values[usize::from(register)] = value;
        self.slopes[usize::from(register)][..DIRECTIONS].copy_from_slice(&slopes);
    }
}

impl Lockstep {
    /// Runs the first `part` or the second.
    pub fn differentiate(
        &self,
        instructions: InstructionSet,
        part: usize,
        registers: &mut Tangents,
    ) {
        instructions.run_narrow(Part(&self.parts[part], registers));
    }
}

struct Part<'a>(&'a [Order], &'a mut Tangents);

impl Job for Part<'_> {
    type Output = ();

    #[inline(always)]
    fn run<R: Real>(self, zero: R) {
        let (Self(orders, registers), zero) = (self, zero.narrow());
        let (mut a, mut slopes) = (0.0, [zero; WIDTH]);

        // With a loop, the compiler would keep the last result in memory.
        macro_rules! blocks {
            ($block:ident, $at:ident => $work:expr) => {
                blocks!($block, $at => $work, 0, 1, 2, 3, 4, 5)
            };
            ($block:ident, $at:ident => $work:expr, $($number:literal),+) => {{
                $(if const { $number * R::Narrow::LANES < DIRECTIONS } {
                    let ($block, $at) = ($number, $number * R::Narrow::LANES);
                    $work;
                })+
            }};
        }
        for order in orders {
            let ([k, m], operand) = (&order.constants, |place: usize| {
                usize::from(order.operands[place])
            });
            if !order.follows {
                a = registers.values[operand(0)];
                blocks!(block, at => slopes[block] = zero.load(&registers.slopes[operand(0)], at));
            }

            // The value, and its derivatives by a, b and c.
            macro_rules! chain {
                ($($b:ident $(, $c:ident)?)? => $value:expr, $by_a:expr $(, $by_b:expr $(, $by_c:expr)?)?) => {{
                    $(let $b = registers.values[operand(1)]; $(let $c = registers.values[operand(2)];)?)?
                    let (value, by): (f64, &[f64]) = ($value, &[$by_a $(, $by_b $(, $by_c)?)?]);
                    blocks!(block, at => {
                        slopes[block] = slopes[block] * by[0];
                        for place in 1..by.len() {
                            slopes[block] = zero.load(&registers.slopes[operand(place)], at).mul_add(by[place], slopes[block]);
                        }
                    });
                    a = value;
                }};
            }

            // The smaller or the larger of a and another value with its slopes. At a tie, each direction takes the one that it leads to.
            macro_rules! extreme {
                ($which:ident $leads:tt, $other:expr, $block:ident, $at:ident => $slopes:expr) => {{
                    let other = $other;
                    let stays = a $leads other;
                    if a == other {
                        blocks!($block, $at => slopes[$block] = slopes[$block].$which($slopes));
                    } else if !stays {
                        blocks!($block, $at => slopes[$block] = $slopes);
                        a = other;
                    }
                }};
            }
            match order.code {
                Code::Constant => (a, slopes) = (*k, [zero; WIDTH]),
                Code::Affine => chain!(=> k * a + m, *k),
                Code::ScaleAdd => chain!(b => k * a + b, *k, 1.0),
                Code::AddScaled => chain!(b => a + k * b, 1.0, *k),
                Code::Multiply => chain!(b => a * b + k, b, a),
                Code::MultiplyAdd => chain!(b, c => a * b + c, b, a, 1.0),
                Code::MultiplySubtract => chain!(b, c => a * b - c, b, a, -1.0),
                Code::SubtractProduct => chain!(b, c => c - a * b, -b, -a, 1.0),
                Code::AddProduct => chain!(b, c => a + b * c, 1.0, c, b),
                Code::ProductLess => chain!(b, c => b * c - a, -1.0, c, b),
                Code::LessProduct => chain!(b, c => a - b * c, 1.0, -c, -b),
                Code::Divide => chain!(b => a / b, b.recip(), -(a / b) * b.recip()),
                Code::DivideInto => chain!(b => b / a, -(b / a) * a.recip(), a.recip()),
                Code::Over => chain!(=> k / a, -(k / a) * a.recip()),
                Code::Min => {
                    extreme!(min <, registers.values[operand(1)], _block, at => zero.load(&registers.slopes[operand(1)], at))
                }
                Code::Max => {
                    extreme!(max >, registers.values[operand(1)], _block, at => zero.load(&registers.slopes[operand(1)], at))
                }
                Code::AtLeast => extreme!(max >, *k, _block, _at => zero),
                Code::AtMost => extreme!(min <, *m, _block, _at => zero),
                Code::Clamp => {
                    extreme!(max >, *k, _block, _at => zero);
                    extreme!(min <, *m, _block, _at => zero);
                }
                Code::Abs => extreme!(max >, -a, block, _at => -slopes[block]),
                Code::Sqrt => chain!(=> a.sqrt(), 0.5 / a.sqrt().max(TINY)),
                Code::Exp2 => {
                    let power = (k * LN_2 * a).exp();
                    chain!(=> power, k * LN_2 * power);
                }
                Code::Log2 => chain!(=> k * LOG2_E * a.ln(), k * LOG2_E / a),
                Code::Atan => chain!(=> a.atan(), (a * a + 1.0).recip()),
                Code::IfPositive => {
                    let (yes, no) = (operand(1), operand(2));
                    let chosen = if a > 0.0 { yes } else { no };
                    if a == 0.0 && registers.values[yes] == registers.values[no] {
                        blocks!(block, at => slopes[block] = slopes[block].if_positive(zero.load(&registers.slopes[yes], at), zero.load(&registers.slopes[no], at)));
                    } else {
                        blocks!(block, at => slopes[block] = zero.load(&registers.slopes[chosen], at));
                    }
                    a = registers.values[chosen];
                }
            }
            if let Some(result) = order.result {
                registers.values[usize::from(result)] = a;
                blocks!(block, at => slopes[block].store(&mut registers.slopes[usize::from(result)], at));
            }
        }
    }
}
