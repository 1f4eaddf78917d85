//! The exponential integrator's coefficients for one length of substep.
//!
//! In the Laplace domain the modes sum to one 2 × 2 impedance, so the cost of a [`Rule`] is linear
//! in their number.

use super::rule::Rule;
use crate::model::rheology::{Bristle, Mode, cholesky};

/// A mode with its coefficients. Arrays of four hold (re, im) at each pole, for x and for y.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Term {
    /// d at the present load, and at the nominal one.
    pub direction: [f64; 2],
    nominal: [f64; 2],
    /// λ, in 1/s.
    pub rate: f64,
    /// From the state to the transform of the stress of a bristle that is held still.
    pub gather: [[f64; 4]; 2],
    /// From the state to the next state of such a bristle.
    pub decay: f64,
    /// How far the state follows the present rate of deflection rather than its past, from 0 to 1.
    pub promptness: f64,
    /// From the transform of −dz/dt to the next state.
    pub scatter: [[f64; 4]; 2],
}

impl Term {
    /// The mean of values for x and y, weighted by the mode's stiffness along each.
    pub fn mean(&self, values: [f64; 2]) -> f64 {
        let [x, y] = self.nominal.map(|part| part * part);
        (x * values[0] + y * values[1]) / (x + y).max(f64::MIN_POSITIVE)
    }
}

/// Arrays of three hold the entries xx, yy and xy of a matrix.
#[derive(Clone, Debug, Default)]
pub(crate) struct Propagator {
    /// The spring K0 = L Lᵀ as two modes that never relax, then the others.
    pub terms: Vec<Term>,
    /// L⁻ᵀ, from the first two states to the deflection, an upper triangle.
    pub to_deflection: [f64; 3],
    /// Whether the modes fail to alternate between pure x and pure y.
    pub coupled: bool,
    /// K0 and C0.
    pub spring: [f64; 3],
    pub damper: [f64; 3],
    nominal_damper: [f64; 3],
    /// What [`Propagator::stiffen`] was given last.
    pub stiffening: [f64; 2],
    /// The impedance of the modes at the poles, for each entry, in s/m.
    pub impedance: [[f64; 4]; 3],
    /// The stress that a steady rate of deflection builds up over a substep, per rate, along x and y, in s/m.
    pub firmness: [f64; 2],
    /// The viscosity of the modes that follow the rate of deflection within a substep, as a mean
    /// over both axes, in s/m.
    pub viscosity: f64,
    /// The substep for which the coefficients hold, in s.
    pub duration: f64,
    /// The number of poles of the rule for which they hold.
    pub poles: usize,
    /// The stiffest spring along any direction, in 1/m, and the fastest relaxation, in 1/s, as bounds.
    pub extremes: (f64, f64),
}

impl Propagator {
    pub fn new(bristle: &Bristle) -> Self {
        let root = cholesky(&bristle.spring);
        let elastic = [0, 1].map(|column| Mode { direction: root.column(column).into(), rate: 0.0 });
        let term = |mode: &Mode| Term { nominal: mode.direction.into(), rate: mode.rate, ..Term::default() };
        let terms: Vec<Term> = elastic.iter().chain(&bristle.modes).map(term).collect();
        let mut propagator = Self {
            coupled: bristle.damper.m12 != 0.0 || terms.iter().enumerate().any(|(m, t)| t.nominal[1 - m % 2] != 0.0),
            terms,
            nominal_damper: [bristle.damper.m11, bristle.damper.m22, bristle.damper.m12],
            ..Self::default()
        };
        propagator.stiffen([1.0; 2]);
        propagator
    }

    /// Scales the bristle from K to S K S, with the diagonal S = `stiffening`. The states keep their energy.
    pub fn stiffen(&mut self, stiffening @ [x, y]: [f64; 2]) {
        if stiffening == self.stiffening {
            return;
        }
        (self.stiffening, self.duration) = (stiffening, f64::NAN);
        self.terms.iter_mut().for_each(|term| term.direction = [term.nominal[0] * x, term.nominal[1] * y]);
        let ([xx, yx], [_, yy], damper) = (self.terms[0].direction, self.terms[1].direction, self.nominal_damper);
        self.to_deflection = [1.0 / xx, 1.0 / yy, -yx / (xx * yy)];
        self.spring = [xx * xx, yx * yx + yy * yy, xx * yx];
        let sum = |i: usize, j: usize| self.terms.iter().map(|term| term.direction[i] * term.direction[j]).sum::<f64>();
        let fastest = self.terms.iter().fold(0.0f64, |fastest, term| fastest.max(term.rate));
        self.extremes = (sum(0, 0).max(sum(1, 1)) + sum(0, 1).abs(), fastest);
        self.damper = [damper[0] * x * x, damper[1] * y * y, damper[2] * x * y];
    }

    /// Makes the coefficients hold for a substep of `duration` seconds under `rule`.
    pub fn prepare(&mut self, duration: f64, rule: &'static Rule) {
        if duration == self.duration && self.poles == rule.poles.len() {
            return;
        }
        (self.duration, self.poles, self.impedance) = (duration, rule.poles.len(), [[0.0; 4]; 3]);
        (self.firmness, self.viscosity) = ([0.0; 2], 0.0);
        for term in &mut self.terms {
            let (mut gather, mut scatter, mut phi) = ([0.0; 4], [0.0; 4], 0.0);
            for (p, (pole, weight)) in rule.poles.iter().enumerate() {
                let resolvent = (pole + term.rate * duration).inv();
                let response = weight * resolvent;
                (gather[2 * p], gather[2 * p + 1]) = (resolvent.re, resolvent.im);
                (scatter[2 * p], scatter[2 * p + 1]) = (-response.re, response.im);
                phi += (response / pole).re;
            }
            term.gather = term.direction.map(|d| gather.map(|c| c * d));
            term.scatter = term.direction.map(|d| scatter.map(|c| c * d * duration));

            // As 1 − x φ(x), which is exact for a spring and keeps the digits of a slow mode.
            term.decay = 1.0 - term.rate * duration * phi;
            let [x, y] = term.direction;
            self.firmness = [self.firmness[0] + x * x * phi * duration, self.firmness[1] + y * y * phi * duration];

            // A rational fit of r ∫ exp(−r s) (1 − 2 s) ds over (0, 1), and nothing where that is below 1e-4.
            let r = term.rate * duration;
            let time = r * duration / (6.0 + r * (2.8 + r));
            term.promptness = (term.rate * time - 1e-4).max(0.0);
            self.viscosity += if term.promptness > 0.0 { 0.5 * (x * x + y * y) * time } else { 0.0 };
            for (impedance, dyad) in self.impedance.iter_mut().zip([x * x, y * y, x * y]) {
                (0..4).for_each(|i| impedance[i] += gather[i] * dyad * duration);
            }
        }
    }
}
