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
//! | `files` | `ParameterFile`, and serde for the parameters |
//! | `c` | the functions of `include/frbd.h` |
//! | `cli` (default) | the program, with both of the above |
//! | `fmu` | the FMI functions, as in the binary of an FMU |
//!
//! The model is from L. Romano, *Two-dimensional FrBD friction models for rolling contact:
//! extension to linear viscoelasticity*, Tribology International 220, 111953 (2026), which these
//! pages call the article.

mod bytes;
mod component;
mod error;
mod ffi;
#[cfg(feature = "files")]
mod files;
mod model;
mod solver;

pub use component::contact::Contact;
pub use component::wheel::Wheel;
pub use error::{Error, ErrorKind, Result};
#[cfg(feature = "files")]
pub use files::parameter_file::ParameterFile;
pub use model::hub::Warning;
pub use model::parameters::{Branch, InitialState, Kinematics, Parameters, Pressure, Rheology, Shape};
pub use model::rheology::Modulus;
pub use model::signals::{Energy, Forces, Inputs, PatchSample};
pub use model::variable::{Kind, Role, Variable};
pub use model::wheel::{WheelInputs, WheelOutputs, WheelParameters};
pub use solver::lanes::InstructionSet;

/// What the program and the fuzz targets share with the library. It is not part of the API, and
/// may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::component::instance::Model;
    #[cfg(any(feature = "cli", feature = "fmu"))]
    pub use crate::ffi::start_values::*;
    #[cfg(any(feature = "fmu", all(test, feature = "cli")))]
    pub use crate::ffi::uri::folders;
    #[cfg(feature = "files")]
    pub use crate::files::{number::*, parameter_file::FORMAT_VERSION, setting::Setting, text::Lines};
    pub use crate::model::variable::{Shown, folded, suggestion};
}
