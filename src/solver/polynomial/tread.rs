//! The nodes of one tyre: their states, their steps in vector registers, and their steady state.

use std::sync::Arc;

use super::derivatives::Derivatives;
use super::scheme::Scheme;
use super::task::{Answer, Nodes, Past, Task};
use crate::error::{Error, ErrorKind, Result};
use crate::model::motion::Motion;
use crate::model::parameters::InitialState;
use crate::model::signals::{Energy, Forces};
use crate::simd::cache::prefetch;
use crate::simd::dispatch::InstructionSet;
use crate::simd::room::Aligned;
use crate::simd::{Job, NARROW, Real};

/// A wheel cuts its steps into intervals of at most this length, in s, and so do these nodes. A steady state is that of such steps.
pub(crate) const INTERVAL: f64 = 1e-3;
/// Where the tread would roll less than this share of a in one of them, a steady state is sought with longer ones,
/// of up to so many seconds.
const LEAST_TRAVEL: f64 = 0.01;
const LONGEST_STEP: f64 = 1e12;
/// It has settled when no stress moves by more than the first share of the largest in a step.
/// After so many steps, the second will do.
const TOLERANCE: f64 = 1e-12;
const MOST_STEPS: usize = 5000;
const LAST_RESORT: f64 = 1e-5;

#[derive(Clone, Debug)]
pub(crate) struct Tread {
    pub scheme: Arc<Scheme>,
    /// Three sets of states, and then the room for a step.
    memory: Aligned,
    /// Which of those sets is committed, and which the latest.
    committed: usize,
    latest: usize,
    /// What goes with each of the two. The committed one is the second if this is set.
    is_swapped: bool,
    pasts: [Past; 2],
    pub instructions: InstructionSet,
    /// The nodes updated since [`Tread::begin`].
    pub work: u64,
    /// For steps with derivatives.
    duals: Aligned,
}

/// One step, for any instruction set.
struct Step<'a> {
    scheme: &'a Scheme,
    task: &'a Task<f64>,
    states: (&'a [f64], &'a mut [f64]),
    room: &'a mut [f64],
}

impl Job for Step<'_> {
    type Output = Answer<f64>;

    #[inline(always)]
    fn run<R: Real>(self, zero: R) -> Self::Output {
        self.scheme
            .step((zero.narrow(), zero), self.task, self.states, self.room)
    }
}

/// The set number `from` of these states to read, and the number `to` to write.
#[inline(always)]
fn two_sets(sets: &mut [f64], size: usize, from: usize, to: usize) -> (&[f64], &mut [f64]) {
    let (before, rest) = sets.split_at_mut(to * size);
    let (written, after) = rest.split_at_mut(size);
    let read = match from.checked_sub(to + 1) {
        Some(later) => &after[later * size..],
        None => &before[from * size..],
    };
    (&read[..size], written)
}

impl Tread {
    /// Undeformed. It can [differentiate](Tread::derivatives) if asked to.
    pub fn new(scheme: Arc<Scheme>, differentiates: bool) -> Self {
        let (size, room) = (scheme.size(), scheme.room(NARROW));

        let mut memory = Aligned::reserved(3 * size + room);
        memory.filled(0.0);
        Self {
            memory,
            committed: 0,
            latest: 0,
            is_swapped: false,
            pasts: Default::default(),
            instructions: InstructionSet::fastest(),
            work: 0,
            duals: Aligned::reserved(usize::from(differentiates) * Derivatives::memory(&scheme)),
            scheme,
        }
    }

    /// Drops whatever is not committed.
    #[inline]
    pub fn begin(&mut self) {
        *self.pending_mut() = *self.rewind();
    }

    /// The same for a caller that writes `pending` itself. Returns what is committed of that.
    #[inline]
    pub fn rewind(&mut self) -> &Past {
        (self.latest, self.work) = (self.committed, 0);
        self.past()
    }

    /// Once, after a [beginning](Tread::begin).
    #[inline]
    pub fn commit(&mut self) {
        (self.committed, self.is_swapped) = (self.latest, !self.is_swapped);
    }

    #[inline]
    pub fn past(&self) -> &Past {
        &self.pasts[usize::from(self.is_swapped)]
    }

    /// What goes with the latest states.
    #[inline]
    pub fn pending(&self) -> &Past {
        &self.pasts[usize::from(!self.is_swapped)]
    }

    #[inline]
    pub fn pending_mut(&mut self) -> &mut Past {
        &mut self.pasts[usize::from(!self.is_swapped)]
    }

    #[inline]
    fn set(&self, which: usize) -> &[f64] {
        &self.memory[which * self.scheme.size()..][..self.scheme.size()]
    }

    /// The committed states.
    #[inline]
    pub fn states(&self) -> &[f64] {
        self.set(self.committed)
    }

    #[inline]
    fn spare(&self) -> usize {
        match (self.committed, self.latest) {
            (0, 1) | (1, 0) => 2,
            (0, _) | (_, 0) => 1,
            _ => 0,
        }
    }

    /// Makes other states the latest, for the caller to fill.
    #[inline]
    pub fn next_states(&mut self) -> &mut [f64] {
        self.latest = self.spare();
        &mut self.memory[self.latest * self.scheme.size()..][..self.scheme.size()]
    }

    /// The latest states, and others for the caller to fill with their step. Those are the latest then.
    #[inline]
    pub fn step_elsewhere(&mut self) -> (&[f64], &mut [f64]) {
        let (from, to) = (self.latest, self.spare());
        (self.latest, self.work) = (to, self.work + self.scheme.nodes.len() as u64);
        two_sets(&mut self.memory, self.scheme.size(), from, to)
    }

    /// Starts to load the states of the next step into the cache.
    #[inline(always)]
    pub fn prefetch(&self) {
        prefetch(&self.pasts);
        prefetch(self.states());
        prefetch(self.set(usize::from(self.committed == 0)));
    }

    /// The same for the rest of what a step of its own needs.
    #[inline(always)]
    pub fn prefetch_room(&self) {
        prefetch(&self.memory[3 * self.scheme.size()..]);
    }

    /// Lets `work` step the latest states.
    #[inline(always)]
    pub fn with_nodes<T>(
        &mut self,
        work: impl FnOnce(&Scheme, &mut Past, Nodes<f64>) -> T,
    ) -> Result<T> {
        let (from, to) = (self.latest, self.spare());
        let Self {
            scheme,
            instructions,
            ..
        } = self;
        let (sets, room) = self.memory.split_at_mut(3 * scheme.size());
        let result = work(
            scheme,
            &mut self.pasts[usize::from(!self.is_swapped)],
            &mut |task| {
                instructions.run(Step {
                    scheme,
                    task,
                    states: two_sets(sets, scheme.size(), from, to),
                    room,
                })
            },
        );
        self.latest = to;
        self.work += scheme.nodes.len() as u64;
        if self
            .pending()
            .per_load
            .iter()
            .all(|ratio| ratio.abs() < 1e100)
        {
            return Ok(result);
        }

        Err(self.recover())
    }

    /// Drops all that is not committed, since a place that carries no load would keep what has overflowed.
    #[cold]
    fn recover(&mut self) -> Error {
        let (size, committed) = (self.scheme.size(), self.committed);
        self.memory[..committed * size].fill(0.0);
        self.memory[(committed + 1) * size..].fill(0.0);
        self.begin();
        crate::solver::tread::unbounded()
    }

    /// Its steps with derivatives, from the latest states. Those stay as they are.
    pub fn derivatives(&mut self) -> Derivatives<'_> {
        let start = &self.memory[self.latest * self.scheme.size()..][..self.scheme.size()];
        Derivatives::new(
            &self.scheme,
            self.instructions,
            start,
            self.duals.filled(0.0),
        )
    }

    /// One interval on a rigid rim.
    pub fn advance(&mut self, motion: &Motion, step: f64) -> Result<Forces> {
        self.with_nodes(|scheme, past, nodes| {
            past.advance(scheme, motion, step, nodes);
            past.forces()
        })
    }

    /// Makes the `initial` state under `motion` the latest.
    pub fn start(&mut self, initial: InitialState, motion: &Motion) -> Result<Forces> {
        self.next_states().fill(0.0);
        *self.pending_mut() = Past::default();
        if initial == InitialState::Undeformed {
            return Ok(Forces::default());
        }
        let speed = motion.tread_speed() * f64::from(self.scheme.is_transported);
        let step = (LEAST_TRAVEL * motion.half_axes.x / speed).clamp(INTERVAL, LONGEST_STEP);
        let (mut forces, mut change) = (Forces::default(), 0.0);
        for _ in 0..MOST_STEPS {
            let before = self.latest;
            forces = self.advance(motion, step)?;
            let (mut largest, mut moved) = (f64::MIN_POSITIVE, 0.0f64);
            for place in self.scheme.live() {
                let (old, new) = (self.set(before)[place], self.set(self.latest)[place]);
                (largest, moved) = (largest.max(new.abs()), moved.max((new - old).abs()));
            }
            change = moved / largest;
            if change <= TOLERANCE {
                break;
            }
        }
        if change > LAST_RESORT {
            let message = "no steady state was reached with solver = polynomial under these inputs";
            return Err(Error::new(ErrorKind::NoSolution, message));
        }
        Ok(forces)
    }

    /// Of the committed state.
    pub fn energy(&self) -> Energy {
        if self.past().motion.load <= 0.0 {
            return Energy::default();
        }
        self.scheme.energy(&self.past().motion, self.states())
    }
}
