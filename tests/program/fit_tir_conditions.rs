//! The tyre from `fit tir` away from its file's nominal point, and files of unusual kinds.

use std::sync::LazyLock;

use approx::assert_relative_eq;
use frbd::{Rig, WheelInputs, WheelParameters};

use crate::harness::{Folder, Printed};
use crate::magic_formula::{Tir, forces_on};
use crate::support::rig_inputs;

const TYRE: &str = include_str!("../data/invented_61.tir");
const LOADS: [f64; 3] = [2000.0, 4000.0, 6000.0];

/// A fit takes seconds, so the tests share one.
static FIT: LazyLock<Printed> = LazyLock::new(|| {
    Folder::new()
        .write("tyre.tir", TYRE)
        .succeed("fit tir tyre.tir --offsets --keep-damping")
});

fn fitted() -> WheelParameters {
    FIT.file().wheel().unwrap()
}

/// Fx, Fy, Mz and Mx of the file and of the fitted tyre, at 20 m/s unless the `changes` have a speed.
fn both(load: f64, changes: &[(&str, f64)]) -> [[f64; 4]; 2] {
    let at = rig_inputs(&[&[("speed", 20.0), ("Fz", load)], changes].concat());
    let mut rig = Rig::new(&fitted()).unwrap();
    [Tir::parse(TYRE).forces(&at), forces_on(&mut rig, &at)]
}

/// For the file and for the tyre, the slope of one `part` of [`both`] over an `input`, between ± its `size`.
fn slopes(load: f64, part: usize, (input, size): (&str, f64), others: &[(&str, f64)]) -> [f64; 2] {
    let [up, down] = [size, -size].map(|value| both(load, &[others, &[(input, value)]].concat()));
    [0, 1].map(|which| (up[which][part] - down[which][part]) / (2.0 * size))
}

/// For each, the peak of −Fy over the load.
fn grips(load: f64, others: &[(&str, f64)]) -> [f64; 2] {
    let curve = (6..=24).step_by(2).map(|hundredths| {
        let angle = f64::from(hundredths) / 100.0;
        both(load, &[others, &[("slip_angle", angle)]].concat())
    });
    curve.fold([0.0; 2], |peaks, forces| {
        [0, 1].map(|which| peaks[which].max(-forces[which][1] / load))
    })
}

#[test]
fn friction_falls_with_speed_as_lmuv_says() {
    for speed in [5.0, 50.0] {
        for slip in [-0.12, -1.0] {
            let [other, own] =
                [speed, 20.0].map(|speed| both(4000.0, &[("speed", speed), ("slip_ratio", slip)]));
            let [file, tyre] = [0, 1].map(|which| other[which][0] / own[which][0]);
            assert!((file - 1.0).abs() > 0.01);
            assert_relative_eq!(tyre, file, epsilon = 0.02);
        }
    }
}

#[test]
fn camber_gives_the_thrust_the_moments_and_the_grip_of_the_file_at_each_load() {
    for load in LOADS {
        for (part, tolerance) in [(1, 0.03), (2, 0.12), (3, 0.03)] {
            let [file, tyre] = slopes(load, part, ("camber", 0.01), &[]);
            assert_relative_eq!(tyre, file, max_relative = tolerance);
        }
        let upright = grips(load, &[]);
        for camber in [0.07, -0.07] {
            let leaning = grips(load, &[("camber", camber)]);
            let [file, tyre] = [0, 1].map(|which| leaning[which] - upright[which]);
            assert!(file.abs() > 0.01);
            assert_relative_eq!(tyre, file, epsilon = 0.005);
        }
    }

    // The curvature of an ellipse at the end of its half-axis B is B/A².
    assert_relative_eq!(
        fitted().crown_radius,
        0.2 * 0.4 * 0.4 / 0.5,
        max_relative = 1e-5
    );
}

#[test]
fn the_tyre_pulls_as_the_file_does_and_the_report_names_its_side() {
    for load in LOADS {
        let [file, tyre] = both(load, &[]);
        assert!(file[1] < -0.04 * load);
        assert_relative_eq!(tyre[1], file[1], epsilon = 0.002 * load);
        assert_relative_eq!(tyre[2], file[2], epsilon = 0.001 * load * 0.32);
    }
    assert!(FIT.out.contains("those of a tyre on the left"));
}

#[test]
fn the_inflation_pressure_changes_the_stiffnesses_and_the_grip_as_in_the_file() {
    for pressure in [1.85e5, 2.55e5] {
        let inflated = [("inflation_pressure", pressure)];
        for load in LOADS {
            let measures = |others: &[(&str, f64)]| {
                [
                    slopes(load, 0, ("slip_ratio", 0.002), others),
                    slopes(load, 1, ("slip_angle", 0.002), others),
                    grips(load, others),
                ]
            };
            for (other, own) in measures(&inflated).into_iter().zip(measures(&[])) {
                assert_relative_eq!(other[1] / own[1], other[0] / own[0], epsilon = 0.012);
            }
        }
        let mut hub = WheelInputs::default();
        (hub.position[2], hub.inflation_pressure) = (0.3, pressure);
        assert_relative_eq!(
            frbd::Wheel::new(&fitted()).unwrap().start(&hub).unwrap().fz,
            0.02 * 220_000.0 * (1.0 + 0.7 * (pressure / 2.2e5 - 1.0)),
            max_relative = 0.005
        );
    }
}

#[test]
fn the_report_finds_the_worst_condition_and_the_damper_is_the_files() {
    assert_eq!(fitted().vertical_damping, 50.0);

    // The error of a locked wheel, at the place that the report names.
    let line = FIT.out.split_once("Error of the locked wheel").unwrap().1;
    let numbers = line.lines().nth(1).unwrap().split(' ');
    let numbers = Vec::from_iter(numbers.filter_map(|word| word.parse::<f64>().ok()));
    let (&[stated, load, speed], &bar) = (numbers.first_chunk().unwrap(), numbers.last().unwrap());
    let error = |load: f64, speed: f64, bar: f64, camber: f64| {
        let at = [
            ("speed", speed),
            ("inflation_pressure", 1e5 * bar),
            ("camber", camber),
            ("slip_ratio", -1.0),
        ];
        let [file, tyre] = both(load, &at);
        100.0 * (tyre[0] - file[0]).abs() / load
    };
    let camber = if numbers.len() == 5 { 0.07 } else { 0.0 };
    assert_relative_eq!(error(load, speed, bar, camber), stated, epsilon = 0.06);
    for (load, speed) in LOADS
        .into_iter()
        .flat_map(|load| [(load, 5.0), (load, 50.0)])
    {
        assert!(error(load, speed, 1.76, 0.07).max(error(load, speed, 2.64, 0.0)) < stated + 0.06);
    }
}

/// A folder with this file of `tests/data/inputs` as `tyre.tir`.
fn sample(name: &str) -> Folder {
    let path = format!(
        "{}/tests/data/inputs/{name}.tir",
        env!("CARGO_MANIFEST_DIR")
    );
    let folder = Folder::new();
    folder.write("tyre.tir", std::fs::read(path).unwrap());
    folder
}

/// The cornering stiffness and the camber stiffness of a fit, at the nominal load of the samples.
fn stiffnesses(printed: &Printed) -> [f64; 2] {
    let mut rig = Rig::new(&printed.file().wheel().unwrap()).unwrap();
    ["slip_angle", "camber"].map(|input| {
        let at = rig_inputs(&[("speed", 15.0), ("Fz", 1500.0), (input, -1e-4)]);
        rig.settle(&at).unwrap().fy / 1e-4
    })
}

/// That of the samples, where the stiffness peaks at this multiple of their nominal load.
fn cornering_stiffness(peak: f64) -> f64 {
    20.0 * 1500.0 * (2.0 * peak.recip().atan()).sin()
}

#[test]
fn a_zero_of_version_6_does_not_hide_the_camber_stiffness_of_version_5() {
    let cornering = cornering_stiffness(1.5);
    for name in ["base", "pky6_zero"] {
        let printed = sample(name).succeed("fit tir tyre.tir");
        assert_relative_eq!(
            stiffnesses(&printed)[..],
            [cornering, 0.03 * cornering + 0.3 * 1500.0][..],
            max_relative = 0.02
        );
        let p = printed.file().wheel().unwrap();
        assert!(p.inflation_nominal == 0.0 && p.ply_steer == 0.0);
    }
}

#[test]
fn a_rigid_carcass_is_kept() {
    let printed = sample("rigid_carcass").succeed("fit tir tyre.tir");
    assert!(printed.out.contains("carcass_stiffness_y is rigid"));
    let mut rig = Rig::new(&printed.file().wheel().unwrap()).unwrap();
    let at = rig_inputs(&[("speed", 15.0), ("Fz", 1500.0), ("slip_angle", -1e-4)]);

    // Without a carcass, the force is steady once the tread has passed the patch.
    let forces = Vec::from_iter((0..25).map(|_| rig.step(&at, 1e-3).unwrap().fy));
    assert_relative_eq!(
        forces[24] / 1e-4,
        cornering_stiffness(1.5),
        max_relative = 0.03
    );
}

#[test]
fn a_reduced_file_is_fitted_with_the_shape_factors_that_the_report_lists() {
    let printed = sample("reduced").succeed("fit tir tyre.tir");
    assert!(
        printed.out.contains("PCX1 = 1.6, PCY1 = 1.3."),
        "{}",
        printed.out
    );
    assert_relative_eq!(
        stiffnesses(&printed)[0],
        cornering_stiffness(1.5),
        max_relative = 0.02
    );
}

#[test]
fn the_motorcycle_dialect_and_a_pressure_without_its_unit_are_named() {
    sample("motorcycle").refuse("fit tir tyre.tir", &["line 10", "PAC_MC"]);
    sample("pressure_kpa").refuse(
        "fit tir tyre.tir --pressure 2bar",
        &["NOMPRES", "implausible"],
    );
}
