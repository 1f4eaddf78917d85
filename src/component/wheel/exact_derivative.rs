//! The derivative of the wrench with the polynomial solver: its [`Routine`] and its nodes run on numbers that carry their derivatives.

use std::ops::Range;

use super::Wheel;
use super::interval::Memory;
use crate::component::design::IS_LIBRARY;
use crate::component::ground::Touch;
use crate::component::intervals::Intervals;
use crate::component::routine::Routine;
use crate::component::stepper::Stepper;
use crate::model::parameters::Solver;
use crate::model::wheel::{WheelInputs, WheelOutputs};
use crate::solver::polynomial::task::Past;
use crate::symbolic::dual::Dual;
use crate::symbolic::lockstep::{FIRST_RESULT, Tangents};

/// The steps that a routine takes without its limits, in s.
const MODERATE_STEPS: Range<f64> = 1e-20..1e12;

/// Fills the registers of the variables, one after the other.
struct Variables<'a> {
    registers: &'a mut Tangents,
    next: u8,
    result: Option<u8>,
}

impl Variables<'_> {
    /// Returns the register of the `value`.
    #[inline(always)]
    fn put(&mut self, value: Dual<f64>) -> u8 {
        self.registers.set(self.next, value);
        self.next = self.next.wrapping_add(1);
        self.next.wrapping_sub(1)
    }

    /// Puts this `value` in the first interval, and else the next result of the interval before.
    #[inline(always)]
    fn carry(&mut self, value: f64) {
        self.put(
            self.result
                .map_or(Dual::constant(value), |result| self.registers.get(result)),
        );
        self.skip(1);
    }

    #[inline(always)]
    fn skip(&mut self, results: u8) {
        self.result = self.result.map(|result| result.wrapping_add(results));
    }
}

impl Wheel {
    /// For a step that has [begun](Wheel::begin), with this `touch` of a road. There is none unless it has nodes and has started,
    /// and its numbers are valid and moderate.
    pub(super) fn exact_derivative(
        &mut self,
        touch: Option<&Touch>,
        inputs: &WheelInputs,
        step: f64,
    ) -> Option<[[f64; 6]; 6]> {
        let (Stepper::Polynomial(tread, design), true) =
            (&mut self.tread, IS_LIBRARY && self.state.started)
        else {
            return None;
        };
        let indented = touch.filter(|touch| touch.indentation.is_some());
        let on_plane = touch.map_or(*inputs, |touch| touch.on_plane(inputs));
        if !Routine::takes(&on_plane) || !MODERATE_STEPS.contains(&step) {
            return None;
        }
        let (routine, given) = match indented {
            Some(_) => (design.indented()?, *inputs),
            None => (design.routine.as_ref()?, on_plane),
        };

        tread.begin();
        let (past, instructions, memory) =
            (*tread.past(), tread.instructions, &self.pending.memory);
        let (intervals, mut nodes) = (
            Intervals::new(Solver::Polynomial, step, false),
            tread.derivatives(),
        );
        let registers = &mut { Tangents::ZERO };
        for index in 0..intervals.count {
            let mut variables = Variables {
                registers,
                next: 0,
                result: (index > 0).then_some(FIRST_RESULT),
            };
            variables.put(Dual::constant(intervals.length(index)));
            past.map(&mut |value| variables.carry(value));
            let places = given.map(&mut |_, value| variables.put(Dual::constant(value)));
            variables.put(Dual::constant(memory.heat.carcass));
            WheelOutputs::default().map(&mut |_, _| variables.skip(1));
            memory.map_into(&mut Memory::default(), &mut |value| variables.carry(value));
            if design.parameters.has_ring() {
                memory.ring.map(&mut |value| variables.carry(value));
            }
            if let Some(touch) = indented {
                for &number in touch.numbers(0.0).as_flattened() {
                    variables.put(Dual::constant(number));
                }
            }
            for (direction, &place) in [places.velocity, places.angular_velocity]
                .as_flattened()
                .iter()
                .enumerate()
            {
                let mut seeded = registers.get(place);
                seeded.0[1 + direction] = 1.0;
                registers.set(place, seeded);
            }

            routine.lockstep.differentiate(instructions, 0, registers);
            let task = routine.task.map(
                #[inline(always)]
                |register| registers.get(register),
            );
            let answer = nodes.step(&task, index + 1 < intervals.count);
            for (part, register) in answer.parts().into_iter().zip(routine.answer.parts()) {
                registers.set(register, part);
            }
            routine.lockstep.differentiate(instructions, 1, registers);
        }

        let mut results = FIRST_RESULT..=u8::MAX;
        let (mut next, value) = (
            || results.next().unwrap_or_default(),
            |register: u8| registers.values[usize::from(register)],
        );
        let past = Past::default().map(&mut |_| value(next()));
        let outputs = WheelOutputs::default().map(&mut |_, _| next());
        let slopes: [[f64; 6]; 6] = std::array::from_fn(|row| {
            let Dual([_, slopes @ ..]) =
                registers.get([outputs.force, outputs.torque][row / 3][row % 3]);
            slopes
        });
        let has_held = Routine::has_held(&past)
            && Routine::has_held_for_wheel(&outputs.map(&mut |_, register| value(register)));
        (has_held && slopes.as_flattened().iter().sum::<f64>().is_finite()).then_some(slopes)
    }
}
