//! What camber does to thrust and grip, the offsets, and the mirror image.

use approx::assert_relative_eq;
use frbd::{InstructionSet, Pressure, Rig, Wheel, WheelInputs, WheelOutputs};

use super::kinematics::busy;
use super::quarter_car::{parameters, rolling, wheel};
use super::rim_and_lean::power;
use crate::support::{Dice, rig_inputs};

/// A line of Dahl bristles under uniform pressure, with Coulomb friction of 1.
pub const BRUSH: [(&str, f64); 8] = [
    ("shape", 3.0),
    ("pressure", 1.0),
    ("n", 0.0),
    ("mu_s_x", 1.0),
    ("mu_s_y", 1.0),
    ("mu_d_x", 1.0),
    ("mu_d_y", 1.0),
    ("mu_load_exponent", 0.0),
];

/// The steady state of the [`BRUSH`] with these `changes` on the rig.
pub fn brush(changes: &[(&str, f64)], inputs: &[(&str, f64)]) -> WheelOutputs {
    let mut rig = Rig::new(&parameters(&[&BRUSH, changes].concat())).unwrap();
    rig.settle(&rig_inputs(inputs)).unwrap()
}

#[test]
fn camber_conicity_and_ply_steer_give_the_thrust_of_a_brush_at_each_load_and_only_ply_steer_flips_in_reverse()
 {
    let terms = [
        ("camber_reduction", 0.4),
        ("camber_reduction_slope", 0.2),
        ("camber_slip", 0.05),
        ("camber_slip_slope", -0.02),
        ("camber_slip_curvature", 0.03),
        ("conicity", 2e-4),
        ("conicity_slope", 1e-4),
        ("ply_steer", 1e-5),
        ("ply_steer_slope", -4e-6),
    ];
    for (load, speed, camber) in [
        (2000.0, 16.0, 0.0),
        (4000.0, 16.0, -5e-4),
        (7000.0, 16.0, 3e-4),
        (7000.0, -16.0, 3e-4),
    ] {
        let (excess, radius) = (load / 4000.0 - 1.0, 0.31 - load / 2.5e5 / 3.0);
        let lean = camber + 2e-4 + 1e-4 * excess;
        let log = f64::ln(load / 4000.0);
        let slip = lean * (0.05 - 0.02 * excess + 0.03 * log * log)
            + (1e-5 - 4e-6 * excess) * f64::signum(speed);
        let spin = lean * (0.6 - 0.2 * log) / radius;
        assert_relative_eq!(
            brush(
                &terms,
                &[("speed", speed), ("Fz", load), ("camber", camber)]
            )
            .fy,
            -load * 190.0 * 0.075 * (slip + spin * 0.075 / 3.0),
            max_relative = 3e-3
        );
    }
}

#[test]
fn a_sliding_tyre_grips_more_when_it_leans_towards_its_force() {
    let terms = [
        ("camber_grip", 0.8),
        ("camber_grip_slope", -0.3),
        ("camber_grip_loss_x", 4.0),
        ("camber_grip_loss_y", 2.0),
    ];
    for (load, camber, angle) in [
        (4000.0, 0.1, 1.5),
        (4000.0, -0.1, 1.5),
        (7000.0, 0.15, 0.0),
        (2000.0, 0.15, -0.6f64),
    ] {
        let (sin, (across, along)) = (f64::sin(camber), angle.sin_cos());
        let gain = (0.8 - 0.3 * f64::ln(load / 4000.0)) * across * sin;
        let [mu_x, mu_y] = [4.0, 2.0].map(|loss| 1.0 + gain - loss * sin * sin);
        let size = (mu_x * along).hypot(mu_y * across);
        let locked = [
            ("speed", 20.0),
            ("slip_ratio", -1.0),
            ("Fz", load),
            ("camber", camber),
            ("slip_angle", angle),
        ];
        let found = brush(&terms, &locked);
        assert_relative_eq!(
            [found.fx, found.fy][..],
            [mu_x * mu_x * along, mu_y * mu_y * across].map(|part| -load * part / size)[..],
            epsilon = 0.01
        );
    }
}

#[test]
fn the_grip_changes_no_further_beyond_the_limit_of_camber() {
    let terms = [("camber_grip_loss_x", 4.0), ("camber_grip_limit", 0.2)];
    for (camber, felt) in [(0.1, 0.1f64.sin()), (0.3, 0.2), (-0.6, 0.2)] {
        let locked = [("speed", 20.0), ("slip_ratio", -1.0), ("camber", camber)];
        assert_relative_eq!(
            brush(&terms, &locked).fx,
            -4000.0 * (1.0 - 4.0 * felt * felt),
            max_relative = 1e-6
        );
    }
}

#[test]
fn no_camber_takes_all_the_grip() {
    let locked = [("speed", 20.0), ("slip_ratio", -1.0), ("camber", 0.8)];
    assert_relative_eq!(
        brush(&[("camber_grip_loss_x", 50.0)], &locked).fx,
        -0.2 * 4000.0,
        max_relative = 1e-6
    );
}

#[test]
fn the_load_moves_to_the_side_that_the_wheel_leans_to() {
    let found = brush(
        &[("camber_shift", 0.2)],
        &[("speed", 16.0), ("camber", 0.1)],
    );
    assert_relative_eq!(
        [found.fz, found.mx][..],
        [4000.0, -4000.0 * 0.2 * 0.1f64.sin()][..],
        max_relative = 1e-9
    );
}

#[test]
fn with_every_term_the_hub_pays_for_the_patch_and_the_rolling_resistance() {
    for seed in 0..40 {
        let mut dice = Dice::new(seed);
        let mut p = dice.wheel(seed);
        (p.contact.pressure, p.contact.pressure_skew) = (Pressure::Uniform, 0.0);
        (p.contact.kinematics, p.contact.deformed_moment) = (frbd::Kinematics::Standard, false);
        p.conserve_energy = true;
        let mut hub = busy();
        let turn = dice.pick(&[1.0, -1.0]);
        hub.velocity = [12.0 * turn, dice.between(-0.3, 0.3), 0.0];
        let spin = turn * dice.between(38.5, 40.5);
        hub.angular_velocity = hub.axle.map(|part| part * spin);
        hub.angular_velocity[2] += dice.between(-0.5, 0.5);
        (hub.inflation_pressure, hub.temperature) =
            (p.inflation_nominal, dice.between(280.0, 380.0));
        let found = Wheel::new(&p).unwrap().settle(&hub).unwrap();
        let speed = spin * found.effective_radius;
        let resisting = 0.01 * found.fz * 0.31 * spin * speed / speed.hypot(0.1);
        assert!(found.friction_power > 0.0, "seed {seed}");
        assert_relative_eq!(
            power(&hub, &found),
            found.friction_power + resisting,
            max_relative = 1e-9
        );
    }
}

fn reflected([x, y, z]: [f64; 3]) -> [f64; 3] {
    [x, -y, z]
}

/// The same of an axial vector.
fn reflected_axis(vector: [f64; 3]) -> [f64; 3] {
    reflected(vector).map(|part| -part)
}

#[test]
fn a_mirrored_tyre_in_the_mirrored_motion_gives_the_mirrored_wrench() {
    let mut coupled = 0;
    for seed in 0..40 {
        let mut dice = Dice::new(seed);
        let p = dice.wheel(seed);
        coupled += usize::from(p.contact.branches[0].k_xy != 0.0 || p.contact.mu_s_xy != 0.0);
        let [mut tyre, mut image] = [false, true].map(|mirrored| {
            let mut p = p;
            p.mirrored = mirrored;
            let mut wheel = Wheel::new(&p).unwrap();
            wheel.use_instructions(InstructionSet::Portable).unwrap();
            wheel
        });
        for _ in 0..4 {
            let hub = dice.hub();
            let mut other: WheelInputs = hub;
            other.velocity = reflected(hub.velocity);
            other.axle = reflected_axis(hub.axle);
            other.angular_velocity = reflected_axis(hub.angular_velocity);
            let (one, found) = (
                tyre.step(&hub, 2e-3).unwrap(),
                image.step(&other, 2e-3).unwrap(),
            );
            assert_relative_eq!(
                [found.force, found.torque].as_flattened(),
                [reflected(one.force), reflected_axis(one.torque)].as_flattened(),
                epsilon = 1e-3
            );
        }
    }
    assert!(coupled > 10);
}

#[test]
fn a_tyre_pulls_and_a_pair_with_its_mirror_image_does_not() {
    let [left, right] = [0.0, 1.0].map(|mirrored| {
        let mut tyre = wheel(&[
            ("conicity", 0.02),
            ("ply_steer", 0.003),
            ("mirrored", mirrored),
        ]);
        tyre.step(&rolling(25.0, 5000.0), 0.5).unwrap()
    });
    assert!(left.fy < -200.0);
    assert_relative_eq!(
        [left.fy, left.mz][..],
        [-right.fy, -right.mz][..],
        max_relative = 1e-5
    );
}
