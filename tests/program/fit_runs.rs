//! Whole runs of a flat-track rig, in the layout of the Tire Test Consortium. The tests make them from a known tyre.

use approx::assert_relative_eq;
use frbd::{ParameterFile, Rig, RigInputs, WheelParameters};

use crate::harness::Folder;
use crate::support::{Dice, rig_inputs};

/// Each channel with its unit, and the standard deviation of its noise.
const CHANNELS: [(&str, &str, f64); 18] = [
    ("ET", "sec", 0.0),
    ("V", "kph", 0.02),
    ("SA", "deg", 0.0),
    ("IA", "deg", 0.01),
    ("RL", "cm", 0.02),
    ("RE", "cm", 0.02),
    ("P", "kPa", 0.2),
    ("FX", "N", 20.0),
    ("FY", "N", 20.0),
    ("FZ", "N", 2.0),
    ("MX", "N-m", 2.0),
    ("MZ", "N-m", 1.0),
    ("RST", "deg C", 0.0),
    ("TSTI", "deg C", 0.2),
    ("TSTC", "deg C", 0.2),
    ("TSTO", "deg C", 0.2),
    ("AMBTMP", "deg C", 0.0),
    ("SL", "none", 0.0),
];
/// In m/s and s.
const SPEED: f64 = 11.0;
const STEP: f64 = 0.04;
const ROWS_IN_SWEEP: usize = 150;

fn slick(changes: &[(&str, f64)]) -> WheelParameters {
    let mut p = ParameterFile::preset("slick").unwrap().wheel().unwrap();
    (p.contact.n, p.initial_temperature) = (0, 340.0);
    for &(name, value) in changes {
        p.set(name, value).unwrap();
    }
    p
}

/// The inputs at the top of a sweep.
fn sweep(inputs: &[(&str, f64)]) -> RigInputs {
    let usual = [
        ("speed", SPEED),
        ("Fz", 4000.0),
        ("inflation_pressure", 1.5e5),
    ];
    rig_inputs(&[&usual, inputs].concat())
}

/// The text of a run. In each sweep the slips go once to either side. The half minute between sweeps is not recorded.
fn run(p: &WheelParameters, sweeps: &[RigInputs]) -> String {
    let (mut rig, mut dice) = (Rig::new(p).unwrap(), Dice::new(1));
    let mut lines = vec![
        "Test 1, run 2; Tire_Name=invented".to_owned(),
        CHANNELS.map(|channel| channel.0).join("\t"),
        CHANNELS.map(|channel| channel.1).join("\t"),
    ];
    for (index, top) in sweeps.iter().enumerate() {
        for row in 0..ROWS_IN_SWEEP {
            let share = (std::f64::consts::TAU * row as f64 / ROWS_IN_SWEEP as f64).sin();
            let mut now = *top;
            (now.slip_angle, now.slip_ratio) = (share * top.slip_angle, share * top.slip_ratio);
            let out = match row {
                0 => rig.settle(&now),
                _ => rig.step(&now, STEP),
            }
            .unwrap();
            let tread = out.tread_temperature - 273.15;
            let values = [
                36.0 * index as f64 + STEP * row as f64,
                3.6 * now.speed,
                -now.slip_angle.to_degrees(),
                now.camber.to_degrees(),
                100.0 * out.loaded_radius,
                100.0 * out.effective_radius,
                1e-3 * now.inflation_pressure,
                out.fx,
                -out.fy,
                -now.fz,
                out.mx,
                -out.mz,
                20.0,
                tread - 5.0,
                tread + 1.0,
                tread + 4.0,
                20.0,
                now.slip_ratio,
            ];
            let cell = |(value, (.., size)): (f64, (&str, &str, f64))| {
                let noise: f64 = (0..3).map(|_| dice.between(-1.0, 1.0)).sum();
                format!("{:.4}", value + size * noise)
            };
            let cells: Vec<_> = values.into_iter().zip(CHANNELS).map(cell).collect();
            lines.push(cells.join("\t"));
        }
    }
    lines.join("\n")
}

/// Fx, Fy and Mz in a steady state.
fn steady(p: &WheelParameters, inputs: &[(&str, f64)]) -> [f64; 3] {
    let out = Rig::new(p).unwrap().settle(&sweep(inputs)).unwrap();
    [out.fx, out.fy, out.mz]
}

#[test]
fn a_cornering_run_gives_a_tyre_that_heats_and_holds_where_it_was_not_measured() {
    let truth = slick(&[("ply_steer", 0.003), ("camber_shift", 0.1)]);
    let mut sweeps = Vec::new();
    for (camber, pressure) in [(0.0, 1.2e5), (0.0, 1.8e5), (0.06, 1.5e5)] {
        sweeps.extend([2000.0, 4000.0, 6000.0].map(|load| {
            sweep(&[
                ("slip_angle", 0.2),
                ("Fz", load),
                ("camber", camber),
                ("inflation_pressure", pressure),
            ])
        }));
    }
    let folder = Folder::new();
    let printed = folder
        .write("run.dat", run(&truth, &sweeps))
        .succeed("fit forces run.dat --sae --plot fit.svg");
    let (p, report) = (printed.file().wheel().unwrap(), &printed.messages);
    assert!(
        !report.contains("warning")
            && report.contains("Gaps in time: 8.")
            && report.contains("the same along x as along y"),
        "{report}"
    );
    folder.assert_drawn(
        "fit.svg",
        &["2000 N", "6000 N", "loaded radius", "tread temperature"],
    );

    // Each error is within twice the noise, and that of the temperature within 1 K.
    for (text, most) in [
        ("Error of Fy: ", 40.0),
        ("Error of Mz: ", 2.0),
        ("without its mean: ", 4.0),
        ("radius at little slip: ", 0.4),
        ("from each start: ", 1.0),
    ] {
        assert!(printed.number_after(text) < most, "{text}{report}");
    }
    for (name, tolerance) in [
        ("radius", 0.002),
        ("vertical_stiffness", 0.1),
        ("inflation_vertical", 0.1),
        ("camber_shift", 0.1),
        ("ply_steer", 0.2),
        ("a", 0.15),
    ] {
        let (found, expected) = (p.get(name).unwrap(), truth.get(name).unwrap());
        assert_relative_eq!(found, expected, max_relative = tolerance);
    }

    // Between the measured conditions it is within 2 %, and at other speeds and loads within 10 %.
    for (speed, load, tolerance) in [
        (SPEED, 3000.0, 0.02),
        (1.0, 4000.0, 0.1),
        (40.0, 4000.0, 0.1),
        (SPEED, 8000.0, 0.1),
    ] {
        let inputs = [
            ("speed", speed),
            ("Fz", load),
            ("slip_angle", -0.1),
            ("camber", 0.03),
            ("inflation_pressure", 1.4e5),
            ("temperature", 350.0),
        ];
        let [found, expected] = [&p, &truth].map(|p| steady(p, &inputs)[1]);
        assert_relative_eq!(found, expected, max_relative = tolerance);
    }

    // A longer slide than any in the run warms both alike.
    let [found, expected] = [&p, &truth].map(|p| {
        let mut rig = Rig::new(p).unwrap();
        rig.settle(&sweep(&[("temperature", 340.0)])).unwrap();
        let slide = sweep(&[("slip_angle", 0.12)]);
        let rises = (0..100).map(|_| rig.step(&slide, 0.1).unwrap().tread_temperature - 340.0);
        rises.last().unwrap()
    });
    assert_relative_eq!(found, expected, max_relative = 0.1);
}

#[test]
fn a_cornering_run_and_a_braking_run_make_one_tyre() {
    let truth = slick(&[("thermal", 0.0), ("initial_temperature", 0.0)]);
    let folder = Folder::new();
    for (name, slip) in [("corner.dat", "slip_angle"), ("brake.dat", "slip_ratio")] {
        folder.write(name, run(&truth, &[sweep(&[(slip, 0.2)]); 2]));
    }
    let printed = folder.succeed("fit forces corner.dat brake.dat --sae");
    let p = printed.file().wheel().unwrap();
    for (channel, slip) in ["slip_ratio", "slip_angle"].into_iter().enumerate() {
        for value in [-0.15, 0.02] {
            let [found, expected] = [&p, &truth].map(|p| steady(p, &[(slip, value)])[channel]);
            assert_relative_eq!(found, expected, max_relative = 0.02);
        }
    }
    assert!(
        printed.number_after("Error of Fx in brake.dat: ") < 40.0
            && printed.number_after("Error of Fy in corner.dat: ") < 40.0
            && printed.messages.contains("the tyre does not heat")
            && !p.thermal,
        "{}",
        printed.messages
    );
    folder
        .write("contact.csv", "slip_y,rolling_speed,Fz,Fy\n0.1,9,-4e3,3e3")
        .refuse(
            "fit forces corner.dat contact.csv --sae",
            &["corner.dat and contact.csv cannot be fitted together"],
        );
}

#[test]
fn a_slip_angle_that_is_held_in_each_record_shows_no_lag_and_makes_no_axis() {
    let mut rig = Rig::new(&slick(&[("thermal", 0.0)])).unwrap();
    let mut table = "time,speed,Fz,slip_ratio,slip_angle [deg],Fx,Fy\n".to_owned();
    for (record, degrees) in [0.0f64, 2.0, 4.0].into_iter().enumerate() {
        for row in 0..80 {
            let (time, ratio) = (600 * record as i32 + row, 0.005 * f64::from(row - 40));
            let inputs = [("slip_ratio", ratio), ("slip_angle", degrees.to_radians())];
            let out = rig.settle(&sweep(&inputs)).unwrap();
            let (time, fx, fy) = (0.05 * f64::from(time), out.fx, out.fy);
            table += &format!("{time},{SPEED},4000,{ratio},{degrees},{fx},{fy}\n");
        }
    }
    let folder = Folder::new();
    let report = folder
        .write("run.csv", table)
        .succeed("fit forces run.csv --plot fit.svg")
        .messages;
    assert!(
        report.contains("the lag of Fy, is in the usual") && report.contains("combined_grip_y"),
        "{report}"
    );
    folder.assert_drawn("fit.svg", &["slip angle 0 deg", "slip angle 4 deg"]);
}

#[test]
fn a_free_wheel_is_not_taken_for_a_locked_one() {
    let with_both = include_str!("../data/inputs/ttc_free_rolling.csv");
    let without_sl = with_both.replace(",SL", "").replace(",-1,0", ",-1");
    for (table, is_doubted) in [(with_both, false), (&without_sl, true)] {
        let printed = Folder::new()
            .write("run.csv", table)
            .succeed("fit forces run.csv --sae");
        let inputs = [("Fz", 1000.0), ("slip_angle", 2f64.to_radians())];
        let [_, fy, _] = steady(&printed.file().wheel().unwrap(), &inputs);
        assert_relative_eq!(fy, -1647.0, max_relative = 0.005);
        assert_eq!(printed.messages.contains("to roll freely"), is_doubted);
    }
}

/// The run of a free wheel at 1 kN, with more channels. `cells` gives those of each row.
fn free_rolling(headers: &str, cells: impl Fn(usize) -> String) -> String {
    let lines = include_str!("../data/inputs/ttc_free_rolling.csv").lines();
    let line = |(index, line): (usize, &str)| match index {
        0 => format!("{line},{headers}\n"),
        _ => format!("{line},{}\n", cells(index)),
    };
    lines.enumerate().map(line).collect()
}

#[test]
fn a_faulty_gauge_is_warned_of_and_costs_no_row() {
    let cells = |row: usize| {
        let effective = if row == 3 { "inf" } else { "90000" };
        format!("8,{effective},140,NaN,122,12")
    };
    let headers = "RL [in],RE [in],TSTC [deg F],TSTI [deg F],TSTO [deg F],P [psi]";
    let printed = Folder::new()
        .write("run.csv", free_rolling(headers, cells))
        .succeed("fit forces run.csv --sae");
    for words in [
        "17 steady rows",
        "'RE [in]' has no number in 1 of 17 rows",
        "'TSTI [deg F]' has no number in 17 of 17 rows",
        "which is no radius of a tyre",
    ] {
        assert!(printed.messages.contains(words), "{}", printed.messages);
    }

    // 131 °F are 55 °C.
    let p = printed.file().wheel().unwrap();
    let loaded = p.radius - 1000.0 / p.vertical_stiffness;
    assert_relative_eq!(loaded, 8.0 * 0.0254, max_relative = 1e-3);
    assert_relative_eq!(p.temperature_nominal, 328.15, epsilon = 0.06);
    assert_relative_eq!(p.inflation_nominal, 12.0 * 6894.76, max_relative = 1e-3);
}

#[test]
fn runs_with_different_radii_are_doubted() {
    let folder = Folder::new();
    for (name, radius) in [("small.csv", "20"), ("large.csv", "23")] {
        folder.write(name, free_rolling("RL [cm]", |_| radius.into()));
    }
    let printed = folder.succeed("fit forces small.csv large.csv --sae");
    assert!(printed.messages.contains("may be different tyres"));
    assert!((0.2..0.22).contains(&printed.file().wheel().unwrap().radius));
}

#[test]
fn grip_that_only_falls_with_heat_promises_no_more_when_cold() {
    let mut table = "speed,Fz,slip_angle,temperature [°C],Fy\n".to_owned();
    for celsius in [50, 55, 60, 65, 70] {
        for angle in (-10..=10).map(|step| 0.02 * f64::from(step)) {
            let grip = 1.3 - 0.01 * f64::from(celsius - 60);
            let fy = -2000.0 * grip * (18.0 * angle).tanh();
            table += &format!("11,2000,{angle},{celsius},{fy}\n");
        }
    }
    let printed = Folder::new()
        .write("run.csv", table)
        .succeed("fit forces run.csv");
    let p = printed.file().wheel().unwrap();
    let grip = |celsius: f64| {
        let kelvin = celsius + 273.15;
        let inputs = [("Fz", 2e3), ("slip_angle", -0.2), ("temperature", kelvin)];
        steady(&p, &inputs)[1] / 2e3
    };
    assert_relative_eq!(grip(50.0), 1.4, max_relative = 0.02);
    assert_relative_eq!(grip(70.0), 1.2, max_relative = 0.02);
    assert!(grip(20.0) < grip(50.0), "{}", printed.out);
}
