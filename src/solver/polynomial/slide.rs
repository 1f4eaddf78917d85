//! The bristles deflect and slide for their time t in the patch, under the slip w at the middle of their path.
//!
//! Along each axis, the stress s of all springs follows the mean rate of deflection r, against a frozen G = λ/μ²:
//!
//! ```text
//! s' = free + K r        r = w − G (s + θ (s' − s) + C0 r)        f = (s' + C0 w)/(1 + C0 G)
//! ```
//!
//! `free` is what the springs would relax to, and K the stress that a unit rate builds up. The weight θ makes this
//! a rational approximation of the exponential. The forces are then linear in the slip of the patch, so one 3 × 3
//! solve closes the belt and the carcass. A second pass corrects λ for that slip, and for the stress that it gives.

use super::lanes::Lanes;
use super::scheme::Scheme;
use super::task::{Answer, Task};
use crate::model::algebra::{Axis, Symmetric2, Vec2};
use crate::model::number::Arithmetic;
use crate::solver::bristle::friction::{presliding_factor, speed_squared};
use crate::solver::bristle::knee::Knee;

/// The fields that the stages of a step hand on, each with the place of its first part.
#[derive(Clone, Copy)]
enum Kept {
    /// Along x and y: s, `free`, K and μ.
    Stress = 0,
    Free = 2,
    Gain = 4,
    Friction = 6,
    /// Along x and y: r, and its derivative by w.
    Rate = 8,
    Yielding = 10,
    /// x at the middle of the path, in m.
    Middle = 12,
    /// The exponent m of the knee, λ without sticking, and the mean of K G.
    Exponent = 13,
    Knee = 14,
    Decay = 15,
}
const KEPT: usize = 16;

/// The knee is judged at a stress between the old and the new one. These are the weight of the new one in the first
/// pass, that in the second with its slope over m z, and the share of the derivative that Newton's method takes.
/// They are fitted to the solution of ds/dτ = 1 − sᵐ, for m up to 8 and any step.
const FIRST_WEIGHT: f64 = 0.63;
const WEIGHT: f64 = 0.74;
const WEIGHT_SLOPE: f64 = 0.035;
const FEEDBACK: f64 = 0.46;

/// Adding this and taking it away again rounds a stress to zero before its square can become denormal.
const FLUSHER: f64 = 1e-10;

/// The weight of the end in the mean of a stress that decays by exp(−z), as a numerator and a denominator.
#[inline(always)]
pub(super) fn theta<R: Arithmetic>(z: R) -> (R, R) {
    let z = z.min(1e4);
    (z.mul_add(z + 3.0, 6.0), z.mul_add(z + 4.0, 12.0))
}

/// (1 − exp(−z))/z, likewise.
#[inline(always)]
fn phi<R: Arithmetic>(z: R) -> R {
    let (above, below) = theta(z);
    below / above.mul_add(z, below)
}

/// The sums over the nodes: the forces, and their derivatives by the slip along x, along y and in yaw.
struct Sums<T> {
    forces: [T; 3],
    /// Those of Fx by wx and by Ω, of Fy by wy and by Ω, and of Mz by wy and by Ω. That of Mz by wx is the second.
    slopes: [T; 6],
}

/// A step of some nodes, from `at` on.
struct Nodes<'a, N, R: Lanes<N>> {
    scheme: &'a Scheme,
    task: &'a Task<N>,
    zero: R,
    at: usize,
    room: &'a mut [R::Raw],
}

impl<N: Arithmetic, R: Lanes<N>> Nodes<'_, N, R> {
    #[inline(always)]
    fn place(&self, field: Kept, part: usize) -> usize {
        self.at * KEPT + (field as usize + part) * R::WIDTH
    }

    #[inline(always)]
    fn get(&self, field: Kept, part: usize) -> R {
        self.zero.recall(self.room, self.place(field, part))
    }

    #[inline(always)]
    fn set(&mut self, field: Kept, part: usize, value: R) {
        value.keep(self.room, self.place(field, part));
    }

    #[inline(always)]
    fn pair(&self, field: Kept) -> Vec2<R> {
        Vec2::new(self.get(field, 0), self.get(field, 1))
    }

    #[inline(always)]
    fn own(&self, number: N) -> R {
        self.zero.take(number)
    }

    /// y, in m.
    #[inline(always)]
    fn across(&self) -> R {
        self.zero.of_table(&self.scheme.places.y, self.at) * self.own(self.task.half_axes.y)
    }

    /// Their slip, where the patch has this one.
    #[inline(always)]
    fn slip(&self, [x, y, spin]: [N; 3]) -> Vec2<R> {
        Vec2::new(
            self.across().mul_add(-spin, x),
            self.get(Kept::Middle, 0).mul_add(spin, y),
        )
    }

    /// Their shares of the load, or of its moment over a if the `power` is 1.
    #[inline(always)]
    fn share(&self, power: usize) -> R {
        let ([plain, skewed], moments) = (self.task.loading, &self.scheme.moments);
        let first = self.zero.of_table(&moments[power], self.at) * self.own(plain);
        (self.zero.of_table(&moments[power + 1], self.at)).mul_add(skewed, first)
    }

    /// For the static spring or an arm: its shifted stress, what is left of that after the `time`, and its K.
    #[inline(always)]
    fn spring(&self, states: &[N], index: usize, axis: Axis, time: R) -> [R; 3] {
        let Self { scheme, task, .. } = *self;
        let at = (2 * index + axis as usize) * scheme.stride + self.at;
        let stress = self.zero.of_nodes(states, at) * self.own(task.carry[axis]);
        let Some(arm) = index.checked_sub(1).map(|arm| &scheme.arms[arm]) else {
            return [stress, stress, time * self.own(task.stiffness[axis] * scheme.spring[axis])];
        };
        let rate = self.own(task.quickening * arm.rate[axis]);
        let lasting = time * phi(time * rate);
        let gain = lasting * self.own(task.stiffness[axis] * arm.stiffness[axis]);
        [stress, stress - stress * lasting * rate, gain]
    }

    /// Finds all that does not change from pass to pass.
    #[inline(always)]
    fn prepare(&mut self, states: &[N], times: &[N]) {
        let Self { scheme, task, zero, .. } = *self;
        let time = zero.of_nodes(times, self.at);
        let along = zero.of_table(&scheme.places.x, self.at) * self.own(task.half_axes.x);
        self.set(Kept::Middle, 0, time.mul_add(task.half_speed, along));

        let slip = self.slip(task.guess);
        let square = speed_squared(slip);
        let mut friction: Symmetric2<R> = task.friction.dry(task.friction.stribeck(square).value);
        if scheme.has_viscosity {
            friction = task.friction.with_viscosity(friction, square);
        }
        self.set(Kept::Friction, 0, friction.xx);
        self.set(Kept::Friction, 1, friction.yy);
        if let Some(exponents) = scheme.knee {
            self.set(Kept::Exponent, 0, Knee::exponent_between(exponents, slip));
        }

        for axis in Axis::BOTH {
            let [mut stress, mut free, mut gain] = self.spring(states, 0, axis, time);
            for index in 1..=scheme.arms.len() {
                let arm = self.spring(states, index, axis, time);
                (stress, free, gain) = (stress + arm[0], free + arm[1], gain + arm[2]);
            }
            self.set(Kept::Stress, axis as usize, stress);
            self.set(Kept::Free, axis as usize, free);
            self.set(Kept::Gain, axis as usize, gain);
        }
    }

    /// r along an `axis`, where their slip along it has changed by so much since the last pass.
    #[inline(always)]
    fn rate(&self, axis: Axis, change: Vec2<R>) -> R {
        let part = axis as usize;
        (self.get(Kept::Yielding, part)).mul_add(change[axis], self.get(Kept::Rate, part))
    }

    /// λ of a knee, from their `speed` |μ w|. After the first pass, the slip of the patch has had a `change`.
    #[inline(always)]
    fn knee(&self, slip: Vec2<R>, speed: R, per_friction: Vec2<R>, change: Option<[N; 3]>) -> R {
        let (stress, gain) = (self.pair(Kept::Stress), self.pair(Kept::Gain));
        let excess = self.get(Kept::Exponent, 0) - 1.0;
        let Some(change) = change else {
            // About the power of the utilisation that sticking would reach on the way.
            let stuck = gain.each_times(slip).mul_add(FIRST_WEIGHT, stress).each_times(per_friction);
            let square = stuck.dot(stuck).clamp(1e-5, 1.0);
            return speed * square / (excess * 0.5).mul_add(-square + 1.0, square);
        };

        // One step of Newton's method for the logarithm of λ.
        let (change, z) = (self.slip(change), self.get(Kept::Decay, 0));
        let rate = Vec2::new(self.rate(Axis::X, change), self.rate(Axis::Y, change));
        let rise = gain.each_times(rate) + self.pair(Kept::Free) - stress;
        let weight = (excess + 1.0).mul_add(z * WEIGHT_SLOPE, WEIGHT).min(1.0);
        let mean = rise.mul_add(weight, stress).each_times(per_friction);
        let last = self.get(Kept::Knee, 0);
        let wanted = Knee::log2_factor(mean.dot(mean), excess + 1.0) + (speed / last).log2();
        let below = z.mul_add(0.5, 1.0);
        last * (wanted * below / (excess * weight * FEEDBACK).mul_add(z.min(below), below)).exp2()
    }

    /// λ near standstill, from that of a `plain` bristle with this `speed`.
    #[inline(always)]
    fn sticking(&self, slip: Vec2<R>, plain: R, speed: R, per_friction: Vec2<R>) -> R {
        let task = self.task;
        let impedance = self.pair(Kept::Gain) + Vec2::new(self.own(task.damper.x), self.own(task.damper.y));
        let stuck = (impedance.each_times(slip) + self.pair(Kept::Free)).each_times(per_friction);
        let squares = stuck.each_times(stuck);
        let utilisation = (squares.x + squares.y).sqrt();
        let mut held = plain;
        if let Some(breakaway) = self.scheme.breakaway {
            held = held * presliding_factor(breakaway, task.sticking, utilisation - breakaway);
        }

        // Neither the damper nor a falling load may leave more stress than friction holds.
        let compliance = impedance.each_times(per_friction.each_times(per_friction));
        let least = (utilisation - 1.0) * (squares.x + squares.y) / (squares.dot(compliance) + R::TINY);
        held.max(least.min(speed)).max(least * self.own(task.sticking))
    }

    /// Freezes friction under the `slip` of the patch, and adds their stress to the `sums`.
    #[inline(always)]
    fn pass(&mut self, slip: [N; 3], change: Option<[N; 3]>, sums: &mut Sums<R>) {
        let Self { scheme, task, .. } = *self;
        let (slip, friction) = (self.slip(slip), self.pair(Kept::Friction));
        let per_friction = Vec2::new(friction.y, friction.x) * (friction.x * friction.y).recip();
        let speed = task.friction.weighted_speed(slip.each_times(friction));
        let mut lambda = speed;
        if scheme.knee.is_some() {
            lambda = self.knee(slip, speed, per_friction, change);
            self.set(Kept::Knee, 0, lambda);
        }
        if scheme.breakaway.is_some() || scheme.low_speed_damping > 0.0 {
            lambda = self.sticking(slip, lambda, speed, per_friction);
        }

        let (mut forces, mut slopes, mut decay) = (slip, slip, self.zero);
        for axis in Axis::BOTH {
            let part = axis as usize;
            let (stress, free, gain) = (self.get(Kept::Stress, part), self.get(Kept::Free, part), self.get(Kept::Gain, part));
            let (mut sliding, mut driving) = (lambda * per_friction[axis] * per_friction[axis], slip[axis]);

            // The damper takes its share of both.
            let (damper, mut undamped) = (self.own(task.damper[axis]), self.zero + 1.0);
            if scheme.has_damper {
                undamped = damper.mul_add(sliding, 1.0).recip();
                (sliding, driving) = (sliding * undamped, driving * undamped);
            }
            let z = gain * sliding;
            let (above, below) = theta(z);
            let per_both = above.mul_add(z, below).recip();
            let mut rate = (driving - sliding * stress) * below;
            if !scheme.arms.is_empty() {
                rate = rate - sliding * above * (free - stress);
            }
            let (rate, yielding) = (rate * per_both, below * per_both * undamped);
            (forces[axis], slopes[axis]) = (gain.mul_add(rate, free), gain * yielding);
            if scheme.has_damper {
                forces[axis] = damper.mul_add(slip[axis], forces[axis]) * undamped;
                slopes[axis] = (slopes[axis] + damper) * undamped;
            }
            self.set(Kept::Rate, part, rate);
            self.set(Kept::Yielding, part, yielding);
            decay = z.mul_add(0.5, decay);
        }
        self.set(Kept::Decay, 0, decay);

        let (share, middle, across) = (self.share(0), self.get(Kept::Middle, 0), -self.across());
        let lever = self.share(1) * self.own(task.half_axes.x);
        let (force, slope) = (forces.x * share, slopes.x * share);
        let Sums { forces: totals, slopes: by } = sums;
        totals[0] = totals[0] + force;
        totals[1] = forces.y.mul_add(share, totals[1]);
        totals[2] = totals[2] + forces.y.mul_add(lever, force * across);
        by[0] = by[0] + slope;
        by[1] = by[1] + slope * across;
        by[2] = slopes.y.mul_add(share, by[2]);
        by[3] = (slopes.y * share).mul_add(middle, by[3]);
        by[4] = slopes.y.mul_add(lever, by[4]);
        by[5] = by[5] + (slopes.y * lever).mul_add(middle, slope * across * across);
    }

    /// Writes their states, after the last `change` of the patch's slip. Adds to the `sums` what the deflection
    /// adds to Mz and what the dampers take, if those are wanted.
    #[inline(always)]
    fn finish(&self, states: &mut [N], times: &[N], change: [N; 3], sums: &mut [R; 2]) {
        let Self { scheme, task, zero, .. } = *self;
        let (time, change) = (zero.of_nodes(times, self.at), self.slip(change));
        let (mut deflection, mut stress, mut viscous) = (change, change, zero);
        for axis in Axis::BOTH {
            let rate = self.rate(axis, change);
            stress[axis] = rate * self.own(task.damper[axis]);
            viscous = stress[axis].mul_add(rate, viscous);
            for index in 0..=scheme.arms.len() {
                let [_, free, gain] = self.spring(states, index, axis, time);
                let own = self.own(task.touch).if_positive(gain.mul_add(rate, free) + FLUSHER - FLUSHER, 0.0);
                own.put(states, (2 * index + axis as usize) * scheme.stride + self.at);
                stress[axis] = stress[axis] + own;
                if index == 0 && scheme.deformed_moment {
                    deflection[axis] = own / self.own(task.stiffness[axis] * scheme.spring[axis]);
                } else if index > 0 && scheme.measures_losses {
                    let arm = &scheme.arms[index - 1];
                    let fluidity = task.quickening * (arm.rate[axis] / arm.stiffness[axis]) / task.stiffness[axis];
                    viscous = (own * own).mul_add(fluidity, viscous);
                }
            }
        }
        if scheme.deformed_moment {
            sums[0] = (deflection.x * stress.y - deflection.y * stress.x).mul_add(self.share(0), sums[0]);
        }
        if scheme.measures_losses {
            sums[1] = viscous.mul_add(self.share(0), sums[1]);
        }
    }
}

impl<N: Arithmetic> Sums<N> {
    /// How far the `slip` must change to agree with the forces, and those forces.
    #[inline(always)]
    fn solve(&self, task: &Task<N>, slip: [N; 3]) -> ([N; 3], [N; 3]) {
        let ([fx, fy, mz], [xx, xz, yy, yz, zy, zz]) = (self.forces, self.slopes);
        let ([cx, cy, cz], belt) = (task.compliance, task.belt);
        let left = [
            task.free[0] - slip[0] - cx * fx,
            task.free[1] - slip[1] - cy * fy + belt * mz,
            task.free[2] - slip[2] - cz * mz - belt * fy,
        ];

        // x goes first, since it acts only on Mz.
        let per_x = cx.mul_add(xx, 1.0).recip();
        let (alone, with_spin) = (left[0] * per_x, -(cx * xz * per_x));
        let (moment, stiffness) = (xz * alone, xz.mul_add(with_spin, zz));
        let upper = [cy.mul_add(yy, 1.0) - belt * zy, cy * yz - belt * stiffness, belt.mul_add(moment, left[1])];
        let lower = [belt.mul_add(yy, cz * zy), cz.mul_add(stiffness, belt.mul_add(yz, 1.0)), left[2] - cz * moment];
        let per_both = (upper[0] * lower[1] - upper[1] * lower[0]).recip();
        let y = (upper[2] * lower[1] - upper[1] * lower[2]) * per_both;
        let spin = (upper[0] * lower[2] - upper[2] * lower[0]) * per_both;
        let x = with_spin.mul_add(spin, alone);
        let forces = [
            xx.mul_add(x, xz.mul_add(spin, fx)),
            yy.mul_add(y, yz.mul_add(spin, fy)),
            xz.mul_add(x, zy.mul_add(y, zz.mul_add(spin, mz))),
        ];
        ([x, y, spin], forces)
    }
}

/// What a step works in: [`Scheme::room_for_shift`] numbers, and [`Scheme::room_for_slide`] raw ones.
pub(crate) type Room<'a, N, Raw> = (&'a mut [N], &'a mut [Raw]);

impl Scheme {
    /// For each [`Lanes::RAW`].
    pub fn room_for_slide(&self) -> usize {
        KEPT * self.stride
    }

    /// One step `from` the old states `to` the new ones, in lanes like this `zero`.
    #[inline(always)]
    pub fn step<N: Arithmetic, R: Lanes<N>>(
        &self,
        zero: R,
        task: &Task<N>,
        (from, to): (&[N], &mut [N]),
        (times, room): Room<N, R::Raw>,
    ) -> Answer<N> {
        self.shift(task, R::LEAST_SHIFT, from, to, times);
        let all = || (0..self.nodes).step_by(R::WIDTH);
        let mut nodes = Nodes { scheme: self, task, zero, at: 0, room };
        for at in all() {
            nodes.at = at;
            nodes.prepare(to, times);
        }

        let (mut slip, mut change, mut forces) = (task.guess, task.guess, task.guess);
        for pass in 0..self.passes {
            let mut sums = Sums { forces: [zero; 3], slopes: [zero; 6] };
            for at in all() {
                nodes.at = at;
                nodes.pass(slip, (pass > 0).then_some(change), &mut sums);
            }
            let mut totals = Sums { forces, slopes: [task.step; 6] };
            for axis in 0..3 {
                totals.forces[axis] = sums.forces[axis].total();
            }
            for which in 0..6 {
                totals.slopes[which] = sums.slopes[which].total();
            }
            (change, forces) = totals.solve(task, slip);
            slip = [slip[0] + change[0], slip[1] + change[1], slip[2] + change[2]];
        }

        let mut sums = [zero; 2];
        for at in all() {
            nodes.at = at;
            nodes.finish(to, times, change, &mut sums);
        }
        let answer = Answer {
            per_load: [forces[0], forces[1], forces[2] + sums[0].total()],
            slip,
            viscous: sums[1].total().max(0.0),
        };
        answer.map(
            #[inline(always)] |number| task.touch.if_positive(number, 0.0),
        )
    }
}
