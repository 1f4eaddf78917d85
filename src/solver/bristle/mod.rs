//! One bristle over one substep:
//!
//! ```text
//! dz/dt = −G(q) f − vr        f = C0 dz/dt + Σ d y        dy/dt = d · dz/dt − λ y
//! ```
//!
//! The state is one number y for each mode; see [`crate::model::rheology`]. [`friction`] gives G,
//! [`linearisation`] freezes it over the substep, and [`step`] solves the linear system that is
//! left, with the coefficients of [`modes`] and the approximation in [`exponential`].
//! A bristle with a [`knee`] is not linear, and has a step of its own.

pub(crate) mod exponential;
pub(crate) mod friction;
pub(crate) mod instant;
pub(crate) mod knee;
pub(crate) mod linearisation;
pub(crate) mod modes;
pub(crate) mod step;

use self::exponential::{ONE_PAIR, ONE_PAIR_REACH, TWO_PAIRS};
use self::friction::Friction;
use self::instant::{Instant, low_speed_share, with_low_speed_damping};
use self::knee::Knee;
use self::modes::Modes;
use crate::model::algebra::{Symmetric2, Vec2};
use crate::model::motion::Motion;
use crate::model::number::{Arithmetic, Number, Takes};
use crate::model::parameters::{Kinematics, Parameters};
use crate::model::rheology::ModalForm;
use crate::simd::{Real, Scalar, TINY};

/// The unit of the ranges in [`Bristle::is_moderate`].
const MODERATE: f64 = 1e3;

/// The equations that all bristles of a tread obey.
#[derive(Clone, Debug)]
pub(crate) struct Bristle {
    pub modes: Modes,
    pub friction: Friction,
    pub knee: Option<Knee>,
    /// Whether the friction feels the deflection: q = vr rather than v.
    pub semilinear: bool,
    pub deformed_moment: bool,
    /// In s.
    low_speed_damping: f64,
    /// The largest rate times the substep for which one pair of poles will do.
    one_pair_reach: f64,
    /// The turn of the frame, in rad, up to which a substep holds the deflection in Ω2 J z. The error is half of it.
    pub slight_turn: f64,
}

/// The place of some cells' states in memory: one field for each mode.
#[derive(Clone, Copy)]
pub(crate) struct States {
    pub start: usize,
    pub stride: usize,
}

impl States {
    #[inline(always)]
    pub fn of(self, mode: usize) -> usize {
        self.start + mode * self.stride
    }

    /// The states that lie so many `cells` further on.
    #[inline(always)]
    pub fn shifted(self, cells: isize) -> Self {
        Self {
            start: self.start.wrapping_add_signed(cells),
            ..self
        }
    }
}

/// The motion at the two nodes of a substep.
#[derive(Clone, Copy)]
pub(crate) struct Nodes<'a> {
    /// A third of the way through.
    pub early: &'a Motion,
    pub end: &'a Motion,
}

impl Bristle {
    pub fn new(p: &Parameters, form: &ModalForm) -> Self {
        Self {
            modes: Modes::new(form),
            friction: Friction::new(p),
            knee: Knee::new(p),
            semilinear: p.kinematics == Kinematics::Semilinear,
            deformed_moment: p.deformed_moment,
            slight_turn: 2e-3 / p.resolution,
            one_pair_reach: ONE_PAIR_REACH / p.resolution.max(1.0).sqrt(),
            low_speed_damping: p.low_speed_damping,
        }
    }

    /// Whether x and y must be solved together. That is rare and its code is large, so it has no copy for one pair of poles.
    #[inline(always)]
    pub fn is_coupled(&self) -> bool {
        self.modes.coupled || self.friction.coupled
    }

    /// Readies the modes for a substep of `duration` seconds, with the cheapest exponential that will do.
    pub fn prepare(&mut self, Nodes { early, end }: Nodes, duration: f64) {
        self.modes.adapt(end);
        if self.knee.is_some() {
            self.modes.prepare_for_knee(duration);
            return;
        }
        let mut compliance = self.friction.max_sliding_compliance(end);
        if !std::ptr::eq(early, end) {
            compliance = compliance.max(self.friction.max_sliding_compliance(early));
        }
        let fastest_rate = compliance * self.modes.max_stiffness + self.modes.max_relaxation_rate;
        let exponential = if fastest_rate * duration <= self.one_pair_reach && !self.is_coupled() {
            &ONE_PAIR
        } else {
            &TWO_PAIRS
        };
        self.modes.prepare(duration, exponential);
    }

    /// Whether every number of a substep of `duration` seconds stays well within the range and the digits of single precision.
    pub fn is_moderate(&mut self, motion: &Motion, duration: f64) -> bool {
        self.modes.adapt(motion);
        let Modes {
            max_stiffness,
            damper,
            ..
        } = self.modes;
        let impedance = max_stiffness * duration + damper.xx + damper.yy;
        self.friction.is_moderate(motion)
            && motion.sticking_factor == 0.0
            && self.friction.max_sliding_compliance(motion) * impedance < MODERATE
            && (1.0 / MODERATE..MODERATE * MODERATE * MODERATE).contains(&max_stiffness)
            && (1.0 / (MODERATE * MODERATE * MODERATE)..MODERATE).contains(&duration)
    }

    /// C0 with the low-speed damping, in s/m.
    pub fn damper(&self, motion: &Motion) -> Symmetric2 {
        with_low_speed_damping(
            self.modes.damper,
            self.modes.spring,
            self.low_speed_damping,
            motion,
        )
    }

    /// The share of [`Bristle::damper`] that is low-speed damping.
    pub fn low_speed_share(&self, motion: &Motion) -> f64 {
        low_speed_share(self.modes.damper, self.damper(motion))
    }

    /// Its equations in this `motion`.
    pub fn at<'a>(&'a self, motion: &'a Motion) -> Instant<'a, f64> {
        Instant {
            motion,
            friction: &self.friction.law,
            coefficients: self.friction.law.at(motion),
            knee: self.knee.map(|knee| knee.exponents),
            damper: self.damper(motion),
            low_speed_share: self.low_speed_share(motion),
        }
    }

    /// Rescales states from the stiffness scale `before` to that of `motion`, so that bristles keep their
    /// deflection as far as they stick and static friction allows. States that kept their energy
    /// instead would shift the deflection in each swing of the load, and a parked wheel would creep.
    pub fn hold_deflection(
        &mut self,
        before: Vec2,
        motion: &Motion,
        memory: &mut [f64],
        states: States,
    ) {
        let after = motion.stiffness_scale;
        self.modes.adapt(motion);
        let growth = Vec2::new((after.x / before.x).ln(), (after.y / before.y).ln());
        for (index, mode) in self.modes.list.iter().enumerate() {
            let factor = (motion.sticking_factor * mode.weighted_mean(growth)).exp();
            memory[states.of(index)..states.of(index + 1)]
                .iter_mut()
                .for_each(|state| *state *= factor);
        }

        // No stress may pass the static friction.
        let zero = Scalar(0.0);
        let at_rest = self.friction.law.at(motion).matrix::<_, false>(
            Vec2::both(zero),
            zero + TINY,
            zero + 1.0,
        );
        for start in states.start..states.of(1) {
            let cell = States { start, ..states };
            let utilisation = at_rest
                .utilisation(self.spring_stress(zero, memory, cell))
                .0;
            if utilisation > 1.0 {
                (0..self.modes.list.len()).for_each(|mode| memory[cell.of(mode)] /= utilisation);
            }
        }
    }

    /// The deflection z, in m, from the states of the two modes of the static spring.
    #[inline(always)]
    pub fn deflection<R: Real>(&self, zero: R, memory: &[f64], states: States) -> Vec2<R> {
        let first = zero.load(memory, states.of(0));
        let second = zero.load(memory, states.of(1));
        let factors = &self.modes.to_deflection;
        Vec2::new(
            first.mul_add(factors.xx, second * factors.xy),
            second * factors.yy,
        )
    }

    /// The stress of the springs, fs = Σ d y, per unit of pressure.
    #[inline(always)]
    pub fn spring_stress<R: Real>(&self, zero: R, memory: &[f64], states: States) -> Vec2<R> {
        let mut stress = Vec2::both(zero);
        for (index, mode) in self.modes.list.iter().enumerate() {
            stress = stress.add_along(zero.load(memory, states.of(index)), mode.direction);
        }
        stress
    }
}

/// A state that has decayed to nothing as zero, before it can become denormal and slow. The host's
/// floating-point mode is not touched.
#[inline(always)]
fn flushed<R: Real>(state: R) -> R {
    state + R::PRECISION.flusher - R::PRECISION.flusher
}

/// The whole stress fs − C0 vr of a bristle whose tip does not slide.
#[inline(always)]
pub(crate) fn stuck_stress<N: Number, R: Arithmetic + Takes<N>>(
    damper: Symmetric2<N>,
    springs: Vec2<R>,
    vr: Vec2<R>,
) -> Vec2<R> {
    Vec2::new(
        vr.x.mul_add(-damper.xx, vr.y.mul_add(-damper.xy, springs.x)),
        vr.y.mul_add(-damper.yy, vr.x.mul_add(-damper.xy, springs.y)),
    )
}

/// The whole stress f = (I + C0 G)⁻¹ (fs − C0 vr) of a bristle with a damper in branch 0.
#[inline(always)]
pub(crate) fn damped_stress<N: Number, R: Arithmetic + Takes<N>>(
    damper: Symmetric2<N>,
    g: &Symmetric2<R>,
    springs: Vec2<R>,
    vr: Vec2<R>,
) -> Vec2<R> {
    let stuck = stuck_stress(damper, springs, vr);

    // The columns of I + C0 G.
    let damper = Symmetric2::splat(vr.x, damper);
    let mut first = damper.times(Vec2::new(g.xx, g.xy));
    let mut second = damper.times(Vec2::new(g.xy, g.yy));
    first.x = first.x + 1.0;
    second.y = second.y + 1.0;

    let per_determinant = (first.x * second.y - second.x * first.y).recip();
    Vec2::new(
        second.y * stuck.x - second.x * stuck.y,
        first.x * stuck.y - first.y * stuck.x,
    ) * per_determinant
}
