//! From slips to velocities. The article writes its equations over travelled distance; over time
//! they also hold at standstill, in reverse and on a locked wheel.

use super::parameters::{Kinematics, Parameters};
use super::signals::Inputs;

/// Speeds (m/s) and rates (rad/s) saturate here, far beyond any machine, so that no product overflows.
const FASTEST: f64 = 1e6;
/// Loads (N) saturate here, likewise.
pub(crate) const HEAVIEST: f64 = 1e12;
/// The friction scale is kept within this factor of 1. Below it, the road gives no force at all.
const SCALE_SPAN: f64 = 1e9;
/// The patch and the bristle follow the load between these multiples of the nominal load.
const LOAD_RATIOS: (f64, f64) = (1e-3, 4.0);
/// The share of `low_speed` from which tread that rolls is plain FrBD.
const CREEPING: f64 = 0.1;

/// The state of motion of the patch at one instant, in the contact frame.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Motion {
    /// w, in m/s. The rigid velocity at x is −w − Ω J x, with J(x, y) = (−y, x).
    pub slip: [f64; 2],
    /// Ω, in rad/s.
    pub spin: f64,
    /// The velocity of the tread at the origin, in m/s.
    pub transport: [f64; 2],
    /// Ω1, in rad/s. The tread at x moves at `transport` − Ω1 J x.
    pub transport_spin: f64,
    /// Ω2, in rad/s. A deflection z adds −Ω2 J z to the rigid velocity.
    pub frame_spin: f64,
    /// Fz, in N, and zero where the contact is open.
    pub load: f64,
    /// The factor s on the friction matrix, from the road and the load.
    pub friction: f64,
    /// The half-axes of the patch, in m.
    pub size: [f64; 2],
    /// The roots of the factors that the load puts on the bristle along x and y.
    pub stiffening: [f64; 2],
    /// How far the carcass's low-speed damping acts: 1 at rest and 0 from `low_speed` on.
    pub slowness: f64,
    /// How far the tread sticks and is damped. It is the slowness, but ends at [`CREEPING`] for the rolling speed.
    pub stillness: f64,
}

/// A velocity saturated at [`FASTEST`], and zero where it is so small that its powers would be denormal.
pub(crate) fn tamed(velocity: f64) -> f64 {
    if velocity.abs() < 1e-40 { 0.0 } else { velocity.clamp(-FASTEST, FASTEST) }
}

fn power(base: f64, exponent: f64) -> f64 {
    match exponent {
        0.0 => 1.0,
        0.5 => base.sqrt(),
        _ => base.powf(exponent),
    }
}

/// 1 up to a quarter of the `limit`, and a smooth step from there to 0 at the limit.
fn fade(speed: f64, limit: f64) -> f64 {
    let nearness = ((1.0 - speed / limit) / 0.75).clamp(0.0, 1.0);
    nearness * nearness * (3.0 - 2.0 * nearness)
}

impl Motion {
    pub fn new(p: &Parameters, inputs: &Inputs) -> Self {
        let rolling = tamed(inputs.rolling_speed);
        let rate = |slip: f64, velocity: f64| tamed(rolling.abs() * slip + velocity);
        let slip = [rate(inputs.slip_x, inputs.slip_velocity_x), rate(inputs.slip_y, inputs.slip_velocity_y)];
        let load = inputs.fz.clamp(0.0, HEAVIEST);
        let ratio = (load / p.fz_nominal).max(1e-30);
        let size_ratio = ratio.clamp(LOAD_RATIOS.0, LOAD_RATIOS.1);
        let friction = inputs.friction_scale * power(ratio, p.mu_load_exponent);

        let spin = rate(inputs.spin, inputs.spin_rate);
        let speed = rolling.abs().max((slip[0] * slip[0] + slip[1] * slip[1]).sqrt()).max(spin.abs() * p.a.max(p.b));
        let slowness = fade(speed, p.low_speed);

        let mut motion = Self {
            slip,
            spin,
            transport: [-rolling, 0.0],
            transport_spin: 0.0,
            frame_spin: 0.0,
            load,
            friction: friction.clamp(1.0 / SCALE_SPAN, SCALE_SPAN),
            size: [p.a * power(size_ratio, p.a_load_exponent), p.b * power(size_ratio, p.b_load_exponent)],
            stiffening: [p.k_load_exponent_x, p.k_load_exponent_y].map(|exponent| power(size_ratio, 0.5 * exponent)),
            slowness,
            stillness: slowness * fade(rolling.abs(), CREEPING * p.low_speed),
        };
        if p.kinematics != Kinematics::Standard {
            let (sin, cos) = inputs.rolling_direction.sin_cos();
            motion.transport = [tamed(-rolling * cos), tamed(-rolling * sin)];
            motion.transport_spin = rate(inputs.transport_spin, inputs.transport_spin_rate);
            motion.frame_spin = rate(inputs.frame_spin, inputs.frame_spin_rate);
        }
        motion
    }

    /// Whether the road has no friction at all.
    pub fn is_frictionless(&self) -> bool {
        self.friction <= 1.0 / SCALE_SPAN
    }

    /// The speed of the tread at the origin, in m/s.
    pub fn speed(&self) -> f64 {
        let [x, y] = self.transport;
        (x * x + y * y).sqrt()
    }

    /// The motion a `share` of the way from this one to `end`.
    pub fn towards(&self, end: &Self, share: f64) -> Self {
        let mix = |from: f64, to: f64| to + (from - to) * (1.0 - share);
        let pair = |from: [f64; 2], to: [f64; 2]| [mix(from[0], to[0]), mix(from[1], to[1])];
        Self {
            slip: pair(self.slip, end.slip),
            spin: mix(self.spin, end.spin),
            transport: pair(self.transport, end.transport),
            transport_spin: mix(self.transport_spin, end.transport_spin),
            frame_spin: mix(self.frame_spin, end.frame_spin),
            load: mix(self.load, end.load),
            friction: mix(self.friction, end.friction),
            size: pair(self.size, end.size),
            stiffening: pair(self.stiffening, end.stiffening),
            slowness: mix(self.slowness, end.slowness),
            stillness: mix(self.stillness, end.stillness),
        }
    }
}
