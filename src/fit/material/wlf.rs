//! The law of Williams, Landel and Ferry through shift factors: log₁₀ aT = −C1 (T − T0) / (C2 + T − T0).

use crate::error::Result;
use crate::files::shift_factors::Shift;
use crate::fit::rounded;
use crate::model::algebra::rms;
use crate::{Observer, ParameterFile};

/// It is fitted to the factors within this distance of T0, in K, or else to the nearest three.
const REACH: f64 = 40.0;
/// Its pole lies from the first to the second of these distances below the coldest factor, in K.
const POLE: (f64, f64) = (10.0, 1e4);
const TRIALS: u32 = 2000;
/// In K.
const ZERO_CELSIUS: f64 = 273.15;

#[derive(Clone, Copy, Debug)]
pub struct Wlf {
    /// T0, in °C.
    pub temperature: f64,
    pub c1: f64,
    /// In K.
    pub c2: f64,
    /// The coldest and the warmest of the factors that it was fitted to, in °C.
    span: (f64, f64),
    /// The root mean square of its error in log₁₀ aT.
    misfit: f64,
}

impl Wlf {
    /// About this `temperature`, in °C. There is none for fewer than three factors, or ones that rise with it.
    pub fn fit(shift: &Shift, temperature: f64) -> Option<Self> {
        let own = shift.at(temperature).ok()?;
        let relative = |&(at, logarithm): &(f64, f64)| (at - temperature, logarithm - own);
        let mut points: Vec<_> = shift.0.iter().map(relative).collect();
        points.sort_by(|one, other| one.0.abs().total_cmp(&other.0.abs()));
        let near = points.partition_point(|point| point.0.abs() <= REACH);
        let points = points.get(..near.max(3))?;
        let (coldest, warmest) = points.iter().fold((0f64, 0f64), |(low, high), point| {
            (low.min(point.0), high.max(point.0))
        });

        // For a given C2, C1 is a linear least-squares problem.
        let trial = |i: u32| {
            let c2 = POLE.0 * (POLE.1 / POLE.0).powf(f64::from(i) / f64::from(TRIALS)) - coldest;
            let shapes = points.iter().map(|&(rise, y)| (-rise / (c2 + rise), y));
            let c1 = shapes.clone().map(|(x, y)| x * y).sum::<f64>()
                / shapes.clone().map(|(x, _)| x * x).sum::<f64>();
            Self {
                temperature,
                c1,
                c2,
                span: (temperature + coldest, temperature + warmest),
                misfit: rms(shapes.map(|(x, y)| c1 * x - y)),
            }
        };
        let trials = (0..=TRIALS).map(trial);
        trials
            .min_by(|one, other| one.misfit.total_cmp(&other.misfit))
            .filter(|best| best.c1 > 0.0)
    }

    /// Makes the relaxation times of these `parameters`, which hold at T0, follow it.
    pub fn set(&self, parameters: &mut ParameterFile, observer: &dyn Observer) -> Result<()> {
        let mut p = parameters.wheel()?;
        let before = p.temperature_nominal - ZERO_CELSIUS;
        let values = [
            ("temperature_nominal", self.temperature + ZERO_CELSIUS),
            ("wlf_c1", self.c1),
            ("wlf_c2", self.c2),
        ];
        for (name, value) in values {
            if let Err(error) = p.set(name, rounded(value, 6)) {
                observer.warn(&format!("the result does not follow the WLF law: {error}"));
                return Ok(());
            }
        }
        if p.grip_floor < 1.0 && (before - self.temperature).abs() > 0.5 {
            observer.warn(&format!(
                "temperature_nominal moves from {before:.1} to {:.1} °C, so the friction that held at the first now holds \
                 at the second; to keep it, give --temperature {before:.1}",
                self.temperature
            ));
        }
        let is_set = |name: &str| values.iter().any(|(key, _)| *key == name);
        parameters.extend(p.values().filter(|(variable, _)| is_set(variable.name)));
        Ok(())
    }

    pub fn sentence(&self) -> String {
        format!(
            "WLF about {:.1} °C: C1 = {:.2} and C2 = {:.1} K, within {:.2} rms of log aT from {:.1} to {:.1} °C.",
            self.temperature, self.c1, self.c2, self.misfit, self.span.0, self.span.1
        )
    }
}
