//! The cells of the tread, as the kernel sees them.
//!
//! A cell rides with the tread and holds the mean state of its part inside the patch. The bristle
//! equations are linear in the state, so that mean obeys them too, with a forcing that is switched
//! on as the material enters. This keeps the thin layer behind the leading edge, in which the
//! stress builds up, exact in the mean however few cells there are.

use super::lanes::{BLOCK, Real};
use super::rule::Rule;
use crate::model::parameters::Pressure;
use crate::model::patch::Outline;

/// Keeps a divisor away from zero without changing any value that matters.
pub(crate) const TINY: f64 = 1e-100;

/// 0, 1, 2, … across the lanes.
#[inline(always)]
pub(crate) fn ramp<R: Real>(zero: R) -> R {
    const RAMP: [f64; BLOCK] = {
        let (mut ramp, mut i) = ([0.0; BLOCK], 0);
        while i < BLOCK {
            ramp[i] = i as f64;
            i += 1;
        }
        ramp
    };
    zero.load(&RAMP, 0)
}

/// Neighbouring cells over one substep. Positions are in the contact frame, in m.
#[derive(Clone, Copy)]
pub(crate) struct Cells<R> {
    /// The centre of the part inside, at the end of the substep.
    pub end: [R; 2],
    /// Where that point was a third of the way through its time inside.
    pub early: [R; 2],
    /// The share of the part inside that was inside at the start, too.
    pub kept: R,
    /// The mean share of the substep that it spent inside.
    pub presence: R,
    /// The factors of the mean and the end velocity in the transformed forcing.
    pub gains: [[R; 4]; 2],
    /// The mean pressure, up to a common factor.
    pub pressure: R,
    /// The integral of that pressure over the part inside, in units of a b.
    pub weight: R,
    /// The same integral of the pressure times (x, y).
    pub arm: [R; 2],
}

/// When the part of a cell that ends up inside came in. Times count back from the end, in substeps.
#[derive(Clone, Copy)]
pub(crate) struct Entry<R> {
    /// The share that was inside at the start.
    pub kept: R,
    /// The mean time inside.
    pub presence: R,
    /// The first moment of that presence in time: 1/2 for a cell that is inside throughout.
    pub moment: R,
}

impl<R: Real> Entry<R> {
    /// The entry across two pairs of edges. It is exact where at most one of them cuts the cell.
    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self {
            kept: self.kept * other.kept,
            presence: self.presence * other.presence,
            moment: (self.moment * other.presence).min(other.moment * self.presence),
        }
    }

    /// The age of [`Cells::early`]. With weights 3/4 and 1/4, it and the end are the Radau rule.
    #[inline(always)]
    pub fn early(&self) -> R {
        (self.moment / self.presence.max(TINY)).min(0.5) * (4.0 / 3.0)
    }

    /// [`Cells::gains`]. The forcing keeps its true end value, mean and first moment.
    #[inline(always)]
    pub fn gains(&self, rule: &Rule) -> [[R; 4]; 2] {
        let [(a, b), (c, d), (e, f), (g, h)] =
            [self.gain(rule, 0), self.gain(rule, 1), self.gain(rule, 2), self.gain(rule, 3)];
        [[a, c, e, g], [b, d, f, h]]
    }

    #[inline(always)]
    fn gain(&self, rule: &Rule, i: usize) -> (R, R) {
        (
            self.moment.mad(rule.moment[i] * (4.0 / 3.0), self.presence * rule.mean[i]),
            self.moment.mad(rule.moment[i] * (-1.0 / 3.0), rule.end[i]),
        )
    }
}

/// The part of a cell between two opposite edges, in a coordinate that is ±1 at them.
#[derive(Clone, Copy)]
pub(crate) struct Slab<R> {
    pub centre: R,
    pub length: R,
    pub entry: Entry<R>,
}

impl<R: Real> Slab<R> {
    /// A cell that ends at `end` ± `half`, and began `back` from there with the edges at ±`edge_before`.
    #[inline(always)]
    pub fn new(end: R, half: R, back: R, edge_before: f64) -> Self {
        let (low, high) = ((end - half).max(-1.0), (end + half).min(1.0));
        let length = (high - low).max(0.0);
        let (some_length, travel) = (length.max(TINY), back.abs().max(TINY));
        let per_both = (some_length * travel).recip();
        let (per_length, per_travel) = (per_both * travel, per_both * some_length);
        let edge = edge_before.min(1.0);
        let lost = (high + back - edge).max(0.0) - (low + back + edge).min(0.0);
        let kept = length.if_positive((-lost).mad(per_length, 1.0).max(0.0), 0.0);

        // The ages of the fresh share are spread evenly from `young` to `old`; the rest has age 1.
        let depth = back.if_positive(-high, low) + 1.0;
        let (young, old) = ((depth * per_travel).clamp(0.0, 1.0), ((depth + length) * per_travel).clamp(0.0, 1.0));
        let fresh = ((travel - depth) * per_length).clamp(0.0, 1.0);
        let presence = fresh.mad((young + old).mad(0.5, -1.0), 1.0);
        let square = fresh.mad(young.mad(young + old, old * old).mad(1.0 / 3.0, -1.0), 1.0);
        Self {
            centre: ((low + high) * 0.5).clamp(-1.0, 1.0),
            length,
            entry: Entry { kept, presence, moment: square * 0.5 },
        }
    }

    /// The mean over this slab of the pressure, and of the pressure times the coordinate, by two
    /// Gauss points. `slope` is that of the exponential law over this coordinate.
    #[inline(always)]
    pub fn pressure(&self, outline: &Outline, slope: f64) -> (R, R) {
        let offset = self.length * (0.5 / 3f64.sqrt());
        let (u, v) = (self.centre - offset, self.centre + offset);
        let (p, q) = (profile(outline, slope, u), profile(outline, slope, v));
        ((p + q) * 0.5, p.mad(u, q * v) * 0.5)
    }
}

#[inline(always)]
fn profile<R: Real>(outline: &Outline, slope: f64, u: R) -> R {
    match outline.pressure {
        Pressure::Exponential if slope != 0.0 => (u * (slope * std::f64::consts::LOG2_E)).exp2(),
        Pressure::Uniform | Pressure::Exponential => u.splat(1.0),
        Pressure::Parabolic | Pressure::Hertzian => {
            let rise = if outline.exponent == 2.0 { u * u } else { u.power(outline.exponent) };
            let dome = (-rise + 1.0).max(0.0);
            if outline.pressure == Pressure::Hertzian { dome.sqrt() } else { dome }
        }
    }
}

/// Where the state of some [`Cells`] lies.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    /// The index of the first cell in a field of the new frame.
    pub cell: usize,
    /// How many cells further on it lay in the old frame.
    pub origin: isize,
    /// 0 or 1. Mirrored rows are on different sides and come in the same order, so that sums kept
    /// for each side mirror exactly.
    pub side: usize,
}

/// Something that is done to every cell.
pub(crate) trait Visitor<R: Real> {
    fn visit(&mut self, cells: &Cells<R>, place: Place);
}
