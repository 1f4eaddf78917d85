//! Heat and wear. A tyre has three temperatures in a row: of its surface, of the bulk of its tread, and of its carcass.
//!
//! ```text
//! Cs dTs/dt = share × friction                   + Ks (Tb − Ts) + air (Ta − Ts) + road (Tr − Ts)
//! Cb dTb/dt = the tread's dampers + rolling / 2  + Ks (Ts − Tb) + Kc (Tc − Tb)
//! Cc dTc/dt = the other dampers + rolling / 2    + Kc (Tb − Tc) + air (Ta − Tc)
//! ```

use std::f64::consts::LN_10;

use super::motion::{Factors, Motion, growth};
use super::number::Number;
use super::parameters::InitialState;
use super::variable::KELVIN;
use super::wheel::{WheelInputs, WheelOutputs, WheelParameters};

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
pub(crate) struct Losses<N = f64> {
    /// By sliding, and in the dampers of the tread.
    pub friction: N,
    pub viscous: N,
    pub rolling: N,
    /// In the vertical damper and those of the carcass.
    pub dampers: N,
}

/// What cools a tyre.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exposure<N = f64> {
    /// Through the air, in m/s.
    pub speed: N,
    /// The area of the patch over that at the nominal load.
    pub contact: N,
}

/// In K.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Heat<N = f64> {
    pub surface: N,
    pub bulk: N,
    pub carcass: N,
}

impl WheelParameters {
    /// Whether the temperature changes the tread.
    pub(crate) fn feels_temperature(&self) -> bool {
        self.grip_floor < 1.0 || self.softening != 0.0 || self.wlf_c1 != 0.0
    }
}

impl<N: Number> Exposure<N> {
    /// Of a tyre that moves at this `speed`, in m/s, and whose patch has this `motion`.
    pub fn new(p: &WheelParameters<N>, speed: N, motion: &Motion<N>) -> Self {
        let area = motion.half_axes.x * motion.half_axes.y / (p.contact.a * p.contact.b);
        Self {
            speed,
            contact: area * motion.load.onset(|| p.contact.fz_nominal * 0.01),
        }
    }
}

/// The surface, the bulk or the carcass without its neighbours: capacity dT/dt = power − conductance T.
#[derive(Clone, Copy)]
struct Part<N> {
    capacity: N,
    conductance: N,
    power: N,
}

impl<N: Number> Part<N> {
    fn all(
        p: &WheelParameters<N>,
        inputs: &WheelInputs<N>,
        losses: Losses<N>,
        exposure: Exposure<N>,
    ) -> [Self; 3] {
        let breeze = (exposure.speed / p.cooling_speed).max(N::TINY);
        let (wind, none) = (breeze.powf(CONVECTION_EXPONENT) + 1.0, N::default());
        let part = |capacity: N, heat: N, air: N, road: N| Self {
            capacity,
            conductance: air * wind + road,
            power: heat + air * wind * inputs.air_temperature + road * inputs.road_temperature,
        };
        [
            part(
                p.surface_heat_capacity,
                p.friction_heat_share * losses.friction,
                p.surface_cooling,
                p.road_cooling * exposure.contact,
            ),
            part(
                p.bulk_heat_capacity,
                losses.viscous + losses.rolling * 0.5,
                none,
                none,
            ),
            part(
                p.carcass_heat_capacity,
                losses.dampers + losses.rolling * 0.5,
                p.carcass_cooling,
                none,
            ),
        ]
    }
}

impl<N: Number> Heat<N> {
    fn uniform(temperature: N) -> Self {
        Self {
            surface: temperature,
            bulk: temperature,
            carcass: temperature,
        }
    }

    /// With which a tyre takes this `initial` state.
    pub fn initial(p: &WheelParameters<N>, inputs: &WheelInputs<N>, initial: InitialState) -> Self {
        let usual = match initial {
            InitialState::Undeformed => inputs.air_temperature,
            InitialState::Steady => p.temperature_nominal,
        };
        Self::uniform(given_or(
            inputs.temperature,
            given_or(p.initial_temperature, usual),
        ))
    }

    /// With the tread held at the temperature of the `inputs`, if they have one.
    #[inline]
    pub fn held(self, p: &WheelParameters<N>, inputs: &WheelInputs<N>) -> Self {
        if !p.thermal {
            return Self::uniform(given_or(inputs.temperature, p.temperature_nominal));
        }
        Self {
            surface: given_or(inputs.temperature, self.surface),
            bulk: given_or(inputs.temperature, self.bulk),
            carcass: self.carcass,
        }
    }

    /// The pressure of the gas above the air's, in Pa, unless the `inputs` have another. Its volume stays the same.
    #[inline]
    pub fn pressure(&self, p: &WheelParameters<N>, inputs: &WheelInputs<N>) -> N {
        let mut own = p.inflation_nominal;
        if p.thermal && !own.is(0.0) {
            own =
                ((own + ATMOSPHERE) * self.carcass / p.inflation_temperature - ATMOSPHERE).max(0.0);
        }
        given_or(inputs.inflation_pressure, own)
    }

    /// These `outputs` with its temperatures and its pressure.
    #[inline]
    pub fn shown(
        &self,
        p: &WheelParameters<N>,
        inputs: &WheelInputs<N>,
        outputs: WheelOutputs<N>,
    ) -> WheelOutputs<N> {
        WheelOutputs {
            tread_temperature: self.surface,
            bulk_temperature: self.bulk,
            carcass_temperature: self.carcass,
            gas_pressure: self.pressure(p, inputs),
            ..outputs
        }
    }

    /// Multiplies the `factors` by what it does to the tread.
    pub fn scale(&self, p: &WheelParameters<N>, factors: &mut Factors<N>) {
        if !p.grip_floor.is(1.0) {
            let grip = |temperature: N| {
                let distance = (temperature - p.grip_temperature) / p.grip_temperature_width;
                p.grip_floor - (p.grip_floor - 1.0) * (-(distance * distance).min(100.0)).exp()
            };
            factors.friction =
                factors.friction * (grip(self.surface) / grip(p.temperature_nominal));
        }
        let excess = self.bulk - p.temperature_nominal;
        factors.stiffness = factors.stiffness * growth((-p.softening * excess).clamp(-3.0, 3.0));

        // WLF's law has a pole in the cold, where rubber is glass anyway.
        let decades = -p.wlf_c1 * excess / (p.wlf_c2 + excess).max(1e-9);
        factors.time_shift = decades.clamp(-MOST_DECADES, MOST_DECADES) * LN_10;
    }

    /// How fast each temperature rises, in K/s.
    pub fn rates(
        &self,
        p: &WheelParameters<N>,
        inputs: &WheelInputs<N>,
        losses: Losses<N>,
        exposure: Exposure<N>,
    ) -> Self {
        let [surface, bulk, carcass] = Part::all(p, inputs, losses, exposure);
        let rate = |part: Part<N>, temperature: N, inflow: N| {
            (part.power - part.conductance * temperature + inflow) / part.capacity
        };
        let outwards = p.surface_conductance * (self.bulk - self.surface);
        let inwards = p.carcass_conductance * (self.bulk - self.carcass);
        Self {
            surface: rate(surface, self.surface, outwards),
            bulk: rate(bulk, self.bulk, -outwards - inwards),
            carcass: rate(carcass, self.carcass, inwards),
        }
    }
}

/// A temperature or a pressure, or the tyre's `own` where it is zero.
#[inline]
fn given_or<N: Number>(given: N, own: N) -> N {
    given.if_positive(given, own)
}

impl<N: Copy> Heat<N> {
    #[inline(always)]
    pub fn map<M>(&self, map: &mut impl FnMut(N) -> M) -> Heat<M> {
        Heat {
            surface: map(self.surface),
            bulk: map(self.bulk),
            carcass: map(self.carcass),
        }
    }
}

impl<N: Number> Heat<N> {
    /// After `step` seconds, by backward Euler, which keeps the balance of heat at any step.
    pub fn after(
        self,
        p: &WheelParameters<N>,
        inputs: &WheelInputs<N>,
        losses: Losses<N>,
        exposure: Exposure<N>,
        step: N,
    ) -> Self {
        let per_step = step.clamp(1e-100, 1e18).recip();
        let (inner, outer) = (p.carcass_conductance, p.surface_conductance);

        // Without its neighbours, each part would take the temperature of heat over conductance.
        let alone = |part: Part<N>, before: N| {
            let inertia = part.capacity * per_step;
            (inertia + part.conductance, inertia * before + part.power)
        };
        let [surface, bulk, carcass] = Part::all(p, inputs, losses, exposure);
        let (surface, bulk, carcass) = (
            alone(surface, self.surface),
            alone(bulk, self.bulk),
            alone(carcass, self.carcass),
        );

        // The two ends act on the bulk through their links.
        let through = |(conductance, heat): (N, N), link: N| {
            let share = link / (conductance + link);
            (conductance * share, heat * share)
        };
        let ends = [through(surface, outer), through(carcass, inner)];
        let free = (bulk.1 + ends[0].1 + ends[1].1) / (bulk.0 + ends[0].0 + ends[1].0);
        let middle = given_or(inputs.temperature, free);
        let bounded = |temperature: N| temperature.clamp(KELVIN.0, HOTTEST);
        let end = |(conductance, heat): (N, N), link: N| {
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
pub(crate) struct Wear<N = f64> {
    /// The rubber that it has worn off, in kg.
    pub mass: N,
    /// What the tread has given back as it relaxed, in J. It may store that again without any loss.
    pub returned: N,
}

impl<N: Copy> Wear<N> {
    #[inline(always)]
    pub fn map<M>(&self, map: &mut impl FnMut(N) -> M) -> Wear<M> {
        Wear {
            mass: map(self.mass),
            returned: map(self.returned),
        }
    }
}

impl<N: Number> Wear<N> {
    /// Counts the `work` that the patch has taken, in J, and returns the part of it that is lost.
    #[inline]
    pub fn add(&mut self, p: &WheelParameters<N>, work: N) -> N {
        let beyond = work.clamp(-1e50, 1e50) - self.returned;

        // No tread holds more. A patch that is not passive would else run up a credit, and slide on it without heat.
        self.returned = (-beyond).clamp(0.0, p.contact.fz_nominal * p.contact.a);
        self.mass = self.mass + p.wear_rate * beyond.max(0.0);
        beyond.max(0.0)
    }
}
