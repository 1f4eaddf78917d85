//! Trials, derivatives, long steps, cost and saved states.

use approx::assert_relative_eq;
use frbd::{Wheel, WheelInputs, WheelOutputs};

use super::kinematics::busy;
use super::quarter_car::{QuarterCar, preset, rolling, wheel};

/// What the manual states for each solver at 1 ms: the largest error after a jump of the load, and the mean one in a violent drive.
const JUMP_ERROR: f64 = [0.05, 0.15][super::SOLVER as usize];
const MEAN_ERROR: f64 = [0.01, 0.015][super::SOLVER as usize];
/// The same over the load, after the slip has fallen to nothing at once.
const RELEASE_ERROR: f64 = [0.06, 0.04][super::SOLVER as usize];

fn wrench(outputs: WheelOutputs) -> Vec<f64> {
    [outputs.force, outputs.torque].concat()
}

#[test]
fn a_trial_is_the_step_without_its_effect() {
    let mut tyre = wheel(&[]);
    tyre.step(&rolling(12.0, 3000.0), 0.01).unwrap();
    let saved = tyre.save();
    let tried = tyre.trial(&busy(), 3e-3).unwrap();
    tyre.wrench_derivative(&rolling(1.0, 9000.0), 1e-3).unwrap();
    tyre.step(&busy(), 0.0).unwrap();
    assert_eq!(tyre.save(), saved);
    assert_eq!(tyre.step(&busy(), 3e-3).unwrap(), tried);
}

#[test]
fn at_rest_the_derivative_is_that_of_carcass_and_tread_in_series() {
    let (mut tyre, step) = (wheel(&[("n", 0.0), ("rolling_resistance", 0.0)]), 1e-3);
    let derivative = tyre.wrench_derivative(&rolling(0.0, 4000.0), step).unwrap();
    let series = |tread: f64, spring: f64, damper: f64| {
        1.0 / (1.0 / (4000.0 * tread * (step + 0.014)) + 1.0 / (spring * (step + 0.014) + damper))
    };
    let (along, across) = (series(270.0, 3e5, 1000.0), series(190.0, 1.5e5, 400.0));
    assert_relative_eq!(derivative[0][0], -along, max_relative = 1e-3);
    assert_relative_eq!(derivative[1][1], -across, max_relative = 1e-3);
    assert_relative_eq!(derivative[2][2], -2500.0, max_relative = 1e-6);
    assert_relative_eq!(
        derivative[0][4],
        along * (0.31 - 0.016 / 3.0),
        max_relative = 1e-3
    );
    assert_relative_eq!(derivative[4][0], along * 0.294, max_relative = 1e-3);
}

#[test]
fn the_derivative_predicts_a_nearby_trial() {
    let (mut tyre, hub) = (wheel(&[]), busy());
    tyre.step(&hub, 0.02).unwrap();
    let (derivative, centre, mut nearby) = (
        tyre.wrench_derivative(&hub, 1e-3).unwrap(),
        wrench(tyre.trial(&hub, 1e-3).unwrap()),
        hub,
    );
    let change = [1e-3, -2e-3, 1e-3, 2e-3, -3e-3, 4e-3];
    for axis in 0..3 {
        nearby.velocity[axis] += change[axis];
        nearby.angular_velocity[axis] += change[3 + axis];
    }
    for (row, value) in wrench(tyre.trial(&nearby, 1e-3).unwrap())
        .into_iter()
        .enumerate()
    {
        assert_relative_eq!(
            value - centre[row],
            (0..6)
                .map(|column| derivative[row][column] * change[column])
                .sum(),
            max_relative = 0.02
        );
    }
}

#[test]
fn a_long_step_ends_in_the_steady_state_even_on_a_stiff_tread_under_a_soft_carcass() {
    let mut locked = rolling(3.0, 4000.0);
    locked.angular_velocity[1] = 0.0;
    for changes in [
        &[][..],
        &[
            ("k0_x", 5000.0),
            ("k0_y", 5000.0),
            ("carcass_damping_x", 0.0),
            ("carcass_damping_y", 0.0),
        ],
    ] {
        for (hub, step) in [busy(), locked]
            .into_iter()
            .flat_map(|hub| [1.0, 100.0].map(|step| (hub, step)))
        {
            let (found, expected) = (
                wrench(wheel(changes).step(&hub, step).unwrap()),
                wrench(wheel(changes).settle(&hub).unwrap()),
            );
            assert_relative_eq!(found[..], expected[..], epsilon = 8.0);
        }
    }
}

#[test]
fn the_force_converges_with_the_step_through_slip_stick_and_reversal() {
    for changes in [
        &[][..],
        &[("k0_x", 3000.0), ("k0_y", 3000.0), ("sticking", 0.0)],
        &[
            ("pressure", 1.0),
            ("a_load_exponent", 0.5),
            ("k_load_exponent_y", -0.9),
        ],
    ] {
        let forces = |parts: u32| {
            let mut tyre = wheel(changes);
            let step = |time: f64| {
                let mut hub = rolling(
                    (6.0 - 8.0 * time).max(0.0),
                    4000.0 + 1000.0 * (30.0 * time).sin(),
                );
                hub.velocity = [
                    hub.velocity[0] + 0.8 * (12.0 * time).sin(),
                    0.4 * (9.0 * time).cos(),
                    0.0,
                ];
                (0..parts)
                    .map(|_| tyre.step(&hub, 1e-3 / f64::from(parts)).unwrap())
                    .last()
                    .unwrap()
            };
            (0..1500)
                .map(|i| f64::from(i) * 1e-3)
                .map(step)
                .collect::<Vec<_>>()
        };
        let (finest, gap) = (forces(64), |(one, other): (&WheelOutputs, WheelOutputs)| {
            (one.fx - other.fx).hypot(one.fy - other.fy)
        });
        let [coarse, fine] =
            [1, 5].map(|parts| finest.iter().zip(forces(parts)).map(gap).sum::<f64>() / 1500.0);
        assert!(
            coarse < MEAN_ERROR * 4000.0 && fine < coarse / 3.0,
            "{coarse} and {fine} N for {changes:?}"
        );
    }
}

#[test]
fn the_slowest_step_of_a_drive_costs_at_most_three_median_ones() {
    let (mut car, mut work) = (QuarterCar::new(0.0), Vec::new());
    for (seconds, drive, brake, lift) in [
        (1, 0.0, 0.0, 0.0),
        (6, 600.0, 0.0, 0.0),
        (1, 0.0, 0.0, 0.2),
        (4, 0.0, 5000.0, 0.0),
        (2, -500.0, 0.0, 0.0),
    ] {
        (car.drive, car.brake, car.push[1], car.hub.position[2]) =
            (drive, brake, 500.0, car.hub.position[2] + lift);
        work.extend((0..1000 * seconds).map(|_| (car.advance(), car.wheel.work()).1));
    }
    work.sort_unstable();
    let (median, mean) = (
        work[work.len() / 2],
        work.iter().sum::<u64>() / work.len() as u64,
    );
    assert!(
        work[work.len() - 1] <= 3 * median && mean < 11 * median / 10,
        "{} and {mean} against {median}",
        work[work.len() - 1]
    );
}

#[test]
fn a_restored_wheel_continues_bit_for_bit_and_so_does_a_batch() {
    let mut car = QuarterCar::on_slope(0);
    car.run(0.1);
    // Too few for a group of the polynomial solver.
    let mut copies = vec![Wheel::restore(&car.wheel.save()).unwrap(); 19];
    for _ in 0..20 {
        Wheel::step_all(&mut copies, &[car.hub; 19], 1e-3, 2).unwrap();
        let expected = car.advance();
        assert!(copies.iter().all(|copy| copy.outputs() == expected));
    }
}

#[test]
fn a_jump_of_the_load_needs_no_shorter_step() {
    for name in ["car", "sedan", "racing", "truck", "motorcycle"] {
        let p = preset(name);
        for (speed, before, after, slip_angle) in [
            (20.0, 1.0, 1.6, 0.04),
            (10.0, 0.3, 1.5, 0.04),
            (30.0, 0.05, 2.0, 0.04),
            (20.0, 0.5, 1.5, 0.15),
            (60.0, 0.5, 1.5, 0.01),
            (20.0, 1.5, 0.3, 0.04),
        ] {
            let run = |parts: u32| {
                let (mut rig, mut inputs) =
                    (frbd::Rig::new(&p).unwrap(), frbd::RigInputs::default());
                (inputs.speed, inputs.slip_angle) = (speed, slip_angle);
                inputs.fz = before * p.contact.fz_nominal;
                rig.settle(&inputs).unwrap();
                inputs.fz = after * p.contact.fz_nominal;
                let mut step = |_| rig.step(&inputs, 1e-3 / f64::from(parts)).unwrap().fy;
                Vec::from_iter(
                    (0..30).filter_map(|_| (0..parts).map(&mut step).reduce(|_, last| last)),
                )
            };
            let (found, wanted) = (run(1), run(20));
            let error = super::quarter_car::largest(
                found.iter().zip(&wanted).map(|(one, other)| one - other),
            );
            let share = error / super::quarter_car::largest(wanted.into_iter());
            assert!(
                share < JUMP_ERROR,
                "{name} at {speed} m/s, {before} to {after}: {share}"
            );
        }
    }
}

#[test]
fn a_wheel_that_is_released_loses_its_force_as_with_short_steps_of_cells() {
    for name in ["car", "sedan", "racing", "truck"] {
        for speed in [5.0, 20.0, 50.0] {
            for slips in [(-1.0, 0.0), (-0.2, 0.0), (0.0, 0.2)] {
                let run = |solver, parts: u32| {
                    let (mut p, mut inputs) = (preset(name), frbd::RigInputs::default());
                    p.contact.solver = solver;
                    let mut rig = frbd::Rig::new(&p).unwrap();
                    (inputs.speed, inputs.fz) = (speed, p.contact.fz_nominal);
                    (inputs.slip_ratio, inputs.slip_angle) = slips;
                    rig.settle(&inputs).unwrap();
                    (inputs.slip_ratio, inputs.slip_angle) = (0.0, 0.0);
                    let mut step = |_| rig.step(&inputs, 1e-3 / f64::from(parts)).unwrap();
                    let ends = (0..20).map(|_| (0..parts).map(&mut step).reduce(|_, last| last));
                    Vec::from_iter(ends.flatten().map(|end| (end.fx + end.fy) / inputs.fz))
                };
                let (found, wanted) = (run(super::SOLVER, 1), run(frbd::Solver::Cells, 20));
                let gaps = found.iter().zip(&wanted).map(|(one, other)| one - other);
                let gap = super::quarter_car::largest(gaps);
                assert!(gap < RELEASE_ERROR, "{name}, {speed} m/s, {slips:?}: {gap}");
            }
        }
    }
}

/// Whether a free wheel that is nudged comes to rest, where host and tyre use each other's last values.
fn comes_to_rest(p: &frbd::WheelParameters, inertia: f64, step: f64) -> bool {
    let (mut wheel, mut hub) = (Wheel::new(p).unwrap(), WheelInputs::default());
    let (k, load) = (p.vertical_stiffness, p.contact.fz_nominal);
    hub.position[2] =
        p.radius - 2.0 * load / (k + (k * k + 4.0 * p.vertical_progression * load).sqrt());
    wheel.start(&hub).unwrap();
    hub.angular_velocity[1] = 1e-4 / p.radius;
    let mut shaking = 0.0f64;
    for _ in 0..3000 {
        let last = wheel.outputs();
        wheel.step(&hub, step).unwrap();
        hub.velocity[0] += step * last.force[0] * 9.81 / load;
        hub.angular_velocity[1] += step * last.torque[1] / inertia;
        shaking = (0.99 * shaking).max((hub.angular_velocity[1] * p.radius).abs());
    }
    shaking < 1e-4
}

#[test]
fn rolling_resistance_makes_no_stable_step_unstable() {
    for (name, inertias) in [
        ("robot", [5e-4, 1.4e-3, 1e-2]),
        ("sedan", [0.1, 1.0, 5.0]),
        ("truck", [2.0, 15.0, 50.0]),
    ] {
        for inertia in inertias {
            let mut p = preset(name);
            p.rolling_resistance = 0.0;
            let (mut stable, mut unstable) = (1e-5f64, 0.1);
            while unstable > 1.01 * stable {
                let step = (stable * unstable).sqrt();
                *(if comes_to_rest(&p, inertia, step) {
                    &mut stable
                } else {
                    &mut unstable
                }) = step;
            }
            for (resistance, share) in [(0.015, 0.99), (0.05, 0.98), (0.05, 0.7), (0.05, 0.3)] {
                p.rolling_resistance = resistance;
                assert!(
                    comes_to_rest(&p, inertia, share * stable),
                    "{name}, {inertia} kg m², {resistance}, {share} of {stable} s"
                );
            }
        }
    }
}
