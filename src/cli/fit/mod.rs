//! `frbd fit`.

mod bristle;
mod dma;
mod forces;
mod prony;
mod tir;

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::output;
use super::parameters::Document;
use super::plot::{self, Figure};

/// The largest file that a fit reads, in bytes.
const LARGEST_FILE: u64 = 256 << 20;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Fit branches to storage and loss moduli over frequency
    Dma(dma::Arguments),
    /// Reduce a Prony series to at most 8 branches
    Prony(prony::Arguments),
    /// Fit a tyre to a Magic Formula file: PAC2002, MF 5.x, 6.1 or 6.2
    Tir(tir::Arguments),
    /// Fit chosen parameters to measured Fx, Fy and Mz
    Forces(forces::Arguments),
}

pub fn run(command: &Command) -> Result<()> {
    match command {
        Command::Dma(arguments) => dma::run(arguments),
        Command::Prony(arguments) => prony::run(arguments),
        Command::Tir(arguments) => tir::run(arguments),
        Command::Forces(arguments) => forces::run(arguments),
    }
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

impl Destination {
    fn keep_from(&self, inputs: &[Option<&Path>]) -> Result<()> {
        output::keep_apart(inputs, &[self.out.as_deref(), self.plot.as_deref()])
    }

    /// Writes the parameter file with the `report` at its head, and shows the report.
    fn deliver(&self, document: Document, report: &[String], figure: impl FnOnce() -> Figure) -> Result<()> {
        let text = document.text(report)?;
        if self.out.is_some() || !std::io::IsTerminal::is_terminal(&std::io::stdout()) {
            output::tell(report.join("\n"));
        }
        output::write(self.out.as_deref(), text)?;
        self.plot.as_deref().map_or(Ok(()), |path| figure().save(path))
    }
}

/// The name of a file without its folders.
fn short_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}

/// An option's value, which must be a positive number.
fn positive(text: &str) -> Result<f64, &'static str> {
    text.trim()
        .parse()
        .ok()
        .filter(|&value: &f64| value > 0.0 && value.is_finite())
        .ok_or("it must be a positive number")
}
