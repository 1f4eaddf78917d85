//! The terms for camber, pressure and offsets. Each group is fitted on the rig, around a wheel that is otherwise done.

use super::comparison::{Condition, OUTER_LOADS};
use crate::component::measures::SMALL_SLIP;
use crate::error::Result;
use crate::files::tir::Inflated;
use crate::fit::assembly::Assembly;
use crate::fit::least_squares::Search;
use crate::fit::rounded;
use crate::model::magic_formula::Key::{PDX3, PDY3, QDZ6, QDZ7, QDZ8};
use crate::{Rig, WheelParameters};

/// The camber at which grip is met, in rad.
const LEAN: f64 = 0.07;
/// A file whose camber goes beyond this, in rad, is also met at this share of its largest.
const MOTORCYCLE_CAMBER: (f64, f64) = (0.35, 0.7);
/// The side slips among which the peak of Fy is sought, and the slip at which pressure changes grip.
const PEAK_SIDES: [f64; 8] = [0.04, 0.07, 0.1, 0.13, 0.16, 0.2, 0.25, 0.3];
const GRIP_SLIP: f64 = 0.15;

/// A parameter, its start, how far ordinary tyres lie from that, and its bounds.
type Term = (&'static str, f64, f64, (f64, f64));

/// The file and the model, in the same unit.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub file: f64,
    pub model: f64,
}

/// The errors of these `pairs` over the largest value of the file, or over `least` if that is more.
pub(super) fn relative_errors(pairs: &[Pair], least: f64) -> Vec<f64> {
    let largest = pairs
        .iter()
        .fold(least, |largest, pair| pair.file.abs().max(largest));
    pairs
        .iter()
        .map(|pair| (pair.model - pair.file) / largest)
        .collect()
}

impl Condition<'_> {
    /// The slopes of −Fy and of −Mz over the camber, in N/rad and N·m/rad.
    pub fn camber_slopes(&self, rig: &mut Rig, load: f64) -> Result<[Pair; 2]> {
        let leaning = Self {
            camber: SMALL_SLIP,
            ..*self
        };
        let (file, model) = (
            leaning.file(load, 0.0, 0.0),
            leaning.model(rig, load, 0.0, 0.0)?,
        );
        Ok([1, 2].map(|part| Pair {
            file: -file[part] / SMALL_SLIP,
            model: -model[part] / SMALL_SLIP,
        }))
    }

    /// The peak of −Fy over the load. That of the file is the mean of its two sides.
    pub fn lateral_grip(&self, rig: &mut Rig, load: f64) -> Result<Pair> {
        let mut whole = self.inflated.whole;
        whole.speed_ratio = self.speed / self.tyre.speed;
        let mut peak = Pair {
            file: 0.0,
            model: 0.0,
        };
        for side in PEAK_SIDES {
            let [right, left] =
                [1.0, -1.0].map(|sign| whole.forces(load, 0.0, sign * side, sign * self.camber)[1]);
            peak.file = peak.file.max(0.5 * (left - right) / load);
            peak.model = peak.model.max(-self.model(rig, load, 0.0, side)?[1] / load);
        }
        Ok(peak)
    }

    /// The errors, over the load, in what this `camber` does to that peak on either side.
    pub fn grip_errors(&self, rig: &mut Rig, load: f64, camber: f64) -> Result<[f64; 2]> {
        let mut error = |camber: f64| {
            Self { camber, ..*self }
                .lateral_grip(rig, load)
                .map(|grip| grip.model - grip.file)
        };
        let upright = error(0.0)?;
        Ok([error(camber)? - upright, error(-camber)? - upright])
    }

    /// Fy and Mz in free rolling.
    pub fn offsets(&self, rig: &mut Rig, load: f64) -> Result<[Pair; 2]> {
        let (file, model) = (
            self.inflated.whole.forces(load, 0.0, 0.0, 0.0),
            self.model(rig, load, 0.0, 0.0)?,
        );
        Ok([1, 2].map(|part| Pair {
            file: file[part],
            model: model[part],
        }))
    }

    /// The camber at which grip is met, in rad.
    pub fn lean(&self) -> f64 {
        LEAN.min(self.tyre.max_camber)
    }

    /// What pressure changes: the model over the file in the slip stiffnesses, the grip along x and y, and the trail.
    fn shares(&self, rig: &mut Rig, load: f64) -> Result<[f64; 5]> {
        let mut share = |ratio: f64, side: f64| {
            let (file, model) = (
                self.file(load, ratio, side),
                self.model(rig, load, ratio, side)?,
            );
            Ok::<_, crate::Error>([
                (model[0] + model[1]) / (file[0] + file[1]),
                model[2] / file[2],
            ])
        };
        let ([along, _], [across, moment]) = (share(SMALL_SLIP, 0.0)?, share(0.0, SMALL_SLIP)?);
        let ([braking, _], [cornering, _]) = (share(-GRIP_SLIP, 0.0)?, share(0.0, GRIP_SLIP)?);
        Ok([along, across, braking, cornering, moment / across])
    }
}

impl Assembly {
    /// Sets the `terms` that make the `errors` least. An error of 1 is a good one.
    fn fit_terms(
        &mut self,
        terms: &[Term],
        errors: impl Fn(&mut Rig) -> Result<Vec<f64>> + Sync,
    ) -> Result<()> {
        let values = |deviations: &[f64]| {
            let value = |(&(name, start, spread, (low, high)), deviation): (&Term, &f64)| {
                (name, (start + spread * deviation).clamp(low, high))
            };
            Vec::from_iter(terms.iter().zip(deviations).map(value))
        };
        let wheel = *self.rig()?.wheel().parameters();
        let residuals = |deviations: &[f64]| {
            let mut p: WheelParameters = wheel;
            values(deviations)
                .into_iter()
                .try_for_each(|(name, value)| p.set(name, value))
                .ok()?;
            let mut residuals = errors(&mut Rig::new(&p).ok()?).ok()?;
            residuals.extend(deviations.iter().map(|deviation| 0.2 * deviation));
            Some(residuals)
        };
        let bounds = terms.iter().map(|&(_, start, spread, (low, high))| {
            ((low - start) / spread, (high - start) / spread)
        });
        let search = Search {
            nudge: 0.01,
            central: false,
            tolerance: 1e-4,
            max_iterations: 12,
            progress: &|_| (),
        };
        let deviations =
            search.minimise(&residuals, &vec![0.0; terms.len()], &Vec::from_iter(bounds));
        values(&deviations)
            .into_iter()
            .try_for_each(|(name, value)| self.set(name, rounded(value, 4)))
    }

    /// The spin and the slip from camber share its thrust so that they also give its Mz, at each pressure.
    fn take_thrust(&mut self, at: Condition, loads: &[f64]) -> Result<()> {
        let formula = &at.inflated.formula;
        let mut terms = vec![
            ("camber_reduction", 0.3, 0.5, (0.0, 1.0)),
            ("camber_reduction_slope", 0.0, 0.5, (-2.0, 2.0)),
            ("camber_slip", 0.0, 0.05, (-1.0, 1.0)),
            ("camber_slip_slope", 0.0, 0.05, (-1.0, 1.0)),
            ("camber_slip_curvature", 0.0, 0.05, (-1.0, 1.0)),
        ];
        if !at.tyre.others.is_empty() {
            terms.push(("inflation_camber", 0.0, 1.0, (-5.0, 5.0)));
        }

        // Each case has a good error of its thrust. Mz counts only in the first, which are those of the fit.
        let mut cases = Vec::from_iter(loads.iter().map(|&load| (at, load, 0.005)));
        for (multiple, good) in OUTER_LOADS.into_iter().zip([0.015, 0.04]) {
            cases.push((at, multiple * formula.nominal_load, good));
        }
        for inflated in &at.tyre.others {
            cases.extend(
                loads
                    .iter()
                    .map(|&load| (Condition { inflated, ..at }, load, 0.025)),
            );
        }
        let least_moment = 0.02 * formula.nominal_load * formula.radius;
        self.fit_terms(&terms, |rig| {
            let (mut thrusts, mut moments) = (Vec::new(), Vec::new());
            for (at, load, _) in &cases {
                let [thrust, moment] = at.camber_slopes(rig, *load)?;
                thrusts.push(thrust);
                moments.push(moment);
            }
            let thrusts = relative_errors(&thrusts, 0.0).into_iter().zip(&cases);
            let mut errors = Vec::from_iter(thrusts.map(|(error, (.., good))| error / good));
            if formula[QDZ8] != 0.0 {
                let moments = relative_errors(&moments[..loads.len()], least_moment);
                errors.extend(moments.iter().map(|error| error / 0.07));
            }
            Ok(errors)
        })
    }

    /// The thrust, and then the friction that gives the peaks.
    pub(super) fn take_camber(&mut self, at: Condition, loads: &[f64]) -> Result<()> {
        let formula = &at.inflated.formula;
        let has_thrust = formula.camber_stiffness(formula.nominal_load) > 0.0;
        if has_thrust {
            self.take_thrust(at, loads)?;
        } else {
            self.remark_missing("the camber stiffness", "camber_reduction keeps its default");
        }
        if !has_thrust && formula[PDX3] == 0.0 && formula[PDY3] == 0.0 {
            return Ok(());
        }

        self.set("camber_grip_limit", at.tyre.max_camber.sin())?;
        self.set("camber_grip_loss_x", formula[PDX3].clamp(-50.0, 50.0))?;
        let mut cambers = vec![(at.lean(), 0.002)];
        if at.tyre.max_camber > MOTORCYCLE_CAMBER.0 {
            cambers.push((MOTORCYCLE_CAMBER.1 * at.tyre.max_camber, 0.01));
        }
        let terms = [
            ("camber_grip", 0.0, 1.0, (-10.0, 10.0)),
            ("camber_grip_slope", 0.0, 1.0, (-10.0, 10.0)),
            (
                "camber_grip_loss_y",
                formula[PDY3].clamp(-20.0, 20.0),
                2.0,
                (-50.0, 50.0),
            ),
        ];
        self.fit_terms(&terms, |rig| {
            let mut errors = Vec::new();
            for (&load, &(camber, good)) in loads
                .iter()
                .flat_map(|load| cambers.iter().map(move |camber| (load, camber)))
            {
                errors.extend(at.grip_errors(rig, load, camber)?.map(|error| error / good));
            }
            Ok(errors)
        })
    }

    /// The springs and the resistance take the file's exponents. The tread is fitted to change as the file's curves do.
    pub(super) fn take_pressure(&mut self, at: Condition, loads: &[f64]) -> Result<()> {
        let own = at.inflated;
        let (Some(first), Some(last)) = (at.tyre.others.first(), at.tyre.others.last()) else {
            self.remark_missing(
                "the effect of the inflation pressure",
                "the tyre ignores inflation_pressure",
            );
            return Ok(());
        };
        self.set("inflation_nominal", own.pressure)?;
        let last = if at.tyre.others.len() > 1 { last } else { own };
        let load = own.formula.nominal_load;
        type Law<'a> = &'a dyn Fn(&Inflated) -> Option<f64>;
        let laws: [(&str, Law); 5] = [
            ("inflation_vertical", &|tyre| {
                Some(tyre.structure.radial.spring?.stiffness)
            }),
            ("inflation_resistance", &|tyre| {
                tyre.structure.rolling_resistance
            }),
            ("inflation_carcass_x", &|tyre| {
                Some(tyre.formula.slip_stiffness(load) / tyre.structure.relaxation_lengths.x?)
            }),
            ("inflation_carcass_y", &|tyre| {
                Some(tyre.formula.cornering_stiffness(load) / tyre.structure.relaxation_lengths.y?)
            }),
            ("inflation_carcass_yaw", &|tyre| {
                tyre.structure.yaw_stiffness
            }),
        ];
        for (key, law) in laws {
            let exponent = law(first)
                .zip(law(last))
                .map(|(one, other)| (one / other).ln() / (first.pressure / last.pressure).ln());
            if let Some(exponent) = exponent.filter(|exponent| exponent.is_finite()) {
                self.set(key, rounded(exponent.clamp(-5.0, 5.0), 4))?;
            }
        }

        let wide = (-5.0, 5.0);
        let terms = [
            (
                "inflation_length",
                (-0.5 * self.wheel.inflation_vertical).clamp(-0.9, 0.9),
                0.5,
                (-1.0, 1.0),
            ),
            ("inflation_belt", 0.0, 0.5, wide),
            ("inflation_tread_x", 0.0, 1.0, wide),
            ("inflation_tread_y", 0.0, 1.0, wide),
            ("inflation_tread_slope_y", 0.0, 1.0, wide),
            ("inflation_tread_curvature_x", 0.0, 1.0, wide),
            ("inflation_tread_curvature_y", 0.0, 1.0, wide),
            ("inflation_grip_x", 0.0, 0.5, wide),
            ("inflation_grip_y", 0.0, 0.5, wide),
            ("inflation_grip_curvature_x", 0.0, 0.5, wide),
            ("inflation_grip_curvature_y", 0.0, 0.5, wide),
        ];
        const GOOD: [f64; 5] = [0.004, 0.002, 0.003, 0.003, 0.02];
        let mut rig = self.rig()?;
        let before = loads
            .iter()
            .map(|&load| at.shares(&mut rig, load))
            .collect::<Result<Vec<_>>>()?;
        self.fit_terms(&terms, |rig| {
            let mut errors = Vec::new();
            for inflated in &at.tyre.others {
                for (&load, before) in loads.iter().zip(&before) {
                    let shares = Condition { inflated, ..at }.shares(rig, load)?;

                    // A file may have no trail, or one that passes through zero.
                    let is_met = |part: &usize| (0.5..2.0).contains(&before[*part]);
                    errors.extend(
                        (0..GOOD.len())
                            .filter(is_met)
                            .map(|part| (shares[part] / before[part] - 1.0) / GOOD[part]),
                    );
                }
            }
            Ok(errors)
        })
    }

    /// Ply steer and conicity give the file's Fy in free rolling, and share it so as to give its Mz.
    pub(super) fn take_offsets(&mut self, at: Condition, loads: &[f64]) -> Result<()> {
        let whole = &at.inflated.whole;
        let has_moment = whole[QDZ6] != 0.0 || whole[QDZ7] != 0.0;
        let terms = [
            ("ply_steer", 0.0, 0.01, (-0.2, 0.2)),
            ("ply_steer_slope", 0.0, 0.01, (-0.2, 0.2)),
            ("conicity", 0.0, 0.005, (-0.04, 0.04)),
            ("conicity_slope", 0.0, 0.003, (-0.02, 0.02)),
        ];
        self.fit_terms(&terms, |rig| {
            let mut errors = Vec::new();
            for &load in loads {
                let [fy, mz] = at
                    .offsets(rig, load)?
                    .map(|pair| (pair.model - pair.file) / load);
                errors.push(fy / 3e-4);
                errors.extend(has_moment.then_some(mz / (1e-3 * whole.radius)));
            }
            Ok(errors)
        })?;
        self.remarks.push(match at.tyre.side.as_deref() {
            Some(side) => format!("The offsets are those of a tyre on the {side}. Set mirrored = true on the other side."),
            None => "The file does not say which side its offsets belong to. Set mirrored = true on one side.".into(),
        });
        Ok(())
    }
}
