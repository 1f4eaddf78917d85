//! The steady state under constant inputs.
//!
//! Tread forgets everything when it leaves the patch, so the steady state needs no history: one
//! passage from the leading to the trailing edge is the solution, and tread at rest is solved in
//! one step of infinite length. Only where the tread or its deflection circles inside the patch
//! is there a fixed point to iterate for, revolution by revolution.

use std::f64::consts::TAU;

use super::tread::Tread;
use crate::error::{Error, ErrorKind, Result};
use crate::model::motion::Motion;
use crate::model::parameters::InitialState;
use crate::model::signals::Forces;

/// The iteration ends when doubling the revolutions changes the forces by less than this share.
const TOLERANCE: f64 = 2e-5;
/// It gives up after this many updates of a cell for each cell, or after [`MOST_WORK`] in all.
const MOST_SUBSTEPS: u64 = 300_000;
const MOST_WORK: u64 = 400_000_000;

impl Tread {
    /// Makes the `initial` state under `motion` the one from which to advance.
    pub fn start(&mut self, initial: InitialState, motion: &Motion) -> Result<Forces> {
        let mut forces = Forces::default();
        match initial {
            InitialState::Undeformed => self.clear(),
            InitialState::Steady => forces = self.settle(motion)?,
        }
        self.keep();
        Ok(forces)
    }

    /// Makes the steady state under `motion` the latest.
    pub fn settle(&mut self, motion: &Motion) -> Result<Forces> {
        self.clear();
        self.keep();
        let renewal = self.lattice.renewal_time(motion);
        let turning = if self.lattice.is_transported() && motion.transport_spin != 0.0 {
            motion.transport_spin
        } else {
            motion.frame_spin
        };
        let period = TAU / turning.abs();
        if motion.load <= 0.0 {
            return Ok(Forces::default());
        } else if self.lattice.covers(motion, renewal, self.substep_limit()) {
            // Twice the substeps of a transient, since there is time for them.
            let plan = self.lattice.plan([motion; 2], renewal, usize::MAX);
            for _ in 1..2 * plan.count {
                self.advance([motion; 2], 0.5 * plan.duration, 1)?;
                self.keep();
            }
            return self.advance([motion; 2], 0.5 * plan.duration, 1);
        }

        let length = motion.size[0].max(motion.size[1]);
        let vector = |forces: Forces| nalgebra::Vector3::new(forces.fx, forces.fy, forces.mz / length);
        let mut last = Forces::default();
        for revolutions in (0..).map(|doubling| 1u64 << doubling) {
            let mut forces = last;
            for _ in 0..revolutions {
                forces = self.advance([motion; 2], period, 1)?;
                self.keep();
                if self.work() > MOST_WORK.min(MOST_SUBSTEPS * self.stride as u64) {
                    let message = "no steady state was reached: the tread circles inside the patch for many \
                                   revolutions before it settles; step through the transient instead";
                    return Err(Error::new(ErrorKind::NoSolution, message));
                }
            }
            let change = (vector(forces) - vector(last)).norm();
            last = forces;
            if change <= TOLERANCE * vector(forces).norm().max(1e-3 * motion.load) {
                break;
            }
        }
        Ok(last)
    }
}
