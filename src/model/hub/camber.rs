//! What camber does beside the geometry, and the offsets that are built into a tyre.
//!
//! Ply steer is a slip angle, and conicity a camber. The mirror image of a tyre has the opposite of both.

use crate::model::algebra::Vec2;
use crate::model::motion::{Factors, refined_log_load};
use crate::model::number::Number;
use crate::model::signals::Inputs;
use crate::model::wheel::WheelParameters;

/// The slopes over the load act up to this multiple of the nominal load.
const HIGHEST_LOAD: f64 = 3.0;
/// The direction of sliding counts from about this slip on, and at rest from this slip velocity, in m/s.
const SLIGHT_SLIP: f64 = 0.02;
const SLIGHT_SLIDING: f64 = 0.02;
/// The limits of the factor on friction.
const GRIP_RANGE: (f64, f64) = (0.2, 2.0);

#[derive(Clone, Copy, Debug)]
pub(super) struct Thrust<N = f64> {
    /// The sine of the camber that the tread feels.
    sin: N,
    /// The spin rate of the patch over that of the rim, with its sign turned.
    pub spin: N,
    /// The tangents of the slip angles that camber and ply steer add when rolling forwards.
    pub of_camber: N,
    pub of_plies: N,
    /// The load with [its logarithm](refined_log_load), if that was needed.
    load: Option<(N, N)>,
}

impl WheelParameters {
    /// Whether camber changes friction.
    pub(crate) fn feels_camber(&self) -> bool {
        [
            self.camber_grip,
            self.camber_grip_slope,
            self.camber_grip_loss_x,
            self.camber_grip_loss_y,
        ] != [0.0; 4]
    }
}

impl<N: Number> Thrust<N> {
    /// At this sine of the camber, under this `load`, in N.
    #[inline(always)]
    pub fn new(p: &WheelParameters<N>, sin: N, load: N) -> Self {
        let excess = (load / p.contact.fz_nominal).min(HIGHEST_LOAD) - 1.0;
        let side = if p.mirrored { -1.0 } else { 1.0 };
        let sin = sin + (p.conicity + p.conicity_slope * excess) * side;
        let is_needed = !(p.camber_reduction_slope.is(0.0) && p.camber_slip_curvature.is(0.0));
        let logarithm = (is_needed && !sin.is(0.0)).then(|| refined_log_load(&p.contact, load));
        let log_load = logarithm.unwrap_or_default();
        let curved = p.camber_slip_curvature * log_load * log_load;
        Self {
            sin,
            spin: sin * (-p.camber_reduction + 1.0 - p.camber_reduction_slope * log_load).max(0.0),
            of_camber: sin * (p.camber_slip + p.camber_slip_slope * excess + curved),
            of_plies: (p.ply_steer + p.ply_steer_slope * excess) * side,
            load: logarithm.map(|logarithm| (load, logarithm)),
        }
    }

    /// Multiplies the `factors` by what it does to the friction of this `patch`.
    #[inline(always)]
    pub fn scale(&self, p: &WheelParameters<N>, patch: &Inputs<N>, factors: &mut Factors<N>) {
        let slight = patch.rolling_speed.abs() * SLIGHT_SLIP + SLIGHT_SLIDING;
        let (along, across) = (patch.slip_velocity_x, patch.slip_velocity_y);
        let to_the_right = -across / (along * along + across * across + slight * slight).sqrt();
        let sin = self.sin.clamp(-p.camber_grip_limit, p.camber_grip_limit);
        let log_load = match self.load {
            Some((load, logarithm)) if (load - patch.fz).is(0.0) => logarithm,
            _ => refined_log_load(&p.contact, patch.fz),
        };
        let gain = p.camber_grip + p.camber_grip_slope * log_load;
        let grip = |loss: N| {
            ((gain * to_the_right - loss * sin) * sin + 1.0).clamp(GRIP_RANGE.0, GRIP_RANGE.1)
        };
        factors.friction = factors
            .friction
            .each_times(Vec2::new(p.camber_grip_loss_x, p.camber_grip_loss_y).map(grip));
    }
}
