//! The inputs of the rig, and the motion of the hub that they stand for.

use super::hub::radial::{Lean, Stance};
use super::motion::saturated_speed;
use super::number::Number;
use super::variable::{
    ANY, KELVIN, NOT_NEGATIVE, OWN_OR_KELVIN, OWN_OR_PASCAL, Record, access, record,
};
use super::wheel::{WheelInputs, WheelParameters};
use crate::error::{Error, Result};
use crate::model::words::Shown;

record! {
    /// What a [`Rig`](crate::Rig) holds its wheel at, with the signs of ISO 8855.
    ///
    /// The slips are those of the contact point, and are taken over the size of the speed.
    RigInputs: Input
    other {}
    vectors {}
    scalars {
        400 speed "speed": f64 = 0.0, "m/s", ANY, "Forward speed over the road, negative in reverse";
        401 fz "Fz": f64 = 4000.0, "N", ANY, "Normal load; at or below zero the wheel is in the air";
        402 slip_ratio "slip_ratio": f64 = 0.0, "1", ANY, "Rolling speed less forward speed, over the size of that; positive when driving, and -1 on a locked wheel";
        403 slip_angle "slip_angle": f64 = 0.0, "rad", (-1.57, 1.57), "Positive when the wheel moves to its left, which gives a negative Fy";
        404 camber "camber": f64 = 0.0, "rad", (-1.5, 1.5), "Lean of the wheel plane, positive with the top to the right";
        405 yaw_rate "yaw_rate": f64 = 0.0, "rad/s", ANY, "Rate of turn about the road normal, positive to the left";
        406 friction_scale "friction_scale": f64 = 1.0, "1", NOT_NEGATIVE, "Factor of the road on all friction";
        407 inflation_pressure "inflation_pressure": f64 = 0.0, "Pa", OWN_OR_PASCAL, "Pressure above the air's; at zero the tyre has its own, the nominal one or that of its heated gas";
        408 temperature "temperature": f64 = 0.0, "K", OWN_OR_KELVIN, "Holds the tread at this temperature; at zero it has its own, the nominal one or what follows with thermal";
        409 air_temperature "air_temperature": f64 = 293.15, "K", KELVIN, "Temperature of the air, with thermal";
        410 road_temperature "road_temperature": f64 = 293.15, "K", KELVIN, "Temperature of the road, with thermal";
    }
}
access!(RigInputs);

impl RigInputs {
    /// The inputs of a wheel with these parameters that give this load and these slips.
    pub(crate) fn checked_hub_motion(&self, p: &WheelParameters) -> Result<WheelInputs> {
        self.check()?;
        self.hub_motion(p).ok_or_else(|| {
            Error::invalid(format!(
                "Fz = {} N is not allowed: it would press the wheel centre into the road",
                Shown(self.fz)
            ))
        })
    }
}

#[allow(private_bounds)] // So are its methods.
impl<N: Number> RigInputs<N> {
    /// Inputs of a wheel with these pressures and temperatures.
    pub(crate) fn conditions(&self) -> WheelInputs<N> {
        WheelInputs {
            inflation_pressure: self.inflation_pressure,
            temperature: self.temperature,
            air_temperature: self.air_temperature,
            road_temperature: self.road_temperature,
            ..WheelInputs::defaults()
        }
    }

    /// As [`RigInputs::checked_hub_motion`], or nothing if the wheel centre is known to be in the road.
    pub(crate) fn hub_motion(&self, p: &WheelParameters<N>) -> Option<WheelInputs<N>> {
        let ((sin, cos), zero) = (self.camber.sin_cos(), N::default());
        let stance = Stance::under_load(p, self.fz, Lean::new(sin, cos))?;
        let speed = saturated_speed(self.speed);
        let yaw_rate = saturated_speed(self.yaw_rate);
        let spin = saturated_speed(speed + self.slip_ratio * speed.abs()) / stance.effective_radius;
        Some(WheelInputs {
            position: [zero, -stance.offset, stance.height],
            axle: [zero, cos, sin],
            velocity: [
                speed + yaw_rate * stance.offset,
                speed.abs() * self.slip_angle.tan(),
                zero,
            ],
            angular_velocity: [zero, spin * cos, spin * sin + yaw_rate],
            friction_scale: self.friction_scale,
            ..self.conditions()
        })
    }
}
