//! The contact: the tread behind its belt.

use super::QUICK;
use super::grid;
use super::states::{ContinuousState, Handle, States};
use super::tread::Tread;
use crate::error::{Error, Result};
use crate::model::algebra::Vec2;
use crate::model::motion::Motion;
use crate::model::number::Number;
use crate::model::parameters::{Kinematics, Parameters, Shape};
use crate::model::signals::{Energy, Forces, Inputs};
use crate::model::words::Shown;
use crate::solver::belt::BeltLoad;

/// The Jacobian is dense, and no host could solve with a larger one.
const MOST_STATES: usize = 1000;
/// Forces that are states follow those of the tread in this time, in s.
const FORCE_LAG: f64 = QUICK / 100.0;

/// Refuses, by name, what has no continuous form.
pub(crate) fn check(p: &Parameters) -> Result<()> {
    check_nodes(p, "continuous states", "the stepped model")
}

/// The same for any `user` of the nodes, which has an `alternative`.
pub(crate) fn check_nodes(p: &Parameters, user: &str, alternative: &str) -> Result<()> {
    if p.kinematics != Kinematics::Standard {
        return Err(Error::invalid(format!(
            "kinematics = {} does not go with {user}: its tread crosses the rows; take kinematics = standard, or {alternative}",
            if p.kinematics == Kinematics::Semilinear {
                "semilinear"
            } else {
                "linear_large_spin"
            }
        )));
    }
    let (nodes, rows) = grid::size(p);
    let count = 2 * nodes * rows * (p.n + 1);
    if count > MOST_STATES {
        return Err(Error::invalid(format!(
            "resolution = {} and n = {} would take {count} states, and the limit with {user} is {MOST_STATES}",
            Shown(p.resolution),
            p.n
        )));
    }
    Ok(())
}

/// Whether branch 0 has a damper.
pub(super) fn has_damper(p: &Parameters) -> bool {
    p.branches[0].tau_x > 0.0 || p.branches[0].tau_y > 0.0
}

/// Along x, along y and in yaw.
pub(crate) fn slip_of<N: Number>(motion: &Motion<N>) -> [N; 3] {
    [
        motion.slip_velocity.x,
        motion.slip_velocity.y,
        motion.spin_rate,
    ]
}

pub(crate) fn with_slip<N: Number>(motion: &Motion<N>, [x, y, spin_rate]: [N; 3]) -> Motion<N> {
    Motion {
        slip_velocity: Vec2::new(x, y),
        spin_rate,
        ..*motion
    }
}

/// A tread whose forces act back on its slip, through the belt and the carcass.
pub(super) struct Patch<N> {
    pub tread: Tread<N>,
    /// The time of the tread's low-speed damper, in s.
    pub low_speed_damping: N,
    /// Whether the forces are states. A damper makes them depend on the slip, which would else be an algebraic loop.
    pub lags: bool,
}

impl<N: Number> Patch<N> {
    /// Sets the rates under the motion of the `rim`, and returns the forces and the energies. The `carcass`
    /// takes the forces, and gives the slip that reaches the belt.
    pub fn respond(
        &self,
        rim: &Motion<N>,
        states: &mut States<N>,
        carcass: impl FnOnce(Forces<N>) -> [N; 3],
    ) -> (Forces<N>, Energy<N>) {
        let times_load = |_, per_load: N| per_load * rim.load;
        let lagged = self.lags.then(|| lagged_forces(states));
        let acting = match lagged.map(|lagged| lagged.map(|state| state.value)) {
            Some([fx, fy, mz]) => Forces { fx, fy, mz },
            None => self.tread.spring_forces(rim),
        };
        let mut seen = with_slip(rim, carcass(acting.map(&mut { times_load })));
        let Forces { fy, mz, .. } = acting;
        BeltLoad { fy, mz }.bend(&mut seen);

        let (mut forces, energy) = self.tread.respond(&seen, self.low_speed_damping, states);
        if let Some(lagged) = lagged {
            for (state, force) in lagged.into_iter().zip([forces.fx, forces.fy, forces.mz]) {
                states.set_rate(state, (force - state.value) / FORCE_LAG);
            }
            forces = acting;
        }
        (
            forces.map(&mut { times_load }),
            energy.map(&mut { times_load }),
        )
    }
}

fn lagged_forces<N: Number>(states: &mut States<N>) -> [Handle<N>; 3] {
    let meaning = "What the tread gives per unit of load, a microsecond later";
    [
        ("lagged_Fx", "1", 1.0),
        ("lagged_Fy", "1", 1.0),
        ("lagged_Mz", "m", 0.03),
    ]
    .map(|(name, unit, nominal)| states.add(ContinuousState::new(name, unit, nominal, meaning)))
}

/// Adds the `states` of the contact with their rates, and returns its outputs. The states follow from the `plain` parameters.
pub(crate) fn equations<N: Number>(
    plain: &Parameters,
    p: &Parameters<N>,
    inputs: &Inputs<N>,
    states: &mut States<N>,
) -> (Forces<N>, Energy<N>) {
    let motion = Motion::new(p, inputs);

    // The low-speed damper needs no lag, since the belt acts only while it rolls.
    let patch = Patch {
        tread: Tread::new(plain, p, &motion, states),
        low_speed_damping: p.low_speed_damping,
        lags: has_damper(plain) && plain.belt_compliance > 0.0 && plain.shape != Shape::Point,
    };
    patch.respond(&motion, states, |_| slip_of(&motion))
}
