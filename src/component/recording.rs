//! One interval of the polynomial solver on symbols, for a group of tyres and for generated code.

use super::ground::{Touch, TouchNumbers};
use super::instance::Model;
use super::wheel::interval::Memory;
use crate::model::heat::Heat;
use crate::model::hub::Hub;
use crate::model::motion::Motion;
use crate::model::signals::Inputs;
use crate::model::tyre::Tyre;
use crate::model::wheel::{WheelInputs, WheelOutputs, WheelParameters};
use crate::solver::polynomial::scheme::Scheme;
use crate::solver::polynomial::task::{Nodes, Past};
use crate::symbolic::{Expression, Graph};

/// What an interval leaves.
pub(crate) struct Recording<'g> {
    pub past: Past<Expression<'g>>,
    /// Those of the wheel, or the forces of the contact.
    pub outputs: Vec<Expression<'g>>,
    /// The wheel's memory, if it is one.
    pub memory: Vec<Expression<'g>>,
}

impl<'g> Recording<'g> {
    /// Records an interval of this `model`, in which the `nodes` answer their task. Its new variables are the length in s,
    /// the past and the inputs. A wheel's go on with the temperature that its gas had when the step began, and with its memory.
    /// If it `is_indented`, the numbers of its [`Touch`] follow, and else it is on a plane. Records count in the order of their `map`.
    pub fn new(
        graph: &'g Graph,
        (model, plain, scheme): (Model, &WheelParameters, &Scheme),
        is_indented: bool,
        nodes: Nodes<Expression<'g>>,
    ) -> Self {
        let (length, p) = (
            graph.variable(),
            plain.map(&mut |_, value| Expression::from(value)),
        );
        let mut past = Past::default().map(&mut |_| graph.variable());
        if model == Model::Contact {
            let inputs = Inputs::default().map(&mut |_, _| graph.variable());
            past.advance(scheme, &Motion::new(&p.contact, &inputs), length, nodes);
            return Self::of_contact(past);
        }
        let inputs = WheelInputs::default().map(&mut |_, _| graph.variable());
        let gas = graph.variable();
        let mut memory = Memory::<f64>::default().map(plain.has_ring(), &mut |_| graph.variable());
        let mut tyre = Tyre::with_numbers(plain, p.into());
        tyre.take(
            &inputs,
            &mut Heat {
                carcass: gas,
                ..memory.heat
            },
        );
        memory.heat = memory.heat.held(&p, &inputs);
        let mut hub = if is_indented {
            let numbers = TouchNumbers::<()>::default().map(|row| row.map(|()| graph.variable()));
            Touch::from_numbers(numbers, true).hub(tyre.present(), &inputs, Expression::default())
        } else {
            Hub::on_plane(tyre.present(), &inputs)
        };
        let patch = hub.patch;
        let shown = memory.interval(
            (tyre.now(), &inputs),
            (&mut hub, &patch),
            length,
            (scheme, &mut past, nodes),
        );
        Self::of_wheel(plain, past, &shown, &memory)
    }

    fn of_contact(past: Past<Expression<'g>>) -> Self {
        let mut outputs = Vec::new();
        past.forces().map(&mut |_, force| outputs.push(force));
        Self {
            past,
            outputs,
            memory: Vec::new(),
        }
    }

    fn of_wheel(
        p: &WheelParameters,
        past: Past<Expression<'g>>,
        shown: &WheelOutputs<Expression<'g>>,
        kept: &Memory<Expression<'g>>,
    ) -> Self {
        let (mut outputs, mut memory) = (Vec::new(), Vec::new());
        shown.map(&mut |_, output| outputs.push(output));
        kept.map(p.has_ring(), &mut |number| memory.push(number));
        Self {
            past,
            outputs,
            memory,
        }
    }

    /// The past, the outputs and the memory, in a row.
    pub fn results(&self) -> Vec<Expression<'g>> {
        let mut results = Vec::new();
        self.past.map(&mut |number| results.push(number));
        [&results[..], &self.outputs, &self.memory].concat()
    }
}

#[cfg(feature = "package")]
impl<'g> Recording<'g> {
    /// Records an undeformed start. Its new variables are the inputs, and then one that is positive if the temperatures are those of a steady start.
    pub fn of_start(graph: &'g Graph, model: Model, plain: &WheelParameters) -> Self {
        use crate::InitialState::{Steady, Undeformed};
        use crate::model::number::Arithmetic;

        let (mut past, none) = (
            Past::default().map(&mut Expression::from),
            crate::Forces::defaults(),
        );
        if model == Model::Contact {
            Inputs::default().map(&mut |_, _| graph.variable());
            graph.variable();
            return Self::of_contact(past);
        }
        let (inputs, is_steady) = (
            WheelInputs::default().map(&mut |_, _| graph.variable()),
            graph.variable(),
        );
        let mut tyre = Tyre::with_numbers(plain, plain.map(&mut |_, value| value.into()).into());
        let [cold, warm] =
            [Undeformed, Steady].map(|initial| Heat::initial(&tyre.nominal, &inputs, initial));
        let mut memory = Memory {
            heat: cold.map(&mut |cold| is_steady.if_positive(warm.bulk, cold)),
            ..Memory::default()
        };
        tyre.take(&inputs, &mut memory.heat);
        let mut hub = Hub::on_plane(tyre.present(), &inputs);
        let motion = tyre.motion(&hub, &hub.patch, &memory.heat);
        let (ending, mount) = memory.rest(
            (tyre.now(), &inputs),
            (&mut hub, &motion),
            none,
            Expression::default(),
        );
        past.load_carcass(tyre.present(), mount.as_ref());

        let shown = memory.outputs(
            (tyre.present(), &inputs),
            (&hub, &ending),
            Expression::default(),
        );
        Self::of_wheel(plain, past, &shown, &memory)
    }
}
