//! [`Real::gather`](super::Real::gather) and its reverse for AVX2 in single precision, four numbers of eight rows at a time.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::wide::Avx2Single;

/// Transposes the lower halves of these registers, and the upper ones.
#[inline(always)]
fn transposed([a, b, c, d]: [__m256; 4], _has_avx2: &Avx2Single) -> [__m256; 4] {
    // SAFETY: the intrinsics only compute, and a value of that type exists only on a processor that has them.
    unsafe {
        let (ab, cd) = (_mm256_unpacklo_ps(a, b), _mm256_unpacklo_ps(c, d));
        let (late_ab, late_cd) = (_mm256_unpackhi_ps(a, b), _mm256_unpackhi_ps(c, d));
        [
            _mm256_shuffle_ps::<0x44>(ab, cd),
            _mm256_shuffle_ps::<0xee>(ab, cd),
            _mm256_shuffle_ps::<0x44>(late_ab, late_cd),
            _mm256_shuffle_ps::<0xee>(late_ab, late_cd),
        ]
    }
}

#[inline(always)]
pub(super) fn gather(rows: &[&[f64]], to: &mut [Avx2Single]) {
    assert!(rows.iter().all(|row| row.len() == to.len()));
    for (register, rows) in rows.as_chunks::<8>().0.iter().enumerate().take(3) {
        for (number, four) in to.as_chunks_mut::<4>().0.iter_mut().enumerate() {
            macro_rules! pairs {
                ($($row:literal),+) => {
                    // SAFETY: each row has four numbers from there on, as `to` has. Its values show that the processor has AVX2.
                    unsafe {[$(_mm256_set_m128(
                        _mm256_cvtpd_ps(_mm256_loadu_pd(rows[$row + 4].as_ptr().add(4 * number))),
                        _mm256_cvtpd_ps(_mm256_loadu_pd(rows[$row].as_ptr().add(4 * number))),
                    )),+]}
                };
            }
            let columns = transposed(pairs!(0, 1, 2, 3), &four[0]);
            for place in 0..4 {
                four[place].0[register] = columns[place];
            }
        }
    }
}

#[inline(always)]
pub(super) fn scatter(from: &[Avx2Single], rows: &mut [&mut [f64]]) {
    for (register, rows) in rows.as_chunks_mut::<8>().0.iter_mut().enumerate().take(3) {
        for (number, [a, b, c, d]) in from.as_chunks::<4>().0.iter().enumerate() {
            let pairs = transposed(
                [a.0[register], b.0[register], c.0[register], d.0[register]],
                a,
            );
            macro_rules! store {
                ($($row:literal),+) => {$(
                    if let Some(four) = rows[$row].get_mut(4 * number..4 * number + 4) {
                        // SAFETY: the slice holds one register, and the values of `from` show that the processor has AVX2.
                        unsafe {
                            let half = _mm256_extractf128_ps::<{ $row / 4 }>(pairs[$row % 4]);
                            _mm256_storeu_pd(four.as_mut_ptr(), _mm256_cvtps_pd(half));
                        }
                    }
                )+};
            }
            store!(0, 1, 2, 3, 4, 5, 6, 7);
        }
    }
}
