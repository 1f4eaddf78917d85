//! The rigid ring, held to closed forms, to the same tyre without it, and to the balance of energy.

use std::f64::consts::TAU;

use approx::assert_relative_eq;
use frbd::road::Road;
use frbd::{Rig, Wheel, WheelInputs, WheelOutputs, WheelParameters};
use nalgebra::{Rotation3, Vector3};
use num_complex::Complex64;

use super::quarter_car::{GRAVITY, MASS, largest, rolling, span};
use crate::support::{Dice, rig_inputs};

type Vector = Vector3<f64>;

fn preset(name: &str, changes: &[(&str, f64)]) -> WheelParameters {
    let mut p = super::quarter_car::preset(name);
    for &(name, value) in changes {
        p.set(name, value).unwrap();
    }
    p
}

fn sedan(changes: &[(&str, f64)]) -> WheelParameters {
    preset("sedan_ring", changes)
}

fn without_ring(mut p: WheelParameters) -> WheelParameters {
    p.ring_mass = 0.0;
    p
}

/// Tyres of other sizes, each with a ring that suits it.
fn other(name: &str) -> WheelParameters {
    let (mass, polar, hertz) = match name {
        "truck" => (45.0, 9.0, 70.0),
        "motorcycle" => (4.0, 0.3, 130.0),
        _ => (0.1, 1e-3, 700.0),
    };
    let mut p = preset(name, &[("ring_mass", mass)]);
    (p.ring_inertia_polar, p.ring_inertia_diametral) = (polar, 0.6 * polar);
    (p.ring_frequency_radial, p.ring_frequency_windup) = (hertz, 0.9 * hertz);
    (p.ring_frequency_lateral, p.ring_frequency_yaw) = (0.6 * hertz, 0.7 * hertz);
    p
}

fn wrench(outputs: &WheelOutputs) -> [Vector; 2] {
    [outputs.force.into(), outputs.torque.into()]
}

#[test]
fn in_the_air_a_spinning_ring_nutates_with_the_roots_of_its_equation() {
    let (p, rate) = (sedan(&[]), 1e-3);
    let (inertia, natural) = (p.ring_inertia_diametral, TAU * p.ring_frequency_yaw);
    let (c, d) = (
        inertia * natural * natural,
        2.0 * p.ring_damping_yaw * inertia * natural,
    );
    for (spin, step) in [
        (0.0, 1e-3),
        (70.0, 1e-3),
        (-200.0, 1e-3),
        (70.0, 5e-5),
        (70.0, 7e-3),
    ] {
        let (mut wheel, mut hub) = (Wheel::new(&p).unwrap(), WheelInputs::default());
        hub.angular_velocity[1] = spin;
        wheel.start(&hub).unwrap();
        hub.angular_velocity[0] = rate;

        // The tilt γ + iψ from the rim starts at zero, and the ring starts at rest.
        let gyroscopic = Complex64::new(0.0, p.ring_inertia_polar * spin);
        let (a, b) = (d + gyroscopic, Complex64::new(c, d * spin));
        let root = (a * a - 4.0 * inertia * b).sqrt();
        let roots = [root, -root].map(|root| (root - a) / (2.0 * inertia));
        let lasting = -gyroscopic * rate / b;
        let first = (lasting * roots[1] - rate) / (roots[0] - roots[1]);
        let sizes = [first, -lasting - first];
        for count in 1..=40 {
            let time = f64::from(count) * step;
            let part = |k: usize| (b + d * roots[k]) * sizes[k] * (roots[k] * time).exp();
            let wanted = b * lasting + part(0) + part(1);
            let [x, _, z] = wheel.step(&hub, step).unwrap().torque;
            let error = (Complex64::new(x, z) - wanted).norm() / (inertia * natural * rate);
            assert!(
                error < 2e-3,
                "{spin} rad/s, {count} steps of {step} s: {error}"
            );
        }
    }
}

#[test]
fn steady_outputs_are_those_without_it_and_stay_so() {
    let inflated = [
        ("inflation_nominal", 2e5),
        ("inflation_vertical", 0.7),
        ("inflation_carcass_y", 0.4),
        ("inflation_carcass_x", 0.2),
    ];
    let tyres = [
        sedan(&[]),
        sedan(&[("conserve_energy", 0.0), ("camber_slip", 0.05)]),
        sedan(&inflated),
        other("truck"),
        other("motorcycle"),
        other("robot"),
    ];
    let mut dice = Dice::new(3);
    for p in tyres.iter().cycle().take(24) {
        let inputs = rig_inputs(&[
            ("speed", dice.pick(&[10.0, 60.0, 150.0, -20.0]) * p.radius),
            ("Fz", p.contact.fz_nominal * dice.between(0.3, 2.0)),
            ("slip_ratio", dice.between(-0.02, 0.02)),
            ("slip_angle", dice.between(-0.03, 0.03)),
            (
                "camber",
                dice.between(-0.1, 0.1) * if p.crown_radius > 0.0 { 8.0 } else { 1.0 },
            ),
            ("inflation_pressure", dice.pick(&[1.2e5, 3e5])),
        ]);
        let [mut plain, mut ringed] = [without_ring(*p), *p].map(|p| Rig::new(&p).unwrap());
        let check = |found: WheelOutputs, wanted: WheelOutputs, tolerance: f64| {
            let ([force, torque], [plain_force, plain_torque]) = (wrench(&found), wrench(&wanted));
            let weight = Vector::z() * -GRAVITY * p.ring_mass;
            let errors = [
                (force - weight - plain_force).norm(),
                (torque - plain_torque).norm() / p.radius,
                found.fz - wanted.fz,
            ];
            assert!(
                largest(errors.into_iter()) < tolerance * inputs.fz,
                "{errors:?} {inputs:?} {}",
                p.radius
            );
            assert_eq!(found.effective_radius, wanted.effective_radius);
        };
        check(
            ringed.settle(&inputs).unwrap(),
            plain.settle(&inputs).unwrap(),
            1e-12,
        );
        for _ in 0..8 {
            check(
                ringed.step(&inputs, 0.05).unwrap(),
                plain.step(&inputs, 0.05).unwrap(),
                2e-3,
            );
        }

        // From elsewhere, it comes to the same state.
        let mut before = inputs;
        (before.slip_angle, before.fz) = (0.0, 0.8 * inputs.fz);
        ringed.settle(&before).unwrap();
        (0..50).for_each(|_| _ = ringed.step(&inputs, 0.05).unwrap());
        check(ringed.wheel().outputs(), plain.wheel().outputs(), 2e-3);
    }
}

#[test]
fn a_parked_tyre_is_as_stiff_as_without_it_in_each_direction() {
    for (axis, camber) in (0..6).flat_map(|axis| [(axis, 0.0f64), (axis, 0.15)]) {
        let pushed = |p: WheelParameters| {
            let (mut wheel, mut hub) = (Wheel::new(&p).unwrap(), rolling(0.0, 5000.0));
            hub.axle = [0.0, camber.cos(), camber.sin()];
            let start = wrench(&wheel.start(&hub).unwrap());
            for count in 0..120 {
                let mut motion = [Vector::zeros(); 2];
                motion[axis / 3][axis % 3] = if count < 20 { 5e-3 } else { 0.0 };
                hub.position = (Vector::from(hub.position) + motion[0] * 0.01).into();
                (hub.velocity, hub.angular_velocity) = (motion[0].into(), motion[1].into());
                wheel.step(&hub, 0.01).unwrap();
            }
            let end = wrench(&wheel.outputs());
            Vector::from_fn(|row, _| end[axis / 3][row] - start[axis / 3][row])
        };
        let p = sedan(&[("rolling_resistance", 0.0)]);
        let (found, wanted) = (pushed(p), pushed(without_ring(p)));
        assert!(
            wanted.norm() > 1.0 && (found - wanted).norm() < 5e-3 * wanted.norm(),
            "{axis} {camber} {found} {wanted}"
        );
    }
}

#[test]
fn the_relaxation_lengths_stay_but_for_the_gyroscopic_part() {
    for (speed, load) in [(3.0, 4000.0), (10.0, 2000.0), (30.0, 6000.0)] {
        for slip in ["slip_ratio", "slip_angle"] {
            // The mean distance by which the force lags, and the slip stiffness.
            let lag = |p: WheelParameters| {
                let (mut rig, mut inputs) = (
                    Rig::new(&p).unwrap(),
                    rig_inputs(&[("speed", speed), ("Fz", load)]),
                );
                rig.settle(&inputs).unwrap();
                inputs.set(slip, 1e-4).unwrap();
                let mut force = |_| {
                    rig.step(&inputs, 1e-3)
                        .map(|outputs| outputs.fx - outputs.fy)
                        .unwrap()
                };
                let forces = Vec::from_iter((0..2500).map(&mut force));
                let last = forces[forces.len() - 1];
                (
                    forces.iter().map(|force| 1.0 - force / last).sum::<f64>() * 1e-3 * speed,
                    last / 1e-4,
                )
            };
            let p = sedan(&[]);
            let ((found, stiffness), (plain, _)) = (lag(p), lag(without_ring(p)));

            // While Fy tilts the ring, its spin steers it against that force.
            let tilt_spring = p.ring_inertia_diametral * (TAU * p.ring_frequency_yaw).powi(2);
            let gyroscopic = stiffness * p.ring_inertia_polar * (speed / tilt_spring).powi(2);
            let wanted = plain
                + if slip == "slip_angle" {
                    gyroscopic
                } else {
                    0.0
                };
            assert_relative_eq!(found, wanted, max_relative = 0.015);
        }
    }
}

/// A tyre that loses energy only in its tread, which has a uniform pressure.
fn undamped() -> WheelParameters {
    let mut p = sedan(&[
        ("pressure", 1.0),
        ("pressure_skew", 0.0),
        ("belt_compliance", 0.0),
        ("rolling_resistance", 0.0),
    ]);
    for (variable, _) in p.values().collect::<Vec<_>>() {
        if variable.name.contains("damping") {
            p.set(variable.name, 0.0).unwrap();
        }
    }
    p
}

#[test]
fn a_mass_that_bounces_on_it_without_any_damper_gains_no_energy() {
    for (camber, lift, grip) in [
        (0.0f64, 3e-3, 1.0),
        (0.0, 0.06, 1.0),
        (0.1, 3e-3, 1.0),
        (0.3, 3e-3, 1.0),
        (0.3, 3e-3, 0.0),
        (0.7, 3e-3, 1.0),
    ] {
        for lateral_mobility in [0.0, 1.0] {
            let (mut wheel, mut hub) = (Wheel::new(&undamped()).unwrap(), WheelInputs::default());
            (hub.axle, hub.friction_scale) = ([0.0, camber.cos(), camber.sin()], grip);
            hub.position[2] = 0.31 * camber.cos() - 0.016 + lift;
            wheel.start(&hub).unwrap();
            let energy = |_| {
                let force = wheel.outputs().force;
                hub.velocity[1] += 1e-3 * force[1] / MASS * lateral_mobility;
                hub.velocity[2] += 1e-3 * (force[2] / MASS - GRAVITY);
                hub.position[2] += 1e-3 * hub.velocity[2];
                wheel.step(&hub, 1e-3).unwrap();
                0.5 * MASS * Vector::from(hub.velocity).norm_squared()
            };
            let energies = Vec::from_iter((0..4000).map(energy));
            let [early, late] =
                [&energies[..1000], &energies[3000..]].map(|part| largest(part.iter().copied()));
            assert!(late < early, "{camber} {lift} {grip}: {early} {late}");
        }
    }
}

#[test]
fn no_cycle_of_the_hub_gains_energy() {
    for seed in 0..16 {
        let mut dice = Dice::new(seed);
        let mut p = undamped();
        let ratio = dice.pick(&[0.02, 0.04]);
        (
            p.ring_damping_radial,
            p.ring_damping_lateral,
            p.ring_damping_yaw,
            p.ring_damping_windup,
        ) = (ratio, ratio, ratio, ratio);
        p.gravity_z = 0.0;
        let (speed, camber) = (dice.pick(&[0.0, 5.0, 40.0]), dice.pick(&[0.0, 0.15]));
        let (steps, step) = (dice.pick(&[50, 64, 80, 125, 200, 1000]), 2e-4);
        let frequency = TAU / (f64::from(steps) * step);

        // Along x, y and z in m, and in roll, spin and yaw in rad.
        let waves = [3e-4, 1e-3, 1e-3, 2e-3, 1e-3, 2e-3]
            .map(|size| (size * dice.pick(&[0.0, 1.0]), dice.between(0.0, TAU)));
        let rest = rolling(speed, 4000.0);
        let mut wheel = Wheel::new(&p).unwrap();
        let mut powers = Vec::new();
        for count in 1..=8000 {
            let at = |time: f64| {
                let place = waves.map(|(size, phase)| size * (frequency * time + phase).sin());
                let rate =
                    waves.map(|(size, phase)| size * frequency * (frequency * time + phase).cos());
                let yaw = Rotation3::new(Vector::z() * place[5]);
                let axle = yaw * Rotation3::new(Vector::x() * (camber + place[3])) * Vector::y();
                let turning = axle * (rest.angular_velocity[1] + rate[4])
                    + yaw * Vector::x() * rate[3]
                    + Vector::z() * rate[5];
                let mut hub = rest;
                (hub.position[2], hub.axle) = (rest.position[2] + place[2], axle.into());
                (hub.velocity, hub.angular_velocity) =
                    ([speed + rate[0], rate[1], rate[2]], turning.into());
                hub
            };
            let time = f64::from(count) * step;
            let (end, mut held) = (at(time), at(time - 0.5 * step));
            (held.position, held.axle) = (end.position, end.axle);
            let [force, torque] = wrench(&wheel.step(&held, step).unwrap());
            powers.push(
                force.dot(&Vector::from(end.velocity))
                    + torque.dot(&Vector::from(end.angular_velocity)),
            );
        }
        let mean = powers[8000 - steps as usize..].iter().sum::<f64>() / f64::from(steps);
        assert!(mean < 1e-6, "{seed}: {mean} W");
    }
}

/// A quarter car whose host steps first. Its rim has 0.4 kg m², and its hub 30 kg.
struct Car {
    wheel: Wheel,
    hub: WheelInputs,
    /// The force in the suspension, in N, and how fast the body rises, in m/s.
    suspension: f64,
    rising: f64,
}

impl Car {
    fn new(p: &WheelParameters, road: Option<&Road>, speed: f64) -> Self {
        let (mut wheel, mut hub) = (Wheel::on_road(p, road).unwrap(), rolling(speed, 4000.0));
        let suspension = wheel.start(&hub).unwrap().force[2];
        hub.velocity[2] = -0.01;
        Self {
            wheel,
            hub,
            suspension,
            rising: 0.0,
        }
    }

    fn step(&mut self, step: f64, brake: f64) -> WheelOutputs {
        let (last, hub) = (self.wheel.outputs(), &mut self.hub);
        let pressing = self.suspension + 2000.0 * (hub.velocity[2] - self.rising);
        hub.velocity[2] += step * (last.force[2] - pressing) / 30.0;
        self.rising += step * (pressing / MASS - GRAVITY);
        self.suspension += step * 3e4 * (hub.velocity[2] - self.rising);
        for axis in 0..3 {
            hub.velocity[axis] += if axis < 2 {
                step * last.force[axis] / MASS
            } else {
                0.0
            };
            hub.position[axis] += step * hub.velocity[axis];
        }
        let (free, held) = (
            hub.angular_velocity[1] + step * last.torque[1] / 0.4,
            step * brake / 0.4,
        );
        hub.angular_velocity[1] = free - free.clamp(-held, held);
        self.wheel.step(hub, step).unwrap()
    }
}

#[test]
fn a_host_that_steps_first_is_stable_at_1_ms_with_a_light_rim_and_a_real_damper() {
    let p = sedan(&[]);
    assert_eq!(p.vertical_damping, 50.0);
    for speed in [0.0, 0.05, 0.5, 1.2, 5.0, 20.0, 60.0, -8.0] {
        let mut car = Car::new(&p, None, speed);
        car.hub.angular_velocity[1] += 1.0;
        car.hub.velocity[1] = 0.02;
        let run = Vec::from_iter((0..4000).map(|_| car.step(1e-3, 0.0)));

        // The second difference leaves out the slow rocking of the car.
        let shaking = |part: &[WheelOutputs]| {
            let bends = part.windows(3).flat_map(|three| {
                (0..3).map(|axis| {
                    three[0].force[axis] - 2.0 * three[1].force[axis] + three[2].force[axis]
                })
            });
            largest(bends)
        };
        let (early, late) = (shaking(&run[..200]), shaking(&run[3500..]));
        assert!(early > 10.0 && late < 0.5, "{speed} m/s: {early} {late}");
    }
}

#[test]
fn a_locked_wheel_stops_on_a_rough_road_and_stays() {
    let waves = |x: f64, y: f64| 4e-3 * ((9.0 * x).sin() + (23.0 * x + 11.0 * y).sin());
    let road = Road::from_terrain("waves", 0.01, waves).unwrap();
    for round_cams in [0.0, 1.0] {
        let distance = |p: WheelParameters| {
            let mut car = Car::new(&p, Some(&road), 10.0);
            let mut places = Vec::new();
            for _ in 0..6000 {
                car.step(1e-3, 3000.0);
                places.push(car.hub.position[0]);
            }
            assert!(span(places[5000..].iter().copied()) < 1e-3, "{round_cams}");
            places[5999]
        };
        let p = sedan(&[("round_cams", round_cams)]);
        assert_relative_eq!(distance(p), distance(without_ring(p)), max_relative = 0.05);
    }
}

#[test]
fn steps_of_1_ms_follow_those_of_a_twentieth_over_an_oblique_cleat() {
    let cleat = |x: f64, y: f64| 0.01 * f64::from((0.5..0.55).contains(&(x + 0.6 * y)));
    let road = Road::from_terrain("cleat", 0.005, cleat).unwrap();
    let run = |parts: u32| {
        let (mut wheel, mut hub) = (
            Wheel::on_road(&sedan(&[]), Some(&road)).unwrap(),
            rolling(11.0, 4000.0),
        );
        let (step, start) = (1e-3 / f64::from(parts), wheel.settle(&hub).unwrap().force);
        let mut forces = Vec::new();
        for _ in 0..150 * parts {
            hub.position[0] += 11.0 * step;
            forces.push(Vector::from(wheel.step(&hub, step).unwrap().force) - Vector::from(start));
        }
        Vec::from_iter(
            forces
                .into_iter()
                .skip(parts as usize - 1)
                .step_by(parts as usize),
        )
    };
    let (found, wanted) = (run(1), run(20));
    for axis in 0..3 {
        let peak = largest(wanted.iter().map(|force| force[axis]));
        let error = largest(
            found
                .iter()
                .zip(&wanted)
                .map(|(one, other)| one[axis] - other[axis]),
        );
        let after = largest(wanted[80..].iter().map(|force| force[axis]));
        assert!(
            peak > 100.0 && after > 0.03 * peak && error < 0.05 * peak,
            "{axis}: {peak} {after} {error}"
        );
    }
}

#[test]
fn a_turned_world_with_its_gravity_gives_the_turned_wrench() {
    let (mut dice, turn) = (Dice::new(5), Rotation3::new(Vector::new(1.1, -0.4, 2.0)));
    let turned = |vector: [f64; 3]| <[f64; 3]>::from(turn * Vector::from(vector));
    let (p, mut other_p) = (sedan(&[]), sedan(&[]));
    [other_p.gravity_x, other_p.gravity_y, other_p.gravity_z] = turned([0.0, 0.0, -GRAVITY]);
    let [mut wheel, mut other] = [p, other_p].map(|p| Wheel::new(&p).unwrap());
    for _ in 0..30 {
        // Rounding can change how the tread cuts its step, so it gets no friction.
        let (mut hub, mut moved) = (dice.hub(), WheelInputs::default());
        (hub.friction_scale, moved.friction_scale) = (0.0, 0.0);
        (moved.position, moved.axle, moved.road_normal) = (
            turned(hub.position),
            turned(hub.axle),
            turned(hub.road_normal),
        );
        (moved.velocity, moved.angular_velocity) =
            (turned(hub.velocity), turned(hub.angular_velocity));
        let (wanted, found) = (
            wheel.step(&hub, 1e-3).unwrap(),
            other.step(&moved, 1e-3).unwrap(),
        );
        for (wanted, found) in wrench(&wanted).into_iter().zip(wrench(&found)) {
            assert!(
                (turn * wanted - found).norm() < 1e-9 * wanted.norm(),
                "{wanted} {found}"
            );
        }
    }
}

#[test]
fn a_restored_ring_continues_bit_for_bit_and_a_trial_leaves_no_trace() {
    for seed in 0..6 {
        let mut dice = Dice::new(seed);
        let mut p = dice.wheel(seed);
        p.ring_mass = 7.2;
        let mut wheel = Wheel::new(&p).unwrap();
        (0..5).for_each(|_| _ = wheel.step(&dice.hub(), 1e-3).unwrap());
        let mut copy = Wheel::restore(&wheel.save()).unwrap();
        for _ in 0..5 {
            let (start, end) = (dice.hub(), dice.hub());
            copy.wrench_derivative(&end, 1e-3).unwrap();
            assert_eq!(
                copy.step_linear(&start, &end, 2e-3),
                wheel.step_linear(&start, &end, 2e-3)
            );
        }
    }
}

#[test]
fn in_the_air_the_derivative_of_the_wrench_is_that_of_each_oscillator() {
    let (p, step) = (sedan(&[]), 1e-3);
    let (mut wheel, hub) = (Wheel::new(&p).unwrap(), WheelInputs::default());
    wheel.start(&hub).unwrap();
    let found = wheel.wrench_derivative(&hub, step).unwrap();
    let (radial, tilt) = ((7.2, 77.0), (0.35, 53.0));
    for (axis, (inertia, hertz)) in [radial, (7.2, 42.0), radial, tilt, (0.57, 59.0), tilt]
        .into_iter()
        .enumerate()
    {
        let root = Complex64::new(-0.04, (1.0f64 - 0.04 * 0.04).sqrt()) * TAU * hertz;
        let wanted = inertia * (root * root * (root * step).exp()).im / root.im;
        assert_relative_eq!(found[axis][axis], wanted, max_relative = 1e-4);
    }
}

#[test]
fn beyond_its_critical_spin_it_still_comes_to_rest() {
    for spin in [480.0, 1000.0, -2e4, 1e6] {
        let (mut wheel, mut hub) = (
            Wheel::new(&sedan(&[("gravity_z", 0.0)])).unwrap(),
            WheelInputs::default(),
        );
        hub.angular_velocity[1] = spin;
        wheel.start(&hub).unwrap();
        hub.velocity = [0.1; 3];
        let forces =
            Vec::from_iter((0..3000).map(|_| wrench(&wheel.step(&hub, 1e-3).unwrap())[0].norm()));
        assert!(
            forces[2999] < 0.01 * largest(forces.iter().copied()),
            "{spin}"
        );
    }
}

#[test]
fn any_inputs_and_any_step_give_finite_outputs_and_a_state_that_can_be_saved() {
    for seed in 0..60 {
        let mut dice = Dice::new(seed);
        let mut p = [sedan(&[]), dice.wheel(seed), other("robot")][seed as usize % 3];
        p.ring_mass = dice.pick(&[7.2, 1e6]);
        (p.ring_damping_radial, p.ring_damping_yaw) =
            (dice.pick(&[0.0, 0.5]), dice.pick(&[0.0, 0.5]));
        (p.ring_inertia_polar, p.ring_frequency_lateral) =
            (dice.pick(&[0.6, 1e9]), dice.pick(&[50.0, 1e5]));
        let mut wheel = Wheel::new(&p).unwrap();
        for _ in 0..12 {
            let mut hub = dice.hub();
            for vector in [
                &mut hub.position,
                &mut hub.axle,
                &mut hub.velocity,
                &mut hub.angular_velocity,
            ] {
                if dice.chance(0.3) {
                    vector[dice.pick(&[0, 1, 2])] = dice.pick(&[1e300, -1e300, 1e5, -3.0, 1e-300]);
                }
            }
            let step = dice.pick(&[1e-320, 1e-9, 1e-3, 1e-3, 0.02, 50.0, 1e300]);
            let outputs = wheel.step(&hub, step).unwrap();
            assert!(
                outputs.values().all(|(_, value)| value.is_finite()),
                "{seed} {step} {hub:?} {outputs:?}"
            );
            Wheel::restore(&wheel.save()).unwrap();
        }
    }
}

#[test]
fn a_ring_that_leaves_a_negative_spring_is_refused_by_name() {
    for (change, words) in [
        (
            ("ring_frequency_windup", 30.0),
            ["carcass_stiffness_x", "ring_frequency_windup"],
        ),
        (
            ("ring_frequency_lateral", 20.0),
            ["carcass_stiffness_y", "ring_frequency_lateral"],
        ),
        (
            ("carcass_stiffness_yaw", 1e15),
            ["carcass_stiffness_yaw", "ring_frequency_yaw"],
        ),
        (
            ("vertical_stiffness", 2e6),
            ["vertical_stiffness", "ring_frequency_radial"],
        ),
        (("ring_mass", 1e-300), ["carcass_stiffness_x", "ring_mass"]),
    ] {
        let message = Wheel::new(&sedan(&[change])).unwrap_err().to_string();
        assert!(
            message.contains("negative spring") && words.iter().all(|word| message.contains(word)),
            "{message}"
        );
    }
}
