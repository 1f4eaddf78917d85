//! A line read as the header, and what other lines are under it.

mod alignment;

use self::alignment::Alignment;
use super::cells::{Splitter, is_gap, is_overflow};
use super::clock;
use super::names::{Heading, Names};
use super::source::Source;
use super::units::{Conversion, is_unit};
use crate::files::number::number;

/// A line read as the header.
pub struct Header {
    pub line: usize,
    /// The whole line, as written.
    pub text: String,
    pub splitter: Splitter,
    pub cells: Vec<String>,
    pub headings: Vec<Option<Heading>>,
    /// The index of the column of time, whose cells need not be plain numbers.
    time: Option<usize>,
    alignment: Alignment,
    /// Whether it is in a text, whose rows may have another delimiter.
    is_text: bool,
    /// What is doubtful about the alignment, if anything.
    pub doubt: Option<&'static str>,
}

impl Header {
    fn of_cells(cells: Vec<String>, splitter: Splitter, names: &Names) -> Self {
        // Above columns that are chosen by number, a row of units may be all the header there is.
        let are_units = cells.iter().all(|cell| is_unit(cell));
        let heading = |(index, cell): (usize, &String)| {
            let mut heading = names.heading(index, cell)?;
            let unit = names.columns[heading.column].unit;
            if are_units && heading.unit.is_none() && Conversion::new(cell, unit).is_some() {
                heading.unit = Some(cell.clone());
            }
            number(cell).is_none().then_some(heading)
        };
        Self {
            line: 0,
            text: String::new(),
            splitter,
            headings: cells.iter().enumerate().map(heading).collect(),
            cells,
            time: names.columns.iter().position(|column| column.is_time()),
            alignment: Alignment::Flush,
            is_text: false,
            doubt: None,
        }
    }

    /// A header of `width` cells for a `source` that has none.
    pub fn numbered(width: usize, delimiter: u8, source: &Source, names: &Names) -> Self {
        let cells = (1..=width).map(|number| format!("column {number}"));
        Self {
            is_text: source.is_text(),
            ..Self::of_cells(cells.collect(), Splitter::new(delimiter), names)
        }
    }

    /// The reading of `text` that names the most columns, if any names one.
    pub fn new(line: usize, text: &str, delimiters: &[u8], names: &Names) -> Option<Self> {
        let bare = text.trim_start_matches([' ', '#', '%']);
        let reading = |delimiter: u8| {
            let mut splitter = Splitter::new(delimiter);
            let cells = splitter.split(bare);
            Self {
                line,
                text: text.into(),
                is_text: delimiters.len() > 1,
                ..Self::of_cells(cells, splitter, names)
            }
        };
        let is_used = |&delimiter: &u8| {
            delimiters.len() == 1 || delimiter == b',' || bare.as_bytes().contains(&delimiter)
        };
        let used = delimiters.iter().copied().filter(is_used);
        used.rev()
            .map(reading)
            .max_by_key(Self::score)
            .filter(|header| header.score() > 0 && !header.is_prose())
    }

    /// A line with a number in it, such as "speed, 16", describes the test and heads no table.
    fn is_prose(&self) -> bool {
        let numbers = self
            .cells
            .iter()
            .filter(|cell| number(cell).is_some())
            .count();
        let is_sentence = self.splitter.delimiter == b' ' && numbers >= self.score();
        numbers > 0 && (self.score() == 1 || is_sentence)
    }

    /// The number of different columns that it names.
    pub fn score(&self) -> usize {
        let columns: std::collections::BTreeSet<_> = self
            .headings
            .iter()
            .flatten()
            .map(|heading| heading.column)
            .collect();
        columns.len()
    }

    /// The cells of `text` if it is a row of units under or over this header.
    pub fn units_row(&mut self, text: &str) -> Option<Vec<String>> {
        let mut cells = self.separate(text.trim_start_matches([' ', '#', '%']));
        if text.trim_start().starts_with('%') && cells.first().is_some_and(String::is_empty) {
            cells = self.separate(text);
        }

        // Unlike the rows, it may leave room for the label.
        let has_room =
            cells.len() >= self.named_cells() && cells.first().is_some_and(|cell| !is_unit(cell));
        if self.label() == 0 || !has_room {
            cells = self.aligned(cells);
        }
        let known = cells
            .iter()
            .any(|cell| is_unit(cell) && cell != "1" && cell != "-");
        let only_units = cells.iter().all(|cell| cell.is_empty() || is_unit(cell));
        let shows_units = known || (only_units && cells.iter().any(|cell| cell == "-"));
        let no_data = cells
            .iter()
            .all(|cell| cell == "1" || number(cell).is_none());
        let fits = cells.len() >= self.named_cells() || (only_units && cells.len() > 1);
        (shows_units && no_data && fits).then_some(cells)
    }

    /// Whether a cell is a number, or a time where that is wanted.
    fn is_value(&self, cell: &str) -> bool {
        number(cell).is_some() || (self.time.is_some() && clock::is_time(cell))
    }

    /// The cells up to the last that has a name.
    pub fn named_cells(&self) -> usize {
        self.cells
            .iter()
            .rposition(|cell| !cell.is_empty())
            .map_or(0, |last| last + 1)
    }

    /// The cells of a row that stand in a column, each with whether it is a value.
    fn values<'a>(&'a self, cells: &'a [String]) -> impl Iterator<Item = (&'a str, bool)> + Clone {
        cells
            .iter()
            .zip(&self.headings)
            .filter_map(|(cell, heading)| {
                let is_time = Some(heading.as_ref()?.column) == self.time;
                let is_value = number(cell).is_some() || (is_time && clock::is_time(cell));
                Some((cell.as_str(), is_value))
            })
    }

    /// Whether `text` has a value in each of the columns, and no cell more or less.
    pub fn is_row(&mut self, text: &str) -> bool {
        let cells = self.split(text);
        cells.len() == self.cells.len() && self.values(&cells).all(|(_, is_value)| is_value)
    }

    /// Whether `text` is a row and no title: it fills several columns, or has nothing but values and gaps.
    pub fn is_plain_row(&mut self, text: &str) -> bool {
        let cells = self.split(text);
        let is_plain = |cell: &String| self.is_value(cell) || is_gap(cell);
        (cells.iter().all(is_plain) && self.has_data(text))
            || (self.score() > 1 && self.is_row(text))
    }

    /// Whether `text` has a value in any of the columns, or NaN and other gaps alone.
    fn has_data(&mut self, text: &str) -> bool {
        let cells = self.split(text);
        let values = self.values(&cells);
        let has_nan = values.clone().any(|(cell, _)| {
            cell.eq_ignore_ascii_case("nan") || (is_overflow(cell) && cells.len() > 1)
        });
        values.clone().any(|(_, is_value)| is_value)
            || (has_nan && values.clone().all(|(cell, _)| is_gap(cell)))
    }
}
