//! A Magic Formula file from a tyre.

mod coefficients;
mod samples;
mod writing;

use self::samples::{Kind, LOADS, PRESSURES, Sample, Survey};
use super::{Chart, Curve, FORCE_LABELS};
use crate::error::{Result, ensure};
use crate::model::algebra::rms;
use crate::model::magic_formula::Formula;
use crate::{Observer, Shape, WheelParameters};

/// Each measure: its name, the samples and the force that it is taken of, and the share beyond which it is poor.
const MEASURES: [(&str, Kind, usize, f64); 7] = [
    ("Fx", Kind::Longitudinal, 0, 0.04),
    ("Fx in skidding", Kind::Skidding, 0, 0.08),
    ("Fy", Kind::Lateral, 1, 0.04),
    ("Mz", Kind::Lateral, 2, 0.12),
    ("Fx in combined slip", Kind::Combined, 0, 0.08),
    ("Fy in combined slip", Kind::Combined, 1, 0.08),
    ("Mz in combined slip", Kind::Combined, 2, 0.3),
];

/// The options of [`export_tir`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExportOptions {
    /// The speed at which the file has the tyre's curves, in m/s. Without one it is `speed_nominal`.
    pub speed: Option<f64>,
}

/// A tyre in the format of another model.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export {
    /// The file, with the report at its head.
    pub text: String,
    /// How far it is from the tyre and what it leaves out, in sentences. The first says what it is.
    pub report: Vec<String>,
    /// The tyre as the data, against the file as the model.
    pub charts: Vec<Chart>,
}

/// Fits the Magic Formula 6.1 to the steady states of a wheel, and gives its tyre property file.
///
/// # Errors
/// The parameters are not valid or not those of a patch that rolls, or the speed is out of range.
pub fn export_tir(
    p: &WheelParameters,
    options: &ExportOptions,
    observer: &dyn Observer,
) -> Result<Export> {
    let speed = options.speed.unwrap_or(p.contact.speed_nominal);
    ensure!(
        (0.1..=200.0).contains(&speed),
        "the speed must be from 0.1 to 200 m/s"
    );
    ensure!(
        p.contact.shape != Shape::Point,
        "shape = point has no cornering stiffness, so there is no Magic Formula for it"
    );
    let survey = Survey::new(p, speed)?;
    observer.progress(0.3);
    let formula = coefficients::formula(p, &survey, &|share| observer.progress(0.3 + 0.7 * share));

    let load = p.contact.fz_nominal;
    let mut report = vec![
        format!(
            "Magic Formula 6.1, fitted by frbd {} to a tyre at {speed} m/s.",
            env!("CARGO_PKG_VERSION")
        ),
        format!(
            "Compared from {:.0} to {:.0} N, up to a slip ratio of {:.2}, a slip angle of {:.1} deg and a camber of {:.0} deg.",
            LOADS[1] * load,
            LOADS[4] * load,
            survey.widest[0],
            survey.widest[1].atan().to_degrees(),
            survey.widest[2].to_degrees()
        ),
    ];
    report.push(if p.feels_pressure() {
        let [_, low, high] = PRESSURES.map(|share| share * p.inflation_nominal / 1e5);
        format!("The pressure goes from {low:.2} to {high:.2} bar.")
    } else {
        "The tyre has no terms for its pressure, so NOMPRES changes nothing.".into()
    });
    report.extend(MEASURES.map(|measure| judge(&survey, formula, measure, observer)));
    report.push(judge_slopes(&survey, formula));
    if p.thermal || p.feels_temperature() {
        let temperature = if p.thermal && p.initial_temperature > 0.0 {
            p.initial_temperature
        } else {
            p.temperature_nominal
        };
        report.push(format!(
            "The formula has no temperature. It is that of the tyre at {:.0} degC.",
            temperature - 273.15
        ));
    }
    report.push("Left out: other speeds, standstill and turn slip. WIDTH is estimated, and the masses are zero.".into());
    Ok(Export {
        text: writing::text(p, &survey, &formula, &report)?,
        charts: charts(&survey, formula),
        report,
    })
}

fn judge(
    survey: &Survey,
    mut formula: Formula,
    (what, kind, channel, poor): (&str, Kind, usize, f64),
    observer: &dyn Observer,
) -> String {
    let peak = survey
        .with(Kind::Lateral)
        .fold(1e-30, |peak, sample| sample.forces[2].abs().max(peak));
    let error = |sample: &Sample| {
        (sample.of(&mut formula)[channel] - sample.forces[channel])
            / if channel == 2 { peak } else { sample.load }
    };
    let errors = Vec::from_iter(survey.with(kind).map(error));
    let (typical, worst) = (
        rms(errors.iter().copied()),
        errors
            .iter()
            .fold(0.0, |worst, error| error.abs().max(worst)),
    );
    if typical > poor {
        observer.warn(&format!(
            "the error of {what} is {:.1} %; see with --plot whether the file serves you",
            100.0 * typical
        ));
    }
    let over = if channel == 2 { "the peak of Mz" } else { "Fz" };
    format!(
        "Error of {what}: {:.1} % of {over}, rms, and {:.1} % at worst.",
        100.0 * typical,
        100.0 * worst
    )
}

/// The sentence on the slopes of the upright curves at small slip.
fn judge_slopes(survey: &Survey, mut formula: Formula) -> String {
    let slopes = [
        (Kind::Longitudinal, 0),
        (Kind::Lateral, 1),
        (Kind::Lateral, 2),
    ];
    let [along, across, aligning] = slopes.map(|(kind, channel)| {
        let (mut worst, mut largest) = (0f64, 1e-30f64);
        for [one, other] in survey.slightest(kind) {
            let tyre = one.forces[channel] - other.forces[channel];
            let file = one.of(&mut formula)[channel] - other.of(&mut formula)[channel];
            (worst, largest) = (worst.max((file - tyre).abs()), largest.max(tyre.abs()));
        }
        100.0 * worst / largest
    });
    format!(
        "Error of the slopes at small slip, at worst and over their largest: {along:.1} % for Fx, {across:.1} % for Fy and {aligning:.1} % for Mz."
    )
}

/// At three loads and the nominal pressure.
fn charts(survey: &Survey, formula: Formula) -> Vec<Chart> {
    let chart = |title: &str, is_shown: &dyn Fn(&Sample) -> bool, axis: usize, channel: usize| {
        let place = |sample: &Sample| [sample.ratio, sample.side.atan().to_degrees()][axis];
        let curve = |share: f64| {
            let load = share * formula.nominal_load;
            let mut shown = Vec::from_iter(survey.samples.iter().filter(|sample| {
                sample.load == load && sample.pressure == 1.0 && is_shown(sample)
            }));
            shown.sort_by(|one, other| place(one).total_cmp(&place(other)));
            let between = |pair: &[&Sample]| {
                let (from, to) = (*pair[0], *pair[1]);
                (0..=6).map(move |step| {
                    let mix = |from: f64, to: f64| from + (to - from) * f64::from(step) / 6.0;
                    let sample = Sample {
                        ratio: mix(from.ratio, to.ratio),
                        side: mix(from.side, to.side),
                        ..from
                    };
                    (place(&sample), sample.of(&mut { formula })[channel])
                })
            };
            Curve {
                label: format!("{load:.0} N"),
                data: shown
                    .iter()
                    .map(|sample| (place(sample), sample.forces[channel]))
                    .collect(),
                model: shown.windows(2).flat_map(between).collect(),
                scattered: false,
            }
        };
        let curves = [LOADS[1], LOADS[0], LOADS[4]].map(curve);
        Chart {
            title: title.into(),
            ..Chart::new(
                ["slip ratio", "slip angle (deg)"][axis],
                FORCE_LABELS[channel],
                curves,
            )
        }
    };
    let upright = |sample: &Sample| sample.kind == Kind::Lateral && sample.camber == 0.0;
    let leaning = |sample: &Sample| sample.kind == Kind::Lateral && sample.camber > 0.0;
    let side = survey
        .with(Kind::Combined)
        .nth(3)
        .map_or(0.0, |sample| sample.side);
    let combined = |sample: &Sample| sample.kind == Kind::Combined && sample.side == side;
    vec![
        chart(
            "",
            &|sample| sample.side == 0.0 && sample.camber == 0.0,
            0,
            0,
        ),
        chart("", &upright, 1, 1),
        chart("", &upright, 1, 2),
        chart(
            &format!("at a slip angle of {:.1}°", side.atan().to_degrees()),
            &combined,
            0,
            0,
        ),
        chart(
            &format!("at a slip angle of {:.1}°", side.atan().to_degrees()),
            &combined,
            0,
            1,
        ),
        chart(
            &format!("at a camber of {:.0}°", survey.widest[2].to_degrees()),
            &leaning,
            1,
            1,
        ),
    ]
}
