//! Parameter files: flat TOML with the interface names.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::road::{ROAD_FILE, Road};
use super::setting::{Setting, key};
use super::text::Lines;
use super::text::foreign::Kind;
use crate::component::bench::Setup;
use crate::error::{Error, Result};
use crate::model::parameters::Parameters;
use crate::model::variable::{Record, Variable};
use crate::model::wheel::WheelParameters;
use crate::model::words::folded;

/// The largest parameter file, in bytes.
const LARGEST: u64 = 1 << 20;
/// The format that this release writes, and the newest that it reads. A file without the key has format 1.
pub(super) const FORMAT_VERSION: i64 = 1;

/// The values that a parameter file sets. One file serves both components: what it leaves out
/// keeps the component's own default, and the contact passes over the keys of the wheel.
#[derive(Clone, Debug, Default)]
pub struct ParameterFile {
    pub(super) name: String,
    pub(super) entries: Vec<Entry>,
    pub(super) road_file: Option<PathBuf>,
}

#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub variable: &'static Variable,
    pub value: f64,
    /// Where it was read, if it was.
    pub line: Option<usize>,
}

/// The value after the equals sign: TOML, or else the bare word or number that someone typed.
pub(super) fn setting(text: &str) -> Setting {
    let bare = || {
        text.split('#')
            .next()
            .unwrap_or_default()
            .trim()
            .trim_matches(['“', '”', '‘', '’'])
            .to_owned()
    };
    let table = toml::from_str::<BTreeMap<String, Setting>>(&format!("value = {text}"));
    table
        .ok()
        .and_then(|mut table| table.remove("value"))
        .unwrap_or_else(|| Setting::Word(bare()))
}

impl ParameterFile {
    /// Reads a file of up to 1 MiB in UTF-8, UTF-16 or Windows-1252. A relative `road_file` lies in its folder.
    ///
    /// # Errors
    /// The message gives the file, the line and the cause, and the nearest name for a misspelt key.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let mut file = Self::from_lines(Lines::open(path, LARGEST)?)?;
        if let Some(road_file) = file.road_file.take() {
            file.set_road_file(Some(&path.with_file_name("").join(road_file)));
        }
        Ok(file)
    }

    /// Reads the content of a file, which messages call `name`.
    ///
    /// # Errors
    /// As [`ParameterFile::read`].
    pub fn parse(name: &str, content: impl Into<Vec<u8>>) -> Result<Self> {
        Self::from_lines(Lines::new(
            name.into(),
            std::io::Cursor::new(content.into()),
            LARGEST,
        )?)
    }

    fn from_lines(mut lines: Lines) -> Result<Self> {
        let mut file = Self {
            name: lines.name().into(),
            ..Self::default()
        };
        while let Some(line) = lines.read()? {
            if let Err(error) = file.take(line.trim(), lines.number()) {
                let error = lines.error(error);
                let rest = std::iter::from_fn(|| lines.read().ok()?);
                let kind = std::iter::once(line)
                    .chain(rest)
                    .find_map(|line| Kind::of(&line));
                let refusal =
                    |kind: Kind| Error::file(&file.name, kind.refusal("a parameter file"));
                return Err(kind.map_or(error, refusal));
            }
        }
        Ok(file)
    }

    fn take(&mut self, line: &str, number: usize) -> Result<()> {
        if line.is_empty() || line.starts_with('#') {
            return Ok(());
        } else if line.starts_with('[') {
            return Err(Error::invalid(
                "a parameter file is flat and has no [tables]",
            ));
        }
        let Some((name, value)) = line.split_once('=').filter(|(name, _)| !name.contains('#'))
        else {
            return Err(Error::invalid(
                "expected name = value, or a comment after #",
            ));
        };
        let setting = setting(value.trim());
        if folded(name) == "formatversion" {
            return match setting {
                Setting::Count(1..=FORMAT_VERSION) => Ok(()),
                _ => Err(Error::invalid(format!(
                    "format_version = {setting}, and this release reads up to {FORMAT_VERSION}"
                ))),
            };
        }
        if folded(name) == folded(ROAD_FILE) {
            return match setting {
                _ if self.road_file.is_some() => Err(Error::invalid("road_file is set twice")),
                Setting::Word(path) => {
                    // The backslashes of a Windows path are meant as they are, and not as TOML's escapes.
                    let is_garbled = path.starts_with('"') || path.contains(char::is_control);
                    let path = value
                        .split('"')
                        .nth(1)
                        .filter(|_| is_garbled)
                        .unwrap_or(&path);
                    self.road_file = (!path.is_empty()).then(|| path.into());
                    Ok(())
                }
                _ => Err(Error::invalid(format!(
                    "road_file = {setting} is not allowed: it must be a path in quotes"
                ))),
            };
        }
        let variable = key(name.trim())?;
        if let Some(first) = self
            .entries
            .iter()
            .find(|entry| entry.variable == variable)
            .and_then(|entry| entry.line)
        {
            return Err(Error::invalid(format!(
                "{} is already set in line {first}",
                variable.name
            )));
        }
        self.entries.push(Entry {
            variable,
            value: setting.value(variable)?,
            line: Some(number),
        });
        Ok(())
    }

    /// Its `road_file`.
    pub fn road_file(&self) -> Option<&Path> {
        self.road_file.as_deref()
    }

    /// Sets or removes its `road_file`. The path is made absolute, so that the file can be written anywhere.
    pub fn set_road_file(&mut self, path: Option<&Path>) {
        self.road_file = path.map(|path| std::path::absolute(path).unwrap_or(path.into()));
    }

    /// Opens its `road_file`, for [`Wheel::on_road`](crate::Wheel::on_road).
    ///
    /// # Errors
    /// As [`Road::open`].
    pub fn road(&self) -> Result<Option<Road>> {
        self.road_file().map(Road::open).transpose()
    }

    /// The keys that it sets, in its order, with their values in SI units. `road_file` is not among them.
    pub fn values(&self) -> impl Iterator<Item = (&'static Variable, f64)> {
        self.entries
            .iter()
            .map(|entry| (entry.variable, entry.value))
    }

    fn apply<T: Record>(&self, validate: fn(&T) -> Result<()>) -> Result<T> {
        let mut record = T::default();
        self.values()
            .for_each(|(variable, value)| record.write(variable.reference, value));
        validate(&record).map_err(|error| {
            // The message begins with the key at fault, or names it next.
            let message = error.to_string();
            let place = |entry: &Entry| {
                Some((
                    format!(" {message}").find(&format!(" {} = ", entry.variable.name))?,
                    entry.line?,
                ))
            };
            match self.entries.iter().filter_map(place).min() {
                Some((_, line)) => error.at(format_args!("{}, line {line}", self.name)),
                None if self.name.is_empty() => error,
                None => error.at(&self.name),
            }
        })?;
        Ok(record)
    }

    /// The parameters of the contact.
    ///
    /// # Errors
    /// They do not go together; see [`Parameters::validate`].
    pub fn contact(&self) -> Result<Parameters> {
        self.apply(Parameters::validate)
    }

    /// The parameters of the wheel, whose contact has the defaults of this `setup`.
    pub(crate) fn for_setup(&self, setup: Setup) -> Result<WheelParameters> {
        if setup == Setup::Contact {
            Ok(WheelParameters {
                contact: self.contact()?,
                ..WheelParameters::default()
            })
        } else {
            self.wheel()
        }
    }

    /// The parameters of the wheel, without its [road](ParameterFile::road).
    ///
    /// # Errors
    /// They do not go together; see [`WheelParameters::validate`].
    pub fn wheel(&self) -> Result<WheelParameters> {
        self.apply(WheelParameters::validate)
    }
}
