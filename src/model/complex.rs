//! Complex numbers over any [`Number`]. One stands for a vector in the plane of the wheel.

use std::ops::{Add, Mul, Sub};

use super::number::Number;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Complex<N> {
    pub re: N,
    pub im: N,
}

impl<N: Number> Complex<N> {
    #[inline(always)]
    pub fn new(re: N, im: N) -> Self {
        Self { re, im }
    }

    #[inline(always)]
    pub fn real(re: N) -> Self {
        Self::new(re, N::default())
    }

    #[inline(always)]
    pub fn times(self, factor: impl Into<N>) -> Self {
        let factor = factor.into();
        Self::new(self.re * factor, self.im * factor)
    }

    #[inline(always)]
    pub fn plus(self, term: f64) -> Self {
        Self::new(self.re + term, self.im)
    }

    /// Times i.
    #[inline(always)]
    pub fn turned(self) -> Self {
        Self::new(-self.im, self.re)
    }

    /// The scalar product of the two vectors.
    #[inline(always)]
    pub fn dot(self, other: Self) -> N {
        self.re * other.re + self.im * other.im
    }

    #[inline(always)]
    pub fn recip(self) -> Self {
        Self::new(self.re, -self.im).times(self.dot(self).recip())
    }
}

impl<N: Number> Add for Complex<N> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::new(self.re + other.re, self.im + other.im)
    }
}

impl<N: Number> Sub for Complex<N> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::new(self.re - other.re, self.im - other.im)
    }
}

impl<N: Number> Mul for Complex<N> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self::new(
            self.re * other.re - self.im * other.im,
            self.re * other.im + self.im * other.re,
        )
    }
}
