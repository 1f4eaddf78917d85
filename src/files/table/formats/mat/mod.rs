//! MATLAB's .mat files up to version 7, as tables.
//!
//! The vectors at the top of a file are one table, and each struct or matrix there is another.

mod level4;
mod level5;
mod modelica;
mod units;
mod values;

use std::rc::Rc;

use self::units::{Units, as_signal, holds_units};
use self::values::{Matrix, Order, Value, Variables};
use super::Request;
use crate::error::{Error, Result};
use crate::files::table::cells::joined;
use crate::files::table::listed;
use crate::files::table::source::Source;

/// The largest file, in bytes.
pub const LARGEST: u64 = 256 << 20;
/// The most columns in one table.
const MOST_SIGNALS: usize = 200_000;

/// The layouts of a .mat file.
#[derive(Clone, Copy)]
pub enum Version {
    Level4,
    /// Versions 5 to 7.
    Level5(Order),
}

impl Version {
    /// That of a file with this `start`, if it is a .mat file.
    pub fn of(start: &[u8]) -> std::result::Result<Option<Self>, &'static str> {
        let mark = start.get(124..128);
        let is_marked_hdf5 = matches!(mark, Some(b"\x00\x02IM" | b"\x02\x00MI"));
        if is_marked_hdf5 || start.starts_with(b"MATLAB 7.3") || start.starts_with(b"\x89HDF") {
            return Err(
                "MATLAB's version 7.3, which is HDF5, cannot be read; in MATLAB, save the file with the option -v7",
            );
        }
        Ok(match mark {
            _ if level4::begins(start) => Some(Self::Level4),
            Some(b"\x00\x01IM") => Some(Self::Level5(Order::LittleEndian)),
            Some(b"\x01\x00MI") => Some(Self::Level5(Order::BigEndian)),
            _ => None,
        })
    }
}

/// A column: every `stride`th of some numbers. One of a single value holds for all rows.
struct Signal {
    name: String,
    numbers: Rc<Vec<f64>>,
    start: usize,
    stride: usize,
    length: usize,
    sign: f64,
}

impl Signal {
    /// The column of this `index` in a matrix.
    fn column(name: String, matrix: &Matrix, index: usize) -> Self {
        Self {
            name,
            numbers: matrix.numbers.clone(),
            start: index * matrix.rows,
            stride: 1,
            length: matrix.rows,
            sign: 1.0,
        }
    }

    /// The row of this `index` in a matrix.
    fn row(name: String, matrix: &Matrix, index: usize) -> Self {
        Self {
            start: index,
            stride: matrix.rows,
            length: matrix.columns,
            ..Self::column(name, matrix, 0)
        }
    }

    fn at(&self, row: usize) -> f64 {
        self.sign * self.numbers[self.start + self.stride * row.min(self.length - 1)]
    }
}

/// The lists of texts among some variables.
fn text_lists(variables: &Variables) -> impl Iterator<Item = (&str, &[String])> {
    variables.iter().filter_map(|(name, value)| match value {
        Value::Texts(texts) => Some((name.as_str(), texts.as_slice())),
        _ => None,
    })
}

/// The columns of a matrix. The only list of as many texts among its `neighbours` names them, or else `name_1` and so on.
fn matrix_signals(name: &str, matrix: &Matrix, neighbours: &Variables, signals: &mut Vec<Signal>) {
    let lists = text_lists(neighbours)
        .filter(|(name, texts)| texts.len() == matrix.columns && !holds_units(name));
    let lists: Vec<_> = lists.map(|(_, texts)| texts).collect();
    let units = text_lists(neighbours)
        .find(|(name, texts)| texts.len() == matrix.columns && holds_units(name));
    for index in 0..matrix
        .columns
        .min(MOST_SIGNALS + 1 - signals.len().min(MOST_SIGNALS))
    {
        let mut name = match lists[..] {
            [texts] => texts[index].clone(),
            _ => format!("{name}_{}", index + 1),
        };
        if let Some((_, units)) = units {
            name += &format!(" [{}]", units[index]);
        }
        signals.push(Signal::column(name, matrix, index));
    }
}

/// Adds the numbers in a variable with this `path`. The `units` are those that hold among its `neighbours`.
fn collect(
    path: &str,
    value: &Value,
    neighbours: &Variables,
    units: &Units,
    signals: &mut Vec<Signal>,
) {
    let (value, unit) = match as_signal(value) {
        Some((vector, unit)) => (vector, Some(unit)),
        None => (
            value,
            path.rsplit('.').next().and_then(|name| units.of(name)),
        ),
    };
    let header = || unit.map_or(path.into(), |unit| format!("{path} [{unit}]"));
    match value {
        Value::Numbers(matrix) if matrix.numbers.is_empty() => {}
        Value::Numbers(matrix) if matrix.columns == 1 => {
            signals.push(Signal::column(header(), matrix, 0))
        }
        Value::Numbers(matrix) if matrix.rows == 1 => {
            signals.push(Signal::row(header(), matrix, 0))
        }
        Value::Numbers(matrix) => matrix_signals(path, matrix, neighbours, signals),
        Value::Struct(fields) => collect_fields(&format!("{path}."), fields, units, signals),
        Value::Texts(_) | Value::Unreadable => {}
    }
}

/// The same for the `fields` of a struct, whose names get a `prefix`.
fn collect_fields(prefix: &str, fields: &Variables, outer: &Units, signals: &mut Vec<Signal>) {
    let units = Units::among(fields, Some(outer));
    for (field, value) in fields {
        collect(&format!("{prefix}{field}"), value, fields, &units, signals);
    }
}

/// Warns of wanted signals without a unit in a file that has units, since those may be kept in a way that is not known.
fn warn_of_bare_signals(
    groups: &[(String, Vec<Signal>)],
    variables: &Variables,
    request: &Request,
) {
    let Some(holder) = units::holder(variables) else {
        return;
    };
    for (name, signals) in groups {
        let is_bare = |(index, signal): &(usize, &Signal)| {
            let heading = request.names.heading(*index, &signal.name);
            heading.is_some_and(|heading| heading.unit.is_none() && !signal.name.ends_with(']'))
        };
        let bare = signals.iter().enumerate().filter(is_bare);
        let bare: Vec<_> = bare.map(|(_, signal)| signal.name.clone()).collect();
        if !bare.is_empty() {
            request.observer.warn(&format!(
                "{name}: no unit for {} is found in '{holder}'; --column \"NAME=HEADER [UNIT]\" gives one",
                listed(&bare)
            ));
        }
    }
}

/// The signals as a table, if one is wanted. Only the wanted ones fill their cells.
fn table(name: String, signals: Vec<Signal>, request: &Request) -> Option<Source> {
    let is_wanted =
        |(index, signal): (usize, &Signal)| request.names.heading(index, &signal.name).is_some();
    let wanted: Vec<_> = signals.iter().enumerate().map(is_wanted).collect();
    let used = signals
        .iter()
        .zip(&wanted)
        .filter_map(|(signal, &is_wanted)| is_wanted.then_some(signal));
    let longest = used.clone().max_by_key(|signal| signal.length)?;
    let length = longest.length;
    let misfit = used
        .clone()
        .find(|signal| ![1, length].contains(&signal.length))
        .map(|short| {
            let cause = format!(
                "{} has {length} values and {} has {}",
                longest.name, short.name, short.length
            );
            Err(Error::file(&name, cause))
        });
    let header = Ok((0, joined(signals.iter().map(|signal| &signal.name))));
    let rows = (0..length).map(move |row| {
        let cell = |(signal, &is_wanted): (&Signal, &bool)| {
            if is_wanted {
                format!("{:?}", signal.at(row))
            } else {
                String::new()
            }
        };
        Ok((row + 1, joined(signals.iter().zip(&wanted).map(cell))))
    });
    Some(Source::rows(
        name,
        "row",
        length,
        misfit.into_iter().chain([header]).chain(rows),
    ))
}

/// The signals of each table that may be read, with what messages call it.
fn groups(variables: &Variables, request: &Request) -> Result<Vec<(String, Vec<Signal>)>> {
    if modelica::is_result(variables) {
        request.select(Vec::new())?;
        let signals = modelica::signals(variables).ok_or_else(|| {
            request.error("this result of a Modelica tool is damaged or unfinished")
        })?;
        return Ok(vec![(request.name.into(), signals)]);
    }
    let selected = request.select(variables.iter().map(|(name, _)| name.clone()).collect())?;
    let units = Units::among(variables, None);
    let mut loose = Vec::new();
    let mut groups = Vec::new();
    for (name, value) in variables
        .iter()
        .filter(|(name, _)| request.sheet.is_none() || selected.contains(name))
    {
        let mut own = Vec::new();
        match value {
            Value::Struct(fields) if as_signal(value).is_none() => {
                collect_fields("", fields, &units, &mut own)
            }
            Value::Numbers(matrix) if matrix.rows.min(matrix.columns) > 1 => {
                collect(name, value, variables, &units, &mut own)
            }
            _ => collect(name, value, variables, &units, &mut loose),
        }
        if !own.is_empty() {
            groups.push((format!("{}, variable '{name}'", request.name), own));
        }
    }
    groups.insert(0, (request.name.into(), loose));
    Ok(groups)
}

/// The tables of a file.
pub fn read(bytes: &[u8], version: Version, request: &Request) -> Result<Vec<Source>> {
    let variables = match version {
        Version::Level4 => level4::read(bytes),
        Version::Level5(order) => level5::read(bytes, order),
    };
    let variables = variables.map_err(|error| request.error(error))?;
    let unreadable = variables
        .iter()
        .filter(|(_, value)| matches!(value, Value::Unreadable));
    let unreadable: Vec<_> = unreadable.map(|(name, _)| name.clone()).collect();
    if !unreadable.is_empty() {
        request.observer.warn(&format!(
            "{}: only real vectors, matrices and single structs are read, and not {}; for a table T, save table2struct(T, 'ToScalar', true)",
            request.name,
            listed(&unreadable)
        ));
    }
    let groups = groups(&variables, request)?;
    let signals = groups.iter().flat_map(|(_, signals)| signals);
    if signals.clone().count() > MOST_SIGNALS {
        return Err(request.error(format_args!(
            "there are more than the limit of {MOST_SIGNALS} columns"
        )));
    }
    warn_of_bare_signals(&groups, &variables, request);
    let found: Vec<_> = signals.map(|signal| format!("'{}'", signal.name)).collect();
    let tables: Vec<_> = groups
        .into_iter()
        .filter_map(|(name, signals)| table(name, signals, request))
        .collect();
    if tables.is_empty() {
        return Err(request.error(format_args!(
            "no variable is among {}; --column NAME=HEADER chooses from what the file has: {}",
            request.names.list(),
            if found.is_empty() {
                "nothing".into()
            } else {
                listed(&found)
            }
        )));
    }
    Ok(tables)
}
