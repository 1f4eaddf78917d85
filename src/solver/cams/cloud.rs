//! The ground as a cloud of points, and the soft distance from a cam to it.
//!
//! Each point p stands for an area w of the ground. For the cam with the centre c,
//!
//! ```text
//! S = Σ w exp(−|p − c|² / 2σ²) / 2πσ²        distance² = −2σ² ln S
//! ```
//!
//! On a plane that is the true distance. Elsewhere it is a minimum that is soft over σ²/r, which is
//! 0.5 % of R. So the force has no jump where the nearest ground changes, and a wheel rests calmly in a corner.
//!
//! The term of a point is the product of one factor for the cam's place in the wheel plane, and one for its row.

use std::f64::consts::{LOG2_E, TAU};

use nalgebra::Vector6;

use super::{CAMS, ROWS, Scratch, Table};
use crate::simd::{BLOCK, Constant, Real};

/// σ over r.
pub(super) const SOFTNESS: f64 = 0.08;
/// S has a floor of 2^-FLOOR, and a term below 2^-CUTOFF may be left out.
const FLOOR: i32 = 146;
const CUTOFF: f64 = 158.0;
/// Each factor is raised by 2^BIAS, and each weight of a gradient by 2^LIFT. That keeps all within single precision.
const BIAS: i32 = 62;
const LIFT: i32 = 20;
/// A point has three coordinates in cam space, and its weight times its factor for each row.
const PARTS: usize = 3 + ROWS;

/// The shape of the cams, in the unit of length in which a factor is 2^-distance².
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    /// That unit, in m.
    pub unit: f64,
    /// Of the axle.
    pub stretch: f64,
    /// Ri, and the centres in the wheel plane, from the lowest on.
    inner_radius: f64,
    centres: [[f64; 2]; CAMS],
    rows: [f64; ROWS],
}

impl Layout {
    /// For cams of this `radius` on a circle of `inner_radius`, whose `rows` are in cam space. All are in m.
    pub fn new(radius: f64, inner_radius: f64, stretch: f64, rows: [f64; ROWS]) -> Self {
        let unit = SOFTNESS * radius * (2.0 / LOG2_E).sqrt();
        let centre = |cam: usize| {
            let (sin, cos) = (TAU * cam as f64 / CAMS as f64).sin_cos();
            [sin, -cos].map(|part| part * inner_radius / unit)
        };
        Self {
            unit,
            stretch,
            inner_radius: inner_radius / unit,
            centres: std::array::from_fn(centre),
            rows: rows.map(|row| row / unit),
        }
    }

    /// The distance of a cam with no ground near it, in m.
    pub fn farthest(&self) -> f64 {
        f64::from(FLOOR).sqrt() * self.unit
    }

    /// The cams feel the ground up to this far from the hub in the wheel plane, in m.
    pub fn reach(&self) -> f64 {
        (self.inner_radius + CUTOFF.sqrt()) * self.unit
    }

    /// The same along the axle, for ground that is at least `clearance` from the hub in the wheel plane.
    pub fn half_width(&self, clearance: f64) -> f64 {
        let in_plane = (clearance / self.unit - self.inner_radius).max(0.0);
        let across = (CUTOFF - in_plane * in_plane).max(0.0).sqrt();
        (self.rows[ROWS - 1] + across) * self.unit / self.stretch
    }

    /// Nothing farther from the hub than this is felt, in m.
    pub fn outermost(&self) -> f64 {
        self.reach().hypot(self.half_width(0.0))
    }

    /// The weight of a square metre of ground.
    pub fn density(&self) -> f64 {
        2.0 * self.stretch / (TAU * LOG2_E * self.unit * self.unit)
    }
}

/// 2^-exponent where that is a normal number, within a relative 1.1e-4. That is 0.2 µm in the distances of a car's tyre.
#[inline(always)]
fn half_to_the<R: Real>(exponent: R) -> R {
    let rounded = exponent.splat(R::PRECISION.rounder) - exponent;
    let x = (rounded - R::PRECISION.rounder) + exponent;
    (x.mul_add(-0.0550089, 0.2422110)
        .mul_add(x, -0.6932829)
        .mul_add(x, 1.0))
    .raise_exponent(rounded)
}

/// The factor of the points in this `block` for the cam with this `centre`.
#[inline(always)]
fn in_plane_factor<R: Real>(zero: R, block: &[f64], centre: [Constant; 2]) -> R {
    let ahead = zero.load_raw(block, 0) - zero.take(centre[0]);
    let above = zero.load_raw(block, 2 * R::LANES) - zero.take(centre[1]);
    let square = ahead.mul_add(ahead, above.mul_add(above, -f64::from(BIAS)));
    half_to_the(square.min(CUTOFF - f64::from(BIAS)))
}

#[derive(Clone, Debug)]
pub(super) struct Cloud {
    pub layout: Layout,
    /// Blocks of as many points as a [`Real`] has lanes, part after part, and how much of that is in use.
    points: Scratch<f64>,
    used: usize,
    /// For each cam whose distance is known: its derivative by the sum of w × factors × (p − c)·dp.
    slopes: Table,
}

impl Cloud {
    /// With room for so many points.
    pub fn new(layout: Layout, capacity: usize) -> Self {
        Self {
            layout,
            points: Scratch::new(capacity.next_multiple_of(BLOCK) * PARTS),
            used: 0,
            slopes: Table::default(),
        }
    }

    pub fn clear(&mut self) {
        self.used = 0;
    }

    pub fn is_empty(&self) -> bool {
        self.used == 0
    }

    #[inline(always)]
    fn blocks<R: Real>(&self) -> std::slice::ChunksExact<'_, f64> {
        self.points[..self.used].chunks_exact(PARTS * R::LANES)
    }

    /// Adds those of these points that a cam feels. Where there is no ground, the place is NaN.
    #[inline(always)]
    pub fn add<R: Real>(&mut self, [x, y, z]: [R; 3], weight: R) {
        let Layout {
            inner_radius, rows, ..
        } = self.layout;
        let radial = x.mul_add(x, z * z).sqrt() - inner_radius;
        let across = (y.abs() - rows[ROWS - 1]).max(0.0);
        let is_felt = (-across.mul_add(across, radial * radial) + CUTOFF).if_positive(1.0, 0.0);
        let block = self.points.get_mut(self.used..self.used + PARTS * R::LANES);
        let Some(block) = block.filter(|_| is_felt.any_positive()) else {
            return;
        };
        self.used += PARTS * R::LANES;

        // The others go below all that is felt.
        let y = is_felt.if_positive(y, 0.0);
        is_felt.if_positive(x, 0.0).store_raw(block, 0);
        y.store_raw(block, R::LANES);
        (is_felt.if_positive(z, -inner_radius - CUTOFF.sqrt())).store_raw(block, 2 * R::LANES);
        let (weight, limit) = (
            is_felt.if_positive(weight, 0.0),
            -(radial * radial) + (CUTOFF - f64::from(BIAS)),
        );
        for (row, place) in rows.into_iter().enumerate() {
            let square = (y - place).mul_add(y - place, -f64::from(BIAS));
            let term = (limit - square).if_positive(weight * half_to_the(square), 0.0);
            term.store_raw(block, (3 + row) * R::LANES);
        }
    }

    /// For each cam, a distance within which there is no point, in m.
    #[inline(always)]
    pub fn clearances<R: Real>(&self, zero: R) -> [f64; CAMS] {
        let mut tops = zero - 1e9;
        for block in self.blocks::<R>() {
            tops = tops.max(zero.load_raw(block, 2 * R::LANES));
        }
        let mut lanes = [f64::MIN; BLOCK];
        tops.store(&mut lanes, 0);
        let top = lanes.into_iter().fold(f64::MIN, f64::max);
        (self.layout.centres).map(|[_, z]| (z - top) * self.layout.unit)
    }

    /// The distances of this `cam` in each row, in m.
    #[inline(always)]
    pub fn distances<R: Real>(&mut self, zero: R, cam: usize) -> [f64; ROWS] {
        let centre = self.layout.centres[cam].map(Constant::from);
        let sums = zero.out_of_line(
            #[inline(always)]
            || {
                let mut sums = [zero.splat(0.0); ROWS];
                for block in self.blocks::<R>() {
                    let factor = in_plane_factor(zero, block, centre);
                    for (row, sum) in sums.iter_mut().enumerate() {
                        *sum = (zero.load_raw(block, (3 + row) * R::LANES)).mul_add(factor, *sum);
                    }
                }
                let mut totals = [0.0; ROWS];
                for (total, sum) in totals.iter_mut().zip(sums) {
                    *total = sum.sum();
                }
                totals
            },
        );

        // With ln(1 + 1/S) for −ln S, the distance stays smooth where a cam's centre meets the ground.
        let mut distances = [0.0; ROWS];
        for (row, sum) in sums.into_iter().enumerate() {
            let sum = sum * 2f64.powi(-2 * BIAS) + 2f64.powi(-FLOOR);
            let distance = (1.0 + sum.recip()).log2().sqrt();
            self.slopes[cam][row] = 2f64.powi(LIFT - 2 * BIAS) / (distance * sum * (1.0 + sum));
            distances[row] = distance * self.layout.unit;
        }
        distances
    }

    /// The gradient of a sum of the known distances with these `weights`, by a shift of the hub and then by a turn
    /// about it, in the wheel's axes.
    #[inline(always)]
    pub fn gradient<R: Real>(&self, zero: R, weights: &Table) -> Vector6<f64> {
        // For each cam that counts: its centre, and for each row its weight, and that times the row's place.
        let Layout {
            centres,
            rows,
            stretch,
            unit,
            ..
        } = self.layout;
        let mut cams = [([Constant::default(); 2], [[Constant::default(); 2]; ROWS]); CAMS];
        let mut count = 0;
        for cam in (0..CAMS).filter(|&cam| weights[cam] != [0.0; ROWS]) {
            cams[count].0 = centres[cam].map(Constant::from);
            for (row, parts) in cams[count].1.iter_mut().enumerate() {
                let weight = weights[cam][row] * self.slopes[cam][row];
                *parts = [weight.into(), (weight * rows[row]).into()];
            }
            count += 1;
        }

        let mut sums = [zero; 6];
        for block in self.blocks::<R>() {
            // The push on each point is its weight times its place, less the same of the centres.
            let [mut weight, mut at_x, mut at_y, mut at_z] = [zero; 4];
            for (centre, weights) in &cams[..count] {
                let factor = in_plane_factor(zero, block, *centre);
                let [mut share, mut across] = [zero; 2];
                for (row, weights) in weights.iter().enumerate() {
                    let term = zero.load_raw(block, (3 + row) * R::LANES);
                    share = term.mul_add(weights[0], share);
                    across = term.mul_add(weights[1], across);
                }
                let share = share * factor;
                weight = weight + share;
                at_x = share.mul_add(centre[0], at_x);
                at_y = across.mul_add(factor, at_y);
                at_z = share.mul_add(centre[1], at_z);
            }
            let (x, z) = (zero.load_raw(block, 0), zero.load_raw(block, 2 * R::LANES));
            let y = zero.load_raw(block, R::LANES);
            let push = [
                weight * x - at_x,
                (weight * y - at_y) * stretch,
                weight * z - at_z,
            ];
            let point = [x, y * stretch.recip(), z];
            for axis in 0..3 {
                let (next, last) = ((axis + 1) % 3, (axis + 2) % 3);
                sums[axis] = sums[axis] + push[axis];
                sums[3 + axis] =
                    sums[3 + axis] + (point[next] * push[last] - point[last] * push[next]);
            }
        }
        let mut gradient = Vector6::zeros();
        for (part, sum) in sums.into_iter().enumerate() {
            gradient[part] = -sum.sum() * 2f64.powi(-LIFT) * if part < 3 { 1.0 } else { unit };
        }
        gradient
    }
}
