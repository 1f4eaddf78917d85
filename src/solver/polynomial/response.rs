//! The bristles deflect and slide for their time t in the patch, under the slip w at the middle of their path.
//!
//! Along each axis, the stress s of all springs follows the mean rate of deflection r, against a frozen G = λ/μ²:
//!
//! ```text
//! s' = free + K r        r = w − G (s + θ (s' − s) + C0 r)        f = (s' + C0 w)/(1 + C0 G)
//! ```
//!
//! `free` is what the springs would relax to, and K the stress that a unit rate builds up. The weight θ makes this
//! a rational approximation of the exponential.

use super::scheme::Scheme;
use crate::model::algebra::Vec2;
use crate::model::number::Arithmetic;
use crate::solver::bristle::knee::Knee;

// A knee is judged twice, at a stress on the way. These figures are fitted to the solution of ds/dτ = 1 − sᵐ, for m up to 8 and any step.
/// The first stress is where this share of the step would take tread that sticks.
const FIRST_SHARE: f64 = 0.676;
/// The logarithm to the base 2 of a first factor f counts as this times (f − 1)/(f + 1).
const LOGARITHM: f64 = 1.87;
/// The second is after an implicit step of a share with these coefficients of 1, z, m z and z².
const SECOND_SHARE: [f64; 4] = [0.582, 0.045, 0.051, 0.058];
/// Newton's method takes the derivative of the one logarithm by the other as this times (1 − m) z.
const FEEDBACK: f64 = 0.564;

/// The weight of the end in the mean of a stress that decays by exp(−z), as a numerator and a denominator.
#[inline(always)]
pub(super) fn theta<R: Arithmetic>(z: R) -> (R, R) {
    let z = z.min(1e4);
    (z.mul_add(z + 3.0, 6.0), z.mul_add(z + 4.0, 12.0))
}

/// (1 − exp(−z))/z, likewise.
#[inline(always)]
pub(super) fn phi<R: Arithmetic>(z: R) -> R {
    let (above, below) = theta(z);
    below / above.mul_add(z, below)
}

/// Some springs along one axis: their stress s after the shift, what is `free` of it at the end, and K.
#[derive(Clone, Copy)]
pub(super) struct Springs<R> {
    pub stress: R,
    pub free: R,
    pub gain: R,
}

/// What a pass knows of some nodes along one axis.
#[derive(Clone, Copy)]
pub(super) struct Side<R> {
    pub springs: Springs<R>,
    /// w, 1/μ and C0.
    pub slip: R,
    pub per_friction: R,
    pub damper: R,
}

/// The stress f along one axis, its derivative by w, and the same two of r.
pub(super) struct Response<R> {
    pub stress: R,
    pub slope: R,
    pub rate: R,
    pub yielding: R,
}

impl<R: Arithmetic> Side<R> {
    /// G and w as the springs feel them at this λ, and the share of those that is left to them if it `has_damper`.
    #[inline(always)]
    fn undamped(&self, lambda: R, has_damper: bool) -> [R; 3] {
        let sliding = lambda * (self.per_friction * self.per_friction);
        if !has_damper {
            return [sliding, self.slip, sliding.splat(1.0)];
        }
        let share = self.damper.mul_add(sliding, 1.0).recip();
        [sliding * share, self.slip * share, share]
    }

    #[inline(always)]
    pub fn respond(&self, lambda: R, scheme: &Scheme, has_damper: bool) -> Response<R> {
        let Springs { stress, free, gain } = self.springs;
        let [sliding, driving, share] = self.undamped(lambda, has_damper);
        let z = gain * sliding;
        let (above, below) = theta(z);
        let per_both = above.mul_add(z, below).recip();
        let mut rate = (driving - sliding * stress) * below;
        if !scheme.arms.is_empty() {
            rate = rate - sliding * above * (free - stress);
        }
        let (rate, yielding) = (rate * per_both, below * per_both);
        let mut response = Response {
            stress: gain.mul_add(rate, free),
            slope: gain * yielding,
            rate,
            yielding,
        };
        if has_damper {
            response.stress = self.damper.mul_add(self.slip, response.stress) * share;
            response.slope = response.slope.mul_add(share, self.damper) * share;
            response.yielding = yielding * share;
        }
        response
    }
}

/// The factor on λ of a knee with this `exponent`, where the `speed` is |μ w|.
#[inline(always)]
pub(super) fn knee<R: Arithmetic>(
    x: &Side<R>,
    y: &Side<R>,
    speed: R,
    exponent: R,
    has_damper: bool,
) -> R {
    let stuck = Vec2::new(
        (x.springs.gain * x.slip).mul_add(FIRST_SHARE, x.springs.stress) * x.per_friction,
        (y.springs.gain * y.slip).mul_add(FIRST_SHARE, y.springs.stress) * y.per_friction,
    );

    // This is about the power of the utilisation.
    let (square, excess) = (stuck.dot(stuck).clamp(1e-5, 1.0), exponent - 1.0);
    let lack = (excess * 0.5) * (-square + 1.0);
    let (first, logarithm) = (
        speed * square / (square + lack),
        lack * -LOGARITHM / square.mul_add(2.0, lack),
    );

    // One step of Newton's method for its logarithm.
    let [sliding_x, driving_x, _] = x.undamped(first, has_damper);
    let [sliding_y, driving_y, _] = y.undamped(first, has_damper);
    let z = Vec2::new(x.springs.gain * sliding_x, y.springs.gain * sliding_y);
    let mean_z = (z.x + z.y).min(1e3) * 0.5;
    let slope = mean_z.mul_add(
        SECOND_SHARE[3],
        exponent.mul_add(SECOND_SHARE[2], SECOND_SHARE[1]),
    );
    let share = mean_z.mul_add(slope, SECOND_SHARE[0]);
    let on_way = Vec2::new(
        (x.springs.gain * driving_x).mul_add(share, x.springs.stress) * x.per_friction
            / z.x.mul_add(share, 1.0),
        (y.springs.gain * driving_y).mul_add(share, y.springs.stress) * y.per_friction
            / z.y.mul_add(share, 1.0),
    );

    // A damper slows the springs, but leaves them as sensitive to the factor.
    let mut sensitivity = mean_z;
    if has_damper {
        let compliance = x.springs.gain * x.per_friction * x.per_friction
            + y.springs.gain * y.per_friction * y.per_friction;
        sensitivity = compliance * first * 0.5;
    }
    let weight = sensitivity.mul_add(excess * FEEDBACK, 1.0).recip();
    (Knee::log2_factor(on_way.dot(on_way), exponent) - logarithm)
        .mul_add(weight, logarithm)
        .exp2()
}
