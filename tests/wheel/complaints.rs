//! What users of other tyre models complain of.

use approx::assert_relative_eq;
use frbd::WheelOutputs;

use super::quarter_car::{GRAVITY, MASS, QuarterCar, largest, rolling, span, wheel};

#[test]
fn braked_on_a_slope_it_stays() {
    for axis in [0, 1] {
        // Set down unloaded, which is the harder start.
        let mut car = QuarterCar::on_slope(axis);
        car.hub.position[2] = 0.31;
        car.run(3.0);
        let after = car.run(60.0);
        assert!(span(after.iter().map(|(hub, _)| hub.position[axis])) < 1e-3);
        assert!(largest(after.iter().flat_map(|(hub, _)| hub.velocity)) < 1e-3);
    }
}

/// The change of the mean position over a minute of gusts along, across and on the load, in m.
fn drift_in_gusts(mut car: QuarterCar) -> f64 {
    let slope = car.push;
    let mut mean_position = |seconds: u32| {
        let positions = (0..1000 * seconds).map(|_| {
            let wave = |hertz: f64| (std::f64::consts::TAU * hertz * car.time).sin();
            car.push = [
                slope[0] + 500.0 * wave(1.0) + 150.0 * wave(3.6),
                300.0 * wave(0.6),
                slope[2] + 200.0 * wave(2.0),
            ];
            car.advance();
            nalgebra::Vector3::from(car.hub.position)
        });
        positions.sum::<nalgebra::Vector3<f64>>() / f64::from(1000 * seconds)
    };
    let means = [5, 5, 55, 5].map(&mut mean_position);
    (means[3] - means[1]).norm()
}

#[test]
fn gusts_do_not_ratchet_it_down_the_slope_as_they_do_without_sticking() {
    let drift = drift_in_gusts(QuarterCar::on_slope(0));
    assert!(drift < 1e-3, "{drift}");
    assert!(
        drift_in_gusts(QuarterCar {
            wheel: wheel(&[("sticking", 0.0)]),
            ..QuarterCar::on_slope(0)
        }) > 0.02
    );
}

#[test]
fn a_tyre_that_follows_the_load_does_not_creep_while_the_load_swings() {
    for changes in [
        &[("a_load_exponent", 0.5)][..],
        &[("a_load_exponent", 0.5), ("b_load_exponent", 0.3)],
        &[("k_load_exponent_x", -0.5)],
        &[
            ("a_load_exponent", 0.5),
            ("k_load_exponent_x", -0.9),
            ("k_load_exponent_y", -1.2),
        ],
    ] {
        let drift = drift_in_gusts(QuarterCar {
            wheel: wheel(changes),
            ..QuarterCar::on_slope(0)
        });
        assert!(drift < 1e-3, "{drift} for {changes:?}");
    }
}

#[test]
fn sticking_and_its_damping_leave_slow_rolling_alone() {
    for speed in [0.1, 0.2, 0.5, 2.0] {
        let mut hub = rolling(speed, 4000.0);
        hub.velocity[1] = 0.05 * speed;
        let plain = wheel(&[("sticking", 0.0), ("low_speed_damping", 0.0)])
            .settle(&hub)
            .unwrap();
        let found = wheel(&[]).settle(&hub).unwrap();
        assert_relative_eq!(
            [found.fy, found.mz][..],
            [plain.fy, plain.mz][..],
            max_relative = 1e-9
        );
    }
}

#[test]
fn a_tread_that_sticks_gives_no_more_than_static_friction() {
    for (load, scale, speed) in [
        (4000.0, 0.1, 0.2),
        (400.0, 0.1, 0.2),
        (400.0, 1.0, 0.5),
        (4000.0, 0.02, 0.05),
    ] {
        for step in [1e-5, 1e-3] {
            let (mut tyre, mut hub) = (wheel(&[("mu_load_exponent", 0.0)]), rolling(0.0, load));
            (hub.velocity[0], hub.friction_scale) = (speed, scale);
            let most = largest((0..200).map(|_| tyre.step(&hub, step).unwrap().fx));
            assert!(
                most <= 1.01 * 1.35 * scale * load,
                "{most} N at {load} N, {scale}, {speed} m/s and {step} s"
            );
        }
    }
}

#[test]
fn a_strained_tyre_that_stiffens_as_it_is_lifted_stays_within_friction() {
    let mut tyre = wheel(&[("k_load_exponent_x", -1.2), ("mu_load_exponent", 0.0)]);
    let mut hub = rolling(0.0, 4000.0);
    hub.velocity[0] = 0.01;
    assert!(tyre.step(&hub, 0.7).unwrap().fx < -1000.0);
    for load in (1..400).rev().map(|tens| 10.0 * f64::from(tens)) {
        let found = tyre.step(&rolling(0.0, load), 1e-3).unwrap().fx;
        assert!(found.abs() <= 1.01 * 1.35 * load, "{found} N at {load} N");
    }
}

#[test]
fn it_brakes_to_rest_on_a_locked_wheel_without_chatter() {
    let mut car = QuarterCar {
        brake: 5000.0,
        ..QuarterCar::new(20.0)
    };
    let run = car.run(6.0);
    let stop = run
        .iter()
        .position(|(hub, _)| hub.velocity[0] <= 0.0)
        .unwrap();

    // Between the dynamic and the static friction of the default tyre.
    let distance = run[stop].0.position[0];
    assert!(
        (400.0 / (2.0 * 1.35 * GRAVITY)..400.0 / (2.0 * 0.8 * GRAVITY)).contains(&distance),
        "{distance}"
    );

    // Once locked, the force only grows until the car stops; then the carcass swings back and comes to rest.
    let forces = |from: usize, to: usize| {
        run[from..to]
            .windows(2)
            .map(|pair| pair[1].1.fx - pair[0].1.fx)
    };
    assert!(forces(500, stop - 30).all(|change| change < 0.5 && change > -10.0));
    let turns = forces(stop, run.len())
        .filter(|change| change.abs() > 0.01)
        .collect::<Vec<_>>()
        .windows(2)
        .filter(|pair| pair[0] * pair[1] < 0.0)
        .count();
    assert!(turns < 16, "{turns}");
    assert!(largest(run[stop + 2000..].iter().map(|(hub, _)| hub.velocity[0])) < 1e-3);
}

#[test]
fn a_free_wheel_does_not_shake_at_rest_or_at_any_speed() {
    for speed in [0.0, 0.2, 0.6, 1.0, 1.5, 3.0, 10.0, 60.0] {
        let mut car = QuarterCar {
            wheel: wheel(&[("rolling_resistance", 0.0)]),
            ..QuarterCar::new(speed)
        };
        car.hub.angular_velocity[1] += 0.5;
        car.run(2.0);
        let shake = span(car.run(1.0).iter().map(|(_, outputs)| outputs.fx));
        assert!(shake < 0.05, "{shake} N at {speed} m/s");
    }
}

#[test]
fn rolling_resistance_brings_it_to_rest_smoothly() {
    let mut car = QuarterCar::new(1.0);
    let run = car.run(25.0);
    let slowing =
        (run[1000].0.velocity[0] - run[2000].0.velocity[0]) * (MASS + 1.0 / (0.305 * 0.294));
    assert_relative_eq!(
        slowing,
        0.01 * MASS * GRAVITY * 0.31 / 0.294,
        max_relative = 0.02
    );
    // What holds it on a grade is elastic, so it rocks back by the R/200 that wound it up, and overshoots by a fifth.
    let farthest = largest(run.iter().map(|(hub, _)| hub.position[0]));
    assert!(
        farthest - car.hub.position[0] < 1.3 * 0.31 / 200.0 && car.hub.velocity[0].abs() < 1e-6
    );
}

#[test]
fn rolling_resistance_keeps_its_limit_when_the_speed_jumps() {
    let mut tyre = wheel(&[]);
    for speed in [0.003, 1.2, -0.003, 0.5, 0.0] {
        for _ in 0..1000 {
            let outputs = tyre.step(&rolling(speed, 4000.0), 1e-3).unwrap();
            assert!(outputs.my.abs() <= 0.01 * 0.31 * outputs.fz * (1.0 + 1e-12));
        }
    }
}

#[test]
fn it_pulls_away_and_reverses_alike() {
    let run = |drive: f64| {
        let mut car = QuarterCar {
            drive,
            ..QuarterCar::new(0.0)
        };
        // In double precision, so that any difference is the model's.
        car.wheel
            .use_instructions(frbd::InstructionSet::Portable)
            .unwrap();
        car.run(3.0)
    };
    let (forwards, backwards) = (run(400.0), run(-400.0));
    assert_relative_eq!(
        forwards[2999].0.velocity[0],
        3.0 * (400.0 - 12.0) / 0.294 / (MASS + 11.2),
        max_relative = 0.01
    );
    assert!(
        largest(
            forwards
                .iter()
                .zip(&backwards)
                .map(|(one, other)| one.1.fx + other.1.fx)
        ) < 1e-6
    );
}

#[test]
fn side_force_opposes_side_slip_in_both_directions() {
    for (speed, sideways) in [(10.0, 0.3), (10.0, -0.3), (-10.0, 0.3), (-10.0, -0.3)] {
        let mut car = QuarterCar::new(speed);
        car.hub.velocity[1] = sideways;
        let run = car.run(2.0);
        assert!(run[30].1.fy * sideways < -100.0 && car.hub.velocity[1].abs() < 1e-4);
    }
}

#[test]
fn left_and_right_mirror_exactly() {
    let run = |side: f64| {
        let mut car = QuarterCar {
            drive: 300.0,
            ..QuarterCar::new(0.0)
        };
        (car.hub.axle, car.hub.angular_velocity[2], car.push[1]) =
            ([0.02 * side, 1.0, 0.05 * side], 0.2 * side, 900.0 * side);
        car.run(2.0)
    };
    for ((_, left), (_, right)) in run(1.0).into_iter().zip(run(-1.0)) {
        assert_eq!(
            [left.force, left.torque],
            [
                [right.force[0], -right.force[1], right.force[2]],
                [-right.torque[0], right.torque[1], -right.torque[2]]
            ]
        );
    }
}

#[test]
fn steering_at_rest_gives_a_parking_torque_and_no_drift() {
    let (mut car, mut torques) = (QuarterCar::new(0.0), Vec::new());
    for _ in 0..8000 {
        let (angle, rate) = (
            0.5 * (1.57 * car.time).sin(),
            0.5 * 1.57 * (1.57 * car.time).cos(),
        );
        (car.hub.axle, car.hub.angular_velocity) =
            ([-angle.sin(), angle.cos(), 0.0], [0.0, 0.0, rate]);
        torques.push(car.advance().torque[2] * rate.signum());
        assert!(car.hub.position[0].hypot(car.hub.position[1]) < 1e-9);
    }

    // Full sliding: friction times load times the mean radius of the patch, 0.041 m.
    assert_relative_eq!(
        torques[2900],
        -1.33 * MASS * GRAVITY * 0.041,
        max_relative = 0.05
    );
}

#[test]
fn airborne_it_gives_exactly_nothing_and_it_lands_cleanly() {
    let mut car = QuarterCar::new(10.0);
    (
        car.hub.position[2],
        car.hub.angular_velocity[1],
        car.hub.velocity[1],
    ) = (0.41, 0.0, 0.5);
    let run = car.run(5.0);
    let in_air = |(before, now): (&(frbd::WheelInputs, _), &(_, WheelOutputs))| {
        (before.0.position[2] >= 0.31).then_some(now.1)
    };
    let flight: Vec<_> = run.iter().zip(&run[1..]).filter_map(in_air).collect();
    assert!(
        flight.len() > 200
            && flight
                .iter()
                .all(|outputs| [outputs.force, outputs.torque] == [[0.0; 3]; 2])
    );
    assert!(run.iter().all(|(_, outputs)| outputs.fz >= 0.0
        && outputs.fx.hypot(outputs.fy) <= 1.35 * 4000.0 * (outputs.fz / 4000.0).powf(0.9) + 1e-9));
    assert!(largest(run[144..].iter().map(|(hub, _)| hub.position[2])) < 0.38);
    assert!(run[4999].1.slip_ratio.abs() < 1e-3 && car.hub.velocity[2].abs() < 1e-4);
}

#[test]
fn results_at_one_millisecond_and_a_fifth_of_it_agree_to_one_per_cent() {
    let results = |step: f64| {
        let mut braking = QuarterCar {
            step,
            brake: 5000.0,
            ..QuarterCar::new(20.0)
        };
        let mut driving = QuarterCar {
            step,
            drive: 700.0,
            push: [0.0, 1500.0, 0.0],
            ..QuarterCar::new(5.0)
        };
        let mut parked = QuarterCar {
            step,
            ..QuarterCar::on_slope(0)
        };
        let last = driving.run(2.0).last().unwrap().1;
        braking.run(4.0);
        parked.run(3.0);
        let [x, y, _] = driving.hub.position;
        [
            braking.hub.position[0],
            parked.hub.position[0],
            x,
            y,
            last.fx,
            last.slip_ratio,
            last.slip_angle,
            last.mz,
        ]
    };
    for (coarse, fine) in results(1e-3).into_iter().zip(results(2e-4)) {
        assert_relative_eq!(coarse, fine, max_relative = 0.01);
    }
}

#[test]
fn the_default_tyre_has_the_cornering_stiffness_and_relaxation_length_of_a_car_tyre() {
    for speed in [2.0, 16.0, 60.0] {
        let mut hub = rolling(speed, 4000.0);
        hub.velocity[1] = -1e-3 * speed;
        let steady = wheel(&[]).settle(&hub).unwrap().fy;
        assert!(
            (50.0..90.0).contains(&steady),
            "{steady} kN/rad at {speed} m/s"
        );

        // The mean lag of the response to a step is the relaxation length: C/k, and about 0.6 a in the patch.
        let mut tyre = wheel(&[]);
        let length: f64 = (0..4000)
            .map(|_| (1.0 - tyre.step(&hub, 2e-3 / speed).unwrap().fy / steady) * 2e-3)
            .sum();
        assert_relative_eq!(
            length,
            steady * 1e3 / 1.5e5 + 0.6 * 0.075,
            max_relative = 0.04
        );
    }
}

#[test]
fn explicit_coupling_is_stable_up_to_the_step_that_the_manual_states() {
    let shake = |step: f64| {
        let at = |speed: f64| {
            let mut car = QuarterCar {
                step,
                wheel: wheel(&[("rolling_resistance", 0.0)]),
                ..QuarterCar::new(speed)
            };
            car.hub.angular_velocity[1] += 0.5;
            car.run(4.0);
            span(car.run(0.5).iter().map(|(_, outputs)| outputs.fx))
        };
        largest([0.0, 0.5, 1.0, 2.0, 5.0, 20.0, 60.0].map(at).into_iter())
    };
    assert!(shake(2.2e-3) < 1.0 && shake(2.5e-3) > 100.0);
}
