//! `frbd sweep`.

mod grid;
mod picture;

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use frbd::{Activity, Bench, Observer, Setup};
use rayon::prelude::*;

use self::grid::{Dimension, combination, label};
use self::picture::MOST_CURVES;
use super::output::{self, Console};
use super::parameters::SourceWithRoad;
use super::plot;
use super::results::{self, Results};

const MOST_POINTS: usize = 100_000_000;
const MOST_POINTS_PLOTTED: usize = 250_000;
/// The points that are computed and written at a time, and by one thread at a time.
const BATCH: usize = 2048;
const SHARE: usize = 16;
/// The speed unless one is given, in m/s.
const SPEED: f64 = 16.0;

#[derive(clap::Args)]
pub struct Arguments {
    /// An input with a value, a list A,B,C or a range FROM:TO:COUNT, which a unit may follow, such as
    /// slip_angle=-12:12:49deg Fz=2,4,6kN. The inputs are those of the rig (speed, Fz, slip_ratio, slip_angle,
    /// camber, yaw_rate, inflation_pressure, temperature), of the contact or of the wheel. All combinations are
    /// computed. Unless given, the speed is 16 m/s and Fz is Fz_nominal. The first input with several values is the
    /// axis of the plot.
    #[arg(value_name = "INPUT=VALUES", value_parser = Dimension::parse, default_value = "slip_y=-0.3:0.3:121")]
    dimensions: Vec<Dimension>,
    #[command(flatten)]
    source: SourceWithRoad,
    #[command(flatten)]
    results: results::Arguments,
    /// Draw curves, or maps over two inputs, as .png or .svg. Combined slip adds the friction ellipse.
    #[arg(long, value_name = "FILE", value_parser = plot::picture_path)]
    plot: Option<PathBuf>,
}

fn names(dimensions: &[Dimension]) -> Vec<&'static str> {
    dimensions
        .iter()
        .map(|dimension| dimension.input.name)
        .collect()
}

pub fn run(arguments: &Arguments) -> Result<()> {
    output::keep_apart(
        &arguments.source.files(),
        &[arguments.results.out.as_deref(), arguments.plot.as_deref()],
    )?;
    let mut dimensions = arguments.dimensions.clone();
    let setup = Setup::for_inputs(&names(&dimensions))?;
    let file = arguments.source.read_for(setup)?;
    let load = file.contact()?.fz_nominal;
    for (name, value) in [("rolling_speed", SPEED), ("speed", SPEED), ("Fz", load)] {
        if setup.inputs().iter().any(|input| input.name == name)
            && !names(&dimensions).contains(&name)
        {
            dimensions.push(Dimension::parse(&format!("{name}={value}"))?);
        }
    }
    let bench = Bench::from_file(&file, &names(&dimensions))?;

    let count = dimensions.iter().fold(1usize, |count, dimension| {
        count.saturating_mul(dimension.values.len())
    });
    ensure!(
        count <= MOST_POINTS,
        "the sweep has {count} points, more than the limit of {MOST_POINTS}"
    );
    let (swept, fixed): (Vec<_>, Vec<_>) = dimensions
        .iter()
        .cloned()
        .partition(|dimension| dimension.values.len() > 1);
    if arguments.plot.is_some() {
        let fits = swept
            .first()
            .is_some_and(|first| swept.len() == 2 || count / first.values.len() <= MOST_CURVES);
        ensure!(
            fits && count <= MOST_POINTS_PLOTTED,
            "a plot shows 1 to {MOST_CURVES} curves or a map over two inputs, with up to {MOST_POINTS_PLOTTED} points"
        );
    }

    let headings: Vec<_> = dimensions.iter().map(Dimension::heading).collect();
    let mut results = Results::new(
        &arguments.results,
        setup,
        &headings,
        arguments.plot.is_some(),
    )?;
    let outputs = results.outputs.clone();
    let settle = |bench: &mut Bench, index: usize| {
        let row: Vec<_> = combination(&dimensions, index)
            .map(|(dimension, value)| dimension.in_si(value))
            .collect();
        bench
            .settle(&row)
            .with_context(|| format!("at {}", label(&dimensions, index)))?;
        anyhow::Ok((
            outputs
                .iter()
                .map(|output| bench.output(output))
                .collect::<Vec<_>>(),
            bench.activity(),
        ))
    };
    let console = Console::with_progress();
    let mut activity = Activity::default();
    let mut plotted = Vec::new();
    for first in (0..count).step_by(BATCH) {
        let indices = first..count.min(first + BATCH);
        let batch: Vec<_> = indices
            .clone()
            .into_par_iter()
            .with_min_len(SHARE)
            .map_init(|| bench.clone(), settle)
            .collect();
        console.progress(indices.end as f64 / count as f64);
        console.suspend(|| {
            indices.zip(batch).try_for_each(|(index, outcome)| {
                let (values, own_activity) = outcome?;
                activity |= own_activity;
                results.row(
                    combination(&dimensions, index).map(|(_, value)| value),
                    &values,
                )?;
                plotted.extend(arguments.plot.as_ref().map(|_| values));
                anyhow::Ok(())
            })
        })?;
    }
    bench
        .doubts(activity)
        .iter()
        .for_each(|doubt| console.warn(doubt));
    drop(console);
    if let Some(path) = &arguments.plot {
        picture::figure(&swept, &fixed, &outputs, &plotted).save(path)?;
    }
    results.finish()
}
