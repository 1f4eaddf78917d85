//! Parameters from the data that users have: a Magic Formula file, a rig log, DMA curves or a Prony series.
//!
//! ```no_run
//! let fit = frbd::fit::tir("my_tyre.tir", &Default::default(), &())?;
//! println!("{}", fit.report.join("\n"));
//! let wheel = frbd::Wheel::new(&fit.parameters.wheel()?)?;
//! # Ok::<(), frbd::Error>(())
//! ```

mod assembly;
mod bristle;
mod export;
mod forces;
mod least_squares;
mod material;
mod non_negative;
mod roller;
mod spectrum;
mod tir;

use std::path::Path;

pub use self::export::{Export, ExportOptions, export_tir};
pub use self::forces::{ForcesOptions, forces, forces_of_runs};
pub use self::material::{MaterialOptions, dma, prony};
pub use self::roller::{Cover, RollerOptions, SecondRoller, roller};
pub use self::tir::{TirOptions, tir};
use crate::ParameterFile;
pub use crate::files::dma::DmaOptions;
pub use crate::files::modulus::Loading;
pub use crate::files::prony::PronyOptions;
pub use crate::files::rig_log::Measurement;

/// The result of a fit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fit {
    /// For both components.
    pub parameters: ParameterFile,
    /// How good it is and what was assumed, in sentences. The first says what was fitted.
    pub report: Vec<String>,
    /// The data against the model.
    pub charts: Vec<Chart>,
}

/// One quantity over another, in the units that their labels state.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Chart {
    /// What is special about it, or nothing.
    pub title: String,
    /// The label of the horizontal axis.
    pub x: String,
    /// The label of the vertical axis.
    pub y: String,
    /// Whether x spans decades.
    pub logarithmic: bool,
    /// One for each load, axis or other case.
    pub curves: Vec<Curve>,
}

/// Data, and what the model gives in their place. Points are (x, y).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Curve {
    /// Which case this is, or nothing.
    pub label: String,
    /// Those of the file.
    pub data: Vec<(f64, f64)>,
    /// Those of the model.
    pub model: Vec<(f64, f64)>,
    /// Whether the model's points are apart, and not a line in their order.
    pub scattered: bool,
}

impl Chart {
    fn new(
        x: impl Into<String>,
        y: impl Into<String>,
        curves: impl IntoIterator<Item = Curve>,
    ) -> Self {
        Self {
            x: x.into(),
            y: y.into(),
            curves: curves.into_iter().collect(),
            ..Self::default()
        }
    }
}

/// The labels of Fx, Fy and Mz.
const FORCE_LABELS: [&str; 3] = ["Fx (N)", "Fy (N)", "Mz (N·m)"];

/// The name of a file without its folders.
fn short_name(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into()
}

/// A number cut to the digits that a fit can mean.
fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}
