//! `frbd report`.

mod picture;
mod roller;
mod text;

use std::path::PathBuf;

use anyhow::Result;
use frbd::report::{Figures, SheetOptions, data_sheet, json, roller_sheet};

use super::parameters::Source;
use super::{output, plot, quantity};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Print JSON in SI units, with the whole frequency response
    #[arg(long)]
    json: bool,
    /// Give the sheet of a tyre, even for a roller
    #[arg(long)]
    tyre: bool,
    /// The load, in N or with a unit [default: Fz_nominal]
    #[arg(long, value_parser = |text: &str| quantity::one(text, "N"))]
    load: Option<f64>,
    /// The speed, in m/s or with a unit
    #[arg(long, value_parser = quantity::speed, default_value = "16")]
    speed: f64,
    /// The slip ratio about which the frequency response is taken
    #[arg(long, value_parser = |text: &str| quantity::one(text, "1"), default_value = "0", allow_hyphen_values = true)]
    slip_ratio: f64,
    /// The slip angle about which it is taken, in rad or with a unit such as 3deg
    #[arg(long, value_parser = |text: &str| quantity::one(text, "rad"), default_value = "0", allow_hyphen_values = true)]
    slip_angle: f64,
    /// The inertia of the wheel without its ring, for the largest stable step and the modes, in kg m² or with a unit [default: 1 for a car, scaled by load and radius]
    #[arg(long, value_parser = |text: &str| quantity::one(text, "kg.m2"))]
    inertia: Option<f64>,
    /// Write to this file, not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Draw the data sheet, as .png or .svg
    #[arg(long, value_name = "FILE", value_parser = plot::picture_path)]
    plot: Option<PathBuf>,
}

/// One of the [`Figures`].
struct Quantity {
    /// The name of its field.
    key: &'static str,
    /// For people, with the unit that they read it in and the size of that in SI.
    label: &'static str,
    unit: &'static str,
    size: f64,
    value: fn(&Figures) -> f64,
}

macro_rules! quantities {
    ($($key:ident $label:literal $unit:literal $size:literal;)+) => {
        [$(Quantity { key: stringify!($key), label: $label, unit: $unit, size: $size, value: |figures| figures.$key }),+]
    };
}

const QUANTITIES: [Quantity; 14] = quantities! {
    load "load" "N" 1.0;
    speed "speed" "m/s" 1.0;
    camber "camber" "deg" 0.017_453_292_519_943_295;
    inflation_pressure "inflation pressure" "bar" 1e5;
    slip_stiffness "slip stiffness" "kN" 1e3;
    cornering_stiffness "cornering stiffness" "kN/rad" 1e3;
    camber_stiffness "camber stiffness" "kN/rad" 1e3;
    trail "trail" "mm" 1e-3;
    peak_friction_x "peak friction, braking" "" 1.0;
    peak_friction_y "peak friction, cornering" "" 1.0;
    locked_friction "friction of a locked wheel" "" 1.0;
    vertical_stiffness "vertical stiffness" "kN/m" 1e3;
    effective_radius "effective radius" "mm" 1e-3;
    rolling_resistance "rolling resistance" "%" 0.01;
};
/// So many of them come first, and say where the others were measured.
const CONDITIONS: usize = 4;

impl Quantity {
    fn shown(&self, figures: &Figures) -> f64 {
        (self.value)(figures) / self.size
    }

    fn heading(&self) -> String {
        if self.unit.is_empty() {
            self.label.into()
        } else {
            format!("{} ({})", self.label, self.unit)
        }
    }
}

/// The input and the output of the responses that people are shown, with the unit of their gain.
const MAIN_RESPONSES: [(&str, &str, &str); 5] = [
    ("slip_ratio", "Fx", "N"),
    ("slip_angle", "Fy", "N/rad"),
    ("slip_angle", "Mz", "N·m/rad"),
    ("spin", "Fy", "N·m"),
    ("spin", "Mz", "N·m²"),
];

pub fn run(arguments: &Arguments) -> Result<()> {
    output::keep_apart(
        &[arguments.source.params.as_deref()],
        &[arguments.out.as_deref(), arguments.plot.as_deref()],
    )?;
    let mut options = SheetOptions::default();
    options.load = arguments.load;
    options.speed = arguments.speed;
    options.slip_ratio = arguments.slip_ratio;
    options.slip_angle = arguments.slip_angle;
    options.inertia = arguments.inertia;
    let wheel = arguments.source.read()?.wheel()?;
    if let Some(caveat) = wheel.contact.rolling_caveat() {
        output::warn(caveat);
    }
    let title = format!(
        "{} at {} N and {} m/s",
        arguments.source.name(),
        text::short(options.load.unwrap_or(wheel.contact.fz_nominal)),
        text::short(options.speed)
    );
    let asks_for_tyre = arguments.tyre
        || options.inertia.is_some()
        || [options.slip_ratio, options.slip_angle] != [0.0; 2];
    let (printed, figure) = if wheel.is_roller() && !asks_for_tyre {
        let sheet = roller_sheet(&wheel, &options)?;
        let printed = if arguments.json {
            json(&data_sheet(&wheel, &options)?, &options, Some(&sheet))
        } else {
            roller::plain(&title, &sheet)
        };
        (printed, roller::figure(&title, &sheet))
    } else {
        let sheet = data_sheet(&wheel, &options)?;
        let printed = if arguments.json {
            json(&sheet, &options, None)
        } else {
            text::plain(&title, &sheet, &options)
        };
        (printed, picture::figure(&title, &sheet))
    };

    // Neither is lost for the other's failure.
    let written = output::write(arguments.out.as_deref(), printed);
    arguments
        .plot
        .as_deref()
        .map_or(Ok(()), |path| figure.save(path))
        .and(written)
}
