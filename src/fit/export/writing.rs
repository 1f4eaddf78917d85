//! The text of a tyre property file of version 6.1.

use super::samples::{LOAD_RANGE, PRESSURES, Survey, rolling};
use crate::error::Result;
use crate::files::tir::belt;
use crate::fit::rounded;
use crate::model::algebra::Axis;
use crate::model::magic_formula::Key::{LGAX, LGAY, LGAZ, PHY3};
use crate::model::magic_formula::{Formula, SECTIONS};
use crate::model::ring;
use crate::{Rig, WheelParameters};

/// The pressure that is written for a tyre that has none, in Pa. It changes no force.
const USUAL_PRESSURE: f64 = 2e5;
/// The width of a usual tyre over that of its patch.
const WIDTH_PER_PATCH: f64 = 1.4;

const HEAD: &str = "[UNITS]\nLENGTH = 'meter'\nFORCE = 'newton'\nANGLE = 'radians'\nMASS = 'kg'\nTIME = 'second'\n";

fn entries(values: &[(&str, f64)], zeros: &str) -> String {
    let all = values
        .iter()
        .copied()
        .chain(zeros.split_whitespace().map(|key| (key, 0.0)));
    all.map(|(key, value)| format!("{key:<24} = {}\n", rounded(value, 6) + 0.0))
        .collect()
}

/// The file of a tyre with the parameters `p`, with this `report` at its head. Strict readers want every key, so
/// those that the tyre has nothing for are there as zeros.
pub(super) fn text(
    p: &WheelParameters,
    survey: &Survey,
    formula: &Formula,
    report: &[String],
) -> Result<String> {
    let (load, radius, [ratio, side, camber]) = (p.contact.fz_nominal, p.radius, survey.widest);
    let pressure = if p.inflation_nominal > 0.0 {
        p.inflation_nominal
    } else {
        USUAL_PRESSURE
    };
    let exponent = |exponent: f64| if p.feels_pressure() { exponent } else { 0.0 };
    let slope = (p.vertical_stiffness.powi(2) + 4.0 * p.vertical_progression * load).sqrt();
    let (deflection, width) = (load / slope, 2.0 * WIDTH_PER_PATCH * p.contact.b);

    // The formula's lag is its slip stiffness over that of its carcass, with nothing from the tread.
    let (mut rig, free) = (Rig::new(p)?, rolling(p, survey.speed, load, 1.0));
    let resistance = -rig.settle(&free)?.torque[1] / (load * radius);
    let mut centred = *p;
    (centred.ply_steer, centred.conicity, centred.thermal) = (0.0, 0.0, false);
    let mut rig = Rig::new(&centred)?;
    let along = formula.slip_stiffness(load) / rig.relaxation_length(free, Axis::X)?;
    let across = formula.cornering_stiffness(load) / rig.relaxation_length(free, Axis::Y)?;

    let mut text = String::from(
        "[MDI_HEADER]\nFILE_TYPE = 'tir'\nFILE_VERSION = 3.0\nFILE_FORMAT = 'ASCII'\n",
    );
    text.extend(report.iter().map(|line| format!("! {line}\n")));
    text += HEAD;
    text += &format!(
        "[MODEL]\nFITTYP = 61\nTYRESIDE = '{}'\n",
        if p.mirrored { "RIGHT" } else { "LEFT" }
    );
    text += &entries(
        &[("USE_MODE", 14.0), ("LONGVL", survey.speed), ("VXLOW", 1.0)],
        "",
    );
    let mut section = |name: &str, values: &[(&str, f64)], zeros: &str| {
        text += &format!("[{name}]\n{}", entries(values, zeros))
    };
    section(
        "DIMENSION",
        &[
            ("UNLOADED_RADIUS", radius),
            ("WIDTH", width),
            ("RIM_RADIUS", p.rim_radius),
        ],
        "RIM_WIDTH ASPECT_RATIO",
    );
    section(
        "OPERATING_CONDITIONS",
        &[("INFLPRES", pressure), ("NOMPRES", pressure)],
        "",
    );
    let of_ring = |keys: &[&'static str], own: &[&str]| {
        let value = |own: &&str| p.get(own).ok().filter(|_| p.has_ring()).unwrap_or_default();
        Vec::from_iter(keys.iter().copied().zip(own.iter().map(value)))
    };
    let mut inertias = of_ring(&belt::INERTIA_KEYS, &ring::INERTIA_KEYS);
    inertias.push(("GRAVITY", -9.81));
    section("INERTIA", &inertias, "MASS IXX IYY");
    let vertical = [
        ("FNOMIN", load),
        ("VERTICAL_STIFFNESS", slope),
        ("VERTICAL_DAMPING", p.vertical_damping),
        ("Q_FZ2", p.vertical_progression * radius * radius / load),
        ("PFZ1", exponent(p.inflation_vertical)),
        ("MC_CONTOUR_A", p.crown_radius / width),
        ("MC_CONTOUR_B", p.crown_radius / width),
        ("Q_RE0", p.rolling_radius_scale),
        ("BREFF", deflection / p.rolling_radius_deflection),
        ("DREFF", p.rolling_radius_drop / deflection),
        ("FREFF", p.rolling_radius_slope),
        ("BOTTOM_STIFF", p.rim_stiffness),
    ];
    section(
        "VERTICAL",
        &vertical,
        "BOTTOM_OFFST Q_V1 Q_V2 Q_FCX Q_FCY Q_CAM",
    );
    let mut structural = vec![
        ("LONGITUDINAL_STIFFNESS", along),
        ("LATERAL_STIFFNESS", across),
        ("YAW_STIFFNESS", p.carcass_stiffness_yaw),
        ("PCFX3", exponent(p.inflation_carcass_x)),
        ("PCFY3", exponent(p.inflation_carcass_y)),
        ("PCMZ1", exponent(p.inflation_carcass_yaw)),
    ];
    if p.has_ring() {
        structural.extend(of_ring(&belt::FREQUENCY_KEYS, &ring::FREQUENCY_KEYS));
        structural.extend(of_ring(&belt::DAMPING_KEYS, &ring::DAMPING_KEYS));
    }
    section("STRUCTURAL", &structural, "PCFX1 PCFX2 PCFY1 PCFY2");
    section(
        "INFLATION_PRESSURE_RANGE",
        &[
            ("PRESMIN", PRESSURES[1] * pressure),
            ("PRESMAX", PRESSURES[2] * pressure),
        ],
        "",
    );
    section(
        "VERTICAL_FORCE_RANGE",
        &[
            ("FZMIN", LOAD_RANGE[0] * load),
            ("FZMAX", LOAD_RANGE[1] * load),
        ],
        "",
    );
    section(
        "LONG_SLIP_RANGE",
        &[("KPUMIN", -1.0), ("KPUMAX", ratio)],
        "",
    );
    section(
        "SLIP_ANGLE_RANGE",
        &[("ALPMIN", -side.atan()), ("ALPMAX", side.atan())],
        "",
    );
    section(
        "INCLINATION_ANGLE_RANGE",
        &[("CAMMIN", -camber), ("CAMMAX", camber)],
        "",
    );
    for (name, keys) in SECTIONS {
        let keys = keys
            .iter()
            .filter(|key| ![LGAX, LGAY, LGAZ, PHY3].contains(key));
        let named = Vec::from_iter(keys.map(|&key| (format!("{key:?}"), formula[key])));
        let mut values = Vec::from_iter(named.iter().map(|(key, value)| (key.as_str(), *value)));
        if name.starts_with("SCALING") {
            values.extend([("LMY", 1.0), ("LMP", 1.0)]);
        }
        section(name, &values, "");
    }
    let rolling = [
        ("QSY1", resistance),
        ("QSY7", 1.0),
        ("QSY8", exponent(p.inflation_resistance)),
    ];
    section("ROLLING_COEFFICIENTS", &rolling, "QSY2 QSY3 QSY4 QSY5 QSY6");
    let turning = "PDXP1 PDXP2 PDXP3 PKYP1 PDYP1 PDYP2 PDYP3 PDYP4 PHYP1 PHYP2 PHYP3 PHYP4 PECP1 PECP2 QDTP1 QCRP1 QCRP2 QBRP1 QDRP1";
    section("TURNSLIP_COEFFICIENTS", &[], turning);
    Ok(text)
}
