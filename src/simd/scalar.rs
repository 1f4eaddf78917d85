//! The [`Real`] of one cell, for any processor.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Arithmetic, Constant, DOUBLE, FRACTION_BITS, Operand, Precision, Real, Takes};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Scalar(pub f64);

macro_rules! scalar_operators {
    ($($operator:ident $method:ident),+) => {$(
        impl<T: Operand<Self>> $operator<T> for Scalar {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: T) -> Self {
                Self(self.0.$method(other.like(self).0))
            }
        }
    )+};
}
scalar_operators!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Scalar {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Takes<f64> for Scalar {
    #[inline(always)]
    fn take(self, value: f64) -> Self {
        Self(value)
    }
}

impl Takes<Constant> for Scalar {
    #[inline(always)]
    fn take(self, value: Constant) -> Self {
        Self(value.f64)
    }
}

impl Arithmetic for Scalar {
    super::shared_arithmetic!();

    #[inline(always)]
    fn min(self, other: impl Operand<Self>) -> Self {
        let other = other.like(self);
        if self.0 < other.0 { self } else { other }
    }
    #[inline(always)]
    fn max(self, other: impl Operand<Self>) -> Self {
        let other = other.like(self);
        if self.0 > other.0 { self } else { other }
    }
    #[inline(always)]
    fn abs(self) -> Self {
        Self(self.0.abs())
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        Self(self.0.sqrt())
    }
    #[inline(always)]
    fn if_positive(self, yes: impl Operand<Self>, no: impl Operand<Self>) -> Self {
        if self.0 > 0.0 {
            yes.like(self)
        } else {
            no.like(self)
        }
    }
}

impl Real for Scalar {
    const LANES: usize = 1;
    const PRECISION: Precision = DOUBLE;
    type Double = Self;
    type Narrow = Self;

    #[inline(always)]
    fn narrow(self) -> Self {
        Self(0.0)
    }
    #[inline(always)]
    fn double(self) -> Self {
        Self(0.0)
    }
    #[inline(never)]
    fn out_of_line<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
    #[inline(always)]
    fn load(self, from: &[f64], at: usize) -> Self {
        Self(from[at])
    }
    #[inline(always)]
    fn load_single(self, from: &[f32], at: usize) -> Self {
        Self(from[at].into())
    }
    #[inline(always)]
    fn store(self, to: &mut [f64], at: usize) {
        to[at] = self.0;
    }
    #[inline(always)]
    fn store_raw(self, to: &mut [f64], at: usize) {
        self.store(to, at);
    }
    #[inline(always)]
    fn load_raw(self, from: &[f64], at: usize) -> Self {
        self.load(from, at)
    }
    #[inline(always)]
    fn sum(self) -> f64 {
        self.0
    }
    #[inline(always)]
    fn any_positive(self) -> bool {
        self.0 > 0.0
    }
    #[inline(always)]
    fn split_exponent(self) -> (Self, Self) {
        let bits = self.0.to_bits();
        (
            Self((bits >> 52) as f64 - 1023.0),
            Self(f64::from_bits(bits & FRACTION_BITS | 1f64.to_bits())),
        )
    }
    #[inline(always)]
    fn raise_exponent(self, rounded: Self) -> Self {
        Self(f64::from_bits(
            self.0.to_bits().wrapping_add(rounded.0.to_bits() << 52),
        ))
    }
}
