//! From slips to velocities. The article writes its equations over travelled distance; over time
//! they also hold at standstill, in reverse and on a locked wheel.
//!
//! ```text
//! w = V (slip_x, slip_y) + (slip_velocity_x, slip_velocity_y)        Ω = V spin + spin_rate
//! ```

use super::algebra::Vec2;
use super::number::Number;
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
pub(crate) struct Factors<N = f64> {
    pub friction: Vec2<N>,
    pub stiffness: Vec2<N>,
    pub time_shift: N,
}

impl<N: Number> Factors<N> {
    #[inline]
    pub fn none() -> Self {
        Self {
            friction: Vec2::both(N::from(1.0)),
            stiffness: Vec2::both(N::from(1.0)),
            time_shift: N::default(),
        }
    }
}

/// The state of motion of the patch at one instant, in the contact frame.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Motion<N = f64> {
    /// w, in m/s. The rigid velocity at x is −w − Ω J x, with J(x, y) = (−y, x).
    pub slip_velocity: Vec2<N>,
    /// Ω, in rad/s.
    pub spin_rate: N,
    /// The velocity of the tread at the origin, in m/s.
    pub tread_velocity: Vec2<N>,
    /// Ω1, in rad/s. The tread at x moves at `tread_velocity` − Ω1 J x.
    pub transport_spin_rate: N,
    /// Ω2, in rad/s. A deflection z adds −Ω2 J z to the rigid velocity.
    pub frame_spin_rate: N,
    /// Fz, in N, and zero where the contact is open.
    pub load: N,
    /// The factor s on the friction matrix, from the road and the load.
    pub friction_scale: N,
    /// The diagonal D with which the load turns the friction matrix into D M D.
    pub friction_axis_scale: Vec2<N>,
    /// Of the patch, in m.
    pub half_axes: Vec2<N>,
    /// The diagonal S with which the load turns each stiffness K of the bristle into S K S.
    pub stiffness_scale: Vec2<N>,
    /// The natural logarithms of the factors on the relaxation times, and on `v_stribeck`.
    pub time_shift: N,
    pub stribeck_shift: N,
    /// The pressure is multiplied by 1 plus this times x/a.
    pub pressure_skew: N,
    /// The signed rolling speed times `belt_compliance`, in 1/(N s).
    pub belt_rate: N,
    /// How far the carcass's low-speed damping acts: 1 at rest and 0 from `low_speed` on.
    pub low_speed_factor: N,
    /// How far the tread sticks and is damped. It is the low-speed factor, but ends at a lower rolling speed.
    pub sticking_factor: N,
}

/// A speed within ±[`MAX_SPEED`], and zero where it is so small that its powers would be denormal.
#[inline]
pub(crate) fn saturated_speed<N: Number>(speed: N) -> N {
    match speed.known() {
        Some(speed) if speed.abs() < 1e-40 => N::default(),
        _ => speed.saturate(-MAX_SPEED, MAX_SPEED),
    }
}

/// A `load` from zero to [`MAX_LOAD`].
#[inline]
pub(crate) fn bounded_load<N: Number>(load: N) -> N {
    load.max(0.0).saturate(0.0, MAX_LOAD)
}

/// exp(x), at no cost for a load law that is switched off.
#[inline]
pub(crate) fn growth<N: Number>(x: N) -> N {
    if x.is(0.0) { N::from(1.0) } else { x.exp() }
}

/// 1 up to a quarter of the `limit`, and a smooth step from there to 0 at the limit.
#[inline]
pub(crate) fn fade<N: Number>(speed: N, limit: N) -> N {
    if speed.reaches(limit) {
        return N::default();
    }
    ((-(speed / limit) + 1.0) / 0.75).smooth_step()
}

/// The logarithm of the load over the nominal load: as it is, within the span of the laws for size and
/// stiffness, and within that of the refined laws. It is zero where no law needs it.
#[derive(Default)]
struct LogLoad<N = f64> {
    whole: N,
    bounded: N,
    refined: N,
}

impl<N: Number> LogLoad<N> {
    #[inline(always)]
    fn new(p: &Parameters<N>, load: N) -> Self {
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
        let bits = |law: &N| law.known().map_or(1, |law| law.to_bits() << 1);
        if laws.iter().fold(0, |any, law| any | bits(law)) == 0 {
            return Self::default();
        }
        Self::of((load / p.fz_nominal).max(1e-30).ln())
    }

    #[inline]
    fn of(whole: N) -> Self {
        Self {
            whole,
            bounded: whole.clamp(MIN_LOAD_RATIO.ln(), MAX_LOAD_RATIO.ln()),
            refined: whole.clamp(-REFINED_LOAD_SPAN.ln(), REFINED_LOAD_SPAN.ln()),
        }
    }

    #[inline(always)]
    fn friction_axis_scale(&self, p: &Parameters<N>) -> Vec2<N> {
        (Vec2::new(p.mu_load_exponent_x, p.mu_load_exponent_y) * (self.refined * 0.5)).map(growth)
    }

    #[inline(always)]
    fn stiffness_scale(&self, p: &Parameters<N>) -> Vec2<N> {
        let exponents = Vec2::new(p.k_load_exponent_x, p.k_load_exponent_y);
        let curvatures = Vec2::new(p.k_load_curvature_x, p.k_load_curvature_y);
        (exponents * (self.bounded * 0.5) + curvatures * (self.refined * 0.5 * self.refined))
            .map(growth)
    }

    #[inline(always)]
    fn laws(&self, p: &Parameters<N>) -> LoadLaws<N> {
        LoadLaws {
            length: growth(p.a_load_exponent * self.bounded),
            stiffness_scale: self.stiffness_scale(p),
        }
    }
}

/// The logarithm of the `load` over the nominal load, within the span of the refined laws.
pub(crate) fn refined_log_load<N: Number>(p: &Parameters<N>, load: N) -> N {
    (load / p.fz_nominal)
        .clamp(1.0 / REFINED_LOAD_SPAN, REFINED_LOAD_SPAN)
        .ln()
}

/// [`Motion::friction_axis_scale`] under this `load`.
pub(crate) fn friction_axis_scale(p: &Parameters, load: f64) -> Vec2 {
    LogLoad::new(p, load).friction_axis_scale(p)
}

/// How the patch and its bristles follow the load. Both are 1 at the nominal load.
pub(crate) struct LoadLaws<N> {
    /// The factor on a.
    pub length: N,
    /// As [`Motion::stiffness_scale`].
    pub stiffness_scale: Vec2<N>,
}

impl<N: Number> LoadLaws<N> {
    /// At this logarithm of the load over the nominal load.
    pub fn new(p: &Parameters<N>, log_load: N) -> Self {
        LogLoad::of(log_load).laws(p)
    }

    /// That logarithm under a `load`, within the span of these laws.
    pub fn log_load(p: &Parameters<N>, load: N) -> N {
        LogLoad::new(p, load).bounded
    }
}

impl<N: Number> Motion<N> {
    #[inline(never)]
    pub fn new(p: &Parameters<N>, inputs: &Inputs<N>) -> Self {
        Self::with_factors(p, inputs, None)
    }

    #[inline(always)]
    pub fn with_factors(
        p: &Parameters<N>,
        inputs: &Inputs<N>,
        factors: Option<&Factors<N>>,
    ) -> Self {
        // The slips over distance become rates.
        let rolling_speed = saturated_speed(inputs.rolling_speed);
        let rate = |slip: N, added: N| saturated_speed(rolling_speed.abs() * slip + added);
        let slip_velocity = Vec2::new(
            rate(inputs.slip_x, inputs.slip_velocity_x),
            rate(inputs.slip_y, inputs.slip_velocity_y),
        );
        let spin_rate = rate(inputs.spin, inputs.spin_rate);

        // The load laws.
        let load = bounded_load(inputs.fz);
        let log_load = LogLoad::new(p, load);
        let mut friction_scale =
            inputs.friction_scale * growth(p.mu_load_exponent * log_load.whole);
        if !p.friction_decay.is(0.0) {
            friction_scale = friction_scale / (p.friction_decay * slip_velocity.length() + 1.0);
        }

        let (zero, laws) = (N::default(), log_load.laws(p));
        let mut low_speed_factor = zero;
        if !rolling_speed.abs().reaches(p.low_speed) {
            let speed = rolling_speed
                .abs()
                .max(slip_velocity.length())
                .max(spin_rate.abs() * p.a.max(p.b));
            low_speed_factor = fade(speed, p.low_speed);
        }

        let mut motion = Self {
            slip_velocity,
            spin_rate,
            tread_velocity: Vec2::new(-rolling_speed, zero),
            transport_spin_rate: zero,
            frame_spin_rate: zero,
            load,
            friction_scale: friction_scale.clamp(1.0 / FRICTION_SCALE_SPAN, FRICTION_SCALE_SPAN),
            friction_axis_scale: log_load.friction_axis_scale(p),
            pressure_skew: zero,
            belt_rate: zero,
            half_axes: Vec2::new(
                p.a * laws.length,
                p.b * growth(p.b_load_exponent * log_load.bounded),
            ),
            stiffness_scale: laws.stiffness_scale,
            time_shift: zero,
            stribeck_shift: zero,
            low_speed_factor,
            sticking_factor: low_speed_factor
                * fade(rolling_speed.abs(), p.low_speed * STICKING_SPEED_SHARE),
        };
        if p.shape != Shape::Point {
            motion.belt_rate = saturated_speed(rolling_speed * p.belt_compliance);
        }
        if !p.pressure_skew.is(0.0) {
            motion.pressure_skew = p.pressure_skew * rolling_speed
                / Vec2::new(rolling_speed, N::from(SKEW_SPEED)).length();
        }
        if p.kinematics != Kinematics::Standard {
            let (sin, cos) = inputs.rolling_direction.sin_cos();
            motion.tread_velocity = (Vec2::new(cos, sin) * -rolling_speed).map(saturated_speed);
            motion.transport_spin_rate = rate(inputs.transport_spin, inputs.transport_spin_rate);
            motion.frame_spin_rate = rate(inputs.frame_spin, inputs.frame_spin_rate);
        }
        if !p.stribeck_speed_exponent.is(0.0) {
            // The speed is that of the tread or of the road, whichever is higher.
            let road = Vec2::new(rolling_speed - slip_velocity.x, slip_velocity.y);
            let square = (road.x * road.x + road.y * road.y).max(rolling_speed * rolling_speed);
            let floor = STRIBECK_FLOOR_SPEED * STRIBECK_FLOOR_SPEED;
            let ratio = (square + floor) / (p.speed_nominal * p.speed_nominal + floor);
            motion.stribeck_shift = p.stribeck_speed_exponent * 0.5 * ratio.ln();
        }
        if !(p.combined_grip_x.is(0.0) && p.combined_grip_y.is(0.0)) {
            let Vec2 { x, y } = slip_velocity;
            let slight = (rolling_speed.abs() + SLIGHT_SPEED) * SLIGHT_SLIP;
            let mixture = x * 2.0 * y / (x * x + y * y + slight * slight);
            let scale = Vec2::new(p.combined_grip_x, p.combined_grip_y)
                .map(|gain| (gain * (mixture * mixture) + 1.0).sqrt());
            motion.friction_axis_scale = motion.friction_axis_scale.each_times(scale);
        }
        if let Some(factors) = factors {
            let root = |factor: Vec2<N>| factor.map(N::sqrt);
            motion.friction_axis_scale = motion
                .friction_axis_scale
                .each_times(root(factors.friction));
            motion.stiffness_scale = motion.stiffness_scale.each_times(root(factors.stiffness));
            motion.time_shift = factors.time_shift;
        }
        if !p.creep_gain.is(0.0) && !motion.is_frictionless() {
            // With a copy for this rare call, the motion need not lie in memory.
            let factor = super::creep::friction_factor(p, &{ motion });
            motion.friction_scale = motion.friction_scale * motion.grips().if_positive(factor, 1.0);
        }
        motion
    }

    /// Whether the road has no friction at all.
    pub fn is_frictionless(&self) -> bool {
        N::from(1.0 / FRICTION_SCALE_SPAN).reaches(self.friction_scale)
    }

    /// 0 there, and else 1.
    pub fn grips(&self) -> N {
        (self.friction_scale - 1.0 / FRICTION_SCALE_SPAN).if_positive(1.0, 0.0)
    }

    /// The speed of the tread at the origin, in m/s.
    pub fn tread_speed(&self) -> N {
        self.tread_velocity.length()
    }
}

impl<N: Copy> Motion<N> {
    /// The same with a function of each of its numbers.
    #[inline(always)]
    pub fn map<M>(&self, map: &mut impl FnMut(N) -> M) -> Motion<M> {
        Motion {
            slip_velocity: self.slip_velocity.map(&mut *map),
            spin_rate: map(self.spin_rate),
            tread_velocity: self.tread_velocity.map(&mut *map),
            transport_spin_rate: map(self.transport_spin_rate),
            frame_spin_rate: map(self.frame_spin_rate),
            load: map(self.load),
            friction_scale: map(self.friction_scale),
            friction_axis_scale: self.friction_axis_scale.map(&mut *map),
            half_axes: self.half_axes.map(&mut *map),
            stiffness_scale: self.stiffness_scale.map(&mut *map),
            time_shift: map(self.time_shift),
            stribeck_shift: map(self.stribeck_shift),
            pressure_skew: map(self.pressure_skew),
            belt_rate: map(self.belt_rate),
            low_speed_factor: map(self.low_speed_factor),
            sticking_factor: map(self.sticking_factor),
        }
    }
}

impl Motion {
    /// A bound on |v| in the patch, in m/s.
    pub fn max_sliding_speed(&self) -> f64 {
        let from_spin = Vec2::new(self.half_axes.y, self.half_axes.x) * self.spin_rate.abs();
        (self.slip_velocity.map(f64::abs) + from_spin).length()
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
