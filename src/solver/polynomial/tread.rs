//! The nodes of one tyre: their states, their steps in vector registers, and their steady state.

use std::sync::Arc;

use super::lanes::Lanes;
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
use crate::symbolic::dual::{DIRECTIONS, Dual};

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
    /// What goes with each of the two.
    past: Past,
    pub pending: Past,
    pub instructions: InstructionSet,
    /// The nodes updated since [`Tread::begin`].
    pub work: u64,
    /// Two sets of states and the room for a step, with derivatives.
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

/// The same with derivatives, from states that have none if there is a `start`.
struct DualStep<'a> {
    start: Option<&'a [f64]>,
    scheme: &'a Scheme,
    task: &'a Task<Dual<f64>>,
    states: (&'a mut [f64], &'a mut [f64]),
    room: &'a mut [f64],
}

impl Job for DualStep<'_> {
    type Output = Answer<Dual<f64>>;

    #[inline(always)]
    fn run<R: Real>(self, zero: R) -> Self::Output {
        // The derivatives give the processor enough to do side by side.
        let (zero, (from, to)) = (Dual::constant(zero.narrow()), self.states);
        if let Some(start) = self.start {
            for at in (0..start.len()).step_by(R::Narrow::LANES) {
                zero.of_table(start, at).keep(from, at);
            }
        }
        self.scheme
            .step((zero, zero), self.task, (from, to), self.room)
    }
}

/// The set number `from` of these states to read, and the number `to` to write.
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
    /// Undeformed. It can [differentiate](Tread::with_duals) if asked to.
    pub fn new(scheme: Arc<Scheme>, differentiates: bool) -> Self {
        let (size, room) = (scheme.size(), scheme.room(NARROW));

        let mut memory = Aligned::reserved(3 * size + room);
        memory.filled(0.0);
        Self {
            scheme,
            memory,
            committed: 0,
            latest: 0,
            past: Past::default(),
            pending: Past::default(),
            instructions: InstructionSet::fastest(),
            work: 0,
            duals: Aligned::reserved(
                usize::from(differentiates) * (2 * size + room) * (1 + DIRECTIONS),
            ),
        }
    }

    /// Drops whatever is not committed.
    #[inline]
    pub fn begin(&mut self) {
        self.pending = *self.rewind();
    }

    /// The same for a caller that writes `pending` itself. Returns what is committed of that.
    #[inline]
    pub fn rewind(&mut self) -> &Past {
        (self.latest, self.work) = (self.committed, 0);
        &self.past
    }

    #[inline]
    pub fn commit(&mut self) {
        (self.committed, self.past) = (self.latest, self.pending);
    }

    #[inline]
    pub fn past(&self) -> &Past {
        &self.past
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
    pub fn latest_states(&self) -> &[f64] {
        self.set(self.latest)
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

    /// Starts to load the states of the next step into the cache.
    #[inline]
    pub fn prefetch(&self) {
        prefetch(self.states());
        prefetch(self.set(usize::from(self.committed == 0)));
    }

    /// Lets `work` step the latest states.
    #[inline]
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
        let result = work(scheme, &mut self.pending, &mut |task| {
            instructions.run(Step {
                scheme,
                task,
                states: two_sets(sets, scheme.size(), from, to),
                room,
            })
        });
        self.latest = to;
        self.work += scheme.nodes.len() as u64;
        if self
            .pending
            .per_load
            .iter()
            .all(|ratio| ratio.abs() < 1e100)
        {
            return Ok(result);
        }

        // A place that carries no load would keep what has overflowed.
        let (size, committed) = (self.scheme.size(), self.committed);
        self.memory[..committed * size].fill(0.0);
        self.memory[(committed + 1) * size..].fill(0.0);
        self.begin();
        Err(crate::solver::tread::unbounded())
    }

    /// Lets `work` take any number of steps from the latest states, with derivatives. Those states stay as they are.
    pub fn with_duals<T>(
        &mut self,
        work: impl FnOnce(&Scheme, &mut Past<Dual<f64>>, Nodes<Dual<f64>>) -> T,
    ) -> T {
        let Self {
            scheme,
            instructions,
            ..
        } = self;
        let (size, duals) = (scheme.size(), self.duals.filled(0.0));
        let (mut from, rest) = duals.split_at_mut(size * (1 + DIRECTIONS));
        let (mut to, room) = rest.split_at_mut(size * (1 + DIRECTIONS));
        let mut start = Some(&self.memory[self.latest * size..][..size]);
        work(
            scheme,
            &mut self.pending.map(&mut Dual::from),
            &mut |task| {
                let answer = instructions.run_narrow(DualStep {
                    start: start.take(),
                    scheme,
                    task,
                    states: (from, to),
                    room,
                });
                std::mem::swap(&mut from, &mut to);
                answer
            },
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
        self.pending = Past::default();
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
        if self.past.motion.load <= 0.0 {
            return Energy::default();
        }
        self.scheme.energy(&self.past.motion, self.states())
    }
}
