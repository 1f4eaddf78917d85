//! The bare contact: slips in, forces out.

use super::batch::group::{Rider, Seat};
use super::batch::step_components;
use super::design::Design;
use super::instance::Model;
use super::intervals::{FEWEST_IN_RAMP, Intervals};
use super::stepper::Stepper;
use super::{Component, between, check_step};
use crate::error::Result;
use crate::files::road::Road;
use crate::files::saved::{Content, Reader, Writer};
use crate::model::algebra::Wrench;
use crate::model::motion::Motion;
use crate::model::parameters::{InitialState, Parameters, Solver};
use crate::model::signals::{Energy, Forces, Inputs, PatchSample};
use crate::model::variable::Record;
use crate::model::wheel::WheelParameters;
use crate::simd::dispatch::InstructionSet;
use crate::solver::tread::Tread;

/// One patch of FrBD rolling contact.
///
/// A step takes any length, allocates nothing and locks nothing. A refused call leaves the state
/// as it was. Instances share nothing that changes.
#[derive(Clone, Debug)]
pub struct Contact {
    parameters: Parameters,
    tread: Stepper,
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
            tread: match parameters.solver {
                Solver::Cells => Stepper::Cells(Tread::new(parameters)?),
                Solver::Polynomial => {
                    let whole = WheelParameters {
                        contact: *parameters,
                        ..WheelParameters::default()
                    };
                    Stepper::polynomial(Design::of(Model::Contact, &whole)?)
                }
            },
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
        self.restart(self.parameters.initial_state, inputs)
    }

    /// Forgets the past and takes the steady state under these inputs, whose forces it returns.
    ///
    /// # Errors
    /// An input is not valid, or tread that circles inside the patch settles too slowly.
    pub fn settle(&mut self, inputs: &Inputs) -> Result<Forces> {
        self.restart(InitialState::Steady, inputs)
    }

    fn restart(&mut self, initial: InitialState, inputs: &Inputs) -> Result<Forces> {
        inputs.check()?;
        self.tread.begin();
        self.tread
            .start(initial, &Motion::new(&self.parameters, inputs))?;
        self.commit();
        Ok(self.forces())
    }

    /// Holds the inputs for `step` seconds and returns the forces at the end. A zero step changes nothing.
    ///
    /// # Errors
    /// An input is not finite, `friction_scale` is negative, or the step is negative or not finite.
    pub fn step(&mut self, inputs: &Inputs, step: f64) -> Result<Forces> {
        let forces = self.trial(inputs, step)?;
        if step > 0.0 {
            self.commit();
        }
        Ok(forces)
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
        match &mut self.tread {
            Stepper::Cells(tread) => tread.advance(&motion, &motion, step, 1),
            Stepper::Polynomial(tread, _) => {
                let intervals = Intervals::new(Solver::Polynomial, step, false);
                (0..intervals.count).try_fold(Forces::default(), |_, index| {
                    tread.advance(&motion, intervals.length(index))
                })
            }
        }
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
        let p = &self.parameters;
        let at = |share: f64| between(start, end, share);
        match &mut self.tread {
            Stepper::Cells(tread) => {
                // Over each interval the velocities are linear.
                let length = (step / FEWEST_IN_RAMP as f64).max(f64::MIN_POSITIVE);
                let mut from = Motion::new(p, start);
                for interval in 1..=FEWEST_IN_RAMP {
                    let to = Motion::new(p, &at(interval as f64 / FEWEST_IN_RAMP as f64));
                    tread.budget.begin_interval(FEWEST_IN_RAMP + 1 - interval);
                    tread.advance(&from, &to, length, FEWEST_IN_RAMP)?;
                    tread.keep();
                    from = to;
                }
            }
            Stepper::Polynomial(tread, _) => {
                // Each has the velocities of its middle, and the load of its end.
                let intervals = Intervals::new(Solver::Polynomial, step, true);
                for index in 0..intervals.count {
                    let [middle, now] =
                        [0.5, 1.0].map(|part| at(intervals.share(index as f64 + part)));
                    tread.advance(
                        &Motion::new(
                            p,
                            &Inputs {
                                fz: now.fz,
                                ..middle
                            },
                        ),
                        intervals.length(index),
                    )?;
                }
            }
        }
        self.commit();
        Ok(self.forces())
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
        match &self.tread {
            Stepper::Cells(tread) => tread.committed().forces,
            Stepper::Polynomial(tread, _) => tread.past().forces(),
        }
    }

    /// The energies at the end of the last step. They are computed by this call, not by the step.
    pub fn energy(&self) -> Energy {
        match &self.tread {
            Stepper::Cells(tread) => tread.probe(None),
            Stepper::Polynomial(tread, _) => tread.energy(),
        }
    }

    /// The deflection, stress and pressure over the patch at the end of the last step.
    /// It is empty while the contact is open, and before the first step of an undeformed one.
    pub fn patch(&self) -> Vec<PatchSample> {
        self.tread.patch(&self.parameters)
    }

    /// The number of updates of a cell or a node in the last step or trial: its cost, without a clock.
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
        self.tread.save(&self.parameters, &mut writer);
        self.tread.save_shifts(&self.parameters, &mut writer);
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
            contact.tread.restore(&contact.parameters, reader)?;
            contact.tread.restore_shifts(reader)?;
            Ok(contact)
        })
    }

    /// [Steps](Contact::step) each contact with its inputs, on up to `threads` threads. Read the
    /// results with [`Contact::forces`]; they do not depend on the number of threads. Up to one
    /// thread, the call starts none and allocates nothing.
    ///
    /// With [`Solver::Polynomial`], 20 or more that have the same parameters step together, in single
    /// precision. Their forces then differ from those of single steps by about a millionth of the load.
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

    fn prefetch(&self) {
        self.tread.prefetch(self);
    }

    fn seat<'a>(&'a mut self, inputs: &'a Inputs) -> Option<Seat<'a>> {
        match &mut self.tread {
            Stepper::Polynomial(tread, design) if self.started => Some(Seat {
                design,
                tread,
                rider: Rider::Contact(inputs),
            }),
            _ => None,
        }
    }

    fn commit(&mut self) {
        self.tread.commit();
        self.started = true;
    }

    fn wrench(forces: &Forces) -> Wrench {
        Wrench {
            force: [forces.fx, forces.fy, 0.0],
            torque: [0.0, 0.0, forces.mz],
        }
    }
}
