//! The data sheet as text for people, and as JSON.

use frbd::report::{DataSheet, Figures, Response, SheetOptions};

use super::{CONDITIONS, MAIN_RESPONSES, QUANTITIES, Quantity};

/// The text shows every this many frequencies.
const FREQUENCY_STRIDE: usize = 8;

/// A number with four significant digits at most.
pub fn short(value: f64) -> String {
    let rounded: f64 = format!("{value:.3e}").parse().unwrap_or(value);
    if rounded != 0.0 && !(1e-3..1e7).contains(&rounded.abs()) {
        format!("{rounded:e}")
    } else {
        (rounded + 0.0).to_string()
    }
}

pub fn line(label: &str, values: impl IntoIterator<Item = f64>) -> String {
    let cells: String = values
        .into_iter()
        .map(|value| format!(" {:>9}", short(value)))
        .collect();
    format!("  {label:34}{cells}\n")
}

/// A line for the condition that is `varied`, and one for each quantity that is measured.
fn table(title: &str, columns: &[Figures], varied: &Quantity) -> String {
    if columns.is_empty() {
        return String::new();
    }
    let quantities = [varied].into_iter().chain(&QUANTITIES[CONDITIONS..]);
    let lines = quantities.map(|quantity| {
        line(
            &quantity.heading(),
            columns.iter().map(|figures| quantity.shown(figures)),
        )
    });
    format!("\n{title}\n{}", lines.collect::<String>())
}

pub fn plain(title: &str, sheet: &DataSheet, options: &SheetOptions) -> String {
    let mut text = format!("{title}\n");
    for quantity in &QUANTITIES[CONDITIONS..] {
        text += &line(&quantity.heading(), [quantity.shown(&sheet.nominal)]);
    }
    text += &line("relaxation length along x (m)", [sheet.relaxation_length_x]);
    text += &line("relaxation length along y (m)", [sheet.relaxation_length_y]);
    text += &line("parking torque (N·m)", [sheet.parking_torque]);
    text += "\nExplicit coupling to a quarter car\n";
    text += &line("inertia of the wheel (kg·m²)", [sheet.inertia]);
    text += &match sheet.largest_stable_step {
        Some(step) => line("largest stable step (ms)", [step * 1e3]),
        None => {
            "  no step is stable; give the carcass and the vertical spring more damping\n".into()
        }
    };
    let [load, speed, camber, pressure, ..] = &QUANTITIES;
    text += &table("Over load", &sheet.over_load, load);
    text += &table("Over speed", &sheet.over_speed, speed);
    text += &table(
        "Over camber, positive when leaning into the turn",
        &sheet.over_camber,
        camber,
    );
    text += &table("Over inflation pressure", &sheet.over_pressure, pressure);

    text += &format!(
        "\nFrequency response about a slip ratio of {} and a slip angle of {}°\n",
        short(options.slip_ratio),
        short(options.slip_angle.to_degrees())
    );
    let some = |values: &[f64]| {
        values
            .iter()
            .copied()
            .step_by(FREQUENCY_STRIDE)
            .collect::<Vec<_>>()
    };
    text += &line("frequency (Hz)", some(&sheet.responses[0].frequencies));
    for (input, output, unit) in MAIN_RESPONSES {
        for response in sheet
            .responses
            .iter()
            .filter(|response| (response.input, response.output) == (input, output))
        {
            text += &line(
                &format!("{output} per {input} ({unit})"),
                some(&response.gains),
            );
            text += &line(
                "  phase (deg)",
                some(&response.phases)
                    .into_iter()
                    .map(|phase| phase.to_degrees().round()),
            );
        }
    }
    text
}

pub fn number(value: f64) -> String {
    if value.is_finite() {
        format!("{value:?}")
    } else {
        "null".into()
    }
}

pub fn list(items: impl IntoIterator<Item = String>, separator: &str) -> String {
    format!(
        "[{}]",
        items.into_iter().collect::<Vec<_>>().join(separator)
    )
}

pub fn members(
    members: impl IntoIterator<Item = (&'static str, String)>,
    separator: &str,
) -> String {
    members
        .into_iter()
        .map(|(key, value)| format!("\"{key}\": {value}"))
        .collect::<Vec<_>>()
        .join(separator)
}

fn figures(figures: &Figures) -> impl Iterator<Item = (&'static str, String)> {
    QUANTITIES
        .iter()
        .map(|quantity| (quantity.key, number((quantity.value)(figures))))
}

pub fn json(sheet: &DataSheet, options: &SheetOptions, roller: Option<String>) -> String {
    let objects = |all: &[Figures]| {
        list(
            all.iter()
                .map(|one| format!("\n    {{{}}}", members(figures(one), ", "))),
            ",",
        )
    };
    let numbers = |values: &[f64]| list(values.iter().copied().map(number), ", ");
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
                .chain(roller.map(|sheet| ("roller", sheet))),
            ",\n  "
        )
    )
}
