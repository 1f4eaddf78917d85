//! The measurements of a TYDEX file as one table. Their channels and their constants become columns.

use std::rc::Rc;

use super::fields::Quantity;
use super::{Measurement, Sample};
use crate::error::{Result, ensure};
use crate::files::table::TIME;
use crate::files::table::cells::{STEP, joined};
use crate::files::table::formats::Request;
use crate::files::table::source::{Line, Source};
use crate::files::table::units::Conversion;

/// Each column with its keywords, the best first, and with those that mean the same only without camber.
/// The axes W lie in the road, H are level at the wheel centre, and C lean with the wheel.
const KEYWORDS: [(&str, &str, &str); 10] = [
    ("time", "RUNTIME", ""),
    ("slip_ratio", "LONGSLIP", ""),
    ("slip_angle", "SLIPANGL", ""),
    ("camber", "INCLANGL", ""),
    ("yaw_rate", "YAWVEL YAWRATE", ""),
    ("speed", "LONGVEL TRAJVELW", ""),
    ("Fx", "FXW FX FXH FXC", ""),
    ("Fy", "FYW FYH", "FYC"),
    ("Fz", "FZW FZH", "FZC"),
    ("Mz", "MZW", "MZH MZC"),
];

/// The columns that are 0 in a measurement that leaves them out, each with the slips that must then be 0 too.
const ZERO_IF_ABSENT: [(&str, &[&str]); 7] = [
    ("slip_ratio", &[]),
    ("slip_angle", &[]),
    ("camber", &[]),
    ("yaw_rate", &[]),
    ("Fx", &["slip_ratio"]),
    ("Fy", &LATERAL_SLIPS),
    ("Mz", &LATERAL_SLIPS),
];
const LATERAL_SLIPS: [&str; 3] = ["slip_angle", "camber", "yaw_rate"];

impl Measurement {
    /// Channels come before constants.
    fn quantities(&self) -> impl Iterator<Item = &Quantity> {
        self.channels.iter().chain(&self.constants).map(Rc::as_ref)
    }

    /// The name of the column that each quantity gives, with its line.
    fn columns(&self) -> Vec<(usize, &'static str)> {
        let find = |keyword: &str| {
            self.quantities()
                .find(|quantity| quantity.keyword == keyword)
        };
        let is_upright =
            find("INCLANGL").is_none_or(|camber| camber.is_constant && camber.value() == Some(0.0));
        let best = |(name, always, upright): (&'static str, &str, &str)| {
            let keywords = always
                .split(' ')
                .chain(upright.split(' ').filter(|_| is_upright));
            let found = keywords.filter_map(find);
            Some((
                found.min_by_key(|quantity| quantity.is_constant)?.line,
                name,
            ))
        };
        KEYWORDS.into_iter().filter_map(best).collect()
    }
}

/// A column of one measurement.
#[derive(Clone)]
struct Field {
    header: String,
    /// The name of the wanted column that it is, if any.
    column: Option<&'static str>,
    /// The size of its unit in s, if it is a time.
    seconds: Option<f64>,
    /// What all samples have, unless it is a channel.
    constant: Option<f64>,
}

/// A measurement as a part of the table. Its channels are its first fields.
struct Block {
    line: usize,
    fields: Vec<Field>,
    samples: Vec<Sample>,
}

impl Block {
    fn new(measurement: Measurement, source: &Source, request: &Request) -> Result<Self> {
        let names = request.names;
        let columns = measurement.columns();
        let mut fields = Vec::new();
        for quantity in measurement.quantities() {
            let Quantity { keyword, unit, .. } = quantity;
            let lacks =
                |what: &str| source.error_at(quantity.line, format!("{keyword} has {what}"));
            let is_chosen = names.chosen(None, keyword).is_some();
            let column = columns
                .iter()
                .find(|&&(line, name)| line == quantity.line && names.index(name).is_some())
                .map(|(_, name)| *name)
                .filter(|_| !is_chosen);
            let constant = match quantity.value() {
                _ if !quantity.is_constant => None,
                _ if column.is_none() && !is_chosen => continue,
                value => Some(value.ok_or_else(|| lacks("no number as its value"))?),
            };
            ensure!(column.is_none() || !unit.is_empty(), lacks("no unit"));
            let mut header = column.unwrap_or(keyword).to_owned();
            if !unit.is_empty() {
                header += &format!(" [{unit}]");
            }
            let heading = names.heading(fields.len(), &header);
            let unit = heading.as_ref().and_then(|heading| heading.unit.as_deref());
            fields.push(Field {
                header,
                seconds: Conversion::new(unit.unwrap_or("s"), "s").map(|unit| unit.apply(1.0)),
                column: heading.map(|heading| names.columns[heading.column].name),
                constant,
            });
        }
        Ok(Self {
            line: measurement.line,
            fields,
            samples: measurement.samples,
        })
    }

    fn position(&self, column: &str) -> Option<usize> {
        let mut fields = self.fields.iter();
        fields.position(|field| field.column == Some(column))
    }

    /// The values of the field of this `index`, without the gaps.
    fn values(&self, index: usize) -> impl DoubleEndedIterator<Item = f64> {
        let value =
            move |(_, values): &Sample| self.fields[index].constant.or(values.get(index).copied());
        let values = self.samples.iter().filter_map(value);
        values.filter(|value| !value.is_nan())
    }

    /// Whether the measurement is of a kind in which a `column` that it leaves out is 0.
    fn implies_zero(&self, column: &str) -> bool {
        let is_zero = |slip: &&str| {
            self.position(slip)
                .is_none_or(|index| self.values(index).all(|value| value == 0.0))
        };
        let mut rules = ZERO_IF_ABSENT.iter();
        rules.any(|(name, slips)| *name == column && slips.iter().all(is_zero))
    }

    /// Its header and its rows, with a line that parts it from the block before.
    fn lines(self) -> impl Iterator<Item = Line> {
        let header = joined(self.fields.iter().map(|field| &field.header));
        let rows = self.samples.into_iter().map(move |(line, values)| {
            let cell = |(index, field): (usize, &Field)| {
                let value = field.constant.or(values.get(index).copied());
                format!("{:?}", value.unwrap_or(f64::NAN))
            };
            (line, joined(self.fields.iter().enumerate().map(cell)))
        });
        [(0, STEP.into()), (0, header)].into_iter().chain(rows)
    }
}

/// Gives each block the wanted columns that others have, as zeros or as gaps. One warning tells of each kind.
fn complete(blocks: &mut [Block], warn: impl Fn(usize, String)) {
    let mut wanted: Vec<(&str, Field)> = Vec::new();
    for field in blocks.iter().flat_map(|block| &block.fields) {
        let is_new = |column: &&str| wanted.iter().all(|(other, _)| other != column);
        if let Some(column) = field.column.filter(is_new) {
            wanted.push((column, field.clone()));
        }
    }
    for (column, field) in wanted {
        let mut warned = Vec::new();
        for block in blocks.iter_mut() {
            if block.position(column).is_some() {
                continue;
            }
            let (value, outcome) = if block.implies_zero(column) {
                (0.0, "0 is taken")
            } else {
                (f64::NAN, "that is a gap, and --sheet NUMBER chooses one")
            };
            if !warned.contains(&outcome) {
                warned.push(outcome);
                let cause = format!("this measurement has no {column}, which others have");
                warn(block.line, format!("{cause}; {outcome}"));
            }
            block.fields.push(Field {
                constant: Some(value),
                ..field.clone()
            });
        }
    }
}

/// Moves each block whose time starts again to one time step after the block before. Returns the line of the first.
fn continue_time(blocks: &mut [Block]) -> Option<usize> {
    let mut first_moved = None;
    // The last time so far and the step before it, in s.
    let mut end = None::<(f64, f64)>;
    for block in blocks {
        let index = block.position(TIME.name)?;
        let field = &block.fields[index];
        let size = field.seconds?;
        let Some(start) = block
            .values(index)
            .next()
            .filter(|_| field.constant.is_none())
        else {
            continue;
        };
        if let Some((last, step)) = end.filter(|&(last, _)| start * size < last) {
            first_moved.get_or_insert(block.line);
            let samples = block.samples.iter_mut();
            for time in samples.filter_map(|(_, values)| values.get_mut(index)) {
                *time = (*time - start) + (last + step) / size;
            }
        }
        let mut times = block.values(index).rev().map(|time| time * size);
        let last = times.next()?;
        end = Some((last, last - times.next().unwrap_or(last)));
    }
    first_moved
}

/// The `measurements` of a `source`, one after the other.
pub fn join(measurements: Vec<Measurement>, source: &Source, request: &Request) -> Result<Source> {
    let block = |measurement| Block::new(measurement, source, request);
    let blocks: Result<Vec<_>> = measurements.into_iter().map(block).collect();
    let mut blocks = blocks?;
    let warn = |line: usize, cause: String| {
        let warning = source.error_at(line, cause);
        request.observer.warn(&warning.to_string());
    };
    complete(&mut blocks, warn);
    if let Some(line) = continue_time(&mut blocks) {
        let cause =
            "the time starts again here; each measurement is moved to follow the one before";
        warn(line, cause.into());
    }
    let lines = blocks.into_iter().flat_map(Block::lines).skip(1);
    Ok(Source::rows(
        request.name.into(),
        "line",
        source.number(),
        lines.map(Ok),
    ))
}
