//! The files of an OpenCRG road, read and checked before the `opencrg` crate parses them.
//!
//! That crate trusts the sizes in a header, reads garbled data as heights, and refuses closed tracks. So the
//! header is scanned here first, and what the crate would misread is respelt. Included files get plain names,
//! with which they can be packed into an FMU.

mod header;
mod text_data;

use std::io::Read;
use std::path::{Path, PathBuf};

use self::header::{Header, USUAL_FORMAT};
use crate::error::{Error, Result};

/// The most bytes in all files of a road.
pub(super) const LARGEST: u64 = 512 << 20;
const MOST_FILES: usize = 16;
/// Data are stored in records of this many bytes.
pub(super) const RECORD: usize = 80;

/// The name of the `index`th file of a road, the first being the one that includes the others.
pub(crate) fn name(index: usize) -> String {
    if index == 0 {
        "road.crg".into()
    } else {
        format!("road_{index}.crg")
    }
}

#[derive(Default)]
pub(crate) struct Sources {
    /// Each under its [`name`].
    pub files: Vec<Vec<u8>>,
    /// The file and the byte at which each REFLINE_CONTINUATION = 1 begins.
    pub(super) closings: Vec<(usize, usize)>,
    header: Header,
    bytes_read: u64,
    /// The files that are being read, each of which includes the next.
    open: Vec<PathBuf>,
}

pub(crate) fn read(path: &Path) -> Result<Sources> {
    let mut sources = Sources::default();
    sources.add(path)?;
    Ok(sources)
}

/// The lines of `bytes`, each with its ending.
fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut rest = bytes;
    std::iter::from_fn(move || {
        let end = rest.iter().position(|byte| matches!(byte, b'\r' | b'\n'));
        let length = end.map_or(rest.len(), |end| {
            end + if rest[end..].starts_with(b"\r\n") {
                2
            } else {
                1
            }
        });
        rest.split_off(..length).filter(|line| !line.is_empty())
    })
}

/// The path that an including file in `folder` means by `name`, where $NAME stands for that environment variable.
fn included_path(folder: &Path, name: &str) -> std::result::Result<PathBuf, String> {
    let part = |part: &str| match part.split_once('$') {
        Some((before, variable)) => std::env::var(variable)
            .map(|value| format!("{before}{value}"))
            .map_err(|_| {
                format!("it includes {name}, and the environment variable {variable} is not set")
            }),
        None => Ok(part.into()),
    };
    Ok(folder.join(
        name.split('/')
            .map(part)
            .collect::<std::result::Result<Vec<_>, _>>()?
            .join("/"),
    ))
}

/// Why a file is refused that has another known format, if it has.
#[cfg(feature = "files")]
fn other_format(bytes: &[u8]) -> Option<String> {
    use crate::files::text::foreign::{Kind, binary};
    let start = &bytes[..bytes.len().min(1 << 16)];
    let kind = || {
        // The comment of a road may quote the file that it was made from.
        let lines = lines(start).map(String::from_utf8_lossy);
        let mut lines = lines.take_while(|line| !line.to_uppercase().starts_with("$CT"));
        lines.find_map(|line| Kind::of(&line))
    };
    binary(start).map(Into::into).or_else(|| {
        let kind = kind().filter(|&kind| kind != Kind::OpenCrg)?;
        Some(kind.refusal("an OpenCRG road"))
    })
}

impl Sources {
    /// The number of cross sections that the header promises, if it does.
    pub(super) fn cross_sections(&self) -> Option<f64> {
        self.header.cross_sections()
    }

    fn load(&mut self, path: &Path) -> std::io::Result<Vec<u8>> {
        let refuse = |cause: String| Err(std::io::Error::other(cause));
        let (metadata, real) = (path.metadata()?, path.canonicalize()?);
        self.bytes_read = self.bytes_read.saturating_add(metadata.len());
        if self.open.contains(&real) {
            return refuse("it includes itself".into());
        } else if !metadata.is_file() {
            return refuse("it is not a file".into());
        } else if self.bytes_read > LARGEST {
            return refuse(format!(
                "the road is larger than the limit of {} MiB",
                LARGEST >> 20
            ));
        } else if self.files.len() == MOST_FILES {
            return refuse(format!(
                "the road has more than the limit of {MOST_FILES} files"
            ));
        }
        self.open.push(real);
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(metadata.len() as usize)?;
        std::fs::File::open(path)?
            .take(metadata.len())
            .read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// Adds a file, and then those that it includes.
    fn add(&mut self, path: &Path) -> Result<()> {
        let damaged = |cause: String| Error::file(path.display(), cause);
        let mut bytes = self
            .load(path)
            .map_err(|error| Error::file(path.display(), error))?;
        let index = self.files.len();
        self.files.push(Vec::new());
        #[cfg(feature = "files")]
        if let Some(cause) = other_format(&bytes) {
            return Err(damaged(cause));
        }
        if bytes.starts_with(b"\xef\xbb\xbf") {
            bytes.drain(..3);
        } else if bytes.iter().take(8).any(|&byte| byte == 0) {
            return Err(damaged(
                "it is not OpenCRG, or has been saved as UTF-16".into(),
            ));
        }

        // The header is copied line by line, with the names of included files replaced.
        let (mut header, mut length) = (Vec::new(), 0);
        let (mut section, mut included) = (String::new(), String::new());
        let mut has_data = false;
        for raw in lines(&bytes) {
            length += raw.len();
            let line = String::from_utf8_lossy(&raw[..raw.len().min(1 << 12)]);
            let content = line.split('!').next().unwrap_or_default().trim();
            let lower = content.to_ascii_lowercase();
            let mut respelt = None;
            let is_verbatim = section.starts_with("$ct") || section.starts_with("$road_crg_file");
            if line.starts_with('$') || (content.starts_with('$') && !is_verbatim) {
                if !included.is_empty() {
                    header.extend(format!("{}\n", name(self.files.len())).bytes());
                    self.add(
                        &included_path(
                            path.parent().unwrap_or(path),
                            &std::mem::take(&mut included),
                        )
                        .map_err(damaged)?,
                    )?;
                }
                has_data = section.is_empty() && content.starts_with("$$$$");
                section = if section.is_empty() && content != "$" {
                    lower
                } else {
                    String::new()
                };
            } else if content.starts_with('*') {
            } else if section.starts_with("$road_crg_file") {
                included += content.split(' ').next().unwrap_or_default();
                continue;
            } else if section.starts_with("$kd_definition") {
                respelt = self
                    .header
                    .take_definition(&line, content)
                    .map_err(damaged)?;
            } else if let Some((key, value)) = lower.split_once('=').filter(|_| {
                section.starts_with("$road_crg") && !section.starts_with("$road_crg_mpro")
            }) {
                respelt = self.header.take_setting(&lower).map_err(damaged)?;
                if key.trim() == "refline_continuation" && value.trim().starts_with('1') {
                    self.closings.push((index, header.len()));
                }
            }
            if has_data && !self.header.has_format() {
                header.extend(format!("$KD_DEFINITION\n#:{USUAL_FORMAT}\n$\n").bytes());
            }
            match respelt {
                Some(line) => header.extend(line.bytes().chain([b'\n'])),
                None => header.extend(raw),
            }
            if has_data {
                break;
            }
        }
        if !included.is_empty() {
            return Err(damaged(
                "it is truncated: its section $ROAD_CRG_FILE has no end".into(),
            ));
        } else if has_data
            && let Some(data) = self.header.check_data(&bytes[length..]).map_err(damaged)?
        {
            bytes.splice(length.., data);
        }
        bytes.splice(..length, header);
        self.files[index] = bytes;
        self.open.pop();
        Ok(())
    }
}
