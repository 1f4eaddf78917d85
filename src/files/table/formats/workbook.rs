//! Workbooks of Excel and of OpenDocument, through calamine.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx};

use super::unpacking::{self, MOST_CELLS, Zipped, check_size, damaged, too_many_cells};
use super::{Request, sheet_size};
use crate::error::Result;
use crate::files::number::number;
use crate::files::table::cells::{Marks, joined};
use crate::files::table::source::Source;

/// The largest file, in bytes.
pub const LARGEST: u64 = 64 << 20;

const ZIP: &[u8] = b"PK\x03\x04";
/// The shortest header of a part of a zip archive, in bytes.
const ZIP_HEADER: usize = 30;
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";

type Bytes<'a> = Cursor<&'a [u8]>;

/// Whether a file with this `start` is a workbook.
pub fn begins(start: &[u8]) -> bool {
    (start.starts_with(ZIP) && start.len() >= ZIP_HEADER) || start.starts_with(COMPOUND_FILE)
}

/// A time that a workbook keeps in `days`, without the noise of its last digits.
fn clock_time(days: f64) -> String {
    let resolution = if days < 1000.0 { 1.0 } else { 10.0 };
    let microseconds = ((days * 86_400e6 / resolution).round() * resolution) as i64;
    let seconds = microseconds / 1_000_000;
    format!(
        "{} days {}:{:02}:{:02}.{:06}",
        seconds / 86_400,
        seconds / 3600 % 24,
        seconds / 60 % 60,
        seconds % 60,
        microseconds % 1_000_000
    )
}

fn text(cell: Data) -> String {
    match cell {
        Data::Float(number) => format!("{number:?}"),
        Data::DateTime(time) => clock_time(time.as_f64()),
        other => other.to_string(),
    }
}

/// The cells that are not empty, sheet by sheet.
#[derive(Default)]
struct Cells {
    /// Those of the present sheet, each with its row and column from 0.
    filled: Vec<((u32, u32), String)>,
    /// The marks in its numbers that are kept as text.
    marks: Marks,
    /// Of all sheets so far.
    count: u64,
    bytes: u64,
}

impl Cells {
    fn add(&mut self, position: (u32, u32), cell: Data) -> Result<()> {
        if let Data::String(text) = &cell
            && !text.contains(',')
            && number(text).is_some()
        {
            // Points alone never clash.
            let _ = self.marks.see(text, position.0 as usize + 1);
        }
        let text = text(cell);
        if !text.is_empty() {
            self.bytes += text.len() as u64;
            self.filled.push((position, text));
        }
        check_size(self.count + self.filled.len() as u64, self.bytes)
    }

    /// The present sheet as a table.
    fn finish(&mut self, name: String) -> Result<Source> {
        let mut filled = std::mem::take(&mut self.filled);
        filled.sort_by_key(|(position, _)| *position);
        let columns = filled.iter().map(|((_, column), _)| *column as usize);
        let left = columns.clone().min().unwrap_or_default();
        let width = columns.max().unwrap_or_default() - left + 1;
        let mut lines = Vec::new();
        for row in filled.chunk_by(|(one, _), (other, _)| one.0 == other.0) {
            self.count += width as u64;
            check_size(self.count, self.bytes)?;
            let mut cells = vec![""; width];
            for ((_, column), text) in row {
                cells[*column as usize - left] = text;
            }
            let ((index, _), _) = row[0];
            lines.push((index as usize + 1, joined(cells)));
        }
        let mut source = Source::listed(name, "row", lines);
        source.doubt = std::mem::take(&mut self.marks).doubt(b';').map(|(cell, row)| {
            let cause = "is a text, and its point is taken as a decimal mark and not as a thousands separator";
            source.error_at(*row, format_args!("'{cell}' {cause}"))
        });
        Ok(source)
    }
}

/// The names of the sheets that may be read.
fn selected<'a>(book: &impl Reader<Bytes<'a>>, request: &Request) -> Result<Vec<String>> {
    let sheets = book.sheets_metadata().iter();
    let worksheets = sheets.filter(|sheet| sheet.typ == SheetType::WorkSheet);
    request.select(worksheets.map(|sheet| sheet.name.clone()).collect())
}

/// Those sheets, whose cells `collect` finds. One that the user has named does not count as hidden.
fn sheets<'a, R: Reader<Bytes<'a>>>(
    mut book: R,
    request: &Request,
    collect: fn(&mut R, &str, &mut Cells) -> Result<()>,
) -> Result<Vec<Source>> {
    let mut cells = Cells::default();
    let mut sources = Vec::new();
    for name in selected(&book, request)? {
        let mut source = collect(&mut book, &name, &mut cells)
            .and_then(|()| cells.finish(format!("{}, sheet '{name}'", request.name)))
            .map_err(|error| request.error(error))?;
        let mut all = book.sheets_metadata().iter();
        source.is_hidden = request.sheet.is_none()
            && all.any(|sheet| sheet.name == name && sheet.visible != SheetVisible::Visible);
        sources.push(source);
    }
    Ok(sources)
}

/// Collects a sheet that calamine holds whole.
fn from_range<'a, R: Reader<Bytes<'a>, Error: std::fmt::Display>>(
    book: &mut R,
    sheet: &str,
    cells: &mut Cells,
) -> Result<()> {
    let range = book.worksheet_range(sheet).map_err(damaged)?;
    let (top, left) = range.start().unwrap_or_default();
    range.used_cells().try_for_each(|(row, column, cell)| {
        cells.add((top + row as u32, left + column as u32), cell.clone())
    })
}

/// Collects a sheet cell by cell, so that two cells far apart cost no more than two side by side.
fn from_stream(book: &mut Xlsx<Bytes>, sheet: &str, cells: &mut Cells) -> Result<()> {
    let mut reader = book.worksheet_cells_reader(sheet).map_err(damaged)?;
    while let Some(cell) = reader.next_cell().map_err(damaged)? {
        cells.add(cell.get_position(), cell.get_value().clone().into())?;
    }
    Ok(())
}

fn open(bytes: &[u8], request: &Request) -> Result<Vec<Source>> {
    let content = Cursor::new(bytes);
    let refusal = |cause: &dyn std::fmt::Display| request.error(damaged(cause));
    if bytes.starts_with(COMPOUND_FILE) {
        let mut options = XlsOptions::default();
        options.max_cells = MOST_CELLS as usize;
        let book = Xls::new_with_options(content, options).map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => request.error(too_many_cells()),
            error => refusal(&error),
        })?;
        return sheets(book, request, from_range);
    }
    match unpacking::inspect(bytes).map_err(|error| request.error(error))? {
        Zipped::Xlsx => {
            let book = Xlsx::new(content).map_err(|error| refusal(&error))?;
            sheet_size::check(bytes, &selected(&book, request)?)
                .map_err(|error| request.error(error))?;
            sheets(book, request, from_stream)
        }
        Zipped::Ods => sheets(
            Ods::new(content).map_err(|error| refusal(&error))?,
            request,
            from_range,
        ),
    }
}

/// A table for each sheet.
pub fn read(bytes: &[u8], request: &Request) -> Result<Vec<Source>> {
    // calamine indexes by what the file says, and may panic on a damaged one.
    catch_unwind(AssertUnwindSafe(|| open(bytes, request)))
        .unwrap_or_else(|_| Err(request.error(damaged("it is damaged"))))
}
