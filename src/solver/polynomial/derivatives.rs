//! Steps of the nodes of one tyre, with the derivatives along each direction.

use super::lanes::Lanes;
use super::scheme::Scheme;
use super::task::{Answer, Roll, Task};
use crate::model::number::Arithmetic;
use crate::simd::dispatch::InstructionSet;
use crate::simd::{Job, NARROW, Real};
use crate::symbolic::dual::{DIRECTIONS, Dual};

const PARTS: usize = DIRECTIONS + 1;

pub(crate) struct Derivatives<'a> {
    scheme: &'a Scheme,
    instructions: InstructionSet,
    /// The states before the first step, which have no derivatives.
    start: Option<&'a [f64]>,
    from: &'a mut [f64],
    to: &'a mut [f64],
    room: &'a mut [f64],
}

impl<'a> Derivatives<'a> {
    /// The numbers that it needs for this `scheme`.
    pub(super) fn memory(scheme: &Scheme) -> usize {
        (2 * scheme.size() + scheme.room(NARROW)) * PARTS
    }

    pub(super) fn new(
        scheme: &'a Scheme,
        instructions: InstructionSet,
        start: &'a [f64],
        memory: &'a mut [f64],
    ) -> Self {
        let (from, rest) = memory.split_at_mut(scheme.size() * PARTS);
        let (to, room) = rest.split_at_mut(scheme.size() * PARTS);
        Self {
            scheme,
            instructions,
            start: Some(start),
            from,
            to,
            room,
        }
    }

    /// The next step. If it is the last, it need not `go_on` to the new states.
    pub fn step(&mut self, task: &Task<Dual<f64>>, goes_on: bool) -> Answer<Dual<f64>> {
        let answer = self.instructions.run_narrow(Step(self, task, goes_on));
        std::mem::swap(&mut self.from, &mut self.to);
        answer
    }

    /// The first half of the first step. Only the travel and the stretch act on it, so it takes the derivatives by those two.
    #[inline(always)]
    fn shift_start<R: Real>(&mut self, zero: R, start: &[f64], roll: &Roll<Dual<f64>>) {
        let (scheme, few) = (self.scheme, Dual::<R, 3>::constant(zero));
        let stretch = Dual([roll.stretch.0[0], 0.0, 1.0]);
        let own = Roll {
            step: Dual::constant(roll.step.0[0]),
            travel: Dual([roll.travel.0[0], 1.0, 0.0]),
            stretch,
            reach: stretch.recip(),
        };
        let (from, to) = self.from.split_at_mut(3 * scheme.size());
        for at in (0..scheme.size()).step_by(R::LANES) {
            few.of_table(start, at).keep(from, at);
            few.keep(to, at);
        }
        let (all_times, room) = self.room.split_at_mut(PARTS * scheme.stride);
        let (times, room) = room.split_at_mut(3 * scheme.stride);
        times.fill(0.0);
        scheme.shift(few, &own, (from, to), (times, room));

        for (count, known, all) in [
            (scheme.size(), &*to, &mut *self.to),
            (scheme.stride, times, all_times),
        ] {
            for at in (0..count).step_by(R::LANES) {
                let Dual([value, by_travel, by_stretch]) = few.recall(known, at);
                let mut whole = Dual::<R>::constant(value);
                for part in 1..PARTS {
                    whole.0[part] =
                        by_travel.mul_add(roll.travel.0[part], by_stretch * roll.stretch.0[part]);
                }
                whole.keep(all, at);
            }
        }
    }
}

struct Step<'a, 'b>(&'a mut Derivatives<'b>, &'a Task<Dual<f64>>, bool);

impl Job for Step<'_, '_> {
    type Output = Answer<Dual<f64>>;

    #[inline(always)]
    fn run<R: Real>(self, zero: R) -> Self::Output {
        // The derivatives give the processor enough to do side by side.
        let (Self(own, task, goes_on), dual) = (self, Dual::<_>::constant(zero.narrow()));
        let (scheme, start) = (own.scheme, own.start.take());
        if let Some(start) = start {
            own.shift_start(zero.narrow(), start, &task.roll);
        }
        let (times, room) = own.room.split_at_mut(PARTS * scheme.stride);
        if start.is_none() {
            scheme.shift(dual, &task.roll, (own.from, own.to), (times, room));
        }
        scheme.slide(dual, task, own.to, (times, room), goes_on)
    }
}
