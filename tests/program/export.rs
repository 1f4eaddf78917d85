//! `frbd export tir`, as a separate evaluator reads its files.

use approx::assert_relative_eq;
use frbd::{ParameterFile, Rig, RigInputs, Wheel, WheelInputs, WheelParameters};

use crate::harness::{Folder, Printed};
use crate::magic_formula::{Tir, forces_on};
use crate::support::{Dice, rig_inputs};

fn exported(file: &ParameterFile, options: &str) -> (WheelParameters, Printed) {
    let printed = Folder::new()
        .write("tyre.toml", file.to_toml("").unwrap())
        .succeed(&format!("export tir --params tyre.toml{options}"));
    (file.wheel().unwrap(), printed)
}

fn preset(name: &str, changes: &[(&str, &str)]) -> ParameterFile {
    let mut file = ParameterFile::preset(name).unwrap();
    changes
        .iter()
        .for_each(|(key, value)| file.set(key, value).unwrap());
    file
}

/// A state within the ranges of the file, with or without each slip. Small slips are the likelier.
fn any_state(dice: &mut Dice, tir: &Tir, slips: [f64; 2], camber: f64) -> RigInputs {
    let mut within = |key: &str| tir.get(key) * dice.between(-1.0, 1.0) * dice.between(0.0, 1.0);
    let (ratio, angle) = (slips[0] * within("KPUMAX"), slips[1] * within("ALPMAX"));
    rig_inputs(&[
        ("speed", tir.get("LONGVL")),
        ("slip_ratio", ratio),
        ("slip_angle", angle),
        (
            "camber",
            camber * tir.get("CAMMAX") * dice.between(-1.0, 1.0),
        ),
        ("Fz", tir.get("FNOMIN") * dice.between(0.4, 1.7)),
        (
            "inflation_pressure",
            dice.between(tir.get("PRESMIN"), tir.get("PRESMAX")),
        ),
    ])
}

/// The rms errors of Fx, Fy, Mz and Mx at states that the fit has not seen. Forces are over the load,
/// Mz is over its largest value, and Mx over the load times the radius.
fn errors(p: &WheelParameters, tir: &Tir, slips: [f64; 2], camber: f64) -> [f64; 4] {
    let (mut rig, mut dice) = (Rig::new(p).unwrap(), Dice::new(1));
    let (mut squares, mut largest) = ([0.0; 4], 0.0);
    for _ in 0..200 {
        let at = any_state(&mut dice, tir, slips, camber);
        let (tyre, file) = (forces_on(&mut rig, &at), tir.forces(&at));
        let sizes = [at.fz, at.fz, 1.0, at.fz * p.radius];
        for (part, force) in tyre.into_iter().enumerate() {
            squares[part] += ((file[part] - force) / sizes[part]).powi(2);
        }
        largest = tyre[2].abs().max(largest);
    }
    squares[2] /= largest * largest;
    squares.map(|sum| (sum / 200.0).sqrt())
}

#[test]
fn the_file_gives_the_forces_of_the_tyre_within_the_errors_that_it_reports() {
    let uneven = [
        ("ply_steer", "0.006"),
        ("conicity", "-0.02"),
        ("friction_decay", "0.03"),
        ("camber_shift", "0.1"),
        ("mirrored", "true"),
    ];
    for (name, changes, options) in [
        ("sedan", &uneven[..], " --speed 90km/h"),
        ("slick", &[], ""),
        ("motorcycle", &[], ""),
        ("truck", &[], ""),
        ("robot", &[], " --speed 2"),
    ] {
        let (p, printed) = exported(&preset(name, changes), options);
        let tir = Tir::parse(&printed.out);
        let [fx, ..] = errors(&p, &tir, [1.0, 0.0], 1.0);
        let [_, fy, mz, mx] = errors(&p, &tir, [0.0, 1.0], 1.0);
        let [both_x, both_y, ..] = errors(&p, &tir, [0.6, 0.6], 0.0);
        for (what, found, most) in [
            ("Fx", fx, 0.06),
            ("Fy", fy, 0.04),
            ("Mz", mz, 0.04),
            ("Fx in combined slip", both_x, 0.04),
            ("Fy in combined slip", both_y, 0.04),
        ] {
            let reported = printed.number_after(&format!("Error of {what}: ")) / 100.0;

            // The report has more states at the ends of the ranges than there are here.
            assert!(
                found < most && (0.5 * reported..reported + 0.01).contains(&found),
                "{name}: {what} is {found} off, and {reported} is reported"
            );
        }
        assert!(
            printed.number_after("for Fx, ") < 5.0,
            "{}",
            printed.messages
        );
        assert!(mx < 0.005, "{name}: Mx is {mx} off");
    }
}

#[test]
fn the_formula_that_is_drawn_is_the_one_that_a_separate_evaluator_reads() {
    let uneven = [("ply_steer", "0.006"), ("friction_decay", "0.03")];
    let p = preset("motorcycle", &uneven).wheel().unwrap();
    let export = frbd::fit::export_tir(&p, &Default::default(), &()).unwrap();
    let tir = Tir::parse(&export.text);

    // Each chart, with the input along its axis, the force that it shows, and its camber.
    for (chart, input, part, camber) in [
        (0, "slip_ratio", 0, 0.0),
        (1, "slip_angle", 1, 0.0),
        (2, "slip_angle", 2, 0.0),
        (5, "slip_angle", 1, tir.get("CAMMAX")),
    ] {
        for (curve, load) in export.charts[chart]
            .curves
            .iter()
            .zip([600.0, 1500.0, 2550.0])
        {
            assert!(curve.model.len() > 100);
            for &(x, force) in &curve.model {
                let slip = if part == 0 { x } else { x.to_radians() };
                let at = [
                    ("speed", 16.7),
                    ("Fz", load),
                    ("camber", camber),
                    (input, slip),
                ];
                assert_relative_eq!(
                    tir.forces(&rig_inputs(&at))[part],
                    force,
                    epsilon = 1e-5 * load
                );
            }
        }
    }
}

#[test]
fn the_file_has_the_spring_the_radius_the_resistance_and_the_lags_of_the_tyre() {
    let (p, printed) = exported(&preset("sedan", &[]), "");
    let tir = Tir::parse(&printed.out);
    let (load, speed) = (p.contact.fz_nominal, tir.get("LONGVL"));
    for deflection in [0.008, 0.017, 0.03] {
        let mut hub = WheelInputs::default();
        hub.position[2] = p.radius - deflection;
        let outputs = Wheel::new(&p).unwrap().start(&hub).unwrap();
        let (fz, radius) = tir.vertical(deflection);
        assert_relative_eq!(fz, outputs.fz, max_relative = 1e-5);
        assert_relative_eq!(radius, outputs.effective_radius, max_relative = 2e-3);
    }
    assert_relative_eq!(tir.get("QSY1"), p.rolling_resistance, max_relative = 0.01);

    // The mean lag after a small step of slip is the file's slip stiffness over that of its carcass.
    for (part, slip, carcass) in [
        (0, "slip_ratio", "LONGITUDINAL_STIFFNESS"),
        (1, "slip_angle", "LATERAL_STIFFNESS"),
    ] {
        let at = rig_inputs(&[("speed", speed), ("Fz", load), (slip, 1e-4)]);
        let mut rig = Rig::new(&p).unwrap();
        let steady = rig.clone().settle(&at).unwrap().force[part];
        let length: f64 = (0..4000)
            .map(|_| (1.0 - rig.step(&at, 1e-4).unwrap().force[part] / steady) * 1e-4 * speed)
            .sum();
        let stiffness = tir.forces(&at)[part].abs() / 1e-4;
        assert_relative_eq!(stiffness / tir.get(carcass), length, max_relative = 0.02);
    }
}

#[test]
fn fit_tir_reads_the_file_back_to_the_same_tyre() {
    let folder = Folder::new();
    folder.succeed("export tir --preset sedan --out tyre.tir --plot tyre.svg");
    folder.assert_drawn(
        "tyre.svg",
        &["Magic Formula 6.1", "4000 N", "at a camber of"],
    );
    let printed = folder.succeed("fit tir tyre.tir");
    assert!(
        !printed.messages.contains("warning"),
        "{}",
        printed.messages
    );
    let (before, after) = (
        preset("sedan", &[]).wheel().unwrap(),
        printed.file().wheel().unwrap(),
    );
    let sizes = |p: &WheelParameters| {
        [
            p.radius,
            p.vertical_stiffness,
            p.vertical_progression,
            p.rim_radius,
        ]
    };
    assert_relative_eq!(sizes(&before)[..], sizes(&after)[..], max_relative = 1e-4);
    for (input, value) in [
        ("slip_ratio", -0.1),
        ("slip_angle", 0.02),
        ("slip_angle", 0.12),
        ("camber", 0.05),
    ] {
        let at = rig_inputs(&[("speed", 16.7), ("Fz", 5000.0), (input, value)]);
        let [one, other] = [before, after].map(|p| Rig::new(&p).unwrap().settle(&at).unwrap());
        assert_relative_eq!(
            [one.fx, one.fy][..],
            [other.fx, other.fy][..],
            epsilon = 0.03 * 5000.0
        );
    }
}

#[test]
fn what_has_no_magic_formula_is_refused_or_warned_of() {
    let folder = Folder::new();
    folder.write("point.toml", "shape = \"point\"");
    folder.refuse(
        "export tir --params point.toml",
        &["no cornering stiffness"],
    );
    folder.refuse("export tir --preset sedan --speed 0", &["speed"]);
    folder.refuse(
        "export tir --params point.toml --out point.toml",
        &["point.toml"],
    );
    let messages = folder.succeed("export tir --preset roller").messages;
    assert!(messages.contains("warning: the error of Mz"), "{messages}");
}
