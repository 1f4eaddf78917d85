//! The tread under either [`Solver`](crate::Solver).

use std::sync::Arc;

use super::design::Design;
use super::instance::Model;
use crate::error::Result;
use crate::files::saved::{Reader, Writer};
use crate::model::motion::Motion;
use crate::model::parameters::{InitialState, Parameters};
use crate::model::signals::{Forces, PatchSample};
use crate::simd::cache::prefetch;
use crate::simd::dispatch::InstructionSet;
use crate::solver::{polynomial, tread};

/// Neither is boxed, since a batch pays for each further place in memory.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant)]
pub(super) enum Stepper {
    Cells(tread::Tread),
    Polynomial(polynomial::tread::Tread, Arc<Design>),
}

/// Does the same with either tread.
macro_rules! either {
    ($stepper:expr, $tread:ident => $work:expr) => {
        match $stepper {
            Stepper::Cells($tread) => $work,
            Stepper::Polynomial($tread, _) => $work,
        }
    };
}

impl Stepper {
    pub fn polynomial(design: Arc<Design>) -> Self {
        let differentiates = design.model == Model::Wheel && design.routine.is_some();
        let tread = polynomial::tread::Tread::new(design.scheme.clone(), differentiates);
        Self::Polynomial(tread, design)
    }

    /// Drops whatever is not committed.
    #[inline]
    pub fn begin(&mut self) {
        either!(self, tread => tread.begin());
    }

    #[inline]
    pub fn commit(&mut self) {
        either!(self, tread => tread.commit());
    }

    /// Makes the `initial` state under `motion` the one from which to advance.
    pub fn start(&mut self, initial: InitialState, motion: &Motion) -> Result<Forces> {
        either!(self, tread => tread.start(initial, motion))
    }

    pub fn work(&self) -> u64 {
        match self {
            Self::Cells(tread) => tread.work(),
            Self::Polynomial(tread, _) => tread.work,
        }
    }

    pub fn use_instructions(&mut self, set: InstructionSet) -> Result<()> {
        match (self, set.checked()?) {
            (Self::Cells(tread), set) => tread.use_instructions(set),
            (Self::Polynomial(tread, _), set) => tread.instructions = set,
        }
        Ok(())
    }

    /// The committed state of the tyre with the parameters `p`.
    pub fn patch(&self, p: &Parameters) -> Vec<PatchSample> {
        match self {
            Self::Cells(tread) => tread.patch(),
            Self::Polynomial(tread, _) if tread.past().motion.load <= 0.0 => Vec::new(),
            Self::Polynomial(tread, _) => {
                tread
                    .scheme
                    .samples(p, &tread.past().motion, tread.states())
            }
        }
    }

    /// Starts to load what a step of its `owner` needs into the cache.
    #[inline]
    pub fn prefetch<T>(&self, owner: &T) {
        if let Self::Cells(_) = self {
            prefetch(owner);
        }
        either!(self, tread => tread.prefetch());
    }

    pub fn save(&self, p: &Parameters, writer: &mut Writer) {
        match self {
            Self::Cells(tread) => writer.tread(p, tread),
            Self::Polynomial(tread, _) => writer.nodes(tread),
        }
    }

    pub fn restore(&mut self, p: &Parameters, reader: &mut Reader) -> Result<()> {
        match self {
            Self::Cells(tread) => reader.tread(p, tread),
            Self::Polynomial(tread, _) => reader.nodes(tread),
        }
    }

    /// The section that only cells can have.
    pub fn save_shifts(&self, p: &Parameters, writer: &mut Writer) {
        if let Self::Cells(tread) = self {
            writer.shifts(p, tread);
        }
    }

    pub fn restore_shifts(&mut self, reader: &mut Reader) -> Result<()> {
        match self {
            Self::Cells(tread) => reader.shifts(tread),
            Self::Polynomial(..) => Ok(()),
        }
    }
}
