//! One source for every instruction set: the kernel is written over [`Real`], which is either a
//! single number or a few vector registers.

use std::ops::{Add, Div, Mul, Neg, Sub};

use fearless_simd::Level;

use super::wide::Wide;

/// Every [`Real::LANES`] divides this. Rows of cells are padded to a multiple of it.
pub(crate) const BLOCK: usize = 24;
/// Adding this to a number of moderate size leaves its nearest integer in the low bits.
pub(crate) const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;
/// The bits of an `f64` that hold its fraction.
pub(crate) const FRACTION_BITS: u64 = (1 << 52) - 1;

/// The instructions with which a contact computes. The choice changes results only by rounding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InstructionSet {
    /// One bristle at a time, on any processor.
    Portable,
    /// x86-64 with AVX2 and FMA.
    Avx2,
    /// x86-64 with AVX-512, from Ice Lake and Zen 4 on.
    Avx512,
    /// 64-bit Arm.
    Neon,
}

/// Work that can be done with any [`Real`].
pub(crate) trait Job {
    type Output;
    fn run<R: Real>(self, zero: R) -> Self::Output;
}

struct Nothing;

impl Job for Nothing {
    type Output = ();
    fn run<R: Real>(self, _: R) {}
}

impl InstructionSet {
    /// The sets that this processor has, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let all = [Self::Portable, Self::Neon, Self::Avx2, Self::Avx512];
        all.into_iter().filter(|&set| set == Self::Portable || set.run_wide(Nothing).is_ok())
    }

    /// Hands the job back where the processor lacks this set.
    fn run_wide<J: Job>(self, job: J) -> Result<J::Output, J> {
        match (self, Level::new()) {
            #[cfg(target_arch = "x86_64")]
            (Self::Avx512, Level::Avx512(simd)) => Ok(Wide::start(simd, job)),
            #[cfg(target_arch = "x86_64")]
            (Self::Avx2, level) => match level.as_avx2() {
                Some(simd) => Ok(Wide::start(simd, job)),
                None => Err(job),
            },
            #[cfg(target_arch = "aarch64")]
            (Self::Neon, Level::Neon(simd)) => Ok(Wide::start(simd, job)),
            _ => Err(job),
        }
    }

    pub(crate) fn run<J: Job>(self, job: J) -> J::Output {
        self.run_wide(job).unwrap_or_else(|job| job.run(Single(0.0)))
    }
}

/// One number for each of [`Real::LANES`] neighbouring cells.
///
/// A value also proves that the processor has its instructions, so new values are made from an
/// existing one. Every function over `Real` must be `#[inline(always)]` or go through [`Real::apart`].
pub(crate) trait Real:
    Copy
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    const LANES: usize;

    /// Runs `work` as a function of its own, compiled with this type's instructions.
    fn apart<T>(self, work: impl FnOnce() -> T) -> T;
    fn splat(self, value: f64) -> Self;
    fn load(self, from: &[f64], at: usize) -> Self;
    fn store(self, to: &mut [f64], at: usize);
    fn sum(self) -> f64;
    /// self × factor + term, fused where the processor can.
    fn mad(self, factor: impl Operand<Self>, term: impl Operand<Self>) -> Self;
    fn min(self, other: impl Operand<Self>) -> Self;
    fn max(self, other: impl Operand<Self>) -> Self;
    fn abs(self) -> Self;
    fn sqrt(self) -> Self;
    /// `yes` where self > 0, and `no` elsewhere.
    fn if_positive(self, yes: impl Operand<Self>, no: impl Operand<Self>) -> Self;
    /// The whole e and the m in [1, 2) with self = m 2^e, for a positive normal number.
    fn split_exponent(self) -> (Self, Self);
    /// self × 2^e, where `rounded` is e + [`ROUNDER`] and the result is a normal number.
    fn raise_exponent(self, rounded: Self) -> Self;

    #[inline(always)]
    fn recip(self) -> Self {
        self.splat(1.0) / self
    }

    #[inline(always)]
    fn clamp(self, low: f64, high: f64) -> Self {
        self.max(low).min(high)
    }

    /// self × (c₀ + c₁ self + …) + constant.
    #[inline(always)]
    fn polynomial<const N: usize>(self, coefficients: [f64; N], constant: impl Operand<Self>) -> Self {
        let mut sum = self.splat(coefficients[N - 1]);
        for i in (0..N - 1).rev() {
            sum = sum.mad(self, coefficients[i]);
        }
        sum.mad(self, constant)
    }

    /// The base-2 logarithm of a positive normal number, within 6e-8, by a minimax polynomial
    /// that joins up from one power of two to the next.
    #[inline(always)]
    fn log2(self) -> Self {
        let (exponent, mantissa) = self.split_exponent();
        let coefficients = [
            1.4426896453257487,
            -0.7211589382455429,
            0.47861715883571265,
            -0.3469993247346446,
            0.24114042514048378,
            -0.13657391325935295,
            0.05142133781751838,
            -0.009136390879923111,
        ];
        (mantissa - 1.0).polynomial(coefficients, exponent)
    }

    /// 2^self for |self| < 1000, within a relative 1e-7, likewise.
    #[inline(always)]
    fn exp2(self) -> Self {
        let rounded = self + ROUNDER;
        let coefficients =
            [0.6931469776017497, 0.24022242091669496, 0.0555073374310938, 0.009671512218157152, 0.0013264725709201466];
        (self - (rounded - ROUNDER)).polynomial(coefficients, 1.0).raise_exponent(rounded)
    }

    /// |self|^exponent, kept between 2^−200 and 2^200.
    #[inline(always)]
    fn power(self, exponent: f64) -> Self {
        (self.abs().max(1e-100).log2() * exponent).clamp(-200.0, 200.0).exp2()
    }
}

/// A [`Real`], or an `f64` that stands for the same value in every lane.
pub(crate) trait Operand<R>: Copy {
    fn like(self, other: R) -> R;
}

impl<R: Real> Operand<R> for R {
    #[inline(always)]
    fn like(self, _: R) -> R {
        self
    }
}

impl<R: Real> Operand<R> for f64 {
    #[inline(always)]
    fn like(self, other: R) -> R {
        other.splat(self)
    }
}

/// The portable [`Real`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Single(pub f64);

macro_rules! single_operators {
    ($($operator:ident $method:ident),+) => {$(
        impl<T: Operand<Self>> $operator<T> for Single {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: T) -> Self {
                Self(self.0.$method(other.like(self).0))
            }
        }
    )+};
}
single_operators!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Single {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Real for Single {
    const LANES: usize = 1;

    #[inline(never)]
    fn apart<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        Self(value)
    }
    #[inline(always)]
    fn load(self, from: &[f64], at: usize) -> Self {
        Self(from[at])
    }
    #[inline(always)]
    fn store(self, to: &mut [f64], at: usize) {
        to[at] = self.0;
    }
    #[inline(always)]
    fn sum(self) -> f64 {
        self.0
    }
    #[inline(always)]
    fn mad(self, factor: impl Operand<Self>, term: impl Operand<Self>) -> Self {
        self * factor + term
    }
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
        if self.0 > 0.0 { yes.like(self) } else { no.like(self) }
    }
    #[inline(always)]
    fn split_exponent(self) -> (Self, Self) {
        let bits = self.0.to_bits();
        (Self((bits >> 52) as f64 - 1023.0), Self(f64::from_bits(bits & FRACTION_BITS | 1f64.to_bits())))
    }
    #[inline(always)]
    fn raise_exponent(self, rounded: Self) -> Self {
        Self(f64::from_bits(self.0.to_bits().wrapping_add(rounded.0.to_bits() << 52)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_polynomials_keep_their_stated_precision() {
        for i in -20_000..20_000 {
            let x = f64::from(i) * 0.003_17;
            assert!((Single(x).exp2().0 / x.exp2() - 1.0).abs() < 1e-7, "exp2({x})");
            assert!((Single(x.exp2()).log2().0 - x).abs() < 6e-8, "log2(2^{x})");
        }
    }
}
