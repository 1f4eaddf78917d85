//! `frbd report`.

use std::f64::consts::TAU;

use approx::assert_relative_eq;
use num_complex::Complex64;
use serde_json::Value;

use crate::harness::Folder;

/// A line under uniform pressure, with one Maxwell branch and Coulomb friction, on a rigid carcass.
const BRUSH: &str = "shape = line\npressure = uniform\na = 0.06\nn = 1\nk0_x = 300\nk0_y = 200\nk1_x = 150\nk1_y = 100\n\
    tau1_x = 0.004\ntau1_y = 0.004\nmu_s_x = 0.9\nmu_d_x = 0.9\nmu_s_y = 0.7\nmu_d_y = 0.7\ncamber_reduction = 0\n\
    carcass_stiffness_x = 1e15\ncarcass_stiffness_y = 1e15\ncarcass_stiffness_yaw = 1e15";

fn sheet(folder: &Folder, arguments: &str) -> Value {
    serde_json::from_str(&folder.succeed(&format!("report --json{arguments}")).out).unwrap()
}

fn numbers(value: &Value) -> Vec<f64> {
    value
        .as_array()
        .unwrap()
        .iter()
        .map(|number| number.as_f64().unwrap())
        .collect()
}

/// The brush's output per input at small slip. Each bristle enters undeformed, and its springs then
/// take up the slip velocity: that of the branch with a memory that fades.
fn closed_form(input: &str, output: &str, frequency: f64) -> Complex64 {
    let (a, speed, count) = (0.06, 16.0, 400);
    let springs = if input == "slip_ratio" {
        [300.0, 150.0]
    } else {
        [200.0, 100.0]
    };
    let at = |x: f64| {
        let age = (a - x) / speed;
        let stress = |(spring, rate): (f64, f64)| {
            let s = Complex64::new(rate, TAU * frequency);
            let fade = (-s * age).exp();
            let constant = (1.0 - fade) / s;
            let slip = match input {
                "slip_ratio" => constant,
                "slip_angle" => -constant,
                _ => x * constant + speed * (constant - age * fade) / s,
            };
            spring * speed * slip
        };
        springs
            .into_iter()
            .zip([0.0, 1.0 / 0.004])
            .map(stress)
            .sum::<Complex64>()
            * if output == "Mz" { x } else { 1.0 }
    };
    let places = (0..count).map(|i| a * ((2.0 * f64::from(i) + 1.0) / f64::from(count) - 1.0));
    places.map(at).sum::<Complex64>() * 4000.0 / f64::from(count)
}

#[test]
fn the_sheet_of_a_brush_has_its_closed_forms() {
    let folder = Folder::new();
    let sheet = sheet(folder.write("brush.toml", BRUSH), " --params brush.toml");
    let figure = |key: &str| sheet[key].as_f64().unwrap();
    let slow = |input, output| closed_form(input, output, 1e-3).re;
    assert_relative_eq!(
        figure("slip_stiffness"),
        slow("slip_ratio", "Fx"),
        max_relative = 0.005
    );
    assert_relative_eq!(
        figure("cornering_stiffness"),
        -slow("slip_angle", "Fy"),
        max_relative = 0.005
    );
    assert_relative_eq!(
        figure("trail"),
        -slow("slip_angle", "Mz") / slow("slip_angle", "Fy"),
        max_relative = 0.01
    );
    assert_relative_eq!(
        figure("camber_stiffness"),
        slow("spin", "Fy") / (0.31 - 0.016 / 3.0),
        max_relative = 0.01
    );
    let lag =
        -closed_form("slip_angle", "Fy", 1e-3).im / slow("slip_angle", "Fy") / (TAU * 1e-3) * 16.0;
    assert_relative_eq!(figure("relaxation_length_y"), lag, max_relative = 0.01);
    assert_relative_eq!(figure("locked_friction"), 0.9, max_relative = 1e-3);
    assert_relative_eq!(figure("peak_friction_x"), 0.9, max_relative = 1e-3);
    assert!((0.68..=0.7).contains(&figure("peak_friction_y")));
    assert_relative_eq!(
        figure("parking_torque"),
        0.7 * 4000.0 * 0.06 / 2.0,
        max_relative = 0.01
    );

    let responses = sheet["frequency_response"].as_array().unwrap();
    assert_eq!(responses.len(), 9);
    for response in responses {
        let [input, output] = ["input", "output"].map(|key| response[key].as_str().unwrap());
        let [frequencies, gains, phases] =
            ["frequency", "gain", "phase"].map(|key| numbers(&response[key]));
        if (input == "slip_ratio") != (output == "Fx") {
            assert!(gains.iter().all(|&gain| gain < 1.0), "{output} per {input}");
            continue;
        }
        let expected: Vec<_> = frequencies
            .iter()
            .map(|&frequency| closed_form(input, output, frequency))
            .collect();
        let largest = expected
            .iter()
            .map(|value| value.norm())
            .fold(0.0, f64::max);
        for (index, expected) in expected.iter().enumerate() {
            let found = Complex64::from_polar(gains[index], phases[index]);
            assert!(
                (found - expected).norm() < 0.015 * largest,
                "{output} per {input} at {} Hz: {found}, not {expected}",
                frequencies[index]
            );
        }
    }
}

#[test]
fn the_sheet_has_the_spring_the_radius_the_resistance_and_the_grip_over_camber_and_pressure() {
    let folder = Folder::new();
    let terms = "vertical_progression = 2e6\ncamber_grip_loss_x = 5\ninflation_nominal = 2e5\ninflation_grip_x = -0.2\n\
        inflation_resistance = -0.5\nmu_load_exponent = 0\nply_steer = 1e-4\nconicity = 1e-3\nthermal = true\nsoftening = 0.01";
    folder.write("brush.toml", format!("{BRUSH}\n{terms}"));
    let sheet = sheet(&folder, " --params brush.toml --plot sheet.svg");
    folder.assert_drawn(
        "sheet.svg",
        &[
            "camber (deg)",
            "inflation pressure (bar)",
            "effective radius (mm)",
        ],
    );
    let columns = |name: &str, keys: [&str; 3]| {
        let all = sheet[name].as_array().unwrap();
        assert_eq!(all.len(), 7);
        Vec::from_iter(
            all.iter()
                .map(|column| keys.map(|key| column[key].as_f64().unwrap())),
        )
    };
    for [load, stiffness, radius] in columns(
        "over_load",
        ["load", "vertical_stiffness", "effective_radius"],
    ) {
        let slope = f64::sqrt(2.5e5 * 2.5e5 + 4.0 * 2e6 * load);
        assert_relative_eq!(
            [stiffness, radius][..],
            [slope, 0.31 - (slope - 2.5e5) / 4e6 / 3.0][..],
            max_relative = 1e-4
        );
    }
    for [camber, grip, _] in columns("over_camber", ["camber", "locked_friction", "load"]) {
        assert_relative_eq!(
            grip,
            0.9 * (1.0 - 5.0 * (camber.sin() + 1e-3).powi(2)),
            max_relative = 1e-4
        );
    }
    for [pressure, grip, resistance] in columns(
        "over_pressure",
        [
            "inflation_pressure",
            "locked_friction",
            "rolling_resistance",
        ],
    ) {
        let ratio = pressure / 2e5;
        assert_relative_eq!(
            [grip, resistance][..],
            [0.9 * ratio.powf(-0.2), 0.01 / ratio.sqrt()][..],
            max_relative = 1e-3
        );
    }

    // The offsets are no part of a slope.
    let expected = -closed_form("slip_angle", "Fy", 1e-3).re;
    assert_relative_eq!(
        sheet["cornering_stiffness"].as_f64().unwrap(),
        expected,
        max_relative = 0.02
    );
}

#[test]
fn the_stable_step_follows_the_inertia_and_the_response_the_operating_point() {
    let folder = Folder::new();
    let usual = sheet(&folder, "");

    // The wheel's own tests find 2.2 ms stable and 2.5 ms not. The search goes in steps of 2.2 %.
    assert!(
        (2.2e-3 / 1.022..2.5e-3).contains(&usual["largest_stable_step"].as_f64().unwrap()),
        "{}",
        usual["largest_stable_step"]
    );
    let light = sheet(&folder, " --inertia 0.25 --slip-angle 4deg");
    let rule = 0.25 / (0.3 * 0.3 * (1000.0 + 0.014 * 3e5));
    assert_relative_eq!(
        light["largest_stable_step"].as_f64().unwrap(),
        rule,
        max_relative = 0.3
    );

    let curve = folder.succeed("sweep slip_angle=3.99,4.01deg").rows();
    let slope = (curve[1][4] - curve[0][4]) / 0.02f64.to_radians();
    let response = &light["frequency_response"][4];
    assert_eq!(
        (&response["input"], &response["output"]),
        (&"slip_angle".into(), &"Fy".into())
    );
    assert_relative_eq!(
        response["steady_gain"].as_f64().unwrap(),
        slope,
        max_relative = 0.01
    );
}

#[test]
fn every_preset_has_a_sheet_in_words_and_a_picture() {
    let folder = Folder::new();
    for name in ["frbd1_kv", "roller", "truck"] {
        let text = folder
            .succeed(&format!("report --preset {name} --tyre --plot sheet.svg"))
            .out;
        assert!(
            text.contains("cornering stiffness (kN/rad)") && !text.contains("NaN"),
            "{text}"
        );
        folder.assert_drawn("sheet.svg", &[name, "trail (mm)", "frequency (Hz)"]);
    }
    folder.refuse("report --load 0", &["load must be positive"]);
    folder.refuse("report --load 200kN", &["into the road"]);
}
