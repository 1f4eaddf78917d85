//! The pressure and the temperatures change while a wheel runs.

use std::ffi::{CStr, c_char, c_int};

use approx::assert_relative_eq;

use crate::c::{Tyre, frbd_free, frbd_last_error, frbd_set, frbd_step, frbd_wheel_new};

unsafe extern "C" {
    fn frbd_get(tyre: Tyre, name: *const c_char, value: *mut f64) -> c_int;
}

#[test]
fn the_c_library_takes_the_pressure_and_the_temperatures_between_steps() {
    // SAFETY: the tyre is live until it is freed at the end, and the names are C strings.
    unsafe {
        let tyre = frbd_wheel_new();
        let set = |name: &CStr, value: f64| frbd_set(tyre, name.as_ptr().cast_mut(), value);
        let after = |changes: &[(&CStr, f64)], output: &CStr| {
            let mut value = f64::NAN;
            assert!(changes.iter().all(|&(name, value)| set(name, value) == 0));
            assert_eq!(
                [
                    frbd_step(tyre, 1e6),
                    frbd_get(tyre, output.as_ptr(), &mut value)
                ],
                [0; 2]
            );
            value
        };
        let parked = [
            (c"thermal", 1.0),
            (c"carcass_cooling", 0.0),
            (c"inflation_nominal", 2e5),
            (c"inflation_vertical", 1.0),
            (c"position_z", 0.294),
        ];
        assert_relative_eq!(after(&parked, c"Fz"), 4000.0, max_relative = 1e-9);
        assert_relative_eq!(
            after(&[(c"inflation_pressure", 2.5e5)], c"Fz"),
            5000.0,
            max_relative = 1e-9
        );
        assert_eq!(
            after(&[(c"temperature", 350.0)], c"tread_temperature"),
            350.0
        );

        // The road cools twice as well as still air.
        let weather = [
            (c"temperature", 0.0),
            (c"air_temperature", 270.0),
            (c"road_temperature", 300.0),
        ];
        assert_relative_eq!(
            after(&weather, c"tread_temperature"),
            290.0,
            max_relative = 1e-9
        );
        assert!(set(c"inflation_pressure", 2.2) < 0);
        assert!(
            CStr::from_ptr(frbd_last_error(tyre))
                .to_str()
                .unwrap()
                .contains("bar")
        );
        frbd_free(tyre);
    }
}
