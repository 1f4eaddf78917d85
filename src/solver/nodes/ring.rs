//! The [ring](crate::model::ring) as states.

use super::QUICK;
use super::states::{ContinuousState, Handle, States};
use crate::model::hub::Hub;
use crate::model::motion::bounded_load;
use crate::model::number::Number;
use crate::model::ring::equations::{Reaction, Seat, Swing};
use crate::model::ring::state::{RingState, Split};
use crate::model::ring::{RADIAL, Ring, WINDUP, each};
use crate::model::space::Vec3;
use crate::model::wheel::WheelParameters;

/// The states, in the order of [`RingState::numbers`], with the sizes that the nominal load gives them.
fn declared(plain: &WheelParameters) -> impl Iterator<Item = ContinuousState> {
    let (modes, load) = (Ring::new(plain).modes, plain.contact.fz_nominal);
    let shift = load * modes[RADIAL].compliance;
    let turn = load * plain.radius * modes[WINDUP].compliance;
    let (speed, rate) = (
        shift * modes[RADIAL].frequency,
        turn * modes[WINDUP].frequency,
    );
    let vectors = [
        (
            "shift",
            "m",
            shift,
            "From the rim to the ring, in the wheel plane and in the world frame",
            Some(("lateral", "From the rim to the ring, along the axle")),
        ),
        (
            "tilt",
            "rad",
            turn,
            "Turn of the ring from the rim about a diameter, in the world frame",
            Some(("windup", "Turn of the ring from the rim about the axle")),
        ),
        (
            "velocity",
            "m/s",
            speed,
            "Velocity of the ring in the world frame",
            None,
        ),
        (
            "tilt_rate",
            "rad/s",
            rate,
            "Angular velocity of the ring about a diameter, in the world frame",
            Some(("spin", "Angular velocity of the ring about the axle")),
        ),
    ];
    vectors
        .into_iter()
        .flat_map(|(name, unit, size, meaning, along)| {
            let parts = ["x", "y", "z"].map(|axis| (format!("ring_{name}_{axis}"), meaning));
            let along = along.map(|(name, meaning)| (format!("ring_{name}"), meaning));
            (parts.into_iter().chain(along))
                .map(move |(name, meaning)| ContinuousState::new(name, unit, size, meaning))
        })
}

pub(super) struct ContinuousRing<'a, N: Copy> {
    seat: Seat<'a, N>,
    handles: Vec<Handle<N>>,
    state: RingState<N>,
    swing: Swing<N>,
    load: N,
    /// What it adds to the slip velocities, and to the forces in the carcass's springs.
    pub slip: [N; 3],
    pub preload: [N; 3],
}

impl<'a, N: Number> ContinuousRing<'a, N> {
    /// Adds its `states`, which start at rest under the load. The `hub` gets the load that goes with them
    /// and with this `deflection` of the carcass.
    pub fn new(
        plain: &WheelParameters,
        seat: Seat<'a, N>,
        hub: &mut Hub<N>,
        deflection: [N; 3],
        states: &mut States<N>,
    ) -> Self {
        let starts = seat.state(&seat.resting([N::default(); 3])).numbers();
        let handles: Vec<_> = (declared(plain).zip(starts))
            .map(|(state, start)| states.add_from(state, [start; 2]))
            .collect();
        let state = RingState::from_numbers(std::array::from_fn(|place| handles[place].value));
        let spring_at = |displacement| bounded_load(seat.bearing.spring(displacement, deflection));
        let swing = seat.swing(&state, deflection, spring_at);
        let spring = spring_at(swing.displacement);
        Self {
            load: seat.bearing.load(seat.p, hub, spring, swing.rates),
            slip: seat.slip(&swing),
            preload: seat.bearing.preload(spring),
            seat,
            handles,
            state,
            swing,
        }
    }

    /// Sets its rates under these `forces` in the patch.
    pub fn respond(&self, forces: [N; 3], states: &mut States<N>) -> Reaction<N> {
        let Self { seat, swing, .. } = self;
        let unbalanced = seat.unbalanced(swing, seat.road(forces, self.load));
        let acceleration =
            each(|mode| unbalanced[mode].times(seat.ring.modes[mode].inertia.recip()));
        let mut rates = seat.axes.write(swing.rates, acceleration);

        // As the axle turns, a vector of the wheel plane would leave that plane.
        let keep_in_plane = |rate: &mut Split<N>, [x, y, z, _]: Split<N>| {
            let axle = seat.axes.axle;
            let back = <[N; 3]>::from(axle * (axle.dot(Vec3::new(x, y, z)) / QUICK));
            rate.iter_mut()
                .zip(back)
                .for_each(|(rate, back)| *rate = *rate - back);
        };
        keep_in_plane(&mut rates.shift, self.state.shift);
        keep_in_plane(&mut rates.turn, self.state.turn);
        keep_in_plane(&mut rates.angular_velocity, self.state.angular_velocity);
        for (&handle, rate) in self.handles.iter().zip(rates.numbers()) {
            states.set_rate(handle, rate);
        }
        seat.reaction(swing, forces, self.load)
    }
}
