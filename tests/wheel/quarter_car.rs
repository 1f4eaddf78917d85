//! A 400 kg quarter car with 1 kg m² of wheel inertia. It and the tyre each use the other's last values.

use frbd::{Wheel, WheelInputs, WheelOutputs, WheelParameters};

pub const MASS: f64 = 400.0;
pub const GRAVITY: f64 = 9.81;

pub fn parameters(changes: &[(&str, f64)]) -> WheelParameters {
    let mut p = WheelParameters::default();
    p.contact.solver = super::SOLVER;
    changes
        .iter()
        .for_each(|&(name, value)| p.set(name, value).unwrap());
    p
}

pub fn wheel(changes: &[(&str, f64)]) -> Wheel {
    Wheel::new(&parameters(changes)).unwrap()
}

/// The default wheel, upright under `load` and rolling freely at `speed`.
pub fn rolling(speed: f64, load: f64) -> WheelInputs {
    let (mut hub, depth) = (WheelInputs::default(), load / 2.5e5);
    (hub.position[2], hub.velocity[0], hub.angular_velocity[1]) =
        (0.31 - depth, speed, speed / (0.31 - depth / 3.0));
    hub
}

pub struct QuarterCar {
    pub wheel: Wheel,
    pub hub: WheelInputs,
    pub step: f64,
    pub time: f64,
    /// Beside the weight, in N.
    pub push: [f64; 3],
    /// The torque that drives the wheel, and the most that the brake holds, in N·m.
    pub drive: f64,
    pub brake: f64,
}

impl QuarterCar {
    pub fn new(speed: f64) -> Self {
        Self {
            wheel: wheel(&[]),
            hub: rolling(speed, MASS * GRAVITY),
            step: 1e-3,
            time: 0.0,
            push: [0.0; 3],
            drive: 0.0,
            brake: 0.0,
        }
    }

    /// Braked on a 30 % slope that falls along `axis`. The road is level and gravity is tilted.
    pub fn on_slope(axis: usize) -> Self {
        let (mut car, (sin, cos)) = (Self::new(0.0), 0.3f64.atan().sin_cos());
        (car.push[axis], car.push[2], car.brake) =
            (MASS * GRAVITY * sin, MASS * GRAVITY * (1.0 - cos), 1e4);
        car
    }

    pub fn advance(&mut self) -> WheelOutputs {
        let (last, hub) = (self.wheel.outputs(), self.hub);
        for axis in 0..3 {
            self.hub.velocity[axis] += self.step
                * ((last.force[axis] + self.push[axis]) / MASS - [0.0, 0.0, GRAVITY][axis]);
            self.hub.position[axis] += self.step * self.hub.velocity[axis];
        }
        let free = hub.angular_velocity[1] + self.step * (last.torque[1] + self.drive);
        self.hub.angular_velocity[1] =
            free - free.clamp(-self.step * self.brake, self.step * self.brake);
        self.time += self.step;
        self.wheel.step(&hub, self.step).unwrap()
    }

    /// The hub and the outputs after each step of `duration` seconds.
    pub fn run(&mut self, duration: f64) -> Vec<(WheelInputs, WheelOutputs)> {
        (0..(duration / self.step).round() as usize)
            .map(|_| (self.advance(), self.hub))
            .map(|(outputs, hub)| (hub, outputs))
            .collect()
    }
}

pub fn span(values: impl Iterator<Item = f64> + Clone) -> f64 {
    values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
}

pub fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values.map(f64::abs).fold(0.0, |largest, value| {
        if value.is_nan() {
            f64::INFINITY
        } else {
            largest.max(value)
        }
    })
}

pub fn preset(name: &str) -> WheelParameters {
    let mut p = frbd::ParameterFile::preset(name).unwrap().wheel().unwrap();
    p.contact.solver = super::SOLVER;
    p
}
