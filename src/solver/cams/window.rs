//! Finds and reads the [nodes](super::nodes) of the ground that are within reach of the cams.

use nalgebra::{Matrix2, Matrix3, Vector2, Vector3};

use super::cloud::{Layout, SOFTNESS};
use super::nodes::{Nodes, Placing};
use super::sections::{Sections, Span};
use crate::model::algebra::Vec2;
use crate::model::enveloping::{Footprint, Surface};
use crate::model::hub::radial::Lean;

/// In cam space, nodes are at most this many σ apart. The force on a plane then ripples by less than 0.2 %.
const SPACING: f64 = 1.8;
/// The nodes are as close as for this stretch at least, which leaves room for slopes.
const LEAST_STRETCH: f64 = 1.5;
/// The grid of a curved road may be so much finer than it is along its reference line.
const CURVE_ALLOWANCE: f64 = 4.0;

/// A level rectangle about a point of the grid, as it lies over the nodes.
struct Rectangle {
    /// Its centre, in nodes from the first, and how far it reaches from there.
    centre: Vec2,
    extent: Vec2,
    /// Each pair of sides is a band across the sections: its slope, and its half-width in nodes.
    bands: [(f64, f64); 2],
    width: usize,
}

impl Rectangle {
    /// The nodes of this `section` that are in it.
    #[inline(always)]
    fn span(&self, section: usize) -> Span {
        let ahead = section as f64 - self.centre.x;
        let (mut right, mut left) = (-self.extent.y, self.extent.y);
        for (slope, half_width) in self.bands {
            right = right.max(slope * ahead - half_width);
            left = left.min(slope * ahead + half_width);
        }
        let end = ((self.centre.y + left + 1.0) as u32 as usize).min(self.width);
        ((self.centre.y + right) as u32 as usize).min(end)..end
    }
}

#[derive(Clone, Debug)]
pub(super) struct Window {
    pub sections: Sections,
    /// Three sections that follow each other.
    heights: [Vec<f32>; 3],
    /// How many nodes there are under the wheel.
    pub count: usize,
}

impl Window {
    /// For cams of this `radius`.
    pub fn new(surface: &impl Surface, layout: &Layout, radius: f64) -> Self {
        let spacing = SPACING * SOFTNESS * radius / layout.stretch.max(LEAST_STRETCH);
        let (length, width) = (2.0 * layout.reach(), 2.0 * layout.half_width(0.0));
        let sections = Sections::new(surface, spacing, 2.0 * length + width + 4.0 * spacing);
        let (steps, margin) = (sections.steps(), 4.0 * spacing);
        Self {
            heights: [(); 3].map(|()| vec![f32::NAN; sections.capacity()]),
            sections,
            count: ((length + margin) * (width + margin) / (steps.x * steps.y)) as usize,
        }
    }

    /// The level rectangle that holds what the cams reach of ground that is at least `clearance` below the hub:
    /// how far its centre is to the left, and its half-sides, in m.
    fn within_reach(layout: &Layout, lean: Lean, clearance: f64) -> Option<(f64, Vector2<f64>)> {
        let reach = layout.reach();
        let down = ((clearance - layout.half_width(0.0) * lean.sin.abs()) / lean.cos).max(-reach);
        let half_length = (reach * reach - down.max(0.0).powi(2)).sqrt();
        let half_width = layout.half_width(down) * lean.cos + 0.5 * (reach - down) * lean.sin.abs();
        (down < reach).then(|| {
            let left = 0.5 * (reach + down) * lean.sin;
            (left, Vector2::new(half_length, half_width))
        })
    }

    /// Finds the nodes to read around a hub at this `height` over the footprint, unless the ground is out of reach.
    fn begin(
        &mut self,
        surface: &impl Surface,
        layout: &Layout,
        at: Footprint,
        height: f64,
        lean: Lean,
    ) -> Option<(Rectangle, Placing)> {
        let to_grid = Matrix2::new(at.forward.x, at.left.x, at.forward.y, at.left.y);
        let (left, half_sides) = Self::within_reach(layout, lean, f64::MIN)?;
        let extent = to_grid.abs() * half_sides;
        let (centre, extent) = (at.centre + at.left * left, Vec2::new(extent.x, extent.y));
        let clearance = height - surface.ceiling(centre - extent, centre + extent);
        let (left, half_sides) = Self::within_reach(layout, lean, clearance)?;

        let steps = self.sections.steps();
        let to_nodes = Matrix2::new(steps.x.recip(), 0.0, 0.0, steps.y.recip()) * to_grid;
        let to_level = to_nodes.try_inverse()?;
        let extent = to_nodes.abs() * half_sides;
        let most = CURVE_ALLOWANCE * layout.outermost() / steps.x;
        let extent = Vec2::new(extent.x.min(most), extent.y);
        let (centre, width) = self
            .sections
            .begin(at.centre + at.left * left, extent, height);
        let bands = [0, 1].map(|side| {
            let (along, across) = (to_level[(side, 0)], to_level[(side, 1)]);
            if across.abs() < 1e-9 * along.abs() {
                return (0.0, extent.y);
            }
            (-along / across, half_sides[side] / across.abs())
        });

        let (sin, cos, stretch) = (lean.sin, lean.cos, layout.stretch);
        let to_cams = Matrix3::new(
            1.0,
            0.0,
            0.0,
            0.0,
            stretch * cos,
            stretch * sin,
            0.0,
            -sin,
            cos,
        ) / layout.unit;
        let axes = to_cams * to_level.to_homogeneous();
        let placing = Placing {
            origin: to_cams.column(1) * left - axes * Vector3::new(centre.x, centre.y, 0.0),
            axes,
            weight: layout.density() * to_level.determinant().abs(),
            per_step: [0, 1].map(|way| to_level.column(way).norm().recip()),
        };
        let rectangle = Rectangle {
            centre,
            extent,
            bands,
            width,
        };
        Some((rectangle, placing))
    }

    /// Reads the `nodes` around a hub at this `height` over the footprint, which has this `lean` to the level.
    /// Returns how they lie in cam space, unless the ground is out of reach.
    pub fn read(
        &mut self,
        surface: &impl Surface,
        layout: &Layout,
        (at, height, lean): (Footprint, f64, Lean),
        nodes: &mut Nodes,
    ) -> Option<Placing> {
        let (rectangle, placing) = self.begin(surface, layout, at, height, lean)?;
        let Rectangle { centre, extent, .. } = rectangle;

        // The box begins within a cell of the first node, unless it is so far out that rounding has moved it.
        let first = Some(centre.x - extent.x).filter(|first| first.abs() < 64.0)?;
        let sections = first as usize..(centre.x + extent.x) as usize + 1;
        nodes.clear();
        let mut spans = [0..0, 0..0, 0..0];
        self.heights
            .iter_mut()
            .for_each(|heights| heights.fill(f32::NAN));
        for ahead in sections.start..=sections.end {
            for older in 0..2 {
                self.heights.swap(older, older + 1);
                spans.swap(older, older + 1);
            }
            let span = if ahead < sections.end {
                rectangle.span(ahead)
            } else {
                0..0
            };
            self.heights[2][spans[2].clone()].fill(f32::NAN);
            if !span.is_empty() {
                (self.sections).read(surface, ahead, span.clone(), &mut self.heights[2]);
            }
            spans[2] = span;
            nodes.push(ahead as u32 as f32 - 1.0, spans[1].clone(), &self.heights);
        }
        Some(placing)
    }
}
