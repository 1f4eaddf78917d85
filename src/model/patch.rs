//! The outline of the patch and the pressure over it, in coordinates over the half-axes.

use super::algebra::Vec2;
use super::number::Number;
use super::parameters::{Parameters, Pressure, Shape};

/// The shape of the patch without its size.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outline {
    /// Whether it is a (super)ellipse rather than a rectangle.
    pub round: bool,
    /// m, in the dome 1 − |u|^m.
    pub exponent: f64,
    pub pressure: Pressure,
    /// The slope of the logarithm of the pressure over x/a.
    pub slope: f64,
}

/// The pressure along a row over that at its middle. The row has this half-`length` over a, and `along` runs from −1 to 1 over it.
pub(crate) fn pressure_along_row<N: Number>(p: &Parameters<N>, length: f64, along: f64) -> N {
    let exponent = if p.shape == Shape::Ellipse {
        p.shape_exponent
    } else {
        p.pressure_exponent
    };
    let dome = || -N::from(along.abs()).powf(exponent) + 1.0;
    match p.pressure {
        Pressure::Uniform => N::from(1.0),
        Pressure::Parabolic => dome(),
        Pressure::Hertzian => dome().sqrt(),
        Pressure::Exponential => (p.pressure_slope * (length * along)).exp(),
    }
}

impl Outline {
    pub fn new(p: &Parameters) -> Self {
        let round = p.shape == Shape::Ellipse;
        Self {
            round,
            exponent: if round {
                p.shape_exponent
            } else {
                p.pressure_exponent
            },
            pressure: p.pressure,
            slope: if p.pressure == Pressure::Exponential {
                p.pressure_slope
            } else {
                0.0
            },
        }
    }

    /// The half-length of the row at `eta` over a, and the factor by which its dome is lower than the middle row's.
    pub fn row(&self, eta: f64) -> (f64, f64) {
        if !self.round {
            return (1.0, 1.0);
        }
        let dome = (1.0 - eta.abs().powf(self.exponent)).max(0.0);
        let height = match self.pressure {
            Pressure::Parabolic => dome,
            Pressure::Hertzian => dome.sqrt(),
            Pressure::Uniform | Pressure::Exponential => 1.0,
        };
        (dome.powf(1.0 / self.exponent), height)
    }

    /// The factor by which the outline must grow to pass through (ξ, η).
    pub fn gauge(&self, xi: f64, eta: f64) -> f64 {
        let (long, short) = (xi.abs().max(eta.abs()), xi.abs().min(eta.abs()));
        if self.round && long > 0.0 {
            long * (1.0 + (short / long).powf(self.exponent)).powf(1.0 / self.exponent)
        } else {
            long
        }
    }

    /// A bound on the distance from the centre to the outline, in m, for these half-axes.
    pub fn reach(&self, Vec2 { x: a, y: b }: Vec2) -> f64 {
        if self.round && self.exponent == 2.0 {
            a.max(b)
        } else {
            (a * a + b * b).sqrt()
        }
    }
}
