//! The step of the [ring](crate::model::ring), in two phases around that of the patch.
//!
//! [`Interval::begin`] solves for the load, and says what the patch sees. [`Interval::finish`] takes the patch's forces.
//! Neither knows how the patch is solved, and neither branches on its data.
//!
//! Over an interval, the rim keeps its velocity and the road pushes with the mean of its forces at both ends. That is
//! the trapezoidal rule for the springs between ring and road, so it neither damps the ring nor drives it.

mod oscillator;

use std::f64::consts::PI;

use self::oscillator::Oscillator;
use crate::model::hub::Hub;
use crate::model::motion::{MAX_LOAD, bounded_load, saturated_speed};
use crate::model::number::Number;
use crate::model::ring::equations::{Reaction, Seat, Swing};
use crate::model::ring::state::{RingState, Split};
use crate::model::ring::{Modal, RADIAL, dot, each};

/// What is kept from one interval to the next.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SteppedRing<N = f64> {
    pub state: RingState<N>,
    /// Fx, Fy and Mz at the end of the last one, and the force in the vertical spring.
    pub forces: [N; 3],
    pub spring: N,
    /// The force and the torque of those on the ring. They keep their direction when the ground changes its own.
    pub road: [Split<N>; 2],
}

/// What a carcass hangs from, along x, along y and in yaw.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mount<N = f64> {
    /// Its springs, in the place of the whole tyre's. Their forces are these times the deflection, plus the preload.
    pub springs: [N; 3],
    pub preload: [N; 3],
    /// The slip velocity falls by this times what Fx, Fy and Mz at the end of the interval have gained on `forces`.
    pub mobility: [N; 3],
    pub forces: [N; 3],
}

impl<N: Copy> SteppedRing<N> {
    /// The same with a function of each of its numbers.
    pub fn map<M: Copy>(&self, map: &mut impl FnMut(N) -> M) -> SteppedRing<M> {
        SteppedRing {
            state: RingState::from_numbers(self.state.numbers().map(&mut *map)),
            forces: self.forces.map(&mut *map),
            spring: map(self.spring),
            road: self.road.map(|split| split.map(&mut *map)),
        }
    }
}

impl<N: Number> SteppedRing<N> {
    /// At rest on its `seat` under these `forces`. It also returns what the carcass hangs from, and what the hub gets.
    pub fn resting(
        seat: &Seat<N>,
        hub: &mut Hub<N>,
        forces: [N; 3],
    ) -> (Self, Mount<N>, Reaction<N>) {
        let (swing, spring) = (seat.resting(forces), seat.bearing.at_rest());
        let load = seat.bearing.load(seat.p, hub, spring, swing.rates);
        let mount = Mount {
            springs: seat.ring.carcass,
            preload: seat.bearing.preload(spring),
            mobility: [N::default(); 3],
            forces,
        };
        let ring = Self::new(seat, &swing, forces, spring);
        (ring, mount, seat.reaction(&swing, forces, load))
    }

    #[inline]
    fn new(seat: &Seat<N>, swing: &Swing<N>, forces: [N; 3], spring: N) -> Self {
        let forces = forces.map(|force| force.saturate(-MAX_LOAD, MAX_LOAD));
        Self {
            state: RingState::from_numbers(seat.state(swing).numbers().map(saturated_speed)),
            forces,
            spring,
            road: seat.axes.splits(seat.road(forces, spring)),
        }
    }
}

/// An interval whose load is known, and whose Fx, Fy and Mz are not yet.
pub(crate) struct Interval<'a, N: Copy = f64> {
    /// What the ring adds to the slip velocities of the rim, as a mean, if the forces stay as they were.
    pub slip: [N; 3],
    pub mount: Mount<N>,
    seat: Seat<'a, N>,
    start: Swing<N>,
    oscillators: [Oscillator<N>; 4],
    /// The mean rates and those at the end, if the forces stay.
    mean: Modal<N>,
    end: Modal<N>,
    length: N,
    /// Of the forces at the end, in their mean.
    weight: N,
    /// At the end: the force in the vertical spring, and that with its damper.
    spring: N,
    load: N,
    /// What the mean load gains for each N that the spring would gain if the ring did not yield.
    load_gain: N,
}

impl<'a, N: Number> Interval<'a, N> {
    /// One of this `length`, in s, from the `last` state and the carcass's `deflection`. The `seat` and the `hub` are
    /// at the place of its end. The hub gets the load of that end.
    #[inline]
    pub fn begin(
        seat: Seat<'a, N>,
        hub: &mut Hub<N>,
        last: &SteppedRing<N>,
        deflection: [N; 3],
        length: N,
    ) -> Self {
        let Seat { ring, bearing, .. } = &seat;
        let start = seat.swing(&last.state, deflection, |_| last.spring);
        let oscillators = each(|mode| {
            Oscillator::new(&ring.modes[mode], seat.coefficients(&start, mode), length)
        });

        // An interval that is too long for the ring's swing takes the forces of its end, or they would alternate.
        let phase = (ring.modes[RADIAL].frequency * length / PI).min(1e3);
        let weight = -(phase * phase * phase * phase + 1.0).recip() * 0.5 + 1.0;

        // The forces of the start count in the directions that they had then.
        let (before, now) = (
            seat.axes.modal_of_splits(last.road),
            seat.road(last.forces, last.spring),
        );
        let pull = ring.pull(last.forces);
        let unloaded = seat.unbalanced(
            &start,
            each(|mode| pull[mode] + (now[mode] - before[mode]).times(weight - 1.0)),
        );

        // The mean load, from how fast the ring would rise without one, and how much faster per N.
        let free = each(|mode| oscillators[mode].mean.of(start.rates[mode], unloaded[mode]));
        let per_load = each(|mode| oscillators[mode].mean.per_force * bearing.press[mode]);
        let (rising, mobility) = (
            dot(bearing.press, free),
            dot(bearing.press, per_load).max(0.0),
        );
        let (blocked, fall) = (
            bearing.spring(start.displacement, deflection),
            bearing.stiffness * length,
        );
        let damper = bearing.damper(seat.p, (blocked - fall * rising).max(last.spring));
        let impedance = fall * weight + damper;
        let pushing = last.spring + (blocked - last.spring) * weight + damper * bearing.sinking;
        let mean_load = bounded_load((pushing - impedance * rising) / (impedance * mobility + 1.0));

        let mean = each(|mode| free[mode] + per_load[mode].times(mean_load));
        let end = each(|mode| {
            let force = unloaded[mode] + bearing.press[mode].times(mean_load);
            oscillators[mode].end.of(start.rates[mode], force)
        });
        let spring = bounded_load(blocked - fall * (rising + mobility * mean_load));
        let per_force = each(|mode| oscillators[mode].mean.per_force.re.max(0.0) * weight);

        // Under a load from the side, the carcass also works against the vertical spring, until the ring has yielded.
        let (mut springs, mut preload) = (ring.carcass, bearing.preload(spring));
        let crossing = bearing.lateral_stiffness() * (-weight + 1.0) * 2.0;
        (springs[1], preload[1]) = (springs[1] + crossing, preload[1] - crossing * deflection[1]);
        Self {
            slip: seat.slip(&moved(&start, mean, length * 0.5, mean)),
            mount: Mount {
                springs,
                preload,
                mobility: ring.at_patch_per_force(per_force),
                forces: last.forces,
            },
            load: bearing.load(seat.p, hub, spring, end),
            seat,
            start,
            oscillators,
            mean,
            end,
            length,
            weight,
            spring,
            load_gain: weight / (impedance * mobility + 1.0),
        }
    }

    /// The ring at the end, where the patch has these `forces` and the carcass this `deflection`, and what it adds to the hub's wrench then.
    #[inline]
    pub fn finish(&self, forces: [N; 3], deflection: [N; 3]) -> (SteppedRing<N>, Reaction<N>) {
        let Self {
            seat, oscillators, ..
        } = self;
        let mean_with = |more: Modal<N>| {
            each(|mode| self.mean[mode] + oscillators[mode].mean.per_force * more[mode])
        };
        let spring_at = |mean: Modal<N>| {
            let displacement = moved(&self.start, mean, self.length, mean).displacement;
            bounded_load(seat.bearing.spring(displacement, deflection))
        };

        // Under a load from the side, Fy has changed the vertical spring. If the ring felt that only later, it would gain energy.
        let gained =
            std::array::from_fn(|axis| (forces[axis] - self.mount.forces[axis]) * self.weight);
        let more_load =
            (spring_at(mean_with(seat.ring.pull(gained))) - self.spring) * self.load_gain;
        let more = seat.road(gained, more_load);
        let mean = mean_with(more);
        let end = each(|mode| self.end[mode] + oscillators[mode].end.per_force * more[mode]);
        let swing = moved(&self.start, mean, self.length, end);
        (
            SteppedRing::new(seat, &swing, forces, spring_at(mean)),
            seat.reaction(&swing, forces, self.load),
        )
    }
}

/// The swing that has these `rates`, after it went from its `start` at the `mean` rates for a `time`.
#[inline]
fn moved<N: Number>(start: &Swing<N>, mean: Modal<N>, time: N, rates: Modal<N>) -> Swing<N> {
    Swing {
        displacement: each(|mode| start.displacement[mode] + mean[mode].times(time)),
        rates,
        ..*start
    }
}
