//! `frbd fmu`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use frbd::ParameterFile;
use frbd::package::{Archive, Binary, Distribution, distribution, source_distribution};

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
    /// Also write FMUs whose only code is C99 to the folder source, with the tyre as one .c and one .h file
    #[arg(long = "source", id = "as_source")]
    as_source: bool,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let (file, out) = (arguments.source.read()?, &arguments.out);
    let source = arguments
        .as_source
        .then(|| source_distribution(&file))
        .transpose()?;
    write_all(&file, out, arguments.binaries.as_deref())?;
    match source {
        Some(source) => drop(write(source, out)?),
        None if out.join("source").is_dir() => output::warn(format_args!(
            "{} is from an earlier run; give --source to renew it",
            out.join("source").display()
        )),
        None => {}
    }
    Ok(())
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
    let all = distribution(file, &binaries)?;
    if let Some(caveat) = file.contact().ok().and_then(|p| p.rolling_caveat()) {
        output::warn(caveat);
    }
    write(all, out)
}

/// Writes what it has, and removes what it has left out. Returns the FMUs.
fn write(
    Distribution {
        archives,
        left_out,
        files,
        ..
    }: Distribution,
    out: &Path,
) -> Result<Vec<Archive>> {
    let fmus = archives
        .iter()
        .map(|archive| (&archive.path, &archive.bytes[..]));
    for (path, bytes) in fmus.chain(files.iter().map(|(path, text)| (path, text.as_bytes()))) {
        let path = out.join(path);
        output::make_folder(path.parent().unwrap_or(out))?;
        output::write(Some(&path), bytes)?;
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
