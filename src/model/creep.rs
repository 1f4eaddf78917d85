//! The friction that lets a patch of bristles follow the creep curve of a solid cover.
//!
//! A bristle enters the patch without stress, so the leading edge never carries its share, and the patch
//! reaches its friction limit only at infinite creep. A solid slides as a whole at a finite creep.
//! `creep_gain` makes up the shortfall. It leaves small creep, fast sliding and standstill as they are.

use super::algebra::Vec2;
use super::motion::{Motion, growth};
use super::number::Number;
use super::parameters::{Branch, Parameters, Rheology};

/// The gain is largest where a patch that did not slide would carry this many times the friction limit.
const PEAK_DEMAND: f64 = 1.5;
/// Steady creep meets about the stiffness that a bristle has at the rate of this many half-lengths of rolling.
const LOADING_RATE: f64 = 1.25;

/// The stiffness along x and y against a deflection that grows exponentially at this `rate` (1/s), in 1/m.
fn stiffness_at<N: Number>(p: &Parameters<N>, rate: N) -> Vec2<N> {
    let along = |part: fn(&Branch<N>) -> (N, N)| {
        let (spring, time) = part(&p.branches[0]);
        let branches = p.branches[1..=p.n].iter().map(part);
        match p.rheology {
            Rheology::Maxwell => branches.fold(spring * (rate * time + 1.0), |sum, (k, tau)| {
                sum + k * rate * tau / (rate * tau + 1.0)
            }),
            Rheology::KelvinVoigt => branches
                .fold(spring.recip(), |sum, (k, tau)| {
                    sum + (k * (rate * tau + 1.0)).recip()
                })
                .recip(),
        }
    };
    Vec2::new(along(|b| (b.k_x, b.tau_x)), along(|b| (b.k_y, b.tau_y)))
}

/// The factor on all friction in this `motion`, from 1 to 1 + `creep_gain`.
pub(super) fn friction_factor<N: Number>(p: &Parameters<N>, motion: &Motion<N>) -> N {
    let transits = motion.tread_speed() / motion.half_axes.x;
    if transits.is(0.0) {
        return N::from(1.0);
    }
    let stiffness = stiffness_at(p, transits * LOADING_RATE * growth(motion.time_shift));
    let (slip, scale) = (motion.slip_velocity, motion.stiffness_scale);
    let demand = Vec2::new(
        slip.x * stiffness.x * scale.x * scale.x / p.mu_s_x,
        slip.y * stiffness.y * scale.y * scale.y / p.mu_s_y,
    );
    let limit = (transits * PEAK_DEMAND * motion.friction_scale).max(N::TINY);
    let s = (demand.length() / limit).min(1e5);

    // Tread that sticks near standstill reaches its limit sooner by itself.
    let sticking = motion.sticking_factor * f64::from(p.sticking) * p.breakaway;
    let fourth = (s * s) * (s * s);
    (-sticking + 1.0) * p.creep_gain * 3.0 * fourth / (fourth * (s * s) * 2.0 + 1.0) + 1.0
}
