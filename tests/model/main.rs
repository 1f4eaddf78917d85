//! The contact against closed forms, independent solutions and its own symmetries.

mod accuracy;
mod bad_input;
mod characteristics;
mod closed_forms;
mod energy;
mod extensions;
mod polynomial;
mod real_time;
#[path = "../support/reference_cases.rs"]
mod reference_cases;
mod rheology;
mod rows;
mod saving;
mod speed;
mod steady;
#[path = "../support/mod.rs"]
mod support;
mod symmetry;
