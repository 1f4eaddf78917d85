//! `frbd fit`.

mod material;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use frbd::fit::{self, Chart, Curve, Fit, ForcesOptions, Measurement, TirOptions};

use super::output::{self, Console};
use super::parameters::Source;
use super::plot::{self, Axis, Figure, Panel, Series};
use super::quantity;

/// The number of that colour in a plot.
const BLACK: usize = 6;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Fit branches to storage and loss moduli over frequency
    Dma(material::Dma),
    /// Reduce a Prony series to at most 8 branches
    Prony(material::Prony),
    /// Fit a tyre to a Magic Formula file: PAC2002, MF 5.x, 6.1 or 6.2
    Tir(Tir),
    /// Fit a tyre to the forces that a test rig has measured
    Forces(Forces),
}

#[derive(clap::Args)]
pub struct Tir {
    /// A tyre property file
    file: PathBuf,
    /// The inflation pressure, in Pa or with a unit such as 2.2bar [default: the file's]
    #[arg(long, value_parser = quantity::pressure)]
    pressure: Option<f64>,
    /// The speed at which the file's curves are met, in m/s or with a unit [default: the file's]
    #[arg(long, value_parser = quantity::speed)]
    speed: Option<f64>,
    /// The loads at which they are met, in N or with a unit, such as 2,4,6kN [default: 0.5, 1 and 1.5 times the nominal load]
    #[arg(long)]
    loads: Option<String>,
    /// Give the tyre the file's ply steer and conicity, so that it pulls to one side
    #[arg(long)]
    offsets: bool,
    /// Keep the file's vertical damping, even if it is too low for explicit coupling at 1 ms
    #[arg(long)]
    keep_damping: bool,
    /// Give the tyre a rigid ring, from the file or estimated from its size. It then keeps the file's vertical damping
    #[arg(long)]
    ring: bool,
    #[command(flatten)]
    destination: Destination,
}

#[derive(clap::Args)]
pub struct Forces {
    /// A table of any of Fx, Fy and Mz, with slip_ratio, slip_angle, camber, yaw_rate and speed to fit the wheel,
    /// or with the inputs of the contact. With a time column it is a transient, and without one each row is steady.
    /// Pressure, temperatures, radii and Mx are used if they are there. Several runs make one tyre.
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The parameters to fit. A stem such as mu_s moves mu_s_x and mu_s_y together.
    /// [default: those that the data can show]
    #[arg(long, value_name = "NAMES", value_delimiter = ',', alias = "free")]
    fit: Vec<String>,
    /// Take each row as a steady state even if there is a time column
    #[arg(long)]
    steady: bool,
    /// The forward speed if the table has no speed, in m/s or with a unit
    #[arg(long, value_name = "M/S", value_parser = quantity::speed)]
    speed: Option<f64>,
    /// The start values and the other parameters come from here and go into the result
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    table: super::table::Arguments,
    #[command(flatten)]
    destination: Destination,
}

#[derive(clap::Args)]
struct Destination {
    /// Write the parameter file here, not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Draw the data against the model, as .png or .svg
    #[arg(long, value_name = "FILE", value_parser = plot::picture_path)]
    plot: Option<PathBuf>,
}

pub fn run(command: &Command) -> Result<()> {
    match command {
        Command::Dma(arguments) => arguments.run(),
        Command::Prony(arguments) => arguments.run(),
        Command::Tir(Tir {
            file,
            pressure,
            speed,
            loads,
            offsets,
            keep_damping,
            ring,
            destination,
        }) => {
            let mut options = TirOptions::default();
            options.pressure = *pressure;
            options.offsets = *offsets;
            options.keep_damping = *keep_damping;
            options.ring = *ring;
            options.speed = *speed;
            if let Some(loads) = loads {
                options.loads = quantity::list(loads, "N").context("--loads")?;
            }
            destination.deliver(&[Some(file)], |console| {
                Ok(fit::tir(file, &options, console)?)
            })
        }
        Command::Forces(Forces {
            files,
            fit,
            steady,
            speed,
            source,
            table,
            destination,
        }) => {
            let mut options = ForcesOptions::default();
            options.start = source.read()?;
            options.unknowns = fit.clone();
            options.table = table.options();
            options.steady = *steady;
            options.speed = *speed;
            let runs: Vec<_> = files.iter().cloned().map(Measurement::File).collect();
            let mut inputs: Vec<_> = files.iter().map(|file| Some(file.as_path())).collect();
            inputs.push(source.params.as_deref());
            destination.deliver(&inputs, |console| {
                Ok(fit::forces_of_runs(&runs, &options, console)?)
            })
        }
    }
}

impl Destination {
    /// Runs a `fit` that reads these `inputs`. Writes its parameter file with the report at its head, and shows the report.
    fn deliver(
        &self,
        inputs: &[Option<&Path>],
        fit: impl FnOnce(&Console) -> Result<Fit>,
    ) -> Result<()> {
        output::keep_apart(inputs, &[self.out.as_deref(), self.plot.as_deref()])?;
        let fit = fit(&Console::with_progress())?;
        let text = fit.parameters.to_toml(&fit.report.join("\n"))?;
        hand_over(
            text,
            &fit.report,
            &fit.charts,
            self.out.as_deref(),
            self.plot.as_deref(),
        )
    }
}

/// Writes a file's `text` and the picture of its `charts`, and shows its `report`.
pub(super) fn hand_over(
    text: String,
    report: &[String],
    charts: &[Chart],
    out: Option<&Path>,
    plot: Option<&Path>,
) -> Result<()> {
    if out.is_some() || !std::io::IsTerminal::is_terminal(&std::io::stdout()) {
        output::tell(report.join("\n"));
    }

    // Neither is lost for the other's failure.
    let written = output::write(out, text);
    plot.map_or(Ok(()), |path| figure(&report[0], charts).save(path))
        .and(written)
}

/// Data are dots and the model is a line. Each case has its colour, and without cases the two have one each.
fn figure(title: &str, charts: &[Chart]) -> Figure {
    let mut cases: Vec<&str> = Vec::new();
    for curve in charts.iter().flat_map(|chart| &chart.curves) {
        if !curve.label.is_empty() && !cases.contains(&curve.label.as_str()) {
            cases.push(&curve.label);
        }
    }
    let series = |curve: &Curve| {
        // The colours of the cases pass over black.
        let case = cases
            .iter()
            .position(|case| *case == curve.label)
            .map(|case| case + usize::from(case >= BLACK));
        let (data_colour, model_colour) = if cases.is_empty() {
            (0, 1)
        } else {
            (case.unwrap_or(BLACK), case.unwrap_or(BLACK))
        };
        let data = Series::dots(
            if case.is_none() { "data" } else { "" },
            data_colour,
            curve.data.iter().copied(),
        );
        let label = if case.is_none() {
            "model"
        } else {
            &curve.label
        };
        let model = curve.model.iter().copied();
        [
            data,
            if curve.scattered {
                Series::dots(label, model_colour, model)
            } else {
                Series::line(label, model_colour, model)
            },
        ]
    };
    let is_unnamed = |curve: &Curve| curve.label.is_empty();
    let panel = |(index, chart): (usize, &Chart)| {
        let x = if chart.logarithmic {
            Axis::logarithmic(&chart.x)
        } else {
            Axis::linear(&chart.x)
        };
        let mut all: Vec<_> = chart.curves.iter().flat_map(series).collect();
        if index == 0 && !cases.is_empty() && !chart.curves.iter().any(is_unnamed) {
            all.extend([
                Series::dots("data", BLACK, []),
                Series::line("model", BLACK, []),
            ]);
        }
        Panel::curves(x, Axis::linear(&chart.y), all).titled(&chart.title)
    };
    let over_time = charts.iter().all(|chart| chart.x.starts_with("time"));
    let columns = if over_time { 1 } else { charts.len().min(3) };
    let panels = charts.iter().enumerate().map(panel).collect();
    let figure = Figure::new(title.trim_end_matches('.'), columns, panels);
    let has_every_case = |chart: &Chart| {
        let is_there = |case: &&str| chart.curves.iter().any(|curve| curve.label == *case);
        cases.iter().all(is_there)
    };
    if charts.iter().all(has_every_case) {
        figure
    } else {
        figure.with_legend_in_each_panel()
    }
}
