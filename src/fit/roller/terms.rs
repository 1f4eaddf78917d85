//! A positive quantity over speed, as a sum of terms of one shape at different speeds.

use nalgebra::{DMatrix, DVector};

use crate::fit::least_squares::{NUDGE, minimise};
use crate::fit::non_negative;
use crate::model::prony::Spectrum;

/// Terms are added until the largest error is this small.
const GOOD_ENOUGH: f64 = 0.015;
/// Errors are relative to the value, or to this share of the largest value if that is more.
const FLOOR: f64 = 0.01;

/// The sum `relaxed` + Σ weight · shape(speed · time) over the `branches` of a [`Spectrum`], and what it should be.
pub(super) struct Terms<'a> {
    /// Rising speeds, each with its value.
    pub samples: &'a [(f64, f64)],
    pub shape: &'a (dyn Fn(f64) -> f64 + Sync),
    pub has_constant: bool,
}

impl Terms<'_> {
    pub fn value(&self, sum: &Spectrum, speed: f64) -> f64 {
        let term = |&(weight, time): &(f64, f64)| weight * (self.shape)(speed * time);
        sum.relaxed + sum.branches.iter().map(term).sum::<f64>()
    }

    /// What the error of each sample is relative to.
    fn sizes(&self) -> Vec<f64> {
        let values = self.samples.iter().map(|sample| sample.1);
        let least = FLOOR * values.clone().fold(f64::MIN_POSITIVE, f64::max);
        values.map(|value| value.max(least)).collect()
    }

    fn misfits(&self, sum: &Spectrum) -> Vec<f64> {
        let samples = self.samples.iter().zip(self.sizes());
        samples
            .map(|(&(speed, value), size)| (self.value(sum, speed) - value) / size)
            .collect()
    }

    /// The largest relative error.
    pub fn error(&self, sum: &Spectrum) -> f64 {
        let misfits = self.misfits(sum).into_iter();
        misfits.map(f64::abs).fold(0.0, f64::max)
    }

    /// The best weights for these logarithms of the times.
    fn with_times(&self, logarithms: &[f64]) -> Spectrum {
        let (sizes, count) = (self.sizes(), logarithms.len());
        let columns = count + usize::from(self.has_constant);
        let matrix = DMatrix::from_fn(sizes.len(), columns, |row, column| {
            let term = |logarithm: &f64| (self.shape)(self.samples[row].0 * logarithm.exp());
            logarithms.get(column).map_or(1.0, term) / sizes[row]
        });
        let target = DVector::from_fn(sizes.len(), |row, _| self.samples[row].1 / sizes[row]);
        let weights = non_negative::solve(matrix, &target);
        let branches = weights.iter().zip(logarithms);
        Spectrum {
            relaxed: weights.get(count).copied().unwrap_or_default(),
            branches: branches.map(|(&w, time)| (w, time.exp())).collect(),
        }
    }

    /// The sum of up to `most` terms, slowest first. Each new term starts where it helps most, and then all move.
    pub fn fit(&self, most: usize) -> Spectrum {
        let places: Vec<f64> = self.samples.iter().map(|sample| -sample.0.ln()).collect();
        let bounds = (places[places.len() - 1] - 2.0, places[0] + 2.0);
        let residuals = |times: &[f64]| self.misfits(&self.with_times(times));
        let mut times = Vec::new();
        let mut best = Spectrum {
            relaxed: f64::from(self.has_constant) * self.samples[places.len() / 2].1,
            branches: Vec::new(),
        };
        while times.len() < most && self.error(&best) > GOOD_ENOUGH {
            let trials = places.iter().map(|&place| {
                let trial = [&times[..], &[place]].concat();
                (DVector::from_vec(residuals(&trial)).norm(), trial)
            });
            let closest = trials.min_by(|one, other| one.0.total_cmp(&other.0));
            let (_, start) = closest.unwrap_or_default();
            let all_bounds = vec![bounds; start.len()];
            times = minimise(&|x| Some(residuals(x)), &start, &all_bounds, NUDGE);
            let more = self.with_times(&times);
            if self.error(&more) < 0.97 * self.error(&best) {
                best = more;
            }
        }
        let negligible = 1e-4 * self.sizes().into_iter().fold(f64::MAX, f64::min);
        best.branches.retain(|branch| branch.0 > negligible);
        best.branches.sort_by(|a, b| b.1.total_cmp(&a.1));
        best
    }
}
