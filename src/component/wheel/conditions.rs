//! The pressure and the temperatures under which a wheel begins a step.

use super::{State, Wheel};
use crate::model::heat::Heat;
use crate::model::parameters::InitialState;
use crate::model::tyre::Tyre;
use crate::model::wheel::{WheelInputs, WheelParameters};

impl State {
    /// Gives itself and its `tyre` the pressure and the temperatures of these `inputs`.
    #[inline(always)]
    pub(super) fn take(&mut self, tyre: &mut Tyre, inputs: &WheelInputs) {
        tyre.take(inputs, &mut self.memory.heat);
        tyre.ignored(inputs, |warning| self.warned[warning as usize] = true);
    }
}

impl Wheel {
    /// The parameters at the pressure of the last step or trial.
    pub(in crate::component) fn present_parameters(&self) -> &WheelParameters {
        self.tyre.present()
    }

    /// Begins a step under the pressure and the temperatures of these `inputs`, or a start in an `initial` state.
    /// Returns the parameters that hold then.
    #[inline]
    pub(in crate::component) fn begin(
        &mut self,
        inputs: &WheelInputs,
        initial: Option<InitialState>,
    ) -> &WheelParameters {
        (*self.pending, self.may_warn) = (*self.state, true);
        let p = &self.tyre.nominal;
        if let Some(initial) = initial.or((!self.state.started).then_some(p.contact.initial_state))
        {
            self.pending.memory.heat = Heat::initial(p, inputs, initial);
        }
        self.pending.take(&mut self.tyre, inputs);
        self.tyre.present()
    }
}
