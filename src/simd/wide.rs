//! The vector [`Real`]s: three registers at a time. The kernel is one long chain of dependent
//! operations, and three chains side by side hide its latency.
//!
//! They call the intrinsics directly. The kernel needs only a dozen operations, and a portable SIMD
//! crate with all of them is one of the slowest parts of a first build.

#![allow(unsafe_code)]

use std::ops::{Add, Div, Mul, Neg, Sub};

#[cfg(target_arch = "aarch64")]
use super::Scalar;
use super::{Arithmetic, Constant, DOUBLE, Job, Operand, Precision, Real, Takes};

/// Spells an expression of intrinsics out for each register.
macro_rules! each {
    ($i:ident => $value:expr) => {
        // SAFETY: the intrinsics only compute, and a value of this type exists only on a processor that has them.
        unsafe { Self([{ const $i: usize = 0; $value }, { const $i: usize = 1; $value }, { const $i: usize = 2; $value }]) }
    };
}

/// The same for a type of one register.
#[cfg(target_arch = "x86_64")]
macro_rules! once {
    ($i:ident => $value:expr) => {
        // SAFETY: as in `each`.
        unsafe {
            Self([{
                const $i: usize = 0;
                $value
            }])
        }
    };
}

macro_rules! operator {
    ($each:ident, $name:ident, $operator:ident, $method:ident, $intrinsic:ident) => {
        impl<T: Operand<Self>> $operator<T> for $name {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: T) -> Self {
                let other = other.like(self);
                $each!(I => $intrinsic(self.0[I], other.0[I]))
            }
        }
    };
}

/// Declares a [`Real`] over the registers of one instruction set, from the intrinsics for each operation.
macro_rules! wide {
    (
        $name:ident: $each:ident of $count:literal $register:ident of $width:literal, if $detect:ident($($feature:tt),+);
        numbers: $number:ident $fraction_bits:literal $precision:path, in double $double:ident, narrow $narrow:ident;
        memory: $splat:ident $spill:ident, and as f64 $load:ident $store:ident;
        arithmetic: $add:ident $sub:ident $mul:ident $div:ident $sqrt:ident $min:ident $max:ident;
        bits: $to_bits:ident $from_bits:ident $and:ident $or:ident $add_bits:ident $shift_left:ident $shift_right:ident;
        neg($n:ident) = $neg:expr;
        abs($b:ident) = $abs:expr;
        mul_add($x:ident, $y:ident, $z:ident) = $mul_add:expr;
        if_positive($test:ident, $yes:ident, $no:ident) = $select:expr;
        any_positive($a:ident) = $any:expr;
        $(transposed by $gather:path, $scatter:path;)?
    ) => {
        #[derive(Clone, Copy)]
        pub(crate) struct $name(pub(super) [$register; $count]);

        #[allow(dead_code)] // No job starts in a narrow type.
        impl $name {
            pub fn is_available() -> bool {
                $(std::arch::$detect!($feature))&&+
            }

            /// Hands the job back where the processor lacks the instructions.
            #[inline(never)]
            pub fn run<J: Job>(job: J) -> Result<J::Output, J> {
                if !Self::is_available() {
                    return Err(job);
                }
                // SAFETY: zero bits are the number zero. The processor has the instructions, as just checked.
                let zero = Self(unsafe { std::mem::zeroed() });
                Ok(zero.out_of_line(
                    #[inline(always)]
                    || job.run(zero.splat(0.0)),
                ))
            }
        }

        operator!($each, $name, Add, add, $add);
        operator!($each, $name, Sub, sub, $sub);
        operator!($each, $name, Mul, mul, $mul);
        operator!($each, $name, Div, div, $div);

        impl Neg for $name {
            type Output = Self;
            #[inline(always)]
            fn neg(self) -> Self {
                $each!(I => { let $n = self.0[I]; $neg })
            }
        }

        impl Takes<f64> for $name {
            #[inline(always)]
            fn take(self, value: f64) -> Self {
                // SAFETY: as in `each`.
                Self([unsafe { $splat(value as $number) }; $count])
            }
        }

        impl Takes<Constant> for $name {
            #[inline(always)]
            fn take(self, value: Constant) -> Self {
                // SAFETY: as in `each`.
                Self([unsafe { $splat(value.$number) }; $count])
            }
        }

        impl Arithmetic for $name {
            super::shared_arithmetic!();

            #[inline(always)]
            fn mul_add(self, factor: impl Operand<Self>, term: impl Operand<Self>) -> Self {
                let (factor, term) = (factor.like(self), term.like(self));
                $each!(I => { let ($x, $y, $z) = (self.0[I], factor.0[I], term.0[I]); $mul_add })
            }
            #[inline(always)]
            fn min(self, other: impl Operand<Self>) -> Self {
                let other = other.like(self);
                $each!(I => $min(self.0[I], other.0[I]))
            }
            #[inline(always)]
            fn max(self, other: impl Operand<Self>) -> Self {
                let other = other.like(self);
                $each!(I => $max(self.0[I], other.0[I]))
            }
            #[inline(always)]
            fn abs(self) -> Self {
                $each!(I => { let $b = self.0[I]; $abs })
            }
            #[inline(always)]
            fn sqrt(self) -> Self {
                $each!(I => $sqrt(self.0[I]))
            }
            #[inline(always)]
            fn if_positive(self, yes: impl Operand<Self>, no: impl Operand<Self>) -> Self {
                let (yes, no) = (yes.like(self), no.like(self));
                $each!(I => { let ($test, $yes, $no) = (self.0[I], yes.0[I], no.0[I]); $select })
            }
        }

        impl Real for $name {
            const LANES: usize = $count * $width;
            const IS_AVX512: bool = size_of::<$register>() == 64;
            const PRECISION: Precision = $precision;
            type Double = $double;
            type Narrow = $narrow;

            $(
                #[inline(always)]
                fn gather(self, rows: &[&[f64]], to: &mut [Self]) {
                    $gather(rows, to);
                }
                #[inline(always)]
                fn scatter(from: &[Self], rows: &mut [&mut [f64]]) {
                    $scatter(from, rows);
                }
            )?
            #[inline(always)]
            fn narrow(self) -> $narrow {
                // SAFETY: zero bits are the number zero, and that type needs no other instructions than this one.
                unsafe { std::mem::zeroed() }
            }
            #[inline(always)]
            fn double(self) -> $double {
                // SAFETY: zero bits are the number zero, and that type needs the same instructions as this one.
                unsafe { std::mem::zeroed() }
            }
            #[inline(always)]
            fn out_of_line<T>(self, work: impl FnOnce() -> T) -> T {
                $(#[target_feature(enable = $feature)])+
                fn with_features<T>(work: impl FnOnce() -> T) -> T {
                    work()
                }
                // A function with features cannot be kept from being inlined, but its caller can.
                #[inline(never)]
                unsafe fn call<T>(work: impl FnOnce() -> T) -> T {
                    // SAFETY: the caller's promise that the processor has the features.
                    unsafe { with_features(work) }
                }
                // SAFETY: a value of this type exists only on a processor that has the features.
                unsafe { call(work) }
            }
            #[inline(always)]
            fn load(self, from: &[f64], at: usize) -> Self {
                let from = from[at..at + Self::LANES].as_ptr();
                // The slice holds all registers, which need no alignment.
                $each!(I => $load(from.add(I * $width)))
            }
            #[inline(always)]
            fn load_single(self, from: &[f32], at: usize) -> Self {
                let from = &from[at..at + Self::LANES];
                if Self::PRECISION.is_single {
                    // SAFETY: the slice is as large as the registers, and `self` shows that the processor has them.
                    return unsafe { from.as_ptr().cast::<Self>().read_unaligned() };
                }
                self.load(&std::array::from_fn::<f64, { $count * $width }, _>(|lane| from[lane].into()), 0)
            }
            #[inline(always)]
            fn store(self, to: &mut [f64], at: usize) {
                let to = to[at..at + Self::LANES].as_mut_ptr();
                for index in 0..$count {
                    // SAFETY: as in `load`.
                    unsafe { $store(to.add(index * $width), self.0[index]) };
                }
            }
            #[inline(always)]
            fn store_raw(self, to: &mut [f64], at: usize) {
                let to = to[at..at + Self::LANES].as_mut_ptr();
                // SAFETY: the slice is at least as large as the registers, and any bits are a valid f64.
                unsafe { to.cast::<Self>().write_unaligned(self) }
            }
            #[inline(always)]
            fn load_raw(self, from: &[f64], at: usize) -> Self {
                let from = from[at..at + Self::LANES].as_ptr();
                // SAFETY: likewise, any bits are valid registers, and `self` shows that the processor has them.
                unsafe { from.cast::<Self>().read_unaligned() }
            }
            #[inline(always)]
            fn sum(self) -> f64 {
                let mut lanes = [0.0; $width];
                // SAFETY: as in `each`, and the array holds one register.
                unsafe {
                    let mut sum = self.0[0];
                    for &register in &self.0[1..] {
                        sum = $add(sum, register);
                    }
                    $spill(lanes.as_mut_ptr(), sum);
                }
                f64::from(sum_by_halves(lanes))
            }
            #[inline(always)]
            fn any_positive(self) -> bool {
                // SAFETY: as in `each`.
                unsafe {
                    let mut $a = self.0[0];
                    for &register in &self.0[1..] {
                        $a = $max($a, register);
                    }
                    $any
                }
            }
            #[inline(always)]
            fn split_exponent(self) -> (Self, Self) {
                let rounder = Self::PRECISION.rounder as $number;
                let fraction = $number::from_bits($number::MIN_POSITIVE.to_bits() - 1);
                let biased = $each!(I => $from_bits($or($shift_right::<$fraction_bits>($to_bits(self.0[I])), $to_bits($splat(rounder)))));
                let mantissa = $each!(I => $from_bits($or($and($to_bits(self.0[I]), $to_bits($splat(fraction))), $to_bits($splat(1.0)))));
                (biased - (Self::PRECISION.rounder + f64::from($number::MAX_EXP - 1)), mantissa)
            }
            #[inline(always)]
            fn raise_exponent(self, rounded: Self) -> Self {
                $each!(I => $from_bits($add_bits($to_bits(self.0[I]), $shift_left::<$fraction_bits>($to_bits(rounded.0[I])))))
            }
        }
    };
}

/// Adds the upper half to the lower until one number is left.
#[inline(always)]
fn sum_by_halves<T: Copy + Add<Output = T>, const N: usize>(mut lanes: [T; N]) -> T {
    for level in (0..N.ilog2()).rev() {
        for lane in 0..1 << level {
            lanes[lane] = lanes[lane] + lanes[lane + (1 << level)];
        }
    }
    lanes[0]
}

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

#[cfg(target_arch = "x86_64")]
macro_rules! avx2 {
    ($name:ident: $each:ident of $count:literal) => {
        wide! {
            $name: $each of $count __m256d of 4, if is_x86_feature_detected("avx2", "fma");
            numbers: f64 52 DOUBLE, in double Avx2, narrow Avx2Row;
            memory: _mm256_set1_pd _mm256_storeu_pd, and as f64 _mm256_loadu_pd _mm256_storeu_pd;
            arithmetic: _mm256_add_pd _mm256_sub_pd _mm256_mul_pd _mm256_div_pd _mm256_sqrt_pd _mm256_min_pd _mm256_max_pd;
            bits: _mm256_castpd_si256 _mm256_castsi256_pd _mm256_and_si256 _mm256_or_si256 _mm256_add_epi64 _mm256_slli_epi64 _mm256_srli_epi64;
            neg(x) = _mm256_xor_pd(x, _mm256_set1_pd(-0.0));
            abs(x) = _mm256_andnot_pd(_mm256_set1_pd(-0.0), x);
            mul_add(x, y, z) = _mm256_fmadd_pd(x, y, z);
            if_positive(x, yes, no) = _mm256_blendv_pd(no, yes, _mm256_cmp_pd::<_CMP_GT_OQ>(x, _mm256_setzero_pd()));
            any_positive(x) = _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_GT_OQ>(x, _mm256_setzero_pd())) != 0;
        }
    };
}
#[cfg(target_arch = "x86_64")]
avx2!(Avx2: each of 3);
#[cfg(target_arch = "x86_64")]
avx2!(Avx2Row: once of 1);

/// Eight `f64` as `f32`.
///
/// # Safety
/// The processor has AVX, and `from` points to eight numbers.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
unsafe fn load_narrowing(from: *const f64) -> __m256 {
    // SAFETY: the caller's promise.
    unsafe {
        let low = _mm256_cvtpd_ps(_mm256_loadu_pd(from));
        let high = _mm256_cvtpd_ps(_mm256_loadu_pd(from.add(4)));
        _mm256_set_m128(high, low)
    }
}

/// Eight `f32` as `f64`.
///
/// # Safety
/// The processor has AVX, and `to` points to room for eight numbers.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
unsafe fn store_widening(to: *mut f64, value: __m256) {
    // SAFETY: the caller's promise.
    unsafe {
        _mm256_storeu_pd(to, _mm256_cvtps_pd(_mm256_castps256_ps128(value)));
        _mm256_storeu_pd(
            to.add(4),
            _mm256_cvtps_pd(_mm256_extractf128_ps::<1>(value)),
        );
    }
}

#[cfg(target_arch = "x86_64")]
wide! {
    Avx2Single: each of 3 __m256 of 8, if is_x86_feature_detected("avx2", "fma");
    numbers: f32 23 super::SINGLE, in double Avx2, narrow Avx2Row;
    memory: _mm256_set1_ps _mm256_storeu_ps, and as f64 load_narrowing store_widening;
    arithmetic: _mm256_add_ps _mm256_sub_ps _mm256_mul_ps _mm256_div_ps _mm256_sqrt_ps _mm256_min_ps _mm256_max_ps;
    bits: _mm256_castps_si256 _mm256_castsi256_ps _mm256_and_si256 _mm256_or_si256 _mm256_add_epi32 _mm256_slli_epi32 _mm256_srli_epi32;
    neg(x) = _mm256_xor_ps(x, _mm256_set1_ps(-0.0));
    abs(x) = _mm256_andnot_ps(_mm256_set1_ps(-0.0), x);
    mul_add(x, y, z) = _mm256_fmadd_ps(x, y, z);
    if_positive(x, yes, no) = _mm256_blendv_ps(no, yes, _mm256_cmp_ps::<_CMP_GT_OQ>(x, _mm256_setzero_ps()));
    any_positive(x) = _mm256_movemask_ps(_mm256_cmp_ps::<_CMP_GT_OQ>(x, _mm256_setzero_ps())) != 0;
    transposed by super::transposition::gather, super::transposition::scatter;
}

// VBMI2 is not used. It leaves out the first processors with AVX-512, which slow down under it.
#[cfg(target_arch = "x86_64")]
wide! {
    Avx512: each of 3 __m512d of 8, if is_x86_feature_detected("avx512f", "avx512dq", "avx512vl", "avx512vbmi2");
    numbers: f64 52 DOUBLE, in double Avx512, narrow Avx2Row;
    memory: _mm512_set1_pd _mm512_storeu_pd, and as f64 _mm512_loadu_pd _mm512_storeu_pd;
    arithmetic: _mm512_add_pd _mm512_sub_pd _mm512_mul_pd _mm512_div_pd _mm512_sqrt_pd _mm512_min_pd _mm512_max_pd;
    bits: _mm512_castpd_si512 _mm512_castsi512_pd _mm512_and_si512 _mm512_or_si512 _mm512_add_epi64 _mm512_slli_epi64 _mm512_srli_epi64;
    neg(x) = _mm512_xor_pd(x, _mm512_set1_pd(-0.0));
    abs(x) = _mm512_andnot_pd(_mm512_set1_pd(-0.0), x);
    mul_add(x, y, z) = _mm512_fmadd_pd(x, y, z);
    if_positive(x, yes, no) = _mm512_mask_blend_pd(_mm512_cmp_pd_mask::<_CMP_GT_OQ>(x, _mm512_setzero_pd()), no, yes);
    any_positive(x) = _mm512_cmp_pd_mask::<_CMP_GT_OQ>(x, _mm512_setzero_pd()) != 0;
}

/// Sixteen `f64` as `f32`.
///
/// # Safety
/// The processor has AVX-512, and `from` points to sixteen numbers.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
unsafe fn load_narrowing_512(from: *const f64) -> __m512 {
    // SAFETY: the caller's promise.
    unsafe {
        let low = _mm512_cvtpd_ps(_mm512_loadu_pd(from));
        let high = _mm512_cvtpd_ps(_mm512_loadu_pd(from.add(8)));
        _mm512_insertf32x8::<1>(_mm512_castps256_ps512(low), high)
    }
}

/// Sixteen `f32` as `f64`.
///
/// # Safety
/// The processor has AVX-512, and `to` points to room for sixteen numbers.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
unsafe fn store_widening_512(to: *mut f64, value: __m512) {
    // SAFETY: the caller's promise.
    unsafe {
        let high = _mm512_extractf32x8_ps::<1>(value);
        _mm512_storeu_pd(to, _mm512_cvtps_pd(_mm512_castps512_ps256(value)));
        _mm512_storeu_pd(to.add(8), _mm512_cvtps_pd(high));
    }
}

#[cfg(target_arch = "x86_64")]
wide! {
    Avx512Single: each of 3 __m512 of 16, if is_x86_feature_detected("avx512f", "avx512dq", "avx512vl", "avx512vbmi2");
    numbers: f32 23 super::SINGLE, in double Avx512, narrow Avx2Row;
    memory: _mm512_set1_ps _mm512_storeu_ps, and as f64 load_narrowing_512 store_widening_512;
    arithmetic: _mm512_add_ps _mm512_sub_ps _mm512_mul_ps _mm512_div_ps _mm512_sqrt_ps _mm512_min_ps _mm512_max_ps;
    bits: _mm512_castps_si512 _mm512_castsi512_ps _mm512_and_si512 _mm512_or_si512 _mm512_add_epi32 _mm512_slli_epi32 _mm512_srli_epi32;
    neg(x) = _mm512_xor_ps(x, _mm512_set1_ps(-0.0));
    abs(x) = _mm512_andnot_ps(_mm512_set1_ps(-0.0), x);
    mul_add(x, y, z) = _mm512_fmadd_ps(x, y, z);
    if_positive(x, yes, no) = _mm512_mask_blend_ps(_mm512_cmp_ps_mask::<_CMP_GT_OQ>(x, _mm512_setzero_ps()), no, yes);
    any_positive(x) = _mm512_cmp_ps_mask::<_CMP_GT_OQ>(x, _mm512_setzero_ps()) != 0;
}

#[cfg(target_arch = "aarch64")]
use std::arch::aarch64::*;

#[cfg(target_arch = "aarch64")]
wide! {
    Neon: each of 3 float64x2_t of 2, if is_aarch64_feature_detected("neon");
    numbers: f64 52 DOUBLE, in double Neon, narrow Scalar;
    memory: vdupq_n_f64 vst1q_f64, and as f64 vld1q_f64 vst1q_f64;
    arithmetic: vaddq_f64 vsubq_f64 vmulq_f64 vdivq_f64 vsqrtq_f64 vminq_f64 vmaxq_f64;
    bits: vreinterpretq_u64_f64 vreinterpretq_f64_u64 vandq_u64 vorrq_u64 vaddq_u64 vshlq_n_u64 vshrq_n_u64;
    neg(x) = vnegq_f64(x);
    abs(x) = vabsq_f64(x);
    mul_add(x, y, z) = vfmaq_f64(z, x, y);
    if_positive(x, yes, no) = vbslq_f64(vcgtzq_f64(x), yes, no);
    any_positive(x) = vmaxvq_f64(x) > 0.0;
}
