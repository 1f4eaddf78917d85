//! `frbd simulate`. It streams: a row is written as soon as it has been read.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use frbd::internal::Shown;
use frbd::{Contact, Inputs};

use super::output::{self, Output};
use super::parameters::Source;
use super::plot::{self, history::History};
use super::table::{Column, TIME, Table};

#[derive(clap::Args)]
pub struct Arguments {
    /// A table with `time` and any inputs of the contact, each row held until the next; - is standard input
    input: PathBuf,
    #[command(flatten)]
    source: Source,
    /// Write to this file, not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Draw the forces over time, as .png or .svg
    #[arg(long, value_name = "FILE", value_parser = plot::picture_path)]
    plot: Option<PathBuf>,
    /// Draw the pressure, stress and deflection over the patch at the end, as .png or .svg
    #[arg(long, value_name = "FILE", value_parser = plot::picture_path)]
    patch: Option<PathBuf>,
}

/// A column for each input of the contact.
pub fn input_columns() -> Vec<Column> {
    Inputs::default().values().map(|(input, _)| Column::new(input.name, input.unit)).collect()
}

/// `defaults` with the values of a row, in the order of [`input_columns`].
pub fn inputs_from(mut defaults: Inputs, columns: &[Column], row: &[Option<f64>]) -> frbd::Result<Inputs> {
    for (column, value) in columns.iter().zip(row) {
        if let Some(value) = *value {
            defaults.set(column.name, value)?;
        }
    }
    Ok(defaults)
}

/// The step from one row to the next.
pub fn step_between(before: f64, time: f64) -> Result<f64> {
    ensure!(time >= before, "time runs backwards, from {} to {} s", Shown(before), Shown(time));
    Ok(time - before)
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let outputs = [arguments.out.as_deref(), arguments.plot.as_deref(), arguments.patch.as_deref()];
    output::keep_apart(&[Some(&arguments.input), arguments.source.params.as_deref()], &outputs)?;
    let mut contact = Contact::new(&arguments.source.read()?.contact()?)?;
    let columns = [vec![TIME], input_columns()].concat();
    let mut table = Table::open(&arguments.input, &columns, u64::MAX)?;
    table.require(&["time"])?;
    table.warn_of_unused();

    let (mut output, mut history) = (Output::new(arguments.out.as_deref())?, History::default());
    let to_terminal = arguments.out.is_none() && std::io::IsTerminal::is_terminal(&std::io::stdout());
    let bar = if to_terminal { indicatif::ProgressBar::hidden() } else { output::progress(table.length()) };
    let (mut row, mut held) = (vec![None; columns.len()], None::<(f64, Inputs)>);
    output.bytes("time,Fx,Fy,Mz\n")?;
    while table.read(&mut row)? {
        let time = row[0].unwrap_or_default();
        let inputs = inputs_from(Inputs::default(), &columns[1..], &row[1..]).map_err(|error| table.error(error))?;
        let forces = match held.replace((time, inputs)) {
            None => contact.start(&inputs),
            Some((before, held)) => {
                contact.step(&held, step_between(before, time).map_err(|error| table.error(error))?)
            }
        };
        let forces = forces.map_err(|error| table.error(error))?;
        output.row([time, forces.fx, forces.fy, forces.mz])?;
        history.push(time, forces);
        bar.set_position(table.position());
    }
    if let Some(path) = &arguments.plot {
        history.figure(&format!("Forces on the tyre: {}", table.short_name())).save(path)?;
    }
    if let Some(path) = &arguments.patch {
        super::patch_picture::figure(&contact, held.unwrap_or_default().0)?.save(path)?;
    }
    output.finish()
}
