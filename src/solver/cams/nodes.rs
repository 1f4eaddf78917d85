//! Turns nodes of the ground into the points of a [cloud](super::cloud): the nodes themselves, and further points down
//! the steep edges between them. Points and weights are fixed in the road, so the ground is the same wherever the wheel is.

use nalgebra::{Matrix3, Vector3};

use super::Scratch;
use super::cloud::{Cloud, Layout, SOFTNESS};
use super::sections::{RUN, Span};
use crate::simd::{BLOCK, Real};

/// The points down an edge are this many σ apart.
const DROP: f64 = 1.3;

/// From nodes and heights over the hub to cam space.
pub(super) struct Placing {
    pub origin: Vector3<f64>,
    /// A step to the next section, a step to the next node, and a metre up.
    pub axes: Matrix3<f64>,
    /// The weight of a level cell, and the inverse of its sides.
    pub weight: f64,
    pub per_step: [f64; 2],
}

impl Placing {
    #[inline(always)]
    fn place<R: Real>(&self, section: R, node: R, height: R) -> [R; 3] {
        let mut place = [height; 3];
        for (axis, part) in place.iter_mut().enumerate() {
            let level = section.mul_add(self.axes[(axis, 0)], self.origin[axis]);
            *part = height.mul_add(
                self.axes[(axis, 2)],
                node.mul_add(self.axes[(axis, 1)], level),
            );
        }
        place
    }
}

/// Nodes, section after section, with a gap before each. A gap and a hole have the height NaN.
#[derive(Clone, Debug)]
pub(super) struct Nodes {
    /// The heights over the hub, in m: of the node behind each, of itself, and of the one ahead.
    heights: [Scratch<f32>; 3],
    /// The number of its section, and its number in that.
    numbers: [Scratch<f32>; 2],
    count: usize,
    /// 0, 1, 2, … for the nodes of a section.
    counting: Vec<f32>,
    /// The points down edges: their sections, nodes, heights and weights.
    edges: [Scratch<f32>; 4],
    edge_count: usize,
    /// Between those points, and the distance from the hub at which all is out of reach, in m.
    drop: f64,
    outermost: f64,
}

impl Nodes {
    /// For cams of this `radius`, with room for so many nodes, as many points down edges, and sections of this `width`.
    pub fn new(layout: &Layout, radius: f64, capacity: usize, width: usize) -> Self {
        let scratch = |_| Scratch::new(capacity + 2 * BLOCK);
        Self {
            heights: std::array::from_fn(scratch),
            numbers: std::array::from_fn(scratch),
            count: 0,
            counting: (0..width).map(|node| node as f32).collect(),
            edges: std::array::from_fn(scratch),
            edge_count: 0,
            drop: DROP * SOFTNESS * radius,
            outermost: layout.outermost(),
        }
    }

    pub fn clear(&mut self) {
        self.heights[1][0] = f32::NAN;
        (self.count, self.edge_count) = (1, 0);
    }

    /// Adds this `span` of the middle one of three sections with these `heights`.
    #[inline]
    pub fn push(&mut self, section: f32, span: Span, heights: &[Vec<f32>; 3]) {
        if span.is_empty() || self.count + span.len() + BLOCK + 2 > self.heights[1].len() {
            return;
        }
        for (from, to) in span.clone().zip(self.count..).step_by(RUN) {
            for (own, given) in self.heights.iter_mut().zip(heights) {
                own[to..to + RUN].copy_from_slice(&given[from..from + RUN]);
            }
            self.numbers[0][to..to + RUN].copy_from_slice(&[section; RUN]);
            self.numbers[1][to..to + RUN].copy_from_slice(&self.counting[from..from + RUN]);
        }
        self.count += span.len() + 1;
        self.heights[1][self.count - 1] = f32::NAN;
    }

    /// Fills the `cloud`.
    #[inline(always)]
    pub fn scatter<R: Real>(&mut self, zero: R, placing: &Placing, cloud: &mut Cloud) {
        cloud.clear();
        self.heights[1][self.count..][..=BLOCK].fill(f32::NAN);
        for at in (1..self.count).step_by(R::LANES) {
            let [behind, own, ahead] = &self.heights;
            let height = zero.load_single(own, at);
            let neighbours = [
                [zero.load_single(behind, at), zero.load_single(ahead, at)],
                [zero.load_single(own, at - 1), zero.load_single(own, at + 1)],
            ];
            let (mut area, mut steepness) = (zero + 1.0, zero);
            for ([before, after], per_step) in neighbours.into_iter().zip(placing.per_step) {
                let (fall, rise) = ((before - height).abs(), (after - height).abs());
                let (fall, rise) = (fall.if_positive(fall, 0.0), rise.if_positive(rise, 0.0));
                let sides = fall.min(self.drop) + rise.min(self.drop);
                area = (sides * sides).mul_add(0.25 * per_step * per_step, area);
                steepness = steepness.max(rise);
            }
            let (section, node) = (
                zero.load_single(&self.numbers[0], at),
                zero.load_single(&self.numbers[1], at),
            );
            cloud.add(
                placing.place(section, node, height),
                area.sqrt() * placing.weight,
            );
            if (steepness - self.drop).any_positive() {
                self.go_down_edges(at..at + R::LANES, placing);
            }
        }

        self.edges[2][self.edge_count..][..BLOCK].fill(f32::NAN);
        for at in (0..self.edge_count).step_by(R::LANES) {
            let [section, node, height, weight] = &self.edges;
            let place = placing.place(
                zero.load_single(section, at),
                zero.load_single(node, at),
                zero.load_single(height, at),
            );
            cloud.add(place, zero.load_single(weight, at));
        }
    }

    /// Adds the points on the edges that lead on from these `nodes`. They stand for the area that the nodes do not.
    #[inline(never)]
    fn go_down_edges(&mut self, nodes: Span, placing: &Placing) {
        let Self {
            drop, outermost, ..
        } = *self;
        for at in nodes {
            let height = f64::from(self.heights[1][at]);
            for (way, end) in [self.heights[2][at], self.heights[1][at + 1]]
                .map(f64::from)
                .into_iter()
                .enumerate()
            {
                let Some(size) = Some((end - height).abs()).filter(|&size| size > drop) else {
                    continue;
                };
                let top = height.max(end);
                let mut below = ((top - outermost) / drop).ceil().max(1.0) * drop;
                while below < size.min(top + outermost)
                    && self.edge_count + BLOCK < self.edges[0].len()
                {
                    let weight = (size - below).min(drop) * placing.per_step[way] * placing.weight;
                    let mut point = [
                        self.numbers[0][at].into(),
                        self.numbers[1][at].into(),
                        top - below,
                        weight,
                    ];
                    point[way] += (top - below - height) / (end - height);
                    for (part, value) in self.edges.iter_mut().zip(point) {
                        part[self.edge_count] = value as f32;
                    }
                    self.edge_count += 1;
                    below += drop;
                }
            }
        }
    }
}
