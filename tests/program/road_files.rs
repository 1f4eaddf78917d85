//! The ways in which OpenCRG files are written.

use approx::assert_relative_eq;
use frbd::road::Road;

use crate::harness::Folder;
use crate::table_kinds::{data, folder_with};

/// A ramp as text, whose height is 0.01 u + 0.002 (v + 1).
fn ramp() -> String {
    let text = std::fs::read_to_string(data("inputs/lower_fmt.crg")).unwrap();
    text.replace("lrfi", "LRFI")
}

fn open(content: &str) -> frbd::Result<Road> {
    Road::open(Folder::new().write("road.crg", content).path("road.crg"))
}

#[test]
fn what_the_format_allows_gives_the_right_height() {
    for (name, height) in [
        ("lower_fmt", 0.04),
        ("star_leading", 0.04),
        ("nofmt_binary", 0.04),
        ("hdr_d_exp_z", 0.08),
    ] {
        let road = data(&format!("inputs/{name}.crg"));
        let printed = folder_with("inputs/at_4m.csv")
            .write("road.crg", std::fs::read(road).unwrap())
            .succeed("simulate in --outputs road_height --road road.crg");
        assert_relative_eq!(printed.rows()[1][4], height, epsilon = 1e-4);
    }
}

#[test]
fn spelling_does_not_change_a_road() {
    for (from, to) in [
        ("#:LRFI", "#:  Lrfi ! text"),
        ("#:LRFI", "#:krfi"),
        ("D:long section 2", "\tD:long section 2"),
        ("INCREMENT = 1.0", "INCREMENT = 10.0d-1"),
        ("END_U = 4.0", "END_U = 0.4D+01 ! m"),
        (
            "$KD",
            "$ROAD_CRG_MODS\nSCALE_Z_GRID = 0.1D1\nREFLINE_OFFSET_Z = -2D-3\n$\n$KD",
        ),
        (" 0.0320000", " 3.200D-02"),
        (" 0.0140000", "*"),
        (" 0.0100000", "   *NaN   "),
        ("0.0240000\n", "0.0240000\n   \n"),
    ] {
        let road = open(&ramp().replace(from, to)).unwrap_or_else(|error| panic!("{to}: {error}"));
        assert_relative_eq!(road.height(3.0, 0.5).unwrap(), 0.031, epsilon = 1e-7);
    }
}

#[test]
fn blanks_at_the_end_of_a_record_shift_no_number() {
    let mut text =
        "$ROAD_CRG\nreference_line_increment = 1\n$\n$KD_DEFINITION\n#:LDFI\n".to_owned();
    text.extend((0..5).map(|v| format!("D:long section at v = {v}0D-1,m\n")));
    text += "$\n$$$$\n";
    let record = format!(
        "{:20.3}{:20.3}{:20.3}{:20.3}  \n{:20.3}\n",
        0.0, 0.0, 0.0, 0.0, 0.125
    );
    let road = open(&(text + &record.repeat(2))).unwrap();
    assert_relative_eq!(road.height(0.5, 4.0).unwrap(), 0.125, epsilon = 1e-7);
}

#[test]
fn what_would_be_misread_is_refused() {
    for (from, to, words) in [
        ("#:LRFI", "#:TEXT", "not one of LRFI"),
        ("#:LRFI\n", "", "needs a line #:LRFI"),
        ("V_INCREMENT = 1.0", "V_INCREMENT = 1000 mm", "in m or rad"),
        ("V_INCREMENT = 1.0", "V_INCREMENT = 1/2", "one number"),
    ] {
        let message = open(&ramp().replace(from, to)).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
    let folder = Folder::new();
    folder.write("empty.crg", "");
    folder.write("road.crg", "$ROAD_CRG_FILE\nempty.crg\n$\n".repeat(16));
    folder.refuse("fmu --road road.crg", &["limit of 16 files"]);
}
