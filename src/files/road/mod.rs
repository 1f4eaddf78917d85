//! Uneven roads for the wheel: an OpenCRG file, or terrain that the host describes.
//!
//! A road lies in the world frame, with z up. All lengths are in m.
//!
//! ```no_run
//! let mut parameters = frbd::WheelParameters::default();
//! parameters.enveloping = true;
//! let road = frbd::road::Road::open("belgian_block.crg")?;
//! let wheel = frbd::Wheel::on_road(&parameters, Some(&road))?;
//! # Ok::<(), frbd::Error>(())
//! ```

mod crg;
mod even_grid;
#[cfg(feature = "files")]
mod made;
pub(crate) mod sources;
mod terrain;

use std::path::Path;
use std::sync::Arc;

use self::crg::Crg;
pub(crate) use self::crg::Place;
#[cfg(feature = "files")]
pub use self::made::{Feature, Layout, write};
use self::terrain::Sampled;
pub use self::terrain::Terrain;
use crate::error::{Error, Result};
use crate::model::algebra::Vec2;
use crate::model::enveloping::Surface;

/// The name of the parameter that names a road file.
#[cfg(feature = "files")]
pub(crate) const ROAD_FILE: &str = "road_file";

#[derive(Clone)]
pub(crate) enum Source {
    File(Arc<Crg>),
    Terrain(Sampled),
}

/// A road. Its clones share their memory, and so do all roads from files with the same content.
#[derive(Clone)]
pub struct Road {
    name: Arc<str>,
    pub(crate) source: Source,
}

impl std::fmt::Debug for Road {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Road").field(&self.name).finish()
    }
}

impl Road {
    /// Reads an OpenCRG file of up to 512 MiB, with the files that it includes.
    ///
    /// # Errors
    /// It cannot be read, or is damaged, truncated or too large. The message names the file and the cause.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let source = Source::File(
            Crg::shared(&sources::read(path)?)
                .map_err(|cause| Error::file(path.display(), cause))?,
        );
        Ok(Self {
            name: path.to_string_lossy().into(),
            source,
        })
    }

    /// The host's own `terrain`. The cams feel it as a grid with this `spacing`, whose lines pass through the origin.
    /// A saved state is refused on terrain of another `name`.
    ///
    /// # Errors
    /// The spacing is not from 1 µm to 1 km.
    pub fn from_terrain(name: &str, spacing: f64, terrain: impl Terrain + 'static) -> Result<Self> {
        if !(1e-6..=1e3).contains(&spacing) {
            return Err(Error::invalid(format!(
                "spacing = {spacing} is not allowed: it must be from 1e-6 to 1000 m"
            )));
        }
        Ok(Self {
            name: name.into(),
            source: Source::Terrain(Sampled {
                terrain: Arc::new(terrain),
                spacing,
            }),
        })
    }

    /// The path of its file, or the name of its terrain.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its height at this place, unless there is no road there. Each call searches the whole reference line of a file.
    pub fn height(&self, x: f64, y: f64) -> Option<f64> {
        let at = Vec2::new(x, y);
        let height = match &self.source {
            Source::File(crg) => crg.height(crg.find(at, &mut Place::default())?),
            Source::Terrain(sampled) => sampled.exact_height(at),
        };
        Some(height).filter(|height| !height.is_nan())
    }

    #[cfg(feature = "c")]
    pub(crate) fn is_terrain(&self) -> bool {
        matches!(self.source, Source::Terrain(_))
    }

    /// What tells it from other roads: the checksum of its files, or of the name of its terrain.
    pub(crate) fn checksum(&self) -> u32 {
        match &self.source {
            Source::File(crg) => crg.checksum,
            Source::Terrain(_) => crc32fast::hash(self.name.as_bytes()),
        }
    }

    /// The place of a wheel that was last at these coordinates of the road's grid.
    pub(crate) fn place_at(&self, last: Option<Vec2>) -> Place {
        match (&self.source, last) {
            (Source::File(crg), Some(last)) => crg.place_at(last),
            _ => Place::default(),
        }
    }
}
