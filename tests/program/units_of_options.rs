//! Options that have a dimension take a unit.

use approx::assert_relative_eq;

use crate::harness::Folder;
use crate::table_kinds::{data, folder_with};

#[track_caller]
fn assert_same(folder: &Folder, command: &str, plain: &str, with_units: &str) {
    let fitted = |options: &str| {
        let file = folder.succeed(&format!("{command} {options}")).file();
        file.values().map(|(_, value)| value).collect::<Vec<_>>()
    };
    assert_relative_eq!(
        fitted(with_units)[..],
        fitted(plain)[..],
        max_relative = 1e-6
    );
}

#[test]
fn the_options_of_a_material_take_units() {
    let folder = folder_with("inputs/dma_clean.csv");
    let command = "fit dma in --branches 1";
    for (plain, with_units) in [
        (
            "--tread-depth 0.006 --mean-pressure 250000",
            "--tread-depth 6mm --mean-pressure 2.5bar",
        ),
        (
            "--slip-stiffness 60000 --speed 20",
            "--slip-stiffness 60kN --speed 72km/h",
        ),
        ("--slip-stiffness 57295.7795", "--slip-stiffness 1kN/deg"),
        ("--slip-stiffness 60000", "--slip-stiffness 600N/%"),
        ("--band 10:2000", "--band 10Hz:2kHz"),
        ("--band 10:2000", "--band 0.01:2kHz"),
    ] {
        assert_same(&folder, command, plain, with_units);
    }
    folder.refuse(
        "fit dma in --tread-depth 6kN",
        &["'kN' is not a unit", "mm"],
    );
    folder.refuse("fit dma in --tread-depth 0mm", &["positive"]);

    folder.write("in", "tau,rel_mod\n0.001,0.3\n0.01,0.2\n");
    assert_same(
        &folder,
        "fit prony in",
        "--instantaneous 20",
        "--instantaneous 0.02GPa",
    );
    assert_same(&folder, "fit prony in", "--relaxed 8", "--relaxed 8e6Pa");
}

#[test]
fn a_temperature_may_be_in_any_scale() {
    let folder = Folder::new();
    folder.write("shift", "T,log_aT\n-20,1\n20,0\n").write(
        "in",
        "T,f,storage,loss\n20,10,5,1\n20,100,7,2\n20,1000,11,3\n20,10000,15,2\n",
    );
    let command = "fit dma in --branches 1 --shift shift --temperature";
    for written in ["-10C", "14°F", "263.15K"] {
        assert_same(&folder, command, "-10", written);
    }
}

#[test]
fn an_inertia_takes_a_unit() {
    let folder = Folder::new();
    let printed = folder.succeed("report --json --inertia 2500kg.cm2");
    let sheet: serde_json::Value = serde_json::from_str(&printed.out).unwrap();
    assert_relative_eq!(sheet["inertia"].as_f64().unwrap(), 0.25);
    folder.refuse("report --inertia 2kN", &["'kN' is not a unit", "kgcm2"]);
}

#[test]
fn each_number_of_a_list_may_have_its_unit() {
    let folder = Folder::new();
    folder.write("in", std::fs::read(data("invented.tir")).unwrap());
    assert_same(&folder, "fit tir in --loads", "3000,4000", "300daN,4kN");
    folder.refuse("fit tir in --loads 3kN,4", &["the last number needs one"]);
}
