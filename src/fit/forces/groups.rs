//! Groups of rows with like inputs, so that a long log costs no more than a short one.

use crate::files::rig_log::{Log, Sample};
use crate::model::variable::Variable;

/// The rows that are fitted as one.
pub(super) struct Group {
    /// The index of the run that they are all from.
    pub run: usize,
    pub rows: Vec<usize>,
    /// The mean of their inputs.
    pub inputs: Vec<f64>,
}

/// An input on a scale in which equal steps change the forces about equally.
fn scaled(input: &Variable, value: f64) -> f64 {
    match input.name {
        "Fz" => 1.5 * value.max(1e-9).ln(),
        "inflation_pressure" => 8.0 * value.max(1.0).ln(),
        "temperature" => value / 16.0,
        "air_temperature" | "road_temperature" => 0.0,
        "friction_scale" => 4.0 * value,
        "camber" => 1.2 * (value / 0.05).asinh(),
        "speed" | "rolling_speed" => value.asinh(),
        _ if matches!(input.unit, "1" | "rad") => (value / 0.02).asinh(),
        _ => (value / 0.3).asinh(),
    }
}

/// Where to halve these `values`. A rig dwells at a few levels, so that is in their widest gap near the middle.
fn cut(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable_by(f64::total_cmp);
    let (low, high) = (values[0], values[values.len() - 1]);
    let (middle, width) = (0.5 * (low + high), high - low);
    let gaps = values
        .windows(2)
        .map(|pair| (pair[1] - pair[0], 0.5 * (pair[0] + pair[1])));
    gaps.filter(|(gap, at)| *gap > 0.1 * width && (at - middle).abs() < 0.35 * width)
        .max_by(|one, other| one.0.total_cmp(&other.0))
        .map_or(middle, |(_, at)| at)
}

/// At most `count` groups, or one for each run. The one that is widest, with some weight for its rows, is halved until there are so many.
pub(super) fn groups(log: &Log, count: usize) -> Vec<Group> {
    let inputs = log.setup.inputs();
    let scale = |sample: &Sample| {
        inputs
            .iter()
            .zip(&sample.inputs)
            .map(|(input, &value)| scaled(input, value))
            .collect()
    };
    let places: Vec<Vec<f64>> = log.samples.iter().map(scale).collect();

    // Each part with its worth of splitting, and the input along which to split it.
    let part = |rows: Vec<usize>| {
        let ranges = (0..inputs.len()).map(|input| {
            let values = rows.iter().map(|&row| places[row][input]);
            let (low, high) = values.fold((f64::MAX, f64::MIN), |(low, high), value| {
                (low.min(value), high.max(value))
            });
            (high - low, input)
        });
        let (width, input) = ranges
            .max_by(|one, other| one.0.total_cmp(&other.0))
            .unwrap_or_default();
        (width * (rows.len() as f64).sqrt().sqrt(), input, rows)
    };
    let mut parts: Vec<_> = log
        .runs
        .iter()
        .map(|run| part(run.rows.clone().collect()))
        .collect();
    while parts.len() < count {
        let Some(widest) = (0..parts.len())
            .filter(|&i| parts[i].0 > 1e-9)
            .max_by(|&i, &j| parts[i].0.total_cmp(&parts[j].0))
        else {
            break;
        };
        let (_, input, rows) = parts.swap_remove(widest);
        let middle = cut(rows.iter().map(|&row| places[row][input]));
        let (below, above) = rows
            .into_iter()
            .partition(|&row| places[row][input] < middle);
        parts.extend([part(below), part(above)]);
    }
    let group = |(.., rows): (f64, usize, Vec<usize>)| {
        let mean = |input: usize| {
            rows.iter()
                .map(|&row| log.samples[row].inputs[input])
                .sum::<f64>()
                / rows.len() as f64
        };
        Group {
            run: log.runs.partition_point(|run| run.rows.end <= rows[0]),
            inputs: (0..inputs.len()).map(mean).collect(),
            rows,
        }
    };
    parts.into_iter().map(group).collect()
}
