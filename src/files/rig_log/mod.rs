//! Tables of measured forces with what caused them.

mod columns;
mod run;

use std::ops::Range;
use std::path::PathBuf;

use super::table::TableOptions;
use crate::component::bench::Setup;
use crate::error::{Result, bail, ensure};
use crate::model::algebra::Vec2;
use crate::{Observer, RigInputs};

/// One run of a test rig, as a table in any format.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Measurement {
    /// The file at this path, or standard input for `-`.
    File(PathBuf),
    /// A name for messages, and the bytes that such a file would have.
    Content(String, Vec<u8>),
}

#[derive(Clone, Debug)]
pub struct Sample {
    /// The time since the row before, in s. Nothing for a steady state, and after a gap in the record.
    pub step: Option<f64>,
    /// The values of the log's [`Log::names`].
    pub inputs: Vec<f64>,
    /// The same, if the log is in the rig's terms.
    pub rig: RigInputs,
    /// Fx, Fy and Mz, or zero where the run does not have one.
    pub forces: [f64; 3],
    /// Mx in N·m, and the radii in m.
    pub overturning: Option<f64>,
    pub loaded_radius: Option<f64>,
    pub effective_radius: Option<f64>,
    /// In N and m/s. The slip velocity has the sign of the force that it causes.
    pub load: f64,
    pub speed: f64,
    pub slip_velocity: Vec2,
}

/// The part of a log that comes from one table.
pub struct Run {
    pub name: String,
    /// Its samples, and how many rows the table has.
    pub rows: Range<usize>,
    pub length: usize,
    /// Whether it has Fx, Fy and Mz.
    pub has_force: [bool; 3],
    /// Whether it has the temperatures of the air and of the road.
    pub has_surroundings: bool,
}

pub struct Log {
    /// The rig, if the log is in its terms, or else the contact.
    pub setup: Setup,
    /// All inputs of that.
    pub names: Vec<&'static str>,
    pub samples: Vec<Sample>,
    pub runs: Vec<Run>,
    /// Whether it gives the slip ratio in per cent, and the slip angle in degrees.
    pub has_small_units: Vec2<bool>,
}

pub struct Options<'a> {
    pub table: &'a TableOptions,
    pub steady: bool,
    /// The forward speed of a table that has none, in m/s.
    pub speed: Option<f64>,
    /// The load of a table that has none, in N.
    pub load: f64,
}

/// One log of all `measurements`.
pub fn read(
    measurements: &[Measurement],
    options: &Options,
    observer: &dyn Observer,
) -> Result<Log> {
    let Some((first, others)) = measurements.split_first() else {
        bail!("there is no measurement to fit");
    };
    let mut log = run::read(first, options, observer)?;
    for measurement in others {
        let other = run::read(measurement, options, observer)?;
        ensure!(
            other.setup == log.setup,
            "{} and {} cannot be fitted together: one has the inputs of the rig, and the other those of the contact",
            log.runs[0].name,
            other.runs[0].name
        );
        let rows = log.samples.len()..log.samples.len() + other.samples.len();
        log.runs.extend(other.runs.into_iter().map(|run| Run {
            rows: rows.clone(),
            ..run
        }));
        log.samples.extend(other.samples);
    }
    Ok(log)
}
