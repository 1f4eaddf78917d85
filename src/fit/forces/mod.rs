//! Parameters from measured forces.

mod charts;
mod choice;
mod estimate;
mod groups;
mod guess;
mod heat;
mod moments;
mod radial;
mod replay;
mod report;
mod survey;
mod unknown;

use std::path::Path;

use self::choice::Choice;
use self::estimate::{Estimate, Estimator, Task};
use self::report::Notes;
use self::unknown::Unknown;
use super::Fit;
use crate::error::{Result, ensure};
use crate::files::rig_log::{self, Log, Measurement};
use crate::files::table::TableOptions;
use crate::{Observer, ParameterFile, Setup, WheelParameters};

/// The further unknowns are kept if they lower the error to this share.
const WORTHWHILE: f64 = 0.9;
/// The shares of the work that are done after the basic unknowns, and after all.
const MILESTONES: [f64; 2] = [0.1, 0.9];

/// The options of [`forces`] and [`forces_of_runs`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ForcesOptions {
    /// The start values and the other parameters, which go into the result. Without any, the start is guessed from the data.
    pub start: ParameterFile,
    /// The names of the parameters to fit. A stem such as `mu_s` moves `mu_s_x` and `mu_s_y` together.
    /// Without any, they are chosen to suit the data.
    pub unknowns: Vec<String>,
    /// Whether each row is a steady state even if there is a time column.
    pub steady: bool,
    /// The forward speed if the table has none, in m/s.
    pub speed: Option<f64>,
    /// How to read each table.
    pub table: TableOptions,
}

/// Fits parameters to a table of measured Fx, Fy and Mz: those of the wheel if the table is in the
/// terms of a [`Rig`](crate::Rig), and else those of the contact. Unless the options name the unknowns,
/// the wheel also gets what the table shows of its radii, its overturning moment, its pressure and its heat.
///
/// # Errors
/// The file cannot be read or does not say what caused the forces, or a name is not that of a parameter.
pub fn forces(
    path: impl AsRef<Path>,
    options: &ForcesOptions,
    observer: &dyn Observer,
) -> Result<Fit> {
    forces_of_runs(
        &[Measurement::File(path.as_ref().into())],
        options,
        observer,
    )
}

/// As [`forces`], for one tyre from several `runs`. Each may have its own columns and units.
///
/// # Errors
/// As [`forces`], or there is no run, or some are in the terms of the rig and others in those of the contact.
pub fn forces_of_runs(
    runs: &[Measurement],
    options: &ForcesOptions,
    observer: &dyn Observer,
) -> Result<Fit> {
    let reading = rig_log::Options {
        table: &options.table,
        steady: options.steady,
        speed: options.speed,
        load: options.start.contact()?.fz_nominal,
    };
    let log = replay::thinned(rig_log::read(runs, &reading, observer)?);
    let given = options.start.for_setup(log.setup)?;
    let estimator = Estimator::new(&log, given.contact.a)?;
    let mut notes = Notes::new(observer);
    let is_chosen = options.unknowns.is_empty();
    let (unknowns, estimate) = if is_chosen {
        let is_guessed = options.start.values().next().is_none();
        fit_all(&log, &estimator, &given, is_guessed, &mut notes)?
    } else {
        let unknowns = named(&options.unknowns, &given, log.setup)?;
        let task = Task {
            start: given,
            unknowns: &unknowns,
            guards: &|_| Some(Vec::new()),
            earlier: None,
        };
        let estimate = estimator.fit(&task, &|share| observer.progress(MILESTONES[1] * share))?;
        (unknowns, estimate)
    };

    let pace = estimator.replay.pace;
    let standard_errors = estimator.standard_errors(&estimate, &unknowns)?;
    let mut report = report::heading(&log, pace);
    report.extend(report::forces(&log, &estimate, observer));
    report.append(&mut notes.findings);
    report.extend(report::unknowns(
        &unknowns,
        &standard_errors,
        &estimate.parameters,
        is_chosen,
        observer,
    ));
    if !notes.assumptions.is_empty() {
        report.push("What is assumed:".into());
        report.extend(notes.assumptions.iter().map(|what| format!("  - {what}")));
    }
    observer.progress(1.0);

    let is_fitted = |variable| {
        unknowns
            .iter()
            .any(|unknown| unknown.variables.contains(&variable))
    };
    let changed = estimate
        .parameters
        .values()
        .zip(given.values())
        .filter(|(now, before)| now != before || is_fitted(now.0));
    let mut parameters = options.start.clone();
    parameters.share_patch(&estimate.parameters.contact);
    parameters.extend(changed.map(|(now, _)| now));
    let mut charts = charts::of_forces(&log, pace, &estimate.forces);
    charts.append(&mut notes.charts);
    Ok(Fit {
        parameters,
        report,
        charts,
    })
}

fn named(names: &[String], p: &WheelParameters, setup: Setup) -> Result<Vec<Unknown>> {
    let unknowns = names
        .iter()
        .map(|name| Unknown::new(name.trim(), p, setup))
        .collect::<Result<Vec<_>>>()?;
    let variables: Vec<_> = unknowns
        .iter()
        .flat_map(|unknown| &unknown.variables)
        .collect();
    for (index, variable) in variables.iter().enumerate() {
        ensure!(
            !variables[..index].contains(variable),
            "--fit names {} twice",
            variable.name
        );
    }
    Ok(unknowns)
}

/// Fits all that the log can show: the radii, then the forces, and then what follows from those.
fn fit_all(
    log: &Log,
    estimator: &Estimator,
    given: &WheelParameters,
    is_guessed: bool,
    notes: &mut Notes,
) -> Result<(Vec<Unknown>, Estimate)> {
    let is_wheel = log.setup == Setup::Rig;
    let (mut start, mut knows_radius) = (*given, !is_guessed);
    if is_guessed {
        guess::size(log, &mut start);
    }
    if is_wheel {
        guess::conditions(log, &mut start);
        knows_radius |= radial::fit(log, &mut start, is_guessed, notes)?;
    }
    if is_guessed {
        guess::tread(log, &mut start);
    }
    if is_guessed && is_wheel {
        start = guess::wheel(&start)?;
    }

    let choice = Choice {
        log,
        pace: estimator.replay.pace,
        is_guessed,
        knows_radius,
    };
    let (unknowns, estimate) = fit_forces(&choice, estimator, &start, notes.observer)?;
    if !is_wheel {
        return Ok((unknowns, estimate));
    }

    let mut p = estimate.parameters;
    if is_guessed {
        guess::state_assumptions(log, &p, &unknowns, notes);
    }
    moments::fit_resistance(log, &mut p, is_guessed, notes);
    moments::fit_overturning(log, &estimate.forces, &mut p, is_guessed, notes)?;
    if is_guessed {
        p = guess::calmed(&p, notes)?;
        report::beyond_the_data(log, &p, notes)?;
    }
    heat::fit(log, &estimate.forces, &mut p, notes)?;
    let is_steady = choice.pace == replay::Pace::Steady;
    let estimate = if is_steady || p == estimate.parameters {
        Estimate {
            parameters: p,
            ..estimate
        }
    } else {
        estimator.judge(&p)?
    };
    Ok((unknowns, estimate))
}

/// Fits the basic unknowns, then the further ones with them, and keeps those if they pay.
fn fit_forces(
    choice: &Choice,
    estimator: &Estimator,
    start: &WheelParameters,
    observer: &dyn Observer,
) -> Result<(Vec<Unknown>, Estimate)> {
    let [first, second] = MILESTONES;
    let (p, basic) = choice.unknowns(start, false)?;
    let task = Task {
        start: p,
        unknowns: &basic,
        guards: &choice.guards(false),
        earlier: None,
    };
    let plain = estimator.fit(&task, &|share| observer.progress(first * share))?;

    // The basic unknowns may have gone far to make up for the others, so this starts afresh.
    let (p, all) = choice.unknowns(start, true)?;
    if estimator.is_exact(&plain) || estimator.count() < 2 * all.len() {
        return Ok((basic, plain));
    }
    let task = Task {
        start: p,
        unknowns: &all,
        guards: &choice.guards(true),
        earlier: Some(&plain),
    };
    let rich = estimator.fit(&task, &|share| {
        observer.progress(first + (second - first) * share)
    })?;
    Ok(
        if estimator.misfit(&rich) < WORTHWHILE * estimator.misfit(&plain) {
            (all, rich)
        } else {
            (basic, plain)
        },
    )
}
