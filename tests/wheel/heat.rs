//! Heat, the gas and wear.

use std::f64::consts::TAU;

use approx::assert_relative_eq;
use frbd::{Contact, Rig, Wheel, WheelOutputs};

use super::camber::BRUSH;
use super::quarter_car::{QuarterCar, parameters, rolling, wheel};
use super::rim_and_lean::power;
use crate::support::{Dice, inputs, rig_inputs};

const AIR: f64 = 293.15;
const CAPACITIES: [f64; 3] = [250.0, 4000.0, 10_000.0];
const INSULATED: [(&str, f64); 4] = [
    ("thermal", 1.0),
    ("surface_cooling", 0.0),
    ("carcass_cooling", 0.0),
    ("road_cooling", 0.0),
];

fn temperatures(outputs: WheelOutputs) -> [f64; 3] {
    [
        outputs.tread_temperature,
        outputs.bulk_temperature,
        outputs.carcass_temperature,
    ]
}

/// That each part has gained since the start, in J.
fn heat(outputs: WheelOutputs) -> [f64; 3] {
    std::array::from_fn(|part| CAPACITIES[part] * (temperatures(outputs)[part] - AIR))
}

#[test]
fn an_insulated_tyre_gains_as_heat_the_work_that_its_hub_has_done() {
    for (branches, slip) in [(0.0, 1.0), (2.0, 1.0), (2.0, 0.1)] {
        let balanced = [
            ("friction_heat_share", 1.0),
            ("conserve_energy", 1.0),
            ("pressure", 1.0),
            ("n", branches),
            ("ply_steer", 0.004),
            ("conicity", 0.02),
            ("camber_slip", 0.1),
            ("grip_floor", 0.7),
            ("wlf_c1", 5.0),
        ];
        let (mut tyre, mut work, step) = (wheel(&[&INSULATED[..], &balanced].concat()), 0.0, 2e-4);
        for index in 0..10_000 {
            let (sin, cos) = (TAU * 5.0 * (f64::from(index) + 0.5) * step).sin_cos();
            let mut hub = rolling(20.0, 4000.0 + 1000.0 * sin);
            hub.velocity[1..].copy_from_slice(&[0.8 * slip * sin, -0.004 * TAU * 5.0 * cos]);
            hub.angular_velocity[1] *= 1.0 + 0.04 * slip * cos;
            hub.angular_velocity[2] = slip * cos;
            work += step * power(&hub, &tyre.step(&hub, step).unwrap());
        }
        assert_relative_eq!(
            heat(tyre.outputs()).iter().sum::<f64>(),
            work,
            max_relative = 5e-3
        );
    }
}

#[test]
fn friction_heats_the_surface_and_the_dampers_of_the_bristles_the_bulk_at_any_step() {
    let apart = [
        ("surface_conductance", 0.0),
        ("carcass_conductance", 0.0),
        ("initial_state", 2.0),
        ("friction_heat_share", 0.4),
    ];
    let p = parameters(&[&INSULATED[..], &apart].concat());
    let mut contact = Contact::new(&p.contact).unwrap();
    let slipping = inputs(&[("rolling_speed", 16.0), ("slip_y", -0.02f64.tan())]);
    let patch = -contact.settle(&slipping).unwrap().fy * 16.0 * 0.02f64.tan();
    let viscous = contact.energy().viscous_power;
    assert!(viscous > 0.05 * patch);
    let resisting = 0.01 * 4000.0 * 0.31 * 16.0 / (0.31 - 0.016 / 3.0);
    for steps in [1, 20, 1000] {
        let (mut rig, cornering) = (
            Rig::new(&p).unwrap(),
            rig_inputs(&[("speed", 16.0), ("slip_angle", 0.02)]),
        );
        let found = (0..steps)
            .map(|_| rig.step(&cornering, 1.0 / f64::from(steps)).unwrap())
            .last()
            .unwrap();
        assert_relative_eq!(found.friction_power, patch, max_relative = 5e-3);
        assert_relative_eq!(
            heat(found)[..],
            [
                0.4 * (patch - viscous),
                viscous + 0.5 * resisting,
                0.5 * resisting
            ][..],
            max_relative = 5e-3
        );
    }
}

#[test]
fn a_dragged_tyre_ends_at_the_temperatures_of_its_network_and_its_gas_follows() {
    let p = parameters(
        &[
            &BRUSH[..],
            &[
                ("thermal", 1.0),
                ("inflation_nominal", 2e5),
                ("a_load_exponent", 0.5),
            ],
        ]
        .concat(),
    );
    let dragged = [
        ("speed", 2.0),
        ("slip_ratio", -1.0),
        ("Fz", 1000.0),
        ("air_temperature", 280.0),
        ("road_temperature", 310.0),
    ];
    let wind = 1.0 + f64::powf(2.0 / 3.0, 0.8);
    let (air, road, inside) = (
        5.0 * wind,
        10.0 * 0.5,
        1.0 / (1.0 / 150.0 + 1.0 / 60.0 + 1.0 / (3.0 * wind)),
    );
    let surface = (0.5 * 2000.0 + road * 30.0) / (air + road + inside);
    let rises = [
        surface,
        surface * (1.0 - inside / 150.0),
        surface * inside / (3.0 * wind),
    ];
    for (steps, step) in [(1, 1e6), (20, 3000.0), (1, 1e300)] {
        let mut rig = Rig::new(&p).unwrap();
        let found = (0..steps)
            .map(|_| rig.step(&rig_inputs(&dragged), step).unwrap())
            .last()
            .unwrap();
        assert_relative_eq!(
            temperatures(found)[..],
            rises.map(|rise| 280.0 + rise)[..],
            epsilon = 0.01
        );
        assert_relative_eq!(
            found.gas_pressure,
            301_325.0 * (280.0 + rises[2]) / AIR - 101_325.0,
            max_relative = 1e-4
        );
    }
}

#[test]
fn a_tread_that_is_held_hot_warms_the_carcass_exponentially_and_is_then_left_to_itself() {
    let mut tyre = wheel(&[
        ("thermal", 1.0),
        ("initial_temperature", AIR),
        ("inflation_nominal", 2e5),
        ("inflation_vertical", 1.0),
    ]);
    let mut hub = rolling(0.0, 4000.0);
    tyre.start(&hub).unwrap();
    hub.temperature = AIR + 63.0;
    (0..100).for_each(|_| _ = tyre.step(&hub, 2.0).unwrap());
    let carcass = AIR + 60.0 * (1.0 - f64::exp(-63.0 * 200.0 / 10_000.0));
    hub.temperature = 0.0;
    let found = tyre.step(&hub, 1e-3).unwrap();
    assert_relative_eq!(
        temperatures(found)[..],
        [AIR + 63.0, AIR + 63.0, carcass][..],
        epsilon = 0.01
    );
    let pressure = 301_325.0 * carcass / AIR - 101_325.0;
    assert_relative_eq!(found.fz, 4000.0 * pressure / 2e5, max_relative = 1e-4);
    assert_relative_eq!(
        temperatures(tyre.step(&hub, 1e6).unwrap())[..],
        [AIR; 3][..],
        epsilon = 1e-6
    );
}

#[test]
fn with_every_term_any_step_leaves_outputs_that_are_finite_and_a_state_that_opens() {
    for seed in 0..12 {
        let mut dice = Dice::new(seed);
        let mut p = dice.wheel(seed);
        p.contact.kinematics = frbd::Kinematics::Standard;
        let mut tyre = Wheel::new(&p).unwrap();
        for step in [5e-324, 1e-9, 0.0, 30.0, 1e-3, 1e300, 1e-3] {
            let found = tyre.step(&dice.hub(), step).unwrap();
            assert!(
                found.values().all(|(_, value)| value.is_finite()),
                "seed {seed}, {step} s"
            );
            Wheel::restore(&tyre.save()).unwrap();
        }
    }
}

#[test]
fn wear_is_proportional_to_the_work_of_friction() {
    let p = parameters(&[&BRUSH[..], &[("wear_rate", 2e-9), ("initial_state", 2.0)]].concat());
    let (mut rig, locked) = (
        Rig::new(&p).unwrap(),
        rig_inputs(&[("speed", 20.0), ("slip_ratio", -1.0)]),
    );
    for (step, time) in [(1e-3, 1e-3), (0.099, 0.1), (9.9, 10.0)] {
        assert_relative_eq!(
            rig.step(&locked, step).unwrap().wear,
            2e-9 * 4000.0 * 20.0 * time,
            max_relative = 1e-4
        );
    }
    assert_eq!(rig.start(&locked).unwrap().wear, 0.0);
}

#[test]
fn a_tyre_that_is_parked_on_a_slope_neither_wears_nor_warms() {
    let mut car = QuarterCar::on_slope(0);
    car.wheel = wheel(&[("wear_rate", 2e-9), ("thermal", 1.0)]);
    car.run(5.0);
    let settled = car.wheel.outputs();
    car.run(10.0);
    let found = car.wheel.outputs();

    // Sliding by a micrometre would wear more.
    assert!(found.wear - settled.wear < 2e-9 * 1000.0 * 1e-6);
    assert_relative_eq!(temperatures(found)[..], [AIR; 3][..], epsilon = 0.01);
}
