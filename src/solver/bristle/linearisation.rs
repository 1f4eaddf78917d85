//! Makes dz/dt = −G(q) f − vr linear over one substep, with a constant G and a known forcing vr.
//!
//! G and vr are sampled a third of the way through the cell's time inside the patch and at the end,
//! the two-point Radau rule. Measured by ∫ G dt instead of by the clock, G is constant. On that
//! *friction clock* the forcing keeps its true mean and ends at the value that gives the true
//! sliding stress, so the step is of second order and exact in the stiff limit.

use nalgebra::Complex;

use super::exponential::RationalExponential;
use super::friction::{
    Coefficients, FrictionMatrix, rigid_velocity, speed_squared, with_deflection,
};
use super::{Bristle, Nodes, States, stuck_stress};
use crate::model::algebra::{Axis, Symmetric2, Vec2};
use crate::simd::Real;
use crate::simd::algebra::scale_add;

/// The way of some cells through the patch over one substep. Positions are in the contact frame, in m.
#[derive(Clone, Copy)]
pub(crate) struct Path<R> {
    /// The centre of the part inside the patch, at the end of the substep.
    pub end: Vec2<R>,
    /// Where that point was a third of the way through its time inside.
    pub early: Vec2<R>,
    /// The share of that part which was inside at the start too, and so has an old state.
    pub old_share: R,
    /// The mean share of the substep that it spent inside.
    pub time_inside: R,
    /// The first moment in time of the share inside, counted back from the end: 1/2 if all is inside throughout.
    pub time_moment: R,
}

/// The linear system of some cells. Velocities and G are in m/s.
pub(crate) struct LinearSystem<R> {
    /// The mean of G.
    pub g: Symmetric2<R>,
    /// The mean and the end value of vr on the friction clock.
    mean_forcing: Vec2<R>,
    end_forcing: Vec2<R>,
    /// How much faster than on average the friction clock runs at the end, as a share. A mode
    /// that acts as a damper must be scaled back to real time by it.
    pub clock_rate_excess: R,
    /// G and vr at the end, in real time.
    pub end_g: Symmetric2<R>,
    pub end_velocity: Vec2<R>,
}

impl<R: Real> LinearSystem<R> {
    /// The transform of the forcing along `axis` at one `pole`.
    #[inline(always)]
    pub fn forcing(
        &self,
        path: &Path<R>,
        exponential: &RationalExponential,
        axis: Axis,
        pole: usize,
    ) -> Complex<R> {
        // It is switched on as the cell enters, and keeps its true end value, mean and first moment.
        let end = self.end_forcing[axis];
        let mean = self.mean_forcing[axis] * path.time_inside;
        let moment =
            self.mean_forcing[axis].mul_add(4.0 / 3.0, end * (-1.0 / 3.0)) * path.time_moment;
        let of_mean = exponential.of_mean[pole];
        let transform = scale_add(
            moment,
            exponential.of_moment[pole],
            Complex::new(mean * of_mean.re, mean * of_mean.im),
        );
        if exponential.poles.len() == 1 {
            return transform;
        }
        scale_add(end, exponential.of_end[pole], transform)
    }
}

/// What all cells have in common over a substep.
pub(crate) struct Conditions<'a> {
    pub bristle: &'a Bristle,
    pub motion: Nodes<'a>,
    /// The friction at the two nodes.
    early_coefficients: Coefficients,
    pub end_coefficients: Coefficients,
    /// About G K over the sliding speed, in 1/m.
    pub forgetting_per_length: f64,
    /// C0, in s/m.
    pub damper: Symmetric2,
    /// Whether Ω2 acts.
    pub frame_turns: bool,
    /// Whether Ω2 turns so far in the substep that the change of the deflection matters to it.
    frame_turns_far: bool,
    /// Whether bristles can stick.
    pub sticks: bool,
}

/// The mean over a substep from the values at the two nodes.
#[inline(always)]
fn radau_mean<R: Real>(early: R, end: R) -> R {
    (end - early).mul_add(0.25, early)
}

impl<'a> Conditions<'a> {
    #[inline(always)]
    pub fn new(bristle: &'a Bristle, motion: Nodes<'a>) -> Self {
        let frame_spin_rate = motion
            .early
            .frame_spin_rate
            .abs()
            .max(motion.end.frame_spin_rate.abs());
        let end_coefficients = bristle.friction.law.at(motion.end);
        Self {
            bristle,
            motion,
            early_coefficients: bristle.friction.law.at(motion.early),
            end_coefficients,
            forgetting_per_length: bristle.modes.max_stiffness
                * end_coefficients.typical_compliance(),
            damper: bristle.damper(motion.end),
            frame_turns: frame_spin_rate != 0.0,
            frame_turns_far: frame_spin_rate * bristle.modes.duration > bristle.slight_turn,
            sticks: bristle.friction.law.sticks(motion.end),
        }
    }

    /// The change of the deflection over the substep, by a cheap step under the sliding compliance `g`.
    /// It enters only through Ω2 J z, which a substep keeps small.
    #[inline(always)]
    fn predict_deflection<R: Real>(
        &self,
        path: &Path<R>,
        g: &Symmetric2<R>,
        vr: Vec2<R>,
        stress: Vec2<R>,
    ) -> Vec2<R> {
        let modes = &self.bristle.modes;
        let mut change = g.times(stress) + vr;
        for axis in Axis::BOTH {
            // The mean of exp(−x t) over the substep, with 1/(1 + x + x²/2) for exp(−x).
            let g = g.diagonal()[axis];
            let x = g * path.time_inside * modes.step_stiffness[axis];
            let lead = x.mul_add(0.5, 1.0);
            let mean = lead / lead.mul_add(g.mul_add(self.damper.diagonal()[axis], x), 1.0);
            change[axis] = change[axis] * mean * path.time_inside * -modes.duration;
        }
        change
    }

    /// The factor on G for sticking, from the stress that bristles would reach if they stuck.
    #[inline(always)]
    pub(super) fn presliding_factor<R: Real, const ISOTROPIC: bool>(
        &self,
        friction: &FrictionMatrix<R, ISOTROPIC>,
        vr: Vec2<R>,
        spring_stress: Vec2<R>,
    ) -> R {
        let step_stiffness = self.bristle.modes.step_stiffness;
        let change = Vec2::new(vr.x * -step_stiffness.x, vr.y * -step_stiffness.y);
        let stuck = stuck_stress(self.damper, spring_stress, vr);
        let half_way = friction.utilisation(change.mul_add(0.5, stuck));
        let at_end = friction.utilisation(change + stuck);
        self.bristle
            .friction
            .law
            .presliding_factor(self.motion.end, half_way, at_end)
    }

    /// The system of the cells on `path`, whose old states lie in `memory`. `PLAIN` leaves out Ω2 and sticking.
    #[inline(always)]
    pub fn linearise<R: Real, const ISOTROPIC: bool, const PLAIN: bool>(
        &self,
        path: &Path<R>,
        memory: &[f64],
        old: States,
    ) -> LinearSystem<R> {
        let Self {
            bristle,
            motion: Nodes { early, end },
            ..
        } = *self;
        let zero = path.old_share.splat(0.0);
        let frame_turns = !PLAIN && self.frame_turns;
        let sticks = !PLAIN && self.sticks;

        // The velocities at the two nodes, with the deflection held at its old value.
        let mut early_vr = rigid_velocity(early, path.early);
        let mut end_vr = rigid_velocity(end, path.end);
        let (mut early_q, mut end_q) = (early_vr, end_vr);
        let mut old_stress = Vec2::both(zero);
        if frame_turns || sticks {
            let z = bristle.deflection(zero, memory, old) * path.old_share;
            old_stress = bristle.spring_stress(zero, memory, old) * path.old_share;
            early_vr = with_deflection(early, early_vr, z);
            end_vr = with_deflection(end, end_vr, z);
            if bristle.semilinear {
                early_q = early_vr;
                end_q = end_vr;
            }
        }

        // The friction at the end. The Stribeck term is computed here alone, and extrapolated elsewhere.
        let stribeck = self.end_coefficients.stribeck(speed_squared(end_q));
        let mut end_friction = self.end_coefficients.matrix::<R, ISOTROPIC>(
            end_q,
            speed_squared(end_q),
            stribeck.value,
        );
        let presliding = if sticks {
            self.presliding_factor(&end_friction, end_vr, old_stress)
        } else {
            zero + 1.0
        };

        // Where the frame turns far, the velocities follow a prediction of the deflection.
        if frame_turns && self.frame_turns_far {
            let g = end_friction.sliding_compliance() * presliding;
            let change = self.predict_deflection(path, &g, end_vr, old_stress);
            early_vr = with_deflection(early, early_vr, change * (1.0 / 3.0));
            end_vr = with_deflection(end, end_vr, change);
            if bristle.semilinear {
                early_q = early_vr;
                let square = speed_squared(end_vr);
                end_friction = self
                    .end_coefficients
                    .matrix(end_vr, square, stribeck.near(square));
            }
        }

        // The means over the substep.
        let square = speed_squared(early_q);
        let early_friction = self
            .early_coefficients
            .matrix(early_q, square, stribeck.near(square));
        let nodes = end_friction.at_nodes(&early_friction, end_vr);
        let g = Symmetric2::new(
            radau_mean(nodes.early.xx, nodes.end.xx),
            radau_mean(nodes.early.yy, nodes.end.yy),
            radau_mean(nodes.early.xy, nodes.end.xy),
        );
        let mut system = LinearSystem {
            g,
            mean_forcing: Vec2::new(
                radau_mean(early_vr.x, end_vr.x),
                radau_mean(early_vr.y, end_vr.y),
            ),
            end_forcing: if ISOTROPIC {
                nodes.sliding_stress * g.xx
            } else {
                g.times(nodes.sliding_stress)
            },
            clock_rate_excess: zero,
            end_g: nodes.end,
            end_velocity: end_vr,
        };

        // Where friction rather than the viscosity limits the stress, no scaling back is needed.
        if bristle.modes.viscosity != 0.0 {
            let mean_trace = g.xx + g.yy;
            let end_trace = nodes.end.xx + nodes.end.yy;
            let friction_limit = end_trace.mul_add(0.5 * bristle.modes.viscosity, 1.0);
            system.clock_rate_excess =
                (end_trace - mean_trace) / mean_trace.mul_add(friction_limit, R::TINY * R::TINY);
        }
        if sticks {
            system.g = system.g * presliding;
            system.end_g = system.end_g * presliding;
        }
        system
    }
}
