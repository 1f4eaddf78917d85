//! The data sheet as text for people, and as JSON.

use frbd::report::{DataSheet, Figures, RingSheet, SheetOptions};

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
        .map(|value| {
            if value.is_nan() {
                "-".into()
            } else {
                short(value)
            }
        })
        .map(|cell| format!(" {cell:>9}"))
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

fn stable_step(label: &str, step: Option<f64>) -> String {
    match step {
        Some(step) => line(label, [step * 1e3]),
        None => {
            "  no step is stable; give the carcass and the vertical spring more damping\n".into()
        }
    }
}

fn modes(ring: &RingSheet) -> String {
    let mut text = String::new();
    for (title, modes) in [
        ("in the air, on a rim that keeps its spin", &ring.free_modes),
        (
            "under the load, on a fixed axle whose rim is free to spin",
            &ring.loaded_modes,
        ),
    ] {
        text += &format!("\nModes {title}\n");
        text += &line("speed (m/s)", ring.speeds.clone());
        let tenths = |value: f64| (10.0 * value).round() / 10.0;
        for mode in modes {
            text += &line(
                &format!("{} (Hz)", mode.name),
                mode.frequencies.iter().copied().map(tenths),
            );
            text += &line(
                "  damping (%)",
                mode.damping_ratios
                    .iter()
                    .map(|ratio| tenths(100.0 * ratio)),
            );
        }
    }
    text
}

pub fn plain(title: &str, sheet: &DataSheet, options: &SheetOptions) -> String {
    let mut text = format!("{title}\n");
    if let Some(ring) = &sheet.ring {
        text += &format!("{}\n\n", ring.notice);
    }
    for quantity in &QUANTITIES[CONDITIONS..] {
        text += &line(&quantity.heading(), [quantity.shown(&sheet.nominal)]);
    }
    text += &line("relaxation length along x (m)", [sheet.relaxation_length_x]);
    text += &line("relaxation length along y (m)", [sheet.relaxation_length_y]);
    text += &line("parking torque (N·m)", [sheet.parking_torque]);
    text += "\nExplicit coupling to a quarter car\n";
    text += &line("inertia of the wheel (kg·m²)", [sheet.inertia]);
    text += &stable_step("largest stable step (ms)", sheet.largest_stable_step);
    if let Some(ring) = &sheet.ring {
        text += &stable_step(
            "  if the host steps first (ms)",
            ring.largest_step_of_host_first,
        );
        text += &modes(ring);
    }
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
