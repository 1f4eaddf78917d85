//! The largest stable step under explicit coupling.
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

/// A ring shakes a hub more than a whole quarter car, so it gets a hub alone, with this share of the mass.
const UNSPRUNG_SHARE: f64 = 0.1;
/// Its run lasts for so many of its radial swings, in at most so many steps. Below this share of its start, it has died away.
const RING_SWINGS: f64 = 90.0;
const MOST_STEPS: usize = 12_000;
const DIED_AWAY: f64 = 0.01;
/// However heavy a ring is, the host keeps this share of a usual mass and inertia.
const LEAST_OF_HOST: f64 = 0.25;

/// When a host takes its step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Host {
    /// Beside the tyre, so that each uses the other's last values.
    Delayed,
    /// Before the tyre, which gets the result.
    First,
}

/// What a host keeps of a `whole` mass or inertia, if a ring would have this `part` of it.
fn of_host(p: &WheelParameters, whole: f64, part: f64) -> f64 {
    (whole - part * f64::from(p.has_ring())).max(LEAST_OF_HOST * whole)
}

/// The inertia of a wheel of this size under this `load`, in kg·m². A car's is 1, less that of its ring.
pub(crate) fn usual_inertia(p: &WheelParameters, load: f64) -> f64 {
    of_host(
        p,
        load / 4000.0 * (p.radius / 0.31).powi(2),
        p.ring_inertia_polar,
    )
}

/// Whether a wheel of this `inertia` in kg·m² is calm at this `step`, in s.
pub(crate) fn is_calm(
    p: &WheelParameters,
    host: Host,
    rolling: RigInputs,
    inertia: f64,
    step: f64,
) -> Result<bool> {
    let (mut mass, mut steps) = (rolling.fz / GRAVITY, STEPS);
    if p.has_ring() {
        mass = of_host(p, UNSPRUNG_SHARE * mass, p.ring_mass);
        steps =
            ((RING_SWINGS / (p.ring_frequency_radial * step)) as usize).clamp(STEPS, MOST_STEPS);
    }
    let mut wheel = Wheel::new(p)?;
    let mut hub = rolling.checked_hub_motion(p)?;
    let resting = wheel.settle(&hub)?;
    hub.velocity = hub.velocity.map(|velocity| velocity + PUSH);
    let mut shaking = [0.0f64; 3];
    for index in 0..steps {
        // Whatever acts in the steady state is balanced: the weight, and the rolling resistance.
        let (last, held) = (wheel.outputs(), hub);
        for axis in 0..3 {
            hub.velocity[axis] += step * (last.force[axis] - resting.force[axis]) / mass;
            hub.position[axis] += step * hub.velocity[axis];
        }
        hub.angular_velocity[1] += step * (last.torque[1] - resting.torque[1]) / inertia;
        let given = if host == Host::First { &hub } else { &held };
        let Ok(outputs) = wheel.step(given, step) else {
            return Ok(false);
        };
        let change = (0..3)
            .map(|axis| (outputs.force[axis] - last.force[axis]).abs())
            .fold(0.0, f64::max);
        if change > 10.0 * CALM * rolling.fz {
            return Ok(false);
        }
        let part = &mut shaking[3 * index / steps];
        *part = part.max(change);
    }

    // The first part of a ring's run is all ringing, behind which a slow growth would hide.
    let mut earlier = shaking[0];
    if p.has_ring() {
        earlier = earlier.min(shaking[1].max(DIED_AWAY * earlier));
    }
    Ok(shaking[2] <= earlier.min(CALM * rolling.fz))
}

/// For this `load` in N and this `inertia` of the wheel in kg·m².
pub(super) fn largest_stable_step(
    p: &WheelParameters,
    host: Host,
    load: f64,
    inertia: f64,
) -> Result<Option<f64>> {
    let is_stable = |step: f64| -> Result<bool> {
        let calm = |&speed: &f64| is_calm(p, host, RigInputs::rolling(speed, load), inertia, step);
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
