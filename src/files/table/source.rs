//! The lines of a table, from a text as it is read or from the rows of another format.

use std::collections::VecDeque;
use std::fmt::Display;

use super::cells::{DELIMITERS, is_comment};
use crate::error::{Error, Result};
use crate::files::text::{LONGEST_LINE, Lines};

/// The most line breaks in one quoted cell.
const MOST_BREAKS: usize = 16;

/// A line with its number, which is 0 if it has no place in the file.
pub type Line = (usize, String);

enum Origin {
    Text {
        lines: Lines,
        /// Of the file, in bytes.
        length: Option<u64>,
    },
    /// Cells between tabs.
    Rows {
        rows: Box<dyn Iterator<Item = Result<Line>>>,
        /// What a message calls one.
        noun: &'static str,
        last: usize,
    },
}

/// Where the lines of a table come from.
pub struct Source {
    name: String,
    origin: Origin,
    /// Lines that were looked at and are not read yet.
    ahead: VecDeque<Line>,
    number: usize,
    /// Whether it is a sheet that its workbook does not show.
    pub is_hidden: bool,
    /// What to warn of if this table is read.
    pub doubt: Option<Error>,
}

/// How a line ends.
#[derive(PartialEq)]
enum Quoting {
    Closed,
    /// In a cell that began on an earlier line.
    StillOpen,
    /// In a cell that began on this line.
    Opened,
    /// It has a quote that cannot end a cell.
    Broken,
}

fn quoting(line: &str, mut state: Quoting) -> Quoting {
    let is_border = |byte: Option<&u8>| byte.is_none_or(|byte| DELIMITERS.contains(byte));
    let bytes = line.as_bytes();
    let mut quotes = line.match_indices('"').map(|(at, _)| at);
    while let Some(at) = quotes.next() {
        if state == Quoting::Closed {
            if is_border(bytes[..at].last()) {
                state = Quoting::Opened;
            }
        } else if bytes.get(at + 1) == Some(&b'"') {
            quotes.next();
        } else if is_border(bytes.get(at + 1)) {
            state = Quoting::Closed;
        } else {
            return Quoting::Broken;
        }
    }
    state
}

impl Source {
    fn new(name: String, origin: Origin) -> Self {
        Self {
            name,
            origin,
            ahead: VecDeque::new(),
            number: 0,
            is_hidden: false,
            doubt: None,
        }
    }

    /// A text of this `length` in bytes, if that is known.
    pub fn text(lines: Lines, length: Option<u64>) -> Self {
        Self::new(lines.name().into(), Origin::Text { lines, length })
    }

    /// Cells between tabs, up to the number `last`. Messages call each by the `noun`.
    pub fn rows(
        name: String,
        noun: &'static str,
        last: usize,
        rows: impl Iterator<Item = Result<Line>> + 'static,
    ) -> Self {
        let rows = Box::new(rows);
        Self::new(name, Origin::Rows { rows, noun, last })
    }

    /// The same for rows that are all at hand.
    pub fn listed(name: String, noun: &'static str, rows: Vec<Line>) -> Self {
        let last = rows.last().map_or(0, |row| row.0);
        Self::rows(name, noun, last, rows.into_iter().map(Ok))
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of the line that was read last.
    pub fn number(&self) -> usize {
        self.number
    }

    pub fn is_text(&self) -> bool {
        matches!(self.origin, Origin::Text { .. })
    }

    /// Those that may separate its cells.
    pub fn delimiters(&self) -> &'static [u8] {
        if self.is_text() { &DELIMITERS } else { b"\t" }
    }

    /// About the share that has been read, if the length is known.
    pub fn progress(&self) -> Option<f64> {
        let share = match &self.origin {
            Origin::Text { lines, length } => lines.position() as f64 / (*length)? as f64,
            Origin::Rows { last, .. } => self.number as f64 / *last as f64,
        };
        Some(share.min(1.0))
    }

    pub fn error_at(&self, number: usize, cause: impl Display) -> Error {
        let noun = match self.origin {
            _ if number == 0 => return Error::file(&self.name, cause),
            Origin::Text { .. } => "line",
            Origin::Rows { noun, .. } => noun,
        };
        Error::file(format_args!("{}, {noun} {number}", self.name), cause)
    }

    /// An error in the line that was read last.
    pub fn error(&self, cause: impl Display) -> Error {
        self.error_at(self.number, cause)
    }

    /// The line that `index` others come before, without reading it.
    pub fn peek(&mut self, index: usize) -> Result<Option<&str>> {
        while self.ahead.len() <= index {
            let line = match &mut self.origin {
                Origin::Text { lines, .. } => lines.read()?.map(|text| (lines.number(), text)),
                Origin::Rows { rows, .. } => rows.next().transpose()?,
            };
            let Some(line) = line else { return Ok(None) };
            self.ahead.push_back(line);
        }
        Ok(Some(&self.ahead[index].1))
    }

    /// The next line, whatever quotes it has.
    pub fn read_line(&mut self) -> Result<Option<String>> {
        self.peek(0)?;
        let Some((number, text)) = self.ahead.pop_front() else {
            return Ok(None);
        };
        self.number = number;
        Ok(Some(text))
    }

    /// Gives back the line that was read last.
    pub fn unread(&mut self, text: String) {
        self.ahead.push_front((self.number, text));
    }

    /// Gives back the lines that were read last.
    pub fn restore(&mut self, lines: Vec<Line>) {
        for line in lines.into_iter().rev() {
            self.ahead.push_front(line);
        }
    }

    /// The next line, with those over which its quoted cells go on. A quote that is not closed joins none.
    pub fn read(&mut self) -> Result<Option<String>> {
        let Some(mut text) = self.read_line()? else {
            return Ok(None);
        };
        if self.is_text()
            && quoting(&text, Quoting::Closed) == Quoting::Opened
            && !is_comment(&text)
        {
            let count = self.continuation()?;
            for (_, line) in self.ahead.drain(..count) {
                text.push('\n');
                text.push_str(&line);
            }
        }
        Ok(Some(text))
    }

    /// The number of lines up to that which closes the last quote, or 0.
    fn continuation(&mut self) -> Result<usize> {
        let mut count = 0;
        let mut breaks = 0;
        let mut length = 0;
        while breaks < MOST_BREAKS && length < LONGEST_LINE {
            let Some(line) = self.peek(count)? else { break };
            count += 1;
            length += line.len();
            match quoting(line, Quoting::StillOpen) {
                Quoting::Closed => return Ok(count),
                Quoting::StillOpen => breaks += 1,
                Quoting::Opened => breaks = 0,
                Quoting::Broken => break,
            }
        }
        Ok(0)
    }
}
