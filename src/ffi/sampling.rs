//! Model Exchange: the FMU as a sampled block, with a time event every `sample_period`.
//!
//! It starts late, when the time first moves or the first event comes, because OpenModelica sets
//! the parameters after it has left initialisation.

use super::life_cycle::{Fmu, Phase, allowed, finite, unsupported};
use crate::error::Result;

/// Times this close, in sample periods, are the same sample.
const SAME_SAMPLE: f64 = 1e-6;

/// What an event has come to.
pub(super) struct Event {
    /// Whether the outputs may have changed, so that the host should pass them on and call again.
    pub sampled: bool,
    /// The time of the next sample, in s, if there are samples.
    pub next_time: Option<f64>,
}

impl Fmu {
    /// Whether initialisation is over, but the parameters are still open.
    pub fn is_waiting(&self) -> bool {
        self.state.phase.is_among(allowed::EXCHANGE) && !self.state.instance.is_started()
    }

    pub fn set_time(&mut self, time: f64) -> Result<()> {
        if !self.exchange {
            return unsupported(self);
        }
        finite("time", time)?;
        if !self.state.phase.is_among(allowed::EXCHANGE) {
            self.state.start_time = time;
        } else if self.integration.is_some() {
            self.move_to(time)?;
        } else if self.is_waiting() && time != self.state.start_time {
            self.start()?;
        }
        self.state.time = time;
        Ok(())
    }

    fn sample_period(&mut self) -> f64 {
        self.state.instance.contact_parameters().sample_period
    }

    /// The time since the start, in sample periods.
    fn samples_due(&mut self) -> f64 {
        (self.state.time - self.state.start_time) / self.sample_period()
    }

    /// [`SAME_SAMPLE`], or more where the time is so large that its rounding is.
    fn same_sample(&mut self) -> f64 {
        let rounding = 2.0 * f64::EPSILON * self.state.time.abs().max(self.state.start_time.abs());
        (rounding / self.sample_period()).clamp(SAME_SAMPLE, 0.5)
    }

    /// The whole samples that the time has reached.
    fn samples_reached(&mut self) -> f64 {
        (self.samples_due() + self.same_sample()).floor()
    }

    /// Whether the time has reached the next sample.
    pub fn is_sample_due(&mut self) -> bool {
        self.samples_reached() >= self.state.samples + 1.0
    }

    /// Takes note of a step of the host's solver, and returns whether it needs an event.
    pub fn complete_step(&mut self) -> Result<bool> {
        if self.integration.is_some() {
            return self.accept_point().map(|()| false);
        }
        Ok(self.is_sample_due())
    }

    /// Whether an input that is set now belongs to the last sample.
    pub fn is_in_event_of_sample(&mut self) -> bool {
        self.state.phase == Phase::Event
            && (self.sampled_in_event
                || (self.samples_due() - self.state.samples).abs() <= self.same_sample())
    }

    /// The one event indicator, which turns positive half a sample after the start. It wakes
    /// OpenModelica, which misses the first time event unless the start time is zero.
    pub fn event_indicator(&mut self) -> f64 {
        (self.samples_due() - 0.5).clamp(f64::MIN, f64::MAX)
    }

    /// Takes the samples that are due, under the inputs of the last one.
    pub fn handle_event(&mut self) -> Result<Event> {
        if self.integration.is_some() {
            return Ok(Event {
                sampled: false,
                next_time: None,
            });
        }
        if self.is_waiting() {
            self.start()?;
        }
        let period = self.sample_period();
        let sampled = self.is_sample_due();
        if sampled {
            let reached = self.samples_reached();
            self.state
                .instance
                .step_held((reached - self.state.samples) * period)?;
            self.state.instance.hold();
            self.state.samples = reached;
            self.sampled_in_event = true;
        }
        Ok(Event {
            sampled,
            next_time: Some(self.state.start_time + (self.state.samples + 1.0) * period),
        })
    }
}
