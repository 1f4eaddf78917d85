//! The presets that stand for real wheels.

use frbd::{ParameterFile, Rig};

use crate::quarter_car::assert_calm_and_parks;
use crate::support::rig_inputs;

#[test]
fn each_wheel_is_calm_parks_and_has_a_braking_peak() {
    for (name, speed) in [
        ("sedan", 30.0),
        ("truck", 25.0),
        ("racing", 60.0),
        ("slick", 60.0),
        ("robot", 3.0),
        ("motorcycle", 30.0),
    ] {
        eprintln!("{name}");
        let p = ParameterFile::preset(name).unwrap().wheel().unwrap();
        assert_calm_and_parks(&p);
        let mut rig = Rig::new(&p).unwrap();
        let rolling = [("Fz", p.contact.fz_nominal), ("speed", speed)];
        let mut braking = |slip: f64| {
            -rig.settle(&rig_inputs(&[
                rolling[0],
                rolling[1],
                ("slip_ratio", -slip),
            ]))
            .unwrap()
            .fx
        };
        assert!(
            braking(0.1).max(braking(0.25)) > 1.02 * braking(1.0),
            "{name}"
        );
    }
}

#[test]
fn the_sedan_has_a_real_trail_and_a_cornering_stiffness_that_saturates() {
    let mut rig = Rig::new(&ParameterFile::preset("sedan").unwrap().wheel().unwrap()).unwrap();
    let [light, heavy] = [4000.0, 8000.0].map(|load| {
        rig.settle(&rig_inputs(&[
            ("speed", 16.0),
            ("Fz", load),
            ("slip_angle", 1e-4),
        ]))
        .unwrap()
    });
    assert!(
        (0.020..0.045).contains(&(-light.mz / light.fy))
            && (1.0..1.6).contains(&(heavy.fy / light.fy))
    );
}

/// The sedan's hub at this `time` of a drive in which every input changes.
fn weaving(time: f64, speed: f64) -> frbd::WheelInputs {
    let mut hub = frbd::WheelInputs::default();
    hub.position[2] = 0.294 + 0.003 * (70.0 * time).sin();
    hub.velocity = [
        speed,
        speed * (0.04 + 0.03 * (11.0 * time).sin()),
        0.21 * (70.0 * time).cos(),
    ];
    hub.angular_velocity = [0.0, speed * (1.0 + 0.03 * (7.0 * time).sin()) / 0.305, -0.3];
    hub
}

#[test]
fn the_sedan_drives_on_two_rows_in_one_pass_and_lifts_off_cheaply() {
    let mut wheel =
        frbd::Wheel::new(&ParameterFile::preset("sedan").unwrap().wheel().unwrap()).unwrap();
    let mut work = |time: f64, lift: f64| {
        let mut hub = weaving(time, 30.0);
        hub.position[2] += lift;
        wheel.step(&hub, 1e-3).unwrap();
        wheel.work()
    };
    let times = (0..1000).map(|step| f64::from(step) * 1e-3);
    let mut driving: Vec<_> = times.clone().map(|time| work(time, 0.0)).collect();
    driving.sort_unstable();
    assert!(driving[500] <= 2 * 48, "{}", driving[500]);

    // No more than three passes of three substeps on all rows.
    let hopping = times
        .map(|time| work(time, 0.015 * (90.0 * time).sin()))
        .max()
        .unwrap();
    assert!(hopping <= 3 * 3 * 8 * 48, "{hopping}");
}

#[test]
fn the_sedans_derivative_is_that_of_central_differences() {
    for speed in [0.5, 16.0] {
        let mut wheel =
            frbd::Wheel::new(&ParameterFile::preset("sedan").unwrap().wheel().unwrap()).unwrap();
        let mut gaps = Vec::new();
        for hub in (0..300).map(|step| weaving(f64::from(step) * 1e-3, speed)) {
            let derivative = wheel.wrench_derivative(&hub, 1e-3).unwrap();
            let nudge = 2e-4 * speed;
            for column in [0, 1, 2] {
                let [up, down] = [nudge, -nudge].map(|nudge| {
                    let mut nudged = hub;
                    nudged.velocity[column] += nudge;
                    wheel.trial(&nudged, 1e-3).unwrap().force
                });
                let expected = [0, 1, 2].map(|row| (up[row] - down[row]) / (2.0 * nudge));
                gaps.push(crate::support::error(
                    &[[0, 1, 2].map(|row| derivative[row][column])],
                    &[expected],
                ));
            }
            wheel.step(&hub, 1e-3).unwrap();
        }

        // The differences themselves straddle a change of passes now and then.
        gaps.sort_by(f64::total_cmp);
        assert!(
            gaps[450] < 3e-3 && gaps[810] < 0.02,
            "at {speed} m/s: {} and {}",
            gaps[450],
            gaps[810]
        );
    }
}
