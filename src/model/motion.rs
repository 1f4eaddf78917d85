//! From slips to velocities. The article writes its equations over travelled distance; over time
//! they also hold at standstill, in reverse and on a locked wheel.
//!
//! ```text
//! w = V (slip_x, slip_y) + (slip_velocity_x, slip_velocity_y)        Ω = V spin + spin_rate
//! ```

use super::algebra::Vec2;
use super::parameters::{Kinematics, Parameters, Shape};
use super::signals::Inputs;

/// Speeds (m/s) and rates (rad/s) saturate here, far beyond any machine, so that no product overflows.
const MAX_SPEED: f64 = 1e6;
/// Loads (N) saturate here, likewise.
pub(crate) const MAX_LOAD: f64 = 1e12;
/// The friction scale is kept within this factor of 1. Below it, the road gives no force at all.
const FRICTION_SCALE_SPAN: f64 = 1e9;
/// The patch and the bristle follow the load between these multiples of the nominal load.
const MIN_LOAD_RATIO: f64 = 1e-3;
const MAX_LOAD_RATIO: f64 = 4.0;
/// The refined load laws act between the nominal load over this and the nominal load times this.
const REFINED_LOAD_SPAN: f64 = 4.0;
/// At this rolling speed, in m/s, the skew of the pressure has reached 71 %.
const SKEW_SPEED: f64 = 0.1;
/// Tread stops sticking at a rolling speed of this share of `low_speed`.
const STICKING_SPEED_SHARE: f64 = 0.1;

/// `v_stribeck` follows the speed down to about this, in m/s.
const STRIBECK_FLOOR_SPEED: f64 = 1.5;

/// Slips count as combined from about this size on. It is taken of the rolling speed plus this one, in m/s.
const SLIGHT_SLIP: f64 = 0.01;
const SLIGHT_SPEED: f64 = 1.5;

/// What camber, pressure and temperature do to the tread: factors on its friction and its stiffness along x and y,
/// and the natural logarithm of the factor on its relaxation times.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Factors {
    pub friction: Vec2,
    pub stiffness: Vec2,
    pub time_shift: f64,
}

impl Factors {
    pub const NONE: Self = Self {
        friction: Vec2::new(1.0, 1.0),
        stiffness: Vec2::new(1.0, 1.0),
        time_shift: 0.0,
    };
}

/// The state of motion of the patch at one instant, in the contact frame.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Motion {
    /// w, in m/s. The rigid velocity at x is −w − Ω J x, with J(x, y) = (−y, x).
    pub slip_velocity: Vec2,
    /// Ω, in rad/s.
    pub spin_rate: f64,
    /// The velocity of the tread at the origin, in m/s.
    pub tread_velocity: Vec2,
    /// Ω1, in rad/s. The tread at x moves at `tread_velocity` − Ω1 J x.
    pub transport_spin_rate: f64,
    /// Ω2, in rad/s. A deflection z adds −Ω2 J z to the rigid velocity.
    pub frame_spin_rate: f64,
    /// Fz, in N, and zero where the contact is open.
    pub load: f64,
    /// The factor s on the friction matrix, from the road and the load.
    pub friction_scale: f64,
    /// The diagonal D with which the load turns the friction matrix into D M D.
    pub friction_axis_scale: Vec2,
    /// Of the patch, in m.
    pub half_axes: Vec2,
    /// The diagonal S with which the load turns each stiffness K of the bristle into S K S.
    pub stiffness_scale: Vec2,
    /// The natural logarithms of the factors on the relaxation times, and on `v_stribeck`.
    pub time_shift: f64,
    pub stribeck_shift: f64,
    /// The pressure is multiplied by 1 plus this times x/a.
    pub pressure_skew: f64,
    /// The signed rolling speed times `belt_compliance`, in 1/(N s).
    pub belt_rate: f64,
    /// How far the carcass's low-speed damping acts: 1 at rest and 0 from `low_speed` on.
    pub low_speed_factor: f64,
    /// How far the tread sticks and is damped. It is the low-speed factor, but ends at a lower rolling speed.
    pub sticking_factor: f64,
}

/// A speed within ±[`MAX_SPEED`], and zero where it is so small that its powers would be denormal.
pub(crate) fn saturated_speed(speed: f64) -> f64 {
    if speed.abs() < 1e-40 {
        0.0
    } else {
        speed.clamp(-MAX_SPEED, MAX_SPEED)
    }
}

/// exp(x), at no cost for a load law that is switched off.
pub(crate) fn growth(x: f64) -> f64 {
    if x == 0.0 { 1.0 } else { x.exp() }
}

/// 1 up to a quarter of the `limit`, and a smooth step from there to 0 at the limit.
pub(crate) fn fade(speed: f64, limit: f64) -> f64 {
    if speed >= limit {
        return 0.0;
    }
    let nearness = ((1.0 - speed / limit) / 0.75).min(1.0);
    nearness * nearness * (3.0 - 2.0 * nearness)
}

/// The logarithm of the load over the nominal load: as it is, within the span of the laws for size and
/// stiffness, and within that of the refined laws. It is zero where no law needs it.
#[derive(Default)]
struct LogLoad {
    whole: f64,
    bounded: f64,
    refined: f64,
}

impl LogLoad {
    fn new(p: &Parameters, load: f64) -> Self {
        let laws = [
            p.mu_load_exponent,
            p.mu_load_exponent_x,
            p.mu_load_exponent_y,
            p.a_load_exponent,
            p.b_load_exponent,
            p.k_load_exponent_x,
            p.k_load_exponent_y,
            p.k_load_curvature_x,
            p.k_load_curvature_y,
        ];
        // Without a branch for each law. The shift drops the sign of a zero.
        if laws.iter().fold(0, |any, law| any | law.to_bits() << 1) == 0 {
            return Self::default();
        }
        let whole = (load / p.fz_nominal).max(1e-30).ln();
        Self {
            whole,
            bounded: whole.clamp(MIN_LOAD_RATIO.ln(), MAX_LOAD_RATIO.ln()),
            refined: whole.clamp(-REFINED_LOAD_SPAN.ln(), REFINED_LOAD_SPAN.ln()),
        }
    }

    fn friction_axis_scale(&self, p: &Parameters) -> Vec2 {
        (Vec2::new(p.mu_load_exponent_x, p.mu_load_exponent_y) * (0.5 * self.refined)).map(growth)
    }

    fn stiffness_scale(&self, p: &Parameters) -> Vec2 {
        let exponents = Vec2::new(p.k_load_exponent_x, p.k_load_exponent_y);
        let curvatures = Vec2::new(p.k_load_curvature_x, p.k_load_curvature_y);
        (exponents * (0.5 * self.bounded) + curvatures * (0.5 * self.refined * self.refined))
            .map(growth)
    }
}

/// The logarithm of the `load` over the nominal load, within the span of the refined laws.
pub(crate) fn refined_log_load(p: &Parameters, load: f64) -> f64 {
    (load / p.fz_nominal)
        .clamp(1.0 / REFINED_LOAD_SPAN, REFINED_LOAD_SPAN)
        .ln()
}

/// [`Motion::friction_axis_scale`] under this `load`.
pub(crate) fn friction_axis_scale(p: &Parameters, load: f64) -> Vec2 {
    LogLoad::new(p, load).friction_axis_scale(p)
}

impl Motion {
    pub fn new(p: &Parameters, inputs: &Inputs) -> Self {
        Self::with_factors(p, inputs, None)
    }

    pub fn with_factors(p: &Parameters, inputs: &Inputs, factors: Option<&Factors>) -> Self {
        // The slips over distance become rates.
        let rolling_speed = saturated_speed(inputs.rolling_speed);
        let rate = |slip: f64, added: f64| saturated_speed(rolling_speed.abs() * slip + added);
        let slip_velocity = Vec2::new(
            rate(inputs.slip_x, inputs.slip_velocity_x),
            rate(inputs.slip_y, inputs.slip_velocity_y),
        );
        let spin_rate = rate(inputs.spin, inputs.spin_rate);

        // The load laws.
        let load = inputs.fz.clamp(0.0, MAX_LOAD);
        let log_load = LogLoad::new(p, load);
        let mut friction_scale =
            inputs.friction_scale * growth(p.mu_load_exponent * log_load.whole);
        if p.friction_decay != 0.0 {
            friction_scale /= 1.0 + p.friction_decay * slip_velocity.length();
        }

        let mut low_speed_factor = 0.0;
        if rolling_speed.abs() < p.low_speed {
            let speed = rolling_speed
                .abs()
                .max(slip_velocity.length())
                .max(spin_rate.abs() * p.a.max(p.b));
            low_speed_factor = fade(speed, p.low_speed);
        }

        let mut motion = Self {
            slip_velocity,
            spin_rate,
            tread_velocity: Vec2::new(-rolling_speed, 0.0),
            transport_spin_rate: 0.0,
            frame_spin_rate: 0.0,
            load,
            friction_scale: friction_scale.clamp(1.0 / FRICTION_SCALE_SPAN, FRICTION_SCALE_SPAN),
            friction_axis_scale: log_load.friction_axis_scale(p),
            pressure_skew: 0.0,
            belt_rate: 0.0,
            half_axes: Vec2::new(
                p.a * growth(p.a_load_exponent * log_load.bounded),
                p.b * growth(p.b_load_exponent * log_load.bounded),
            ),
            stiffness_scale: log_load.stiffness_scale(p),
            time_shift: 0.0,
            stribeck_shift: 0.0,
            low_speed_factor,
            sticking_factor: low_speed_factor
                * fade(rolling_speed.abs(), STICKING_SPEED_SHARE * p.low_speed),
        };
        if p.shape != Shape::Point {
            motion.belt_rate = saturated_speed(rolling_speed * p.belt_compliance);
        }
        if p.pressure_skew != 0.0 {
            motion.pressure_skew =
                p.pressure_skew * rolling_speed / Vec2::new(rolling_speed, SKEW_SPEED).length();
        }
        if p.kinematics != Kinematics::Standard {
            let (sin, cos) = inputs.rolling_direction.sin_cos();
            motion.tread_velocity = (Vec2::new(cos, sin) * -rolling_speed).map(saturated_speed);
            motion.transport_spin_rate = rate(inputs.transport_spin, inputs.transport_spin_rate);
            motion.frame_spin_rate = rate(inputs.frame_spin, inputs.frame_spin_rate);
        }
        if p.stribeck_speed_exponent != 0.0 {
            // The speed is that of the tread or of the road, whichever is higher.
            let road = Vec2::new(rolling_speed - slip_velocity.x, slip_velocity.y);
            let square = (road.x * road.x + road.y * road.y).max(rolling_speed * rolling_speed);
            let floor = STRIBECK_FLOOR_SPEED * STRIBECK_FLOOR_SPEED;
            let ratio = (square + floor) / (p.speed_nominal * p.speed_nominal + floor);
            motion.stribeck_shift = 0.5 * p.stribeck_speed_exponent * ratio.ln();
        }
        if p.combined_grip_x != 0.0 || p.combined_grip_y != 0.0 {
            let Vec2 { x, y } = slip_velocity;
            let slight = SLIGHT_SLIP * (rolling_speed.abs() + SLIGHT_SPEED);
            let mixture = (2.0 * x * y / (x * x + y * y + slight * slight)).powi(2);
            let scale = Vec2::new(p.combined_grip_x, p.combined_grip_y)
                .map(|gain| (1.0 + gain * mixture).sqrt());
            motion.friction_axis_scale = motion.friction_axis_scale.each_times(scale);
        }
        if let Some(factors) = factors {
            let root = |factor: Vec2| factor.map(f64::sqrt);
            motion.friction_axis_scale = motion
                .friction_axis_scale
                .each_times(root(factors.friction));
            motion.stiffness_scale = motion.stiffness_scale.each_times(root(factors.stiffness));
            motion.time_shift = factors.time_shift;
        }
        if p.creep_gain != 0.0 && !motion.is_frictionless() {
            motion.friction_scale *= super::creep::friction_factor(p, &motion);
        }
        motion
    }

    /// Whether the road has no friction at all.
    pub fn is_frictionless(&self) -> bool {
        self.friction_scale <= 1.0 / FRICTION_SCALE_SPAN
    }

    /// A bound on |v| in the patch, in m/s.
    pub fn max_sliding_speed(&self) -> f64 {
        let from_spin = Vec2::new(self.half_axes.y, self.half_axes.x) * self.spin_rate.abs();
        (self.slip_velocity.map(f64::abs) + from_spin).length()
    }

    /// The speed of the tread at the origin, in m/s.
    pub fn tread_speed(&self) -> f64 {
        self.tread_velocity.length()
    }

    /// The motion a `share` of the way from this one to `end`.
    pub fn towards(&self, end: &Self, share: f64) -> Self {
        let mix = |from: f64, to: f64| to + (from - to) * (1.0 - share);
        let mix_pair = |from: Vec2, to: Vec2| Vec2::new(mix(from.x, to.x), mix(from.y, to.y));
        Self {
            slip_velocity: mix_pair(self.slip_velocity, end.slip_velocity),
            spin_rate: mix(self.spin_rate, end.spin_rate),
            tread_velocity: mix_pair(self.tread_velocity, end.tread_velocity),
            transport_spin_rate: mix(self.transport_spin_rate, end.transport_spin_rate),
            frame_spin_rate: mix(self.frame_spin_rate, end.frame_spin_rate),
            load: mix(self.load, end.load),
            friction_scale: mix(self.friction_scale, end.friction_scale),
            friction_axis_scale: mix_pair(self.friction_axis_scale, end.friction_axis_scale),
            pressure_skew: mix(self.pressure_skew, end.pressure_skew),
            belt_rate: mix(self.belt_rate, end.belt_rate),
            half_axes: mix_pair(self.half_axes, end.half_axes),
            stiffness_scale: mix_pair(self.stiffness_scale, end.stiffness_scale),
            time_shift: mix(self.time_shift, end.time_shift),
            stribeck_shift: mix(self.stribeck_shift, end.stribeck_shift),
            low_speed_factor: mix(self.low_speed_factor, end.low_speed_factor),
            sticking_factor: mix(self.sticking_factor, end.sticking_factor),
        }
    }
}
