//! The fits. Each runs without the GIL, and returns its parameters, report, charts and warnings.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use frbd::fit::{
    self, Cover, DmaOptions, Fit, ForcesOptions, Loading, MaterialOptions, Measurement,
    PronyOptions, RollerOptions, TirOptions,
};
use frbd::table::TableOptions;
use frbd::{Observer, Rheology};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::parameters::{Values, Written, file, keys};
use crate::{Error, OrRaise};

type Points = Vec<(f64, f64)>;
/// The title, the labels of x and y, and each curve's label, data and model.
type Chart = (String, String, String, Vec<(String, Points, Points)>);
type Outcome = (Values, Vec<String>, Vec<Chart>, Vec<String>);

#[derive(Default)]
struct Warnings(Mutex<Vec<String>>);

impl Observer for Warnings {
    fn warn(&self, message: &str) {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .push(message.into());
    }
}

fn run(py: Python, fit: impl FnOnce(&Warnings) -> frbd::Result<Fit> + Send) -> PyResult<Outcome> {
    let warnings = Warnings::default();
    let fit = py.detach(|| fit(&warnings)).or_raise()?;
    let chart = |chart: fit::Chart| {
        let curves = chart
            .curves
            .into_iter()
            .map(|curve| (curve.label, curve.data, curve.model));
        (chart.title, chart.x, chart.y, curves.collect())
    };
    let warnings = warnings
        .0
        .into_inner()
        .unwrap_or_else(PoisonError::into_inner);
    Ok((
        keys(&fit.parameters),
        fit.report,
        fit.charts.into_iter().map(chart).collect(),
        warnings,
    ))
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Table {
    columns: Vec<(String, String)>,
    sae: bool,
    skip_gaps: bool,
    sheet: Option<String>,
}

impl From<Table> for TableOptions {
    fn from(table: Table) -> Self {
        let mut options = Self::default();
        options.columns = table.columns;
        options.sae = table.sae;
        options.skip_gaps = table.skip_gaps;
        options.sheet = table.sheet;
        options
    }
}

/// The text of the file, and the warnings.
#[pyfunction]
pub fn export_tir(
    py: Python,
    parameters: Written,
    speed: Option<f64>,
) -> PyResult<(String, Vec<String>)> {
    let (wheel, warnings) = (file(&parameters)?.wheel().or_raise()?, Warnings::default());
    let mut options = fit::ExportOptions::default();
    options.speed = speed;
    let export = py
        .detach(|| fit::export_tir(&wheel, &options, &warnings))
        .or_raise()?;
    Ok((
        export.text,
        warnings
            .0
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner),
    ))
}

#[pyfunction]
pub fn fit_tir(
    py: Python,
    path: PathBuf,
    pressure: Option<f64>,
    speed: Option<f64>,
    loads: Vec<f64>,
    switches: (bool, bool, bool),
) -> PyResult<Outcome> {
    let mut options = TirOptions::default();
    options.pressure = pressure;
    options.speed = speed;
    options.loads = loads;
    (options.offsets, options.keep_damping, options.ring) = switches;
    run(py, |warnings| fit::tir(path, &options, warnings))
}

/// A file, or the name and the text of a table.
#[derive(FromPyObject)]
pub enum Run {
    File(PathBuf),
    Content(String, PyBackedBytes),
}

impl From<Run> for Measurement {
    fn from(run: Run) -> Self {
        match run {
            Run::File(path) => Self::File(path),
            Run::Content(name, text) => Self::Content(name, text.to_vec()),
        }
    }
}

#[pyfunction]
pub fn fit_forces(
    py: Python,
    runs: Vec<Run>,
    start: Written,
    unknowns: Vec<String>,
    steady: bool,
    speed: Option<f64>,
    table: Table,
) -> PyResult<Outcome> {
    let mut options = ForcesOptions::default();
    options.start = file(&start)?;
    options.unknowns = unknowns;
    options.steady = steady;
    options.speed = speed;
    options.table = table.into();
    let runs: Vec<_> = runs.into_iter().map(Measurement::from).collect();
    run(py, |warnings| {
        fit::forces_of_runs(&runs, &options, warnings)
    })
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Material {
    base: Written,
    branches: Option<usize>,
    band: (f64, f64),
    rheology: String,
    loading: Option<String>,
    tread_depth: Option<f64>,
    mean_pressure: Option<f64>,
    slip_stiffness: Option<f64>,
    speed: f64,
}

/// What only DMA data or only a Prony series has.
#[derive(FromPyObject)]
pub enum Data {
    #[pyo3(from_item_all)]
    Dma {
        shift: Option<PathBuf>,
        temperature: Option<f64>,
    },
    #[pyo3(from_item_all)]
    Prony {
        instantaneous: Option<f64>,
        relaxed: Option<f64>,
    },
}

#[pyfunction]
pub fn fit_material(
    py: Python,
    path: PathBuf,
    data: Data,
    material: Material,
    table: Table,
) -> PyResult<Outcome> {
    let mut options = MaterialOptions::default();
    options.base = file(&material.base)?;
    options.branches = material.branches;
    options.band = material.band;
    options.rheology = match material.rheology.as_str() {
        "maxwell" => Rheology::Maxwell,
        "kelvin_voigt" => Rheology::KelvinVoigt,
        other => {
            return Err(Error::new_err(format!(
                "rheology = '{other}' is not allowed: it must be maxwell or kelvin_voigt"
            )));
        }
    };
    options.loading = match material.loading.as_deref() {
        None => None,
        Some("tension") => Some(Loading::Tension),
        Some("shear") => Some(Loading::Shear),
        Some(other) => {
            return Err(Error::new_err(format!(
                "loading = '{other}' is not allowed: it must be tension or shear"
            )));
        }
    };
    options.tread_depth = material.tread_depth;
    options.mean_pressure = material.mean_pressure;
    options.slip_stiffness = material.slip_stiffness;
    options.speed = material.speed;
    match data {
        Data::Dma { shift, temperature } => {
            let mut data = DmaOptions::default();
            data.table = table.into();
            data.shift = shift;
            data.temperature = temperature;
            run(py, |warnings| fit::dma(path, &data, &options, warnings))
        }
        Data::Prony {
            instantaneous,
            relaxed,
        } => {
            let mut data = PronyOptions::default();
            data.table = table.into();
            data.instantaneous = instantaneous;
            data.relaxed = relaxed;
            run(py, |warnings| fit::prony(path, &data, &options, warnings))
        }
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Roller {
    diameter: f64,
    width: f64,
    cover: f64,
    modulus: Option<f64>,
    shore: Option<f64>,
    load: Option<f64>,
    nip: Option<f64>,
    friction: f64,
    poisson: f64,
    second_diameter: Option<f64>,
    second_cover: Option<f64>,
    second_modulus: Option<f64>,
    second_shore: Option<f64>,
    second_poisson: Option<f64>,
}

#[pyfunction]
pub fn roller(py: Python, roller: Roller) -> PyResult<Outcome> {
    let cover = match (roller.modulus, roller.shore) {
        (Some(modulus), None) => Cover::Modulus(modulus),
        (None, Some(hardness)) => Cover::ShoreA(hardness),
        _ => return Err(Error::new_err("give either modulus or shore")),
    };
    let mut options = RollerOptions::new(roller.diameter, roller.width, roller.cover, cover);
    options.load = roller.load;
    options.nip = roller.nip;
    options.friction = roller.friction;
    options.poisson = roller.poisson;
    options.second.diameter = roller.second_diameter;
    options.second.thickness = roller.second_cover;
    options.second.poisson = roller.second_poisson;
    options.second.cover = match (roller.second_modulus, roller.second_shore) {
        (Some(_), Some(_)) => {
            return Err(Error::new_err(
                "give second_modulus or second_shore, not both",
            ));
        }
        (modulus, hardness) => modulus.map(Cover::Modulus).or(hardness.map(Cover::ShoreA)),
    };
    run(py, |warnings| fit::roller(&options, warnings))
}
