//! The bodies of the C functions that hold a tyre's equations.
//!
//! Each reads the inputs `u`, the old states `x` and the length `h`, and writes the new states or their rates to `next`, and the outputs to `y`.
//! An interval also reads the states with which its step began, `first`.

use crate::component::continuous::equations::{Footing, Request};
use crate::component::design::scheme;
use crate::component::instance::Model;
use crate::component::recording::Recording;
use crate::component::wheel::interval::{GAS, SLOW};
use crate::error::Result;
use crate::model::signals::{Energy, Forces, Inputs};
use crate::model::variable::Record;
use crate::model::wheel::{WheelInputs, WheelOutputs, WheelParameters};
use crate::package::text::{Language, Text};
use crate::solver::polynomial::task::Past;
use crate::symbolic::{Expression, Graph, Purpose, Tape};

pub(super) struct Functions {
    /// Of the steps: the number of states, and the places of those that a steady state leaves as they are.
    pub states: usize,
    pub slow: std::ops::Range<usize>,
    pub start: String,
    pub interval: String,
    /// Of the continuous states.
    pub continuous_start: String,
    pub rates: String,
}

/// The statements that compute the results of a `tape` from `variables` with these names, and store them in the `targets`.
fn body(tape: &Tape, variables: &[String], targets: &[String]) -> String {
    let variables: Vec<_> = variables
        .iter()
        .map(|name| (name.as_str(), false))
        .collect();
    let text = Text::new(Language::C, tape, &variables);
    let named = text.fixed.iter().chain(&text.varying);
    let named = named.map(|(name, value)| format!("    const double {name} = {value};\n"));
    let stored = (targets.iter().zip(&text.results))
        .map(|(target, value)| format!("    {target} = {value};\n"));
    named.chain(stored).collect()
}

fn elements(array: &str, places: std::ops::Range<usize>) -> Vec<String> {
    places.map(|place| format!("{array}[{place}]")).collect()
}

/// The members of the struct behind a `pointer`, for a record whose `map` visits these `references`.
fn members<T: Record>(pointer: &str, references: &[u32]) -> Vec<String> {
    let variables = references
        .iter()
        .filter_map(|&reference| T::variable(reference));
    variables
        .map(|variable| format!("{pointer}->{}", variable.name))
        .collect()
}

macro_rules! members {
    ($pointer:literal, $record:ident) => {{
        let mut references = Vec::new();
        $record::default().map(&mut |reference, _| references.push(reference));
        members::<$record>($pointer, &references)
    }};
}

impl Functions {
    /// Of this `model` with valid parameters.
    pub fn new(model: Model, p: &WheelParameters) -> Result<Self> {
        let scheme = scheme(model, p)?;
        let (inputs, outputs) = match model {
            Model::Contact => (
                members!("u", Inputs),
                [members!("y", Forces), members!("y", Energy)].concat(),
            ),
            Model::Wheel => (members!("u", WheelInputs), members!("y", WheelOutputs)),
        };

        // The states are the past, the wheel's memory, and those of the nodes.
        let graph = Graph::new(Purpose::Step);
        let mut nodes = vec![Expression::default(); scheme.size()];
        let mut recording = Recording::new(&graph, (model, p, &scheme), false, &mut |task| {
            let (zero, mut before) = (Expression::default(), nodes.clone());
            scheme
                .live()
                .for_each(|place| before[place] = graph.variable());
            scheme.step(
                (zero, zero),
                task,
                (&before, &mut nodes),
                &mut vec![zero; scheme.room(1)],
            )
        });
        if model == Model::Contact {
            scheme
                .energy(&recording.past.motion, &nodes)
                .map(&mut |_, energy| recording.outputs.push(energy));
        }
        let results = [
            recording.results(),
            scheme.live().map(|place| nodes[place]).collect(),
        ]
        .concat();
        let mut past = 0;
        Past::default().map(&mut |_| past += 1);
        let states = results.len() - outputs.len();
        let (slow, gas) = match model {
            Model::Wheel => (
                past + SLOW.start..past + SLOW.end,
                past + GAS..past + GAS + 1,
            ),
            Model::Contact => (0..0, 0..0),
        };
        let variables = [
            vec!["h".into()],
            elements("x", 0..past),
            inputs.clone(),
            elements("first", gas),
            elements("x", past..states),
        ]
        .concat();
        let targets = [
            elements("next", 0..past),
            outputs,
            elements("next", past..states),
        ]
        .concat();
        let interval = body(&Tape::new(&graph, &results), &variables, &targets);

        let graph = Graph::new(Purpose::Step);
        let mut start = Recording::of_start(&graph, model, p);
        start
            .outputs
            .resize(recording.outputs.len(), Expression::default());
        let mut results = start.results();
        results.resize(targets.len(), Expression::default());
        let start = body(
            &Tape::new(&graph, &results),
            &[inputs, vec!["is_steady".into()]].concat(),
            &targets,
        );

        let (continuous_start, rates) = continuous(model, p);
        Ok(Self {
            states,
            slow,
            start,
            interval,
            continuous_start,
            rates,
        })
    }
}

/// The undeformed start, and the rates with the outputs.
fn continuous(model: Model, parameters: &WheelParameters) -> (String, String) {
    let (setup, inputs, outputs) = (
        model.setup(),
        &model.setup().inputs(),
        &model.setup().outputs(),
    );
    let request = Request {
        setup,
        footing: Footing::Plane,
        is_apart: false,
        parameters,
        open_parameters: &[],
        inputs,
        outputs,
    };
    let graph = Graph::default();
    let (states, results) = request.record(&graph);
    let count = states.len();
    let variables = inputs.iter().map(|input| format!("u->{}", input.name));
    let variables: Vec<_> = variables.chain(elements("x", 0..count)).collect();
    let targets = outputs.iter().map(|output| format!("y->{}", output.name));
    let targets: Vec<_> = elements("next", 0..count)
        .into_iter()
        .chain(targets)
        .collect();
    let (running, starts) = results.split_at(targets.len());
    let text = |results| body(&Tape::new(&graph, results), &variables, &targets);
    (text(&starts[..count]), text(running))
}
