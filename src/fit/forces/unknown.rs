//! The parameters that a fit to forces varies, and the coordinates in which it does.

use crate::error::{Result, bail, ensure};
use crate::fit::least_squares::Search;
use crate::fit::rounded;
use crate::model::algebra::rms;
use crate::model::variable::Record;
use crate::model::words::{folded, suggestion};
use crate::{Kind, Parameters, Setup, Variable, WheelParameters};

/// Unless more is known, an unknown is drawn to its start as if known to within this many of its units.
const WIDE_SPREAD: f64 = 3.0;
/// The errors of a model are mostly not noise, so a log counts against the priors as no more than so many rows.
const INDEPENDENT_ROWS: f64 = 200.0;

/// The residuals of a wheel, or nothing where the model refuses it.
pub(super) type Misfit<'a> = dyn Fn(&WheelParameters) -> Option<Vec<f64>> + Sync + 'a;

/// One or more parameters that move together.
#[derive(Clone, Debug)]
pub(super) struct Unknown {
    pub name: String,
    pub variables: Vec<&'static Variable>,
    /// For a parameter that may be zero or change its sign, its usual size. Others are fitted by their logarithm.
    size: Option<f64>,
    /// The parameter of which it is fitted as a share, if any.
    whole: Option<&'static Variable>,
    /// The coordinate to which it is drawn, and how far ordinary tyres lie from that.
    centre: f64,
    spread: f64,
    /// Of its coordinate.
    limits: (f64, f64),
}

impl Unknown {
    /// A real parameter of this `setup` by its name, or its x and y parts by their stem, such as `mu_s`.
    pub fn new(name: &str, p: &WheelParameters, setup: Setup) -> Result<Self> {
        let named = |name: String| {
            WheelParameters::variables().find(|variable| folded(variable.name) == folded(&name))
        };
        let variables = match (
            named(name.into()),
            named(format!("{name}_x")),
            named(format!("{name}_y")),
        ) {
            (Some(variable), ..) => vec![variable],
            (None, Some(x), Some(y)) => vec![x, y],
            _ => bail!(
                "unknown parameter '{name}'{}",
                suggestion(
                    name,
                    WheelParameters::variables().map(|variable| variable.name)
                )
            ),
        };
        let variable = variables[0];
        ensure!(
            variable.kind == Kind::Real && !matches!(variable.name, "resolution" | "sample_period"),
            "{name} cannot be fitted: it is a choice, not a physical number"
        );
        ensure!(
            setup == Setup::Rig || Parameters::variable(variable.reference).is_some(),
            "{name} belongs to the wheel, which is fitted only to a log of slip_ratio, slip_angle, camber or yaw_rate"
        );
        let size = match (variable.name, variable.unit) {
            ("belt_compliance", _) => 0.3 / p.contact.fz_nominal,
            ("camber_slip" | "camber_slip_slope" | "camber_shift", _) => 0.1,
            ("camber_grip_loss_x" | "camber_grip_loss_y", _) => 10.0,
            ("vertical_progression", _) => p.vertical_stiffness.powi(2) / p.contact.fz_nominal,
            ("grip_temperature", _) => 40.0,
            (_, "rad" | "1/K") => 0.01,
            (_, "1/m") => p.contact.branches[0].k_x,
            (name, "s" | "s/m") if !name.starts_with('c') => 0.01,
            (name, "N.s/m" | "N.m.s/rad") => p.get(name)?.max(1.0),
            _ => 1.0,
        };
        let mut unknown = Self {
            name: name.into(),
            variables,
            size: (variable.min <= 0.0 || variable.name == "grip_temperature").then_some(size),
            whole: None,
            centre: 0.0,
            spread: WIDE_SPREAD,
            limits: (0.0, 0.0),
        };
        unknown.centre = unknown.coordinate(p);
        unknown.limits = (
            unknown.coordinate_of(variable.min),
            unknown.coordinate_of(variable.max),
        );
        Ok(unknown)
    }

    /// The same, fitted by its logarithm although it may be zero, for a start at this positive `value`.
    pub fn by_logarithm(self, value: f64) -> Self {
        Self {
            size: None,
            centre: value.ln(),
            limits: (f64::NEG_INFINITY, self.variables[0].max.ln()),
            ..self
        }
    }

    /// The same, fitted as a share of an earlier unknown, the `whole`. Each part stays between these shares of its own.
    pub fn share_of(self, whole: &Self, p: &WheelParameters, (low, high): (f64, f64)) -> Self {
        let read = |variable: &Variable| p.read(variable.reference).unwrap_or_default();
        let parts = self.variables.iter().zip(&whole.variables);
        let shares: Vec<_> = parts.map(|(part, all)| read(part) / read(all)).collect();
        let most = shares.iter().copied().fold(0.0, f64::max);
        Self {
            name: format!("{} over {}", self.name, whole.name),
            size: None,
            whole: Some(whole.variables[0]),
            centre: shares[0].ln(),
            limits: (low.ln(), (high * shares[0] / most).ln()),
            ..self
        }
    }

    /// The same, where ordinary tyres lie within `spread` of its start: in its unit, or in its logarithm if it is always positive.
    pub fn usually_within(self, spread: f64) -> Self {
        Self {
            spread: spread / self.size.unwrap_or(1.0),
            ..self
        }
    }

    /// The same, kept between two values. They give way where the start is within `margin` spreads of them, or beyond.
    pub fn between(self, (low, high): (f64, f64), margin: f64) -> Self {
        let reach = margin * self.spread;
        let limits = (
            self.coordinate_of(low)
                .min(self.centre - reach)
                .max(self.limits.0),
            self.coordinate_of(high)
                .max(self.centre + reach)
                .min(self.limits.1),
        );
        Self { limits, ..self }
    }

    /// Whether it acts on the forces only while they change.
    pub fn is_lag(&self) -> bool {
        ["carcass_stiffness", "carcass_damping"]
            .iter()
            .any(|stem| self.variables[0].name.starts_with(stem))
    }

    /// Whether it lies at an end of what it may take.
    pub fn is_at_limit(&self, p: &WheelParameters) -> bool {
        let coordinate = self.coordinate(p);
        (coordinate - self.limits.0).min(self.limits.1 - coordinate) < 0.01
    }

    /// A standard error of its coordinate, in words.
    pub fn describe(&self, error: f64) -> String {
        self.size
            .map_or(format!("{} %", rounded(100.0 * error, 2)), |size| {
                rounded(error * size, 2).to_string()
            })
    }

    fn coordinate_of(&self, value: f64) -> f64 {
        self.size.map_or(value.ln(), |size| value / size)
    }

    pub fn coordinate(&self, p: &WheelParameters) -> f64 {
        let read = |variable: &Variable| p.read(variable.reference).unwrap_or_default();
        self.coordinate_of(read(self.variables[0]) / self.whole.map_or(1.0, read))
    }

    /// The first of its parameters that lies at an end of its range.
    pub fn at_bound(&self, p: &WheelParameters) -> Option<(&'static Variable, f64)> {
        let values = self
            .variables
            .iter()
            .map(|&variable| (variable, p.read(variable.reference).unwrap_or_default()));
        values.into_iter().find(|&(variable, value)| {
            [variable.min, variable.max]
                .iter()
                .any(|&bound| (self.coordinate_of(value) - self.coordinate_of(bound)).abs() < 0.01)
        })
    }

    /// Moves its coordinate in `p` by `change`. Parts that move together keep their ratio, or their difference.
    fn shift(&self, p: &mut WheelParameters, change: f64, digits: usize) {
        for variable in &self.variables {
            let from = p.read(variable.reference).unwrap_or_default();
            let value = self
                .size
                .map_or(from * change.exp(), |size| from + change * size);
            p.write(
                variable.reference,
                rounded(value, digits).clamp(variable.min, variable.max),
            );
        }
    }
}

/// `start` with its `unknowns` at the coordinates `x`, to so many `digits`.
pub(super) fn moved(
    start: &WheelParameters,
    unknowns: &[Unknown],
    x: &[f64],
    digits: usize,
) -> WheelParameters {
    let mut p = *start;
    for (unknown, x) in unknowns.iter().zip(x) {
        let change = x - unknown.coordinate(&p);
        unknown.shift(&mut p, change, digits);
    }
    p
}

/// The wheel near `start` with the least `misfit`. An unknown that is one spread from its centre adds a residual of `pull`.
pub(super) fn adjust(
    start: &WheelParameters,
    unknowns: &[Unknown],
    search: &Search,
    pull: f64,
    misfit: &Misfit,
) -> WheelParameters {
    let residuals = |x: &[f64]| {
        let mut residuals = misfit(&moved(start, unknowns, x, 17))?;
        residuals.extend(
            unknowns
                .iter()
                .zip(x)
                .map(|(unknown, x)| pull * (x - unknown.centre) / unknown.spread),
        );
        Some(residuals)
    };
    let origin: Vec<_> = unknowns
        .iter()
        .map(|unknown| unknown.coordinate(start))
        .collect();
    let limits: Vec<_> = unknowns.iter().map(|unknown| unknown.limits).collect();
    moved(
        start,
        unknowns,
        &search.minimise(&residuals, &origin, &limits),
        6,
    )
}

/// The same for `errors` of one kind that are cheap, and whose noise is at least `least_noise`. Also returns their rms.
pub(super) fn regress(
    start: &WheelParameters,
    unknowns: &[Unknown],
    least_noise: f64,
    errors: &Misfit,
) -> (WheelParameters, f64) {
    let search = Search {
        nudge: 1e-4,
        central: false,
        tolerance: 1e-5,
        max_iterations: 20,
        progress: &|_| (),
    };
    let mut p = *start;
    for _ in 0..3 {
        let now = errors(&p).unwrap_or_default();
        let repeats = (now.len() as f64 / INDEPENDENT_ROWS).max(1.0);
        p = adjust(
            &p,
            unknowns,
            &search,
            rms(now).max(least_noise) * repeats.sqrt(),
            errors,
        );
    }
    (p, rms(errors(&p).unwrap_or_default()))
}
