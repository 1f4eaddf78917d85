//! FMU archives.

use std::borrow::Cow;
use std::env::consts::{ARCH, DLL_SUFFIX, OS};
use std::io::{Cursor, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use frbd::internal::RESOURCE;
use zip::write::SimpleFileOptions;

use super::{Content, Standard, description, page};

/// The binary for this platform, from the build script.
const OWN_BINARY: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/fmu_binary"));

const LICENCES: [(&str, &str); 2] =
    [("LICENSE-MIT", include_str!("../../LICENSE-MIT")), ("LICENSE-APACHE", include_str!("../../LICENSE-APACHE"))];

/// The shared library of the FMUs for one platform.
pub struct Binary {
    /// As FMI 3 names it, such as `x86_64-linux`.
    platform: String,
    suffix: String,
    bytes: Cow<'static, [u8]>,
}

impl Binary {
    pub fn own() -> Self {
        let platform = format!("{ARCH}-{}", if OS == "macos" { "darwin" } else { OS });
        Self { platform, suffix: DLL_SUFFIX.into(), bytes: OWN_BINARY.into() }
    }

    /// This platform's binary, then those in `folder` for others. Each is named like `x86_64-windows.dll`.
    pub fn with_those_in(folder: &Path) -> Result<Vec<Self>> {
        let mut binaries = vec![Self::own()];
        let entries = std::fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut files: Vec<_> = entries.with_context(|| folder.display().to_string())?;
        files.sort();
        for file in files {
            let name = file.file_name().unwrap_or_default().to_string_lossy();
            let (platform, suffix) = name.split_at(name.find('.').unwrap_or_default());
            let fits = [("-linux", ".so"), ("-windows", ".dll"), ("-darwin", ".dylib")]
                .iter()
                .any(|&(system, own)| platform.ends_with(system) && suffix == own);
            ensure!(fits, "{}: a binary must be named for its platform, like x86_64-windows.dll", file.display());
            if platform != binaries[0].platform {
                let bytes = std::fs::read(&file).with_context(|| file.display().to_string())?.into();
                binaries.push(Self { platform: platform.into(), suffix: suffix.into(), bytes });
            }
        }
        Ok(binaries)
    }

    /// Its place in an archive. FMI 2 names no processor, so there it goes by system and word size.
    pub fn path(&self, content: &Content, standard: Standard) -> String {
        let (processor, system) = self.platform.split_once('-').unwrap_or_default();
        let folder = match standard {
            Standard::Fmi2 => format!(
                "{}{}",
                if system == "windows" { "win" } else { system },
                if processor.ends_with("64") { 64 } else { 32 }
            ),
            Standard::Fmi3 => self.platform.clone(),
        };
        format!("binaries/{folder}/{}{}", content.model.identifier(), self.suffix)
    }
}

/// The bytes of an FMU, the same for the same content. The first of the `binaries` is this platform's.
pub fn fmu(content: &Content, standard: Standard, binaries: &[Binary]) -> Result<Vec<u8>> {
    let mut files: Vec<(String, Cow<[u8]>)> = vec![
        ("modelDescription.xml".into(), description::xml(content, standard)?.into()),
        ("documentation/index.html".into(), page::html(content).into_bytes().into()),
        (format!("resources/{RESOURCE}"), content.resource.as_bytes().into()),
    ];
    files.extend(LICENCES.map(|(name, text)| (format!("documentation/licenses/{name}"), text.as_bytes().into())));
    for (index, binary) in binaries.iter().enumerate() {
        let path = binary.path(content, standard);
        let is_named = standard == Standard::Fmi3 || index == 0 || binary.platform.starts_with("x86");
        if is_named && files.iter().all(|(other, _)| *other != path) {
            files.push((path, binary.bytes.as_ref().into()));
        }
    }
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in files {
        let mode = if path.starts_with("binaries") { 0o755 } else { 0o644 };
        archive.start_file(path, SimpleFileOptions::default().unix_permissions(mode))?;
        archive.write_all(&bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}
