//! `frbd export`.

use std::path::PathBuf;

use anyhow::Result;
use frbd::fit::{ExportOptions, export_tir};

use super::output::{self, Console};
use super::parameters::Source;
use super::{fit, plot, quantity};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Write a Magic Formula 6.1 file of a tyre, and report its error
    Tir(Tir),
}

#[derive(clap::Args)]
pub struct Tir {
    #[command(flatten)]
    source: Source,
    /// The speed at which the file has the tyre's curves, in m/s or with a unit [default: speed_nominal]
    #[arg(long, value_parser = quantity::speed)]
    speed: Option<f64>,
    /// Write the file here, not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Draw the tyre as data against the formula as model, as .png or .svg
    #[arg(long, value_name = "FILE", value_parser = plot::picture_path)]
    plot: Option<PathBuf>,
}

pub fn run(Command::Tir(arguments): &Command) -> Result<()> {
    let (out, plot) = (arguments.out.as_deref(), arguments.plot.as_deref());
    output::keep_apart(&[arguments.source.params.as_deref()], &[out, plot])?;
    let mut options = ExportOptions::default();
    options.speed = arguments.speed;
    let export = export_tir(
        &arguments.source.read()?.wheel()?,
        &options,
        &Console::with_progress(),
    )?;
    fit::hand_over(export.text, &export.report, &export.charts, out, plot)
}
