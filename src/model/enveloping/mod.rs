//! How a wheel feels an uneven road: at one point, through [tandem cams](tandem), or through [round cams](crate::solver::cams).

pub(crate) mod tandem;

use super::algebra::Vec2;
use super::wheel::WheelParameters;

/// Evenly spaced lines of a grid, in m.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GridLines {
    pub first: f64,
    pub step: f64,
}

impl GridLines {
    /// Whole multiples or whole parts of these lines, with a spacing from `finest` to about `coarsest`.
    fn within(self, finest: f64, coarsest: f64) -> Self {
        Self {
            step: self.step * (finest / self.step).ceil() / (self.step / coarsest).ceil(),
            ..self
        }
    }
}

/// Heights over the coordinates of a grid, in m. It is bilinear between the lines.
pub(crate) trait Surface {
    fn lines(&self) -> Vec2<GridLines>;
    /// NaN where there is no road.
    fn height(&self, at: Vec2) -> f64;
    /// No height in the box between these corners is above this.
    fn ceiling(&self, low: Vec2, high: Vec2) -> f64;

    /// The height of what it is a grid of.
    fn exact_height(&self, at: Vec2) -> f64 {
        self.height(at)
    }

    /// Whether its bends all lie on its lines.
    fn is_regular(&self) -> bool {
        true
    }

    /// Fills `heights` with those over `datum`, from `first` on in steps of `step` along the second coordinate.
    fn section(&self, first: Vec2, step: f64, datum: f64, heights: &mut [f32]) {
        sample_section(|at| self.height(at), first, step, datum, heights);
    }
}

/// [`Surface::section`] of any function.
pub(crate) fn sample_section(
    height_at: impl Fn(Vec2) -> f64,
    first: Vec2,
    step: f64,
    datum: f64,
    heights: &mut [f32],
) {
    for (index, height) in (0..).zip(heights) {
        let at = Vec2::new(first.x, first.y + f64::from(index) * step);
        *height = (height_at(at) - datum) as f32;
    }
}

/// The patch in the coordinates of the grid: its centre, and one metre forwards and to the left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Footprint {
    pub centre: Vec2,
    pub forward: Vec2,
    pub left: Vec2,
}

/// The road under a wheel: its height at the centre of the patch, and its slope forwards and to the left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EffectivePlane {
    pub height: f64,
    pub slope: Vec2,
}

impl EffectivePlane {
    /// The height at one point, with the slopes between the edges of the patch. A missing edge is level.
    pub fn at_point(
        p: &WheelParameters,
        at: Footprint,
        height_at: impl Fn(Vec2) -> f64,
    ) -> Option<Self> {
        let height = Some(height_at(at.centre)).filter(|height| !height.is_nan())?;
        let edge = |offset: Vec2| {
            Some(height_at(at.centre + offset))
                .filter(|edge| !edge.is_nan())
                .unwrap_or(height)
        };
        let slope = |direction: Vec2, half: f64| {
            (edge(direction * half) - edge(direction * -half)) / (2.0 * half)
        };
        Some(Self {
            height,
            slope: Vec2::new(slope(at.forward, p.contact.a), slope(at.left, p.contact.b)),
        })
    }
}
