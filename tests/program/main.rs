//! The program, as its users run it.

#![cfg(feature = "cli")]

mod commands;
mod conditions;
mod export;
mod fit_forces;
mod fit_material;
mod fit_runs;
mod fit_tir;
mod fit_tir_conditions;
mod generated;
mod harness;
mod licences;
mod magic_formula;
mod material_files;
mod outputs;
mod parameter_files;
mod presets;
mod quarter_car;
#[path = "../support/reference_cases.rs"]
mod reference_cases;
mod released;
mod report;
mod rig;
mod ring;
mod road_files;
mod roads;
mod roller_material;
mod roller_report;
mod rollers;
#[path = "../support/mod.rs"]
mod support;
mod table_formats;
mod table_kinds;
mod table_layouts;
mod table_tydex;
mod tables;
mod units_of_options;
mod wrong_files;
