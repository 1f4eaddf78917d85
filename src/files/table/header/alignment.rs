//! Which cell of a row stands under which name, where the rows are not written as the header is.

use super::Header;
use crate::files::number::number;
use crate::files::table::cells::{Splitter, is_gap};
use crate::files::table::units::is_unit;

/// How the rows stand under the header.
#[derive(Clone, Copy)]
pub enum Alignment {
    Flush,
    /// The header begins with a label of so many cells, such as `Interval data:`, which the rows do not have.
    Labelled(usize),
    /// The rows begin with so many empty cells, which the header does not have.
    Indented(usize),
}

impl Header {
    /// The cells of a line, at the header's delimiter. Instruments and scripts often write their rows with another,
    /// so a line that is short of cells is also tried at blanks, semicolons and commas.
    pub(super) fn separate(&mut self, line: &str) -> Vec<String> {
        let cells = self.splitter.split(line);
        let wanted = self.named_cells() - self.label();
        if cells.len() >= wanted || !self.is_text || number(line.trim()).is_some() {
            return cells;
        }

        // Beside the header's delimiter, a single blank may group thousands.
        let is_spaced = |cell: &String| !cell.contains(' ') || cell.contains("  ");
        let may_differ = cells.len() == 1 || cells.iter().all(is_spaced);
        let is_plain = |cell: &String| self.is_value(cell) || is_gap(cell) || is_unit(cell);
        let others = [b' ', b';', b','].into_iter().filter(|_| may_differ);
        others
            .map(|delimiter| Splitter::new(delimiter).split(line))
            .find(|cells| cells.len() == wanted && cells.iter().all(is_plain))
            .unwrap_or(cells)
    }

    /// The cells of a line, each at the index of its name.
    pub fn split(&mut self, line: &str) -> Vec<String> {
        let cells = self.separate(line);
        self.aligned(cells)
    }

    /// The same for the `cells` as they are written.
    pub(super) fn aligned(&self, mut cells: Vec<String>) -> Vec<String> {
        match self.alignment {
            Alignment::Labelled(count) => {
                cells.splice(..0, vec![String::new(); count]);
            }
            Alignment::Indented(count)
                if cells.len() > count && cells[..count].concat().is_empty() =>
            {
                cells.drain(..count);
            }
            _ => {}
        }
        cells
    }

    /// The number of cells at its start that head no column.
    pub fn label(&self) -> usize {
        match self.alignment {
            Alignment::Labelled(count) => count,
            _ => 0,
        }
    }

    /// The number of cells at its start that may be a label: those up to its only colon, or the sign of a comment.
    fn possible_label(&self) -> Option<usize> {
        let is_label = |cell: &String| cell.ends_with(':');
        let is_marked = self.text.trim_start_matches(' ').starts_with(['#', '%']);
        let last = match self.cells.iter().rposition(is_label) {
            None if is_marked && self.cells.first()?.is_empty() => 0,
            last => last.filter(|&last| !self.cells[..last].iter().any(is_label))?,
        };
        let names_nothing = self.headings[..=last].iter().all(Option::is_none);
        names_nothing.then_some(last + 1)
    }

    /// Whether a line has a cell for each name, and no other that is filled.
    pub fn has_width_of(&mut self, line: &str) -> bool {
        let cells = self.split(line);
        let rest = cells.get(self.named_cells()..);
        rest.is_some_and(|rest| rest.iter().all(String::is_empty))
    }

    /// Whether `line` is the first row. If it only fits with a label or an indent, that holds for all rows.
    pub fn begins_rows(&mut self, line: &str) -> bool {
        if self.units_row(line).is_some() {
            return false;
        }
        let label = self.possible_label();
        let has_colon = label.is_some_and(|count| !self.cells[count - 1].is_empty());
        let cells = self.splitter.split(line);
        let indent = cells.iter().take_while(|cell| cell.is_empty()).count();
        let is_flush = self.has_width_of(line);

        // A row that lacks the label may have been filled up with empty cells.
        let label = label.filter(|_| !is_flush || (has_colon && indent == 0));
        let indent = (!is_flush).then_some(Alignment::Indented(indent));
        for alignment in label.map(Alignment::Labelled).into_iter().chain(indent) {
            self.alignment = alignment;
            if self.has_width_of(line) && self.has_data(line) {
                self.doubt = (self.label() > 0 && (is_flush || !has_colon)).then_some(
                    "the rows are one cell short, so the start of this header is taken as a label and not as a column",
                );
                return true;
            }
        }
        self.alignment = Alignment::Flush;
        self.has_data(line)
    }
}
