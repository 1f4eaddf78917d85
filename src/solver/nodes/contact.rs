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
/// The slip reaches a tread with dampers after this time, in s.
const SLIP_LAG: f64 = QUICK / 5.0;

/// Refuses, by name, what has no continuous form.
pub(crate) fn check(p: &Parameters) -> Result<()> {
    if p.kinematics != Kinematics::Standard {
        return Err(Error::invalid(format!(
            "kinematics = {} has no continuous states: its tread crosses the rows; take kinematics = standard, or the stepped model",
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
            "resolution = {} and n = {} would take {count} continuous states, and the limit is {MOST_STATES}",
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
pub(super) fn slip_of<N: Number>(motion: &Motion<N>) -> [N; 3] {
    [
        motion.slip_velocity.x,
        motion.slip_velocity.y,
        motion.spin_rate,
    ]
}

pub(super) fn with_slip<N: Number>(motion: &Motion<N>, [x, y, spin_rate]: [N; 3]) -> Motion<N> {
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
    /// A damper makes the forces depend on the slip. With this the slip is a state, which leaves no algebraic loop.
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
        let seen_under = |per_load: Forces<N>| {
            let mut seen = with_slip(rim, carcass(per_load.map(&mut { times_load })));
            let Forces { fy, mz, .. } = per_load;
            BeltLoad { fy, mz }.bend(&mut seen);
            seen
        };
        let (forces, energy) = if self.lags {
            let lagged = lagged_slip(rim, states);
            let motion = with_slip(rim, lagged.map(|part| part.value));
            let response = self.tread.respond(&motion, self.low_speed_damping, states);
            for (state, slip) in lagged.into_iter().zip(slip_of(&seen_under(response.0))) {
                states.set_rate(state, (slip - state.value) / SLIP_LAG);
            }
            response
        } else {
            let seen = seen_under(self.tread.spring_forces(rim));
            self.tread.respond(&seen, self.low_speed_damping, states)
        };
        (
            forces.map(&mut { times_load }),
            energy.map(&mut { times_load }),
        )
    }
}

fn lagged_slip<N: Number>(rim: &Motion<N>, states: &mut States<N>) -> [Handle<N>; 3] {
    let meaning = "Slip that the patch sees behind the carcass and the belt, a moment ago";
    let declared = [
        ("lagged_slip_x", "m/s"),
        ("lagged_slip_y", "m/s"),
        ("lagged_spin", "rad/s"),
    ];
    std::array::from_fn(|axis| {
        let (name, unit) = declared[axis];
        states.add_from(
            ContinuousState::new(name, unit, 1.0, meaning),
            [slip_of(rim)[axis]; 2],
        )
    })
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
