//! A tyre from a Magic Formula property file.

mod charts;
mod comparison;
mod judgement;
mod ring;
mod search;
mod terms;
mod tread;
mod wheel;

use std::path::Path;

use self::charts::Charts;
use self::comparison::Condition;
use self::judgement::Judgement;
use super::assembly::Assembly;
use super::{Fit, rounded, short_name};
use crate::error::{Result, ensure};
use crate::files::text::Lines;
use crate::files::tir::{ASSUMED_STIFFNESS_RATIO, LARGEST_FILE, OFFSETS, RING, Tyre};
use crate::{Observer, ParameterFile};

/// The multiples of the nominal load at which the curves are compared, unless loads are given.
const USUAL_LOADS: [f64; 3] = [0.5, 1.0, 1.5];
const MAX_LOADS: usize = 8;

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
    /// Whether the tyre gets the file's ply steer and conicity, and so pulls to one side.
    pub offsets: bool,
    /// Whether it keeps the file's vertical damping, even if that is too low for explicit coupling at 1 ms.
    pub keep_damping: bool,
    /// Whether it gets a rigid ring: the file's, or an estimate. It then keeps the file's vertical damping.
    pub ring: bool,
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
    let nominal = tyre.own.formula.nominal_load;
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
            .own
            .formula
            .forces(*load, 0.1, 0.1, 0.0)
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
    let at = Condition::nominal(tyre, speed);
    let mut assembly = Assembly::new(tyre, &contact, speed, options.keep_damping)?;
    assembly.take_pressure(at, &loads)?;
    observer.progress(0.9);
    assembly.take_camber(at, &loads)?;
    observer.progress(0.95);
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

    // The offsets come last, since all else is compared without them.
    let mut judgement = Judgement {
        at,
        loads: &loads,
        warn: &|doubt| observer.warn(&format!("{name}: {doubt}")),
        lines: Vec::new(),
    };
    judgement.judge_curves(&assembly)?;
    judgement.judge_camber(&assembly)?;
    judgement.judge_lags(&assembly)?;
    let charts = Charts {
        at,
        assembly: &assembly,
        loads: &loads,
    }
    .all()?;
    if options.offsets {
        assembly.take_offsets(at, &loads)?;
        judgement.judge_offsets(&assembly)?;
    }
    report.extend(judgement.lines);
    if options.ring {
        let known = assembly.doubts.len();
        assembly.take_ring(tyre)?;
        (assembly.doubts[known..].iter())
            .for_each(|doubt| observer.warn(&format!("{name}: {doubt}")));
    }
    if !tyre.assumed.is_empty() {
        let listed = Vec::from_iter(
            tyre.assumed
                .iter()
                .map(|(key, value)| format!("{key:?} = {value}")),
        )
        .join(", ");
        observer.warn(&format!(
            "{name}: the file lacks shape factors; assumed are {listed}"
        ));
        report.push(format!(
            "The file lacks shape factors. Assumed are those of a usual tyre: {listed}."
        ));
    }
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
    let beyond =
        Vec::from_iter(tyre.beyond.iter().filter(|&&what| {
            !(options.offsets && what == OFFSETS || options.ring && what == RING)
        }));
    if !beyond.is_empty() {
        report.push("What the file holds that this model cannot show:".into());
        report.extend(beyond.iter().map(|what| format!("  - {what}")));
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
        charts,
    })
}
