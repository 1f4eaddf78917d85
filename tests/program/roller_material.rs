//! The rolling resistance of a roller from its material, against closed forms for a standard linear solid.

use std::f64::consts::PI;

use approx::assert_relative_eq;
use frbd::{Rig, WheelParameters};

use crate::fit_material::series;
use crate::harness::Folder;
use crate::rollers::roller;
use crate::support::rig_inputs;

/// The relaxation time of the solid, in s.
const TAU: f64 = 0.002;
/// A fast roller strains its cover as deep as it rolls in the relaxation time. This one is a half-space even so.
const DEEP: &str = "--diameter 20 --width 1 --cover 10 --modulus 1500 --load 600";
/// Its radius in m, and its modulus in MPa.
const RADIUS: f64 = 10.0;
const YOUNG: f64 = 1500.0;

/// A folder with the `roller` and with a solid whose Young's modulus rises from `relaxed` by `rise` times that.
fn folder_with(options: &str, relaxed: f64, rise: f64) -> Folder {
    let folder = Folder::new();
    let solid = format!(
        "# E_inf = {relaxed} MPa\ntau,modulus (MPa)\n{TAU},{}\n",
        rise * relaxed
    );
    folder.write("solid.csv", solid);
    folder.write("roller.toml", roller(options).to_toml("").unwrap());
    folder
}

fn fitted(folder: &Folder, command: &str) -> WheelParameters {
    let printed = folder.succeed(&format!("fit {command} --params roller.toml"));
    printed.file().wheel().unwrap()
}

/// The moment against free rolling, over the load times the radius.
fn resistance(p: &WheelParameters, speed: f64, load: f64) -> f64 {
    resistance_at(p, speed, load, 0.0)
}

/// The same at a `temperature`, in K.
fn resistance_at(p: &WheelParameters, speed: f64, load: f64, temperature: f64) -> f64 {
    let inputs = rig_inputs(&[("speed", speed), ("Fz", load), ("temperature", temperature)]);
    -Rig::new(p).unwrap().settle(&inputs).unwrap().my / (load * p.radius)
}

fn integral(from: f64, to: f64, function: impl Fn(f64) -> f64) -> f64 {
    let step = (to - from) / 2000.0;
    (0..2000)
        .map(|i| step * function(from + step * (f64::from(i) + 0.5)))
        .sum()
}

/// Where a rising function passes zero.
fn root(mut low: f64, mut high: f64, function: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..40 {
        let middle = 0.5 * (low + high);
        *(if function(middle) < 0.0 {
            &mut low
        } else {
            &mut high
        }) = middle;
    }
    low
}

/// Hunter's solution for a half-space (1961): the half-length and how far the load acts ahead of the axle.
/// The half-length is `at_rest` without rolling, and the rubber rolls the `distance` in its relaxation time.
fn hunter(at_rest: f64, rise: f64, distance: f64) -> (f64, f64) {
    // The modified Bessel functions, without their exponential factors, which cancel.
    let i = |n: f64, x: f64| integral(0.0, PI, |t| (x * (t.cos() - 1.0)).exp() * (n * t).cos());
    let k = |n: f64, x: f64| integral(0.0, 15.0, |t| (x * (1.0 - t.cosh())).exp() * (n * t).cosh());
    let state = |a: f64| {
        let (h, c) = (a / distance, a / (distance * (1.0 + rise)));
        let weight = rise / h / (k(1.0, c) * i(0.0, h) + k(0.0, c) * i(1.0, h));
        let squared = 1.0 + 2.0 * weight * k(1.0, c) * i(1.0, h);
        let arm = a * weight * (k(1.0, c) * i(2.0, h) / squared + k(0.0, c) * i(1.0, h));
        (a * squared.sqrt() - at_rest, arm)
    };
    let a = root(0.1 * at_rest, at_rest, |a| state(a).0);
    (a, state(a).1)
}

/// Hertz's half-length for the cover [`DEEP`] against a rigid body.
fn hertz(radius: f64, load: f64) -> f64 {
    (3.0 * load * radius / (PI * 1e6 * YOUNG)).sqrt()
}

#[test]
fn a_thick_cover_has_the_resistance_of_hunter_over_speed_and_load() {
    for (second, radius, rise) in [
        ("", RADIUS, 1.0),
        (" --second-diameter 20", 0.5 * RADIUS, 4.0),
    ] {
        let folder = folder_with(&format!("{DEEP}{second}"), YOUNG, rise);
        let p = fitted(&folder, "prony solid.csv --speed 1");
        let (a, _) = hunter(hertz(radius, 600.0), rise, TAU);
        assert_relative_eq!(p.contact.a, a, max_relative = 0.002);
        for load in [200.0, 600.0, 1500.0] {
            for speed in [0.02, 0.1, 0.3, 1.0, 3.0, 10.0] {
                let (_, arm) = hunter(hertz(radius, load), rise, speed * TAU);
                assert_relative_eq!(
                    resistance(&p, speed, load),
                    arm / radius,
                    max_relative = 0.03
                );
            }
        }
        assert_eq!(resistance(&p, -1.0, 600.0), -resistance(&p, 1.0, 600.0));
        assert_eq!(resistance(&p, 0.0, 600.0), 0.0);
    }
}

#[test]
fn the_sheet_has_the_resistance_of_hunter_and_names_the_speed_of_its_nip() {
    let folder = folder_with(DEEP, YOUNG, 1.0);
    folder.succeed("fit prony solid.csv --params roller.toml --speed 1 --out covered.toml");
    let report = "report --params covered.toml --speed 3";
    assert!(folder.succeed(report).out.contains("those at 1 m/s"));
    let printed = folder.succeed(&format!("{report} --json"));
    let json: serde_json::Value = serde_json::from_str(&printed.out).unwrap();
    assert_eq!(json["roller"]["nip_speed"], 1.0);
    let rows = json["roller"]["over_speed"].as_array().unwrap();
    for row in rows[3..=18].iter().step_by(3) {
        let [speed, found] = ["speed", "resistance"].map(|key| row[key].as_f64().unwrap());
        let (_, arm) = hunter(hertz(RADIUS, 600.0), 1.0, speed * TAU);
        assert_relative_eq!(found, arm / RADIUS, max_relative = 0.03);
    }
}

#[test]
fn a_thin_compressible_cover_has_the_resistance_of_a_bed_of_springs() {
    // The solution of May, Morris and Atack (1959), with the contact from `back` to `front` of the axle.
    let (rise, spring, load) = (2.0, 2e6 / 1e-4, 1000.0);
    let options = "--diameter 2 --width 1 --cover 0.1mm --modulus 2 --poisson 0 --load 1000";
    let p = fitted(&folder_with(options, 2.0, rise), "prony solid.csv");
    for speed in [0.05, 0.5, 1.5, 5.0, 20.0] {
        let d = speed * TAU;
        let moment = |front: f64, power: i32| {
            let pressure = |x: f64| {
                let branch = d * (x + d - (front + d) * ((x - front) / d).exp());
                spring * (0.5 * (front * front - x * x) + rise * branch)
            };
            let back = root(-front, 0.0, pressure);
            integral(back, front, |x| pressure(x) * x.powi(power))
        };
        let front = root(0.0, 0.01, |front| moment(front, 0) - load);
        assert_relative_eq!(
            resistance(&p, speed, load),
            moment(front, 1) / load,
            max_relative = 0.04
        );
    }
}

#[test]
fn the_creep_stiffness_goes_from_that_of_the_relaxed_cover_to_that_of_the_glassy_one() {
    let folder = folder_with(DEEP, YOUNG, 1.0);
    for form in ["maxwell", "kelvin_voigt"] {
        let mut p = fitted(&folder, &format!("prony solid.csv --to {form}"));
        p.contact.mu_d_x = 0.9;
        let mut rig = Rig::new(&p).unwrap();
        let mut traction = |speed: f64, creep: f64| {
            let inputs = rig_inputs(&[("speed", speed), ("Fz", 600.0), ("slip_ratio", creep)]);
            rig.settle(&inputs).unwrap().fx
        };
        let relaxed = 2.0 * 600.0 * RADIUS / hertz(RADIUS, 600.0);
        for (speed, stiffness) in [(0.01, relaxed), (1000.0, relaxed * 2f64.sqrt())] {
            assert_relative_eq!(
                traction(speed, 1e-10) / 1e-10,
                stiffness,
                max_relative = 0.04
            );
        }

        // The gain in friction follows the stiffness, so the nip slides at its limit at every speed.
        for speed in [0.2, 2.0, 20.0] {
            assert_relative_eq!(
                traction(speed, 2.5 * 540.0 / relaxed),
                540.0,
                max_relative = 0.02
            );
        }
    }
}

#[test]
fn a_second_cover_loses_power_only_if_it_is_of_the_same_rubber() {
    let example = "--diameter 0.1 --width 0.3 --cover 6mm --modulus 4";
    let at = |second: &str| {
        let folder = folder_with(&format!("{example}{second}"), 4.0, 1.0);
        resistance(&fitted(&folder, "prony solid.csv"), 0.01, 600.0)
    };

    // At a low speed the load acts ahead by the distance rolled in the mean relaxation time, on any cover.
    let alone = 0.01 * TAU / 0.05;
    let pair = " --second-diameter 0.1 --second-cover 6mm";
    assert_relative_eq!(at(""), alone, max_relative = 0.02);
    assert_relative_eq!(at(pair), 2.0 * alone, max_relative = 0.02);
    assert_relative_eq!(
        at(&format!("{pair} --second-modulus 4")),
        alone,
        max_relative = 0.02
    );
}

#[test]
fn cold_rubber_resists_as_warm_rubber_does_at_a_higher_speed() {
    let shift = |temperature: f64| 10f64.powf(-8.0 * (temperature - 20.0) / (80.0 + temperature));
    let (mut sweeps, mut factors) = (String::from("f,E_stor,E_loss,T\n"), String::from("T,aT\n"));
    for temperature in [0.0, 10.0, 20.0, 30.0, 40.0] {
        factors += &format!("{temperature},{}\n", shift(temperature));
        for frequency in (0..=24).map(|i| 10f64.powf(f64::from(i) / 6.0)) {
            let modulus = series(YOUNG, &[(YOUNG, TAU * shift(temperature))], frequency);
            sweeps += &format!("{frequency},{},{},{temperature}\n", modulus.re, modulus.im);
        }
    }
    let folder = folder_with(DEEP, YOUNG, 1.0);
    folder
        .write("sweeps.csv", sweeps)
        .write("shift.csv", factors);
    for temperature in [10.0, 30.0] {
        let p = fitted(
            &folder,
            &format!("dma sweeps.csv --temperature {temperature}"),
        );

        // As it was fitted, and then taken to another temperature.
        for (speed, celsius, input) in [
            (0.2, temperature, 0.0),
            (2.0, temperature, 0.0),
            (0.5, 5.0, 278.15),
            (0.5, 35.0, 308.15),
        ] {
            let (_, arm) = hunter(hertz(RADIUS, 600.0), 1.0, speed * TAU * shift(celsius));
            assert_relative_eq!(
                resistance_at(&p, speed, 600.0, input),
                arm / RADIUS,
                max_relative = 0.03
            );
        }
    }
    let printed =
        folder.succeed("fit dma sweeps.csv --shift shift.csv --params roller.toml --plot fit.svg");
    assert!(printed.messages.contains("WLF about 20.0 °C"));
    assert_relative_eq!(printed.number_after("C1 = "), 8.0, max_relative = 0.005);
    assert_relative_eq!(printed.number_after("C2 = "), 100.0, max_relative = 0.005);
    folder.assert_drawn("fit.svg", &["rolling resistance", "10 °C", "30 °C"]);

    // A tyre gets the law too. About 30 °C, C2 is 10 K more, and C1 C2 is the same.
    let printed = folder.succeed(
        "fit dma sweeps.csv --shift shift.csv --preset slick --temperature 30 --slip-stiffness 1e5",
    );
    let p = printed.file().wheel().unwrap();
    assert_relative_eq!(
        [p.temperature_nominal, p.wlf_c1, p.wlf_c2][..],
        [303.15, 800.0 / 110.0, 110.0][..],
        max_relative = 0.005
    );
    assert!(
        printed
            .messages
            .contains("temperature_nominal moves from 90.0 to 30.0 °C")
    );
}

#[test]
fn only_a_roller_gets_its_resistance_from_a_material_that_has_losses() {
    let folder = folder_with(DEEP, YOUNG, 1.0);
    assert_eq!(
        resistance(&fitted(&folder, "prony solid.csv --branches 0"), 1.0, 600.0),
        0.0
    );
    let run = |options: &str| {
        let printed = folder.succeed(&format!("fit prony solid.csv {options}"));
        (printed.file().wheel().unwrap(), printed.messages)
    };
    assert_eq!(run("--preset sedan").0.resistance_peaks, 0);
    let (scaled, messages) = run("--params roller.toml --slip-stiffness 9000");
    assert!(scaled.resistance_peaks == 0 && messages.contains("do not follow from the material"));
    assert!(run("--preset roller").1.contains("give --tread-depth"));
    let (preset, _) = run("--preset roller --tread-depth 0.006");
    assert!(preset.resistance_peaks > 0 && preset.cover_thickness == 0.006);
    folder.refuse(
        "fit prony solid.csv --preset roller --tread-depth 6",
        &["thicker than the radius"],
    );
}
