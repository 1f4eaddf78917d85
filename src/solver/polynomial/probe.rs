//! Reads the nodes without changing them: the energies, and the fields over the patch.

use super::scheme::{Block, Scheme};
use crate::model::algebra::{Symmetric2, Vec2};
use crate::model::motion::{Motion, growth};
use crate::model::number::Number;
use crate::model::parameters::Parameters;
use crate::model::patch::{Outline, pressure_along_row};
use crate::model::signals::{Energy, PatchSample};
use crate::solver::bristle::friction::rigid_velocity;
use crate::solver::bristle::instant::{Instant, Tip, low_speed_share};

/// One node, per unit of pressure.
struct Reading<N> {
    /// Its share of the load.
    share: N,
    /// In m.
    position: Vec2<N>,
    deflection: Vec2<N>,
    stress: Vec2<N>,
    energy: Energy<N>,
}

impl Scheme {
    /// Of a `node`, over the half-axes.
    fn place(&self, node: usize) -> Vec2 {
        let (Block { places, .. }, at) = self.block(node);
        Vec2::new(places.x[at], places.y[at])
    }

    fn read<N: Number>(&self, motion: &Motion<N>, states: &[N], node: usize) -> Reading<N> {
        let (stiffness, damper) = self.bristle(motion);
        let field = |index: usize| {
            Vec2::new(2 * index, 2 * index + 1).map(|field| states[field * self.stride + node])
        };
        let strain = |index: usize, spring: Vec2| {
            Vec2::new(
                field(index).x / (stiffness.x * spring.x),
                field(index).y / (stiffness.y * spring.y),
            )
        };
        let (mut springs, deflection) = (field(0), strain(0, self.spring));
        let (mut stored, mut viscous) = (springs.dot(deflection), N::default());
        for (index, arm) in (1..).zip(&self.arms) {
            let twice_stored = field(index).each_times(strain(index, arm.stiffness));
            springs = springs + field(index);
            stored = stored + twice_stored.x + twice_stored.y;
            viscous = viscous + twice_stored.dot(arm.rate) * growth(-motion.time_shift);
        }

        let diagonal = |vector: Vec2<N>| Symmetric2::new(vector.x, vector.y, N::default());
        let own = self.damper.map(N::from).each_times(stiffness) * growth(motion.time_shift);
        let (friction, damper) = (self.friction.map(&mut N::from), diagonal(damper));
        let instant = Instant {
            motion,
            friction: &friction,
            coefficients: friction.at(motion),
            knee: self.knee.map(|knee| knee.map(N::from)),
            damper,
            low_speed_share: low_speed_share(diagonal(own), damper),
        };
        let (Block { moments, .. }, at) = self.block(node);
        let position = motion.half_axes.each_times(self.place(node).map(N::from));
        let v = rigid_velocity(motion, position);
        let Tip { stress, sliding } = instant.tip(springs, v, v);
        let ([plain, skewed], rate) = (self.loading(motion), sliding + v);
        Reading {
            share: plain * moments[0][at] + skewed * moments[1][at],
            position,
            deflection,
            stress,
            energy: Energy {
                stored_energy: stored * 0.5,
                friction_power: stress.dot(sliding),
                viscous_power: viscous + rate.dot(damper.times(rate)),
            },
        }
    }

    /// Of these `states` in this `motion`.
    pub fn energy<N: Number>(&self, motion: &Motion<N>, states: &[N]) -> Energy<N> {
        let mut sums = [N::default(); 3];
        for &node in &self.nodes {
            let Reading { share, energy, .. } = self.read(motion, states, node);
            let parts = [
                energy.stored_energy,
                energy.friction_power,
                energy.viscous_power,
            ];
            sums = std::array::from_fn(|which| sums[which] + parts[which] * share);
        }
        let [stored_energy, friction_power, viscous_power] =
            sums.map(|sum| sum.max(0.0) * motion.load);
        Energy {
            stored_energy,
            friction_power,
            viscous_power,
        }
    }

    /// One for each node, for the tyre with the parameters `p`.
    pub fn samples(&self, p: &Parameters, motion: &Motion, states: &[f64]) -> Vec<PatchSample> {
        let (outline, rows) = (Outline::new(p), self.shortness.len());
        let read = |node: usize| {
            let (along, row) = (self.along[node / rows].place, node % rows);
            let height = outline.row(self.place(node).y).1
                * pressure_along_row(p, self.shortness[row].recip(), along);
            (
                self.read(motion, states, node),
                height * (1.0 + motion.pressure_skew * self.place(node).x),
            )
        };
        let readings: Vec<_> = self.nodes.iter().copied().map(read).collect();

        // The pressure has its true shape, and the size with which the areas fill the patch.
        let unit_area: f64 = readings
            .iter()
            .map(|(reading, height)| reading.share / height)
            .sum();
        let strips = (0..100).map(|strip| outline.row(0.01 * (f64::from(strip) + 0.5)).0);
        let area = 0.04 * strips.sum::<f64>() * motion.half_axes.x * motion.half_axes.y;
        let sample = |(reading, height): (Reading<f64>, f64)| {
            let pressure = height * motion.load * unit_area / area;
            PatchSample {
                position: reading.position.into(),
                area: reading.share * motion.load / pressure,
                pressure,
                deflection: reading.deflection.into(),
                stress: (reading.stress * pressure).into(),
            }
        };
        readings.into_iter().map(sample).collect()
    }
}
