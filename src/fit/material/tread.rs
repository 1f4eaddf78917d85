//! A material as the tread of a tyre: the bristle has the shape of its spectrum, times one factor.

use super::MaterialOptions;
use crate::error::{Result, ensure};
use crate::files::modulus::Loading;
use crate::fit::Fit;
use crate::fit::bristle::{stiffness_and_area, with_bristle};
use crate::model::prony::Spectrum;
use crate::{Observer, Parameters, Shape};

impl MaterialOptions {
    /// The factor from MPa to 1/m, and the sentence that explains it.
    fn scale(
        &self,
        base: &Parameters,
        spectra: &[Spectrum],
        loading: Loading,
    ) -> Result<(f64, String)> {
        let trial = 100.0 / spectra[0].relaxed;
        let ([_, cornering], area) =
            stiffness_and_area(&with_bristle(base, spectra, trial), self.speed)?;
        if let Some(wanted) = self.slip_stiffness {
            ensure!(
                base.shape != Shape::Point,
                "shape = point has no slip stiffness; scale by --tread-depth and --mean-pressure"
            );
            return Ok((
                trial * wanted / cornering,
                format!("Scaled to a cornering stiffness of {wanted} N."),
            ));
        }
        let (depth, pressure) = (
            self.depth()?,
            self.mean_pressure.unwrap_or(base.fz_nominal / area),
        );
        ensure!(
            depth <= 0.5,
            "--tread-depth {depth} is in m; for {depth} mm, give {}",
            depth / 1e3
        );
        ensure!(
            pressure >= 1e3,
            "--mean-pressure {pressure} is in Pa; a tyre has about 250000"
        );
        let (share, shear) = if self.loading.unwrap_or(loading) == Loading::Shear {
            (1.0, "G")
        } else {
            (1.0 / 3.0, "E/3")
        };
        Ok((
            1e6 * share / (depth * pressure),
            format!(
                "Scaled as k = {shear} / (tread depth {depth} m x mean pressure {pressure:.0} Pa)."
            ),
        ))
    }

    /// The base with a bristle of the shape of these `spectra`.
    pub(super) fn tread(
        &self,
        spectra: &[Spectrum],
        loading: Loading,
        observer: &dyn Observer,
    ) -> Result<Fit> {
        let base = self.base.contact()?;
        let (scale, scaling) = self.scale(&base, spectra, loading)?;
        let p = with_bristle(&base, spectra, scale)
            .converted(self.rheology)
            .map_err(|error| {
                error.at("the scaled bristle is out of range; check the units and the scale")
            })?;
        let mut report = vec![scaling];
        if p.shape != Shape::Point {
            let ([along, across], _) = stiffness_and_area(&p, self.speed)?;
            report.push(format!(
                "Slip stiffness at {} N and {} m/s: {along:.0} N along x, {across:.0} N along y.",
                p.fz_nominal, self.speed
            ));
            if self.slip_stiffness.is_none() && across > 200.0 * p.fz_nominal {
                observer.warn(
                    "this is far stiffer than a tyre, which has 10 to 30 times its load; --slip-stiffness scales to a measured value",
                );
            }
        }
        let mut parameters = self.base.clone();
        parameters.share_patch(&p);
        parameters.set_bristle(&p);
        Ok(Fit {
            parameters,
            report,
            charts: Vec::new(),
        })
    }
}
