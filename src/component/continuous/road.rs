//! A road under continuous states. It is felt as in a step, and what is felt enters the equations as variables.

use crate::component::ground::{Ground, TouchNumbers};
use crate::error::Result;
use crate::files::road::{Place, Road};
use crate::model::hub::Warning;
use crate::model::wheel::{WheelInputs, WheelParameters};

/// The numbers of a touch.
pub(super) const NUMBERS: usize = size_of::<TouchNumbers<f64>>() / size_of::<f64>();
/// The inputs that they depend on, `position` and `axle`, are the first six.
pub(super) const POSE: usize = 6;
/// A road is data, so its derivatives are differences: over this share of the radius, and this angle in rad.
const NUDGE: f64 = 1e-4;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Felt {
    pub numbers: [f64; NUMBERS],
    pub is_indented: bool,
    pub warning: Option<Warning>,
}

#[derive(Clone, Debug)]
pub(super) struct Feeler {
    ground: Ground,
    place: Place,
    road_height: f64,
}

impl Feeler {
    pub fn new(p: &WheelParameters, road: &Road) -> Self {
        Self {
            ground: Ground::new(p, road),
            place: Place::default(),
            road_height: 0.0,
        }
    }

    pub fn feel(&mut self, p: &WheelParameters, inputs: &WheelInputs) -> Result<Felt> {
        let touch = self.ground.feel(p, inputs, &mut self.place)?;
        let hub = touch.hub(p, inputs, self.road_height);
        self.road_height = hub.geometry.road_height;
        let numbers = touch.numbers(self.road_height);
        Ok(Felt {
            numbers: std::array::from_fn(|index| numbers.as_flattened()[index]),
            is_indented: touch.indentation.is_some(),
            warning: hub.warning,
        })
    }

    /// The derivatives of the numbers by each part of the pose. A side on which the wheel is borne otherwise is left out.
    pub fn slopes(
        &mut self,
        p: &WheelParameters,
        inputs: &WheelInputs,
    ) -> Result<[[f64; NUMBERS]; POSE]> {
        let centre = self.feel(p, inputs)?;
        let mut slopes = [[0.0; NUMBERS]; POSE];
        for (part, slopes) in slopes.iter_mut().enumerate() {
            let mut side = |sign: f64| {
                let mut nudged = *inputs;
                let (vector, size) = match part {
                    0..3 => (&mut nudged.position, p.radius),
                    _ => (
                        &mut nudged.axle,
                        inputs
                            .axle
                            .iter()
                            .map(|part| part.abs())
                            .fold(0.0, f64::max),
                    ),
                };
                vector[part % 3] += sign * size * NUDGE;
                let felt = self.feel(p, &nudged)?;
                let is_off_road = |felt: &Felt| felt.warning == Some(Warning::OffRoad);
                let is_alike = (felt.is_indented, is_off_road(&felt))
                    == (centre.is_indented, is_off_road(&centre));
                Result::Ok(if is_alike {
                    (felt.numbers, size * NUDGE)
                } else {
                    (centre.numbers, 0.0)
                })
            };
            let ((high, up), (low, down)) = (side(1.0)?, side(-1.0)?);
            *slopes = std::array::from_fn(|index| {
                (high[index] - low[index]) / (up + down).max(f64::MIN_POSITIVE)
            });
        }
        Ok(slopes)
    }
}
