//! The rows of an open table.

use super::cells::{is_blank, is_comment, is_step};
use super::head::{FARTHEST_HEADER, Head};
use super::header::Header;
use super::source::Line;
use super::{Shown, TIME, Table, binding};
use crate::error::{Result, ensure};

/// Whether a line has the label of one of the `titles`, such as `Result:`. It may look like a row only if that title does.
fn repeats_title(line: &str, titles: &[Line], header: &mut Header) -> bool {
    let colon = line
        .starts_with(char::is_alphabetic)
        .then(|| line.find(':'));
    colon.flatten().is_some_and(|colon| {
        titles.iter().any(|(_, title)| {
            title.starts_with(&line[..=colon])
                && *title != header.text
                && (header.is_plain_row(title) || !header.is_plain_row(line))
        })
    })
}

impl Table<'_> {
    /// Fills `row` with the next row's value for each column that the file has. Returns whether there was one.
    ///
    /// # Errors
    /// The message gives the file, the line and the cause.
    pub fn read(&mut self, row: &mut [Option<f64>]) -> Result<bool> {
        while let Some(line) = self.source.read()? {
            if is_blank(&line) {
                continue;
            } else if is_comment(&line) {
                self.warn_of_hidden_row(self.source.number(), &line);
            } else if is_step(&line) || line == self.header.text || self.begins_titles(&line)? {
                self.source.unread(line);
                self.begin_block()?;
            } else if self.fill(&line, row)? {
                self.warn_of_doubtful_time(row);
                self.has_delivered = true;
                return Ok(true);
            }
        }
        self.report_gaps()?;
        self.check_marks()?;
        Ok(false)
    }

    /// Hands each row to `take`, whose errors get the line.
    #[cfg(feature = "fit")]
    pub(crate) fn for_each(
        &mut self,
        mut take: impl FnMut(&[Option<f64>]) -> Result<()>,
    ) -> Result<()> {
        let mut row = vec![None; self.bindings.len()];
        while self.read(&mut row)? {
            take(&row).map_err(|error| self.error(error))?;
        }
        Ok(())
    }

    /// Whether a line repeats a title from above the first header, and the header follows before any row.
    fn begins_titles(&mut self, line: &str) -> Result<bool> {
        if !repeats_title(line, &self.preamble, &mut self.header) {
            return Ok(false);
        }
        for index in 0..FARTHEST_HEADER {
            match self.source.peek(index)? {
                Some(next) if next == self.header.text => return Ok(true),
                Some(next) if !self.header.is_plain_row(next) => {}
                Some(next) if repeats_title(next, &self.preamble, &mut self.header) => {}
                _ => break,
            }
        }
        Ok(false)
    }

    /// Goes on under the next header. A step that lacks one of the columns is passed over.
    fn begin_block(&mut self) -> Result<()> {
        let start = self.source.number();
        let head = Head::find(&mut self.source, &self.names, &mut Vec::new())?;
        if let Some(mut head) = head.filter(|head| head.has_rows) {
            let mut bindings = binding::bind(&mut head, &self.names, &self.source)?;
            if bindings
                .iter()
                .zip(&self.bindings)
                .all(|(new, old)| old.is_empty() || !new.is_empty())
            {
                for (new, old) in bindings.iter_mut().zip(&self.bindings) {
                    new.truncate(old.len());
                    for (new, old) in new.iter_mut().zip(old) {
                        new.continue_from(old);
                    }
                }
                self.bindings = bindings;
                self.header = head.header;
                return Ok(());
            }
        }
        self.warn(self.error_at(
            start,
            "what begins here has no rows with all of the columns, and is not used",
        ));
        while self.source.peek(0)?.is_some_and(|line| !is_step(line)) {
            self.source.read_line()?;
        }
        Ok(())
    }

    /// The cells of a row, which are as many as the header has.
    fn cells(&mut self, line: &str) -> Result<Vec<String>> {
        let spans_rows =
            line.contains('\n') && line.lines().filter(|part| self.header.is_row(part)).count() > 1;
        ensure!(
            !spans_rows,
            self.error("a quote opens in this row and closes in another")
        );
        let cells = self.header.split(line);
        let wanted = self.header.named_cells();
        let cause = match cells.get(wanted..) {
            None => "a cell is missing",
            Some(rest) if rest.iter().all(String::is_empty) => return Ok(cells),
            Some(_) => "a cell is too many, or a comma is both delimiter and decimal mark",
        };
        Err(self.error(format_args!(
            "the row has {} cells and the header {wanted}: {cause}",
            cells.len()
        )))
    }

    /// Fills `row` from a line. Returns false if it is left out for a gap.
    fn fill(&mut self, line: &str, row: &mut [Option<f64>]) -> Result<bool> {
        let cells = self.cells(line)?;
        let mut is_whole = true;
        for (index, slot) in row.iter_mut().enumerate().take(self.bindings.len()) {
            if self.bindings[index].is_empty() {
                continue;
            }
            let is_dispensable = self.names.columns[index].is_dispensable;
            match self.value(index, &cells)? {
                Some(value) if self.reversed[index] => *slot = Some(0.0 - value),
                Some(value) => *slot = Some(value),
                None if is_dispensable => *slot = None,
                None if self.skips_gaps => is_whole = false,
                None => {
                    let name = self.names.columns[index].name;
                    let cause = match cells[self.bindings[index][0].cell].as_str() {
                        "" => format!("the cell for {name} is empty"),
                        text => format!("{name} = '{text:.40}' is not a number"),
                    };
                    return Err(
                        self.error(format_args!("{cause}; --skip-gaps leaves out such rows"))
                    );
                }
            }
        }
        if !is_whole {
            let (_, count) = self.gaps.get_or_insert((self.source.number(), 0));
            *count += 1;
        }
        Ok(is_whole)
    }

    /// The value of the column of this `index`, on which all its cells agree, or nothing for a gap.
    fn value(&mut self, index: usize, cells: &[String]) -> Result<Option<f64>> {
        let column = &self.names.columns[index];
        let bindings = &mut self.bindings[index];
        let mut first = None;
        for position in 0..bindings.len() {
            let cell = bindings[position].cell;
            let text = cells.get(cell).map_or("", String::as_str);
            let value =
                bindings[position].value(text, column, &mut self.marks, self.source.number());
            let Some(value) = value.map_err(|cause| self.source.error(cause))? else {
                continue;
            };
            let (earlier, expected) = *first.get_or_insert((position, value));
            ensure!(
                earlier == position || bindings[earlier].agrees(&bindings[position], cells, [expected, value]),
                self.source.error(format_args!(
                    "the columns '{}' and '{}' of line {} both mean {name}, but give {} and {}; \
                     choose one with --column {name}=HEADER, or by its number, as in --column {name}={}",
                    self.header.cells[bindings[earlier].cell],
                    self.header.cells[cell],
                    self.header.line.max(1),
                    Shown(expected),
                    Shown(value),
                    cell + 1,
                    name = column.name,
                ))
            );
        }
        Ok(first.map(|(_, value)| value))
    }

    /// Warns of the first comment that would be a row of numbers without its #.
    pub(super) fn warn_of_hidden_row(&mut self, line: usize, comment: &str) {
        if !self.hides_rows
            && self
                .header
                .is_row(comment.trim_start_matches([' ', '"', '#', '/']))
        {
            self.hides_rows = true;
            self.warn(self.error_at(
                line,
                "this row, and any like it, is a comment and is not used",
            ));
        }
    }

    fn warn_of_doubtful_time(&mut self, row: &[Option<f64>]) {
        let doubt = || {
            let index = self.names.index(TIME.name)?;
            self.bindings[index]
                .first()?
                .doubt((*row.get(index)?)?, !self.has_delivered)
        };
        if let Some(doubt) = doubt().filter(|_| !self.doubts_time) {
            self.doubts_time = true;
            self.warn(self.error(doubt));
        }
    }

    fn report_gaps(&mut self) -> Result<()> {
        let Some((line, count)) = self.gaps.take() else {
            return Ok(());
        };
        ensure!(
            self.has_delivered,
            self.error_at(line, "every row has a gap, so none is left")
        );
        let cause = match count {
            1 => "1 row with a gap is left out".into(),
            _ => format!("{count} rows with gaps are left out, and this is the first"),
        };
        self.warn(self.error_at(line, cause));
        Ok(())
    }

    /// Refuses marks that may be thousands separators. Between semicolons they seldom are, so there it warns.
    fn check_marks(&self) -> Result<()> {
        let delimiter = self.header.splitter.delimiter;
        let Some((cell, line)) = self.marks.doubt(delimiter) else {
            return Ok(());
        };
        let cause = format!("the mark in '{cell}' may be a decimal mark or a thousands separator");
        ensure!(
            delimiter == b';',
            self.error_at(
                *line,
                format_args!("{cause}; use a decimal point and no separators")
            )
        );
        self.warn(self.error_at(
            *line,
            format_args!("{cause}; it is taken as a decimal mark"),
        ));
        Ok(())
    }
}
