//! The bare contact: slips in, forces out.

use super::batch::{Member, step_components};
use super::{Component, between, check_step};
use crate::error::Result;
use crate::files::road::Road;
use crate::files::saved::{Content, Reader, Writer};
use crate::model::algebra::Wrench;
use crate::model::motion::Motion;
use crate::model::parameters::Parameters;
use crate::model::signals::{Energy, Forces, Inputs, PatchSample};
use crate::model::variable::Record;
use crate::simd::cache::prefetch;
use crate::simd::dispatch::InstructionSet;
use crate::solver::tread::Tread;

/// A step with changing inputs is cut into this many intervals, over each of which velocities are linear.
const RAMP_INTERVALS: usize = 4;

/// One patch of FrBD rolling contact.
///
/// A step takes any length, allocates nothing and locks nothing. A refused call leaves the state
/// as it was. Instances share nothing.
#[derive(Clone, Debug)]
pub struct Contact {
    parameters: Parameters,
    tread: Tread,
    /// Whether `initial_state` has been applied.
    started: bool,
}

impl Contact {
    /// An undeformed contact.
    ///
    /// # Errors
    /// The parameters are not valid; see [`Parameters::validate`].
    pub fn new(parameters: &Parameters) -> Result<Self> {
        parameters.validate()?;
        Ok(Self {
            parameters: *parameters,
            tread: Tread::new(parameters)?,
            started: false,
        })
    }

    /// The parameters that it was made with.
    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    /// Forgets the past and takes the `initial_state` for these inputs, whose forces it returns.
    /// The first step does this by itself.
    ///
    /// # Errors
    /// As [`Contact::settle`].
    pub fn start(&mut self, inputs: &Inputs) -> Result<Forces> {
        inputs.check()?;
        self.tread.begin();
        self.tread.start(
            self.parameters.initial_state,
            &Motion::new(&self.parameters, inputs),
        )?;
        Ok(self.commit())
    }

    /// Forgets the past and takes the steady state under these inputs, whose forces it returns.
    ///
    /// # Errors
    /// An input is not valid, or tread that circles inside the patch settles too slowly.
    pub fn settle(&mut self, inputs: &Inputs) -> Result<Forces> {
        inputs.check()?;
        self.tread.begin();
        self.tread.settle(&Motion::new(&self.parameters, inputs))?;
        Ok(self.commit())
    }

    /// Holds the inputs for `step` seconds and returns the forces at the end. A zero step changes nothing.
    ///
    /// # Errors
    /// An input is not finite, `friction_scale` is negative, or the step is negative or not finite.
    pub fn step(&mut self, inputs: &Inputs, step: f64) -> Result<Forces> {
        let forces = self.trial(inputs, step)?;
        Ok(if step > 0.0 { self.commit() } else { forces })
    }

    /// The forces that [`Contact::step`] would return, without changing the state.
    ///
    /// # Errors
    /// As [`Contact::step`].
    pub fn trial(&mut self, inputs: &Inputs, step: f64) -> Result<Forces> {
        if !self.begin(inputs, step)? {
            return Ok(self.forces());
        }
        let motion = Motion::new(&self.parameters, inputs);
        self.tread.advance(&motion, &motion, step, 1)
    }

    /// As [`Contact::step`], with inputs that go linearly from `start` to `end` over the step.
    ///
    /// # Errors
    /// As [`Contact::step`].
    pub fn step_linear(&mut self, start: &Inputs, end: &Inputs, step: f64) -> Result<Forces> {
        end.check()?;
        if start == end {
            return self.step(start, step);
        }
        if !self.begin(start, step)? {
            return Ok(self.forces());
        }
        let mut from = Motion::new(&self.parameters, start);
        for interval in 1..=RAMP_INTERVALS {
            let to = Motion::new(
                &self.parameters,
                &between(start, end, interval as f64 / RAMP_INTERVALS as f64),
            );
            self.tread
                .budget
                .begin_interval(RAMP_INTERVALS + 1 - interval);
            self.tread.advance(
                &from,
                &to,
                (step / RAMP_INTERVALS as f64).max(f64::MIN_POSITIVE),
                RAMP_INTERVALS,
            )?;
            self.tread.keep();
            from = to;
        }
        Ok(self.commit())
    }

    /// Checks a step and prepares it. Returns whether there is anything to do.
    fn begin(&mut self, inputs: &Inputs, step: f64) -> Result<bool> {
        inputs.check()?;
        check_step(step)?;
        self.tread.begin();
        if step > 0.0 && !self.started {
            self.tread.start(
                self.parameters.initial_state,
                &Motion::new(&self.parameters, inputs),
            )?;
        }
        Ok(step > 0.0)
    }

    /// The forces at the end of the last step.
    pub fn forces(&self) -> Forces {
        self.tread.committed().forces
    }

    /// The energies at the end of the last step. They are computed by this call, not by the step.
    pub fn energy(&self) -> Energy {
        self.tread.probe(None)
    }

    /// The deflection, stress and pressure over the patch at the end of the last step.
    /// It is empty while the contact is open, and before the first step of an undeformed one.
    pub fn patch(&self) -> Vec<PatchSample> {
        self.tread.patch()
    }

    /// The number of cell updates in the last step or trial: its cost, without a clock.
    pub fn work(&self) -> u64 {
        self.tread.work()
    }

    /// Computes with `set` from now on, in place of the fastest one that the processor has.
    ///
    /// # Errors
    /// The processor lacks it.
    pub fn use_instructions(&mut self, set: InstructionSet) -> Result<()> {
        self.tread.use_instructions(set)
    }

    /// The parameters and the state as bytes, which every later release can [restore](Contact::restore).
    pub fn save(&self) -> Vec<u8> {
        let mut writer = Writer::new(Content::Contact);
        writer.record(&self.parameters);
        writer.flag(self.started);
        writer.tread(&self.parameters, &self.tread);
        writer.shifts(&self.parameters, &self.tread);
        writer.finish()
    }

    /// The contact that was [saved](Contact::save). With the same instruction set it continues bit for bit.
    ///
    /// # Errors
    /// The bytes are truncated or altered, are not those of a contact, or come from a newer release.
    pub fn restore(bytes: &[u8]) -> Result<Self> {
        Reader::read(bytes, Content::Contact, |reader| {
            let mut contact = Self::new(&reader.record()?)?;
            contact.started = reader.flag()?;
            reader.tread(&contact.parameters, &mut contact.tread)?;
            reader.shifts(&mut contact.tread)?;
            Ok(contact)
        })
    }

    /// [Steps](Contact::step) each contact with its inputs, on up to `threads` threads. Read the
    /// results with [`Contact::forces`]; they do not depend on the number of threads. Up to one
    /// thread, the call starts none and allocates nothing.
    ///
    /// # Errors
    /// The slices differ in length, or a contact refuses its step. Then none has moved.
    pub fn step_all(
        contacts: &mut [Self],
        inputs: &[Inputs],
        step: f64,
        threads: usize,
    ) -> Result<()> {
        step_components(contacts, inputs, step, threads)
    }
}

impl Member for Contact {
    fn prefetch(&self) {
        prefetch(self);
        self.tread.prefetch();
    }
}

impl Component for Contact {
    type Parameters = Parameters;
    type Inputs = Inputs;
    type Outputs = Forces;
    const CONTENT: Content = Content::ContactInstance;

    super::delegate!();

    fn on_road(parameters: &Parameters, _: Option<&Road>) -> Result<Self> {
        Self::new(parameters)
    }

    fn restore_on_road(bytes: &[u8], _: Option<&Road>) -> Result<Self> {
        Self::restore(bytes)
    }

    fn outputs() -> impl Iterator<Item = &'static crate::Variable> {
        Forces::variables().chain(Energy::variables())
    }

    fn output_variable(reference: u32) -> Option<&'static crate::Variable> {
        Forces::variable(reference).or_else(|| Energy::variable(reference))
    }

    fn output(&self, reference: u32, energy: &std::cell::OnceCell<Energy>) -> Option<f64> {
        self.forces()
            .read(reference)
            .or_else(|| energy.get_or_init(|| self.energy()).read(reference))
    }

    fn contact_parameters(parameters: &mut Parameters) -> &mut Parameters {
        parameters
    }

    fn commit(&mut self) -> Forces {
        self.tread.commit();
        self.started = true;
        self.forces()
    }

    fn wrench(forces: &Forces) -> Wrench {
        Wrench {
            force: [forces.fx, forces.fy, 0.0],
            torque: [0.0, 0.0, forces.mz],
        }
    }
}
