//! From a line to its cells, and the decimal mark in them.

use crate::files::number::may_group_thousands;
use csv_core::{ReadFieldResult, ReaderBuilder};

/// The delimiters that are tried, in order of preference. The space stands for any run of blanks.
pub const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', b' '];

/// What programs write for a value that is missing.
const GAPS: [&str; 12] = [
    "", "nan", "-nan", "nat", "na", "n/a", "<na>", "null", "none", "-", "--", "---",
];

/// The line that begins the next step of a test, as in the exports of TA's TRIOS.
pub const STEP: &str = "[step]";

/// Whether a cell has the stars that Fortran writes for a number that is too wide for its field.
pub fn is_overflow(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte == b'*')
}

/// Whether a cell stands for a missing value. The errors of a spreadsheet, such as #N/A, do.
pub fn is_gap(cell: &str) -> bool {
    cell.starts_with('#')
        || is_overflow(cell)
        || GAPS.iter().any(|gap| gap.eq_ignore_ascii_case(cell))
}

pub fn is_blank(line: &str) -> bool {
    line.chars()
        .all(|c| c.is_whitespace() || ",;|\"".contains(c))
}

/// Whether a text begins with an error of a spreadsheet, such as #N/A or #DIV/0!, or with its #### for a narrow column.
fn begins_with_error(text: &str) -> bool {
    let cell = text
        .split([',', ';', '\t', '|', '"'])
        .next()
        .unwrap_or_default();
    let word = cell.split(' ').next().unwrap_or_default();
    let is_marked =
        word.ends_with(['!', '?']) && !word.contains(char::is_lowercase) && word.len() > 2;
    let is_filler =
        cell.len() > 1 && cell.bytes().all(|byte| byte == b'#') && !is_blank(&text[cell.len()..]);
    text.starts_with('#') && (is_marked || is_filler || ["#N/A", "#NV"].contains(&word))
}

pub fn is_comment(line: &str) -> bool {
    let line = line.trim_start().trim_start_matches('"');
    (line.starts_with('#') && !begins_with_error(line)) || line.starts_with("//")
}

/// Whether a line is a [`STEP`].
pub fn is_step(line: &str) -> bool {
    line.trim_matches([' ', '\t', ',', ';', '"'])
        .eq_ignore_ascii_case(STEP)
}

/// The cells as one line between tabs, which a [`Splitter`] takes apart again.
pub fn joined<T: AsRef<str>>(cells: impl IntoIterator<Item = T>) -> String {
    let mut line = String::new();
    for cell in cells {
        let cell = cell.as_ref();
        if cell.contains(|c: char| c == '"' || c.is_control()) {
            line += &format!(
                "\"{}\"",
                cell.replace(char::is_control, " ").replace('"', "\"\"")
            );
        } else {
            line += cell;
        }
        line.push('\t');
    }
    line.pop();
    line
}

/// Splits lines at one delimiter, with the quoting rules of CSV.
pub struct Splitter {
    pub delimiter: u8,
    reader: csv_core::Reader,
}

impl Splitter {
    pub fn new(delimiter: u8) -> Self {
        Self {
            delimiter,
            reader: ReaderBuilder::new().delimiter(delimiter).build(),
        }
    }

    /// The cells, trimmed.
    pub fn split(&mut self, line: &str) -> Vec<String> {
        let clean = |cell: &str| {
            let cell = cell.trim();
            cell.strip_prefix('"')
                .and_then(|cell| cell.strip_suffix('"'))
                .unwrap_or(cell)
                .trim()
                .replace('\n', " ")
        };
        if self.delimiter == b' ' {
            // A unit in brackets stays with its name, and words in quotes stay together.
            let mut cells: Vec<String> = Vec::new();
            for word in line.split_whitespace() {
                match cells.last_mut() {
                    Some(name) if name.starts_with('"') => *name = clean(&format!("{name} {word}")),
                    Some(name) if word.starts_with(['(', '[']) && !name.ends_with([')', ']']) => {
                        *name += word
                    }
                    _ => cells.push(clean(word)),
                }
            }
            return cells;
        }
        let (mut rest, mut cells, mut buffer, mut length) =
            (line.as_bytes(), Vec::new(), vec![0; line.len() + 1], 0);
        self.reader.reset();
        loop {
            let (result, read, written) = self.reader.read_field(rest, &mut buffer[length..]);
            (rest, length) = (&rest[read..], length + written);
            match result {
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::Field { .. } => cells.push(clean(&String::from_utf8_lossy(
                    &buffer[..std::mem::take(&mut length)],
                ))),
                ReadFieldResult::OutputFull | ReadFieldResult::End => return cells,
            }
        }
    }
}

/// Watches that a file keeps to one decimal mark, so that a thousands separator is never taken for one.
#[derive(Default)]
pub struct Marks {
    /// The first cell with a point, and with a comma, each with its line.
    point: Option<(String, usize)>,
    comma: Option<(String, usize)>,
    /// Whether some mark cannot have been a thousands separator.
    is_decimal: bool,
}

impl Marks {
    /// Takes note of a cell that is a number, or says why it does not fit those before.
    pub fn see(&mut self, cell: &str, line: usize) -> Result<(), String> {
        let (first, mark) = if cell.contains(',') {
            (&mut self.comma, ',')
        } else {
            (&mut self.point, '.')
        };
        if cell.contains(mark) {
            self.is_decimal = self.is_decimal || !may_group_thousands(cell, mark);
            first.get_or_insert_with(|| (cell.into(), line));
        }
        let (Some((point, point_line)), Some((comma, comma_line))) = (&self.point, &self.comma)
        else {
            return Ok(());
        };
        Err(format!(
            "'{point}' in line {point_line} has a point and '{comma}' in line {comma_line} a comma; use one decimal mark and no thousands separators"
        ))
    }

    /// After the last cell: the first one whose mark could be read either way, with its line.
    /// A point is in doubt only between semicolons, which go with decimal commas.
    pub fn doubt(&self, delimiter: u8) -> Option<&(String, usize)> {
        self.comma
            .as_ref()
            .or(self.point.as_ref().filter(|_| delimiter == b';'))
            .filter(|_| !self.is_decimal)
    }
}
