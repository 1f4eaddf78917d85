//! How a step is cut into intervals.

use crate::model::parameters::Solver;
use crate::solver::polynomial::tread::INTERVAL;

/// The most intervals in a step of cells. Nodes are cheaper, and need short ones to end near the steady state.
const MOST_FOR_CELLS: usize = 64;
const MOST_FOR_NODES: usize = 1024;
/// A longer one, in s, ends in the same state, and its work could overflow.
const LONGEST: f64 = 1e30;
/// A step with changing inputs has at least this many.
pub(super) const FEWEST_IN_RAMP: usize = 4;

/// They are equal, unless nodes would need too many. Then the first half are long, and the others of the usual length.
#[derive(Clone, Copy, Debug)]
pub(super) struct Intervals {
    pub count: usize,
    /// The number of those that have the first length, and both lengths in s.
    early: usize,
    lengths: [f64; 2],
}

impl Intervals {
    /// For this `solver`, in a `step` whose inputs change if it `is_ramp`.
    #[inline]
    pub fn new(solver: Solver, step: f64, is_ramp: bool) -> Self {
        let equal = |count: usize| Self {
            count,
            early: count,
            lengths: [(step / count as f64).clamp(f64::MIN_POSITIVE, LONGEST); 2],
        };
        if step <= INTERVAL && !is_ramp {
            return equal(1);
        }
        let wanted = ((step / INTERVAL - 1e-3).ceil() as usize).max(if is_ramp {
            FEWEST_IN_RAMP
        } else {
            1
        });
        if solver == Solver::Cells {
            return equal(wanted.min(MOST_FOR_CELLS));
        } else if wanted <= MOST_FOR_NODES {
            return equal(wanted);
        }
        let half = MOST_FOR_NODES / 2;
        Self {
            count: MOST_FOR_NODES,
            early: half,
            lengths: [(step / half as f64 - INTERVAL).min(LONGEST), INTERVAL],
        }
    }

    /// Of the interval with this `index`, in s.
    #[inline]
    pub fn length(&self, index: usize) -> f64 {
        self.lengths[usize::from(index >= self.early)]
    }

    /// The length of each, if they are equal.
    #[inline]
    pub fn common_length(&self) -> Option<f64> {
        (self.early == self.count).then_some(self.lengths[0])
    }

    /// The time after so many of them, in s.
    #[inline]
    pub fn time(&self, done: f64) -> f64 {
        let early = done.min(self.early as f64);
        early * self.lengths[0] + (done - early) * self.lengths[1]
    }

    /// The same as a share of the step.
    pub fn share(&self, done: f64) -> f64 {
        self.time(done) / self.time(self.count as f64)
    }
}
