//! What friction does to a cell over one substep, as a linear system with a constant G.
//!
//! G and the velocity are sampled a third of the way through the cell's time inside and at the end,
//! the two-point Radau rule. Measured by ∫ G dt instead of by the clock, G is constant. On that
//! clock the forcing keeps its true mean and ends at the value that gives the true sliding stress,
//! so the step is of second order and exact in the stiff limit.

use super::cells::{Cells, TINY};
use super::friction::{Grip, Symmetric, rigid_velocity, scaled, square, times, with_deflection};
use super::lanes::Real;
use super::law::{Law, States, stuck_stress};
use crate::model::motion::Motion;

/// (re, im).
pub(crate) type Complex<R> = [R; 2];

pub(crate) struct Drive<R> {
    /// The mean of G, in m/s.
    pub g: Symmetric<R>,
    /// The mean and the end value of the forcing, in m/s.
    mean: [R; 2],
    ending: [R; 2],
    /// How much faster than on average the clock of friction runs at the end, as a share. A mode
    /// that follows the rate of deflection promptly must be scaled back to real time by it.
    pub haste: R,
    /// G and vr at the end.
    pub last: (Symmetric<R>, [R; 2]),
}

impl<R: Real> Drive<R> {
    /// The transform of the forcing along `axis` at one `pole`.
    #[inline(always)]
    pub fn forcing(&self, cells: &Cells<R>, axis: usize, pole: usize) -> Complex<R> {
        let ([of_mean, of_end], i) = (&cells.gains, 2 * pole);
        let (mean, ending) = (self.mean[axis], self.ending[axis]);
        [of_mean[i].mad(mean, of_end[i] * ending), of_mean[i + 1].mad(mean, of_end[i + 1] * ending)]
    }
}

/// What all cells have in common over a substep.
pub(crate) struct Conditions<'a> {
    pub law: &'a Law,
    /// The motion a third of the way through and at the end.
    pub motions: [&'a Motion; 2],
    /// C0, in s/m.
    pub damper: [f64; 3],
    /// Whether Ω2 acts, and whether bristles can stick.
    pub turning: bool,
    pub sticks: bool,
    /// Whether Ω2 turns so far in the substep that the change of the deflection matters to it.
    turns_far: bool,
}

/// The mean over a substep from the values at the two nodes.
#[inline(always)]
fn radau<R: Real>(early: R, end: R) -> R {
    (end - early).mad(0.25, early)
}

impl<'a> Conditions<'a> {
    #[inline(always)]
    pub fn new(law: &'a Law, motions: [&'a Motion; 2]) -> Self {
        let [early, end] = motions;
        let turning = early.frame_spin != 0.0 || end.frame_spin != 0.0;
        let turns_far = early.frame_spin.abs().max(end.frame_spin.abs()) * law.bristle.duration > law.slight_turn;
        Self { law, motions, damper: law.damper(end), turning, turns_far, sticks: law.friction.sticks(end) }
    }

    /// The change of the deflection over the substep, by a cheap step under the friction `g`.
    /// It enters only through Ω2 J z, which a substep keeps small.
    #[inline(always)]
    fn predict<R: Real>(&self, cells: &Cells<R>, g: &Symmetric<R>, v: [R; 2], stress: [R; 2]) -> [R; 2] {
        let (bristle, mut change) = (&self.law.bristle, times(g, stress));
        for (axis, change) in change.iter_mut().enumerate() {
            // The mean of exp(−x t) over the substep, with 1/(1 + x + x²/2) for exp(−x).
            let x = g[axis] * cells.presence * bristle.firmness[axis];
            let lead = x.mad(0.5, 1.0);
            let mean = lead / lead.mad(g[axis].mad(self.damper[axis], x), 1.0);
            *change = (*change + v[axis]) * mean * cells.presence * -bristle.duration;
        }
        change
    }

    /// The drive of `cells`, whose old states lie in `memory`. `PLAIN` leaves out turning and sticking.
    #[inline(always)]
    pub fn drive<R: Real, const ISO: bool, const PLAIN: bool>(
        &self,
        cells: &Cells<R>,
        memory: &[f64],
        old: States,
    ) -> Drive<R> {
        let (law, friction, [early, end]) = (self.law, &self.law.friction, self.motions);
        let (zero, turning, sticks) = (cells.kept.splat(0.0), !PLAIN && self.turning, !PLAIN && self.sticks);
        let mut v = [rigid_velocity(early, cells.early), rigid_velocity(end, cells.end)];
        let (mut q, mut stress, mut held) = (v, [zero; 2], v[1]);
        if turning || sticks {
            let (z, springs) = (law.deflection(zero, memory, old), law.spring_stress(zero, memory, old));
            let z = [z[0] * cells.kept, z[1] * cells.kept];
            stress = [springs[0] * cells.kept, springs[1] * cells.kept];
            held = with_deflection(end, v[1], z);
            q[1] = if law.semilinear { held } else { q[1] };
            (v[0], v[1]) = (with_deflection(early, v[0], z), held);
            q[0] = if law.semilinear { v[0] } else { q[0] };
        }
        let speed = square(q[1]);
        let stribeck = friction.stribeck(speed);
        let mut last: Grip<R, ISO> = friction.grip(end, q[1], speed, stribeck.value);

        let mut yielding = zero + 1.0;
        if sticks {
            let change = [held[0] * -law.bristle.firmness[0], held[1] * -law.bristle.firmness[1]];
            let stuck = stuck_stress(self.damper, stress, held);
            let half_way = last.usage([change[0].mad(0.5, stuck[0]), change[1].mad(0.5, stuck[1])]);
            yielding = friction.yielding(end, half_way, last.usage([change[0] + stuck[0], change[1] + stuck[1]]));
        }
        if turning && self.turns_far {
            let change = self.predict(cells, &scaled(&last.slackness(), yielding), held, stress);
            v[0] = with_deflection(early, v[0], [change[0] * (1.0 / 3.0), change[1] * (1.0 / 3.0)]);
            v[1] = with_deflection(end, held, change);
            if law.semilinear {
                q = v;
                last = friction.grip(end, q[1], square(q[1]), stribeck.near(square(q[1])));
            }
        }
        let first = friction.grip(early, q[0], square(q[0]), stribeck.near(square(q[0])));
        let ([first_g, mut last_g], sliding) = last.along_path(&first, v[1]);
        let mut g = [radau(first_g[0], last_g[0]), radau(first_g[1], last_g[1]), radau(first_g[2], last_g[2])];
        let mean = [radau(v[0][0], v[1][0]), radau(v[0][1], v[1][1])];
        let ending = if ISO { [g[0] * sliding[0], g[0] * sliding[1]] } else { times(&g, sliding) };

        // Where friction rather than the viscosity limits the stress, that is already right.
        let mut haste = zero;
        if law.bristle.viscosity != 0.0 {
            let (mean_size, last_size) = (g[0] + g[1], last_g[0] + last_g[1]);
            haste =
                (last_size - mean_size) / mean_size.mad(last_size.mad(0.5 * law.bristle.viscosity, 1.0), TINY * TINY);
        }
        if sticks {
            (g, last_g) = (scaled(&g, yielding), scaled(&last_g, yielding));
        }
        Drive { g, mean, ending, haste, last: (last_g, v[1]) }
    }
}
