//! `frbd fit forces`.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use frbd::{Inputs, Parameters};

use super::{Destination, LARGEST_FILE, short_name};
use crate::cli::output::{self, warn};
use crate::cli::parameters::{Document, Source};
use crate::cli::plot::{Axis, FORCES, Figure, Panel, Series};
use crate::cli::simulate::{input_columns, inputs_from, step_between};
use crate::cli::table::{Column, TIME, Table};
use crate::fit::forces::{Fit, Sample, Unknown, fit, misfits};
use crate::fit::{rms, rounded};

const MOST_ROWS: usize = 1_000_000;
/// The most points of a curve in the plot.
const MOST_PLOTTED: usize = 5000;

/// The columns before the inputs of the contact.
const COLUMNS: [Column; 7] = [
    Column::new("Fx", "N"),
    Column::new("Fy", "N"),
    Column::new("Mz", "N.m"),
    TIME,
    Column::new("slip_ratio", "1").or("kappa κ SR"),
    Column::new("slip_angle", "rad").or("alpha α SA"),
    Column::new("speed", "m/s").or("forward_speed Vx V velocity"),
];

#[derive(clap::Args)]
pub struct Arguments {
    /// A table of any of Fx, Fy and Mz with the inputs of the contact, or with slip_ratio, slip_angle
    /// and speed (ISO signs). With a time column it is a transient, and without one each row is steady.
    file: PathBuf,
    /// The parameters to fit. A stem such as mu_s moves mu_s_x and mu_s_y together.
    /// [default: k0_x and k0_y, as far as there is slip, mu_s, mu_d, and a if there is Mz]
    #[arg(long, value_name = "NAMES", value_delimiter = ',', alias = "free")]
    fit: Vec<String>,
    /// Take each row as a steady state even if there is a time column
    #[arg(long)]
    steady: bool,
    /// The forward speed if the table has no speed, in m/s
    #[arg(long, value_name = "M/S", value_parser = super::positive)]
    speed: Option<f64>,
    /// The start values and the other parameters come from here and go into the result
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    destination: Destination,
}

/// Refuses columns that say the same thing twice or leave the speed open.
fn check_columns(table: &mut Table, arguments: &Arguments, p: &Parameters) -> Result<()> {
    table.require(&["Fx", "Fy", "Mz"])?;
    table.require(&[
        "slip_x",
        "slip_y",
        "slip_ratio",
        "slip_angle",
        "spin",
        "slip_velocity_x",
        "slip_velocity_y",
        "spin_rate",
    ])?;
    for (ours, theirs) in [("slip_x", "slip_ratio"), ("slip_y", "slip_angle")] {
        ensure!(
            !(table.has(ours) && table.has(theirs)),
            table.header_error(format_args!("{ours} and {theirs} give the same slip twice; keep one"))
        );
    }
    let has_speed = table.has("rolling_speed") || table.has("speed");
    let needs_speed = ["slip_x", "slip_y", "slip_ratio", "slip_angle", "spin"].iter().any(|name| table.has(name));
    ensure!(
        has_speed || !needs_speed || arguments.speed.is_some(),
        table.header_error("there is no column rolling_speed or speed; add one, or give --speed")
    );
    ensure!(!(has_speed && arguments.speed.is_some()), table.header_error("the table has a speed; leave --speed out"));
    if table.has("rolling_speed") && !(table.has("speed") && table.has("slip_ratio")) {
        table.ignore("speed");
    } else {
        table.ignore("rolling_speed");
    }
    if arguments.steady {
        table.ignore("time");
    }
    if !table.has("Fz") {
        warn(table.header_error(format_args!("there is no column Fz; Fz_nominal = {} N is taken", p.fz_nominal)));
    }
    table.warn_of_unused();
    Ok(())
}

fn read(arguments: &Arguments, p: &Parameters) -> Result<Vec<Sample>> {
    let columns = [COLUMNS.to_vec(), input_columns()].concat();
    let mut table = Table::open(&arguments.file, &columns, LARGEST_FILE)?;
    check_columns(&mut table, arguments, p)?;
    let (angle_has_unit, mut defaults, mut samples, mut before) =
        (table.has_unit("slip_angle"), Inputs::default(), Vec::new(), None);
    defaults.fz = p.fz_nominal;
    table.for_each(|row| {
        ensure!(samples.len() < MOST_ROWS, "there are more than the limit of {MOST_ROWS} rows");
        let mut inputs = inputs_from(defaults, &columns[COLUMNS.len()..], &row[COLUMNS.len()..])?;
        let (ratio, angle) = (row[4].unwrap_or_default(), row[5].unwrap_or_default());
        ensure!(
            angle.abs() < if angle_has_unit { 1.57 } else { 1.0 },
            "slip_angle = {angle} rad is too large; if it is in degrees, name the column 'slip_angle [deg]'"
        );
        ensure!(
            ratio.abs() <= 5.0,
            "slip_ratio = {ratio} is too large; if it is in per cent, name the column 'slip_ratio [%]'"
        );

        // The rolling speed is the forward speed plus the slip ratio times the size of that speed.
        let forward = match row[6].or(arguments.speed) {
            Some(forward) => {
                ensure!(
                    inputs.slip_x * forward.signum() < 1.0,
                    "slip_x = {} needs a column rolling_speed",
                    inputs.slip_x
                );
                inputs.rolling_speed = (forward + ratio * forward.abs()) / (1.0 - inputs.slip_x * forward.signum());
                forward
            }
            None => {
                let direction = inputs.rolling_speed.signum();
                ensure!(
                    ratio * direction > -1.0,
                    "slip_ratio = {ratio} needs a column speed, since the wheel does not roll with the road"
                );
                inputs.rolling_speed * (1.0 - inputs.slip_x * direction) / (1.0 + ratio * direction)
            }
        };
        inputs.slip_velocity_x += ratio * forward.abs();
        inputs.slip_velocity_y -= angle.tan() * forward.abs();
        let step = row[3].map(|time| step_between(before.replace(time).unwrap_or(time), time)).transpose()?;
        samples.push(Sample { step, inputs, forces: [row[0], row[1], row[2]] });
        Ok(())
    })?;

    ensure!(
        samples.iter().any(|sample| sample.inputs.fz > 0.0),
        "{}: Fz is never positive; it must be the size of the load",
        table.name()
    );
    ensure_iso_signs(&samples).with_context(|| table.name().to_owned())?;
    Ok(samples)
}

/// Refuses forces that mostly oppose the slip. One under little slip, such as the drag of a lateral sweep, is not judged.
fn ensure_iso_signs(samples: &[Sample]) -> Result<()> {
    let sizes = [0, 1].map(|axis| rms(samples.iter().map(|sample| slip(sample)[axis])));
    let rules = [
        (0, "Fx has the sign of slip_x and of slip_ratio"),
        (1, "Fy has the sign of slip_y, and the opposite of slip_angle"),
    ];
    for (axis, rule) in rules.into_iter().filter(|&(axis, _)| sizes[axis] > 0.1 * sizes[1 - axis]) {
        let products = || samples.iter().map(|sample| sample.forces[axis].unwrap_or_default() * slip(sample)[axis]);
        let agreement = products().sum::<f64>();
        ensure!(agreement >= -0.5 * products().map(f64::abs).sum::<f64>(), "the signs are not ISO's, in which {rule}");
    }
    Ok(())
}

/// The slip velocity along x and y, in m/s.
fn slip(Sample { inputs, .. }: &Sample) -> [f64; 2] {
    let speed = inputs.rolling_speed.abs();
    [speed * inputs.slip_x + inputs.slip_velocity_x, speed * inputs.slip_y + inputs.slip_velocity_y]
}

fn usual_unknowns(samples: &[Sample]) -> Vec<String> {
    let slips = |axis: usize| samples.iter().any(|sample| slip(sample)[axis] != 0.0);
    let wanted =
        [("k0_x", slips(0)), ("k0_y", slips(1)), ("mu_s", true), ("mu_d", true), ("a", samples[0].forces[2].is_some())];
    wanted.into_iter().filter(|(_, wanted)| *wanted).map(|(name, _)| name.into()).collect()
}

pub fn run(arguments: &Arguments) -> Result<()> {
    arguments.destination.keep_from(&[Some(&arguments.file), arguments.source.params.as_deref()])?;
    let file = arguments.source.read()?;
    let start = file.contact()?;
    let samples = read(arguments, &start)?;
    let names = if arguments.fit.is_empty() { usual_unknowns(&samples) } else { arguments.fit.clone() };
    let unknowns = names.iter().map(|name| Unknown::new(name.trim(), &start)).collect::<Result<Vec<_>>>()?;
    let variables: Vec<_> = unknowns.iter().flat_map(|unknown| &unknown.variables).collect();
    for (index, variable) in variables.iter().enumerate() {
        ensure!(!variables[..index].contains(variable), "--fit names {} twice", variable.name);
    }
    let bar = output::progress(None);
    let fit = fit(&samples, &start, &unknowns, || bar.inc(1))?;
    drop(bar);

    let title = format!("Fitted to {}", short_name(&arguments.file));
    let mut report = vec![format!(
        "{title}: {} {} rows.",
        samples.len(),
        if samples[0].step.is_some() { "transient" } else { "steady" }
    )];
    for (channel, (name, unit)) in [("Fx", "N"), ("Fy", "N"), ("Mz", "N.m")]
        .into_iter()
        .enumerate()
        .filter(|(channel, _)| samples[0].forces[*channel].is_some())
    {
        let (error, signal) = (
            rms(misfits(&samples, &fit.forces, channel)),
            rms(samples.iter().filter_map(|sample| sample.forces[channel])),
        );
        let modelled = rms(fit.forces.iter().map(|forces| forces[channel]));
        if error > 0.7 * signal && modelled.max(signal) > 0.02 * start.fz_nominal * [1.0, 1.0, start.a][channel] {
            warn(format_args!("the model explains little of {name}; check its sign, its unit and the start values"));
        }
        report.push(format!(
            "Error of {name}: {} {unit} rms, where the data have {} {unit} rms.",
            rounded(error, 3),
            rounded(signal, 3)
        ));
    }
    for (index, unknown) in unknowns.iter().enumerate() {
        if fit.is_determined(index) {
            report.push(format!("{} has a standard error of {}.", unknown.name, unknown.describe(fit.errors[index])));
        } else {
            warn(format_args!(
                "the data cannot determine {}; leave it out of --fit, or add data that depend on it",
                unknown.name
            ));
            report.push(format!("{} is not determined by the data.", unknown.name));
        }
    }
    let mut document = Document::new(&file);
    document.pin(&fit.parameters);
    document.set(fit.parameters.values().filter(|(variable, _)| variables.contains(&variable)));
    arguments.destination.deliver(document, &report, || figure(title, &samples, &fit))
}

/// A transient over time, and steady states over the slip that drives each force most.
fn figure(title: String, samples: &[Sample], fit: &Fit) -> Figure {
    let (is_transient, stride) = (samples[0].step.is_some(), samples.len().div_ceil(MOST_PLOTTED));
    let panel = |channel: usize| {
        let theoretical =
            |axis: usize| samples.iter().map(move |sample| slip(sample)[axis] / sample.inputs.rolling_speed.abs());
        let varies = |axis: &usize| theoretical(*axis).all(f64::is_finite) && rms(theoretical(*axis)) > 0.0;
        let axis = [channel.min(1), 1 - channel.min(1)].into_iter().find(varies);
        let (label, places): (_, Vec<f64>) = match axis {
            _ if is_transient => (
                "time from the first row (s)",
                samples
                    .iter()
                    .scan(0.0, |time, sample| Some(*time + sample.step?).inspect(|now| *time = *now))
                    .collect(),
            ),
            Some(axis) => (["slip_x", "slip_y"][axis], theoretical(axis).collect()),
            None => ("row", (1..=samples.len()).map(|row| row as f64).collect()),
        };
        let data =
            places.iter().zip(samples).step_by(stride).filter_map(|(&at, sample)| Some((at, sample.forces[channel]?)));
        let model = places.iter().zip(&fit.forces).step_by(stride).map(|(&at, forces)| (at, forces[channel]));
        let model = if is_transient { Series::line("model", 1, model) } else { Series::dots("model", 1, model) };
        Panel::curves(Axis::linear(label), Axis::linear(FORCES[channel].0), vec![Series::dots("data", 0, data), model])
    };
    let panels: Vec<_> = (0..3).filter(|&channel| samples[0].forces[channel].is_some()).map(panel).collect();
    Figure::new(title, if is_transient { 1 } else { panels.len() }, panels)
}
