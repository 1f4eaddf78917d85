//! Round cams, held to the plane, to geometry, and to the balance of energy.

use std::f64::consts::TAU;

use approx::assert_relative_eq;
use frbd::road::{Road, Terrain};
use frbd::{InstructionSet, Warning, Wheel, WheelInputs, WheelParameters};
use nalgebra::{Rotation3, Vector3};

use super::quarter_car::preset;
use super::quarter_car::{GRAVITY, largest};
use crate::support::Dice;

type Vector = Vector3<f64>;

const PRESETS: [&str; 5] = ["sedan", "racing", "truck", "motorcycle", "robot"];

fn on(p: &WheelParameters, spacing: f64, terrain: impl Terrain + 'static) -> Wheel {
    Wheel::on_road(
        p,
        Some(&Road::from_terrain("test", spacing, terrain).unwrap()),
    )
    .unwrap()
}

/// The deflection under the nominal load.
fn rest(p: &WheelParameters) -> f64 {
    let (k, load) = (p.vertical_stiffness, p.contact.fz_nominal);
    2.0 * load / (k + (k * k + 4.0 * p.vertical_progression * load).sqrt())
}

fn spring_energy(p: &WheelParameters, deflection: f64) -> f64 {
    (p.vertical_stiffness / 2.0 + p.vertical_progression * deflection / 3.0) * deflection.powi(2)
}

fn placed(position: Vector, axle: Vector) -> WheelInputs {
    let mut hub = WheelInputs::default();
    (hub.position, hub.axle) = (position.into(), axle.into());
    hub
}

fn force(wheel: &mut Wheel, position: [f64; 3]) -> [f64; 3] {
    wheel
        .start(&placed(position.into(), Vector::y()))
        .unwrap()
        .force
}

/// Blocks, ramps and holes about the origin, of about this `size`, with steps up to `highest`.
fn random_ground(
    dice: &mut Dice,
    size: f64,
    highest: f64,
) -> impl Fn(f64, f64) -> f64 + Clone + use<> {
    let features: Vec<_> = (0..5)
        .map(|_| {
            let (sin, cos) = dice.between(0.0, TAU).sin_cos();
            let (start, width) = (
                size * dice.between(-3.0, 3.0),
                size * dice.decades(0.05, 20.0),
            );
            let height = highest * dice.decades(0.02, 1.0) * dice.pick(&[-1.0, 1.0]);
            let ramp = size * dice.decades(1e-3, 3.0);
            move |x: f64, y: f64| {
                let along = x * cos + y * sin - start;
                height * (along.min(width - along) / ramp).clamp(0.0, 1.0)
            }
        })
        .collect();
    move |x, y| features.iter().map(|feature| feature(x, y)).sum()
}

#[test]
fn on_any_plane_each_preset_gives_the_wrench_of_that_plane() {
    let mut dice = Dice::new(1);
    for p in PRESETS.map(preset).iter().cycle().take(60) {
        let slope = [dice.between(-0.4, 0.4), dice.between(-0.4, 0.4)];
        let normal = Vector::new(-slope[0], -slope[1], 1.0).normalize();
        let camber = dice.between(-1.0, 1.0) * if p.crown_radius > 0.0 { 0.7 } else { 0.14 };
        let left =
            normal.cross(&(Rotation3::new(Vector::z() * dice.between(0.0, TAU)) * Vector::x()));
        let axle = left.normalize() * camber.cos() + normal * camber.sin();
        let height = (p.radius - p.crown_radius) * camber.cos() + p.crown_radius;
        let mut hub = placed(normal * (height - rest(p) * dice.between(0.5, 3.0)), axle);
        hub.road_normal = normal.into();
        let spacing = p.radius * dice.decades(0.003, 3.0);
        let found = on(p, spacing, move |x, y| slope[0] * x + slope[1] * y)
            .start(&hub)
            .unwrap();
        let wanted = Wheel::new(p).unwrap().start(&hub).unwrap();
        let context = format!("{slope:?} {camber} {spacing}\n{found:?}\n{wanted:?}");
        let error =
            |one: [f64; 3], other: [f64; 3]| (Vector::from(one) - Vector::from(other)).norm();
        assert!(
            error(found.force, wanted.force) < 0.03 * wanted.fz,
            "{context}"
        );
        assert!(
            error(found.torque, wanted.torque) < 0.02 * wanted.fz * p.radius,
            "{context}"
        );
        assert_relative_eq!(found.deflection, wanted.deflection, max_relative = 0.025);
        assert_relative_eq!(
            found.loaded_radius,
            wanted.loaded_radius,
            max_relative = 0.005
        );
    }
}

#[test]
fn the_wrench_is_the_gradient_of_the_energy_of_the_deflection() {
    let mut checked = 0;
    for seed in 0..200 {
        let (mut dice, mut p) = (Dice::new(seed), preset(PRESETS[seed as usize % 4]));
        p.rim_stiffness = 0.0;
        let ground = random_ground(&mut dice, 0.1 * p.radius, 0.3 * p.radius);
        let mut wheel = on(&p, 0.005, ground.clone());
        wheel.use_instructions(InstructionSet::Portable).unwrap();
        let axle = Vector::new(dice.between(-1.0, 1.0), 1.0, dice.between(-0.2, 0.2));
        let position = Vector::z() * (ground(0.0, 0.0) + 0.93 * p.radius);
        let outputs = wheel.start(&placed(position, axle)).unwrap();
        if !(0.005..0.4 * p.radius).contains(&outputs.deflection) {
            continue;
        }
        checked += 1;
        for axis in 0..6 {
            let mut energy = |change: f64| {
                let change = Vector::ith(axis % 3, change);
                let (shift, turn) = if axis < 3 {
                    (change * p.radius, Vector::zeros())
                } else {
                    (Vector::zeros(), change)
                };
                let hub = placed(position + shift, Rotation3::new(turn) * axle);
                spring_energy(&p, wheel.start(&hub).unwrap().deflection)
            };
            let slope = (energy(-3e-4) - energy(3e-4)) / 6e-4;
            let moment = if axis < 3 {
                outputs.force[axis] * p.radius
            } else {
                outputs.torque[axis - 3]
            };
            assert!(
                (slope - moment).abs() < 0.01 * outputs.fz * p.radius,
                "seed {seed}, axis {axis}: {slope} {moment}"
            );
        }
    }
    assert!(checked > 100, "{checked}");
}

/// A wheel of any size and shape, whose load presses it in by 1 to 8 % of its radius.
fn random_wheel(dice: &mut Dice) -> WheelParameters {
    let mut p = preset(dice.pick(&PRESETS));
    let scale = dice.decades(0.3, 3.0);
    p.radius *= scale;
    p.rim_radius = p.radius * dice.between(0.6, 0.85);
    p.crown_radius = p.radius * dice.pick(&[0.0, 0.0, 0.1, 0.4]);
    (p.contact.a, p.contact.b) = (p.contact.a * scale, p.radius * dice.between(0.15, 0.5));
    p.vertical_stiffness = p.contact.fz_nominal / (p.radius * dice.decades(0.01, 0.08));
    p.vertical_progression = p.vertical_stiffness * dice.between(0.0, 1.0) / p.radius;
    p.rim_stiffness = 10.0 * p.vertical_stiffness;
    p.vertical_damping *= dice.pick(&[0.0, 0.2]);
    p
}

#[test]
fn no_wheel_gains_energy_from_random_ground_with_steps_up_to_twice_its_radius() {
    let mut struck = 0;
    for seed in 0..60 {
        let mut dice = Dice::new(seed);
        let p = random_wheel(&mut dice);
        let ground = random_ground(&mut dice, p.radius, 2.0 * p.radius);
        let mut wheel = on(&p, p.radius * dice.decades(0.02, 0.1), ground.clone());

        // It starts in the air, as low as it can. Its axle is held, and it is free otherwise.
        let (mass, (sin, cos)) = (
            p.contact.fz_nominal / GRAVITY,
            dice.between(0.0, TAU).sin_cos(),
        );
        let axle = Vector::new(-sin, cos, dice.between(-0.1, 0.1)).normalize();
        let mut position = Vector::z() * (ground(0.0, 0.0) + p.radius);
        while wheel.start(&placed(position, axle)).unwrap().deflection > 0.0 {
            position.z += 0.02 * p.radius;
        }
        let speed = (GRAVITY * p.radius).sqrt() * dice.between(0.3, 1.5);
        let (mut velocity, mut spin) = (Vector::new(cos, sin, 0.0) * speed, speed / p.radius);
        let inertia = 0.2 * mass * p.radius.powi(2);
        let friction = dice.pick(&[0.0, 1.0]);
        let stiffest = (20.0 * p.vertical_stiffness).max(10.0 * p.carcass_stiffness_x);
        let step = 0.05 * (mass / stiffest).sqrt();
        let (mut least, mut scale, mut sideways) = (f64::MAX, 0.0f64, 0.0f64);
        for _ in 0..((4.0 * p.radius / speed / step) as usize).min(10_000) {
            let mut hub = placed(position, axle);
            (hub.velocity, hub.angular_velocity) = (velocity.into(), (axle * spin).into());
            hub.friction_scale = friction;
            let outputs = wheel.step(&hub, step).unwrap();
            let change = (Vector::from(outputs.force) / mass - Vector::z() * GRAVITY) * step;
            let kinetic =
                0.5 * (mass * (velocity + change / 2.0).norm_squared() + inertia * spin * spin);
            let energy = kinetic + mass * GRAVITY * position.z;
            if least == f64::MAX {
                least = energy;
            }
            scale = scale.max(kinetic);
            assert!(
                energy < least + 0.01 * scale,
                "seed {seed}: {energy} after {least}, of {scale}\n{hub:?}\n{outputs:?}"
            );

            // In the air nothing is stored in the tyre, so from there on the energy may only fall.
            if outputs.deflection == 0.0 {
                least = least.min(energy);
            }
            velocity += change;
            spin += step * Vector::from(outputs.torque).dot(&axle) / inertia;
            position += velocity * step;
            sideways = sideways.max(outputs.force[0].hypot(outputs.force[1]) * (1.0 - friction));
        }
        struck += u32::from(sideways > p.contact.fz_nominal);
    }
    assert!(struck >= 8, "{struck}");
}

#[test]
fn a_wall_is_met_at_the_radius_and_is_a_plane() {
    for p in PRESETS.map(preset) {
        let spacing = p.radius / 400.0;
        let mut wheel = on(&p, spacing, |x, _| if x > 0.0 { 2.0 } else { -2.0 });
        assert_eq!(force(&mut wheel, [-1.01 * p.radius, 0.0, 0.0]), [0.0; 3]);
        let [back, _, up] = force(&mut wheel, [-0.8 * p.radius, 0.0, 0.0]);
        assert!(up.abs() < -0.02 * back);

        // The cams read the wall as a steep ramp between their nodes.
        assert_relative_eq!(
            wheel.outputs().deflection,
            0.2 * p.radius,
            epsilon = 0.05 * p.radius
        );
    }
}

#[test]
fn the_rim_strikes_the_edge_of_a_kerb_where_that_comes_within_its_radius() {
    let p = preset("sedan");
    let mut without_rim = p;
    without_rim.rim_stiffness = 0.0;
    let kerb = |x: f64, _| if x > -1e-9 { 0.2 } else { 0.0 };
    let towards_hub = Vector::new(-0.6, 0.0, 0.8);
    let at = |p: &WheelParameters, distance: f64| {
        let mut wheel = on(p, 0.01, kerb);
        let force = force(
            &mut wheel,
            (Vector::z() * 0.2 + towards_hub * distance).into(),
        );
        (Vector::from(force), wheel.take_warning())
    };
    let (clear, struck) = (p.rim_radius + 0.003, p.rim_radius - 0.015);
    assert_eq!(at(&p, clear), (at(&without_rim, clear).0, None));
    let (force, warning) = at(&p, struck);
    let of_rim = force - at(&without_rim, struck).0;
    assert_eq!(warning, Some(Warning::Bottomed));
    assert!(of_rim.normalize().dot(&towards_hub) > 0.99);

    // An edge presses less than a plane at that distance would.
    assert!(
        (0.3..1.0).contains(&(of_rim.norm() / (0.015 * p.rim_stiffness))),
        "{of_rim}"
    );
}

#[test]
fn a_wheel_that_slides_sideways_into_a_kerb_is_pushed_back() {
    for p in PRESETS.map(preset) {
        let height = 0.4 * p.radius;
        let mut wheel = on(
            &p,
            p.radius / 50.0,
            move |_, y| if y > 0.0 { height } else { 0.0 },
        );
        let mass = p.contact.fz_nominal / GRAVITY;
        let mut hub = placed(
            Vector::new(0.0, -0.7 * p.radius, p.radius - rest(&p)),
            Vector::y(),
        );
        let speed = 0.3 * (GRAVITY * p.radius).sqrt();
        let step = 0.05 * (mass / p.vertical_stiffness).sqrt();
        (hub.velocity[1], hub.friction_scale) = (speed, 0.0);
        for _ in 0..(1.2 * p.radius / speed / step) as usize {
            let force = wheel.step(&hub, step).unwrap().force;
            for (axis, weight) in [(1, 0.0), (2, GRAVITY)] {
                hub.velocity[axis] += step * (force[axis] / mass - weight);
                hub.position[axis] += step * hub.velocity[axis];
            }
        }
        assert!((-speed..-0.3 * speed).contains(&hub.velocity[1]), "{hub:?}");
    }
}

#[test]
fn the_tread_bridges_a_groove_and_hangs_over_an_edge_or_a_hole() {
    let p = preset("sedan");
    let share = |y: f64, ground: fn(f64) -> f64| {
        force(
            &mut on(&p, 0.005, move |_, y| ground(y)),
            [0.0, y, p.radius - rest(&p)],
        )[2] / 4000.0
    };
    for y in (0..20).map(|i| 0.005 * f64::from(i)) {
        let bridging = share(y, |y| if y.abs() < 0.018 { -0.04 } else { 0.0 });
        assert!((0.8..1.02).contains(&bridging), "{bridging}");
    }
    for beyond in [
        |y| if y > 0.0 { -0.2 } else { 0.0 },
        |y| if y > 0.0 { f64::NAN } else { 0.0 },
    ] {
        assert!((0.35..0.65).contains(&share(0.0, beyond)));
    }
}

#[test]
fn the_force_has_no_jump_in_a_corner_or_over_an_oblique_kerb() {
    let p = preset("sedan");
    let mut wheel = on(&p, 0.01, |x, y| if x + 2.0 * y > 0.0 { 0.06 } else { 0.0 });
    let mut jump = |count: u32| {
        let at = |i: u32| {
            force(
                &mut wheel,
                [0.7 * f64::from(i) / f64::from(count) - 0.5, 0.0, 0.295],
            )
        };
        let run: Vec<_> = (0..count).map(at).collect();
        largest((run.windows(2)).flat_map(|pair| (0..3).map(|axis| pair[1][axis] - pair[0][axis])))
    };
    assert!(jump(2000) < 0.35 * jump(500));
}

#[test]
fn a_road_that_moves_is_a_wheel_that_moves_the_other_way() {
    let p = preset("sedan");
    let run = |wheel_speed: f64| {
        let mut wheel = on(&p, 0.01, |x: f64, y: f64| {
            0.01 * (30.0 * x + 10.0 * y).sin()
        });
        let mut hub = placed(Vector::z() * 0.3, Vector::y());
        (hub.velocity[0], hub.road_velocity[0]) = (wheel_speed, wheel_speed - 10.0);
        hub.angular_velocity[1] = 34.0;
        wheel.step(&hub, 0.02).unwrap().force
    };
    assert!(run(10.0)[0] > 500.0);
    assert_relative_eq!(run(0.0)[..], run(10.0)[..], epsilon = 1e-6);
}

#[test]
fn any_pose_on_any_terrain_gives_finite_outputs() {
    for seed in 0..300 {
        let mut dice = Dice::new(seed);
        let mut p = random_wheel(&mut dice);
        p.contact.b = (p.radius * dice.decades(1e-3, 100.0)).min(10.0);
        let highest = dice.decades(1e-3, 1e9);
        let mut wheel = on(
            &p,
            dice.decades(1e-6, 1e3),
            random_ground(&mut dice, p.radius, highest),
        );
        let mut any = |largest: f64| {
            Vector::from_fn(|_, _| dice.decades(1e-3, largest) * dice.pick(&[-1.0, 1.0]))
        };
        for largest in [1.0, 1.0, 1e3, 1e300] {
            let outputs = wheel.step(&placed(any(largest), any(1.0)), 1e-3).unwrap();
            assert!(
                outputs.values().all(|(_, value)| value.is_finite()),
                "seed {seed}: {outputs:?}"
            );
        }
    }
}
