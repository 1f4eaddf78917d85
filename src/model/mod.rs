//! The physics as plain data and formulas.

mod conversion;
mod eigen;
pub(crate) mod hub;
pub(crate) mod motion;
pub(crate) mod parameters;
pub(crate) mod patch;
pub(crate) mod rheology;
pub(crate) mod signals;
pub(crate) mod variable;
pub(crate) mod wheel;
