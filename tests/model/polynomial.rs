//! The polynomial solver: its errors, its derivative, its groups and its saved states.

use approx::assert_relative_eq;
use frbd::{Contact, InstructionSet, Solver, Wheel, WheelInputs, WheelOutputs, WheelParameters};

use crate::reference_cases;
use crate::support::{Dice, contact, inputs, parameters, run};

const POLYNOMIAL: (&str, f64) = ("solver", 2.0);

fn wrench(outputs: WheelOutputs) -> Vec<f64> {
    [outputs.force, outputs.torque].concat()
}

fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    let sizes = values
        .into_iter()
        .inspect(|value| assert!(value.is_finite()));
    sizes.fold(0.0, |most, value| value.abs().max(most))
}

fn gap(one: &[f64], other: &[f64]) -> f64 {
    largest(one.iter().zip(other).map(|(one, other)| one - other))
}

#[test]
fn it_is_within_two_per_cent_of_each_reference_case_that_it_covers_and_names_what_it_does_not() {
    let mut errors = Vec::new();
    for mut case in reference_cases::all() {
        case.parameters.solver = Solver::Polynomial;
        match Contact::new(&case.parameters).map_err(|error| error.to_string()) {
            Ok(_) => errors.push((case.error(1.0), case.name)),
            Err(message) => assert!(
                ["kinematics =", "k0_xy =", "mu_s_xy ="]
                    .iter()
                    .any(|name| message.starts_with(name)),
                "{message}"
            ),
        }
    }
    errors.sort_by(|one, other| one.0.total_cmp(&other.0));
    assert!(
        errors.len() == 40 && errors[20].0 < 0.005 && errors[39].0 < 0.02,
        "{errors:?}"
    );
}

#[test]
fn a_brush_has_its_stiffness_and_its_trail_at_any_speed_and_size() {
    for (a, speed) in [(0.075, 0.01), (0.075, 16.0), (0.075, -80.0), (0.004, 30.0)] {
        let mut tyre = contact(&[POLYNOMIAL, ("n", 0.0), ("a", a), ("epsilon", 0.0)]);
        let found = tyre
            .settle(&inputs(&[("rolling_speed", speed), ("slip_y", 1e-7)]))
            .unwrap();
        assert_relative_eq!(found.fy, 4000.0 * 240.0 * a * 1e-7, max_relative = 1e-4);
        assert_relative_eq!(
            found.mz / found.fy,
            -a / 5.0 * speed.signum(),
            max_relative = 1e-4
        );
    }
}

#[test]
fn it_stays_within_friction_at_any_step_and_each_interval_is_the_same_work() {
    for seed in 0..100 {
        let mut dice = Dice::new(seed);
        let mut p = dice.polynomial_wheel(seed).contact;
        (
            p.mu_v,
            p.combined_grip_x,
            p.combined_grip_y,
            p.mu_load_exponent,
            p.mu_load_exponent_y,
        ) = Default::default();
        let (mut tyre, mut work) = (Contact::new(&p).unwrap(), None);

        // Beside a knee, a damper can carry more than friction for as long as the spring takes to follow.
        let shortest = if p.knee_x.max(p.knee_y) > 1.0 {
            p.branches[0].tau_x.max(p.branches[0].tau_y) / 2.0
        } else {
            0.0
        };
        for _ in 0..30 {
            let speed = dice.pick(&[0.0, 0.05, 3.0, -20.0, 90.0]);
            let (mut inputs, step) = (
                dice.rolling(&p, speed),
                dice.decades(1e-9, 1e3)
                    .min(dice.pick(&[1e-3, 1e-3, 0.03, 1e3])),
            );
            (inputs.slip_velocity_x, inputs.fz) = (dice.pick(&[0.0, 0.0, 0.01, -25.0]), 4000.0);
            let found = tyre.step(&inputs, step).unwrap();
            assert!(
                step < shortest || found.fx.hypot(found.fy) < 1.1 * 4000.0 * p.mu_s_x.max(p.mu_s_y),
                "seed {seed}: {found:?}"
            );
            assert!(step > 1e-3 || *work.get_or_insert(tyre.work()) == tyre.work());
        }
    }
}

#[test]
fn absurd_inputs_give_finite_outputs() {
    for seed in 0..150 {
        let mut dice = Dice::new(seed);
        let mut wheel = Wheel::new(&dice.polynomial_wheel(seed)).unwrap();
        for _ in 0..20 {
            let (mut hub, axis) = (dice.hub(), dice.pick(&[0, 1, 2]));
            let absurd = dice.pick(&[1e-300, 1e-20, 1e5, 1e20, 1e300]) * dice.pick(&[1.0, -1.0]);
            *[
                &mut hub.position[axis],
                &mut hub.velocity[axis],
                &mut hub.angular_velocity[axis],
                &mut hub.axle[axis],
            ][dice.pick(&[0, 1, 2, 3])] = absurd;
            hub.friction_scale = dice.pick(&[1.0, 1.0, 0.0, 1e-12, 1e12]);
            let step = dice.pick(&[1e-300, 1e-9, 1e-3, 1e-3, 1e-3, 0.01, 1e300]);
            let found = wheel
                .step(&hub, step)
                .unwrap_or_else(|error| panic!("seed {seed}: {error} for {hub:?} and {step}"));
            assert!(
                found.values().all(|(_, value)| value.is_finite()),
                "seed {seed}: {found:?}"
            );
            assert_eq!(
                Wheel::restore(&wheel.save()).unwrap().outputs(),
                found,
                "seed {seed}"
            );
        }
    }
}

#[test]
fn the_patch_adds_up_to_the_load_and_the_forces_and_its_losses_to_the_work() {
    for shape in [1.0, 2.0, 3.0] {
        let mut tyre = contact(&[
            POLYNOMIAL,
            ("shape", shape),
            ("pressure", 1.0 + f64::from(shape == 2.0)),
        ]);
        let found = run(
            &mut tyre,
            &inputs(&[("slip_velocity_x", 2.0), ("slip_velocity_y", -1.0)]),
            3000,
        );
        let sum = |part: fn(&frbd::PatchSample) -> f64| {
            tyre.patch()
                .iter()
                .map(|sample| sample.area * part(sample))
                .sum::<f64>()
        };
        assert_relative_eq!(
            [
                sum(|sample| sample.pressure),
                sum(|sample| sample.stress[0]),
                sum(|sample| sample.stress[1])
            ][..],
            [4000.0, found.fx, found.fy][..],
            max_relative = 1e-5
        );
        assert_relative_eq!(
            sum(|_| 1.0),
            0.075
                * 0.05
                * if shape == 2.0 {
                    std::f64::consts::PI
                } else {
                    4.0
                },
            max_relative = 1e-3
        );
        assert_relative_eq!(
            tyre.energy().friction_power,
            2.0 * found.fx - found.fy,
            max_relative = 1e-5
        );
        assert_relative_eq!(
            tyre.energy().stored_energy,
            (found.fx.powi(2) + found.fy.powi(2)) / (2.0 * 4000.0 * 240.0),
            max_relative = 1e-5
        );
    }
}

#[test]
fn the_derivative_is_that_of_the_step_however_small_the_difference() {
    let waves = |x: f64, y: f64| 0.01 * (9.0 * x).sin() + 0.05 * y;
    let uneven = frbd::road::Road::from_terrain("waves", 0.01, waves).unwrap();
    let mut misses = Vec::new();
    for seed in 0..180 {
        let mut dice = Dice::new(seed);
        let (mut p, mut hub) = (dice.polynomial_wheel(seed), dice.hub());

        // The later ones are on uneven ground, with each way to feel it.
        let road = (seed >= 120).then_some(&uneven);
        (p.enveloping, p.round_cams) = (seed % 3 > 0, seed % 3 > 1);
        let mut wheel = Wheel::on_road(&p, road).unwrap();
        hub.angular_velocity[1] += 0.03;
        wheel
            .use_instructions(dice.pick(&Vec::from_iter(InstructionSet::available())))
            .unwrap();
        wheel.step(&hub, dice.pick(&[1e-4, 0.02])).unwrap();
        let (saved, step) = (wheel.save(), dice.pick(&[1e-3, 1e-3, 2e-4, 3e-3]));
        let found = wheel.wrench_derivative(&hub, step).unwrap();
        assert_eq!(wheel.save(), saved);
        for nudge in [1e-6, 1e-8] {
            let mut column = |column: usize| {
                let [up, down] = [nudge, -nudge].map(|nudge| {
                    let mut nudged = hub;
                    [&mut nudged.velocity, &mut nudged.angular_velocity][column / 3][column % 3] +=
                        nudge;
                    wrench(wheel.trial(&nudged, step).unwrap())
                });
                let wanted: Vec<_> = up
                    .iter()
                    .zip(down)
                    .map(|(up, down)| (up - down) / (2.0 * nudge))
                    .collect();
                gap(&wanted, &found.map(|row| row[column]))
            };
            let error = largest((0..6).map(&mut column)) / largest(found.into_iter().flatten());
            misses.extend((error > 2e-5).then_some((seed, nudge, error)));
        }
    }
    assert!(misses.is_empty(), "{misses:?}");
}

#[test]
fn the_derivative_holds_where_slip_or_spin_are_exactly_zero() {
    for (knee, creep_gain, ring_mass) in [(1.0, 0.0, 0.0), (3.0, 0.2, 0.0), (3.0, 0.2, 7.2)] {
        let mut p = WheelParameters::default();
        (p.contact.solver, p.contact.knee_x, p.contact.knee_y) = (Solver::Polynomial, knee, knee);
        (p.contact.creep_gain, p.ring_mass) = (creep_gain, ring_mass);

        // At rest, locked and spinning. Each force is odd in its own velocity, which so has no kink.
        for (speed, spin, axes) in [
            (0.0, 0.0, &[0, 1, 5][..]),
            (10.0, 0.0, &[1, 5]),
            (10.0, 60.0, &[1, 5]),
        ] {
            let (mut wheel, mut hub) = (Wheel::new(&p).unwrap(), WheelInputs::default());
            (hub.position[2], hub.velocity[0], hub.angular_velocity[1]) = (0.295, speed, spin);
            wheel.step(&hub, 0.2).unwrap();
            let found = wheel.wrench_derivative(&hub, 1e-3).unwrap();
            for &axis in axes {
                let [up, down] = [1e-7, -1e-7].map(|nudge| {
                    let mut nudged = hub;
                    [&mut nudged.velocity, &mut nudged.angular_velocity][axis / 3][axis % 3] +=
                        nudge;
                    wrench(wheel.trial(&nudged, 1e-3).unwrap())[axis]
                });
                assert_relative_eq!(found[axis][axis], (up - down) / 2e-7, max_relative = 1e-4);
            }
        }
    }
}

#[test]
fn a_wheel_that_lies_flat_or_has_absurd_numbers_has_a_derivative_too() {
    let mut p = WheelParameters::default();
    p.contact.solver = Solver::Polynomial;
    let (mut wheel, mut hub) = (Wheel::new(&p).unwrap(), WheelInputs::default());
    (hub.position[2], hub.velocity, hub.angular_velocity[1]) = (0.295, [10.0, 0.2, 0.0], 33.0);
    wheel.step(&hub, 0.1).unwrap();
    let usual = wheel.wrench_derivative(&hub, 1e-3).unwrap().concat();
    for length in [1e-160, 1e160] {
        hub.axle[1] = length;
        let found = wheel.wrench_derivative(&hub, 1e-3).unwrap().concat();
        assert!(gap(&found, &usual) < 1e-4 * largest(found));
    }

    // Only the vertical damper is left to know.
    (hub.axle, hub.position[2]) = ([0.0, 0.0, 1.0], -0.01);
    let found = wheel.wrench_derivative(&hub, 1e-3).unwrap();
    assert_relative_eq!(found[2][2], -p.vertical_damping, max_relative = 1e-6);
    assert_eq!(wheel.wrench_derivative(&hub, 0.0).unwrap(), [[0.0; 6]; 6]);
    assert!(wheel.wrench_derivative(&hub, -1.0).is_err());
}

#[test]
fn without_any_spin_the_derivative_has_the_slope_of_rolling_resistance() {
    let mut p = WheelParameters::default();
    (p.contact.solver, p.rolling_resistance) = (Solver::Polynomial, 0.01);
    for velocity in [[0.0, 1.0, 0.0], [10.0, 0.0, 0.0], [-10.0, 0.0, 0.0]] {
        let (mut wheel, mut hub) = (Wheel::new(&p).unwrap(), WheelInputs::default());
        (hub.position[2], hub.velocity, hub.friction_scale) = (p.radius - 0.015, velocity, 0.0);
        wheel.step(&hub, 1e-3).unwrap();
        let found = wheel.wrench_derivative(&hub, 1e-3).unwrap()[4][4];
        let [held, turning] = [0.0, 1e-8].map(|spin| {
            hub.angular_velocity[1] = spin;
            wheel.trial(&hub, 1e-3).unwrap().torque[1]
        });
        assert!(found < -0.1);
        assert_relative_eq!(found, (turning - held) / 1e-8, max_relative = 1e-4);
    }
}

#[test]
fn a_long_step_of_tyres_that_heat_does_not_depend_on_their_number() {
    let mut p = WheelParameters::default();
    (p.contact.solver, p.thermal) = (Solver::Polynomial, true);
    (
        p.inflation_nominal,
        p.inflation_vertical,
        p.carcass_heat_capacity,
    ) = (2.2e5, 0.7, 100.0);
    let (mut alone, mut hub) = (Wheel::new(&p).unwrap(), WheelInputs::default());
    (hub.position[2], hub.velocity) = (p.radius - 0.015, [20.0, 2.0, 0.0]);
    hub.angular_velocity[1] = 65.0;
    alone.start(&hub).unwrap();
    let mut batch = vec![alone.clone(); 24];
    Wheel::step_all(&mut batch, &[hub; 24], 1.0, 1).unwrap();
    let (found, wanted) = (batch[7].outputs(), alone.step(&hub, 1.0).unwrap());
    assert!(found != wanted || InstructionSet::available().count() == 1);
    for ((variable, found), (_, wanted)) in found.values().zip(wanted.values()) {
        let size = if variable.unit.starts_with('N') {
            4000.0
        } else {
            wanted.abs()
        };
        assert!(
            (found - wanted).abs() <= 2e-6 * size,
            "{}: {found}, not {wanted}",
            variable.name
        );
    }

    // That is far less than the rising pressure would do within the step.
    let mut stepwise = Wheel::new(&p).unwrap();
    let followed = (0..1000).map(|_| stepwise.step(&hub, 1e-3).unwrap()).last();
    assert!((followed.unwrap().fy - wanted.fy).abs() > 1.0);
}

#[test]
fn a_step_of_one_interval_is_that_interval_of_a_longer_one_to_the_bit() {
    for seed in 0..60 {
        let mut dice = Dice::new(seed);
        let mut p = dice.polynomial_wheel(seed);
        p.inflation_nominal *= f64::from(!p.thermal);
        let mut wheels = [(); 2].map(|()| Wheel::new(&p).unwrap());
        for _ in 0..10 {
            let (hub, [short, long]) = (dice.hub(), &mut wheels);
            let found = [(); 2].map(|()| short.step(&hub, 1e-3).unwrap())[1];
            let mut wanted = long.step(&hub, 2e-3).unwrap();
            wanted.friction_power = found.friction_power;
            assert_eq!(
                (found, short.take_warning()),
                (wanted, long.take_warning()),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn a_restored_tyre_continues_bit_for_bit_and_every_instruction_set_agrees() {
    for seed in 0..40 {
        let mut dice = Dice::new(seed);
        let p = dice.polynomial_wheel(seed);
        let (mut wheel, mut tyre) = (Wheel::new(&p).unwrap(), Contact::new(&p.contact).unwrap());
        for _ in 0..4 {
            let (hub, inputs) = (dice.hub(), dice.rolling(&p.contact, 12.0));
            let (saved, mut copy) = (wheel.save(), Contact::restore(&tyre.save()).unwrap());
            assert_eq!((copy.energy(), copy.patch()), (tyre.energy(), tyre.patch()));
            assert_eq!(
                copy.step(&inputs, 2e-3).unwrap(),
                tyre.step(&inputs, 2e-3).unwrap()
            );
            let wanted = wheel.step(&hub, 2e-3).unwrap();
            assert_eq!(
                Wheel::restore(&saved).unwrap().step(&hub, 2e-3).unwrap(),
                wanted
            );
            for set in InstructionSet::available() {
                let mut copy = Wheel::restore(&saved).unwrap();
                copy.use_instructions(set).unwrap();
                assert!(
                    gap(&wrench(copy.step(&hub, 2e-3).unwrap()), &wrench(wanted)) < 1e-7,
                    "seed {seed}, {set:?}"
                );
            }
        }
    }
}

/// Two kinds of wheel in turns, each at a hub of its own.
fn fleet(
    dice: &mut Dice,
    kinds: &[WheelParameters; 2],
    count: usize,
) -> (Vec<Wheel>, Vec<WheelInputs>) {
    (0..count)
        .map(|number| (Wheel::new(&kinds[number % 2]).unwrap(), dice.hub()))
        .unzip()
}

#[test]
fn a_batch_is_within_rounding_of_single_steps_and_the_same_on_any_number_of_threads() {
    let mut in_groups = 0;
    for seed in 0..30 {
        let mut dice = Dice::new(seed);
        let kinds = [dice.polynomial_wheel(seed), dice.polynomial_wheel(seed + 1)];
        let (mut alone, mut hubs) = fleet(&mut dice, &kinds, 150);
        let mut batches = [alone.clone(), alone.clone()];
        (
            hubs[3].position[2],
            hubs[5].position[2],
            hubs[8].friction_scale,
            hubs[11].velocity[1],
        ) = (1.0, 0.1, 0.0, 1e9);
        for step in [1e-3, 1e-3, 1e-4, 5e-3, 1e-3] {
            for (batch, threads) in batches.iter_mut().zip([1, 2]) {
                Wheel::step_all(batch, &hubs, step, threads).unwrap();
            }
            for (number, wheel) in alone.iter_mut().enumerate() {
                let (wanted, found) = (
                    wheel.step(&hubs[number], step).unwrap(),
                    batches[0][number].outputs(),
                );
                assert_eq!(batches[0][number].save(), batches[1][number].save());
                assert_eq!(batches[0][number].take_warning(), wheel.take_warning());
                batches[1][number].take_warning();
                for ((variable, found), (_, wanted)) in found.values().zip(wanted.values()) {
                    let size = if variable.unit.starts_with(['N', 'W']) {
                        4000.0
                    } else {
                        1e-2
                    };
                    assert!(
                        (found - wanted).abs() < 1e-4 * wanted.abs().max(size),
                        "seed {seed}, tyre {number}: {} is {found}, not {wanted}",
                        variable.name
                    );
                }
                in_groups += usize::from(found != wanted);
            }
        }

        let saved: Vec<_> = batches[0].iter().map(Wheel::save).collect();
        hubs[77].axle = [0.0; 3];
        let refusal = Wheel::step_all(&mut batches[0], &hubs, 1e-3, 1).unwrap_err();
        assert!(
            refusal.to_string().starts_with("tyre 77: axle")
                && batches[0].iter().map(Wheel::save).eq(saved)
        );
    }
    assert!(
        in_groups > 5000 || InstructionSet::available().count() == 1,
        "{in_groups}"
    );
}

#[test]
fn wheels_form_groups_with_a_ring_and_when_they_stand_with_a_creep_gain() {
    let mut p = WheelParameters::default();
    (p.contact.solver, p.contact.creep_gain, p.ring_mass) = (Solver::Polynomial, 0.2, 7.2);
    let (mut alone, mut hub) = (Wheel::new(&p).unwrap(), WheelInputs::default());
    (hub.position[2], hub.velocity[1]) = (0.295, 0.01);
    alone.start(&hub).unwrap();
    let mut batch = vec![alone.clone(); 20];
    Wheel::step_all(&mut batch, &[hub; 20], 0.1, 1).unwrap();
    let (found, wanted) = (batch[19].outputs().fy, alone.step(&hub, 0.1).unwrap().fy);
    assert!(found != wanted || InstructionSet::available().count() == 1);
    assert_relative_eq!(found, wanted, max_relative = 1e-5);
}

#[test]
fn contacts_form_groups_too_and_one_that_is_parked_there_keeps_its_force() {
    let p = parameters(&[POLYNOMIAL, ("n", 0.0), ("sticking", 1.0), ("knee_x", 3.0)]);
    let (mut tyre, push) = (
        Contact::new(&p).unwrap(),
        inputs(&[("slip_velocity_x", 0.01)]),
    );
    let mut batch = vec![tyre.clone(); 24];
    for (inputs, steps) in [(push, 100), (inputs(&[]), 20_000)] {
        (0..steps).for_each(|_| Contact::step_all(&mut batch, &[inputs; 24], 1e-3, 1).unwrap());
        assert_relative_eq!(
            run(&mut tyre, &inputs, steps).fx,
            4000.0 * 240.0 * 1e-3,
            max_relative = 1e-9
        );
        assert_relative_eq!(batch[23].forces().fx, tyre.forces().fx, max_relative = 1e-5);
    }
}
