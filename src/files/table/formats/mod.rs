//! Tells the format of a file from its content. Each format turns its tables into lines of cells, so
//! that one reader finds headers, units and gaps in all of them.

mod ansys;
mod mat;
mod sheet_size;
mod tydex;
mod unpacking;
mod workbook;

use std::fmt::Display;
use std::io::{BufRead, BufReader, Read};

use super::names::Names;
use super::source::Source;
use crate::error::{Error, Result, ensure};
use crate::files::text::{Lines, foreign, too_large};
use crate::observer::Observer;

/// A file, and what is wanted of it.
pub struct Request<'a> {
    /// What messages call it.
    pub name: &'a str,
    /// In bytes, if it is known.
    pub length: Option<u64>,
    /// The most bytes that the caller takes.
    pub limit: u64,
    pub names: &'a Names,
    pub sheet: Option<&'a str>,
    pub observer: &'a dyn Observer,
}

impl Request<'_> {
    fn error(&self, cause: impl Display) -> Error {
        Error::file(self.name, cause)
    }

    /// Refuses a file that is known to be larger than the `limit`.
    fn check_length(&self, limit: u64) -> Result<()> {
        ensure!(
            self.length.is_none_or(|length| length <= limit),
            too_large(self.name, limit)
        );
        Ok(())
    }

    /// All of a file whose format has this `limit`.
    fn bytes(&self, content: impl Read, limit: u64) -> Result<Vec<u8>> {
        let limit = limit.min(self.limit);
        self.check_length(limit)?;
        let mut bytes = Vec::new();
        content
            .take(limit + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| self.error(error))?;
        ensure!(bytes.len() as u64 <= limit, too_large(self.name, limit));
        Ok(bytes)
    }

    /// Those of the `sheets` that may be read: all, or the one that the user has named.
    fn select(&self, sheets: Vec<String>) -> Result<Vec<String>> {
        let Some(wanted) = self.sheet else {
            return Ok(sheets);
        };
        let exact = sheets.iter().find(|sheet| *sheet == wanted);
        let loose = sheets
            .iter()
            .find(|sheet| sheet.trim().to_lowercase() == wanted.trim().to_lowercase());
        match exact.or(loose) {
            Some(sheet) => Ok(vec![sheet.clone()]),
            None if sheets.is_empty() => Err(self.error(format_args!(
                "--sheet {wanted}: this file has no sheets to choose from"
            ))),
            None => Err(self.error(format_args!(
                "--sheet {wanted}: the file has only {}",
                super::listed(&sheets)
            ))),
        }
    }
}

/// The tables of a file.
pub fn open(content: Box<dyn Read>, request: &Request) -> Result<Vec<Source>> {
    let mut content = BufReader::new(content);
    let start = content.fill_buf().map_err(|error| request.error(error))?;
    if let Some(cause) = foreign::binary(start) {
        return Err(request.error(cause));
    }
    request.check_length(request.limit)?;
    if workbook::begins(start) {
        return workbook::read(&request.bytes(content, workbook::LARGEST)?, request);
    }
    if let Some(version) = mat::Version::of(start).map_err(|cause| request.error(cause))? {
        return mat::read(&request.bytes(content, mat::LARGEST)?, version, request);
    }
    let lines = Lines::new(request.name.into(), content, request.limit)?;
    let mut source = Source::text(lines, request.length);
    if tydex::begins(&mut source)? {
        return Ok(vec![tydex::read(source, request)?]);
    }
    request.select(Vec::new())?;
    if request.names.index("tau").is_some() && ansys::has_prony_table(&mut source)? {
        source = ansys::read(source, request)?;
    }
    Ok(vec![source])
}

/// Refuses a line above the rows that shows the text to be no plain table.
pub fn check_title(line: &str, source: &Source) -> Result<()> {
    match foreign::Kind::of(line) {
        _ if !source.is_text() => Ok(()),
        Some(kind) => Err(Error::file(source.name(), kind.refusal("a table"))),
        None if tydex::begins_channels(line) => Err(source.error(format_args!(
            "a TYDEX file must have its first section within the limit of {} lines, and before any line that begins with a number",
            tydex::LATEST_START
        ))),
        None => Ok(()),
    }
}

/// Hands each line of a text whose format has this `limit` to `take`, with its number. Its errors get the line.
fn for_each_line(
    source: &mut Source,
    request: &Request,
    limit: u64,
    mut take: impl FnMut(usize, &str) -> Result<()>,
) -> Result<()> {
    request.check_length(limit)?;
    let mut length = 0;
    while let Some(line) = source.read_line()? {
        length += line.len() as u64 + 1;
        ensure!(length <= limit, too_large(request.name, limit));
        take(source.number(), &line).map_err(|error| source.error(error))?;
    }
    Ok(())
}
