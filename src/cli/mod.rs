//! The commands. Results go to standard output or `--out`, messages and progress to standard error.

mod convert;
mod demo;
mod export;
mod figures;
mod fit;
mod fmu;
mod output;
mod parameters;
mod patch_picture;
mod plot;
mod quantity;
mod report;
mod results;
mod road;
mod roller;
mod simulate;
mod sweep;
mod table;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::Parser;

/// The FrBD model of viscoelastic rolling contact: FMUs, simulations and parameter fits.
#[derive(Parser)]
#[command(name = "frbd", version)]
enum Command {
    /// Build the FMUs, load one back, drive it through a manoeuvre, and write the forces and a plot
    Demo(demo::Arguments),
    /// Write frbd_contact.fmu and frbd_wheel.fmu for FMI 2.0, and the same pair in fmi3/ and openmodelica/
    Fmu(fmu::Arguments),
    /// Run the rig, the contact or the wheel through a table of inputs, and print time, Fx, Fy and Mz
    Simulate(simulate::Arguments),
    /// Compute steady-state curves and surfaces
    Sweep(sweep::Arguments),
    /// Print the data sheet of a tyre: stiffnesses, friction, lags and the largest stable step
    Report(report::Arguments),
    /// Write a test road as OpenCRG
    #[command(subcommand)]
    Road(road::Command),
    /// Make the parameter file of a rubber-covered roller from its size and hardness
    Roller(roller::Arguments),
    /// Print the same bristle in the other rheology
    Convert(convert::Arguments),
    /// Fit a parameter file to data
    #[command(subcommand)]
    Fit(fit::Command),
    /// Write a tyre in the format of another model
    #[command(subcommand)]
    Export(export::Command),
    /// List the built-in parameter files, or print one
    Preset(parameters::PresetArguments),
    /// Draw the seven result figures of the article
    Figures(figures::Arguments),
}

pub fn run() -> ExitCode {
    let result = match Command::parse() {
        Command::Demo(arguments) => demo::run(&arguments),
        Command::Fmu(arguments) => fmu::run(&arguments),
        Command::Simulate(arguments) => simulate::run(&arguments),
        Command::Sweep(arguments) => sweep::run(&arguments),
        Command::Report(arguments) => report::run(&arguments),
        Command::Road(command) => road::run(&command),
        Command::Roller(arguments) => roller::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Fit(command) => fit::run(&command),
        Command::Export(command) => export::run(&command),
        Command::Preset(arguments) => parameters::show_preset(&arguments),
        Command::Figures(arguments) => figures::run(&arguments),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        // The reader, such as head, has all that it wants.
        Err(error)
            if error
                .downcast_ref::<std::io::Error>()
                .is_some_and(|error| error.kind() == ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            output::tell(format_args!("error: {error:#}"));
            ExitCode::FAILURE
        }
    }
}
