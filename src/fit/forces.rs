//! Chosen parameters from measured forces, with an estimate of how well the data determine each.

use anyhow::{Result, bail, ensure};
use frbd::internal::{folded, suggestion};
use frbd::{Contact, Inputs, Kind, Parameters, Variable};
use nalgebra::DMatrix;

use super::least_squares::{NUDGE, jacobian, minimise};
use super::{rms, rounded};

/// A parameter whose standard error exceeds this share of it is not determined.
const UNDETERMINED: f64 = 0.2;
/// The noise is taken as at least this share of the signal, since the solver is no more exact.
const LEAST_NOISE: f64 = 2e-3;
/// Each unknown is drawn to its start as if known to within this many of its units.
const PRIOR: f64 = 3.0;
/// The error of a transient ripples with `a`, as the cells meet the edges at other times. These differences span a ripple.
const TRANSIENT_NUDGE: f64 = 0.04;

pub struct Sample {
    /// The time since the row before, in s, or nothing for a steady state.
    pub step: Option<f64>,
    pub inputs: Inputs,
    /// Fx, Fy and Mz, where measured.
    pub forces: [Option<f64>; 3],
}

/// One or more parameters that move together.
pub struct Unknown {
    pub name: String,
    pub variables: Vec<&'static Variable>,
    /// For a parameter that may be zero or change its sign, its usual size. Others are fitted by their logarithm.
    size: Option<f64>,
}

impl Unknown {
    /// A real parameter by its name, or its x and y parts by their stem, such as `mu_s`.
    pub fn new(name: &str, p: &Parameters) -> Result<Self> {
        let named = |name: String| p.values().find(|(variable, _)| folded(variable.name) == folded(&name));
        let entries = match (named(name.into()), named(format!("{name}_x")), named(format!("{name}_y"))) {
            (Some(entry), ..) => vec![entry],
            (None, Some(x), Some(y)) => vec![x, y],
            _ => bail!("unknown parameter '{name}'{}", suggestion(name, p.values().map(|(variable, _)| variable.name))),
        };
        let variable = entries[0].0;
        ensure!(
            variable.kind == Kind::Real && !matches!(variable.name, "resolution" | "sample_period"),
            "{name} cannot be fitted: it is a choice, not a physical number"
        );
        let size = match variable.unit {
            "1/m" => p.branches[0].k_x,
            "s" | "s/m" if !variable.name.starts_with('c') => 0.01,
            _ => 1.0,
        };
        let size = (variable.min <= 0.0).then_some(size);
        Ok(Self { name: name.into(), variables: entries.iter().map(|entry| entry.0).collect(), size })
    }

    /// One of [`Fit::errors`] in words.
    pub fn describe(&self, error: f64) -> String {
        self.size.map_or(format!("{} %", rounded(100.0 * error, 2)), |size| rounded(error * size, 2).to_string())
    }

    fn coordinate(&self, value: f64) -> f64 {
        self.size.map_or(value.ln(), |size| value / size)
    }
}

pub struct Fit {
    pub parameters: Parameters,
    /// The model's Fx, Fy and Mz for each sample.
    pub forces: Vec<[f64; 3]>,
    /// The standard error of each unknown, as a share of its value or of its usual size.
    pub errors: Vec<f64>,
}

impl Fit {
    pub fn is_determined(&self, unknown: usize) -> bool {
        self.errors[unknown] < UNDETERMINED
    }
}

fn predict(p: &Parameters, samples: &[Sample]) -> frbd::Result<Vec<[f64; 3]>> {
    let (mut contact, mut held) = (Contact::new(p)?, None);
    let forces = |sample: &Sample| {
        let forces = match (sample.step, held.replace(sample.inputs)) {
            (None, _) => contact.settle(&sample.inputs),
            (Some(_), None) => contact.start(&sample.inputs),
            (Some(step), Some(held)) => contact.step(&held, step),
        };
        forces.map(|forces| [forces.fx, forces.fy, forces.mz])
    };
    samples.iter().map(forces).collect()
}

/// The model's less the measured values of one of the three forces.
pub fn misfits<'a>(samples: &'a [Sample], forces: &'a [[f64; 3]], channel: usize) -> impl Iterator<Item = f64> + 'a {
    samples.iter().zip(forces).filter_map(move |(sample, forces)| Some(forces[channel] - sample.forces[channel]?))
}

/// Fits the `unknowns`, from their values in `start`. `tick` is called at each run of the model.
pub fn fit(samples: &[Sample], start: &Parameters, unknowns: &[Unknown], tick: impl Fn() + Sync) -> Result<Fit> {
    let count = samples.iter().flat_map(|sample| sample.forces).flatten().count();
    ensure!(count > unknowns.len(), "{} parameters need more than {count} measured values", unknowns.len());
    let first = |unknown: &Unknown| anyhow::Ok(unknown.coordinate(start.get(unknown.variables[0].name)?));
    let origin = unknowns.iter().map(first).collect::<Result<Vec<_>>>()?;
    let bounds: Vec<_> = unknowns
        .iter()
        .map(|unknown| (unknown.coordinate(unknown.variables[0].min), unknown.coordinate(unknown.variables[0].max)))
        .collect();
    let parameters = |x: &[f64], digits: usize| {
        let mut p = *start;
        for ((unknown, x), origin) in unknowns.iter().zip(x).zip(&origin) {
            for variable in &unknown.variables {
                // Parts that move together keep their ratio, or their difference.
                let from = p.get(variable.name)?;
                let value = unknown.size.map_or(from * (x - origin).exp(), |size| from + (x - origin) * size);
                p.set(variable.name, rounded(value, digits).clamp(variable.min, variable.max))?;
            }
        }
        frbd::Result::Ok(p)
    };

    // Each force is weighed by its noise, which is first taken from the signals and then from the misfit.
    let signal = |channel: usize| rms(samples.iter().filter_map(|sample| sample.forces[channel]));
    let force = signal(0).max(signal(1)).max(signal(2) / start.a);
    ensure!(force > 0.0, "every measured force is zero");
    let least = [0, 1, 2]
        .map(|channel| LEAST_NOISE * signal(channel).max(0.05 * force * if channel == 2 { start.a } else { 1.0 }));
    let weighed = |x: &[f64], noise: [f64; 3]| {
        tick();
        let forces = parameters(x, 17).and_then(|p| predict(&p, samples)).ok()?;
        Some(
            (0..3)
                .flat_map(|channel| misfits(samples, &forces, channel).map(move |misfit| misfit / noise[channel]))
                .collect::<Vec<_>>(),
        )
    };
    let (mut x, mut noise, mut forces) =
        (origin.clone(), least.map(|least| 0.05 * least / LEAST_NOISE), predict(start, samples)?);
    let nudge = if samples[0].step.is_some() { TRANSIENT_NUDGE } else { NUDGE };
    for _ in 0..3 {
        let residuals = |x: &[f64]| {
            let prior = x.iter().zip(&origin).map(|(x, origin)| (x - origin) / PRIOR);
            Some(weighed(x, noise)?.into_iter().chain(prior).map(|residual| residual / (count as f64).sqrt()).collect())
        };
        x = minimise(&residuals, &x, &bounds, nudge);
        forces = predict(&parameters(&x, 6)?, samples)?;
        noise = [0, 1, 2].map(|channel| rms(misfits(samples, &forces, channel)).max(least[channel]));
    }

    // The covariance is the inverse of JᵀJ. A direction that J barely sees is noise of the differences.
    let slopes = jacobian(&|x: &[f64]| weighed(x, noise), &x, count, nudge);
    let eigen = (slopes.transpose() * &slopes + DMatrix::identity(x.len(), x.len()) * 1e-6).symmetric_eigen();
    let floor = 1e-8 * eigen.eigenvalues.max();
    let variance = |i: usize| {
        eigen
            .eigenvalues
            .iter()
            .zip(eigen.eigenvectors.row(i))
            .map(|(&value, part)| part * part / if value > floor { value } else { 1e-2 })
            .sum::<f64>()
    };
    Ok(Fit { parameters: parameters(&x, 6)?, forces, errors: (0..x.len()).map(|i| variance(i).sqrt()).collect() })
}
