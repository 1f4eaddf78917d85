//! TYDEX files as tables.

use approx::assert_relative_eq;
use frbd::table::TableOptions;

use crate::harness::{Folder, encodings};
use crate::table_kinds::{
    RIG, assert_read, assert_refused, data, folder_with, loads, values, values_in,
};

#[test]
fn a_tydex_file_gives_the_rows_of_the_clean_log() {
    let options = TableOptions::default();
    let expected = values(&data("inputs/rig_clean.csv"), &RIG, &options).unwrap();
    let text = std::fs::read_to_string(data("inputs/rig.tdx")).unwrap();
    for content in encodings(&text) {
        assert_relative_eq!(
            values_in(content, &RIG, &options).unwrap()[..],
            expected[..],
            max_relative = 1e-12
        );
    }
    assert_refused(
        text.replace("   -7.727\n", "\n"),
        "too many or too few values",
    );
    assert_refused(text.replace("km/h", "    "), "line 5: TRAJVELW has no unit");
}

#[test]
fn tydex_channels_have_offsets_and_come_before_constants() {
    let file = |camber: u8| {
        format!(
            "**CONSTANTS\nFZW Nominal load N 1\nINCLANGL Camber rad {camber}\n**MEASURCHANNELS\nRUNTIME Time ms\nFZW Load of cell 2 kN 2 1 -3\n\
             LONGSLIP Slip % 1 0 0\nFX Force N\nYAWVEL Yaw rad/s 1\nFYC Force N\n**MEASURDATA 3\n500 2 10\n7 0.5 9\n**END\n"
        )
    };
    assert_read(&file(0), &[0.5, 3000.0, 9.0, 7.0, 0.1, 0.0, 0.5]);

    // With camber, a force in the axes of the wheel is not Fy.
    assert_read(&file(1), &[0.5, 3000.0, 7.0, 0.1, 1.0, 0.5]);
}

/// A file with one channel, whose definition has this `tail` from its 41st character on, and the raw value 3.
fn load_with(description: &str, tail: &str) -> String {
    format!("**MEASURCHANNELS\nFZW       {description:30}{tail}\n**MEASURDATA\n3\n**END\n")
}

#[test]
fn fields_may_be_blank_or_touch() {
    for name in ["blank_offset1.tdx", "touch_fields.tdx"] {
        assert_eq!(loads(&format!("inputs/{name}"), "").0, [3000.0; 3]);
    }
    for (tail, load) in [
        ("N                   4", 7.0),
        ("N                             4", 7.0),
        ("N                  2                   1", 7.0),
        ("N         2.0000E+00-1.000E+00", 4.0),
        ("        kN2.0000D+001.0000D+00", 8000.0),
        ("N         2 1 1 ! by words", 9.0),
        ("N         2              1              1", 9.0),
        ("N         0.333333333333333", 1.0),
    ] {
        assert_read(&load_with("Load", tail), &[load]);
    }
    assert_read(
        &load_with("Vertical force at wheel centre", "kN        2"),
        &[6000.0],
    );
    assert_read(
        &load_with("The unit begins too early    k", "N         2"),
        &[6000.0],
    );
    let padded_in_bytes =
        load_with("Hohenkraft", "kN        2                   1").replace("Hoh", "Hö");
    assert_read(&padded_in_bytes, &[7000.0]);
    assert_refused(
        load_with("Load", "N         0.333333333333333   0"),
        "may be 2 numbers",
    );
}

const THREE_CHANNELS: &str =
    "**MEASURCHANNELS\nRUNTIME Time s\nFZW Load N\nFYW Force N\n**MEASURDATA\n";

#[test]
fn values_may_touch() {
    for row in ["1.0000E+002.0000E+00-3.000E+00", "1 2.0E+00-3.0E+00"] {
        assert_read(&format!("{THREE_CHANNELS}{row}\n"), &[1.0, 2.0, -3.0]);
    }
}

#[test]
fn an_overflow_is_a_gap_and_ends_nothing() {
    folder_with("inputs/stars_in_data.tdx").refuse("simulate in", &["line 12", "--skip-gaps"]);
    let (found, messages) = loads("inputs/stars_in_data.tdx", " --skip-gaps");
    assert_eq!(found, [3000.0; 4]);
    assert!(messages.contains("line 12: 1 row with a gap"));

    for row in [
        "1 ***** 3",
        "** 2 3",
        "     1.000********************",
        "******************************",
    ] {
        assert_refused(format!("{THREE_CHANNELS}0 2 3\n{row}\n2 2 3\n"), "line 7");
    }
    assert_read(
        &format!("{THREE_CHANNELS}*****\n0 2 3\n*****\n**END\n"),
        &[0.0, 2.0, 3.0],
    );
    assert_refused(
        format!("{THREE_CHANNELS}0 2 3\n**END\n1 2 3\n"),
        "line 8: these values stand under **END",
    );
    assert_refused("time,Fz\n0,1\n1,******\n", "--skip-gaps");
}

#[test]
fn measurements_follow_each_other() {
    let found = values(
        &data("inputs/two_blocks.tdx"),
        &RIG,
        &TableOptions::default(),
    );
    let angle = 2f64.to_radians();
    let row = |time: u8| {
        let (angle, ratio) = if time < 3 { (angle, 0.0) } else { (0.0, 0.02) };
        [time.into(), angle, 3000.0, 10.0, ratio]
    };
    let expected: Vec<_> = (0..6).flat_map(row).collect();
    assert_relative_eq!(found.unwrap()[..], expected[..], max_relative = 1e-12);

    let (found, messages) = loads("inputs/two_blocks.tdx", "");
    assert_eq!(found.len(), 6);
    for words in [
        "no slip_angle, which others have; 0 is taken",
        "line 17: the time starts again",
    ] {
        assert!(messages.contains(words), "{messages}");
    }
    assert_eq!(loads("inputs/two_blocks.tdx", " --sheet 2").0.len(), 3);
    folder_with("inputs/two_blocks.tdx").refuse("simulate in --sheet 3", &["only 1, 2"]);
}

#[test]
fn each_measurement_has_its_own_units_and_constants() {
    let first = "**HEADER\n**CONSTANTS\nFZW Load kN 2\nINCLANGL Camber rad 0.1\n**MEASURCHANNELS\nRUNTIME Time s\n**MEASURDATA\n0\n1\n";
    for (second, row) in [
        ("**MEASURDATA\n5\n", [5.0, 2000.0, 0.1]),
        (
            "**CONSTANTS\nFZW Load N 500\n**MEASURDATA\n0\n",
            [2.0, 500.0, 0.1],
        ),
        (
            "**MEASURCHANNELS\nFZW Load daN\nRUNTIME Time ms\n**MEASURDATA\n7 300\n",
            [2.0, 70.0, 0.1],
        ),
        (
            "**END\n**HEADER\n**CONSTANTS\nFZW Load N 9\n**MEASURCHANNELS\nRUNTIME Time s\n**MEASURDATA\n0\n",
            [2.0, 9.0, 0.0],
        ),
    ] {
        let expected = [[0.0, 2000.0, 0.1], [1.0, 2000.0, 0.1], row].concat();
        assert_read(&format!("{first}{second}"), &expected);
    }
}

#[test]
fn a_force_that_a_measurement_lacks_is_zero_only_without_its_slip() {
    let lateral = "**MEASURCHANNELS\nSLIPANGL Angle rad\nFYW Force N\n**MEASURDATA\n0.1 -900\n";
    let braking = "**MEASURCHANNELS\nLONGSLIP Slip %\nFXW Force N\n**MEASURDATA\n-5 -800\n";
    assert_read(
        &format!("{lateral}{braking}"),
        &[0.1, -900.0, 0.0, 0.0, 0.0, 0.0, -800.0, -0.05],
    );
    assert_refused(
        format!("{lateral}**CONSTANTS\nSLIPANGL Angle deg 3\n{braking}"),
        "Fy = 'NaN'",
    );
}

#[test]
fn one_fit_takes_a_lateral_and_a_longitudinal_measurement() {
    let folder = Folder::new();
    folder.write("tyre.toml", "mu_s_x = 1.3\nmu_s_y = 1.1\n");
    let mut text = "**CONSTANTS\nTRAJVELW Speed m/s 16\nFZW Load N 4000\n".to_owned();
    for (slip, channels, force) in [
        ("slip_angle", "SLIPANGL Angle rad\nFYW Force N", "Fy"),
        ("slip_ratio", "LONGSLIP Slip -\nFXW Force N", "Fx"),
    ] {
        let sweep = folder.succeed(&format!(
            "sweep {slip}=0.02:0.2:6 Fz=4000 --params tyre.toml"
        ));
        let header = sweep.out.lines().next().unwrap();
        let [slip, force] = [slip, force].map(|name| {
            header
                .split(',')
                .position(|cell| cell.starts_with(name))
                .unwrap()
        });
        text += &format!("**MEASURCHANNELS\n{channels}\n**MEASURDATA\n");
        text.extend(
            sweep
                .rows()
                .iter()
                .map(|row| format!("{} {}\n", row[slip], row[force])),
        );
    }
    let fitted = folder
        .write("in", text)
        .succeed("fit forces in --fit mu_s_x,mu_s_y")
        .file();
    for (name, expected) in [("mu_s_x", 1.3), ("mu_s_y", 1.1)] {
        let (_, found) = fitted
            .values()
            .find(|(variable, _)| variable.name == name)
            .unwrap();
        assert_relative_eq!(found, expected, max_relative = 1e-2);
    }
}
