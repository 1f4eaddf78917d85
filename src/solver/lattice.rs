//! The choice of lattice, and how a step is cut into substeps on it.

use std::f64::consts::TAU;

use super::cells::{Cells, Entry, Place, Visitor};
use super::lanes::{BLOCK, Real};
use super::pose::Passage;
use super::rows::Rows;
use super::rule::Rule;
use super::sheet::{Index, Sheet};
use crate::model::motion::Motion;
use crate::model::parameters::{Parameters, Shape};
use crate::model::patch::Outline;
use crate::model::rheology::Bristle;

/// The longest time that a substep takes, in s. Every relaxation is over long before.
const ETERNITY: f64 = 1e18;
/// The most that the tread or a deflection turns in a substep at resolution 1, in rad.
const TURN: f64 = 0.07;
/// The most that the tread moves in a substep at resolution 1, as a share of the patch.
const ROW_TRAVEL: f64 = 0.22;
const SHEET_TRAVEL: f64 = 0.12;
/// Spin changes the sliding velocity of a bristle along its path. A substep may turn that velocity by
/// this angle, in rad, or by more while the angle times the stress that the change adds, over the
/// friction limit, stays below the second figure. Both come from convergence studies.
const SWING: f64 = 0.2;
const SWING_TIMES_STRESS: f64 = 0.05;

#[derive(Clone, Debug)]
pub(crate) enum Layout {
    Point,
    Rows(Rows),
    Sheet(Sheet),
}

#[derive(Clone, Debug)]
pub(crate) struct Lattice {
    pub layout: Layout,
    outline: Outline,
    /// The factor on the number of substeps. Their error is of second order.
    fineness: f64,
    /// The stiffest spring over the lowest static friction, in 1/m.
    stiffness: f64,
    /// 1, or 0 for a line.
    width: f64,
}

/// The substeps of a step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    pub count: usize,
    /// The length of each, in s. Together they make up the end of the step, which may be less than all of it.
    pub duration: f64,
}

impl Lattice {
    pub fn new(p: &Parameters, bristle: &Bristle) -> Self {
        let layout = match p.shape {
            Shape::Point => Layout::Point,
            _ if p.needs_sheet() => Layout::Sheet(Sheet::new(p)),
            _ => Layout::Rows(Rows::new(p)),
        };
        let stiffness = bristle.glassy().diagonal().max() / p.mu_s_x.min(p.mu_s_y);
        let width = if p.shape == Shape::Line { 0.0 } else { 1.0 };
        Self { layout, outline: Outline::new(p), fineness: p.resolution.sqrt(), stiffness, width }
    }

    /// The length of a field, and how far beyond its ends a scan may point.
    pub fn capacity_and_margin(&self) -> (usize, usize) {
        match &self.layout {
            Layout::Point => (1, 0),
            Layout::Rows(rows) => (rows.capacity(), rows.margin()),
            Layout::Sheet(sheet) => (sheet.capacity(), BLOCK),
        }
    }

    pub fn spacing_for(&self, size: [f64; 2]) -> f64 {
        match &self.layout {
            Layout::Point => 1.0,
            Layout::Rows(rows) => rows.spacing_for(size),
            Layout::Sheet(sheet) => sheet.spacing_for(size),
        }
    }

    /// Whether cells of this spacing will do for a patch of `size`.
    pub fn suits(&self, spacing: f64, size: [f64; 2]) -> bool {
        match &self.layout {
            Layout::Point => true,
            Layout::Rows(rows) => rows.suits(spacing, size),
            Layout::Sheet(sheet) => sheet.suits(spacing, size),
        }
    }

    #[inline(always)]
    pub fn scan<R: Real>(&self, zero: R, rule: &Rule, passage: &Passage, index: &Index, visitor: &mut impl Visitor<R>) {
        match &self.layout {
            Layout::Rows(rows) => rows.scan(zero, rule, passage, visitor),
            Layout::Sheet(sheet) => sheet.scan(zero, rule, passage, index, visitor),
            Layout::Point => {
                let (one, origin) = (zero + 1.0, [zero; 2]);
                let gains = Entry { kept: one, presence: one, moment: zero + 0.5 }.gains(rule);
                let cells = Cells {
                    end: origin,
                    early: origin,
                    kept: one,
                    presence: one,
                    gains,
                    pressure: one,
                    weight: zero + 4.0,
                    arm: origin,
                };
                visitor.visit(&cells, Place { cell: 0, origin: 0, side: 0 });
            }
        }
    }

    /// A time after which no tread that was in the patch is left in it, in s. It is infinite where
    /// the tread rests or circles inside.
    pub fn renewal_time(&self, motion: &Motion) -> f64 {
        let (speed, spin, [a, b]) = (motion.speed(), motion.transport_spin, motion.size);
        match &self.layout {
            Layout::Point => f64::INFINITY,
            Layout::Rows(_) => 2.0 * a / speed,
            Layout::Sheet(_) => {
                // The mean of a cell forgets a little later than its material leaves.
                let skin = 2.0 * self.spacing_for(motion.size);
                let reach = self.outline.reach(motion.size) + skin;
                if spin == 0.0 {
                    return 2.0 * reach / speed;
                }
                let sine = reach * spin.abs() / speed;
                let [x, y] = [motion.transport[1] / spin, -motion.transport[0] / spin];
                let centre_is_outside = self.outline.gauge(x / (a + skin), y / (b + skin)) > 1.0;
                match (sine < 1.0, centre_is_outside) {
                    (true, _) => 2.0 * sine.asin() / spin.abs(),
                    (false, true) => TAU / spin.abs(),
                    (false, false) => f64::INFINITY,
                }
            }
        }
    }

    /// The substeps that each second of `motion` needs.
    fn pace(&self, motion: &Motion) -> f64 {
        let ([a, b], [x, y], turning) = (motion.size, motion.transport, motion.transport_spin.abs());
        let moving = match &self.layout {
            Layout::Point => 0.0,
            Layout::Rows(_) => self.pace_for_spin(motion, x.abs(), x.abs() / (2.0 * ROW_TRAVEL * a)),
            Layout::Sheet(_) => {
                let travel = (x.abs() / a).max(y.abs() / b) / (2.0 * SHEET_TRAVEL);

                // Its cells leave less of the tolerance to the substeps than rows do.
                self.pace_for_spin(
                    motion,
                    2.0 * (motion.speed() + 0.5 * turning * a.max(b)),
                    travel.max(turning / TURN),
                )
            }
        };
        self.fineness * moving.max(motion.frame_spin.abs() / TURN)
    }

    /// The pace that keeps within [`SWING`] for tread that moves at `speed`, and no less than `least`.
    fn pace_for_spin(&self, motion: &Motion, speed: f64, least: f64) -> f64 {
        let (spin, a, b) = (motion.spin.abs(), motion.size[0], motion.size[1] * self.width);
        let change = spin * speed;
        if change == 0.0 {
            return least;
        }

        // The slowest sliding in the patch, or that in a fair part of it around the point where it stops.
        let (x, y) = ((motion.slip[0].abs() - spin * b).max(0.0), (motion.slip[1].abs() - spin * a).max(0.0));
        let swing = change / ((x * x + y * y).sqrt() + 0.3 * spin * a.min(b.max(0.1 * a)));
        let cube =
            self.stiffness * motion.stiffening[0].max(motion.stiffening[1]).powi(2) / motion.friction * change * swing
                / SWING_TIMES_STRESS;
        if cube <= least * least * least { least } else { cube.cbrt().min(swing / SWING).max(least) }
    }

    /// Whether the tread moves at all.
    pub fn is_transported(&self) -> bool {
        !matches!(self.layout, Layout::Point)
    }

    /// Whether `limit` substeps reach over `duration` seconds of `motion`.
    pub fn covers(&self, motion: &Motion, duration: f64, limit: usize) -> bool {
        self.pace(motion) * duration.min(ETERNITY) <= limit as f64
    }

    /// Cuts `duration` seconds between two motions into at most `limit` substeps. What the tread
    /// cannot remember is left out, and past the limit so is the start of the step.
    pub fn plan(&self, [start, end]: [&Motion; 2], duration: f64, limit: usize) -> Plan {
        let pace = if start == end { self.pace(end) } else { self.pace(start).max(self.pace(end)) };
        let mut window = duration.min(ETERNITY);
        if pace * window <= 1.0 {
            return Plan { count: 1, duration: window };
        }
        let renewal = self.renewal_time(end);
        if start == end {
            window = window.min(renewal);
        } else if 2.0 * renewal < window {
            // The tread may be slower early in the window than at its end.
            let early = self.renewal_time(&start.towards(end, 1.0 - 2.0 * renewal / window));
            window = if early <= 2.0 * renewal { 2.0 * renewal } else { window };
        }
        let count = (pace * window).ceil();
        if count > limit as f64 {
            Plan { count: limit, duration: 1.0 / pace }
        } else {
            Plan { count: count as usize, duration: window / count }
        }
    }
}
