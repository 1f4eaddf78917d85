//! Where each column is in the file, and how its cells become values.

use super::Column;
use super::cells::{Marks, is_gap};
use super::clock::{self, Clock};
use super::head::Head;
use super::names::{Heading, Names, Rank};
use super::source::Source;
use super::units::{self, Conversion};
use crate::error::{Result, ensure};
use crate::files::number::number;

/// Two columns that say the same may differ by this share, as when one was kept in single precision.
const AGREEMENT: f64 = 1e-6;

/// The years from 2000 to 2049, in the days that a spreadsheet counts.
const SPREADSHEET_DATES: std::ops::Range<f64> = 36_526.0..54_789.0;

/// A cell of each row that holds a column.
#[derive(Clone)]
pub struct Binding {
    pub cell: usize,
    /// Nothing if the file gives no unit.
    pub conversion: Option<Conversion>,
    pub rank: Rank,
    clock: Clock,
    has_numbers: bool,
}

/// Half of the last digit of a number as it is written.
fn rounding(cell: &str) -> f64 {
    let (digits, exponent) = cell.split_once(['e', 'E']).unwrap_or((cell, "0"));
    let decimals = digits
        .split_once(['.', ','])
        .map_or(0, |(_, fraction)| fraction.len());
    0.5 * 10f64.powf(number(exponent).unwrap_or_default() - decimals as f64)
}

impl Binding {
    /// The value of a cell in this `line`, nothing for a gap, or what is wrong with it.
    pub fn value(
        &mut self,
        text: &str,
        column: &Column,
        marks: &mut Marks,
        line: usize,
    ) -> std::result::Result<Option<f64>, String> {
        let fault = |cause: &str| format!("{} = '{text:.40}' {cause}", column.name);
        let plain = number(text).map(|number| {
            (
                text,
                self.conversion.unwrap_or(Conversion::NONE).apply(number),
            )
        });
        let written = plain.or_else(|| clock::duration(text).filter(|_| column.unit == "s"));
        let value = match written.filter(|(_, value)| value.is_finite()) {
            Some((digits, value)) => {
                marks.see(digits, line)?;
                self.has_numbers = true;
                value
            }
            None if is_gap(text) || column.is_dispensable => return Ok(None),
            None if column.is_time() => self.clock.advance(text).map_err(fault)?,
            None => return Err(fault("is not a finite number")),
        };
        if self.has_numbers && self.clock.is_running() {
            return Err(fault(
                "is in a column that has both clock times and plain numbers",
            ));
        }
        Ok(Some(value))
    }

    /// Whether `values` of this and of an `other` cell are equal. In different units, each may have been rounded.
    pub fn agrees(&self, other: &Self, cells: &[String], values: [f64; 2]) -> bool {
        let conversions =
            [self, other].map(|binding| binding.conversion.unwrap_or(Conversion::NONE));
        let mut tolerance = AGREEMENT * values[0].abs();
        if conversions[0] != conversions[1] {
            tolerance += conversions[0].apply_to_difference(rounding(&cells[self.cell]));
            tolerance += conversions[1].apply_to_difference(rounding(&cells[other.cell]));
        }
        (values[0] - values[1]).abs() <= tolerance
    }

    /// What is doubtful about the `time` that this cell has just given, if anything.
    pub fn doubt(&self, time: f64, is_first: bool) -> Option<&'static str> {
        if self.clock.has_stood_still {
            return Some(
                "this clock time is the same as the one before, so no time passes; the clock may lack its decimals",
            );
        }
        (is_first && self.conversion.is_none() && SPREADSHEET_DATES.contains(&time))
            .then_some("time is taken in s; if it is a date that a spreadsheet has written as a number, name the column 'time [days]'")
    }

    /// Goes on from the same column under an `earlier` header, whose unit holds unless this gives one.
    pub fn continue_from(&mut self, earlier: &Self) {
        self.conversion = self.conversion.or(earlier.conversion);
        self.clock = earlier.clock.clone();
        self.has_numbers = earlier.has_numbers;
    }
}

/// The conversion that the units of a column give, each `written` in a line.
fn conversion<'a>(
    column: &Column,
    heading: &Heading,
    written: impl Iterator<Item = (usize, &'a str)>,
    source: &Source,
) -> Result<Option<Conversion>> {
    let Column { name, unit, .. } = *column;
    let implied = heading
        .implied
        .and_then(|implied| Conversion::new(implied, unit));
    let mut conversion = None;
    for (line, written) in
        written.filter(|(_, written)| !(column.is_time() && clock::is_pattern(written)))
    {
        // 1/s counts cycles or radians, as the name says.
        let is_rate = unit == "Hz" && Conversion::new(written, "rad/s") == Some(Conversion::NONE);
        let rate = is_rate.then_some(implied.unwrap_or(Conversion::NONE));
        let Some(found) = Conversion::new(written, unit).or(rate) else {
            let cause = format!(
                "'{written}' is not a unit of {name}; use one of {}",
                units::choices(unit)
            );
            return Err(source.error_at(line, cause));
        };
        ensure!(
            conversion.is_none_or(|other| other == found),
            source.error_at(
                line,
                format_args!("the unit '{written}' of {name} contradicts the one in the header")
            )
        );
        conversion = Some(found);
    }
    Ok(conversion.or(implied))
}

/// For each column, the cells that name it most surely. The first is read, and the others must agree with it.
pub fn bind(head: &mut Head, names: &Names, source: &Source) -> Result<Vec<Vec<Binding>>> {
    let units = head.units(source)?;
    let header = &head.header;
    let mut candidates = vec![Vec::new(); names.columns.len()];
    for (cell, heading) in header.headings.iter().enumerate() {
        let Some(heading) = heading else { continue };
        let in_header = heading
            .unit
            .as_deref()
            .map(|written| (header.line, written));
        let in_row = units
            .as_ref()
            .and_then(|(line, cells)| Some((*line, cells.get(cell)?.as_str())))
            .filter(|(_, written)| !written.trim_matches(['-', '[', ']', '(', ')']).is_empty());
        let written = in_header.into_iter().chain(in_row);
        let column = &names.columns[heading.column];
        let conversion = conversion(column, heading, written, source);

        // Pressures, temperatures and radii are seldom in SI units, so a vague name alone says too little.
        let needs_unit = heading.rank <= Rank::Channel && matches!(column.unit, "Pa" | "K" | "m");
        if needs_unit && !matches!(conversion, Ok(Some(_))) {
            continue;
        }
        candidates[heading.column].push((cell, heading.rank, conversion));
    }
    let surest = |candidates: Vec<(usize, Rank, Result<Option<Conversion>>)>| {
        let best = candidates.iter().map(|(_, rank, _)| *rank).max();
        let mut bindings = Vec::new();
        for (cell, rank, conversion) in candidates {
            // A mere description with the unit of something else is something else.
            if Some(rank) == best && (rank > Rank::Channel || conversion.is_ok()) {
                bindings.push(Binding {
                    cell,
                    conversion: conversion?,
                    rank,
                    clock: Clock::default(),
                    has_numbers: false,
                });
            }
        }
        bindings.sort_by_key(|binding| {
            binding
                .conversion
                .is_some_and(|conversion| conversion != Conversion::NONE)
        });
        Ok(bindings)
    };
    candidates.into_iter().map(surest).collect()
}
