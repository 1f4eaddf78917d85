//! The continuous states.

use frbd::Setup;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::OrRaise;
use crate::bench::{bytes, numbers};
use crate::parameters::{Written, file};

type Matrix = Vec<Vec<f64>>;
type Listing = (Vec<f64>, Vec<(String, Vec<usize>)>, Vec<usize>);

#[pyclass(module = "frbd._native")]
pub struct Continuous {
    model: frbd::Continuous,
    inputs: usize,
    /// Those about the parameters, until they are taken.
    warnings: Vec<String>,
}

fn borrowed(names: &[String]) -> Vec<&str> {
    names.iter().map(String::as_str).collect()
}

#[pymethods]
impl Continuous {
    #[new]
    fn new(parameters: Written, inputs: Vec<String>, outputs: Vec<String>) -> PyResult<Self> {
        let (file, inputs) = (file(&parameters)?, borrowed(&inputs));
        let make = || {
            let setup = Setup::for_inputs(&inputs)?;
            let parameters = match setup {
                Setup::Contact => {
                    let mut parameters = frbd::WheelParameters::default();
                    parameters.contact = file.contact()?;
                    parameters
                }
                _ => file.wheel()?,
            };
            let model = frbd::Continuous::on_road(
                &parameters,
                file.road()?.as_ref(),
                &inputs,
                &borrowed(&outputs),
            )?;
            let rolls = setup != Setup::Contact || inputs.contains(&"rolling_speed");
            let caveat = parameters.contact.rolling_caveat().filter(|_| rolls);
            Ok(Self {
                model,
                inputs: inputs.len(),
                warnings: caveat.into_iter().map(String::from).collect(),
            })
        };
        make().or_raise()
    }

    /// The name, the unit and the nominal value of each.
    fn states(&self) -> Vec<(String, &'static str, f64)> {
        let states = self.model.states().iter();
        states
            .map(|state| (state.name.clone(), state.unit, state.nominal))
            .collect()
    }

    fn start(&mut self, inputs: Vec<f64>, steady: bool) -> PyResult<Vec<f64>> {
        if steady {
            self.model.steady(&inputs)
        } else {
            self.model.start(&inputs)
        }
        .or_raise()
    }

    /// The rates or the `outputs` at each row of states and inputs.
    fn evaluate<'py>(
        &mut self,
        py: Python<'py>,
        rows: &[u8],
        outputs: bool,
    ) -> PyResult<Bound<'py, PyByteArray>> {
        let (count, mut results) = (self.model.states().len(), Vec::new());
        for row in numbers(rows).chunks_exact(count + self.inputs) {
            let (x, u) = row.split_at(count);
            results.extend(
                if outputs {
                    self.model.outputs(x, u)
                } else {
                    self.model.rates(x, u)
                }
                .or_raise()?,
            );
            self.warnings
                .extend(self.model.take_warning().map(|warning| warning.to_string()));
        }
        bytes(py, &results)
    }

    fn linearise(&mut self, states: Vec<f64>, inputs: Vec<f64>) -> PyResult<[Matrix; 4]> {
        let found = self.model.linearise(&states, &inputs).or_raise()?;
        Ok([found.a, found.b, found.c, found.d])
    }

    fn listing(&self) -> PyResult<Listing> {
        self.model.listing().or_raise()
    }

    /// Those that have not been taken yet.
    fn warnings(&mut self) -> Vec<String> {
        let more = std::iter::from_fn(|| self.model.take_warning());
        self.warnings
            .drain(..)
            .chain(more.map(|warning| warning.to_string()))
            .collect()
    }
}
