//! An evaluator of Magic Formula 6.1 files that shares nothing with the library. The equations are 4.E1 to 4.E78 of
//! Pacejka's *Tire and Vehicle Dynamics*, for forward rolling without turn slip, in SI units and with scale factors of 1.

use std::collections::HashMap;
use std::f64::consts::FRAC_2_PI;

use frbd::{Rig, RigInputs};

pub struct Tir(HashMap<String, f64>);

/// The argument of the formula's sine or cosine. Its curvature is not limited to 1, as it is in some tools.
fn angle(b: f64, c: f64, e: f64, x: f64) -> f64 {
    c * (b * x - e * (b * x - (b * x).atan())).atan()
}

/// What [`Tir::forces`] gives, of the tyre on this `rig`. The formula takes Mx where the wheel plane meets the road,
/// and a crown touches the road beside that.
pub fn forces_on(rig: &mut Rig, at: &RigInputs) -> [f64; 4] {
    let beside = rig.wheel().parameters().crown_radius * at.camber.tan();
    let tyre = rig.settle(at).unwrap();
    [tyre.fx, tyre.fy, tyre.mz, tyre.mx - tyre.fz * beside]
}

impl Tir {
    pub fn parse(text: &str) -> Self {
        let entry = |line: &str| {
            let (key, value) = line.split(['!', '$']).next()?.split_once('=')?;
            Some((key.trim().into(), value.trim().parse().ok()?))
        };
        let tir = Self(text.lines().filter_map(entry).collect());
        assert_eq!(tir.get("FITTYP"), 61.0);
        tir
    }

    /// A value, which is zero where it is missing.
    pub fn get(&self, key: &str) -> f64 {
        self.0.get(key).copied().unwrap_or_default()
    }

    /// The relative change of the pressure.
    fn dp(&self, at: &RigInputs) -> f64 {
        if at.inflation_pressure > 0.0 {
            at.inflation_pressure / self.get("NOMPRES") - 1.0
        } else {
            0.0
        }
    }

    /// Fx, Fy, Mz and Mx.
    pub fn forces(&self, at: &RigInputs) -> [f64; 4] {
        let c = |key: &str| self.get(key);
        let (fz, fz0, r0, dp) = (at.fz, c("FNOMIN"), c("UNLOADED_RADIUS"), self.dp(at));
        let (kappa, alpha, gamma) = (at.slip_ratio, at.slip_angle.tan(), at.camber.sin());
        let df = fz / fz0 - 1.0;
        let linear = |one: &str, other: &str| c(one) + c(other) * df;
        let inflated = |one: &str, other: &str| 1.0 + c(one) * dp + c(other) * dp * dp;
        let lambda = 1.0 / (1.0 + c("LMUV") * at.speed * kappa.hypot(alpha) / c("LONGVL"));

        let kx = fz * linear("PKX1", "PKX2") * (c("PKX3") * df).exp() * inflated("PPX1", "PPX2");
        let mu_x = linear("PDX1", "PDX2") * inflated("PPX3", "PPX4");
        let dx = fz * lambda * mu_x * (1.0 - c("PDX3") * gamma * gamma);
        let kappa_x = kappa + linear("PHX1", "PHX2");
        let ex =
            (linear("PEX1", "PEX2") + c("PEX3") * df * df) * (1.0 - c("PEX4") * kappa_x.signum());
        let fx0 = dx * angle(kx / (c("PCX1") * dx), c("PCX1"), ex, kappa_x).sin()
            + fz * lambda * linear("PVX1", "PVX2");

        // Fy0, its slope, its peak and SHf.
        let pure_y = |gamma: f64| {
            let at_peak = (c("PKY2") + c("PKY5") * gamma * gamma) * (1.0 + c("PPY2") * dp);
            let ky = c("PKY1")
                * fz0
                * (1.0 + c("PPY1") * dp)
                * (1.0 - c("PKY3") * gamma.abs())
                * (c("PKY4") * (fz / fz0 / at_peak).atan()).sin();
            let mu_y = linear("PDY1", "PDY2") * inflated("PPY3", "PPY4");
            let dy = fz * lambda * mu_y * (1.0 - c("PDY3") * gamma * gamma);
            let sv_gamma = fz * lambda * linear("PVY3", "PVY4") * gamma;
            let sv = fz * lambda * linear("PVY1", "PVY2") + sv_gamma;
            let k_gamma = fz * linear("PKY6", "PKY7") * (1.0 + c("PPY5") * dp);
            let sh = linear("PHY1", "PHY2") + (k_gamma * gamma - sv_gamma) / ky;
            let uneven = (c("PEY3") + c("PEY4") * gamma) * (alpha + sh).signum();
            let ey = linear("PEY1", "PEY2") * (1.0 + c("PEY5") * gamma * gamma - uneven);
            let fy0 = dy * angle(ky / (c("PCY1") * dy), c("PCY1"), ey, alpha + sh).sin() + sv;
            (fy0, ky, dy, sh + sv / ky)
        };
        let (fy0, ky, dy, sh_f) = pure_y(gamma);

        let weight = |b: f64, c: f64, e: f64, slip: f64, shift: f64| {
            angle(b, c, e, slip + shift).cos() / angle(b, c, e, shift).cos()
        };
        let b_x = (c("RBX1") + c("RBX3") * gamma * gamma) * (c("RBX2") * kappa).atan().cos();
        let fx = fx0 * weight(b_x, c("RCX1"), linear("REX1", "REX2"), alpha, c("RHX1"));
        let g_y = |gamma: f64| {
            let b = (c("RBY1") + c("RBY4") * gamma * gamma)
                * (c("RBY2") * (alpha - c("RBY3"))).atan().cos();
            weight(
                b,
                c("RCY1"),
                linear("REY1", "REY2"),
                kappa,
                linear("RHY1", "RHY2"),
            )
        };
        let induced = dy
            * (linear("RVY1", "RVY2") + c("RVY3") * gamma)
            * (c("RVY4") * alpha).atan().cos()
            * (c("RVY5") * (c("RVY6") * kappa).atan()).sin();
        let fy = g_y(gamma) * fy0 + induced;

        let (cos, equivalent) = (at.slip_angle.cos(), |slip: f64| slip.hypot(kx / ky * kappa));
        let alpha_t = alpha + linear("QHZ1", "QHZ2") + linear("QHZ3", "QHZ4") * gamma;
        let bt = (linear("QBZ1", "QBZ2") + c("QBZ3") * df * df) * (1.0 + c("QBZ5") * gamma.abs())
            / lambda;
        let dt = fz * r0 / fz0
            * linear("QDZ1", "QDZ2")
            * (1.0 - c("PPZ1") * dp)
            * (1.0 + c("QDZ3") * gamma.abs() + c("QDZ4") * gamma * gamma);
        let uneven =
            (c("QEZ4") + c("QEZ5") * gamma) * FRAC_2_PI * (bt * c("QCZ1") * alpha_t).atan();
        let et = (linear("QEZ1", "QEZ2") + c("QEZ3") * df * df) * (1.0 + uneven);
        let trail = dt * angle(bt, c("QCZ1"), et, equivalent(alpha_t)).cos() * cos;
        let per_camber = linear("QDZ8", "QDZ9") * (1.0 + c("PPZ2") * dp)
            + linear("QDZ10", "QDZ11") * gamma.abs();
        let dr = fz * r0 * lambda * cos * (linear("QDZ6", "QDZ7") + per_camber * gamma);
        let br = c("QBZ9") / lambda + c("QBZ10") * ky / dy;
        let residual = dr * (br * equivalent(alpha + sh_f)).atan().cos() * cos;
        let arm = r0 * (c("SSZ1") + c("SSZ2") * fy / fz0 + linear("SSZ3", "SSZ4") * gamma);
        let mz = -trail * g_y(0.0) * pure_y(0.0).0 + residual + arm * fx;

        let of_camber = (c("QSX2") + c("QSX12") * at.camber.abs()) * at.camber;
        let mx = r0 * fz * (c("QSX1") - of_camber + c("QSX3") * fy / fz0);
        [fx, fy, mz, mx]
    }

    /// The load at this `deflection`, and the effective radius there, at the nominal pressure.
    pub fn vertical(&self, deflection: f64) -> (f64, f64) {
        let c = |key: &str| self.get(key);
        let (fz0, r0, cz) = (c("FNOMIN"), c("UNLOADED_RADIUS"), c("VERTICAL_STIFFNESS"));
        let q_fz1 = ((cz * r0 / fz0).powi(2) - 4.0 * c("Q_FZ2")).sqrt();
        let share = q_fz1 * deflection / r0 + c("Q_FZ2") * (deflection / r0).powi(2);
        let drop = c("DREFF") * (c("BREFF") * share).atan() + c("FREFF") * share;
        (share * fz0, r0 * c("Q_RE0") - fz0 / cz * drop)
    }
}
