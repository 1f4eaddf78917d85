//! Entry points for the fuzz targets. Each runs a parser on any bytes, and asserts what must hold of its result.

use std::io::Cursor;

use crate::component::instance::Model;
use crate::ffi::{start_values, uri};
use crate::files::road::Road;
use crate::files::table::{Column, TIME, Table, TableOptions};
use crate::files::text::Lines;
use crate::files::tir::Tyre;
use crate::{Wheel, WheelInputs, WheelParameters};

fn lines(data: &[u8]) -> crate::Result<Lines> {
    Lines::new("fuzz".into(), Cursor::new(data.to_vec()), u64::MAX)
}

/// Resource locations, GUIDs and the start values of an FMU: every value that is accepted is in its range.
pub fn resources(data: &[u8]) {
    assert!(!uri::folders(data).is_empty());
    let text = String::from_utf8_lossy(data);
    for wanted in [
        text.to_string(),
        start_values::guid(Model::Wheel, false, &text),
    ] {
        let values = start_values::identify(&wanted, || Ok(text.to_string()))
            .map(|identity| identity.start_values);
        assert!(
            values
                .unwrap_or_default()
                .iter()
                .all(|(variable, value)| variable.check(*value).is_ok())
        );
    }
}

/// Tables in any format: every value that is delivered is finite.
pub fn table(data: &[u8]) {
    let columns = [
        TIME,
        Column::new("Fz", "N"),
        Column::new("slip_y", "1"),
        Column::new("f", "Hz").or("omega:rad/s"),
    ];
    read_table(data.to_vec(), &columns);
}

/// MATLAB files: the same for level 4 as the bytes are, and for level 5 behind its header.
pub fn mat(data: &[u8]) {
    table(data);
    table(&[&[b' '; 124][..], b"\x00\x01IM", data].concat());
}

/// TYDEX files: the same after their first line.
pub fn tydex(data: &[u8]) {
    table(&[b"**HEADER\n", data].concat());
}

/// Ansys commands: the same for the terms of a Prony series.
pub fn ansys(data: &[u8]) {
    let columns = [
        Column::new("tau", "s"),
        Column::new("relative_shear_modulus", "1"),
    ];
    read_table([b"TB,PRONY,1,,,SHEAR\n", data].concat(), &columns);
}

fn read_table(data: Vec<u8>, columns: &[Column]) {
    let options = TableOptions {
        skip_gaps: data.len().is_multiple_of(2),
        ..TableOptions::default()
    };
    let Ok(mut table) = Table::new(
        "fuzz",
        Cursor::new(data),
        None,
        columns,
        u64::MAX,
        &options,
        &(),
    ) else {
        return;
    };
    table.warn_of_unused();
    let _ = table.require(&[columns[0].name]).and(table.for_each(|row| {
        assert!(row.iter().flatten().all(|value| value.is_finite()));
        Ok(())
    }));
}

/// Tyre property files: an accepted one has a finite stiffness.
pub fn tir(data: &[u8]) {
    if let Ok(tyre) = lines(data).and_then(|lines| Tyre::read(lines, None)) {
        assert!(
            tyre.own
                .formula
                .cornering_stiffness(tyre.own.formula.nominal_load)
                .is_finite()
        );
    }
}

/// OpenCRG files: a wheel on an accepted one has finite forces. A road is read from a file, so this writes one.
pub fn road(data: &[u8]) {
    let path = std::env::temp_dir().join(format!("frbd-fuzz-{}.crg", std::process::id()));
    let road = std::fs::write(&path, data)
        .ok()
        .and_then(|()| Road::open(&path).ok());
    let _ = std::fs::remove_file(path);
    for round_cams in [false, true] {
        let parameters = WheelParameters {
            enveloping: true,
            round_cams,
            ..WheelParameters::default()
        };
        let Some(Ok(mut wheel)) = road
            .as_ref()
            .map(|road| Wheel::on_road(&parameters, Some(road)))
        else {
            return;
        };
        for x in [-3.0, 0.1, 2.0, 1e6] {
            let inputs = WheelInputs {
                position: [x, 0.2, 0.3],
                ..WheelInputs::default()
            };
            let outputs = wheel.step(&inputs, 1e-3);
            assert!(
                outputs.is_ok_and(|outputs| outputs.values().all(|(_, value)| value.is_finite()))
            );
        }
    }
}
