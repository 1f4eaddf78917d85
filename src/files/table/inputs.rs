//! What the tables and the options that drive a component share.

use super::Column;
use super::units::Conversion;
use crate::component::bench::Setup;
use crate::error::{Error, Result, ensure};
use crate::model::words::Shown;

/// A column for each input of the contact, the rig and the wheel, in the order of [`Setup::all_inputs`].
pub fn input_columns() -> Vec<Column> {
    let column = |input: &&'static crate::Variable| {
        Column::new(input.name, input.unit).or(match input.name {
            "slip_ratio" => "kappa κ",
            "slip_angle" => "alpha α SA",
            "speed" => "forward_speed Vx V velocity",
            "camber" => "camber_angle inclination inclination_angle gamma γ IA",
            _ => "",
        })
    };
    Setup::all_inputs().iter().map(column).collect()
}

/// The step from one row to the next, in s.
///
/// # Errors
/// The time runs backwards.
#[inline]
pub fn step_between(before: f64, time: f64) -> Result<f64> {
    ensure!(
        time >= before,
        "time runs backwards, from {} to {} s",
        Shown(before),
        Shown(time)
    );
    Ok(time - before)
}

/// How much of `unit` the unit as `written` is: 1000 for `kN` and `N`.
///
/// # Errors
/// It is unknown, or measures something else.
pub fn unit_size(written: &str, unit: &str) -> Result<f64> {
    Ok(in_unit(1.0, written, unit)? - in_unit(0.0, written, unit)?)
}

/// A `number` in the unit as `written`, converted to `unit`: 20 for 68, `°F` and `°C`.
///
/// # Errors
/// As [`unit_size`].
pub fn in_unit(number: f64, written: &str, unit: &str) -> Result<f64> {
    let conversion = Conversion::new(written, unit).ok_or_else(|| {
        Error::invalid(format!(
            "'{written}' is not a unit of this quantity; use one of {}",
            super::units::choices(unit)
        ))
    })?;
    Ok(conversion.apply(number))
}
