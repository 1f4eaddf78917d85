//! The derivative of the wrench by the velocities, for hosts that integrate implicitly.

use nalgebra::{Matrix6, Vector6};

use super::Wheel;
use crate::component::design::IS_LIBRARY;
use crate::component::ground::Touch;
use crate::component::intervals::Intervals;
use crate::component::stepper::Stepper;
use crate::component::{Component, check_step};
use crate::error::{Error, Result};
use crate::model::hub::Hub;
use crate::model::ring::Ring;
use crate::model::wheel::WheelInputs;
use crate::solver::tread::{Effort, unbounded};
use crate::symbolic::dual::Dual;

/// The change of velocity over which the wrench is differenced, in m/s, and that where the step is in single precision.
const NUDGE: f64 = 1e-4;
const SINGLE_NUDGE: f64 = 1e-3;
/// Friction has a kink where the patch stops sliding. Within so many nudges of it, both sides count.
const KINK_REACH: f64 = 4.0;
/// In rad/s. Without any spin, the limits on rolling resistance all meet, and their tie would hide its slope. This changes no result.
const TIE_BREAKER: f64 = 1e-200;

impl Wheel {
    /// The derivative of the wrench of a [`Wheel::trial`] by the velocities, without changing the state.
    ///
    /// Rows 0 to 2 are `force` (N) and rows 3 to 5 `torque` (N·m). Columns 0 to 2 are `velocity` (m/s)
    /// and columns 3 to 5 `angular_velocity` (rad/s), all in the world frame. A road is felt only once.
    ///
    /// With the polynomial solver it is exact, once the wheel has started. Otherwise it takes differences, and costs 7 trials, or up to 13
    /// where the slip is nearly zero.
    ///
    /// # Errors
    /// As [`Wheel::step`].
    pub fn wrench_derivative(&mut self, inputs: &WheelInputs, step: f64) -> Result<[[f64; 6]; 6]> {
        self.begin(inputs, None);
        let mut place = self.state.place;
        let touch = (self.ground.as_mut())
            .map(|ground| ground.feel(self.tyre.present(), inputs, &mut place))
            .transpose()?;
        if self.effort().is_none() && self.state.started {
            return self.exact_derivative(touch.as_ref(), inputs, step);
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

    /// Takes the step of the nodes with numbers that carry their derivatives.
    fn exact_derivative(
        &mut self,
        touch: Option<&Touch>,
        inputs: &WheelInputs,
        step: f64,
    ) -> Result<[[f64; 6]; 6]> {
        check_step(step)?;
        touch.map_or_else(|| inputs.check_on_plane(), |_| Ok(()))?;
        self.tread.begin();
        let (Stepper::Polynomial(tread, design), true) =
            (&mut self.tread, IS_LIBRARY && step > 0.0)
        else {
            return Ok(Default::default());
        };

        let lift = &mut |_, value: f64| Dual::from(value);
        let inflated;
        let p = match &design.duals {
            Some(nominal) if !self.tyre.feels_pressure() => nominal,
            _ => {
                inflated = self.tyre.present().map(lift);
                &inflated
            }
        };
        let mut inputs = inputs.map(lift);
        for axis in 0..3 {
            inputs.velocity[axis].0[1 + axis] = 1.0;
            inputs.angular_velocity[axis].0[4 + axis] = 1.0;
            inputs.angular_velocity[axis].0[0] += TIE_BREAKER * inputs.axle[axis].0[0];
        }
        let mut hub = match touch {
            Some(touch) => touch.lifted().hub(p, &inputs, Dual::default()),
            None => Hub::on_plane(p, &inputs),
        };
        let ring = self.tyre.nominal.has_ring().then(|| Ring::new(p));
        let (tyre, intervals) = (
            self.tyre.lifted(p, ring.as_ref()),
            Intervals::new(p.contact.solver, step, false),
        );
        let (mut memory, patch) = (
            self.pending.memory.map(ring.is_some(), &mut Dual::from),
            hub.patch,
        );
        let wrench = tread.with_duals(|scheme, past, nodes| {
            let mut wrench = Default::default();
            for index in 0..intervals.count {
                let outputs = memory.interval(
                    (tyre, &inputs),
                    (&mut hub, &patch),
                    intervals.length(index).into(),
                    (scheme, past, nodes),
                );
                wrench = [outputs.force, outputs.torque];
            }
            wrench
        });
        let slopes: [[f64; 6]; 6] = std::array::from_fn(|row| {
            let [_, slopes @ ..] = wrench[row / 3][row % 3].0;
            slopes
        });
        let is_finite = slopes.as_flattened().iter().all(|slope| slope.is_finite());
        is_finite.then_some(slopes).ok_or_else(unbounded)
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
        let outputs = self.advance_from(hub, inputs, None, step)?;
        Ok(Vector6::from_iterator(Self::wrench(&outputs).components()))
    }
}
