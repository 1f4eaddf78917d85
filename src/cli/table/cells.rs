//! From a line to its cells, and from a cell to its number.

use csv_core::{ReadFieldResult, ReaderBuilder};

/// The delimiters that are tried, in order of preference. The space stands for any run of blanks.
pub const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', b' '];

/// Splits lines at one delimiter, with the quoting rules of CSV.
pub struct Splitter {
    pub delimiter: u8,
    reader: csv_core::Reader,
}

impl Splitter {
    pub fn new(delimiter: u8) -> Self {
        Self { delimiter, reader: ReaderBuilder::new().delimiter(delimiter).build() }
    }

    /// The cells, trimmed.
    pub fn split(&mut self, line: &str) -> Vec<String> {
        let clean = |cell: &str| {
            let cell = cell.trim();
            cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).unwrap_or(cell).trim().to_owned()
        };
        if self.delimiter == b' ' {
            // A unit in brackets stays with its name.
            let mut cells: Vec<String> = Vec::new();
            for word in line.split_whitespace() {
                match cells.last_mut() {
                    Some(name) if word.starts_with(['(', '[']) && !name.ends_with([')', ']']) => *name += word,
                    _ => cells.push(clean(word)),
                }
            }
            return cells;
        }
        let (mut rest, mut cells, mut buffer, mut length) = (line.as_bytes(), Vec::new(), vec![0; line.len() + 1], 0);
        self.reader.reset();
        loop {
            let (result, read, written) = self.reader.read_field(rest, &mut buffer[length..]);
            (rest, length) = (&rest[read..], length + written);
            match result {
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::Field { .. } => {
                    cells.push(clean(&String::from_utf8_lossy(&buffer[..std::mem::take(&mut length)])))
                }
                ReadFieldResult::OutputFull | ReadFieldResult::End => return cells,
            }
        }
    }
}

/// The finite number in a cell, with either decimal mark.
pub fn number(cell: &str) -> Option<f64> {
    let parsed = cell.parse().or_else(|_| cell.replace(',', ".").replace('−', "-").replace(['d', 'D'], "e").parse());
    parsed.ok().filter(|number: &f64| number.is_finite())
}

/// Watches that a file keeps to one decimal mark, so that a thousands separator is never taken for one.
#[derive(Default)]
pub struct Marks {
    /// The first cell with a point, and with a comma, each with its line.
    point: Option<(String, usize)>,
    comma: Option<(String, usize)>,
    /// Whether some comma cannot have been a thousands separator.
    comma_is_decimal: bool,
}

impl Marks {
    /// Takes note of a cell that is a [`number`], or says why it does not fit those before.
    pub fn see(&mut self, cell: &str, line: usize, delimiter: u8) -> Result<(), String> {
        if let Some((whole, fraction)) = cell.trim_start_matches(['-', '+', '−']).split_once(',') {
            let may_be_thousands = (1..=3).contains(&whole.len())
                && !whole.starts_with('0')
                && fraction.len() == 3
                && fraction.bytes().all(|digit| digit.is_ascii_digit());
            self.comma_is_decimal |= delimiter == b';' || !may_be_thousands;
            self.comma.get_or_insert_with(|| (cell.into(), line));
        } else if cell.contains('.') {
            self.point.get_or_insert_with(|| (cell.into(), line));
        }
        let (Some((point, point_line)), Some((comma, comma_line))) = (&self.point, &self.comma) else { return Ok(()) };
        Err(format!(
            "'{point}' in line {point_line} has a point and '{comma}' in line {comma_line} a comma; use one decimal mark and no thousands separators"
        ))
    }

    /// After the last cell: the line of a comma that could be read either way, and the cause.
    pub fn doubt(&self) -> Option<(usize, String)> {
        let (cell, line) = self.comma.as_ref().filter(|_| !self.comma_is_decimal)?;
        Some((
            *line,
            format!(
                "the comma in '{cell}' may be a decimal mark or a thousands separator; use a decimal point and no separators"
            ),
        ))
    }
}
