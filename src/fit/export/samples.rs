//! The steady states of a tyre to which a Magic Formula is fitted.

use rayon::prelude::*;

use crate::component::measures::SMALL_SLIP;
use crate::error::Result;
use crate::model::magic_formula::Formula;
use crate::{Rig, RigInputs, WheelParameters};

/// Over the nominal load, and over the nominal pressure.
pub(super) const LOADS: [f64; 5] = [1.0, 0.4, 0.7, 1.35, 1.7];
pub(super) const PRESSURES: [f64; 3] = [1.0, 0.8, 1.2];
/// The least and the largest load that the file allows, over the nominal one.
pub(super) const LOAD_RANGE: [f64; 2] = [0.05, 2.0];
/// The largest camber of a flat tread and of a crown, in rad.
const CAMBERS: (f64, f64) = (0.07, 0.6);
/// Slips over the one at which the initial slope reaches the peak: alone, and in combination.
const PURE_SLIPS: [f64; 10] = [0.2, 0.45, 0.7, 1.0, 1.4, 1.9, 2.5, 3.3, 4.4, 6.0];
const COMBINED_SLIPS: [f64; 4] = [0.4, 1.0, 2.0, 4.0];
/// No slip of a curve is larger.
const WIDEST: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Longitudinal,
    /// Far beyond the peak of braking.
    Skidding,
    Lateral,
    Combined,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub kind: Kind,
    /// In N, and over the nominal pressure.
    pub load: f64,
    pub pressure: f64,
    /// The slip ratio, the tangent of the slip angle, and the camber in rad.
    pub ratio: f64,
    pub side: f64,
    pub camber: f64,
    /// Fx, Fy and Mz of the tyre.
    pub forces: [f64; 3],
}

impl Sample {
    /// Fx, Fy and Mz of a `formula`.
    pub fn of(&self, formula: &mut Formula) -> [f64; 3] {
        formula.dp = self.pressure - 1.0;
        formula.forces(self.load, self.ratio, self.side, self.camber)
    }
}

/// The range that the samples cover, and what they show at the nominal load.
pub(super) struct Survey {
    pub samples: Vec<Sample>,
    /// In m/s.
    pub speed: f64,
    /// Along x and y, over the load.
    pub stiffness: [f64; 2],
    pub grip: [f64; 2],
    /// The largest slip ratio, side slip and camber.
    pub widest: [f64; 3],
}

/// Free rolling at this multiple of the nominal `pressure`.
pub(super) fn rolling(p: &WheelParameters, speed: f64, load: f64, pressure: f64) -> RigInputs {
    RigInputs {
        inflation_pressure: p.inflation_nominal * pressure,
        ..RigInputs::rolling(speed, load)
    }
}

impl Survey {
    pub fn new(p: &WheelParameters, speed: f64) -> Result<Self> {
        let settle = |rig: &mut Rig, sample: Sample| {
            let outputs = rig.settle(&RigInputs {
                slip_ratio: sample.ratio,
                slip_angle: sample.side.atan(),
                camber: sample.camber,
                ..rolling(p, speed, sample.load, sample.pressure)
            })?;
            Ok(Sample {
                forces: [outputs.fx, outputs.fy, outputs.mz],
                ..sample
            })
        };
        let free = Sample {
            kind: Kind::Lateral,
            load: p.contact.fz_nominal,
            pressure: 1.0,
            ratio: 0.0,
            side: 0.0,
            camber: 0.0,
            forces: [0.0; 3],
        };
        let (mut rig, mut stiffness, mut grip) = (Rig::new(p)?, [0.0; 2], [0.0; 2]);
        for axis in 0..2 {
            let mut force = |slip: f64| {
                let [ratio, side] = [[slip, 0.0], [0.0, -slip]][axis];
                settle(
                    &mut rig,
                    Sample {
                        ratio,
                        side,
                        ..free
                    },
                )
                .map(|sample| sample.forces[axis] / free.load)
            };
            stiffness[axis] = (force(SMALL_SLIP)? - force(-SMALL_SLIP)?) / (2.0 * SMALL_SLIP);
            for halvings in 0..8 {
                grip[axis] = force(-WIDEST / f64::from(1 << halvings))?
                    .abs()
                    .max(grip[axis]);
            }
        }

        let unit = [0, 1].map(|axis| {
            (grip[axis] / stiffness[axis]).min(WIDEST / PURE_SLIPS[PURE_SLIPS.len() - 1])
        });
        let both = |slips: &'static [f64], axis: usize| {
            slips
                .iter()
                .flat_map(move |slip| [-slip * unit[axis], slip * unit[axis]])
        };
        let lean = if p.crown_radius > 0.0 {
            CAMBERS.1
        } else {
            CAMBERS.0
        };
        let mut samples = Vec::new();
        for &pressure in &PRESSURES[..if p.feels_pressure() { 3 } else { 1 }] {
            for (index, load) in LOADS.map(|share| share * free.load).into_iter().enumerate() {
                let at = |kind: Kind, ratio: f64, side: f64, camber: f64| Sample {
                    kind,
                    load,
                    pressure,
                    ratio,
                    side,
                    camber,
                    ..free
                };
                samples.extend([-0.5, -1.0].map(|ratio| at(Kind::Skidding, ratio, 0.0, 0.0)));
                for camber in [0.0, lean] {
                    samples.extend(
                        both(&PURE_SLIPS, 0)
                            .map(|ratio| at(Kind::Longitudinal, ratio, 0.0, camber)),
                    );
                }
                for camber in [0.0, lean, -0.5 * lean] {
                    samples.extend(
                        both(&PURE_SLIPS, 1)
                            .chain([0.0])
                            .map(|side| at(Kind::Lateral, 0.0, side, camber)),
                    );
                }
                for ratio in both(&COMBINED_SLIPS, 0).filter(|_| pressure == 1.0 && index != 2) {
                    samples.extend(
                        both(&COMBINED_SLIPS, 1).map(|side| at(Kind::Combined, ratio, side, 0.0)),
                    );
                }
            }
        }
        let samples = samples
            .into_par_iter()
            .map_with(rig, settle)
            .collect::<Result<_>>()?;
        let widest = unit.map(|unit| unit * PURE_SLIPS[PURE_SLIPS.len() - 1]);
        Ok(Self {
            samples,
            speed,
            stiffness,
            grip,
            widest: [widest[0], widest[1], lean],
        })
    }

    /// The upright samples of this `kind` at their smallest slip, in pairs with its two signs.
    pub fn slightest(&self, kind: Kind) -> Vec<[&Sample; 2]> {
        let size = |sample: &Sample| sample.ratio.hypot(sample.side);
        let upright = self
            .with(kind)
            .filter(|sample| sample.camber == 0.0 && size(sample) > 0.0);
        let least = upright.clone().map(size).fold(f64::INFINITY, f64::min);
        let slight = Vec::from_iter(upright.filter(|sample| size(sample) == least));
        slight.as_chunks().0.to_vec()
    }

    pub fn with(&self, kind: Kind) -> impl Iterator<Item = &Sample> + Clone {
        self.samples
            .iter()
            .filter(move |sample| sample.kind == kind)
    }
}
