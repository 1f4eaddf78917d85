//! The C and FMI layers. Whatever seeded random calls come, nothing crashes or panics,
//! outputs stay finite, and a refused call has a message and leaves the saved state as it was.

#![cfg(feature = "cli")]
#![allow(unsafe_code)]

mod c;
mod conditions;
mod fmi;
#[path = "../support/mod.rs"]
mod support;

use frbd::Variable;
use support::{Dice, Model};

/// A variable, or now and then a reference that is none, with a value that may be anything.
fn assignment(dice: &mut Dice, model: Model) -> (Option<&'static Variable>, u32, f64) {
    let mut variables = model.variables();
    variables.retain(|(variable, _)| !matches!(variable.name, "resolution" | "initial_state"));
    variables.truncate(dice.pick(&[14, 22, 70, 200]));
    let (variable, default) = dice.pick(&variables);
    let value = match dice.pick(&[0, 1, 1, 1, 2]) {
        0 => dice.pick(&[
            f64::NAN,
            f64::INFINITY,
            -1.0,
            0.0,
            1e300,
            5e-324,
            variable.min,
            variable.max,
        ]),
        1 if variable.name == "position_z" => dice.between(0.28, 0.32),
        1 => default * dice.between(0.5, 1.5) + dice.between(0.0, 0.5),
        _ => dice.pick(&[1.0, 2.0, 3.0, 16.0]),
    };
    if dice.chance(0.05) {
        (None, dice.pick(&[0, 999, u32::MAX]), value)
    } else {
        (Some(variable), variable.reference, value)
    }
}

fn step(dice: &mut Dice) -> f64 {
    if dice.chance(0.2) {
        dice.pick(&[0.0, -1e-3, f64::NAN, f64::INFINITY, 5e-324, 1e300])
    } else {
        dice.decades(1e-9, 0.03)
    }
}

/// The bytes as they are, cut short, or with one changed.
fn perhaps_damaged(dice: &mut Dice, bytes: &[u8]) -> Vec<u8> {
    let (mut bytes, at) = (
        bytes.to_vec(),
        dice.between(0.0, bytes.len() as f64) as usize,
    );
    match dice.pick(&[0, 0, 1, 2]) {
        1 => bytes.truncate(at),
        2 => bytes[at] ^= 4,
        _ => {}
    }
    bytes
}

/// The pointer, or now and then NULL.
fn or_null<T>(dice: &mut Dice, pointer: *mut T) -> *mut T {
    if dice.chance(0.04) {
        std::ptr::null_mut()
    } else {
        pointer
    }
}
