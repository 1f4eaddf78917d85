//! What a model description must say of the equations before they run.

use super::equations::{Footing, Request};
use super::road::POSE;
use crate::component::bench::Setup;
use crate::error::Result;
use crate::model::wheel::WheelParameters;
use crate::solver::nodes::contact::check;
use crate::solver::nodes::states::ContinuousState;

/// The value references of the first state and of its rate. The others follow them.
pub(crate) const FIRST_STATE: u32 = 10_000;
pub(crate) const FIRST_RATE: u32 = 20_000;

pub(crate) struct Structure {
    pub states: Vec<ContinuousState>,
    /// For each rate and then each output, the states and then the inputs that it depends on, on a plane or on any road.
    pub dependencies: Vec<Vec<usize>>,
}

impl Structure {
    /// Of a component with valid `parameters`, and with all its inputs and outputs.
    pub fn new(setup: Setup, parameters: &WheelParameters) -> Result<Self> {
        check(&parameters.contact)?;
        let (inputs, outputs) = (setup.inputs(), setup.outputs());
        let on_roads = [false, true].map(|is_indented| Footing::Felt { is_indented });
        let on_roads = on_roads.into_iter().filter(|_| setup == Setup::Wheel);
        let mut whole = Self {
            states: Vec::new(),
            dependencies: Vec::new(),
        };
        for footing in on_roads.chain([Footing::Plane]) {
            let request = Request {
                setup,
                footing,
                is_apart: false,
                parameters,
                open_parameters: &[],
                inputs: &inputs,
                outputs: &outputs,
            };
            let equations = request.equations();
            let count = equations.states.len();
            let first_state = equations.tape.variables - count;
            let knowns = |slot: usize| match slot {
                _ if slot < inputs.len() => count + slot..count + slot + 1,
                _ if slot < first_state => count..count + POSE,
                _ => slot - first_state..slot - first_state + 1,
            };
            whole.dependencies.resize(count + outputs.len(), Vec::new());
            for (all, slots) in whole
                .dependencies
                .iter_mut()
                .zip(equations.tape.dependencies())
            {
                all.extend(slots.into_iter().flat_map(knowns));
                all.sort_unstable();
                all.dedup();
            }
            whole.states = equations.states;
        }
        Ok(whole)
    }

    /// Whether all that it says also holds for the `other`.
    #[cfg(feature = "fmu")]
    pub fn covers(&self, other: &Self) -> bool {
        let has_all = |(own, other): (&Vec<usize>, &Vec<usize>)| {
            other.iter().all(|known| own.binary_search(known).is_ok())
        };
        let [own_names, other_names] =
            [self, other].map(|both| both.states.iter().map(|state| &state.name));
        own_names.eq(other_names)
            && self
                .dependencies
                .iter()
                .zip(&other.dependencies)
                .all(has_all)
    }
}
