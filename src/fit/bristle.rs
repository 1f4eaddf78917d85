//! The bristle of a spectrum, and the slip stiffness that it gives a patch.

use super::rounded;
use crate::error::Result;
use crate::model::prony::Spectrum;
use crate::{Branch, Contact, Inputs, Parameters, Rheology};

/// The steady slip stiffness along x and y at the nominal load, in N, and the area of the patch, in m².
pub(super) fn stiffness_and_area(p: &Parameters, speed: f64) -> Result<([f64; 2], f64)> {
    let (mut frictionless, mut inputs) = (*p, Inputs::default());
    frictionless.epsilon = 0.0;
    (
        inputs.rolling_speed,
        inputs.fz,
        inputs.slip_x,
        inputs.slip_y,
    ) = (speed, p.fz_nominal, 1e-14, 1e-14);
    let mut contact = Contact::new(&frictionless)?;
    let forces = contact.settle(&inputs)?;
    Ok((
        [forces.fx * 1e14, forces.fy * 1e14],
        contact.patch().iter().map(|cell| cell.area).sum(),
    ))
}

/// `base` with the spectra along x and y as its bristle, times `scale`.
pub(super) fn with_bristle(base: &Parameters, spectra: &[Spectrum], scale: f64) -> Parameters {
    let (mut p, count) = (
        *base,
        spectra
            .iter()
            .map(|spectrum| spectrum.branches.len())
            .max()
            .unwrap_or_default(),
    );
    let [x, y] = [&spectra[0], &spectra[spectra.len() - 1]]
        .map(|spectrum| spectrum.clone().spread_over(count));
    let parts = |spectrum: Spectrum| {
        std::iter::once((spectrum.relaxed, 0.0))
            .chain(spectrum.branches)
            .map(|(k, tau)| (rounded(k * scale, 7), rounded(tau, 7)))
    };
    p.rheology = Rheology::Maxwell;
    p.n = count;
    for (branch, (x, y)) in p.branches.iter_mut().zip(parts(x).zip(parts(y))) {
        *branch = Branch::isotropic(x.0, x.1);
        (branch.k_y, branch.tau_y) = y;
    }
    p
}
