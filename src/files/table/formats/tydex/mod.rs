//! TYDEX, the exchange format of tyre test rigs: the sections of a file, and the measurements in them.
//!
//! Each `**MEASURDATA` is a measurement. It has the channels that were defined last, and the constants since the
//! last `**HEADER`.

mod fields;
mod table;

use std::rc::Rc;

use self::fields::Quantity;
use super::{Request, for_each_line};
use crate::error::{Result, bail, ensure};
use crate::files::number::number;
use crate::files::table::cells::{is_gap, is_overflow};
use crate::files::table::source::Source;

/// The largest file, in bytes.
const LARGEST: u64 = 64 << 20;
/// The most channels, and the most constants.
const MOST_QUANTITIES: usize = 4096;
const MOST_MEASUREMENTS: usize = 1000;
/// The first section begins within so many lines.
pub const LATEST_START: usize = 20;

/// The sections with which a file may begin.
const FIRST_SECTIONS: [&str; 4] = ["HEADER", "COMMENTS", "CONSTANTS", "MEASURCHANNELS"];

/// The physical values of the channels, with NaN for a gap, and the line in which they end.
type Sample = (usize, Vec<f64>);

struct Measurement {
    /// That of its `**MEASURDATA`.
    line: usize,
    channels: Vec<Rc<Quantity>>,
    constants: Vec<Rc<Quantity>>,
    samples: Vec<Sample>,
}

#[derive(Default)]
struct Reader {
    section: String,
    /// The line in which it began.
    start: usize,
    channels: Vec<Rc<Quantity>>,
    constants: Vec<Rc<Quantity>>,
    measurements: Vec<Measurement>,
    /// The values of a sample that goes on in the next line.
    unfinished: Vec<f64>,
    /// Lines of stars alone. Between samples they are overflows, and at either end they are rules.
    starred: Vec<usize>,
}

/// The name of the section that a line begins. Stars that stand for a number begin none.
fn section(line: &str) -> Option<String> {
    let name = line.trim().strip_prefix("**")?.split_whitespace().next()?;
    (name.starts_with(char::is_alphabetic) && !is_gap(name)).then(|| name.to_uppercase())
}

impl Reader {
    fn take(&mut self, line: usize, text: &str) -> Result<()> {
        let content = text.trim();
        if content.is_empty() || content.starts_with('!') {
            return Ok(());
        }
        if let Some(section) = section(content) {
            return self.begin(line, section);
        }
        match self.section.as_str() {
            "MEASURDATA" => self.take_values(line, text)?,
            _ if content.starts_with('*') => {}
            "CONSTANTS" => self.take_constant(Quantity::new(line, text, true)?),
            "MEASURCHANNELS" => self.channels.push(Quantity::new(line, text, false)?.into()),
            section => ensure_no_sample(section, content, &self.measurements)?,
        }
        ensure!(
            self.channels.len().max(self.constants.len()) <= MOST_QUANTITIES,
            "there are more than the limit of {MOST_QUANTITIES} channels or constants"
        );
        Ok(())
    }

    fn check_whole(&self) -> Result<()> {
        ensure!(self.unfinished.is_empty(), "the last sample lacks values");
        Ok(())
    }

    /// Whether a measurement has been made since this quantity was defined.
    fn is_used(&self, quantity: &Quantity) -> bool {
        let last = self.measurements.last();
        last.is_some_and(|last| last.line > quantity.line)
    }

    fn begin(&mut self, line: usize, section: String) -> Result<()> {
        self.check_whole()?;
        self.starred.clear();
        if self.channels.last().is_some_and(|last| self.is_used(last)) {
            match section.as_str() {
                "HEADER" => self.constants.clear(),
                "MEASURCHANNELS" => self.channels.clear(),
                _ => {}
            }
        }
        (self.section, self.start) = (section, line);
        Ok(())
    }

    /// A constant takes the place of that of an earlier measurement.
    fn take_constant(&mut self, constant: Quantity) {
        let is_replaced = |old: &Rc<Quantity>| old.keyword == constant.keyword && self.is_used(old);
        match self.constants.iter().position(is_replaced) {
            Some(index) => self.constants[index] = constant.into(),
            None => self.constants.push(constant.into()),
        }
    }

    fn take_values(&mut self, line: usize, text: &str) -> Result<()> {
        let count = self.channels.len();
        if is_overflow(text.trim()) && self.unfinished.is_empty() && count > 1 {
            self.starred.push(line);
            return Ok(());
        }
        for word in fields::values(text) {
            let Some(channel) = self.channels.get(self.unfinished.len()) else {
                bail!(
                    "this line or the one before has too many or too few values for the {count} channels"
                );
            };
            self.unfinished.push(match number(&word) {
                Some(raw) => channel.scaled(raw),
                None if is_gap(&word) => f64::NAN,
                None => bail!("{} = '{word:.40}' is not a finite number", channel.keyword),
            });
        }
        if self.unfinished.len() == count {
            self.finish_sample(line)?;
        }
        Ok(())
    }

    fn finish_sample(&mut self, line: usize) -> Result<()> {
        let sample = (line, std::mem::take(&mut self.unfinished));
        let gaps = self.starred.drain(..).map(|line| (line, Vec::new()));
        match self.measurements.last_mut() {
            Some(last) if last.line == self.start => last.samples.extend(gaps.chain([sample])),
            _ => self.measurements.push(Measurement {
                line: self.start,
                channels: self.channels.clone(),
                constants: self.constants.clone(),
                samples: vec![sample],
            }),
        }
        ensure!(
            self.measurements.len() <= MOST_MEASUREMENTS,
            "there are more than the limit of {MOST_MEASUREMENTS} measurements"
        );
        Ok(())
    }

    /// The measurements. Constants at the end of the file belong to the last.
    fn finish(mut self) -> Vec<Measurement> {
        if let Some(last) = self.measurements.last_mut() {
            self.constants.retain(|constant| constant.line > last.line);
            last.constants.append(&mut self.constants);
        }
        self.measurements
    }
}

/// Refuses a sample in a `section` that is passed over, as after a stray `**END` among the data.
fn ensure_no_sample(section: &str, text: &str, measurements: &[Measurement]) -> Result<()> {
    let is_free_text = FIRST_SECTIONS.contains(&section) || section.starts_with("MODEL");
    let words = || text.split_whitespace();
    let is_sample = measurements.last().is_some_and(|last| {
        words().count() == last.channels.len() && words().all(|word| number(word).is_some())
    });
    ensure!(
        is_free_text || !is_sample,
        "these values stand under **{section}, and not under **MEASURDATA"
    );
    Ok(())
}

/// Whether a line begins the definitions of channels.
pub fn begins_channels(line: &str) -> bool {
    section(line).is_some_and(|name| name == "MEASURCHANNELS")
}

/// Whether a text is a TYDEX file. Titles may come first, and rows of numbers may not.
pub fn begins(source: &mut Source) -> Result<bool> {
    for index in 0..LATEST_START {
        let Some(line) = source.peek(index)?.filter(|line| {
            !line
                .trim_start_matches([' ', '\t', '"', '-'])
                .starts_with(|c: char| c.is_ascii_digit())
        }) else {
            break;
        };
        if section(line).is_some_and(|name| FIRST_SECTIONS.contains(&name.as_str())) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The table of all measurements, or of the one whose number the user has given as the sheet.
pub fn read(mut source: Source, request: &Request) -> Result<Source> {
    let mut reader = Reader::default();
    for_each_line(&mut source, request, LARGEST, |line, text| {
        reader.take(line, text)
    })?;
    reader.check_whole().map_err(|error| source.error(error))?;
    let mut measurements = reader.finish();
    ensure!(
        !measurements.is_empty(),
        request.error("this TYDEX file has no values under **MEASURDATA")
    );
    let numbers = (1..=measurements.len()).map(|number| number.to_string());
    let selected = request.select(numbers.clone().collect())?;
    let mut is_selected = numbers.map(|number| selected.contains(&number));
    measurements.retain(|_| is_selected.next() == Some(true));
    table::join(measurements, &source, request)
}
