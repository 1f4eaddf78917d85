//! The envelope of saved states: a mark, the format version, the kind of content, the content, and
//! a CRC-32 of all that. Numbers are little-endian. `docs/files.md` has the layout.

mod nodes;
mod ring;
mod road;
mod tread;

use crate::error::{Error, ErrorKind, Result};
use crate::model::algebra::Vec2;
use crate::model::variable::Record;

const MARK: &[u8; 4] = b"FRBD";
/// Raise this with any change to what is saved, other than an addition at its end, or to the lattice that it refers to, and migrate the older ones.
const VERSION: u32 = 2;
const HEADER: usize = 12;

/// What a saved state holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    Contact = 1,
    Wheel = 2,
    ContactInstance = 3,
    WheelInstance = 4,
    #[cfg(feature = "fmu")]
    Fmu = 5,
}

/// A part of a state that may be missing. Sections come last, in this order, each behind its number.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Section {
    Rolling = 1,
    Motion = 2,
    Warnings = 3,
    Wear = 4,
    Heat = 5,
    Ring = 6,
}

pub(crate) struct Writer(Vec<u8>);

impl Writer {
    pub fn new(content: Content) -> Self {
        let mut writer = Self(MARK.to_vec());
        writer.count(VERSION as usize);
        writer.count(content as usize);
        writer
    }

    pub fn count(&mut self, count: usize) {
        self.0.extend((count as u32).to_le_bytes());
    }

    pub fn flag(&mut self, flag: bool) {
        self.count(flag.into());
    }

    pub fn numbers(&mut self, numbers: &[f64]) {
        self.0
            .extend(numbers.iter().flat_map(|number| number.to_le_bytes()));
    }

    pub fn pair(&mut self, pair: Vec2) {
        self.numbers(&[pair.x, pair.y]);
    }

    /// Each value goes with its reference, so that a later release can have more of them.
    pub fn record<T: Record>(&mut self, record: &T) {
        self.count(T::variables().count());
        for (variable, value) in record.entries() {
            self.count(variable.reference as usize);
            self.numbers(&[value]);
        }
    }

    /// Writes nothing if there are no `numbers`.
    pub fn section(&mut self, section: Section, numbers: &[f64]) {
        if !numbers.is_empty() {
            self.count(section as usize);
            self.numbers(numbers);
        }
    }

    pub fn nested(&mut self, bytes: &[u8]) {
        self.count(bytes.len());
        self.0.extend(bytes);
    }

    pub fn finish(mut self) -> Vec<u8> {
        self.count(crc32fast::hash(&self.0) as usize);
        self.0
    }
}

pub(crate) struct Reader<'a> {
    rest: &'a [u8],
    /// The format of the state.
    version: usize,
}

/// The refusal of a saved state.
pub(crate) fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::SavedState, format!("the saved state {cause}"))
}

impl<'a> Reader<'a> {
    /// Opens the envelope and has `parse` read all of its content.
    pub fn read<T>(
        bytes: &'a [u8],
        content: Content,
        parse: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let Some((body, checksum)) = bytes
            .split_last_chunk()
            .filter(|(body, _)| body.len() >= HEADER)
        else {
            return Err(damaged(format_args!(
                "is truncated: it has only {} bytes",
                bytes.len()
            )));
        };
        let mut reader = Self {
            rest: body
                .strip_prefix(MARK)
                .ok_or_else(|| damaged("was not written by frbd"))?,
            version: 0,
        };
        if crc32fast::hash(body) != u32::from_le_bytes(*checksum) {
            return Err(damaged(
                "is truncated or altered: its checksum does not match",
            ));
        }
        let version = reader.count()?;
        reader.version = version;
        if !(1..=VERSION as usize).contains(&version) {
            return Err(damaged(format_args!(
                "has format version {version}, and this release reads versions 1 to {VERSION}"
            )));
        }
        if reader.count()? != content as usize {
            return Err(damaged(
                "belongs to another component, or was saved through another interface",
            ));
        }
        match parse(&mut reader) {
            Ok(_) if !reader.rest.is_empty() => Err(damaged(
                "is longer than its content, or comes from a newer release",
            )),
            Err(error) if error.kind() != ErrorKind::SavedState => {
                Err(damaged(format_args!("is not valid: {error}")))
            }
            result => result,
        }
    }

    /// What a release has added to the content comes last, and an older state ends before it.
    pub fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    fn take<const N: usize>(&mut self) -> Result<[u8; N]> {
        let (first, rest) = self
            .rest
            .split_first_chunk()
            .ok_or_else(|| damaged("ends too early"))?;
        self.rest = rest;
        Ok(*first)
    }

    pub fn count(&mut self) -> Result<usize> {
        Ok(u32::from_le_bytes(self.take()?) as usize)
    }

    pub fn flag(&mut self) -> Result<bool> {
        Ok(self.count()? != 0)
    }

    /// A number no larger than `limit`.
    pub fn number(&mut self, limit: f64) -> Result<f64> {
        let number = f64::from_le_bytes(self.take()?);
        if number.abs() <= limit {
            Ok(number)
        } else {
            Err(damaged(format_args!(
                "holds the impossible value {number:e}"
            )))
        }
    }

    pub fn numbers<const N: usize>(&mut self, limit: f64) -> Result<[f64; N]> {
        let mut numbers = [0.0; N];
        for number in &mut numbers {
            *number = self.number(limit)?;
        }
        Ok(numbers)
    }

    pub fn pair(&mut self, limit: f64) -> Result<Vec2> {
        self.numbers(limit).map(Vec2::from)
    }

    pub fn record<T: Record>(&mut self) -> Result<T> {
        let mut record = T::default();
        for _ in 0..self.count()? {
            let (reference, value) = (self.count()? as u32, self.number(f64::MAX)?);
            let variable = T::variable(reference);
            variable
                .ok_or_else(|| {
                    damaged(format_args!(
                        "holds the unknown value reference {reference}"
                    ))
                })?
                .check(value)?;
            record.write(reference, value);
        }
        Ok(record)
    }

    /// The numbers of this `section`, if it comes next.
    pub fn section<const N: usize>(&mut self, section: Section) -> Result<Option<[f64; N]>> {
        let Some(rest) = self.rest.strip_prefix(&(section as u32).to_le_bytes()) else {
            return Ok(None);
        };
        self.rest = rest;
        self.numbers(1e100).map(Some)
    }

    pub fn nested(&mut self) -> Result<&'a [u8]> {
        let length = self.count()?;
        self.rest
            .split_off(..length)
            .ok_or_else(|| damaged("ends too early"))
    }
}
