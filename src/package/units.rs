//! What a model description says of each unit.

use crate::{Role, Variable};

pub struct Unit {
    pub name: &'static str,
    /// Of kg, m, s, rad and K.
    pub exponents: [i8; 5],
    /// As Modelica names it, where the unit alone tells.
    pub quantity: Option<&'static str>,
    /// The size of such a signal on a car.
    pub typical: f64,
    /// The unit in which engineers read it, and how many of that make one of this.
    pub display: Option<(&'static str, f64)>,
}

const DEGREES: f64 = 180.0 / std::f64::consts::PI;

const fn unit(
    name: &'static str,
    exponents: [i8; 5],
    quantity: &'static str,
    typical: f64,
) -> Unit {
    let quantity = if quantity.is_empty() {
        None
    } else {
        Some(quantity)
    };
    Unit {
        name,
        exponents,
        quantity,
        typical,
        display: None,
    }
}

pub const UNITS: [Unit; 33] = [
    unit("kg.m2", [1, 2, 0, 0, 0], "MomentOfInertia", 1.0),
    unit("Hz", [0, 0, -1, 0, 0], "Frequency", 50.0),
    unit("m/s2", [0, 1, -2, 0, 0], "Acceleration", 10.0),
    unit("rad/s2", [0, 0, -2, 1, 0], "AngularAcceleration", 10.0),
    unit("1/s", [0, 0, -1, 0, 0], "", 1.0),
    unit("K/s", [0, 0, -1, 0, 1], "", 1.0),
    unit("kg/s", [1, 0, -1, 0, 0], "MassFlowRate", 1e-6),
    unit("Pa", [1, -1, -2, 0, 0], "Pressure", 2e5).shown_in("bar", 1e-5),
    unit("K", [0, 0, 0, 0, 1], "ThermodynamicTemperature", 300.0),
    unit("1/K", [0, 0, 0, 0, -1], "", 0.01),
    unit("J/K", [1, 2, -2, 0, -1], "HeatCapacity", 1000.0),
    unit("W/K", [1, 2, -3, 0, -1], "ThermalConductance", 10.0),
    unit("kg", [1, 0, 0, 0, 0], "Mass", 1e-3),
    unit("kg/J", [0, -2, 2, 0, 0], "", 1e-9),
    unit("N/m2", [1, -1, -2, 0, 0], "", 1e6),
    unit("rad/(N.m)", [-1, -2, 2, 1, 0], "", 1e-5),
    unit("1", [0, 0, 0, 0, 0], "", 0.1),
    unit("s", [0, 0, 1, 0, 0], "Time", 0.01),
    unit("m", [0, 1, 0, 0, 0], "Length", 1.0),
    unit("rad", [0, 0, 0, 1, 0], "Angle", 0.1).shown_in("deg", DEGREES),
    unit("1/m", [0, -1, 0, 0, 0], "", 1.0),
    unit("m/s", [0, 1, -1, 0, 0], "Velocity", 10.0).shown_in("km/h", 3.6),
    unit("s/m", [0, -1, 1, 0, 0], "", 0.01),
    unit("rad/s", [0, 0, -1, 1, 0], "AngularVelocity", 1.0).shown_in("deg/s", DEGREES),
    unit("m2/s2", [0, 2, -2, 0, 0], "", 1e-12),
    unit("N", [1, 1, -2, 0, 0], "Force", 1000.0),
    unit("N.m", [1, 2, -2, 0, 0], "Torque", 100.0),
    unit("J", [1, 2, -2, 0, 0], "Energy", 1.0),
    unit("W", [1, 2, -3, 0, 0], "Power", 1000.0),
    unit("N/m", [1, 0, -2, 0, 0], "TranslationalSpringConstant", 1e5),
    unit(
        "N.s/m",
        [1, 0, -1, 0, 0],
        "TranslationalDampingConstant",
        1000.0,
    ),
    unit(
        "N.m/rad",
        [1, 2, -2, -1, 0],
        "RotationalSpringConstant",
        1000.0,
    ),
    unit(
        "N.m.s/rad",
        [1, 2, -1, -1, 0],
        "RotationalDampingConstant",
        10.0,
    ),
];

impl Unit {
    const fn shown_in(self, name: &'static str, factor: f64) -> Self {
        Self {
            display: Some((name, factor)),
            ..self
        }
    }

    /// The unit of a real variable.
    pub fn of(variable: &Variable) -> Option<&'static Self> {
        UNITS.iter().find(|unit| unit.name == variable.unit)
    }

    /// The nominal value of a variable in this unit: the size of its start value, or else a typical one.
    pub fn nominal(&self, start: f64) -> f64 {
        if start == 0.0 {
            self.typical
        } else {
            start.abs()
        }
    }

    /// The display unit of a variable in this unit. Parameters are shown as their files have them.
    pub fn display_of(&self, variable: &Variable) -> Option<&'static str> {
        self.display
            .filter(|_| variable.role != Role::Parameter)
            .map(|(name, _)| name)
    }
}
