//! One mode over one interval, under a constant force: inertia q'' + a q' + b q = force, with complex a and b.
//!
//! The exponential of its matrix is taken as the (2, 3) Padé approximant, which is that of Radau IIA (Hairer and Wanner,
//! Solving Ordinary Differential Equations II, Section IV.5). At 80 Hz and 1 ms it errs by 2e-6. It adds no energy
//! at any step, damps what a step cannot resolve, and needs no roots, so that no damping and no spin is a special case.

use crate::model::complex::Complex;
use crate::model::number::Number;
use crate::model::ring::Mode;

/// A mode has come to rest after this angle, in rad. A longer interval would only overflow.
const LONGEST_PHASE: f64 = 1e3;

/// A rate at the start, and a force that is unbalanced then, each add to a later rate by a factor.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gains<N> {
    per_rate: Complex<N>,
    pub per_force: Complex<N>,
}

impl<N: Number> Gains<N> {
    #[inline(always)]
    pub fn of(&self, rate: Complex<N>, force: Complex<N>) -> Complex<N> {
        self.per_rate * rate + self.per_force * force
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Oscillator<N> {
    /// For the mean of q' over the interval, and for q' at its end.
    pub mean: Gains<N>,
    pub end: Gains<N>,
}

impl<N: Number> Oscillator<N> {
    /// For a `mode` with the coefficients a and b, over `length` seconds.
    #[inline(always)]
    pub fn new(mode: &Mode<N>, [a, b]: [Complex<N>; 2], length: N) -> Self {
        let longest = mode.frequency.recip() * LONGEST_PHASE;
        let (h, moving) = (length.min(longest), longest / length.max(longest));
        let per_inertia = h / mode.inertia;
        let (a, b) = (a.times(per_inertia), b.times(per_inertia * h));

        // The matrix Z of the interval has Z² = −a Z − b, so each polynomial in it is a first part plus a second times Z.
        // (exp Z − 1)/Z is taken as (60 − 6 Z + Z²)/(60 − 36 Z + 9 Z² − Z³).
        let above = [b.times(-1.0).plus(60.0), a.times(-1.0).plus(-6.0)];
        let sum = a.plus(9.0);
        let below = [(sum * b).times(-1.0).plus(60.0), (b - sum * a).plus(-36.0)];
        let (conjugate, product) = (below[0] - a * below[1], b * below[1]);
        let scale = (below[0] * conjugate + product * below[1]).recip();
        let first = (above[0] * conjugate + above[1] * product) * scale;
        let second = (above[1] * below[0] - above[0] * below[1]) * scale;
        Self {
            mean: Gains {
                per_rate: first.times(moving),
                per_force: second.times(per_inertia * moving),
            },
            end: Gains {
                per_rate: (second * b).times(-1.0).plus(1.0),
                per_force: (first - a * second).times(per_inertia),
            },
        }
    }
}
