//! The data sheets as JSON.

use super::{
    DataSheet, Figures, Response, RingMode, RingSheet, RollerFigures, RollerSheet, SheetOptions,
};

fn number(value: f64) -> String {
    if value.is_finite() {
        format!("{value:?}")
    } else {
        "null".into()
    }
}

fn list(items: impl IntoIterator<Item = String>, separator: &str) -> String {
    format!(
        "[{}]",
        items.into_iter().collect::<Vec<_>>().join(separator)
    )
}

fn numbers(values: &[f64]) -> String {
    list(values.iter().copied().map(number), ", ")
}

fn members(members: impl IntoIterator<Item = (&'static str, String)>, separator: &str) -> String {
    members
        .into_iter()
        .map(|(key, value)| format!("\"{key}\": {value}"))
        .collect::<Vec<_>>()
        .join(separator)
}

/// These fields of `figures`, each under its name.
macro_rules! fields {
    ($figures:ident: $($field:ident)+) => {
        [$((stringify!($field), number($figures.$field))),+].into_iter()
    };
}

fn figures(figures: &Figures) -> impl Iterator<Item = (&'static str, String)> {
    fields!(figures: load speed camber inflation_pressure slip_stiffness cornering_stiffness camber_stiffness trail
        peak_friction_x peak_friction_y locked_friction vertical_stiffness effective_radius rolling_resistance)
}

/// The `sheet` that was measured with these `options`, as a JSON object in SI units. It has that of a `roller` too, if there is one.
pub fn json(sheet: &DataSheet, options: &SheetOptions, roller: Option<&RollerSheet>) -> String {
    let objects = |all: &[Figures]| {
        list(
            all.iter()
                .map(|one| format!("\n    {{{}}}", members(figures(one), ", "))),
            ",",
        )
    };
    let response = |response: &Response| {
        let fields = [
            ("input", format!("\"{}\"", response.input)),
            ("output", format!("\"{}\"", response.output)),
            ("steady_gain", number(response.steady_gain)),
            ("frequency", numbers(&response.frequencies)),
            ("gain", numbers(&response.gains)),
            ("phase", numbers(&response.phases)),
        ];
        format!("\n    {{{}}}", members(fields, ", "))
    };
    let more = [
        ("relaxation_length_x", number(sheet.relaxation_length_x)),
        ("relaxation_length_y", number(sheet.relaxation_length_y)),
        ("parking_torque", number(sheet.parking_torque)),
        ("inertia", number(sheet.inertia)),
        (
            "largest_stable_step",
            number(sheet.largest_stable_step.unwrap_or(f64::NAN)),
        ),
        ("slip_ratio", number(options.slip_ratio)),
        ("slip_angle", number(options.slip_angle)),
        ("over_load", objects(&sheet.over_load)),
        ("over_speed", objects(&sheet.over_speed)),
        ("over_camber", objects(&sheet.over_camber)),
        ("over_pressure", objects(&sheet.over_pressure)),
        (
            "frequency_response",
            list(sheet.responses.iter().map(response), ","),
        ),
    ];
    format!(
        "{{\n  {}\n}}\n",
        members(
            figures(&sheet.nominal)
                .chain(more)
                .chain(sheet.ring.as_ref().map(|sheet| ("ring", of_ring(sheet))))
                .chain(roller.map(|sheet| ("roller", of_roller(sheet)))),
            ",\n  "
        )
    )
}

fn of_ring(sheet: &RingSheet) -> String {
    let mode = |mode: &RingMode| {
        let fields = [
            ("name", format!("\"{}\"", mode.name)),
            ("frequency", numbers(&mode.frequencies)),
            ("damping_ratio", numbers(&mode.damping_ratios)),
        ];
        format!("\n      {{{}}}", members(fields, ", "))
    };
    let more = [
        ("notice", format!("\"{}\"", sheet.notice)),
        (
            "largest_step_of_host_first",
            number(sheet.largest_step_of_host_first.unwrap_or(f64::NAN)),
        ),
        ("speed", numbers(&sheet.speeds)),
        ("free_modes", list(sheet.free_modes.iter().map(mode), ",")),
        (
            "loaded_modes",
            list(sheet.loaded_modes.iter().map(mode), ","),
        ),
    ];
    let all = fields!(sheet: mass inertia_polar inertia_diametral).chain(more);
    format!("{{\n    {}\n  }}", members(all, ",\n    "))
}

fn of_roller(sheet: &RollerSheet) -> String {
    let figures = |one: &RollerFigures| {
        fields!(one: load speed nip indentation mean_pressure peak_pressure creep_stiffness axial_stiffness peak_traction
            resistance torque power)
    };
    let objects = |all: &[RollerFigures]| {
        let object = |one| format!("\n      {{{}}}", members(figures(one), ", "));
        list(all.iter().map(object), ",")
    };
    let pairs = |points: &[(f64, f64)]| {
        let pair = |&(x, y): &(f64, f64)| list([number(x), number(y)], ", ");
        list(points.iter().map(pair), ", ")
    };
    let more = [
        ("nip_speed", sheet.nip_speed.map_or("null".into(), number)),
        ("traction", pairs(&sheet.nominal.traction)),
        ("pressure", pairs(&sheet.nominal.pressure)),
        ("over_load", objects(&sheet.over_load)),
        ("over_speed", objects(&sheet.over_speed)),
    ];
    let all = figures(&sheet.nominal).chain(more);
    format!("{{\n    {}\n  }}", members(all, ",\n    "))
}
