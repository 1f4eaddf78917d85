//! Round cams: how far an uneven road presses into the tyre, as one function of the wheel's place.
//!
//! The centres of the cams lie on a circle of radius Ri about the hub, in rows across the tread. Each has the radius
//! r = R − Ri, and a half-width w. With its [distance](cloud) to the ground, in any direction,
//!
//! ```text
//! d(θ) = r − distance        A = mean over the rows of ∫ max(d, 0) dθ
//! ```
//!
//! and the deflection δ is the one that gives this [area] on a plane. The tyre's energy is that of its spring at δ.
//! Its force is the gradient of that energy, so no ground can give it energy.
//!
//! Distances are taken in *cam space*: forwards, along the axle stretched by r/w, and up the wheel plane.
//! There each cam is a sphere.
//!
//! On a plane the wheel is a disc or a torus, and does not stand on its shoulder. So the [camber] to the
//! ground is measured under the hub, and taken out of the rows. The gradient counts that too.

mod area;
mod camber;
mod cloud;
mod nodes;
mod scratch;
mod sections;
mod window;

use nalgebra::{Matrix3, Vector6};

use self::area::Circle;
use self::camber::{Camber, OVERSHOOT};
use self::cloud::{Cloud, Layout, SOFTNESS};
use self::nodes::{Nodes, Placing};
use self::scratch::Scratch;
use self::window::Window;
use crate::model::enveloping::{Footprint, Surface};
use crate::model::hub::Vector;
use crate::model::hub::indented::{Graded, Indentation};
use crate::model::hub::radial::Lean;
use crate::model::wheel::WheelParameters;
use crate::simd::dispatch::InstructionSet;
use crate::simd::{Job, Real};

const CAMS: usize = 18;
const ROWS: usize = 5;
/// r over R. With it, small obstacles feel as they do with Schmeitz's cams.
const CAM_RADIUS: f64 = 0.72;
/// The half-width of a cam on a flat tread, over that of the patch. Narrower cams need closer nodes.
const FLAT_WIDTH: f64 = 1.25;
/// The outer rows lie this share of the half-width to either side: on a flat tread, and on a crown.
const FLAT_SPREAD: f64 = 0.5;
const CROWN_SPREAD: f64 = 0.1;
/// The limits of r/w, beyond which the cost would grow without use.
const STRETCHES: (f64, f64) = (1.0 / 16.0, 12.0);
/// The tangent of the largest camber at which a crown meets a plane as a torus does, that of 62°.
const STEEPEST: f64 = 1.9;
/// Rough ground seems nearer than its nearest point, by less than this share of r.
const ROUGHNESS: f64 = 0.03;

/// There is room for so many times the nodes under the wheel, and for as many points down edges.
const ROOM: usize = 3;

/// A value for each cam in each row.
type Table = [[f64; ROWS]; CAMS];

/// The cams of one wheel, with the memory in which they feel the ground.
#[derive(Clone, Debug)]
pub(crate) struct RoundCams {
    circle: Circle,
    /// r, and the places of the rows in cam space, in m.
    radius: f64,
    rows: [f64; ROWS],
    window: Window,
    nodes: Nodes,
    cloud: Cloud,
    pub instructions: InstructionSet,
}

/// The depths of the cams along the radius, with the camber taken out, in m.
struct Depths {
    camber: Camber,
    /// Of those that touch the ground, and of their neighbours.
    cams: [Option<[f64; ROWS]>; CAMS],
}

/// The work of [`RoundCams::feel`], once the nodes are read.
struct Feeling<'a> {
    cams: &'a mut RoundCams,
    p: &'a WheelParameters,
    placing: Placing,
    frame: &'a Matrix3<f64>,
}

impl Job for Feeling<'_> {
    type Output = Option<Indentation>;

    #[inline(always)]
    fn run<R: Real>(self, zero: R) -> Option<Indentation> {
        let Self { cams, p, frame, .. } = self;
        cams.nodes.scatter(zero, &self.placing, &mut cams.cloud);
        if cams.cloud.is_empty() {
            return None;
        }
        let depths = cams.depths(zero, p);
        let Camber {
            lean, lean_per_sin, ..
        } = depths.camber;

        // The rim's clearance is along the normal or along the radius, and the depths are along the radius.
        let mut clearance = (p.radius - p.rim_radius, 0.0);
        if p.yields_along_normal() {
            clearance = (
                clearance.0 / lean.cos,
                -clearance.0 * lean_per_sin / lean.cos.powi(2),
            );
        }
        let mut found = [Graded::default(); 2];
        let count = if p.rim_stiffness > 0.0 { 2 } else { 1 };
        for (found, threshold) in found[..count].iter_mut().zip([(0.0, 0.0), clearance]) {
            if let Some((value, weights)) = cams.depth_beyond(p, &depths, threshold) {
                *found = in_world(value, cams.cloud.gradient(zero, &weights), frame);
            }
        }
        let [tyre, rim] = found;
        (tyre.value > 0.0).then_some(Indentation { tyre, rim, lean })
    }
}

impl RoundCams {
    pub fn new(p: &WheelParameters, surface: &impl Surface) -> Self {
        // A crown is an ellipsoid with its curvature.
        let radius = CAM_RADIUS * p.radius;
        let (half_width, spread) = if p.crown_radius > 0.0 {
            ((p.crown_radius * radius).sqrt(), CROWN_SPREAD)
        } else {
            (FLAT_WIDTH * p.contact.b, FLAT_SPREAD)
        };
        let stretch = (radius / half_width).clamp(STRETCHES.0, STRETCHES.1);
        let rows = [-1.0, -0.5, 0.0, 0.5, 1.0].map(|row| row * spread * radius);
        let layout = Layout::new(radius, p.radius - radius, stretch, rows);
        let window = Window::new(surface, &layout, radius);
        Self {
            circle: Circle::new(p.radius - radius),
            radius,
            rows,
            nodes: Nodes::new(
                &layout,
                radius,
                ROOM * window.count,
                window.sections.capacity(),
            ),
            cloud: Cloud::new(layout, (ROOM + 1) * window.count),
            window,
            instructions: (InstructionSet::available().last()).unwrap_or(InstructionSet::Portable),
        }
    }

    /// How the `surface` presses into the tyre, if it touches it. The footprint is under the hub, which is at this
    /// `height`. The columns of `frame` are the level forward direction, the axle, and the way up the wheel plane.
    pub fn feel(
        &mut self,
        p: &WheelParameters,
        surface: &impl Surface,
        at: Footprint,
        height: f64,
        frame: &Matrix3<f64>,
    ) -> Option<Indentation> {
        let hub = (at, height, Lean::new(frame.m32, frame.m33));
        let placing = (self.window).read(surface, &self.cloud.layout, hub, &mut self.nodes)?;
        self.instructions.run_roughly(Feeling {
            cams: self,
            p,
            placing,
            frame,
        })
    }

    /// How soft the distances are, in m.
    fn softness(&self) -> f64 {
        SOFTNESS * SOFTNESS * self.radius
    }

    #[inline(always)]
    fn depths<R: Real>(&mut self, zero: R, p: &WheelParameters) -> Depths {
        // Taking the camber out must not bring a cam at the farthest distance down to the ground.
        let (Layout { stretch, .. }, bulge) = (self.cloud.layout, self.circle.bulge);
        let room = self.cloud.layout.farthest() - self.radius - 2.0 * bulge;
        let lowest = self.cloud.distances(zero, 0);
        let spacing = self.rows[1] - self.rows[0];
        let (outermost, lift) = (
            self.rows[ROWS - 1],
            p.camber_shift.max(0.0) * stretch * stretch,
        );
        let limit = 2.0 * room / (outermost + (outermost * outermost + 2.0 * lift * room).sqrt());
        let steepest = STEEPEST / (STEEPEST * STEEPEST + stretch * stretch).sqrt();
        let camber = Camber::new(lowest, spacing, stretch, (limit / OVERSHOOT).min(steepest));

        // The distance at which each row of a disc or a torus just touches the plane with that camber.
        let shortfall = self.softness() * camber.density.ln();
        let middle =
            (self.radius - p.leaning_radius()) * camber.cos + p.leaning_radius() * camber.density;
        let touching = self.rows.map(|row| middle - shortfall - camber.sin * row);
        let depths = |distances: [f64; ROWS]| {
            std::array::from_fn(|row| (touching[row] - distances[row]) / camber.cos)
        };

        let mut cams = [None; CAMS];
        cams[0] = Some(depths(lowest));
        let limit = touching[0].max(touching[ROWS - 1]) + bulge + ROUGHNESS * self.radius;
        let mut wanted = self
            .cloud
            .clearances(zero)
            .map(|clearance| clearance < limit);
        loop {
            for (cam, depths) in cams.iter().enumerate() {
                if depths.is_some_and(|rows: [f64; ROWS]| rows.iter().any(|&depth| depth > -bulge))
                {
                    wanted[(cam + 1) % CAMS] = true;
                    wanted[(cam + CAMS - 1) % CAMS] = true;
                }
            }
            let mut is_complete = true;
            for (cam, known) in cams.iter_mut().enumerate() {
                if wanted[cam] && known.is_none() {
                    *known = Some(depths(self.cloud.distances(zero, cam)));
                    is_complete = false;
                }
            }
            if is_complete {
                return Depths { camber, cams };
            }
        }
    }

    /// The depth, along the normal, of the plane that gives the cams the area that they have beyond a `threshold`, and
    /// its derivative by each distance. The threshold is a radial depth, with its derivative by the sine of the camber.
    fn depth_beyond(
        &self,
        p: &WheelParameters,
        Depths { camber, cams }: &Depths,
        (threshold, threshold_per_sin): (f64, f64),
    ) -> Option<(f64, Table)> {
        let (mut area, mut weights) = (0.0, Table::default());
        for (cam, one) in cams.iter().enumerate() {
            let next = (cam + 1) % CAMS;
            let (Some(one), Some(other)) = (one, &cams[next]) else {
                continue;
            };
            for row in 0..ROWS {
                let ends = [one[row] - threshold, other[row] - threshold];
                if let Some((part, per_end)) = self.circle.between(ends) {
                    area += part;
                    weights[cam][row] += per_end[0];
                    weights[next][row] += per_end[1];
                }
            }
        }
        if area <= 0.0 {
            return None;
        }

        let (radial, slope) = self.circle.depth_for(area / ROWS as f64);
        let per_area = camber.lean.cos / (slope * ROWS as f64);
        let of_density =
            (p.leaning_radius() - self.softness() / camber.density) * camber.density_per_sin;
        let mut per_sin = radial * camber.lean_per_sin;
        for (weights, depths) in weights.iter_mut().zip(cams) {
            for (row, depth) in depths.iter().flatten().enumerate() {
                let slanted = (depth - self.radius + p.leaning_radius()) * camber.sin / camber.cos;
                let depth_per_sin = (slanted + of_density - self.rows[row]) / camber.cos;
                per_sin += weights[row] * per_area * (depth_per_sin - threshold_per_sin);
                weights[row] *= -per_area / camber.cos;
            }
        }
        for (weight, per_distance) in weights[0].iter_mut().zip(camber.per_distance) {
            *weight += per_sin * per_distance;
        }
        Some((radial * camber.lean.cos, weights))
    }
}

/// A `value` with its `gradient`, which is turned from the axes of the wheel's `frame` into the world's.
fn in_world(value: f64, gradient: Vector6<f64>, frame: &Matrix3<f64>) -> Graded {
    let per_shift = frame * gradient.fixed_rows::<3>(0);
    let per_turn = gradient.fixed_rows::<3>(3);

    // The cams do not spin: they turn about the axle only as far as keeps their forward direction level.
    let slant = frame.m32 / frame.m33.max(0.05);
    let per_turn = frame * Vector::new(per_turn.x, 0.0, per_turn.z + slant * per_turn.y);
    let [per_shift, per_turn] = [per_shift, per_turn].map(|vector| <[f64; 3]>::from(vector).into());
    Graded {
        value,
        per_shift,
        per_turn,
    }
}
