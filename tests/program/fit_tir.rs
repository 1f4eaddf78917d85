use approx::assert_relative_eq;
use frbd::{Contact, Rig, Wheel, WheelInputs, WheelParameters};

use crate::harness::{Folder, encodings};
use crate::quarter_car::assert_calm_and_parks;
use crate::support::{inputs, public_data, rig_inputs};

const TYRE: &str = include_str!("../data/invented.tir");

fn changed(changes: &[(&str, &str)]) -> String {
    changes
        .iter()
        .fold(TYRE.into(), |text: String, (from, to)| {
            assert!(text.contains(from), "{from}");
            text.replace(from, to)
        })
}

fn fitted(content: impl AsRef<[u8]>) -> WheelParameters {
    Folder::new()
        .write("tyre.tir", content)
        .succeed("fit tir tyre.tir")
        .file()
        .wheel()
        .unwrap()
}

/// The rms errors of Fx and Fy over Fz, against the Magic Formula written out anew for a file in SI units.
/// What differs between the signs of the slip is left out.
fn errors(text: &str, p: &frbd::Parameters) -> [f64; 2] {
    let find = |key: &str| {
        text.lines()
            .filter_map(|line| line.split_once('='))
            .find(|(name, _)| name.trim() == key)
            .map(|(_, value)| {
                value
                    .split('$')
                    .next()
                    .unwrap()
                    .trim()
                    .parse::<f64>()
                    .unwrap()
            })
    };
    let (c, mut tyre, mut squares) = (
        |key: &str| find(key).unwrap_or_default(),
        Contact::new(p).unwrap(),
        [0.0; 2],
    );
    let magic = |k: f64, c: f64, d: f64, e: f64, x: f64| {
        d * (c
            * (k / (c * d) * x * (1.0 - e.min(1.0)) + e.min(1.0) * (k / (c * d) * x).atan()).atan())
        .sin()
    };
    for (ratio, slip) in [0.5, 1.0, 1.5]
        .into_iter()
        .flat_map(|ratio| (-30..=30).map(move |i| (ratio, f64::from(i) / 100.0)))
    {
        let (d, load) = (ratio - 1.0, ratio * c("FNOMIN") * c("LFZO"));
        let curvature = c("PEX1") + c("PEX2") * d + c("PEX3") * d * d;
        let fx = magic(
            (c("PKX1") + c("PKX2") * d) * (c("PKX3") * d).exp(),
            c("PCX1"),
            c("PDX1") + c("PDX2") * d,
            curvature,
            slip,
        );
        let stiffness = c("PKY1").abs()
            * (find("PKY4").unwrap_or(2.0) * (ratio / c("PKY2")).atan()).sin()
            / ratio;
        let fy = -magic(
            stiffness,
            c("PCY1"),
            (c("PDY1") + c("PDY2") * d).abs(),
            c("PEY1") + c("PEY2") * d,
            slip.tan(),
        );
        let along = tyre
            .settle(&inputs(&[
                ("Fz", load),
                ("rolling_speed", c("LONGVL") * (1.0 + slip)),
                ("slip_x", slip / (1.0 + slip)),
            ]))
            .unwrap();
        let across = tyre
            .settle(&inputs(&[
                ("Fz", load),
                ("rolling_speed", c("LONGVL")),
                ("slip_y", -slip.tan()),
            ]))
            .unwrap();
        squares = [
            squares[0] + (along.fx / load - fx).powi(2),
            squares[1] + (across.fy / load - fy).powi(2),
        ];
    }
    squares.map(|sum| (sum / 183.0).sqrt())
}

/// What must hold where a file is silent.
fn assert_sensible(p: &WheelParameters) {
    let (mut rig, load) = (Rig::new(p).unwrap(), p.contact.fz_nominal);
    let mut at = |changes: &[(&str, f64)]| {
        rig.settle(&rig_inputs(&[&[("Fz", load)], changes].concat()))
            .unwrap()
    };
    for speed in [10.0, 20.0, 30.0, 45.0] {
        let mut braking = |slip: f64| -at(&[("speed", speed), ("slip_ratio", -slip)]).fx;
        let peak = [0.05, 0.1, 0.15, 0.2, 0.3]
            .map(&mut braking)
            .into_iter()
            .fold(0.0, f64::max);
        assert!(peak > 1.02 * braking(1.0), "no peak at {speed} m/s");
    }
    let parking = -at(&[("yaw_rate", 0.3)]).mz;
    assert!(
        (0.15..0.28).contains(&(parking / (load * p.radius))),
        "{parking} N·m"
    );
    let [nominal, heavy] = [1.0, 1.75]
        .map(|share| at(&[("Fz", share * load), ("speed", 16.0), ("slip_angle", -1e-4)]).fy);
    assert!(heavy < 1.7 * nominal);
    assert_calm_and_parks(p);
}

#[test]
fn inflation_sets_the_springs_and_the_rolling_resistance() {
    let laws = [
        (
            "[MODEL]",
            "[OPERATING_CONDITIONS]\nINFLPRES = 250000\nNOMPRES = 250000\n[MODEL]\nFITTYP = 61",
        ),
        ("PTX1 = 1.2", ""),
        (
            "PTY1 = 2.0\nPTY2 = 1.8",
            "PKY3 = 0.3\nPKY4 = 2\nPKY6 = -0.9",
        ),
        (
            "VERTICAL_DAMPING",
            "PFZ1 = 0.8\nLONGITUDINAL_STIFFNESS = 3e5\nPCFX3 = 0.5\nLATERAL_STIFFNESS = 1e5\nPCFY3 = 0.4\nVERTICAL_DAMPING",
        ),
        ("QSY1 = 0.012", "QSY1 = 0.012\nQSY7 = 1\nQSY8 = -0.4"),
    ];
    let folder = Folder::new();
    let printed = folder
        .write("tyre.tir", changed(&laws))
        .succeed("fit tir tyre.tir --pressure 2bar --speed 36km/h --loads 3,4.5kN");
    let p = printed.file().wheel().unwrap();
    assert!(
        printed.out.contains("at 10 m/s and 3000, 4500 N"),
        "{}",
        printed.out
    );
    assert_relative_eq!(
        p.vertical_stiffness,
        220_000.0 * (1.0 - 0.8 * 0.2),
        max_relative = 1e-5
    );
    assert_relative_eq!(
        p.rolling_resistance,
        0.012 * 0.8f64.powf(-0.4),
        max_relative = 1e-5
    );
    assert_relative_eq!(
        printed
            .number_after("along x: ")
            .max(printed.number_after("along y: ")),
        0.0,
        epsilon = 2.0
    );
    let length = 20.0 * 4500.0 / (3e5 * (1.0 - 0.5 * 0.2));
    assert_relative_eq!(printed.number_after("where it is "), length, epsilon = 0.01);
    let leaning = rig_inputs(&[("speed", 10.0), ("Fz", 4500.0), ("camber", 1e-3)]);
    assert_relative_eq!(
        Rig::new(&p).unwrap().settle(&leaning).unwrap().fy,
        -0.9 * 4.5,
        max_relative = 0.02
    );
    folder.refuse("fit tir tyre.tir --pressure 2.2", &["2 bar are"]);
    folder.refuse(
        "fit tir tyre.tir --loads 2,4,6",
        &["times the nominal load"],
    );
}

#[test]
fn a_lateral_file_is_fitted_and_what_is_odd_in_a_file_is_warned_of() {
    let odd = [
        ("[MODEL]", "[MODEL]\nUSE_MODE = 2\nFITTYP = 99"),
        ("PCX1 = 1.5", "PCX1 = 0"),
        ("220000", "2200"),
    ];
    let printed = Folder::new()
        .write("tyre.tir", changed(&odd))
        .succeed("fit tir tyre.tir");
    for words in [
        "FITTYP",
        "lateral coefficients only",
        "the static deflection is 2.05 m",
    ] {
        assert!(
            printed
                .messages
                .lines()
                .any(|line| line.starts_with("warning") && line.contains(words)),
            "{}",
            printed.messages
        );
    }
    assert!(
        printed.out.contains("Assumed there")
            && errors(TYRE, &printed.file().contact().unwrap())[1] < 0.015
    );
}

#[test]
fn a_fit_follows_the_curves_reports_truly_and_carries_the_wheel_over() {
    let folder = Folder::new();
    let printed = folder
        .write("tyre.tir", TYRE)
        .succeed("fit tir tyre.tir --plot fit.svg");
    let (p, found) = (
        printed.file().wheel().unwrap(),
        errors(TYRE, &printed.file().contact().unwrap()),
    );
    assert!(found.iter().all(|&error| error < 0.03), "{found:?}");
    assert_relative_eq!(
        [
            printed.number_after("of Fx: "),
            printed.number_after("of Fy: ")
        ][..],
        found.map(|error| 100.0 * error)[..],
        // The report has a tenth of a per cent, and more points at small slip.
        epsilon = 0.35
    );
    assert!(
        [
            "slip stiffness",
            "of trail",
            "locked wheel",
            "walking pace",
            "of Mz",
            "offsets along x"
        ]
        .iter()
        .all(|text| printed.out.contains(text))
            && !printed.messages.contains("warning")
    );
    assert_eq!(
        [
            p.radius,
            p.vertical_stiffness,
            p.vertical_damping,
            p.rolling_resistance
        ],
        [0.32, 220_000.0, 600.0, 0.012]
    );
    folder.assert_drawn(
        "fit.svg",
        &[
            "slip angle (deg)",
            "2250 N",
            "6750 N",
            "trail (mm)",
            "camber stiffness",
        ],
    );

    // The slopes at the origin and the locked wheel, from the coefficients.
    let mut rig = Rig::new(&p).unwrap();
    for load in [2250.0, 4500.0, 6750.0] {
        let mut at = |name: &str, slip: f64| {
            rig.settle(&rig_inputs(&[("speed", 20.0), ("Fz", load), (name, slip)]))
                .unwrap()
        };
        let (along, across) = (at("slip_ratio", 1e-4), at("slip_angle", -1e-4));
        assert_relative_eq!(along.fx / 1e-4, 20.0 * load, max_relative = 0.03);
        let cornering = 18.0 * 4500.0 * (2.0 * (load / 4500.0 / 1.8).atan()).sin();
        assert_relative_eq!(across.fy / 1e-4, cornering, max_relative = 0.03);
        assert_relative_eq!(
            -across.mz / across.fy,
            0.1 * 0.32 * load / 4500.0,
            max_relative = 0.12
        );
        let peak = 1.1 - 0.1 * (load / 4500.0 - 1.0);
        let steepness = 20.0 / (1.5 * peak);
        let locked = peak * (1.5 * (0.6 * steepness + 0.4 * steepness.atan()).atan()).sin();
        assert_relative_eq!(-at("slip_ratio", -1.0).fx / load, locked, epsilon = 0.03);
    }
    assert_sensible(&p);

    // The mean lag of the force after a small step of slip is the relaxation length of the file.
    for (axis, expected) in [1.2 * 0.32, 2.0 * (2.0 * (1.0f64 / 1.8).atan()).sin() * 0.32]
        .into_iter()
        .enumerate()
    {
        let (mut wheel, mut hub, depth) = (
            Wheel::new(&p).unwrap(),
            WheelInputs::default(),
            4500.0 / 220_000.0,
        );
        (hub.position[2], hub.velocity[0], hub.angular_velocity[1]) =
            (0.32 - depth, 10.0, 10.0 / (0.32 - depth / 3.0));
        hub.velocity[axis] += 1e-3;
        let steady = wheel.clone().settle(&hub).unwrap().force[axis];
        let length: f64 = (0..4000)
            .map(|_| (1.0 - wheel.step(&hub, 2e-4).unwrap().force[axis] / steady) * 2e-3)
            .sum();
        assert_relative_eq!(length, expected, max_relative = 0.02);
    }
}

#[test]
fn units_scale_factors_sign_conventions_and_encodings_do_not_change_the_tyre() {
    let expected: Vec<_> = fitted(TYRE).values().map(|(_, value)| value).collect();
    let millimetres = [
        ("[UNITS]", "[UNIT]"),
        ("'meter'", "'mm'"),
        ("'newton'", "'kN'"),
        ("'radians'", "'degree'"),
        ("= 20 ", "= 20000 "),
        ("0.32", "320"),
        ("WIDTH = 0.2", "WIDTH = 200"),
        ("4500", "4.5"),
        ("220000", "0.22"),
        ("= 600", "= 6D-4"),
    ];
    let scaled = [
        ("LFZO = 1", "LFZO = 0.5"),
        ("4500", "9000"),
        ("LKY = 1", "LKY = 2\nLCZ = 2"),
        ("220000", "110000"),
        ("-18", "-9"),
        ("QBZ1 = 9", "QBZ1 = 4.5"),
        ("LMUX = 1", "LMUX = 0.5"),
        ("PDX1 = 1.1", "PDX1 = 2.2"),
        ("PDX2 = -0.1", "PDX2 = -0.2"),
        ("PTX1 = 1.2", "PTX1 = 2.4"),
        ("PTY1 = 2.0", "PTY1 = 4"),
    ];
    let inflated = [
        (
            "[MODEL]",
            "[OPERATING_CONDITIONS]\nINFLPRES = 300000\nNOMPRES = 200000\n[MODEL]\nFITTYP = 62",
        ),
        ("PKX1 = 20", "PKX1 = 16\nPPX1 = 0.3\nPPX2 = 0.4"),
    ];
    let flipped = [
        ("-18", "18"),
        ("PDY1 = 1.0", "PDY1 = -1.0"),
        ("-0.12", "0.12"),
    ];
    // A fit takes seconds, so each has several differences.
    let others = [
        changed(&millimetres).to_lowercase().replace(" = ", "\t="),
        changed(&scaled).replace('.', ","),
        changed(&[&inflated[..], &flipped].concat()),
    ];
    for (index, variant) in others
        .into_iter()
        .zip([4, 5, 6])
        .map(|(text, encoding)| encodings(&text).swap_remove(encoding))
        .enumerate()
    {
        for ((variable, found), &expected) in fitted(variant).values().zip(&expected) {
            // Only the last variant has a pressure, and so terms for other pressures.
            let is_of_pressure = index == 2 && variable.name.starts_with("inflation_");
            assert!(
                is_of_pressure || (found - expected).abs() <= 1e-3 * expected.abs(),
                "variant {index}: {} = {found}, not {expected}",
                variable.name
            );
        }
    }
}

#[test]
fn a_damaged_file_is_refused_and_a_strange_key_is_named() {
    let folder = Folder::new();
    for (change, words) in [
        (
            ("PKY1", "PKYY1"),
            "line 41: PKY1 is missing; is PKYY1 misspelt?",
        ),
        (
            ("PDX1 = 1.1", "PDX1 = 1.l"),
            "line 30: PDX1 = 1.l is not a finite number",
        ),
        (
            ("PDX2 = -0.1", "PDX2 -0.1"),
            "line 31: expected KEY = value",
        ),
        (
            ("PEX1 = 0.4", "PDX1 = 0.4"),
            "line 32: PDX1 has another value in line 30",
        ),
        (
            ("'meter'", "'cubit'"),
            "line 5: LENGTH = cubit is not a known unit",
        ),
        (("0.32", "320"), "is the unit of LENGTH right?"),
        (("4500", "4,500"), "has a comma"),
        (("4500", "10,000"), "has a comma"),
        (
            ("LENGTH = 'meter'", "LENGTH 'mm'"),
            "line 5: expected KEY = value",
        ),
        (
            ("WIDTH = 0.2", "WIDTH 0.2"),
            "line 14: expected KEY = value",
        ),
    ] {
        folder
            .write("tyre.tir", changed(&[change]))
            .refuse("fit tir tyre.tir", &["tyre.tir", words]);
    }
    let messages = folder
        .write("tyre.tir", changed(&[("PEX1", "PXE1")]))
        .succeed("fit tir tyre.tir")
        .messages;
    assert!(
        messages
            .contains("warning: tyre.tir, line 32: the key PXE1 is not used; did you mean PEX1?"),
        "{messages}"
    );
}

#[test]
fn real_files_are_met_by_physical_parameters_and_their_wheels_are_calm() {
    for (name, has_whole_range) in [
        ("Sedan_Pac02Tire", true),
        ("mf_185_80R14", true),
        ("MagicFormula61_Parameters", true),
        ("335_65R22_5_G275MSA_60psi", false),
        ("ExternData_sample", false),
        ("HMMWV_Pac02Tire", false),
        ("Polaris_Pac02Tire", false),
        ("TUM_road_tire", false),
    ] {
        let Some(path) = public_data(&format!("tir/{name}.tir")) else {
            return;
        };
        let bytes = std::fs::read(path).unwrap();
        let printed = Folder::new()
            .write("tyre.tir", &bytes)
            .succeed("fit tir tyre.tir");
        let wheel = printed.file().wheel().unwrap();
        let p = wheel.contact;
        if has_whole_range {
            let found = errors(&String::from_utf8_lossy(&bytes), &p);
            assert!(
                found.iter().all(|&error| error < 0.035),
                "{name}: {found:?}"
            );
        }
        if name == "ExternData_sample" {
            assert!(printed.number_after("combined slip: ") <= 5.0);
        }
        assert!(
            p.mu_d_x <= p.mu_s_x
                && p.mu_d_y <= p.mu_s_y
                && (0.1..0.36).contains(&(p.a / wheel.radius)),
            "{name}"
        );
        eprintln!("{name}");
        assert_sensible(&wheel);
    }
}

#[test]
fn the_spring_the_rim_the_cams_the_rolling_radius_and_mx_are_those_of_the_file() {
    let keys = "Q_FZ2 = 12\nRIM_RADIUS = 0.2\nBOTTOM_OFFST = 0.01\nBOTTOM_STIFF = 2e6\nELLIPS_ORDER = 1.9\nQ_RE0 = 0.995\n\
        BREFF = 8\nDREFF = 0.25\nFREFF = 0.07\nQSX3 = 0.05\nVERTICAL_DAMPING";
    let p = fitted(changed(&[("VERTICAL_DAMPING", keys)]));
    assert_eq!(
        [p.rim_radius, p.rim_stiffness, p.cam_order],
        [0.21, 2e6, 1.9]
    );
    assert!(p.enveloping && p.round_cams && p.overturning && p.conserve_energy);
    let linear = ((220_000.0 * 0.32 / 4500.0f64).powi(2) - 4.0 * 12.0).sqrt();
    for deflection in [0.01, 0.022, 0.04] {
        let mut hub = WheelInputs::default();
        hub.position[2] = 0.32 - deflection;
        let outputs = Wheel::new(&p).unwrap().start(&hub).unwrap();
        let load = 4500.0 * (linear * deflection / 0.32 + 12.0 * (deflection / 0.32).powi(2));
        assert_relative_eq!(outputs.fz, load, max_relative = 1e-5);
        let share = load / 4500.0;
        let radius =
            0.32 * 0.995 - 4500.0 / 220_000.0 * (0.25 * (8.0 * share).atan() + 0.07 * share);
        assert_relative_eq!(outputs.effective_radius, radius, max_relative = 1e-3);
    }
    let outputs = Rig::new(&p)
        .unwrap()
        .settle(&rig_inputs(&[
            ("speed", 20.0),
            ("Fz", 4500.0),
            ("slip_angle", 0.05),
        ]))
        .unwrap();
    assert_relative_eq!(outputs.mx, 0.32 * 0.05 * outputs.fy, max_relative = 1e-4);

    let curves = "[DEFLECTION_LOAD_CURVE]\n{pen fz}\n0 0\n0.01 1900\n0.02 4000\n0.04 8800\n\
        [BOTTOMING_CURVE]\n{pen fz}\n0 0\n0.09 0\n0.19 300000\n[INERTIA]";
    let p = fitted(changed(&[("[INERTIA]", curves)]));
    let found = [
        p.vertical_stiffness,
        p.vertical_progression,
        p.rim_radius,
        p.rim_stiffness,
    ];
    assert_relative_eq!(found[..], [1.8e5, 1e6, 0.23, 3e6][..], max_relative = 1e-5);
}
