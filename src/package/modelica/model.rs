//! The declarations and the equations of one component.

use crate::component::continuous::equations::{Footing, Request};
use crate::model::variable::Record;
use crate::model::words::Shown;
use crate::package::text::{Language, Text};
use crate::symbolic::{Graph, Tape};
use crate::{InitialState, Kind, Setup, Variable, WheelParameters};

/// The models around the wheel use these, even where its equations do not.
const ALWAYS_DECLARED: [&str; 3] = ["a", "b", "radius"];
/// These decide where the nodes are.
const STRUCTURAL: [&str; 2] = ["resolution", "shape_exponent"];

/// Whether a parameter with this `value` stays one. A term that is switched off is left out of the equations.
fn stays_open(variable: &Variable, value: f64) -> bool {
    let is_off = value == 0.0
        || (value == 1.0 && matches!(variable.name, "knee_x" | "knee_y" | "grip_floor"));
    variable.kind == Kind::Real && !is_off && !STRUCTURAL.contains(&variable.name)
}

fn declaration(prefix: &str, variable: &Variable, more: &str, value: Option<f64>) -> String {
    let value = value
        .map(|value| format!(" = {}", Shown(value)))
        .unwrap_or_default();
    let Variable {
        name,
        unit,
        description,
        ..
    } = variable;
    format!("    {prefix} Real {name}(unit = \"{unit}\"{more}){value} \"{description}\";\n")
}

fn default_input(setup: Setup, input: &Variable) -> Option<f64> {
    match setup {
        Setup::Contact => crate::Inputs::default().read(input.reference),
        Setup::Rig => crate::RigInputs::default().read(input.reference),
        Setup::Wheel => crate::WheelInputs::default().read(input.reference),
    }
}

/// All that stands between the name of the model and its annotation.
pub(super) fn body(setup: Setup, p: &WheelParameters) -> String {
    let open: Vec<_> = p
        .values()
        .filter(|&(variable, value)| stays_open(variable, value))
        .collect();
    let (inputs, mut outputs) = (setup.inputs(), setup.outputs());
    outputs.retain(|output| inputs.iter().all(|input| input.name != output.name));
    let graph = Graph::default();
    let request = Request {
        setup,
        footing: Footing::Plane,
        is_apart: setup == Setup::Wheel,
        parameters: p,
        open_parameters: &Vec::from_iter(open.iter().map(|&(variable, _)| variable)),
        inputs: &inputs,
        outputs: &outputs,
    };
    let (states, results) = request.record(&graph);
    let names = (inputs.iter().map(|input| (input.name, false)))
        .chain(open.iter().map(|(variable, _)| (variable.name, true)))
        .chain(states.iter().map(|state| (state.name.as_str(), false)));
    let text = Text::new(
        Language::Modelica,
        &Tape::new(&graph, &results),
        &Vec::from_iter(names),
    );
    let (rates, rest) = text.results.split_at(states.len());
    let (output_values, starts) = rest.split_at(outputs.len());

    let mut body = format!(
        "    parameter Boolean steadyStart = {} \"Start in the steady state, and not undeformed; the wheel must roll\" annotation(Evaluate = true);\n",
        p.contact.initial_state == InitialState::Steady
    );
    for (&(variable, value), &is_used) in open.iter().zip(&text.is_used[inputs.len()..]) {
        if is_used || (setup == Setup::Wheel && ALWAYS_DECLARED.contains(&variable.name)) {
            let bounds = [("min", variable.min), ("max", variable.max)]
                .into_iter()
                .filter(|(_, bound)| bound.is_finite());
            let bounds: String = bounds
                .map(|(name, bound)| format!(", {name} = {}", Shown(bound)))
                .collect();
            body += &declaration("parameter", variable, &bounds, Some(value));
        }
    }
    for (input, _) in inputs
        .iter()
        .zip(&text.is_used)
        .filter(|&(input, &is_used)| is_used || setup == Setup::Wheel && !input.is_tunable())
    {
        let default = if input.name == "Fz" {
            Some(p.contact.fz_nominal)
        } else {
            default_input(setup, input)
        };
        body += &declaration("input", input, "", default);
    }
    outputs
        .iter()
        .for_each(|output| body += &declaration("output", output, "", None));
    for state in &states {
        let start = if state.unit == "K" { 293.15 } else { 0.0 };
        body += &format!(
            "    Real {}(unit = \"{}\", start = {start}, nominal = {:.1e}) \"{}\";\n",
            state.name, state.unit, state.nominal, state.description
        );
    }

    body += "  protected\n";
    text.fixed
        .iter()
        .for_each(|(name, value)| body += &format!("    parameter Real {name} = {value};\n"));
    for some in text.varying.chunks(16) {
        body += &format!(
            "    Real {};\n",
            Vec::from_iter(some.iter().map(|(name, _)| name.as_str())).join(", ")
        );
    }
    body += "  initial equation\n    if steadyStart then\n";
    for (state, start) in states.iter().zip(&starts[states.len()..]) {
        body += &match state.settles {
            true => format!("      der({}) = 0;\n", state.name),
            false => format!("      {} = {start};\n", state.name),
        };
    }
    body += "    else\n";
    states
        .iter()
        .zip(starts)
        .for_each(|(state, start)| body += &format!("      {} = {start};\n", state.name));
    body += "    end if;\n  equation\n";
    let equations = (text
        .varying
        .iter()
        .map(|(name, value)| (name.clone(), value)))
    .chain(
        states
            .iter()
            .map(|state| format!("der({})", state.name))
            .zip(rates),
    )
    .chain(
        outputs
            .iter()
            .map(|output| output.name.into())
            .zip(output_values),
    );
    equations.for_each(|(left, right)| body += &format!("    {left} = {right};\n"));
    body
}
