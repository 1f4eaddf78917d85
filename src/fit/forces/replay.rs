//! Runs a tyre through the rows of a log.

use std::ops::Range;

use rayon::prelude::*;

use crate::error::Result;
use crate::files::rig_log::{Log, Sample};
use crate::model::variable::Variable;
use crate::{Bench, Setup, WheelParameters};

/// A rolling wheel is searched as a transient if its log lasts no longer than this, in s.
const LONGEST_TRANSIENT: f64 = 8.0;
/// A steady state costs as much as a long transient, so no more of them than this are used.
const MOST_STEADY_ROWS: usize = 3000;
/// The fewest rows that a thread takes at a time.
const SHARE: usize = 64;
/// The lag in sweeps is fitted to so many excerpts from each run, of up to this length in s.
const EXCERPTS: usize = 11;
const EXCERPT_LENGTH: f64 = 4.0;

/// Fx, Fy and Mz.
pub(super) type Forces = [f64; 3];

/// How the rows of a log follow each other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Pace {
    /// Each is a steady state.
    Steady,
    /// A wheel rolls for long. Each row has the inputs that led up to its forces, as a rig samples both at once.
    Sweeps,
    /// Each row holds until the next, as in a simulation.
    Transient,
}

/// The `log` with an even sample of its steady runs, if they are long.
pub(super) fn thinned(mut log: Log) -> Log {
    let steady = log
        .runs
        .iter()
        .filter(|run| log.samples[run.rows.start].step.is_none());
    let share = MOST_STEADY_ROWS as f64 / steady.map(|run| run.rows.len()).sum::<usize>() as f64;
    let mut all = std::mem::take(&mut log.samples).into_iter();
    for run in &mut log.runs {
        // Multiples of the golden ratio fall in step with no period that the rows may have.
        let is_kept = |index: usize| (index as f64 * 0.618_033_988_749_895).fract() < share;
        let start = log.samples.len();
        let mut is_timed = false;
        for (index, sample) in all.by_ref().take(run.rows.len()).enumerate() {
            is_timed |= sample.step.is_some();
            if is_timed || is_kept(index) {
                log.samples.push(sample);
            }
        }
        run.rows = start..log.samples.len();
    }
    log
}

pub(super) struct Replay<'a> {
    log: &'a Log,
    pub pace: Pace,
    outputs: [&'static Variable; 3],
    /// All rows, in parts that do not depend on each other.
    stretches: Vec<Range<usize>>,
}

impl<'a> Replay<'a> {
    pub fn new(log: &'a Log) -> Result<Self> {
        let samples = &log.samples;
        let duration: f64 = samples.iter().filter_map(|sample| sample.step).sum();
        let rolls = |sample: &&Sample| sample.speed > 0.5 * sample.slip_velocity.length();
        let mostly_rolls = 5 * samples.iter().filter(rolls).count() >= 4 * samples.len();
        let timed = log
            .runs
            .iter()
            .filter(|run| samples[run.rows.start].step.is_some())
            .count();
        let pace = if timed == 0 {
            Pace::Steady
        } else if log.setup == Setup::Rig
            && mostly_rolls
            && (duration > LONGEST_TRANSIENT || timed < log.runs.len())
        {
            Pace::Sweeps
        } else {
            Pace::Transient
        };

        let mut stretches = Vec::new();
        for run in &log.runs {
            let mut start = run.rows.start;
            for row in run.rows.clone() {
                if samples[row].step.is_none() && row >= start + SHARE {
                    stretches.push(std::mem::replace(&mut start, row)..row);
                }
            }
            stretches.push(start..run.rows.end);
        }
        let output = |name| Variable::find(name, log.setup.outputs());
        Ok(Self {
            log,
            pace,
            outputs: [output("Fx")?, output("Fy")?, output("Mz")?],
            stretches,
        })
    }

    fn forces(&self, bench: &Bench) -> Forces {
        self.outputs.map(|output| bench.output(output))
    }

    /// The steady state under each of these rows of inputs.
    pub fn steady<'b>(
        &self,
        p: &WheelParameters,
        rows: impl Iterator<Item = &'b [f64]>,
    ) -> Result<Vec<Forces>> {
        let mut bench = Bench::new(p, &self.log.names)?;
        rows.map(|row| bench.settle(row).map(|()| self.forces(&bench)))
            .collect()
    }

    fn stretch(&self, p: &WheelParameters, rows: Range<usize>) -> Result<Vec<Forces>> {
        let samples = &self.log.samples[rows];
        let mut bench = Bench::new(p, &self.log.names)?;
        let row = |(index, sample): (usize, &Sample)| {
            match (sample.step, index, self.pace) {
                (Some(_), 0, Pace::Transient) => bench.start(&sample.inputs),
                (Some(step), _, Pace::Transient) => bench.step(&samples[index - 1].inputs, step),
                (Some(step), 1.., _) => bench.step(&sample.inputs, step),
                _ => bench.settle(&sample.inputs),
            }?;
            Ok(self.forces(&bench))
        };
        samples.iter().enumerate().map(row).collect()
    }

    fn stretches(&self, p: &WheelParameters, stretches: &[Range<usize>]) -> Result<Vec<Forces>> {
        let parts = stretches
            .par_iter()
            .map(|rows| self.stretch(p, rows.clone()));
        Ok(parts.collect::<Result<Vec<_>>>()?.concat())
    }

    /// The forces in every row.
    pub fn all(&self, p: &WheelParameters) -> Result<Vec<Forces>> {
        self.stretches(p, &self.stretches)
    }

    /// Some rows from all over the timed runs, each with its forces.
    pub fn excerpts(&self, p: &WheelParameters) -> Result<Vec<(usize, Forces)>> {
        let samples = &self.log.samples;
        let mut excerpts = Vec::new();
        for run in self
            .log
            .runs
            .iter()
            .filter(|run| samples[run.rows.start].step.is_some())
        {
            let stride = run.rows.len().div_ceil(EXCERPTS);
            for start in run.rows.clone().step_by(stride) {
                let mut left = EXCERPT_LENGTH;
                let rows = (start..run.rows.end.min(start + stride)).take_while(|&row| {
                    left -= samples[row].step.unwrap_or_default();
                    left > 0.0
                });
                excerpts.push(start..start + rows.count().max(1));
            }
        }
        let forces = self.stretches(p, &excerpts)?;
        Ok(excerpts.into_iter().flatten().zip(forces).collect())
    }
}
