//! The rigid ring in `fit tir`, `export tir` and `report`.

use approx::assert_relative_eq;
use frbd::WheelParameters;

use crate::harness::{Folder, Printed};

const TYRE: &str = include_str!("../data/invented.tir");
const INERTIAS: &str = "BELT_MASS = 8\nBELT_IXX = 0.4\nBELT_IYY = 0.65\n";

/// The fit of the invented tyre with these further lines.
fn fit(more: &str) -> (WheelParameters, Printed) {
    let printed = Folder::new()
        .write("tyre.tir", format!("{TYRE}\n[STRUCTURAL]\n{more}"))
        .succeed("fit tir tyre.tir --ring --loads 4500");
    (printed.file().wheel().unwrap(), printed)
}

fn frequencies([long, lateral, yaw, windup]: [u32; 4]) -> String {
    format!(
        "{INERTIAS}FREQ_LONG = {long}\nFREQ_LAT = {lateral}\nFREQ_YAW = {yaw}\nFREQ_WINDUP = {windup}\n"
    )
}

fn ring(p: &WheelParameters) -> Vec<f64> {
    let own = p
        .values()
        .filter(|(variable, _)| variable.name.starts_with("ring_"));
    own.map(|(_, value)| value).collect()
}

#[test]
fn the_fit_takes_the_files_ring_and_the_export_writes_it_again() {
    let (p, printed) =
        fit(&(frequencies([90, 50, 60, 80])
            + "DAMP_LONG = 0.03\nDAMP_LAT = 0.02\nDAMP_YAW = 0.01\n"));
    assert_eq!(
        ring(&p),
        [
            8.0, 0.4, 0.65, 90.0, 50.0, 60.0, 80.0, 0.03, 0.02, 0.01, 0.04
        ]
    );
    for words in [
        "Take 8 kg off your wheel, 0.65 kg m²",
        "and 0.4 kg m²",
        "The file lacks DAMP_WINDUP.",
    ] {
        assert!(printed.out.contains(words), "{}", printed.out);
    }
    assert!(!printed.out.contains("belt dynamics"));

    let text = frbd::fit::export_tir(&p, &Default::default(), &())
        .unwrap()
        .text;
    let lines = Vec::from_iter(text.lines().map(|line| line.replace(' ', "")));
    for line in [
        "BELT_MASS=8",
        "BELT_IXX=0.4",
        "BELT_IYY=0.65",
        "FREQ_LAT=50",
        "FREQ_WINDUP=80",
        "DAMP_YAW=0.01",
    ] {
        assert!(lines.contains(&line.into()), "{line}");
    }
}

#[test]
fn the_fit_estimates_a_ring_for_a_placeholder_or_a_negative_spring_and_says_so() {
    for (given, cause) in [
        ([80, 40, 50, 70], "placeholder"),
        ([90, 15, 60, 80], "negative spring: carcass_stiffness_y"),
    ] {
        let (p, printed) = fit(&frequencies(given));
        assert!(
            printed.messages.contains(cause) && printed.out.contains(cause),
            "{}",
            printed.messages
        );
        assert!(
            printed
                .out
                .contains("The ring is estimated from the tyre's size")
        );

        // It is of the size of a 205/60R15, and rings like one.
        assert_relative_eq!(p.ring_mass, 7.2, max_relative = 0.05);
        assert_relative_eq!(p.ring_frequency_radial, 77.0, max_relative = 0.15);
        assert_eq!(p.vertical_damping, 600.0);
    }
}

#[test]
fn the_report_says_what_to_leave_out_and_draws_the_modes() {
    let folder = Folder::new();
    let printed = folder.succeed("report --preset sedan_ring --plot sheet.svg");
    for words in [
        "Take 7.2 kg off your wheel",
        "if the host steps first (ms)",
        "first fore and aft (Hz)",
    ] {
        assert!(printed.out.contains(words), "{}", printed.out);
    }
    let inertia = printed
        .out
        .lines()
        .find(|line| line.contains("inertia of the wheel"));
    assert!(inertia.unwrap().ends_with(" 0.43"), "{inertia:?}");
    folder.assert_drawn("sheet.svg", &["modes in the air (Hz)", "first sideways"]);
}
