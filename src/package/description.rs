//! `modelDescription.xml` for both versions of FMI.

use std::io::Result;

use quick_xml::events::{BytesDecl, Event};

use super::units::{UNITS, Unit};
use super::{Content, Edition, ROAD_FILE_MEANING, Standard, states};
use crate::ffi::start_values::ROAD_FILE_REFERENCE;
use crate::files::road::ROAD_FILE;
use crate::model::words::Shown;
use crate::{Kind, Role, Variable};

pub(super) type Writer = quick_xml::Writer<Vec<u8>>;
type Attributes<'a> = [(&'a str, &'a str)];

const LOG_CATEGORIES: [(&str, &str); 4] = [
    ("logEvents", "Changes of state"),
    (
        "logStatusWarning",
        "Poses that the model does not describe, and steps at unexpected times",
    ),
    ("logStatusError", "Refused calls"),
    ("logAll", "All of these"),
];

pub(super) fn leaf(writer: &mut Writer, name: &str, attributes: &Attributes) -> Result<()> {
    writer
        .create_element(name)
        .with_attributes(attributes.iter().copied())
        .write_empty()
        .map(drop)
}

pub(super) fn node(
    writer: &mut Writer,
    name: &str,
    attributes: &Attributes,
    inner: impl FnOnce(&mut Writer) -> Result<()>,
) -> Result<()> {
    writer
        .create_element(name)
        .with_attributes(attributes.iter().copied())
        .write_inner_content(inner)
        .map(drop)
}

pub(super) fn xml(content: &Content, edition: Edition) -> Result<Vec<u8>> {
    let standard = edition.standard;
    let mut writer = Writer::new_with_indent(Vec::new(), b' ', 2);
    writer.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    let (version, token) = match standard {
        Standard::Fmi2 => ("2.0", "guid"),
        Standard::Fmi3 => ("3.0", "instantiationToken"),
    };
    let mut attributes = vec![
        ("fmiVersion", version),
        ("modelName", content.model.identifier()),
        (token, &content.guid),
        ("description", content.summary()),
        ("version", env!("CARGO_PKG_VERSION")),
        ("license", env!("CARGO_PKG_LICENSE")),
        (
            "generationTool",
            concat!("frbd ", env!("CARGO_PKG_VERSION")),
        ),
        ("variableNamingConvention", "flat"),
    ];
    let indicators = if edition.is_continuous { "0" } else { "1" };
    attributes
        .extend((standard == Standard::Fmi2).then_some(("numberOfEventIndicators", indicators)));
    node(&mut writer, "fmiModelDescription", &attributes, |writer| {
        interfaces(writer, content, standard)?;
        node(writer, "UnitDefinitions", &[], |writer| {
            units(writer, content, standard)
        })?;
        if edition.has_enumerations {
            node(writer, "TypeDefinitions", &[], |writer| {
                if standard == Standard::Fmi3 {
                    unit_types(writer, content)?;
                }
                enumerations(writer, content, standard)
            })?;
        }
        node(writer, "LogCategories", &[], |writer| {
            LOG_CATEGORIES.iter().try_for_each(|&(name, text)| {
                leaf(writer, "Category", &[("name", name), ("description", text)])
            })
        })?;
        leaf(
            writer,
            "DefaultExperiment",
            &[("startTime", "0"), ("stopTime", "1"), ("stepSize", "0.001")],
        )?;
        node(writer, "ModelVariables", &[], |writer| {
            if standard == Standard::Fmi3 {
                let seconds = unit_type("s");
                let time = [
                    ("name", "time"),
                    ("valueReference", "0"),
                    ("causality", "independent"),
                    ("variability", "continuous"),
                    ("declaredType", &seconds),
                ];
                leaf(writer, "Float64", &time)?;
            }
            content
                .variables
                .iter()
                .try_for_each(|&(declared, start)| variable(writer, declared, start, edition))?;
            content
                .road_file()
                .map_or(Ok(()), |start| road_file(writer, &start, standard))?;
            states::variables(writer, content, standard)
        })?;
        node(writer, "ModelStructure", &[], |writer| {
            match &content.structure {
                Some(found) => states::structure(writer, content, found, standard),
                None => structure(writer, content, standard),
            }
        })
    })?;
    Ok([writer.into_inner(), vec![b'\n']].concat())
}

fn interfaces(writer: &mut Writer, content: &Content, standard: Standard) -> Result<()> {
    let (identifier, any_step) = (
        ("modelIdentifier", content.model.identifier()),
        ("canHandleVariableCommunicationStepSize", "true"),
    );
    match standard {
        Standard::Fmi3 if content.structure.is_some() => {
            let flags = [
                "canGetAndSetFMUState",
                "canSerializeFMUState",
                "providesDirectionalDerivatives",
                "providesAdjointDerivatives",
                "needsCompletedIntegratorStep",
            ];
            leaf(
                writer,
                "ModelExchange",
                &[&[identifier][..], &flags.map(|flag| (flag, "true"))].concat(),
            )
        }
        Standard::Fmi2 if !content.sources.is_empty() => {
            let files = |writer: &mut Writer| {
                node(writer, "SourceFiles", &[], |writer| {
                    (super::source::units(content.model).iter())
                        .try_for_each(|name| leaf(writer, "File", &[("name", name)]))
                })
            };
            let saves = ("canGetAndSetFMUstate", "true");
            node(writer, "ModelExchange", &[identifier, saves], files)?;
            node(
                writer,
                "CoSimulation",
                &[identifier, saves, any_step],
                files,
            )
        }
        Standard::Fmi2 => {
            let common = [
                identifier,
                ("canNotUseMemoryManagementFunctions", "true"),
                ("canGetAndSetFMUstate", "true"),
                ("canSerializeFMUstate", "true"),
            ];
            if content.structure.is_some() {
                let derivatives = [("providesDirectionalDerivative", "true")];
                return leaf(
                    writer,
                    "ModelExchange",
                    &[&common[..], &derivatives].concat(),
                );
            }
            leaf(writer, "ModelExchange", &common)?;
            leaf(
                writer,
                "CoSimulation",
                &[&common[..], &[any_step, ("canInterpolateInputs", "true")]].concat(),
            )
        }
        Standard::Fmi3 => leaf(
            writer,
            "CoSimulation",
            &[
                identifier,
                ("canGetAndSetFMUState", "true"),
                ("canSerializeFMUState", "true"),
                any_step,
            ],
        ),
    }
}

fn used_units(content: &Content) -> impl Iterator<Item = &'static Unit> {
    UNITS.iter().filter(|unit| {
        content
            .variables
            .iter()
            .any(|(variable, _)| variable.unit == unit.name)
            || states::units(content).any(|name| name == unit.name)
    })
}

/// The name of the FMI 3 type that carries a unit. The fmi crate refuses a unit or a nominal value on the variable itself.
pub(super) fn unit_type(unit: &str) -> String {
    format!(
        "real_in_{}",
        unit.replace('/', "_per_")
            .replace('.', "_")
            .replace(['(', ')'], "")
    )
}

fn unit_types(writer: &mut Writer, content: &Content) -> Result<()> {
    used_units(content).try_for_each(|unit| {
        let name = unit_type(unit.name);
        let nominal = Shown(unit.typical).to_string();
        let mut attributes = vec![
            ("name", name.as_str()),
            ("unit", unit.name),
            ("nominal", &nominal),
        ];
        attributes.extend(unit.quantity.map(|quantity| ("quantity", quantity)));
        attributes.extend(unit.display.map(|(display, _)| ("displayUnit", display)));
        leaf(writer, "Float64Type", &attributes)
    })
}

fn units(writer: &mut Writer, content: &Content, standard: Standard) -> Result<()> {
    used_units(content).try_for_each(|unit| {
        let exponents = unit.exponents.map(|exponent| exponent.to_string());
        let base = ["kg", "m", "s", "rad", "K"]
            .into_iter()
            .zip(exponents.iter().map(String::as_str));
        let base: Vec<_> = base.filter(|&(_, exponent)| exponent != "0").collect();
        node(writer, "Unit", &[("name", unit.name)], |writer| {
            // It is optional, and the fmi crate 0.8 refuses a whole FMI 3 description in which it has kelvin.
            if standard == Standard::Fmi2 || base.iter().all(|&(name, _)| name != "K") {
                leaf(writer, "BaseUnit", &base)?;
            }
            let Some((name, factor)) = unit.display else {
                return Ok(());
            };
            leaf(
                writer,
                "DisplayUnit",
                &[("name", name), ("factor", &factor.to_string())],
            )
        })
    })
}

/// The name of the type of a variable, which must differ from that of every variable.
fn type_name(variable: &Variable) -> String {
    if variable.kind == Kind::Real {
        unit_type(variable.unit)
    } else {
        format!("{}_type", variable.name)
    }
}

fn enumerations(writer: &mut Writer, content: &Content, standard: Standard) -> Result<()> {
    for (variable, _) in &content.variables {
        let Kind::Enumeration(words) = variable.kind else {
            continue;
        };
        let items = |writer: &mut Writer| {
            (1..).zip(words).try_for_each(|(value, word)| {
                leaf(
                    writer,
                    "Item",
                    &[("name", word), ("value", &value.to_string())],
                )
            })
        };
        let name = type_name(variable);
        match standard {
            Standard::Fmi2 => node(writer, "SimpleType", &[("name", &name)], |writer| {
                node(writer, "Enumeration", &[], items)
            })?,
            Standard::Fmi3 => node(writer, "EnumerationType", &[("name", &name)], items)?,
        }
    }
    Ok(())
}

/// The element that gives a variable its type, and its attributes.
fn typed(
    variable: &Variable,
    start: f64,
    edition: Edition,
) -> (&'static str, Vec<(&'static str, String)>) {
    let is_fmi3 = edition.standard == Standard::Fmi3;
    let mut attributes = Vec::new();
    let element = match variable.kind {
        Kind::Boolean => "Boolean",
        Kind::Enumeration(_) if edition.has_enumerations => "Enumeration",
        Kind::Integer if is_fmi3 => "Int32",
        Kind::Integer | Kind::Enumeration(_) => "Integer",
        _ if is_fmi3 => "Float64",
        _ => "Real",
    };
    if matches!(element, "Enumeration" | "Float64") {
        attributes.push(("declaredType", type_name(variable)));
    }
    if let Some(unit) = Unit::of(variable).filter(|_| !is_fmi3) {
        attributes.extend(unit.quantity.map(|quantity| ("quantity", quantity.into())));
        attributes.push(("unit", unit.name.into()));
        attributes.extend(
            unit.display_of(variable)
                .map(|display| ("displayUnit", display.into())),
        );
        attributes.push(("nominal", Shown(unit.nominal(start)).to_string()));
    }
    if !matches!(element, "Enumeration" | "Boolean") {
        let bounds = [("min", variable.min), ("max", variable.max)]
            .into_iter()
            .filter(|(_, bound)| bound.is_finite());
        attributes.extend(bounds.map(|(name, bound)| (name, Shown(bound).to_string())));
    }
    if variable.role != Role::Output {
        let start = if variable.kind == Kind::Boolean {
            (start != 0.0).to_string()
        } else {
            Shown(start).to_string()
        };
        attributes.push(("start", start));
    }
    (element, attributes)
}

fn variable(writer: &mut Writer, variable: &Variable, start: f64, edition: Edition) -> Result<()> {
    let (causality, variability, initial) = match variable.role {
        Role::Input if variable.is_tunable() => ("parameter", "tunable", Some("exact")),
        Role::Input => ("input", "continuous", None),
        Role::Output => ("output", "continuous", Some("calculated")),
        _ => ("parameter", "fixed", Some("exact")),
    };
    let mut description = variable.description.to_owned();
    if let Kind::Enumeration(words) = variable.kind
        && !edition.has_enumerations
    {
        let meanings: Vec<_> = (1..)
            .zip(words)
            .map(|(number, word)| format!("{number} = {word}"))
            .collect();
        description += &format!(": {}", meanings.join(", "));
    }
    let reference = variable.reference.to_string();
    let mut common = vec![
        ("name", variable.name),
        ("valueReference", &reference),
        ("description", &description),
    ];
    common.extend([("causality", causality), ("variability", variability)]);
    common.extend(initial.map(|initial| ("initial", initial)));

    let (element, typed) = typed(variable, start, edition);
    let typed: Vec<_> = typed
        .iter()
        .map(|(name, value)| (*name, value.as_str()))
        .collect();
    match edition.standard {
        Standard::Fmi2 => node(writer, "ScalarVariable", &common, |writer| {
            leaf(writer, element, &typed)
        }),
        Standard::Fmi3 => leaf(writer, element, &[common, typed].concat()),
    }
}

fn road_file(writer: &mut Writer, start: &str, standard: Standard) -> Result<()> {
    let reference = ROAD_FILE_REFERENCE.to_string();
    let attributes = [
        ("name", ROAD_FILE),
        ("valueReference", &reference),
        ("description", ROAD_FILE_MEANING),
        ("causality", "parameter"),
        ("variability", "fixed"),
        ("initial", "exact"),
    ];
    let (outer, inner, key) = match standard {
        Standard::Fmi2 => ("ScalarVariable", "String", "start"),
        Standard::Fmi3 => ("String", "Start", "value"),
    };
    node(writer, outer, &attributes, |writer| {
        leaf(writer, inner, &[(key, start)])
    })
}

/// The keys of the outputs, or else of the other variables. FMI 2 refers to a variable by its place in the list,
/// and FMI 3 by its value reference.
fn keys(content: &Content, standard: Standard, outputs: bool) -> Vec<String> {
    let variables = (1..).zip(&content.variables);
    let wanted = variables.filter(|(_, (variable, _))| (variable.role == Role::Output) == outputs);
    let keys = wanted.map(|(index, (variable, _))| match standard {
        Standard::Fmi2 => index,
        Standard::Fmi3 => variable.reference,
    });
    keys.map(|key| key.to_string()).collect()
}

/// The keys of all that can be set. Each initial value may depend on them.
pub(super) fn initial_knowns(content: &Content, standard: Standard) -> String {
    let mut knowns = keys(content, standard, false);
    knowns.extend(content.road_file().map(|_| match standard {
        Standard::Fmi2 => (content.variables.len() + 1).to_string(),
        Standard::Fmi3 => ROAD_FILE_REFERENCE.to_string(),
    }));
    knowns.join(" ")
}

/// While stepping, no output depends directly on an input.
fn structure(writer: &mut Writer, content: &Content, standard: Standard) -> Result<()> {
    let outputs = keys(content, standard, true);
    let knowns = initial_knowns(content, standard);
    for (element, dependencies) in [("Output", ""), ("InitialUnknown", knowns.as_str())] {
        let list = |writer: &mut Writer, element: &str, key: &str| {
            outputs.iter().try_for_each(|output| {
                leaf(
                    writer,
                    element,
                    &[(key, output), ("dependencies", dependencies)],
                )
            })
        };
        match standard {
            Standard::Fmi2 => node(writer, &format!("{element}s"), &[], |writer| {
                list(writer, "Unknown", "index")
            })?,
            Standard::Fmi3 => list(writer, element, "valueReference")?,
        }
    }
    Ok(())
}
