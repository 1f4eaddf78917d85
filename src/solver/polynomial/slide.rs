//! The second half of a step: all nodes [respond](super::response) to their slip, and their forces are added up.
//!
//! Those are linear in the slip of the patch, so one 3 × 3 solve closes the belt and the carcass. Friction is frozen at
//! a guess of that slip, or in a second pass at the result.

use super::lanes::Lanes;
use super::response::{Response, Side, Springs, knee, phi};
use super::scheme::{Block, Scheme};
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

/// The bound on the stress holds in full from a sticking factor of 1 over this on, and so sets in without a jump.
const ONSET: f64 = 100.0;

/// Adding this and taking it away again rounds a stress to zero before its square can become denormal.
const FLUSHER: f64 = 1e-10;

/// The sums over the nodes: the forces, their derivatives by the slip along x, along y and in yaw, and the mean of μ.
struct Sums<T> {
    forces: [T; 3],
    /// Those of Fx by wx and by Ω, of Fy by wy and by Ω, and of Mz by wy and by Ω. That of Mz by wx is the second.
    slopes: [T; 6],
    friction: Vec2<T>,
}

/// A step of some nodes, from `at` on.
struct Nodes<'a, N, R: Lanes<N>> {
    scheme: &'a Scheme,
    task: &'a Task<N>,
    zero: R,
    at: usize,
    /// Their block, and their place in it.
    block: (&'a Block, usize),
    /// Their time in the patch in s, and the middle of their path in m.
    time: R,
    place: Vec2<R>,
    room: &'a mut [R::Raw],
}

impl<'a, N: Arithmetic, R: Lanes<N>> Nodes<'a, N, R> {
    #[inline(always)]
    fn new(
        scheme: &'a Scheme,
        task: &'a Task<N>,
        zero: R,
        at: usize,
        (times, room): (&[R::Raw], &'a mut [R::Raw]),
    ) -> Self {
        let time = zero.recall(times, at);
        let block @ (Block { places, .. }, first) = scheme.block(at);
        let along = zero.of_table(&places.x, first) * zero.take(task.half_axes.x);
        let across = zero.of_table(&places.y, first) * zero.take(task.half_axes.y);
        let place = Vec2::new(time.mul_add(task.half_speed, along), across);
        let room = &mut room[at * KEPT * R::RAW..][..KEPT * R::WIDTH * R::RAW];
        Self {
            scheme,
            task,
            zero,
            at,
            block,
            time,
            place,
            room,
        }
    }

    #[inline(always)]
    fn get(&self, field: Kept, axis: Axis) -> R {
        self.zero
            .recall(self.room, (field as usize + axis as usize) * R::WIDTH)
    }

    #[inline(always)]
    fn keep(&mut self, axis: Axis, response: &Response<R>) {
        response
            .rate
            .keep(self.room, (Kept::Rate as usize + axis as usize) * R::WIDTH);
        response.yielding.keep(
            self.room,
            (Kept::Yielding as usize + axis as usize) * R::WIDTH,
        );
    }

    #[inline(always)]
    fn own(&self, number: N) -> R {
        self.zero.take(number)
    }

    /// Their slip, where the patch has this one.
    #[inline(always)]
    fn slip(&self, [x, y, spin]: [N; 3]) -> Vec2<R> {
        Vec2::new(
            self.place.y.mul_add(-spin, x),
            self.place.x.mul_add(spin, y),
        )
    }

    /// Their shares of the load, or of its moment over a if the `power` is 1.
    #[inline(always)]
    fn share(&self, power: usize) -> R {
        let ([plain, skewed], (Block { moments, .. }, at)) = (self.task.loading, self.block);
        let first = self.zero.of_table(&moments[power], at) * self.own(plain);
        (self.zero.of_table(&moments[power + 1], at)).mul_add(skewed, first)
    }

    /// The place of the states of the static spring, or of the arm before this `index`.
    #[inline(always)]
    fn field(&self, index: usize, axis: Axis) -> usize {
        (2 * index + axis as usize) * self.scheme.stride + self.at
    }

    #[inline(always)]
    fn static_spring(&self, states: &[R::Raw], axis: Axis) -> Springs<R> {
        let stress =
            self.zero.recall(states, self.field(0, axis)) * self.own(self.task.carry[axis]);
        let gain = self.time * self.own(self.task.stiffness[axis] * self.scheme.spring[axis]);
        Springs {
            stress,
            free: stress,
            gain,
        }
    }

    #[inline(always)]
    fn arm(&self, states: &[R::Raw], index: usize, axis: Axis) -> Springs<R> {
        let (task, arm) = (self.task, &self.scheme.arms[index]);
        let stress =
            self.zero.recall(states, self.field(index + 1, axis)) * self.own(task.carry[axis]);
        let rate = self.own(task.quickening * arm.rate[axis]);
        let lasting = self.time * phi(self.time * rate);
        let gain = lasting * self.own(task.stiffness[axis] * arm.stiffness[axis]);
        Springs {
            stress,
            free: stress - stress * lasting * rate,
            gain,
        }
    }

    #[inline(always)]
    fn side(&self, states: &[R::Raw], axis: Axis, slip: R, per_friction: R) -> Side<R> {
        let mut all = self.static_spring(states, axis);
        for index in 0..self.scheme.arms.len() {
            let arm = self.arm(states, index, axis);
            all = Springs {
                stress: all.stress + arm.stress,
                free: all.free + arm.free,
                gain: all.gain + arm.gain,
            };
        }
        Side {
            springs: all,
            slip,
            per_friction,
            damper: self.own(self.task.damper[axis]),
        }
    }

    /// What becomes of `lambda` near standstill, where their `speed` is |μ w|.
    #[inline(always)]
    fn sticking(&self, x: &Side<R>, y: &Side<R>, mut lambda: R, speed: R) -> R {
        let impedance = Vec2::new(x.springs.gain + x.damper, y.springs.gain + y.damper);
        let per_friction = Vec2::new(x.per_friction, y.per_friction);
        let stuck = Vec2::new(
            impedance.x.mul_add(x.slip, x.springs.free),
            impedance.y.mul_add(y.slip, y.springs.free),
        );
        let per_square = per_friction.each_times(per_friction);
        let squares = stuck.each_times(stuck).each_times(per_square);
        let utilisation = (squares.x + squares.y).sqrt();
        if let Some(breakaway) = self.scheme.breakaway {
            lambda =
                lambda * presliding_factor(breakaway, self.task.sticking, utilisation - breakaway);
        }

        // Neither the damper nor a falling load may leave more stress than friction holds.
        let least = (utilisation - 1.0) * (squares.x + squares.y)
            / (squares.dot(impedance.each_times(per_square)) + R::TINY);
        let sticking = self.own(self.task.sticking);
        lambda
            .max(least.min(speed * (sticking * ONSET).min(1.0)))
            .max(least * sticking)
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
        let is_slow = (scheme.breakaway.is_some() || scheme.low_speed_damping > 0.0)
            && !R::is_zero(task.sticking);
        if is_slow {
            lambda = self.sticking(&x, &y, lambda, speed);
        }
        let has_damper = has_own_damper || is_slow;
        let (x, y) = (
            x.respond(lambda, scheme, has_damper),
            y.respond(lambda, scheme, has_damper),
        );
        self.keep(Axis::X, &x);
        self.keep(Axis::Y, &y);

        let (share, middle, across) = (self.share(0), self.place.x, -self.place.y);
        let lever = self.share(1) * self.own(task.half_axes.x);
        let (force, slope) = (x.stress * share, x.slope * share);
        let Sums {
            forces: totals,
            slopes: by,
            friction: mean,
        } = sums;
        totals[0] = totals[0] + force;
        totals[1] = y.stress.mul_add(share, totals[1]);
        totals[2] = y.stress.mul_add(lever, force.mul_add(across, totals[2]));
        by[0] = by[0] + slope;
        by[1] = by[1] + slope * across;
        by[2] = y.slope.mul_add(share, by[2]);
        by[3] = y.slope.mul_add(share * middle, by[3]);
        by[4] = y.slope.mul_add(lever, by[4]);
        by[5] = y
            .slope
            .mul_add(lever * middle, slope.mul_add(across * across, by[5]));
        *mean = friction.mul_add(share, *mean);
    }

    /// Writes the new stress of these `springs` at the `rate` r, and returns it.
    #[inline(always)]
    fn write(&self, states: &mut [R::Raw], field: usize, springs: Springs<R>, rate: R) -> R {
        let stress = springs.gain.mul_add(rate, springs.free) + FLUSHER - FLUSHER;
        self.own(self.task.touch)
            .if_positive(stress, 0.0)
            .keep(states, field);
        stress
    }

    /// Writes their states along an `axis`, where their slip has had this `change` since the last pass.
    /// Returns the stress of the static spring, the whole stress, and what the dampers take if that is wanted.
    #[inline(always)]
    fn finish_along(&self, states: &mut [R::Raw], axis: Axis, change: R) -> [R; 3] {
        let Self { scheme, task, .. } = *self;
        let rate = self
            .get(Kept::Yielding, axis)
            .mul_add(change, self.get(Kept::Rate, axis));
        let first = self.static_spring(states, axis);
        let first = self.write(states, self.field(0, axis), first, rate);
        let damped = rate * self.own(task.damper[axis]);
        let (mut stress, mut viscous) = (first + damped, damped * rate);
        for (index, arm) in scheme.arms.iter().enumerate() {
            let own = self.arm(states, index, axis);
            let own = self.write(states, self.field(index + 1, axis), own, rate);
            stress = stress + own;
            if scheme.measures_losses {
                let fluidity =
                    task.quickening * (arm.rate[axis] / arm.stiffness[axis]) / task.stiffness[axis];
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
        let (x, y) = (
            self.finish_along(states, Axis::X, change.x),
            self.finish_along(states, Axis::Y, change.y),
        );
        if scheme.deformed_moment {
            let spring = Vec2::new(
                task.stiffness.x * scheme.spring.x,
                task.stiffness.y * scheme.spring.y,
            );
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
        let upper = [
            cy.mul_add(yy, 1.0) - belt * zy,
            cy * yz - belt * stiffness,
            belt.mul_add(moment, left[1]),
        ];
        let lower = [
            belt.mul_add(yy, cz * zy),
            cz.mul_add(stiffness, belt.mul_add(yz, 1.0)),
            left[2] - cz * moment,
        ];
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
        self.shift(row, &task.roll, (from, to), (times, room));
        self.slide(zero, task, to, (times, room), true)
    }

    /// Its second half, on the shifted states. Unless it `goes_on`, those and the power of the dampers may be left unfinished.
    #[inline(always)]
    pub(super) fn slide<N: Arithmetic, R: Lanes<N>>(
        &self,
        zero: R,
        task: &Task<N>,
        to: &mut [R::Raw],
        (times, room): (&[R::Raw], &mut [R::Raw]),
        goes_on: bool,
    ) -> Answer<N> {
        let blocks = match R::WIDTH {
            1 => self.nodes.len(),
            _ => (self.along.len() * self.shortness.len()).div_ceil(R::WIDTH),
        };
        let at = |block: usize| {
            if R::WIDTH == 1 {
                self.nodes[block]
            } else {
                block * R::WIDTH
            }
        };

        let (mut slip, mut change, mut forces) = (task.guess, task.guess, task.guess);
        let mut friction = task.half_axes;
        for _ in 0..self.passes {
            let mut sums = Sums {
                forces: [zero; 3],
                slopes: [zero; 6],
                friction: Vec2::both(zero),
            };
            for block in 0..blocks {
                Nodes::new(self, task, zero, at(block), (times, room)).pass(to, slip, &mut sums);
            }
            friction = Vec2::new(sums.friction.x.total(), sums.friction.y.total());
            let mut totals = Sums {
                forces,
                slopes: [task.belt; 6],
                friction,
            };
            for axis in 0..3 {
                totals.forces[axis] = sums.forces[axis].total();
            }
            for which in 0..6 {
                totals.slopes[which] = sums.slopes[which].total();
            }
            (change, forces) = totals.solve(task, slip);
            slip = [
                slip[0] + change[0],
                slip[1] + change[1],
                slip[2] + change[2],
            ];
        }

        let mut sums = [zero; 2];
        if goes_on || self.deformed_moment {
            for block in 0..blocks {
                Nodes::new(self, task, zero, at(block), (times, room))
                    .finish(to, change, &mut sums);
            }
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
