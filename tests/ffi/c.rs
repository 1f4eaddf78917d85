use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::ptr::null_mut;

use crate::support::{Dice, Model};
use crate::{assignment, or_null, perhaps_damaged, step};

pub type Tyre = *mut c_void;

unsafe extern "C" {
    fn frbd_contact_new() -> Tyre;
    pub fn frbd_wheel_new() -> Tyre;
    pub fn frbd_free(tyre: Tyre);
    pub fn frbd_last_error(tyre: Tyre) -> *const c_char;
    pub fn frbd_set(tyre: Tyre, name: *mut c_char, value: f64) -> c_int;
    fn frbd_set_values(tyre: Tyre, references: *mut u32, count: usize, values: *mut f64) -> c_int;
    fn frbd_get_values(tyre: Tyre, references: *mut u32, count: usize, values: *mut f64) -> c_int;
    fn frbd_set_vector(tyre: Tyre, name: *const c_char, xyz: *mut f64) -> c_int;
    fn frbd_convert(tyre: Tyre, rheology: *const c_char) -> c_int;
    fn frbd_start(tyre: Tyre) -> c_int;
    fn frbd_reset(tyre: Tyre) -> c_int;
    pub fn frbd_step(tyre: Tyre, step: f64) -> c_int;
    fn frbd_step_all(tyres: *mut Tyre, count: usize, step: f64, threads: usize) -> c_int;
    fn frbd_trial(tyre: Tyre, step: f64, wrench: *mut f64) -> c_int;
    fn frbd_wrench_derivative(tyre: Tyre, step: f64, derivative: *mut f64) -> c_int;
    fn frbd_save(tyre: Tyre, bytes: *mut u8, capacity: usize, size: *mut usize) -> c_int;
    fn frbd_restore(tyre: Tyre, bytes: *mut u8, size: usize) -> c_int;
}

fn saved(tyre: Tyre) -> Vec<u8> {
    let mut size = 0;
    // SAFETY: the tyre is live, and the room is as large as stated.
    unsafe {
        assert_eq!(frbd_save(tyre, null_mut(), 0, &mut size), 0);
        let mut bytes = vec![0; size];
        assert_eq!(frbd_save(tyre, bytes.as_mut_ptr(), size, &mut size), 0);
        bytes
    }
}

#[test]
fn random_calls_to_the_c_library_do_no_harm() {
    let mut outcomes = [0; 2];
    for seed in 0..150 {
        let (dice, model) = (&mut Dice::new(seed), Model::ALL[seed as usize % 2]);
        // SAFETY: every pointer is NULL or has the room that the header asks for.
        unsafe {
            let mut tyre = if model == Model::Contact {
                frbd_contact_new()
            } else {
                frbd_wheel_new()
            };
            let mut earlier = saved(tyre);
            for _ in 0..120 {
                let (before, (variable, reference, value), other) = (
                    saved(tyre),
                    assignment(dice, model),
                    assignment(dice, model),
                );
                let (mut references, mut values) = ([reference, other.1], [other.2; 36]);
                values[0] = value;
                let (references, room) = (
                    or_null(dice, references.as_mut_ptr()),
                    or_null(dice, values.as_mut_ptr()),
                );
                let (name, mut bytes) = (
                    CString::new(variable.map_or("nothing", |variable| variable.name)).unwrap(),
                    perhaps_damaged(dice, &earlier),
                );
                let call = dice.pick(&[0, 0, 0, 0, 1, 1, 2, 3, 4, 5, 6, 6, 6, 7, 8, 9, 10, 11]);
                let status = match call {
                    0 => frbd_set(tyre, or_null(dice, name.as_ptr().cast_mut()), value),
                    1 => frbd_set_values(tyre, references, dice.pick(&[0, 2, 2, usize::MAX]), room),
                    2 => frbd_set_vector(
                        tyre,
                        dice.pick(&[c"velocity", c"axle", c"force", c"slip"])
                            .as_ptr(),
                        room,
                    ),
                    3 => frbd_convert(
                        tyre,
                        dice.pick(&[c"maxwell", c"kelvin_voigt", c"\xff"]).as_ptr(),
                    ),
                    4 => frbd_start(tyre),
                    5 => frbd_reset(tyre),
                    6 => frbd_step(tyre, step(dice)),
                    7 => frbd_step_all(&mut tyre, 1, step(dice), 2),
                    8 => frbd_restore(tyre, or_null(dice, bytes.as_mut_ptr()), bytes.len()),
                    9 => frbd_get_values(tyre, references, 2, room),
                    10 => frbd_trial(tyre, step(dice), room),
                    _ => frbd_wrench_derivative(tyre, step(dice).min(1e-3), room),
                };
                let message = CStr::from_ptr(frbd_last_error(tyre)).to_str().unwrap();
                assert!(
                    (status == 0 || !message.is_empty()) && !message.contains("internal error"),
                    "seed {seed}: {message}"
                );
                assert!(
                    (status >= 0 && call < 9) || saved(tyre) == before,
                    "seed {seed}, call {call}"
                );
                assert!(
                    status < 0
                        || call < 9
                        || values[..[2, 6, 36][call - 9]]
                            .iter()
                            .all(|value| value.is_finite()),
                    "seed {seed}, call {call}"
                );
                outcomes[usize::from(status < 0)] += 1;
                earlier = if dice.chance(0.1) { before } else { earlier };
            }
            frbd_free(tyre);
        }
    }
    assert!(outcomes.iter().all(|&count| count > 4000), "{outcomes:?}");
}
