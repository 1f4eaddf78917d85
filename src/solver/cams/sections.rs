//! Reads a surface cross section by cross section, on a grid that is as fine as the cams need.

use crate::model::algebra::Vec2;
use crate::model::enveloping::{GridLines, Surface};

/// A cell that is read from the surface is divided into at most so many parts each way.
const MOST_PARTS: f64 = 16.0;

/// Nodes are copied so many at a time, and so some beyond the last that is wanted.
pub(super) const RUN: usize = 8;

/// Nodes of a section that follow each other.
pub(super) type Span = std::ops::Range<usize>;

#[derive(Clone, Debug)]
pub(super) struct Sections {
    /// The lines on which the surface is read, and the parts into which their cells are divided.
    lines: Vec2<GridLines>,
    parts: Vec2<usize>,
    /// The first node, and the height from which the others count, in m.
    corner: Vec2,
    datum: f64,
    /// The nodes of a section.
    width: usize,
    read: Vec<f32>,
    /// The divided sections on either side of the last that was asked for, and the number of the first of them.
    borders: [Vec<f32>; 2],
    cell: Option<usize>,
}

impl Sections {
    /// With nodes that are at most `spacing` apart, for sections of up to this `length`, in m.
    pub fn new(surface: &impl Surface, spacing: f64, length: f64) -> Self {
        // A finer grid is thinned out. Where it is fine one way only, as for a cleat, more of that can stay.
        let given = surface.lines();
        let is_fine = given.x.step.max(given.y.step) < spacing;
        let thinned = if is_fine { spacing } else { spacing / 3.0 };
        let mut lines = given.map(|GridLines { first, step }| {
            let multiple = (thinned / step).floor().max(1.0);
            let step = step * multiple / (step / (MOST_PARTS * spacing)).ceil();
            GridLines { first, step }
        });
        if !surface.is_regular() {
            lines.y.step = spacing;
        }
        let parts = lines.map(|lines| (lines.step / spacing - 1e-9).ceil() as usize);
        let capacity = ((length / lines.y.step) as usize + 3) * parts.y + 4 + 2 * RUN;
        Self {
            lines,
            parts,
            corner: Vec2::default(),
            datum: 0.0,
            width: 0,
            read: vec![0.0; capacity],
            borders: [vec![0.0; capacity], vec![0.0; capacity]],
            cell: None,
        }
    }

    /// The length of a buffer for one section.
    pub fn capacity(&self) -> usize {
        self.read.len()
    }

    /// Between nodes, in m.
    pub fn steps(&self) -> Vec2 {
        Vec2::new(
            self.lines.x.step / self.parts.x as f64,
            self.lines.y.step / self.parts.y as f64,
        )
    }

    /// Begins with a box that reaches so many nodes from its `centre`, and with heights over `datum`.
    /// Returns the place of that centre, in nodes from the first, and the nodes of a section.
    pub fn begin(&mut self, centre: Vec2, extent: Vec2, datum: f64) -> (Vec2, usize) {
        let steps = self.steps();
        let first = |lines: GridLines, low: f64| {
            lines.first + ((low - lines.first) / lines.step).floor() * lines.step
        };
        self.corner = Vec2::new(
            first(self.lines.x, centre.x - extent.x * steps.x),
            first(self.lines.y, centre.y - extent.y * steps.y),
        );
        let offset = centre - self.corner;
        let centre = Vec2::new(offset.x / steps.x, offset.y / steps.y);
        let most = self.capacity() - self.parts.y - 2 * RUN;
        self.width = ((centre.y + extent.y) as usize + 1).min(most);
        (self.datum, self.cell) = (datum, None);
        (centre, self.width)
    }

    /// Gives `heights` those of this `section`, over the `span`. Sections are asked for in their order.
    #[inline(always)]
    pub fn read(
        &mut self,
        surface: &impl Surface,
        section: usize,
        span: Span,
        heights: &mut [f32],
    ) {
        if self.parts.x == 1 {
            return self.read_line(surface, section, span, heights);
        }
        let cell = section / self.parts.x;
        if self.cell != Some(cell) {
            let mut borders = std::mem::take(&mut self.borders);
            let is_next = self.cell.is_some_and(|last| last + 1 == cell);
            borders.swap(0, 1);
            for (side, border) in borders.iter_mut().enumerate().skip(is_next.into()) {
                self.read_line(surface, cell + side, 0..self.width, border);
            }
            (self.borders, self.cell) = (borders, Some(cell));
        }
        let share =
            f32::from((section - cell * self.parts.x) as u8) / f32::from(self.parts.x as u8);
        let [behind, ahead] = &self.borders;
        let borders = behind[span.clone()].iter().zip(&ahead[span.clone()]);
        for (height, (behind, ahead)) in heights[span].iter_mut().zip(borders) {
            *height = behind + (ahead - behind) * share;
        }
    }

    /// The same for the section on this `line` of the surface.
    #[inline(always)]
    fn read_line(&mut self, surface: &impl Surface, line: usize, span: Span, heights: &mut [f32]) {
        let (parts, step) = (self.parts.y, self.lines.y.step);
        let place = |node: usize| {
            self.corner + Vec2::new(line as f64 * self.lines.x.step, node as f64 * step)
        };
        if parts == 1 {
            return surface.section(place(span.start), step, self.datum, &mut heights[span]);
        }
        let cells = span.start / parts..span.end.div_ceil(parts);
        let read = &mut self.read[..=cells.len()];
        surface.section(place(cells.start), step, self.datum, read);
        for (cell, ends) in cells.zip(read.windows(2)) {
            let rise = (ends[1] - ends[0]) / f32::from(parts as u8);
            let first = cell * parts;
            let nodes = first.max(span.start)..(first + parts).min(span.end);
            for (node, height) in nodes.clone().zip(&mut heights[nodes]) {
                *height = ends[0] + rise * f32::from((node - first) as u8);
            }
        }
    }
}
