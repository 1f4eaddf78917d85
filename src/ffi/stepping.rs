//! Co-simulation: steps, the derivatives of their inputs, and warnings of times that do not fit.

use super::life_cycle::{Fmu, finite, unsupported};
use crate::error::{Error, Result};
use crate::model::variable::{Role, Variable};
use crate::model::words::Shown;

/// Watches the times of the steps. The model does not depend on the time, so a wrong one does no
/// harm here, but it points to a fault in the host's loop. Each kind is reported once.
#[derive(Default)]
pub(super) struct Schedule {
    /// In s.
    pub stop_time: Option<f64>,
    has_jumped: bool,
    has_overrun: bool,
}

impl Schedule {
    /// The warning for a step of positive length that starts `from`, when the last one `ended`.
    #[inline]
    fn check(&mut self, ended: f64, from: f64, step: f64) -> Option<String> {
        // Hosts keep the time in nanoseconds or in single precision, or gather rounding in it.
        let single_precision = (2e-7 * from.abs()).min(0.25 * step);
        let tolerance = 1e-3 * step + 1e-9 + single_precision + 4.0 * f64::EPSILON * from.abs();
        if !self.has_jumped && (from - ended).abs() > tolerance {
            self.has_jumped = true;
            return Some(format!(
                "this step starts at {} s, but the FMU was at {} s; it goes on from its present state",
                Shown(from),
                Shown(ended)
            ));
        }
        let stop = self
            .stop_time
            .filter(|stop| !self.has_overrun && from + step > stop + tolerance)?;
        self.has_overrun = true;
        Some(format!(
            "this step ends after the stop time, {} s",
            Shown(stop)
        ))
    }
}

impl Fmu {
    /// Sets the derivatives of inputs: all of them, or none.
    pub fn set_derivatives(
        &mut self,
        references: &[u32],
        orders: &[i32],
        values: &[f64],
    ) -> Result<()> {
        if self.exchange {
            return unsupported(self);
        }
        let instance = &mut self.state.instance;
        let entries = || references.iter().zip(orders).zip(values);
        for ((&reference, &order), &value) in entries() {
            let variable @ Variable { name, role, .. } = instance.variable(reference)?;
            if *role != Role::Input || variable.is_tunable() || order < 1 || !value.is_finite() {
                return Err(Error::invalid(format!(
                    "derivative {order} of {name} = {value} is not allowed: it must be that of an input, of order 1 or more, and finite"
                )));
            }
        }
        for ((&reference, &order), &value) in entries() {
            instance.write_derivative(instance.variable(reference)?, order as usize, value);
        }
        Ok(())
    }

    #[inline]
    pub fn step(&mut self, from: f64, step: f64) -> Result<()> {
        finite("currentCommunicationPoint", from)?;
        self.state.instance.step(step)?;
        if step > 0.0 {
            if let Some(warning) = self.schedule.check(self.state.time, from, step) {
                self.warning = Some(warning);
            }
            self.state.time = (from + step).min(f64::MAX);
        }
        Ok(())
    }
}
