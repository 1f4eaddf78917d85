//! One source for every instruction set: the kernel is written over [`Real`], which is either a
//! single number or a few vector registers, in double or in single precision. States in memory are always `f64`.

pub(crate) mod algebra;
pub(crate) mod cache;
pub(crate) mod dispatch;
pub(crate) mod room;
mod scalar;
#[cfg(target_arch = "x86_64")]
mod transposition;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod wide;

pub(crate) use self::scalar::Scalar;
pub(crate) use crate::model::number::{Arithmetic, Operand, TINY, Takes};

/// Rows of cells are padded to a multiple of this. Every [`Real::LANES`] but the largest divides it.
pub(crate) const BLOCK: usize = 24;
/// The lanes of every [`Real::Narrow`] divide this.
pub(crate) const NARROW: usize = 4;
/// The largest [`Real::LANES`].
pub(crate) const DOUBLE_BLOCK: usize = 2 * BLOCK;
/// The bits of an `f64` that hold its fraction.
const FRACTION_BITS: u64 = (1 << 52) - 1;

/// The constants that depend on the floating-point format.
pub(crate) struct Precision {
    pub is_single: bool,
    /// Keeps a divisor away from zero without changing any value that matters. Its square is a normal number.
    pub tiny: f64,
    /// Powers of two up to this, and down to its negative, can be multiplied by each other.
    pub max_log2: f64,
    /// Adding this and taking it away again rounds a state to zero that is far below any that matters.
    pub flusher: f64,
    /// Adding this to a number of moderate size leaves its nearest integer in the low bits.
    pub rounder: f64,
}

const DOUBLE: Precision = Precision {
    is_single: false,
    tiny: TINY,
    max_log2: 200.0,
    flusher: 1.5 / (1u128 << 120) as f64 / (1u128 << 80) as f64,
    rounder: 1.5 * (1u64 << 52) as f64,
};

#[cfg(target_arch = "x86_64")]
const SINGLE: Precision = Precision {
    is_single: true,
    tiny: 1e-18,
    max_log2: 60.0,
    flusher: 1.5 / (1u64 << 60) as f64,
    rounder: 1.5 * (1u64 << 23) as f64,
};

/// 0, 1, 2, … with each number so many times in a row.
const fn counting(repeats: usize) -> [f64; DOUBLE_BLOCK + 1] {
    let mut numbers = [0.0; DOUBLE_BLOCK + 1];
    let mut lane = 0;
    while lane <= DOUBLE_BLOCK {
        numbers[lane] = (lane / repeats) as f64;
        lane += 1;
    }
    numbers
}

/// Work that can be done with any [`Real`].
pub(crate) trait Job {
    type Output;
    fn run<R: Real>(self, zero: R) -> Self::Output;
}

/// One number for each of [`Real::LANES`] neighbouring cells.
///
/// Any bits are a valid value, and it needs no more alignment than a line of the cache.
/// A value also proves that the processor has its instructions, so new values are made from an
/// existing one. Every function over `Real` must be `#[inline(always)]` or go through [`Real::out_of_line`].
pub(crate) trait Real: Arithmetic + Takes<Constant> {
    const LANES: usize;
    /// Whether its registers are those of AVX-512, for which the kernel has fewer copies.
    const IS_AVX512: bool = false;
    const PRECISION: Precision;
    /// The type with the same instructions in double precision.
    type Double: Real;
    /// One of at most [`NARROW`] lanes in double precision, which needs no other instructions.
    type Narrow: Real;

    /// Zero in those types.
    fn double(self) -> Self::Double;
    fn narrow(self) -> Self::Narrow;

    /// Runs `work` as a function of its own, compiled with this type's instructions.
    fn out_of_line<T>(self, work: impl FnOnce() -> T) -> T;
    fn load(self, from: &[f64], at: usize) -> Self;
    fn load_single(self, from: &[f32], at: usize) -> Self;
    fn store(self, to: &mut [f64], at: usize);
    /// As `store` and `load`, but without converting. Until it is overwritten, that place holds no `f64`.
    fn store_raw(self, to: &mut [f64], at: usize);
    fn load_raw(self, from: &[f64], at: usize) -> Self;
    /// The sum over the lanes. It stays the same to the bit if each even lane is swapped with the next.
    fn sum(self) -> f64;
    /// Whether self > 0 in any lane. None may be NaN.
    fn any_positive(self) -> bool;
    /// The whole e and the m in [1, 2) with self = m 2^e, for a positive normal number.
    fn split_exponent(self) -> (Self, Self);
    /// self × 2^e, where `rounded` is e + [`Precision::rounder`] and the result is a normal number.
    fn raise_exponent(self, rounded: Self) -> Self;

    /// Gives each lane of `to` the numbers of one of the `rows`. Their length is that of `to`, and a multiple of [`NARROW`].
    #[inline(always)]
    fn gather(self, rows: &[&[f64]], to: &mut [Self]) {
        let mut lanes = [0.0; DOUBLE_BLOCK];
        for (place, to) in to.iter_mut().enumerate() {
            for (lane, row) in lanes.iter_mut().zip(rows) {
                *lane = row[place];
            }
            *to = self.load(&lanes, 0);
        }
    }

    /// The other way. A row that is empty stays so.
    #[inline(always)]
    fn scatter(from: &[Self], rows: &mut [&mut [f64]]) {
        let mut lanes = [0.0; DOUBLE_BLOCK];
        for (place, from) in from.iter().enumerate() {
            from.store(&mut lanes, 0);
            for (&lane, row) in lanes
                .iter()
                .zip(&mut *rows)
                .filter(|(_, row)| !row.is_empty())
            {
                row[place] = lane;
            }
        }
    }

    /// 0, 1, 2, … across the lanes.
    #[inline(always)]
    fn lane_numbers(self) -> Self {
        self.load(&const { counting(1) }, 0)
    }

    /// The number of the pair that each lane belongs to, where the first lane has this `index`.
    #[inline(always)]
    fn pair_numbers(self, index: usize) -> Self {
        self.load(&const { counting(2) }, index % 2) + (index / 2) as f64
    }

    /// self × (c₀ + c₁ self + …) + constant. The even and the odd powers are summed side by side, to shorten the wait.
    #[inline(always)]
    fn polynomial<const N: usize>(
        self,
        coefficients: [f64; N],
        constant: impl Operand<Self>,
    ) -> Self {
        let square = self * self;
        let mut sums = [
            self.splat(coefficients[N - 1]),
            self.splat(coefficients[N - 2]),
        ];
        for i in (0..N - 2).rev() {
            let sum = &mut sums[(N - 1 - i) % 2];
            *sum = sum.mul_add(square, coefficients[i]);
        }
        sums[N % 2].mul_add(square, sums[(N - 1) % 2].mul_add(self, constant))
    }

    /// The base-2 logarithm of a positive normal number, within 6e-8, by a minimax polynomial
    /// that joins up from one power of two to the next.
    #[inline(always)]
    fn polynomial_log2(self) -> Self {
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

    /// 2^self where that is a normal number, within a relative 1e-7, likewise.
    #[inline(always)]
    fn polynomial_exp2(self) -> Self {
        let rounded = self + Self::PRECISION.rounder;
        let coefficients = [
            0.6931469776017497,
            0.24022242091669496,
            0.0555073374310938,
            0.009671512218157152,
            0.0013264725709201466,
        ];
        (self - (rounded - Self::PRECISION.rounder))
            .polynomial(coefficients, 1.0)
            .raise_exponent(rounded)
    }

    /// The arc tangent within a relative 2e-8, likewise.
    #[inline(always)]
    fn polynomial_atan(self) -> Self {
        let coefficients = [
            -0.3333314461973256,
            0.19993541958898753,
            -0.14208859535409551,
            0.10656196290308273,
            -0.07528963875199919,
            0.04291095259710115,
            -0.01616722777794631,
            0.002866736389643465,
        ];
        let size = self.abs();
        let ratio = size.min(1.0) / size.max(1.0);
        let acute = ratio * (ratio * ratio).polynomial(coefficients, 1.0);
        let angle = (size - 1.0).if_positive(-acute + std::f64::consts::FRAC_PI_2, acute);
        self.if_positive(angle, -angle)
    }

    /// |self|^exponent, kept within [`Precision::max_log2`].
    #[inline(always)]
    fn power(self, exponent: f64) -> Self {
        (self.abs().max(Self::TINY).log2() * exponent).bounded_exp2()
    }

    /// 2^self, kept within [`Precision::max_log2`].
    #[inline(always)]
    fn bounded_exp2(self) -> Self {
        self.clamp(-Self::PRECISION.max_log2, Self::PRECISION.max_log2)
            .exp2()
    }
}

/// A number that many cells use, rounded to single precision once for all of them.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Constant {
    f64: f64,
    #[cfg(target_arch = "x86_64")]
    f32: f32,
}

impl From<f64> for Constant {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self {
            f64: value,
            #[cfg(target_arch = "x86_64")]
            f32: value as f32,
        }
    }
}

/// What the [`Arithmetic`] of every [`Real`] has in common.
macro_rules! shared_arithmetic {
    () => {
        const TINY: f64 = Self::PRECISION.tiny;

        #[inline(always)]
        fn log2(self) -> Self {
            self.polynomial_log2()
        }
        #[inline(always)]
        fn exp2(self) -> Self {
            self.polynomial_exp2()
        }
    };
}
use shared_arithmetic;

impl<R: Real> Takes<R> for R {
    #[inline(always)]
    fn take(self, value: R) -> R {
        value
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct ThereAndBack;

    impl Job for ThereAndBack {
        type Output = ();

        #[inline(always)]
        fn run<R: Real>(self, zero: R) {
            let rows = Vec::from_iter(
                (0..R::LANES)
                    .map(|lane| [0, 1, 2, 3, 4, 5, 6, 7].map(|place| (100 * place + lane) as f64)),
            );
            let (mut columns, mut lanes) = ([zero; 8], vec![0.0; R::LANES]);
            zero.gather(
                &Vec::from_iter(rows.iter().map(|row| &row[..])),
                &mut columns,
            );
            columns[5].store(&mut lanes, 0);
            assert_eq!(
                lanes,
                Vec::from_iter((0..R::LANES).map(|lane| (500 + lane) as f64))
            );

            let mut copies = vec![[0.0; 8]; R::LANES];
            let mut targets = Vec::from_iter(copies.iter_mut().map(|row| &mut row[..]));
            targets[0] = &mut [];
            R::scatter(&columns, &mut targets);
            assert_eq!(copies[1..], rows[1..]);
        }
    }

    #[test]
    fn rows_go_into_lanes_and_back() {
        for set in dispatch::InstructionSet::available() {
            set.run(ThereAndBack);
            set.run_roughly(ThereAndBack);
        }
    }

    #[test]
    fn the_polynomials_keep_their_stated_precision() {
        for i in -20_000..20_000 {
            let x = f64::from(i) * 0.003_17;
            assert!(
                (Scalar(x).exp2().0 / x.exp2() - 1.0).abs() < 1e-7,
                "exp2({x})"
            );
            assert!((Scalar(x.exp2()).log2().0 - x).abs() < 6e-8, "log2(2^{x})");
            for x in [x, x / 50.0] {
                let error = Scalar(x).polynomial_atan().0 - x.atan();
                assert!(error.abs() <= 2e-8 * x.atan().abs(), "atan({x})");
            }
        }
    }
}
