//! Romano's FrBD model of viscoelastic rolling contact, for real-time simulation.
//!
//! A [`Contact`] turns slip, spin and rolling speed into Fx, Fy and Mz. A [`Wheel`] puts it behind
//! a carcass, and turns the state of a rim into the wrench at its centre. All units are SI, and
//! the contact frame has x forwards, y to the left and z up (ISO 8855).
//!
//! ```
//! let mut tyre = frbd::Contact::new(&frbd::Parameters::default())?;
//! let mut inputs = frbd::Inputs::default();
//! inputs.rolling_speed = 16.0;
//! inputs.slip_y = 0.02;
//! for _ in 0..20 {
//!     tyre.step(&inputs, 1e-3)?;
//! }
//! assert!(tyre.forces().fy > 0.0 && tyre.forces().mz < 0.0);
//! # Ok::<(), frbd::Error>(())
//! ```
//!
//! | feature | adds |
//! | --- | --- |
//! | `files` | `ParameterFile` with the presets, and serde for the parameters |
//! | `tables` | `table`, the reader of tables as people save them |
//! | `fit` | `fit`, with its readers of Magic Formula files, rig logs and material data, and `report`, the data sheet |
//! | `package` | `package`, which packs FMUs |
//! | `c` | the functions of `include/frbd.h` |
//! | `cli` (default) | the program, with all of the above |
//! | `fmu` | the FMI functions, as in the binary of an FMU |
//!
//! The model is from L. Romano, *Two-dimensional FrBD friction models for rolling contact:
//! extension to linear viscoelasticity*, Tribology International 220, 111953 (2026), which these
//! pages call the article.

mod component;
mod error;
mod ffi;
mod files;
#[cfg(feature = "fit")]
pub mod fit;
mod model;
#[cfg(feature = "tables")]
mod observer;
#[cfg(feature = "package")]
pub mod package;
#[cfg(feature = "fit")]
pub mod report;
mod simd;
mod solver;
mod symbolic;

pub use component::bench::{Activity, Bench, Setup};
pub use component::contact::Contact;
pub use component::continuous::{Continuous, Linearisation};
pub use component::rig::Rig;
pub use component::wheel::Wheel;
pub use error::{Error, ErrorKind, Result};
#[cfg(feature = "files")]
pub use files::parameter_file::ParameterFile;
pub use files::road;
#[cfg(feature = "tables")]
pub use files::table;
pub use model::hub::Warning;
pub use model::hysteresis::ResistancePeak;
pub use model::parameters::{
    Branch, InitialState, Kinematics, Parameters, Pressure, Rheology, Shape, Solver,
};
pub use model::rheology::Modulus;
pub use model::rig::RigInputs;
pub use model::signals::{Energy, Forces, Inputs, PatchSample};
pub use model::variable::{Kind, Role, Variable};
pub use model::wheel::{WheelInputs, WheelOutputs, WheelParameters};
#[cfg(feature = "tables")]
pub use observer::Observer;
pub use simd::dispatch::InstructionSet;
pub use solver::nodes::states::ContinuousState;

/// The parsers that the fuzz targets cannot reach through the API. This may change in any release.
#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub mod internal;
