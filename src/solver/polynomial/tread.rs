//! The nodes of one tyre: their states, their steps in vector registers, and their steady state.

use std::sync::Arc;

use super::lanes::Lanes;
use super::scheme::Scheme;
use super::slide::Room;
use super::task::{Answer, Nodes, Past, Task};
use crate::error::{Error, ErrorKind, Result};
use crate::model::motion::Motion;
use crate::model::number::Arithmetic;
use crate::model::parameters::InitialState;
use crate::model::signals::{Energy, Forces};
use crate::simd::cache::prefetch;
use crate::simd::dispatch::InstructionSet;
use crate::simd::{Job, Real};
use crate::symbolic::dual::Dual;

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
    memory: Vec<f64>,
    /// Which of those sets is committed, and which the latest.
    committed: usize,
    latest: usize,
    /// What goes with each of the two.
    past: Past,
    pub pending: Past,
    pub instructions: InstructionSet,
    /// The nodes updated since [`Tread::begin`].
    pub work: u64,
    duals: Reserve<Dual<f64>>,
    raw_duals: Reserve<f64>,
}

/// Memory that is allocated, but not touched before it is needed.
#[derive(Debug)]
struct Reserve<T>(Vec<T>);

impl<T> Clone for Reserve<T> {
    fn clone(&self) -> Self {
        Self(Vec::with_capacity(self.0.capacity()))
    }
}

impl<T: Clone + Default> Reserve<T> {
    fn all(&mut self) -> &mut [T] {
        self.0.resize(self.0.capacity(), T::default());
        &mut self.0
    }
}

/// One step, for any instruction set.
struct Step<'a, N> {
    scheme: &'a Scheme,
    task: &'a Task<N>,
    states: (&'a [N], &'a mut [N]),
    room: Room<'a, N, f64>,
}

impl<N: Arithmetic> Step<'_, N> {
    #[inline(always)]
    fn in_lanes(self, zero: impl Lanes<N, Raw = f64>) -> Answer<N> {
        self.scheme.step(zero, self.task, self.states, self.room)
    }
}

impl Job for Step<'_, f64> {
    type Output = Answer<f64>;

    #[inline(always)]
    fn run<R: Real>(self, zero: R) -> Self::Output {
        self.in_lanes(zero)
    }
}

impl Job for Step<'_, Dual<f64>> {
    type Output = Answer<Dual<f64>>;

    #[inline(always)]
    fn run<R: Real>(self, zero: R) -> Self::Output {
        self.in_lanes(Dual::constant(zero))
    }
}

/// The set number `from` of these states to read, and the number `to` to write.
fn two_sets<N>(sets: &mut [N], size: usize, from: usize, to: usize) -> (&[N], &mut [N]) {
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
        let (size, shift, slide) = (scheme.size(), scheme.room_for_shift(), scheme.room_for_slide());
        let wanted = usize::from(differentiates);
        Self {
            scheme,
            memory: vec![0.0; 3 * size + shift + slide],
            committed: 0,
            latest: 0,
            past: Past::default(),
            pending: Past::default(),
            instructions: InstructionSet::fastest(),
            work: 0,
            duals: Reserve(Vec::with_capacity(wanted * (2 * size + shift))),
            raw_duals: Reserve(Vec::with_capacity(wanted * slide * size_of::<Dual<f64>>() / size_of::<f64>())),
        }
    }

    /// Drops whatever is not committed.
    #[inline]
    pub fn begin(&mut self) {
        (self.latest, self.pending, self.work) = (self.committed, self.past, 0);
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
    pub fn with_nodes<T>(&mut self, work: impl FnOnce(&Scheme, &mut Past, Nodes<f64>) -> T) -> Result<T> {
        let (from, to) = (self.latest, self.spare());
        let Self { scheme, instructions, .. } = self;
        let (sets, room) = self.memory.split_at_mut(3 * scheme.size());
        let result = work(scheme, &mut self.pending, &mut |task| {
            instructions.run(Step {
                scheme,
                task,
                states: two_sets(sets, scheme.size(), from, to),
                room: room.split_at_mut(scheme.room_for_shift()),
            })
        });
        self.latest = to;
        self.work += scheme.nodes as u64;
        if self.pending.per_load.iter().all(|ratio| ratio.abs() < 1e100) {
            return Ok(result);
        }
        self.begin();
        Err(crate::solver::tread::unbounded())
    }

    /// Lets `work` take any number of steps from the latest states, with derivatives. Those states stay as they are.
    pub fn with_duals<T>(&mut self, work: impl FnOnce(&Scheme, &mut Past<Dual<f64>>, Nodes<Dual<f64>>) -> T) -> T {
        let Self { scheme, instructions, .. } = self;
        let (size, raw) = (scheme.size(), self.raw_duals.all());
        let (sets, room) = self.duals.all().split_at_mut(2 * size);
        for (dual, &state) in sets.iter_mut().zip(&self.memory[self.latest * size..][..size]) {
            *dual = state.into();
        }
        let mut latest = 0;
        work(scheme, &mut self.pending.map(&mut Dual::from), &mut |task| {
            latest = 1 - latest;
            instructions.run_narrow(Step {
                scheme,
                task,
                states: two_sets(sets, size, 1 - latest, latest),
                room: (room, raw),
            })
        })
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
