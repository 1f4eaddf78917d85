//! All that stands before the first row of numbers: titles, the header and a row of units.

use super::cells::{Splitter, is_blank, is_comment, is_step};
use super::formats::check_title;
use super::header::Header;
use super::headless;
use super::names::Names;
use super::source::{Line, Source};
use super::units::is_unit;
use crate::error::{Error, Result, ensure};

/// The most lines before the first row of numbers.
const LONGEST_PREAMBLE: usize = 1000;
/// The most lines from titles that look like a table to the true header.
pub const FARTHEST_HEADER: usize = 100;
/// The most cells in the header of a text.
const MOST_COLUMNS: usize = 4096;

/// The lines before the first row of numbers.
pub struct Head {
    pub header: Header,
    /// All of them, the header too.
    pub preamble: Vec<Line>,
    /// How many are above the header, and the index of the first under it.
    above: usize,
    under: usize,
    /// Whether a row follows.
    pub has_rows: bool,
    /// What may be wrong with this reading of the file.
    pub doubt: Option<Error>,
}

/// What a refusal adds if the search for the first row has ended at its limit.
pub fn within_limit() -> String {
    format!(" within the limit of {LONGEST_PREAMBLE} lines before the first row")
}

fn check_width(cells: usize, source: &Source) -> Result<()> {
    ensure!(
        cells <= MOST_COLUMNS || !source.is_text(),
        source.error(format_args!(
            "the line has more than the limit of {MOST_COLUMNS} columns"
        ))
    );
    Ok(())
}

/// About the number of cells in a line whose delimiter is not known yet.
fn width(line: &str) -> usize {
    match line.bytes().filter(|byte| b",;\t|".contains(byte)).count() {
        0 => Splitter::new(b' ').split(line).len(),
        delimiters => delimiters + 1,
    }
}

/// Whether a `header` and its first `row` are titles that only look so, as `Test: Frequency sweep` above `Gap: 1 mm` do.
/// They are if a better header comes before any plain row.
fn is_title(header: &mut Header, row: &str, source: &mut Source, names: &Names) -> Result<bool> {
    if header.is_plain_row(row) {
        return Ok(false);
    }
    let delimiters = source.delimiters();
    for index in 0..FARTHEST_HEADER {
        let line = source.peek(index)?;
        let Some(line) = line.filter(|line| !is_step(line) && !header.is_plain_row(line)) else {
            break;
        };
        let other = Header::new(0, line, delimiters, names);
        if other.is_some_and(|other| other.score() > header.score() && !is_comment(line)) {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Head {
    /// That of a table whose `header` is not in the file.
    pub fn above_rows(header: Header, titles: Vec<Line>) -> Self {
        Self {
            header,
            above: titles.len(),
            under: titles.len(),
            preamble: titles,
            has_rows: true,
            doubt: None,
        }
    }

    /// Reads up to the first row of numbers, into `preamble`. The header is the line before it that names the most columns.
    pub fn find(
        source: &mut Source,
        names: &Names,
        preamble: &mut Vec<Line>,
    ) -> Result<Option<Self>> {
        let mut best = None::<(usize, Header)>;
        let mut has_rows = false;
        while let Some(line) = source.read()? {
            if is_blank(&line) {
                continue;
            } else if best.is_none() {
                check_width(width(&line), source)?;
            }
            if is_step(&line) {
                best = None;
            }
            if let Some((_, header)) = &mut best
                && !is_comment(&line)
                && header.begins_rows(&line)
                && !is_title(header, &line, source, names)?
            {
                has_rows = true;
                source.unread(line);
                break;
            }
            if preamble.len() == LONGEST_PREAMBLE {
                source.unread(line);
                break;
            }
            check_title(&line, source)?;
            if let Some(header) = Header::new(source.number(), &line, source.delimiters(), names) {
                let merit = header.score() + usize::from(!is_comment(&line));
                let is_units = best.as_mut().is_some_and(|(_, best)| {
                    merit == best.score() + 1 && best.units_row(&line).is_some()
                });
                if !is_units && best.as_ref().is_none_or(|(_, best)| merit > best.score()) {
                    check_width(header.cells.len(), source)?;
                    best = Some((preamble.len(), header));
                }
            }
            preamble.push((source.number(), line));
        }
        Ok(best.map(|(position, header)| Self {
            above: position,
            under: position + 1,
            has_rows,
            doubt: header
                .doubt
                .map(|doubt| source.error_at(header.line, doubt)),
            ..Self::above_rows(header, preamble.clone())
        }))
    }

    /// The first head of a table, which needs no header if columns are chosen by number.
    pub fn first(source: &mut Source, names: &Names) -> Result<Option<Self>> {
        let mut lines = Vec::new();
        let mut head = Self::find(source, names, &mut lines)?;
        let chosen = headless::chosen_cells(names);
        if chosen.is_empty() {
            return Ok(head);
        }
        let row = source.peek(0)?;
        if head
            .as_mut()
            .is_some_and(|head| headless::is_true_header(head, row, &chosen))
        {
            return Ok(head);
        }
        let row = source.read()?.map(|row| (source.number(), row));
        lines.extend(row.clone());
        let made_up = headless::head(&lines, source, names, &chosen);
        if made_up.is_none() {
            source.restore(row.into_iter().collect());
        }
        Ok(made_up.or(head))
    }

    /// The row of units under or over the header, with its line.
    pub fn units(&mut self, source: &Source) -> Result<Option<(usize, Vec<String>)>> {
        let mut units = None;
        for (line, text) in &self.preamble[self.under..] {
            match self.header.units_row(text) {
                Some(cells) if units.is_none() => units = Some((*line, cells)),
                _ if is_comment(text) || !text.contains(char::is_alphanumeric) => {}
                _ => {
                    return Err(source.error_at(
                        *line,
                        "this is neither a row of numbers nor one of known units",
                    ));
                }
            }
        }
        for (distance, (line, text)) in self.preamble[..self.above].iter().rev().enumerate() {
            // Further up, a line such as "force unit, N" describes the test.
            let counts =
                |cells: &Vec<String>| distance == 0 || cells.iter().all(|cell| is_unit(cell));
            units = units.or_else(|| Some((*line, self.header.units_row(text).filter(counts)?)));
        }
        let wanted = self.header.named_cells();
        if let Some((line, cells)) = units.as_ref().filter(|(_, cells)| cells.len() < wanted) {
            let cause = format!(
                "the row of units has {} cells and the header {wanted}",
                cells.len()
            );
            return Err(source.error_at(*line, cause));
        }
        Ok(units)
    }
}
