//! The numbers that the physics is written over, so that one source gives values, derivatives and generated code.
//!
//! | trait | is for | and is |
//! | --- | --- | --- |
//! | [`Arithmetic`] | what a bristle does | any of those below, or the [vector registers](crate::simd::Real) of many cells |
//! | [`Number`] | the hub, the load laws and the heat | `f64`, or an [expression](crate::symbolic::Expression) |

use std::fmt::Debug;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// Keeps a divisor away from zero without changing any value that matters.
pub(crate) const TINY: f64 = 1e-100;

/// A type that can stand for any `T`.
pub(crate) trait Takes<T> {
    /// The `value` in the type of `self`.
    fn take(self, value: T) -> Self;
}

/// What can be combined with an `R`: another one, or an `f64` that stands for the same value in every lane.
pub(crate) trait Operand<R>: Copy {
    fn like(self, other: R) -> R;
}

impl<T: Copy, R: Takes<T>> Operand<R> for T {
    #[inline(always)]
    fn like(self, other: R) -> R {
        other.take(self)
    }
}

/// One number or many, without any branch on their values.
pub(crate) trait Arithmetic:
    Copy
    + Takes<Self>
    + Takes<f64>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
{
    /// As [`TINY`], in this precision. Its square is a normal number.
    const TINY: f64;

    fn min(self, other: impl Operand<Self>) -> Self;
    fn max(self, other: impl Operand<Self>) -> Self;
    fn abs(self) -> Self;
    fn sqrt(self) -> Self;
    /// Of a positive normal number.
    fn log2(self) -> Self;
    /// Where the result is a normal number.
    fn exp2(self) -> Self;
    /// `yes` where self > 0, and `no` elsewhere. Both must be finite, and have finite derivatives.
    fn if_positive(self, yes: impl Operand<Self>, no: impl Operand<Self>) -> Self;

    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        self.take(value)
    }

    /// self × factor + term, fused where vector registers can.
    #[inline(always)]
    fn mul_add(self, factor: impl Operand<Self>, term: impl Operand<Self>) -> Self {
        self * factor.like(self) + term.like(self)
    }

    #[inline(always)]
    fn recip(self) -> Self {
        self.splat(1.0) / self
    }

    #[inline(always)]
    fn clamp(self, low: impl Operand<Self>, high: impl Operand<Self>) -> Self {
        self.max(low).min(high)
    }

    /// A clamp that only keeps absurd values from overflowing. Equations for a host's solver leave it out.
    #[inline(always)]
    fn saturate(self, low: f64, high: f64) -> Self {
        self.clamp(low, high)
    }

    /// 0 up to 0 and 1 from 1 on, with a cubic between that has no kink.
    #[inline(always)]
    fn smooth_step(self) -> Self {
        let share = self.clamp(0.0, 1.0);
        share * share * share.mul_add(-2.0, 3.0)
    }
}

/// One number, which may not be known yet.
pub(crate) trait Number: Arithmetic + From<f64> + Default + Debug {
    /// Its value, unless that depends on a variable. A branch on it may only skip work that would change nothing.
    fn known(self) -> Option<f64>;
    fn exp(self) -> Self;
    fn ln(self) -> Self;
    /// Of a positive number.
    fn powf(self, exponent: impl Operand<Self>) -> Self;
    fn sin_cos(self) -> (Self, Self);
    fn tan(self) -> Self;
    fn asin(self) -> Self;
    fn atan(self) -> Self;
    /// 0 up to 0, and then 1. Equations for a host's solver must not jump, and so rise over this `width`.
    fn onset(self, width: impl FnOnce() -> Self) -> Self;

    /// Whether it is known to be this `value`.
    #[inline(always)]
    fn is(self, value: f64) -> bool {
        self.known() == Some(value)
    }

    /// Whether it is known to be at least the `limit`.
    #[inline(always)]
    fn reaches(self, limit: impl Operand<Self>) -> bool {
        let pair = self.known().zip(limit.like(self).known());
        pair.is_some_and(|(value, limit)| value >= limit)
    }
}

impl Takes<f64> for f64 {
    #[inline(always)]
    fn take(self, value: f64) -> f64 {
        value
    }
}

/// Methods that `f64` has itself.
macro_rules! inherent {
    ($($name:ident($($argument:ident),*)),+) => {$(
        #[inline(always)]
        fn $name(self $(, $argument: impl Operand<Self>)*) -> Self {
            f64::$name(self $(, $argument.like(self))*)
        }
    )+};
}

impl Arithmetic for f64 {
    const TINY: f64 = TINY;

    inherent!(min(other), max(other), abs(), sqrt(), log2(), exp2());

    /// As that of `f64`, without its test of the limits.
    #[inline(always)]
    fn clamp(self, low: impl Operand<Self>, high: impl Operand<Self>) -> Self {
        let (low, high) = (low.like(self), high.like(self));
        let raised = if self < low { low } else { self };
        if raised > high { high } else { raised }
    }

    #[inline(always)]
    fn if_positive(self, yes: impl Operand<Self>, no: impl Operand<Self>) -> Self {
        if self > 0.0 {
            yes.like(self)
        } else {
            no.like(self)
        }
    }
}

impl Number for f64 {
    inherent!(exp(), ln(), powf(exponent), tan(), asin(), atan());

    #[inline(always)]
    fn known(self) -> Option<f64> {
        Some(self)
    }

    #[inline(always)]
    fn sin_cos(self) -> (Self, Self) {
        f64::sin_cos(self)
    }

    #[inline(always)]
    fn onset(self, _: impl FnOnce() -> Self) -> Self {
        self.if_positive(1.0, 0.0)
    }
}
