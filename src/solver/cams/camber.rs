//! The camber of the wheel to the ground under its hub, from the distances of cams that lie side by side.
//!
//! On a plane the distances lie on a straight line, whose slope is the sine of the camber in cam space. At a step
//! or an edge they do not, and then there is no camber: the tyre feels the ground with its whole width.
//! Nor is there any to a wall beside the wheel.

use super::ROWS;
use crate::model::hub::radial::Lean;

/// The camber fades out where the slopes between neighbours scatter by a quarter of their mean,
/// or of this slope if that is more.
const LEVEL: f64 = 0.01;
const SCATTER_WEIGHT: f64 = 16.0;
/// Beyond the largest sine that counts in full, the camber fades out, up to twice that sine or up to this one.
const WALL: f64 = 0.99;
/// The result never exceeds that sine by more than this factor.
pub(super) const OVERSHOOT: f64 = 1.1;

#[derive(Clone, Copy, Debug)]
pub(super) struct Camber {
    /// In cam space: the sine, its derivative by each distance, and the cosine.
    pub sin: f64,
    pub per_distance: [f64; ROWS],
    pub cos: f64,
    /// The area of the ground per area in cam space, over that without camber, and its derivative by `sin`.
    pub density: f64,
    pub density_per_sin: f64,
    /// The true camber, and the derivative of its cosine by `sin`.
    pub lean: Lean,
    pub lean_per_sin: f64,
}

impl Camber {
    /// From the `distances` of cams that are `spacing` apart, from right to left, where the axle has this `stretch`.
    /// It counts in full up to the sine `limit`.
    pub fn new(distances: [f64; ROWS], spacing: f64, stretch: f64, limit: f64) -> Self {
        let slopes: [f64; ROWS - 1] =
            std::array::from_fn(|row| (distances[row] - distances[row + 1]) / spacing);
        let count = slopes.len() as f64;
        let mean = slopes.iter().sum::<f64>() / count;
        let scatter = slopes
            .iter()
            .map(|slope| (slope - mean).powi(2))
            .sum::<f64>()
            / count;
        let size = mean * mean + LEVEL * LEVEL;
        let whole = size + SCATTER_WEIGHT * scatter;
        let range = (2.0 * limit).min(WALL) - limit;
        let beyond = ((mean.abs() - limit) / range).clamp(0.0, 1.0);
        let kept = 1.0 - beyond * beyond * (3.0 - 2.0 * beyond);
        let of_fading = -6.0 * beyond * (1.0 - beyond) * mean.abs() / range;
        let sin = kept * mean * size / whole;
        let mut per_distance = [0.0; ROWS];
        for (row, slope) in slopes.iter().enumerate() {
            let of_share = mean * (whole - size) - size * SCATTER_WEIGHT * (slope - mean);
            let per_slope = (kept * (size + 2.0 * mean * of_share / whole) + of_fading * size)
                / (whole * count);
            per_distance[row] += per_slope / spacing;
            per_distance[row + 1] -= per_slope / spacing;
        }

        let cos = (1.0 - sin * sin).sqrt();
        let density = (cos * cos + (stretch * sin).powi(2)).sqrt();
        let density_per_sin = (stretch * stretch - 1.0) * sin / density;
        Self {
            sin,
            per_distance,
            cos,
            density,
            density_per_sin,
            lean: Lean::new(-stretch * sin / density, cos / density),
            lean_per_sin: -(sin / cos + cos * density_per_sin / density) / density,
        }
    }
}
