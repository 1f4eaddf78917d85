//! Eight numbers in single precision, for work whose data is in that form. The compiler turns each loop into
//! one instruction. Nothing is fused or reordered, so the results are the same on every processor.

use std::ops::{Add, AddAssign, Mul, Sub};

#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
pub(crate) struct Lanes(pub [f32; Lanes::COUNT]);

impl From<f32> for Lanes {
    #[inline(always)]
    fn from(value: f32) -> Self {
        Self([value; Self::COUNT])
    }
}

impl Lanes {
    pub const COUNT: usize = 8;
    pub const NUMBERS: Self = Self([0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);

    #[inline(always)]
    pub fn load(from: &[f32], at: usize) -> Self {
        let mut lanes = Self::default();
        lanes.0.copy_from_slice(&from[at..at + Self::COUNT]);
        lanes
    }

    #[inline(always)]
    pub fn store(self, to: &mut [f32], at: usize) {
        to[at..at + Self::COUNT].copy_from_slice(&self.0);
    }

    #[inline(always)]
    fn zip(mut self, other: impl Into<Self>, each: impl Fn(f32, f32) -> f32) -> Self {
        let other = other.into();
        for lane in 0..Self::COUNT {
            self.0[lane] = each(self.0[lane], other.0[lane]);
        }
        self
    }

    #[inline(always)]
    fn map(self, each: impl Fn(f32) -> f32) -> Self {
        self.zip(self, |value, _| each(value))
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        self.map(f32::abs)
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        self.map(f32::sqrt)
    }

    #[inline(always)]
    pub fn square(self) -> Self {
        self * self
    }

    /// Gives `other` where self is NaN.
    #[inline(always)]
    pub fn min(self, other: impl Into<Self>) -> Self {
        self.zip(other, |one, other| if one < other { one } else { other })
    }

    /// Likewise.
    #[inline(always)]
    pub fn max(self, other: impl Into<Self>) -> Self {
        self.zip(other, |one, other| if one > other { one } else { other })
    }

    /// Self where `test` is positive, and zero elsewhere.
    #[inline(always)]
    pub fn where_positive(self, test: Self) -> Self {
        self.zip(test, |value, test| if test > 0.0 { value } else { 0.0 })
    }

    #[inline(always)]
    pub fn any_positive(self) -> bool {
        let mut any = false;
        for value in self.0 {
            any |= value > 0.0;
        }
        any
    }

    #[inline(always)]
    pub fn sum(self) -> f32 {
        let v = self.0;
        ((v[0] + v[4]) + (v[2] + v[6])) + ((v[1] + v[5]) + (v[3] + v[7]))
    }

    /// 2^self where that is a normal number, within a relative 4e-6, by a polynomial that joins up between powers of two.
    #[inline(always)]
    pub fn exp2(self) -> Self {
        const ROUNDER: f32 = 1.5 * (1 << 23) as f32;
        let rounded = self + ROUNDER;
        let x = self - (rounded - ROUNDER);
        let square = x * x;
        let fraction = (x * 0.6931169 + 1.0) + square * ((x * 0.055962246 + 0.24023022) + square * 0.009658661);
        fraction.zip(rounded, |fraction, rounded| {
            f32::from_bits(fraction.to_bits().wrapping_add(rounded.to_bits() << 23))
        })
    }
}

macro_rules! operator {
    ($name:ident, $method:ident) => {
        impl<T: Into<Lanes>> $name<T> for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: T) -> Self {
                self.zip(other, f32::$method)
            }
        }
    };
}
operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);

impl AddAssign for Lanes {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_power_of_two_keeps_its_stated_precision() {
        for i in -20_000i16..20_000 {
            let x = f32::from(i) * 0.003_17;
            let error = f64::from(Lanes::from(x).exp2().0[3]) / f64::from(x).exp2() - 1.0;
            assert!(error.abs() < 4e-6, "exp2({x})");
        }
    }
}
