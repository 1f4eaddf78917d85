//! The data sheet of a roller as text, as JSON and as a picture.

use frbd::report::{RollerFigures, RollerSheet};

use super::text::{line, short};
use crate::cli::plot::{Axis, Figure, Panel, Series};

/// One of the [`RollerFigures`]: its heading for people, the size of their unit in SI, and its value.
type Row = (&'static str, f64, fn(&RollerFigures) -> f64);

const LOAD: Row = ("load (N)", 1.0, |f| f.load);
const SPEED: Row = ("speed (m/s)", 1.0, |f| f.speed);
const NIP: [Row; 4] = [
    ("nip (mm)", 1e-3, |f| f.nip),
    ("indentation (mm)", 1e-3, |f| f.indentation),
    ("mean pressure (MPa)", 1e6, |f| f.mean_pressure),
    ("peak pressure (MPa)", 1e6, |f| f.peak_pressure),
];
const ROLLING: [Row; 6] = [
    ("creep stiffness (kN)", 1e3, |f| f.creep_stiffness),
    ("axial stiffness (kN/rad)", 1e3, |f| f.axial_stiffness),
    ("peak traction (N)", 1.0, |f| f.peak_traction),
    ("rolling resistance", 1.0, |f| f.resistance),
    ("resisting torque (N·m)", 1.0, |f| f.torque),
    ("power lost (W)", 1.0, |f| f.power),
];

/// The text shows these steps of the traction curve, and every this many speeds.
const CREEP_STEPS: [usize; 8] = [2, 5, 10, 15, 20, 30, 40, 60];
const SPEED_STRIDE: usize = 3;
/// The curves of the picture are for these multiples of the load.
const DRAWN_LOADS: [f64; 3] = [0.5, 1.0, 2.0];

fn lines<'a>(rows: &[Row], columns: impl Iterator<Item = &'a RollerFigures> + Clone) -> String {
    let row =
        |&(heading, size, value): &Row| line(heading, columns.clone().map(|one| value(one) / size));
    rows.iter().map(row).collect()
}

pub fn plain(title: &str, sheet: &RollerSheet) -> String {
    let curve = &sheet.nominal.traction;
    let points = CREEP_STEPS.iter().filter_map(|&step| curve.get(step));
    let speeds = sheet.over_speed.iter().step_by(SPEED_STRIDE);
    let remark = |speed: f64| {
        format!(
            "The nip and its pressures are those at {} m/s. For another speed, fit the material with that --speed.\n",
            short(speed)
        )
    };
    [
        format!("{title}\n"),
        lines(&[&NIP[..], &ROLLING].concat(), [&sheet.nominal].into_iter()),
        sheet.nip_speed.map(remark).unwrap_or_default(),
        "\nTraction over creep\n".into(),
        line("creep (%)", points.clone().map(|point| 100.0 * point.0)),
        line("traction (N)", points.map(|point| point.1)),
        "\nOver load\n".into(),
        lines(
            &[&[LOAD][..], &NIP, &ROLLING].concat(),
            sheet.over_load.iter(),
        ),
        "\nOver speed\n".into(),
        lines(&[&[SPEED][..], &ROLLING].concat(), speeds),
    ]
    .concat()
}

pub fn figure(title: &str, sheet: &RollerSheet) -> Figure {
    let over = |all: &[RollerFigures], x: Axis, along: Row, (heading, size, value): Row| {
        let points = all.iter().map(|one| (along.2(one), value(one) / size));
        Panel::curves(
            x,
            Axis::with_zero(heading),
            vec![Series::line("", 1, points)],
        )
    };
    let over_load = |row| over(&sheet.over_load, Axis::linear(LOAD.0), LOAD, row);
    let over_speed = |row| over(&sheet.over_speed, Axis::logarithmic(SPEED.0), SPEED, row);
    let at_loads = |x: &str, y: &str, points: fn(&RollerFigures) -> Vec<(f64, f64)>| {
        let series = DRAWN_LOADS
            .iter()
            .enumerate()
            .filter_map(|(colour, multiple)| {
                let load = multiple * sheet.nominal.load;
                let one = sheet.over_load.iter().find(|one| one.load == load)?;
                Some(Series::line(
                    format!("{} N", short(load)),
                    colour,
                    points(one),
                ))
            });
        Panel::curves(Axis::linear(x), Axis::linear(y), series.collect())
    };
    let panels = vec![
        at_loads("place in the nip (mm)", "pressure (MPa)", |one| {
            one.pressure
                .iter()
                .map(|&(x, p)| (1e3 * x, p / 1e6))
                .collect()
        }),
        over_load(NIP[0]),
        over_load(NIP[3]),
        at_loads("creep (%)", "traction (N)", |one| {
            one.traction
                .iter()
                .map(|&(creep, f)| (100.0 * creep, f))
                .collect()
        }),
        over_speed(ROLLING[0]),
        over_speed(ROLLING[3]),
    ];
    let nip_speed = sheet
        .nip_speed
        .filter(|&speed| speed != sheet.nominal.speed);
    let remark = nip_speed.map(|speed| format!(", with the nip of {} m/s", short(speed)));
    Figure::new(format!("{title}{}", remark.unwrap_or_default()), 3, panels)
}
