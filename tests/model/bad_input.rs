use frbd::{Contact, ErrorKind, Inputs, Parameters, Wheel, WheelInputs, WheelParameters};

use crate::support::{Dice, contact, inputs, parameters, run};

#[test]
fn a_refused_step_names_the_value_and_its_range_and_leaves_the_state() {
    let (mut tyre, good) = (
        contact(&[]),
        inputs(&[("rolling_speed", 16.0), ("slip_y", 0.02)]),
    );
    run(&mut tyre, &good, 3);
    let saved = tyre.save();
    let (mut not_finite, mut negative) = (good, good);
    (not_finite.spin, negative.friction_scale) = (f64::NAN, -0.5);
    for (inputs, step, message) in [
        (
            not_finite,
            1e-3,
            "spin = NaN is not allowed: it must be a finite number",
        ),
        (
            negative,
            1e-3,
            "friction_scale = -0.5 is not allowed: it must be finite and at least 0",
        ),
        (
            good,
            -1e-3,
            "step = -0.001 is not allowed: it must be finite and at least 0 s",
        ),
        (
            good,
            f64::INFINITY,
            "step = inf is not allowed: it must be finite and at least 0 s",
        ),
    ] {
        assert_eq!(tyre.step(&inputs, step).unwrap_err().to_string(), message);
        assert_eq!(
            tyre.step_linear(&good, &inputs, step)
                .unwrap_err()
                .to_string(),
            message
        );
        assert_eq!(tyre.save(), saved);
    }
    tyre.step(&Inputs::default(), 0.0).unwrap();
    tyre.trial(&Inputs::default(), 1.0).unwrap();
    assert_eq!(tyre.save(), saved);
}

#[test]
fn parameters_that_make_no_sense_are_refused_by_name() {
    type Changes = &'static [(&'static str, f64)];
    let cases: [(Changes, &[&str]); 7] = [
        (
            &[("shape", 3.0), ("kinematics", 2.0)],
            &["shape = line", "kinematics"],
        ),
        (
            &[("k1_xy", 240.0)],
            &["k1_xy = 240", "k1_x", "k1_y", "positive definite"],
        ),
        (&[("c2_xy", -14.0)], &["c2_xy = -14", "tau2_x", "13"]),
        (&[("c0_xy", 0.1)], &["c0_xy", "tau0_x"]),
        (&[("mu_d_xy", 0.8)], &["mu_d_xy = 0.8", "mu_d_x"]),
        (
            &[("rheology", 2.0), ("tau0_y", 0.01)],
            &["tau0_y = 0.01", "rheology"],
        ),
        (
            &[("kinematics", 3.0), ("b", 9.0)],
            &["a = 0.075", "b = 9", "kinematics"],
        ),
    ];
    for (changes, words) in cases {
        let message = Contact::new(&parameters(changes)).unwrap_err().to_string();
        assert!(words.iter().all(|word| message.contains(word)), "{message}");
    }
    let mut p = Parameters::default();
    assert_eq!(
        p.set("n", 2.5).unwrap_err().to_string(),
        "n = 2.5 is not allowed: it must be a whole number from 0 to 8"
    );
    assert_eq!(
        p.set("tua1_x", 1.0).unwrap_err().to_string(),
        "unknown name 'tua1_x'; did you mean tau1_x?"
    );
    (p.n, p.a) = (99, -1.0);
    assert_eq!(
        Contact::new(&p).unwrap_err().to_string(),
        "a = -1 is not allowed: it must be from 1e-6 to 10 m"
    );
}

fn extreme(dice: &mut Dice) -> f64 {
    let size = match dice.pick(&[0, 1, 2, 3]) {
        0 => dice.pick(&[0.0, 0.0, 5e-324, 1e-200, 1e200, f64::MAX]),
        1 => dice.decades(1e-12, 1e12),
        _ => dice.decades(1e-3, 1e3),
    };
    size * dice.pick(&[1.0, -1.0])
}

/// The stress stays near the friction limit, unless a frame spin whirls a deflection as large as the patch.
#[test]
fn any_finite_step_with_extreme_inputs_gives_bounded_forces_for_bounded_work() {
    for seed in 0..150 {
        let mut dice = Dice::new(seed);
        let mut p = dice.any_tyre(seed);
        (p.mu_v, p.mu_load_exponent, p.sticking, p.low_speed_damping) =
            (0.0, 0.0, dice.chance(0.3), dice.pick(&[0.0, 0.01]));
        if p.knee_x > 1.0 {
            // By the equations, a bristle with a knee passes on all of a damper's stress until its springs are loaded.
            (p.branches[0].tau_x, p.branches[0].tau_y) = (0.0, 0.0);
        }
        let mut tyre = Contact::new(&p).unwrap();
        for _ in 0..8 {
            let mut inputs = Inputs::default();
            for (variable, _) in Inputs::default().values() {
                inputs
                    .set(
                        variable.name,
                        if dice.chance(0.5) {
                            extreme(&mut dice).max(variable.min)
                        } else {
                            0.0
                        },
                    )
                    .unwrap();
            }
            (inputs.fz, inputs.friction_scale) =
                (extreme(&mut dice).abs(), dice.pick(&[0.0, 1e-7, 1.0, 1.0]));
            let forces = tyre.step(&inputs, dice.decades(1e-9, 100.0)).unwrap();
            let limit = inputs.fz
                * if p.kinematics == frbd::Kinematics::Standard {
                    2.0
                } else {
                    100.0
                };
            assert!(
                forces.fx.hypot(forces.fy) <= limit && forces.mz.abs() <= 0.3 * limit,
                "seed {seed}: {forces:?} from {inputs:?}"
            );
            assert!(tyre.work() < 1_200_000, "seed {seed}: {}", tyre.work());
            assert!(tyre.energy().values().all(|(_, value)| value.is_finite()));
        }
    }
}

#[test]
fn parameters_at_the_ends_of_their_ranges_never_panic_or_give_a_force_that_is_not_finite() {
    let mut runs = 0;
    for seed in 0..600 {
        let mut dice = Dice::new(seed);
        let mut p = WheelParameters::default();
        p.contact = dice.any_tyre(seed);
        for (variable, _) in WheelParameters::default().values().filter(|(variable, _)| {
            !variable.name.ends_with("_xy") && variable.name != "resolution"
        }) {
            if dice.chance(0.08) {
                p.set(
                    variable.name,
                    dice.pick(&[variable.min, variable.max.min(f64::MAX)]),
                )
                .unwrap();
            }
        }
        p.contact.initial_state = frbd::InitialState::Undeformed;
        let Ok(mut wheel) = Wheel::new(&p) else {
            continue;
        };
        for _ in 0..4 {
            let mut inputs = WheelInputs::default();
            inputs.position[2] = p.radius * dice.between(0.8, 1.0);
            for (variable, _) in WheelInputs::default().values() {
                if dice.chance(0.2) {
                    let value = extreme(&mut dice).clamp(variable.min, variable.max);
                    if let Err(error) = inputs.set(variable.name, value) {
                        // Just above zero, a pressure or a temperature is in the wrong unit.
                        assert!(["Pa", "K"].contains(&variable.unit), "{error}");
                    }
                }
            }
            match wheel.step(&inputs, dice.decades(1e-9, 1e-2)) {
                Ok(outputs) => {
                    assert!(
                        outputs.values().all(|(_, value)| value.is_finite()),
                        "seed {seed}: {outputs:?}"
                    )
                }
                Err(error) => assert!(
                    error.kind() == ErrorKind::NoSolution
                        || error.to_string().contains("(0, 0, 0)"),
                    "seed {seed}: {error}"
                ),
            }
            assert_eq!(
                Wheel::restore(&wheel.save())
                    .unwrap_or_else(|error| panic!("seed {seed}: {error}"))
                    .outputs(),
                wheel.outputs()
            );
            runs += 1;
        }
    }
    assert!(runs > 1000);
}
