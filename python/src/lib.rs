//! `frbd._native`. The Python files beside it give it NumPy arrays and documentation.
//!
//! Arrays cross as bytes, in the machine's order, and parameters as text by name.

mod bench;
mod continuous;
mod fits;
mod parameters;
mod report;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pyo3::create_exception!(
    frbd,
    Error,
    PyValueError,
    "A refusal. The object that raised it is as it was before the call."
);

/// The library's results as Python's.
trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T> OrRaise<T> for frbd::Result<T> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(|error| Error::new_err(error.to_string()))
    }
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::Error;
    #[pymodule_export]
    use super::bench::{Bench, inputs, road_heights, step_all};
    #[pymodule_export]
    use super::continuous::Continuous;
    #[pymodule_export]
    use super::fits::{export_tir, fit_forces, fit_material, fit_tir, roller};
    #[pymodule_export]
    use super::parameters::{checked, defaults, preset, preset_names, read, to_toml};
    #[pymodule_export]
    use super::report::report;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
