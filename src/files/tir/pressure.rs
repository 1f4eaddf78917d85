//! The inflation pressures of a tyre property file.

use super::values::Values;
use crate::error::Result;

/// The nominal pressures that a tyre may have, in Pa.
const PLAUSIBLE: std::ops::RangeInclusive<f64> = 1e4..=1e7;
/// The pressure terms are met this share below and above the pressure of the fit.
const SPREAD: f64 = 0.2;

/// Each pressure is given as dp, its change from the nominal one over that.
#[derive(Default)]
pub(super) struct Pressures {
    /// In Pa, if the file has one that is plausible.
    pub nominal: Option<f64>,
    pub own: f64,
    /// A lower and a higher one, as far as the file's range allows.
    pub others: Vec<f64>,
}

impl Pressures {
    /// About the `wanted` pressure, in Pa, or else the file's own.
    pub fn read(values: &Values, wanted: Option<f64>, warnings: &mut Vec<String>) -> Result<Self> {
        let own = values.measured("INFLPRES IP", 1.0)?;
        let lowest = values.measured("PRESMIN", 1.0)?.unwrap_or(0.0);
        let highest = values
            .measured("PRESMAX", 1.0)?
            .unwrap_or(f64::INFINITY)
            .max(lowest);
        let Some(nominal) = values.measured("NOMPRES IP_NOM", 1.0)? else {
            let cause = "is missing, so the file cannot be taken to another pressure";
            return wanted.map_or(Ok(Self::default()), |_| {
                Err(values.file.error("NOMPRES", cause))
            });
        };
        let unit = values.pressure_unit(nominal)?;
        let is_plausible = PLAUSIBLE.contains(&(nominal * unit));
        if !is_plausible {
            let key = if values.coefficient("NOMPRES")? == 0.0 {
                "IP_NOM"
            } else {
                "NOMPRES"
            };
            let cause = format!(
                "is {} Pa, which is implausible; give its unit under [UNITS], as PRESSURE = 'kPa'",
                nominal * unit
            );
            let error = values.file.error(key, cause);
            if wanted.is_some() {
                return Err(error);
            }
            warnings.push(format!("{error}. The tyre gets no terms for its pressure"));
        }

        let pressure = wanted
            .map(|wanted| wanted / unit)
            .or(own)
            .unwrap_or(nominal);
        let limited = |pressure: f64| pressure.clamp(lowest.min(nominal), highest.max(nominal));
        let within = limited(pressure);
        if within != pressure {
            let name = values.file.name();
            warnings.push(format!(
                "{name}: the pressure {pressure} is outside PRESMIN to PRESMAX; {within} is taken"
            ));
        }
        let others = [1.0 - SPREAD, 1.0 + SPREAD].map(|share| limited(share * within));
        let is_apart = |other: &f64| is_plausible && (other / within - 1.0).abs() > 0.1 * SPREAD;
        Ok(Self {
            nominal: is_plausible.then_some(nominal * unit),
            own: within / nominal - 1.0,
            others: others
                .into_iter()
                .filter(is_apart)
                .map(|other| other / nominal - 1.0)
                .collect(),
        })
    }
}
