//! The [`Arithmetic`] that carries its derivatives along.

use std::f64::consts::{LN_2, LOG2_E};
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::model::number::{Arithmetic, Operand, Takes};

/// The velocity and the angular velocity of a rim.
pub(crate) const DIRECTIONS: usize = 6;

/// A value, and then its derivative along each of at most those directions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dual<V, const PARTS: usize = { DIRECTIONS + 1 }>(pub [V; PARTS]);

/// The dual with this value, whose derivative along each direction `i` is given by an expression. A loop would not be unrolled in time.
macro_rules! dual {
    ($value:expr, $i:ident => $slope:expr) => {
        dual!($value, $i => $slope, 1, 2, 3, 4, 5, 6)
    };
    ($value:expr, $i:ident => $slope:expr, $($part:literal),+) => {{
        let mut parts = [$value; PARTS];
        $(if const { $part < PARTS } {
            let $i = $part % PARTS;
            parts[$i] = $slope;
        })+
        Dual(parts)
    }};
}

impl<V: Arithmetic, const PARTS: usize> Dual<V, PARTS> {
    #[inline(always)]
    pub fn constant(value: V) -> Self {
        dual!(value, _i => value.splat(0.0))
    }

    /// A function of it, with this `value` and `slope`.
    #[inline(always)]
    fn chain(self, value: V, slope: V) -> Self {
        dual!(value, i => self.0[i] * slope)
    }

    /// This `value`, with the derivatives of `yes` where the `test` is positive, and else with those of `no`.
    #[inline(always)]
    fn choose(value: V, test: V, yes: Self, no: Self) -> Self {
        dual!(value, i => test.if_positive(yes.0[i], no.0[i]))
    }
}

impl<V: Arithmetic, const PARTS: usize> Takes<f64> for Dual<V, PARTS> {
    #[inline(always)]
    fn take(self, value: f64) -> Self {
        Self::constant(self.0[0].splat(value))
    }
}

impl<V: Arithmetic, const PARTS: usize> Takes<Self> for Dual<V, PARTS> {
    #[inline(always)]
    fn take(self, value: Self) -> Self {
        value
    }
}

/// An operator between two duals, and with a plain number.
macro_rules! operator {
    ($operator:ident $method:ident($a:ident, $b:ident) = $both:expr, plain $plain:expr) => {
        impl<V: Arithmetic, const PARTS: usize> $operator for Dual<V, PARTS> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let ($a, $b) = (self.0, other.0);
                $both
            }
        }

        impl<V: Arithmetic, const PARTS: usize> $operator<f64> for Dual<V, PARTS> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, $b: f64) -> Self {
                let $a = self.0;
                $plain
            }
        }
    };
}

operator!(Add add(a, b) = dual!(a[0] + b[0], i => a[i] + b[i]), plain dual!(a[0] + b, i => a[i]));
operator!(Sub sub(a, b) = dual!(a[0] - b[0], i => a[i] - b[i]), plain dual!(a[0] - b, i => a[i]));
operator!(Mul mul(a, b) = dual!(a[0] * b[0], i => a[i].mul_add(b[0], a[0] * b[i])), plain dual!(a[0] * b, i => a[i] * b));
operator!(Div div(a, b) = {
    let per = b[0].recip();
    let (quotient, against) = (a[0] * per, -(a[0] * per * per));
    dual!(quotient, i => a[i].mul_add(per, b[i] * against))
}, plain dual!(a[0] / b, i => a[i] * b.recip()));

impl<V: Arithmetic, const PARTS: usize> Neg for Dual<V, PARTS> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        dual!(-self.0[0], i => -self.0[i])
    }
}

/// At a tie, `min` and `max` take the derivatives of the limit, and `abs` has none.
impl<V: Arithmetic, const PARTS: usize> Arithmetic for Dual<V, PARTS> {
    const TINY: f64 = V::TINY;

    #[inline(always)]
    fn min(self, other: impl Operand<Self>) -> Self {
        let (value, other) = (self.0[0], other.like(self));
        Self::choose(value.min(other.0[0]), other.0[0] - value, self, other)
    }
    #[inline(always)]
    fn max(self, other: impl Operand<Self>) -> Self {
        let (value, other) = (self.0[0], other.like(self));
        Self::choose(value.max(other.0[0]), value - other.0[0], self, other)
    }
    #[inline(always)]
    fn abs(self) -> Self {
        let value = self.0[0];
        let sign = value.if_positive(1.0, (-value).if_positive(-1.0, 0.0));
        self.chain(value.abs(), sign)
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        let root = self.0[0].sqrt();
        self.chain(root, root.splat(0.5) / root.max(V::TINY))
    }
    #[inline(always)]
    fn log2(self) -> Self {
        self.chain(self.0[0].log2(), self.0[0].splat(LOG2_E) / self.0[0])
    }
    #[inline(always)]
    fn exp2(self) -> Self {
        let power = self.0[0].exp2();
        self.chain(power, power * LN_2)
    }
    #[inline(always)]
    fn if_positive(self, yes: impl Operand<Self>, no: impl Operand<Self>) -> Self {
        let (test, yes, no) = (self.0[0], yes.like(self), no.like(self));
        Self::choose(test.if_positive(yes.0[0], no.0[0]), test, yes, no)
    }
    #[inline(always)]
    fn mul_add(self, factor: impl Operand<Self>, term: impl Operand<Self>) -> Self {
        // A plain number has no derivatives, but the compiler may not drop a product with zero.
        let is_plain = size_of_val(&factor) == size_of::<f64>();
        let (a, b, c) = (self.0, factor.like(self).0, term.like(self).0);
        dual!(a[0].mul_add(b[0], c[0]), i => a[i].mul_add(b[0], if is_plain { c[i] } else { a[0].mul_add(b[i], c[i]) }))
    }
    #[inline(always)]
    fn recip(self) -> Self {
        let per = self.0[0].recip();
        self.chain(per, -(per * per))
    }

    /// Where it acts, the derivatives are of no use anyway.
    #[inline(always)]
    fn saturate(mut self, low: f64, high: f64) -> Self {
        self.0[0] = self.0[0].saturate(low, high);
        self
    }
}
