//! The pressure and the temperature that a wheel is given.

use approx::assert_relative_eq;
use frbd::{InstructionSet, Rheology, Warning, Wheel, WheelInputs, WheelParameters};

use super::camber::BRUSH;
use super::kinematics::busy;
use super::quarter_car::{parameters, rolling, wheel};
use crate::support::Dice;

/// Asserts that the `tyre` under the `condition` moves through a transient as its `twin` does without it.
#[track_caller]
fn assert_alike(tyre: &WheelParameters, condition: (&str, f64), twin: &WheelParameters) {
    let [mut tyre, mut twin] = [tyre, twin].map(|p| {
        let mut wheel = Wheel::new(p).unwrap();
        wheel.use_instructions(InstructionSet::Portable).unwrap();
        wheel
    });
    let mut given = busy();
    given.set(condition.0, condition.1).unwrap();
    for _ in 0..30 {
        let [found, expected] =
            [tyre.step(&given, 1e-3), twin.step(&busy(), 1e-3)].map(Result::unwrap);
        assert_relative_eq!(
            [found.force, found.torque].as_flattened(),
            [expected.force, expected.torque].as_flattened(),
            epsilon = 1.0
        );
    }
}

/// The parameters with those of these `names` multiplied.
fn times(mut p: WheelParameters, names: &str, factor: f64) -> WheelParameters {
    for (variable, value) in Vec::from_iter(p.values()) {
        if names.split(' ').any(|name| name == variable.name) {
            p.set(variable.name, value * factor).unwrap();
        }
    }
    p
}

const TREAD_X: &str = "k0_x k1_x k2_x";
const TREAD_Y: &str = "k0_y k1_y k2_y";

#[test]
fn each_term_of_the_pressure_is_a_power_law_on_its_parameters_up_to_a_factor_of_three() {
    let plain = parameters(&[
        ("inflation_nominal", 2e5),
        ("a_load_exponent", 0.5),
        ("belt_compliance", 4e-5),
        ("vertical_progression", 1e6),
        ("camber_slip", 0.1),
    ]);
    let load = Wheel::new(&plain).unwrap().start(&busy()).unwrap().fz;
    for (pressure, ratio) in [(1.2e5, 0.6f64), (3e5, 1.5), (5e6, 3.0)] {
        for (term, weight, names) in [
            ("length", 1.0, "a"),
            ("tread_x", 1.0, TREAD_X),
            ("tread_y", 1.0, TREAD_Y),
            ("tread_slope_y", (load / 4000.0).ln(), TREAD_Y),
            ("tread_curvature_x", ratio.ln(), TREAD_X),
            ("tread_curvature_y", ratio.ln(), TREAD_Y),
            ("grip_x", 1.0, "mu_s_x mu_d_x"),
            ("grip_y", 1.0, "mu_s_y mu_d_y"),
            ("grip_curvature_x", ratio.ln(), "mu_s_x mu_d_x"),
            ("grip_curvature_y", ratio.ln(), "mu_s_y mu_d_y"),
            ("belt", 1.0, "belt_compliance"),
            ("camber", 1.0, "camber_slip"),
            ("vertical", 1.0, "vertical_stiffness vertical_progression"),
            ("carcass_x", 1.0, "carcass_stiffness_x"),
            ("carcass_y", 1.0, "carcass_stiffness_y"),
            ("carcass_yaw", 1.0, "carcass_stiffness_yaw"),
            ("resistance", 1.0, "rolling_resistance"),
        ] {
            eprintln!("{term} at {pressure} Pa");
            let (mut tyre, factor) = (plain, ratio.powf(-0.6 * weight));
            tyre.set(&format!("inflation_{term}"), -0.6).unwrap();
            let mut twin = times(plain, names, factor);
            if term == "camber" {
                twin.camber_reduction = 1.0 - 0.5 * factor;
            }
            assert_alike(&tyre, ("inflation_pressure", pressure), &twin);
            assert_alike(&tyre, ("inflation_pressure", 0.0), &plain);
        }
    }
}

#[test]
fn a_patch_that_grows_while_it_rolls_has_the_cornering_stiffness_of_its_new_length() {
    for shape in [1.0, 3.0] {
        let terms = [
            ("shape", shape),
            ("inflation_nominal", 2e5),
            ("inflation_length", -1.0),
        ];
        let (mut tyre, mut hub) = (wheel(&[&BRUSH[..], &terms].concat()), rolling(16.0, 4000.0));
        hub.velocity[1] = -16.0 * 1e-5;
        for pressure in [2e5, 1e5, 5e5] {
            hub.inflation_pressure = pressure;
            let stiffness = 4000.0 * 190.0 * 0.075 * 2e5 / pressure;
            assert_relative_eq!(
                tyre.step(&hub, 1.0).unwrap().fy,
                stiffness * 1e-5,
                max_relative = 3e-3
            );
        }
    }
}

#[test]
fn the_shift_of_wlf_scales_every_relaxation_time() {
    for (rheology, damper) in [(Rheology::Maxwell, 3e-4), (Rheology::KelvinVoigt, 0.0)] {
        let mut plain = parameters(&[
            ("tau0_x", damper),
            ("tau0_y", damper),
            ("resistance_peaks", 1.0),
            ("resistance_height_1", 0.03),
            ("resistance_speed_1", 20.0),
        ]);
        plain.contact.rheology = rheology;
        let mut tyre = plain;
        (tyre.wlf_c1, tyre.wlf_c2) = (8.86, 101.6);
        for excess in [-8.0, 12.0] {
            let shift = 10f64.powf(-8.86 * excess / (101.6 + excess));
            let twin = times(plain, "tau0_x tau0_y tau1_x tau1_y tau2_x tau2_y", shift);
            assert_alike(
                &tyre,
                ("temperature", 293.15 + excess),
                &times(twin, "resistance_speed_1", shift.recip()),
            );
        }
    }
}

#[test]
fn grip_has_an_optimum_and_a_floor_over_temperature_and_the_tread_softens() {
    let tyre = parameters(&[
        ("grip_floor", 0.6),
        ("softening", 0.004),
        ("temperature_nominal", 330.0),
    ]);
    let grip = |temperature: f64| 0.6 + 0.4 * f64::exp(-((temperature - 353.15) / 40.0).powi(2));
    for temperature in [250.0, 330.0, 353.15, 400.0] {
        let twin = times(
            parameters(&[]),
            "mu_s_x mu_s_y mu_d_x mu_d_y",
            grip(temperature) / grip(330.0),
        );
        let twin = times(
            twin,
            &format!("{TREAD_X} {TREAD_Y}"),
            f64::exp(-0.004 * (temperature - 330.0)),
        );
        assert_alike(&tyre, ("temperature", temperature), &twin);
    }
}

#[test]
fn a_tyre_without_terms_ignores_its_conditions_and_says_so_once_for_each() {
    let (mut tyre, mut hub) = (wheel(&[]), busy());
    (hub.air_temperature, hub.road_temperature) = (250.0, 330.0);
    tyre.trial(&hub, 1e-3).unwrap();
    (hub.inflation_pressure, hub.temperature) = (3e5, 350.0);
    tyre.trial(&hub, 1e-3).unwrap();
    assert_eq!(tyre.take_warning(), None);
    let (found, plain) = (
        tyre.step(&hub, 0.1).unwrap(),
        wheel(&[]).step(&busy(), 0.1).unwrap(),
    );
    assert_eq!((found.force, found.torque), (plain.force, plain.torque));
    assert_eq!(
        [plain.wear, plain.gas_pressure, plain.tread_temperature],
        [0.0, 0.0, 293.15]
    );
    assert_eq!(
        [(); 3].map(|()| tyre.take_warning()),
        [
            Some(Warning::IgnoresPressure),
            Some(Warning::IgnoresTemperature),
            None
        ]
    );
    for mut later in [
        Wheel::restore(&tyre.save()).unwrap(),
        tyre,
        Wheel::new(&Dice::new(0).wheel(0)).unwrap(),
    ] {
        later.step(&hub, 1e-3).unwrap();
        assert_eq!(later.take_warning(), None);
    }
}

#[test]
fn a_value_that_must_be_in_another_unit_is_refused_with_that_reason() {
    let mut tyre = Wheel::new(&Dice::new(1).wheel(1)).unwrap();
    tyre.step(&busy(), 1e-3).unwrap();
    let saved = tyre.save();
    let changed = |change: fn(&mut WheelInputs)| {
        let mut hub = busy();
        change(&mut hub);
        hub
    };
    for (hub, reason) in [
        (changed(|hub| hub.temperature = 25.0), "°C"),
        (changed(|hub| hub.air_temperature = 25.0), "°C"),
        (changed(|hub| hub.road_temperature = -5.0), "°C"),
        (changed(|hub| hub.inflation_pressure = 2.2), "bar"),
        (changed(|hub| hub.inflation_pressure = 220.0), "kPa"),
        (changed(|hub| hub.temperature = f64::NAN), "temperature"),
    ] {
        let message = tyre.step(&hub, 1e-3).unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
        assert_eq!(tyre.save(), saved);
    }
    let refusal = parameters(&[]).set("inflation_nominal", 2.2).unwrap_err();
    assert!(refusal.to_string().contains("bar"));
}

#[test]
fn a_ramp_of_pressure_ends_at_its_load_and_one_from_zero_does_not_pass_through_nonsense() {
    let mut tyre = wheel(&[("inflation_nominal", 2e5), ("inflation_vertical", 1.0)]);
    let (own, mut low, mut high) = (
        rolling(10.0, 4000.0),
        rolling(10.0, 4000.0),
        rolling(10.0, 4000.0),
    );
    (
        low.inflation_pressure,
        high.inflation_pressure,
        high.temperature,
    ) = (1e5, 3e5, 300.0);
    assert_relative_eq!(
        tyre.step_linear(&low, &high, 0.01).unwrap().fz,
        6000.0,
        max_relative = 1e-9
    );
    assert_relative_eq!(
        tyre.step_linear(&own, &high, 0.01).unwrap().fz,
        6000.0,
        max_relative = 1e-9
    );
}

#[test]
fn with_every_term_a_restored_wheel_continues_bit_for_bit_whatever_was_tried_between() {
    for seed in 0..40 {
        let mut dice = Dice::new(seed);
        let mut tyre = Wheel::new(&dice.wheel(seed)).unwrap();
        for _ in 0..5 {
            let mut copy = Wheel::restore(&tyre.save()).unwrap();
            assert_eq!(copy.patch(), tyre.patch(), "seed {seed}");
            tyre.trial(&dice.hub(), 1e-3).unwrap();
            let (hub, step) = (dice.hub(), dice.decades(1e-4, 5e-3));
            assert_eq!(copy.step(&hub, step), tyre.step(&hub, step), "seed {seed}");
            assert_eq!(copy.save(), tyre.save(), "seed {seed}");
        }
    }
}
