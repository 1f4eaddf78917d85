//! Generated files that are committed must be current. `FRBD_UPDATE=1 cargo test generated` rewrites them.

use std::path::Path;

use frbd::table::Shown;
use frbd::{Kind, Role, Variable};

use crate::harness::{Folder, in_archive};
use crate::support::Model;
use crate::{licences, reference_cases};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn read(file: &str) -> String {
    std::fs::read_to_string(Path::new(ROOT).join(file))
        .unwrap_or_default()
        .replace("\r\n", "\n")
}

fn assert_current(file: &str, expected: &str) {
    if std::env::var_os("FRBD_UPDATE").is_some() && read(file) != expected {
        std::fs::write(Path::new(ROOT).join(file), expected).unwrap();
    }
    assert!(
        read(file) == expected,
        "{file} is out of date; run FRBD_UPDATE=1 cargo test generated"
    );
}

/// Holds what stands between the marks `<!-- name -->` and `<!-- end -->` of a page to `expected`.
fn assert_part_current(file: &str, name: &str, expected: &str) {
    let (page, mark) = (read(file), format!("<!-- {name} -->\n"));
    let (before, rest) = page
        .split_once(&mark)
        .unwrap_or_else(|| panic!("{file} lacks {mark}"));
    assert_current(
        file,
        &format!(
            "{before}{mark}{expected}{}",
            &rest[rest.find("<!-- end -->").unwrap()..]
        ),
    );
}

#[test]
fn the_c_header_is_current() {
    let (config, mut header) = (
        cbindgen::Config::from_file(Path::new(ROOT).join("cbindgen.toml")).unwrap(),
        Vec::new(),
    );
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(Path::new(ROOT).join("src/ffi/c/mod.rs"))
        .generate()
        .unwrap()
        .write(&mut header);
    assert_current("include/frbd.h", &String::from_utf8(header).unwrap());
}

#[test]
fn the_model_descriptions_are_current() {
    let folder = Folder::new();
    folder.succeed("fmu");
    for (name, version) in Model::ALL
        .map(Model::identifier)
        .into_iter()
        .flat_map(|name| [(name, ""), (name, "fmi3/")])
    {
        let xml = in_archive(
            &folder.path(&format!("dist/{version}{name}.fmu")),
            "modelDescription.xml",
        );
        assert_current(
            &format!("modelDescription/{version}{name}.xml"),
            &String::from_utf8(xml).unwrap(),
        );
    }
}

#[test]
fn the_licence_notices_are_current() {
    let targets = [
        "x86_64-unknown-linux-gnu",
        "x86_64-pc-windows-gnu",
        "aarch64-unknown-linux-gnu",
    ];
    assert_current("licenses/fmu.txt", &licences::notice(".", "fmu", &targets));
    assert_current(
        "licenses/program.txt",
        &licences::notice(".", "cli,fmu", &targets[..1]),
    );
    assert_current(
        "licenses/python.txt",
        &licences::notice("python", "", &targets[..1]),
    );
}

fn range(variable: &Variable) -> String {
    match variable.kind {
        Kind::Enumeration(words) => words.join(", "),
        Kind::Boolean => String::new(),
        _ if variable.min == 0.0 && variable.check(1.0).is_err() && variable.max > 1.0 => {
            let least = (1..)
                .map(f64::from)
                .find(|&value| variable.check(value).is_ok());
            format!("0, or {} to {}", Shown(least.unwrap()), Shown(variable.max))
        }
        _ if variable.max.is_finite() => {
            format!("{} to {}", Shown(variable.min), Shown(variable.max))
        }
        _ if variable.min.is_finite() => format!("from {}", Shown(variable.min)),
        _ => String::new(),
    }
}

/// The number of the branch or of the peak of resistance that a variable belongs to, and the
/// references from one of them to the next.
fn place_in_series(variable: &Variable) -> Option<(u32, u32)> {
    match variable.reference {
        reference @ 2000..2090 => Some(((reference - 2000) / 10, 10)),
        reference @ 3220..3236 => Some(((reference - 3218) / 2, 2)),
        _ => None,
    }
}

/// The default, or those of a whole series, in which the last one that is shown holds for the rest.
fn defaults(variable: &Variable, all: &[(&Variable, f64)]) -> Option<String> {
    let stride = place_in_series(variable).map(|(_, stride)| stride);
    let is_member = |other: &Variable| match (stride, place_in_series(other)) {
        (Some(stride), Some((_, own))) => {
            stride == own && other.reference % stride == variable.reference % stride
        }
        _ => other == variable,
    };
    let shown = |&(_, value): &(&Variable, f64)| match variable.kind {
        Kind::Enumeration(words) => words[value as usize - 1].to_owned(),
        Kind::Boolean => (value != 0.0).to_string(),
        _ => Shown(value).to_string(),
    };
    let mut values = Vec::from_iter(all.iter().filter(|entry| is_member(entry.0)).map(shown));
    while matches!(&values[..], [.., before, last] if before == last) {
        values.pop();
    }
    (!values.is_empty()).then(|| values.join(", "))
}

/// Its line in a table. Number 1 of a series stands for all of it.
fn row(
    variable: &Variable,
    own: &[(&Variable, f64)],
    wheel: &[(&Variable, f64)],
) -> Option<String> {
    let mut default = defaults(variable, own)?;
    if let Some(other) = defaults(variable, wheel).filter(|other| *other != default) {
        default += &format!(" (wheel {other})");
    }
    let Variable {
        name,
        reference,
        unit,
        description,
        ..
    } = variable;
    let [name, reference, description] = match place_in_series(variable) {
        None => [
            name.to_string(),
            reference.to_string(),
            description.to_string(),
        ],
        Some((1, stride)) => [
            name.replace('1', "{i}"),
            format!("{} + {stride} i", reference - stride),
            description.replace('1', "i"),
        ],
        Some(_) => return None,
    };
    Some(format!(
        "| `{name}` | {reference} | {unit} | {default} | {} | {description} |\n",
        range(variable)
    ))
}

#[test]
fn the_tables_of_variables_are_current() {
    let [contact, wheel] = Model::ALL.map(Model::variables);
    let own: Vec<_> = wheel
        .iter()
        .filter(|(variable, _)| contact.iter().all(|(other, _)| other != variable))
        .copied()
        .collect();
    for (component, variables) in [("contact", &contact), ("wheel", &own)] {
        for (role, name) in [
            (Role::Input, "inputs"),
            (Role::Output, "outputs"),
            (Role::Parameter, "parameters"),
        ] {
            let mut table =
                "| name | reference | unit | default | range | meaning |\n| --- | --- | --- | --- | --- | --- |\n"
                    .to_owned();
            let listed = variables.iter().filter(|entry| entry.0.role == role);
            table.extend(listed.filter_map(|entry| row(entry.0, variables, &wheel)));
            assert_part_current("docs/variables.md", &format!("{component} {name}"), &table);
        }
    }
}

#[test]
fn the_code_in_the_manual_is_that_of_the_examples() {
    for (example, language) in [
        ("examples/cornering.rs", "rust"),
        ("examples/c/cornering.c", "c"),
    ] {
        assert_part_current(
            "docs/libraries.md",
            example,
            &format!("```{language}\n{}```\n", read(example)),
        );
    }
}

#[test]
fn the_convergence_table_is_current() {
    let (cases, mut table) = (reference_cases::all(), "| `resolution` | rows: median | rows: worst | sheet: median | sheet: worst |\n| --- | --- | --- | --- | --- |\n".to_owned());

    // The two cases with a looser tolerance have a reference that is itself less certain.
    let cases: Vec<_> = cases
        .iter()
        .filter(|case| case.limit(1.0) <= 0.005 && case.limit(4.0) <= 0.00125)
        .collect();
    for resolution in [0.5, 1.0, 2.0, 4.0] {
        table += &format!("| {resolution} |");
        for on_sheet in [false, true] {
            let is_wanted = |p: &frbd::Parameters| {
                (p.kinematics != frbd::Kinematics::Standard || p.b_load_exponent != 0.0) == on_sheet
            };
            let mut errors: Vec<_> = cases
                .iter()
                .filter(|case| is_wanted(&case.parameters))
                .map(|case| 100.0 * case.error(resolution))
                .collect();
            errors.sort_by(f64::total_cmp);
            table += &format!(
                " {:.3} % | {:.3} % |",
                errors[errors.len() / 2],
                errors[errors.len() - 1]
            );
        }
        table += "\n";
    }
    assert_part_current("docs/solver.md", "convergence", &table);
}
