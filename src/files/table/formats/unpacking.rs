//! Measures a zipped workbook before it is unpacked, since a small one can stand for any amount of memory.

use std::io::{BufRead, BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::error::{Error, Result, ensure};

/// The most bytes in all parts of a workbook, and in the text of all its cells.
pub const MOST_UNPACKED: u64 = 256 << 20;
/// The most cells in the rectangles that the sheets fill.
pub const MOST_CELLS: u64 = 10_000_000;

/// The formats that are zip archives.
pub enum Zipped {
    Xlsx,
    Ods,
}

pub fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::invalid(format!(
        "this is not a workbook that can be read ({cause}); save it as .xlsx without a password, or as CSV"
    ))
}

pub fn too_many_cells() -> Error {
    Error::invalid(format!(
        "the workbook has more than the limit of {MOST_CELLS} cells; save the sheet as CSV"
    ))
}

/// Refuses a workbook with so many `cells`, or so many `bytes`.
#[inline]
pub fn check_size(cells: u64, bytes: u64) -> Result<()> {
    ensure!(cells <= MOST_CELLS, too_many_cells());
    ensure!(
        bytes <= MOST_UNPACKED,
        "the workbook unpacks to more than the limit of {} MiB; save the sheet as CSV",
        MOST_UNPACKED >> 20
    );
    Ok(())
}

/// The format of an archive that is within the limits.
pub fn inspect(bytes: &[u8]) -> Result<Zipped> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut total = 0u64;
    for index in 0..archive.len() {
        total = total.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
    }
    check_size(0, total)?;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let stated = part.size();
        let found =
            std::io::copy(&mut part.take(stated + 1), &mut std::io::sink()).map_err(damaged)?;
        ensure!(
            found == stated,
            damaged("a part has not the size that it states")
        );
    }
    let Ok(content) = archive.by_name("content.xml") else {
        return Ok(Zipped::Xlsx);
    };
    check_repeats(BufReader::new(content))?;
    Ok(Zipped::Ods)
}

/// The count in the attribute with this name, or 1.
fn repeats(element: &BytesStart, name: &str) -> u64 {
    let attribute = element.try_get_attribute(name).ok().flatten();
    attribute
        .and_then(|attribute| attribute.value.trim().parse::<u32>().ok())
        .map_or(1, Into::into)
}

/// OpenDocument writes equal cells, rows and spaces once, with their count. Empty ones at the end cost nothing.
fn check_repeats(content: impl BufRead) -> Result<()> {
    let mut reader = quick_xml::Reader::from_reader(content);
    let mut buffer = Vec::new();
    let mut sheet = Extent::default();
    let mut earlier_cells = 0;
    let mut bytes = 0u64;
    loop {
        buffer.clear();
        let length = match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Eof => return Ok(()),
            Event::Start(element) | Event::Empty(element) => match element.name().as_ref() {
                "table:table" => {
                    earlier_cells += std::mem::take(&mut sheet).filled_cells();
                    0
                }
                "table:table-row" => {
                    sheet.begin_row(repeats(&element, "table:number-rows-repeated"));
                    0
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    sheet.begin_cell(repeats(&element, "table:number-columns-repeated"));
                    let is_content =
                        |name: &str| name.starts_with("office:") || name == "table:formula";
                    let attributes = element.attributes().flatten();
                    let content = attributes.filter(|attribute| is_content(attribute.key.as_ref()));
                    content
                        .map(|attribute| attribute.value.len().max(1) as u64)
                        .sum()
                }
                "text:s" => repeats(&element, "text:c"),
                _ => 0,
            },
            Event::Text(text) => text.trim().len() as u64,
            _ => 0,
        };
        if length > 0 {
            sheet.fill();
            bytes = bytes.saturating_add(length.saturating_mul(sheet.copies()));
            check_size(sheet.filled_cells().saturating_add(earlier_cells), bytes)?;
        }
    }
}

/// How far a sheet reaches.
#[derive(Default)]
struct Extent {
    rows: u64,
    columns: u64,
    row_repeats: u64,
    cell_repeats: u64,
    filled_rows: u64,
    filled_columns: u64,
}

impl Extent {
    fn begin_row(&mut self, repeats: u64) {
        self.rows += repeats;
        self.row_repeats = repeats;
        self.columns = 0;
    }

    fn begin_cell(&mut self, repeats: u64) {
        self.columns += repeats;
        self.cell_repeats = repeats;
    }

    /// Notes that the latest cell is not empty.
    fn fill(&mut self) {
        self.filled_rows = self.rows;
        self.filled_columns = self.filled_columns.max(self.columns);
    }

    /// How many cells the latest stands for.
    fn copies(&self) -> u64 {
        self.row_repeats * self.cell_repeats
    }

    fn filled_cells(&self) -> u64 {
        self.filled_rows.saturating_mul(self.filled_columns)
    }
}
