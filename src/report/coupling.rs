//! The largest stable step under explicit coupling, where the host and the tyre each use the other's last values.
//!
//! A quarter car without suspension rolls freely and gets a slight push. It is calm if its forces
//! shake less at the end of the run than at the start.

use rayon::prelude::*;

use crate::error::Result;
use crate::{RigInputs, Wheel, WheelParameters};

const GRAVITY: f64 = 9.81;
/// In m/s.
const SPEEDS: [f64; 6] = [0.0, 0.5, 1.0, 2.0, 16.0, 60.0];
/// The push, in m/s.
const PUSH: f64 = 1e-4;
/// The steps of a run, in three equal parts.
const STEPS: usize = 900;
/// A calm wheel's force changes by less than this share of the load in a step.
const CALM: f64 = 1e-3;
/// The steps that are tried, in s: the longest is halved until it is stable, and then refined.
const LONGEST: f64 = 0.016;
const HALVINGS: i32 = 12;
const REFINEMENTS: usize = 5;

/// The inertia of a wheel of this size under this `load`, in kg·m². A car's is 1.
pub(crate) fn usual_inertia(p: &WheelParameters, load: f64) -> f64 {
    load / 4000.0 * (p.radius / 0.31).powi(2)
}

/// Whether a wheel of this `inertia` in kg·m² is calm at this `step`, in s.
pub(crate) fn is_calm(
    p: &WheelParameters,
    rolling: RigInputs,
    inertia: f64,
    step: f64,
) -> Result<bool> {
    let mass = rolling.fz / GRAVITY;
    let mut wheel = Wheel::new(p)?;
    let mut hub = rolling.checked_hub_motion(p)?;
    let resting = wheel.settle(&hub)?;
    hub.velocity = hub.velocity.map(|velocity| velocity + PUSH);
    let mut shaking = [0.0f64; 3];
    for index in 0..STEPS {
        // Whatever acts in the steady state is balanced: the weight, and the rolling resistance.
        let (last, held) = (wheel.outputs(), hub);
        for axis in 0..3 {
            hub.velocity[axis] += step * (last.force[axis] - resting.force[axis]) / mass;
            hub.position[axis] += step * hub.velocity[axis];
        }
        hub.angular_velocity[1] += step * (last.torque[1] - resting.torque[1]) / inertia;
        let Ok(outputs) = wheel.step(&held, step) else {
            return Ok(false);
        };
        let change = (0..3)
            .map(|axis| (outputs.force[axis] - last.force[axis]).abs())
            .fold(0.0, f64::max);
        if change > 10.0 * CALM * rolling.fz {
            return Ok(false);
        }
        let part = &mut shaking[3 * index / STEPS];
        *part = part.max(change);
    }
    Ok(shaking[2] <= shaking[0].min(CALM * rolling.fz))
}

/// For this `load` in N and this `inertia` of the wheel in kg·m².
pub(super) fn largest_stable_step(
    p: &WheelParameters,
    load: f64,
    inertia: f64,
) -> Result<Option<f64>> {
    let is_stable = |step: f64| -> Result<bool> {
        let calm = |&speed: &f64| is_calm(p, RigInputs::rolling(speed, load), inertia, step);
        SPEEDS
            .par_iter()
            .map(calm)
            .find_any(|calm| calm != &Ok(true))
            .unwrap_or(Ok(true))
    };
    for halvings in 0..=HALVINGS {
        let mut stable = LONGEST / 2f64.powi(halvings);
        if !is_stable(stable)? {
            continue;
        }
        let mut factor = 2f64;
        for _ in (0..REFINEMENTS).filter(|_| halvings > 0) {
            factor = factor.sqrt();
            if is_stable(stable * factor)? {
                stable *= factor;
            }
        }
        return Ok(Some(stable));
    }
    Ok(None)
}
