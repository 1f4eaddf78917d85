//! The steady state under constant inputs: z no longer changes at any place in the patch.
//!
//! Tread forgets everything when it leaves the patch, so the steady state needs no history: one
//! passage from the leading to the trailing edge is the solution, and tread at rest is solved in
//! one step of infinite length. Only where the tread or its deflection circles inside the patch
//! is there a fixed point to iterate for, revolution by revolution. A [belt](super::belt) adds one of its own.

use std::f64::consts::TAU;

use super::tread::Tread;
use crate::error::{Error, ErrorKind, Result};
use crate::model::motion::Motion;
use crate::model::parameters::InitialState;
use crate::model::signals::Forces;

/// The iteration ends when doubling the revolutions changes the forces by less than this share.
const TOLERANCE: f64 = 2e-5;
/// One passage may take as much work as this many of the slowest steps.
const STEPS_OF_WORK: usize = 16;
/// It gives up after this many substeps, or after so many updates of a cell.
const MAX_SUBSTEPS: u64 = 300_000;
const MAX_WORK: u64 = 400_000_000;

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
        // Curves are differenced and fitted, so they must have no ripple.
        let smooth = std::mem::replace(&mut self.smooth, true);
        let forces = if motion.belt_rate != 0.0 && motion.load > 0.0 {
            self.settle_with_belt(motion)
        } else {
            self.settle_rigid(motion)
        };
        self.smooth = smooth;
        self.budget.renew();
        forces
    }

    /// The same without a belt.
    pub(super) fn settle_rigid(&mut self, motion: &Motion) -> Result<Forces> {
        self.clear();
        self.keep();
        if motion.load <= 0.0 {
            return Ok(Forces::default());
        }
        let passage = self.lattice.passage_time(motion);
        if !self
            .lattice
            .covers(motion, passage, STEPS_OF_WORK * self.budget.per_pass)
        {
            return self.settle_by_revolutions(motion);
        }

        // Twice the substeps of a transient, since there is time for them.
        let substeps = self
            .lattice
            .substeps(motion, motion, passage, usize::MAX, 1.0);
        for _ in 1..2 * substeps.count {
            self.go_on(motion, 0.5 * substeps.duration)?;
            self.keep();
        }
        self.go_on(motion, 0.5 * substeps.duration)
    }

    /// One step of many, with a cap on work of its own.
    fn go_on(&mut self, motion: &Motion, duration: f64) -> Result<Forces> {
        self.budget.renew();
        self.advance(motion, motion, duration, 1)
    }

    fn settle_by_revolutions(&mut self, motion: &Motion) -> Result<Forces> {
        let tread_turns = self.lattice.is_transported() && motion.transport_spin_rate != 0.0;
        let turn_rate = if tread_turns {
            motion.transport_spin_rate
        } else {
            motion.frame_spin_rate
        };
        let period = TAU / turn_rate.abs();
        let arm = motion.half_axes.larger();
        let vector = |forces: Forces| nalgebra::Vector3::new(forces.fx, forces.fy, forces.mz / arm);
        let mut forces = Forces::default();
        for revolutions in (0..).map(|doubling| 1u64 << doubling) {
            let before = forces;
            for _ in 0..revolutions {
                forces = self.go_on(motion, period)?;
                self.keep();
                if self.work() > MAX_WORK.min(MAX_SUBSTEPS * self.buffers.capacity as u64) {
                    let message = "no steady state was reached: the tread circles inside the patch for many \
                                   revolutions before it settles; step through the transient instead";
                    return Err(Error::new(ErrorKind::NoSolution, message));
                }
            }
            let change = (vector(forces) - vector(before)).norm();
            if change <= TOLERANCE * vector(forces).norm().max(1e-3 * motion.load) {
                break;
            }
        }
        Ok(forces)
    }
}
