use approx::assert_relative_eq;
use frbd::{Contact, Forces, Inputs, Kinematics, Pressure, Rheology};

use crate::support::{Dice, contact, inputs};

/// The power that the rigid velocity puts into the patch, in W.
fn supply(inputs: &Inputs, forces: Forces) -> f64 {
    let speed = inputs.rolling_speed.abs();
    let slips = [
        speed * inputs.slip_x + inputs.slip_velocity_x,
        speed * inputs.slip_y + inputs.slip_velocity_y,
    ];
    forces.fx * slips[0]
        + forces.fy * slips[1]
        + forces.mz * (speed * inputs.spin + inputs.spin_rate)
}

/// The article's lemmas hold for a pressure that does not rise along the tread's path and does not
/// change in time, without frame spin, and for the moment on the undeformed configuration.
#[test]
fn the_work_put_in_covers_the_stored_energy_and_both_dissipations() {
    let mut rheologies = [0; 2];
    for seed in 0..120 {
        let mut dice = Dice::new(seed);
        let mut p = dice.any_tyre(seed);
        let sloped = p.kinematics == Kinematics::Standard && dice.chance(0.5);
        (p.pressure, p.pressure_slope) = (
            if sloped {
                Pressure::Exponential
            } else {
                Pressure::Uniform
            },
            dice.between(0.0, 2.0),
        );
        p.pressure_skew = 0.0;
        (p.deformed_moment, p.sticking) = (false, dice.chance(0.3));
        if seed % 3 == 0 {
            Dice::new(seed).add_combined_grip(&mut p);
        }
        rheologies[usize::from(p.rheology == Rheology::Maxwell)] += 1;
        let (mut tyre, mut work, mut turnover, mut heat) =
            (Contact::new(&p).unwrap(), 0.0, 0.0, 0.0);
        for _ in 0..6 {
            let speed =
                dice.decades(0.3, 20.0) * dice.pick(&[1.0, 0.0, if sloped { 1.0 } else { -1.0 }]);
            let mut inputs = dice.rolling(&p, speed);
            (inputs.fz, inputs.frame_spin, inputs.spin_rate) =
                (4000.0, 0.0, dice.between(-3.0, 3.0));
            (inputs.slip_velocity_x, inputs.slip_velocity_y) =
                (dice.between(-0.3, 0.3), dice.between(-0.3, 0.3));

            // A vanishing step gives the powers just after the jump of the inputs, for the trapezoidal rule.
            let mut powers = |step: f64| {
                (
                    supply(&inputs, tyre.step(&inputs, step).unwrap()),
                    tyre.energy(),
                )
            };
            let mut before = powers(1e-12);
            for _ in 0..200 {
                let now = powers(1e-5);
                work += 5e-6 * (before.0 + now.0);
                turnover += 5e-6 * (before.0.abs() + now.0.abs());
                heat += 5e-6
                    * [before.1, now.1]
                        .iter()
                        .map(|energy| energy.friction_power + energy.viscous_power)
                        .sum::<f64>();
                before = now;
            }
            assert!(work >= before.1.stored_energy, "seed {seed}");
            assert!(
                work >= before.1.stored_energy + heat - 2e-3 * turnover,
                "seed {seed}: {work} J against {before:?} and {heat} J"
            );
        }
    }
    assert!(rheologies.iter().all(|&count| count > 30));
}

#[test]
fn neither_dissipation_is_ever_negative() {
    for seed in 0..200 {
        let mut dice = Dice::new(seed);
        let mut p = dice.any_tyre(seed);
        if seed % 3 == 0 {
            dice.add_combined_grip(&mut p);
        }
        let mut tyre = Contact::new(&p).unwrap();
        for _ in 0..10 {
            let speed = dice.between(-30.0, 30.0);
            tyre.step(&dice.rolling(&p, speed), dice.decades(1e-6, 1e-2))
                .unwrap();
            assert!(
                tyre.energy()
                    .values()
                    .all(|(_, value)| value >= 0.0 && value.is_finite()),
                "seed {seed}"
            );
            assert!(tyre.energy().friction_power > 0.0);
        }
    }
}

#[test]
fn at_standstill_all_the_work_is_stored_or_dissipated() {
    for changes in [
        &[("tau0_x", 0.002)][..],
        &[
            ("tau0_x", 0.002),
            ("knee_x", 3.0),
            ("knee_y", 6.0),
            ("pressure_exponent", 5.0),
        ],
        &[("rheology", 2.0), ("k0_xy", 60.0), ("c1_xy", 5.0)],
    ] {
        let (mut tyre, inputs) = (
            contact(changes),
            inputs(&[("slip_velocity_x", 0.05), ("slip_velocity_y", -0.02)]),
        );
        let (mut work, mut heat) = (0.0, 0.0);
        for _ in 0..20_000 {
            work += 1e-5 * supply(&inputs, tyre.step(&inputs, 1e-5).unwrap());
            heat += 1e-5 * (tyre.energy().friction_power + tyre.energy().viscous_power);
        }
        assert_relative_eq!(
            work,
            tyre.energy().stored_energy + heat,
            max_relative = 1e-4
        );
    }
}

#[test]
fn steady_sliding_stores_the_energy_of_the_static_spring_and_dissipates_by_friction_alone() {
    let mut tyre = contact(&[("mu_d_x", 1.0), ("mu_d_y", 1.0)]);
    tyre.settle(&inputs(&[("slip_velocity_x", 2.0)])).unwrap();
    assert_relative_eq!(
        tyre.energy().stored_energy,
        4000.0 / (2.0 * 240.0),
        max_relative = 1e-9
    );
    assert_relative_eq!(tyre.energy().friction_power, 8000.0, max_relative = 1e-9);
    assert!(tyre.energy().viscous_power < 1e-9);
}
