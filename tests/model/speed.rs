//! Closed forms for friction that follows the speed.

use approx::assert_relative_eq;

use crate::support::{contact, inputs};

#[test]
fn a_locked_wheel_slides_on_the_stribeck_curve_of_the_speed_of_the_road() {
    for (exponent, decay) in [(1.0, 0.0), (0.5, 0.0), (0.0, 0.03), (1.0, 0.03)] {
        let mut tyre = contact(&[
            ("stribeck_speed_exponent", exponent),
            ("speed_nominal", 20.0),
            ("friction_decay", decay),
        ]);
        for speed in [0.2, 3.0, 20.0, 60.0] {
            let knee = 3.49 * (f64::hypot(speed, 1.5) / f64::hypot(20.0, 1.5)).powf(exponent);
            let friction =
                (0.7 + 0.3 * f64::exp(-(speed / knee).powf(0.6))) / (1.0 + decay * speed);
            let found = tyre
                .settle(&inputs(&[("slip_velocity_x", -speed)]))
                .unwrap();
            assert_relative_eq!(found.fx, -4000.0 * friction, max_relative = 1e-5);
        }
    }
}

#[test]
fn at_the_power_of_one_an_elastic_tread_has_the_same_curve_at_any_speed() {
    let mut tyre = contact(&[("n", 0.0), ("stribeck_speed_exponent", 1.0)]);
    for slip in [0.02, 0.1, 0.5] {
        let [slow, fast] = [10.0, 60.0].map(|speed| {
            tyre.settle(&inputs(&[("rolling_speed", speed), ("slip_y", slip)]))
                .unwrap()
                .fy
        });
        assert_relative_eq!(slow, fast, max_relative = 2e-3);
    }
}
