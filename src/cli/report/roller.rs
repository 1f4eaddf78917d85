//! The data sheet of a roller as text, as JSON and as a picture.

use frbd::report::{RollerFigures, RollerSheet};

use super::text::{line, list, members, number, short};
use crate::cli::plot::{Axis, Figure, Panel, Series};

/// One of the [`RollerFigures`]: its key in JSON, its heading for people, the size of their unit in SI, and its value.
type Row = (&'static str, &'static str, f64, fn(&RollerFigures) -> f64);

const LOAD: Row = ("load", "load (N)", 1.0, |f| f.load);
const SPEED: Row = ("speed", "speed (m/s)", 1.0, |f| f.speed);
const NIP: [Row; 4] = [
    ("nip", "nip (mm)", 1e-3, |f| f.nip),
    ("indentation", "indentation (mm)", 1e-3, |f| f.indentation),
    ("mean_pressure", "mean pressure (MPa)", 1e6, |f| {
        f.mean_pressure
    }),
    ("peak_pressure", "peak pressure (MPa)", 1e6, |f| {
        f.peak_pressure
    }),
];
const ROLLING: [Row; 6] = [
    ("creep_stiffness", "creep stiffness (kN)", 1e3, |f| {
        f.creep_stiffness
    }),
    ("axial_stiffness", "axial stiffness (kN/rad)", 1e3, |f| {
        f.axial_stiffness
    }),
    ("peak_traction", "peak traction (N)", 1.0, |f| {
        f.peak_traction
    }),
    ("resistance", "rolling resistance", 1.0, |f| f.resistance),
    ("torque", "resisting torque (N·m)", 1.0, |f| f.torque),
    ("power", "power lost (W)", 1.0, |f| f.power),
];

/// The text shows these steps of the traction curve, and every this many speeds.
const CREEP_STEPS: [usize; 8] = [2, 5, 10, 15, 20, 30, 40, 60];
const SPEED_STRIDE: usize = 3;
/// The curves of the picture are for these multiples of the load.
const DRAWN_LOADS: [f64; 3] = [0.5, 1.0, 2.0];

fn lines<'a>(rows: &[Row], columns: impl Iterator<Item = &'a RollerFigures> + Clone) -> String {
    let row = |&(_, heading, size, value): &Row| {
        line(heading, columns.clone().map(|one| value(one) / size))
    };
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

/// The value of the key `roller`.
pub fn json(sheet: &RollerSheet) -> String {
    let rows = [&[LOAD, SPEED][..], &NIP, &ROLLING].concat();
    let figures = |one: &RollerFigures| {
        let member = |&(key, _, _, value): &Row| (key, number(value(one)));
        rows.iter().map(member).collect::<Vec<_>>()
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
    let all = figures(&sheet.nominal).into_iter().chain(more);
    format!("{{\n    {}\n  }}", members(all, ",\n    "))
}

pub fn figure(title: &str, sheet: &RollerSheet) -> Figure {
    let over = |all: &[RollerFigures], x: Axis, along: Row, (_, heading, size, value): Row| {
        let points = all.iter().map(|one| (along.3(one), value(one) / size));
        Panel::curves(
            x,
            Axis::with_zero(heading),
            vec![Series::line("", 1, points)],
        )
    };
    let over_load = |row| over(&sheet.over_load, Axis::linear(LOAD.1), LOAD, row);
    let over_speed = |row| over(&sheet.over_speed, Axis::logarithmic(SPEED.1), SPEED, row);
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
