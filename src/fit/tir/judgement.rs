//! The report on a fitted wheel: each error in the condition of the fit, and where it is worst.

use rayon::prelude::*;

use super::comparison::{
    Comparison, Condition, Measure, PEAK_SPEEDS, Point, Purpose, evaluate, points,
};
use super::terms::relative_errors;
use super::wheel::RIGID;
use crate::error::Result;
use crate::fit::assembly::Assembly;
use crate::model::algebra::{Axis, Vec2};
use crate::model::magic_formula::Key::QDZ8;

/// The other speeds at which the errors are taken, in m/s.
const SPEEDS: [f64; 2] = [5.0, 50.0];
/// An error of the camber stiffness, or of a relaxation length, is poor beyond this share.
const POOR_WHEEL_ERROR: f64 = 0.1;
/// The worst error is poor beyond this many times a poor one in the condition of the fit.
const POOR_AT_WORST: f64 = 2.0;

/// An error at one load, in N, and in one condition.
#[derive(Clone, Copy)]
struct Finding<'a> {
    error: f64,
    load: f64,
    at: Condition<'a>,
}

impl Finding<'_> {
    fn worst(findings: impl IntoIterator<Item = Self>) -> Option<Self> {
        findings
            .into_iter()
            .max_by(|one, other| one.error.abs().total_cmp(&other.error.abs()))
    }

    fn place(&self) -> String {
        let mut parts = vec![
            format!("{:.0} N", self.load),
            format!("{} m/s", self.at.speed),
        ];
        if self.at.camber != 0.0 {
            parts.push(format!("{:.0} deg of camber", self.at.camber.to_degrees()));
        }
        if !self.at.tyre.others.is_empty() {
            parts.push(format!("{:.2} bar", self.at.inflated.pressure / 1e5));
        }
        parts.join(", ")
    }
}

pub(super) struct Judgement<'a> {
    pub at: Condition<'a>,
    pub loads: &'a [f64],
    /// Is given each measure that is poor.
    pub warn: &'a dyn Fn(String),
    pub lines: Vec<String>,
}

impl<'a> Judgement<'a> {
    fn state(&mut self, what: &str, error: Option<f64>, poor: f64, meaning: &str) {
        let Some(error) = error else {
            return self
                .lines
                .push(format!("The file has no {what} to compare with."));
        };
        let verdict = if error > poor { "; this is poor" } else { "" };
        self.lines.push(format!(
            "Error of {what}: {:.1} % {meaning}{verdict}.",
            100.0 * error
        ));
        self.doubt(&format!("the error of {what}"), error, poor);
    }

    fn doubt(&self, what: &str, error: f64, poor: f64) {
        if error > poor {
            let (error, poor) = (100.0 * error, 100.0 * poor);
            (self.warn)(format!(
                "{what} is {error:.1} %, above {poor:.1} %; see with --plot whether it serves you"
            ));
        }
    }

    fn state_worst(&mut self, what: &str, findings: Vec<Finding>, poor: f64, meaning: &str) {
        let worst = Finding::worst(findings);
        let meaning = worst.map_or(String::new(), |worst| {
            format!("{meaning} at worst, at {}", worst.place())
        });
        self.state(what, worst.map(|worst| worst.error.abs()), poor, &meaning);
    }

    /// The condition of the fit at each pressure.
    fn pressures(&self) -> impl Iterator<Item = Condition<'a>> + use<'a> {
        let at = self.at;
        [at.inflated]
            .into_iter()
            .chain(&at.tyre.others)
            .map(move |inflated| Condition { inflated, ..at })
    }

    fn has_camber(&self) -> bool {
        let formula = &self.at.inflated.formula;
        formula.camber_stiffness(formula.nominal_load) > 0.0
    }

    /// Each measure at each load, speed, camber and pressure. Under camber only the forces count.
    fn survey(&self, assembly: &Assembly) -> Result<Vec<(Measure, Finding<'a>)>> {
        let (lean, loads) = (self.at.lean(), self.loads);
        let cambers = &[0.0, lean, -lean][..if self.has_camber() { 3 } else { 1 }];
        let mut conditions = Vec::new();
        for (at, speed) in self
            .pressures()
            .flat_map(|at| [at.speed, SPEEDS[0], SPEEDS[1]].map(|speed| (at, speed)))
        {
            conditions.extend(cambers.iter().map(|&camber| Condition {
                speed,
                camber,
                ..at
            }));
        }
        let findings = |at: Condition<'a>| {
            let mut points = points(at, loads, 1);
            points.retain(|point| {
                !matches!(
                    point.purpose,
                    Purpose::Walking | Purpose::BrakingPeak | Purpose::Parking
                )
            });
            let mut rig = assembly.rig()?;
            let model = |point: &Point| at.model(&mut rig, point.load, point.ratio, point.side);
            let model = points.iter().map(model).collect::<Result<Vec<_>>>()?;
            let counts = |measure: &Measure| match measure {
                Measure::Fx | Measure::Fy | Measure::Locked | Measure::Combined => true,
                Measure::Stiffness | Measure::Trail | Measure::Mz => at.camber == 0.0,
                Measure::Walking => false,
            };
            let mut findings = Vec::new();
            for (measure, &load) in Measure::ALL
                .into_iter()
                .filter(counts)
                .flat_map(|measure| loads.iter().map(move |load| (measure, load)))
            {
                let errors = Comparison {
                    tyre: at.tyre,
                    points: &points,
                    model: &model,
                    load: Some(load),
                }
                .errors(measure);
                findings.extend((!errors.is_empty()).then(|| {
                    (
                        measure,
                        Finding {
                            error: measure.summary(&errors),
                            load,
                            at,
                        },
                    )
                }));
            }
            Ok(findings)
        };
        Ok(conditions
            .into_par_iter()
            .map(findings)
            .collect::<Result<Vec<_>>>()?
            .concat())
    }

    /// The curves and their slopes, and what holds where the file is silent.
    pub fn judge_curves(&mut self, assembly: &Assembly) -> Result<()> {
        let points = points(self.at, self.loads, 1);
        let model = evaluate(&assembly.wheel.contact, &points)?;
        let comparison = Comparison {
            tyre: self.at.tyre,
            points: &points,
            model: &model,
            load: None,
        };
        let survey = self.survey(assembly)?;
        for measure in Measure::ALL {
            let (what, meaning) = match measure {
                Measure::Fx => ("Fx", "of Fz, rms"),
                Measure::Fy => ("Fy", "of Fz, rms"),
                Measure::Locked => ("the locked wheel", "of Fz"),
                Measure::Stiffness => ("the slip stiffness", "along x or y"),
                Measure::Trail => ("trail", "of the file's"),
                Measure::Mz => ("Mz", "of its peak, rms"),
                Measure::Walking => ("the grip at walking pace", "above the file's peak"),
                Measure::Combined => ("combined slip", "of Fz, rms"),
            };
            let (errors, poor) = (comparison.errors(measure), measure.good_and_poor().1);
            let error = (!errors.is_empty()).then(|| measure.summary(&errors));
            self.state(what, error, poor, meaning);
            let findings = survey
                .iter()
                .filter(|(other, _)| *other == measure)
                .map(|&(_, finding)| finding);
            if let Some(worst) = Finding::worst(findings) {
                self.lines.push(format!(
                    "  At worst it is {:.1} %, at {}.",
                    100.0 * worst.error,
                    worst.place()
                ));
                if error.is_some_and(|error| error <= poor) {
                    self.doubt(
                        &format!("at {}, the error of {what}", worst.place()),
                        worst.error,
                        POOR_AT_WORST * poor,
                    );
                }
            }
        }

        self.lines.push(format!(
            "Parking torque at the nominal load: {:.0} N.m.",
            comparison.parking_torque()
        ));
        for (speed, peak) in PEAK_SPEEDS.into_iter().zip(comparison.braking_peaks()) {
            self.lines.push(format!(
                "At {speed} m/s the braking peak is {:.0} % above the force of a locked wheel.",
                100.0 * peak
            ));
            if peak <= 0.0 {
                (self.warn)(format!(
                    "there is no braking peak at {speed} m/s, so a locked wheel brakes best"
                ));
            }
        }
        Ok(())
    }

    pub fn judge_camber(&mut self, assembly: &Assembly) -> Result<()> {
        let (mut rig, formula) = (assembly.rig()?, &self.at.inflated.formula);
        let [mut thrusts, mut moments, mut grips] = [(); 3].map(|()| Vec::new());
        for at in self.pressures().filter(|_| self.has_camber()) {
            let slopes = self
                .loads
                .iter()
                .map(|&load| at.camber_slopes(&mut rig, load))
                .collect::<Result<Vec<_>>>()?;
            let findings = |part: usize| {
                let errors =
                    relative_errors(&Vec::from_iter(slopes.iter().map(|pairs| pairs[part])), 0.0);
                errors
                    .into_iter()
                    .zip(self.loads)
                    .map(move |(error, &load)| Finding { error, load, at })
            };
            thrusts.extend(findings(0));
            moments.extend(findings(1).filter(|_| formula[QDZ8] != 0.0));
            for &load in self.loads {
                let errors = at
                    .grip_errors(&mut rig, load, at.lean())?
                    .into_iter()
                    .zip([at.lean(), -at.lean()]);
                grips.extend(errors.map(|(error, camber)| Finding {
                    error,
                    load,
                    at: Condition { camber, ..at },
                }));
            }
        }
        self.state_worst(
            "camber stiffness",
            thrusts,
            POOR_WHEEL_ERROR,
            "of its largest",
        );
        self.state_worst("Mz from camber", moments, 0.5, "of its largest");
        self.state_worst("change of grip with camber", grips, 0.02, "of Fz");
        Ok(())
    }

    pub fn judge_lags(&mut self, assembly: &Assembly) -> Result<()> {
        let (p, mut rig) = (&assembly.wheel, assembly.rig()?);
        let load = p.contact.fz_nominal;
        for (axis, what) in [
            (Axis::X, "relaxation length along x"),
            (Axis::Y, "relaxation length along y"),
        ] {
            if Vec2::new(p.carcass_stiffness_x, p.carcass_stiffness_y)[axis] >= RIGID {
                continue;
            }
            let mut findings = Vec::new();
            for at in self.pressures() {
                if let Some(wanted) = at.inflated.structure.relaxation_lengths[axis] {
                    let length = rig.relaxation_length(at.rolling(load), axis)?;
                    findings.push((
                        length,
                        Finding {
                            error: (length / wanted - 1.0).abs(),
                            load,
                            at,
                        },
                    ));
                }
            }
            let own = findings.first().copied();
            let meaning = own.map_or(String::new(), |(length, _)| {
                format!("at the nominal load, where it is {length:.2} m")
            });
            self.state(
                what,
                own.map(|(_, finding)| finding.error),
                POOR_WHEEL_ERROR,
                &meaning,
            );
            if let Some(worst) =
                Finding::worst(findings.into_iter().skip(1).map(|(_, finding)| finding))
            {
                self.lines.push(format!(
                    "  It is {:.1} % at {}.",
                    100.0 * worst.error,
                    worst.place()
                ));
            }
        }
        Ok(())
    }

    pub fn judge_offsets(&mut self, assembly: &Assembly) -> Result<()> {
        let (mut rig, mut forces, mut moments) = (assembly.rig()?, Vec::new(), Vec::new());
        for (at, &load) in self
            .pressures()
            .flat_map(|at| self.loads.iter().map(move |load| (at, load)))
        {
            let [fy, mz] = at
                .offsets(&mut rig, load)?
                .map(|pair| (pair.model - pair.file) / load);
            forces.push(Finding {
                error: fy,
                load,
                at,
            });
            moments.push(Finding {
                error: mz / assembly.wheel.radius,
                load,
                at,
            });
        }
        self.state_worst("Fy in free rolling", forces, 0.01, "of Fz");
        self.state_worst(
            "Mz in free rolling",
            moments,
            0.01,
            "of Fz times the radius",
        );
        Ok(())
    }
}
