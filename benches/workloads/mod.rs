//! What the benchmarks time. Each workload takes one step of 1 ms when it is called, with inputs
//! that change at every step.

#![allow(dead_code)]

pub mod drive;
#[path = "../../src/model/magic_formula.rs"]
mod formula;
#[path = "../../tests/support/mod.rs"]
pub mod support;
pub mod upwind;

use std::hint::black_box;

use frbd::road::{Feature, Layout, Road};
use frbd::{Contact, Inputs, InstructionSet, Wheel, WheelInputs, WheelParameters};

use self::formula::{Formula, Key::*};
use self::upwind::Upwind;

pub type Step = Box<dyn FnMut()>;

pub struct Workload {
    pub name: String,
    pub make: Box<dyn Fn() -> Step + Sync>,
}

/// The steps of a batch workload in one call.
pub const BATCH: usize = 1000;

/// A second of cornering at 16 m/s with changing spin and load, or of skidding at 30 m/s.
fn manoeuvre(skidding: bool) -> Vec<Inputs> {
    let at = |time: f64| {
        let (wave, mut inputs) = (
            |hertz: f64| (std::f64::consts::TAU * hertz * time).sin(),
            Inputs::default(),
        );
        inputs.rolling_speed = wave(1.0) + if skidding { 30.0 } else { 16.0 };
        inputs.slip_x = if skidding {
            0.3 * wave(9.0) - 0.5
        } else {
            0.03 * wave(1.0)
        };
        (inputs.slip_y, inputs.spin, inputs.fz) = (
            0.04 + 0.03 * wave(2.0),
            0.2 + 0.1 * wave(3.0),
            4000.0 + 800.0 * wave(11.0),
        );
        (inputs.transport_spin, inputs.frame_spin) = (0.5 * inputs.spin, 0.5 * inputs.spin);
        inputs
    };
    (0..1000).map(|step| at(f64::from(step) * 1e-3)).collect()
}

fn over<I: Clone + 'static, T>(inputs: Vec<I>, mut step: impl FnMut(&I) -> T + 'static) -> Step {
    let mut next = 0;
    Box::new(move || {
        black_box(step(black_box(&inputs[next])));
        next = if next + 1 < inputs.len() { next + 1 } else { 0 };
    })
}

/// The set that `FRBD_INSTRUCTIONS` names, such as avx2, for every workload.
fn forced_instructions() -> Option<InstructionSet> {
    let name = std::env::var("FRBD_INSTRUCTIONS").ok()?;
    let set =
        InstructionSet::available().find(|set| format!("{set:?}").eq_ignore_ascii_case(&name));
    Some(set.unwrap_or_else(|| panic!("this processor has no instruction set {name}")))
}

fn default_contact() -> Contact {
    let mut contact = support::contact(&[]);
    forced_instructions()
        .into_iter()
        .for_each(|set| contact.use_instructions(set).unwrap());
    contact
}

fn contact(changes: &[(&str, f64)], inputs: Vec<Inputs>, set: Option<InstructionSet>) -> Step {
    let mut contact = support::contact(changes);
    set.or_else(forced_instructions)
        .into_iter()
        .for_each(|set| contact.use_instructions(set).unwrap());
    over(inputs, move |inputs| contact.step(inputs, 1e-3).unwrap())
}

fn new_wheel(p: &WheelParameters, road: Option<&Road>) -> Wheel {
    let mut wheel = Wheel::on_road(p, road).unwrap();
    forced_instructions()
        .into_iter()
        .for_each(|set| wheel.use_instructions(set).unwrap());
    wheel
}

fn sedan() -> WheelParameters {
    let preset = frbd::ParameterFile::preset("sedan").unwrap();
    preset.wheel().unwrap()
}

/// The sedan with one spring, like a tyre from `fit tir`.
pub fn fitted() -> WheelParameters {
    let mut p = sedan();
    p.contact.n = 0;
    p
}

/// On a road, the wheel drives along it at the height that tandem cams feel there.
fn drive(p: &WheelParameters, road: Option<&Road>, speed_factor: f64) -> (Wheel, Vec<WheelInputs>) {
    let mut with_tandem_cams = *p;
    with_tandem_cams.round_cams = false;
    let mut wheel = new_wheel(&with_tandem_cams, road);
    let hub = |(index, inputs): (u32, Inputs)| {
        let (depth, speed) = (inputs.fz / 2.5e5, speed_factor * inputs.rolling_speed);
        let mut hub = WheelInputs::default();
        hub.position = [1.0 + 8e-3 * f64::from(index), 0.0, 1.0];
        hub.position[2] = wheel.start(&hub).unwrap().road_height + 0.31 - depth;
        hub.velocity = [speed * (1.0 - inputs.slip_x), -speed * inputs.slip_y, 0.0];
        hub.angular_velocity = [0.0, speed / (0.31 - depth / 3.0), -speed * inputs.spin];
        hub
    };
    let hubs = (0..).zip(manoeuvre(false)).map(hub).collect();
    (new_wheel(p, road), hubs)
}

fn wheel(p: &WheelParameters, road: Option<&Road>, speed_factor: f64) -> Step {
    let (mut wheel, hubs) = drive(p, road, speed_factor);
    over(hubs, move |hub| wheel.step(hub, 1e-3).unwrap())
}

fn step_with_derivative(p: &WheelParameters) -> Step {
    let (mut wheel, hubs) = drive(p, None, 1.0);
    over(hubs, move |hub| {
        (
            wheel.wrench_derivative(hub, 1e-3).unwrap(),
            wheel.step(hub, 1e-3).unwrap(),
        )
    })
}

/// An ISO 8608 road of this `class`, where A is 0.
pub fn rough_road(class: u8) -> Road {
    let file = tempfile::NamedTempFile::new().unwrap();
    let bytes = frbd::road::write(Feature::Rough(class, 1), &Layout::default()).unwrap();
    std::fs::write(&file, bytes).unwrap();
    Road::open(file.path()).unwrap()
}

/// The measured Belgian block where the public data are present, and else a very rough road.
fn cobbles() -> Road {
    support::public_data("crg/belgian_block.crg")
        .map_or_else(|| rough_road(5), |path| Road::open(path).unwrap())
}

fn upwind(skidding: bool) -> Step {
    let mut scheme = Upwind::new(50);
    over(manoeuvre(skidding), move |inputs| scheme.step(inputs, 1e-3))
}

/// Fx, Fy and Mz under combined slip, with invented coefficients.
fn magic_formula() -> Step {
    let mut formula = Formula::new(4000.0, 0.31);
    let along = [
        (PCX1, 1.4),
        (PDX1, 1.1),
        (PEX1, 0.3),
        (PKX1, 20.0),
        (RBX1, 10.0),
        (RCX1, 1.1),
    ];
    let across = [
        (PCY1, 1.4),
        (PDY1, 1.1),
        (PKY1, -18.0),
        (PKY2, 1.8),
        (RBY1, 10.0),
        (RCY1, 1.1),
    ];
    let trail = [(QBZ1, 10.0), (QCZ1, 1.2), (QDZ1, 0.1), (QEZ1, -1.5)];
    for (key, value) in along.into_iter().chain(across).chain(trail) {
        formula[key] = value;
    }
    over(manoeuvre(false), move |inputs| {
        black_box(&formula).forces(inputs.fz, inputs.slip_x, inputs.slip_y, 0.0)
    })
}

fn after_a_long_rest() -> Step {
    let mut contact = default_contact();
    contact.step(&manoeuvre(false)[0], 1.0).unwrap();
    support::run(&mut contact, &Inputs::default(), 100_000);
    over(vec![Inputs::default()], move |inputs| {
        contact.step(inputs, 1e-3).unwrap()
    })
}

fn batch(threads: usize) -> Step {
    let (mut contacts, mut inputs) = (vec![default_contact(); BATCH], manoeuvre(false));
    Box::new(move || {
        inputs.rotate_left(1);
        Contact::step_all(&mut contacts, &inputs, 1e-3, threads).unwrap();
    })
}

/// The [`fitted`] wheel with the polynomial solver.
pub fn polynomial() -> WheelParameters {
    let mut p = fitted();
    p.contact.solver = frbd::Solver::Polynomial;
    p
}

fn batch_of_wheels(p: &WheelParameters) -> Step {
    let (wheel, mut hubs) = drive(p, None, 1.0);
    let mut wheels = vec![wheel; BATCH];
    Box::new(move || {
        hubs.rotate_left(1);
        Wheel::step_all(&mut wheels, &hubs, 1e-3, 1).unwrap();
    })
}

/// The first is the default contact in cornering.
pub fn all() -> Vec<Workload> {
    let mut all = Vec::new();
    let mut add = |name: &str, make: Box<dyn Fn() -> Step + Sync>| {
        all.push(Workload {
            name: name.into(),
            make,
        })
    };
    const COUPLED: &[(&str, f64)] = &[
        ("k0_xy", 40.0),
        ("k1_xy", -60.0),
        ("c2_xy", 1.5),
        ("mu_s_y", 0.8),
        ("mu_s_xy", 0.15),
        ("mu_d_xy", 0.1),
    ];
    let contacts: [(&str, &[(&str, f64)]); 13] = [
        ("contact", &[]),
        ("ellipse", &[("shape", 2.0)]),
        ("coupled and anisotropic", COUPLED),
        ("linear large spin", &[("kinematics", 3.0)]),
        ("semilinear", &[("kinematics", 2.0)]),
        ("semilinear ellipse", &[("kinematics", 2.0), ("shape", 2.0)]),
        ("resolution 2 (4 times the cells)", &[("resolution", 2.0)]),
        ("resolution 3 (9 times the cells)", &[("resolution", 3.0)]),
        ("resolution 4 (16 times the cells)", &[("resolution", 4.0)]),
        ("n = 0", &[("n", 0.0)]),
        ("n = 4", &[("n", 4.0)]),
        ("n = 6", &[("n", 6.0)]),
        ("n = 8", &[("n", 8.0)]),
    ];
    for (name, changes) in contacts {
        add(
            name,
            Box::new(move || contact(changes, manoeuvre(false), None)),
        );
    }
    for set in InstructionSet::available() {
        add(
            &format!("contact with {set:?}"),
            Box::new(move || contact(&[], manoeuvre(false), Some(set))),
        );
    }
    add(
        "contact, skidding",
        Box::new(|| contact(&[], manoeuvre(true), None)),
    );
    add("contact after 100 s of rest", Box::new(after_a_long_rest));
    let plain = WheelParameters::default();
    let (sedan, one_spring) = (sedan(), fitted());
    add("wheel", Box::new(move || wheel(&plain, None, 1.0)));
    add(
        "wheel at 0.3 m/s",
        Box::new(move || wheel(&plain, None, 0.02)),
    );
    add(
        "wheel on cobbles, at one point",
        Box::new(move || wheel(&plain, Some(&cobbles()), 1.0)),
    );
    for (cams, round_cams) in [("tandem", false), ("round", true)] {
        let mut p = sedan;
        p.round_cams = round_cams;
        for (name, road) in [
            ("class C", (|| rough_road(2)) as fn() -> Road),
            ("cobbles", cobbles),
        ] {
            add(
                &format!("wheel sedan on {name}, with {cams} cams"),
                Box::new(move || wheel(&p, Some(&road()), 1.0)),
            );
        }
    }
    add("wheel sedan", Box::new(move || wheel(&sedan, None, 1.0)));
    add(
        "wheel sedan with n = 0, as from fit tir",
        Box::new(move || wheel(&one_spring, None, 1.0)),
    );
    for (name, p) in [("wheel", plain), ("wheel sedan with n = 0", one_spring)] {
        for (with, ring_mass) in [("without", 0.0), ("with", 7.2)] {
            let mut p = p;
            p.ring_mass = ring_mass;
            add(
                &format!("{name}, {with} a ring"),
                Box::new(move || wheel(&p, None, 1.0)),
            );
        }
    }
    add(
        "wheel sedan with n = 0 at 0.3 m/s",
        Box::new(move || wheel(&one_spring, None, 0.02)),
    );
    add(
        "wheel, a step and wrench_derivative",
        Box::new(move || step_with_derivative(&plain)),
    );
    let (nodes, mut ringing) = (polynomial(), polynomial());
    ringing.ring_mass = 7.2;
    add(
        "polynomial wheel",
        Box::new(move || wheel(&nodes, None, 1.0)),
    );
    add(
        "polynomial wheel at 0.05 m/s",
        Box::new(move || wheel(&nodes, None, 0.003)),
    );
    add(
        "polynomial wheel with a ring",
        Box::new(move || wheel(&ringing, None, 1.0)),
    );
    add(
        "polynomial wheel, a step and wrench_derivative",
        Box::new(move || step_with_derivative(&nodes)),
    );
    add(
        "batch of 1000 polynomial wheels",
        Box::new(move || batch_of_wheels(&nodes)),
    );
    add("upwind 50 x 50", Box::new(|| upwind(false)));
    add("upwind 50 x 50, skidding", Box::new(|| upwind(true)));
    add("Magic Formula", Box::new(magic_formula));
    add("batch of 1000, one thread", Box::new(|| batch(1)));
    add("batch of 1000, two threads", Box::new(|| batch(2)));
    add(
        "batch of 1000 sedans with n = 0",
        Box::new(move || batch_of_wheels(&one_spring)),
    );
    all
}
