//! A start that suits a log, for a fit that is given none, and the list of what that assumes.

use super::report::Notes;
use super::survey::given;
use super::unknown::Unknown;
use crate::error::Result;
use crate::files::rig_log::{Log, Sample};
use crate::fit::assembly::{Assembly, CARCASS_KEYS};
use crate::fit::rounded;
use crate::model::algebra::Axis;
use crate::{Branch, Setup, WheelParameters};

/// From a robot's wheel to a truck's, the radius follows about this power of the load.
const RADIUS_EXPONENT: f64 = 0.25;
/// The half-length and the half-width of a usual patch, over the radius.
const HALF_LENGTH: f64 = 0.24;
const HALF_WIDTH: f64 = 0.22;

/// The median load as the nominal one, and a wheel of the usual size for that.
pub(super) fn size(log: &Log, p: &mut WheelParameters) {
    let load = rounded(
        log.quantile(0.5, |sample| Some(sample.load)).unwrap_or(1.0),
        3,
    );
    let scale = load / p.contact.fz_nominal;
    p.contact.fz_nominal = load;
    if log.setup == Setup::Rig {
        let growth = scale.powf(RADIUS_EXPONENT);
        p.radius = rounded(p.radius * growth, 2);
        p.vertical_stiffness = rounded(p.vertical_stiffness * scale / growth, 3);
    }
}

/// The median pressure and temperature as the nominal ones, unless the tyre has its own.
pub(super) fn conditions(log: &Log, p: &mut WheelParameters) {
    let pressure = log.quantile(0.5, |sample| given(sample.rig.inflation_pressure));
    if let Some(pressure) = pressure.filter(|_| p.inflation_nominal == 0.0) {
        p.inflation_nominal = rounded(pressure, 3);
    }
    let temperature = log.quantile(0.5, |sample| given(sample.rig.temperature));
    if let Some(temperature) = temperature.filter(|_| !p.feels_temperature() && !p.thermal) {
        p.temperature_nominal = rounded(temperature, 4);
    }
}

/// One spring with the stiffness and the grip that the log shows at a glance.
pub(super) fn tread(log: &Log, wheel: &mut WheelParameters) {
    let p = &mut wheel.contact;
    p.n = 0;
    if log.setup == Setup::Rig {
        (p.a, p.b) = (
            rounded(HALF_LENGTH * wheel.radius, 3),
            rounded(HALF_WIDTH * wheel.radius, 3),
        );
        (p.a_load_exponent, p.k_load_exponent_x, p.k_load_exponent_y) = (0.5, -0.65, -0.65);
        if let Some(speed) = log
            .quantile(0.5, |sample| Some(sample.speed))
            .filter(|&speed| speed > 1.0)
        {
            (p.speed_nominal, p.stribeck_speed_exponent) = (rounded(speed.min(1e3), 3), 0.5);
            p.v_stribeck = rounded(0.4 * p.speed_nominal, 3);
        }
    }
    let peak = log.grip(p.fz_nominal);
    (p.mu_s_x, p.mu_d_x) = (rounded(1.2 * peak, 3), rounded(0.85 * peak, 3));
    (p.mu_s_y, p.mu_d_y) = (p.mu_s_x, p.mu_d_x);

    // The secant stiffness of the rows that are well below the peak.
    let stiffness = |axis: Axis| {
        let secant = |sample: &Sample| {
            let force = sample.forces[axis as usize] / sample.load;
            (0.1..0.6)
                .contains(&(force.abs() / peak))
                .then(|| force * sample.speed / sample.slip_velocity[axis])
        };
        let secant = log
            .quantile(0.5, secant)
            .filter(|secant| (1.0..500.0).contains(secant) && log.shows(axis));
        secant.map(|secant| rounded(1.3 * secant / p.a, 3))
    };
    let (along, across) = (stiffness(Axis::X), stiffness(Axis::Y));
    let usual = p.branches[0].k_x;
    p.branches[0] = Branch {
        k_y: across.or(along).unwrap_or(usual),
        ..Branch::isotropic(along.or(across).unwrap_or(usual), 0.0)
    };
}

fn assembly(p: &WheelParameters) -> Assembly {
    let mut assembly = Assembly::around(&p.contact);
    assembly.wheel = WheelParameters {
        contact: assembly.wheel.contact,
        ..*p
    };
    assembly
}

/// A carcass in the default's proportion to the vertical spring, with stable dampers and round cams.
pub(super) fn wheel(p: &WheelParameters) -> Result<WheelParameters> {
    let (mut assembly, default) = (assembly(p), WheelParameters::default());
    for switch in ["enveloping", "round_cams", "overturning", "conserve_energy"] {
        assembly.set(switch, 1.0)?;
    }
    assembly.set("vertical_damping", assembly.least_vertical_damping())?;
    let scale = p.vertical_stiffness / default.vertical_stiffness;
    for (keys, arm) in CARCASS_KEYS
        .into_iter()
        .zip([1.0, 1.0, p.radius / default.radius])
    {
        assembly.set_carcass(keys, default.get(keys.0)? * scale * arm * arm)?;
    }
    Ok(assembly.wheel)
}

/// The fitted wheel, changed as far as it must be to stand and to roll calmly under explicit coupling.
pub(super) fn calmed(p: &WheelParameters, notes: &mut Notes) -> Result<WheelParameters> {
    let mut assembly = assembly(p);
    assembly.calm_standstill()?;
    assembly.calm_slow_rolling()?;
    assembly.doubts.iter().for_each(|doubt| notes.doubt(doubt));
    notes.assumptions.append(&mut assembly.remarks);
    Ok(assembly.wheel)
}

/// Lists what the tyre has from the guess, since it is not among the `unknowns`.
pub(super) fn state_assumptions(
    log: &Log,
    p: &WheelParameters,
    unknowns: &[Unknown],
    notes: &mut Notes,
) {
    let lacks = |stem: &str| {
        unknowns
            .iter()
            .all(|unknown| !unknown.name.starts_with(stem))
    };
    let contact = &p.contact;
    let assumptions = [
        (!log.shows(Axis::X), "No Fx is measured under slip, so the tread is the same along x as along y.".into()),
        (!log.shows(Axis::Y), "No Fy or Mz is measured under slip, so the tread is the same along y as along x.".into()),
        (!log.fits(2), format!("There is no Mz, so the patch has a usual half-length, {} m.", contact.a)),
        (!log.reaches_peak(), "The slips stay below the peak, so friction is an extrapolation.".into()),
        (lacks("mu_load_exponent"), "The patch, the stiffness and friction follow the load as those of a usual tyre do.".into()),
        (
            lacks("stribeck_speed_exponent"),
            format!("The data do not show the effect of speed. v_stribeck follows its power {}.", contact.stribeck_speed_exponent),
        ),
        (lacks("camber_reduction"), "There is no camber, so camber_reduction keeps its default.".into()),
        (lacks("inflation_"), "The data do not show the effect of pressure on the forces, so the tread has none.".into()),
        (lacks("grip_floor"), "The data do not show the effect of temperature on the forces, so the tread has none.".into()),
        (lacks("carcass_stiffness_x"), "carcass_stiffness_x, and so the lag of Fx, is in the usual proportion to the vertical spring.".into()),
        (lacks("carcass_stiffness_y"), "carcass_stiffness_y, and so the lag of Fy, is in the usual proportion to the vertical spring.".into()),
        (true, "The carcass has a usual stiffness in yaw, the dampers are set for explicit coupling at 1 ms, and there is no rim.".into()),
    ];
    notes.assumptions.extend(
        assumptions
            .into_iter()
            .filter_map(|(holds, what): (bool, String)| holds.then_some(what)),
    );
    let pressures = log.range(|sample| given(sample.rig.inflation_pressure));
    if let Some((low, high)) = pressures.filter(|_| !lacks("inflation_")) {
        notes.assume(format!(
            "The pressure is measured from {:.0} to {:.0} kPa. Beyond that its powers are an extrapolation.",
            1e-3 * low,
            1e-3 * high
        ));
    }
    if !lacks("camber_grip") {
        notes.assume(format!(
            "Camber is measured up to {:.1}°. Beyond {:.1}° it changes friction no further.",
            log.highest_camber().to_degrees(),
            p.camber_grip_limit.asin().to_degrees()
        ));
    }
    if let Some((low, high)) = log.temperatures().filter(|_| !lacks("grip_floor")) {
        notes.assume(format!(
            "Grip is measured from {:.0} to {:.0} °C. Beyond that it follows a usual curve.",
            low - 273.15,
            high - 273.15
        ));
    }
}
