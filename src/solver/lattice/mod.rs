//! Where the cells are. They ride with the tread, so the transport term of the equations needs no
//! interpolation: along a cell's path, the partial differential equation is that of one bristle.

pub(crate) mod cells;
mod edges;
mod levels;
pub(crate) mod pose;
pub(super) mod quadrature;
mod rows;
pub(crate) mod sheet;
mod sheet_edges;
mod substeps;

use self::cells::{CellIndex, Cells, Visitor};
use self::edges::Entry;
use self::pose::{Pose, Transport};
use self::rows::Rows;
use self::sheet::{Sheet, StoredCells};
use crate::model::algebra::Vec2;
use crate::model::motion::Motion;
use crate::model::parameters::{Parameters, Shape};
use crate::model::patch::Outline;
use crate::model::rheology::ModalForm;
use crate::simd::{DOUBLE_BLOCK, Real, TINY};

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
    pub substep_factor: f64,
    /// The stiffest spring over the lowest static friction, in 1/m.
    stiffness_over_friction: f64,
    /// All springs together, along x and y, in 1/m.
    stiffness: Vec2,
    lowest_friction: f64,
    has_width: bool,
}

impl Lattice {
    pub fn new(p: &Parameters, form: &ModalForm) -> Self {
        let layout = match p.shape {
            Shape::Point => Layout::Point,
            _ if p.needs_sheet() => Layout::Sheet(Sheet::new(p)),
            _ => Layout::Rows(Rows::new(p)),
        };

        // A knee that differs between the axes makes the direction of sliding count for more, and one with a damper its speed.
        let has_damper = form.damper.trace() > 0.0 && p.knee_x.max(p.knee_y) > 1.0;
        let for_knee = (1.0 + (p.knee_x - p.knee_y).abs()) * if has_damper { 8.0 } else { 1.0 };
        Self {
            layout,
            outline: Outline::new(p),
            substep_factor: p.resolution.sqrt(),
            stiffness_over_friction: form.glassy().diagonal().max() / p.mu_s_x.min(p.mu_s_y)
                * for_knee,
            stiffness: Vec2::new(form.glassy().m11, form.glassy().m22),
            lowest_friction: p.mu_s_x.min(p.mu_s_y).min(p.mu_d_x).min(p.mu_d_y),
            has_width: p.shape != Shape::Line,
        }
    }

    /// The length of a field: the states of one mode in all cells.
    pub fn capacity(&self) -> usize {
        match &self.layout {
            Layout::Point => 1,
            Layout::Rows(rows) => rows.capacity(),
            Layout::Sheet(sheet) => sheet.capacity(),
        }
    }

    /// How far beyond the ends of a field a scan may point.
    pub fn margin(&self) -> usize {
        match &self.layout {
            Layout::Point => 0,
            Layout::Rows(rows) => rows.margin(),
            Layout::Sheet(_) => DOUBLE_BLOCK,
        }
    }

    /// The best length of a cell for a patch with these `half_axes`, in m.
    pub fn spacing_for(&self, half_axes: Vec2) -> f64 {
        match &self.layout {
            Layout::Point => 1.0,
            Layout::Rows(rows) => rows.spacing_for(half_axes),
            Layout::Sheet(sheet) => sheet.spacing_for(half_axes),
        }
    }

    /// Whether cells of this spacing will do for a patch with these `half_axes`.
    pub fn suits(&self, spacing: f64, half_axes: Vec2) -> bool {
        match &self.layout {
            Layout::Point => true,
            Layout::Rows(rows) => rows.suits(spacing, half_axes),
            Layout::Sheet(sheet) => sheet.suits(spacing, half_axes),
        }
    }

    /// Whether a step could have left cells in this `pose`. Another release may have rounded the bounds of
    /// [`Lattice::suits`] differently. Rows can bear that, since the next substep regrids them.
    pub fn can_hold(&self, pose: &Pose) -> bool {
        let margin = if matches!(self.layout, Layout::Rows(_)) {
            1e-9
        } else {
            0.0
        };
        [1.0, 1.0 - margin, 1.0 + margin]
            .into_iter()
            .any(|factor| self.suits(pose.spacing * factor, pose.half_axes))
    }

    /// The level with the fewest rows, or 0 where there are no levels.
    pub fn highest_level(&self) -> usize {
        match &self.layout {
            Layout::Rows(rows) => rows.levels.highest(),
            _ => 0,
        }
    }

    /// The level for a substep from `pose` under `motion`, and whether the motion needs it. More rows come
    /// at once. They go only when the tread that needed them has left the patch.
    pub fn level_for(&self, pose: &Pose, motion: &Motion, tolerance_factor: f64) -> (usize, bool) {
        let Layout::Rows(rows) = &self.layout else {
            return (0, false);
        };
        let stiffness = self.stiffness.larger() * motion.stiffness_scale.larger().powi(2);
        let utilisation_per_speed = stiffness * 2.0 * motion.half_axes.x
            / (self.lowest_friction * motion.friction_scale * motion.tread_velocity.x.abs())
                .max(TINY);
        let enough = rows
            .levels
            .enough_for(motion, utilisation_per_speed, tolerance_factor);
        let travel = (pose.offset.x - pose.level_needed_at).abs() * pose.spacing;
        if enough <= pose.level {
            (enough, true)
        } else if travel > 2.0 * pose.half_axes.x {
            (pose.level + 1, true)
        } else {
            (pose.level, false)
        }
    }

    /// About the moment per unit of turn, if each bristle has this `stiffness`: that times the square of its arm.
    pub fn yaw_stiffness(&self, Vec2 { x: a, y: b }: Vec2, stiffness: Vec2) -> f64 {
        let from_width = if self.has_width {
            stiffness.x * b * b / 3.0
        } else {
            0.0
        };
        stiffness.y * a * a / 4.0 + from_width
    }

    /// Whether the tread moves at all.
    pub fn is_transported(&self) -> bool {
        !matches!(self.layout, Layout::Point)
    }

    /// The part of a field that is in use, with the cells in this `pose` and these `stored`.
    pub fn cells_in_use(&self, pose: &Pose, stored: &StoredCells) -> usize {
        match &self.layout {
            Layout::Point => 1,
            Layout::Rows(rows) => rows.cells_at(pose.level),
            Layout::Sheet(_) => stored.count,
        }
    }

    /// Whether it can be scanned [`DOUBLE_BLOCK`] cells at a time.
    pub fn has_double_blocks(&self) -> bool {
        match &self.layout {
            Layout::Point => false,
            Layout::Rows(rows) => rows.has_double_blocks(),
            Layout::Sheet(_) => true,
        }
    }

    /// Shows all cells to the `visitor`, as they lie after `transport`. All visitors share one copy of this code.
    #[inline(always)]
    pub fn scan<R: Real>(
        &self,
        zero: R,
        transport: &Transport,
        stored: &StoredCells,
        visitor: &mut dyn Visitor<R>,
    ) {
        match &self.layout {
            Layout::Rows(rows) => zero.out_of_line(
                #[inline(always)]
                || rows.scan(zero.splat(0.0), transport, visitor),
            ),
            Layout::Sheet(sheet) => zero.out_of_line(
                #[inline(always)]
                || sheet.scan(zero.splat(0.0), transport, stored, visitor),
            ),
            // The point is always computed alone, so the vector kernels need no copy for it.
            Layout::Point if R::LANES > 1 => unreachable!("a point has one cell"),
            Layout::Point => {
                let origin = Vec2::both(zero);
                let path = Entry::none(zero).path(origin, origin);
                let cells = Cells {
                    path,
                    pressure: zero + 1.0,
                    load: zero + 4.0,
                    load_moment: origin,
                };
                visitor.visit(&cells, CellIndex::in_place(0));
            }
        }
    }
}
