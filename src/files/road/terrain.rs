//! Terrain that the host describes.

use std::sync::Arc;

use crate::model::algebra::Vec2;
use crate::model::enveloping::{GridLines, Surface, sample_section};
use crate::model::hub::MAX_DISTANCE;

/// The host's own ground, over x and y of the world frame. A step calls it from the thread that steps.
pub trait Terrain: Send + Sync {
    /// In m, or NaN where there is no ground.
    fn height(&self, x: f64, y: f64) -> f64;

    /// A factor on `friction_scale`, from 0 up.
    fn friction(&self, _x: f64, _y: f64) -> f64 {
        1.0
    }
}

/// A function of x and y is terrain with that height.
impl<F: Fn(f64, f64) -> f64 + Send + Sync> Terrain for F {
    fn height(&self, x: f64, y: f64) -> f64 {
        self(x, y)
    }
}

/// Terrain as a grid. That makes it continuous, even where it has steps.
#[derive(Clone)]
pub(crate) struct Sampled {
    pub terrain: Arc<dyn Terrain>,
    pub spacing: f64,
}

impl Sampled {
    pub fn friction(&self, x: f64, y: f64) -> f64 {
        self.terrain.friction(x, y)
    }

    /// The line that `at` is on, if any.
    fn line_at(&self, at: f64) -> Option<f64> {
        let lines = at / self.spacing;
        Some(lines.round()).filter(|line| (lines - line).abs() < 1e-7)
    }

    /// Interpolates a `value` between the lines on either side of `at`. On a line it asks for that alone.
    fn between_lines(&self, at: f64, value: impl Fn(f64) -> f64) -> f64 {
        if let Some(line) = self.line_at(at) {
            return value(line * self.spacing);
        }
        let lines = at / self.spacing;
        let below = value(lines.floor() * self.spacing);
        below + (value(lines.ceil() * self.spacing) - below) * (lines - lines.floor())
    }
}

impl Surface for Sampled {
    fn lines(&self) -> Vec2<GridLines> {
        let lines = GridLines {
            first: 0.0,
            step: self.spacing,
        };
        Vec2::new(lines, lines)
    }

    fn height(&self, at: Vec2) -> f64 {
        self.between_lines(at.x, |x| {
            self.between_lines(at.y, |y| self.exact_height(Vec2::new(x, y)))
        })
    }

    fn exact_height(&self, at: Vec2) -> f64 {
        let height = self.terrain.height(at.x, at.y);
        if height.abs() <= MAX_DISTANCE {
            height
        } else {
            f64::NAN
        }
    }

    fn section(&self, first: Vec2, step: f64, datum: f64, heights: &mut [f32]) {
        if let [Some(x), Some(y), Some(lines)] = [first.x, first.y, step].map(|at| self.line_at(at))
        {
            let at_node = |node: Vec2| self.exact_height(node * self.spacing);
            sample_section(at_node, Vec2::new(x, y), lines, datum, heights);
        } else {
            sample_section(|at| self.height(at), first, step, datum, heights);
        }
    }

    fn ceiling(&self, _: Vec2, _: Vec2) -> f64 {
        f64::INFINITY
    }
}
