//! A layer of rubber that is bonded to a rigid core, under a wave of traction that does not vary along the axle.

use std::f64::consts::TAU;

use nalgebra::Complex;

use crate::model::prony::Spectrum;

/// Of a traction, and of the displacement that goes with it.
#[derive(Clone, Copy, Debug)]
pub enum Direction {
    Normal,
    Rolling,
    Axial,
}

#[derive(Clone, Debug)]
pub struct Layer {
    /// In m.
    pub thickness: f64,
    pub poisson: f64,
    /// The shear modulus, in Pa.
    pub shear: Spectrum,
}

impl Layer {
    /// With Young's modulus `young`, in Pa.
    pub fn elastic(thickness: f64, young: f64, poisson: f64) -> Self {
        Self {
            thickness,
            poisson,
            shear: Spectrum {
                relaxed: young / (2.0 * (1.0 + poisson)),
                branches: Vec::new(),
            },
        }
    }

    /// The displacement of the surface per traction, in m/Pa, for a wave exp(i k x) of this `wavenumber` k (1/m),
    /// through which the rubber moves towards −x at this `speed` (m/s).
    pub fn compliance(&self, direction: Direction, wavenumber: f64, speed: f64) -> Complex<f64> {
        // Beyond this depth the core has no effect within rounding.
        let depth = (wavenumber * self.thickness).min(25.0);
        let in_plane = |sign: f64| {
            let (kolosov, x) = (3.0 - 4.0 * self.poisson, 2.0 * depth);
            (1.0 - self.poisson) * 2.0 * (kolosov * x.sinh() + sign * x)
                / (2.0 * kolosov * x.cosh() + 1.0 + kolosov * kolosov + x * x)
        };
        let shape = match direction {
            Direction::Normal => in_plane(-1.0),
            Direction::Rolling => in_plane(1.0),
            Direction::Axial => depth.tanh(),
        };
        shape / wavenumber / self.shear.modulus(wavenumber * speed / TAU).conj()
    }
}
