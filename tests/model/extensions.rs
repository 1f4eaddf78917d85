//! Closed forms for the knee, the creep gain, the shaped pressure and the belt.

use approx::assert_relative_eq;

use crate::support::{contact, inputs};

const A: f64 = 0.075;
const LOAD: f64 = 4000.0;
const K: f64 = 240.0;
/// A line of Dahl bristles with Coulomb friction of 1.
const LINE: [(&str, f64); 4] = [("shape", 3.0), ("n", 0.0), ("mu_d_x", 1.0), ("mu_d_y", 1.0)];

#[test]
fn with_a_knee_of_two_the_stress_builds_up_as_a_hyperbolic_tangent() {
    let mut tyre = contact(&[&LINE[..], &[("pressure", 1.0), ("knee_y", 2.0)]].concat());
    for slip in [0.002, 0.03, 0.2, 2.0] {
        let reach = 2.0 * A * K * slip;
        let across = tyre
            .settle(&inputs(&[("rolling_speed", 10.0), ("slip_y", slip)]))
            .unwrap();
        assert_relative_eq!(
            across.fy,
            LOAD * reach.cosh().ln() / reach,
            max_relative = 3e-3
        );

        // The knee along x is still 1.
        let along = tyre
            .settle(&inputs(&[("rolling_speed", 10.0), ("slip_x", slip)]))
            .unwrap();
        assert_relative_eq!(
            along.fx,
            LOAD * (1.0 + (-reach).exp_m1() / reach),
            max_relative = 3e-3
        );
    }
}

#[test]
fn the_creep_gain_raises_the_friction_near_full_sliding_alone() {
    let shaped = [("pressure", 1.0), ("knee_y", 2.0), ("creep_gain", 0.3)];
    let mut roller = contact(&[&LINE[..], &shaped].concat());
    for s in [0.01f64, 0.5, 1.0, 2.0, 30.0] {
        let friction = 1.0 + 0.3 * 3.0 * s.powi(4) / (1.0 + 2.0 * s.powi(6));
        let slip = 1.5 * s / (A * K);
        let reach = 2.0 * A * K * slip / friction;
        let motion = inputs(&[("rolling_speed", -10.0), ("slip_y", slip)]);
        assert_relative_eq!(
            roller.settle(&motion).unwrap().fy,
            friction * LOAD * reach.cosh().ln() / reach,
            max_relative = 3e-3
        );
    }
    let locked = roller.settle(&inputs(&[("slip_velocity_y", 0.5)])).unwrap();
    assert_relative_eq!(locked.fy, LOAD, max_relative = 1e-6);
}

#[test]
fn on_sudden_ice_a_sharp_knee_falls_to_the_new_friction_without_overshoot_at_any_step() {
    for (speed, step) in [0.0, 0.2, 20.0]
        .into_iter()
        .flat_map(|speed| [1e-5, 1e-3, 0.1].map(|step| (speed, step)))
    {
        let mut tyre = contact(&[&LINE[..], &[("knee_x", 8.0), ("knee_y", 8.0)]].concat());
        let mut sliding = inputs(&[("rolling_speed", speed), ("slip_velocity_x", -5.0)]);
        let mut last = -tyre.settle(&sliding).unwrap().fx;
        sliding.friction_scale = 0.05;
        for _ in 0..200 {
            let force = -tyre.step(&sliding, step).unwrap().fx;
            assert!(
                (0.049 * LOAD..last.max(0.0501 * LOAD) + 1e-6).contains(&force),
                "{force} N after {last} N"
            );
            last = force;
        }
        assert_relative_eq!(last, 0.05 * LOAD, max_relative = 0.01);
    }
}

#[test]
fn a_shaped_pressure_moves_the_force_to_its_centre_and_flips_on_reversing() {
    let (exponent, skew) = (5.0, 0.4);
    let mut tyre = contact(
        &[
            &LINE[..],
            &[("pressure_exponent", exponent), ("pressure_skew", skew)],
        ]
        .concat(),
    );

    // The mean of the square of the position under the dome.
    let spread = (exponent + 1.0) / (3.0 * (exponent + 3.0));
    for speed in [10.0, 0.1, -10.0] {
        let ahead = skew * speed / f64::hypot(speed, 0.1) * spread;
        let sliding = tyre
            .settle(&inputs(&[("rolling_speed", speed), ("slip_y", 200.0)]))
            .unwrap();
        assert_relative_eq!(sliding.mz / sliding.fy, A * ahead, max_relative = 0.01);
        let gripping = tyre
            .settle(&inputs(&[("rolling_speed", speed), ("slip_y", 1e-5)]))
            .unwrap();
        assert_relative_eq!(
            gripping.fy / 1e-5,
            LOAD * K * A * (1.0 - ahead.abs()),
            max_relative = 3e-3
        );
    }
}

#[test]
fn a_compliant_belt_softens_the_tyre_and_lengthens_its_trail_at_any_step() {
    for (compliance, speed) in [(1e-5, 10.0), (2e-4, 10.0), (2e-4, -3.0), (2e-3, 40.0)] {
        let c = compliance * LOAD * K * A * A;
        let force = LOAD * K * A * 1e-5 / ((1.0 + c / 5.0) * (1.0 + 2.0 * c / 5.0));
        let moment = -LOAD * K * A * A * 1e-5 / (5.0 * (1.0 + c / 5.0)) * f64::signum(speed);
        let tyre = contact(&[&LINE[..], &[("belt_compliance", compliance)]].concat());
        let slipping = inputs(&[("rolling_speed", speed), ("slip_y", 1e-5)]);
        let stepped = |step: f64| {
            let mut tyre = tyre.clone();
            (0..600)
                .map(|_| tyre.step(&slipping, step).unwrap())
                .last()
                .unwrap()
        };
        for forces in [
            tyre.clone().settle(&slipping).unwrap(),
            stepped(1e-3),
            stepped(0.05),
        ] {
            assert_relative_eq!(
                [forces.fy, forces.mz][..],
                [force, moment][..],
                max_relative = 5e-3
            );
        }
    }
}

#[test]
fn with_all_three_a_cycle_of_slip_takes_work_at_every_frequency() {
    let all = [
        ("pressure", 1.0),
        ("pressure_skew", 0.5),
        ("knee_x", 4.0),
        ("knee_y", 2.0),
        ("belt_compliance", 2e-4),
    ];
    for frequency in [10.0, 30.0, 70.0, 110.0, 200.0] {
        let (mut tyre, mut work) = (contact(&all), 0.0);
        let step = 2e-5;
        for index in 0..(2.0 / (frequency * step)) as u32 {
            let (sin, cos) =
                (std::f64::consts::TAU * f64::from(index) * step * frequency).sin_cos();
            let motion = inputs(&[
                ("rolling_speed", 16.0),
                ("slip_velocity_y", 0.2 * sin),
                ("spin_rate", 4.0 * cos),
            ]);
            let before = tyre.forces();
            let after = tyre.step(&motion, step).unwrap();
            work += 0.5
                * step
                * ((before.fy + after.fy) * motion.slip_velocity_y
                    + (before.mz + after.mz) * motion.spin_rate);
            assert!(
                work >= 0.99 * tyre.energy().stored_energy,
                "at {frequency} Hz"
            );
        }
    }
}
