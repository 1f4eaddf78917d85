//! Tractions and displacements over a strip −1 < ξ < 1 as Chebyshev series, and Galerkin's matrix between them.
//!
//! A traction is Σ cₙ Tₙ(ξ) / sqrt(1 − ξ²). The Fourier transform of each term is a Bessel function, so any
//! compliance over the wavenumber gives the matrix by one quadrature. A displacement is u₀ + 2 Σ uₙ Tₙ(ξ).

use std::f64::consts::PI;
use std::sync::LazyLock;

use nalgebra::{Complex, DMatrix, DVector};

pub const TERMS: usize = 32;
/// The quadrature has even steps in s, with the wavenumber 2 ln(1 + exp s) per half-length. So it is logarithmic
/// for long waves, and linear where the Bessel functions oscillate.
const STEP: f64 = 0.5;
const SPAN: (f64, f64) = (-20.0, 1000.0);

struct Node {
    wavenumber: f64,
    weight: f64,
    bessel: [f64; TERMS],
}

static NODES: LazyLock<Vec<Node>> = LazyLock::new(|| {
    let node = |i: u32| {
        let s = SPAN.0 + STEP * f64::from(i);
        let wavenumber = 2.0 * (s.max(0.0) + (-s.abs()).exp().ln_1p());
        Node {
            wavenumber,
            weight: 2.0 * STEP / (1.0 + (-s).exp()),
            bessel: bessel(wavenumber),
        }
    };
    (0..((SPAN.1 - SPAN.0) / STEP) as u32).map(node).collect()
});

/// J₀(x), J₁(x) and so on, by Miller's backward recurrence on their ratios.
fn bessel(x: f64) -> [f64; TERMS] {
    let mut values = vec![0.0; (1.1 * x) as usize + 2 * TERMS];
    for n in (1..values.len() - 1).rev() {
        values[n] = x / (2.0 * n as f64 - x * values[n + 1]);
    }
    values[0] = 1.0;
    for n in 1..values.len() {
        values[n] *= values[n - 1];
    }
    let sum = 2.0 * values.iter().step_by(2).sum::<f64>() - 1.0;
    std::array::from_fn(|n| values[n] / sum)
}

/// From a traction to its displacement, on a body with this `compliance` over the wavenumber per half-length.
pub fn influence(compliance: impl Fn(f64) -> Complex<f64>) -> DMatrix<f64> {
    // Terms of equal parity are coupled by the real part, and the others by the imaginary part.
    let mut sums = [[0.0; TERMS]; TERMS];
    let mut last = Complex::default();
    for node in NODES.iter() {
        last = compliance(node.wavenumber);
        let parts = [node.weight * last.re, node.weight * last.im];
        for (m, row) in sums.iter_mut().enumerate() {
            for (n, sum) in row[..=m].iter_mut().enumerate() {
                *sum += parts[(m - n) % 2] * node.bessel[m] * node.bessel[n];
            }
        }
    }

    // Beyond the last node the compliance falls as one over the wavenumber, which gives the tail in closed form.
    DMatrix::from_fn(TERMS, TERMS, |m, n| {
        let (sum, tail) = (sums[m.max(n)][m.min(n)], last.re / PI);
        [tail + sum, -sum, tail - sum, sum][(m + 4 * TERMS - n) % 4]
    })
}

/// Σ cₙ Tₙ(ξ).
pub fn sum(coefficients: &DVector<f64>, xi: f64) -> f64 {
    let angle = xi.acos();
    let terms = coefficients.iter().enumerate();
    terms.map(|(n, c)| c * (n as f64 * angle).cos()).sum()
}

/// The value of a displacement at ξ.
pub fn displacement_at(displacement: &DVector<f64>, xi: f64) -> f64 {
    2.0 * sum(displacement, xi) - displacement[0]
}

/// The series of a displacement that is given over ξ.
pub fn displacement_from(function: impl Fn(f64) -> f64) -> DVector<f64> {
    let angles = (0..TERMS).map(|i| PI * (i as f64 + 0.5) / TERMS as f64);
    let samples: Vec<_> = angles.map(|angle| (angle, function(angle.cos()))).collect();
    DVector::from_fn(TERMS, |n, _| {
        let terms = samples
            .iter()
            .map(|(angle, u)| u * (n as f64 * angle).cos());
        terms.sum::<f64>() / TERMS as f64
    })
}

/// The traction that gives a `displacement` plus some offset, and is finite at ξ = 1. With `both_edges` it is
/// finite at ξ = −1 too, for which the displacement also gains a slope over ξ. That is returned beside it.
pub fn traction(
    influence: DMatrix<f64>,
    displacement: &DVector<f64>,
    both_edges: bool,
) -> (DVector<f64>, f64) {
    // Each edge adds an equation and an unknown. The scale keeps them of the size of the others.
    let (size, scale) = (TERMS + 1 + usize::from(both_edges), influence[(2, 2)]);
    let mut matrix = influence.resize(size, size, 0.0);
    for (edge, sign) in (TERMS..size).zip([1f64, -1.0]) {
        matrix[(edge - TERMS, edge)] = -scale;
        (0..TERMS).for_each(|n| matrix[(edge, n)] = scale * sign.powi(n as i32));
    }
    let solution = matrix
        .lu()
        .solve(&displacement.clone().resize_vertically(size, 0.0))
        .unwrap_or_else(|| DVector::repeat(size, f64::NAN));
    let slope = solution.get(TERMS + 1).map_or(0.0, |u| 2.0 * scale * u);
    (solution.resize_vertically(TERMS, 0.0), slope)
}
