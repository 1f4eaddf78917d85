//! The stateful parts: the contact, the wheel, and the life cycle that both have behind a handle.

// Parts of the life cycle serve only the C library, or only the FMUs.
#![cfg_attr(not(all(feature = "c", feature = "fmu")), allow(dead_code))]

pub(crate) mod batch;
pub(crate) mod bench;
pub(crate) mod contact;
pub(crate) mod continuous;
pub(crate) mod design;
mod extrapolation;
mod ground;
pub(crate) mod instance;
mod intervals;
#[cfg(feature = "fit")]
pub(crate) mod measures;
pub(crate) mod recording;
pub(crate) mod rig;
mod routine;
mod stepper;
pub(crate) mod wheel;

use std::cell::OnceCell;

use crate::error::{Error, Result};
use crate::files::road::Road;
use crate::files::saved::Content;
use crate::model::algebra::Wrench;
use crate::model::hub::Warning;
use crate::model::parameters::Parameters;
use crate::model::signals::{Energy, PatchSample};
use crate::model::variable::{Record, Variable};
use crate::model::words::Shown;

/// What the contact and the wheel have in common. Methods are those of the same name on either.
pub(crate) trait Component: Send + Sized + 'static {
    type Parameters: Record + Send;
    type Inputs: Record + PartialEq + Send + Sync;
    type Outputs;
    /// The mark of a saved [`instance::Instance`] of it.
    const CONTENT: Content;

    /// The contact has no road.
    fn on_road(parameters: &Self::Parameters, road: Option<&Road>) -> Result<Self>;
    fn parameters(&self) -> &Self::Parameters;
    fn start(&mut self, inputs: &Self::Inputs) -> Result<Self::Outputs>;
    fn settle(&mut self, inputs: &Self::Inputs) -> Result<Self::Outputs>;
    fn trial(&mut self, inputs: &Self::Inputs, step: f64) -> Result<Self::Outputs>;
    fn step_linear(
        &mut self,
        start: &Self::Inputs,
        end: &Self::Inputs,
        step: f64,
    ) -> Result<Self::Outputs>;
    fn patch(&self) -> Vec<PatchSample>;
    fn save(&self) -> Vec<u8>;
    fn restore_on_road(bytes: &[u8], road: Option<&Road>) -> Result<Self>;

    /// As in [`batch::Member`].
    fn prefetch(&self);
    fn seat<'a>(&'a mut self, inputs: &'a Self::Inputs) -> Option<batch::group::Seat<'a>>;
    /// A trial that does not return its outputs.
    fn attempt(&mut self, inputs: &Self::Inputs, step: f64) -> Result<()> {
        self.trial(inputs, step).map(drop)
    }
    /// Takes over the state of a trial with a positive step that has just succeeded.
    fn commit(&mut self);
    fn outputs() -> impl Iterator<Item = &'static Variable>;
    fn output_variable(reference: u32) -> Option<&'static Variable>;
    /// An output by its reference. `energy` remembers the energies until the state changes.
    fn output(&self, reference: u32, energy: &OnceCell<Energy>) -> Option<f64>;
    fn contact_parameters(parameters: &mut Self::Parameters) -> &mut Parameters;
    /// The force and the torque among the outputs.
    fn wrench(outputs: &Self::Outputs) -> Wrench;

    fn take_warning(&mut self) -> Option<Warning> {
        None
    }

    fn wrench_derivative(&mut self, _: &Self::Inputs, _: f64) -> Result<[[f64; 6]; 6]> {
        Err(Error::invalid(
            "only the wheel has a derivative of its wrench",
        ))
    }
}

/// The methods of [`Component`] that a type has itself.
macro_rules! delegate {
    () => {
        fn parameters(&self) -> &Self::Parameters {
            self.parameters()
        }
        fn start(&mut self, inputs: &Self::Inputs) -> Result<Self::Outputs> {
            self.start(inputs)
        }
        fn settle(&mut self, inputs: &Self::Inputs) -> Result<Self::Outputs> {
            self.settle(inputs)
        }
        fn trial(&mut self, inputs: &Self::Inputs, step: f64) -> Result<Self::Outputs> {
            self.trial(inputs, step)
        }
        fn step_linear(
            &mut self,
            start: &Self::Inputs,
            end: &Self::Inputs,
            step: f64,
        ) -> Result<Self::Outputs> {
            self.step_linear(start, end, step)
        }
        fn patch(&self) -> Vec<PatchSample> {
            self.patch()
        }
        fn save(&self) -> Vec<u8> {
            self.save()
        }
    };
}
use delegate;

/// Refuses a step that is negative or not finite.
pub(crate) fn check_step(step: f64) -> Result<()> {
    if step >= 0.0 && step.is_finite() {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "step = {} is not allowed: it must be finite and at least 0 s",
        Shown(step)
    )))
}

/// The values a `share` of the way from `start` to `end`.
fn between<T: Record>(start: &T, end: &T, share: f64) -> T {
    let mut mixed = *start;
    for ((variable, from), (_, to)) in start.entries().zip(end.entries()) {
        if variable.floor > 0.0 && from.min(to) == 0.0 {
            // Zero is no temperature or pressure, but leaves them to the tyre. So there is nothing between.
            mixed.write(variable.reference, to);
        } else if from != to {
            mixed.write(
                variable.reference,
                (from * (1.0 - share) + to * share).clamp(f64::MIN, f64::MAX),
            );
        }
    }
    mixed
}
