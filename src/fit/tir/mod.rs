//! A tyre from a Magic Formula property file.

mod charts;
mod comparison;
mod search;
mod tread;
mod wheel;

use std::path::Path;

use self::charts::Charts;
use self::comparison::{Comparison, Measure, PEAK_SPEEDS, evaluate, points};
use super::assembly::Assembly;
use super::{Fit, rounded, short_name};
use crate::error::{Result, ensure};
use crate::files::text::Lines;
use crate::files::tir::{ASSUMED_STIFFNESS_RATIO, LARGEST_FILE, Tyre};
use crate::model::algebra::Axis;
use crate::{Observer, ParameterFile, RigInputs};

/// The multiples of the nominal load at which the curves are compared, unless loads are given.
const USUAL_LOADS: [f64; 3] = [0.5, 1.0, 1.5];
const MAX_LOADS: usize = 8;
/// An error of the camber stiffness, or of a relaxation length, is poor beyond this share.
const POOR_WHEEL_ERROR: f64 = 0.1;

/// The conditions for which [`tir`] fits. Each is the file's own unless it is given.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TirOptions {
    /// The inflation pressure, in Pa.
    pub pressure: Option<f64>,
    /// The speed at which the file's curves are met, in m/s.
    pub speed: Option<f64>,
    /// Up to 8 loads at which they are met, in N. Without any, 0.5, 1 and 1.5 times the nominal load.
    pub loads: Vec<f64>,
}

/// Fits a wheel to a Magic Formula file: PAC2002, MF 5.x, 6.1 or 6.2.
///
/// # Errors
/// The file cannot be read, its curves are not those of a tyre, or an option is out of range.
pub fn tir(path: impl AsRef<Path>, options: &TirOptions, observer: &dyn Observer) -> Result<Fit> {
    let path = path.as_ref();
    ensure!(
        options
            .pressure
            .is_none_or(|pressure| (1e4..=1e7).contains(&pressure)),
        "the pressure must be from 10 000 to 10 000 000 Pa; 2 bar are 200 000 Pa"
    );
    ensure!(
        options
            .speed
            .is_none_or(|speed| (0.1..=200.0).contains(&speed)),
        "the speed must be from 0.1 to 200 m/s"
    );
    let tyre = Tyre::read(Lines::open(path, LARGEST_FILE)?, options.pressure)?;
    tyre.warnings
        .iter()
        .for_each(|warning| observer.warn(warning));
    fit(&tyre, &short_name(path), options, observer).map_err(|error| error.at(path.display()))
}

/// The loads of the fit, in rising order and within the file's range.
fn loads(tyre: &Tyre, given: &[f64], observer: &dyn Observer) -> Result<Vec<f64>> {
    let nominal = tyre.formula.nominal_load;
    ensure!(
        given.len() <= MAX_LOADS,
        "there may be at most {MAX_LOADS} loads"
    );
    for load in given {
        ensure!(
            (0.05..=4.0).contains(&(load / nominal)),
            "the load {load} N must be from 0.05 to 4 times the nominal load, {nominal:.0} N"
        );
        if !tyre.loads.contains(load) {
            observer.warn(&format!("the load {load} N is outside the file's FZMIN to FZMAX; the nearest load within is taken"));
        }
    }
    let mut loads = if given.is_empty() {
        USUAL_LOADS.map(|multiple| multiple * nominal).into()
    } else {
        given.to_vec()
    };
    for load in &mut loads {
        *load = load.clamp(*tyre.loads.start(), *tyre.loads.end());
        let is_finite = tyre
            .formula
            .forces(*load, 0.1, 0.1)
            .iter()
            .all(|force| force.is_finite());
        ensure!(
            is_finite && (0.05..=4.0).contains(&(*load / nominal)),
            "its curves do not hold at {load:.0} N; check FZMIN, FZMAX and FNOMIN"
        );
    }
    loads.sort_by(f64::total_cmp);
    loads.dedup();
    Ok(loads)
}

fn fit(tyre: &Tyre, name: &str, options: &TirOptions, observer: &dyn Observer) -> Result<Fit> {
    let speed = options.speed.unwrap_or(tyre.speed);
    let loads = loads(tyre, &options.loads, observer)?;
    let mut contact = search::contact(tyre, &loads, speed, observer)?;
    for (variable, value) in contact.values().collect::<Vec<_>>() {
        contact.set(variable.name, rounded(value, 5))?;
    }
    let assembly = Assembly::new(tyre, &contact, speed)?;
    assembly
        .doubts
        .iter()
        .for_each(|doubt| observer.warn(&format!("{name}: {doubt}")));

    let listed: Vec<_> = loads.iter().map(|load| format!("{load:.0}")).collect();
    let inflated = options
        .pressure
        .map(|pressure| format!(" at {pressure:.0} Pa"))
        .unwrap_or_default();
    let mut report = vec![
        format!("Fitted to {name}{inflated}."),
        format!(
            "Compared without offsets at {speed} m/s and {} N, within the file's ranges of slip.",
            listed.join(", ")
        ),
    ];
    report.extend(judge(tyre, &assembly, &loads, speed, &|doubt| {
        observer.warn(&format!("{name}: {doubt}"))
    })?);
    if tyre.is_lateral_only {
        observer.warn(&format!(
            "{name}: the file has lateral coefficients only, so Fx is assumed"
        ));
        report.push(format!(
            "The file has no curve along x. Assumed there: its lateral friction, {ASSUMED_STIFFNESS_RATIO} times its cornering \
             stiffness, and the shape of a usual car tyre. The errors along x are against that."
        ));
    }
    report.extend(assembly.remarks.iter().cloned());
    if !tyre.beyond.is_empty() {
        report.push("What the file holds that this model cannot show:".into());
        report.extend(tyre.beyond.iter().map(|what| format!("  - {what}")));
    }

    let is_set = |key: &str| {
        tread::KEYS.split_whitespace().any(|fitted| fitted == key) || assembly.keys.contains(&key)
    };
    let mut parameters = ParameterFile::default();
    parameters.extend(
        assembly
            .wheel
            .values()
            .filter(|(variable, _)| is_set(variable.name)),
    );
    parameters.set_bristle(&contact);
    Ok(Fit {
        parameters,
        report,
        charts: Charts {
            tyre,
            assembly: &assembly,
            loads: &loads,
            speed,
        }
        .all()?,
    })
}

/// A line for each measure of the fit. Each that is poor is also given to `warn`.
fn judge(
    tyre: &Tyre,
    assembly: &Assembly,
    loads: &[f64],
    speed: f64,
    warn: &dyn Fn(String),
) -> Result<Vec<String>> {
    let points = points(tyre, loads, speed, 1);
    let comparison = Comparison {
        tyre,
        points: &points,
        model: &evaluate(&assembly.wheel.contact, &points)?,
    };
    let mut lines = Vec::new();
    let mut state = |what: &str, error: Option<f64>, poor: f64, meaning: &str| {
        let Some(error) = error else {
            return lines.push(format!("The file has no {what} to compare with."));
        };
        lines.push(format!(
            "Error of {what}: {:.1} % {meaning}{}.",
            100.0 * error,
            if error > poor { "; this is poor" } else { "" }
        ));
        if error > poor {
            warn(format!(
                "the error of {what} is {:.1} %, above {:.1} %; see with --plot whether it serves you",
                100.0 * error,
                100.0 * poor
            ));
        }
    };
    for measure in Measure::ALL {
        let (what, meaning) = match measure {
            Measure::Fx => ("Fx", "of Fz, rms"),
            Measure::Fy => ("Fy", "of Fz, rms"),
            Measure::Locked => ("the locked wheel", "of Fz, at the worst load"),
            Measure::Stiffness => ("the slip stiffness", "along x or y, at the worst load"),
            Measure::Trail => ("trail", "at the worst load"),
            Measure::Mz => ("Mz", "of its peak, rms"),
            Measure::Walking => ("the grip at walking pace", "above the file's peak"),
            Measure::Combined => ("combined slip", "of Fz, rms"),
        };
        let errors = comparison.errors(measure);
        state(
            what,
            (!errors.is_empty()).then(|| measure.summary(&errors)),
            measure.good_and_poor().1,
            meaning,
        );
    }

    let mut rig = assembly.rig()?;
    let rolling = RigInputs::rolling(speed, tyre.formula.nominal_load);
    let wanted = tyre.formula.camber_stiffness(rolling.fz);
    let error = (rig.camber_stiffness(rolling)? / wanted - 1.0).abs();
    state(
        "camber stiffness",
        (wanted > 0.0).then_some(error),
        POOR_WHEEL_ERROR,
        "at the nominal load",
    );
    for (axis, what) in [
        (Axis::X, "relaxation length along x"),
        (Axis::Y, "relaxation length along y"),
    ] {
        let length = rig.relaxation_length(rolling, axis)?;
        let error =
            tyre.structure.relaxation_lengths[axis].map(|wanted| (length / wanted - 1.0).abs());
        state(
            what,
            error,
            POOR_WHEEL_ERROR,
            &format!("at the nominal load, where it is {length:.2} m"),
        );
    }

    lines.push(format!(
        "Parking torque at the nominal load: {:.0} N.m.",
        comparison.parking_torque()
    ));
    for (speed, peak) in PEAK_SPEEDS.into_iter().zip(comparison.braking_peaks()) {
        lines.push(format!(
            "At {speed} m/s the braking peak is {:.0} % above the force of a locked wheel.",
            100.0 * peak
        ));
        if peak <= 0.0 {
            warn(format!(
                "there is no braking peak at {speed} m/s, so a locked wheel brakes best"
            ));
        }
    }
    Ok(lines)
}
