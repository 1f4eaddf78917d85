//! Derivatives at the point that was evaluated last.
//!
//! The *knowns* are the states and then the inputs. The *unknowns* are the rates and then the outputs.

use super::Continuous;
use super::road::{NUMBERS, POSE};
use crate::error::Result;
use crate::model::variable::Record;
use crate::model::wheel::WheelInputs;

/// dx/dt ≈ A Δx + B Δu and Δy ≈ C Δx + D Δu about one point. Each matrix is a list of its rows, in SI units.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Linearisation {
    /// The rates by the states.
    pub a: Vec<Vec<f64>>,
    /// The rates by the inputs.
    pub b: Vec<Vec<f64>>,
    /// The outputs by the states.
    pub c: Vec<Vec<f64>>,
    /// The outputs by the inputs.
    pub d: Vec<Vec<f64>>,
}

impl Continuous {
    /// The derivatives at these `states` and `inputs`. They are exact, except that a road's shape is differenced.
    ///
    /// # Errors
    /// As [`Continuous::rates`].
    pub fn linearise(&mut self, states: &[f64], inputs: &[f64]) -> Result<Linearisation> {
        self.evaluate(states, inputs)?;
        let count = states.len();
        let [rows, columns] =
            [self.outputs.len(), inputs.len()].map(|more| Vec::from_iter(0..count + more));
        let mut a = self.jacobian(&rows, &columns)?;
        let mut b: Vec<_> = a.iter_mut().map(|row| row.split_off(count)).collect();
        let (c, d) = (a.split_off(count), b.split_off(count));
        Ok(Linearisation { a, b, c, d })
    }

    /// A row for each of these `unknowns`, with its derivatives by these `knowns`.
    pub(crate) fn jacobian(
        &mut self,
        unknowns: &[usize],
        knowns: &[usize],
    ) -> Result<Vec<Vec<f64>>> {
        let mut rows = vec![Vec::new(); unknowns.len()];
        for &known in knowns {
            let column = self.change(&[(known, 1.0)])?;
            rows.iter_mut()
                .zip(unknowns)
                .for_each(|(row, &unknown)| row.push(column[unknown]));
        }
        Ok(rows)
    }

    /// The slot of a known on the tape.
    fn slot(&self, known: usize) -> usize {
        let count = self.states().len();
        known
            .checked_sub(count)
            .unwrap_or(self.form().tape.variables - count + known)
    }

    /// The part of the pose that a known is, if it is one and there is a road.
    fn pose_part(&self, known: usize) -> Option<usize> {
        self.road.as_ref()?;
        let input = self.inputs[known.checked_sub(self.states().len())?];
        WheelInputs::variables()
            .take(POSE)
            .position(|part| part.reference == input.reference)
    }

    fn prepare_slopes(&mut self) {
        if !self.has_slopes {
            self.slopes.update(&self.forms[self.form].tape, &self.slots);
            (self.has_slopes, self.road_slopes) = (true, None);
        }
        self.changes.fill(0.0);
    }

    /// The derivatives of what is felt of the road by one `part` of the pose.
    fn road_slopes(&mut self, part: usize) -> Result<[f64; NUMBERS]> {
        if let (None, Some(road)) = (&self.road_slopes, &mut self.road) {
            self.road_slopes = Some(road.slopes(&self.tyre.nominal, &self.wheel_inputs)?);
        }
        Ok(self.road_slopes.unwrap_or_default()[part])
    }

    /// The change of each unknown, for these changes of some knowns.
    pub(crate) fn change(&mut self, seeds: &[(usize, f64)]) -> Result<&[f64]> {
        self.prepare_slopes();
        for &(known, seed) in seeds {
            let slot = self.slot(known);
            self.changes[slot] += seed;
            if let Some(part) = self.pose_part(known).filter(|_| seed != 0.0) {
                for (index, slope) in self.road_slopes(part)?.into_iter().enumerate() {
                    self.changes[self.inputs.len() + index] += seed * slope;
                }
            }
        }
        let tape = &self.forms[self.form].tape;
        self.slopes.forwards(tape, &mut self.changes);
        self.answer.clear();
        self.answer
            .extend(tape.results.iter().map(|&slot| self.changes[slot]));
        Ok(&self.answer)
    }

    /// The derivatives by some `knowns` of a sum of unknowns with these `weights`.
    #[cfg(feature = "fmu")]
    pub(crate) fn gradient(
        &mut self,
        weights: &[(usize, f64)],
        knowns: &[usize],
    ) -> Result<Vec<f64>> {
        self.prepare_slopes();
        let tape = &self.forms[self.form].tape;
        for &(unknown, weight) in weights {
            self.changes[tape.results[unknown]] += weight;
        }
        self.slopes.backwards(tape, &mut self.changes);
        let by = |&known: &usize| {
            let slopes = self
                .pose_part(known)
                .map(|part| self.road_slopes(part))
                .transpose()?;
            let through_road = slopes
                .iter()
                .flatten()
                .zip(&self.changes[self.inputs.len()..]);
            Ok(
                through_road.fold(self.changes[self.slot(known)], |sum, (slope, weight)| {
                    sum + slope * weight
                }),
            )
        };
        knowns.iter().map(by).collect()
    }
}
