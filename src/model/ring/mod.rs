//! The belt as a rigid ring on the springs of the sidewall, as in SWIFT (Zegelaar 1998, Maurice 2000).
//! `docs/ring.md` has the equations.
//!
//! This file has what follows from the parameters, and [`equations`] what follows from one instant.
//! [The steps](crate::solver::ring) and [the continuous states](crate::solver::nodes) both build on them.

pub(crate) mod bearing;
pub(crate) mod equations;
pub(crate) mod state;

use std::f64::consts::TAU;

use super::complex::Complex;
use super::hub::radial::{Lean, Stance};
use super::number::Number;
use super::wheel::WheelParameters;
use super::words::Shown;
use crate::error::{Error, Result};

/// The ring has four modes. A value of each is a complex number: x + iz, y, γ + iψ, and θ.
pub(crate) type Modal<N> = [Complex<N>; 4];
pub(crate) const RADIAL: usize = 0;
pub(crate) const LATERAL: usize = 1;
pub(crate) const TILT: usize = 2;
pub(crate) const WINDUP: usize = 3;
/// The ring's inertias among the parameters, and the damping ratios and the frequencies of its modes.
#[cfg(feature = "fit")]
pub(crate) const INERTIA_KEYS: [&str; 3] =
    ["ring_mass", "ring_inertia_diametral", "ring_inertia_polar"];
#[cfg(feature = "fit")]
pub(crate) const DAMPING_KEYS: [&str; 4] = [
    "ring_damping_radial",
    "ring_damping_lateral",
    "ring_damping_yaw",
    "ring_damping_windup",
];
pub(crate) const FREQUENCY_KEYS: [&str; 4] = [
    "ring_frequency_radial",
    "ring_frequency_lateral",
    "ring_frequency_yaw",
    "ring_frequency_windup",
];
/// Each stiffness of the whole tyre, and the modes that give way in series with the rest of it.
pub(crate) const SERIES: [(&str, &[usize]); 4] = [
    ("carcass_stiffness_x", &[RADIAL, WINDUP]),
    ("carcass_stiffness_y", &[LATERAL, TILT]),
    ("carcass_stiffness_yaw", &[TILT]),
    ("vertical_stiffness", &[RADIAL]),
];

/// At least this share of each compliance stays between ring and patch, whatever the pressure and the load.
const LEAST_SHARE: f64 = 0.01;

#[inline(always)]
pub(crate) fn each<T>(of_mode: impl Fn(usize) -> T) -> [T; 4] {
    [of_mode(0), of_mode(1), of_mode(2), of_mode(3)]
}

#[inline(always)]
pub(crate) fn dot<N: Number>(one: Modal<N>, other: Modal<N>) -> N {
    let [a, b, c, d] = each(|mode| one[mode].dot(other[mode]));
    a + b + c + d
}

/// One mode on a rim that is held and does not spin, in SI units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mode<N> {
    pub inertia: N,
    /// In rad/s.
    pub frequency: N,
    pub stiffness: N,
    pub compliance: N,
    pub damping: N,
}

impl<N: Number> Mode<N> {
    fn new(inertia: N, hertz: N, damping_ratio: N) -> Self {
        let frequency = hertz * TAU;
        let stiffness = inertia * frequency * frequency;
        Self {
            inertia,
            frequency,
            stiffness,
            compliance: stiffness.recip(),
            damping: inertia * frequency * damping_ratio * 2.0,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ring<N = f64> {
    pub modes: [Mode<N>; 4],
    /// The arms of Fx and of Fy, in m: the effective and the loaded radius under the nominal load.
    /// They are constant, so that the springs are, and no cycle of the load can gain energy.
    arms: [N; 2],
    /// What is left between ring and patch of the carcass's springs, along x, along y and in yaw.
    pub carcass: [N; 3],
}

impl<N: Number> Ring<N> {
    pub fn new(p: &WheelParameters<N>) -> Self {
        let upright = Lean::new(N::default(), N::from(1.0));
        let mut ring = Self {
            modes: [
                Mode::new(p.ring_mass, p.ring_frequency_radial, p.ring_damping_radial),
                Mode::new(
                    p.ring_mass,
                    p.ring_frequency_lateral,
                    p.ring_damping_lateral,
                ),
                Mode::new(
                    p.ring_inertia_diametral,
                    p.ring_frequency_yaw,
                    p.ring_damping_yaw,
                ),
                Mode::new(
                    p.ring_inertia_polar,
                    p.ring_frequency_windup,
                    p.ring_damping_windup,
                ),
            ],
            arms: Stance::under_load(p, p.contact.fz_nominal, upright)
                .map_or([p.radius; 2], |stance| {
                    [stance.effective_radius, stance.height]
                }),
            carcass: [
                p.carcass_stiffness_x,
                p.carcass_stiffness_y,
                p.carcass_stiffness_yaw,
            ],
        };
        let shares = ring.shares(p);
        ring.carcass =
            std::array::from_fn(|axis| ring.carcass[axis] / (-shares[axis] + 1.0).max(LEAST_SHARE));
        ring
    }

    /// The share that the sidewall takes of the compliance of each of [`SERIES`].
    pub fn shares(&self, p: &WheelParameters<N>) -> [N; 4] {
        let [x, y, yaw] = self.at_patch_per_force(each(|mode| self.modes[mode].compliance));
        [
            x * p.carcass_stiffness_x,
            y * p.carcass_stiffness_y,
            yaw * p.carcass_stiffness_yaw,
            self.modes[RADIAL].compliance * p.vertical_stiffness,
        ]
    }

    /// What Fx, Fy and Mz do to each mode.
    #[inline]
    pub fn pull(&self, [fx, fy, mz]: [N; 3]) -> Modal<N> {
        [
            Complex::real(fx),
            Complex::real(fy),
            Complex::new(fy * self.arms[1], mz),
            Complex::real(-fx * self.arms[0]),
        ]
    }

    /// How far a `motion` of the modes takes the patch along x, along y and in yaw. It is the transpose of [`Ring::pull`].
    #[inline]
    pub fn at_patch(&self, motion: Modal<N>) -> [N; 3] {
        [
            motion[RADIAL].re - motion[WINDUP].re * self.arms[0],
            motion[LATERAL].re + motion[TILT].re * self.arms[1],
            motion[TILT].im,
        ]
    }

    /// The same per unit of the force along each axis, if each mode moves by so much `per_force`.
    #[inline]
    pub fn at_patch_per_force(&self, per_force: [N; 4]) -> [N; 3] {
        let [x, y] = self.arms.map(|arm| arm * arm);
        [
            per_force[RADIAL] + per_force[WINDUP] * x,
            per_force[LATERAL] + per_force[TILT] * y,
            per_force[TILT],
        ]
    }

    /// The displacement under `forces` that last.
    #[inline]
    fn yielding(&self, forces: Modal<N>) -> Modal<N> {
        each(|mode| forces[mode].times(self.modes[mode].compliance))
    }
}

impl WheelParameters {
    pub(crate) fn has_ring(&self) -> bool {
        self.ring_mass > 0.0
    }

    /// Refuses a ring whose sidewall alone is softer than the whole tyre.
    pub(super) fn check_ring(&self) -> Result<()> {
        self.ring_conflict().map_or(Ok(()), |[cause, remedy]| {
            Err(Error::invalid(format!("{cause}; {remedy}")))
        })
    }

    /// Why it would refuse its ring, and what would help.
    pub(crate) fn ring_conflict(&self) -> Option<[String; 2]> {
        let shares = self.has_ring().then(|| Ring::new(self).shares(self))?;
        let ((key, modes), share) =
            (SERIES.into_iter().zip(shares)).find(|(_, share)| !(..1.0).contains(share))?;
        let whole = self.get(key).ok()?;
        let frequencies = Vec::from_iter(modes.iter().map(|&mode| FREQUENCY_KEYS[mode]));
        Some([
            format!(
                "the ring leaves a negative spring: {key} = {} is that of the whole tyre, and the sidewall alone has only {:.3e}",
                Shown(whole),
                whole / share
            ),
            format!(
                "lower it, or raise {}, or ring_mass and the ring's inertias",
                frequencies.join(" or ")
            ),
        ])
    }

    /// What the host must leave out of its wheel, as a sentence, if the tyre has a ring.
    #[cfg(any(feature = "fit", feature = "package"))]
    pub(crate) fn ring_notice(&self) -> Option<String> {
        self.has_ring().then(|| {
            format!(
                "The tyre carries its own ring. Take {} kg off your wheel, {} kg m² off its inertia about the axle, and {} kg m² off that about a diameter.",
                Shown(self.ring_mass),
                Shown(self.ring_inertia_polar),
                Shown(self.ring_inertia_diametral)
            )
        })
    }
}
