//! What a tyre property file says of its belt as a rigid ring.

use super::values::Values;
use crate::error::Result;

/// The keys, in the order of the ring's parameters.
pub const INERTIA_KEYS: [&str; 3] = ["BELT_MASS", "BELT_IXX", "BELT_IYY"];
pub const FREQUENCY_KEYS: [&str; 4] = ["FREQ_LONG", "FREQ_LAT", "FREQ_YAW", "FREQ_WINDUP"];
pub const DAMPING_KEYS: [&str; 4] = ["DAMP_LONG", "DAMP_LAT", "DAMP_YAW", "DAMP_WINDUP"];

/// The values of those keys, in SI units. What the file does not give is absent.
#[derive(Clone, Debug, Default)]
pub struct Belt {
    pub inertias: [Option<f64>; 3],
    pub frequencies: [Option<f64>; 4],
    pub damping_ratios: [Option<f64>; 4],
}

impl Belt {
    pub(super) fn read(values: &Values) -> Result<Self> {
        let mass = values.mass_unit()?;
        let inertia = mass * values.length * values.length;
        let mut belt = Self::default();
        for (place, unit) in [mass, inertia, inertia].into_iter().enumerate() {
            belt.inertias[place] = values.measured(INERTIA_KEYS[place], unit)?;
        }
        for mode in 0..4 {
            belt.frequencies[mode] = values.measured(FREQUENCY_KEYS[mode], values.time.recip())?;
            belt.damping_ratios[mode] = values.measured(DAMPING_KEYS[mode], 1.0)?;
        }
        Ok(belt)
    }
}
