//! `frbd fit tir`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use frbd::ParameterFile;
use frbd::internal::Lines;

use super::{Destination, short_name};
use crate::cli::output::warn;
use crate::cli::parameters::Document;
use crate::cli::plot::{Axis, FORCES, Figure, Panel, Series};
use crate::fit::tir::{Comparison, TirFile, Tyre, fit};

/// The largest property file, in bytes.
const LARGEST_FILE: u64 = 16 << 20;

/// An rms error of a force above this share of the load is warned of.
const POOR: f64 = 0.055;

/// The keys that the fit determines beside the bristle.
const FITTED: [&str; 13] = [
    "k_load_exponent_x",
    "k_load_exponent_y",
    "a",
    "b",
    "Fz_nominal",
    "a_load_exponent",
    "mu_load_exponent",
    "mu_s_x",
    "mu_s_y",
    "mu_d_x",
    "mu_d_y",
    "v_stribeck",
    "stribeck_exponent",
];

#[derive(clap::Args)]
pub struct Arguments {
    /// A tyre property file
    file: PathBuf,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    arguments.destination.keep_from(&[Some(&arguments.file)])?;
    let file = TirFile::read(Lines::open(&arguments.file, LARGEST_FILE)?)?;
    let tyre = Tyre::new(&file)?;
    tyre.warnings.iter().for_each(warn);
    let fit = fit(&tyre).with_context(|| file.name().to_owned())?;

    let (comparison, name) = (&fit.comparison, short_name(&arguments.file));
    let mut report = vec![
        format!("Fitted to {name}."),
        format!(
            "Compared without offsets at {} m/s, 0.5, 1 and 1.5 times {:.0} N, and slips to 0.3.",
            tyre.speed, tyre.formula.nominal_load
        ),
        format!(
            "Error of the forces: Fx {:.2} %, Fy {:.2} % of Fz rms.",
            100.0 * comparison.error(0),
            100.0 * comparison.error(1)
        ),
    ];
    if comparison.error(0).max(comparison.error(1)) > POOR {
        warn(format_args!("{name}: the model follows these curves poorly; see with --plot whether it serves you"));
    }
    for (axis, stiffnesses) in ["x", "y"].into_iter().zip(&comparison.stiffnesses) {
        let errors = stiffnesses.map(|[file, model]| format!("{:+.0} %", 100.0 * (model / file - 1.0))).join(", ");
        report.push(format!("Error of the slip stiffness along {axis} at those loads: {errors} (the file has {:.0} N at the nominal load).", stiffnesses[1][0]));
    }
    if tyre.formula.has_trail() {
        let (error, peak) = comparison.moment_error();
        report.push(format!("Error of Mz: {error:.1} N.m rms, {:.0} % of the file's peak.", 100.0 * error / peak));
    }
    report.extend(fit.remarks);
    report.push("What the file holds that this model cannot show:".into());
    let always = [
        "a straight start and a sharp knee of the curves; a bristle bends from the first slip on",
        "an aligning moment that changes its sign at large slip",
    ];
    report.extend(always.iter().chain(&tyre.beyond).map(|what| format!("  - {what}")));

    let mut document = Document::new(&ParameterFile::default());
    document.set(
        fit.wheel
            .values()
            .filter(|(variable, _)| FITTED.contains(&variable.name) || fit.carried.contains(&variable.name)),
    );
    document.set_bristle(&fit.wheel.contact);
    arguments.destination.deliver(document, &report, || figure(&name, comparison))
}

fn figure(name: &str, comparison: &Comparison) -> Figure {
    let panel = |channel: usize| {
        let series = comparison.curves[channel].iter().enumerate().flat_map(|(colour, curve)| {
            let column = |index: usize| curve.points.iter().map(move |point| (point[0], point[index]));
            [
                Series::dots(format!("file, {:.0} N", curve.load), colour, column(1)),
                Series::line(format!("FrBD, {:.0} N", curve.load), colour, column(2)),
            ]
        });
        Panel::curves(
            Axis::linear(if channel == 0 { "slip ratio" } else { "slip angle (rad)" }),
            Axis::linear(FORCES[channel].0),
            series.collect(),
        )
    };
    Figure::new(format!("Fitted to {name}"), 3, (0..3).map(panel).collect())
}
