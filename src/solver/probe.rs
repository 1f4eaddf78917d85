//! Reads the cells without changing them: the fields over the patch, and the energies
//!
//! ```text
//! stored = ∬ p Σ y²/2        friction = ∬ p f · G f        viscous = ∬ p (dz/dt · C0 dz/dt + Σ λ y²)
//! ```
//!
//! Only a tyre that heats, and has dampers in its bristles, does so during a step.

use super::bristle::friction::{rigid_velocity, with_deflection};
use super::bristle::instant::Tip;
use super::bristle::{Bristle, States};
use super::buffers::Buffers;
use super::lattice::Lattice;
use super::lattice::cells::{CellIndex, Cells, Visitor};
use super::lattice::pose::Transport;
use crate::model::algebra::Symmetric2;
use crate::model::motion::Motion;
use crate::model::signals::{Energy, PatchSample};
use crate::simd::{BLOCK, Job, Real, TINY};

/// A reading of one buffer, for any instruction set.
pub(super) struct Probing<'a> {
    pub bristle: &'a Bristle,
    pub lattice: &'a Lattice,
    pub buffers: &'a Buffers,
    pub buffer: usize,
    pub samples: Option<&'a mut Vec<PatchSample>>,
}

impl Job for Probing<'_> {
    type Output = Energy;

    #[inline(always)]
    fn run<R: Real>(self, zero: R) -> Energy {
        let buffer = &self.buffers.all[self.buffer];
        let mut probe = Probe {
            bristle: self.bristle,
            motion: &buffer.motion,
            memory: &self.buffers.memory,
            states: self.buffers.states(self.buffer),
            load: zero,
            stored: zero,
            friction: zero,
            viscous: zero,
            samples: self.samples,
        };
        self.lattice.scan(
            zero,
            &Transport::none(buffer.pose, &buffer.motion),
            &buffer.cells,
            &mut probe,
        );
        probe.finish()
    }
}

struct Probe<'a, R> {
    bristle: &'a Bristle,
    motion: &'a Motion,
    memory: &'a [f64],
    states: States,
    /// The integrals so far. Like the samples, they lack the common factor of the pressure until the end.
    load: R,
    stored: R,
    friction: R,
    viscous: R,
    samples: Option<&'a mut Vec<PatchSample>>,
}

#[inline(always)]
fn lanes<R: Real>(value: R) -> [f64; BLOCK] {
    let mut lanes = [0.0; BLOCK];
    value.store(&mut lanes, 0);
    lanes
}

impl<R: Real> Probe<'_, R> {
    #[inline(always)]
    fn finish(self) -> Energy {
        let scale = self.motion.load / self.load.sum().max(TINY);
        let unit_area = self.motion.half_axes.x * self.motion.half_axes.y;
        for sample in self.samples.into_iter().flatten() {
            sample.area *= unit_area;
            sample.pressure *= scale / unit_area;
            sample.stress = sample.stress.map(|stress| stress * sample.pressure);
        }
        Energy {
            stored_energy: self.stored.sum() * scale,
            friction_power: self.friction.sum().max(0.0) * scale,
            viscous_power: self.viscous.sum().max(0.0) * scale,
        }
    }

    #[inline(always)]
    fn read(&mut self, cells: &Cells<R>, states: States) {
        let Self {
            bristle,
            motion,
            memory,
            ..
        } = *self;
        let zero = cells.load.splat(0.0);

        // The friction law and the stress at this instant.
        let z = bristle.deflection(zero, memory, states);
        let v = rigid_velocity(motion, cells.path.end);
        let vr = with_deflection(motion, v, z);
        let q = if bristle.semilinear { vr } else { v };
        let instant = bristle.at(motion);
        let springs = bristle.spring_stress(zero, memory, states);
        let (Tip { stress, sliding }, damper) = (instant.tip(springs, vr, q), instant.damper);
        let rate = sliding + vr;
        let mut stored = zero;
        let mut viscous = rate.dot(Symmetric2::splat(zero, damper).times(rate));
        for (index, mode) in bristle.modes.list.iter().enumerate() {
            let state = zero.load(memory, states.of(index));
            stored = state.mul_add(state * 0.5, stored);
            viscous = state.mul_add(state * mode.rate, viscous);
        }
        self.load = self.load + cells.load;
        self.stored = stored.mul_add(cells.load, self.stored);
        self.friction = stress.dot(sliding).mul_add(cells.load, self.friction);
        self.viscous = viscous.mul_add(cells.load, self.viscous);

        if let Some(samples) = &mut self.samples {
            let (load, pressure) = (lanes(cells.load), lanes(cells.pressure));
            let position = [lanes(cells.path.end.x), lanes(cells.path.end.y)];
            let deflection = [lanes(z.x), lanes(z.y)];
            let stress = [lanes(stress.x), lanes(stress.y)];
            samples.extend((0..R::LANES).filter(|&lane| load[lane] > 0.0).map(|lane| {
                PatchSample {
                    position: position.map(|part| part[lane]),
                    area: load[lane] / pressure[lane],
                    pressure: pressure[lane],
                    deflection: deflection.map(|part| part[lane]),
                    stress: stress.map(|part| part[lane]),
                }
            }));
        }
    }
}

impl<R: Real> Visitor<R> for Probe<'_, R> {
    #[inline(always)]
    fn visit(&mut self, cells: &Cells<R>, index: CellIndex) {
        let states = self.states.shifted(index.first as isize);
        cells.load.out_of_line(
            #[inline(always)]
            || self.read(cells, states),
        );
    }
}
