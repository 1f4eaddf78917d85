//! The lattice for tread that may move in any direction and turn: a sheet of square cells.
//! Only the cells that touch the patch are stored, line after line.

use std::f64::consts::FRAC_PI_4;

use super::cells::{Cells, Entry, Place, Slab, TINY, Visitor, ramp};
use super::lanes::{BLOCK, Real};
use super::law::States;
use super::pose::{Passage, Pose, turned, turned_back, whole_and_rest};
use super::rule::Rule;
use crate::model::parameters::Parameters;
use crate::model::patch::Outline;

/// Cells in a patch of ordinary proportions, at resolution 1.
const CELLS: f64 = 440.0;
/// A patch that follows the load keeps its spacing while the ideal one is within these factors of it.
/// Each renewal smears the state, so the range is wide, and such a patch has more cells by the third figure.
const SLACK: (f64, f64) = (0.62, 1.3);
const SPARE: f64 = 1.4;

/// The stored cells of one line of the lattice.
#[derive(Clone, Copy, Debug, Default)]
struct Span {
    /// The number of its first cell along the line, counted from the middle of the patch.
    first: isize,
    length: usize,
    /// The index of that cell in a field.
    at: usize,
}

/// Which cells one frame stores. It follows from the pose.
#[derive(Clone, Debug, Default)]
pub(crate) struct Index {
    spans: Vec<Span>,
    /// The coordinates of each cell along the axes of the lattice, in whole cells.
    coordinates: [Vec<f64>; 2],
    /// The cells in all spans.
    pub length: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    outline: Outline,
    /// Cells over the bounding box.
    cells: f64,
    /// The most cells that a + b may measure.
    girth: f64,
    /// Lines on either side of the middle one.
    half_lines: usize,
    capacity: usize,
    /// All cell numbers along a line, in order.
    numbers: Vec<f64>,
    slack: (f64, f64),
}

impl Sheet {
    pub fn new(p: &Parameters) -> Self {
        let aspect = (p.a / p.b).max(p.b / p.a);

        // An ellipse leaves the corners of its box out, and the pressure of a superellipse is steep at the edge.
        let outline = Outline::new(p);
        let plenty = match outline.exponent {
            _ if !outline.round => 1.0,
            2.0 => 1.0 / FRAC_PI_4,
            exponent => (1.2 + exponent / 30.0).min(2.0),
        };
        let follows_load = p.a_load_exponent != 0.0 || p.b_load_exponent != 0.0;
        let (slack, stretch, spare) = if follows_load { (SLACK, 2.0, SPARE) } else { ((1.0, 1.0), 1.0, 1.0) };
        let cells = CELLS * plenty * spare * (aspect / 1.5).clamp(1.0, 8.0) * p.resolution * p.resolution;
        let girth = 0.5 * (cells * aspect * stretch).sqrt() * (1.0 + 1.0 / (aspect * stretch));

        // The spans cover a box one cell larger than the patch. Bound its points by area and perimeter.
        let reach = slack.1 * girth + 1.0;
        let half_lines = reach as usize + 2;
        let capacity = ((slack.1 * slack.1 * cells + 6.0 * reach) as usize + 2 * BLOCK).next_multiple_of(BLOCK);
        let numbers = (0..2 * half_lines + BLOCK).map(|i| i as f64 - half_lines as f64).collect();
        Self { outline, cells, girth, half_lines, capacity, numbers, slack }
    }

    /// The length of a field.
    pub fn capacity(&self) -> usize {
        self.capacity
    }

    pub fn spacing_for(&self, [a, b]: [f64; 2]) -> f64 {
        (4.0 * a * b / self.cells).sqrt().max((a + b) / self.girth)
    }

    /// Whether cells of this size fit the capacity and resolve a patch of `size`.
    pub fn suits(&self, spacing: f64, size: [f64; 2]) -> bool {
        (self.slack.0..=self.slack.1).contains(&(self.spacing_for(size) / spacing))
    }

    pub fn new_index(&self) -> Index {
        let coordinates = [vec![0.0; self.capacity], vec![0.0; self.capacity]];
        Index { spans: vec![Span::default(); 2 * self.half_lines + 1], coordinates, length: 0 }
    }

    /// Finds the cells that touch the patch. It uses only arithmetic that rounds alike on every
    /// platform, so that a saved pose gives the same cells everywhere.
    #[inline(always)]
    pub fn lay_out<R: Real>(&self, zero: R, pose: &Pose, index: &mut Index) {
        let [cos, sin] = pose.heading;
        let [rest_along, rest_across] = [whole_and_rest(pose.offset[0]).1, whole_and_rest(pose.offset[1]).1];
        let [a, b] = [pose.size[0] / pose.spacing, pose.size[1] / pose.spacing];
        let skin = 0.5 * cos.abs().max(sin.abs());
        let [per_cos, per_sin] = [1.0 / cos.abs().max(TINY).copysign(cos), 1.0 / sin.abs().max(TINY).copysign(sin)];
        let (half_x, half_y) = ((a + skin) * per_cos.abs(), (b + skin) * per_sin.abs());

        // An ellipse that holds every cell which the outline cuts.
        let is_ellipse = self.outline.round && self.outline.exponent == 2.0;
        let growth = 1.0 + 0.5 / a.min(b);
        let (p, q) = (1.0 / (a * a * growth * growth), 1.0 / (b * b * growth * growth));
        let per_lead = 1.0 / (p * cos * cos + q * sin * sin);

        let (mut at, extent) = (0, (a + skin) * sin.abs() + (b + skin) * cos.abs());
        for (line, span) in index.spans.iter_mut().enumerate() {
            let across = self.numbers[line] + rest_across;
            *span = Span { first: 0, length: 0, at };
            if across.abs() > extent {
                continue;
            }
            let (centre_x, centre_y) = (across * sin * per_cos, -across * cos * per_sin);
            let (mut low, mut high) =
                ((centre_x - half_x).max(centre_y - half_y), (centre_x + half_x).min(centre_y + half_y));
            if is_ellipse {
                let centre = across * cos * sin * (p - q) * per_lead;
                let half = (per_lead * (1.0 - across * across * p * q * per_lead)).max(0.0).sqrt();
                (low, high) = (low.max(centre - half), high.min(centre + half));
            }
            if low >= high {
                continue;
            }
            span.first = (low - rest_along).ceil() as isize;
            span.length = ((high - rest_along).floor() as isize + 1 - span.first) as usize;
            let number = (span.first + self.half_lines as isize) as usize;
            for done in (0..span.length).step_by(R::LANES) {
                zero.load(&self.numbers, number + done).store(&mut index.coordinates[0], at + done);
                zero.splat(self.numbers[line]).store(&mut index.coordinates[1], at + done);
            }
            at += span.length;
        }
        index.length = at;

        // The cells that fill the last block lie far outside.
        for done in (0..BLOCK).step_by(R::LANES) {
            zero.splat(1e6).store(&mut index.coordinates[0], at + done);
        }
    }

    /// Copies the states of the cells that both frames store, and zeroes those of the new ones.
    /// Whole blocks are written in rising order, each over the excess of the one before.
    #[inline(always)]
    pub fn carry<R: Real>(
        &self,
        zero: R,
        passage: &Passage,
        [old, new]: [(&Index, States); 2],
        modes: usize,
        memory: &mut [f64],
    ) {
        let (before, after) = (passage.before.offset, passage.after.offset);
        let along = (whole_and_rest(after[0]).0 - whole_and_rest(before[0]).0) as isize;
        let across = (whole_and_rest(after[1]).0 - whole_and_rest(before[1]).0) as isize;
        let lane = ramp(zero);
        for (line, span) in new.0.spans.iter().enumerate() {
            let source = old.0.spans.get(line.wrapping_add_signed(-across)).copied().unwrap_or_default();
            for done in (0..span.length).step_by(R::LANES) {
                let number = (span.first + done as isize - along - source.first)
                    .clamp(-(BLOCK as isize), source.length as isize);
                let stored = (lane + (number + 1) as f64).min(-lane + (source.length as isize - number) as f64);
                for mode in 0..modes {
                    let state = zero.load(memory, (old.1.of(mode) + source.at).wrapping_add_signed(number));
                    stored.if_positive(state, zero).store(memory, new.1.of(mode) + span.at + done);
                }
            }
        }
    }

    /// Calls `mix(new cell, old cell, share)` to interpolate the means at a new spacing.
    pub fn regrid(&self, old: (&Pose, &Index), new: (&Pose, &Index), mut mix: impl FnMut(usize, usize, f64)) {
        let rest = |pose: &Pose| pose.offset.map(|cells| whole_and_rest(cells).1);
        let (old_rest, new_rest, [a, b]) = (rest(old.0), rest(new.0), old.0.size);
        let source = |along: f64, across: f64| {
            let span = old.1.spans.get(usize::try_from(across as isize + self.half_lines as isize).ok()?)?;
            let number = usize::try_from(along as isize - span.first).ok().filter(|&number| number < span.length)?;
            let [x, y] = turned(old.0.heading, [along + old_rest[0], across + old_rest[1]]).map(|x| x * old.0.spacing);
            let depth = (1.0 - self.outline.gauge(x / a, y / b)) * a.min(b) / old.0.spacing;
            Some((span.at + number, (depth + 0.5).clamp(1e-6, 1.0)))
        };
        for cell in 0..new.1.length {
            let place = [0, 1].map(|axis| (new.1.coordinates[axis][cell] + new_rest[axis]) * new.0.spacing);
            let place = turned_back(old.0.heading, turned(new.0.heading, place));
            let [along, across] = [0, 1].map(|axis| place[axis] / old.0.spacing - old_rest[axis]);

            // Bilinear, over those of the four neighbours that were inside.
            let corners = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)].map(|(i, j)| {
                let (i, j) = (along.floor() + i, across.floor() + j);
                let nearness = (1.0 - (along - i).abs()) * (1.0 - (across - j).abs());
                source(i, j).map(|(cell, inside)| (cell, inside * nearness))
            });
            let total: f64 = corners.iter().flatten().map(|(_, share)| share).sum();
            corners.iter().flatten().for_each(|&(source, share)| mix(cell, source, share / total.max(TINY)));
        }
    }

    #[inline(always)]
    pub fn scan<R: Real>(&self, zero: R, rule: &Rule, passage: &Passage, index: &Index, visitor: &mut impl Visitor<R>) {
        let pose = &passage.after;
        let [cos, sin] = [pose.heading[0] * pose.spacing, pose.heading[1] * pose.spacing];
        let origin = turned([cos, sin], [whole_and_rest(pose.offset[0]).1, whole_and_rest(pose.offset[1]).1]);
        let ([turn_cos, turn_sin], unshift) = (passage.turn, turned_back(passage.turn, passage.shift));
        for cell in (0..index.length).step_by(R::LANES) {
            let (along, across) = (zero.load(&index.coordinates[0], cell), zero.load(&index.coordinates[1], cell));
            let x = along.mad(cos, across.mad(-sin, origin[0]));
            let y = along.mad(sin, across.mad(cos, origin[1]));
            let back = [
                x.mad(turn_cos - 1.0, y.mad(turn_sin, -unshift[0])),
                y.mad(turn_cos - 1.0, x.mad(-turn_sin, -unshift[1])),
            ];
            let place = Place { cell, origin: 0, side: 0 };
            if self.outline.round {
                visitor.visit(&self.cut_round(passage, [x, y], back).cells(rule, back), place);
            } else {
                visitor.visit(&self.cut_square(passage, [x, y], back).cells(rule, back), place);
            }
        }
    }

    /// A cell is cut as if it were a box along the normal of the edge, as deep as the step of the
    /// lattice along that normal. The parts inside a straight edge then add up without ripple.
    #[inline(always)]
    fn cut_square<R: Real>(&self, passage: &Passage, [x, y]: [R; 2], back: [R; 2]) -> Cut<R> {
        let (pose, [a, b]) = (&passage.after, passage.after.size);
        let half = 0.5 * pose.spacing * pose.heading[0].abs().max(pose.heading[1].abs());
        let along = Slab::new(x * (1.0 / a), x.splat(half / a), back[0] * (1.0 / a), passage.before.size[0] / a);
        let across = Slab::new(y * (1.0 / b), x.splat(half / b), back[1] * (1.0 / b), passage.before.size[1] / b);
        let (pressure, lever) = along.pressure(&self.outline, self.outline.slope);
        let centre = [along.centre * a, across.centre * b];
        Cut {
            centre,
            area: along.length * across.length * (0.5 * pose.spacing / half).powi(2),
            pressure,
            lever: [lever * a, pressure * centre[1]],
            entry: along.entry.and(across.entry),
        }
    }

    /// As [`Sheet::cut_square`], with the gauge of the outline as the coordinate along the normal.
    #[inline(always)]
    fn cut_round<R: Real>(&self, passage: &Passage, [x, y]: [R; 2], back: [R; 2]) -> Cut<R> {
        let (pose, outline) = (&passage.after, &self.outline);
        let ([a, b], [cos, sin]) = (pose.size, pose.heading);
        let (xi, eta) = (x * (1.0 / a), y * (1.0 / b));
        let gauge = self.gauge(xi, eta).max(1e-9);
        let per_gauge = gauge.recip();
        let mut normal = [xi * per_gauge, eta * per_gauge];
        if outline.exponent != 2.0 {
            for part in &mut normal {
                let size = part.power(outline.exponent - 1.0);
                *part = part.if_positive(size, -size);
            }
        }
        let normal = [normal[0] * (1.0 / a), normal[1] * (1.0 / b)];
        let steepest = normal[0].mad(cos, normal[1] * sin).abs().max(normal[1].mad(cos, normal[0] * -sin).abs());
        let half = (steepest * (0.5 * pose.spacing)).max(1e-3 * pose.spacing / a.max(b));

        // Only what was inside both the old and the new patch is kept.
        let start = [x + back[0], y + back[1]];
        let start_gauge = self.gauge(start[0] * (1.0 / a), start[1] * (1.0 / b));
        let mut slab = Slab::new(gauge, half, start_gauge - gauge, 1.0);
        if passage.before.size != pose.size {
            let [a, b] = passage.before.size;
            let start_gauge = self.gauge(start[0] * (1.0 / a), start[1] * (1.0 / b));
            slab.entry.kept = slab.entry.kept.min(Slab::new(gauge, half, start_gauge - gauge, 1.0).entry.kept);
        }

        let (mut pressure, moment) = slab.pressure(outline, 0.0);
        let per_slope = normal[0].mad(normal[0], normal[1] * normal[1]).max(0.25 / (a * a + b * b)).recip();
        let (inwards, lean) = ((slab.centre - gauge) * per_slope, (moment - pressure * gauge) * per_slope);
        let centre = [normal[0].mad(inwards, x), normal[1].mad(inwards, y)];
        let mut lever = [normal[0].mad(lean, pressure * x), normal[1].mad(lean, pressure * y)];
        if outline.slope != 0.0 {
            let rate = outline.slope / a;
            pressure = (centre[0] * (rate * std::f64::consts::LOG2_E)).clamp(-200.0, 200.0).exp2();
            lever = [pressure * (centre[0] + rate * pose.spacing * pose.spacing / 12.0), pressure * centre[1]];
        }
        let area = slab.length / half * (0.5 * pose.spacing * pose.spacing / (a * b));
        Cut { centre, area, pressure, lever, entry: slab.entry }
    }

    /// [`Outline::gauge`] of a round outline.
    #[inline(always)]
    fn gauge<R: Real>(&self, xi: R, eta: R) -> R {
        let exponent = self.outline.exponent;
        if exponent == 2.0 {
            return xi.mad(xi, eta * eta).sqrt();
        }
        let (long, short) = (xi.abs().max(eta.abs()), xi.abs().min(eta.abs()));
        long * ((short / long.max(TINY)).power(exponent) + 1.0).power(1.0 / exponent)
    }
}

/// The part of a cell inside the patch.
struct Cut<R> {
    centre: [R; 2],
    /// In units of a b.
    area: R,
    pressure: R,
    /// The mean of the pressure times (x, y).
    lever: [R; 2],
    entry: Entry<R>,
}

impl<R: Real> Cut<R> {
    /// `back` leads from where the cells end to where they began.
    #[inline(always)]
    fn cells(&self, rule: &Rule, back: [R; 2]) -> Cells<R> {
        let early = self.entry.early();
        Cells {
            end: self.centre,
            early: [back[0].mad(early, self.centre[0]), back[1].mad(early, self.centre[1])],
            kept: self.entry.kept,
            presence: self.entry.presence,
            gains: self.entry.gains(rule),
            pressure: self.pressure,
            weight: self.area * self.pressure,
            arm: [self.area * self.lever[0], self.area * self.lever[1]],
        }
    }
}
