//! `modelDescription.xml` for both versions of FMI.

use std::io::Result;

use frbd::internal::Shown;
use frbd::{Kind, Role, Variable};
use quick_xml::events::{BytesDecl, Event};

use super::{Content, Standard};

type Writer = quick_xml::Writer<Vec<u8>>;
type Attributes<'a> = [(&'a str, &'a str)];

/// Each unit with its exponents of kg, m, s and rad.
const UNITS: [(&str, [i8; 4]); 17] = [
    ("1", [0, 0, 0, 0]),
    ("s", [0, 0, 1, 0]),
    ("m", [0, 1, 0, 0]),
    ("rad", [0, 0, 0, 1]),
    ("1/m", [0, -1, 0, 0]),
    ("m/s", [0, 1, -1, 0]),
    ("s/m", [0, -1, 1, 0]),
    ("rad/s", [0, 0, -1, 1]),
    ("m2/s2", [0, 2, -2, 0]),
    ("N", [1, 1, -2, 0]),
    ("N.m", [1, 2, -2, 0]),
    ("J", [1, 2, -2, 0]),
    ("W", [1, 2, -3, 0]),
    ("N/m", [1, 0, -2, 0]),
    ("N.s/m", [1, 0, -1, 0]),
    ("N.m/rad", [1, 2, -2, -1]),
    ("N.m.s/rad", [1, 2, -1, -1]),
];

const LOG_CATEGORIES: [(&str, &str); 4] = [
    ("logEvents", "Changes of state"),
    ("logStatusWarning", "Poses that the model does not describe"),
    ("logStatusError", "Refused calls"),
    ("logAll", "All of these"),
];

fn leaf(writer: &mut Writer, name: &str, attributes: &Attributes) -> Result<()> {
    writer.create_element(name).with_attributes(attributes.iter().copied()).write_empty().map(drop)
}

fn node(
    writer: &mut Writer,
    name: &str,
    attributes: &Attributes,
    inner: impl FnOnce(&mut Writer) -> Result<()>,
) -> Result<()> {
    writer.create_element(name).with_attributes(attributes.iter().copied()).write_inner_content(inner).map(drop)
}

pub fn xml(content: &Content, standard: Standard) -> Result<Vec<u8>> {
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
        ("generationTool", concat!("frbd ", env!("CARGO_PKG_VERSION"))),
        ("variableNamingConvention", "flat"),
    ];
    attributes.extend((standard == Standard::Fmi2).then_some(("numberOfEventIndicators", "0")));
    node(&mut writer, "fmiModelDescription", &attributes, |writer| {
        interfaces(writer, content, standard)?;
        node(writer, "UnitDefinitions", &[], |writer| units(writer, content))?;
        node(writer, "TypeDefinitions", &[], |writer| {
            if standard == Standard::Fmi3 {
                used_units(content).try_for_each(|(unit, _)| {
                    leaf(writer, "Float64Type", &[("name", &unit_type(unit)), ("unit", unit)])
                })?;
            }
            enumerations(writer, content, standard)
        })?;
        node(writer, "LogCategories", &[], |writer| {
            LOG_CATEGORIES
                .iter()
                .try_for_each(|&(name, text)| leaf(writer, "Category", &[("name", name), ("description", text)]))
        })?;
        leaf(writer, "DefaultExperiment", &[("startTime", "0"), ("stopTime", "1"), ("stepSize", "0.001")])?;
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
            content.variables.iter().try_for_each(|&(declared, start)| variable(writer, declared, start, standard))
        })?;
        node(writer, "ModelStructure", &[], |writer| structure(writer, content, standard))
    })?;
    Ok([writer.into_inner(), vec![b'\n']].concat())
}

fn interfaces(writer: &mut Writer, content: &Content, standard: Standard) -> Result<()> {
    let (identifier, any_step) =
        (("modelIdentifier", content.model.identifier()), ("canHandleVariableCommunicationStepSize", "true"));
    match standard {
        Standard::Fmi2 => {
            let common = [
                identifier,
                ("canNotUseMemoryManagementFunctions", "true"),
                ("canGetAndSetFMUstate", "true"),
                ("canSerializeFMUstate", "true"),
            ];
            leaf(writer, "ModelExchange", &common)?;
            leaf(writer, "CoSimulation", &[&common[..], &[any_step, ("canInterpolateInputs", "true")]].concat())
        }
        Standard::Fmi3 => leaf(
            writer,
            "CoSimulation",
            &[identifier, ("canGetAndSetFMUState", "true"), ("canSerializeFMUState", "true"), any_step],
        ),
    }
}

fn used_units(content: &Content) -> impl Iterator<Item = (&'static str, [i8; 4])> {
    UNITS.into_iter().filter(|(name, _)| content.variables.iter().any(|(variable, _)| variable.unit == *name))
}

/// The name of the FMI 3 type that carries a unit. The fmi crate refuses a unit on the variable itself.
fn unit_type(unit: &str) -> String {
    format!("real_in_{}", unit.replace('/', "_per_").replace('.', "_"))
}

fn units(writer: &mut Writer, content: &Content) -> Result<()> {
    used_units(content).try_for_each(|(name, exponents)| {
        let exponents = exponents.map(|exponent| exponent.to_string());
        let base = ["kg", "m", "s", "rad"].into_iter().zip(exponents.iter().map(String::as_str));
        let base: Vec<_> = base.filter(|&(_, exponent)| exponent != "0").collect();
        node(writer, "Unit", &[("name", name)], |writer| leaf(writer, "BaseUnit", &base))
    })
}

/// The name of the type of a variable, which must differ from that of every variable.
fn type_name(variable: &Variable) -> String {
    if variable.kind == Kind::Real { unit_type(variable.unit) } else { format!("{}_type", variable.name) }
}

fn enumerations(writer: &mut Writer, content: &Content, standard: Standard) -> Result<()> {
    for (variable, _) in &content.variables {
        let Kind::Enumeration(words) = variable.kind else { continue };
        let items = |writer: &mut Writer| {
            (1..)
                .zip(words)
                .try_for_each(|(value, word)| leaf(writer, "Item", &[("name", word), ("value", &value.to_string())]))
        };
        let name = type_name(variable);
        match standard {
            Standard::Fmi2 => {
                node(writer, "SimpleType", &[("name", &name)], |writer| node(writer, "Enumeration", &[], items))?
            }
            Standard::Fmi3 => node(writer, "EnumerationType", &[("name", &name)], items)?,
        }
    }
    Ok(())
}

fn variable(writer: &mut Writer, variable: &Variable, start: f64, standard: Standard) -> Result<()> {
    let (causality, variability, initial) = match variable.role {
        Role::Input => ("input", "continuous", None),
        Role::Output => ("output", "continuous", Some("calculated")),
        _ => ("parameter", "fixed", Some("exact")),
    };
    let reference = variable.reference.to_string();
    let mut common =
        vec![("name", variable.name), ("valueReference", &reference), ("description", variable.description)];
    common.extend([("causality", causality), ("variability", variability)]);
    common.extend(initial.map(|initial| ("initial", initial)));

    let declared_type = type_name(variable);
    let (tags, own) = match variable.kind {
        Kind::Integer => (["Integer", "Int32"], None),
        Kind::Boolean => (["Boolean"; 2], None),
        Kind::Enumeration(_) => (["Enumeration"; 2], Some(("declaredType", declared_type.as_str()))),
        _ if standard == Standard::Fmi3 => (["Real", "Float64"], Some(("declaredType", declared_type.as_str()))),
        _ => (["Real", "Float64"], Some(("unit", variable.unit))),
    };
    let has_range = matches!(variable.kind, Kind::Real | Kind::Integer);
    let bounds =
        [("min", variable.min), ("max", variable.max)].into_iter().filter(|(_, bound)| has_range && bound.is_finite());
    let bounds: Vec<_> = bounds.map(|(name, bound)| (name, Shown(bound).to_string())).collect();
    let start = if variable.kind == Kind::Boolean { (start != 0.0).to_string() } else { Shown(start).to_string() };
    let mut typed: Vec<_> = own.into_iter().chain(bounds.iter().map(|(name, bound)| (*name, bound.as_str()))).collect();
    typed.extend((variable.role != Role::Output).then_some(("start", start.as_str())));
    match standard {
        Standard::Fmi2 => node(writer, "ScalarVariable", &common, |writer| leaf(writer, tags[0], &typed)),
        Standard::Fmi3 => leaf(writer, tags[1], &[common, typed].concat()),
    }
}

/// No output depends directly on an input. The initial ones do, but declaring that would make a
/// loop of every coupled start, and the first step sets it right anyway.
fn structure(writer: &mut Writer, content: &Content, standard: Standard) -> Result<()> {
    let outputs = || (1..).zip(&content.variables).filter(|(_, (variable, _))| variable.role == Role::Output);
    for (list, element) in [("Outputs", "Output"), ("InitialUnknowns", "InitialUnknown")] {
        match standard {
            Standard::Fmi2 => node(writer, list, &[], |writer| {
                outputs().try_for_each(|(index, _)| {
                    leaf(writer, "Unknown", &[("index", &index.to_string()), ("dependencies", "")])
                })
            })?,
            Standard::Fmi3 => outputs().try_for_each(|(_, (variable, _))| {
                leaf(writer, element, &[("valueReference", &variable.reference.to_string()), ("dependencies", "")])
            })?,
        }
    }
    Ok(())
}
