//! A few Maxwell branches from a complex modulus over frequency: the article's Appendix A.2.
//!
//! For given relaxation times the stiffnesses are a non-negative linear least-squares problem.
//! The times start log-spaced over the band and are then refined around that problem.

use std::f64::consts::TAU;

use nalgebra::{Complex, DMatrix, DVector};

use super::least_squares::{NUDGE, minimise};
use super::non_negative;
use crate::error::{Result, ensure};
use crate::model::algebra::rms;
use crate::model::prony::{Point, Spectrum, branch_modulus};

/// A relaxation time lies at most this factor outside the band.
const BEYOND_BAND: f64 = 100.0;
/// The static stiffness is at least this share of the smallest modulus in the band, as a solid has one.
const LEAST_STATIC: f64 = 0.01;
/// The search for the times sees at most so many points.
const MOST_SEARCHED: usize = 500;
/// Points whose frequencies differ by less than this share may be averaged.
const NEARBY: f64 = 0.01;

/// One point for each run of equally many: the mean of those near its middle. That keeps the weight of
/// each part of the band, and most of the gain in noise.
fn condensed(points: &[Point]) -> Vec<Point> {
    let mean = |run: &[Point]| {
        let middle = run[run.len() / 2].frequency;
        let near = run
            .iter()
            .filter(|point| (point.frequency / middle - 1.0).abs() < NEARBY);
        let count = near.clone().count() as f64;
        Point {
            frequency: near.clone().map(|point| point.frequency).sum::<f64>() / count,
            modulus: near.map(|point| point.modulus).sum::<Complex<f64>>() / count,
        }
    };
    points
        .chunks(points.len().div_ceil(MOST_SEARCHED))
        .map(mean)
        .collect()
}

impl Spectrum {
    /// The relative errors of the complex modulus, with those of the loss modulus times an `emphasis`.
    fn misfits(&self, points: &[Point], emphasis: f64) -> impl Iterator<Item = Complex<f64>> {
        points.iter().map(move |point| {
            let misfit = (self.modulus(point.frequency) - point.modulus) / point.modulus.norm();
            Complex::new(misfit.re, emphasis * misfit.im)
        })
    }

    /// The root mean square of those errors.
    pub fn error(&self, points: &[Point], emphasis: f64) -> f64 {
        rms(self.misfits(points, emphasis).map(|misfit| misfit.norm()))
    }

    /// The best stiffnesses for these logarithms of the times.
    fn with_times(points: &[Point], logarithms: &[f64], emphasis: f64) -> Self {
        let smallest = points
            .iter()
            .map(|point| point.modulus.norm())
            .fold(f64::MAX, f64::min);
        let part = |row: usize, value: Complex<f64>| {
            [value.re, emphasis * value.im][row % 2] / points[row / 2].modulus.norm()
        };
        let matrix = DMatrix::from_fn(2 * points.len(), 1 + logarithms.len(), |row, column| {
            let shape = column.checked_sub(1).map_or(1.0.into(), |branch| {
                branch_modulus(logarithms[branch].exp(), points[row / 2].frequency)
            });
            part(row, shape * smallest)
        });
        let target = DVector::from_fn(2 * points.len(), |row, _| {
            part(row, points[row / 2].modulus - LEAST_STATIC * smallest)
        });
        let stiffnesses = non_negative::solve(matrix, &target);
        let branches = stiffnesses
            .iter()
            .skip(1)
            .zip(logarithms)
            .map(|(stiffness, logarithm)| (stiffness * smallest, logarithm.exp()));
        Self {
            relaxed: (stiffnesses[0] + LEAST_STATIC) * smallest,
            branches: branches.collect(),
        }
    }

    /// The series with at most `count` branches, slowest first, that comes closest to points of rising frequency.
    /// Errors of the loss modulus count `emphasis` times as much as those of the storage modulus.
    pub fn fit(points: &[Point], count: usize, emphasis: f64) -> Result<Self> {
        ensure!(
            points.len() > count,
            "{count} branches need at least {} points in the band, and there are {}",
            count + 1,
            points.len()
        );
        let logarithms = points.iter().map(|point| -(TAU * point.frequency).ln());
        let (fastest, slowest) = logarithms.fold((f64::MAX, f64::MIN), |(low, high), x| {
            (low.min(x), high.max(x))
        });
        ensure!(
            fastest > -22.0 && slowest < 15.0,
            "the band must lie between 1e-7 and 1e8 Hz"
        );
        let bounds = vec![(fastest - BEYOND_BAND.ln(), slowest + BEYOND_BAND.ln()); count];
        let searched = condensed(points);
        let scale = (searched.len() as f64).sqrt().recip();
        let residuals = |times: &[f64]| {
            Some(
                Self::with_times(&searched, times, emphasis)
                    .misfits(&searched, emphasis)
                    .flat_map(|misfit| [misfit.re * scale, misfit.im * scale])
                    .collect(),
            )
        };

        // Starts that reach further beyond the band, and less far, guard against a local minimum.
        let refined = [0.0, 1.5, -0.15 * (slowest - fastest)].map(|margin| {
            let share = |i: usize| {
                if count == 1 {
                    0.5
                } else {
                    i as f64 / (count - 1) as f64
                }
            };
            let start: Vec<f64> = (0..count)
                .map(|i| fastest - margin + share(i) * (slowest - fastest + 2.0 * margin))
                .collect();
            let times = minimise(&residuals, &start, &bounds, NUDGE);
            (
                Self::with_times(&searched, &times, emphasis).error(&searched, emphasis),
                times,
            )
        });
        let closest = refined
            .into_iter()
            .min_by(|one, other| one.0.total_cmp(&other.0));
        let (_, times) = closest.unwrap_or_default();
        let mut best = Self::with_times(points, &times, emphasis);
        best.branches
            .retain(|&(stiffness, _)| stiffness > 1e-7 * best.relaxed);
        best.branches
            .sort_by(|one, other| other.1.total_cmp(&one.1));
        Ok(best)
    }

    /// The same series in `count` branches, by halving its stiffest ones. Without any, they are negligible.
    pub fn spread_over(mut self, count: usize) -> Self {
        while self.branches.len() < count {
            match (0..self.branches.len())
                .max_by(|&i, &j| self.branches[i].0.total_cmp(&self.branches[j].0))
            {
                Some(stiffest) => {
                    self.branches[stiffest].0 /= 2.0;
                    self.branches.insert(stiffest, self.branches[stiffest]);
                }
                None => self.branches.push((1e-6 * self.relaxed, 1.0)),
            }
        }
        self
    }
}
