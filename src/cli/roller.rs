//! `frbd roller`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use frbd::fit::{self, Cover, RollerOptions};

use super::output::{self, Console};
use super::quantity::{self, length};

#[derive(clap::Args)]
pub struct Arguments {
    /// Over the cover, in m or with a unit such as 100mm
    #[arg(long, value_parser = length)]
    diameter: f64,
    /// Along the axle, in m or with a unit
    #[arg(long, value_parser = length)]
    width: f64,
    /// The thickness of the rubber, in m or with a unit
    #[arg(long, value_parser = length)]
    cover: f64,
    /// Young's modulus of the rubber, in MPa or with a unit
    #[arg(long, value_parser = quantity::modulus, required_unless_present = "shore")]
    modulus: Option<f64>,
    /// Its Shore A hardness, in place of the modulus
    #[arg(long, conflicts_with = "modulus")]
    shore: Option<f64>,
    /// Its Poisson's ratio
    #[arg(long, default_value = "0.5", allow_negative_numbers = true)]
    poisson: f64,
    /// The nominal load, in N or with a unit [default: 2 N per mm of width]
    #[arg(long, value_parser = |text: &str| quantity::one(text, "N"))]
    load: Option<f64>,
    /// The measured length of the nip at that load, in m or with a unit; the modulus is scaled to give it
    #[arg(long, value_parser = length)]
    nip: Option<f64>,
    /// The static friction
    #[arg(long, default_value = "0.9")]
    friction: f64,
    /// Write the parameter file here, not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    second: Second,
}

#[derive(clap::Args)]
#[command(next_help_heading = "The second roller")]
struct Second {
    /// Over its cover, in m or with a unit [default: a plane]
    #[arg(long, value_name = "DIAMETER", value_parser = length)]
    second_diameter: Option<f64>,
    /// The thickness of its rubber, in m or with a unit [default: it is rigid]
    #[arg(long, value_name = "COVER", value_parser = length)]
    second_cover: Option<f64>,
    /// Young's modulus of its rubber, in MPa or with a unit [default: the rubber of the first roller]
    #[arg(long, value_name = "MODULUS", value_parser = quantity::modulus, requires = "second_cover")]
    second_modulus: Option<f64>,
    /// Its Shore A hardness, in place of the modulus
    #[arg(
        long,
        value_name = "SHORE",
        conflicts_with = "second_modulus",
        requires = "second_cover"
    )]
    second_shore: Option<f64>,
    /// Its Poisson's ratio [default: that of the first roller]
    #[arg(
        long,
        value_name = "POISSON",
        requires = "second_cover",
        allow_negative_numbers = true
    )]
    second_poisson: Option<f64>,
}

/// The rubber of a `modulus` in MPa or a `shore` hardness.
fn rubber(modulus: Option<f64>, shore: Option<f64>) -> Option<Cover> {
    let by_modulus = modulus.map(|modulus| Cover::Modulus(modulus * 1e6));
    by_modulus.or(shore.map(Cover::ShoreA))
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let cover = rubber(arguments.modulus, arguments.shore).context("give --modulus or --shore")?;
    let mut options =
        RollerOptions::new(arguments.diameter, arguments.width, arguments.cover, cover);
    options.load = arguments.load;
    options.nip = arguments.nip;
    options.friction = arguments.friction;
    options.poisson = arguments.poisson;
    let second = &arguments.second;
    options.second.diameter = second.second_diameter;
    options.second.thickness = second.second_cover;
    options.second.cover = rubber(second.second_modulus, second.second_shore);
    options.second.poisson = second.second_poisson;
    let roller = fit::roller(&options, &Console::without_progress())?;
    let report = roller.report.join("\n");
    if arguments.out.is_some() {
        output::tell(&report);
    }
    output::write(
        arguments.out.as_deref(),
        roller.parameters.to_toml(&report)?,
    )
}
