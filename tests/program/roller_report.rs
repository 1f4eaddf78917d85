//! `frbd report` on a roller.

use std::f64::consts::PI;

use approx::assert_relative_eq;

use crate::harness::Folder;
use crate::rollers::THICK;

#[test]
fn the_sheet_of_a_thick_cover_has_the_figures_of_hertz_and_carter() {
    let folder = Folder::new();
    folder.succeed(&format!("roller {THICK} --out roller.toml"));
    let printed = folder.succeed("report --params roller.toml --load 900 --speed 2 --json");
    let json: serde_json::Value = serde_json::from_str(&printed.out).unwrap();
    let sheet = &json["roller"];
    let a = (3.0 * 900.0 * 0.2 / (PI * 30e6)).sqrt();
    for (key, expected) in [
        ("nip", 2.0 * a),
        ("mean_pressure", 900.0 / (2.0 * a)),
        ("peak_pressure", 2.0 * 900.0 / (PI * a)),
        ("creep_stiffness", 2.0 * 900.0 * 0.2 / a),
        ("axial_stiffness", 900.0 * 0.2 / a),
        ("torque", 0.005 * 900.0 * 0.2),
        ("power", 0.005 * 900.0 * 2.0),
    ] {
        assert_relative_eq!(sheet[key].as_f64().unwrap(), expected, max_relative = 0.005);
    }
    assert!((0.72 * 900.0..0.9 * 900.0).contains(&sheet["peak_traction"].as_f64().unwrap()));
    assert_eq!(sheet["over_load"][0]["load"], 225.0);
    assert_eq!(sheet["over_speed"][0]["speed"], 0.01);
    assert!(json["cornering_stiffness"].is_number());
}

#[test]
fn a_roller_is_shown_by_its_nip_traction_and_resistance() {
    let folder = Folder::new();
    let text = folder
        .succeed("report --preset roller --plot sheet.svg")
        .out;
    let headings = [
        "nip (mm)",
        "peak pressure (MPa)",
        "traction (N)",
        "rolling resistance",
    ];
    assert!(headings.iter().all(|heading| text.contains(heading)) && !text.contains("camber"));
    folder.assert_drawn("sheet.svg", &headings);

    // The preset records no cover, so it has the peak of its patch: 4/π times 0.25 MPa.
    let peak = text.lines().find(|line| line.contains("peak pressure"));
    assert!(peak.unwrap().ends_with("0.3183"), "{text}");
    folder.refuse(
        "report --preset roller --load 0",
        &["load must be positive"],
    );
    folder.refuse("report --preset roller --load 900kN", &["into the road"]);
}
