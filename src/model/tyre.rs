//! The tyre at its present pressure and temperature.

use std::sync::Arc;

use super::heat::Heat;
use super::hub::{Hub, Warning};
use super::inflation::Inflation;
use super::motion::{Factors, Motion};
use super::number::Number;
use super::parameters::Parameters;
use super::ring::Ring;
use super::ring::equations::Seat;
use super::signals::Inputs;
use super::wheel::{WheelInputs, WheelParameters};

#[derive(Clone, Debug)]
pub(crate) struct Tyre<N: Copy = f64> {
    /// Tyres that share these need less of the cache.
    pub nominal: Arc<WheelParameters<N>>,
    /// Those at the present pressure, if that changes any.
    inflated: Option<Box<WheelParameters<N>>>,
    /// At the present pressure.
    ring: Option<Box<Ring<N>>>,
    /// In Pa.
    pressure: N,
    inflation: Inflation<N>,
    feels_camber: bool,
    feels_temperature: bool,
}

/// A [`Tyre`] at one pressure.
#[derive(Clone, Copy)]
pub(crate) struct Present<'a, N: Copy = f64> {
    pub p: &'a WheelParameters<N>,
    ring: Option<&'a Ring<N>>,
    inflation: Inflation<N>,
    feels_camber: bool,
    feels_temperature: bool,
    feels_pressure: bool,
}

impl Tyre {
    pub fn new(p: &WheelParameters) -> Self {
        Self::with_numbers(p, Arc::new(*p))
    }

    /// Whether its patch changes its length with the pressure.
    pub fn swells(&self) -> bool {
        self.inflated.is_some() && self.nominal.inflation_length != 0.0
    }

    /// Whether each of its factors on friction is the same along x and y.
    pub fn keeps_friction_isotropic(&self) -> bool {
        let p = &self.nominal;
        [
            p.camber_grip_loss_x,
            p.inflation_grip_x,
            p.inflation_grip_curvature_x,
        ] == [
            p.camber_grip_loss_y,
            p.inflation_grip_y,
            p.inflation_grip_curvature_y,
        ]
    }

    /// Hands each of these `inputs` that it has no terms for to `warn`.
    #[inline]
    pub fn ignored(&self, inputs: &WheelInputs, mut warn: impl FnMut(Warning)) {
        if inputs.temperature > 0.0 && !self.feels_temperature && !self.nominal.thermal {
            warn(Warning::IgnoresTemperature);
        }
        if inputs.inflation_pressure > 0.0 && self.inflated.is_none() {
            warn(Warning::IgnoresPressure);
        }
    }
}

impl<N: Number> Tyre<N> {
    /// The tyre with the terms of `p`, and with these `numbers` for its parameters.
    pub fn with_numbers(p: &WheelParameters, numbers: Arc<WheelParameters<N>>) -> Self {
        Self {
            inflated: p.feels_pressure().then(|| Box::new(*numbers)),
            ring: p.has_ring().then(|| Box::new(Ring::new(&numbers))),
            pressure: numbers.inflation_nominal,
            inflation: Inflation::default(),
            feels_camber: p.feels_camber(),
            feels_temperature: p.feels_temperature(),
            nominal: numbers,
        }
    }

    /// The parameters that its tread is built with. In the mirror image, all that couples x and y has the other sign.
    pub fn tread(&self) -> Parameters<N> {
        let mut p = self.nominal.contact;
        if self.nominal.mirrored {
            (p.mu_s_xy, p.mu_d_xy) = (-p.mu_s_xy, -p.mu_d_xy);
            for branch in &mut p.branches {
                (branch.k_xy, branch.c_xy) = (-branch.k_xy, -branch.c_xy);
            }
        }
        p
    }

    #[inline]
    pub fn present(&self) -> &WheelParameters<N> {
        self.inflated.as_deref().unwrap_or(&self.nominal)
    }

    /// Its ring, if it has one, at the place of this `hub` and with the velocities of this `rim`.
    #[inline]
    pub fn seat(&self, hub: &Hub<N>, rim: &WheelInputs<N>) -> Option<Seat<'_, N>> {
        self.now().seat(hub, rim)
    }

    /// Takes the pressure that goes with these `inputs`, and gives the `heat` their temperature.
    #[inline]
    pub fn take(&mut self, inputs: &WheelInputs<N>, heat: &mut Heat<N>) {
        let p = &self.nominal;
        *heat = heat.held(p, inputs);
        let pressure = heat.pressure(p, inputs);
        if let Some(inflated) = &mut self.inflated
            && !(pressure - self.pressure).is(0.0)
        {
            self.inflation = Inflation::new(p, pressure);
            self.inflation.apply(p, inflated);
            if let Some(ring) = &mut self.ring {
                **ring = Ring::new(inflated);
            }
        }
        self.pressure = pressure;
    }

    pub fn feels_pressure(&self) -> bool {
        self.inflated.is_some()
    }

    #[inline]
    pub fn now(&self) -> Present<'_, N> {
        Present {
            p: self.present(),
            ring: self.ring.as_deref(),
            inflation: self.inflation,
            feels_camber: self.feels_camber,
            feels_temperature: self.feels_temperature,
            feels_pressure: self.feels_pressure(),
        }
    }

    /// As [`Present::motion`].
    #[inline(never)]
    pub fn motion(&self, hub: &Hub<N>, patch: &Inputs<N>, heat: &Heat<N>) -> Motion<N> {
        self.now().motion(hub, patch, heat)
    }
}

impl<'a, N: Number> Present<'a, N> {
    /// As [`Tyre::seat`].
    #[inline(always)]
    pub fn seat(&self, hub: &Hub<N>, rim: &WheelInputs<N>) -> Option<Seat<'a, N>> {
        Some(Seat::new(self.ring?, self.p, hub, rim))
    }

    /// Itself, for a caller that knows that it has no ring and wants no code for one.
    #[inline(always)]
    pub fn without_ring(self) -> Self {
        Self { ring: None, ..self }
    }

    /// The motion of the `patch` on this `hub`, with this `heat`.
    #[inline(always)]
    pub fn motion(&self, hub: &Hub<N>, patch: &Inputs<N>, heat: &Heat<N>) -> Motion<N> {
        let (p, mut factors) = (self.p, Factors::none());
        if self.feels_camber {
            hub.scale(p, &mut factors);
        }
        if self.feels_temperature {
            heat.scale(p, &mut factors);
        }
        if self.feels_pressure {
            self.inflation.scale(p, patch.fz, &mut factors);
        }
        let has_factors = self.feels_camber || self.feels_temperature || self.feels_pressure;
        Motion::with_factors(&p.contact, patch, has_factors.then_some(&factors))
    }
}
