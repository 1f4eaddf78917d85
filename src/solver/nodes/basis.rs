//! The Lagrange polynomials lᵢ through the Gauss nodes ξᵢ of (−1, 1).

use crate::solver::lattice::quadrature::gauss_pairs;

/// The nodes in rising order, with their weights, of the rule with `2 * pairs` of them for an even `weight`.
pub(crate) fn gauss(pairs: usize, weight: impl Fn(f64) -> f64) -> Vec<(f64, f64)> {
    let right = gauss_pairs(pairs, weight);
    let left = right.iter().rev().map(|&(node, weight)| (-node, weight));
    left.chain(right.iter().copied()).collect()
}

pub(crate) struct Basis {
    pub nodes: Vec<f64>,
    pub weights: Vec<f64>,
}

impl Basis {
    pub fn new(pairs: usize) -> Self {
        let (nodes, weights) = gauss(pairs, |_| 1.0).into_iter().unzip();
        Self { nodes, weights }
    }

    /// One constant.
    pub fn point() -> Self {
        Self {
            nodes: vec![0.0],
            weights: vec![2.0],
        }
    }

    /// The product of (`at` − ξₖ)/(ξᵢ − ξₖ) over all k but `i` and `skipped`.
    fn product(&self, i: usize, skipped: usize, at: f64) -> f64 {
        let others = (self.nodes.iter().enumerate()).filter(|&(k, _)| k != i && k != skipped);
        others
            .map(|(_, node)| (at - node) / (self.nodes[i] - node))
            .product()
    }

    /// The leading coefficient of lᵢ.
    pub fn scale(&self, i: usize) -> f64 {
        let others = (0..self.nodes.len()).filter(|&k| k != i);
        others
            .map(|k| (self.nodes[i] - self.nodes[k]).recip())
            .product()
    }

    /// lᵢ at any place.
    pub fn value(&self, i: usize, at: f64) -> f64 {
        self.product(i, i, at)
    }

    /// Its derivative there.
    pub fn slope(&self, i: usize, at: f64) -> f64 {
        let others = (0..self.nodes.len()).filter(|&k| k != i);
        others
            .map(|k| self.product(i, k, at) / (self.nodes[i] - self.nodes[k]))
            .sum()
    }
}
