//! The modes dy/dt = d · dz/dt − λ y, with the exponential integrator's coefficients for one length of substep.
//!
//! In the Laplace domain the modes sum to one 2 × 2 impedance Z(s) = Σ d dᵀ/(s + λ), so the cost
//! of a substep is linear in their number.

use nalgebra::Complex;

use super::exponential::{AtPoles, RationalExponential};
use crate::model::algebra::{Axis, Symmetric2, Vec2};
use crate::model::motion::{Motion, growth};
use crate::model::rheology::{ModalForm, Mode, cholesky};
use crate::simd::Constant;
use crate::simd::algebra::constant;

/// A mode with its coefficients.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct DiscreteMode {
    /// d at the present load, and at the nominal one.
    pub direction: Vec2,
    nominal_direction: Vec2,
    /// λ in 1/s, at the present temperature and at the nominal one.
    pub rate: f64,
    nominal_rate: f64,
    /// From the state to the transform of the stress of a bristle that is held still.
    pub to_stress_transform: Vec2<AtPoles<Constant>>,
    /// From the state to the next state of such a bristle: exp(−λ h).
    pub decay: Constant,
    /// From the transform of −dz/dt to the next state: real part times real part, plus imaginary times imaginary.
    pub from_rate_transform: Vec2<AtPoles<Constant>>,
    /// How far the mode acts as a plain damper over the substep, and follows the present dz/dt
    /// rather than its past, from 0 to 1.
    pub viscous_share: f64,
}

/// The matrix [[`xx`, `xy`], [0, `yy`]].
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct UpperTriangle {
    pub xx: f64,
    pub xy: f64,
    pub yy: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Modes {
    /// The static spring K0 = L Lᵀ as two modes that never relax, then the others.
    pub list: Vec<DiscreteMode>,
    /// Whether the modes fail to alternate between pure x and pure y.
    pub coupled: bool,
    nominal_damper: Symmetric2,

    // What follows from the load and the temperature.
    /// What [`Modes::scale`] was given last.
    stiffness_scale: Vec2,
    time_shift: f64,
    /// L⁻ᵀ, from the first two states to the deflection.
    pub to_deflection: UpperTriangle,
    /// K0 in 1/m, and C0 in s/m.
    pub spring: Symmetric2,
    pub damper: Symmetric2,
    /// Bounds on the stiffness of all springs along any direction, in 1/m, and on λ, in 1/s.
    pub max_stiffness: f64,
    pub max_relaxation_rate: f64,

    // What follows from the substep.
    /// h, in s.
    pub duration: f64,
    pub pole_pairs: usize,
    /// Z at the poles, in s/m.
    pub impedance: AtPolesMatrix,
    /// The stress that a steady dz/dt builds up over the substep, per dz/dt, in s/m.
    pub step_stiffness: Vec2,
    /// The damping of the modes that act as dampers, as a mean over both axes, in s/m.
    pub viscosity: f64,
}

/// A complex symmetric matrix at each pole.
pub(crate) type AtPolesMatrix = [Symmetric2<Complex<f64>>; 2];

/// To 32 bits, or about 1e-10. Steps that are differences of times vary by their rounding, and then share their coefficients.
fn rounded(duration: f64) -> f64 {
    const UNIT: u64 = 1 << 20;
    f64::from_bits((duration.to_bits() + UNIT / 2) / UNIT * UNIT)
}

impl DiscreteMode {
    /// The mean of values for x and y, weighted by the mode's stiffness along each.
    pub fn weighted_mean(&self, values: Vec2) -> f64 {
        let weights = self.nominal_direction.map(|part| part * part);
        (weights.x * values.x + weights.y * values.y)
            / (weights.x + weights.y).max(f64::MIN_POSITIVE)
    }

    /// d dᵀ, the stiffness of its spring, in 1/m.
    #[inline(always)]
    pub fn stiffness(&self) -> Symmetric2 {
        let Vec2 { x, y } = self.direction;
        Symmetric2::new(x * x, y * y, x * y)
    }
}

impl Modes {
    pub fn new(form: &ModalForm) -> Self {
        let root = cholesky(&form.spring);
        let elastic = [0, 1].map(|column| Mode {
            direction: root.column(column).into(),
            rate: 0.0,
        });
        let discrete = |mode: &Mode| DiscreteMode {
            nominal_direction: Vec2::new(mode.direction.x, mode.direction.y),
            nominal_rate: mode.rate,
            ..DiscreteMode::default()
        };
        let list: Vec<_> = elastic.iter().chain(&form.modes).map(discrete).collect();
        let is_coupled = |pair: &[DiscreteMode]| {
            pair[0].nominal_direction.y != 0.0 || pair[1].nominal_direction.x != 0.0
        };
        let mut modes = Self {
            coupled: form.damper.m12 != 0.0 || list.chunks(2).any(is_coupled),
            list,
            nominal_damper: Symmetric2::new(form.damper.m11, form.damper.m22, form.damper.m12),
            ..Self::default()
        };
        modes.scale(Vec2::both(1.0), 0.0);
        modes
    }

    /// Whether it has more than the static spring.
    pub fn have_dampers(&self) -> bool {
        self.list.len() > 2 || self.damper.xx + self.damper.yy > 0.0
    }

    /// Whether it is scaled for this `motion`.
    #[inline]
    pub fn suits(&self, motion: &Motion) -> bool {
        motion.stiffness_scale == self.stiffness_scale && motion.time_shift == self.time_shift
    }

    #[inline]
    pub fn adapt(&mut self, motion: &Motion) {
        if !self.suits(motion) {
            self.scale(motion.stiffness_scale, motion.time_shift);
        }
    }

    /// Scales the bristle from its nominal K to S K S, with the diagonal S = `scale`, and its times by
    /// exp(`time_shift`). The states keep their energy.
    fn scale(&mut self, scale: Vec2, time_shift: f64) {
        (self.stiffness_scale, self.time_shift) = (scale, time_shift);
        self.duration = f64::NAN;
        self.max_relaxation_rate = 0.0;
        let (mut glassy, quickening) = (Symmetric2::default(), growth(-time_shift));
        for mode in &mut self.list {
            mode.rate = mode.nominal_rate * quickening;
            self.max_relaxation_rate = self.max_relaxation_rate.max(mode.rate);
            mode.direction = Vec2::new(
                mode.nominal_direction.x * scale.x,
                mode.nominal_direction.y * scale.y,
            );
            glassy = glassy + mode.stiffness();
        }
        self.max_stiffness = glassy.diagonal().larger() + glassy.xy.abs();

        // The columns of L.
        let first = self.list[0].direction;
        let second = self.list[1].direction;
        self.to_deflection = UpperTriangle {
            xx: 1.0 / first.x,
            xy: -first.y / (first.x * second.y),
            yy: 1.0 / second.y,
        };
        self.spring = Symmetric2::new(
            first.x * first.x,
            first.y * first.y + second.y * second.y,
            first.x * first.y,
        );
        self.damper = self.nominal_damper.scaled_along_axes(scale) * growth(time_shift);
    }

    /// [`Modes::step_stiffness`] for any `duration`, to a few per cent.
    pub fn approximate_step_stiffness(&self, duration: f64) -> Vec2 {
        self.list.iter().fold(Vec2::ZERO, |sum, mode| {
            let r = mode.rate * duration;
            let time = duration * (1.0 + 0.5 * r) / (1.0 + r * (1.0 + 0.5 * r));
            sum + mode.stiffness().diagonal() * time
        })
    }

    /// Sets only what a [knee](super::knee) needs for a substep of `duration` seconds.
    pub fn prepare_for_knee(&mut self, duration: f64) {
        self.duration = duration;
        self.step_stiffness = self.approximate_step_stiffness(duration);
    }

    /// Makes the coefficients hold for a substep of `duration` seconds under `exponential`.
    pub fn prepare(&mut self, duration: f64, exponential: &'static RationalExponential) {
        let duration = rounded(duration);
        if duration == self.duration && self.pole_pairs == exponential.poles.len() {
            return;
        }
        self.duration = duration;
        self.pole_pairs = exponential.poles.len();
        self.impedance = AtPolesMatrix::default();
        self.step_stiffness = Vec2::ZERO;
        self.viscosity = 0.0;
        for mode in &mut self.list {
            let stiffness = mode.stiffness();
            let r = mode.rate * duration;

            // φ(r) = (1 − exp(−r))/r, the mean of the decay over the substep.
            let mut phi = 0.0;
            for (index, pole) in exponential.poles.iter().enumerate() {
                let resolvent = (pole.frequency + r).inv();
                let response = pole.residue * resolvent;
                phi += (response / pole.frequency).re;
                for axis in Axis::BOTH {
                    mode.to_stress_transform[axis][index] =
                        constant(resolvent * mode.direction[axis]);
                    mode.from_rate_transform[axis][index] =
                        constant(-response.conj() * mode.direction[axis] * duration);
                }
                let own = Symmetric2::new(
                    resolvent * stiffness.xx,
                    resolvent * stiffness.yy,
                    resolvent * stiffness.xy,
                );
                self.impedance[index] = self.impedance[index] + own * duration;
            }

            // In this form the decay is exact for a spring, and keeps the digits of a slow mode.
            mode.decay = (1.0 - r * phi).into();
            self.step_stiffness = self.step_stiffness + stiffness.diagonal() * phi * duration;

            // A rational fit of r ∫ exp(−r s) (1 − 2 s) ds over (0, 1), and nothing where that is below 1e-4.
            let time = r * duration / (6.0 + r * (2.8 + r));
            mode.viscous_share = (mode.rate * time - 1e-4).max(0.0);
            if mode.viscous_share > 0.0 {
                self.viscosity += 0.5 * (stiffness.xx + stiffness.yy) * time;
            }
        }
    }
}
