//! The bristle with a knee, an extension of ours:
//!
//! ```text
//! dz/dt = −u^(m − 1) G(q) f − vr        u = |M⁻¹ fs|        m = knee_x + (knee_y − knee_x) qy²/|q|²
//! ```
//!
//! This is not linear in the state, so [`super::step`] does not apply. Each cell crosses the substep
//! in inner steps of the exponential Rosenbrock method exprb32 (Hochbruck, Ostermann and Schweitzer,
//! 2009), with rational functions in place of its φ functions. An inner step may change u by a set
//! amount. One is enough in ordinary driving, and also in full sliding, where u no longer changes.

use super::friction::{rigid_velocity, speed_squared, with_deflection};
use super::linearisation::{Conditions, Path};
use super::modes::DiscreteMode;
use super::{Nodes, States, flushed, stuck_stress};
use crate::model::algebra::{Symmetric2, Vec2};
use crate::model::number::{Arithmetic, Number, Takes};
use crate::model::parameters::{MAX_BRANCHES, Parameters};
use crate::simd::Real;
use crate::simd::algebra::Matrix2;

/// Far beyond the friction limit, u^(m − 1) stops growing at 2 to this power. The stress falls back at once anyway.
const MAX_LOG2_FACTOR: f64 = 10.0;
/// Below this u², it stops falling. Nothing slides there, and a knee near 1 stays near the article's bristle.
const MIN_U_SQUARED: f64 = 1e-5;
/// At resolution 1, the last of this many inner steps takes all that is left of the substep, as a bristle without a knee.
const MAX_INNER_STEPS: f64 = 64.0;
/// A cell that enters the patch may take inner steps that are this much longer. There are few such cells, so
/// their error counts for little. But in a skid they pass the whole knee at once, and would cost the most.
const FRESH_CHANGE_FACTOR: f64 = 2.5;
/// Without frame spin, the equations keep u near or below 1, or below its start value. A result beyond this times
/// that is scaled back. It arises only where the velocity turns round violently within the substep.
const MAX_OVERSHOOT: f64 = 1.25;

/// With W = 1/(1 + γ x), the function φ₁(−x) = (1 − exp(−x))/x is taken as Σ bₖ Wᵏ for k from 1 to 5.
/// That is exact to second order at x = 0 and at infinity, and gives exp(−x) within 0.0033 between.
const GAMMA: f64 = 0.225;
const PHI_1: [f64; 5] = {
    let (fourth, fifth) = (1.3812, -0.7271);
    let sum = 1.0 - GAMMA - fourth - fifth;
    let moment = 0.5 / GAMMA - GAMMA - 4.0 * fourth - 5.0 * fifth;
    [GAMMA, 3.0 * sum - moment, moment - 2.0 * sum, fourth, fifth]
};
/// φ₂(−x) = (1 − φ₁(−x))/x, likewise, within 0.6 %.
const PHI_2: [f64; 5] = {
    let [_, second, third, fourth, fifth] = PHI_1;
    [
        GAMMA,
        GAMMA * (second + third + fourth + fifth),
        GAMMA * (third + fourth + fifth),
        GAMMA * (fourth + fifth),
        GAMMA * fifth,
    ]
};
/// 2 φ₃(−x), exact at x = 0 and at infinity.
const TWICE_PHI_3: [f64; 2] = [GAMMA, 1.0 / 3.0 - GAMMA];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Knee {
    /// m along x and along y.
    pub exponents: Vec2,
    /// An inner step may change u by this over m + 3.5. The figures come from convergence studies.
    max_change: f64,
    max_inner_steps: usize,
}

impl Knee {
    /// Nothing for the article's bristle, whose exponent is 1.
    pub fn new(p: &Parameters) -> Option<Self> {
        let exponents = Vec2::new(p.knee_x, p.knee_y);
        (exponents != Vec2::both(1.0)).then_some(Self {
            exponents,
            max_change: 1.3 / p.resolution.sqrt(),
            max_inner_steps: (MAX_INNER_STEPS * p.resolution.sqrt()) as usize,
        })
    }

    /// m at the sliding velocity `q`.
    #[inline(always)]
    pub fn exponent<R: Real>(&self, q: Vec2<R>) -> R {
        Self::exponent_between(self.exponents, q)
    }

    /// The same for these `exponents` along x and y.
    #[inline(always)]
    pub fn exponent_between<N: Number, R: Arithmetic + Takes<N>>(
        exponents: Vec2<N>,
        q: Vec2<R>,
    ) -> R {
        (q.y * q.y / speed_squared(q)).mul_add(exponents.y - exponents.x, exponents.x)
    }

    /// u^(m − 1).
    #[inline(always)]
    pub fn factor<R: Arithmetic>(u_squared: R, exponent: R) -> R {
        Self::log2_factor(u_squared, exponent).exp2()
    }

    /// Its logarithm to the base 2.
    #[inline(always)]
    pub fn log2_factor<R: Arithmetic>(u_squared: R, exponent: R) -> R {
        (u_squared.max(MIN_U_SQUARED).log2() * exponent.mul_add(0.5, -0.5)).min(MAX_LOG2_FACTOR)
    }

    /// The least factor on G that keeps the whole stress within friction, where the springs have the
    /// utilisation `u` and a tip that stuck would have `stuck`. The low-speed damper must not defeat friction.
    #[inline(always)]
    pub fn least_factor<R: Arithmetic>(u: R, stuck: R) -> R {
        ((stuck - 1.0) / (stuck - u).max(R::TINY)).clamp(0.0, 1.0)
    }
}

/// The equations of some cells over their time inside the patch, which runs from 0 to 1.
/// Unless it is `GENERAL`, the bristle is one uncoupled spring, and neither Ω2 nor sticking acts.
struct Equations<'a, R, const GENERAL: bool> {
    conditions: &'a Conditions<'a>,
    /// That time, in s.
    duration: R,
    /// m.
    exponent: R,
    /// How far an inner step may move u.
    max_change: R,
    /// M⁻², held constant.
    per_friction_squared: Symmetric2<R>,
    /// sqrt(|M q|² + epsilon) at the end, and its change over the time. G is this times M⁻².
    end_speed: R,
    speed_change: R,
    /// vr with the old deflection, likewise.
    end_velocity: Vec2<R>,
    velocity_change: Vec2<R>,
    /// How that speed changes with vr, where q = vr.
    speed_gradient: Vec2<R>,
    /// How far the change of the velocity alone could move u.
    ramp_size: R,
    low_speed_share: f64,
}

/// The right-hand side at one state and time.
struct Rate<R> {
    /// dz/dt, in m/s.
    deflection: Vec2<R>,
    /// M⁻² fs, and u².
    scaled_stress: Vec2<R>,
    u_squared: R,
    /// u^(m − 1), and that times the speed in G.
    factor: R,
    compliance: R,
    /// The derivative of the logarithm of the factor by that of u.
    growth: R,
    /// (I + u^(m − 1) G C0)⁻¹.
    undamping: Matrix2<R>,
}

/// One number for each mode that relaxes.
type PerMode<R> = [R; 2 * MAX_BRANCHES];

/// The linear system of an inner step. A change of the state has two parts: a change of z, which
/// moves every mode by d · z, and a rest for each mode that relaxes.
struct Resolvent<R> {
    /// γ Δt times the derivative of −dz/dt by fs.
    feedback: Matrix2<R>,
    /// (I + feedback Z)⁻¹, with the stiffness Z at the frequency 1/(γ Δt).
    inverse: Matrix2<R>,
}

impl<'a, R: Real, const GENERAL: bool> Equations<'a, R, GENERAL> {
    #[inline(always)]
    fn new(
        knee: &Knee,
        conditions: &'a Conditions<'a>,
        path: &Path<R>,
        z: Vec2<R>,
        stress: Vec2<R>,
    ) -> Self {
        let Conditions {
            bristle,
            motion: Nodes { early, end },
            ..
        } = *conditions;
        let mut early_vr = rigid_velocity(early, path.early);
        let mut end_vr = rigid_velocity(end, path.end);
        let (mut early_q, mut end_q) = (early_vr, end_vr);
        if GENERAL && conditions.frame_turns {
            early_vr = with_deflection(early, early_vr, z);
            end_vr = with_deflection(end, end_vr, z);
            if bristle.semilinear {
                early_q = early_vr;
                end_q = end_vr;
            }
        }
        let exponent = knee.exponent((end_q - early_q).mul_add(0.25, early_q));

        // M is taken where it counts most: half-way if the bristle hardly slides, and at the end if it forgets quickly.
        let duration = path.time_inside * bristle.modes.duration;
        let forgetting = duration * exponent * conditions.forgetting_per_length;
        let towards_early = (forgetting * forgetting)
            .mul_add(speed_squared(end_q) * (1.0 / 9.0), 4.0 / 3.0)
            .recip();
        let square = speed_squared((early_q - end_q).mul_add(towards_early, end_q));
        let coefficients = &conditions.end_coefficients;
        let friction =
            coefficients.matrix::<R, false>(end_q, square, coefficients.stribeck(square).value);

        let mut end_speed = coefficients.weighted_speed(Self::product(&friction.m, end_q));
        let mut early_speed = coefficients.weighted_speed(Self::product(&friction.m, early_q));
        let mut speed_gradient = Vec2::both(duration.splat(0.0));
        if GENERAL && conditions.frame_turns && bristle.semilinear {
            speed_gradient = friction.m.times(friction.m.times(end_q)) * end_speed.recip();
        }
        if GENERAL && conditions.sticks {
            let presliding = conditions.presliding_factor(&friction, end_vr, stress);
            end_speed = end_speed * presliding;
            early_speed = early_speed * presliding;
            speed_gradient = speed_gradient * presliding;
        }
        let velocity_change = (end_vr - early_vr) * 1.5;
        let per_friction_squared = if GENERAL {
            friction.inverse_squared()
        } else {
            friction.inverse_squared_if_diagonal()
        };
        let ramp_speed = Self::norm(&per_friction_squared, velocity_change);
        Self {
            conditions,
            ramp_size: ramp_speed * path.time_inside * bristle.modes.step_stiffness.larger(),
            low_speed_share: if GENERAL {
                bristle.low_speed_share(end)
            } else {
                0.0
            },
            duration,
            exponent,
            max_change: path
                .old_share
                .mul_add(1.0 - FRESH_CHANGE_FACTOR, FRESH_CHANGE_FACTOR)
                * knee.max_change
                / (exponent + 3.5),
            per_friction_squared,
            end_speed,
            speed_change: ((end_speed - early_speed) * 1.5).min(end_speed),
            end_velocity: end_vr,
            velocity_change,
            speed_gradient,
        }
    }

    /// The modes that relax.
    #[inline(always)]
    fn modes(&self) -> &'a [DiscreteMode] {
        if GENERAL {
            &self.conditions.bristle.modes.list[2..]
        } else {
            &[]
        }
    }

    #[inline(always)]
    fn is_damped(&self) -> bool {
        GENERAL && self.conditions.damper != Symmetric2::default()
    }

    /// A symmetric matrix times a vector.
    #[inline(always)]
    fn product(matrix: &Symmetric2<R>, v: Vec2<R>) -> Vec2<R> {
        if GENERAL {
            matrix.times(v)
        } else {
            Vec2::new(matrix.xx * v.x, matrix.yy * v.y)
        }
    }

    /// The length of a vector in the metric of a positive `matrix`.
    #[inline(always)]
    fn norm(matrix: &Symmetric2<R>, v: Vec2<R>) -> R {
        let square = v.dot(Self::product(matrix, v));
        if GENERAL { square.max(0.0) } else { square }.sqrt()
    }

    /// u² at the spring stress fs.
    #[inline(always)]
    fn u_squared(&self, stress: Vec2<R>) -> R {
        stress.dot(Self::product(&self.per_friction_squared, stress))
    }

    /// −Ω2 J z.
    #[inline(always)]
    fn frame_velocity(&self, z: Vec2<R>) -> Vec2<R> {
        with_deflection(self.conditions.motion.end, Vec2::both(z.x.splat(0.0)), z)
    }

    /// The rate at the spring stress fs, `remaining` before the end, when z has `moved` so far.
    /// Unless `has_knee`, the factor on G is 1.
    #[inline(always)]
    fn rate(&self, stress: Vec2<R>, moved: Vec2<R>, remaining: R, has_knee: bool) -> Rate<R> {
        let mut speed = self.speed_change.mul_add(-remaining, self.end_speed);
        let mut velocity = self.velocity_change.mul_add(-remaining, self.end_velocity);
        if GENERAL && self.conditions.frame_turns {
            velocity = velocity + self.frame_velocity(moved);
            speed = (speed + self.speed_gradient.dot(self.frame_velocity(moved))).max(0.0);
        }
        let scaled_stress = Self::product(&self.per_friction_squared, stress);
        let u_squared = stress.dot(scaled_stress).max(R::TINY);
        let (mut factor, mut growth) = (speed.splat(1.0), speed.splat(0.0));
        if has_knee {
            factor = Knee::factor(u_squared, self.exponent);
            growth =
                (-factor + 0.999 * MAX_LOG2_FACTOR.exp2()).if_positive(self.exponent - 1.0, 0.0);
        }
        if GENERAL && self.low_speed_share > 0.0 {
            let stuck = stuck_stress(self.conditions.damper, stress, velocity);
            let stuck = stuck
                .dot(self.per_friction_squared.times(stuck))
                .max(0.0)
                .sqrt();
            let least = Knee::least_factor(u_squared.sqrt(), stuck) * self.low_speed_share;
            growth = (least - factor).if_positive(0.0, growth);
            factor = factor.max(least);
        }
        let compliance = factor * speed;
        let mut deflection =
            scaled_stress.mul_add(-compliance, Vec2::new(-velocity.x, -velocity.y));
        let mut undamping = Matrix2::identity(speed);
        if self.is_damped() {
            let damper = Symmetric2::splat(speed, self.conditions.damper);
            undamping = Matrix2::from(self.per_friction_squared * compliance)
                .times_symmetric(&damper)
                .plus_identity()
                .inverse();
            deflection = undamping.times(deflection);
        }
        Rate {
            deflection,
            scaled_stress,
            u_squared,
            factor,
            growth,
            compliance,
            undamping,
        }
    }

    /// The whole stress f = fs + C0 dz/dt.
    #[inline(always)]
    fn whole_stress(&self, stress: Vec2<R>, rate: &Rate<R>) -> Vec2<R> {
        stress + Symmetric2::splat(stress.x, self.conditions.damper).times(rate.deflection)
    }

    /// The derivatives of −dz/dt by fs, and of dz/dt by the time, for an inner `step` of so many seconds.
    #[inline(always)]
    fn derivatives(&self, stress: Vec2<R>, rate: &Rate<R>, step: R) -> (Matrix2<R>, Vec2<R>) {
        let per_u_squared = rate.u_squared.max(MIN_U_SQUARED).recip();
        let mut growth = rate.growth * per_u_squared * rate.compliance;
        let mut scaled_whole = rate.scaled_stress;
        if self.is_damped() {
            // The true derivative has f in place of one fs. It is negative or unbounded near u = 0, so only a part is taken.
            scaled_whole = self
                .per_friction_squared
                .times(self.whole_stress(stress, rate));
            growth = growth * (scaled_whole.dot(stress) * per_u_squared).clamp(0.0, 8.0);
        }
        let mut by_stress = Matrix2::from(self.per_friction_squared * rate.compliance)
            .plus_dyad(rate.scaled_stress * growth, rate.scaled_stress);

        let mut speed_change = self.speed_change;
        let mut velocity_change = self.velocity_change;
        if GENERAL && self.conditions.frame_turns {
            // In a stiff step the present dz/dt does not last.
            let stiffness = (by_stress.top.x + by_stress.bottom.y)
                * (0.25 * self.conditions.bristle.modes.max_stiffness);
            let turning = self
                .frame_velocity(rate.deflection * (self.duration / stiffness.mul_add(step, 1.0)));
            velocity_change = velocity_change + turning;
            speed_change = speed_change + self.speed_gradient.dot(turning);
        }
        let mut by_time = scaled_whole.mul_add(rate.factor * speed_change, velocity_change) * -1.0;
        if self.is_damped() {
            by_stress = rate.undamping.times_matrix(&by_stress);
            by_time = rate.undamping.times(by_time);
        }
        (by_stress, by_time)
    }

    /// How far u may move in an inner step from the `utilisation` u.
    #[inline(always)]
    fn allowed_change(&self, utilisation: R) -> R {
        let mut allowed = utilisation.mul_add(0.5, 0.5).max(1.0) * self.max_change;
        if self.is_damped() {
            // With a damper, dz/dt falls off steeply at small u already.
            allowed = allowed * utilisation.mul_add(1.5, 0.1).min(0.6);
        }
        allowed
    }

    /// As much of this `share` of the time as fs may go on changing at `stress_rate`. That is all
    /// of it where the bristle is about to settle, which it does at least as fast as `stiffness` says.
    #[inline(always)]
    fn shortened(
        &self,
        share: R,
        allowed: R,
        rate: &Rate<R>,
        stress_rate: Vec2<R>,
        stiffness: &Symmetric2<R>,
    ) -> R {
        let speed = Self::norm(&self.per_friction_squared, stress_rate);
        let mut settling = Vec2::new(
            stiffness.xx * self.per_friction_squared.xx,
            stiffness.yy * self.per_friction_squared.yy,
        );
        if self.is_damped() {
            settling = Vec2::new(
                settling.x * rate.undamping.top.x,
                settling.y * rate.undamping.bottom.y,
            );
        }
        let settling = settling.x.min(settling.y) * rate.compliance;
        let per_step = (settling * allowed).mul_add(-0.5, speed) * self.duration;
        let forgetting = settling.mul_add(self.duration, 2.0);
        let (room, pace) = (
            allowed * forgetting,
            (per_step * forgetting).max(self.ramp_size),
        );

        // Mostly no cell needs it, and a branch lets the step begin before that is known.
        let excess = share.mul_add(pace, -room);
        if excess.any_positive() {
            excess.if_positive(room / pace.max(R::TINY), share)
        } else {
            share
        }
    }

    /// Applies (I − γ Δt J)⁻¹ to a change of the state. `retained` is 1/(1 + γ Δt λ).
    #[inline(always)]
    fn resolve(
        &self,
        resolvent: &Resolvent<R>,
        retained: &PerMode<R>,
        mut change: Vec2<R>,
        rests: &mut PerMode<R>,
    ) -> Vec2<R> {
        if !self.modes().is_empty() {
            let mut stress = Vec2::both(change.x.splat(0.0));
            for ((mode, rest), retained) in self.modes().iter().zip(&*rests).zip(retained) {
                stress = stress.add_along(*rest * *retained, mode.direction);
            }
            change = change - resolvent.feedback.times(stress);
        }
        change = resolvent.inverse.times(change);
        for ((mode, rest), retained) in self.modes().iter().zip(rests).zip(retained) {
            let moved = change.dot(mode.direction);
            *rest = (*rest + moved).mul_add(*retained, -moved);
        }
        change
    }

    /// The change of fs that goes with a change of the state.
    #[inline(always)]
    fn stress_change(
        &self,
        spring: &Symmetric2<R>,
        change: Vec2<R>,
        rests: &PerMode<R>,
    ) -> Vec2<R> {
        let mut stress = Self::product(spring, change);
        for (mode, rest) in self.modes().iter().zip(rests) {
            stress = stress.add_along(*rest + change.dot(mode.direction), mode.direction);
        }
        stress
    }

    /// Adds a change of the state, times `taken`, to the `states` of the modes that relax.
    #[inline(always)]
    fn apply(&self, taken: R, change: Vec2<R>, rests: &PerMode<R>, states: &mut PerMode<R>) {
        for ((mode, rest), state) in self.modes().iter().zip(rests).zip(states) {
            *state = (*rest + change.dot(mode.direction)).mul_add(taken, *state);
        }
    }
}

/// Advances the cells on `path` from their `old` to their `new` states, and returns their stress f.
#[inline(always)]
pub(crate) fn advance<R: Real, const GENERAL: bool>(
    knee: &Knee,
    conditions: &Conditions,
    path: &Path<R>,
    memory: &mut [f64],
    old: States,
    new: States,
) -> Vec2<R> {
    let bristle = conditions.bristle;
    let zero = path.old_share.splat(0.0);
    let spring = Symmetric2::splat(zero, bristle.modes.spring);
    let (first, second) = (
        bristle.modes.list[0].direction,
        bristle.modes.list[1].direction,
    );
    let mut stress = if GENERAL {
        bristle.spring_stress(zero, memory, old)
    } else {
        Vec2::new(
            zero.load(memory, old.of(0)) * first.x,
            zero.load(memory, old.of(1)) * second.y,
        )
    } * path.old_share;
    let z = bristle.deflection(zero, memory, old) * path.old_share;
    let equations = Equations::<R, GENERAL>::new(knee, conditions, path, z, stress);
    let modes = equations.modes();

    let mut states: PerMode<R> = [zero; 2 * MAX_BRANCHES];
    let mut retained: PerMode<R> = [zero + 1.0; 2 * MAX_BRANCHES];
    let mut rests: PerMode<R> = [zero; 2 * MAX_BRANCHES];
    for (index, state) in states[..modes.len()].iter_mut().enumerate() {
        *state = zero.load(memory, old.of(2 + index)) * path.old_share;
    }
    let start_stress = stress;
    let mut moved = Vec2::both(zero);
    let mut remaining = zero + 1.0;
    let mut longest = remaining;
    for inner_step in 1..=knee.max_inner_steps {
        // The length of the step. Modes that relaxed within the last one count for less.
        let has_knee = inner_step < knee.max_inner_steps;
        let rate = equations.rate(stress, moved, remaining, has_knee);
        let mut stress_rate = Equations::<R, GENERAL>::product(&spring, rate.deflection);
        let mut stiffness = spring;
        for ((mode, state), retained) in modes.iter().zip(&states).zip(&retained) {
            let state_rate = state.mul_add(-mode.rate, rate.deflection.dot(mode.direction));
            stress_rate = stress_rate.add_along(state_rate * *retained, mode.direction);
            stiffness = stiffness + Symmetric2::splat(zero, mode.stiffness()) * *retained;
        }
        let utilisation = rate.u_squared.sqrt();
        let allowed = equations.allowed_change(utilisation);
        let mut share = remaining;
        if has_knee {
            share =
                equations.shortened(share.min(longest), allowed, &rate, stress_rate, &stiffness);
        }
        let step = share * equations.duration;

        // The equations, linearised about its start.
        let (by_stress, by_time) = equations.derivatives(stress, &rate, step);
        stiffness = spring;
        for (mode, retained) in modes.iter().zip(&mut retained) {
            *retained = step.mul_add(GAMMA * mode.rate, 1.0).recip();
            stiffness = stiffness + Symmetric2::splat(zero, mode.stiffness()) * *retained;
        }
        let feedback = by_stress.scaled(step * GAMMA);
        let system = if GENERAL {
            feedback.times_symmetric(&stiffness)
        } else {
            feedback.times_diagonal(stiffness.diagonal())
        };
        let resolvent = Resolvent {
            feedback,
            inverse: system.plus_identity().inverse(),
        };

        // Their exact solution, by Horner's rule in W.
        let constant = rate.deflection * step;
        let ramp = by_time * (share * step);
        let mut change = Vec2::both(zero);
        rests[..modes.len()].fill(zero);
        for power in (0..PHI_1.len()).rev() {
            change = constant.mul_add(PHI_1[power], ramp.mul_add(PHI_2[power], change));
            for ((mode, rest), state) in modes.iter().zip(&mut rests).zip(&states) {
                *rest = (*state * step).mul_add(-mode.rate * PHI_1[power], *rest);
            }
            change = equations.resolve(&resolvent, &retained, change, &mut rests);
        }
        let stress_change = equations.stress_change(&spring, change, &rests);
        let end_rate = equations.rate(
            stress + stress_change,
            moved + change,
            remaining - share,
            has_knee,
        );

        // A step that has gone much further than it should is dropped, and tried again shorter.
        let mut taken = zero + 1.0;
        if has_knee {
            let furthest = allowed.mul_add(2.5, utilisation + 0.1);
            taken = furthest
                .mul_add(furthest, -end_rate.u_squared)
                .if_positive(1.0, 0.0);
            longest = taken.if_positive(longest * 2.0, share * 0.125);
        }
        equations.apply(taken, change, &rests, &mut states);
        stress = stress_change.mul_add(taken, stress);
        moved = change.mul_add(taken, moved);
        remaining = remaining - share * taken;

        // The correction for what the linearisation has missed by the end.
        let linear_rate = rate.deflection - by_stress.times(stress_change);
        let defect = (end_rate.deflection - linear_rate).mul_add(step, ramp * -1.0);
        change = Vec2::both(zero);
        rests[..modes.len()].fill(zero);
        for weight in TWICE_PHI_3.into_iter().rev() {
            change = equations.resolve(
                &resolvent,
                &retained,
                defect.mul_add(weight, change),
                &mut rests,
            );
        }
        equations.apply(taken, change, &rests, &mut states);
        stress = equations
            .stress_change(&spring, change, &rests)
            .mul_add(taken, stress);
        moved = change.mul_add(taken, moved);
        if !remaining.any_positive() {
            break;
        }
    }

    let mut kept = zero + 1.0;
    if !(GENERAL && conditions.frame_turns) {
        let most = equations.u_squared(start_stress).max(1.0) * (MAX_OVERSHOOT * MAX_OVERSHOOT);
        let excess = equations.u_squared(stress) - most;
        if excess.any_positive() {
            kept = (most / (most + excess.max(0.0))).sqrt();
            stress = stress * kept;
        }
    }
    if !GENERAL {
        let to_state = &bristle.modes.to_deflection;
        flushed(stress.x * to_state.xx).store(memory, new.of(0));
        flushed(stress.y * to_state.yy).store(memory, new.of(1));
        return stress;
    }
    for (index, direction) in [first, second].into_iter().enumerate() {
        let state = zero
            .load(memory, old.of(index))
            .mul_add(path.old_share, moved.dot(direction));
        flushed(state * kept).store(memory, new.of(index));
    }
    for (index, state) in states[..modes.len()].iter().enumerate() {
        flushed(*state * kept).store(memory, new.of(2 + index));
    }
    if equations.is_damped() {
        equations.whole_stress(stress, &equations.rate(stress, moved, zero, true))
    } else {
        stress
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rational_functions_follow_the_phi_functions() {
        for x in (-300..600).map(|i| 10f64.powf(f64::from(i) / 100.0)) {
            let sum = |weights: &[f64]| {
                weights
                    .iter()
                    .rev()
                    .fold(0.0, |sum, weight| (sum + weight) / (1.0 + GAMMA * x))
            };
            let phi_1 = -(-x).exp_m1() / x;
            let phi_2 = (1.0 - phi_1) / x;
            assert!(x * (sum(&PHI_1) - phi_1).abs() < 0.0033, "{x}");
            assert!((sum(&PHI_2) / phi_2 - 1.0).abs() < 0.006, "{x}");
            assert!(
                (sum(&TWICE_PHI_3) * x / (1.0 - 2.0 * phi_2) - 1.0).abs() < 0.06,
                "{x}"
            );
        }
    }
}
