//! A wheel as one of a [group](crate::component::batch::group).

use super::interval::Memory;
use super::{State, Wheel};
use crate::component::batch::group::{Rider, Seat};
use crate::component::stepper::Stepper;
use crate::model::hub::Warning;
use crate::model::wheel::{WheelInputs, WheelParameters};
use crate::symbolic::lockstep::{Cursor, Registers};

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
        let mut is_ordinary = self.state.started && self.ground.is_none();
        self.tyre.ignored(inputs, |warning| {
            is_ordinary &= self.state.warned[warning as usize]
        });
        let (state, pending) = (&*self.state, &mut *self.pending);
        let rider = Rider::Wheel(WheelSeat {
            inputs,
            has_ring: design.parameters.has_ring(),
            state,
            pending,
        });
        is_ordinary.then_some(Seat {
            design,
            tread,
            rider,
        })
    }
}

impl WheelSeat<'_> {
    /// Writes its inputs and its memory from the `cursor` on, and returns whether those inputs are valid.
    #[inline(always)]
    pub fn board(&self, interval: usize, mut cursor: Cursor, registers: &mut Registers) -> bool {
        let latest = if interval == 0 {
            self.state
        } else {
            &*self.pending
        };
        self.inputs
            .map(&mut |_, value| cursor.put(registers, value));
        latest
            .memory
            .map_into(&mut Memory::default(), &mut |value| {
                cursor.put(registers, value)
            });
        if self.has_ring {
            latest
                .memory
                .ring
                .map(&mut move |value| cursor.put(registers, value));
        }
        self.inputs.check_on_plane().is_ok()
    }

    /// Takes its outputs and its memory after this `interval`. Returns whether they are sound, and call for no new warning.
    #[inline(always)]
    pub fn alight(
        &mut self,
        p: &WheelParameters,
        interval: usize,
        mut cursor: Cursor,
        registers: &Registers,
    ) -> bool {
        let (
            State {
                outputs,
                memory,
                started,
                warned,
                ..
            },
            earlier,
        ) = (&mut *self.pending, interval as f64);
        (*started, *warned) = (true, self.state.warned);
        let lost = if interval == 0 {
            0.0
        } else {
            outputs.friction_power * earlier
        };
        *outputs = outputs.map(&mut |_, _| cursor.take(registers));
        outputs.friction_power = (outputs.friction_power + lost) / (earlier + 1.0);
        self.state
            .memory
            .map_into(memory, &mut |_| cursor.take(registers));
        if self.has_ring {
            memory.ring = memory.ring.map(&mut move |_| cursor.take(registers));
        }

        let warning =
            Warning::of_depth(p, outputs.deflection, p.rim_radius - outputs.loaded_radius);
        warning.is_none_or(|warning| self.state.warned[warning as usize])
            && outputs.loaded_radius > 0.1 * p.radius
            && outputs.fz < MODERATE_LOAD
            && outputs.camber.abs() < STEEP
            && (outputs.force.iter().chain(&outputs.torque))
                .sum::<f64>()
                .is_finite()
    }
}
