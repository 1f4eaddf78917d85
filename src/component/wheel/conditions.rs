//! The tyre at its present pressure and temperature.

use super::{State, Wheel};
use crate::model::heat::Heat;
use crate::model::hub::{Hub, Warning};
use crate::model::inflation::Inflation;
use crate::model::motion::{Factors, Motion};
use crate::model::parameters::{InitialState, Parameters};
use crate::model::signals::Inputs;
use crate::model::wheel::{WheelInputs, WheelParameters};

#[derive(Clone, Debug)]
pub(super) struct Tyre {
    pub nominal: WheelParameters,
    /// Those at the present pressure, if that changes any.
    inflated: Option<Box<WheelParameters>>,
    /// In Pa.
    pressure: f64,
    inflation: Inflation,
    feels_camber: bool,
    feels_temperature: bool,
}

impl Tyre {
    pub fn new(p: &WheelParameters) -> Self {
        Self {
            nominal: *p,
            inflated: p.feels_pressure().then(|| Box::new(*p)),
            pressure: p.inflation_nominal,
            inflation: Inflation::default(),
            feels_camber: p.feels_camber(),
            feels_temperature: p.feels_temperature(),
        }
    }

    /// The parameters that its tread is built with. In the mirror image, all that couples x and y has the other sign.
    pub fn tread(&self) -> Parameters {
        let mut p = self.nominal.contact;
        if self.inflated.is_some() && self.nominal.inflation_length != 0.0 {
            // The tread only asks whether there is such a law, and then takes a lattice that can change its length.
            p.a_load_exponent = 1.0;
        }
        if self.nominal.mirrored {
            (p.mu_s_xy, p.mu_d_xy) = (-p.mu_s_xy, -p.mu_d_xy);
            for branch in &mut p.branches {
                (branch.k_xy, branch.c_xy) = (-branch.k_xy, -branch.c_xy);
            }
        }
        p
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

    #[inline]
    pub fn present(&self) -> &WheelParameters {
        self.inflated.as_deref().unwrap_or(&self.nominal)
    }

    /// Takes the pressure that goes with these `inputs`, and gives the `state` their temperature.
    #[inline]
    pub fn take(&mut self, inputs: &WheelInputs, state: &mut State) {
        let p = &self.nominal;
        state.heat = state.heat.held(p, inputs);
        if inputs.temperature > 0.0 && !self.feels_temperature && !p.thermal {
            state.warned[Warning::IgnoresTemperature as usize] = true;
        }
        let pressure = state.heat.pressure(p, inputs);
        match &mut self.inflated {
            Some(inflated) if pressure != self.pressure => {
                self.inflation = Inflation::new(p, pressure);
                self.inflation.apply(p, inflated);
            }
            None if inputs.inflation_pressure > 0.0 => {
                state.warned[Warning::IgnoresPressure as usize] = true
            }
            _ => {}
        }
        self.pressure = pressure;
    }

    /// The motion of the `patch` on this `hub`, with this `heat`.
    #[inline]
    pub fn motion(&self, hub: &Hub, patch: &Inputs, heat: &Heat) -> Motion {
        let p = self.present();
        if !(self.feels_camber || self.feels_temperature || self.inflated.is_some()) {
            return Motion::new(&p.contact, patch);
        }
        let mut factors = Factors::NONE;
        if self.feels_camber {
            hub.scale(p, &mut factors);
        }
        if self.feels_temperature {
            heat.scale(p, &mut factors);
        }
        self.inflation.scale(p, patch.fz, &mut factors);
        Motion::with_factors(&p.contact, patch, Some(&factors))
    }
}

impl Wheel {
    /// The parameters at the pressure of the last step or trial.
    pub(in crate::component) fn present_parameters(&self) -> &WheelParameters {
        self.tyre.present()
    }

    /// Begins a step under the pressure and the temperatures of these `inputs`, or a start in an `initial` state.
    /// Returns the parameters that hold then.
    #[inline]
    pub(in crate::component) fn begin(
        &mut self,
        inputs: &WheelInputs,
        initial: Option<InitialState>,
    ) -> &WheelParameters {
        self.pending = self.state;
        let p = &self.tyre.nominal;
        if let Some(initial) = initial.or((!self.state.started).then_some(p.contact.initial_state))
        {
            self.pending.heat = Heat::initial(p, inputs, initial);
        }
        self.tyre.take(inputs, &mut self.pending);
        self.tyre.present()
    }
}
