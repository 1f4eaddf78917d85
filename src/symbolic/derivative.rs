//! Exact derivatives of a tape, by the chain rule.

use super::tape::Tape;

/// The derivative of each step by its operands, at one point.
#[derive(Clone, Debug, Default)]
pub(crate) struct Slopes(Vec<[f64; 3]>);

impl Slopes {
    /// Takes those at the point at which the `tape` has filled these `slots`.
    pub fn update(&mut self, tape: &Tape, slots: &[f64]) {
        let results = &slots[tape.first_step()..];
        self.0.clear();
        self.0
            .extend(tape.steps.iter().zip(results).map(|(step, &result)| {
                let [a, b, c] = step.slots;
                let operands = [slots[a as usize], slots[b as usize], slots[c as usize]];
                step.operation.slopes(operands, result)
            }));
    }

    /// Fills the `changes` of all slots from those of the variables. Those of the constants are zero.
    pub fn forwards(&self, tape: &Tape, changes: &mut [f64]) {
        let first = tape.first_step();
        for (index, (step, slopes)) in tape.steps.iter().zip(&self.0).enumerate() {
            let part = |operand: usize| slopes[operand] * changes[step.slots[operand] as usize];
            changes[first + index] = part(0) + part(1) + part(2);
        }
    }

    /// Passes the `weights` of the slots back, until those of the variables are the gradient of their weighted sum.
    #[cfg(feature = "fmu")]
    pub fn backwards(&self, tape: &Tape, weights: &mut [f64]) {
        for (index, (step, slopes)) in tape.steps.iter().zip(&self.0).enumerate().rev() {
            let weight = weights[tape.first_step() + index];
            for (slot, slope) in step.operands().zip(slopes) {
                weights[slot] += weight * slope;
            }
        }
    }
}
