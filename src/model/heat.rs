//! Heat and wear. A tyre has three temperatures in a row: of its surface, of the bulk of its tread, and of its carcass.
//!
//! ```text
//! Cs dTs/dt = share × friction                   + Ks (Tb − Ts) + air (Ta − Ts) + road (Tr − Ts)
//! Cb dTb/dt = the tread's dampers + rolling / 2  + Ks (Ts − Tb) + Kc (Tc − Tb)
//! Cc dTc/dt = the other dampers + rolling / 2    + Kc (Tb − Tc) + air (Ta − Tc)
//! ```

use std::f64::consts::LN_10;

use super::motion::{Factors, growth};
use super::parameters::InitialState;
use super::variable::KELVIN;
use super::wheel::{WheelInputs, WheelParameters};

/// The pressure of the air, in Pa.
const ATMOSPHERE: f64 = 101_325.0;
/// Cooling by the air follows this power of the speed, as in turbulent flow.
const CONVECTION_EXPONENT: f64 = 0.8;
/// The relaxation times shift by at most so many decades.
const MOST_DECADES: f64 = 8.0;
/// Rubber has burnt long before this temperature, in K, at which absurd powers stop.
const HOTTEST: f64 = 1e4;

/// What a tyre dissipates, in W.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Losses {
    /// By sliding, and in the dampers of the tread.
    pub friction: f64,
    pub viscous: f64,
    pub rolling: f64,
    /// In the vertical damper and those of the carcass.
    pub dampers: f64,
}

/// What cools a tyre.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exposure {
    /// Through the air, in m/s.
    pub speed: f64,
    /// The area of the patch over that at the nominal load.
    pub contact: f64,
}

/// In K.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Heat {
    pub surface: f64,
    pub bulk: f64,
    pub carcass: f64,
}

impl WheelParameters {
    /// Whether the temperature changes the tread.
    pub(crate) fn feels_temperature(&self) -> bool {
        self.grip_floor < 1.0 || self.softening != 0.0 || self.wlf_c1 != 0.0
    }
}

impl Heat {
    fn uniform(temperature: f64) -> Self {
        Self {
            surface: temperature,
            bulk: temperature,
            carcass: temperature,
        }
    }

    /// With which a tyre takes this `initial` state.
    pub fn initial(p: &WheelParameters, inputs: &WheelInputs, initial: InitialState) -> Self {
        let usual = match initial {
            InitialState::Undeformed => inputs.air_temperature,
            InitialState::Steady => p.temperature_nominal,
        };
        let mut given = [inputs.temperature, p.initial_temperature].into_iter();
        Self::uniform(
            given
                .find(|&temperature| temperature > 0.0)
                .unwrap_or(usual),
        )
    }

    /// With the tread held at the temperature of the `inputs`, if they have one.
    #[inline]
    pub fn held(self, p: &WheelParameters, inputs: &WheelInputs) -> Self {
        match (p.thermal, inputs.temperature) {
            (true, 0.0) => self,
            (true, held) => Self {
                carcass: self.carcass,
                ..Self::uniform(held)
            },
            (false, 0.0) => Self::uniform(p.temperature_nominal),
            (false, held) => Self::uniform(held),
        }
    }

    /// The pressure of the gas above the air's, in Pa, unless the `inputs` have another. Its volume stays the same.
    #[inline]
    pub fn pressure(&self, p: &WheelParameters, inputs: &WheelInputs) -> f64 {
        if inputs.inflation_pressure > 0.0 {
            inputs.inflation_pressure
        } else if p.thermal && p.inflation_nominal > 0.0 {
            ((p.inflation_nominal + ATMOSPHERE) * self.carcass / p.inflation_temperature
                - ATMOSPHERE)
                .max(0.0)
        } else {
            p.inflation_nominal
        }
    }

    /// Multiplies the `factors` by what it does to the tread.
    pub fn scale(&self, p: &WheelParameters, factors: &mut Factors) {
        if p.grip_floor < 1.0 {
            let grip = |temperature: f64| {
                let distance = (temperature - p.grip_temperature) / p.grip_temperature_width;
                p.grip_floor + (1.0 - p.grip_floor) * (-(distance * distance).min(100.0)).exp()
            };
            factors.friction =
                factors.friction * (grip(self.surface) / grip(p.temperature_nominal));
        }
        let excess = self.bulk - p.temperature_nominal;
        factors.stiffness = factors.stiffness * growth((-p.softening * excess).clamp(-3.0, 3.0));

        // WLF's law has a pole in the cold, where rubber is glass anyway.
        let decades = -p.wlf_c1 * excess / (p.wlf_c2 + excess).max(1e-9);
        factors.time_shift = LN_10 * decades.clamp(-MOST_DECADES, MOST_DECADES);
    }

    /// After `step` seconds, by backward Euler, which keeps the balance of heat at any step.
    pub fn after(
        self,
        p: &WheelParameters,
        inputs: &WheelInputs,
        losses: Losses,
        exposure: Exposure,
        step: f64,
    ) -> Self {
        let per_step = step.clamp(1e-100, 1e18).recip();
        let wind = 1.0 + (exposure.speed / p.cooling_speed).powf(CONVECTION_EXPONENT);
        let (inner, outer) = (p.carcass_conductance, p.surface_conductance);

        // Without its neighbours, each part would take the temperature of heat over conductance.
        let part = |capacity: f64, before: f64, power: f64, air: f64, road: f64| {
            let cooling = air * wind * inputs.air_temperature + road * inputs.road_temperature;
            (
                capacity * per_step + air * wind + road,
                capacity * per_step * before + power + cooling,
            )
        };
        let friction = p.friction_heat_share * losses.friction;
        let surface = part(
            p.surface_heat_capacity,
            self.surface,
            friction,
            p.surface_cooling,
            p.road_cooling * exposure.contact,
        );
        let bulk = part(
            p.bulk_heat_capacity,
            self.bulk,
            losses.viscous + 0.5 * losses.rolling,
            0.0,
            0.0,
        );
        let carcass = part(
            p.carcass_heat_capacity,
            self.carcass,
            losses.dampers + 0.5 * losses.rolling,
            p.carcass_cooling,
            0.0,
        );

        // The two ends act on the bulk through their links.
        let through = |(conductance, heat): (f64, f64), link: f64| {
            let share = link / (conductance + link);
            (conductance * share, heat * share)
        };
        let ends = [through(surface, outer), through(carcass, inner)];
        let mut middle = (bulk.1 + ends[0].1 + ends[1].1) / (bulk.0 + ends[0].0 + ends[1].0);
        if inputs.temperature > 0.0 {
            middle = inputs.temperature;
        }
        let bounded = |temperature: f64| temperature.clamp(KELVIN.0, HOTTEST);
        let end = |(conductance, heat): (f64, f64), link: f64| {
            bounded((heat + link * middle) / (conductance + link))
        };
        Self {
            surface: end(surface, outer),
            bulk: bounded(middle),
            carcass: end(carcass, inner),
        }
        .held(p, inputs)
    }
}

/// The work that the patch has lost.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Wear {
    /// The rubber that it has worn off, in kg.
    pub mass: f64,
    /// What the tread has given back as it relaxed, in J. It may store that again without any loss.
    pub returned: f64,
}

impl Wear {
    /// Counts the `work` that the patch has taken, in J, and returns the part of it that is lost.
    #[inline]
    pub fn add(&mut self, p: &WheelParameters, work: f64) -> f64 {
        let beyond = work.clamp(-1e50, 1e50) - self.returned;

        // No tread holds more. A patch that is not passive would else run up a credit, and slide on it without heat.
        self.returned = (-beyond).clamp(0.0, p.contact.fz_nominal * p.contact.a);
        self.mass += p.wear_rate * beyond.max(0.0);
        beyond.max(0.0)
    }
}
