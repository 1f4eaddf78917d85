//! What a step of the nodes needs of the motion, the belt and the carcass, and what those then take from it.
//!
//! With the forces f per unit of load, the slip that reaches the patch is w = free − C f. The carcass gives the
//! diagonal of C, and the belt the rest.

use super::scheme::Scheme;
use crate::model::algebra::Vec2;
use crate::model::motion::{Motion, growth};
use crate::model::number::Number;
use crate::model::signals::Forces;
use crate::solver::belt::BeltLoad;
use crate::solver::bristle::friction::Coefficients;
use crate::solver::nodes::contact::{slip_of, with_slip};

/// A step that is shorter or longer than these, in s, ends in the same state.
const STEPS: (f64, f64) = (1e-30, 1e18);

/// Slip may make up for this share of what the tread carries out of the patch. Less than all, so that no steady state is at a kink of the guess.
const MADE_UP: f64 = 0.75;

/// The length of a `step` for the nodes, in s.
#[inline]
pub(super) fn bounded<N: Number>(step: N) -> N {
    step.saturate(STEPS.0, STEPS.1)
}

/// What a patch keeps of its last step, beside the states of its nodes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Past<N = f64> {
    /// With the slip that reached it.
    pub motion: Motion<N>,
    /// Fx, Fy and Mz per unit of load.
    pub per_load: [N; 3],
    /// The square of the share of friction that Fx and Fy take.
    pub usage: N,
    /// The deflection of a wheel's carcass, in m, m and rad.
    pub carcass: [N; 3],
}

/// Along x, along y and in yaw, the slip is `free` less `compliance` times the force of the patch.
#[derive(Clone, Copy, Debug)]
pub(super) struct Support<N> {
    pub free: [N; 3],
    pub compliance: [N; 3],
}

/// What is known of the tread before its step, per unit of load and along the same three axes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Outlook<N> {
    /// About its forces once it has taken the new load.
    pub forces: [N; 3],
    /// About their change over the step per slip, if it sticks.
    pub slopes: [N; 3],
}

/// How the tread rolls on in a step.
#[derive(Clone, Copy, Debug)]
pub(super) struct Roll<N> {
    /// In s.
    pub step: N,
    /// How far, over a.
    pub travel: N,
    /// The new half-length over the old one, and its inverse.
    pub stretch: N,
    pub reach: N,
}

/// One step of the nodes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Task<N> {
    pub(super) roll: Roll<N>,
    pub(super) half_axes: Vec2<N>,
    /// Half the rolling speed, in m/s.
    pub(super) half_speed: N,
    /// The factors of a node's first and second moment in its share of the load.
    pub(super) loading: [N; 2],

    /// The factors on the old stresses, on all stiffnesses, and on the rates of relaxation.
    pub(super) carry: Vec2<N>,
    pub(super) stiffness: Vec2<N>,
    pub(super) quickening: N,
    /// C0, with the low-speed damping, in s/m.
    pub(super) damper: Vec2<N>,
    pub(super) friction: Coefficients<N>,
    pub(super) sticking: N,

    /// The slip with which to begin.
    pub(super) guess: [N; 3],
    pub(super) free: [N; 3],
    /// The diagonal of C, and the belt's part.
    pub(super) compliance: [N; 3],
    pub(super) belt: N,
    /// 1 where the tread has load and friction, and else 0.
    pub(super) touch: N,
}

/// The result of a [`Task`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Answer<N> {
    /// Fx, Fy and Mz per unit of load, and the slip that has reached the patch.
    pub per_load: [N; 3],
    pub slip: [N; 3],
    /// As in [`Past`].
    pub usage: N,
    /// The power that the dampers take per unit of load, in m/s, if the scheme measures it.
    pub viscous: N,
}

/// What holds the states of the nodes, and steps them.
pub(crate) type Nodes<'a, N> = &'a mut dyn FnMut(&Task<N>) -> Answer<N>;

/// Calls `map` on three numbers, without the closure that `array::map` might not inline.
#[inline(always)]
fn three<N: Copy, M>(parts: [N; 3], map: &mut impl FnMut(N) -> M) -> [M; 3] {
    [map(parts[0]), map(parts[1]), map(parts[2])]
}

impl<N: Copy> Task<N> {
    #[inline(always)]
    pub fn map<M: Copy>(&self, mut map: impl FnMut(N) -> M) -> Task<M> {
        let map = &mut map;
        Task {
            roll: Roll {
                step: map(self.roll.step),
                travel: map(self.roll.travel),
                stretch: map(self.roll.stretch),
                reach: map(self.roll.reach),
            },
            half_axes: self.half_axes.map(&mut *map),
            half_speed: map(self.half_speed),
            loading: [map(self.loading[0]), map(self.loading[1])],
            carry: self.carry.map(&mut *map),
            stiffness: self.stiffness.map(&mut *map),
            quickening: map(self.quickening),
            damper: self.damper.map(&mut *map),
            friction: self.friction.map(map),
            sticking: map(self.sticking),
            guess: three(self.guess, map),
            free: three(self.free, map),
            compliance: three(self.compliance, map),
            belt: map(self.belt),
            touch: map(self.touch),
        }
    }
}

impl<N: Copy> Answer<N> {
    #[inline(always)]
    pub fn parts(&self) -> [N; 8] {
        let ([fx, fy, mz], [x, y, spin]) = (self.per_load, self.slip);
        [fx, fy, mz, x, y, spin, self.usage, self.viscous]
    }

    #[inline(always)]
    pub fn map<M>(&self, mut map: impl FnMut(N) -> M) -> Answer<M> {
        let map = &mut map;
        Answer {
            per_load: three(self.per_load, map),
            slip: three(self.slip, map),
            usage: map(self.usage),
            viscous: map(self.viscous),
        }
    }
}

impl<N: Copy> Past<N> {
    #[inline(always)]
    pub fn map<M: Copy>(&self, map: &mut impl FnMut(N) -> M) -> Past<M> {
        Past {
            motion: self.motion.map(map),
            per_load: three(self.per_load, map),
            usage: map(self.usage),
            carcass: three(self.carcass, map),
        }
    }
}

impl Default for Past {
    /// In the air.
    fn default() -> Self {
        let motion = Motion {
            half_axes: Vec2::both(1.0),
            stiffness_scale: Vec2::both(1.0),
            ..Motion::default()
        };
        Self {
            motion,
            per_load: [0.0; 3],
            usage: 0.0,
            carcass: [0.0; 3],
        }
    }
}

impl<N: Number> Past<N> {
    /// What the road does to the tyre.
    #[inline]
    pub fn forces(&self) -> Forces<N> {
        let [fx, fy, mz] = self.per_load;
        let load = self.motion.load;
        Forces {
            fx: fx * load,
            fy: fy * load,
            mz: mz * load,
        }
    }

    /// Takes a step of this length, in s, directly on a rim with this `motion`. The `nodes` answer their task.
    #[inline]
    pub fn advance(&mut self, scheme: &Scheme, motion: &Motion<N>, step: N, nodes: Nodes<N>) {
        let rigid = Support {
            free: slip_of(motion),
            compliance: [N::default(); 3],
        };
        self.advance_on(|_| rigid, scheme, motion, step, nodes);
    }

    /// The same on any `support`. Returns the power that the dampers take, in W.
    #[inline(always)]
    pub(super) fn advance_on(
        &mut self,
        support: impl FnOnce(&Outlook<N>) -> Support<N>,
        scheme: &Scheme,
        motion: &Motion<N>,
        step: N,
        nodes: Nodes<N>,
    ) -> N {
        let answer = nodes(&scheme.task(self, motion, support, bounded(step)));
        (self.motion, self.per_load) = (with_slip(motion, answer.slip), answer.per_load);
        self.usage = answer.usage;
        answer.viscous * motion.load
    }
}

impl Scheme {
    /// The factors on the stiffnesses, and C0 in s/m, in this `motion`.
    #[inline(always)]
    pub(super) fn bristle<N: Number>(&self, motion: &Motion<N>) -> (Vec2<N>, Vec2<N>) {
        let stiffness = motion.stiffness_scale.each_times(motion.stiffness_scale);
        let mut damper = self
            .spring
            .map(|spring| motion.sticking_factor * (spring * self.low_speed_damping));
        if self.damper != Vec2::ZERO {
            damper = damper + self.damper.map(N::from) * growth(motion.time_shift);
        }
        (stiffness, damper.each_times(stiffness))
    }

    /// As [`Task::loading`].
    #[inline]
    pub(super) fn loading<N: Number>(&self, motion: &Motion<N>) -> [N; 2] {
        let plain = (motion.pressure_skew * self.centre + 1.0).recip();
        [plain, plain * motion.pressure_skew]
    }

    #[inline(always)]
    fn task<N: Number>(
        &self,
        past: &Past<N>,
        motion: &Motion<N>,
        support: impl FnOnce(&Outlook<N>) -> Support<N>,
        step: N,
    ) -> Task<N> {
        let (before, one) = (&past.motion, N::from(1.0));
        let rolling = -motion.tread_velocity.x * f64::from(self.is_transported);
        let travel = rolling * step / motion.half_axes.x;

        // Tread that sticks keeps its deflection and stretches with its patch, so that a parked wheel does not creep.
        // Other tread keeps its energy and its place.
        let held = motion.sticking_factor * f64::from(self.breakaway.is_some());
        let stretch = (motion.half_axes.x / before.half_axes.x - 1.0) * (-held + 1.0) + 1.0;
        let carry = |now: N, before: N| {
            let ratio = now / before;
            ratio * ((ratio - 1.0) * held + 1.0)
        };
        let (scale, old_scale) = (motion.stiffness_scale, before.stiffness_scale);
        let carry = Vec2::new(carry(scale.x, old_scale.x), carry(scale.y, old_scale.y));
        let overlap = stretch * 2.0 / (stretch * stretch + 1.0);
        let (stiffness, damper) = self.bristle(motion);
        let friction = self.friction.map(&mut N::from).at(motion);

        let glassy = (self.arms.iter()).fold(self.spring, |sum, arm| sum + arm.stiffness);
        let staying = (travel.abs() + 1.0).recip();
        let slope = glassy.map(N::from).each_times(stiffness) * (step * staying) + damper;
        let arms = motion
            .half_axes
            .each_times(motion.half_axes)
            .each_times(self.spread.map(N::from));
        let [fx, fy, mz] = past.per_load;
        let outlook = Outlook {
            forces: [
                fx * carry.x * overlap,
                fy * carry.y * overlap,
                mz * carry.y * overlap,
            ],
            slopes: [slope.x, slope.y, slope.y * arms.x + slope.x * arms.y],
        };
        let support = support(&outlook);
        let compliance = support
            .compliance
            .map(|compliance| compliance * motion.load);

        // The belt feels a mean of the old and the new forces.
        let implicit = (travel.abs() * 0.25 + 0.5).min(1.0);
        let bend = |share: N| {
            let mut seen = with_slip(motion, support.free);
            BeltLoad {
                fy: fy * share,
                mz: mz * share,
            }
            .bend(&mut seen);
            slip_of(&seen)
        };
        let (free, bent) = (bend(-implicit + 1.0), bend(one));
        let unmoved =
            std::array::from_fn(|axis| bent[axis] - compliance[axis] * past.per_load[axis]);
        let change = guess_change(
            past,
            &friction,
            outlook.slopes,
            compliance,
            unmoved,
            ((arms.x + arms.y).sqrt(), travel.abs() * staying),
        );
        Task {
            roll: Roll {
                step,
                travel,
                stretch,
                reach: stretch.recip(),
            },
            half_axes: motion.half_axes,
            half_speed: rolling * 0.5,
            loading: self.loading(motion),
            carry,
            stiffness,
            quickening: growth(-motion.time_shift),
            damper,
            friction,
            sticking: motion.sticking_factor,
            guess: std::array::from_fn(|axis| unmoved[axis] - compliance[axis] * change[axis]),
            free,
            compliance,
            belt: motion.belt_rate * motion.load * implicit,
            touch: motion.load.if_positive(motion.grips(), 0.0),
        }
    }
}

/// About how far the forces per unit of load will move from those of the `past`. The patch would have the slip `unmoved`
/// if they stayed. Its mean radius is `arm`, in m, and the tread that is `leaving` it takes that share of them away.
#[inline(always)]
fn guess_change<N: Number>(
    past: &Past<N>,
    friction: &Coefficients<N>,
    slopes: [N; 3],
    compliance: [N; 3],
    unmoved: [N; 3],
    (arm, leaving): (N, N),
) -> [N; 3] {
    let (last, slip) = (
        Vec2::new(past.per_load[0], past.per_load[1]),
        past.motion.slip_velocity,
    );
    let over = |force: Vec2<N>, limit: Vec2<N>| Vec2::new(force.x / limit.x, force.y / limit.y);

    // They change as those of tread that sticks, but hardly at all where it goes on sliding.
    let goes_on =
        last.dot(Vec2::new(unmoved[0], unmoved[1])) * 4.0 / (last.dot(slip).abs() + 1e-12);
    let grip = -(past.usage * goes_on.clamp(0.0, 1.0)) + 1.0;
    let force = |axis: usize| {
        let slope = slopes[axis] * grip;
        let change = slope * (unmoved[axis] - slip_of(&past.motion)[axis])
            / (slope * compliance[axis] + 1.0);

        // However far the slip falls, they move by no more than it builds up and the tread carries out.
        let built = slopes[axis] * unmoved[axis];
        let lost = past.per_load[axis].abs() * leaving;
        let share = (slopes[axis] * compliance[axis] + 1.0).recip();
        let least = (built.min(lost * MADE_UP) - lost) * share;
        let most = (built.max(lost * -MADE_UP) + lost) * share;
        past.per_load[axis] + change.clamp(least, most)
    };

    // They stay within static friction.
    let (forces, limit) = (
        Vec2::new(force(0), force(1)),
        friction.dry(N::from(1.0)).diagonal(),
    );
    let change = forces * over(forces, limit).length().max(1.0).recip() - last;
    let most = limit.larger() * arm;
    [
        change.x,
        change.y,
        force(2).clamp(-most, most) - past.per_load[2],
    ]
}
