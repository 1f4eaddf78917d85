//! What camber does beside the geometry, and the offsets that are built into a tyre.
//!
//! Ply steer is a slip angle, and conicity a camber. The mirror image of a tyre has the opposite of both.

use crate::model::algebra::Vec2;
use crate::model::motion::{Factors, refined_log_load};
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
pub(super) struct Thrust {
    /// The sine of the camber that the tread feels.
    sin: f64,
    /// The spin rate of the patch over that of the rim, with its sign turned.
    pub spin: f64,
    /// The tangents of the slip angles that camber and ply steer add when rolling forwards.
    pub of_camber: f64,
    pub of_plies: f64,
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

impl Thrust {
    /// At this sine of the camber, under this `load`, in N.
    #[inline]
    pub fn new(p: &WheelParameters, sin: f64, load: f64) -> Self {
        let excess = (load / p.contact.fz_nominal).min(HIGHEST_LOAD) - 1.0;
        let side = if p.mirrored { -1.0 } else { 1.0 };
        let sin = sin + side * (p.conicity + p.conicity_slope * excess);
        let is_needed = p.camber_reduction_slope != 0.0 || p.camber_slip_curvature != 0.0;
        let log_load = if is_needed && sin != 0.0 {
            refined_log_load(&p.contact, load)
        } else {
            0.0
        };
        let curved = p.camber_slip_curvature * log_load * log_load;
        Self {
            sin,
            spin: sin * (1.0 - p.camber_reduction - p.camber_reduction_slope * log_load).max(0.0),
            of_camber: sin * (p.camber_slip + p.camber_slip_slope * excess + curved),
            of_plies: side * (p.ply_steer + p.ply_steer_slope * excess),
        }
    }

    /// Multiplies the `factors` by what it does to the friction of this `patch`.
    pub fn scale(&self, p: &WheelParameters, patch: &Inputs, factors: &mut Factors) {
        let slight = SLIGHT_SLIP * patch.rolling_speed.abs() + SLIGHT_SLIDING;
        let (along, across) = (patch.slip_velocity_x, patch.slip_velocity_y);
        let to_the_right = -across / (along * along + across * across + slight * slight).sqrt();
        let sin = self.sin.clamp(-p.camber_grip_limit, p.camber_grip_limit);
        let gain = p.camber_grip + p.camber_grip_slope * refined_log_load(&p.contact, patch.fz);
        let grip = |loss: f64| {
            (1.0 + (gain * to_the_right - loss * sin) * sin).clamp(GRIP_RANGE.0, GRIP_RANGE.1)
        };
        factors.friction = factors
            .friction
            .each_times(Vec2::new(p.camber_grip_loss_x, p.camber_grip_loss_y).map(grip));
    }
}
