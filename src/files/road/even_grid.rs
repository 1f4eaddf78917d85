//! Quick answers inside an OpenCRG grid whose long sections are evenly spaced. The cams ask for hundreds of heights in a step.

use opencrg::{CrgGrid, Uv};

use crate::model::algebra::Vec2;

/// A tile is about this long and wide, in m.
const TILE: f64 = 0.03;
/// The quick heights must be this close to the crate's at every node, in m.
const TOLERANCE: f64 = 1e-6;

/// What the reference line adds to the stored heights of one cross section, in m.
#[derive(Clone, Copy)]
struct Base {
    at_right: f64,
    per_long_section: f64,
}

pub(super) struct EvenGrid {
    /// The first node, and the nodes in a metre.
    origin: Vec2,
    density: Vec2,
    /// The number of the last node.
    last: Vec2,
    width: usize,
    bases: Vec<Base>,
    /// The tiles per cell, and the highest point of each tile, row by row.
    tile_density: Vec2,
    columns: usize,
    ceilings: Vec<f32>,
    /// Its length in m, if the road beyond its ends repeats it.
    period: Option<f64>,
}

/// Whether the road is the same one length further on. The crate does not tell its border mode.
fn repeats(grid: &CrgGrid, low: Vec2, high: Vec2, step: Vec2) -> bool {
    let (sections, width) = grid.dims();
    (0..(sections - 1) * width).all(|node| {
        // Between two cross sections and off their middle, so that each counts.
        let u = low.x + ((node / width) as f64 + 0.382) * step.x;
        let v = (low.y + (node % width) as f64 * step.y).min(high.y);
        let height = |u: f64| grid.elevation_at_uv(Uv { u, v }).unwrap_or(f64::NAN);
        (height(u + high.x - low.x) - height(u)).abs() < 1e-3 * TOLERANCE
    })
}

impl EvenGrid {
    /// There is none if the long sections are uneven, or if the heights are more than the stored ones on a sloped and banked base.
    pub fn new(grid: &CrgGrid, low: Vec2, high: Vec2, step: Vec2) -> Option<Self> {
        let (sections, width) = grid.dims();
        let cells = step.map(|step| (TILE / step).round().max(1.0) as usize);
        let columns = (width - 1) / cells.y + 1;
        let mut ceilings = vec![f32::NEG_INFINITY; ((sections - 1) / cells.x + 1) * columns];
        let mut bases = Vec::with_capacity(sections);
        for (section, stored) in grid.z_values().chunks(width).enumerate() {
            let u = (low.x + section as f64 * step.x).min(high.x);
            let added = |index: usize| {
                let v = (low.y + index as f64 * step.y).min(high.y);
                Some(grid.elevation_at_uv(Uv { u, v })? - f64::from(stored[index]))
            };
            let base = Base {
                at_right: added(0)?,
                per_long_section: (added(width - 1)? - added(0)?) / (width - 1) as f64,
            };
            bases.push(base);
            for (index, &stored) in stored.iter().enumerate() {
                let expected = base.at_right + base.per_long_section * index as f64;
                added(index).filter(|added| (added - expected).abs() < TOLERANCE)?;

                // A node on the border of tiles counts for each.
                let height = ((f64::from(stored) + expected) as f32).next_up();
                for row in [section.saturating_sub(1) / cells.x, section / cells.x] {
                    for column in [index.saturating_sub(1) / cells.y, index / cells.y] {
                        let ceiling = &mut ceilings[row * columns + column];
                        *ceiling = ceiling.max(height);
                    }
                }
            }
        }
        Some(Self {
            origin: low,
            density: step.map(f64::recip),
            last: Vec2::new(sections, width).map(|count| (count - 1) as f64),
            width,
            bases,
            tile_density: cells.map(|cells| (cells as f64).recip()),
            columns,
            ceilings,
            period: repeats(grid, low, high, step).then_some(high.x - low.x),
        })
    }

    /// The place on the grid at which a road that repeats is as it is `at` this one.
    pub fn first_lap(&self, mut at: Vec2) -> Vec2 {
        if let Some(period) = self.period {
            at.x -= period * ((at.x - self.origin.x) / period).floor();
        }
        at
    }

    /// A place in cells from the first node, if it is inside.
    #[inline]
    fn in_cells(&self, at: Vec2) -> Option<Vec2> {
        let at = Vec2::new(
            (at.x - self.origin.x) * self.density.x,
            (at.y - self.origin.y) * self.density.y,
        );
        ((0.0..self.last.x).contains(&at.x) && (0.0..self.last.y).contains(&at.y)).then_some(at)
    }

    /// The height of the `grid` at a place inside it.
    #[inline(always)]
    pub fn height(&self, grid: &CrgGrid, at: Vec2) -> Option<f64> {
        let at = self.in_cells(at)?;
        let cell = at.map(|at| at as u32);
        let (section, index) = (cell.x as usize, cell.y as usize);
        let stored = &grid.z_values()[section * self.width + index..][..self.width + 2];
        let bases = &self.bases[section..section + 2];
        let across = |ahead: usize| {
            let [right, left] = [0, 1].map(|side| f64::from(stored[ahead * self.width + side]));
            let base = bases[ahead].at_right + bases[ahead].per_long_section * at.y;
            right + base + (left - right) * (at.y - f64::from(cell.y))
        };
        let behind = across(0);
        Some(behind + (across(1) - behind) * (at.x - f64::from(cell.x)))
    }

    /// Fills `heights` with those of neighbouring nodes of a cross section, over `datum`. Returns whether it could:
    /// `first` must be a node, and all must be inside the `grid`.
    #[inline]
    pub fn copy_section(
        &self,
        grid: &CrgGrid,
        first: Vec2,
        datum: f64,
        heights: &mut [f32],
    ) -> bool {
        let on_line = |at: f64, origin: f64, density: f64| {
            let lines = (at - origin) * density;
            let line = (lines + 0.5) as u32;
            ((lines - f64::from(line)).abs() < 1e-6).then_some(line as usize)
        };
        let section = on_line(first.x, self.origin.x, self.density.x);
        let index = on_line(first.y, self.origin.y, self.density.y);
        let Some((section, index)) = section.zip(index).filter(|&(section, index)| {
            section < self.bases.len() && index + heights.len() <= self.width
        }) else {
            return false;
        };
        let stored = &grid.z_values()[section * self.width + index..][..heights.len()];
        let Base {
            at_right,
            per_long_section,
        } = self.bases[section];
        let start = at_right + per_long_section * index as f64 - datum;
        for (across, (height, &stored)) in (0i32..).zip(heights.iter_mut().zip(stored)) {
            *height = (f64::from(stored) + start + per_long_section * f64::from(across)) as f32;
        }
        true
    }

    /// No height in a box inside the grid is above this.
    pub fn ceiling(&self, low: Vec2, high: Vec2) -> Option<f64> {
        let tile = |at: Vec2| {
            Vec2::new(at.x * self.tile_density.x, at.y * self.tile_density.y)
                .map(|at| at as u32 as usize)
        };
        let (first, last) = (tile(self.in_cells(low)?), tile(self.in_cells(high)?));
        let mut highest = f32::NEG_INFINITY;
        for column in first.y..last.y + 1 {
            for row in first.x..last.x + 1 {
                let height = *self.ceilings.get(row * self.columns + column)?;
                highest = if height > highest { height } else { highest };
            }
        }
        Some(highest.into())
    }
}
