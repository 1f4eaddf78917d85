//! The ring in a saved state.

use super::{Reader, Section, Writer, damaged};
use crate::error::Result;
use crate::model::ring::state::RingState;
use crate::model::wheel::WheelParameters;
use crate::solver::ring::SteppedRing;

/// No step leaves a larger number in the ring.
const LARGEST: f64 = 1e30;

impl Writer {
    /// Writes nothing for a tyre without one.
    pub fn ring(&mut self, p: &WheelParameters, ring: &SteppedRing) {
        if p.has_ring() {
            let numbers = [
                &ring.state.numbers()[..],
                &ring.forces,
                &[ring.spring],
                ring.road.as_flattened(),
            ];
            self.section(Section::Ring, &numbers.concat());
        }
    }
}

impl Reader<'_> {
    pub fn ring(&mut self, p: &WheelParameters) -> Result<SteppedRing> {
        if !p.has_ring() {
            return Ok(SteppedRing::default());
        }
        self.section::<0>(Section::Ring)?
            .ok_or_else(|| damaged("lacks its ring"))?;
        Ok(SteppedRing {
            state: RingState::from_numbers(self.numbers(LARGEST)?),
            forces: self.numbers(LARGEST)?,
            spring: self.number(LARGEST)?,
            road: [self.numbers(LARGEST)?, self.numbers(LARGEST)?],
        })
    }
}
