//! Records the equations of a component on tapes.

use crate::component::bench::Setup;
use crate::component::ground::{Touch, TouchNumbers};
use crate::model::hub::Hub;
use crate::model::rig::RigInputs;
use crate::model::signals::Inputs;
use crate::model::variable::Variable;
use crate::model::wheel::{WheelInputs, WheelParameters};
use crate::solver::nodes::states::{ContinuousState, States};
use crate::solver::nodes::{contact, wheel};
use crate::symbolic::{Expression, Graph, Tape};

/// What carries a wheel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Footing {
    /// The plane of its inputs.
    Plane,
    /// What it feels of a road, which are further variables: a plane, or an indentation.
    Felt { is_indented: bool },
}

/// What to record.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub setup: Setup,
    pub footing: Footing,
    /// As in [`wheel::equations`].
    pub is_apart: bool,
    pub parameters: &'a WheelParameters,
    /// The parameters and the inputs that stay variables. Other inputs have their defaults, and `Fz` is `Fz_nominal`.
    pub open_parameters: &'a [&'static Variable],
    pub inputs: &'a [&'static Variable],
    pub outputs: &'a [&'static Variable],
}

/// The variables of its tapes are the inputs, the open parameters, the numbers of a road, and the states.
#[derive(Clone, Debug)]
pub(crate) struct Equations {
    pub states: Vec<ContinuousState>,
    /// Gives the rates, and then the outputs.
    pub tape: Tape,
    /// Gives the states of an undeformed start, and then those from which a steady state is sought.
    pub starts: Tape,
}

impl Request<'_> {
    /// The results are the rates, the outputs, and both starts.
    pub fn record<'g>(&self, graph: &'g Graph) -> (Vec<ContinuousState>, Vec<Expression<'g>>) {
        let open = self.inputs.iter().chain(self.open_parameters);
        let open: Vec<_> = open
            .map(|variable| (variable.reference, graph.variable()))
            .collect();
        let lookup = |list: &[(u32, Expression<'g>)], reference: u32| {
            let found = list.iter().find(|(own, _)| *own == reference);
            found.map(|&(_, expression)| expression)
        };
        let lift =
            &mut |reference: u32, value: f64| lookup(&open, reference).unwrap_or(value.into());
        let touch = match self.footing {
            Footing::Plane => None,
            Footing::Felt { is_indented } => {
                let numbers =
                    TouchNumbers::<()>::default().map(|row| row.map(|()| graph.variable()));
                Some(Touch::from_numbers(numbers, is_indented))
            }
        };

        let (plain, p) = (self.parameters, self.parameters.map(lift));
        let (fz, next) = (plain.contact.fz_nominal, || graph.variable());
        let (mut states, mut outputs) = (States::new(&next), Vec::new());
        let keep = &mut |reference: u32, value: Expression<'g>| outputs.push((reference, value));
        match self.setup {
            Setup::Contact => {
                let inputs = Inputs {
                    fz,
                    ..Inputs::default()
                }
                .map(lift);
                let (forces, energy) =
                    contact::equations(&plain.contact, &p.contact, &inputs, &mut states);
                forces.map(keep);
                energy.map(keep);
            }
            Setup::Rig => {
                let inputs = RigInputs {
                    fz,
                    ..RigInputs::default()
                }
                .map(lift);
                let place = |p: &WheelParameters<_>| {
                    let rim = inputs.hub_motion(p).unwrap_or_else(WheelInputs::defaults);
                    (rim, Hub::on_plane(p, &rim))
                };
                wheel::equations(
                    plain,
                    &p,
                    &inputs.conditions(),
                    &place,
                    self.is_apart,
                    &mut states,
                )
                .map(keep);
            }
            Setup::Wheel => {
                let inputs = WheelInputs::default().map(lift);
                let place = |p: &WheelParameters<_>| match &touch {
                    Some(touch) => (inputs, touch.hub(p, &inputs, Expression::default())),
                    None => (inputs, Hub::on_plane(p, &inputs)),
                };
                wheel::equations(plain, &p, &inputs, &place, self.is_apart, &mut states).map(keep);
            }
        }
        let asked = self
            .outputs
            .iter()
            .filter_map(|output| lookup(&outputs, output.reference));
        let results = states
            .rates
            .into_iter()
            .chain(asked)
            .chain(states.starts.concat());
        (states.declared, results.collect())
    }

    pub fn equations(&self) -> Equations {
        let graph = Graph::default();
        let (states, results) = self.record(&graph);
        let (running, starts) = results.split_at(states.len() + self.outputs.len());
        Equations {
            states,
            tape: Tape::new(&graph, running),
            starts: Tape::new(&graph, starts),
        }
    }
}
