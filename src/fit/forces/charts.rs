//! The measured forces against the model's.

use super::replay::{Forces, Pace};
use super::survey::quantile;
use crate::Setup;
use crate::files::rig_log::{Log, Run, Sample};
use crate::fit::{Chart, Curve, FORCE_LABELS, rounded};
use crate::model::algebra::{Axis, rms};

/// The most points of the data over time, and in a curve over slip.
const MOST_IN_TIME: usize = 5000;
const MOST_IN_CURVE: usize = 400;
/// The model's line joins its means in so many bins of slip.
const BINS: f64 = 60.0;
/// A slip is stepped if it has up to so many levels of this width.
const FEW_LEVELS: usize = 5;
const LEVEL_WIDTH: f64 = 0.005;
const MOST_LOADS: usize = 6;
/// A load has a curve if it has this share of the rows.
const LEAST_SHARE: f64 = 0.02;

/// The label of the slip along `axis` as the log has it, and its value in a row.
fn slip_axis(log: &Log, axis: Axis) -> (&'static str, fn(f64) -> f64) {
    match (log.setup, axis, log.has_small_units[axis]) {
        (Setup::Rig, Axis::X, true) => ("slip ratio (%)", |slip| 100.0 * slip),
        (Setup::Rig, Axis::X, false) => ("slip ratio", |slip| slip),
        (Setup::Rig, Axis::Y, true) => ("slip angle (deg)", |slip| -slip.atan().to_degrees()),
        (Setup::Rig, Axis::Y, false) => ("slip angle (rad)", |slip| -slip.atan()),
        (_, Axis::X, _) => ("slip_x", |slip| slip),
        (_, Axis::Y, _) => ("slip_y", |slip| slip),
    }
}

fn slip(sample: &Sample, axis: Axis) -> f64 {
    sample.slip_velocity[axis] / sample.speed
}

/// At most so many of the `points`, evenly.
pub(super) fn some_of(points: Vec<(f64, f64)>, most: usize) -> Vec<(f64, f64)> {
    let stride = points.len().div_ceil(most).max(1);
    points.into_iter().step_by(stride).collect()
}

/// The most `values` that lie within the `reach` of one of them, as their median and their number.
fn densest(mut values: Vec<f64>, reach: impl Fn(f64) -> f64) -> Option<(f64, usize)> {
    values.sort_by(f64::total_cmp);
    let around = |&value: &f64| {
        let [from, to] = [-1.0, 1.0]
            .map(|side| values.partition_point(|&other| other < value + side * reach(value)));
        (values[((from + to) / 2).min(values.len() - 1)], to - from)
    };
    values.iter().map(around).max_by_key(|&(_, count)| count)
}

/// The loads at which the log dwells, in rising order, each with how far its rows lie from it.
fn load_levels(log: &Log) -> Vec<(f64, f64)> {
    let highest = log
        .quantile(0.98, |sample| Some(sample.load))
        .unwrap_or_default();
    let reach = |load: f64| 0.04 * load + 0.03 * highest;
    let mut left: Vec<_> = log
        .samples
        .iter()
        .map(|sample| sample.load)
        .filter(|&load| load > 0.0)
        .collect();
    let mut levels = Vec::new();
    while let Some((load, count)) = densest(left.clone(), reach) {
        let is_rare = !levels.is_empty() && (count as f64) < LEAST_SHARE * log.samples.len() as f64;
        if is_rare || levels.len() == MOST_LOADS {
            break;
        }
        levels.push((load, reach(load)));
        left.retain(|other| (other - load).abs() > 2.0 * reach(load));
    }
    levels.sort_by(|one, other| one.0.total_cmp(&other.0));
    levels
}

/// The rows of a `run` that differ only in load and in the slip along `axis`, and in words what was chosen for that.
/// A force that `needs_other_slip` is shown where there is most of that.
fn alike(log: &Log, run: &Run, axis: Axis, needs_other_slip: bool) -> (Vec<usize>, String) {
    let across = if axis == Axis::X { Axis::Y } else { Axis::X };
    let (other_slip, shown) = slip_axis(log, across);
    type Condition<'a> = (&'a str, &'a dyn Fn(&Sample) -> f64, fn(f64) -> f64, f64);
    let conditions: [Condition; 4] = [
        (other_slip, &|sample| slip(sample, across), shown, 0.01),
        (
            "camber (deg)",
            &|sample| sample.rig.camber,
            f64::to_degrees,
            0.007,
        ),
        (
            "kPa",
            &|sample| sample.rig.inflation_pressure.max(1.0).ln(),
            |level| 1e-3 * level.exp(),
            0.05,
        ),
        ("m/s", &|sample| sample.rig.speed.asinh(), f64::sinh, 0.15),
    ];
    let mut rows: Vec<_> = run
        .rows
        .clone()
        .filter(|&row| log.samples[row].speed > 0.0)
        .collect();
    let mut words = Vec::new();
    for (index, (name, value, shown, reach)) in conditions.into_iter().enumerate() {
        let values: Vec<_> = rows.iter().map(|&row| value(&log.samples[row])).collect();
        let count_near = |level: f64| {
            values
                .iter()
                .filter(|value| (*value - level).abs() <= reach)
                .count()
        };
        let mut sorted = values.clone();
        sorted.sort_by(f64::total_cmp);

        // No other slip and no camber are the plainest cases, and of the others the middle one.
        let plainest = if index == 0 && needs_other_slip {
            let ends = [0.05, 0.95]
                .map(|share| quantile(sorted.iter().copied(), share).unwrap_or_default());
            ends[usize::from(ends[1] > -ends[0])]
        } else if index < 2 {
            0.0
        } else {
            sorted.get(sorted.len() / 2).copied().unwrap_or_default()
        };
        let level = if 10 * count_near(plainest) >= rows.len() {
            plainest
        } else {
            densest(sorted, |_| reach).unwrap_or_default().0
        };
        if (count_near(level) as f64) < 0.9 * rows.len() as f64 {
            rows.retain(|&row| (value(&log.samples[row]) - level).abs() <= reach);
            let shown = rounded(shown(level), 2) + 0.0;
            words.push(match name.split_once(" (") {
                _ if index >= 2 => format!("{shown} {name}"),
                Some((name, unit)) => format!("{name} {shown} {}", unit.trim_end_matches(')')),
                None => format!("{name} {shown}"),
            });
        }
    }
    (rows, words.join(", "))
}

/// The means of the `points` in bins of x.
fn line_through(mut points: Vec<(f64, f64)>) -> Vec<(f64, f64)> {
    points.sort_by(|one, other| one.0.total_cmp(&other.0));
    let span = points
        .last()
        .zip(points.first())
        .map_or(0.0, |(last, first)| last.0 - first.0);
    let bin = |x: f64| (x * BINS / span.max(f64::MIN_POSITIVE)).round();
    let mean = |bin: &[(f64, f64)]| {
        let (x, y) = bin
            .iter()
            .fold((0.0, 0.0), |sum, point| (sum.0 + point.0, sum.1 + point.1));
        (x / bin.len() as f64, y / bin.len() as f64)
    };
    points
        .chunk_by(|one, other| bin(one.0) == bin(other.0))
        .map(mean)
        .collect()
}

/// Whether the slip along `axis` takes more than a few levels.
fn is_swept(samples: &[Sample], axis: Axis) -> bool {
    let rolling = samples.iter().filter(|sample| sample.speed > 0.0);
    let mut slips: Vec<_> = rolling.map(|sample| slip(sample, axis)).collect();
    slips.sort_by(f64::total_cmp);
    slips.dedup_by(|next, level| *next - *level < LEVEL_WIDTH);
    slips.len() > FEW_LEVELS
}

/// A force with a curve for each load, from the run that has most slip. It is over the slip that drives it, unless only the other is swept.
fn over_slip(log: &Log, model: &[Forces], channel: usize, loads: &[(f64, f64)]) -> Option<Chart> {
    let axes = if channel == 0 {
        [Axis::X, Axis::Y]
    } else {
        [Axis::Y, Axis::X]
    };
    let best_run = |axis: Axis| {
        let size = |run: &Run| {
            let slips: Vec<_> = log
                .of(run)
                .iter()
                .filter(|sample| sample.speed > 0.0)
                .map(|sample| slip(sample, axis))
                .collect();
            let mean = slips.iter().sum::<f64>() / slips.len().max(1) as f64;
            rms(slips.iter().map(|slip| slip - mean))
        };
        let runs = log
            .runs
            .iter()
            .filter(|run| log.fitted_forces(run).contains(&channel));
        let (size, run) = runs
            .map(|run| (size(run), run))
            .max_by(|one, other| one.0.total_cmp(&other.0))?;
        (size > 1e-3).then_some((axis, run))
    };
    let choices = axes.map(best_run);
    let mut choices = choices.iter().flatten();
    let swept = choices
        .clone()
        .find(|(axis, run)| is_swept(log.of(run), *axis));
    let &(axis, run) = swept.or(choices.next())?;
    let (rows, title) = alike(log, run, axis, axis != axes[0]);
    let (label, place) = slip_axis(log, axis);
    let curve = |&(load, reach): &(f64, f64)| {
        let points = |force: &dyn Fn(usize) -> f64| -> Vec<_> {
            let near = rows
                .iter()
                .filter(|&&row| (log.samples[row].load - load).abs() <= reach.min(0.3 * load));
            near.map(|&row| (place(slip(&log.samples[row], axis)), force(row)))
                .collect()
        };
        Curve {
            label: format!("{} N", rounded(load, 3)),
            data: some_of(
                points(&|row| log.samples[row].forces[channel]),
                MOST_IN_CURVE,
            ),
            // A rig's load wavers, and the line would with it.
            model: line_through(points(&|row| {
                model[row][channel] * load / log.samples[row].load
            })),
            scattered: false,
        }
    };
    let curves: Vec<_> = loads
        .iter()
        .map(curve)
        .filter(|curve| !curve.data.is_empty())
        .collect();
    (!curves.is_empty()).then(|| Chart {
        title,
        ..Chart::new(label, FORCE_LABELS[channel], curves)
    })
}

/// A force over time, or over the rows.
fn in_order(log: &Log, model: &[Forces], channel: usize, is_timed: bool) -> Chart {
    let points = |force: &dyn Fn(usize) -> f64| {
        let runs = log.runs.iter().filter(|run| run.has_force[channel]);
        let points = runs
            .flat_map(|run| run.rows.clone())
            .scan(0.0, |place, row| {
                *place += if is_timed {
                    log.samples[row].step.unwrap_or_default()
                } else {
                    1.0
                };
                Some((*place, force(row)))
            });
        some_of(points.collect(), MOST_IN_TIME)
    };
    let curve = Curve {
        label: String::new(),
        data: points(&|row| log.samples[row].forces[channel]),
        model: points(&|row| model[row][channel]),
        scattered: !is_timed,
    };
    Chart::new(
        if is_timed {
            "time from the first row (s)"
        } else {
            "row"
        },
        FORCE_LABELS[channel],
        [curve],
    )
}

/// A transient over time, and the others over slip.
pub(super) fn of_forces(log: &Log, pace: Pace, model: &[Forces]) -> Vec<Chart> {
    let loads = load_levels(log);
    let chart = |channel: usize| {
        let over_slip = (pace != Pace::Transient).then(|| over_slip(log, model, channel, &loads));
        over_slip
            .flatten()
            .unwrap_or_else(|| in_order(log, model, channel, pace != Pace::Steady))
    };
    (0..3)
        .filter(|&channel| log.fits(channel))
        .map(chart)
        .collect()
}
