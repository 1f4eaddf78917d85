//! What rigs and loggers write in a text table: headers, times, gaps and signs.

use std::path::{Path, PathBuf};

use approx::assert_relative_eq;
use frbd::table::{Column, TIME, Table, TableOptions, input_columns};

use crate::harness::Folder;

/// The columns of a tyre test rig.
pub const RIG: [Column; 10] = [
    TIME,
    Column::new("slip_angle", "rad").or("SA"),
    Column::new("Fz", "N"),
    Column::new("speed", "m/s").or("V"),
    Column::new("Fy", "N"),
    Column::new("Mz", "N.m"),
    Column::new("Fx", "N"),
    Column::new("slip_ratio", "1"),
    Column::new("camber", "rad"),
    Column::new("yaw_rate", "rad/s"),
];

/// A file under tests/data.
pub fn data(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/data")
        .join(name)
}

/// A folder that has this file of tests/data as `in`.
pub fn folder_with(name: &str) -> Folder {
    let folder = Folder::new();
    folder.write("in", std::fs::read(data(name)).unwrap());
    folder
}

/// The values of the columns that a file has, row after row.
pub fn values(path: &Path, columns: &[Column], options: &TableOptions) -> frbd::Result<Vec<f64>> {
    let mut table = Table::open(path, columns, u64::MAX, options, &())?;
    let mut row = vec![None; columns.len()];
    let mut values = Vec::new();
    while table.read(&mut row)? {
        values.extend(row.iter().flatten());
    }
    Ok(values)
}

/// The same for this `content`.
pub fn values_in(
    content: impl AsRef<[u8]>,
    columns: &[Column],
    options: &TableOptions,
) -> frbd::Result<Vec<f64>> {
    values(
        &Folder::new().write("in", content).path("in"),
        columns,
        options,
    )
}

#[track_caller]
pub fn assert_read(content: &str, expected: &[f64]) {
    let found = values_in(content, &RIG, &TableOptions::default()).unwrap();
    assert_relative_eq!(found[..], expected, max_relative = 1e-12);
}

#[track_caller]
pub fn assert_refused(content: impl AsRef<[u8]>, words: &str) {
    let message = values_in(content, &RIG, &TableOptions::default())
        .unwrap_err()
        .to_string();
    assert!(message.contains(words), "{message}");
}

/// Asserts that `simulate` with these arguments prints the forces of clean.csv, and returns the messages that it adds.
#[track_caller]
pub fn assert_clean(folder: &Folder, arguments: &str) -> String {
    let clean = folder_with("inputs/clean.csv").succeed("simulate in");
    let expected = clean.rows().concat();
    let printed = folder.succeed(&format!("simulate {arguments}"));
    assert!(expected.iter().any(|&force| force > 100.0));
    assert_relative_eq!(
        printed.rows().concat()[..],
        expected[..],
        max_relative = 1e-8
    );
    printed.messages.replace(&clean.messages, "")
}

/// The loads, to a micronewton, with which `simulate` runs a file of tests/data, and its messages.
#[track_caller]
pub fn loads(name: &str, options: &str) -> (Vec<f64>, String) {
    let printed = folder_with(name).succeed(&format!("simulate in --outputs Fz{options}"));
    let loads = printed
        .rows()
        .into_iter()
        .map(|row| (row[4] * 1e6).round() / 1e6);
    (loads.collect(), printed.messages)
}

fn sae() -> TableOptions {
    let mut options = TableOptions::default();
    options.sae = true;
    options
}

#[test]
fn ordinary_logs_give_the_forces_of_the_clean_one() {
    for name in [
        "header_line_breaks",
        "clock_times",
        "durations",
        "time_twice",
        "feet_per_minute",
    ] {
        assert_eq!(
            assert_clean(&folder_with(&format!("inputs/{name}.csv")), "in"),
            ""
        );
    }
    for (name, unused) in [
        ("time_and_T", "'T' is not used"),
        ("prefixed_names", "'der(x)' is not used"),
    ] {
        assert!(assert_clean(&folder_with(&format!("inputs/{name}.csv")), "in").contains(unused));
    }
}

#[test]
fn a_header_may_have_prefixes_and_long_names() {
    for header in [
        "car.wheel[1].Fz [kN]",
        "/car/Fz_kN",
        "CAN::Fz (kN)",
        "Vertical load Fz [kN]",
        "Normal force (kN)",
        "\"Fz\r\nkN\"",
    ] {
        assert_read(&format!("time,{header}\n1,4\n"), &[1.0, 4000.0]);
    }
    assert_read(
        "time \"slip angle\" \"Fz (kN)\"\n1 0.1 4\n",
        &[1.0, 0.1, 4000.0],
    );
    assert_read("time,Vertical force (Fz)\n1,4\n", &[1.0, 4.0]);
}

#[test]
fn a_column_that_is_only_likely_is_named_in_a_warning() {
    let folder = Folder::new();
    let printed = folder
        .write("in", "Timestamp,speed,brake.gamma\n0,16,0\n")
        .succeed("simulate in");
    for words in [
        "'Timestamp' is taken as time",
        "'brake.gamma' is taken as camber",
    ] {
        assert!(printed.messages.contains(words), "{}", printed.messages);
    }
}

#[test]
fn what_is_derived_from_a_column_is_not_taken_for_it() {
    for header in [
        "der(Fz)",
        "der(tyre.Fz)",
        "Fy/Fz",
        "max. Fz",
        "std_Fz",
        "body.V",
        "Fz rate",
    ] {
        assert_read(&format!("time,{header}\n1,4\n"), &[1.0]);
    }
}

#[test]
fn redundant_columns_must_agree() {
    assert_read("T [°C],t,tyre.Fz,Fz\n20,1,3,4\n", &[1.0, 4.0]);
    assert_read("speed [km/h],speed [m/s]\n40,11.11\n", &[11.11]);
    assert_refused("speed [km/h],speed [m/s]\n40.0,11.2\n", "both mean speed");
    assert_refused(
        "time,front.Fz,rear.Fz\n0,1,1\n1,1,2\n",
        "line 3: the columns 'front.Fz' and 'rear.Fz'",
    );
}

#[test]
fn a_quoted_cell_may_span_lines_but_swallows_no_row() {
    assert_read(
        "\"An open quote\ntime,Fz,note\n0,1,\"two\nlines\"\n1,2,\n",
        &[0.0, 1.0, 1.0, 2.0],
    );
    assert_refused("time,Fz,note\n0,1,\"\n1,2,\"\n", "line 2: a quote opens");
}

#[test]
fn clock_times_and_dates_count_from_the_first_row() {
    for (first, second, elapsed) in [
        ("23:59:59.5", "00:00:00.25", 0.75),
        ("11:59:59 AM", "12:00:01 PM", 2.0),
        ("00:59,5", "01:00,5", 1.0),
        ("2024-02-28 12:00", "2024-03-01 12:00", 172_800.0),
        (
            "2023-12-31T23:59:59.999999Z",
            "2024-01-01T01:00:00+01:00",
            1e-6,
        ),
        ("31.01.2024 23:59:59", "01.02.2024 00:00:00", 1.0),
        ("31-Oct-2024 23:59:59", "01-Nov-2024 00:00:00", 1.0),
        ("1/2/2024 23:59:59", "1/3/2024 00:00:00", 1.0),
        ("1/2/2024 23:59:59", "2/2/2024 00:00:00", 1.0),
        ("0 days 23:00:00", "1 days 01:00:00", 7200.0),
        ("31 Oct 2024, 23:59:59", "November 1, 2024 00:00:00", 1.0),
        ("PT0S", "PT1M2.5S", 62.5),
        ("0 s", "2.5ms", 0.0025),
    ] {
        assert_read(
            &format!("time [hh:mm:ss];Fz\n{first};1\n{second};1\n"),
            &[0.0, 1.0, elapsed, 1.0],
        );
    }
    for (rows, words) in [
        (
            "1/2/2024 12:00\n3/5/2024 12:00",
            "the day or the month first",
        ),
        ("12:30\n12:31", "nor a time such as"),
        ("12:00:00\n5", "both clock times and plain numbers"),
        ("2023-02-28 12:00\n2023-02-29 12:00", "nor a time such as"),
    ] {
        assert_refused(format!("time\n{rows}\n"), words);
    }
}

#[test]
fn a_coarse_clock_and_a_date_as_a_number_are_warned_of() {
    for (rows, words) in [
        ("12:00:00\n12:00:00\n12:00:00", "line 3: this clock time"),
        ("45352.5\n45352.6", "'time [days]'"),
    ] {
        let printed = Folder::new()
            .write("in", format!("time\n{rows}\n"))
            .succeed("simulate in");
        assert_eq!(
            printed.messages.matches(words).count(),
            1,
            "{}",
            printed.messages
        );
    }
    assert_read("time [days]\n0.5\n", &[43_200.0]);
}

#[test]
fn a_row_that_begins_with_an_error_of_a_spreadsheet_is_no_comment() {
    for content in [
        "time,Fz\n\"#DIV/0!\",1\n1,2",
        "time Fz\n#REF! 1\n1 2",
        "time|Fz\n#####|1\n1|2",
    ] {
        assert_refused(content, "line 2: time = '#");
    }
    assert_read("time,Fz\n#####\n#why?\n1,2\n", &[1.0, 2.0]);
}

#[test]
fn lengths_and_rates_have_their_units() {
    let columns = [
        Column::new("position_z", "m"),
        Column::new("angular_velocity_y", "rad/s"),
    ];
    for (units, row) in [
        ("in,rev/s", "10,1"),
        ("mm,rpm", "254,60"),
        ("cm,deg/s", "25.4,360"),
    ] {
        let content = format!("position_z,angular_velocity_y\n{units}\n{row}\n");
        let found = values_in(content, &columns, &TableOptions::default()).unwrap();
        assert_relative_eq!(
            found[..],
            [0.254, std::f64::consts::TAU][..],
            max_relative = 1e-12
        );
    }
}

#[test]
fn a_repeated_header_keeps_the_units_and_a_new_step_has_its_own() {
    assert_read("time,Fz\ns,kN\n0,1\ntime,Fz\n1,2\n", &[0.0, 1e3, 1.0, 2e3]);
    assert_read(
        "[step]\nFirst\ntime\tFz\ns\tkN\n0\t1\n[step]\ntime\tgap\n5\t5\n[step]\nThird\nFz\ttime\nN\tms\n2\t1000\n",
        &[0.0, 1e3, 1.0, 2.0],
    );
}

#[test]
fn gaps_are_refused_or_left_out_and_counted() {
    let folder = folder_with("inputs/gap.csv");
    folder.refuse("simulate in", &["line 3", "--skip-gaps"]);
    let printed = folder.succeed("simulate in --skip-gaps");
    assert_eq!(printed.rows().len(), 2);
    assert!(
        printed
            .messages
            .ends_with("warning: in, line 3: 1 row with a gap is left out\n")
    );

    folder.write("in", "time,rolling_speed,slip_y\nNaN,NaN,NaN\n0,16,0.02\n,16,1\n0.002,16,0.02\n0.003,#N/A,1\n0.004,16,0.02\n");
    assert!(assert_clean(&folder, "in --skip-gaps").contains("line 2: 3 rows with gaps"));
    folder
        .write("in", "time,Fz\n0,\n")
        .refuse("simulate in --skip-gaps", &["every row has a gap"]);
    folder
        .write("in", "time,Fz\n0,4OOO\n")
        .refuse("simulate in --skip-gaps", &["'4OOO'"]);
}

#[test]
fn any_header_can_be_chosen_for_a_column() {
    let folder = Folder::new();
    folder.write(
        "in",
        "Zeit [ms],v,slip_y,s[1],s[2]\n0,57.6,1,1,0.02\n2,57.6,1,1,0.02\n4,57.6,1,1,0.02\n",
    );
    for slip in ["s[2]", "5"] {
        let messages = assert_clean(
            &folder,
            &format!("in --column time=Zeit --column rolling_speed=v[km/h] --column slip_y={slip}"),
        );
        assert!(messages.contains("'slip_y' is not used"), "{messages}");
    }
    folder.refuse(
        "simulate in --column time=Ziet",
        &["no such header", "'Zeit [ms]'"],
    );
    folder.refuse("simulate in --column tiem=Zeit", &["did you mean time?"]);
    folder.refuse(
        "simulate in --column Fz=Zeit",
        &["'ms' is not a unit of Fz"],
    );
    folder.refuse("simulate in --sheet Run", &["no sheets"]);
}

#[test]
fn sae_signs_become_iso_signs() {
    let expected = values(
        &data("inputs/rig_clean.csv"),
        &RIG,
        &TableOptions::default(),
    )
    .unwrap();
    let found = values(&data("inputs/rig_sae.dat"), &RIG, &sae()).unwrap();
    assert_relative_eq!(found[..], expected[..], max_relative = 1e-12);
    let found = values_in("Fx,slip_ratio,camber,yaw_rate\n1,2,3,4\n", &RIG, &sae()).unwrap();
    assert_eq!(found, [1.0, 2.0, 3.0, -4.0]);

    let inputs = input_columns();
    let kept = [
        "slip_x",
        "rolling_speed",
        "friction_scale",
        "slip_velocity_x",
    ];
    for (frbd::Variable { name, .. }, _) in frbd::Inputs::default().values() {
        let found = values_in(format!("{name}\n1\n"), &inputs, &sae()).unwrap();
        assert_eq!(
            found,
            [if kept.contains(name) { 1.0 } else { -1.0 }],
            "{name}"
        );
    }
    let refusal = values(
        &data("inputs/hub.csv"),
        &[Column::new("position_z", "m")],
        &sae(),
    )
    .unwrap_err();
    assert!(refusal.to_string().contains("world frame"));
}
