//! The state of all bristles, and its steps.
//!
//! Four frames of state take turns. The committed one is never written, so a step can be tried,
//! repeated or dropped without a copy.

use std::borrow::Cow;

use super::kernel::Kernel;
use super::lanes::{BLOCK, InstructionSet, Job, Real, Single};
use super::lattice::{Lattice, Layout};
use super::law::{Law, States};
use super::pose::{Passage, Pose};
use super::probe::Probe;
use super::rule::{MILD, Rule};
use super::sheet::Index;
use crate::error::{Error, ErrorKind, Result};
use crate::model::motion::Motion;
use crate::model::parameters::Parameters;
use crate::model::rheology::Bristle;
use crate::model::signals::{Energy, Forces, PatchSample};

/// The work of one step is capped at about this many updates of a mode of a cell.
const MOST_WORK: usize = 8_000_000;
/// Whatever the work, a step may take this many substeps, enough to renew the patch.
const LEAST_SUBSTEPS: usize = 48;
/// A call to advance that is shorter than this, in s, may take a third of those whatever its share.
const SHORT_CALL: f64 = 1.5e-3;

#[derive(Clone, Debug)]
pub(super) struct Frame {
    pub pose: Pose,
    pub index: Index,
    pub states_at: usize,
    /// The motion and the forces at the end of the step that wrote it.
    pub motion: Motion,
    pub forces: Forces,
}

#[derive(Clone, Debug)]
pub(crate) struct Tread {
    pub law: Law,
    pub(super) lattice: Lattice,
    pub(super) memory: Vec<f64>,
    pub(super) stride: usize,
    pub(super) frames: [Frame; 4],
    /// The frame of the last committed step.
    pub(super) committed: usize,
    /// The frame from which [`Tread::advance`] starts, and the one that it wrote last.
    base: usize,
    latest: usize,
    set: InstructionSet,
    /// The cells updated since [`Tread::begin`].
    work: u64,
}

impl Tread {
    /// Undeformed tread for valid parameters.
    pub fn new(p: &Parameters) -> Result<Self> {
        let bristle = Bristle::new(p)?;
        let (law, lattice) = (Law::new(p, &bristle), Lattice::new(p, &bristle));
        let (stride, margin) = lattice.capacity_and_margin();
        let length = stride * law.bristle.terms.len();

        // Frames start on a cache line, for speed alone.
        let memory = vec![0.0; 4 * length + 2 * margin + 8];
        let first = margin + memory.as_ptr().align_offset(64).min(8);
        let frames = [0, 1, 2, 3].map(|number| Frame {
            pose: Pose::new([p.a, p.b], 1.0),
            index: if let Layout::Sheet(sheet) = &lattice.layout { sheet.new_index() } else { Index::default() },
            states_at: first + number * length,
            motion: Motion::default(),
            forces: Forces::default(),
        });
        let set = InstructionSet::Portable;
        let mut tread = Self { law, lattice, memory, stride, frames, committed: 0, base: 0, latest: 0, set, work: 0 };
        tread.use_instructions(InstructionSet::available().last().unwrap_or(set))?;
        tread.erase(0, &Motion { size: [p.a, p.b], ..Motion::default() }, [p.a, p.b]);
        Ok(tread)
    }

    pub fn use_instructions(&mut self, set: InstructionSet) -> Result<()> {
        if !InstructionSet::available().any(|available| available == set) {
            return Err(Error::invalid(format!("this processor lacks the instruction set {set:?}")));
        }
        self.set = if matches!(self.lattice.layout, Layout::Point) { InstructionSet::Portable } else { set };
        Ok(())
    }

    /// Drops whatever is not committed.
    pub fn begin(&mut self) {
        (self.base, self.latest, self.work) = (self.committed, self.committed, 0);
    }

    /// Makes the next [`Tread::advance`] start where the last one ended.
    pub fn keep(&mut self) {
        self.base = self.latest;
    }

    pub fn commit(&mut self) {
        (self.committed, self.base) = (self.latest, self.latest);
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    /// The committed forces.
    pub fn forces(&self) -> Forces {
        self.frames[self.committed].forces
    }

    pub(super) fn states(&self, frame: usize) -> States {
        States { start: self.frames[frame].states_at, stride: self.stride }
    }

    pub(super) fn fields(&self, frame: usize) -> std::ops::Range<usize> {
        let states = self.states(frame);
        states.start..states.of(self.law.bristle.terms.len())
    }

    /// A frame that may be written, other than `busy`.
    pub(super) fn spare(&self, busy: usize) -> usize {
        (0..3).find(|&frame| frame != self.committed && frame != self.base && frame != busy).unwrap_or(3)
    }

    /// Puts a frame's cells in `pose`, all undeformed.
    pub(super) fn place(&mut self, frame: usize, pose: Pose) {
        let fields = self.fields(frame);
        self.memory[fields].fill(0.0);
        self.frames[frame].pose = pose;
        if let Layout::Sheet(sheet) = &self.lattice.layout {
            sheet.lay_out(Single(0.0), &pose, &mut self.frames[frame].index);
        }
    }

    fn erase(&mut self, frame: usize, motion: &Motion, size: [f64; 2]) {
        self.place(frame, Pose::new(size, self.lattice.spacing_for(size)));
        (self.frames[frame].motion, self.frames[frame].forces) = (*motion, Forces::default());
    }

    /// Makes undeformed tread in an open contact the latest state.
    pub fn clear(&mut self) {
        self.latest = self.spare(self.base);
        let size = self.frames[self.base].pose.size;
        self.erase(self.latest, &Motion { size, ..Motion::default() }, size);
    }

    /// Carries the latest state over to a spacing that suits a patch of `size`.
    fn regrid(&mut self, size: [f64; 2]) {
        let (from, to) = (self.latest, self.spare(self.latest));
        let old = self.frames[from].pose;
        let pose = Pose { heading: old.heading, ..Pose::new(size, self.lattice.spacing_for(size)) };
        self.place(to, pose);
        let (source, target, modes) = (self.states(from), self.states(to), self.law.bristle.terms.len());
        let memory = &mut self.memory;
        let mix = |new: usize, old: usize, share: f64| {
            (0..modes).for_each(|mode| memory[target.of(mode) + new] += share * memory[source.of(mode) + old]);
        };
        match &self.lattice.layout {
            Layout::Point => {}
            Layout::Rows(rows) => rows.regrid(&old, &pose, mix),
            Layout::Sheet(sheet) => {
                sheet.regrid((&old, &self.frames[from].index), (&pose, &self.frames[to].index), mix)
            }
        }

        // Only the part that was in the old patch holds a state.
        self.frames[to].pose.size = old.size;
        (self.latest, self.work) = (to, self.work + self.stride as u64);
    }

    /// Carries the latest state over to the stiffness under `motion`; see [`Law::hold_deflection`].
    fn hold_deflection(&mut self, motion: &Motion) {
        let (from, to) = (self.latest, self.spare(self.latest));
        self.place(to, self.frames[from].pose);
        let (source, target) = (self.fields(from), self.states(to));
        self.memory.copy_within(source, target.start);
        self.law.hold_deflection(self.frames[from].motion.stiffening, motion, &mut self.memory, target);
        self.latest = to;
    }

    /// The most substeps in one step.
    pub(super) fn substep_limit(&self) -> usize {
        (MOST_WORK / ((self.stride + BLOCK) * (self.law.bristle.terms.len() + 6))).max(LEAST_SUBSTEPS)
    }

    /// Advances from the base for `duration` > 0 seconds, while the motion goes linearly from the
    /// first of `motions` to the second. A step that makes `calls` such calls shares its cap on work.
    pub fn advance(&mut self, motions: [&Motion; 2], duration: f64, calls: usize) -> Result<Forces> {
        let [start, end] = motions;
        self.latest = self.base;
        if end.load <= 0.0 {
            self.clear();
            return Ok(Forces::default());
        }
        let least = if duration < SHORT_CALL { LEAST_SUBSTEPS / 3 } else { 1 };
        let plan = self.lattice.plan(motions, duration, (self.substep_limit() / calls).max(least));
        if self.frames[self.base].motion.load <= 0.0 {
            self.latest = self.spare(self.base);
            self.erase(self.latest, start, start.size);
        } else if self.law.friction.sticks(end) && self.frames[self.base].motion.stiffening != end.stiffening {
            self.hold_deflection(end);
        }

        let mut ratios = [0.0; 3];
        for left in (0..plan.count).rev() {
            let at = |substeps: f64| start.towards(end, 1.0 - (left as f64 + substeps) * plan.duration / duration);
            let instants = if start == end { None } else { Some([at(2.0 / 3.0), at(0.5), at(0.0)]) };
            ratios = self.substep(instants.as_ref().map_or([end; 3], |instants| instants.each_ref()), plan.duration);
        }
        if !ratios.iter().all(|ratio| ratio.abs() < 1e100) {
            return Err(self.scrub());
        }
        let [fx, fy, mz] = if end.is_frictionless() { [0.0; 3] } else { ratios.map(|ratio| ratio * end.load) };
        let frame = &mut self.frames[self.latest];
        (frame.motion, frame.forces) = (*end, Forces { fx, fy, mz });
        Ok(frame.forces)
    }

    /// Wipes a state that has overflowed, since cells read their neighbours in memory with weight zero.
    #[cold]
    fn scrub(&mut self) -> Error {
        let committed = self.fields(self.committed);
        self.memory[..committed.start].fill(0.0);
        self.memory[committed.end..].fill(0.0);
        self.begin();
        Error::new(ErrorKind::NoSolution, "the deflection grows without bound under these inputs and parameters")
    }

    /// One substep, with the motion a third of the way through, half-way and at the end.
    fn substep(&mut self, [early, middle, end]: [&Motion; 3], duration: f64) -> [f64; 3] {
        let size = end.size;
        if !self.lattice.suits(self.frames[self.latest].pose.spacing, size) {
            self.regrid(size);
        }
        let (from, to) = (self.latest, self.spare(self.latest));
        let before = self.frames[from].pose;
        let passage = match self.lattice.layout {
            Layout::Point => Passage::rest(Pose { size, ..before }),
            _ => Passage::new(before, middle, duration, size),
        };
        (self.frames[to].pose, self.latest) = (passage.after, to);
        let rule = self.law.prepare([early, end], duration);
        self.set.run(Substep { tread: self, rule, motions: [early, end], passage, from, to })
    }

    /// The cells of the committed state.
    pub fn patch(&self) -> Vec<PatchSample> {
        let mut samples = Vec::new();
        self.probe(Some(&mut samples));
        samples
    }

    /// The energies of the committed state. Its cells are added to `samples`.
    pub fn probe(&self, samples: Option<&mut Vec<PatchSample>>) -> Energy {
        let (motion, mut law) = (&self.frames[self.committed].motion, Cow::Borrowed(&self.law));
        if motion.load <= 0.0 {
            return Energy::default();
        }
        if law.bristle.stiffening != motion.stiffening {
            // A trial at another load has come between.
            law.to_mut().bristle.stiffen(motion.stiffening);
        }
        self.set.run(Reading { tread: self, law: &law, samples })
    }
}

struct Substep<'a> {
    tread: &'a mut Tread,
    rule: &'static Rule,
    motions: [&'a Motion; 2],
    passage: Passage,
    from: usize,
    to: usize,
}

impl Job for Substep<'_> {
    type Output = [f64; 3];

    #[inline(always)]
    fn run<R: Real>(self, zero: R) -> [f64; 3] {
        let Self { tread, rule, motions, passage, from, to } = self;
        let (mut old, new, mut cells) = (tread.states(from), tread.states(to), tread.stride);

        // Rows read their old state where it lies. A sheet is first packed for its new pose.
        if let Layout::Sheet(sheet) = &tread.lattice.layout {
            sheet.lay_out(zero, &passage.after, &mut tread.frames[to].index);
            let (source, target) = (&tread.frames[from].index, &tread.frames[to].index);
            sheet.carry(
                zero,
                &passage,
                [(source, old), (target, new)],
                tread.law.bristle.terms.len(),
                &mut tread.memory,
            );
            cells = target.length;
            old = new;
        }
        tread.work += cells as u64;
        let mut kernel = Kernel::new(zero, &tread.law, motions, &mut tread.memory, [old, new]);
        tread.lattice.scan(zero, rule, &passage, &tread.frames[to].index, &mut kernel);
        kernel.finish()
    }
}

struct Reading<'a> {
    tread: &'a Tread,
    law: &'a Law,
    samples: Option<&'a mut Vec<PatchSample>>,
}

impl Job for Reading<'_> {
    type Output = Energy;

    #[inline(always)]
    fn run<R: Real>(self, zero: R) -> Energy {
        let (tread, frame) = (self.tread, &self.tread.frames[self.tread.committed]);
        let mut probe =
            Probe::new(zero, self.law, &frame.motion, &tread.memory, tread.states(tread.committed), self.samples);
        tread.lattice.scan(zero, &MILD, &Passage::rest(frame.pose), &frame.index, &mut probe);
        probe.finish()
    }
}
