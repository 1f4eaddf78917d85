//! Fits the coefficients of the Magic Formula in groups, each of which leaves those before it as they are.

use super::samples::{Kind, LOAD_RANGE, Sample, Survey};
use crate::WheelParameters;
use crate::fit::least_squares::Search;
use crate::fit::rounded;
use crate::model::magic_formula::Formula;
use crate::model::magic_formula::Key::{self, *};

/// A coefficient that is one spread from its start costs as much as this rms error over the load.
const PULL_TO_START: f64 = 4e-4;
/// A coefficient is kept within so many spreads of its start.
const REACH: f64 = 4.0;
/// The weight of a skidding wheel, and the force over the load below which errors weigh more, to meet the slopes.
const SKIDDING_WEIGHT: f64 = 0.7;
const SMALL_FORCE: f64 = 0.35;
/// The weight of a sample that leans beyond this camber, in rad, so that it does not spoil the upright curves.
const LEANING: (f64, f64) = (0.35, 0.1);
/// Evaluators differ in what they do with a curvature factor above 1, so each is held below this.
const MOST_CURVATURE: f64 = 0.95;
/// Mz counts as a force at this share of the radius.
const MOMENT_ARM: f64 = 0.05;

/// A coefficient, its start, and how far tyres usually lie from that.
type Coefficient = (Key, f64, f64);

/// The largest of each curvature factor, over the file's loads and up to this `camber`.
fn curvatures(formula: &Formula, camber: f64) -> [f64; 5] {
    let over_load = |constant: Key, slope: Key| {
        let [one, other] =
            LOAD_RANGE.map(|share| formula[constant] + formula[slope] * (share - 1.0));
        one.max(other)
    };
    [
        over_load(PEX1, PEX2),
        over_load(PEY1, PEY2) * (1.0 + formula[PEY4].abs() * camber.sin()),
        over_load(QEZ1, QEZ2),
        formula[REX1],
        formula[REY1],
    ]
}

/// Fits the `coefficients` to one of the forces of the `samples`. The file's camber goes up to `lean`, in rad.
fn fit(
    formula: &mut Formula,
    coefficients: &[Coefficient],
    samples: &[&Sample],
    channel: usize,
    lean: f64,
) {
    let known = *formula;
    let with = |deviations: &[f64]| {
        let mut formula = known;
        for (&(key, start, spread), deviation) in coefficients.iter().zip(deviations) {
            formula[key] = start + spread * deviation;
        }
        formula
    };
    let residuals = |deviations: &[f64]| {
        let mut formula = with(deviations);
        let excess =
            curvatures(&formula, lean).map(|curvature| (curvature - MOST_CURVATURE).max(0.0));
        let error = |sample: &&Sample| {
            let size = sample.load
                * if channel == 2 {
                    MOMENT_ARM * known.radius
                } else {
                    1.0
                };
            let weight = match sample.kind {
                Kind::Skidding => SKIDDING_WEIGHT,
                Kind::Combined => 1.0,
                _ => {
                    1.0 + 2.0
                        * (1.0
                            - sample.forces[0].hypot(sample.forces[1])
                                / (SMALL_FORCE * sample.load))
                            .max(0.0)
                }
            };
            let is_leaning = sample.camber.abs() > LEANING.1;
            let weight = weight * if is_leaning { LEANING.0 } else { 1.0 };
            weight * (sample.of(&mut formula)[channel] - sample.forces[channel])
                / size
                / (samples.len() as f64).sqrt()
        };
        Some(
            samples
                .iter()
                .map(error)
                .chain(deviations.iter().map(|deviation| PULL_TO_START * deviation))
                .chain(excess)
                .collect(),
        )
    };

    let search = Search {
        nudge: 1e-4,
        central: false,
        tolerance: 1e-4,
        max_iterations: 30,
        progress: &|_| (),
    };
    *formula = with(&search.minimise(
        &residuals,
        &vec![0.0; coefficients.len()],
        &vec![(-REACH, REACH); coefficients.len()],
    ));
    coefficients
        .iter()
        .for_each(|&(key, ..)| formula[key] = rounded(formula[key], 5));
}

/// The formula for a tyre with the parameters `p`. `progress` is told the share that is done.
pub(super) fn formula(p: &WheelParameters, survey: &Survey, progress: &dyn Fn(f64)) -> Formula {
    let load = p.contact.fz_nominal;
    let mut formula = Formula::new(load, p.radius);
    formula[LMUV] = p.contact.friction_decay * survey.speed;
    formula[QSX2] = p.leaning_radius() / p.radius;

    // On a crown the load moves with the tangent of the camber. This meets that at the largest one.
    let lean = survey.widest[2];
    let beyond = p.crown_radius * (lean.tan() - lean) + p.camber_shift * (lean.sin() - lean);
    formula[QSX12] = beyond / (p.radius * lean * lean);
    if p.overturning {
        formula[QSX3] = p.overturning_share * load / (p.carcass_stiffness_y * p.radius);
    }

    let ([kx, ky], [mu_x, mu_y]) = (survey.stiffness, survey.grip);
    let has_offsets = [p.ply_steer, p.ply_steer_slope, p.conicity, p.conicity_slope] != [0.0; 4];
    let group = |always: &[Coefficient], of_pressure: &[Key], offsets: &[(Key, f64)]| {
        let of_pressure = of_pressure
            .iter()
            .filter(|_| p.feels_pressure())
            .map(|&key| (key, 0.0, 0.6));
        let offsets = offsets
            .iter()
            .filter(|_| has_offsets)
            .map(|&(key, spread)| (key, 0.0, spread));
        Vec::from_iter(always.iter().copied().chain(of_pressure).chain(offsets))
    };

    let leaning = |camber: f64| {
        survey
            .with(Kind::Lateral)
            .find(|sample| sample.side == 0.0 && sample.camber == camber)
    };
    let thrust = leaning(lean)
        .zip(leaning(0.0))
        .map_or(0.0, |(one, other)| other.forces[1] - one.forces[1]);
    let thrust = (thrust / (load * lean)).max(1e-3);

    // The terms of camber matter as far as they reach at the largest one.
    let per_lean = lean.recip();
    let along = [
        (PCX1, 1.55, 0.11),
        (PDX1, mu_x, 0.1 * mu_x),
        (PDX2, 0.0, 0.2 * mu_x),
        (PDX3, 0.0, 0.04 * per_lean * per_lean),
        (PEX1, 0.0, 0.8),
        (PEX2, 0.0, 0.3),
        (PKX1, kx, 0.1 * kx),
        (PKX2, 0.0, 0.2 * kx),
        (PKX3, 0.0, 0.3),
    ];
    let across = [
        (PCY1, 1.4, 0.11),
        (PDY1, mu_y, 0.1 * mu_y),
        (PDY2, 0.0, 0.2 * mu_y),
        (PDY3, 0.0, 0.04 * per_lean * per_lean),
        (PEY1, 0.0, 0.8),
        (PEY2, 0.0, 0.3),
        (PEY4, 0.0, 0.1 * per_lean),
        (PKY1, -1.7 * ky, 0.4 * ky),
        (PKY2, 3.0, 0.6),
        (PKY3, 0.0, 0.1 * per_lean),
        (PKY6, -thrust, 0.24 * thrust),
        (PKY7, 0.0, 0.5),
        (PVY3, 0.0, 0.5),
        (PVY4, 0.0, 0.5),
    ];
    let aligning = [
        (QBZ1, 0.55 * ky / mu_y, 0.13 * ky / mu_y),
        (QBZ2, 0.0, 0.2 * ky),
        (QBZ3, 0.0, 0.1 * ky),
        (QCZ1, 1.3, 0.15),
        (
            QDZ1,
            0.4 * p.contact.a / p.radius,
            0.099 * p.contact.a / p.radius,
        ),
        (QDZ2, 0.0, 0.2 * p.contact.a / p.radius),
        (QEZ1, -1.0, 2.0),
        (QEZ2, 0.0, 0.5),
        (QDZ8, 0.0, 0.2),
        (QDZ9, 0.0, 0.2),
        (QBZ9, ky / mu_y, 0.25 * ky / mu_y),
        (QHZ3, 0.0, 0.1),
        (QHZ4, 0.0, 0.1),
    ];
    let weighting = |[b1, b2, c, e]: [Key; 4], own: f64, other: f64| {
        vec![
            (b1, 0.7 * other, 0.17 * other),
            (b2, 0.6 * own, 0.15 * own),
            (c, 1.0, 0.1),
            (e, 0.0, 0.5),
        ]
    };
    let pure_x = [Kind::Longitudinal, Kind::Skidding];
    let groups: [(Vec<Coefficient>, &[Kind], usize); 6] = [
        (group(&along, &[PPX1, PPX2, PPX3, PPX4], &[]), &pure_x, 0),
        (
            group(
                &across,
                &[PPY1, PPY2, PPY3, PPY4, PPY5],
                &[(PHY1, 0.01), (PHY2, 0.01), (PVY1, 0.03), (PVY2, 0.03)],
            ),
            &[Kind::Lateral],
            1,
        ),
        (
            group(
                &aligning,
                &[PPZ1, PPZ2],
                &[(QDZ6, 0.01), (QDZ7, 0.01), (QHZ1, 0.01), (QHZ2, 0.01)],
            ),
            &[Kind::Lateral],
            2,
        ),
        (
            weighting([RBX1, RBX2, RCX1, REX1], kx / mu_x, ky / mu_y),
            &[Kind::Combined],
            0,
        ),
        (
            weighting([RBY1, RBY2, RCY1, REY1], ky / mu_y, kx / mu_x),
            &[Kind::Combined],
            1,
        ),
        (vec![(SSZ2, 0.0, 0.05)], &[Kind::Combined], 2),
    ];

    // Each force needs the others to be finite.
    groups
        .iter()
        .flat_map(|(coefficients, ..)| coefficients)
        .for_each(|&(key, start, _)| formula[key] = start);
    for (done, (coefficients, kinds, channel)) in (1..).zip(&groups) {
        let samples = Vec::from_iter(kinds.iter().flat_map(|&kind| survey.with(kind)));
        fit(&mut formula, coefficients, &samples, *channel, lean);
        progress(f64::from(done) / groups.len() as f64);
    }
    formula
}
