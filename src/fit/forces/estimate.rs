//! Weighted least squares on measured forces, with a standard error for each unknown.
//!
//! Steady rows and slow sweeps are searched as steady [groups](super::groups) on a coarse lattice. Between rounds the
//! true model is run on the rows, and each group's target is set so that its residual is the mean of theirs.

use nalgebra::DMatrix;

use super::groups::{Group, groups};
use super::replay::{Forces, Pace, Replay};
use super::unknown::{Misfit, Unknown, adjust, moved};
use crate::WheelParameters;
use crate::error::{Result, ensure};
use crate::files::rig_log::{Log, Run};
use crate::fit::least_squares::Search;
use crate::model::algebra::rms;

/// The noise is taken as at least this share of the signal, since the solver is no more exact.
const LEAST_NOISE: f64 = 2e-3;
/// The error of a transient ripples with `a`, as the cells meet the edges at other times. These differences span a ripple.
const TRANSIENT_NUDGE: f64 = 0.04;
const STEADY_NUDGE: f64 = 0.01;
/// There are so many groups for each unknown, within these limits.
const GROUPS_PER_UNKNOWN: usize = 6;
const GROUPS: (usize, usize) = (120, 320);
/// The most iterations in each round, for up to so many unknowns and for more.
const FEW_UNKNOWNS: usize = 16;
const ROUNDS: [[usize; 3]; 2] = [[12, 6, 4], [6, 3, 1]];
/// A round that leaves more than this share of the error is the last.
const SETTLED: f64 = 0.99;

pub(super) struct Estimate {
    pub parameters: WheelParameters,
    /// The model's Fx, Fy and Mz for each row.
    pub forces: Vec<Forces>,
    /// The root mean square of the error of each, in each run.
    pub errors: Vec<Forces>,
}

/// What a fit is asked for.
pub(super) struct Task<'a> {
    pub start: WheelParameters,
    pub unknowns: &'a [Unknown],
    /// How far a wheel is from being a plausible tyre. A residual of 1 counts as an unknown that is one spread off.
    pub guards: &'a Misfit<'a>,
    /// An earlier fit, whose errors weigh the forces at first.
    pub earlier: Option<&'a Estimate>,
}

/// Rows as the search sees them: their run, the forces that the coarse model should give, and their weight.
type Target = (usize, Forces, f64);

pub(super) struct Estimator<'a> {
    log: &'a Log,
    pub replay: Replay<'a>,
    /// For each run, the forces that are fitted, and the least noise of each force.
    channels: Vec<Vec<usize>>,
    least_noise: Vec<Forces>,
}

impl<'a> Estimator<'a> {
    /// For a `log` of a patch whose half-length is about `a`.
    pub fn new(log: &'a Log, a: f64) -> Result<Self> {
        let least_noise = |run: &Run| {
            let signal =
                |channel: usize| rms(log.of(run).iter().map(|sample| sample.forces[channel]));
            let force = signal(0).max(signal(1)).max(signal(2) / a);
            ensure!(force > 0.0, "{}: every measured force is zero", run.name);
            Ok(std::array::from_fn(|channel| {
                LEAST_NOISE * signal(channel).max(0.05 * force * [1.0, 1.0, a][channel])
            }))
        };
        Ok(Self {
            log,
            replay: Replay::new(log)?,
            channels: log.runs.iter().map(|run| log.fitted_forces(run)).collect(),
            least_noise: log.runs.iter().map(least_noise).collect::<Result<_>>()?,
        })
    }

    /// Each force of each run that is fitted.
    fn signals(&self) -> impl Iterator<Item = (usize, usize)> {
        let runs = self.channels.iter().enumerate();
        runs.flat_map(|(run, channels)| channels.iter().map(move |&channel| (run, channel)))
    }

    /// The number of measured values that are fitted.
    pub fn count(&self) -> usize {
        self.signals()
            .map(|(run, _)| self.log.runs[run].rows.len())
            .sum()
    }

    /// Whether the errors are as small as the solver's own.
    pub fn is_exact(&self, estimate: &Estimate) -> bool {
        self.signals()
            .all(|(run, channel)| estimate.errors[run][channel] <= self.least_noise[run][channel])
    }

    fn noise(&self, estimate: &Estimate) -> Vec<Forces> {
        let runs = estimate.errors.iter().zip(&self.least_noise);
        runs.map(|(errors, least)| {
            std::array::from_fn(|channel| errors[channel].max(least[channel]))
        })
        .collect()
    }

    /// The geometric mean of the errors, which falls with the likelihood.
    pub fn misfit(&self, estimate: &Estimate) -> f64 {
        let noise = self.noise(estimate);
        let logarithms = self
            .signals()
            .map(|(run, channel)| noise[run][channel].ln());
        (logarithms.sum::<f64>() / self.signals().count() as f64).exp()
    }

    /// The true model on every row.
    pub fn judge(&self, p: &WheelParameters) -> Result<Estimate> {
        let forces = self.replay.all(p)?;
        let errors = |run: &Run| {
            std::array::from_fn(|channel| {
                rms(run
                    .rows
                    .clone()
                    .map(|row| forces[row][channel] - self.log.samples[row].forces[channel]))
            })
        };
        Ok(Estimate {
            parameters: *p,
            errors: self.log.runs.iter().map(errors).collect(),
            forces,
        })
    }

    /// The groups for so many `unknowns`. In a transient each row is one.
    fn groups(&self, unknowns: usize) -> Vec<Group> {
        if self.replay.pace != Pace::Transient {
            return groups(
                self.log,
                (GROUPS_PER_UNKNOWN * unknowns).clamp(GROUPS.0, GROUPS.1),
            );
        }
        let runs = self.log.runs.iter().enumerate();
        runs.flat_map(|(run, Run { rows, .. })| {
            rows.clone().map(move |row| Group {
                run,
                rows: vec![row],
                inputs: Vec::new(),
            })
        })
        .collect()
    }

    /// What the search runs: the model on a coarse lattice, for each group.
    fn coarse(&self, p: &WheelParameters, groups: &[Group]) -> Result<Vec<Forces>> {
        let mut p = *p;
        p.contact.resolution = 0.5;
        match self.replay.pace {
            Pace::Transient => self.replay.all(&p),
            _ => self
                .replay
                .steady(&p, groups.iter().map(|group| group.inputs.as_slice())),
        }
    }

    /// What the coarse model should give, to make up for how it differs from the `fine` one if that has been run.
    fn targets(&self, groups: &[Group], fine: Option<&Estimate>) -> Result<Vec<Target>> {
        let coarse = fine
            .map(|fine| self.coarse(&fine.parameters, groups))
            .transpose()?;
        let target = |(index, Group { run, rows, .. }): (usize, &Group)| {
            let mean = |channel: usize| {
                let offset = |row: usize| {
                    coarse.as_ref().zip(fine).map_or(0.0, |(coarse, fine)| {
                        coarse[index][channel] - fine.forces[row][channel]
                    })
                };
                rows.iter()
                    .map(|&row| self.log.samples[row].forces[channel] + offset(row))
                    .sum::<f64>()
                    / rows.len() as f64
            };
            (*run, std::array::from_fn(mean), (rows.len() as f64).sqrt())
        };
        Ok(groups.iter().enumerate().map(target).collect())
    }

    fn weighed(&self, model: Vec<Forces>, targets: &[Target], noise: &[Forces]) -> Vec<f64> {
        let residuals =
            model
                .into_iter()
                .zip(targets)
                .flat_map(|(model, &(run, target, weight))| {
                    self.channels[run].iter().map(move |&channel| {
                        weight * (model[channel] - target[channel]) / noise[run][channel]
                    })
                });
        residuals.collect()
    }

    /// The residuals of the true model on excerpts of the sweeps.
    fn on_excerpts(&self, p: &WheelParameters, noise: &[Forces]) -> Option<Vec<f64>> {
        let (rows, model): (Vec<_>, _) = self.replay.excerpts(p).ok()?.into_iter().unzip();
        let weight = (self.log.samples.len() as f64 / rows.len() as f64).sqrt();
        let target = |row: usize| {
            (
                self.log.runs.partition_point(|run| run.rows.end <= row),
                self.log.samples[row].forces,
                weight,
            )
        };
        Some(self.weighed(
            model,
            &rows.into_iter().map(target).collect::<Vec<_>>(),
            noise,
        ))
    }

    /// Steady groups cannot show a lag, so in sweeps those unknowns are fitted apart.
    fn is_apart(&self, unknown: &Unknown) -> bool {
        self.replay.pace == Pace::Sweeps && unknown.is_lag()
    }

    fn search(&self, is_transient: bool) -> Search<'static> {
        Search {
            nudge: if is_transient {
                TRANSIENT_NUDGE
            } else {
                STEADY_NUDGE
            },
            central: is_transient,
            tolerance: 1e-4,
            max_iterations: 3,
            progress: &|_| (),
        }
    }

    pub fn fit(&self, task: &Task, progress: &dyn Fn(f64)) -> Result<Estimate> {
        let count = task.unknowns.len();
        ensure!(
            self.count() > count,
            "{count} parameters need more than {} measured values",
            self.count()
        );
        let (lags, unknowns): (Vec<_>, Vec<_>) = task
            .unknowns
            .iter()
            .cloned()
            .partition(|unknown| self.is_apart(unknown));
        let groups = self.groups(count);

        // Long logs are mostly the same few sweeps, so the priors count against no more values than there are groups.
        let pull = (self.log.samples.len() as f64 / groups.len() as f64).sqrt();

        // Each force is weighed by its noise, which is first taken from the signals and then from the misfit.
        let from_signals = self
            .least_noise
            .iter()
            .map(|least| least.map(|least| 0.05 * least / LEAST_NOISE));
        let mut noise = task
            .earlier
            .map_or_else(|| from_signals.collect(), |earlier| self.noise(earlier));
        let mut p = task.start;
        self.coarse(&p, &groups[..1])?;
        let mut estimate = None;
        let rounds = ROUNDS[usize::from(count > FEW_UNKNOWNS)];
        for (round, max_iterations) in rounds.into_iter().enumerate() {
            let targets = self.targets(&groups, estimate.as_ref())?;
            let misfit = |p: &WheelParameters| {
                let mut residuals = self.weighed(self.coarse(p, &groups).ok()?, &targets, &noise);
                residuals.extend((task.guards)(p)?.into_iter().map(|excess| pull * excess));
                Some(residuals)
            };
            let [before, all] =
                [&rounds[..round], &rounds].map(|part| part.iter().sum::<usize>() as f64);
            let search = Search {
                max_iterations,
                progress: &|share| progress((before + share * max_iterations as f64) / all),
                ..self.search(self.replay.pace == Pace::Transient)
            };
            p = adjust(&p, &unknowns, &search, pull, &misfit);
            if round == 1 && !lags.is_empty() {
                p = adjust(&p, &lags, &self.search(true), pull, &|p| {
                    self.on_excerpts(p, &noise)
                });
            }
            let before = estimate.as_ref().map_or(f64::MAX, |last| self.misfit(last));
            let now = estimate.insert(self.judge(&p)?);
            noise = self.noise(now);
            if self.misfit(now) > SETTLED * before {
                break;
            }
        }
        estimate.map_or_else(|| self.judge(&p), Ok)
    }

    /// Of each of the `unknowns` of an `estimate`, in its coordinate.
    pub fn standard_errors(&self, estimate: &Estimate, unknowns: &[Unknown]) -> Result<Vec<f64>> {
        let (p, noise) = (&estimate.parameters, self.noise(estimate));
        let groups = self.groups(unknowns.len());
        let targets = self.targets(&groups, None)?;
        let of_part = |apart: bool| {
            let part: Vec<_> = unknowns
                .iter()
                .filter(|unknown| self.is_apart(unknown) == apart)
                .cloned()
                .collect();
            if part.is_empty() {
                return Vec::new().into_iter();
            }
            let residuals = |x: &[f64]| {
                let p = moved(p, &part, x, 17);
                if apart {
                    return self.on_excerpts(&p, &noise);
                }
                Some(self.weighed(self.coarse(&p, &groups).ok()?, &targets, &noise))
            };
            let x: Vec<_> = part.iter().map(|unknown| unknown.coordinate(p)).collect();
            let search = Search {
                central: part.len() <= FEW_UNKNOWNS,
                ..self.search(apart || self.replay.pace == Pace::Transient)
            };
            standard_errors(&search.jacobian(&residuals, &x, &residuals(&x).unwrap_or_default()))
                .into_iter()
        };
        let mut parts = [false, true].map(of_part);
        Ok(unknowns
            .iter()
            .filter_map(|unknown| parts[usize::from(self.is_apart(unknown))].next())
            .collect())
    }
}

/// From the covariance, which is the inverse of JᵀJ. A direction that J barely sees is noise of the differences.
fn standard_errors(jacobian: &DMatrix<f64>) -> Vec<f64> {
    let count = jacobian.ncols();
    let eigen =
        (jacobian.tr_mul(jacobian) + DMatrix::identity(count, count) * 1e-6).symmetric_eigen();
    let floor = 1e-8 * eigen.eigenvalues.max();
    let variance = |unknown: usize| {
        let parts = eigen
            .eigenvalues
            .iter()
            .zip(eigen.eigenvectors.row(unknown));
        parts
            .map(|(&value, part)| part * part / if value > floor { value } else { 1e-2 })
            .sum::<f64>()
    };
    (0..count).map(|unknown| variance(unknown).sqrt()).collect()
}
