//! A wheel as one of a [group](crate::component::batch::group).

use super::interval::Memory;
use super::{State, Wheel};
use crate::component::batch::group::{Rider, Seat};
use crate::component::routine::Routine;
use crate::component::stepper::Stepper;
use crate::model::hub::Warning;
use crate::model::wheel::{WheelInputs, WheelParameters};
use crate::simd::cache::prefetch;
use crate::symbolic::lockstep::{Cursor, Registers};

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
        self.may_warn = false;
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
    /// Starts to load what its step needs into the cache.
    #[inline(always)]
    pub fn prefetch(&self) {
        prefetch(self.inputs);
        self.state.prefetch_before(self.pending);
    }

    /// Writes its inputs and its memory from the `cursor` on, and returns whether those inputs suit the routine.
    #[inline(always)]
    pub fn board(&self, interval: usize, mut cursor: Cursor, registers: &mut Registers) -> bool {
        let latest = if interval == 0 {
            self.state
        } else {
            &*self.pending
        };
        self.inputs
            .map(&mut |_, value| cursor.put(registers, value));
        cursor.put(registers, self.state.memory.heat.carcass);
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
        Routine::takes(self.inputs)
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
            && Routine::has_held_for_wheel(outputs)
    }
}
