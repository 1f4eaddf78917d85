//! Moves sweeps at several temperatures onto one master curve, by given shift factors or by those that fit.

use super::superposition::{Match, Sweep};
use crate::error::{Result, bail, ensure};
use crate::files::dma::{DmaOptions, Measurement, Reading};
use crate::files::shift_factors::{Shift, TEMPERATURE_SLACK};
use crate::model::algebra::rms;
use crate::observer::Observer;

/// Without a temperature to shift to, the sweep nearest to this one stays in its place, in °C.
const ROOM_TEMPERATURE: f64 = 20.0;
/// A step in temperature of more than this lies between two sweeps, in K.
const LEAST_STEP: f64 = 0.9;
const MOST_SWEEPS: usize = 1000;
/// Neighbours that differ by more than this share after shifting are warned of.
const POOR_MATCH: f64 = 0.1;

fn temperature(reading: &Reading) -> f64 {
    reading.temperature.unwrap_or_default()
}

fn mean_temperature(readings: &[Reading]) -> f64 {
    readings.iter().map(temperature).sum::<f64>() / readings.len() as f64
}

/// How a measurement was shifted.
#[derive(Default)]
pub struct Shifted {
    /// The sentences on shift factors that were fitted.
    pub report: Vec<String>,
    /// The factors and the temperature of the master curve, in °C, if both are known.
    pub factors: Option<(Shift, f64)>,
}

/// The temperature at which log aT is zero, in °C.
fn unshifted_temperature(shift: &Shift) -> Option<f64> {
    let crosses =
        |pair: &&[(f64, f64)]| pair[0].1 >= 0.0 && pair[1].1 <= 0.0 && pair[0].1 > pair[1].1;
    let pair = shift.0.windows(2).find(crosses)?;
    Some(pair[0].0 + (pair[1].0 - pair[0].0) * pair[0].1 / (pair[0].1 - pair[1].1))
}

/// Shifts the frequencies of a measurement.
pub fn shift(
    measurement: &mut Measurement,
    options: &DmaOptions,
    observer: &dyn Observer,
) -> Result<Shifted> {
    let readings = &mut measurement.readings;
    if let Some(path) = &options.shift {
        let shift = Shift::read(path, observer)?;
        let logarithm = |temperature: Option<f64>| {
            temperature.map_or(Ok(0.0), |temperature| shift.at(temperature))
        };
        let target = logarithm(options.temperature)?;
        for reading in readings {
            reading.frequency *= 10f64.powf(logarithm(reading.temperature)? - target);
        }
        let reference = options.temperature.or(unshifted_temperature(&shift));
        return Ok(Shifted {
            report: Vec::new(),
            factors: reference.map(|reference| (shift, reference)),
        });
    }
    readings.sort_by(|one, other| temperature(one).total_cmp(&temperature(other)));
    if temperature(&readings[readings.len() - 1]) - temperature(&readings[0]) > TEMPERATURE_SLACK {
        return superpose(readings, options.temperature, observer);
    }
    if let Some(wanted) = options.temperature {
        ensure!(
            readings[0].temperature.is_some(),
            "--temperature needs a column temperature with several sweeps, or --shift"
        );
        let own = mean_temperature(readings);
        ensure!(
            (wanted - own).abs() <= TEMPERATURE_SLACK,
            "all data are at {own:.1} °C; --temperature {wanted} needs sweeps at several temperatures, or --shift"
        );
    }
    Ok(Shifted::default())
}

/// Splits readings of rising temperature into sweeps. A reading or two that lag behind stay with their sweep.
fn sweeps(mut readings: &mut [Reading]) -> Vec<&mut [Reading]> {
    let mut sweeps = Vec::new();
    while let Some(coldest) = readings.first().map(temperature) {
        let reach =
            readings.partition_point(|reading| temperature(reading) <= coldest + TEMPERATURE_SLACK);
        let follows_step = |&index: &usize| {
            temperature(&readings[index]) - temperature(&readings[index - 1]) > LEAST_STEP
        };
        let begins_sweep = |&index: &usize| {
            index + 2 < readings.len() && !(index + 1..=index + 2).any(|next| follows_step(&next))
        };
        let count = (3..reach)
            .filter(follows_step)
            .find(begins_sweep)
            .unwrap_or(reach);
        let (sweep, rest) = readings.split_at_mut(count);
        sweeps.push(sweep);
        readings = rest;
    }
    sweeps
}

/// Shifts each sweep onto its colder neighbour, and then all of them to the `wanted` temperature.
fn superpose(
    readings: &mut [Reading],
    wanted: Option<f64>,
    observer: &dyn Observer,
) -> Result<Shifted> {
    let sweeps = sweeps(readings);
    ensure!(
        sweeps.len() <= MOST_SWEEPS,
        "there are more than the limit of {MOST_SWEEPS} sweeps"
    );
    let temperatures: Vec<_> = sweeps.iter().map(|sweep| mean_temperature(sweep)).collect();
    let mut curves = Vec::new();
    for (sweep, temperature) in sweeps.iter().zip(&temperatures) {
        let Some(curve) = Sweep::new(sweep) else {
            bail!(
                "the data at {temperature:.1} °C have one frequency, which cannot be shifted onto its neighbours; give --shift"
            );
        };
        curves.push(curve);
    }
    let matches: Vec<_> = curves
        .windows(2)
        .map(|pair| pair[0].best_match(&pair[1]))
        .collect();
    let mut shift = Shift(vec![(temperatures[0], 0.0)]);
    let mut logarithm = 0.0;
    for (found, &temperature) in matches.iter().zip(&temperatures[1..]) {
        logarithm -= found.decades;
        shift.0.push((temperature, logarithm));
    }

    let distance = |temperature: &f64| (temperature - ROOM_TEMPERATURE).abs();
    let nearest = temperatures
        .iter()
        .copied()
        .min_by(|one, other| distance(one).total_cmp(&distance(other)));
    let reference = wanted.or(nearest).unwrap_or(ROOM_TEMPERATURE);
    let target = shift.at(reference)?;
    let mut factors = Vec::new();
    for (sweep, (temperature, logarithm)) in sweeps.into_iter().zip(&shift.0) {
        factors.push(format!("{:.2} at {temperature:.1} °C", logarithm - target));
        for reading in sweep {
            reading.frequency *= 10f64.powf(logarithm - target);
        }
    }

    let pairs = |is_doubtful: fn(&Match) -> bool| {
        let doubtful = temperatures
            .windows(2)
            .zip(&matches)
            .filter(|(_, found)| is_doubtful(found));
        let names: Vec<_> = doubtful
            .map(|(pair, _)| format!("{:.1} and {:.1} °C", pair[0], pair[1]))
            .collect();
        Some(names.join(", ")).filter(|names| !names.is_empty())
    };
    if let Some(pairs) = pairs(|found| !found.overlaps) {
        observer.warn(&format!("the sweeps at {pairs} do not overlap, so their shift is extrapolated; --shift gives known factors"));
    }
    if let Some(pairs) = pairs(|found| found.misfit > POOR_MATCH) {
        observer.warn(&format!(
            "the sweeps at {pairs} differ by more than {} % after shifting; see with --plot whether the data form one curve",
            100.0 * POOR_MATCH
        ));
    }
    let misfit = 100.0 * rms(matches.iter().map(|found| found.misfit));
    let mut report = vec![
        format!(
            "Shifted {} sweeps to a master curve at the reference temperature {reference:.1} °C.",
            temperatures.len()
        ),
        format!("Misfit between neighbouring sweeps: {misfit:.2} % rms."),
    ];
    report.extend(
        factors
            .chunks(5)
            .map(|line| format!("log aT: {}.", line.join(", "))),
    );
    Ok(Shifted {
        report,
        factors: Some((shift, reference)),
    })
}
