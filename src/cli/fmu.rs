//! `frbd fmu`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use frbd::ParameterFile;
use frbd::package::{Archive, Binary, Distribution, distribution};

use super::output;
use super::parameters::SourceWithRoad;

/// The binary of the FMUs for this platform, from the build script.
const OWN_BINARY: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/fmu_binary"));

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: SourceWithRoad,
    /// The folder to write to
    #[arg(long, value_name = "DIR", default_value = "dist")]
    out: PathBuf,
    /// A folder of binaries for other platforms to add, named like x86_64-windows.dll
    /// [default: those of the release archive, if the program lies in one]
    #[arg(long, value_name = "DIR")]
    binaries: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    write_all(
        &arguments.source.read()?,
        &arguments.out,
        arguments.binaries.as_deref(),
    )
    .map(drop)
}

/// Writes both components in each edition.
pub fn write_all(
    file: &ParameterFile,
    out: &Path,
    more_binaries: Option<&Path>,
) -> Result<Vec<Archive>> {
    let released = std::env::current_exe()
        .ok()
        .and_then(|program| Some(program.parent()?.parent()?.join("lib/frbd")));
    let mut binaries = vec![Binary::for_this_platform(OWN_BINARY)];
    if let Some(folder) = more_binaries.or(released.as_deref().filter(|folder| folder.is_dir())) {
        binaries.extend(Binary::for_other_platforms(folder)?);
    }
    let Distribution {
        archives, left_out, ..
    } = distribution(file, &binaries)?;
    if let Some(caveat) = file.contact().ok().and_then(|p| p.rolling_caveat()) {
        output::warn(caveat);
    }
    for archive in &archives {
        let path = out.join(&archive.path);
        output::make_folder(path.parent().unwrap_or(out))?;
        output::write(Some(&path), &archive.bytes)?;
        output::tell(format_args!("wrote {}", path.display()));
    }
    for (paths, cause) in left_out {
        let names = Vec::from_iter(paths.iter().map(|path| path.display().to_string()));
        output::warn(format_args!(
            "{cause}; so these are left out: {}",
            names.join(", ")
        ));

        // It would pass for this tyre.
        for path in paths
            .iter()
            .map(|path| out.join(path))
            .filter(|path| path.is_file())
        {
            std::fs::remove_file(&path)
                .with_context(|| format!("cannot remove {}", path.display()))?;
            output::tell(format_args!(
                "removed {}, which an earlier run wrote",
                path.display()
            ));
        }
    }
    Ok(archives)
}
