//! A wheel as one of a [group](crate::component::batch::group).

use super::{State, Wheel};
use crate::component::batch::group::{Rider, Seat};
use crate::component::stepper::Stepper;
use crate::model::hub::Warning;
use crate::model::wheel::{WheelInputs, WheelParameters};

/// Beyond this camber, in rad, a wheel may have to warn that it lies flat.
const STEEP: f64 = 1.5;
/// In N. A group leaves out the limits that keep absurd numbers from overflowing.
const MODERATE_LOAD: f64 = 1e9;

pub(crate) struct WheelSeat<'a> {
    inputs: &'a WheelInputs,
    has_ring: bool,
    state: &'a State,
    pending: &'a mut State,
}

impl Wheel {
    /// One on a road steps alone.
    #[inline]
    pub(super) fn take_seat<'a>(&'a mut self, inputs: &'a WheelInputs) -> Option<Seat<'a>> {
        let Stepper::Polynomial(tread, design) = &mut self.tread else {
            return None;
        };
        let mut is_ordinary = self.state.started && self.ground.is_none() && self.state.memory.hold.lagged.is_some();
        self.tyre.ignored(inputs, |warning| is_ordinary &= self.state.warned[warning as usize]);
        let (state, pending) = (&self.state, &mut self.pending);
        let rider = Rider::Wheel(WheelSeat { inputs, has_ring: design.parameters.has_ring(), state, pending });
        is_ordinary.then_some(Seat { design, tread, rider })
    }
}

impl WheelSeat<'_> {
    /// Hands its inputs and its memory to `put`, and returns whether those inputs are valid.
    #[inline(always)]
    pub fn board(&mut self, interval: usize, put: &mut impl FnMut(f64)) -> bool {
        let latest = if interval == 0 { self.state } else { &*self.pending };
        self.inputs.map(&mut |_, value| put(value));
        latest.memory.map(self.has_ring, put);
        self.inputs.check_on_plane().is_ok()
    }

    #[inline(always)]
    pub fn remember(&mut self, take: &mut impl FnMut() -> f64) {
        let Self { state, pending, .. } = self;
        (pending.started, pending.warned) = (true, state.warned);
        pending.memory = state.memory.map(self.has_ring, &mut |_| take());
    }

    /// Takes the outputs after this `interval`. Returns whether they are sound, and call for no new warning.
    #[inline(always)]
    pub fn show(&mut self, p: &WheelParameters, interval: usize, take: &mut impl FnMut() -> f64) -> bool {
        let (outputs, earlier) = (&mut self.pending.outputs, interval as f64);
        let lost = if interval == 0 { 0.0 } else { outputs.friction_power * earlier };
        *outputs = outputs.map(&mut |_, _| take());
        outputs.friction_power = (outputs.friction_power + lost) / (earlier + 1.0);

        let warning = Warning::of_depth(p, outputs.deflection, p.rim_radius - outputs.loaded_radius);
        warning.is_none_or(|warning| self.state.warned[warning as usize])
            && outputs.loaded_radius > 0.1 * p.radius
            && outputs.fz < MODERATE_LOAD
            && outputs.camber.abs() < STEEP
            && (outputs.force.iter().chain(&outputs.torque)).sum::<f64>().is_finite()
    }
}
