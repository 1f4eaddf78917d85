//! Reads the state of the cells without changing it: the energies, and the fields over the patch.
//! None of this costs a step anything.

use super::cells::{Cells, Place, TINY, Visitor};
use super::friction::{dot, rigid_velocity, scaled, square, times, with_deflection};
use super::lanes::{BLOCK, Real};
use super::law::{Law, States, damped_stress, stuck_stress};
use crate::model::motion::Motion;
use crate::model::signals::{Energy, PatchSample};

pub(crate) struct Probe<'a, R> {
    law: &'a Law,
    motion: &'a Motion,
    memory: &'a [f64],
    frame: States,
    /// The weighted sums of 1, the stored energy and the two dissipations.
    sums: [R; 4],
    /// Where samples are wanted. Until the end, their pressure lacks the common factor.
    samples: Option<&'a mut Vec<PatchSample>>,
}

impl<'a, R: Real> Probe<'a, R> {
    #[inline(always)]
    pub fn new(
        zero: R,
        law: &'a Law,
        motion: &'a Motion,
        memory: &'a [f64],
        frame: States,
        samples: Option<&'a mut Vec<PatchSample>>,
    ) -> Self {
        Self { law, motion, memory, frame, sums: [zero; 4], samples }
    }

    #[inline(always)]
    pub fn finish(self) -> Energy {
        let scale = self.motion.load / self.sums[0].sum().max(TINY);
        let area = self.motion.size[0] * self.motion.size[1];
        for sample in self.samples.into_iter().flatten() {
            sample.area *= area;
            sample.pressure *= scale / area;
            sample.stress = sample.stress.map(|stress| stress * sample.pressure);
        }
        Energy {
            stored_energy: self.sums[1].sum() * scale,
            friction_power: self.sums[2].sum().max(0.0) * scale,
            viscous_power: self.sums[3].sum().max(0.0) * scale,
        }
    }

    #[inline(always)]
    fn read(&mut self, cells: &Cells<R>, states: States) {
        let (law, motion, zero) = (self.law, self.motion, cells.kept.splat(0.0));
        let z = law.deflection(zero, self.memory, states);
        let rigid = rigid_velocity(motion, cells.end);
        let v = with_deflection(motion, rigid, z);
        let q = if law.semilinear { v } else { rigid };
        let grip = law.friction.grip::<R, false>(motion, q, square(q), law.friction.stribeck(square(q)).value);
        let (mut g, springs) = (grip.slackness(), law.spring_stress(zero, self.memory, states));
        let damper = law.damper(motion);
        if law.friction.sticks(motion) {
            g = scaled(&g, law.friction.yielding(motion, grip.usage(stuck_stress(damper, springs, v)), zero));
        }
        let stress = if motion.is_frictionless() { [zero; 2] } else { damped_stress(damper, &g, springs, v) };

        // The tip slides at −G f, and the deflection changes at −G f − vr.
        let sliding = times(&g, stress);
        let rate = [sliding[0] + v[0], sliding[1] + v[1]];
        let (mut stored, mut viscous) =
            (zero, dot(rate, times(&[zero + damper[0], zero + damper[1], zero + damper[2]], rate)));
        for (mode, term) in law.bristle.terms.iter().enumerate() {
            let state = zero.load(self.memory, states.of(mode));
            (stored, viscous) = (state.mad(state * 0.5, stored), state.mad(state * term.rate, viscous));
        }
        for (sum, density) in self.sums.iter_mut().zip([zero + 1.0, stored, dot(stress, sliding), viscous]) {
            *sum = density.mad(cells.weight, *sum);
        }

        if let Some(samples) = &mut self.samples {
            let mut columns = [[0.0; BLOCK]; 8];
            let values = [cells.weight, cells.pressure, cells.end[0], cells.end[1], z[0], z[1], stress[0], stress[1]];
            for (column, value) in columns.iter_mut().zip(values) {
                value.store(column, 0);
            }
            for lane in (0..R::LANES).filter(|&lane| columns[0][lane] > 0.0) {
                let [weight, pressure, x, y, zx, zy, fx, fy] = columns.map(|column| column[lane]);
                let area = weight / pressure;
                samples.push(PatchSample { position: [x, y], area, pressure, deflection: [zx, zy], stress: [fx, fy] });
            }
        }
    }
}

impl<R: Real> Visitor<R> for Probe<'_, R> {
    #[inline(always)]
    fn visit(&mut self, cells: &Cells<R>, place: Place) {
        let states = States { start: self.frame.start + place.cell, ..self.frame };
        cells.kept.apart(
            #[inline(always)]
            || self.read(cells, states),
        );
    }
}
