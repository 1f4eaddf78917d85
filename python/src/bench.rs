//! The contact, the rig or the wheel on rows of numbers. Long calls release the GIL and heed an interrupt.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use frbd::road::Road;
use frbd::table::step_between;
use frbd::{Activity, Setup, Variable};
use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use rayon::prelude::*;

use crate::parameters::{Written, file};
use crate::{Error, OrRaise};

/// A long call looks for an interrupt about this often.
const PATIENCE: Duration = Duration::from_millis(50);
/// The rows of a run between two looks at the clock.
const ROWS_PER_LOOK: usize = 64;

pub fn numbers(bytes: &[u8]) -> Vec<f64> {
    let mut numbers = vec![0.0; bytes.len() / size_of::<f64>()];
    for (number, &bytes) in numbers.iter_mut().zip(bytes.as_chunks().0) {
        *number = f64::from_ne_bytes(bytes);
    }
    numbers
}

pub fn bytes<'py>(py: Python<'py>, numbers: &[f64]) -> PyResult<Bound<'py, PyByteArray>> {
    PyByteArray::new_with(py, size_of_val(numbers), |bytes| {
        for (place, number) in bytes.as_chunks_mut().0.iter_mut().zip(numbers) {
            *place = number.to_ne_bytes();
        }
        Ok(())
    })
}

/// The inputs of the component that has these `names`, and its outputs.
#[pyfunction]
pub fn inputs(names: Vec<String>) -> PyResult<(Vec<&'static str>, Vec<&'static str>)> {
    let setup =
        Setup::for_inputs(&names.iter().map(String::as_str).collect::<Vec<_>>()).or_raise()?;
    let names =
        |variables: Vec<&Variable>| variables.iter().map(|variable| variable.name).collect();
    Ok((names(setup.inputs()), names(setup.outputs())))
}

/// The height of a road at each pair of x and y, or NaN where it has none.
#[pyfunction]
pub fn road_heights<'py>(
    py: Python<'py>,
    path: PathBuf,
    places: &[u8],
) -> PyResult<Bound<'py, PyByteArray>> {
    let places = numbers(places);
    let heights = py.detach(|| {
        let road = Road::open(path)?;
        Ok(Vec::from_iter(
            places
                .as_chunks()
                .0
                .iter()
                .map(|&[x, y]| road.height(x, y).unwrap_or(f64::NAN)),
        ))
    });
    bytes(py, &heights.or_raise()?)
}

/// Some rows in a row, which one thread takes through one bench.
struct Run<'a> {
    bench: frbd::Bench,
    /// The number of its first row among all.
    first: usize,
    rows: &'a [f64],
    results: Vec<f64>,
    done: usize,
    activity: Activity,
}

impl Run<'_> {
    /// Goes on until the `deadline`. With `times` each row is held until the next, and without each is steady.
    fn advance(
        &mut self,
        width: usize,
        times: Option<&[f64]>,
        outputs: &[&Variable],
        deadline: Instant,
    ) -> Result<(), String> {
        let row = |index: usize| &self.rows[index * width..][..width];
        for index in self.done..self.rows.len() / width {
            if index % ROWS_PER_LOOK == 0 && Instant::now() > deadline {
                break;
            }
            let outcome = match times {
                None => self.bench.settle(row(index)),
                Some(_) if index == 0 => self.bench.start(row(0)),
                Some(times) => self.bench.check(row(index)).and_then(|()| {
                    self.bench.step(
                        row(index - 1),
                        step_between(times[index - 1], times[index])?,
                    )
                }),
            };
            outcome.map_err(|error| format!("point {}: {error}", self.first + index))?;
            self.activity |= self.bench.activity();
            for output in outputs {
                self.results.push(self.bench.output(output));
            }
            self.done += 1;
        }
        Ok(())
    }
}

#[pyclass(module = "frbd._native")]
pub struct Bench {
    bench: frbd::Bench,
    width: usize,
    outputs: Vec<&'static Variable>,
}

impl Bench {
    fn present(&self) -> impl Iterator<Item = f64> {
        self.outputs.iter().map(|output| self.bench.output(output))
    }
}

#[pymethods]
impl Bench {
    #[new]
    fn new(parameters: Written, inputs: Vec<String>, outputs: Vec<String>) -> PyResult<Self> {
        let inputs: Vec<_> = inputs.iter().map(String::as_str).collect();
        let bench = frbd::Bench::from_file(&file(&parameters)?, &inputs).or_raise()?;
        let outputs = outputs
            .iter()
            .map(|name| Variable::find(name, bench.setup().outputs()));
        Ok(Self {
            outputs: outputs.collect::<frbd::Result<_>>().or_raise()?,
            width: inputs.len().max(1),
            bench,
        })
    }

    fn row(&self) -> Vec<f64> {
        self.bench.row()
    }

    fn outputs(&self) -> Vec<f64> {
        self.present().collect()
    }

    fn output(&self, name: &str) -> PyResult<f64> {
        Ok(self
            .bench
            .output(Variable::find(name, self.bench.setup().outputs()).or_raise()?))
    }

    fn start(&mut self, row: Vec<f64>) -> PyResult<()> {
        self.bench.start(&row).or_raise()
    }

    fn settle(&mut self, row: Vec<f64>) -> PyResult<()> {
        self.bench.settle(&row).or_raise()
    }

    fn step(&mut self, row: Vec<f64>, step: f64) -> PyResult<()> {
        self.bench.step(&row, step).or_raise()
    }

    /// The outputs after a step of a copy.
    fn trial(&self, row: Vec<f64>, step: f64) -> PyResult<Vec<f64>> {
        let mut copy = self.bench.clone();
        copy.step(&row, step).or_raise()?;
        Ok(self
            .outputs
            .iter()
            .map(|output| copy.output(output))
            .collect())
    }

    fn wrench_derivative(&mut self, row: Vec<f64>, step: f64) -> PyResult<[[f64; 6]; 6]> {
        self.bench.wrench_derivative(&row, step).or_raise()
    }

    /// Each warning that a wheel has raised so far.
    fn warnings(&self) -> Vec<String> {
        self.bench.warnings(self.bench.activity()).collect()
    }

    fn save(&self) -> Vec<u8> {
        self.bench.save()
    }

    fn restore(&mut self, state: &[u8]) -> PyResult<()> {
        self.bench.restore(state).or_raise()
    }

    /// For each cell: x, y, area, pressure, deflection along x and y, and stress along x and y.
    fn patch<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyByteArray>> {
        let cells = self.bench.patch().into_iter();
        bytes(
            py,
            &cells
                .flat_map(|cell| {
                    [
                        cell.position,
                        [cell.area, cell.pressure],
                        cell.deflection,
                        cell.stress,
                    ]
                })
                .flatten()
                .collect::<Vec<_>>(),
        )
    }

    /// The outputs for all `rows`, in runs of `length` that each start from a copy of this bench, and doubts about them.
    fn run<'py>(
        &self,
        py: Python<'py>,
        rows: &[u8],
        length: usize,
        times: Option<&[u8]>,
        threads: usize,
    ) -> PyResult<(Bound<'py, PyByteArray>, Vec<String>)> {
        let (rows, times) = (numbers(rows), times.map(numbers));
        if length == 0
            || rows.len() % self.width != 0
            || times.as_ref().is_some_and(|times| times.len() != length)
        {
            return Err(Error::new_err(
                "the rows do not match the inputs and the times",
            ));
        }
        let pool = (threads > 1)
            .then(|| {
                rayon::ThreadPoolBuilder::new()
                    .num_threads(threads)
                    .build()
                    .ok()
            })
            .flatten();
        let mut waiting = rows.chunks(length * self.width).enumerate().peekable();
        let mut runs: Vec<Run> = Vec::new();
        let mut results = Vec::new();
        let mut activity = Activity::default();
        while waiting.peek().is_some() || !runs.is_empty() {
            // Only some runs have a bench at a time, which bounds the memory.
            for (number, rows) in waiting
                .by_ref()
                .take((16 * threads.max(1)).saturating_sub(runs.len()))
            {
                let bench = self.bench.clone();
                runs.push(Run {
                    bench,
                    first: number * length,
                    rows,
                    results: Vec::with_capacity(rows.len() / self.width * self.outputs.len()),
                    done: 0,
                    activity,
                });
            }
            let deadline = Instant::now() + PATIENCE;
            let advance =
                |run: &mut Run| run.advance(self.width, times.as_deref(), &self.outputs, deadline);
            let outcomes: Vec<_> = py.detach(|| match &pool {
                Some(pool) => pool.install(|| runs.par_iter_mut().map(advance).collect()),
                None => runs.iter_mut().map(advance).collect(),
            });
            outcomes
                .into_iter()
                .collect::<Result<(), _>>()
                .map_err(Error::new_err)?;
            py.check_signals()?;
            let finished = runs
                .iter()
                .take_while(|run| run.done * self.width == run.rows.len())
                .count();
            for run in runs.drain(..finished) {
                if results.is_empty() {
                    results = run.results;
                } else {
                    results.extend(run.results);
                }
                activity |= run.activity;
            }
        }
        Ok((bytes(py, &results)?, self.bench.doubts(activity)))
    }
}

/// Steps each bench with its row, or none of them, and returns their outputs.
#[pyfunction]
pub fn step_all<'py>(
    py: Python<'py>,
    benches: Vec<Bound<'py, Bench>>,
    rows: &[u8],
    step: f64,
    threads: usize,
) -> PyResult<Bound<'py, PyByteArray>> {
    let borrowed = benches
        .iter()
        .map(|bench| bench.try_borrow_mut())
        .collect::<Result<Vec<_>, _>>();
    let mut borrowed = borrowed.map_err(|_| {
        Error::new_err("a tyre is in the batch twice, or another thread is using it")
    })?;
    let rows = numbers(rows);
    let rows: Vec<_> = rows
        .chunks(borrowed.first().map_or(1, |bench| bench.width))
        .collect();
    let mut benches: Vec<_> = borrowed.iter_mut().map(|bench| &mut bench.bench).collect();
    py.detach(|| frbd::Bench::step_all(&mut benches, &rows, step, threads))
        .or_raise()?;
    let outputs = borrowed.iter().flat_map(|bench| bench.present());
    bytes(py, &outputs.collect::<Vec<_>>())
}
