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
//! solve closes the belt and the carcass. Friction is frozen at a guess of that slip, or in a second pass at the result.

use super::lanes::Lanes;
use super::scheme::Scheme;
use super::task::{Answer, Task};
use crate::model::algebra::{Axis, Symmetric2, Vec2};
use crate::model::number::Arithmetic;
use crate::solver::bristle::friction::{presliding_factor, speed_squared};
use crate::solver::bristle::knee::Knee;

/// The fields that a pass hands on, each with the place of its first part.
#[derive(Clone, Copy)]
enum Kept {
    /// Along x and y: r, and its derivative by w.
    Rate = 0,
    Yielding = 2,
}
const KEPT: usize = 4;

/// The knee is judged twice, at a stress on the way: first where this share of the step would take tread that sticks,
/// and then after an implicit step of a share that grows with z and with m z. Newton's method takes a share of its
/// derivative. The figures are fitted to the solution of ds/dτ = 1 − sᵐ, for m up to 8 and any step.
const FIRST_SHARE: f64 = 0.63;
const SECOND_SHARE: [f64; 3] = [0.55, 0.31, 0.087];
const FEEDBACK: f64 = 0.79;

/// The bound on the stress holds in full from a sticking factor of 1 over this on, and so sets in without a jump.
const ONSET: f64 = 100.0;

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

/// The sums over the nodes: the forces, their derivatives by the slip along x, along y and in yaw, and the mean of μ.
struct Sums<T> {
    forces: [T; 3],
    /// Those of Fx by wx and by Ω, of Fy by wy and by Ω, and of Mz by wy and by Ω. That of Mz by wx is the second.
    slopes: [T; 6],
    friction: Vec2<T>,
}

/// Some springs along one axis: their stress s after the shift, what is `free` of it at the end, and K.
#[derive(Clone, Copy)]
struct Springs<R> {
    stress: R,
    free: R,
    gain: R,
}

/// What a pass knows of some nodes along one axis.
#[derive(Clone, Copy)]
struct Side<R> {
    springs: Springs<R>,
    /// w, 1/μ and C0.
    slip: R,
    per_friction: R,
    damper: R,
}

/// The stress f along one axis, its derivative by w, and the same two of r.
struct Response<R> {
    stress: R,
    slope: R,
    rate: R,
    yielding: R,
}

impl<R: Arithmetic> Side<R> {
    /// G and w as the springs feel them at this λ, and the share of those that is left to them if it `has_damper`.
    #[inline(always)]
    fn undamped(&self, lambda: R, has_damper: bool) -> [R; 3] {
        let sliding = lambda * (self.per_friction * self.per_friction);
        if !has_damper {
            return [sliding, self.slip, sliding.splat(1.0)];
        }
        let share = self.damper.mul_add(sliding, 1.0).recip();
        [sliding * share, self.slip * share, share]
    }

    #[inline(always)]
    fn respond(&self, lambda: R, scheme: &Scheme, has_damper: bool) -> Response<R> {
        let Springs { stress, free, gain } = self.springs;
        let [sliding, driving, share] = self.undamped(lambda, has_damper);
        let z = gain * sliding;
        let (above, below) = theta(z);
        let per_both = above.mul_add(z, below).recip();
        let mut rate = (driving - sliding * stress) * below;
        if !scheme.arms.is_empty() {
            rate = rate - sliding * above * (free - stress);
        }
        let (rate, yielding) = (rate * per_both, below * per_both);
        let mut response = Response { stress: gain.mul_add(rate, free), slope: gain * yielding, rate, yielding };
        if has_damper {
            response.stress = self.damper.mul_add(self.slip, response.stress) * share;
            response.slope = response.slope.mul_add(share, self.damper) * share;
            response.yielding = yielding * share;
        }
        response
    }
}

/// The factor on λ of a knee with this `exponent`, where the `speed` is |μ w|.
#[inline(always)]
fn knee<R: Arithmetic>(x: &Side<R>, y: &Side<R>, speed: R, exponent: R, has_damper: bool) -> R {
    let stuck = Vec2::new(
        (x.springs.gain * x.slip).mul_add(FIRST_SHARE, x.springs.stress) * x.per_friction,
        (y.springs.gain * y.slip).mul_add(FIRST_SHARE, y.springs.stress) * y.per_friction,
    );

    // This is about the power of the utilisation.
    let (square, excess) = (stuck.dot(stuck).clamp(1e-5, 1.0), exponent - 1.0);
    let first = square / (excess * 0.5).mul_add(-square + 1.0, square);

    // One step of Newton's method for its logarithm.
    let [sliding_x, driving_x, _] = x.undamped(first * speed, has_damper);
    let [sliding_y, driving_y, _] = y.undamped(first * speed, has_damper);
    let z = Vec2::new(x.springs.gain * sliding_x, y.springs.gain * sliding_y);
    let mean_z = (z.x + z.y).min(1e3) * 0.5;
    let share = mean_z.mul_add(exponent.mul_add(SECOND_SHARE[2], SECOND_SHARE[1]), SECOND_SHARE[0]);
    let on_way = Vec2::new(
        (x.springs.gain * driving_x).mul_add(share, x.springs.stress) * x.per_friction / z.x.mul_add(share, 1.0),
        (y.springs.gain * driving_y).mul_add(share, y.springs.stress) * y.per_friction / z.y.mul_add(share, 1.0),
    );
    let decay = share * mean_z;
    let weight = (decay + 1.0) / decay.mul_add(excess.mul_add(FEEDBACK, 1.0), 1.0);
    let wanted = Knee::log2_factor(on_way.dot(on_way), exponent);
    first * ((wanted - first.log2()) * weight).exp2()
}

/// A step of some nodes, from `at` on.
struct Nodes<'a, N, R: Lanes<N>> {
    scheme: &'a Scheme,
    task: &'a Task<N>,
    zero: R,
    at: usize,
    /// Their time in the patch in s, and the middle of their path in m.
    time: R,
    place: Vec2<R>,
    room: &'a mut [R::Raw],
}

impl<'a, N: Arithmetic, R: Lanes<N>> Nodes<'a, N, R> {
    #[inline(always)]
    fn new(scheme: &'a Scheme, task: &'a Task<N>, zero: R, at: usize, (times, room): (&[R::Raw], &'a mut [R::Raw])) -> Self {
        let time = zero.recall(times, at);
        let along = zero.of_table(&scheme.places.x, at) * zero.take(task.half_axes.x);
        let across = zero.of_table(&scheme.places.y, at) * zero.take(task.half_axes.y);
        let place = Vec2::new(time.mul_add(task.half_speed, along), across);
        let room = &mut room[at * KEPT * R::RAW..][..KEPT * R::WIDTH * R::RAW];
        Self { scheme, task, zero, at, time, place, room }
    }

    #[inline(always)]
    fn get(&self, field: Kept, axis: Axis) -> R {
        self.zero.recall(self.room, (field as usize + axis as usize) * R::WIDTH)
    }

    #[inline(always)]
    fn keep(&mut self, axis: Axis, response: &Response<R>) {
        response.rate.keep(self.room, (Kept::Rate as usize + axis as usize) * R::WIDTH);
        response.yielding.keep(self.room, (Kept::Yielding as usize + axis as usize) * R::WIDTH);
    }

    #[inline(always)]
    fn own(&self, number: N) -> R {
        self.zero.take(number)
    }

    /// Their slip, where the patch has this one.
    #[inline(always)]
    fn slip(&self, [x, y, spin]: [N; 3]) -> Vec2<R> {
        Vec2::new(self.place.y.mul_add(-spin, x), self.place.x.mul_add(spin, y))
    }

    /// Their shares of the load, or of its moment over a if the `power` is 1.
    #[inline(always)]
    fn share(&self, power: usize) -> R {
        let ([plain, skewed], moments) = (self.task.loading, &self.scheme.moments);
        let first = self.zero.of_table(&moments[power], self.at) * self.own(plain);
        (self.zero.of_table(&moments[power + 1], self.at)).mul_add(skewed, first)
    }

    /// The place of the states of the static spring, or of the arm before this `index`.
    #[inline(always)]
    fn field(&self, index: usize, axis: Axis) -> usize {
        (2 * index + axis as usize) * self.scheme.stride + self.at
    }

    #[inline(always)]
    fn static_spring(&self, states: &[R::Raw], axis: Axis) -> Springs<R> {
        let stress = self.zero.recall(states, self.field(0, axis)) * self.own(self.task.carry[axis]);
        let gain = self.time * self.own(self.task.stiffness[axis] * self.scheme.spring[axis]);
        Springs { stress, free: stress, gain }
    }

    #[inline(always)]
    fn arm(&self, states: &[R::Raw], index: usize, axis: Axis) -> Springs<R> {
        let (task, arm) = (self.task, &self.scheme.arms[index]);
        let stress = self.zero.recall(states, self.field(index + 1, axis)) * self.own(task.carry[axis]);
        let rate = self.own(task.quickening * arm.rate[axis]);
        let lasting = self.time * phi(self.time * rate);
        let gain = lasting * self.own(task.stiffness[axis] * arm.stiffness[axis]);
        Springs { stress, free: stress - stress * lasting * rate, gain }
    }

    #[inline(always)]
    fn side(&self, states: &[R::Raw], axis: Axis, slip: R, per_friction: R) -> Side<R> {
        let mut all = self.static_spring(states, axis);
        for index in 0..self.scheme.arms.len() {
            let arm = self.arm(states, index, axis);
            all = Springs { stress: all.stress + arm.stress, free: all.free + arm.free, gain: all.gain + arm.gain };
        }
        Side { springs: all, slip, per_friction, damper: self.own(self.task.damper[axis]) }
    }

    /// What becomes of `lambda` near standstill, where their `speed` is |μ w|.
    #[inline(always)]
    fn sticking(&self, x: &Side<R>, y: &Side<R>, mut lambda: R, speed: R) -> R {
        let impedance = Vec2::new(x.springs.gain + x.damper, y.springs.gain + y.damper);
        let per_friction = Vec2::new(x.per_friction, y.per_friction);
        let stuck = Vec2::new(impedance.x.mul_add(x.slip, x.springs.free), impedance.y.mul_add(y.slip, y.springs.free));
        let per_square = per_friction.each_times(per_friction);
        let squares = stuck.each_times(stuck).each_times(per_square);
        let utilisation = (squares.x + squares.y).sqrt();
        if let Some(breakaway) = self.scheme.breakaway {
            lambda = lambda * presliding_factor(breakaway, self.task.sticking, utilisation - breakaway);
        }

        // Neither the damper nor a falling load may leave more stress than friction holds.
        let least = (utilisation - 1.0) * (squares.x + squares.y) / (squares.dot(impedance.each_times(per_square)) + R::TINY);
        let sticking = self.own(self.task.sticking);
        lambda.max(least.min(speed * (sticking * ONSET).min(1.0))).max(least * sticking)
    }

    /// Freezes friction under the `slip` of the patch, and adds their stress to the `sums`.
    #[inline(always)]
    fn pass(&mut self, states: &[R::Raw], slip: [N; 3], sums: &mut Sums<R>) {
        let Self { scheme, task, .. } = *self;
        let slip = self.slip(slip);
        let square = speed_squared(slip);
        let mut matrix: Symmetric2<R> = task.friction.dry(task.friction.stribeck(square).value);
        if scheme.has_viscosity {
            matrix = task.friction.with_viscosity(matrix, square);
        }
        let (friction, per_both) = (matrix.diagonal(), (matrix.xx * matrix.yy).recip());
        let speed = task.friction.weighted_speed(slip.each_times(friction));
        let x = self.side(states, Axis::X, slip.x, friction.y * per_both);
        let y = self.side(states, Axis::Y, slip.y, friction.x * per_both);

        let (mut lambda, has_own_damper) = (speed, scheme.damper != Vec2::ZERO);
        if let Some(exponents) = scheme.knee {
            let exponent = Knee::exponent_between(exponents, slip);
            lambda = lambda * knee(&x, &y, speed, exponent, has_own_damper);
        }
        let is_slow = (scheme.breakaway.is_some() || scheme.low_speed_damping > 0.0) && !R::is_zero(task.sticking);
        if is_slow {
            lambda = self.sticking(&x, &y, lambda, speed);
        }
        let has_damper = has_own_damper || is_slow;
        let (x, y) = (x.respond(lambda, scheme, has_damper), y.respond(lambda, scheme, has_damper));
        self.keep(Axis::X, &x);
        self.keep(Axis::Y, &y);

        let (share, middle, across) = (self.share(0), self.place.x, -self.place.y);
        let lever = self.share(1) * self.own(task.half_axes.x);
        let (force, slope) = (x.stress * share, x.slope * share);
        let Sums { forces: totals, slopes: by, friction: mean } = sums;
        totals[0] = totals[0] + force;
        totals[1] = y.stress.mul_add(share, totals[1]);
        totals[2] = y.stress.mul_add(lever, force.mul_add(across, totals[2]));
        by[0] = by[0] + slope;
        by[1] = by[1] + slope * across;
        by[2] = y.slope.mul_add(share, by[2]);
        by[3] = y.slope.mul_add(share * middle, by[3]);
        by[4] = y.slope.mul_add(lever, by[4]);
        by[5] = y.slope.mul_add(lever * middle, slope.mul_add(across * across, by[5]));
        *mean = friction.mul_add(share, *mean);
    }

    /// Writes the new stress of these `springs` at the `rate` r, and returns it.
    #[inline(always)]
    fn write(&self, states: &mut [R::Raw], field: usize, springs: Springs<R>, rate: R) -> R {
        let stress = springs.gain.mul_add(rate, springs.free) + FLUSHER - FLUSHER;
        self.own(self.task.touch).if_positive(stress, 0.0).keep(states, field);
        stress
    }

    /// Writes their states along an `axis`, where their slip has had this `change` since the last pass.
    /// Returns the stress of the static spring, the whole stress, and what the dampers take if that is wanted.
    #[inline(always)]
    fn finish_along(&self, states: &mut [R::Raw], axis: Axis, change: R) -> [R; 3] {
        let Self { scheme, task, .. } = *self;
        let rate = self.get(Kept::Yielding, axis).mul_add(change, self.get(Kept::Rate, axis));
        let first = self.static_spring(states, axis);
        let first = self.write(states, self.field(0, axis), first, rate);
        let damped = rate * self.own(task.damper[axis]);
        let (mut stress, mut viscous) = (first + damped, damped * rate);
        for (index, arm) in scheme.arms.iter().enumerate() {
            let own = self.arm(states, index, axis);
            let own = self.write(states, self.field(index + 1, axis), own, rate);
            stress = stress + own;
            if scheme.measures_losses {
                let fluidity = task.quickening * (arm.rate[axis] / arm.stiffness[axis]) / task.stiffness[axis];
                viscous = (own * own).mul_add(fluidity, viscous);
            }
        }
        [first, stress, viscous]
    }

    /// Writes their states, after the last `change` of the patch's slip. Adds to the `sums` what the deflection
    /// adds to Mz and what the dampers take, if those are wanted.
    #[inline(always)]
    fn finish(&self, states: &mut [R::Raw], change: [N; 3], sums: &mut [R; 2]) {
        let (Self { scheme, task, .. }, change) = (self, self.slip(change));
        let (x, y) = (self.finish_along(states, Axis::X, change.x), self.finish_along(states, Axis::Y, change.y));
        if scheme.deformed_moment {
            let spring = Vec2::new(task.stiffness.x * scheme.spring.x, task.stiffness.y * scheme.spring.y);
            let moment = x[0] / self.own(spring.x) * y[1] - y[0] / self.own(spring.y) * x[1];
            sums[0] = moment.mul_add(self.share(0), sums[0]);
        }
        if scheme.measures_losses {
            sums[1] = (x[2] + y[2]).mul_add(self.share(0), sums[1]);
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

impl Scheme {
    /// The nodes' worth of room that a step needs, where so many rows are shifted side by side.
    pub fn room(&self, width: usize) -> usize {
        self.stride + self.room_for_shift(width).max(KEPT * self.stride)
    }

    /// One step `from` the old states `to` the new ones. It works in lanes like these zeros: across the rows, and across all nodes.
    /// Both must hold their values alike.
    #[inline(always)]
    pub fn step<N: Arithmetic, T: Lanes<N>, R: Lanes<N, Raw = T::Raw>>(
        &self,
        (row, zero): (T, R),
        task: &Task<N>,
        (from, to): (&[T::Raw], &mut [T::Raw]),
        room: &mut [T::Raw],
    ) -> Answer<N> {
        let (times, room) = room.split_at_mut(self.stride * T::RAW);
        self.shift(row, task, (from, to), (times, room));
        let blocks = match R::WIDTH {
            1 => self.nodes.len(),
            _ => (self.basis.nodes.len() * self.shortness.len()).div_ceil(R::WIDTH),
        };
        let at = |block: usize| if R::WIDTH == 1 { self.nodes[block] } else { block * R::WIDTH };

        let (mut slip, mut change, mut forces) = (task.guess, task.guess, task.guess);
        let mut friction = task.half_axes;
        for _ in 0..self.passes {
            let mut sums = Sums { forces: [zero; 3], slopes: [zero; 6], friction: Vec2::both(zero) };
            for block in 0..blocks {
                Nodes::new(self, task, zero, at(block), (times, room)).pass(to, slip, &mut sums);
            }
            friction = Vec2::new(sums.friction.x.total(), sums.friction.y.total());
            let mut totals = Sums { forces, slopes: [task.step; 6], friction };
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
        for block in 0..blocks {
            Nodes::new(self, task, zero, at(block), (times, room)).finish(to, change, &mut sums);
        }
        let used = Vec2::new(forces[0] / friction.x, forces[1] / friction.y);
        let answer = Answer {
            per_load: [forces[0], forces[1], forces[2] + sums[0].total()],
            slip,
            usage: used.dot(used).min(1.0),
            viscous: sums[1].total().max(0.0),
        };
        answer.map(
            #[inline(always)]
            |number| task.touch.if_positive(number, 0.0),
        )
    }
}
