//! The ring in a saved state.

use super::{Reader, Section, Writer, damaged};
use crate::error::Result;
use crate::model::motion::MAX_LOAD;
use crate::model::ring::state::RingState;
use crate::model::wheel::WheelParameters;
use crate::solver::ring::SteppedRing;

impl Writer {
    /// Writes nothing for a tyre without one.
    pub fn ring(&mut self, p: &WheelParameters, ring: &SteppedRing) {
        if p.has_ring() {
            let numbers = [&ring.state.numbers()[..], &ring.forces, &[ring.spring]];
            self.section(Section::Ring, &numbers.concat());
        }
    }
}

impl Reader<'_> {
    pub fn ring(&mut self, p: &WheelParameters) -> Result<SteppedRing> {
        if !p.has_ring() {
            return Ok(SteppedRing::default());
        }
        let numbers: [f64; 19] =
            (self.section(Section::Ring)?).ok_or_else(|| damaged("lacks its ring"))?;
        let [state @ .., fx, fy, mz, spring] = numbers;
        if spring < 0.0 || numbers.iter().any(|number| number.abs() > MAX_LOAD) {
            return Err(damaged("holds an impossible ring"));
        }
        Ok(SteppedRing {
            state: RingState::from_numbers(state),
            forces: [fx, fy, mz],
            spring,
        })
    }
}
