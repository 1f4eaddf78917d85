//! The derivative of the wrench by the velocities, for hosts that integrate implicitly.

use nalgebra::{Matrix6, Vector6};

use super::Wheel;
use crate::component::Component;
use crate::component::ground::Touch;
use crate::component::stepper::Stepper;
use crate::error::{Error, Result};
use crate::model::hub::Hub;
use crate::model::wheel::WheelInputs;
use crate::solver::tread::Effort;

/// The change of velocity over which the wrench is differenced, in m/s, and that where the step is in single precision.
const NUDGE: f64 = 1e-4;
const SINGLE_NUDGE: f64 = 1e-3;
/// Friction has a kink where the patch stops sliding. Within so many nudges of it, both sides count.
const KINK_REACH: f64 = 4.0;

impl Wheel {
    /// The derivative of the wrench of a [`Wheel::trial`] by the velocities, without changing the state.
    ///
    /// Rows 0 to 2 are `force` (N) and rows 3 to 5 `torque` (N·m). Columns 0 to 2 are `velocity` (m/s)
    /// and columns 3 to 5 `angular_velocity` (rad/s), all in the world frame. A road is felt only once.
    ///
    /// With the polynomial solver it is exact, once the wheel has started, unless it lies flat or its numbers are absurd. Otherwise it takes differences, and costs 7 trials, or up to 13
    /// where the slip is nearly zero or the solver is that one.
    ///
    /// # Errors
    /// As [`Wheel::step`].
    pub fn wrench_derivative(&mut self, inputs: &WheelInputs, step: f64) -> Result<[[f64; 6]; 6]> {
        self.begin(inputs, None);
        let mut place = self.state.place;
        let touch = (self.ground.as_mut())
            .map(|ground| ground.feel(self.tyre.present(), inputs, &mut place))
            .transpose()?;
        if let Some(exact) = self.exact_derivative(touch.as_ref(), inputs, step) {
            return Ok(exact);
        }
        let centre = self.wrench_at(touch.as_ref(), inputs, step)?;
        let effort = self.effort();
        let nudge = if effort.is_some_and(|effort| effort.single_substeps > 0) {
            SINGLE_NUDGE
        } else {
            NUDGE
        };
        let is_near_kink = self.pending.carcass.sliding_speed < KINK_REACH * nudge;

        let mut derivative = Matrix6::zeros();
        for column in 0..6 {
            // The slope to one side, and whether the step there was computed alike.
            let mut slope = |mut nudge: f64| {
                let mut nudged = *inputs;
                if column < 3 {
                    nudged.velocity[column] += nudge;
                } else {
                    nudge /= self.parameters().radius;
                    nudged.angular_velocity[column - 3] += nudge;
                }
                let slope = (self.wrench_at(touch.as_ref(), &nudged, step)? - centre) / nudge;
                Ok::<_, Error>((slope, self.effort() == effort))
            };
            let (up, is_alike) = slope(nudge)?;
            if is_alike && !is_near_kink {
                derivative.set_column(column, &up);
                continue;
            }
            let (down, is_down_alike) = slope(-nudge)?;

            // Where one side takes another substep or rule, its difference is a jump and not a slope.
            let gentle = if up.norm() < down.norm() { up } else { down };
            let chosen = if is_down_alike && !is_near_kink {
                down
            } else if (up - down).norm() > 4.0 * gentle.norm() {
                gentle
            } else {
                (up + down) / 2.0
            };
            derivative.set_column(column, &chosen);
        }
        Ok(derivative.transpose().into())
    }

    /// That of its cells, if it has any.
    fn effort(&self) -> Option<Effort> {
        match &self.tread {
            Stepper::Cells(tread) => Some(tread.effort()),
            Stepper::Polynomial(..) => None,
        }
    }

    /// The wrench of a trial with this `touch` of the road, or else on the plane of the `inputs`.
    fn wrench_at(
        &mut self,
        touch: Option<&Touch>,
        inputs: &WheelInputs,
        step: f64,
    ) -> Result<Vector6<f64>> {
        self.begin(inputs, None);
        let hub = match touch {
            Some(touch) => touch.hub(self.tyre.present(), inputs, 0.0),
            None => Hub::new(self.tyre.present(), inputs)?,
        };
        self.advance_from(hub, inputs, None, step)?;
        let wrench = Self::wrench(&self.pending.outputs);
        Ok(Vector6::from_iterator(wrench.components()))
    }
}
