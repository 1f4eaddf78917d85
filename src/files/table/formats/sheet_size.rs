//! Counts the cells of an .xlsx sheet in one quick pass over its text, without keeping any.

use std::collections::HashMap;
use std::io::{BufRead, Read};

use quick_xml::events::{BytesStart, Event};

use super::unpacking::{check_size, damaged};
use crate::error::Result;

/// The rectangle that the values of a sheet fill, without its empty rows.
#[derive(Default)]
struct Rectangle {
    rows: u64,
    /// The first and the last column that have a value.
    columns: Option<(u64, u64)>,
    /// That of the present cell, from 1.
    column: u64,
    is_row_counted: bool,
}

/// The column of a cell whose tag has these `attributes`, if they give it: 28 for `r="AB7"`.
fn column(attributes: &[u8]) -> Option<u64> {
    let at = attributes.windows(3).position(|part| part == b" r=")?;
    let letters = attributes.get(at + 4..)?.iter().take(4);
    let letters = letters.take_while(|byte| byte.is_ascii_uppercase());
    Some(letters.fold(0, |column, letter| 26 * column + u64::from(letter - b'@')))
}

impl Rectangle {
    /// Takes a tag without its `<`, with the text up to and with the next `<`.
    fn take(&mut self, piece: &[u8]) {
        let is_end = |byte: &u8| matches!(byte, b'>' | b'/' | ..=b' ');
        let (name, rest) = piece.split_at(piece.iter().position(is_end).unwrap_or_default());
        match name {
            b"row" | [.., b':', b'r', b'o', b'w'] => {
                (self.column, self.is_row_counted) = (0, false)
            }
            b"c" | [.., b':', b'c'] => self.column = column(rest).unwrap_or(self.column + 1),
            [b'v' | b't'] | [.., b':', b'v' | b't'] if !rest.ends_with(b"><") => {
                let (first, last) = self.columns.unwrap_or((self.column, self.column));
                self.columns = Some((first.min(self.column), last.max(self.column)));
                self.rows += u64::from(!std::mem::replace(&mut self.is_row_counted, true));
            }
            _ => {}
        }
    }

    fn cells(&self) -> u64 {
        self.columns
            .map_or(0, |(first, last)| self.rows * (last - first + 1))
    }
}

/// The cells of a sheet and the `earlier` ones together. It stops as soon as they are past the limit.
fn count(mut sheet: impl BufRead, earlier: u64) -> Result<u64> {
    let mut rectangle = Rectangle::default();
    let mut piece = Vec::new();
    while sheet.read_until(b'<', &mut piece).map_err(damaged)? > 0 {
        rectangle.take(&piece);
        check_size(earlier + rectangle.cells(), 0)?;
        piece.clear();
    }
    Ok(earlier + rectangle.cells())
}

/// For each element of an XML text that has both attributes, the one of the name `value` by that of the name `key`.
fn pairs(text: impl Read, key: &str, value: &str) -> HashMap<String, String> {
    let attribute = |element: &BytesStart, name: &str| {
        let mut attributes = element.attributes().flatten();
        let found = attributes.find(|found| found.key.as_ref().rsplit(':').next() == Some(name))?;
        Some(quick_xml::escape::unescape(&found.value).ok()?.into_owned())
    };
    let mut reader = quick_xml::Reader::from_reader(std::io::BufReader::new(text));
    let (mut pairs, mut buffer) = (HashMap::new(), Vec::new());
    loop {
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(element) | Event::Empty(element)) => {
                pairs.extend(attribute(&element, key).zip(attribute(&element, value)));
            }
            Ok(Event::Eof) | Err(_) => return pairs,
            Ok(_) => {}
        }
        buffer.clear();
    }
}

/// Refuses a workbook whose `sheets` have too many cells. One that lies in an unusual place is counted as it is read.
pub fn check(bytes: &[u8], sheets: &[String]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(bytes)).map_err(damaged)?;
    let mut index = |part: &str, key: &str, value: &str| {
        let text = archive.by_name(part);
        text.map(|text| pairs(text, key, value)).unwrap_or_default()
    };
    let ids = index("xl/workbook.xml", "name", "id");
    let targets = index("xl/_rels/workbook.xml.rels", "Id", "Target");
    let mut cells = 0;
    for target in sheets.iter().filter_map(|name| targets.get(ids.get(name)?)) {
        let part = target.strip_prefix('/');
        if let Ok(text) = archive.by_name(&part.map_or(format!("xl/{target}"), Into::into)) {
            cells = count(std::io::BufReader::with_capacity(1 << 16, text), cells)?;
        }
    }
    Ok(())
}
