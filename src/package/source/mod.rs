//! A tyre as C99: the templates of this folder, with its equations filled in.

mod functions;

use self::functions::Functions;
use super::Content;
use crate::component::continuous::structure::{FIRST_RATE, FIRST_STATE};
use crate::component::instance::Model;
use crate::error::Result;
use crate::model::words::Shown;
use crate::{InitialState, Role, Variable, WheelParameters};

/// The names of the files that a compiler must be given, for this `model`.
pub(super) fn units(model: Model) -> [String; 2] {
    ["", "_fmi2"].map(|part| format!("{}{part}.c", model.identifier()))
}

/// The statement that refuses a value of this `input`, as [`Variable::check`] does.
fn check(input: &Variable) -> String {
    let (value, name) = (format!("u->{}", input.name), input.name);
    let (min, max, floor) = (Shown(input.min), Shown(input.max), Shown(input.floor));
    let (holds, allowed) = if input.floor > 0.0 {
        (
            format!("{value} == 0 || ({value} >= {floor} && {value} <= {max})"),
            format!("0, or from {floor} to {max} {}", input.unit),
        )
    } else if input.max.is_finite() {
        (
            format!("{value} >= {min} && {value} <= {max}"),
            format!("from {min} to {max} {}", input.unit),
        )
    } else if input.min.is_finite() {
        (
            format!("isfinite({value}) && {value} >= {min}"),
            format!("finite and at least {min}"),
        )
    } else {
        (format!("isfinite({value})"), "a finite number".into())
    };
    format!("    if (!({holds})) return \"{name} must be {allowed}\";\n")
}

fn check_direction(name: &str) -> String {
    format!(
        "    if (u->{name}_x == 0 && u->{name}_y == 0 && u->{name}_z == 0) return \"{name} must give a direction\";\n"
    )
}

/// The header, the tyre and its FMI functions, each with its name, for a `content` with these parameters.
pub(super) fn files(content: &Content, p: &WheelParameters) -> Result<Vec<(String, String)>> {
    let (name, functions) = (
        content.model.identifier(),
        Functions::new(content.model, p)?,
    );
    let each = |role: Role, line: &dyn Fn(&Variable, f64) -> String| -> String {
        let listed = content
            .variables
            .iter()
            .filter(|(variable, _)| variable.role == role);
        listed
            .map(|&(variable, start)| line(variable, start))
            .collect()
    };
    let member = |variable: &Variable, _| {
        format!(
            "    double {}; /* [{}] {} */\n",
            variable.name, variable.unit, variable.description
        )
    };
    let entry = |group: &'static str| {
        move |variable: &Variable, _| {
            format!(
                "    {{{}, offsetof({name}_{group}, {})}},\n",
                variable.reference, variable.name
            )
        }
    };
    let states = content
        .structure
        .as_ref()
        .map_or(&[][..], |structure| &structure.states);
    let directions = ["axle", "road_normal"]
        .into_iter()
        .filter(|_| content.model == Model::Wheel);
    let notice = content
        .ring_notice
        .iter()
        .map(|notice| format!("\n *\n * {}", notice.replace('²', "2").replace('·', ".")));
    let filled = [
        ("START", functions.start),
        ("INTERVAL", functions.interval),
        ("CONTINUOUS_START", functions.continuous_start),
        ("RATES", functions.rates),
        ("STATES", functions.states.to_string()),
        ("FIRST_SLOW", functions.slow.start.to_string()),
        ("SLOW", functions.slow.len().to_string()),
        ("CONTINUOUS_STATES", states.len().to_string()),
        (
            "NOMINALS",
            states
                .iter()
                .map(|state| {
                    format!(
                        "    {:?}, /* {} [{}] */\n",
                        state.nominal, state.name, state.unit
                    )
                })
                .collect(),
        ),
        ("INPUTS", each(Role::Input, &member)),
        ("OUTPUTS", each(Role::Output, &member)),
        (
            "DEFAULTS",
            each(Role::Input, &|input, start| {
                format!("    inputs->{} = {start:?};\n", input.name)
            }),
        ),
        (
            "CHECKS",
            each(Role::Input, &|input, _| check(input))
                + &directions.map(check_direction).collect::<String>(),
        ),
        ("INPUT_TABLE", each(Role::Input, &entry("inputs"))),
        ("OUTPUT_TABLE", each(Role::Output, &entry("outputs"))),
        ("FIRST_STATE", FIRST_STATE.to_string()),
        ("FIRST_RATE", FIRST_RATE.to_string()),
        (
            "STARTS_STEADY",
            u8::from(p.contact.initial_state == InitialState::Steady).to_string(),
        ),
        (
            "HAS_MEAN_POWER",
            u8::from(content.model == Model::Wheel).to_string(),
        ),
        ("GUID", content.guid.clone()),
        (
            "SUMMARY",
            format!("{}.{}", content.summary(), notice.collect::<String>()),
        ),
        ("VERSION", env!("CARGO_PKG_VERSION").into()),
    ];
    let fill = |template: &str| {
        let named = template
            .replace("NAME_", &format!("{}_", name.to_uppercase()))
            .replace("name_", &format!("{name}_"));
        let fill = |text: String, (key, value): &(&str, String)| {
            text.replace(&format!("@{key}@"), value.trim_end())
        };
        filled.iter().fold(named.replace("@NAME@", name), fill)
    };
    let [tyre, fmi] = units(content.model);
    Ok(vec![
        (format!("{name}.h"), fill(include_str!("tyre.h.in"))),
        (tyre, fill(include_str!("tyre.c.in"))),
        (fmi, fill(include_str!("fmi2.c.in"))),
    ])
}
