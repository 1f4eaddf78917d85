use frbd::{Contact, InstructionSet};

use crate::characteristics::Solver;
use crate::reference_cases;
use crate::support::{Dice, contact, error, inputs, run, vector};

#[test]
fn every_reference_case_is_met_and_four_times_closer_at_resolution_4() {
    let cases = reference_cases::all();
    assert_eq!(cases.len(), 57);
    for (case, resolution) in cases.iter().flat_map(|case| [(case, 1.0), (case, 4.0)]) {
        let found = case.error(resolution);
        assert!(
            found <= case.limit(resolution),
            "{} at resolution {resolution}: {found}",
            case.name
        );
    }
}

#[test]
fn random_tyres_follow_the_characteristics_of_the_articles_block_equations() {
    assert_near_characteristics(Dice::tyre, 40);
}

#[test]
fn random_tyres_with_a_knee_and_a_shaped_pressure_follow_their_characteristics() {
    assert_near_characteristics(Dice::shaped_tyre, 16);
}

#[test]
fn random_tyres_whose_friction_follows_the_speed_follow_their_characteristics() {
    assert_near_characteristics(Dice::tyre_with_speed, 8);
}

#[test]
fn random_tyres_whose_friction_changes_under_combined_slip_follow_their_characteristics() {
    let tyre = |dice: &mut Dice| {
        let mut p = dice.tyre();
        dice.add_combined_grip(&mut p);
        p
    };
    assert_near_characteristics(tyre, 8);
}

/// `FRBD_SEEDS` asks for more tyres than the `usual` number.
fn assert_near_characteristics(tyre: fn(&mut Dice) -> frbd::Parameters, usual: u64) {
    let mut failures = Vec::new();
    for seed in 0..std::env::var("FRBD_SEEDS").map_or(usual, |count| count.parse().unwrap()) {
        let mut dice = Dice::new(seed);
        let (p, speed) = (
            tyre(&mut dice),
            dice.decades(0.5, 50.0) * dice.pick(&[1.0, 1.0, -1.0]),
        );
        let step = 2.0 * p.a / speed.abs() * dice.decades(0.03, 0.3);
        let (mut contact, mut history, mut found, mut expected) =
            (Contact::new(&p).unwrap(), vec![], vec![], vec![]);
        for patches in [0.5, 0.3, 0.6] {
            let (inputs, steps) = (
                dice.rolling(&p, speed),
                (patches * 2.0 * p.a / speed.abs() / step).ceil(),
            );
            (0..steps as u32).for_each(|_| _ = contact.step(&inputs, step).unwrap());
            history.push((steps * step, inputs));
            found.push(vector(contact.forces(), p.a));
            expected.push(Solver::new(&p, &history).forces());
        }
        let found = error(&found, &expected);
        failures.extend((found > 0.005).then(|| {
            format!(
                "seed {seed}: {found:.4} {:?} {:?} {:?} {} {} b/a {:.2} n {} knee {:.1} {:.1} dome {:.1}",
                p.shape,
                p.kinematics,
                p.pressure,
                p.shape_exponent,
                p.a_load_exponent,
                p.b / p.a, p.n, p.knee_x, p.knee_y, p.pressure_exponent
            )
        }));
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
fn every_vector_path_gives_the_forces_of_the_portable_one() {
    assert_paths_agree(&[20.0, 5.0, 0.1, 0.0, -3.0, -30.0], 2e-3, 1e-5);
}

#[test]
fn slow_tread_and_tiny_steps_keep_double_precision() {
    assert_paths_agree(&[0.1, 0.0, -0.05], 2e-3, 1e-9);
    assert_paths_agree(&[20.0, -30.0], 1e-6, 1e-9);
}

fn assert_paths_agree(speeds: &[f64], length: f64, tolerance: f64) {
    for seed in 0..120 {
        let forces = |set: InstructionSet| {
            let mut dice = Dice::new(seed);
            let mut p = dice.any_tyre(seed);
            (p.sticking, p.low_speed_damping, p.resolution) =
                (dice.chance(0.5), 0.01, dice.pick(&[0.5, 1.0, 1.3]));
            let mut contact = Contact::new(&p).unwrap();
            contact.use_instructions(set).unwrap();
            let step = |&speed: &f64| {
                let (forces, energy) = (
                    contact.step(&dice.rolling(&p, speed), length).unwrap(),
                    contact.energy(),
                );
                [
                    vector(forces, p.a),
                    [
                        energy.stored_energy,
                        energy.friction_power,
                        energy.viscous_power,
                    ],
                ]
            };
            speeds.iter().flat_map(step).collect::<Vec<_>>()
        };
        for set in InstructionSet::available() {
            let gap = error(&forces(set), &forces(InstructionSet::Portable));
            assert!(gap < tolerance, "seed {seed} with {set:?}: {gap}");
        }
    }
}

#[test]
fn steady_rolling_ripples_by_less_than_a_thousandth_of_the_load() {
    for kinematics in [1.0, 3.0] {
        for (shape, pressure) in [1.0, 2.0]
            .into_iter()
            .flat_map(|shape| [1.0, 2.0, 3.0, 4.0].map(|pressure| (shape, pressure)))
        {
            for (speed, slip) in [
                (0.9, 0.003),
                (0.9, 0.3),
                (7.3, 0.03),
                (16.0, 0.1),
                (31.0, 0.6),
            ] {
                let mut tyre = contact(&[
                    ("kinematics", kinematics),
                    ("shape", shape),
                    ("pressure", pressure),
                    ("pressure_slope", 0.5),
                ]);
                let inputs = inputs(&[
                    ("rolling_speed", speed),
                    ("slip_x", slip),
                    ("slip_y", slip),
                    ("spin", 0.2),
                    ("transport_spin", 0.2),
                ]);
                tyre.settle(&inputs).unwrap();
                run(&mut tyre, &inputs, (0.3e3 / speed) as usize);
                let forces: Vec<_> = (0..100)
                    .map(|_| vector(run(&mut tyre, &inputs, 1), 0.075))
                    .collect();
                for channel in 0..3 {
                    let values = || forces.iter().map(|forces| forces[channel]);
                    let ripple =
                        values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min);
                    assert!(
                        ripple < 4.0,
                        "{ripple} N: kinematics {kinematics}, shape {shape}, pressure {pressure}, {speed} m/s, slip {slip}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_linear_step_gives_the_forces_of_many_short_held_ones() {
    let at = |share: f64| {
        inputs(&[
            ("rolling_speed", 10.0 + 5.0 * share),
            ("slip_y", 0.04 * share),
            ("Fz", 3000.0 + 2000.0 * share),
        ])
    };
    let (mut ramped, mut held) = (contact(&[]), contact(&[]));
    let found = ramped.step_linear(&at(0.0), &at(1.0), 0.01).unwrap();
    (0..4000).for_each(|i| {
        _ = held
            .step(&at((f64::from(i) + 0.5) / 4000.0), 0.01 / 4000.0)
            .unwrap()
    });
    assert!(error(&[vector(found, 0.075)], &[vector(held.forces(), 0.075)]) < 0.003);
}
