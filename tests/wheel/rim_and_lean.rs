//! The rim, the crown, a turning road, a slight grade, and the balance of energy.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use approx::assert_relative_eq;
use frbd::{Rig, RigInputs, Warning, WheelInputs};
use rand::{Rng, SeedableRng};

use super::quarter_car::{GRAVITY, MASS, QuarterCar, parameters, rolling, wheel};
use crate::support::Dice;

#[test]
fn a_hard_landing_ends_on_the_rim_where_the_springs_have_taken_its_energy() {
    let springs = [
        ("vertical_damping", 0.0),
        ("vertical_progression", 1e6),
        ("rim_radius", 0.21),
        ("rim_stiffness", 3e6),
    ];
    for changes in [&springs[..], &[]] {
        let mut car = QuarterCar::new(0.0);
        car.wheel = wheel(changes);
        car.step = 1e-5;
        car.hub.position[2] = 0.31;
        car.hub.velocity[2] = -8.0;
        let depth = 0.31
            - car
                .run(0.06)
                .iter()
                .map(|(hub, _)| hub.position[2])
                .fold(1.0, f64::min);
        assert_eq!(
            car.wheel.take_warning(),
            Some(if changes.is_empty() {
                Warning::Crushed
            } else {
                Warning::Bottomed
            })
        );
        if !changes.is_empty() {
            let stored = 2.5e5 * depth.powi(2) / 2.0
                + 1e6 * depth.powi(3) / 3.0
                + 3e6 * (depth - 0.1).powi(2) / 2.0;
            assert_relative_eq!(stored, MASS * (32.0 + GRAVITY * depth), max_relative = 2e-3);
        }
    }
}

#[test]
fn the_rig_finds_its_load_on_a_progressive_spring_and_on_the_rim() {
    for crown in [0.0, 0.08] {
        let p = parameters(&[
            ("vertical_progression", 1e6),
            ("rim_radius", 0.27),
            ("rim_stiffness", 3e6),
            ("crown_radius", crown),
        ]);
        for load in [1000.0, 30_000.0] {
            let mut inputs = RigInputs::default();
            inputs.fz = load;
            inputs.camber = 0.5;
            assert_relative_eq!(
                Rig::new(&p).unwrap().settle(&inputs).unwrap().fz,
                load,
                max_relative = 1e-9
            );
        }
    }
}

#[test]
fn a_leaning_torus_touches_under_the_centre_of_its_crown() {
    let mut hub = WheelInputs::default();
    hub.axle = [0.0, 1.0, 1.0];
    hub.position[2] = 0.22 * FRAC_1_SQRT_2 + 0.09 - 0.004;
    let outputs = wheel(&[("crown_radius", 0.09)]).start(&hub).unwrap();
    assert_relative_eq!(outputs.fz, 1000.0, max_relative = 1e-9);
    assert_relative_eq!(
        outputs.contact_point[..],
        [0.0, 0.22 * FRAC_1_SQRT_2, 0.0][..],
        epsilon = 1e-12
    );
    assert_relative_eq!(
        outputs.torque[0],
        1000.0 * 0.22 * FRAC_1_SQRT_2,
        max_relative = 1e-9
    );
    assert_relative_eq!(
        outputs.effective_radius,
        0.22 + (0.09 - 0.008 / 3.0) * FRAC_1_SQRT_2,
        max_relative = 1e-9
    );
}

#[test]
fn a_wheel_that_turns_with_its_platform_feels_nothing_and_one_that_does_not_is_twisted() {
    let mut hub = rolling(0.0, 4000.0);
    hub.position[0] = 2.0;
    hub.road_angular_velocity[2] = 0.2;
    hub.velocity[1] = 0.4;
    assert!(wheel(&[]).step(&hub, 5.0).unwrap().mz > 200.0);
    hub.angular_velocity[2] = 0.2;
    let outputs = wheel(&[]).step(&hub, 5.0).unwrap();
    assert_relative_eq!(
        [outputs.fx, outputs.fy, outputs.mz][..],
        [0.0; 3][..],
        epsilon = 1e-9
    );
}

#[test]
fn rolling_resistance_holds_an_unbraked_wheel_on_a_lesser_grade_and_only_slows_it_on_a_greater() {
    let run = |grade: f64, duration: f64| {
        let mut car = QuarterCar::new(0.0);
        car.push[0] = MASS * GRAVITY * grade;
        car.run(duration);
        car.hub
    };
    for grade in [0.005, -0.008] {
        let hub = run(grade, 60.0);
        assert!(
            hub.position[0].abs() < 0.02 && hub.velocity[0].abs() < 1e-6,
            "{hub:?}"
        );
    }
    let radius = 0.31 - MASS * GRAVITY / 2.5e5;
    let acceleration =
        GRAVITY * (0.02 - 0.01 * 0.31 / radius) * MASS / (MASS + 1.0 / (radius * radius));
    assert_relative_eq!(
        run(0.02, 10.0).velocity[0],
        10.0 * acceleration,
        max_relative = 0.1
    );
}

#[test]
fn the_load_moves_with_the_patch() {
    let mut hub = rolling(16.0, 4000.0);
    hub.velocity[1] = -0.5;
    let [plain, shifted] = [0.0, 1.0].map(|on| wheel(&[("overturning", on)]).settle(&hub).unwrap());
    assert_relative_eq!(shifted.mx, 4000.0 * plain.fy / 1.5e5, max_relative = 1e-9);
    assert_relative_eq!(
        shifted.torque[0] - plain.torque[0],
        shifted.mx,
        max_relative = 1e-9
    );
    assert_relative_eq!(
        [plain.mx, plain.my][..],
        [0.0, -0.01 * 4000.0 * 0.31][..],
        epsilon = 1e-3
    );
}

/// The power that the hub puts into the tyre, in W.
pub fn power(hub: &WheelInputs, outputs: &frbd::WheelOutputs) -> f64 {
    (0..3)
        .map(|axis| {
            -outputs.force[axis] * hub.velocity[axis]
                - outputs.torque[axis] * hub.angular_velocity[axis]
        })
        .sum()
}

#[test]
fn driven_hard_the_hub_pays_for_the_slip_and_the_rolling_resistance() {
    let mut hub = rolling(20.0, 8000.0);
    hub.angular_velocity[1] *= 1.03;
    let outputs = wheel(&[("conserve_energy", 1.0)]).settle(&hub).unwrap();
    let lost = outputs.fx * 0.03 * 20.0 + 0.01 * 8000.0 * 0.31 * hub.angular_velocity[1];
    assert_relative_eq!(power(&hub, &outputs), lost, max_relative = 1e-4);
}

#[test]
fn with_conserved_energy_no_closed_cycle_of_the_hub_gains_any() {
    for seed in 0..210 {
        let mut dice = rand::rngs::StdRng::seed_from_u64(seed);
        let mut pick = |values: &[f64]| values[dice.random_range(0..values.len())];
        let crown = pick(&[0.0, 0.08]);
        let mut p = parameters(&[
            ("conserve_energy", 1.0),
            ("pressure", 1.0),
            ("crown_radius", crown),
            ("overturning", pick(&[0.0, 1.0])),
            ("camber_reduction", pick(&[0.0, 0.5, 1.0])),
            ("camber_slip", pick(&[0.0, 0.1])),
            ("rolling_resistance", pick(&[0.0, 0.0, 0.01])),
            ("vertical_progression", pick(&[0.0, 1e6])),
        ]);
        if seed >= 150 {
            Dice::new(seed).add_terms_of_camber(&mut p);
        }
        let mut tyre = frbd::Wheel::new(&p).unwrap();

        // Each of x, y, the depth, the heading, the camber and the turn of the rim swings, and the wheel may roll on.
        let (speed, lean, rate) = (
            pick(&[0.0, 0.5, 20.0]),
            pick(&[0.0, 0.05, 0.6]),
            TAU * pick(&[2.0, 5.0, 10.0]),
        );
        let excess_spin = 1.0 + pick(&[0.0, 0.01, -0.01, 0.03]);
        let swings = [0.01, 0.01, 0.006, 0.03, 0.03, 0.04].map(|size| {
            (
                size * pick(&[0.0, 0.2, 1.0]),
                pick(&[0.0, 0.8, 1.6, 2.4, 3.2, 4.0, 4.8, 5.6]),
            )
        });
        let hub_at = |time: f64| {
            let [_, _, depth, heading, camber, _] =
                swings.map(|(size, phase)| size * (rate * time + phase).sin());
            let [vx, vy, sinking, yaw, roll, turn] =
                swings.map(|(size, phase)| size * rate * (rate * time + phase).cos());
            let ((sin, cos), (left, ahead)) = ((lean + camber).sin_cos(), heading.sin_cos());
            let spin = turn + excess_spin * speed / (0.305 - crown * (1.0 - lean.cos()));
            let mut hub = WheelInputs::default();
            hub.position[2] = (0.31 - crown) * cos + crown - 0.016 - depth;
            hub.velocity = [speed + vx, vy, -(0.31 - crown) * sin * roll - sinking];
            hub.axle = [-left * cos, ahead * cos, sin];
            hub.angular_velocity = [
                spin * hub.axle[0] + roll * ahead,
                spin * hub.axle[1] + roll * left,
                spin * sin + yaw,
            ];
            hub
        };
        let step = TAU / rate / 500.0;
        let (mut work, mut turnover) = (0.0, 0.0);
        for index in 0..1500 {
            let hub = hub_at((f64::from(index) + 0.5) * step);
            let input = power(&hub, &tyre.step(&hub, step).unwrap()) * step;
            work += input;
            turnover += input.abs();
            assert!(
                index % 500 != 499 || work >= -1e-9 * turnover,
                "seed {seed}: {work} J of {turnover} J"
            );
        }
    }
}
