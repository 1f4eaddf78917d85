//! The tread: all bristles of a patch, and their steps. A step is a row of substeps, in each of
//! which the [lattice](super::lattice) moves and the [kernel](super::kernel) advances every cell.

use std::borrow::Cow;

use super::belt::{self, Belt};
use super::bristle::{Bristle, Nodes};
use super::budget::Budget;
use super::buffers::{Buffer, Buffers};
use super::lattice::Lattice;
use super::probe::Probing;
use crate::error::{Error, ErrorKind, Result};
use crate::model::algebra::Vec2;
use crate::model::motion::Motion;
use crate::model::parameters::Parameters;
use crate::model::rheology::ModalForm;
use crate::model::signals::{Energy, Forces, PatchSample};
use crate::simd::cache::prefetch;
use crate::simd::dispatch::InstructionSet;

#[derive(Clone, Debug)]
pub(crate) struct Tread {
    pub bristle: Bristle,
    pub lattice: Lattice,
    pub buffers: Buffers,
    pub(super) instructions: InstructionSet,
    /// Whether to use all rows and double precision throughout, so that the forces can be differenced finely.
    pub smooth: bool,
    pub budget: Budget,
    /// Whether the present substeps are in single precision.
    pub(super) is_single: bool,
    pub(super) effort: Effort,
}

/// How the steps since [`Tread::begin`] were computed. Between inputs for which it differs, the forces may have a tiny jump.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Effort {
    /// The cells updated.
    pub work: u64,
    /// The substeps in single precision, and the pairs of poles of all substeps.
    pub single_substeps: usize,
    pub(super) pole_pairs: usize,
}

#[cold]
pub(crate) fn unbounded() -> Error {
    let message = "the deflection grows without bound under these inputs and parameters";
    Error::new(ErrorKind::NoSolution, message)
}

impl Tread {
    /// Undeformed tread for valid parameters.
    pub fn new(p: &Parameters) -> Result<Self> {
        let form = ModalForm::new(p)?;
        let bristle = Bristle::new(p, &form);
        let lattice = Lattice::new(p, &form);
        let buffers = Buffers::new(&lattice, bristle.modes.list.len(), Vec2::new(p.a, p.b));
        let mut tread = Self {
            budget: Budget::new(buffers.capacity, buffers.modes),
            is_single: false,
            bristle,
            lattice,
            buffers,
            instructions: InstructionSet::Portable,
            smooth: false,
            effort: Effort::default(),
        };
        tread.use_instructions(InstructionSet::fastest());
        Ok(tread)
    }

    /// The processor must have the `set`.
    pub fn use_instructions(&mut self, set: InstructionSet) {
        self.instructions = if self.lattice.is_transported() {
            set
        } else {
            InstructionSet::Portable
        };
    }

    /// Drops whatever is not committed.
    pub fn begin(&mut self) {
        self.buffers.base = self.buffers.committed;
        self.buffers.latest = self.buffers.committed;
        self.effort = Effort::default();
        self.budget.renew();
    }

    /// Makes the next [`Tread::advance`] start where the last one ended.
    pub fn keep(&mut self) {
        self.buffers.base = self.buffers.latest;
    }

    pub fn commit(&mut self) {
        self.keep();
        self.buffers.committed = self.buffers.latest;
    }

    /// The part of each field of the committed states that is in use.
    pub fn cells_in_use(&self) -> usize {
        let Buffer { pose, cells, .. } = self.committed();
        self.lattice.cells_in_use(pose, cells)
    }

    /// Starts to load the states and the coefficients of the next step into the cache.
    pub fn prefetch(&self) {
        let (buffers, cells) = (&self.buffers, self.cells_in_use());
        prefetch(self.bristle.modes.list.as_slice());
        for buffer in [buffers.committed, buffers.spare(buffers.committed)] {
            for mode in 0..buffers.modes {
                prefetch(&buffers.memory[buffers.states(buffer).of(mode)..][..cells]);
            }
        }
    }

    pub fn work(&self) -> u64 {
        self.effort.work
    }

    pub fn effort(&self) -> Effort {
        self.effort
    }

    pub fn committed(&self) -> &Buffer {
        &self.buffers.all[self.buffers.committed]
    }

    pub(super) fn base(&self) -> &Buffer {
        &self.buffers.all[self.buffers.base]
    }

    /// Makes undeformed tread under `motion` the latest state.
    fn erase(&mut self, motion: &Motion) {
        self.buffers
            .erase(&self.lattice, self.buffers.spare(self.buffers.base), motion);
    }

    /// Makes undeformed tread in an open contact the latest state.
    pub fn clear(&mut self) {
        self.erase(&Motion {
            half_axes: self.base().pose.half_axes,
            ..Motion::default()
        });
    }

    /// Advances from the base for `duration` > 0 seconds, while the motion goes linearly from `start`
    /// to `end`. A step that makes `calls` such calls shares its cap on work among them.
    pub fn advance(
        &mut self,
        start: &Motion,
        end: &Motion,
        duration: f64,
        calls: usize,
    ) -> Result<Forces> {
        self.buffers.latest = self.buffers.base;
        if end.load <= 0.0 {
            self.clear();
            return Ok(Forces::default());
        }

        // The old states are made to fit the new load.
        let before = self.base().motion;
        if before.load <= 0.0 {
            self.erase(start);
        } else if self.bristle.friction.law.sticks(end)
            && before.stiffness_scale != end.stiffness_scale
        {
            self.buffers.duplicate(&self.lattice);
            let states = self.buffers.states(self.buffers.latest);
            self.bristle.hold_deflection(
                before.stiffness_scale,
                end,
                &mut self.buffers.memory,
                states,
            );
        }

        let mut belt = self.base().belt;
        let has_belt = start.belt_rate != 0.0 || end.belt_rate != 0.0;
        let limit =
            self.budget
                .for_pass(duration, calls, if has_belt { belt::MAX_PASSES } else { 1 });
        let is_constant = std::ptr::eq(start, end) || start == end;
        let bent_end = has_belt.then(|| belt.load.deform(end));
        let bent_start = (has_belt && !is_constant).then(|| belt.load.deform(start));
        let seen_end = bent_end.as_ref().unwrap_or(end);
        let seen_start = if is_constant {
            seen_end
        } else {
            bent_start.as_ref().unwrap_or(start)
        };
        let substeps = self.lattice.substeps(
            seen_start,
            seen_end,
            duration,
            limit,
            self.budget.tolerance_factor,
        );
        self.budget.begin_pass(substeps.count);
        self.is_single = self.suits_single_precision(seen_end, substeps.duration)
            && (is_constant || self.suits_single_precision(seen_start, substeps.duration));
        let mut per_load = Forces::default();
        for left in (0..substeps.count).rev() {
            let before_its_end = |share: f64| {
                start.towards(
                    end,
                    1.0 - (left as f64 + share) * substeps.duration / duration,
                )
            };
            let instants = (!is_constant).then(|| [2.0 / 3.0, 0.5, 0.0].map(before_its_end));
            let [early, half_way, end] = instants
                .as_ref()
                .map_or([end; 3], |instants| instants.each_ref());
            self.regrid_if_needed(end.half_axes);
            let level_is_needed = if is_constant && left + 1 == substeps.count {
                self.choose_level(seen_end)
            } else {
                self.choose_level(&belt.load.deform(end))
            };
            let (nodes, from) = (Nodes { early, end }, self.buffers.latest);
            per_load = if has_belt {
                self.substep_with_belt(&mut belt, nodes, half_way, substeps.duration, left)
            } else {
                self.substep(nodes, half_way, substeps.duration, from)
            };
            if level_is_needed {
                let pose = &mut self.buffers.all[self.buffers.latest].pose;
                pose.level_needed_at = pose.offset.x;
            }
        }
        if ![per_load.fx, per_load.fy, per_load.mz]
            .iter()
            .all(|ratio| ratio.abs() < 1e100)
        {
            return Err(self.give_up());
        }

        let latest = &mut self.buffers.all[self.buffers.latest];
        latest.motion = *end;
        belt.load.bend(&mut latest.motion);
        latest.belt = if has_belt {
            belt
        } else {
            Belt {
                load: per_load.into(),
                ..Belt::default()
            }
        };
        let forces = if end.is_frictionless() {
            Forces::default()
        } else {
            per_load.times(end.load)
        };
        latest.forces = forces;
        Ok(forces)
    }

    #[cold]
    fn give_up(&mut self) -> Error {
        self.buffers.wipe_uncommitted();
        self.begin();
        unbounded()
    }

    fn regrid_if_needed(&mut self, half_axes: Vec2) {
        if !self.lattice.suits(
            self.buffers.all[self.buffers.latest].pose.spacing,
            half_axes,
        ) {
            self.buffers.regrid(&self.lattice, half_axes);
            self.effort.work += self.buffers.capacity as u64;
        }
    }

    /// Puts the latest states on the rows that suit `motion`, and returns whether it needs that many.
    fn choose_level(&mut self, motion: &Motion) -> bool {
        let pose = &self.buffers.all[self.buffers.latest].pose;
        let (level, is_needed) = if self.smooth {
            (0, true)
        } else {
            self.lattice
                .level_for(pose, motion, self.budget.tolerance_factor)
        };
        if level != pose.level {
            self.buffers.change_level(&self.lattice, level);
        }
        is_needed
    }

    /// The cells of the committed state, on all rows.
    pub fn patch(&self) -> Vec<PatchSample> {
        let mut samples = Vec::new();
        if self.committed().pose.level == 0 {
            self.probe(Some(&mut samples));
            return samples;
        }
        let mut on_all_rows = self.clone();
        on_all_rows.begin();
        on_all_rows.buffers.change_level(&self.lattice, 0);
        on_all_rows.commit();
        on_all_rows.buffers.all[on_all_rows.buffers.committed].motion = self.committed().motion;
        on_all_rows.patch()
    }

    /// The energies of the committed state. Its cells are added to `samples`.
    pub fn probe(&self, samples: Option<&mut Vec<PatchSample>>) -> Energy {
        let motion = &self.committed().motion;
        if motion.load <= 0.0 {
            return Energy::default();
        }
        let mut bristle = Cow::Borrowed(&self.bristle);
        if !bristle.modes.suits(motion) {
            // A trial at another load has come between.
            bristle.to_mut().modes.adapt(motion);
        }
        self.instructions.run_narrow(Probing {
            bristle: &bristle,
            lattice: &self.lattice,
            buffers: &self.buffers,
            buffer: self.buffers.committed,
            samples,
        })
    }

    /// The power that the dampers of the bristles take at the end of the last advance that was kept, in W.
    pub fn viscous_power(&mut self) -> f64 {
        let motion = &self.buffers.all[self.buffers.base].motion;
        if motion.load <= 0.0 || !self.bristle.modes.have_dampers() {
            return 0.0;
        }
        self.bristle.modes.adapt(motion);
        let probing = Probing {
            bristle: &self.bristle,
            lattice: &self.lattice,
            buffers: &self.buffers,
            buffer: self.buffers.base,
            samples: None,
        };
        self.instructions.run_narrow(probing).viscous_power
    }
}
