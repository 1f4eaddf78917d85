//! Workbooks and MATLAB files as tables.

use std::io::{Cursor, Write};

use frbd::table::TableOptions;

use crate::harness::{Folder, in_archive};
use crate::table_kinds::{RIG, assert_clean, assert_refused, data, folder_with, loads, values};

const SAMPLES: [&str; 16] = [
    "dates.xlsx",
    "units.xls",
    "clock.ods",
    "vectors_v4.mat",
    "vectors_v6.mat",
    "struct_v7.mat",
    "matrix_v7.mat",
    "channels_v7.mat",
    "units_lists.mat",
    "units_outside.mat",
    "units_array.mat",
    "units_struct.mat",
    "units_signals.mat",
    "units_signal_array.mat",
    "modelica_normal.mat",
    "modelica_transposed.mat",
];

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(data(&format!("formats/{name}"))).unwrap()
}

/// A sample with `from` changed to `to` in one part of its archive.
fn edited(name: &str, part: &str, from: &str, to: &str) -> Vec<u8> {
    let text = String::from_utf8(in_archive(&data(&format!("formats/{name}")), part)).unwrap();
    assert!(text.contains(from));
    let mut archive = zip::ZipArchive::new(Cursor::new(sample(name))).unwrap();
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let changed = archive.index_for_name(part).unwrap();
    for index in (0..archive.len()).filter(|&index| index != changed) {
        writer
            .raw_copy_file(archive.by_index(index).unwrap())
            .unwrap();
    }
    writer
        .start_file(part, zip::write::SimpleFileOptions::default())
        .unwrap();
    writer.write_all(text.replace(from, to).as_bytes()).unwrap();
    writer.finish().unwrap().into_inner()
}

#[test]
fn every_format_gives_the_forces_of_the_text() {
    for name in SAMPLES {
        assert_clean(&folder_with(&format!("formats/{name}")), "in");
    }
}

#[test]
fn a_sheet_must_be_chosen_if_two_have_the_columns() {
    let folder = folder_with("formats/two_runs.xlsx");
    folder.refuse("simulate in", &["'Left'", "'Right'", "--sheet"]);
    folder.refuse("simulate in --sheet Rear", &["Left, Right"]);
    folder.refuse(
        "simulate in --sheet Left",
        &["sheet 'Left', row 3", "--skip-gaps"],
    );
    assert_clean(&folder, "in --sheet right");
}

#[test]
fn a_mat_file_says_what_it_lacks() {
    let folder = folder_with("formats/unnamed.mat");
    folder.refuse("simulate in", &["--column", "'data_3'"]);
    assert_clean(
        &folder,
        "in --sheet data --column time=1 --column rolling_speed=data_2 --column slip_y=3",
    );
    folder_with("formats/uneven.mat").refuse("simulate in", &["3 values and slip_y has 2"]);
    assert_refused("MATLAB 7.3 MAT-file, Platform: GLNXA64", "-v7");
}

#[test]
fn a_damaged_file_is_never_a_crash_and_one_cut_short_is_refused() {
    let folder = Folder::new();
    let columns = [&RIG[..1], &frbd::table::input_columns()].concat();
    let read = |bytes: &[u8]| {
        values(
            &folder.write("in", bytes).path("in"),
            &columns,
            &TableOptions::default(),
        )
    };
    for name in SAMPLES {
        let bytes = sample(name);
        assert!(read(&bytes[..bytes.len() / 2 + 1]).is_err(), "{name}");
        for at in (0..bytes.len()).step_by(bytes.len() / 200 + 1) {
            let mut damaged = bytes.clone();
            damaged[at] ^= 0xff;
            assert!(
                read(&damaged)
                    .unwrap_or_default()
                    .iter()
                    .all(|value| value.is_finite())
            );
        }
    }
}

#[test]
fn files_past_the_limits_are_refused_before_they_are_unpacked() {
    let folder = Folder::new();
    for (name, limit) in [
        ("formats/dates.xlsx", "64 MiB"),
        ("formats/struct_v7.mat", "256 MiB"),
        ("inputs/rig.tdx", "64 MiB"),
    ] {
        folder.write("in", std::fs::read(data(name)).unwrap());
        std::fs::File::options()
            .write(true)
            .open(folder.path("in"))
            .unwrap()
            .set_len(1 << 29)
            .unwrap();
        folder.refuse("simulate in", &["larger than the limit", limit]);
    }

    // The directory of an archive states the unpacked size 24 bytes into an entry.
    for (size, words) in [(1u32 << 30, "limit of 256 MiB"), (1, "not a workbook")] {
        let mut bytes = sample("dates.xlsx");
        let entry = bytes
            .windows(4)
            .position(|mark| mark == b"PK\x01\x02")
            .unwrap();
        bytes[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
        assert_refused(bytes, words);
    }
    let repeated = "<table:table-row table:number-rows-repeated=\"1000000\"><table:table-cell office:value-type=\"float\" \
                    office:value=\"1\" table:number-columns-repeated=\"90\"/></table:table-row><table:table-row>";
    assert_refused(
        edited("clock.ods", "content.xml", "<table:table-row>", repeated),
        "limit of 10000000 cells",
    );

    // A compressed matrix of 1 GiB.
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder
        .write_all(&[14u32, 1 << 30].map(u32::to_le_bytes).concat())
        .unwrap();
    let packed = encoder.finish().unwrap();
    let tag = [15, packed.len() as u32].map(u32::to_le_bytes).concat();
    assert_refused(
        [&sample("struct_v7.mat")[..128], &tag, &packed].concat(),
        "limit of 256 MiB",
    );
}

#[test]
fn units_beside_the_vectors_of_a_mat_file_are_honoured() {
    for name in ["struct_channel_units.mat", "channel_Units.mat"] {
        assert_eq!(loads(&format!("inputs/{name}"), "").0, [3000.0; 5]);
    }
    let printed = folder_with("formats/units_unmatched.mat").succeed("simulate in");
    assert!(
        printed
            .messages
            .contains("no unit for time, rolling_speed, slip_y is found in 'info.Units'"),
        "{}",
        printed.messages
    );
}

#[test]
fn a_hidden_sheet_is_read_only_by_name_or_as_the_last_resort() {
    let (found, messages) = loads("inputs/hidden_sheet.xlsx", "");
    assert_eq!(found, [3000.0; 3]);
    assert!(messages.contains("'old': this is not read, as it is hidden"));
    assert_eq!(
        loads("inputs/hidden_sheet.xlsx", " --sheet old").0,
        [1000.0; 3]
    );

    let folder = Folder::new();
    let shown = "name=\"Run\" sheetId=\"2\" state=\"visible\"";
    let hidden = shown.replace("visible", "veryHidden");
    folder.write(
        "in",
        edited("dates.xlsx", "xl/workbook.xml", shown, &hidden),
    );
    assert!(assert_clean(&folder, "in").contains("this hidden sheet is read"));
}

#[test]
fn a_number_kept_as_text_with_a_doubtful_point_is_warned_of() {
    let text = "t=\"inlineStr\"><is><t>57.600</t></is>";
    let book = edited(
        "dates.xlsx",
        "xl/worksheets/sheet2.xml",
        "t=\"n\"><v>57.6</v>",
        text,
    );
    let messages = assert_clean(Folder::new().write("in", book), "in");
    assert!(messages.contains("row 4: '57.600' is a text"), "{messages}");
}

#[test]
fn the_cells_of_a_workbook_are_counted_before_any_is_read() {
    // The first cell names a text that does not exist, so reading it would end in another refusal.
    let row = |number: u32| {
        format!(
            "<row r=\"{number}\"><c r=\"A{number}\" t=\"s\"><v>99</v></c><c r=\"XFD{number}\"><v>1</v></c></row>"
        )
    };
    let rows: String = (2..700).map(row).collect();
    let end = "</sheetData>";
    let book = edited("dates.xlsx", "xl/worksheets/sheet1.xml", end, &(rows + end));
    assert_refused(&book, "limit of 10000000 cells");
    assert_clean(Folder::new().write("in", book), "in --sheet Run");
}
