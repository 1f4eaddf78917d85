//! The data sheet.

use frbd::report::{SheetOptions, data_sheet, json, roller_sheet};
use pyo3::prelude::*;

use crate::OrRaise;
use crate::parameters::{Written, file};

/// As JSON. `slips` are the slip ratio and the slip angle.
#[pyfunction]
pub fn report(
    py: Python,
    parameters: Written,
    load: Option<f64>,
    speed: f64,
    slips: (f64, f64),
    inertia: Option<f64>,
) -> PyResult<String> {
    let wheel = file(&parameters)?.wheel().or_raise()?;
    let mut options = SheetOptions::default();
    (options.load, options.speed, options.inertia) = (load, speed, inertia);
    (options.slip_ratio, options.slip_angle) = slips;
    let measure = || {
        let roller = wheel.is_roller().then(|| roller_sheet(&wheel, &options));
        Ok(json(
            &data_sheet(&wheel, &options)?,
            &options,
            roller.transpose()?.as_ref(),
        ))
    };
    py.detach(measure).or_raise()
}
