//! The wheel on ground that [round cams](crate::solver::cams) feel.
//!
//! The spring, its damper and the rim act along the gradients of their depths. The tread works in the plane
//! that is normal to their force, as it would on a road with that plane.

use nalgebra::Vector6;

use super::radial::Lean;
use super::{Hub, Vector, Warning};
use crate::error::Result;
use crate::model::motion::MAX_LOAD;
use crate::model::wheel::{WheelInputs, WheelParameters};

/// A quantity that depends on the wheel's place.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Graded {
    pub value: f64,
    /// Its derivative by a shift of the hub, per m, and then by a turn about it, per rad, in the world frame.
    pub gradient: Vector6<f64>,
}

/// How the ground presses into a tyre.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Indentation {
    /// δ, and how far the ground is beyond the rim, in m. On a plane both are along its normal.
    pub tyre: Graded,
    pub rim: Graded,
    /// To the ground under the hub.
    pub lean: Lean,
}

/// An indentation, with the plane in which the tread works. Vectors are in the world frame.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Support {
    indentation: Indentation,
    /// Where the tread lies on that plane, and its unit normal.
    pub point: Vector,
    pub normal: Vector,
}

impl Graded {
    fn per_shift(&self) -> Vector {
        self.gradient.fixed_rows::<3>(0).into()
    }

    fn per_turn(&self) -> Vector {
        self.gradient.fixed_rows::<3>(3).into()
    }
}

impl Indentation {
    /// The force and the torque on the hub while δ grows at the rate `sinking`.
    fn wrench(&self, p: &WheelParameters, sinking: f64) -> (Vector, Vector) {
        let rim_depth = self.rim.value * p.rim_rate(self.lean);
        let on_rim = (p.rim_stiffness * rim_depth).min(MAX_LOAD);
        let on_tyre = p.tyre_load(self.tyre.value, sinking).clamp(0.0, MAX_LOAD);
        (
            -self.tyre.per_shift() * on_tyre - self.rim.per_shift() * on_rim,
            -self.tyre.per_turn() * on_tyre - self.rim.per_turn() * on_rim,
        )
    }
}

impl Support {
    /// For a wheel at this `position`, with this unit `axle`.
    pub fn new(
        p: &WheelParameters,
        indentation: Indentation,
        position: Vector,
        axle: Vector,
    ) -> Self {
        let normal = (indentation.wrench(p, 0.0).0)
            .try_normalize(1e-150)
            .unwrap_or(Vector::z());

        // The plane reaches as far into the tyre, along its radius, as the ground does.
        let in_wheel_plane = normal - axle * axle.dot(&normal);
        let lean = Lean::new(axle.dot(&normal), in_wheel_plane.norm());
        let depth = indentation.tyre.value * (lean.cos / indentation.lean.cos).min(1.0);
        let lowest = -in_wheel_plane * ((p.radius - p.crown_radius) / lean.cos.max(1e-9));
        Self {
            indentation,
            point: position
                + lowest
                + normal * (depth - p.crown_radius - p.camber_shift * (1.0 - lean.cos)),
            normal,
        }
    }
}

impl Hub {
    /// The wheel on this `support`, whose plane the `inputs` have.
    pub fn indented(p: &WheelParameters, inputs: &WheelInputs, support: &Support) -> Result<Self> {
        let Indentation { tyre, rim, lean } = &support.indentation;
        let (velocity, turning) = inputs.motion_over_road();
        let sinking = tyre.per_shift().dot(&velocity) + tyre.per_turn().dot(&turning);
        let (force, torque) = support.indentation.wrench(p, sinking);
        let load = force.dot(&support.normal).clamp(0.0, MAX_LOAD);
        let mut hub = Self::with_load(p, inputs, Some(load))?;

        // What the load on the plane, under the lowest point of the tyre, leaves of that wrench.
        let on_plane = hub.normal * load;
        hub.geometry.force = (force - on_plane).into();
        hub.geometry.torque =
            (torque - (hub.left * hub.stance.lowest_offset).cross(&on_plane)).into();
        hub.damper_power = p.damper_power(tyre.value, sinking);
        hub.geometry.deflection = tyre.value;
        hub.geometry.loaded_radius = p.loaded_radius(tyre.value, *lean);

        // A wall may push along the axle, so only the wheel's own lean tells that it lies flat.
        let axle = Vector::from(inputs.axle);
        let is_flat = axle.xy().amax() < super::radial::FLAT * axle.z.abs();
        hub.warning = if is_flat {
            Some(Warning::LyingFlat)
        } else {
            Warning::of_depth(p, tyre.value, rim.value)
        };
        Ok(hub)
    }
}
