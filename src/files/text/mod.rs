//! Text as people save it. Every reader gets its lines from here, so all of them take UTF-8 and
//! UTF-16 with or without a byte-order mark, Windows-1252, and any line ending.

pub(crate) mod foreign;

use std::fmt::Display;
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::error::{Error, ErrorKind, Result};

/// The longest line of any file, in bytes.
pub(super) const LONGEST_LINE: usize = 1 << 20;

/// The lines of a text, one at a time.
pub(crate) struct Lines {
    name: String,
    reader: Box<dyn BufRead>,
    bytes: Vec<u8>,
    number: usize,
    /// The bytes read so far.
    position: u64,
    limit: u64,
    after_return: bool,
}

pub(super) fn too_large(name: &str, limit: u64) -> Error {
    Error::new(
        ErrorKind::File,
        format!(
            "{name}: the file is larger than the limit of {} MiB",
            limit >> 20
        ),
    )
}

impl Lines {
    /// Opens a file of at most `limit` bytes.
    ///
    /// # Errors
    /// It cannot be opened, or is too large.
    pub fn open(path: &Path, limit: u64) -> Result<Self> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| Error::file(&name, error))?;
        let is_too_large = file.metadata().is_ok_and(|metadata| metadata.len() > limit);
        let lines = Self::new(name, file, limit)?;
        if is_too_large {
            return Err(too_large(&lines.name, limit));
        }
        Ok(lines)
    }

    /// Reads at most `limit` bytes from `source`, which messages call `name`.
    ///
    /// # Errors
    /// It cannot be read, or has a known binary format.
    pub fn new(name: String, source: impl Read + 'static, limit: u64) -> Result<Self> {
        let mut source = BufReader::new(source);
        let start = source
            .fill_buf()
            .map_err(|error| Error::file(&name, error))?;
        if let Some(cause) = foreign::binary(start) {
            return Err(Error::file(&name, cause));
        }
        let unmarked = match start {
            [1..=0x7f, 0, ..] => Some(UTF_16LE),
            [0, 1..=0x7f, ..] => Some(UTF_16BE),
            _ => None,
        };
        let decoder = DecodeReaderBytesBuilder::new()
            .encoding(unmarked)
            .utf8_passthru(true)
            .strip_bom(true)
            .build(source);
        let reader = Box::new(BufReader::with_capacity(1 << 16, decoder));
        Ok(Self {
            name,
            reader,
            bytes: Vec::new(),
            number: 0,
            position: 0,
            limit,
            after_return: false,
        })
    }

    /// What messages call the text.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of the line that was read last, from 1.
    pub fn number(&self) -> usize {
        self.number
    }

    /// The bytes of text that have been read, as UTF-8.
    #[cfg(feature = "tables")]
    pub fn position(&self) -> u64 {
        self.position
    }

    /// An error at the line that was read last.
    pub fn error(&self, cause: impl Display) -> Error {
        Error::new(
            ErrorKind::File,
            format!("{}, line {}: {cause}", self.name, self.number),
        )
    }

    /// The next line without its ending, or nothing after the last.
    ///
    /// # Errors
    /// The text cannot be read, is not text, or is beyond its limits.
    pub fn read(&mut self) -> Result<Option<String>> {
        self.bytes.clear();
        self.number += 1;
        loop {
            let buffer = match self.reader.fill_buf() {
                Ok(buffer) => buffer,
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(self.error(error)),
            };
            if buffer.is_empty() && self.bytes.is_empty() {
                self.number -= 1;
                return Ok(None);
            }
            let skip = usize::from(
                std::mem::take(&mut self.after_return) && buffer.first() == Some(&b'\n'),
            );
            let ending = buffer[skip..]
                .iter()
                .position(|byte| matches!(byte, b'\n' | b'\r'))
                .map(|at| at + skip);
            self.bytes
                .extend(&buffer[skip..ending.unwrap_or(buffer.len())]);
            self.after_return = ending.is_some_and(|at| buffer[at] == b'\r');
            let (used, done) = (
                ending.map_or(buffer.len(), |at| at + 1),
                ending.is_some() || buffer.is_empty(),
            );
            self.reader.consume(used);
            self.position += used as u64;
            if self.bytes.contains(&0) {
                return Err(self.error("this is not a text file"));
            } else if self.bytes.len() > LONGEST_LINE {
                return Err(self.error("the line is longer than the limit of 1 MiB"));
            } else if self.position > self.limit {
                return Err(too_large(&self.name, self.limit));
            } else if done {
                break;
            }
        }
        let line = match std::str::from_utf8(&self.bytes) {
            Ok(line) => line.into(),
            Err(_) => WINDOWS_1252.decode_without_bom_handling(&self.bytes).0,
        };

        // Joined files have marks inside, and DOS ends a file with a control character.
        Ok(Some(
            line.trim_start_matches('\u{feff}')
                .trim_end_matches('\u{1a}')
                .to_owned(),
        ))
    }
}
