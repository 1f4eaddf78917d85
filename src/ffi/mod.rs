//! The C library and the FMI functions.

#![allow(unsafe_code)]

#[cfg(feature = "c")]
mod c;
#[cfg(feature = "fmu")]
mod fmi2;
#[cfg(feature = "fmu")]
mod fmi3;
#[cfg(feature = "fmu")]
mod integration;
#[cfg(feature = "fmu")]
mod life_cycle;
#[cfg(feature = "fmu")]
mod log;
#[cfg(any(feature = "c", feature = "fmu"))]
mod pointers;
#[cfg(feature = "fmu")]
mod road_file;
#[cfg(feature = "fmu")]
mod sampling;
#[cfg(feature = "fmu")]
mod saved;
#[cfg(any(feature = "package", feature = "fmu"))]
pub(crate) mod start_values;
#[cfg(feature = "fmu")]
mod stepping;
#[cfg(any(feature = "fmu", all(test, feature = "package")))]
#[cfg_attr(not(feature = "fmu"), allow(dead_code))]
pub(crate) mod uri;
