//! What a fit to forces says about itself.

use super::estimate::Estimate;
use super::replay::Pace;
use super::unknown::Unknown;
use crate::error::Result;
use crate::files::rig_log::{Log, Run};
use crate::fit::{Chart, rounded};
use crate::model::algebra::{Axis, rms};
use crate::{Observer, Rig, RigInputs, Setup, WheelParameters};

/// A parameter whose standard error exceeds this share of it is not determined.
const UNDETERMINED: f64 = 0.2;
/// In m/s.
const WALKING_SPEED: f64 = 1.0;

/// What the parts of a fit have to say.
pub(super) struct Notes<'a> {
    pub observer: &'a dyn Observer,
    /// Sentences on what was fitted beside the forces.
    pub findings: Vec<String>,
    /// Sentences on what the data do not show.
    pub assumptions: Vec<String>,
    pub charts: Vec<Chart>,
}

impl<'a> Notes<'a> {
    pub fn new(observer: &'a dyn Observer) -> Self {
        Self {
            observer,
            findings: Vec::new(),
            assumptions: Vec::new(),
            charts: Vec::new(),
        }
    }

    pub fn assume(&mut self, what: impl Into<String>) {
        self.assumptions.push(what.into());
    }

    /// Warns of something, and keeps it in the report.
    pub fn doubt(&mut self, what: &str) {
        self.observer.warn(what);
        self.findings.push(format!("Doubtful: {what}."));
    }
}

impl Log {
    /// The words that say which `run` is meant, if there are several.
    pub(super) fn place(&self, run: &Run) -> String {
        if self.runs.len() > 1 {
            format!(" in {}", run.name)
        } else {
            String::new()
        }
    }
}

/// What was fitted to.
pub(super) fn heading(log: &Log, pace: Pace) -> Vec<String> {
    let names: Vec<_> = log.runs.iter().map(|run| run.name.as_str()).collect();
    let length: usize = log.runs.iter().map(|run| run.length).sum();
    let kind = match pace {
        Pace::Steady => "steady rows",
        Pace::Sweeps => "rows of sweeps",
        Pace::Transient => "transient rows",
    };
    let component = if log.setup == Setup::Rig {
        "the wheel on a rig"
    } else {
        "the contact"
    };
    let mut lines = vec![
        format!("Fitted to {}.", names.join(", ")),
        format!("{length} {kind}, as {component}."),
    ];
    if log.samples.len() < length {
        lines.push(format!(
            "An even sample of {} rows stands for them.",
            log.samples.len()
        ));
    }
    let timed = log
        .runs
        .iter()
        .map(|run| log.of(run))
        .filter(|samples| samples[0].step.is_some());
    let gaps = timed
        .flatten()
        .filter(|sample| sample.step.is_none())
        .count();
    if gaps > 0 {
        lines.push(format!(
            "Gaps in time: {gaps}. After each the tyre starts in a steady state."
        ));
    }
    lines
}

/// The error of each force in each run.
pub(super) fn forces(log: &Log, estimate: &Estimate, observer: &dyn Observer) -> Vec<String> {
    let p = &estimate.parameters.contact;
    let mut lines = Vec::new();
    for (run, errors) in log.runs.iter().zip(&estimate.errors) {
        let place = log.place(run);
        for channel in log.fitted_forces(run) {
            let (name, unit) = [("Fx", "N"), ("Fy", "N"), ("Mz", "N.m")][channel];
            let signal = rms(log.of(run).iter().map(|sample| sample.forces[channel]));
            let modelled = rms(estimate.forces[run.rows.clone()]
                .iter()
                .map(|forces| forces[channel]));
            if errors[channel] > 0.7 * signal
                && modelled.max(signal) > 0.02 * p.fz_nominal * [1.0, 1.0, p.a][channel]
            {
                observer.warn(&format!("the model explains little of {name}{place}; check its sign, its unit, its noise and the start values"));
            }
            lines.push(format!(
                "Error of {name}{place}: {} {unit} rms, where the data have {} {unit} rms.",
                rounded(errors[channel], 3),
                rounded(signal, 3)
            ));
        }
    }
    lines
}

/// How the tyre behaves where a rig seldom goes.
pub(super) fn beyond_the_data(log: &Log, p: &WheelParameters, notes: &mut Notes) -> Result<()> {
    let (mut rig, load) = (Rig::new(p)?, p.contact.fz_nominal);
    let speed = log
        .quantile(0.5, |sample| Some(sample.speed))
        .unwrap_or_default()
        .max(WALKING_SPEED);
    let mut peak = |speed: f64| {
        (1..=15).try_fold(0.0f64, |peak, step| -> Result<f64> {
            let slipping =
                RigInputs::rolling(speed, load).slipping(Axis::Y, 0.025 * f64::from(step));
            Ok(peak.max(rig.settle(&slipping)?.fy / load))
        })
    };
    let (tested, walking) = (peak(speed)?, peak(WALKING_SPEED)?);
    notes.findings.push(format!(
        "At {load} N the lateral grip is {tested:.2} at {speed:.1} m/s and {walking:.2} at walking pace, and the parking torque is {} N.m.",
        rounded(rig.parking_torque(load)?, 3)
    ));
    Ok(())
}

/// How well each unknown is known. Those that the fit has `chosen` have usual values to fall back on, so they get no warning.
pub(super) fn unknowns(
    unknowns: &[Unknown],
    standard_errors: &[f64],
    p: &WheelParameters,
    chosen: bool,
    observer: &dyn Observer,
) -> Vec<String> {
    let mut lines = Vec::new();
    for (unknown, &error) in unknowns.iter().zip(standard_errors) {
        let name = &unknown.name;
        if chosen && unknown.is_at_limit(p) {
            lines.push(format!("{name} is held at the limit of what is plausible."));
        } else if let Some((variable, value)) = unknown.at_bound(p) {
            observer.warn(&format!(
                "{} = {value} is at the bound of its range; the model may not suit the data",
                variable.name
            ));
            lines.push(format!("{name} is at the bound of its range."));
        } else if error < UNDETERMINED {
            lines.push(format!(
                "{name} has a standard error of {}.",
                unknown.describe(error)
            ));
        } else if chosen {
            lines.push(format!(
                "{name} is not determined by the data, and leans on its usual value."
            ));
        } else {
            observer.warn(&format!("the data cannot determine {name}; leave it out of --fit, or add data that depend on it"));
            lines.push(format!("{name} is not determined by the data."));
        }
    }
    for (axis, dynamic, at_rest) in [
        ("x", p.contact.mu_d_x, p.contact.mu_s_x),
        ("y", p.contact.mu_d_y, p.contact.mu_s_y),
    ] {
        if dynamic > at_rest {
            observer.warn(&format!("the dynamic friction mu_d_{axis} = {dynamic} is above the static, mu_s_{axis} = {at_rest}, which no tyre has"));
            lines.push(format!(
                "Along {axis}, dynamic friction is above static friction."
            ));
        }
    }
    lines
}
