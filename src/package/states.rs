//! What a model description says of continuous states.

use std::io::Result;

use super::description::{Writer, initial_knowns, leaf, node, unit_type};
use super::{Content, Standard};
use crate::component::continuous::structure::{FIRST_RATE, FIRST_STATE, Structure};
use crate::model::words::Shown;
use crate::{ContinuousState, Role, Variable};

/// The unit of the rate of a `state`.
fn rate_unit(state: &ContinuousState) -> String {
    match state.unit {
        unit if unit.ends_with("/s") => format!("{unit}2"),
        unit => format!("{unit}/s"),
    }
}

fn states(content: &Content) -> &[ContinuousState] {
    content
        .structure
        .as_ref()
        .map_or(&[], |structure| &structure.states)
}

/// Those of the states and of their rates.
pub(super) fn units(content: &Content) -> impl Iterator<Item = String> {
    states(content)
        .iter()
        .flat_map(|state| [state.unit.into(), rate_unit(state)])
}

/// How the description refers to the first state and to the first rate: in FMI 2 by their places in the list,
/// which come after all others, and in FMI 3 by their value references.
fn first_keys(content: &Content, standard: Standard) -> (usize, usize) {
    let first = content.variables.len() + usize::from(content.road_file().is_some()) + 1;
    match standard {
        Standard::Fmi2 => (first, first + states(content).len()),
        Standard::Fmi3 => (FIRST_STATE as usize, FIRST_RATE as usize),
    }
}

/// The states and then their rates. The FMU computes the start of each state that the host does not set.
pub(super) fn variables(writer: &mut Writer, content: &Content, standard: Standard) -> Result<()> {
    let first_state = first_keys(content, standard).0;
    for is_rate in [false, true] {
        for (index, state) in states(content).iter().enumerate() {
            let (name, first, unit, initial) = match is_rate {
                false => (state.name.clone(), FIRST_STATE, state.unit.into(), "approx"),
                true => (
                    format!("der({})", state.name),
                    FIRST_RATE,
                    rate_unit(state),
                    "calculated",
                ),
            };
            let reference = (first as usize + index).to_string();
            let mut common = vec![("name", name.as_str()), ("valueReference", &reference)];
            common.extend((!is_rate).then_some(("description", state.description)));
            common.extend([
                ("causality", "local"),
                ("variability", "continuous"),
                ("initial", initial),
            ]);

            let (unit_type, nominal) = (unit_type(&unit), Shown(state.nominal).to_string());
            let of_state = (first_state + index).to_string();
            let mut typed = vec![match standard {
                Standard::Fmi2 => ("unit", unit.as_str()),
                Standard::Fmi3 => ("declaredType", unit_type.as_str()),
            }];
            if is_rate {
                typed.push(("derivative", &of_state));
            } else {
                typed.extend([
                    ("nominal", nominal.as_str()),
                    ("start", if state.unit == "K" { "293.15" } else { "0" }),
                ]);
            }
            match standard {
                Standard::Fmi2 => node(writer, "ScalarVariable", &common, |writer| {
                    leaf(writer, "Real", &typed)
                })?,
                Standard::Fmi3 => leaf(writer, "Float64", &[common, typed].concat())?,
            }
        }
    }
    Ok(())
}

/// What each output and each rate depends on. At the start, all may depend on all that can be set.
pub(super) fn structure(
    writer: &mut Writer,
    content: &Content,
    structure: &Structure,
    standard: Standard,
) -> Result<()> {
    let (count, (first_state, first_rate)) =
        (structure.states.len(), first_keys(content, standard));
    let with_role = |role: Role| {
        let variables = (1..)
            .zip(&content.variables)
            .filter(move |(_, (variable, _))| variable.role == role);
        variables.map(
            |(place, &(variable, _)): (usize, &(&Variable, f64))| match standard {
                Standard::Fmi2 => (place, variable),
                Standard::Fmi3 => (variable.reference as usize, variable),
            },
        )
    };

    // FMI 2 lists no parameter here, even a tunable one.
    let inputs = with_role(Role::Input).map(|(key, input)| {
        Some(key).filter(|_| standard == Standard::Fmi3 || !input.is_tunable())
    });
    let knowns: Vec<_> = (first_state..first_state + count)
        .map(Some)
        .chain(inputs)
        .collect();
    let dependent = |(key, dependencies): (usize, &Vec<usize>)| {
        let mut keys: Vec<_> = dependencies
            .iter()
            .filter_map(|&known| knowns[known])
            .collect();
        keys.sort_unstable();
        let keys: Vec<_> = keys.iter().map(usize::to_string).collect();
        (key, keys.join(" "))
    };
    let output_keys = || with_role(Role::Output).map(|(key, _)| key);
    let outputs: Vec<_> = output_keys()
        .zip(&structure.dependencies[count..])
        .map(dependent)
        .collect();
    let rates: Vec<_> = (first_rate..)
        .zip(&structure.dependencies[..count])
        .map(dependent)
        .collect();
    let initial = output_keys()
        .chain(first_state..first_state + count)
        .chain(first_rate..first_rate + count);
    let settable = initial_knowns(content, standard);
    let initial: Vec<_> = initial.map(|key| (key, settable.clone())).collect();

    for (group, element, unknowns) in [
        ("Outputs", "Output", outputs),
        ("Derivatives", "ContinuousStateDerivative", rates),
        ("InitialUnknowns", "InitialUnknown", initial),
    ] {
        let list = |writer: &mut Writer, element: &str, attribute: &str| {
            unknowns.iter().try_for_each(|(key, dependencies)| {
                let key = key.to_string();
                let attributes = [(attribute, key.as_str()), ("dependencies", dependencies)];
                leaf(writer, element, &attributes)
            })
        };
        match standard {
            Standard::Fmi2 => node(writer, group, &[], |writer| {
                list(writer, "Unknown", "index")
            })?,
            Standard::Fmi3 => list(writer, element, "valueReference")?,
        }
    }
    Ok(())
}
