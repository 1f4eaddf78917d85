//! The figures by which a tyre is known, measured on a rig as a test engineer would.

use super::rig::Rig;
use crate::error::Result;
use crate::model::algebra::{Axis, Vec2};
use crate::model::rig::RigInputs;
use crate::model::wheel::WheelOutputs;

/// The slip, or the camber in rad, at which stiffnesses are read.
pub(crate) const SMALL_SLIP: f64 = 1e-4;
/// The rate of steering at which the parking torque is read, in rad/s.
const STEERING_RATE: f64 = 0.3;

impl RigInputs {
    /// Free rolling at this `speed` in m/s, under the load `fz` in N.
    pub(crate) fn rolling(speed: f64, fz: f64) -> Self {
        Self {
            speed,
            fz,
            ..Self::default()
        }
    }

    /// The same with a slip ratio or a slip angle that gives a positive force along `axis`.
    pub(crate) fn slipping(self, axis: Axis, slip: f64) -> Self {
        match axis {
            Axis::X => Self {
                slip_ratio: slip,
                ..self
            },
            Axis::Y => Self {
                slip_angle: -slip,
                ..self
            },
        }
    }
}

pub(crate) fn force(outputs: &WheelOutputs) -> Vec2 {
    Vec2::new(outputs.fx, outputs.fy)
}

/// Each measure is taken about free `rolling`.
impl Rig {
    /// The steady outputs there. They are taken as zero unless the tyre leans or has offsets, which saves the fits time.
    pub(crate) fn offsets(&mut self, rolling: RigInputs) -> Result<WheelOutputs> {
        let p = self.wheel().parameters();
        let causes = [p.ply_steer, p.ply_steer_slope, p.conicity, p.conicity_slope];
        if causes == [0.0; 4] && rolling.camber == 0.0 {
            return Ok(WheelOutputs::default());
        }
        self.settle(&rolling)
    }

    /// In N.
    pub(crate) fn slip_stiffness(&mut self, rolling: RigInputs, axis: Axis) -> Result<f64> {
        let offset = force(&self.offsets(rolling)?)[axis];
        Ok((force(&self.settle(&rolling.slipping(axis, SMALL_SLIP))?)[axis] - offset) / SMALL_SLIP)
    }

    /// In N/rad.
    pub(crate) fn camber_stiffness(&mut self, rolling: RigInputs) -> Result<f64> {
        let leaning = RigInputs {
            camber: rolling.camber + SMALL_SLIP,
            ..rolling
        };
        Ok((self.offsets(rolling)?.fy - self.settle(&leaning)?.fy) / SMALL_SLIP)
    }

    /// The torque that steers the wheel at rest once the whole patch slides, in N·m.
    pub(crate) fn parking_torque(&mut self, fz: f64) -> Result<f64> {
        Ok(-self
            .settle(&RigInputs {
                fz,
                yaw_rate: STEERING_RATE,
                ..RigInputs::default()
            })?
            .mz)
    }

    /// The mean distance by which the force lags a small step of slip, in m.
    pub(crate) fn relaxation_length(&mut self, rolling: RigInputs, axis: Axis) -> Result<f64> {
        let p = *self.wheel().parameters();
        let stiffness = self.slip_stiffness(rolling, axis)?;
        let guess =
            stiffness / Vec2::new(p.carcass_stiffness_x, p.carcass_stiffness_y)[axis] + p.contact.a;
        let distance = guess / 100.0;
        let offset = force(&self.settle(&rolling)?)[axis];

        // The trapezoidal rule, over twelve times the guess.
        let mut length = 0.5 * distance;
        for _ in 0..1200 {
            let outputs = self.step(
                &rolling.slipping(axis, SMALL_SLIP),
                distance / rolling.speed.abs(),
            )?;
            length +=
                (1.0 - (force(&outputs)[axis] - offset) / (stiffness * SMALL_SLIP)) * distance;
        }
        Ok(length)
    }
}
