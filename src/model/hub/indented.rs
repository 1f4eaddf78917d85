//! The wheel on ground that [round cams](crate::solver::cams) feel.
//!
//! The spring, its damper and the rim act along the gradients of their depths. The tread works in the plane
//! that is normal to their force, as it would on a road with that plane.

use super::radial::{FLAT, Lean};
use super::{Hub, Spring, Warning};
use crate::model::motion::{MAX_LOAD, bounded_load};
use crate::model::number::Number;
use crate::model::space::Vec3;
use crate::model::wheel::{WheelInputs, WheelParameters};

/// A quantity that depends on the wheel's place.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Graded<N = f64> {
    pub value: N,
    /// Its derivatives by a shift of the hub, per m, and by a turn about it, per rad, in the world frame.
    pub per_shift: Vec3<N>,
    pub per_turn: Vec3<N>,
}

/// How the ground presses into a tyre.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Indentation<N = f64> {
    /// δ, and how far the ground is beyond the rim, in m. On a plane both are along its normal.
    pub tyre: Graded<N>,
    pub rim: Graded<N>,
    /// To the ground under the hub.
    pub lean: Lean<N>,
}

impl<N: Number> Indentation<N> {
    /// The forces in the tyre's spring and in the rim's, while δ grows at the rate `sinking`.
    fn loads(&self, p: &WheelParameters<N>, sinking: N) -> [N; 2] {
        let rim_depth = self.rim.value * p.rim_rate(self.lean);
        [
            bounded_load(p.tyre_load(self.tyre.value, sinking)),
            (p.rim_stiffness * rim_depth).saturate(-MAX_LOAD, MAX_LOAD),
        ]
    }

    /// The force and the torque on the hub from those.
    fn wrench(&self, [on_tyre, on_rim]: [N; 2]) -> (Vec3<N>, Vec3<N>) {
        (
            -self.tyre.per_shift * on_tyre - self.rim.per_shift * on_rim,
            -self.tyre.per_turn * on_tyre - self.rim.per_turn * on_rim,
        )
    }
}

impl Indentation {
    /// The plane in which the tread works, for a wheel at this `position` with this unit `axle`:
    /// where the tread lies on it, and its unit normal.
    pub fn plane(&self, p: &WheelParameters, position: Vec3, axle: Vec3) -> (Vec3, Vec3) {
        let force = self.wrench(self.loads(p, 0.0)).0;
        let normal = if force.length() > 1e-150 {
            force / force.length()
        } else {
            Vec3::new(0.0, 0.0, 1.0)
        };

        // The plane reaches as far into the tyre, along its radius, as the ground does.
        let in_wheel_plane = normal - axle * axle.dot(normal);
        let lean = Lean::new(axle.dot(normal), in_wheel_plane.length());
        let depth = self.tyre.value * (lean.cos / self.lean.cos).min(1.0);
        let lowest = -in_wheel_plane * ((p.radius - p.crown_radius) / lean.cos.max(1e-9));
        let lift = depth - p.crown_radius - p.camber_shift * (1.0 - lean.cos);
        (position + lowest + normal * lift, normal)
    }
}

impl<N: Number> Hub<N> {
    /// The wheel with this `indentation`, whose plane the `inputs` have.
    pub fn indented(
        p: &WheelParameters<N>,
        inputs: &WheelInputs<N>,
        indentation: &Indentation<N>,
    ) -> Self {
        let Indentation { tyre, rim, lean } = indentation;
        let (velocity, turning) = inputs.motion_over_road();
        let sinking = tyre.per_shift.dot(velocity) + tyre.per_turn.dot(turning);
        let loads = indentation.loads(p, sinking);
        let (force, torque) = indentation.wrench(loads);
        let load = bounded_load(force.dot(inputs.road_normal.into()));
        let mut hub = Self::with_load(p, inputs, Some(load));
        hub.add_beside_plane((force, torque), load);
        hub.spring = Spring {
            depth: tyre.value,
            sinking,
            push: -tyre.per_shift,
            turn: -tyre.per_turn,
            rim_load: -rim.per_shift.dot(hub.normal) * loads[1],
            indenting: Some(loads[0]),
        };
        hub.damper_power = p.damper_power(tyre.value, sinking);
        hub.geometry.deflection = tyre.value;
        hub.geometry.loaded_radius = p.loaded_radius(tyre.value, *lean);

        // A wall may push along the axle, so only the wheel's own lean tells that it lies flat.
        let [x, y, z] = inputs.axle.map(N::abs);
        hub.warning = if (z * FLAT).reaches(x.max(y)) {
            Some(Warning::LyingFlat)
        } else {
            Warning::of_depth(p, tyre.value, rim.value)
        };
        hub
    }
}
