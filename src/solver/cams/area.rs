//! The area under the depths of a circle of cams, and the plane that gives the same.
//!
//! A plane that reaches ρ into the tyre along its radius gives
//!
//! ```text
//! A = 2 Ri (sin θ0 − θ0 cos θ0)        cos θ0 = 1 − ρ/Ri
//! ```

use std::f64::consts::{PI, TAU};

use super::CAMS;

/// Between neighbours, in rad.
const ANGLE: f64 = TAU / CAMS as f64;

/// The circle on which the centres of the cams lie.
#[derive(Clone, Copy, Debug)]
pub(super) struct Circle {
    /// Ri, in m.
    radius: f64,
    /// How far it bulges out between neighbours, in m.
    pub bulge: f64,
}

impl Circle {
    pub fn new(radius: f64) -> Self {
        Self {
            radius,
            bulge: radius * (1.0 - (0.5 * ANGLE).cos()),
        }
    }

    /// The area between neighbours with these `depths`, if there is any, and its derivative by each.
    /// From one to the other, the depth is a straight line with the bulge of the circle on it.
    pub fn between(&self, [first, second]: [f64; 2]) -> Option<(f64, [f64; 2])> {
        if first.max(second) <= -self.bulge {
            return None;
        }

        // The depth is curvature (half_span² − (t − peak)²), for t from 0 to 1.
        let curvature = 4.0 * self.bulge;
        let peak = 0.5 + 0.5 * (second - first) / curvature;
        let half_span = (peak * peak + first / curvature).max(0.0).sqrt();
        let (from, to) = ((peak - half_span).max(0.0), (peak + half_span).min(1.0));
        if to <= from {
            return None;
        }
        let (length, middle) = (to - from, 0.5 * (from + to));
        let mean = first
            + (second - first) * middle
            + curvature * (middle * (1.0 - middle) - length * length / 12.0);
        let angle = length * ANGLE;
        Some((mean * angle, [(1.0 - middle) * angle, middle * angle]))
    }

    /// The radial depth of the plane that gives this positive `area`, and the derivative of the area by that depth.
    pub fn depth_for(&self, area: f64) -> (f64, f64) {
        // Away from the deepest cam, the bulge is more than the true one. That adds this factor.
        let excess = 1.0 + ANGLE * ANGLE / 48.0;
        let wanted = area / (2.0 * self.radius * excess);
        if wanted >= PI {
            return (self.radius * (1.0 + wanted / PI), TAU * excess);
        }

        // Newton's method for ρ/Ri, of which the area is a convex function, from the start of its series.
        let mut half_angle = (3.0 * wanted).cbrt();
        half_angle *= 1.0 + half_angle * half_angle / 30.0;
        let mut depth = 2.0 * (0.5 * half_angle).sin().powi(2);
        for _ in 0..if half_angle > 0.01 { 6 } else { 0 } {
            let sin = (depth * (2.0 - depth)).sqrt();
            let change = (sin - half_angle * (1.0 - depth) - wanted) / half_angle;
            depth = (depth - change).min(2.0);
            half_angle = (1.0 - depth).acos();
            if change.abs() < 1e-5 * depth {
                break;
            }
        }
        (self.radius * depth, 2.0 * half_angle * excess)
    }
}
