//! Where a command gets its parameters, and how it writes them.

use std::path::PathBuf;

use anyhow::{Result, anyhow};
use frbd::internal::{FORMAT_VERSION, Setting, folded, suggestion};
use frbd::{ParameterFile, Parameters, Variable, WheelParameters};

use super::output;

macro_rules! presets {
    ($($name:literal),+) => { [$(($name, include_str!(concat!("../../presets/", $name, ".toml")))),+] };
}

/// Each name with its file, whose first line says what it is.
const PRESETS: [(&str, &str); 5] = presets!["frbd1_kv", "frbd2_gm", "frbd3_gm", "car", "roller"];

fn preset_text(name: &str) -> Result<&'static str> {
    let names = PRESETS.map(|(name, _)| name);
    let found = PRESETS.iter().find(|(known, _)| folded(known) == folded(name));
    found.map(|(_, text)| *text).ok_or_else(|| {
        anyhow!("unknown preset '{name}': it must be one of {}{}", names.join(", "), suggestion(name, names))
    })
}

pub fn preset(name: &str) -> Result<ParameterFile> {
    Ok(ParameterFile::parse(name, preset_text(name)?)?)
}

#[derive(clap::Args)]
pub struct Source {
    /// A parameter file; what it leaves out keeps its default
    #[arg(long, value_name = "FILE")]
    pub params: Option<PathBuf>,
    /// A built-in parameter file; `frbd preset` lists them
    #[arg(long, value_name = "NAME", conflicts_with = "params")]
    preset: Option<String>,
}

impl Source {
    pub fn read(&self) -> Result<ParameterFile> {
        match (&self.params, &self.preset) {
            (Some(file), _) => Ok(ParameterFile::read(file)?),
            (None, Some(name)) => preset(name),
            (None, None) => Ok(ParameterFile::default()),
        }
    }
}

#[derive(clap::Args)]
pub struct PresetArguments {
    /// The preset to print
    name: Option<String>,
    /// Write to this file, not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub fn show_preset(arguments: &PresetArguments) -> Result<()> {
    let line = |(name, text): (&str, &str)| {
        format!("{name:10}{}\n", text.lines().next().unwrap_or_default().trim_start_matches('#'))
    };
    let text = match &arguments.name {
        Some(name) => preset_text(name)?.into(),
        None => PRESETS.map(line).concat(),
    };
    output::write(arguments.out.as_deref(), text)
}

/// The branch that a key such as `tau2_x` belongs to.
fn branch_of(variable: &Variable) -> Option<usize> {
    let digit = variable.name.trim_start_matches(char::is_alphabetic).chars().next()?;
    digit.to_digit(10).map(|digit| digit as usize)
}

/// A parameter file in the making.
pub struct Document {
    values: Vec<(&'static Variable, f64)>,
}

impl Document {
    /// A file with the keys of `base`.
    pub fn new(base: &ParameterFile) -> Self {
        Self { values: base.values().collect() }
    }

    pub fn set(&mut self, values: impl IntoIterator<Item = (&'static Variable, f64)>) {
        for (variable, value) in values {
            self.values.retain(|(other, _)| other.reference != variable.reference);
            self.values.push((variable, value));
        }
    }

    /// Replaces the whole bristle by that of `p`.
    pub fn set_bristle(&mut self, p: &Parameters) {
        self.values.retain(|(variable, _)| branch_of(variable).is_none());
        self.set(p.values().filter(|&(variable, value)| match branch_of(variable) {
            Some(branch) => branch <= p.n && value != 0.0,
            None => matches!(variable.name, "rheology" | "n"),
        }));
    }

    /// Adds the keys of `p` in which the defaults of the two components differ, so that the wheel
    /// gets the same patch. What acts only near standstill stays with each component.
    pub fn pin(&mut self, p: &Parameters) {
        let (contact, wheel) = (Parameters::default(), WheelParameters::default().contact);
        let differs = contact.values().zip(wheel.values()).map(|(contact, wheel)| contact != wheel);
        let is_used = |variable: &Variable| {
            branch_of(variable).is_none_or(|branch| branch <= p.n)
                && !matches!(variable.name, "sticking" | "low_speed_damping")
        };
        self.set(
            p.values()
                .zip(differs)
                .filter(|((variable, _), differs)| *differs && is_used(variable))
                .map(|(entry, _)| entry),
        );
    }

    /// The text, under these lines of comment. It is checked to read back.
    pub fn text(mut self, comments: &[String]) -> Result<String> {
        self.values.sort_by_key(|(variable, _)| variable.reference);
        let mut text: String =
            comments.iter().flat_map(|comment| comment.split(['\n', '\r'])).map(|line| format!("# {line}\n")).collect();
        text += &format!("\nformat_version = {FORMAT_VERSION}\n");
        let mut group = None;
        for (variable, value) in self.values {
            if group.replace(variable.reference / 1000) != Some(variable.reference / 1000) {
                text += "\n";
            }
            let unit = if matches!(variable.unit, "" | "1") { String::new() } else { format!(" ({})", variable.unit) };
            text += &format!(
                "{:34} # {}{unit}\n",
                format!("{} = {}", variable.name, Setting::new(variable, value)),
                variable.description
            );
        }
        let file = ParameterFile::parse("the result", text.as_str())?;
        file.contact().and(file.wheel())?;
        Ok(text)
    }
}
