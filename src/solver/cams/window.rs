//! Turns the ground within reach of the cams into their [cloud](super::cloud).
//!
//! The points are the nodes of a grid, and further ones down its steep edges. They and their weights are fixed
//! in the road, so the ground is the same wherever the wheel is.

use nalgebra::{Matrix2, Matrix3, Vector2, Vector3};

use super::cloud::{Cloud, Layout, SOFTNESS};
use super::sections::{Sections, Span};
use crate::model::algebra::Vec2;
use crate::model::enveloping::{Footprint, Surface};
use crate::model::hub::radial::Lean;
use crate::simd::lanes::Lanes;

/// In cam space, nodes are at most this many σ apart, and the points down an edge this many.
/// A plane then ripples by less than 1e-4 of the cams' radius.
const SPACING: f64 = 1.65;
const DROP: f64 = 1.3;
/// The nodes are as close as for this stretch at least, which leaves room for slopes.
const LEAST_STRETCH: f64 = 1.5;
/// The grid of a curved road may be so much finer than it is along its reference line.
const CURVE_ALLOWANCE: f64 = 4.0;
/// The cloud has room for so many points for each node under the wheel.
const POINTS_PER_NODE: f64 = 6.0;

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

/// From nodes and heights over the hub to cam space.
struct Placing {
    origin: Vector3<f32>,
    /// A step to the next section, a step to the next node, and a metre up.
    axes: Matrix3<f32>,
    /// The weight of a level cell, and the inverse of its sides.
    weight: f32,
    per_step: Vec2<f32>,
}

impl Placing {
    #[inline(always)]
    fn place(&self, section: Lanes, node: Lanes, height: Lanes) -> [Lanes; 3] {
        let mut place = [height; 3];
        for (axis, part) in place.iter_mut().enumerate() {
            *part = section * self.axes[(axis, 0)]
                + self.origin[axis]
                + node * self.axes[(axis, 1)]
                + height * self.axes[(axis, 2)];
        }
        place
    }
}

/// Points down steep edges, until they fill the lanes: their sections, nodes, heights and weights.
#[derive(Default)]
struct Queue {
    parts: [Lanes; 4],
    count: usize,
}

impl Queue {
    #[inline(always)]
    fn flush(&mut self, placing: &Placing, cloud: &mut Cloud) {
        let [section, node, mut height, weight] = self.parts;
        height.0[self.count..].fill(f32::NAN);
        cloud.add(placing.place(section, node, height), weight);
        self.count = 0;
    }
}

#[derive(Clone, Debug)]
pub(super) struct Window {
    sections: Sections,
    /// Three sections that follow each other. Each has one spare node before its first.
    heights: [Vec<f32>; 3],
    /// Between the points down an edge, and the distance from the hub at which all is out of reach, in m.
    drop: f32,
    farthest: f64,
}

impl Window {
    /// For cams of this `radius`, with a cloud that is large enough.
    pub fn new(surface: &impl Surface, layout: Layout, radius: f64) -> (Self, Cloud) {
        let sigma = SOFTNESS * radius;
        let spacing = SPACING * sigma / layout.stretch.max(LEAST_STRETCH);
        let (reach, half_width) = (layout.reach(), layout.half_width(0.0));
        let farthest = reach.hypot(half_width);
        let sections = Sections::new(surface, spacing, 2.0 * (farthest + reach + 2.0 * spacing));
        let nodes = 4.0 * reach * half_width / (sections.steps().x * sections.steps().y);
        let window = Self {
            heights: [(); 3].map(|()| vec![f32::NAN; sections.capacity() + 2]),
            sections,
            drop: (DROP * sigma) as f32,
            farthest,
        };
        (window, Cloud::new(layout, (POINTS_PER_NODE * nodes) as usize))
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

        // A margin of one node gives each node within reach its neighbours.
        let steps = self.sections.steps();
        let to_nodes = Matrix2::new(steps.x.recip(), 0.0, 0.0, steps.y.recip()) * to_grid;
        let to_level = to_nodes.try_inverse()?;
        let extent = (to_nodes.abs() * half_sides).add_scalar(1.0);
        let most = CURVE_ALLOWANCE * self.farthest / steps.x;
        let extent = Vec2::new(extent.x.min(most), extent.y);
        let (centre, width) = self.sections.begin(at.centre + at.left * left, extent, height);
        let bands = [0, 1].map(|side| {
            let (along, across) = (to_level[(side, 0)], to_level[(side, 1)]);
            if across.abs() < 1e-9 * along.abs() {
                return (0.0, extent.y);
            }
            let margin = along.abs().max(across.abs());
            (-along / across, (half_sides[side] + margin) / across.abs())
        });

        let (sin, cos, stretch) = (lean.sin, lean.cos, layout.stretch);
        let to_cams = Matrix3::new(1.0, 0.0, 0.0, 0.0, stretch * cos, stretch * sin, 0.0, -sin, cos)
            / layout.unit;
        let axes = to_cams * to_level.to_homogeneous();
        let placing = Placing {
            origin: (to_cams.column(1) * left - axes * Vector3::new(centre.x, centre.y, 0.0)).cast(),
            axes: axes.cast(),
            weight: (layout.density() * to_level.determinant().abs()) as f32,
            per_step: Vec2::new(0, 1).map(|side| to_level.column(side).norm().recip() as f32),
        };
        let rectangle = Rectangle {
            centre,
            extent,
            bands,
            width,
        };
        Some((rectangle, placing))
    }

    /// Fills the `cloud` with the ground around a hub at this `height` over the footprint, which has this `lean` to the level.
    #[inline(always)]
    pub fn gather(
        &mut self,
        surface: &impl Surface,
        at: Footprint,
        height: f64,
        lean: Lean,
        cloud: &mut Cloud,
    ) {
        cloud.clear();
        let Some((rectangle, placing)) = self.begin(surface, &cloud.layout, at, height, lean) else {
            return;
        };
        let Rectangle { centre, extent, .. } = rectangle;

        // Far from the origin, rounding may have moved the box.
        if !(centre.x - extent.x).abs().lt(&64.0) {
            return;
        }
        let sections = (centre.x - extent.x) as usize..(centre.x + extent.x) as usize + 1;
        let used = rectangle.width + Lanes::COUNT + 2;
        self.heights.iter_mut().for_each(|heights| heights[..used].fill(f32::NAN));
        let (mut queue, mut span) = (Queue::default(), 0..0);
        for ahead in sections.start..=sections.end {
            self.heights.swap(0, 1);
            self.heights.swap(1, 2);
            self.heights[2][..used].fill(f32::NAN);
            let next = rectangle.span(ahead);
            if ahead < sections.end && !next.is_empty() {
                (self.sections).read(surface, ahead, next.clone(), &mut self.heights[2][1..]);
            }
            for node in std::mem::replace(&mut span, next).step_by(Lanes::COUNT) {
                self.add_nodes(ahead as f32 - 1.0, node, &placing, &mut queue, cloud);
            }
        }
        queue.flush(&placing, cloud);
    }

    /// Adds the nodes of the middle `section` from this one on.
    #[inline(always)]
    fn add_nodes(
        &self,
        section: f32,
        node: usize,
        placing: &Placing,
        queue: &mut Queue,
        cloud: &mut Cloud,
    ) {
        let [behind, middle, ahead] = &self.heights;
        let height = Lanes::load(middle, node + 1);
        let rises = [
            Lanes::load(ahead, node + 1) - height,
            Lanes::load(middle, node + 2) - height,
        ];
        let falls = [
            Lanes::load(behind, node + 1) - height,
            Lanes::load(middle, node) - height,
        ];
        let per_step = [placing.per_step.x, placing.per_step.y];
        let mut area = Lanes::from(1.0);
        for way in 0..2 {
            let sides = rises[way].abs().min(self.drop) + falls[way].abs().min(self.drop);
            area += (sides * (0.5 * per_step[way])).square();
        }
        let nodes = Lanes::NUMBERS + node as u32 as f32;
        let place = placing.place(section.into(), nodes, height);
        cloud.add(place, area.sqrt() * placing.weight);

        if !(rises[0].abs().max(0.0).max(rises[1].abs().max(0.0)) - self.drop).any_positive() {
            return;
        }
        for (way, rises) in rises.iter().enumerate() {
            for (lane, &rise) in rises.0.iter().enumerate() {
                for (share, height, length) in self.down_edge(height.0[lane], rise) {
                    let mut point = [section, nodes.0[lane], height, length];
                    point[way] += share;
                    point[3] *= placing.weight * per_step[way];
                    for (part, value) in queue.parts.iter_mut().zip(point) {
                        part.0[queue.count] = value;
                    }
                    queue.count += 1;
                    if queue.count == Lanes::COUNT {
                        queue.flush(placing, cloud);
                    }
                }
            }
        }
    }

    /// The points down an edge from this `height` with this `rise`, which stand for what its nodes do not:
    /// how far each is along the edge, its height, and the length that it stands for.
    #[inline(always)]
    fn down_edge(&self, height: f32, rise: f32) -> impl Iterator<Item = (f32, f32, f32)> {
        let (drop, size) = (f64::from(self.drop), f64::from(rise.abs()));
        let top = f64::from(height) + f64::from(rise.max(0.0));
        let (mut first, mut count) = (0.0, 0);
        if size > drop {
            first = ((top - self.farthest) / drop).ceil().max(1.0);
            let depth = size.min(top + self.farthest);
            count = (depth / drop - first).ceil().min(2.0 * self.farthest / drop + 1.0) as u32;
        }
        (0..count).map(move |point| {
            let below = (first + f64::from(point)) * drop;
            let share = (top - below - f64::from(height)) / f64::from(rise);
            (share as f32, (top - below) as f32, (size - below).min(drop) as f32)
        })
    }
}
