//! The Prony series in commands of Ansys Mechanical APDL: `TB,PRONY,,,n,SHEAR`, and its `TBDATA`.

use std::collections::{BTreeMap, HashMap};

use super::{Request, for_each_line};
use crate::error::{Error, Result, bail, ensure};
use crate::files::number::number;
use crate::files::table::source::Source;

/// The largest file, in bytes.
const LARGEST: u64 = 16 << 20;
/// The table begins within so many lines.
const LATEST_START: usize = 100_000;
/// Commands that a long input has, and no table.
const COMMON_COMMANDS: [&str; 5] = ["/PREP7", "/BATCH", "NBLOCK", "MP", "MPDATA"];
/// What Ansys takes where a material gives none.
const DEFAULT_POISSON_RATIO: f64 = 0.3;

/// The commands of a line in capitals, each as its fields.
fn commands(line: &str) -> Vec<Vec<String>> {
    let code = line.split('!').next().unwrap_or_default().to_uppercase();
    if code.trim_start().starts_with("/COM") {
        return Vec::new();
    }
    let fields = |command: &str| {
        command
            .split(',')
            .map(|field| field.trim().into())
            .collect()
    };
    code.split('$').map(fields).collect()
}

fn field(fields: &[String], index: usize) -> &str {
    fields.get(index).map_or("", String::as_str)
}

fn is_prony_table(fields: &[String]) -> bool {
    field(fields, 0) == "TB" && field(fields, 1).starts_with("PRON")
}

/// Whether a text has such commands.
pub fn has_prony_table(source: &mut Source) -> Result<bool> {
    let mut length = 0;
    let mut has_commands = false;
    for index in 0.. {
        let Some(line) = source.peek(index)? else {
            return Ok(false);
        };
        if index == LATEST_START || length > LARGEST {
            break;
        }
        for fields in commands(line) {
            if is_prony_table(&fields) {
                return Ok(true);
            }
            has_commands |= COMMON_COMMANDS.contains(&field(&fields, 0));
        }
        length += line.len() as u64;
    }
    let cause = format_args!(
        "these Ansys commands have no TB,PRONY within the limit of {LATEST_START} lines and {} MiB",
        LARGEST >> 20
    );
    ensure!(!has_commands, Error::file(source.name(), cause));
    Ok(false)
}

/// The table for shear.
#[derive(Default)]
struct Series {
    line: usize,
    material: String,
    /// The number of terms, if it is stated.
    count: Option<f64>,
    /// Shares and times by turns, by their place from 1, each with its line.
    constants: BTreeMap<u32, (usize, f64)>,
}

#[derive(Default)]
struct Deck {
    parameters: HashMap<String, f64>,
    /// Elastic constants by material and label, each with its line and as written.
    properties: HashMap<(String, String), Vec<(usize, String)>>,
    /// The unit of stress, if it is stated.
    unit: &'static str,
    shear: Option<Series>,
    /// Whether `TBDATA` now belongs to the table for shear.
    is_open: bool,
    /// The lines of the tables that are not for shear.
    others: Vec<usize>,
}

impl Deck {
    fn value(&self, text: &str) -> Result<f64> {
        let value = number(text).or_else(|| self.parameters.get(text).copied());
        value.ok_or_else(|| {
            Error::invalid(format!(
                "'{text:.40}' is neither a number nor a parameter that was set to one"
            ))
        })
    }

    fn set(&mut self, name: &str, text: &str) {
        match self.value(text.trim()) {
            Ok(value) => self.parameters.insert(name.trim().into(), value),
            Err(_) => self.parameters.remove(name.trim()),
        };
    }

    fn material(&self, text: &str) -> String {
        self.value(if text.is_empty() { "1" } else { text })
            .map_or(text.into(), |number| number.to_string())
    }

    fn take(&mut self, line: usize, fields: &[String]) -> Result<()> {
        let field = |index: usize| field(fields, index);
        match field(0) {
            "TB" => {
                self.is_open = is_prony_table(fields) && field(5).starts_with("SHEA");
                if self.is_open {
                    ensure!(
                        self.shear.is_none(),
                        "a second Prony series for shear begins here; keep one"
                    );
                    self.shear = Some(Series {
                        line,
                        material: self.material(field(2)),
                        count: self.value(field(4)).ok(),
                        ..Series::default()
                    });
                } else if is_prony_table(fields) {
                    self.others.push(line);
                }
            }
            "TBDATA" | "TBDA" | "TBDAT" if self.is_open => self.take_data(line, fields)?,
            "TBTEMP" | "TBFIELD" if self.is_open => {
                ensure!(
                    self.shear
                        .as_ref()
                        .is_some_and(|series| series.constants.is_empty()),
                    "the series for a second temperature begins here; keep one"
                );
            }
            command @ ("MP" | "MPDATA") => {
                let values = fields.iter().skip(if command == "MP" { 3 } else { 4 });
                let values = values
                    .filter(|text| !text.is_empty())
                    .map(|text| (line, text.clone()));
                let key = (self.material(field(2)), field(1).into());
                self.properties.entry(key).or_default().extend(values);
            }
            "/UNITS" => {
                self.unit = match field(1) {
                    "SI" | "MKS" => "Pa",
                    "MPA" | "UMKS" => "MPa",
                    "CGS" => "dyn/cm2",
                    "BIN" => "psi",
                    _ => "",
                }
            }
            "*SET" => self.set(field(1), field(2)),
            command => {
                if let Some((name, text)) = command.split_once('=') {
                    self.set(name, text);
                }
            }
        }
        Ok(())
    }

    /// Without a place, the constants go on after the last.
    fn take_data(&mut self, line: usize, fields: &[String]) -> Result<()> {
        let last = self
            .shear
            .as_ref()
            .and_then(|series| series.constants.keys().next_back().copied());
        let start = match field(fields, 1) {
            "" => f64::from(last.unwrap_or_default()) + 1.0,
            text => self.value(text)?,
        };
        ensure!(
            (1.0..1e6).contains(&start) && start.fract() == 0.0,
            "TBDATA must begin with the place of its first constant"
        );
        for (place, text) in (start as u32..)
            .zip(fields.iter().skip(2))
            .filter(|(_, text)| !text.is_empty())
        {
            let value = self.value(text)?;
            self.shear
                .get_or_insert_default()
                .constants
                .insert(place, (line, value));
        }
        Ok(())
    }

    /// The constant of a material that has one of these `labels`, with its line.
    fn property(&self, material: &str, labels: &[&str]) -> Result<Option<(usize, f64)>> {
        let found = labels
            .iter()
            .find_map(|&label| self.properties.get(&(material.into(), label.into())));
        match found.map(Vec::as_slice) {
            None | Some([]) => Ok(None),
            Some([(line, text)]) => Ok(Some((*line, self.value(text)?))),
            Some(_) => bail!("{} has several values; keep one", labels[0]),
        }
    }

    /// The line that states G0, from the instantaneous Young's modulus and Poisson's ratio.
    fn instantaneous_modulus(&self, material: &str) -> Result<Option<(usize, String)>> {
        let Some((line, young)) = self.property(material, &["EX"])? else {
            return Ok(None);
        };
        let poisson = self
            .property(material, &["PRXY", "NUXY"])?
            .map_or(DEFAULT_POISSON_RATIO, |(_, ratio)| ratio);
        Ok(Some((
            line,
            format!("# G0 = {:e} {}", young / (2.0 * (1.0 + poisson)), self.unit),
        )))
    }
}

/// The series as a table of relaxation times and shares of the shear modulus.
pub fn read(mut source: Source, request: &Request) -> Result<Source> {
    let mut deck = Deck::default();
    for_each_line(&mut source, request, LARGEST, |line, text| {
        commands(text)
            .iter()
            .try_for_each(|fields| deck.take(line, fields))
    })?;
    let Some(series) = &deck.shear else {
        return Err(request
            .error("no TB,PRONY has the option SHEAR, and a bristle needs the series for shear"));
    };
    if let Some(&line) = deck.others.first() {
        request.observer.warn(
            &source
                .error_at(line, "this series is not for shear, and is not used")
                .to_string(),
        );
    }
    let constants: Vec<_> = series.constants.values().copied().collect();
    let has_holes = series
        .constants
        .keys()
        .next_back()
        .is_none_or(|&last| last as usize != constants.len());
    let terms = constants.len() / 2;
    ensure!(
        !has_holes
            && 2 * terms == constants.len()
            && series.count.is_none_or(|count| count == terms as f64),
        source.error_at(
            series.line,
            "TBDATA must give a share and a time for each term that this table states"
        )
    );
    let modulus = deck
        .instantaneous_modulus(&series.material)
        .map_err(|error| request.error(error))?;
    let mut lines = Vec::from_iter(modulus);
    lines.push((series.line, "relative_shear_modulus\ttau".into()));
    for term in constants.chunks(2) {
        let (line, share) = term[0];
        let (_, time) = term[1];
        lines.push((line, format!("{share:e}\t{time:e}")));
    }
    Ok(Source::listed(request.name.into(), "line", lines))
}
