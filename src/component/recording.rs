//! One interval of the polynomial solver on symbols, for a group of tyres and for generated code.

use super::instance::Model;
use super::wheel::interval::Memory;
use crate::model::hub::Hub;
use crate::model::motion::Motion;
use crate::model::signals::Inputs;
use crate::model::tyre::Tyre;
use crate::model::wheel::{WheelInputs, WheelParameters};
use crate::solver::polynomial::scheme::Scheme;
use crate::solver::polynomial::task::{Nodes, Past};
use crate::symbolic::{Expression, Graph};

/// What an interval leaves.
pub(crate) struct Recording<'g> {
    /// The wheel's memory, if it is one, and then the past. They replace those variables.
    pub kept: Vec<Expression<'g>>,
    #[cfg(feature = "package")]
    pub past: Past<Expression<'g>>,
    /// Those of the wheel, or the forces of the contact.
    pub outputs: Vec<Expression<'g>>,
}

/// Records an interval of this `model` on a plane, in which the `nodes` answer their task. Its new variables are
/// the length in s, the inputs, and [what is kept](Recording::kept). Records count in the order of their `map`.
pub(crate) fn record<'g>(
    graph: &'g Graph,
    (model, plain, scheme): (Model, &WheelParameters, &Scheme),
    nodes: Nodes<Expression<'g>>,
) -> Recording<'g> {
    let (length, p) = (graph.variable(), plain.map(&mut |_, value| Expression::from(value)));
    let (mut kept, mut outputs) = (Vec::new(), Vec::new());
    let past = match model {
        Model::Contact => {
            let inputs = Inputs::default().map(&mut |_, _| graph.variable());
            let mut past = Past::default().map(&mut |_| graph.variable());
            let motion = Motion::new(&p.contact, &inputs);
            past.advance(scheme, &motion, length, nodes);
            past.forces().map(&mut |_, force| outputs.push(force));
            past
        }
        Model::Wheel => {
            let inputs = WheelInputs::default().map(&mut |_, _| graph.variable());
            let mut memory = Memory::<f64>::default().map(plain.has_ring(), &mut |_| graph.variable());
            let mut past = Past::default().map(&mut |_| graph.variable());
            let mut tyre = Tyre::with_numbers(plain, p);
            tyre.take(&inputs, &mut memory.heat);
            let mut hub = Hub::on_plane(tyre.present(), &inputs);
            let patch = hub.patch;
            let shown = memory.interval((tyre.now(), &inputs), (&mut hub, &patch), length, (scheme, &mut past, nodes));
            shown.map(&mut |_, output| outputs.push(output));
            memory.map(plain.has_ring(), &mut |number| kept.push(number));
            past
        }
    };
    past.map(&mut |number| kept.push(number));
    Recording {
        kept,
        #[cfg(feature = "package")]
        past,
        outputs,
    }
}
