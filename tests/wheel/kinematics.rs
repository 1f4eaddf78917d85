use approx::assert_relative_eq;
use frbd::{Contact, Inputs, Warning, WheelInputs, WheelOutputs};
use nalgebra::{Rotation3, Vector3};

use super::quarter_car::{parameters, rolling, wheel};

fn steady(hub: &WheelInputs) -> WheelOutputs {
    wheel(&[]).settle(hub).unwrap()
}

fn leaning(speed: f64, camber: f64) -> WheelInputs {
    let mut hub = rolling(speed, 4000.0);
    hub.axle = [0.0, camber.cos(), camber.sin()];
    (hub.position[2], hub.angular_velocity) = (
        hub.position[2] * camber.cos(),
        hub.axle.map(|part| part * hub.angular_velocity[1]),
    );
    hub
}

/// A hub with everything going on at once.
pub fn busy() -> WheelInputs {
    let mut hub = leaning(12.0, 0.08);
    (hub.velocity, hub.angular_velocity[0]) = ([11.8, -0.3, -0.05], 0.2);
    hub.angular_velocity[2] += 0.4;
    hub
}

/// The rows of the table in the manual are the expected values.
#[test]
fn the_signs_are_those_of_the_manual() {
    let manual = include_str!("../../docs/wheel.md");
    let mut rows = 0;
    for (direction, speed) in [("forwards", 10.0), ("backwards", -10.0)] {
        let changed = |change: fn(&mut WheelInputs)| {
            let mut hub = rolling(speed, 4000.0);
            change(&mut hub);
            hub
        };
        for (cause, hub) in [
            (
                "extra spin about +y",
                changed(|hub| hub.angular_velocity[1] += 0.3),
            ),
            ("sliding to the left", changed(|hub| hub.velocity[1] = 0.1)),
            ("top leaning to the right", leaning(speed, 0.05)),
            (
                "yawing to the left",
                changed(|hub| hub.angular_velocity[2] = 0.3),
            ),
        ] {
            let outputs = steady(&hub);
            let sign = |name: &str| match outputs.get(name).unwrap() {
                1e-6.. => "+",
                ..-1e-6 => "−",
                _ => "0",
            };
            let row = format!(
                "| {direction} | {cause} | {} |",
                ["slip_ratio", "slip_angle", "camber", "Fx", "Fy", "Mz"]
                    .map(sign)
                    .join(" | ")
            );
            assert!(manual.contains(&row), "the manual lacks {row}");
            rows += 1;
        }
    }
    assert_eq!(rows, 8);
}

#[test]
fn camber_thrust_points_towards_the_lean_and_has_the_size_of_its_spin() {
    for (speed, camber) in [(10.0, 1e-3), (-10.0, 1e-3), (10.0, -1e-3)] {
        let outputs = wheel(&[("n", 0.0), ("camber_reduction", 0.3)])
            .settle(&leaning(speed, camber))
            .unwrap();
        assert_relative_eq!(outputs.camber, camber, max_relative = 1e-12);

        // The deflection is spin × (a² − x²)/2, and its mean under parabolic pressure is 2 a²/5 times the spin.
        let spin = 0.7 * camber / outputs.effective_radius;
        assert_relative_eq!(
            outputs.fy,
            -4000.0 * 190.0 * spin * 0.4 * 0.075 * 0.075,
            max_relative = 0.01
        );
    }
}

#[test]
fn the_hub_wrench_is_the_patch_wrench_moved_to_the_centre() {
    let hub = busy();
    let outputs = wheel(&[("rolling_resistance", 0.0)])
        .step(&hub, 0.01)
        .unwrap();
    let (lever, force) = (
        Vector3::from(outputs.contact_point) - Vector3::from(hub.position),
        Vector3::new(outputs.fx, outputs.fy, outputs.fz),
    );
    assert!(
        outputs.contact_point[2].abs() < 1e-15
            && lever.dot(&Vector3::from(hub.axle)).abs() < 1e-15
            && lever.x == 0.0
    );
    assert_relative_eq!(outputs.force[..], force.as_slice(), max_relative = 1e-12);
    assert_relative_eq!(
        outputs.torque[..],
        (lever.cross(&force) + Vector3::z() * outputs.mz).as_slice(),
        max_relative = 1e-12
    );
}

#[test]
fn a_tilted_and_moving_road_changes_nothing_but_the_frame() {
    let (turn, origin, belt) = (
        Rotation3::from_euler_angles(0.7, -1.9, 2.4),
        Vector3::new(50.0, -7.0, 3.0),
        Vector3::new(4.0, 9.0, -2.0),
    );
    let (level, turned) = (busy(), |vector: [f64; 3]| turn * Vector3::from(vector));
    let mut tilted = level;
    (tilted.position, tilted.road_point) = (
        (turned(level.position) + origin).into(),
        (turned([3.0, 1.0, 0.0]) + origin).into(),
    );
    (tilted.axle, tilted.road_normal) = (
        (turned(level.axle) * 1e-200).into(),
        (turned(level.road_normal) * 7.0).into(),
    );
    (tilted.velocity, tilted.road_velocity) = ((turned(level.velocity) + belt).into(), belt.into());
    tilted.angular_velocity = turned(level.angular_velocity).into();
    let (expected, found) = (
        wheel(&[]).step(&level, 0.02).unwrap(),
        wheel(&[]).step(&tilted, 0.02).unwrap(),
    );
    assert_relative_eq!(
        found.force[..],
        turned(expected.force).as_slice(),
        max_relative = 1e-8
    );
    assert_relative_eq!(
        found.torque[..],
        turned(expected.torque).as_slice(),
        max_relative = 1e-8
    );
    assert_relative_eq!(found.slip_angle, expected.slip_angle, max_relative = 1e-8);
}

#[test]
fn the_vertical_spring_and_damper_never_pull() {
    let load = |depth: f64, rising: f64| {
        let mut hub = WheelInputs::default();
        (hub.position[2], hub.velocity[2]) = (0.31 - depth, rising);
        wheel(&[]).step(&hub, 1e-3).unwrap().fz
    };
    assert_relative_eq!(load(0.01, -0.2), 2500.0 + 500.0, max_relative = 1e-12);
    assert_eq!([load(0.01, 2.0), load(-0.001, -5.0)], [0.0; 2]);
}

#[test]
fn a_rigid_carcass_gives_back_the_bare_contact() {
    let rigid = [
        ("carcass_stiffness_x", 1e18),
        ("carcass_stiffness_y", 1e18),
        ("carcass_stiffness_yaw", 1e18),
    ];
    let has_large_spin = super::SOLVER == frbd::Solver::Cells;
    for kinematics in [1.0].into_iter().chain(has_large_spin.then_some(2.0)) {
        let p = parameters(&[&rigid[..], &[("kinematics", kinematics)]].concat());
        let (mut wheel, mut contact) = (
            frbd::Wheel::new(&p).unwrap(),
            Contact::new(&p.contact).unwrap(),
        );
        for time in (0..400).map(|i| f64::from(i) * 1e-3) {
            let (speed, load, mut inputs) = (
                8.0 - 30.0 * time,
                4000.0 + 900.0 * (40.0 * time).sin(),
                Inputs::default(),
            );
            (
                inputs.rolling_speed,
                inputs.fz,
                inputs.slip_velocity_x,
                inputs.slip_velocity_y,
            ) = (speed, load, 0.3 * (25.0 * time).sin(), -0.2);
            (inputs.spin_rate, inputs.frame_spin_rate) = (-0.7, -0.7);
            let mut hub = rolling(speed, load);
            (hub.velocity, hub.angular_velocity[2]) =
                ([speed - inputs.slip_velocity_x, 0.2, 0.0], 0.7);
            let (found, expected) = (
                wheel.step(&hub, 1e-3).unwrap(),
                contact.step(&inputs, 1e-3).unwrap(),
            );
            assert_relative_eq!(
                [found.fx, found.fy, found.mz][..],
                [expected.fx, expected.fy, expected.mz][..],
                epsilon = 1e-5
            );
        }
    }
}

#[test]
fn sticking_and_low_speed_damping_leave_rolling_and_sliding_results_alone() {
    let (mut with, mut without) = (
        wheel(&[]),
        wheel(&[("sticking", 0.0), ("low_speed_damping", 0.0)]),
    );
    let (mut slow, mut locked) = (rolling(1.01, 4000.0), rolling(5.0, 4000.0));
    (slow.velocity[1], locked.angular_velocity[1]) = (0.01, 0.0);
    for hub in [busy(), slow, locked] {
        assert_eq!(with.step(&hub, 0.03), without.step(&hub, 0.03));
    }
}

#[test]
fn a_zero_direction_is_an_error_that_names_it() {
    let (mut no_axle, mut no_normal) = (busy(), busy());
    (no_axle.axle, no_normal.road_normal) = ([0.0; 3], [0.0; 3]);
    for (hub, name) in [
        (no_axle, "axle = (0, 0, 0)"),
        (no_normal, "road_normal = (0, 0, 0)"),
    ] {
        assert!(
            wheel(&[])
                .step(&hub, 1e-3)
                .unwrap_err()
                .to_string()
                .starts_with(name)
        );
    }
}

#[test]
fn a_flat_or_sunk_wheel_gives_finite_outputs_and_one_warning() {
    let (mut flat, mut sunk) = (busy(), busy());
    (flat.axle, flat.position[2], sunk.position[2]) = ([0.0, 0.0, 1.0], -0.01, -2.0);
    for (hub, warning) in [(flat, Warning::LyingFlat), (sunk, Warning::Sunk)] {
        let (mut tyre, mut warnings) = (wheel(&[]), Vec::new());
        for hub in [busy(), hub, hub, busy(), hub] {
            assert!(
                tyre.step(&hub, 0.01)
                    .unwrap()
                    .values()
                    .all(|(_, value)| value.is_finite())
            );
            warnings.push(tyre.take_warning());
        }
        assert_eq!(warnings, [None, Some(warning), None, None, None]);
    }
}
