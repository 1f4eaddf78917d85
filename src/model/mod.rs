//! The physics as plain data and formulas.

pub(crate) mod algebra;
pub(crate) mod complex;
mod conversion;
mod creep;
mod eigen;
pub(crate) mod enveloping;
pub(crate) mod heat;
pub(crate) mod hub;
pub(crate) mod hysteresis;
pub(crate) mod inflation;
#[cfg(feature = "fit")]
pub(crate) mod magic_formula;
pub(crate) mod motion;
#[cfg(feature = "fit")]
pub(crate) mod nip;
pub(crate) mod number;
pub(crate) mod parameters;
pub(crate) mod patch;
#[cfg(feature = "fit")]
pub(crate) mod prony;
pub(crate) mod rheology;
pub(crate) mod rig;
pub(crate) mod ring;
pub(crate) mod signals;
pub(crate) mod space;
pub(crate) mod tyre;
pub(crate) mod variable;
pub(crate) mod wheel;
pub(crate) mod words;
