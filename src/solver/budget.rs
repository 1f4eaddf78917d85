//! The cap on the work of one step, which holds for any length of step, any inputs and any resolution.

use crate::simd::BLOCK;

/// A step updates a mode of a cell about this many times at most, unless that is fewer than [`MIN_STEP_SUBSTEPS`].
const MAX_WORK: usize = 8_000_000;
/// A fine lattice needs this many substeps for the intervals of a long step of the wheel.
const MIN_STEP_SUBSTEPS: usize = 1024;
/// Whatever the work, one pass over a step may take this many substeps, enough for one passage through the patch.
const MIN_PASS_SUBSTEPS: usize = 48;
/// The repeats that a belt may need do not lower that below this.
const MIN_BELT_SUBSTEPS: usize = 128;
/// A pass that is shorter than this, in s, may take a third of a passage whatever its share of the step.
pub(super) const SHORT_PASS: f64 = 1.5e-3;

/// The substeps that a step has left. It spends them in intervals, and each interval in passes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    /// The most substeps in one pass over a whole step.
    pub per_pass: usize,
    in_step: usize,
    in_interval: usize,
    /// The substeps of the last pass.
    in_pass: usize,
    repeats: Repeats,
    /// The factor on all tolerances in this interval.
    pub tolerance_factor: f64,
}

/// How many substeps an interval may take again, for the belt and the carcass together.
#[derive(Clone, Copy, Debug)]
enum Repeats {
    /// So many times those of its first pass, which is still to come.
    Passes(usize),
    Substeps(usize),
}

impl Budget {
    /// For a lattice of so many `cells`, with so many `modes` in each.
    pub fn new(cells: usize, modes: usize) -> Self {
        let per_pass = (MAX_WORK / ((cells + BLOCK) * (modes + 6))).max(MIN_PASS_SUBSTEPS);
        Self {
            per_pass,
            in_step: 0,
            in_interval: 0,
            in_pass: 0,
            repeats: Repeats::Substeps(0),
            tolerance_factor: 1.0,
        }
    }

    /// Begins a step of one interval.
    pub fn renew(&mut self) {
        self.in_step = self.per_pass.max(MIN_STEP_SUBSTEPS);
        self.begin_interval(1);
    }

    /// Begins the first of so many `intervals` that are left of the step.
    pub fn begin_interval(&mut self, intervals: usize) {
        self.in_interval = if intervals == 1 {
            self.in_step
        } else {
            self.in_step / intervals
        };
        self.repeats = Repeats::Substeps(usize::MAX);
        self.tolerance_factor = 1.0;
    }

    /// Makes the interval one of a real-time loop: it has the work of so many `passes` in all, and this `tolerance_factor`.
    pub fn limit_repeats(&mut self, passes: usize, tolerance_factor: f64) {
        self.repeats = Repeats::Passes(passes - 1);
        self.tolerance_factor = tolerance_factor;
    }

    /// Begins a pass of so many `substeps`.
    pub fn begin_pass(&mut self, substeps: usize) {
        self.in_pass = substeps;
        if let Repeats::Passes(passes) = self.repeats {
            self.repeats = Repeats::Substeps(passes * substeps);
        }
    }

    /// Whether the last pass may be taken again. If so, that is counted.
    pub fn repeat_pass(&mut self) -> bool {
        self.repeat(self.in_pass, 0)
    }

    /// The same for so many `substeps`, after which so many more must `follow`.
    pub fn repeat(&mut self, substeps: usize, follow: usize) -> bool {
        match &mut self.repeats {
            Repeats::Substeps(left)
                if *left >= substeps && self.in_interval >= substeps + follow =>
            {
                *left -= substeps;
                true
            }
            _ => false,
        }
    }

    pub fn spend(&mut self) {
        self.in_step = self.in_step.saturating_sub(1);
        self.in_interval = self.in_interval.saturating_sub(1);
    }

    /// The most substeps for one of so many `passes` in the step, if it lasts `duration` seconds and may
    /// take each substep so many `times`.
    pub fn for_pass(&self, duration: f64, passes: usize, times: usize) -> usize {
        let whole = (self.per_pass / times).max(self.per_pass.min(MIN_BELT_SUBSTEPS));
        let least = if duration < SHORT_PASS {
            MIN_PASS_SUBSTEPS / 3
        } else {
            1
        };
        (whole / passes).max(least).min(self.in_interval).max(1)
    }
}
