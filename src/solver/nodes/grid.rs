//! Where the nodes are, and how much of the load each carries.

use std::f64::consts::FRAC_PI_2;

use super::basis::{Basis, gauss};
use crate::model::number::Number;
use crate::model::parameters::{Parameters, Shape};
use crate::model::patch::{Outline, pressure_along_row};

pub(crate) struct Row<N> {
    /// Its place y/b, and its half-length over a.
    pub eta: f64,
    pub length: f64,
    /// Its weight in the rule across the patch.
    pub weight: f64,
    /// ∫ p lᵢ (x/a)ᵏ along it, for each node i and for k = 0, 1, 2. So the sums are exact for the polynomial.
    pub moments: Vec<[N; 3]>,
}

pub(crate) struct Grid<N> {
    pub basis: Basis,
    pub rows: Vec<Row<N>>,
}

/// The numbers of nodes along a row, and of rows.
pub(super) fn size(p: &Parameters) -> (usize, usize) {
    let pairs = (2.0 * p.resolution).round() as usize;
    match p.shape {
        Shape::Point => (1, 1),
        Shape::Line => (2 * pairs + 2, 1),
        Shape::Rectangle => (2 * pairs + 2, 2 * pairs),
        // Its rows differ in length, so spin needs more of them.
        Shape::Ellipse => (2 * pairs + 2, 2 * pairs + 2),
    }
}

impl<N: Number> Grid<N> {
    /// The places follow from the `plain` parameters, and the pressure from `p`.
    pub fn new(plain: &Parameters, p: &Parameters<N>) -> Self {
        let ((nodes, rows), outline) = (size(plain), Outline::new(plain));
        let basis = if nodes == 1 {
            Basis::point()
        } else {
            Basis::new(nodes / 2)
        };
        let across = match plain.shape {
            Shape::Line | Shape::Point => vec![(0.0, 1.0)],
            Shape::Rectangle => gauss(rows / 2, |_| 1.0),
            Shape::Ellipse => {
                // Over the angle whose sine is η, the length of a row has no root at the sides. Under spin the
                // stress has a kink at the middle, so each half has a rule of its own: the angle is t |t|.
                let eta = |t: f64| (FRAC_PI_2 * t * t.abs()).sin();
                let load = |t: f64| {
                    let (length, height) = outline.row(eta(t));
                    length * height * (FRAC_PI_2 * t * t).cos() * t.abs()
                };
                let rule = gauss(rows / 2, load).into_iter();
                rule.map(|(t, weight)| (eta(t), weight)).collect()
            }
        };

        // The sine takes out the root that the pressure may have at the edges.
        let fine = gauss(nodes / 2 + 10, |_| 1.0)
            .into_iter()
            .map(|(node, weight)| {
                let (sin, cos) = (FRAC_PI_2 * node).sin_cos();
                (sin, weight * cos)
            });
        let fine: Vec<_> = fine.collect();
        let row = |(eta, weight): (f64, f64)| {
            let length = outline.row(eta).0;
            let moment = |node: usize, power: i32| {
                fine.iter().fold(N::default(), |sum, &(along, weight)| {
                    let factor = weight * basis.value(node, along) * (length * along).powi(power);
                    sum + pressure_along_row(p, length, along) * factor
                })
            };
            let moments = |node: usize| match nodes {
                1 => [1.0, 0.0, 0.0].map(N::from),
                _ => [0, 1, 2].map(|power| moment(node, power)),
            };
            Row {
                eta,
                length,
                weight,
                moments: (0..nodes).map(moments).collect(),
            }
        };
        let rows = across.into_iter().map(row).collect();
        Self { basis, rows }
    }
}
