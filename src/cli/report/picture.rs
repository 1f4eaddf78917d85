//! The data sheet as one picture.

use frbd::report::{DataSheet, Figures, Response, RingMode};

use super::text::short;
use super::{MAIN_RESPONSES, QUANTITIES, Quantity};
use crate::cli::plot::{Axis, Figure, Panel, Series};

/// The colour of a curve that is alone in its panel.
const SINGLE: usize = 6;
/// The names of the quantities that share a panel, with their labels and colours.
const STIFFNESSES: [(&str, &str, usize); 2] = [
    ("slip_stiffness", "slip (kN)", 0),
    ("cornering_stiffness", "cornering (kN/rad)", 1),
];
const FRICTIONS: [(&str, &str, usize); 3] = [
    ("peak_friction_x", "braking", 0),
    ("peak_friction_y", "cornering", 1),
    ("locked_friction", "locked", 2),
];

fn curves(columns: &[Figures], x: &Quantity, y: Axis, shown: &[(&str, &str, usize)]) -> Panel {
    let series = shown.iter().filter_map(|&(key, label, colour)| {
        let quantity = QUANTITIES.iter().find(|quantity| quantity.key == key)?;
        Some(Series::line(
            label,
            colour,
            columns
                .iter()
                .map(|figures| (x.shown(figures), quantity.shown(figures))),
        ))
    });
    Panel::curves(Axis::linear(x.heading()), y, series.collect())
}

/// The one quantity with this `key`, which its axis names.
fn curve(columns: &[Figures], x: &Quantity, key: &str, axis: fn(String) -> Axis) -> Panel {
    let y = QUANTITIES.iter().find(|quantity| quantity.key == key);
    let heading = y.map(Quantity::heading).unwrap_or_default();
    curves(columns, x, axis(heading), &[(key, "", SINGLE)])
}

/// The main responses over frequency. `value` gives a response at one of its frequencies.
fn responses(sheet: &DataSheet, y: &str, value: fn(&Response, usize) -> f64) -> Panel {
    let series = MAIN_RESPONSES
        .iter()
        .enumerate()
        .filter_map(|(index, &(input, output, _))| {
            let response = sheet
                .responses
                .iter()
                .find(|response| (response.input, response.output) == (input, output))?;
            let points = response
                .frequencies
                .iter()
                .enumerate()
                .map(|(at, &frequency)| (frequency, value(response, at)));
            Some(Series::line(format!("{output} per {input}"), index, points))
        });
    Panel::curves(
        Axis::logarithmic("frequency (Hz)"),
        Axis::linear(y),
        series.collect(),
    )
}

/// The frequencies of these `modes` over their `speeds`.
fn modes(speeds: &[f64], modes: &[RingMode], y: &str) -> Panel {
    let series = modes.iter().enumerate().map(|(colour, mode)| {
        let points = speeds.iter().copied().zip(mode.frequencies.iter().copied());
        Series::line(
            mode.name,
            colour,
            points.filter(|point| point.1.is_finite()),
        )
    });
    Panel::curves(
        Axis::linear("speed (m/s)"),
        Axis::with_zero(y),
        series.collect(),
    )
}

pub fn figure(title: &str, sheet: &DataSheet) -> Figure {
    let [load, speed, camber, pressure, ..] = &QUANTITIES;
    let gain = |response: &Response, at: usize| {
        response.gains[at]
            / response
                .gains
                .iter()
                .copied()
                .fold(f64::MIN_POSITIVE, f64::max)
    };
    let phase = |response: &Response, at: usize| {
        let start = (response.phases[0] / std::f64::consts::PI).round() * 180.0;
        response.phases[at].to_degrees() - start
    };
    let lags = format!(
        "relaxes over {} and {} m",
        short(sheet.relaxation_length_x),
        short(sheet.relaxation_length_y)
    );
    let step = sheet
        .largest_stable_step
        .map_or("no step is stable".into(), |step| {
            format!("stable up to {} ms", short(step * 1e3))
        });
    let stiffnesses = |columns, x| curves(columns, x, Axis::with_zero("stiffness"), &STIFFNESSES);
    let frictions = |columns, x| {
        curves(
            columns,
            x,
            Axis::linear("grip: force over load"),
            &FRICTIONS,
        )
    };
    let (loads, speeds, pressures) = (
        &sheet.over_load[..],
        &sheet.over_speed[..],
        &sheet.over_pressure[..],
    );
    let mut panels = vec![
        stiffnesses(loads, load),
        curve(loads, load, "trail", Axis::with_zero),
        curve(loads, load, "camber_stiffness", Axis::with_zero),
        curve(loads, load, "vertical_stiffness", Axis::with_zero),
        curve(loads, load, "effective_radius", Axis::linear),
        curve(speeds, speed, "rolling_resistance", Axis::with_zero),
        frictions(loads, load),
        frictions(speeds, speed),
        frictions(&sheet.over_camber, camber),
    ];
    if !pressures.is_empty() {
        panels.extend([
            frictions(pressures, pressure),
            stiffnesses(pressures, pressure),
            curve(pressures, pressure, "vertical_stiffness", Axis::with_zero),
        ]);
    }
    panels.extend([
        stiffnesses(speeds, speed),
        responses(sheet, "gain over its largest", gain),
        responses(sheet, "phase shift (deg)", phase),
    ]);
    if let Some(ring) = &sheet.ring {
        let (in_plane, sideways): (Vec<_>, Vec<_>) =
            (ring.loaded_modes.iter().cloned()).partition(|mode| !mode.name.ends_with("sideways"));
        panels.extend([
            modes(&ring.speeds, &ring.free_modes, "modes in the air (Hz)"),
            modes(&ring.speeds, &in_plane, "modes under the load (Hz)"),
            modes(&ring.speeds, &sideways, "modes under the load (Hz)"),
        ]);
    }
    Figure::new(
        format!(
            "{title}: {lags}, parks with {} N·m, {step}",
            short(sheet.parking_torque)
        ),
        3,
        panels,
    )
    .with_legend_in_each_panel()
}
