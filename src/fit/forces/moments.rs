//! The rolling resistance and the overturning moment, which do not act back on the forces.

use super::radial::inflated;
use super::replay::Forces;
use super::report::Notes;
use super::survey::quantile;
use super::unknown::{Unknown, regress};
use crate::error::Result;
use crate::files::rig_log::{Log, Run};
use crate::fit::rounded;
use crate::model::algebra::rms;
use crate::{Setup, WheelParameters};

/// Drag over the load outside this range is the error of a load cell.
const RESISTANCES: std::ops::Range<f64> = 0.003..0.05;
/// A wheel rolls straight up to this slip angle, in rad.
const STRAIGHT: f64 = 0.02;
/// The most rows of a run that are used for Mx.
const MOST_ROWS: usize = 1500;

/// From the drag of a free wheel that rolls straight. A tyre that is given keeps its own.
pub(super) fn fit_resistance(
    log: &Log,
    p: &mut WheelParameters,
    is_guessed: bool,
    notes: &mut Notes,
) {
    if !is_guessed {
        return;
    }
    let free = log
        .runs
        .iter()
        .filter(|run| run.has_force[0] && log.rolls_freely(run));
    let straight = free
        .flat_map(|run| log.of(run))
        .filter(|sample| sample.rig.slip_angle.abs() < STRAIGHT && sample.load > 0.0);
    let drag = quantile(
        straight.map(|sample| -sample.forces[0] * sample.rig.speed.signum() / sample.load),
        0.5,
    );
    match drag.filter(|drag| RESISTANCES.contains(drag)) {
        Some(drag) => {
            p.rolling_resistance = rounded(drag, 2);
            notes.findings.push(format!(
                "The Fx of the free wheel gives a rolling_resistance of {}.",
                p.rolling_resistance
            ));
        }
        None => notes.assume(
            "No free wheel shows a plausible drag, so rolling_resistance keeps its default.",
        ),
    }
}

/// How far Fy and camber move the load, from Mx and the `model`'s Fy. Each run may have a bias of its own.
pub(super) fn fit_overturning(
    log: &Log,
    model: &[Forces],
    p: &mut WheelParameters,
    is_guessed: bool,
    notes: &mut Notes,
) -> Result<()> {
    let has_moment = |run: &&Run| {
        log.of(run)
            .iter()
            .any(|sample| sample.overturning.is_some_and(|moment| moment != 0.0))
    };
    let runs: Vec<_> = log.runs.iter().filter(has_moment).collect();
    if runs.is_empty() {
        if is_guessed {
            notes.assume("There is no Mx, so the load moves with the patch.");
        }
        return Ok(());
    }
    p.overturning = true;
    let unknown = |name: &str, spread: f64, limits: (f64, f64)| -> Result<Unknown> {
        Ok(Unknown::new(name, p, Setup::Rig)?
            .usually_within(spread)
            .between(limits, 0.0))
    };
    let mut unknowns = vec![unknown("overturning_share", 1.0, (-1.0, 3.0))?];
    if log.has_camber() {
        unknowns.push(unknown(
            "camber_shift",
            p.radius,
            (-0.5 * p.radius, 2.0 * p.radius),
        )?);
    }
    if log.varies_pressure() {
        unknowns.push(unknown("inflation_carcass_y", 0.5, (0.0, 1.2))?);
    }
    let errors_in = |p: &WheelParameters, run: &Run| {
        let error = |row: usize| {
            let sample = &log.samples[row];
            let shift = p.overturning_share * model[row][1]
                / inflated(p, sample).carcass_stiffness_y
                - p.camber_shift * sample.rig.camber.sin();
            Some(sample.load * shift - sample.overturning?)
        };
        let errors: Vec<_> = run
            .rows
            .clone()
            .step_by(run.rows.len().div_ceil(MOST_ROWS))
            .filter_map(error)
            .collect();
        let bias = errors.iter().sum::<f64>() / errors.len() as f64;
        errors.into_iter().map(move |error| error - bias)
    };

    // A noisy run counts for less.
    for _ in 0..2 {
        let least = 1e-5 * p.contact.fz_nominal * p.radius;
        let noises: Vec<_> = runs
            .iter()
            .map(|run| rms(errors_in(p, run)).max(least))
            .collect();
        let errors = |p: &WheelParameters| {
            let weighed = runs
                .iter()
                .zip(&noises)
                .flat_map(|(run, noise)| errors_in(p, run).map(move |error| error / noise));
            Some(weighed.collect())
        };
        *p = regress(p, &unknowns, 1e-3, &errors).0;
    }
    for run in &runs {
        let place = log.place(run);
        notes.findings.push(format!(
            "Error of Mx{place}, without its mean: {} N.m rms.",
            rounded(rms(errors_in(p, run)), 3)
        ));
    }
    Ok(())
}
