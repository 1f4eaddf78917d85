//! The search for the tread that comes closest to the file.
//!
//! It runs on a coarse lattice. Between rounds, the difference to the default lattice is measured and
//! added to the coarse results, and a measure that is still poor gets more weight.

use super::comparison::{Comparison, Condition, Measure, Purpose, evaluate, points};
use super::tread::Tread;
use crate::error::Result;
use crate::files::tir::Tyre;
use crate::fit::least_squares::Search;
use crate::{Observer, Parameters};

/// The most iterations in each round.
const ROUNDS: [usize; 4] = [14, 5, 4, 4];
/// A number that is one spread from its typical value costs as much as this share of a good error.
const PULL_TO_TYPICAL: f64 = 0.08;
/// The parking torque of a tyre lies between these shares of its load times its radius.
pub(super) const PARKING_TORQUES: (f64, f64) = (0.17, 0.25);
/// The braking peak should exceed the force of a locked wheel by this share, at every speed.
const LEAST_BRAKING_PEAK: f64 = 0.05;

/// The grip at walking pace should exceed the file's peak by no more than this share.
const MOST_WALKING_GRIP: f64 = 0.22;

fn residuals(comparison: &Comparison, emphasis: &[f64], deviations: &[f64]) -> Vec<f64> {
    let mut residuals: Vec<f64> = deviations
        .iter()
        .map(|deviation| PULL_TO_TYPICAL * deviation)
        .collect();
    let mut add = |errors: Vec<f64>, good: f64| {
        let weight = 1.0 / (good * (errors.len() as f64).sqrt());
        residuals.extend(errors.iter().map(|error| error * weight));
    };
    for (measure, emphasis) in Measure::ALL.into_iter().zip(emphasis) {
        add(
            comparison.errors(measure),
            measure.good_and_poor().0 / emphasis,
        );
    }

    // What keeps the result sensible where the measures do not look.
    add(
        comparison.force_errors(Purpose::Skidding, 0).collect(),
        0.08,
    );
    add(
        comparison
            .stiffness_errors(Purpose::OuterStiffness)
            .collect(),
        0.08,
    );
    add(
        comparison
            .braking_peaks()
            .iter()
            .map(|peak| (peak - LEAST_BRAKING_PEAK).min(0.0))
            .collect(),
        0.01,
    );
    let walking = comparison.errors(Measure::Walking);
    add(vec![(walking[0] - MOST_WALKING_GRIP).max(0.0)], 0.015);
    let formula = &comparison.tyre.own.formula;
    let parking = comparison.parking_torque() / (formula.nominal_load * formula.radius);
    add(
        vec![parking - parking.clamp(PARKING_TORQUES.0, PARKING_TORQUES.1)],
        0.01,
    );
    residuals
}

/// The contact for a `tyre` at these `loads` and this `speed`.
pub(super) fn contact(
    tyre: &Tyre,
    loads: &[f64],
    speed: f64,
    observer: &dyn Observer,
) -> Result<Parameters> {
    let sparse = points(Condition::nominal(tyre, speed), loads, 2);
    let dense = points(Condition::nominal(tyre, speed), loads, 1);
    let parameters = |deviations: &[f64]| Tread::new(deviations).parameters(tyre, speed);
    let coarse = |deviations: &[f64]| {
        evaluate(
            &Parameters {
                resolution: 0.5,
                ..parameters(deviations)
            },
            &sparse,
        )
    };
    let bounds = Tread::UNKNOWNS.iter().map(|unknown| {
        let deviation = |value: f64| (value - unknown.typical) / unknown.spread;
        (deviation(unknown.bounds.0), deviation(unknown.bounds.1))
    });
    let bounds: Vec<_> = bounds.collect();

    let mut deviations = vec![0.0; bounds.len()];
    let mut emphasis = [1.0; Measure::ALL.len()];
    let mut corrections = vec![[0.0; 3]; sparse.len()];
    let mut iterations_before = 0;
    for (round, max_iterations) in ROUNDS.into_iter().enumerate() {
        if round > 0 {
            let p = parameters(&deviations);
            let (model, fine) = rayon::join(|| evaluate(&p, &dense), || evaluate(&p, &sparse));
            let comparison = Comparison {
                tyre,
                points: &dense,
                model: &model?,
                load: None,
            };
            let mut is_poor = false;
            for (measure, emphasis) in Measure::ALL.into_iter().zip(&mut emphasis) {
                let excess = measure.summary(&comparison.errors(measure))
                    / (0.92 * measure.good_and_poor().1);

                // Combined slip follows from the physics, so a file that is far from that must not spoil the rest.
                if excess > 1.0 && (measure != Measure::Combined || excess < 1.3) {
                    *emphasis *= excess.powi(3).clamp(1.4, 2.5);
                    is_poor = true;
                }
            }
            if round > 1 && !is_poor {
                break;
            }
            let difference = |(fine, coarse): ([f64; 3], [f64; 3])| {
                std::array::from_fn(|channel| fine[channel] - coarse[channel])
            };
            corrections = fine?
                .into_iter()
                .zip(coarse(&deviations)?)
                .map(difference)
                .collect();
        }
        let corrected = |deviations: &[f64]| {
            let mut model = coarse(deviations).ok()?;
            model
                .as_flattened_mut()
                .iter_mut()
                .zip(corrections.as_flattened())
                .for_each(|(force, correction)| *force += correction);
            Some(residuals(
                &Comparison {
                    tyre,
                    points: &sparse,
                    model: &model,
                    load: None,
                },
                &emphasis,
                deviations,
            ))
        };
        let progress = |share: f64| {
            observer.progress(
                0.85 * (iterations_before as f64 + share * max_iterations as f64)
                    / ROUNDS.iter().sum::<usize>() as f64,
            )
        };
        let search = Search {
            nudge: 0.02,
            central: false,
            tolerance: 1e-3,
            max_iterations,
            progress: &progress,
        };
        deviations = search.minimise(&corrected, &deviations, &bounds);
        iterations_before += max_iterations;
    }
    Ok(parameters(&deviations))
}
