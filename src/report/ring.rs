//! The part of the data sheet that only a tyre with a ring has.

use super::coupling::{Host, largest_stable_step};
use super::modes::{Holding, RingMode, over_speed};
use crate::WheelParameters;
use crate::error::Result;

/// In m/s.
const SPEEDS: [f64; 7] = [0.0, 5.0, 10.0, 16.0, 25.0, 35.0, 45.0];

/// What a [`DataSheet`](super::DataSheet) says of a ring.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RingSheet {
    /// What the host must leave out of its wheel, as a sentence.
    pub notice: String,
    /// The mass in that, in kg.
    pub mass: f64,
    /// The inertia about the axle in that, in kg·m².
    pub inertia_polar: f64,
    /// The inertia about a diameter in that, in kg·m².
    pub inertia_diametral: f64,
    /// As [`DataSheet::largest_stable_step`](super::DataSheet::largest_stable_step), in s, for a host that takes its own step
    /// first and then calls the tyre with the result.
    pub largest_step_of_host_first: Option<f64>,
    /// At which the modes are taken, from 0 to 45 m/s.
    pub speeds: Vec<f64>,
    /// In the air, on a fixed axle whose rim keeps its spin.
    pub free_modes: Vec<RingMode>,
    /// Under the sheet's load, on a fixed axle whose rim has the sheet's inertia and is free to spin.
    pub loaded_modes: Vec<RingMode>,
}

/// For this `load` in N and this `inertia` of the rim in kg·m².
pub(super) fn ring_sheet(
    p: &WheelParameters,
    load: f64,
    inertia: f64,
) -> Result<Option<RingSheet>> {
    let sheet = |notice| {
        Ok(RingSheet {
            notice,
            mass: p.ring_mass,
            inertia_polar: p.ring_inertia_polar,
            inertia_diametral: p.ring_inertia_diametral,
            largest_step_of_host_first: largest_stable_step(p, Host::First, load, inertia)?,
            speeds: SPEEDS.into(),
            free_modes: over_speed(p, Holding::Free, &SPEEDS)?,
            loaded_modes: over_speed(p, Holding::Loaded { load, inertia }, &SPEEDS)?,
        })
    };
    p.ring_notice().map(sheet).transpose()
}
