//! `frbd export`.

use std::path::PathBuf;

use anyhow::Result;
use frbd::fit::{ExportOptions, export_tir};
use frbd::package::modelica_library;

use super::output::{self, Console};
use super::parameters::Source;
use super::{fit, plot, quantity};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Write a Magic Formula 6.1 file of a tyre, and report its error
    Tir(Tir),
    /// Write a Modelica library with the tyre as plain equations
    Modelica(Modelica),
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

#[derive(clap::Args)]
pub struct Modelica {
    #[command(flatten)]
    source: Source,
    /// The folder to write to
    #[arg(long, value_name = "DIR", default_value = "dist/modelica")]
    out: PathBuf,
    /// The name of the package, and of its file NAME.mo
    #[arg(long, default_value = "FrBD")]
    name: String,
}

pub fn run(command: &Command) -> Result<()> {
    match command {
        Command::Tir(arguments) => tir(arguments),
        Command::Modelica(arguments) => modelica(arguments),
    }
}

fn modelica(arguments: &Modelica) -> Result<()> {
    let file = arguments.source.read()?;
    let library = modelica_library(&file, &arguments.name)?;
    if let Some(caveat) = file.contact()?.rolling_caveat() {
        output::warn(caveat);
    }
    let path = arguments.out.join(format!("{}.mo", arguments.name));
    output::keep_apart(&[arguments.source.params.as_deref()], &[Some(&path)])?;
    output::make_folder(&arguments.out)?;
    output::write(Some(&path), library)?;
    output::tell(format_args!("wrote {}", path.display()));
    Ok(())
}

fn tir(arguments: &Tir) -> Result<()> {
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
