//! The wheel: the contact behind its carcass, with the hold of its rolling resistance, and its heat.
//!
//! ```text
//! c dδ/dt = F − k δ        the patch sees the slip of the rim less dδ/dt
//! ```

use super::QUICK;
use super::contact::{Patch, has_damper, slip_of};
use super::ring::ContinuousRing;
use super::states::{ContinuousState, Handle, States};
use super::tread::{Tread, springing_back};
use crate::model::heat::{Exposure, Heat, Losses};
use crate::model::hub::Hub;
use crate::model::hub::resistance::{Winding, direction};
use crate::model::motion::Motion;
use crate::model::number::Number;
use crate::model::parameters::InitialState;
use crate::model::ring::equations::{Seat, behind_ring};
use crate::model::signals::Forces;
use crate::model::tyre::Tyre;
use crate::model::wheel::{WheelInputs, WheelOutputs, WheelParameters};
use crate::solver::carcass::{dampers, springs, yaw_arm};

/// A carcass that is up to this many times as stiff as the tread takes over the tread's low-speed damping.
const SOFT_CARCASS: f64 = 3.0;
/// The states of a tread that is held at a temperature follow that in this time, in s.
const HOLDING_TIME: f64 = 0.01;

/// The stiffness of a tread that sticks at the nominal load, as [`springs`] gives that of the carcass.
fn tread_springs<N: Number>(p: &WheelParameters<N>) -> [N; 3] {
    let (contact, arm) = (&p.contact, yaw_arm(&p.contact));
    let spring = &contact.branches[0];
    [spring.k_x, spring.k_y, spring.k_y * arm * arm].map(|k| k * contact.fz_nominal)
}

/// A rim, and the wheel on its road.
type Placed<N> = (WheelInputs<N>, Hub<N>);

struct Carcass<N> {
    deflection: [Handle<N>; 3],
    stiffness: [N; 3],
    preload: [N; 3],
    damping: [N; 3],
}

impl<N: Number> Carcass<N> {
    /// Adds its `states`. On the `seat` of a ring too, they start with no force in the springs.
    fn deflection(
        plain: &WheelParameters,
        seat: Option<&Seat<N>>,
        states: &mut States<N>,
    ) -> [Handle<N>; 3] {
        let meaning = "Deflection of the carcass: how far the patch is from the rim";
        let load = plain.contact.fz_nominal;
        let declared = [
            ("carcass_x", "m", load),
            ("carcass_y", "m", load),
            ("carcass_yaw", "rad", load * yaw_arm(&plain.contact)),
        ];
        std::array::from_fn(|axis| {
            let (name, unit, force) = declared[axis];
            let start = seat.map_or(N::default(), |Seat { ring, bearing, .. }| {
                -bearing.preload(bearing.at_rest())[axis] / ring.carcass[axis]
            });
            let state = ContinuousState::new(name, unit, force / springs(plain)[axis], meaning);
            states.add_from(state, [start; 2])
        })
    }

    /// If it `damps_for_tread`, it loses as much more at low speed as the tread's damper would in series with it.
    fn new(
        p: &WheelParameters<N>,
        deflection: [Handle<N>; 3],
        (stiffness, preload): ([N; 3], [N; 3]),
        motion: &Motion<N>,
        damps_for_tread: bool,
    ) -> Self {
        let damping = std::array::from_fn(|axis| {
            let of_tread = motion.sticking_factor * f64::from(damps_for_tread) * stiffness[axis]
                / tread_springs(p)[axis];
            let time = p.contact.low_speed_damping * (motion.low_speed_factor + of_tread);
            dampers(p)[axis].max(stiffness[axis] * QUICK) + stiffness[axis] * time
        });
        Self {
            deflection,
            stiffness,
            preload,
            damping,
        }
    }

    fn rates(&self, Forces { fx, fy, mz }: Forces<N>) -> [N; 3] {
        std::array::from_fn(|axis| {
            ([fx, fy, mz][axis]
                - self.preload[axis]
                - self.stiffness[axis] * self.deflection[axis].value)
                / self.damping[axis]
        })
    }
}

/// Adds the states of the hold, if it has one, and returns the share of the rolling resistance that acts.
fn hold<N: Number>(p: &WheelParameters<N>, rolling_speed: N, states: &mut States<N>) -> N {
    if !p.contact.sticking || p.rolling_resistance.is(0.0) {
        return direction(rolling_speed);
    }
    let meaning =
        "Share of the rolling resistance with which this part holds the wheel near standstill";
    let parts = ["hold_spring", "hold_branch"]
        .map(|name| states.add(ContinuousState::new(name, "1", 1.0, meaning)));
    let (share, rates) =
        Winding::new(p, rolling_speed).rates(rolling_speed, parts.map(|part| part.value));
    parts
        .into_iter()
        .zip(rates)
        .for_each(|(part, rate)| states.set_rate(part, rate));
    share
}

fn temperatures<N: Number>(
    p: &WheelParameters<N>,
    inputs: &WheelInputs<N>,
    states: &mut States<N>,
) -> [Handle<N>; 3] {
    let starts = [InitialState::Undeformed, InitialState::Steady]
        .map(|initial| Heat::initial(p, inputs, initial).bulk);
    ["heat_surface", "heat_bulk", "heat_carcass"].map(|name| {
        let state = ContinuousState::new(name, "K", 300.0, "Temperature of this part of the tyre");
        states.add_from(state.slow(), starts)
    })
}

fn dot<N: Number>(one: [N; 3], other: [N; 3]) -> N {
    one[0] * other[0] + one[1] * other[1] + one[2] * other[2]
}

/// Adds the `states` of the wheel with their rates, and returns its outputs. The states follow from the `plain` parameters.
/// Only the pressure and the temperatures of the `conditions` count. `place` gives the rim, and puts the tyre on its road.
///
/// If it `is_apart`, its forces are states, so that a vehicle depends on those alone and not on the whole tread.
/// A solver can then difference all wheels at once for its Jacobian.
pub(crate) fn equations<N: Number>(
    plain: &WheelParameters,
    nominal: &WheelParameters<N>,
    conditions: &WheelInputs<N>,
    place: &dyn Fn(&WheelParameters<N>) -> Placed<N>,
    is_apart: bool,
    states: &mut States<N>,
) -> WheelOutputs<N> {
    let warm = nominal
        .thermal
        .then(|| temperatures(nominal, conditions, states));
    let [surface, bulk, carcass] = warm
        .map(|warm| warm.map(|part| part.value))
        .unwrap_or_default();
    let mut heat = Heat {
        surface,
        bulk,
        carcass,
    };
    let mut tyre = Tyre::with_numbers(plain, (*nominal).into());
    tyre.take(conditions, &mut heat);
    let p = tyre.present();
    let (rim, mut hub) = place(p);
    let seat = tyre.seat(&hub, &rim);
    let (mut seen, mut sprung) = (hub.patch, (springs(p), [N::default(); 3]));
    let mut deflection = None;
    let ring = seat.map(|seat| {
        // The load depends on the carcass, whose states so come before those of the tread.
        let handles = deflection.insert(Carcass::deflection(plain, Some(&seat), states));
        let deflection = handles.map(|state| state.value);
        let ring = ContinuousRing::new(plain, seat, &mut hub, deflection, states);
        seen = behind_ring(&seen, &hub, ring.slip);
        sprung = (seat.ring.carcass, ring.preload);
        ring
    });
    let motion = tyre.motion(&hub, &seen, &heat);

    let is_soft = |axis: usize| springs(plain)[axis] <= SOFT_CARCASS * tread_springs(plain)[axis];
    let has_dampers = has_damper(&plain.contact)
        || (plain.contact.low_speed_damping > 0.0 && !(0..2).all(is_soft));
    let patch = Patch {
        tread: Tread::new(&plain.contact, &tyre.tread(), &motion, states),
        low_speed_damping: p.contact.low_speed_damping * f64::from(has_dampers),
        lags: has_dampers || is_apart,
    };
    let deflection = deflection.unwrap_or_else(|| Carcass::deflection(plain, None, states));
    let carcass = Carcass::new(p, deflection, sprung, &motion, !has_dampers);
    let behind = |rates: [N; 3]| std::array::from_fn(|axis| slip_of(&motion)[axis] - rates[axis]);
    let (forces, energy) = patch.respond(&motion, states, |forces| behind(carcass.rates(forces)));
    let rates = carcass.rates(forces);
    for (state, rate) in carcass.deflection.into_iter().zip(rates) {
        states.set_rate(
            state,
            rate - state.value * springing_back(&p.contact, &motion),
        );
    }

    let reaction = ring.map(|ring| ring.respond([forces.fx, forces.fy, forces.mz], states));
    let reaction = reaction.unwrap_or_default();

    let share = hold(p, hub.patch.rolling_speed, states);
    let resistance = hub.resistance(p, share, motion.time_shift);
    let friction_power = dot([forces.fx, forces.fy, forces.mz], behind(rates)).max(0.0);
    if let Some(warm) = warm {
        let viscous = energy.viscous_power.min(friction_power);
        let losses = Losses {
            friction: friction_power - viscous,
            viscous,
            rolling: hub.rolling_power(resistance),
            dampers: hub.damper_power
                + reaction.damper_power
                + dot(carcass.damping, rates.map(|rate| rate * rate)),
        };
        let free = heat.rates(
            p,
            conditions,
            losses,
            Exposure::new(p, hub.speed(), &motion),
        );
        let held = conditions.temperature;
        for (state, rate) in warm.into_iter().zip([free.surface, free.bulk]) {
            states.set_rate(
                state,
                held.if_positive((held - state.value) / HOLDING_TIME, rate),
            );
        }
        states.set_rate(warm[2], free.carcass);
    }
    let mut wear = N::default();
    if !p.wear_rate.is(0.0) {
        let worn = states.add(
            ContinuousState::new("worn_mass", "kg", 1e-3, "Rubber worn off since the start").slow(),
        );
        states.set_rate(worn, p.wear_rate * friction_power);
        wear = worn.value;
    }
    let mut outputs = hub.outputs(p, forces, resistance);
    outputs.add_wrench(reaction.force, reaction.torque);
    WheelOutputs {
        friction_power,
        wear,
        ..heat.shown(p, conditions, outputs)
    }
}
