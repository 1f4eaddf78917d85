//! A file of one kind where another is wanted is named for what it is.

use crate::harness::{Folder, encodings};
use crate::table_kinds::{data, folder_with};

const ON_ROAD: &str = "sweep position_z=0.3 --road";

#[test]
fn a_measurement_in_mdf_is_named() {
    let folder = Folder::new();
    for start in ["MDF     4.10    ", "MDF     3.30    ", "UnFinMF 4.10    "] {
        folder.write("in", [start.as_bytes(), &[0; 48]].concat());
        for command in [
            "simulate",
            "fit forces",
            "fit dma",
            "report --params",
            ON_ROAD,
        ] {
            folder.refuse(&format!("{command} in"), &["ASAM MDF", "CSV"]);
        }
    }
    folder
        .write("in", "MDF     export\ntime,Fz\n0,1\n")
        .succeed("simulate in");
}

#[test]
fn an_adams_road_is_named() {
    let folder = Folder::new();
    let text = "$---MDI_HEADER\n[MDI_HEADER]\n FILE_TYPE = 'rdf'\n[UNITS]\n TIME = 'sec'\n[MODEL]\n METHOD = '2D'\n";
    folder.write("in", text);
    for command in [ON_ROAD, "simulate", "report --params", "fit tir"] {
        folder.refuse(&format!("{command} in"), &["Adams road", ".rdf", "OpenCRG"]);
    }
}

#[test]
fn a_magic_formula_file_is_named_with_the_command_that_takes_it() {
    let folder = Folder::new();
    let text = std::fs::read_to_string(data("invented.tir")).unwrap();
    for content in encodings(&text) {
        folder.write("in", content);
        for command in ["report --params", "fit forces"] {
            folder.refuse(&format!("{command} in"), &["Magic Formula", "frbd fit tir"]);
        }
    }
    folder_with("inputs/lower_fmt.crg").refuse("report --params in", &["OpenCRG", "--road"]);
}
