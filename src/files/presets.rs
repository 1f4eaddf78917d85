//! The parameter files that are built in.

use super::parameter_file::ParameterFile;
use crate::error::{Error, Result};
use crate::model::words::{folded, suggestion};

macro_rules! presets {
    ($($name:literal),+) => { &[$(($name, include_str!(concat!("../../presets/", $name, ".toml")))),+] };
}

/// Each name with its file.
const PRESETS: &[(&str, &str)] = presets![
    "frbd1_kv",
    "frbd2_gm",
    "frbd3_gm",
    "car",
    "roller",
    "sedan",
    "sedan_ring",
    "truck",
    "racing",
    "slick",
    "robot",
    "motorcycle"
];

impl ParameterFile {
    /// The names of the built-in files.
    pub fn preset_names() -> impl Iterator<Item = &'static str> {
        PRESETS.iter().map(|(name, _)| *name)
    }

    /// The text of a built-in file. Its first line is a comment that says what it is.
    ///
    /// # Errors
    /// There is none of this name.
    pub fn preset_text(name: &str) -> Result<&'static str> {
        let found = PRESETS
            .iter()
            .find(|(known, _)| folded(known) == folded(name));
        found.map(|(_, text)| *text).ok_or_else(|| {
            let names = Vec::from_iter(Self::preset_names()).join(", ");
            let hint = suggestion(name, Self::preset_names());
            Error::invalid(format!(
                "unknown preset '{name}': it must be one of {names}{hint}"
            ))
        })
    }

    /// A built-in file.
    ///
    /// # Errors
    /// There is none of this name.
    pub fn preset(name: &str) -> Result<Self> {
        Self::parse(name, Self::preset_text(name)?)
    }
}
