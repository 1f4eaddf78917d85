//! Where a command gets its parameters, and `frbd preset`.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use frbd::{ParameterFile, Setup};

use super::output;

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
    /// What to call the tyre in a title.
    pub fn name(&self) -> String {
        let file = self.params.as_deref().and_then(|path| path.file_name());
        let file = file.map(|name| name.to_string_lossy().into());
        file.or(self.preset.clone())
            .unwrap_or("The default wheel".into())
    }

    pub fn read(&self) -> Result<ParameterFile> {
        match (&self.params, &self.preset) {
            (Some(file), _) => Ok(ParameterFile::read(file)?),
            (None, Some(name)) => Ok(ParameterFile::preset(name)?),
            (None, None) => Ok(ParameterFile::default()),
        }
    }
}

/// The same for commands that can put the wheel on a road.
#[derive(clap::Args)]
pub struct SourceWithRoad {
    #[command(flatten)]
    pub source: Source,
    /// An OpenCRG file for the wheel, in place of the parameter file's road_file
    #[arg(long, value_name = "FILE")]
    pub road: Option<PathBuf>,
}

impl SourceWithRoad {
    pub fn read(&self) -> Result<ParameterFile> {
        let mut file = self.source.read()?;
        if let Some(road) = &self.road {
            file.set_road_file(Some(road));
        }
        Ok(file)
    }

    /// The parameters for a run of this `setup`.
    pub fn read_for(&self, setup: Setup) -> Result<ParameterFile> {
        ensure!(
            self.road.is_none() || setup == Setup::Wheel,
            "--road needs the inputs of the wheel, such as position_x and position_z"
        );
        self.read()
    }

    /// The files that are named.
    pub fn files(&self) -> [Option<&Path>; 2] {
        [self.source.params.as_deref(), self.road.as_deref()]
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
    let line = |name: &str| {
        let first_line = ParameterFile::preset_text(name)?
            .lines()
            .next()
            .unwrap_or_default();
        anyhow::Ok(format!("{name:11}{}\n", first_line.trim_start_matches('#')))
    };
    let text: String = match &arguments.name {
        Some(name) => ParameterFile::preset_text(name)?.into(),
        None => ParameterFile::preset_names()
            .map(line)
            .collect::<Result<_>>()?,
    };
    output::write(arguments.out.as_deref(), text)
}
