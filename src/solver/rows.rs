//! The lattice for tread that moves straight along x: independent rows at Gauss points across the
//! width, each with the same number of cells over its own length.

use super::cells::{Cells, Place, Slab, Visitor, ramp};
use super::lanes::{BLOCK, Real};
use super::pose::{Passage, Pose, whole_and_rest};
use super::quadrature::gauss_pairs;
use super::rule::Rule;
use crate::model::parameters::{Parameters, Shape};
use crate::model::patch::Outline;

/// A patch that follows the load keeps its spacing while it fills this share of the cells or more.
/// Each renewal smears the state, so it has twice the cells and room for any ordinary swing of the load.
const LEAST_FILL: f64 = 0.35;
/// The share that it fills after the spacing has been renewed.
const NEW_FILL: f64 = 0.7;

/// A row and its mirror image.
#[derive(Clone, Copy, Debug)]
struct Row {
    /// y/b.
    eta: f64,
    /// Its half-length over a.
    length: f64,
    /// Its pressure over that of a row through the middle.
    height: f64,
    /// Its Gauss weight, which includes the length and the height.
    weight: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Rows {
    outline: Outline,
    rows: Vec<Row>,
    /// 2, or 1 for the line.
    sides: usize,
    /// Cells in a row. One more than the patch holds, as the first and the last are cut.
    count: usize,
    /// From one row to the next in a field.
    stride: usize,
    follows_load: bool,
}

impl Rows {
    pub fn new(p: &Parameters) -> Self {
        let outline = Outline::new(p);
        let (rows, sides, along) = if p.shape == Shape::Line {
            (vec![Row { eta: 0.0, length: 1.0, height: 1.0, weight: 2.0 }], 1, 4 * BLOCK)
        } else {
            // Spin turns the stress round over a width like the length, so a wide patch needs more rows.
            // A round one is longest, and most sensitive, where Gauss points are sparsest.
            let pairs = (2.0 + 3.0 * p.b / p.a).round().clamp(3.0, 24.0) + f64::from(u8::from(outline.round));
            let pairs = (pairs * p.resolution).round() as usize;
            let row = |(eta, weight)| {
                let (length, height) = outline.row(eta);
                Row { eta, length, height, weight }
            };
            let rule = gauss_pairs(pairs, |eta| {
                let (length, height) = outline.row(eta);
                length * height
            });
            (rule.into_iter().map(row).collect(), 2, BLOCK)
        };
        let follows_load = p.a_load_exponent != 0.0;
        let count = (along as f64 * p.resolution).round() as usize * if follows_load { 2 } else { 1 };
        Self { outline, rows, sides, count, stride: count.next_multiple_of(BLOCK), follows_load }
    }

    /// The length of a field.
    pub fn capacity(&self) -> usize {
        self.rows.len() * self.sides * self.stride
    }

    /// How far beyond either end of a field [`Rows::scan`] may point.
    pub fn margin(&self) -> usize {
        self.stride
    }

    pub fn spacing_for(&self, [a, _]: [f64; 2]) -> f64 {
        2.0 * a / (self.count - 1) as f64 / if self.follows_load { NEW_FILL } else { 1.0 }
    }

    /// Whether cells of this length cover and resolve a patch of `size`.
    pub fn suits(&self, spacing: f64, size: [f64; 2]) -> bool {
        !self.follows_load || (LEAST_FILL..=1.0).contains(&(NEW_FILL * self.spacing_for(size) / spacing))
    }

    /// The centre of the first cell of a row, in cells, and the whole cells that the row has moved.
    #[inline(always)]
    fn first_cell(&self, row: &Row, pose: &Pose) -> (f64, f64) {
        let (whole, rest) = whole_and_rest(pose.offset[0] / row.length);
        (rest - 0.5 * (self.count - 1) as f64, whole)
    }

    #[inline(always)]
    pub fn scan<R: Real>(&self, zero: R, rule: &Rule, passage: &Passage, visitor: &mut impl Visitor<R>) {
        let (before, after) = (&passage.before, &passage.after);
        let [a, b] = after.size;
        let (width, edge_before) = (after.spacing / a, before.size[0] / a);

        // The rows of a rectangle are all cut alike.
        for group in self.rows.chunks(if self.outline.round { 1 } else { self.rows.len() }).enumerate() {
            let (number, rows) = group;
            let row = &rows[0];
            let (first, moved) = self.first_cell(row, after);
            let limit = self.stride as f64;
            let origin = (self.first_cell(row, before).1 - moved).clamp(-limit, limit) as isize;
            let back = -passage.shift[0] / (a * row.length);
            for start in (0..self.count).step_by(R::LANES) {
                let centre = (ramp(zero) + (start as f64 + first)) * width;
                let slab = Slab::new(centre, zero.splat(0.5 * width), zero.splat(back), edge_before);
                let (pressure, lever) = slab.pressure(&self.outline, self.outline.slope * row.length);
                let (load, moment) = (pressure * slab.length, lever * slab.length * (a * row.length));
                let x = slab.centre * (a * row.length);
                let mut cells = Cells {
                    end: [x, zero],
                    early: [slab.entry.early().mad(-passage.shift[0], x), zero],
                    kept: slab.entry.kept,
                    presence: slab.entry.presence,
                    gains: slab.entry.gains(rule),
                    pressure: pressure * row.height,
                    weight: zero,
                    arm: [zero; 2],
                };
                for (index, row) in (number..).zip(rows) {
                    (cells.weight, cells.arm[0]) = (load * row.weight, moment * row.weight);
                    for side in 0..self.sides {
                        let y = zero.splat(if side == 0 { -b } else { b } * row.eta);
                        (cells.end[1], cells.early[1], cells.arm[1]) = (y, y, cells.weight * y);
                        let cell = (index * self.sides + side) * self.stride + start;
                        visitor.visit(&cells, Place { cell, origin, side });
                    }
                }
            }
        }
    }

    /// Calls `mix(new cell, old cell, share)` to carry the means over to a new spacing.
    /// The integral of each field over each row is kept.
    pub fn regrid(&self, old: &Pose, new: &Pose, mut mix: impl FnMut(usize, usize, f64)) {
        let (ratio, edge) = (new.spacing / old.spacing, old.size[0].min(new.size[0]) / old.spacing);
        for (index, row) in self.rows.iter().enumerate() {
            // Bounds in old cells, from the low end of the old row.
            let (old_start, new_start) = (self.first_cell(row, old).0 - 0.5, self.first_cell(row, new).0 - 0.5);
            let bound = |cell: usize| ((new_start + cell as f64) * ratio).clamp(-edge, edge) - old_start;
            for cell in 0..self.count {
                let (low, high) = (bound(cell), bound(cell + 1));
                for source in (low as usize..self.count).take_while(|&source| (source as f64) < high && low < high) {
                    let share = (high.min(source as f64 + 1.0) - low.max(source as f64)) / (high - low);
                    for side in 0..self.sides {
                        let start = (index * self.sides + side) * self.stride;
                        mix(start + cell, start + source, share);
                    }
                }
            }
        }
    }
}
