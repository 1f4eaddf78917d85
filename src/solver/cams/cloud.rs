//! The ground as a cloud of points, and the soft distance from a cam to it.
//!
//! Each point p stands for an area w of the ground. For the cam with the centre c,
//!
//! ```text
//! S = Σ w exp(−|p − c|² / 2σ²) / 2πσ²        distance² = −2σ² ln S
//! ```
//!
//! On a plane that is the true distance. Elsewhere it is a minimum that is soft over σ²/r, a hundredth of the cam's
//! radius. So the force has no jump where the nearest ground changes, and a wheel rests calmly in a corner.
//!
//! The term of a point is the product of one factor for the cam's place in the wheel plane, and one for its row.

use std::f64::consts::{LOG2_E, TAU};

use nalgebra::Vector6;

use super::{CAMS, ROWS, Table};
use crate::simd::lanes::Lanes;

/// σ over r.
pub(super) const SOFTNESS: f64 = 0.1;
/// S has a floor of 2^-FLOOR, and a factor below 2^-CUTOFF is left out.
const FLOOR: i32 = 100;
const CUTOFF: f32 = 115.0;
/// Each factor is raised by 2^BIAS, and so are the weights of a gradient. That keeps all within single precision.
const BIAS: i32 = 58;

/// The shape of the cams, in the unit of length in which a factor is 2^-distance².
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    /// That unit, in m.
    pub unit: f64,
    /// Of the axle.
    pub stretch: f64,
    /// Ri, and the centres in the wheel plane, from the lowest on.
    inner_radius: f32,
    centres: [[f32; 2]; CAMS],
    rows: [f32; ROWS],
}

impl Layout {
    /// For cams of this `radius` on a circle of `inner_radius`, whose `rows` are in cam space. All are in m.
    pub fn new(radius: f64, inner_radius: f64, stretch: f64, rows: [f64; ROWS]) -> Self {
        let unit = SOFTNESS * radius * (2.0 / LOG2_E).sqrt();
        let centre = |cam: usize| {
            let (sin, cos) = (TAU * cam as f64 / CAMS as f64).sin_cos();
            [sin, -cos].map(|part| (part * inner_radius / unit) as f32)
        };
        Self {
            unit,
            stretch,
            inner_radius: (inner_radius / unit) as f32,
            centres: std::array::from_fn(centre),
            rows: rows.map(|row| (row / unit) as f32),
        }
    }

    /// The distance of a cam with no ground near it, in m.
    pub fn farthest(&self) -> f64 {
        f64::from(FLOOR).sqrt() * self.unit
    }

    /// The cams feel the ground up to this far from the hub in the wheel plane, in m.
    pub fn reach(&self) -> f64 {
        f64::from(self.inner_radius + CUTOFF.sqrt()) * self.unit
    }

    /// The same along the axle, for ground that is at least `clearance` from the hub in the wheel plane.
    pub fn half_width(&self, clearance: f64) -> f64 {
        let in_plane = (clearance / self.unit - f64::from(self.inner_radius)).max(0.0);
        let across = (f64::from(CUTOFF) - in_plane * in_plane).max(0.0).sqrt();
        (f64::from(self.rows[ROWS - 1]) + across) * self.unit / self.stretch
    }

    /// The weight of a square metre of ground.
    pub fn density(&self) -> f64 {
        2.0 * self.stretch / (TAU * LOG2_E * self.unit * self.unit)
    }

    /// Positive for the points that a cam feels.
    #[inline(always)]
    fn nearness(&self, [x, y, z]: [Lanes; 3]) -> Lanes {
        let radial = (x * x + z * z).sqrt() - self.inner_radius;
        let across = (y.abs() - self.rows[ROWS - 1]).max(0.0);
        Lanes::from(CUTOFF) - radial.square() - across.square()
    }
}

/// 2^(BIAS − square), or zero beyond the cutoff.
#[inline(always)]
fn factor(square: Lanes) -> Lanes {
    (Lanes::from(BIAS as f32) - square.min(CUTOFF))
        .exp2()
        .where_positive(Lanes::from(CUTOFF) - square)
}

/// Points in cam space, with their weights times their factors for each row.
#[derive(Clone, Copy, Debug)]
struct Points {
    place: [Lanes; 3],
    rows: [Lanes; ROWS],
}

impl Points {
    #[inline(always)]
    fn factor(&self, [x, z]: [f32; 2]) -> Lanes {
        factor((self.place[0] - x).square() + (self.place[2] - z).square())
    }
}

#[derive(Debug)]
pub(super) struct Cloud {
    pub layout: Layout,
    /// It never grows beyond its capacity.
    points: Vec<Points>,
    /// No point is farther up the wheel plane, counted from below the reach.
    top: Lanes,
    /// For each cam whose distance is known: its derivative by the sum of w × factors × (p − c)·dp.
    slopes: Table,
}

impl Clone for Cloud {
    fn clone(&self) -> Self {
        Self::new(self.layout, self.points.capacity() * Lanes::COUNT)
    }
}

impl Cloud {
    pub fn new(layout: Layout, capacity: usize) -> Self {
        Self {
            layout,
            points: Vec::with_capacity(capacity.div_ceil(Lanes::COUNT)),
            top: Lanes::default(),
            slopes: Table::default(),
        }
    }

    pub fn clear(&mut self) {
        self.points.clear();
        self.top = Lanes::default();
    }

    pub fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    /// Adds those of these points that a cam feels. Where there is no ground, the place is NaN.
    #[inline(always)]
    pub fn add(&mut self, place: [Lanes; 3], weight: Lanes) {
        let nearness = self.layout.nearness(place);
        if !nearness.any_positive() || self.points.len() == self.points.capacity() {
            return;
        }
        let above = place[2] + (self.layout.inner_radius + CUTOFF.sqrt());
        self.top = self.top.max(above.where_positive(nearness));
        let mut points = Points {
            place,
            rows: [weight.where_positive(nearness); ROWS],
        };
        for part in &mut points.place {
            *part = part.where_positive(nearness);
        }
        for (row, &y) in points.rows.iter_mut().zip(&self.layout.rows) {
            *row = *row * factor((points.place[1] - y).square());
        }
        self.points.push(points);
    }

    /// For each cam, a distance within which there is no point, in m.
    pub fn clearances(&self) -> [f64; CAMS] {
        let top = self.top.0.into_iter().fold(0.0, f32::max);
        let Layout { unit, centres, .. } = self.layout;
        centres.map(|[_, z]| f64::from(z - top) * unit + self.layout.reach())
    }

    /// The distances of this `cam` in each row, in m.
    #[inline(always)]
    pub fn distances(&mut self, cam: usize) -> [f64; ROWS] {
        let mut sums = [Lanes::default(); ROWS];
        for points in &self.points {
            let factor = points.factor(self.layout.centres[cam]);
            for (sum, &row) in sums.iter_mut().zip(&points.rows) {
                *sum += row * factor;
            }
        }

        // With ln(1 + 1/S) for −ln S, the distance stays smooth where a cam's centre meets the ground.
        let mut distances = [0.0; ROWS];
        for (row, sum) in sums.into_iter().enumerate() {
            let sum = f64::from(sum.sum()) * 2f64.powi(-2 * BIAS) + 2f64.powi(-FLOOR);
            let distance = (1.0 + sum.recip()).log2().sqrt();
            self.slopes[cam][row] = 2f64.powi(-BIAS) / (distance * sum * (1.0 + sum));
            distances[row] = distance * self.layout.unit;
        }
        distances
    }

    /// The gradient of a sum of the known distances with these `weights`, by a shift of the hub and then by a turn
    /// about it, in the wheel's axes.
    #[inline(always)]
    pub fn gradient(&self, weights: &Table) -> Vector6<f64> {
        let mut cams = [([0.0; 2], [0.0; ROWS]); CAMS];
        let mut count = 0;
        for (cam, weights) in weights.iter().enumerate() {
            let rows = std::array::from_fn(|row| (weights[row] * self.slopes[cam][row]) as f32);
            if rows != [0.0; ROWS] {
                cams[count] = (self.layout.centres[cam], rows);
                count += 1;
            }
        }

        let stretch = self.layout.stretch as f32;
        let mut sums = [Lanes::default(); 6];
        for points in &self.points {
            // The push on each point is its weight times its place, less the same of the centres.
            let [x, y, z] = points.place;
            let [mut weight, mut at_x, mut at_y, mut at_z] = [Lanes::default(); 4];
            for &(centre, weights) in &cams[..count] {
                let [mut share, mut across] = [Lanes::default(); 2];
                for (row, &y) in self.layout.rows.iter().enumerate() {
                    let term = points.rows[row] * weights[row];
                    share += term;
                    across += term * y;
                }
                let factor = points.factor(centre);
                let share = share * factor;
                weight += share;
                at_x += share * centre[0];
                at_y += across * factor;
                at_z += share * centre[1];
            }
            let push_y = (weight * y - at_y) * stretch;
            let (push_x, push_z) = (weight * x - at_x, weight * z - at_z);
            let y = y * stretch.recip();
            sums[0] += push_x;
            sums[1] += push_y;
            sums[2] += push_z;
            sums[3] += y * push_z - z * push_y;
            sums[4] += z * push_x - x * push_z;
            sums[5] += x * push_y - y * push_x;
        }
        Vector6::from_fn(|part, _| {
            let lever = if part < 3 { 1.0 } else { self.layout.unit };
            -f64::from(sums[part].sum()) * 2f64.powi(-BIAS) * lever
        })
    }
}
