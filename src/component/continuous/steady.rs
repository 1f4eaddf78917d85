//! The steady state, by steps of backward Euler that grow until they are Newton's (Deuflhard, Newton Methods for
//! Nonlinear Problems, 2004, Section 6.4). So it finds the state that a run would reach.

use nalgebra::{DMatrix, DVector};

use super::Continuous;
use crate::error::{Error, ErrorKind, Result};

/// The first step, in s.
const FIRST_STEP: f64 = 1e-4;
/// The largest move of a state in a step, over its nominal value, and the most steps. A long move is quick, but can
/// leap over the limit of friction and get lost there. So a second search is cautious.
const SEARCHES: [(f64, usize); 2] = [(f64::INFINITY, 400), (1.0, 2000)];
/// It has settled when no state moves by more than this share of its nominal value in a second,
/// or where rounding hides that, in a whole step of at least [`LONG_STEP`] seconds.
const TOLERANCE: f64 = 1e-10;
const LONG_STEP: f64 = 1e3;

impl Continuous {
    /// Moves those `states` that settle to where their rates vanish under these `inputs`.
    pub(super) fn settle(&mut self, states: &mut [f64], inputs: &[f64]) -> Result<()> {
        let start = states.to_vec();
        for limits in SEARCHES {
            states.copy_from_slice(&start);
            if self.search(states, inputs, limits)? {
                return Ok(());
            }
        }
        Err(Error::new(
            ErrorKind::NoSolution,
            "no steady state was reached under these inputs",
        ))
    }

    /// One of the [`SEARCHES`]. Returns whether it has found that state.
    fn search(
        &mut self,
        states: &mut [f64],
        inputs: &[f64],
        (reach, attempts): (f64, usize),
    ) -> Result<bool> {
        let declared = self
            .states()
            .iter()
            .enumerate()
            .filter(|(_, state)| state.settles);
        let free: Vec<_> = declared
            .map(|(place, state)| (place, state.nominal))
            .collect();
        let scaled = |rates: &[f64]| {
            DVector::from_iterator(
                free.len(),
                free.iter().map(|&(place, size)| rates[place] / size),
            )
        };

        let (mut step, mut jacobian) = (FIRST_STEP, None);
        let mut rates = scaled(self.rates(states, inputs)?);
        for _ in 0..attempts {
            if rates.amax() < TOLERANCE {
                return Ok(true);
            }
            if jacobian.is_none() {
                let mut columns = Vec::new();
                for &(place, size) in &free {
                    columns.push(scaled(self.change(&[(place, size)])?));
                }
                jacobian = Some(DMatrix::from_columns(&columns));
            }
            let inertia = DMatrix::from_diagonal_element(free.len(), free.len(), step.recip());
            let system = jacobian
                .iter()
                .fold(inertia, |system, part| system - part)
                .lu();
            let Some(change) = system.solve(&rates) else {
                step /= 4.0;
                continue;
            };
            if step >= LONG_STEP && change.amax() < TOLERANCE {
                return Ok(true);
            }

            // The step stands if a second iteration would move it much less than the first.
            let mut moved = states.to_vec();
            for (&(place, size), change) in free.iter().zip(&change) {
                moved[place] += change * size;
            }
            let next = self.rates(&moved, inputs).map(scaled).ok();
            let correction = next
                .as_ref()
                .and_then(|next| system.solve(&(next - &change / step)));
            let contraction = correction.map_or(f64::INFINITY, |more| {
                more.amax() / change.amax().max(TOLERANCE)
            });
            match next {
                Some(next) if contraction < 0.5 && change.amax() < reach => {
                    states.copy_from_slice(&moved);
                    (rates, jacobian) = (next, None);
                    step *= if contraction < 0.1 { 10.0 } else { 2.0 };
                }
                _ => step /= 4.0,
            }
        }
        Ok(false)
    }
}
