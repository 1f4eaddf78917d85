//! The radius, the vertical spring and the effective radius, from the radii that a rig has measured.

use super::charts::some_of;
use super::report::Notes;
use super::survey::quantile;
use super::unknown::{Unknown, regress};
use crate::error::Result;
use crate::files::rig_log::{Log, Sample};
use crate::fit::{Chart, Curve, rounded};
use crate::model::hub::radial::{Lean, Stance};
use crate::model::inflation::Inflation;
use crate::{Setup, WheelParameters};

/// Wheels have radii between these, in m.
const RADII: std::ops::Range<f64> = 0.01..2.5;
/// Forces along the road pull the wheel down, so only this share of the rows is used, where they are least.
const CALM_SHARE: f64 = 0.25;
/// Runs whose radii differ by more than this share are hardly of one tyre.
const SAME_TYRE: f64 = 0.02;
/// The most rows of a run that are used.
const MOST_ROWS: usize = 1000;

/// The parameters of a tyre at the pressure of a `sample`.
pub(super) fn inflated(p: &WheelParameters, sample: &Sample) -> WheelParameters {
    let mut copy = *p;
    if p.inflation_nominal > 0.0 && sample.rig.inflation_pressure > 0.0 {
        Inflation::new(p, sample.rig.inflation_pressure).apply(p, &mut copy);
    }
    copy
}

fn stance(p: &WheelParameters, sample: &Sample) -> Option<Stance> {
    Stance::under_load(&inflated(p, sample), sample.load, Lean::new(0.0, 1.0))
}

/// The rows of one run that show a radius, each with that.
struct Readings<'a> {
    run: usize,
    rows: Vec<(&'a Sample, f64)>,
}

/// Those of each run whose column `name` is a plausible radius.
fn readings<'a>(
    log: &'a Log,
    name: &str,
    radius: fn(&Sample) -> Option<f64>,
    notes: &mut Notes,
) -> Vec<Readings<'a>> {
    let effort = |sample: &Sample| {
        sample.slip_velocity.length() / sample.speed.max(1e-9) + sample.rig.camber.abs() / 10.0
    };
    let mut all = Vec::new();
    for (index, run) in log.runs.iter().enumerate() {
        let rows = log.of(run).iter().filter(|sample| sample.load > 0.0);
        let mut rows: Vec<_> = rows
            .filter_map(|sample| Some((sample, radius(sample)?)))
            .collect();
        let Some(calm) = quantile(rows.iter().map(|(sample, _)| effort(sample)), CALM_SHARE) else {
            continue;
        };
        rows.retain(|(sample, _)| effort(sample) <= calm);
        let [low, high] = [0.05, 0.95]
            .map(|share| quantile(rows.iter().map(|row| row.1), share).unwrap_or_default());
        if RADII.contains(&low) && RADII.contains(&high) && high < 1.5 * low {
            rows.retain(|(_, radius)| (0.9 * low..1.1 * high).contains(radius));
            let stride = rows.len().div_ceil(MOST_ROWS);
            all.push(Readings {
                run: index,
                rows: rows.into_iter().step_by(stride).collect(),
            });
        } else {
            notes.doubt(&format!(
                "{}: {name} goes from {} to {} m, which is no radius of a tyre, and is not used",
                run.name,
                rounded(low, 3),
                rounded(high, 3)
            ));
        }
    }
    all
}

impl Readings<'_> {
    /// The model's radius less the measured one, in each row.
    fn errors(&self, p: &WheelParameters, radius: fn(Stance) -> f64) -> Option<Vec<f64>> {
        self.rows
            .iter()
            .map(|&(sample, measured)| Some(radius(stance(p, sample)?) - measured))
            .collect()
    }

    /// How much larger the model's loaded radius is, on average.
    fn excess(&self, p: &WheelParameters) -> Option<f64> {
        Some(self.errors(p, |stance| stance.height)?.iter().sum::<f64>() / self.rows.len() as f64)
    }

    fn median(&self) -> f64 {
        quantile(self.rows.iter().map(|row| row.1), 0.5).unwrap_or_default()
    }
}

fn unknown(name: &str, p: &WheelParameters, spread: f64, limits: (f64, f64)) -> Result<Unknown> {
    Ok(Unknown::new(name, p, Setup::Rig)?
        .usually_within(spread)
        .between(limits, 0.0))
}

/// Gives the wheel the `radius` that it has under its nominal load, and keeps the share by which it deflects.
fn resize(p: &mut WheelParameters, radius: f64) {
    let scale =
        radius / (p.radius - p.contact.fz_nominal / p.vertical_stiffness).max(0.5 * p.radius);
    p.radius = rounded(p.radius * scale, 4);
    p.vertical_stiffness = rounded(p.vertical_stiffness / scale, 4);
    p.rim_radius = rounded(p.rim_radius * scale, 4);
    p.crown_radius = rounded(p.crown_radius * scale, 4);
}

/// Fits the `unknowns` so that a `radius` meets the `runs`, but for the `offset` of each. Returns the rms error in mm.
fn meet(
    runs: &[Readings],
    radius: fn(Stance) -> f64,
    offset: &(dyn Fn(&WheelParameters, usize) -> Option<f64> + Sync),
    unknowns: &[Unknown],
    p: &mut WheelParameters,
) -> f64 {
    let errors = |p: &WheelParameters| {
        let mut all = Vec::new();
        for (index, run) in runs.iter().enumerate() {
            let offset = offset(p, index)?;
            all.extend(run.errors(p, radius)?.iter().map(|error| error - offset));
        }
        Some(all)
    };
    let error;
    (*p, error) = regress(p, unknowns, 1e-5 * p.radius, &errors);
    rounded(1e3 * error, 2)
}

/// The first run gives the radius. The others may be worn or zeroed differently, and give only its changes.
fn fit_spring(
    log: &Log,
    runs: &[Readings],
    p: &mut WheelParameters,
    notes: &mut Notes,
) -> Result<()> {
    resize(p, runs[0].median());
    let mut unknowns = vec![unknown("radius", p, 1.0, (RADII.start, RADII.end))?];
    let (stiffness, load) = (p.vertical_stiffness, p.contact.fz_nominal);
    if log.varies_load() {
        let limits = (load / (0.3 * p.radius), load / (0.003 * p.radius));
        unknowns.push(unknown("vertical_stiffness", p, 1.0, limits)?);
    } else {
        notes.assume("There is one load, so the tyre deflects by a usual share of its radius.");
    }
    if log.load_ratio() > 2.0 {
        let size = stiffness * stiffness / load;
        unknowns.push(unknown(
            "vertical_progression",
            p,
            0.2 * size,
            (0.0, 10.0 * size),
        )?);
    }
    if log.varies_pressure() {
        if p.inflation_vertical == 0.0 {
            p.inflation_vertical = 0.7;
        }
        unknowns.push(unknown("inflation_vertical", p, 0.3, (0.0, 1.2))?);
    }
    let offset = |p: &WheelParameters, index: usize| match index {
        0 => Some(0.0),
        _ => runs[index].excess(p),
    };
    let error = meet(runs, |stance| stance.height, &offset, &unknowns, p);
    notes.findings.push(format!(
        "Error of the loaded radius at little slip: {error} mm rms. It gives the radius and the vertical spring."
    ));
    for run in &runs[1..] {
        if let Some(excess) = run
            .excess(p)
            .filter(|excess| excess.abs() > SAME_TYRE * p.radius)
        {
            notes.doubt(&format!(
                "the radius is {:.3} m in {} and {:.3} m in {}, so these may be different tyres; the first is taken",
                p.radius,
                log.runs[runs[0].run].name,
                p.radius - excess,
                log.runs[run.run].name
            ));
        }
    }
    notes.charts.push(chart(log, &runs[0], p));
    Ok(())
}

/// The loaded radius over the load, near the pressure that the `run` has most of the time.
fn chart(log: &Log, run: &Readings, p: &WheelParameters) -> Chart {
    let mut rows = run.rows.clone();
    let pressure = |row: &(&Sample, f64)| row.0.rig.inflation_pressure;
    rows.sort_by(|one, other| pressure(one).total_cmp(&pressure(other)));
    let middle = rows[rows.len() / 2];
    rows.retain(|row| (pressure(row) - pressure(&middle)).abs() <= 0.05 * pressure(&middle));
    let p = &inflated(p, middle.0);
    let highest = rows
        .iter()
        .map(|(sample, _)| sample.load)
        .fold(0.0, f64::max);
    let height = |load: f64| {
        Some((
            load,
            1e3 * Stance::under_load(p, load, Lean::new(0.0, 1.0))?.height,
        ))
    };
    let curve = Curve {
        label: String::new(),
        data: some_of(
            rows.iter()
                .map(|(sample, radius)| (sample.load, 1e3 * radius))
                .collect(),
            300,
        ),
        model: (0..=20)
            .filter_map(|step| height(highest * f64::from(step) / 20.0))
            .collect(),
        scattered: false,
    };
    let title = if log.varies_pressure() {
        format!("{} kPa", rounded(1e-3 * pressure(&middle), 2))
    } else {
        String::new()
    };
    Chart {
        title,
        ..Chart::new("Fz (N)", "loaded radius (mm)", [curve])
    }
}

/// Without `loaded` radii, the effective one gives the size of the wheel.
fn fit_rolling(
    log: &Log,
    runs: &[Readings],
    loaded: &[Readings],
    p: &mut WheelParameters,
    notes: &mut Notes,
) -> Result<()> {
    let mut unknowns = Vec::new();
    if loaded.is_empty() {
        resize(p, runs[0].median());
        unknowns.push(unknown("radius", p, 1.0, (RADII.start, RADII.end))?);
    } else {
        unknowns.push(unknown("rolling_radius_scale", p, 0.05, (0.9, 1.1))?);
    }
    if log.varies_load() {
        unknowns.push(unknown("rolling_radius_slope", p, 0.3, (0.0, 1.0))?);
    }
    let offset = |run: &Readings| {
        loaded
            .iter()
            .find(|other| other.run == run.run)
            .and_then(|other| other.excess(p))
    };
    let offsets: Vec<_> = runs
        .iter()
        .map(|run| offset(run).unwrap_or_default())
        .collect();
    let offset = |_: &WheelParameters, index: usize| Some(offsets[index]);
    let error = meet(
        runs,
        |stance| stance.effective_radius,
        &offset,
        &unknowns,
        p,
    );
    notes.findings.push(format!(
        "Error of the effective radius at little slip: {error} mm rms."
    ));
    Ok(())
}

/// Fits what the log has of the two radii. Returns whether that has given the size of the wheel.
pub(super) fn fit(
    log: &Log,
    p: &mut WheelParameters,
    is_guessed: bool,
    notes: &mut Notes,
) -> Result<bool> {
    let loaded = readings(log, "loaded_radius", |sample| sample.loaded_radius, notes);

    // A rig may log the speed over the spin rate, which is the effective radius only without slip.
    let without_slip = |sample: &Sample| {
        sample
            .effective_radius
            .filter(|_| sample.rig.slip_ratio.abs() < 0.005)
    };
    let effective = readings(log, "effective_radius", without_slip, notes);
    if !loaded.is_empty() {
        fit_spring(log, &loaded, p, notes)?;
    }
    if !effective.is_empty() {
        fit_rolling(log, &effective, &loaded, p, notes)?;
    }
    if is_guessed {
        match (loaded.is_empty(), effective.is_empty()) {
            (true, true) => notes.assume(format!(
                "There is no loaded_radius, so the radius, {} m, and the vertical spring are usual ones for the load.",
                p.radius
            )),
            (true, false) => notes.assume("There is no loaded_radius, so the tyre deflects by a usual share of its radius."),
            (false, true) => notes.assume("There is no effective_radius, so that falls by a third of the deflection."),
            (false, false) => {}
        }
    }
    Ok(!loaded.is_empty() || !effective.is_empty())
}
