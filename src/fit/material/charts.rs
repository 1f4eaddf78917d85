//! The measured moduli against those of the fitted spectrum.

use crate::fit::{Chart, Curve};
use crate::model::prony::{Point, Spectrum};

/// The storage and the loss modulus, with a curve of each of the `names` for each of the `axes`.
pub(super) fn charts(axes: &[Vec<Point>], spectra: &[Spectrum], names: &[&str]) -> Vec<Chart> {
    let chart = |label: &str, part: fn(nalgebra::Complex<f64>) -> f64| {
        let curves = axes
            .iter()
            .zip(spectra)
            .zip(names)
            .map(|((points, spectrum), name)| {
                let (low, high) = (points[0].frequency, points[points.len() - 1].frequency);
                let frequencies = (0..=200).map(|i| low * (high / low).powf(f64::from(i) / 200.0));
                Curve {
                    label: name.trim().into(),
                    data: points
                        .iter()
                        .map(|point| (point.frequency, part(point.modulus)))
                        .collect(),
                    model: frequencies
                        .map(|frequency| (frequency, part(spectrum.modulus(frequency))))
                        .collect(),
                    scattered: false,
                }
            });
        Chart {
            logarithmic: true,
            ..Chart::new("frequency (Hz)", label, curves)
        }
    };
    vec![
        chart("storage modulus (MPa)", |modulus| modulus.re),
        chart("loss modulus (MPa)", |modulus| modulus.im),
    ]
}
