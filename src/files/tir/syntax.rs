//! The syntax of a tyre property file: `[SECTIONS]`, `KEY = value` lines, tables, and comments after $ or !.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt::Display;

use super::keys::is_known;
use crate::error::{Error, ErrorKind, Result};
use crate::files::number::{may_group_thousands, number};
use crate::files::text::Lines;
use crate::files::text::foreign::Kind;
use crate::model::words::{folded, suggestion};

struct Entry {
    /// In capitals, as the format has it.
    name: String,
    section: String,
    value: String,
    line: usize,
    /// The line of a second entry with another value.
    rival: Option<usize>,
    used: Cell<bool>,
}

pub struct TirFile {
    name: String,
    /// By folded name. Those of the section of units begin with `unit`, since MASS is in two sections.
    entries: BTreeMap<String, Entry>,
    /// The sections whose names end in CURVE, each with its folded name and its rows of two numbers.
    curves: Vec<(String, Vec<[f64; 2]>)>,
}

impl TirFile {
    pub fn read(mut lines: Lines) -> Result<Self> {
        let (mut entries, mut section) = (BTreeMap::<String, Entry>::new(), String::new());
        let mut curves = Vec::<(String, Vec<[f64; 2]>)>::new();
        let mut kind = None;
        while let Some(line) = lines.read()? {
            kind = kind.or_else(|| Kind::of(&line));
            let line = line.split(['$', '!']).next().unwrap_or_default().trim();
            if let Some(name) = line.strip_prefix('[') {
                section = folded(name);
                curves.extend(
                    section
                        .ends_with("curve")
                        .then(|| (section.clone(), Vec::new())),
                );
            } else if let Some((name, value)) =
                line.split_once('=').filter(|_| !line.starts_with('#'))
            {
                let value = value
                    .trim()
                    .trim_matches(['\'', '"', '‘', '’', ';'])
                    .trim()
                    .to_owned();
                let key = if is_units(&section) {
                    format!("unit{}", folded(name))
                } else {
                    folded(name)
                };
                match entries.get_mut(&key) {
                    _ if value.is_empty() => {}
                    Some(first)
                        if first.value == value
                            || number(&value)
                                .is_some_and(|value| Some(value) == number(&first.value)) => {}
                    Some(first) => first.rival = first.rival.or(Some(lines.number())),
                    None => {
                        let (name, section) = (name.trim().to_uppercase(), section.clone());
                        entries.insert(
                            key,
                            Entry {
                                name,
                                section,
                                value,
                                line: lines.number(),
                                rival: None,
                                used: Cell::new(false),
                            },
                        );
                    }
                }
            } else if let Some((_, rows)) = curves.last_mut().filter(|_| {
                section.ends_with("curve") && !line.is_empty() && !line.starts_with(['{', '(', '#'])
            }) {
                match line
                    .split_whitespace()
                    .map(|word| number(word.trim_end_matches(',')))
                    .collect::<Vec<_>>()[..]
                {
                    [Some(x), Some(y)] => rows.push([x, y]),
                    _ => return Err(lines.error("expected two numbers of a curve")),
                }
            } else if lacks_equals(line, &section) {
                return Err(lines.error("expected KEY = value, or a comment after $ or !"));
            }
        }
        if let Some(kind) =
            kind.filter(|&kind| kind != Kind::MagicFormula && !entries.contains_key("fnomin"))
        {
            return Err(Error::file(
                lines.name(),
                kind.refusal("a Magic Formula file"),
            ));
        }
        Ok(Self {
            name: lines.name().into(),
            entries,
            curves,
        })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The rows of the first section with this name that has any.
    pub fn curve(&self, name: &str) -> &[[f64; 2]] {
        let found = self
            .curves
            .iter()
            .find(|(section, rows)| *section == folded(name) && !rows.is_empty());
        found.map_or(&[], |(_, rows)| rows)
    }

    fn entry(&self, key: &str) -> Result<Option<&Entry>> {
        let Some(entry) = self.entries.get(&folded(key)) else {
            return Ok(None);
        };
        entry.used.set(true);
        match entry.rival {
            Some(line) => Err(Error::new(
                ErrorKind::File,
                format!(
                    "{}, line {line}: {} has another value in line {}",
                    self.name, entry.name, entry.line
                ),
            )),
            None => Ok(Some(entry)),
        }
    }

    /// An error at the line of `key`.
    pub fn error(&self, key: &str, cause: impl Display) -> Error {
        match self.entries.get(&folded(key)) {
            Some(entry) => Error::new(
                ErrorKind::File,
                format!(
                    "{}, line {}: {} = {} {cause}",
                    self.name, entry.line, entry.name, entry.value
                ),
            ),
            None => Error::new(ErrorKind::File, format!("{}: {key} {cause}", self.name)),
        }
    }

    pub fn word(&self, key: &str) -> Result<Option<String>> {
        Ok(self.entry(key)?.map(|entry| folded(&entry.value)))
    }

    pub fn number(&self, key: &str) -> Result<Option<f64>> {
        let Some(entry) = self.entry(key)? else {
            return Ok(None);
        };
        let value =
            number(&entry.value).ok_or_else(|| self.error(key, "is not a finite number"))?;
        if may_group_thousands(&entry.value, ',')
            && self.entries.values().any(|other| {
                other.value.contains('.')
                    && number(&other.value).is_some()
                    && holds_coefficients(&other.section)
            })
        {
            return Err(self.error(key, "has a comma, where other numbers have a decimal point"));
        }
        Ok(Some(value))
    }

    pub fn required(&self, key: &str) -> Result<f64> {
        self.number(key)?.ok_or_else(|| {
            let is_near = |entry: &&Entry| {
                strsim::osa_distance(&entry.name, key) == 1
                    && !entry.used.get()
                    && !is_known(&entry.name)
            };
            match self.entries.values().find(is_near) {
                Some(entry) => Error::new(
                    ErrorKind::File,
                    format!(
                        "{}, line {}: {key} is missing; is {} misspelt?",
                        self.name, entry.line, entry.name
                    ),
                ),
                None => Error::new(
                    ErrorKind::File,
                    format!(
                        "{}: {key} is missing; the file must be PAC2002 or MF 5.x, 6.1 or 6.2",
                        self.name
                    ),
                ),
            }
        })
    }

    /// The names of the numbers other than zero.
    pub fn given(&self) -> impl Iterator<Item = &str> {
        let is_given = |entry: &&Entry| number(&entry.value).is_some_and(|value| value != 0.0);
        self.entries
            .values()
            .filter(is_given)
            .map(|entry| entry.name.as_str())
    }

    /// A warning for each key that is not known and is a coefficient, or is one slip away from a `wanted` key that is missing.
    pub fn unknown_keys(&self, wanted: &[String]) -> Vec<String> {
        let missing = || {
            wanted
                .iter()
                .map(String::as_str)
                .filter(|key| !self.entries.contains_key(&folded(key)))
        };
        let matters = |entry: &Entry| {
            holds_coefficients(&entry.section)
                || missing().any(|key| key.len() > 4 && strsim::osa_distance(&entry.name, key) == 1)
        };
        let unknown_keys = self
            .entries
            .values()
            .filter(|entry| !entry.used.get() && !is_known(&entry.name) && matters(entry));
        unknown_keys
            .map(|entry| {
                format!(
                    "{}, line {}: the key {} is not used{}",
                    self.name,
                    entry.line,
                    entry.name,
                    suggestion(&entry.name, missing())
                )
            })
            .collect()
    }
}

fn is_units(section: &str) -> bool {
    matches!(section, "units" | "unit")
}

/// Whether a line without = was meant as an entry. Elsewhere than among units and coefficients, titles and tables are usual.
fn lacks_equals(line: &str, section: &str) -> bool {
    let words: Vec<_> = line
        .split([' ', '\t', ':'])
        .filter(|word| !word.is_empty())
        .collect();
    let is_key_and_number = matches!(words[..], [key, value] if key.len() > 2
        && key.starts_with(char::is_alphabetic) && key == key.to_uppercase() && number(value).is_some());
    (is_key_and_number && !section.is_empty() && !section.ends_with("header"))
        || (holds_coefficients(section) || is_units(section))
            && line.starts_with(char::is_alphanumeric)
}

fn holds_coefficients(section: &str) -> bool {
    section.ends_with("coefficients")
}
