//! What the fit of a spectrum does differently for the cover of a roller.

use super::{MaterialOptions, TREAD_DEPTH};
use crate::Observer;
use crate::error::Result;
use crate::files::shift_factors::Shift;
use crate::model::algebra::rms;
use crate::model::prony::{Point, Spectrum};

/// Errors of the loss modulus count up to so many times as much as those of the storage modulus.
const MOST_EMPHASIS: f64 = 20.0;
/// The rolling resistance is also drawn so much colder and warmer, in K.
const OTHER_TEMPERATURES: [f64; 2] = [-10.0, 10.0];

impl MaterialOptions {
    /// Whether the material is to cover a roller.
    pub(super) fn covers_roller(&self, observer: &dyn Observer) -> Result<bool> {
        let base = self.base.wheel()?;
        let has_radius = self.base.values().any(|(key, _)| key.name == "radius");
        if !(base.is_roller() && has_radius) {
            return Ok(false);
        } else if self.mean_pressure.or(self.slip_stiffness).is_some() {
            observer.warn("with --mean-pressure or --slip-stiffness, the nip and the rolling resistance of the roller do not follow from the material");
            return Ok(false);
        } else if base.cover_thickness == 0.0 && self.tread_depth.is_none() {
            observer.warn(&format!("the roller has no cover_thickness, so its cover is taken as {TREAD_DEPTH} m thick; give --tread-depth"));
        }
        Ok(true)
    }
}

/// The temperatures to draw beside this one, in °C, each with its shift factor from there.
pub(super) fn other_temperatures(shift: &Shift, temperature: f64) -> Vec<(f64, f64)> {
    let with_factor = |rise: &f64| {
        let logarithm = shift.at(temperature + rise).ok()? - shift.at(temperature).ok()?;
        Some((temperature + rise, 10f64.powf(logarithm)))
    };
    OTHER_TEMPERATURES.iter().filter_map(with_factor).collect()
}

/// Rolling resistance is in proportion to the loss modulus, which is a small part of the whole. This weight on it
/// makes its relative error count about as much as that of the storage modulus.
pub(super) fn loss_emphasis(points: &[Point]) -> f64 {
    let share = rms(points
        .iter()
        .map(|point| point.modulus.im / point.modulus.norm()));
    share.recip().min(MOST_EMPHASIS)
}

/// The sentence on the error of the loss modulus, if there is any loss.
pub(super) fn loss_error(spectrum: &Spectrum, points: &[Point]) -> Option<String> {
    let loss = |point: &Point| point.modulus.im / point.modulus.norm();
    let misfit =
        |point: &Point| spectrum.modulus(point.frequency).im / point.modulus.norm() - loss(point);
    let error = 100.0 * rms(points.iter().map(misfit)) / rms(points.iter().map(loss));
    error.is_finite().then(|| {
        format!(
            "Error of the loss modulus, which the rolling resistance follows: {error:.1} % rms."
        )
    })
}
