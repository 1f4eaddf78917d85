//! The exponential integrator's coefficients for one length of substep.
//!
//! With G frozen, a bristle is a stiff linear system, but one whose matrix differs from cell to
//! cell. Its exponential is replaced by a rational function with two pairs of complex poles,
//!
//! ```text
//! exp(−x) ≈ Σ Re[ w / (σ + x) ]        for all x ≥ 0, within 2.2e-4
//! ```
//!
//! which amounts to inverting the Laplace transform from its values at two frequencies σ/h
//! (Trefethen, Weideman and Schmelzer, 2006). In the Laplace domain the modes sum to one 2 × 2
//! impedance, so the cost is linear in their number and does not depend on the stiffness.
//! The poles and weights are a minimax fit under second-order accuracy at x = 0. The function
//! vanishes at infinity and stays within the unit circle over the right half-plane.

use nalgebra::Complex;

use crate::model::rheology::{Bristle, Mode, cholesky};

const POLES: [Complex<f64>; 2] = [Complex::new(2.054, 1.211), Complex::new(0.21, 3.675)];
const WEIGHTS: [Complex<f64>; 2] = [
    Complex::new(0.206_996_439_059_191_82, 6.355_732_194_593_902_5),
    Complex::new(-0.237_017_875_897_013_12, -1.566_540_299_959_135_6),
];

// A forcing that is quadratic in time has the transform END × its end value + MEAN × its mean
// + MOMENT × its first moment about the end. Each holds (re, im) at the two poles. They are exact
// for a linear forcing, and a minimax fit of the response to the quadratic part.
pub(crate) const FORCING_END: [f64; 4] =
    [-0.077_250_795_931_721_24, -0.144_843_678_592_611_55, 0.491_027_470_631_059_67, 0.135_193_008_797_446_45];
pub(crate) const FORCING_MEAN: [f64; 4] =
    [0.097_353_506_670_965_65, 0.081_957_836_931_583_2, -2.435_037_805_917_085_4, -0.048_768_138_882_113_73];
pub(crate) const FORCING_MOMENT: [f64; 4] =
    [0.682_342_379_156_712_5, -0.300_228_991_735_990_8, 3.919_017_609_624_32, -0.715_296_173_245_366_9];

/// A mode with its coefficients. Arrays of four hold (re, im) at the two poles, for x and for y.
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
        self.damper = [damper[0] * x * x, damper[1] * y * y, damper[2] * x * y];
    }

    /// Makes the coefficients hold for a substep of `duration` seconds.
    pub fn prepare(&mut self, duration: f64) {
        if duration == self.duration {
            return;
        }
        (self.duration, self.impedance) = (duration, [[0.0; 4]; 3]);
        (self.firmness, self.viscosity) = ([0.0; 2], 0.0);
        for term in &mut self.terms {
            let [first, second] = POLES.map(|pole| (pole + term.rate * duration).inv());
            let responses = [WEIGHTS[0] * first, WEIGHTS[1] * second];
            let gather = [first.re, first.im, second.re, second.im];
            let scatter = [-responses[0].re, responses[0].im, -responses[1].re, responses[1].im];
            term.gather = term.direction.map(|d| gather.map(|c| c * d));
            term.scatter = term.direction.map(|d| scatter.map(|c| c * d * duration));

            // As 1 − x φ(x), which is exact for a spring and keeps the digits of a slow mode.
            let phi = (responses[0] / POLES[0] + responses[1] / POLES[1]).re;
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

#[cfg(test)]
mod tests {
    use super::*;

    fn response(x: Complex<f64>, forcing: [Complex<f64>; 2]) -> Complex<f64> {
        let term = |p: usize| {
            WEIGHTS[p] * forcing[p] / (POLES[p] + x) + (WEIGHTS[p] * forcing[p]).conj() / (POLES[p].conj() + x)
        };
        (term(0) + term(1)) / 2.0
    }

    #[test]
    fn the_rational_function_is_the_exponential_and_never_amplifies() {
        for x in (-600..600).map(|i| 10f64.powf(f64::from(i) / 100.0)) {
            let free = |x| response(x, [1.0.into(); 2]);
            assert!((free(x.into()).re - (-x).exp()).abs() < 2.2e-4 * x.min(1.0).powi(2) + 1e-14, "at {x}");
            assert!(free(Complex::new(0.1 * x, x)).norm() <= 1.0, "near {x} i");
        }
    }

    #[test]
    fn a_quadratic_forcing_gets_the_response_of_its_integral() {
        for (power, tolerance) in [(0, 2.2e-4), (1, 5e-4), (2, 2.5e-3)] {
            let (end, mean, moment) =
                (f64::from(u8::from(power == 0)), 1.0 / f64::from(power + 1), 1.0 / f64::from(power + 2));
            let part = |i: usize| FORCING_END[i] * end + FORCING_MEAN[i] * mean + FORCING_MOMENT[i] * moment;
            let forcing = [Complex::new(part(0), part(1)), Complex::new(part(2), part(3))];
            for x in [0.0f64, 0.1, 1.0, 3.0, 10.0, 30.0, 100.0] {
                let ages = (0..20_000).map(|i| (f64::from(i) + 0.5) / 20_000.0);
                let exact: f64 = ages.map(|s| s.powi(power) * (-x * s).exp() / 20_000.0).sum();
                let error = (response(x.into(), forcing).re - exact).abs() * x.max(1.0);
                assert!(error < tolerance, "s^{power} at {x}: {error}");
            }
        }
    }
}
