//! One lumped bristle that stands in for the patch, so that the [carcass](super::carcass) can
//! predict its force. With the slip velocity u, along x, along y and in yaw:
//!
//! ```text
//! dz/dt = u − G f − (V/2a) z        f = K z + C0 dz/dt        G = |u|/μ
//! ```

use nalgebra::Vector3;

use super::bristle::Bristle;
use super::bristle::knee::Knee;
use crate::model::algebra::Vec2;
use crate::model::motion::Motion;
use crate::simd::{Scalar, TINY};

/// Values along x, along y, and in yaw as z. Yaw is scaled by an arm to the same units as the others.
pub(crate) type Planar = Vector3<f64>;

/// The bristle over one step.
pub(super) struct LumpedBristle {
    /// The stress in its springs at the start, per unit of pressure.
    old_stress: Planar,
    /// K h, in s/m.
    step_stiffness: Planar,
    /// C0, in s/m.
    damping: Planar,
    /// G over the sliding speed.
    compliance_per_speed: Planar,
    /// The distance that the tread moves in the step, over a.
    travel: f64,
}

/// The stress at the end of the step is `offset` + `slope` u, once the sliding speed is known.
#[derive(Clone, Copy, Default)]
pub(super) struct Response {
    pub offset: Planar,
    pub slope: Planar,
}

impl Response {
    fn towards(self, other: Self, share: f64) -> Self {
        Self {
            offset: self.offset.lerp(&other.offset, share),
            slope: self.slope.lerp(&other.slope, share),
        }
    }
}

/// In yaw, the mean of x and y.
fn with_yaw(Vec2 { x, y }: Vec2) -> Planar {
    Planar::new(x, y, 0.5 * (x + y))
}

impl LumpedBristle {
    /// For a step of `duration` seconds from `old_stress`, with the friction at the `sliding_speed` of the last one.
    pub fn new(
        bristle: &Bristle,
        motion: &Motion,
        old_stress: Planar,
        sliding_speed: f64,
        duration: f64,
        travel: f64,
    ) -> Self {
        let friction = &bristle.friction;
        let step_stiffness = with_yaw(bristle.modes.approximate_step_stiffness(duration));
        let q = Vec2::new(Scalar(sliding_speed), Scalar(0.0));
        let speed_squared = Scalar(sliding_speed * sliding_speed + TINY);
        let coefficients = friction.law.at(motion);
        let matrix = coefficients.matrix::<_, false>(
            q,
            speed_squared,
            coefficients.stribeck(speed_squared).value,
        );
        let mu = with_yaw(matrix.m.diagonal().map(|mu| mu.0));

        let utilisation_after = |share: f64| {
            Scalar(
                old_stress.component_div(&mu).norm()
                    + share * step_stiffness.x * sliding_speed / mu.x,
            )
        };
        let mut sliding_factor = 1.0;
        if friction.law.sticks(motion) {
            sliding_factor = friction
                .law
                .presliding_factor(motion, utilisation_after(0.5), utilisation_after(1.0))
                .0;
        }
        if let Some(knee) = &bristle.knee {
            let utilisation = Scalar(utilisation_after(0.5).0.min(1.0));
            let exponent = knee.exponent(Vec2::new(Scalar(old_stress.x), Scalar(old_stress.y)));
            sliding_factor *= Knee::factor(utilisation * utilisation + TINY, exponent).0;
        }
        Self {
            old_stress,
            step_stiffness,
            damping: with_yaw(bristle.damper(motion).diagonal()),
            compliance_per_speed: mu.map(|mu| sliding_factor / mu),
            travel,
        }
    }

    fn response(&self, sliding_speed: f64) -> Response {
        let mut response = Response::default();
        for axis in 0..3 {
            // exp(−x) is taken as 1/(1 + x + x²/2).
            let g = self.compliance_per_speed[axis] * sliding_speed;
            let undamped = if self.damping[axis] == 0.0 {
                1.0
            } else {
                1.0 / (1.0 + g * self.damping[axis])
            };
            let x = g * undamped * self.step_stiffness[axis] + 0.5 * self.travel;
            let decay = undamped / (1.0 + x * (1.0 + 0.5 * x));
            response.offset[axis] = self.old_stress[axis] * decay;
            response.slope[axis] = self.step_stiffness[axis] * undamped * (1.0 + 0.5 * x) * decay
                + self.damping[axis] * undamped;
        }
        response
    }

    /// The response at the u for which the stress is `blocked_stress` − `impedance` u. `guess` is a first |u|.
    pub fn balance(&self, blocked_stress: Planar, impedance: Planar, guess: f64) -> Response {
        // The secant method on |u| − speed, which is positive at zero and negative far out.
        let mut low = 0.0;
        let mut high = (blocked_stress.abs() + self.old_stress.abs())
            .component_div(&impedance)
            .norm();
        let mut speed = guess.min(high);
        let mut before = None;
        let mut response = self.response(speed);
        for _ in 0..40 {
            let u = (blocked_stress - response.offset).component_div(&(impedance + response.slope));
            let excess = u.norm() - speed;
            let stress_error =
                excess * excess * self.step_stiffness.x * self.compliance_per_speed.x;
            if excess.abs() <= 1e-7 * speed || stress_error < 1e-14 * speed {
                break;
            }
            if excess > 0.0 {
                low = speed;
            } else {
                high = speed;
            }
            let next = match before.replace((speed, excess, response)) {
                Some((last, last_excess, last_response)) => {
                    // Near the root, the response is as good as straight between the last two speeds.
                    let back = excess / (excess - last_excess);
                    if (excess * last_excess).abs() < 1e-5 * speed * speed && back.abs() < 0.5 {
                        return response.towards(last_response, back);
                    }
                    speed + back * (last - speed)
                }
                None => speed + excess,
            };
            speed = if next > low && next < high {
                next
            } else if low > 0.0 {
                (low * high).sqrt()
            } else {
                0.25 * high
            };
            response = self.response(speed);
        }
        response
    }

    /// The part of the whole `stress` that is in the springs, at the slip velocity `u`.
    pub fn spring_stress(&self, stress: Planar, u: Planar) -> Planar {
        let unloading_rate = self.compliance_per_speed.component_mul(&stress) * u.norm() - u;
        stress + self.damping.component_mul(&unloading_rate)
    }
}
