//! The Modelica library: `library.mo`, with the equations of one tyre filled in.

mod model;

use crate::error::{Error, Result, ensure};
use crate::model::hub::radial::{Lean, Stance};
use crate::model::words::Shown;
use crate::solver::nodes::contact::check;
use crate::{ParameterFile, Setup};

const TEMPLATE: &str = include_str!("library.mo");

/// The text of a Modelica package with this `name`, for the file `NAME.mo`. It has the tyre of this `file` as plain
/// equations with continuous states, a model for MultiBody, and examples.
///
/// # Errors
/// The name is no Modelica identifier, the file names a road, or as [`Continuous::new`](crate::Continuous::new).
pub fn modelica_library(file: &ParameterFile, name: &str) -> Result<String> {
    let is_identifier = name.starts_with(|first: char| first.is_ascii_uppercase())
        && name
            .chars()
            .all(|letter| letter.is_ascii_alphanumeric() || letter == '_')
        && !matches!(name, "Modelica" | "Real" | "Integer" | "Boolean" | "String");
    ensure!(
        is_identifier,
        "'{name}' cannot name the package: it must start with a capital, have only letters, digits and _, and not be one of Modelica's own"
    );
    ensure!(
        file.road_file().is_none(),
        "road_file has no form in Modelica; leave it out and redeclare the Tyre's road, or take the FMU in dist/continuous"
    );
    let wheel = file.wheel()?;
    check(&wheel.contact)?;
    let load = wheel.contact.fz_nominal;
    let stance = Stance::under_load(&wheel, load, Lean::new(0.0, 1.0)).ok_or_else(|| {
        Error::invalid(format!(
            "Fz_nominal = {} N would press the wheel centre into the road",
            Shown(load)
        ))
    })?;
    let number = |value: f64| Shown(value).to_string();
    let of_ring = |value: f64| number(value * f64::from(wheel.has_ring()));
    let (mass, summary) = match wheel.ring_notice().map(|notice| notice.replace('²', "2")) {
        Some(notice) => (
            format!(
                "<b>{notice}</b> Its force includes the ring's weight, by <code>gravity_z</code>."
            ),
            format!(". {notice}"),
        ),
        None => (
            "The tyre has no mass: that belongs to your rim.".into(),
            String::new(),
        ),
    };
    let filled = [
        ("MASS", mass),
        ("NOTICE", summary),
        ("RING_MASS", of_ring(wheel.ring_mass)),
        ("RING_POLAR", of_ring(wheel.ring_inertia_polar)),
        ("RING_DIAMETRAL", of_ring(wheel.ring_inertia_diametral)),
        ("NAME", name.into()),
        ("VERSION", env!("CARGO_PKG_VERSION").into()),
        ("LOAD", number(load)),
        ("RADIUS", number(wheel.radius)),
        ("HEIGHT", number(stance.height)),
        ("ROLLING_RADIUS", number(stance.effective_radius)),
        (
            "CROWN",
            if wheel.crown_radius > 0.0 {
                "crown_radius"
            } else {
                "0"
            }
            .into(),
        ),
        (
            "CONTACT",
            model::body(Setup::Contact, &file.for_setup(Setup::Contact)?),
        ),
        ("RIG", model::body(Setup::Rig, &wheel)),
        ("WHEEL", model::body(Setup::Wheel, &wheel)),
    ];
    let fill = |text: String, (key, value): (&str, String)| {
        text.replace(&format!("@{key}@"), value.trim())
    };
    Ok(filled.into_iter().fold(TEMPLATE.into(), fill))
}
