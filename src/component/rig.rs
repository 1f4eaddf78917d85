//! A tyre test rig: it holds a wheel on a level road at a speed, a load and slips.

use super::Component;
use super::batch::group::Seat;
use super::wheel::Wheel;
use crate::error::Result;
use crate::model::parameters::InitialState;
use crate::model::rig::RigInputs;
use crate::model::wheel::{WheelInputs, WheelOutputs, WheelParameters};

/// A [`Wheel`] on a level road, at the height that gives the load.
///
/// The world frame of its outputs is the contact frame: x forwards, y to the left and z up. A step takes
/// any length and allocates nothing. A refused call leaves the state as it was.
///
/// ```
/// let mut rig = frbd::Rig::new(&frbd::WheelParameters::default())?;
/// let mut inputs = frbd::RigInputs::default();
/// inputs.speed = 16.0;
/// inputs.slip_angle = 2f64.to_radians();
/// assert!(rig.settle(&inputs)?.fy < -1000.0);
/// # Ok::<(), frbd::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rig {
    pub(super) wheel: Wheel,
    /// The inputs of its wheel while that is in a group.
    seated: WheelInputs,
}

impl Rig {
    /// A rig with an undeformed wheel.
    ///
    /// # Errors
    /// As [`Wheel::new`].
    pub fn new(parameters: &WheelParameters) -> Result<Self> {
        Wheel::new(parameters).map(|wheel| Self {
            wheel,
            seated: WheelInputs::default(),
        })
    }

    /// The wheel on it.
    pub fn wheel(&self) -> &Wheel {
        &self.wheel
    }

    /// The inputs of its wheel for a step, or for a start in an `initial` state.
    fn hub(&mut self, inputs: &RigInputs, initial: Option<InitialState>) -> Result<WheelInputs> {
        inputs.checked_hub_motion(self.wheel.begin(&inputs.conditions(), initial))
    }

    /// As [`Wheel::start`].
    ///
    /// # Errors
    /// As [`Rig::settle`].
    pub fn start(&mut self, inputs: &RigInputs) -> Result<WheelOutputs> {
        let hub = self.hub(inputs, Some(self.wheel.parameters().contact.initial_state))?;
        self.wheel.start(&hub)
    }

    /// Forgets the past and takes the steady state under these inputs, whose outputs it returns.
    ///
    /// # Errors
    /// An input is outside its range, or as [`Wheel::settle`].
    pub fn settle(&mut self, inputs: &RigInputs) -> Result<WheelOutputs> {
        let hub = self.hub(inputs, Some(InitialState::Steady))?;
        self.wheel.settle(&hub)
    }

    /// As [`Wheel::smoothen`].
    #[cfg(feature = "fit")]
    pub(crate) fn smoothen(&mut self) {
        self.wheel.smoothen();
    }

    /// Its wheel's seat in a batch.
    pub(super) fn seat(&mut self, inputs: &RigInputs) -> Option<Seat<'_>> {
        self.seated = self.hub(inputs, None).ok()?;
        self.wheel.seat(&self.seated)
    }

    /// As [`Wheel::trial`].
    pub(super) fn trial(&mut self, inputs: &RigInputs, step: f64) -> Result<WheelOutputs> {
        let hub = self.hub(inputs, None)?;
        self.wheel.trial(&hub, step)
    }

    /// Holds the inputs for `step` seconds and returns the outputs at the end.
    ///
    /// # Errors
    /// An input is outside its range, or the step is negative or not finite.
    pub fn step(&mut self, inputs: &RigInputs, step: f64) -> Result<WheelOutputs> {
        let hub = self.hub(inputs, None)?;
        self.wheel.step(&hub, step)
    }
}
