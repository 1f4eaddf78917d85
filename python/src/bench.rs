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
/// With the polynomial solver, so many runs over time step as a batch.
const TEAM: usize = 48;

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

/// Some rows in a row, which go through one bench.
struct Run<'a> {
    bench: frbd::Bench,
    /// The number of its first row among all.
    first: usize,
    rows: &'a [f64],
    results: Vec<f64>,
    activity: Activity,
}

/// Runs of the same length, which one thread takes side by side.
struct Team<'a> {
    runs: Vec<Run<'a>>,
    /// The rows of each that are done.
    done: usize,
}

impl Run<'_> {
    /// Takes the row with this `index`. With `times` each row is held until the next, and without each is steady.
    fn take(&mut self, index: usize, width: usize, times: Option<&[f64]>) -> Result<(), String> {
        let row = |index: usize| &self.rows[index * width..][..width];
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
        outcome.map_err(|error| format!("point {}: {error}", self.first + index))
    }
}

impl Team<'_> {
    /// Takes a step of all as a batch, up to the row with this `index`. If that is refused, none has moved.
    fn step_together(&mut self, index: usize, width: usize, times: &[f64]) -> frbd::Result<()> {
        if index + 1 == times.len() {
            (self.runs.iter()).try_for_each(|run| run.bench.check(&run.rows[index * width..]))?;
        }
        let rows: Vec<_> = (self.runs.iter())
            .map(|run| &run.rows[(index - 1) * width..][..width])
            .collect();
        let mut benches: Vec<_> = self.runs.iter_mut().map(|run| &mut run.bench).collect();
        frbd::Bench::step_all(
            &mut benches,
            &rows,
            step_between(times[index - 1], times[index])?,
            1,
        )
    }

    fn is_done(&self, width: usize) -> bool {
        self.done * width == self.runs[0].rows.len()
    }

    /// Goes on until the `deadline`.
    fn advance(
        &mut self,
        width: usize,
        times: Option<&[f64]>,
        outputs: &[&Variable],
        deadline: Instant,
    ) -> Result<(), String> {
        while !self.is_done(width) {
            let index = self.done;
            if index.is_multiple_of(ROWS_PER_LOOK) && Instant::now() > deadline {
                break;
            }
            let batched = times.filter(|_| index > 0 && self.runs.len() > 1);
            if batched.is_none_or(|times| self.step_together(index, width, times).is_err()) {
                for run in &mut self.runs {
                    // A batch looks at each row only when it steps with it, so the one before may be at fault.
                    if batched.is_some() {
                        let held = run.bench.check(&run.rows[(index - 1) * width..][..width]);
                        held.map_err(|error| format!("point {}: {error}", run.first + index - 1))?;
                    }
                    run.take(index, width, times)?;
                }
            }
            for run in &mut self.runs {
                run.activity |= run.bench.activity();
                run.results
                    .extend(outputs.iter().map(|output| run.bench.output(output)));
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
    /// Its inputs before the first row.
    defaults: Vec<f64>,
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
            defaults: bench.row(),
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
        let is_batched =
            times.is_some() && self.bench.contact_parameters().solver == frbd::Solver::Polynomial;
        let size = if is_batched { TEAM } else { 1 };
        let mut teams: Vec<Team> = Vec::new();
        let mut results = Vec::new();
        let mut activity = Activity::default();
        while waiting.peek().is_some() || !teams.is_empty() {
            // Only some runs have a bench at a time, which bounds the memory.
            while teams.len() < 16 * threads.max(1) && waiting.peek().is_some() {
                let runs = waiting.by_ref().take(size).map(|(number, rows)| Run {
                    bench: self.bench.clone(),
                    first: number * length,
                    rows,
                    results: Vec::with_capacity(rows.len() / self.width * self.outputs.len()),
                    activity,
                });
                teams.push(Team {
                    runs: runs.collect(),
                    done: 0,
                });
            }
            let deadline = Instant::now() + PATIENCE;
            let advance = |team: &mut Team| {
                team.advance(self.width, times.as_deref(), &self.outputs, deadline)
            };
            let outcomes: Vec<_> = py.detach(|| match &pool {
                Some(pool) => pool.install(|| teams.par_iter_mut().map(advance).collect()),
                None => teams.iter_mut().map(advance).collect(),
            });
            outcomes
                .into_iter()
                .collect::<Result<(), _>>()
                .map_err(Error::new_err)?;
            py.check_signals()?;
            let finished = teams
                .iter()
                .take_while(|team| team.is_done(self.width))
                .count();
            for run in teams.drain(..finished).flat_map(|team| team.runs) {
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

/// Steps each bench, or none of them. Each has its defaults, but for the inputs at these `places`, which are in the `rows`.
/// Returns their outputs, and the numbers of those that have warnings.
#[pyfunction]
pub fn step_all<'py>(
    py: Python<'py>,
    benches: Vec<Bound<'py, Bench>>,
    places: Vec<usize>,
    rows: &[u8],
    step: f64,
    threads: usize,
) -> PyResult<(Bound<'py, PyByteArray>, Vec<usize>)> {
    let borrowed = benches
        .iter()
        .map(|bench| bench.try_borrow_mut())
        .collect::<Result<Vec<_>, _>>();
    let mut borrowed = borrowed.map_err(|_| {
        Error::new_err("a tyre is in the batch twice, or another thread is using it")
    })?;
    let (mut given, mut rows) = (numbers(rows).into_iter(), Vec::new());
    for bench in &borrowed {
        let first = rows.len();
        rows.extend_from_slice(&bench.defaults);
        for (&place, value) in places.iter().zip(&mut given) {
            let input = rows[first..].get_mut(place);
            *input.ok_or_else(|| Error::new_err("the rows do not match the inputs"))? = value;
        }
    }
    let rows: Vec<_> = rows
        .chunks(borrowed.first().map_or(1, |bench| bench.width))
        .collect();
    let mut benches: Vec<_> = borrowed.iter_mut().map(|bench| &mut bench.bench).collect();
    py.detach(|| frbd::Bench::step_all(&mut benches, &rows, step, threads))
        .or_raise()?;
    let mut outputs = Vec::new();
    borrowed
        .iter()
        .for_each(|bench| outputs.extend(bench.present()));
    let warns = |&number: &usize| {
        borrowed[number]
            .bench
            .warnings(borrowed[number].bench.activity())
            .next()
            .is_some()
    };
    Ok((
        bytes(py, &outputs)?,
        (0..borrowed.len()).filter(warns).collect(),
    ))
}
