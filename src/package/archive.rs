//! FMU archives.

use std::borrow::Cow;
use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

use super::binary::Binary;
use super::{Archive, Content, Edition, Standard, description, page};
use crate::error::{Error, Result};
use crate::ffi::start_values::RESOURCE;
use crate::files::road::sources;

const LICENCES: [(&str, &str); 3] = [
    ("license.txt", include_str!("../../licenses/fmu.txt")),
    ("LICENSE-MIT", include_str!("../../LICENSE-MIT")),
    ("LICENSE-APACHE", include_str!("../../LICENSE-APACHE")),
];

const DEPENDENCIES: &str = "This FMU needs no tool and no file outside itself. Its binaries load these system libraries:\n\n";

const ICON: &[u8] = include_bytes!("icon.png");
/// FMI 3 shows an icon only where this file gives its place.
const ICON_PLACE: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<fmiTerminalsAndIcons fmiVersion="3.0">
  <GraphicalRepresentation>
    <Icon x1="-100" y1="-100" x2="100" y2="100"/>
  </GraphicalRepresentation>
</fmiTerminalsAndIcons>
"#;

/// An FMU, whose bytes are the same for the same content.
pub(super) fn pack(content: &Content, edition: Edition, binaries: &[Binary]) -> Result<Archive> {
    let path = edition.path(content.model);
    let bytes =
        bytes(content, edition, binaries).map_err(|error| Error::file(path.display(), error))?;
    let first =
        |binary: &Binary| binary_path(content, binary, &binary.folders(edition.standard, false)[0]);
    let binary = binaries.first().map(first).unwrap_or_default();
    Ok(Archive {
        path,
        bytes,
        guid: content.guid.clone(),
        binary,
    })
}

fn binary_path(content: &Content, binary: &Binary, folder: &str) -> String {
    format!(
        "binaries/{folder}/{}{}",
        content.model.identifier(),
        binary.suffix
    )
}

fn bytes(content: &Content, edition: Edition, binaries: &[Binary]) -> std::io::Result<Vec<u8>> {
    let dependencies = DEPENDENCIES.to_owned()
        + &binaries
            .iter()
            .map(Binary::dependencies)
            .collect::<String>();
    let mut files: Vec<(String, Cow<[u8]>)> = vec![
        (
            "modelDescription.xml".into(),
            description::xml(content, edition)?.into(),
        ),
        (
            "documentation/index.html".into(),
            page::html(content).into_bytes().into(),
        ),
    ];
    let is_source = !content.sources.is_empty();
    if is_source {
        files.extend(
            (content.sources.iter())
                .map(|(name, text)| (format!("sources/{name}"), text.as_bytes().into())),
        );
    } else {
        files.push((
            "documentation/externalDependencies.txt".into(),
            dependencies.into_bytes().into(),
        ));
        files.push((
            format!("resources/{RESOURCE}"),
            content.resource.as_bytes().into(),
        ));
    }
    let road = content.road.iter().enumerate();
    files.extend(
        road.map(|(index, bytes)| (format!("resources/{}", sources::name(index)), bytes.into())),
    );
    // The first is that of the crates in a binary.
    files.extend(LICENCES.iter().skip(is_source.into()).map(|(name, text)| {
        (
            format!("documentation/licenses/{name}"),
            text.as_bytes().into(),
        )
    }));
    match edition.standard {
        Standard::Fmi2 => files.push(("model.png".into(), ICON.into())),
        Standard::Fmi3 => {
            files.push(("terminalsAndIcons/icon.png".into(), ICON.into()));
            files.push((
                "terminalsAndIcons/terminalsAndIcons.xml".into(),
                ICON_PLACE.as_bytes().into(),
            ));
        }
    }
    for binary in binaries {
        for folder in binary.folders(edition.standard, binaries.len() == 1) {
            files.push((
                binary_path(content, binary, &folder),
                binary.bytes.as_slice().into(),
            ));
        }
    }
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in files {
        let mode = if path.starts_with("binaries") {
            0o755
        } else {
            0o644
        };
        archive.start_file(path, SimpleFileOptions::default().unix_permissions(mode))?;
        archive.write_all(&bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}
