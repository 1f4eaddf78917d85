//! What a tyre property file says of the wheel beside its forces.

use super::radial::Radial;
use super::values::Values;
use crate::error::Result;
use crate::model::algebra::Vec2;
use crate::model::magic_formula::Formula;

/// In SI units, at the nominal load and the reference speed. What the file does not give is absent.
#[derive(Clone, Debug)]
pub struct Structure {
    pub width: Option<f64>,
    pub radial: Radial,
    pub vertical_damping: Option<f64>,
    pub rolling_resistance: Option<f64>,
    pub relaxation_lengths: Vec2<Option<f64>>,
    pub yaw_stiffness: Option<f64>,
    pub crown_radius: Option<f64>,
}

/// MF 6 gives carcass stiffnesses, and the older dialects give the lengths themselves.
fn relaxation_lengths(values: &Values, formula: &Formula, dp: f64) -> Result<Vec2<Option<f64>>> {
    let load = formula.nominal_load;
    let stiffness = values.force / values.length;
    let carcass_x = values.measured(
        "LONGITUDINAL_STIFFNESS",
        stiffness * values.inflated("PCFX3", dp)?,
    )?;
    let carcass_y = values.measured(
        "LATERAL_STIFFNESS",
        stiffness * values.inflated("PCFY3", dp)?,
    )?;

    let length = formula.radius * values.scale("LFZO")?;
    let given_x = values.measured("PTX1", length * values.scale("LSGKP")?)?;
    let peak_y = values.measured("PTY1", length * values.scale("LSGAL")?)?;
    let given_y = peak_y
        .zip(values.measured("PTY2", 1.0)?)
        .map(|(peak, peak_load)| peak * (2.0 * peak_load.recip().atan()).sin());

    let x = carcass_x
        .map(|carcass| formula.slip_stiffness(load) / carcass)
        .or(given_x);
    let y = carcass_y
        .map(|carcass| formula.cornering_stiffness(load) / carcass)
        .or(given_y);
    Ok(Vec2::new(x, y).map(|length| length.filter(|&length| length > 0.0 && length.is_finite())))
}

/// At the reference speed, every term but those of Fx and of the camber is a constant.
fn rolling_resistance(values: &Values, dp: f64) -> Result<Option<f64>> {
    let [constant, _, linear, quartic] = values.series("QSY", values.scale("LMY")?)?;
    let inflated = (1.0 + dp).powf(values.coefficient("QSY8")?);
    Ok(values
        .optional("QSY1")?
        .map(|_| ((constant + linear + quartic) * inflated).abs()))
}

/// The curvature at the middle of the elliptic contour of a motorcycle tyre.
fn crown_radius(values: &Values, width: Option<f64>) -> Result<Option<f64>> {
    let half_axes = values
        .measured("MC_CONTOUR_A", 1.0)?
        .zip(values.measured("MC_CONTOUR_B", 1.0)?);
    Ok(half_axes
        .zip(width)
        .map(|((across, up), width)| across * across / up * width))
}

impl Structure {
    /// At the relative change `dp` of the inflation pressure.
    pub(super) fn read(values: &Values, formula: &Formula, dp: f64) -> Result<Self> {
        let Values {
            length,
            force,
            angle,
            time,
            ..
        } = *values;
        let width = values.measured("WIDTH", length)?;
        Ok(Self {
            width,
            radial: Radial::read(values, formula, dp)?,
            crown_radius: crown_radius(values, width)?,
            vertical_damping: values.measured("VERTICAL_DAMPING", force * time / length)?,
            rolling_resistance: rolling_resistance(values, dp)?,
            relaxation_lengths: relaxation_lengths(values, formula, dp)?,
            yaw_stiffness: values.measured(
                "YAW_STIFFNESS",
                force * length / angle * values.inflated("PCMZ1", dp)?,
            )?,
        })
    }
}
