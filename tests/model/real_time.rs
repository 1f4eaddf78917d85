//! What a real-time loop needs, in counts rather than in time.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use frbd::{Contact, Inputs, Wheel, WheelInputs, WheelParameters};

use crate::support::{Dice, contact, inputs, run};

thread_local! {
    /// The calls to allocate on this thread, and the bytes that it holds.
    static USAGE: Cell<(usize, isize)> = const { Cell::new((0, 0)) };
}

struct Counting;

// SAFETY: every call goes on unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        USAGE.set((USAGE.get().0 + 1, USAGE.get().1 + layout.size() as isize));
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        USAGE.set((USAGE.get().0, USAGE.get().1 - layout.size() as isize));
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn bytes_of<T>(make: impl FnOnce() -> T) -> f64 {
    let before = USAGE.get().1;
    let made = make();
    (USAGE.get().1 - before + size_of_val(&made) as isize) as f64
}

#[test]
fn a_step_does_not_allocate() {
    for seed in 0..60 {
        let (mut dice, mut p) = (Dice::new(seed), WheelParameters::default());
        p.contact = dice.any_tyre(seed);
        let (mut tyre, mut wheel, mut hub) = (
            Contact::new(&p.contact).unwrap(),
            Wheel::new(&p).unwrap(),
            WheelInputs::default(),
        );
        let calls = USAGE.get().0;
        for (speed, load) in [(16.0, 4000.0), (0.0, 900.0), (-3.0, 0.0), (40.0, 12_000.0)] {
            let (mut inputs, step) = (dice.rolling(&p.contact, speed), dice.decades(1e-6, 0.03));
            inputs.fz = load;
            tyre.step(&inputs, step)
                .and_then(|_| tyre.step_linear(&Inputs::default(), &inputs, step))
                .unwrap();
            Contact::step_all(std::slice::from_mut(&mut tyre), &[inputs], step, 1).unwrap();
            tyre.energy();
            (hub.position[2], hub.velocity, hub.angular_velocity) = (
                0.31 - load / 2.5e5,
                [speed, 0.1, 0.0],
                [0.0, speed / 0.3, 0.2],
            );
            wheel
                .wrench_derivative(&hub, 1e-3)
                .and_then(|_| wheel.step(&hub, step))
                .unwrap();
        }
        assert_eq!(USAGE.get().0, calls, "seed {seed}");
    }
}

#[test]
fn a_wheel_that_heats_or_rings_does_not_allocate() {
    for seed in 0..20 {
        let mut dice = Dice::new(seed);
        let mut p = dice.wheel(seed);
        p.ring_mass = [0.0, 7.2][seed as usize / 2 % 2];
        let mut wheel = Wheel::new(&p).unwrap();
        let calls = USAGE.get().0;
        for _ in 0..4 {
            wheel.trial(&dice.hub(), 1e-3).unwrap();
            wheel.step(&dice.hub(), 2e-3).unwrap();
        }
        assert_eq!(USAGE.get().0, calls, "seed {seed}");
    }
}

#[test]
fn the_polynomial_solver_does_not_allocate_alone_in_a_group_or_for_its_derivative() {
    for seed in 0..20 {
        let mut dice = Dice::new(seed);
        let mut wheels = vec![Wheel::new(&dice.polynomial_wheel(seed)).unwrap(); 30];
        let (calls, hubs) = (USAGE.get().0, [dice.hub(); 30]);
        wheels[0].wrench_derivative(&hubs[0], 1e-3).unwrap();
        wheels[1].step_linear(&hubs[0], &dice.hub(), 0.01).unwrap();
        (0..3).for_each(|_| Wheel::step_all(&mut wheels, &hubs, 1e-3, 1).unwrap());
        assert_eq!(USAGE.get().0, calls, "seed {seed}");
    }
}

#[cfg(feature = "c")]
#[test]
fn a_batch_through_c_does_not_allocate() {
    use std::ffi::{c_char, c_int, c_void};
    unsafe extern "C" {
        fn frbd_wheel_new() -> *mut c_void;
        fn frbd_set(tyre: *mut c_void, name: *const c_char, value: f64) -> c_int;
        fn frbd_start(tyre: *mut c_void) -> c_int;
        fn frbd_step_all(
            tyres: *const *mut c_void,
            count: usize,
            step: f64,
            threads: usize,
        ) -> c_int;
        fn frbd_free(tyre: *mut c_void);
    }
    for solver in [1.0, 2.0] {
        // SAFETY: the handles are live until they are freed, and the names end in zero.
        unsafe {
            let tyres = [(); 200].map(|()| frbd_wheel_new());
            for tyre in tyres {
                assert_eq!(
                    [
                        frbd_set(tyre, c"solver".as_ptr(), solver),
                        frbd_set(tyre, c"position_z".as_ptr(), 0.3),
                        frbd_start(tyre)
                    ],
                    [0; 3]
                );
            }
            let calls = USAGE.get().0;
            assert_eq!(
                (frbd_step_all(tyres.as_ptr(), 200, 1e-3, 1), USAGE.get().0),
                (0, calls)
            );
            tyres.into_iter().for_each(|tyre| frbd_free(tyre));
        }
    }
}

#[test]
fn continuous_rates_do_not_allocate_after_the_first_call() {
    let names = ["speed", "slip_angle"];
    let mut model = frbd::Continuous::new(&WheelParameters::default(), &names, &["Fy"]).unwrap();
    let states = model.start(&[16.0, 0.0]).unwrap();
    let calls = USAGE.get().0;
    for angle in [0.01, -0.2] {
        assert!(model.rates(&states, &[16.0, angle]).unwrap()[1] * angle < 0.0);
    }
    assert_eq!(USAGE.get().0, calls);
}

#[test]
fn a_default_instance_holds_under_64_kib_and_memory_and_work_grow_linearly() {
    let default = bytes_of(|| contact(&[]));
    assert!(
        default < 65_536.0 && bytes_of(|| Wheel::new(&WheelParameters::default())) < 65_536.0,
        "{default}"
    );
    let work = |resolution: f64| {
        let mut tyre = contact(&[("resolution", resolution)]);
        run(
            &mut tyre,
            &inputs(&[("rolling_speed", 16.0), ("slip_y", 0.03), ("spin", 0.1)]),
            1,
        );
        tyre.work() as f64
    };
    for resolution in [2.0, 3.0] {
        assert!(
            bytes_of(|| contact(&[("resolution", resolution)]))
                <= resolution * resolution * default
        );
        assert_eq!(work(resolution), resolution * resolution * work(1.0));
    }
    assert!(bytes_of(|| contact(&[("n", 8.0)])) <= 3.0 * default);
}

#[test]
fn the_slowest_step_of_a_drive_costs_at_most_three_median_ones() {
    for kinematics in [1.0, 2.0] {
        let (mut tyre, mut work) = (contact(&[("kinematics", kinematics)]), Vec::new());
        for time in (0..10_000).map(|i| f64::from(i) * 1e-3) {
            // Stand, pull away to 30 m/s, jump, lock up, stand, reverse.
            let speed = match time {
                ..1.0 => 0.0,
                ..5.0 => 7.5 * (time - 1.0),
                ..8.0 => (30.0 - 12.0 * (time - 5.0)).max(0.0),
                _ => -3.0 * (time - 8.0),
            };
            let mut inputs = inputs(&[
                ("slip_x", 0.03 * (3.0 * time).sin()),
                ("slip_y", 0.05 * (2.0 * time).sin()),
                ("spin", 0.1),
                ("spin_rate", 0.3),
            ]);
            (inputs.rolling_speed, inputs.slip_velocity_x) = if (6.0..8.0).contains(&time) {
                (0.0, -speed)
            } else {
                (speed, 0.0)
            };
            (inputs.fz, inputs.frame_spin) = (
                if (4.0..4.2).contains(&time) {
                    0.0
                } else {
                    4000.0 + 800.0 * (70.0 * time).sin()
                },
                0.1,
            );
            run(&mut tyre, &inputs, 1);
            work.push(tyre.work());
        }
        work.sort_unstable();
        assert!(
            work[9999] <= 3 * work[5000],
            "{} against {}",
            work[9999],
            work[5000]
        );
    }
}

#[test]
fn no_step_of_either_component_takes_more_than_its_cap_at_any_resolution() {
    for (resolution, belt) in [(1.0, 0.0), (1.0, 1e-4), (2.0, 1e-4), (4.0, 0.0)] {
        let mut p = WheelParameters::default();
        p.contact = *contact(&[
            ("resolution", resolution),
            ("belt_compliance", belt),
            ("kinematics", 2.0),
            ("n", 8.0),
        ])
        .parameters();
        let mut tyre = Contact::new(&p.contact).unwrap();
        tyre.step(&Inputs::default(), 1e-3).unwrap();

        // A sheet has up to a tenth more cells when it is turned.
        let cap = (8_000_000 / (18 + 6)).max(1024 * tyre.work() * 11 / 10);
        let violent = inputs(&[
            ("rolling_speed", 1.0),
            ("spin_rate", 5e3),
            ("transport_spin_rate", 3e3),
            ("frame_spin_rate", 2e3),
        ]);
        tyre.step_linear(&Inputs::default(), &violent, 0.064)
            .unwrap();
        let (mut wheel, mut hub) = (Wheel::new(&p).unwrap(), WheelInputs::default());
        (hub.position[2], hub.velocity, hub.angular_velocity) =
            (0.295, [30.0, 3.0, 0.0], [0.0, 90.0, 2e3]);
        wheel.step(&hub, 0.064).unwrap();
        assert!(
            tyre.work().max(wheel.work()) <= cap,
            "{} and {} at {resolution}",
            tyre.work(),
            wheel.work()
        );
        assert!(wheel.work() > cap / 4, "the case is not costly enough");
    }
}

#[test]
fn a_long_rest_leaves_no_denormal_state_and_the_floating_point_mode_alone() {
    let mut tyre = contact(&[
        ("tau1_x", 1e-3),
        ("tau1_y", 1e-3),
        ("epsilon", 0.0),
        ("shape", 3.0),
    ]);
    run(
        &mut tyre,
        &inputs(&[("slip_velocity_x", 0.1), ("slip_velocity_y", 1e-310)]),
        10,
    );
    for _ in 0..1500 {
        run(&mut tyre, &inputs(&[]), 1);

        // The 6 × 96 states come last before the checksum.
        let bytes = tyre.save();
        let mut states = bytes[..bytes.len() - 4]
            .as_rchunks()
            .1
            .iter()
            .rev()
            .take(6 * 96)
            .map(|bytes| f64::from_le_bytes(*bytes));
        assert!(states.all(|state| state == 0.0 || state.abs() > 1e-100));
    }
    assert!(tyre.forces().fx > 100.0);
    assert!((std::hint::black_box(f64::MIN_POSITIVE) / 2.0).is_subnormal());
}

#[test]
fn a_batch_gives_the_same_forces_on_any_number_of_threads_and_moves_all_or_none() {
    let mut dice = Dice::new(1);
    let tyres: Vec<_> = (0..50)
        .map(|_| Contact::new(&dice.tyre()).unwrap())
        .collect();
    let mut inputs: Vec<_> = tyres
        .iter()
        .map(|tyre| dice.rolling(tyre.parameters(), 10.0))
        .collect();
    let alone: Vec<_> = tyres
        .iter()
        .zip(&inputs)
        .map(|(tyre, inputs)| run(&mut tyre.clone(), inputs, 3))
        .collect();
    for threads in [0, 1, 2, 7, usize::MAX] {
        let mut batch = tyres.clone();
        (0..3).for_each(|_| Contact::step_all(&mut batch, &inputs, 1e-3, threads).unwrap());
        (inputs[31].spin_rate, inputs[44].spin_rate) = (f64::NAN, f64::NAN);
        assert!(
            Contact::step_all(&mut batch, &inputs, 1e-3, threads)
                .unwrap_err()
                .to_string()
                .starts_with("tyre 31: spin_rate = NaN")
        );
        (inputs[31].spin_rate, inputs[44].spin_rate) = (0.0, 0.0);
        assert!(Contact::step_all(&mut batch, &inputs[1..], 1e-3, threads).is_err());
        assert_eq!(batch.iter().map(Contact::forces).collect::<Vec<_>>(), alone);
    }
}

#[cfg(feature = "cli")]
#[test]
fn wheels_on_one_road_share_its_memory_and_a_step_on_it_does_not_allocate() {
    use frbd::road::{Feature, Layout, Road};

    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(
        &file,
        frbd::road::write(Feature::Kerb(0.07), &Layout::default()).unwrap(),
    )
    .unwrap();
    let mut p = frbd::ParameterFile::preset("sedan")
        .unwrap()
        .wheel()
        .unwrap();
    for round_cams in [false, true] {
        p.round_cams = round_cams;
        let on_road = || Wheel::on_road(&p, Some(&Road::open(&file).unwrap())).unwrap();
        let mut wheel = on_road().clone();
        let (road, bytes) = (Road::open(&file).unwrap(), bytes_of(on_road));
        let without_road = bytes_of(|| Wheel::on_road(&p, Some(&road)).unwrap());
        assert!(bytes < without_road + 1e3, "the road has 3 MB");
        assert!(bytes < if round_cams { 1.1e6 } else { 200e3 });
        let mut hub = WheelInputs::default();
        let before = USAGE.get().0;
        for step in 0..1000 {
            hub.position = [4.5 + 1e-3 * f64::from(step), 0.0, 0.35];
            wheel.step(&hub, 1e-3).unwrap();
        }
        assert!(USAGE.get().0 == before && wheel.outputs().fz > 4000.0);
    }
}
