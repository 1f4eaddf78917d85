//! `frbd fit prony`.

use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use frbd::internal::{folded, may_group_thousands, number};

use super::bristle::{Loading, Material, Options};
use super::{LARGEST_FILE, positive, short_name};
use crate::cli::output::warn;
use crate::cli::table::units::Conversion;
use crate::cli::table::{Column, Table};
use crate::fit::spectrum::{Point, Spectrum};

const MOST_TERMS: usize = 10_000;
const POINTS_PER_DECADE: f64 = 20.0;

const COLUMNS: [Column; 3] = [
    Column::new("tau", "s").or("tau_i τ τ_i rel_time relaxation_time t_i"),
    Column::new("rel_mod", "1").or("alpha alpha_i α α_i relative_modulus weight"),
    Column::new("modulus", "MPa").or("E E_i G G_i shear_modulus"),
];

#[derive(clap::Args)]
pub struct Arguments {
    /// A table of tau with rel_mod (shares of the instantaneous modulus) or with modulus. A line
    /// above it such as `# E0 = 1739 MPa` or `# E_inf = 80 MPa` completes the series.
    file: PathBuf,
    /// The instantaneous modulus E0, in MPa
    #[arg(long, value_name = "MPA", value_parser = positive, conflicts_with = "relaxed")]
    instantaneous: Option<f64>,
    /// The modulus E_inf that is left after all relaxation, in MPa
    #[arg(long, value_name = "MPA", value_parser = positive)]
    relaxed: Option<f64>,
    #[command(flatten)]
    options: Options,
}

/// The modulus that a line above the table gives one of these `names`, in MPa, and the name as written.
fn stated(table: &Table, names: &[&str]) -> Result<Option<(f64, String)>> {
    for (line, text) in &table.preamble {
        let Some((name, rest)) = text.split_once(['=', ':']) else { continue };
        let (name, in_brackets) = name.split_once(['(', '[']).unwrap_or((name, ""));
        if !names.contains(&folded(&name.replace('∞', "inf")).as_str()) {
            continue;
        }
        let rest = rest.trim_matches([' ', '\t', ';', ',', '"']);
        let (digits, unit) = rest.split_at(
            (0..=rest.len().min(40)).rev().find(|&end| rest.get(..end).and_then(number).is_some()).unwrap_or_default(),
        );
        let unit = format!("{in_brackets}{unit}").replace([';', ',', '"'], "");
        if unit.trim().is_empty() {
            warn(table.error_at(*line, "no unit is given for this modulus; MPa is taken"));
        }
        let conversion = if unit.trim().is_empty() { Some(Conversion::NONE) } else { Conversion::new(&unit, "MPa") };
        return match number(digits).filter(|&value| value > 0.0 && !may_group_thousands(digits, ',')).zip(conversion) {
            Some((value, conversion)) => {
                Ok(Some((conversion.apply(value), name.trim_matches(|c: char| !c.is_alphanumeric()).into())))
            }
            None => Err(table.error_at(
                *line,
                "expected a positive modulus with a decimal point and its unit, such as E0 = 1739.0 MPa",
            )),
        };
    }
    Ok(None)
}

pub fn run(arguments: &Arguments) -> Result<()> {
    arguments.options.keep_from(&[Some(&arguments.file)])?;
    let mut table = Table::open(&arguments.file, &COLUMNS, LARGEST_FILE)?;
    table.require(&["tau"]).and(table.require(&["rel_mod", "modulus"]))?;
    let has_shares = table.has("rel_mod");
    table.ignore(if has_shares { "modulus" } else { "rel_mod" });
    table.warn_of_unused();
    let mut branches = Vec::new();
    table.for_each(|row| {
        let (time, stiffness) = (row[0].unwrap_or_default(), row[1].or(row[2]).unwrap_or_default());
        ensure!(time > 0.0 && (0.0..1e12).contains(&stiffness), "tau must be positive, and the modulus from 0 to 1e12");
        ensure!(branches.len() < MOST_TERMS, "there are more than the limit of {MOST_TERMS} terms");
        branches.push((stiffness, time));
        Ok(())
    })?;

    // Finite element programs write g_i for shares, and other programs G_i for moduli.
    let sum: f64 = branches.iter().map(|branch| branch.0).sum();
    let has_shares =
        has_shares || (table.heading("modulus").starts_with('g') && !table.has_unit("modulus") && sum <= 1.0);
    if !has_shares && !table.has_unit("modulus") {
        warn(table.header_error("no unit is given for the modulus; MPa is taken"));
    }
    let (instantaneous, relaxed) = (stated(&table, &["e0", "g0"])?, stated(&table, &["einf", "ginf"])?);
    let names = || instantaneous.iter().chain(&relaxed).map(|(_, name)| name.as_str());
    let heading = if has_shares { "" } else { table.heading("modulus") };
    if let Some((one, other)) = Loading::clash(names().chain([heading])) {
        bail!("{}: '{one}' is a tensile modulus and '{other}' a shear modulus", table.name());
    }
    let loading = Loading::of(names().next().unwrap_or(table.heading("modulus")));
    let in_file = |stated: &Option<(f64, String)>| stated.as_ref().map(|stated| stated.0);
    let (instantaneous, relaxed) = match (arguments.instantaneous, arguments.relaxed) {
        (None, None) => (in_file(&instantaneous), in_file(&relaxed)),
        given => given,
    };
    ensure!(!has_shares || sum <= 1.0 + 1e-3, "{}: the shares add up to {sum:.4}, which is more than 1", table.name());
    let left_of = |instantaneous: f64| if has_shares { instantaneous * (1.0 - sum) } else { instantaneous - sum };
    if let (Some(instantaneous), Some(relaxed)) = (instantaneous, relaxed) {
        let left = left_of(instantaneous);
        ensure!(
            (left - relaxed).abs() <= 0.01 * instantaneous,
            "{}: the terms leave {left:.4} MPa of the instantaneous modulus, but the relaxed one is given as {relaxed} MPa",
            table.name()
        );
    }
    let (scale, relaxed) = match (has_shares, instantaneous, relaxed) {
        (true, Some(instantaneous), _) => (instantaneous, left_of(instantaneous)),
        (true, None, Some(relaxed)) if sum < 1.0 => (relaxed / (1.0 - sum), relaxed),
        (true, None, None) if arguments.options.slip_stiffness.is_some() => (1.0, 1.0 - sum),
        (false, _, Some(relaxed)) => (1.0, relaxed),
        (false, Some(instantaneous), None) if sum <= instantaneous * (1.0 + 1e-3) => (1.0, left_of(instantaneous)),
        (false, Some(instantaneous), None) => {
            bail!("{}: the moduli add up to {sum} MPa, which is more than E0 = {instantaneous} MPa", table.name())
        }
        _ => bail!(
            "{}: the series needs its instantaneous or its relaxed modulus; give --instantaneous or --relaxed",
            table.name()
        ),
    };
    let series = Spectrum {
        relaxed: relaxed.max(0.0),
        branches: branches.iter().map(|&(stiffness, time)| (stiffness * scale, time)).collect(),
    };

    let (low, high) = arguments.options.band;
    let intervals = (POINTS_PER_DECADE * (high / low).log10()).ceil().max(POINTS_PER_DECADE);
    let frequencies = (0..=intervals as u32).map(|i| low * (high / low).powf(f64::from(i) / intervals));
    let points: Vec<_> = frequencies.map(|frequency| Point { frequency, modulus: series.modulus(frequency) }).collect();
    ensure!(
        points.iter().all(|point| (1e-12..1e15).contains(&point.modulus.norm())),
        "{}: the series has no stiffness in the band, or far too much",
        table.name()
    );
    let report = vec![format!("Reduced from the {} terms of {}.", branches.len(), short_name(&arguments.file))];
    arguments.options.fit(Material { axes: vec![points], loading, report })
}
