//! The carcass: a spring and a damper along x, along y and in yaw, in series with the patch.
//!
//! Backward Euler gives three equations for the slip velocities u that reach the patch,
//!
//! ```text
//! k (δ + h r) + c r = F(u)        r = w − u
//! ```
//!
//! where δ is the deflection, w the slip of the rim and F a whole step of the patch. They are solved
//! by defect correction: a [lumped bristle](super::lumped) stands in for the patch, and each true step
//! of the patch corrects it. The defect changes slowly and smoothly, so one pass is usually enough. The deflection
//! always moves by the r that the patch saw, so what is left of the residual does not accumulate.

use super::budget::SHORT_PASS;
use super::lumped::{LumpedBristle, Planar, Response};
use super::ring::Mount;
use super::tread::Tread;
use crate::error::Result;
use crate::model::algebra::Vec2;
use crate::model::motion::{Motion, saturated_speed};
use crate::model::number::Number;
use crate::model::parameters::{Parameters, Shape};
use crate::model::signals::Forces;
use crate::model::wheel::WheelParameters;

/// A pass is good enough if another would change the force by less than this share of it.
const TOLERANCE: f64 = 3e-4;

/// A defect that changes by more than this share of the stress in a step has met a jump, and will not go on so.
const SMOOTH_CHANGE: f64 = 5e-3;
/// Below this share of the nominal load, tolerances hold for the forces at that load. A wheel that is about to
/// lift off has a tiny patch, which would take many substeps for forces that are next to nothing.
/// Without a knee, those are cheap enough.
const LIGHT_LOAD: f64 = 0.5;

/// The state of the carcass.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Carcass {
    /// δ, of the patch from the rim or the ring, in m, m and rad.
    pub deflection: Planar,
    /// The stress in the springs of the lumped bristle, per unit of pressure.
    pub lumped_stress: Planar,
    /// The stress of the patch less that of the lumped bristle.
    pub defect: Planar,
    /// How much that changed in the last step, if it changed smoothly.
    pub defect_change: Planar,
    /// The step over which the defect arose, in s.
    pub last_step: f64,
    /// |u| in that step, in m/s.
    pub sliding_speed: f64,
}

/// What a step takes from the motion of the rim, in W.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Powers<N = f64> {
    /// It is negative while the tread springs back.
    pub patch: N,
    pub dampers: N,
}

/// The radius of gyration of the patch, roughly, in m.
pub(super) fn yaw_arm<N: Number>(p: &Parameters<N>) -> N {
    let width = if p.shape == Shape::Line {
        N::default()
    } else {
        p.b
    };
    (p.a * 0.22 * p.a + width * 0.3 * width).sqrt()
}

/// Along x, along y and in yaw.
pub(super) fn springs<N: Number>(p: &WheelParameters<N>) -> [N; 3] {
    [
        p.carcass_stiffness_x,
        p.carcass_stiffness_y,
        p.carcass_stiffness_yaw,
    ]
}

/// Likewise, without the low-speed damping.
pub(super) fn dampers<N: Number>(p: &WheelParameters<N>) -> [N; 3] {
    [
        p.carcass_damping_x,
        p.carcass_damping_y,
        p.carcass_damping_yaw,
    ]
}

/// The springs and their preload, on the rim or on the `mount` of a ring.
#[inline]
pub(super) fn sprung<N: Number>(p: &WheelParameters<N>, mount: Option<&Mount<N>>) -> [[N; 3]; 2] {
    mount.map_or([springs(p), Default::default()], |mount| {
        [mount.springs, mount.preload]
    })
}

/// The [`dampers`] beside these `springs`, with the low-speed damping of a `rim` with this motion.
#[inline]
pub(super) fn damping<N: Number>(
    p: &WheelParameters<N>,
    springs: [N; 3],
    rim: &Motion<N>,
) -> [N; 3] {
    let time = p.contact.low_speed_damping * rim.low_speed_factor;
    std::array::from_fn(|axis| springs[axis] * time + dampers(p)[axis])
}

fn planar(forces: Forces) -> Planar {
    Planar::new(forces.fx, forces.fy, forces.mz)
}

impl Carcass {
    /// A carcass at rest under these forces.
    pub fn loaded(
        p: &WheelParameters,
        (motion, mount): (&Motion, Option<&Mount>),
        forces: Forces,
    ) -> Self {
        if motion.load <= 0.0 {
            return Self::default();
        }
        let [stiffness, preload] = sprung(p, mount).map(Planar::from);
        Self {
            deflection: (planar(forces) - preload).component_div(&stiffness),
            lumped_stress: Planar::new(forces.fx, forces.fy, forces.mz / yaw_arm(&p.contact))
                / motion.load,
            sliding_speed: motion.slip_velocity.x.hypot(motion.slip_velocity.y),
            ..Self::default()
        }
    }

    /// Advances the tread from its base, and the carcass with it, under the motion of the `rim`, or of a ring with its `mount`.
    /// It steps the patch up to `passes` times. A step that may do so `calls` times in all shares its cap on work.
    pub fn advance(
        &mut self,
        p: &WheelParameters,
        tread: &mut Tread,
        (rim, mount): (&Motion, Option<&Mount>),
        step: f64,
        passes: usize,
        calls: usize,
    ) -> Result<(Forces, Powers)> {
        // Without load the carcass, which has no mass, springs back at once.
        if rim.load < 1e-30 {
            *self = Self::default();
            tread.clear();
            return Ok(Default::default());
        }

        if step < SHORT_PASS && !tread.smooth {
            let lightness = (LIGHT_LOAD * p.contact.fz_nominal / rim.load).max(1.0);
            let has_knee = tread.bristle.knee.is_some();
            tread
                .budget
                .limit_repeats(passes, if has_knee { lightness } else { 1.0 });
        }

        // The carcass in terms of stress, with yaw at the arm. Below 1e-30 s it does not move anyway.
        let arm = yaw_arm(&p.contact);
        let duration = step.clamp(1e-30, 1e18);
        let to_length = Planar::new(1.0, 1.0, arm);
        let to_stress = Planar::new(1.0, 1.0, 1.0 / arm) / rim.load;
        let [stiffness, preload] = sprung(p, mount).map(Planar::from);
        let impedance = stiffness * duration + Planar::from(damping(p, stiffness.into(), rim));
        let per_length = to_stress.component_div(&to_length);
        let spring = stiffness.component_mul(&per_length) * duration;
        let mut impedance = impedance.component_mul(&per_length);
        let damper = impedance - 0.5 * spring;
        let mut old_stress =
            (stiffness.component_mul(&self.deflection) + preload).component_mul(&to_stress);

        // The prediction counts the slip that the belt added in the last step as the rim's.
        let slip_of = |motion: &Motion| {
            Planar::new(
                motion.slip_velocity.x,
                motion.slip_velocity.y,
                motion.spin_rate * arm,
            )
        };
        let mut w = slip_of(rim);
        let mut belt_slip = Planar::zeros();
        if rim.belt_rate != 0.0 {
            belt_slip = slip_of(&tread.base().belt.load.deform(rim)) - w;
            w += belt_slip;
        }

        // A ring gives way in series. Both then act as one softer carcass, of whose rate r this one has a part.
        let (mut own_share, mut ring_rate) = (Planar::repeat(1.0), Planar::zeros());
        if let Some(mount) = mount {
            let mobility = Planar::from(mount.mobility).component_div(&per_length);
            w += mobility.component_mul(&Planar::from(mount.forces).component_mul(&to_stress));
            own_share = impedance.zip_map(&mobility, |own, ring| (1.0 + own * ring).recip());
            impedance.component_mul_assign(&own_share);
            old_stress.component_mul_assign(&own_share);
            ring_rate = mobility.component_mul(&old_stress);
        }

        // The stress that it would reach if the patch did not slip at all.
        let blocked_stress = old_stress + impedance.component_mul(&w);

        tread.bristle.modes.adapt(rim);
        let travel = if tread.lattice.is_transported() {
            rim.tread_speed() * duration / rim.half_axes.x
        } else {
            0.0
        };
        let lumped = LumpedBristle::new(
            &tread.bristle,
            rim,
            self.lumped_stress,
            self.sliding_speed,
            duration,
            travel,
        );
        // While the wheel rolls, the defect goes on changing as it did.
        let step_ratio = (step / self.last_step).min(1.0);
        let held_defect = self.defect * step_ratio;
        let trend = step_ratio * step_ratio * (1.0 - rim.low_speed_factor);
        let mut defect = held_defect + self.defect_change * trend;
        let mut sliding_speed = self.sliding_speed;
        let mut pass = 1;
        loop {
            // The prediction. In terms of r it keeps its digits when the carcass is rigid.
            let Response { offset, slope } =
                lumped.balance(blocked_stress - defect, impedance, sliding_speed);
            let r = (offset + slope.component_mul(&w) + defect - old_stress)
                .component_div(&(impedance + slope));
            let u = (w - r).map(saturated_speed);
            sliding_speed = u.norm();

            // The true step of the patch.
            let slip = u - belt_slip;
            let motion = Motion {
                slip_velocity: Vec2::new(slip.x, slip.y),
                spin_rate: slip.z / arm,
                ..*rim
            };

            let forces = tread.advance(&motion, &motion, step, calls)?;
            let stress = planar(forces).component_mul(&to_stress);
            let true_defect = stress - offset - slope.component_mul(&u);

            // The share of the residual that another pass would move into the force, and a part that shows in later steps.
            let shares = slope
                .component_div(&(impedance + slope))
                .map(|share| share.max(0.2));
            let change = (true_defect - defect).component_mul(&shares);
            let excess = change.norm()
                / (TOLERANCE * tread.budget.tolerance_factor * stress.norm().max(1e-3))
                - 1.0;

            if excess <= 0.0 || pass >= passes || !tread.budget.repeat_pass() {
                let r = r.component_mul(&own_share) - ring_rate;
                let defect_change = true_defect - held_defect;
                let trust = 2.0 - defect_change.norm() / (SMOOTH_CHANGE * stress.norm().max(1e-3));
                *self = Self {
                    deflection: (self.deflection + r.component_div(&to_length) * duration)
                        .map(saturated_speed),
                    lumped_stress: lumped.spring_stress(stress, u).map(saturated_speed),
                    defect: true_defect.map(saturated_speed),
                    defect_change: (defect_change * trust.clamp(0.0, 1.0)).map(saturated_speed),
                    last_step: step,
                    sliding_speed,
                };
                let powers = Powers {
                    patch: rim.load * stress.dot(&slip),
                    dampers: rim.load * damper.dot(&r.component_mul(&r)),
                };
                return Ok((forces, powers));
            }

            // Near the tolerance the correction fades out, so that the force is continuous in the inputs.
            defect += (true_defect - defect) * excess.min(1.0);
            pass += 1;
        }
    }
}
