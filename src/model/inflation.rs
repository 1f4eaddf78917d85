//! What the inflation pressure does to a tyre. Each factor is a power of the pressure over the nominal one,
//! so it stays positive far outside the range that it was fitted to.

use super::algebra::Vec2;
use super::motion::{Factors, growth, refined_log_load};
use super::number::Number;
use super::wheel::WheelParameters;

/// The laws act between the nominal pressure over this and the nominal pressure times this.
const SPAN: f64 = 3.0;

/// The logarithm of the pressure over the nominal one, within the span of the laws.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Inflation<N = f64>(N);

impl WheelParameters {
    /// Whether the pressure changes anything.
    pub(crate) fn feels_pressure(&self) -> bool {
        let mut terms = self
            .values()
            .filter(|(variable, _)| variable.name.starts_with("inflation_"));
        self.inflation_nominal > 0.0
            && terms.any(|(variable, value)| variable.unit == "1" && value != 0.0)
    }
}

impl<N: Number> Inflation<N> {
    /// At this `pressure`, in Pa, for a tyre that [feels it](WheelParameters::feels_pressure).
    pub fn new(p: &WheelParameters<N>, pressure: N) -> Self {
        Self(
            (pressure / p.inflation_nominal)
                .clamp(1.0 / SPAN, SPAN)
                .ln(),
        )
    }

    fn factor(self, exponent: N) -> N {
        growth(exponent * self.0)
    }

    /// Gives a copy of the parameters `p` the patch, the springs and the resistance that the tyre has at this pressure.
    pub fn apply(self, p: &WheelParameters<N>, copy: &mut WheelParameters<N>) {
        let (vertical, camber) = (
            self.factor(p.inflation_vertical),
            self.factor(p.inflation_camber),
        );
        copy.contact.a = p.contact.a * self.factor(p.inflation_length);
        copy.contact.belt_compliance = p.contact.belt_compliance * self.factor(p.inflation_belt);
        copy.vertical_stiffness = p.vertical_stiffness * vertical;
        copy.vertical_progression = p.vertical_progression * vertical;
        copy.carcass_stiffness_x = p.carcass_stiffness_x * self.factor(p.inflation_carcass_x);
        copy.carcass_stiffness_y = p.carcass_stiffness_y * self.factor(p.inflation_carcass_y);
        copy.carcass_stiffness_yaw = p.carcass_stiffness_yaw * self.factor(p.inflation_carcass_yaw);
        copy.rolling_resistance = p.rolling_resistance * self.factor(p.inflation_resistance);
        copy.camber_reduction = p.camber_reduction + (p.camber_reduction - 1.0) * (camber - 1.0);
        copy.camber_reduction_slope = p.camber_reduction_slope * camber;
        copy.camber_slip = p.camber_slip * camber;
        copy.camber_slip_slope = p.camber_slip_slope * camber;
        copy.camber_slip_curvature = p.camber_slip_curvature * camber;

        // Each spring of the sidewall follows the whole tyre's spring that it has the largest part in.
        if !p.ring_mass.is(0.0) {
            let root = |exponent: N| self.factor(exponent * 0.5);
            copy.ring_frequency_radial = p.ring_frequency_radial * root(p.inflation_vertical);
            copy.ring_frequency_lateral = p.ring_frequency_lateral * root(p.inflation_carcass_y);
            copy.ring_frequency_yaw = p.ring_frequency_yaw * root(p.inflation_carcass_y);
            copy.ring_frequency_windup = p.ring_frequency_windup * root(p.inflation_carcass_x);
        }
    }

    /// Multiplies the `factors` by what it does to the tread under this `load`, in N.
    pub fn scale(self, p: &WheelParameters<N>, load: N, factors: &mut Factors<N>) {
        if self.0.is(0.0) {
            return;
        }
        let curved = |exponent: N, curvature: N| {
            self.factor(exponent + curvature * self.0).clamp(0.05, 20.0)
        };
        let tread_y =
            p.inflation_tread_y + p.inflation_tread_slope_y * refined_log_load(&p.contact, load);
        factors.friction = factors.friction.each_times(Vec2::new(
            curved(p.inflation_grip_x, p.inflation_grip_curvature_x),
            curved(p.inflation_grip_y, p.inflation_grip_curvature_y),
        ));
        factors.stiffness = factors.stiffness.each_times(Vec2::new(
            curved(p.inflation_tread_x, p.inflation_tread_curvature_x),
            curved(tread_y, p.inflation_tread_curvature_y),
        ));
    }
}
