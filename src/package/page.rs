//! The documentation page inside an FMU.

use quick_xml::escape::escape;

use super::Content;
use crate::component::instance::Model;
use crate::files::setting::Setting;
use crate::{Role, Variable};

const STYLE: &str = "body{font-family:sans-serif;max-width:70em;margin:2em auto;padding:0 1em;line-height:1.4}\
    table{border-collapse:collapse}td,th{border-bottom:1px solid #ccc;padding:.2em .8em .2em 0;text-align:left}";

const CONTACT: &str = "<p>The contact frame has x along rolling, y to the left and z up (ISO 8855). Outputs act on the \
    tyre, and each takes the sign of its slip. From the slip ratio κ and the slip angle α, rolling forwards, \
    slip_x = κ/(1+κ) and slip_y = −tan α/(1+κ). At standstill and on a locked wheel, give the slip velocities.</p>";

const WHEEL: &str = "<p>Vectors are in the world frame. The axle points to the left of the vehicle on both sides. \
    Apply force and torque at the wheel centre.</p>";

const RING: &str = "The force includes the ring's weight, so set gravity_x, gravity_y and gravity_z as in your world. \
    With a ring, a host that couples with a step of delay needs steps far below 1 ms; frbd report finds the limit.";

const STEPPED: &str = "<p>A step holds its inputs, or follows their derivatives, and may have any length. Outputs \
    are those at its end and never depend directly on an input. Parameters are fixed when initialisation ends. \
    As Model Exchange (FMI 2.0 only), the FMU is a sampled block with a time event every sample_period. \
    It then takes parameters until the time first moves or the first event comes. \
    The default wheel is stable under explicit coupling at 1 ms.</p>";

const CONTINUOUS: &str = "<p>This FMU is for Model Exchange. It has continuous states, no events, and directional derivatives. \
    The equations are stiff, so choose an implicit solver. A state that you do not set starts as initial_state says. \
    A parameter that would add states or dependencies is refused; make the FMU anew for that.</p>";

const SOURCE: &str = "<p>This FMU holds C99 and no binary. Compile both .c files in its folder sources, with the FMI headers and libm. \
    The parameters are part of that code, and the road is the plane of the inputs. In co-simulation it steps with the polynomial solver, \
    and its outputs are those at the end of a step. In Model Exchange it has continuous states and no events; they are stiff, so choose an \
    implicit solver. The states and the dependencies in the model description are those of Model Exchange.</p>";

const CREDIT: &str = "<p>The model is from L. Romano, <i>Two-dimensional FrBD friction models for rolling contact: extension to linear \
    viscoelasticity</i>, Tribology International 220, 111953 (2026). The knee, the shaped pressure, the belt, the \
    load laws of stiffness, the terms for speed, camber, pressure and heat, sticking and low-speed damping are extensions by frbd.</p>";

pub(super) fn html(content: &Content) -> String {
    let (name, version, licence) = (
        content.model.identifier(),
        env!("CARGO_PKG_VERSION"),
        env!("CARGO_PKG_LICENSE"),
    );
    let frames = if content.model == Model::Contact {
        CONTACT
    } else {
        WHEEL
    };
    let form = if !content.sources.is_empty() {
        SOURCE
    } else if content.structure.is_some() {
        CONTINUOUS
    } else {
        STEPPED
    };
    let ring = (content.ring_notice.as_ref())
        .map(|notice| format!("<p><b>{notice}</b> {RING}</p>\n"))
        .unwrap_or_default();
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title>{name}</title><style>{STYLE}</style></head>\n\
         <body><h1>{name} {version}</h1>\n<p>{}. Licence: {licence}.</p>\n{ring}{frames}\n{form}\n{CREDIT}\n",
        content.summary()
    );
    for (role, is_tunable, heading) in [
        (Role::Input, false, "Inputs"),
        (Role::Output, false, "Outputs"),
        (
            Role::Input,
            true,
            "Tunable parameters, which may change while it runs",
        ),
        (Role::Parameter, false, "Parameters"),
    ] {
        let is_listed = |(variable, _): &&(&Variable, f64)| {
            (variable.role, variable.is_tunable()) == (role, is_tunable)
        };
        if !content.variables.iter().any(|entry| is_listed(&entry)) {
            continue;
        }
        page += &format!(
            "<h2>{heading}</h2>\n<table><tr><th>Name</th><th>Unit</th><th>Start</th><th>Meaning</th></tr>\n"
        );
        for &(variable, start) in content.variables.iter().filter(is_listed) {
            let cells = [
                variable.name,
                variable.unit,
                &Setting::new(variable, start).to_string(),
                variable.description,
            ]
            .map(|cell| escape(cell).into_owned());
            page += &format!("<tr><td>{}</td></tr>\n", cells.join("</td><td>"));
        }
        if let Some(start) = content.road_file().filter(|_| role == Role::Parameter) {
            page += &format!(
                "<tr><td>road_file</td><td></td><td>{start}</td><td>{}</td></tr>\n",
                super::ROAD_FILE_MEANING
            );
        }
        page += "</table>\n";
    }
    page + "</body></html>\n"
}
