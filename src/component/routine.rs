//! The [recording](super::recording) of an interval, ready to run for a group of tyres or with derivatives.
//!
//! All that its tyre does not use is gone from it. So are the limits that keep absurd numbers from overflowing.

use super::instance::Model;
use super::recording::Recording;
use crate::model::hub::MAX_DISTANCE;
use crate::model::space::Vec3;
use crate::model::wheel::{WheelInputs, WheelOutputs, WheelParameters};
use crate::solver::polynomial::scheme::Scheme;
use crate::solver::polynomial::task::{Answer, Past, Task};
use crate::symbolic::lockstep::Lockstep;
use crate::symbolic::{Graph, Purpose, Tape};

/// Beyond this camber, in rad, a wheel may lie flat.
const STEEP: f64 = 1.5;
/// In N.
const MODERATE_LOAD: f64 = 1e9;
/// In m/s or rad/s: of the patch, and of the rim and the road.
const MODERATE_SPEED: f64 = 1e3;
const MODERATE_INPUT: f64 = 1e4;

/// What comes before the nodes, and what comes after them.
#[derive(Debug)]
pub(crate) struct Routine {
    pub lockstep: Lockstep,
    /// The registers of these.
    pub task: Task<u8>,
    pub answer: Answer<u8>,
}

impl Routine {
    /// As [`Recording::new`]. There is none if it needs too many registers.
    pub fn new(tyre: (Model, &WheelParameters, &Scheme), is_indented: bool) -> Option<Self> {
        let graph = Graph::new(Purpose::ModerateStep);
        let (mut asked, mut early, mut late) = (None, Vec::new(), 0);
        let recording = Recording::new(&graph, tyre, is_indented, &mut |task| {
            let number = |value| {
                early.push(value);
                early.len() - 1
            };
            let answer = Answer {
                per_load: [0, 1, 2],
                slip: [3, 4, 5],
                usage: 6,
                viscous: 7,
            };
            asked = Some((task.map(number), answer));
            answer.map(|_| {
                late += 1;
                graph.variable()
            })
        });
        let tape = Tape::new(&graph, &[early.clone(), recording.results()].concat());
        let (lockstep, (task, answer)) = Lockstep::new(&tape, late, early.len()).zip(asked)?;
        Some(Self {
            task: task.map(|number| lockstep.early_results[number]),
            answer: answer.map(|number| lockstep.late_variables[number]),
            lockstep,
        })
    }

    /// Whether these `inputs` are valid and moderate.
    #[inline(always)]
    pub fn takes(inputs: &WheelInputs) -> bool {
        let square = |vector: [f64; 3]| Vec3::from(vector).dot(vector.into());
        let has_direction = |vector| (1e-100..1e100).contains(&square(vector));
        let distance = square((Vec3::from(inputs.position) - inputs.road_point.into()).into());
        let speed = square(inputs.velocity)
            + square(inputs.angular_velocity)
            + square(inputs.road_velocity)
            + square(inputs.road_angular_velocity) * (distance + 1.0);

        // Neither NaN nor infinity passes a comparison.
        inputs.has_scalars_in_range()
            & has_direction(inputs.axle)
            & has_direction(inputs.road_normal)
            & (distance < MAX_DISTANCE * MAX_DISTANCE)
            & (speed < MODERATE_INPUT * MODERATE_INPUT)
    }

    /// Whether one that has left this `past` did not need those limits.
    #[inline(always)]
    pub fn has_held(Past { motion, .. }: &Past) -> bool {
        let slips =
            motion.slip_velocity.x.abs() + motion.slip_velocity.y.abs() + motion.spin_rate.abs();
        slips + motion.tread_velocity.x.abs() < MODERATE_SPEED && motion.load < MODERATE_LOAD
    }

    /// The same for the `outputs` of a wheel.
    #[inline(always)]
    pub fn has_held_for_wheel(outputs: &WheelOutputs) -> bool {
        let wrench = outputs.force.iter().chain(&outputs.torque);
        outputs.fz < MODERATE_LOAD
            && outputs.camber.abs() < STEEP
            && wrench.sum::<f64>().is_finite()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::component::design::scheme;

    #[test]
    fn a_wheel_with_every_term_has_registers_enough() {
        let mut p = WheelParameters::default();
        for (variable, value) in WheelParameters::default().values() {
            let own = match (variable.kind, variable.unit) {
                (crate::Kind::Real, _) if value != 0.0 || variable.name.ends_with("_xy") => value,
                (crate::Kind::Real, "K") => 300.0,
                (crate::Kind::Real, "Pa") => 2e5,
                (crate::Kind::Real, _) => variable.max.min(0.01),
                (crate::Kind::Boolean, _) => 1.0,
                _ => value,
            };
            p.set(variable.name, own).unwrap();
        }
        (p.ring_mass, p.grip_floor, p.resistance_peaks) = (7.2, 0.5, p.peaks.len());
        p.peaks.iter_mut().for_each(|peak| peak.height = 0.01);
        let scheme = scheme(Model::Wheel, &p).unwrap();
        for is_indented in [false, true] {
            assert!(Routine::new((Model::Wheel, &p, &scheme), is_indented).is_some());
        }
    }
}
