//! The steady states at which the model is compared with the file, and the measures of its error.

use crate::component::measures::SMALL_SLIP;
use crate::error::Result;
use crate::files::tir::{Inflated, Tyre};
use crate::model::algebra::rms;
use crate::{Contact, Inputs, Parameters, Rig, RigInputs};

/// The slips of a curve, in per cent.
const SLIPS: [u8; 20] = [
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30,
];
/// Slips in combination, as the slip ratio and the side slip.
const COMBINED_RATIOS: [f64; 4] = [-0.2, -0.1, -0.04, 0.08];
const COMBINED_SIDES: [f64; 3] = [0.03, 0.07, 0.15];
/// The file is silent on walking pace. In m/s, as are the speeds at which there must be a braking peak.
pub(super) const WALKING_SPEED: f64 = 1.0;
const WALKING_SLIPS: [f64; 3] = [0.1, 0.3, 0.6];
pub(super) const PEAK_SPEEDS: [f64; 2] = [10.0, 45.0];
const PEAK_SLIPS: [f64; 3] = [0.07, 0.12, 0.2];
/// The stiffnesses are also kept near the formula's out to these multiples of the nominal load.
pub(super) const OUTER_LOADS: [f64; 2] = [0.25, 1.75];

/// Where the model and the file are compared.
#[derive(Clone, Copy)]
pub(super) struct Condition<'a> {
    pub tyre: &'a Tyre,
    pub inflated: &'a Inflated,
    /// In m/s and rad.
    pub speed: f64,
    pub camber: f64,
}

impl<'a> Condition<'a> {
    /// Upright and at the pressure of the fit.
    pub fn nominal(tyre: &'a Tyre, speed: f64) -> Self {
        Self {
            tyre,
            inflated: &tyre.own,
            speed,
            camber: 0.0,
        }
    }

    /// Free rolling under this `load`, in N.
    pub fn rolling(&self, load: f64) -> RigInputs {
        RigInputs {
            camber: self.camber,
            inflation_pressure: self.inflated.pressure,
            ..RigInputs::rolling(self.speed, load)
        }
    }

    /// Fx, Fy and Mz in the file, without its offsets.
    pub fn file(&self, load: f64, ratio: f64, side: f64) -> [f64; 3] {
        let mut formula = self.inflated.formula;
        formula.speed_ratio = self.speed / self.tyre.speed;
        formula.forces(load, ratio, side, self.camber)
    }

    /// The same on the `rig`.
    pub fn model(&self, rig: &mut Rig, load: f64, ratio: f64, side: f64) -> Result<[f64; 3]> {
        let outputs = rig.settle(&RigInputs {
            slip_ratio: ratio,
            slip_angle: side.atan(),
            ..self.rolling(load)
        })?;
        Ok([outputs.fx, outputs.fy, outputs.mz])
    }

    pub fn point(&self, purpose: Purpose, load: f64, ratio: f64, side: f64) -> Point {
        Point {
            purpose,
            load,
            speed: self.speed,
            ratio,
            side,
            file: self.file(load, ratio, side),
        }
    }
}

/// What a steady state is there for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Purpose {
    Longitudinal,
    Lateral,
    /// Between the curve and the locked wheel.
    Skidding,
    Locked,
    SlipStiffness,
    CorneringStiffness,
    OuterStiffness,
    Combined,
    Walking,
    BrakingPeak,
    Parking,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub purpose: Purpose,
    /// In N and m/s.
    pub load: f64,
    pub speed: f64,
    /// The slip ratio, and the tangent of the slip angle.
    pub ratio: f64,
    pub side: f64,
    /// Fx, Fy and Mz in the file.
    pub file: [f64; 3],
}

impl Point {
    /// Fx, Fy and Mz of the model.
    pub fn model(&self, contact: &mut Contact) -> Result<[f64; 3]> {
        let forces = contact.settle(&Inputs {
            fz: self.load,
            rolling_speed: self.speed * (1.0 + self.ratio),
            slip_velocity_x: self.speed * self.ratio,
            slip_velocity_y: -self.speed * self.side,
            spin_rate: if self.purpose == Purpose::Parking {
                0.3
            } else {
                0.0
            },
            ..Inputs::default()
        })?;
        Ok([forces.fx, forces.fy, forces.mz])
    }
}

/// The points at these `loads` in this `condition`, within the file's ranges. Curves have every `stride`th slip.
pub(super) fn points(condition: Condition, loads: &[f64], stride: usize) -> Vec<Point> {
    let Condition { tyre, speed, .. } = condition;
    let nominal = tyre.own.formula.nominal_load;
    let slips = || {
        SLIPS
            .into_iter()
            .step_by(stride)
            .map(|per_cent| f64::from(per_cent) / 100.0)
    };
    let is_measured = |ratio: f64, side: f64| {
        (ratio == 0.0 || tyre.slip_ratios.contains(&ratio)) && side <= tyre.max_slip_angle.tan()
    };
    let locked = if *tyre.slip_ratios.start() < 0.0 {
        *tyre.slip_ratios.start()
    } else {
        -1.0
    };
    let mut points = Vec::new();
    let mut add = |purpose, load, speed, ratio, side| {
        points.push(Condition { speed, ..condition }.point(purpose, load, ratio, side))
    };
    for &load in loads {
        add(Purpose::SlipStiffness, load, speed, SMALL_SLIP, 0.0);
        add(Purpose::CorneringStiffness, load, speed, 0.0, SMALL_SLIP);
        add(Purpose::Locked, load, speed, locked, 0.0);
        if locked < -0.6 {
            add(Purpose::Skidding, load, speed, -0.5, 0.0);
        }
        for ratio in slips()
            .flat_map(|slip| [-slip, slip])
            .filter(|&ratio| is_measured(ratio, 0.0))
        {
            add(Purpose::Longitudinal, load, speed, ratio, 0.0);
        }
        for side in slips().filter(|&side| is_measured(0.0, side)) {
            add(Purpose::Lateral, load, speed, 0.0, side);
        }
    }
    for load in OUTER_LOADS.map(|multiple| multiple * nominal) {
        add(Purpose::OuterStiffness, load, speed, SMALL_SLIP, 0.0);
        add(Purpose::OuterStiffness, load, speed, 0.0, SMALL_SLIP);
    }
    let middle = loads[loads.len() / 2];
    let combinations = COMBINED_RATIOS
        .into_iter()
        .flat_map(|ratio| COMBINED_SIDES.map(|side| (ratio, side)));
    let combinations = combinations
        .filter(|&(ratio, side)| tyre.own.formula.has_combined_slip() && is_measured(ratio, side));
    for (index, (ratio, side)) in combinations.enumerate() {
        // A sparse set takes each combination at one of the loads.
        let one =
            std::slice::from_ref(&loads[(index + index / COMBINED_SIDES.len()) % loads.len()]);
        for &load in if stride == 1 { loads } else { one } {
            add(Purpose::Combined, load, speed, ratio, side);
        }
    }
    for slip in WALKING_SLIPS.into_iter().skip(stride - 1) {
        add(Purpose::Walking, middle, WALKING_SPEED, -slip, 0.0);
        add(Purpose::Walking, middle, WALKING_SPEED, 0.0, slip);
    }
    for speed in PEAK_SPEEDS {
        for slip in PEAK_SLIPS.into_iter().chain([1.0]) {
            add(Purpose::BrakingPeak, middle, speed, -slip, 0.0);
        }
    }
    add(Purpose::Parking, nominal, 0.0, 0.0, 0.0);
    points
}

/// The model's Fx, Fy and Mz at each point.
pub(super) fn evaluate(p: &Parameters, points: &[Point]) -> Result<Vec<[f64; 3]>> {
    let mut contact = Contact::new(p)?;
    points
        .iter()
        .map(|point| point.model(&mut contact))
        .collect()
}

/// A measure of how far the model is from the file, as a share.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Measure {
    Fx,
    Fy,
    Locked,
    Stiffness,
    Trail,
    Mz,
    Walking,
    Combined,
}

impl Measure {
    pub const ALL: [Self; 8] = [
        Self::Fx,
        Self::Fy,
        Self::Locked,
        Self::Stiffness,
        Self::Trail,
        Self::Mz,
        Self::Walking,
        Self::Combined,
    ];

    /// An error that is good, which sets its weight in the fit, and one beyond which it is poor.
    pub fn good_and_poor(self) -> (f64, f64) {
        match self {
            Self::Fx => (0.013, 0.035),
            Self::Fy => (0.012, 0.035),
            Self::Locked => (0.02, 0.06),
            Self::Stiffness => (0.01, 0.05),
            Self::Trail => (0.08, 0.17),
            Self::Mz => (0.06, 0.12),
            Self::Walking => (0.5, 0.25),
            Self::Combined => (0.035, 0.05),
        }
    }

    /// The root mean square of the errors along a curve, and the worst of the others.
    pub fn summary(self, errors: &[f64]) -> f64 {
        match self {
            Self::Fx | Self::Fy | Self::Mz | Self::Combined => rms(errors.iter().copied()),
            _ => errors
                .iter()
                .fold(0.0, |worst, error| error.abs().max(worst)),
        }
    }
}

/// The file and the model at the same points.
pub(super) struct Comparison<'a> {
    pub tyre: &'a Tyre,
    pub points: &'a [Point],
    pub model: &'a [[f64; 3]],
    /// The one load whose points count, if not all do.
    pub load: Option<f64>,
}

impl Comparison<'_> {
    /// The points with this purpose, each with the model's forces.
    pub fn with(&self, purpose: Purpose) -> impl Iterator<Item = (&Point, [f64; 3])> + Clone {
        let load = self.load;
        self.points
            .iter()
            .zip(self.model.iter().copied())
            .filter(move |(point, _)| {
                point.purpose == purpose && load.is_none_or(|load| point.load == load)
            })
    }

    /// The errors of Fx (0) or Fy (1) over the load.
    pub fn force_errors(&self, purpose: Purpose, channel: usize) -> impl Iterator<Item = f64> {
        self.with(purpose)
            .map(move |(point, model)| (model[channel] - point.file[channel]) / point.load)
    }

    /// The relative errors of the force under small slip.
    pub fn stiffness_errors(&self, purpose: Purpose) -> impl Iterator<Item = f64> {
        self.with(purpose)
            .map(|(point, model)| (model[0] + model[1]) / (point.file[0] + point.file[1]) - 1.0)
    }

    /// The errors that make up a measure. There are none where the file does not have it.
    pub fn errors(&self, measure: Measure) -> Vec<f64> {
        let has_trail = self
            .tyre
            .own
            .formula
            .trail(self.tyre.own.formula.nominal_load)
            > 0.0;
        match measure {
            Measure::Fx => self.force_errors(Purpose::Longitudinal, 0).collect(),
            Measure::Fy => self.force_errors(Purpose::Lateral, 1).collect(),
            Measure::Locked => self.force_errors(Purpose::Locked, 0).collect(),
            Measure::Combined => self
                .force_errors(Purpose::Combined, 0)
                .chain(self.force_errors(Purpose::Combined, 1))
                .collect(),
            Measure::Stiffness => self
                .stiffness_errors(Purpose::SlipStiffness)
                .chain(self.stiffness_errors(Purpose::CorneringStiffness))
                .collect(),
            Measure::Trail | Measure::Mz if !has_trail => Vec::new(),
            Measure::Trail => {
                let trail = |[_, fy, mz]: [f64; 3]| -mz / fy;
                self.with(Purpose::CorneringStiffness)
                    .map(|(point, model)| trail(model) / trail(point.file) - 1.0)
                    .collect()
            }
            Measure::Mz => {
                let peak = (self.points.iter())
                    .filter(|point| point.purpose == Purpose::Lateral)
                    .fold(1e-30, |peak, point| point.file[2].abs().max(peak));
                self.with(Purpose::Lateral)
                    .map(|(point, model)| (model[2] - point.file[2]) / peak)
                    .collect()
            }
            Measure::Walking => {
                let grip = |[fx, fy, _]: [f64; 3]| fx.abs().max(fy.abs());
                let walking = self.with(Purpose::Walking);
                let load = walking.clone().map(|(point, _)| point.load).next();
                let is_pure =
                    |point: &&Point| Some(point.load) == load && point.ratio * point.side == 0.0;
                let peak = self
                    .points
                    .iter()
                    .filter(is_pure)
                    .map(|point| grip(point.file))
                    .fold(1e-30, f64::max);
                vec![
                    walking
                        .map(|(_, model)| grip(model) / peak - 1.0)
                        .fold(0.0, f64::max),
                ]
            }
        }
    }

    /// At each of the [`PEAK_SPEEDS`], by what share the braking peak exceeds the force of a locked wheel.
    pub fn braking_peaks(&self) -> Vec<f64> {
        let forces: Vec<_> = self
            .with(Purpose::BrakingPeak)
            .map(|(_, [fx, ..])| -fx)
            .collect();
        let excess = |forces: &[f64]| {
            let (rolling, locked) = forces.split_at(PEAK_SLIPS.len());
            rolling.iter().copied().fold(0.0, f64::max) / locked[0] - 1.0
        };
        forces.chunks(PEAK_SLIPS.len() + 1).map(excess).collect()
    }

    /// At the nominal load, in N·m.
    pub fn parking_torque(&self) -> f64 {
        self.with(Purpose::Parking).map(|(_, [.., mz])| mz).sum()
    }
}
