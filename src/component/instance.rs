//! A component behind a handle, as the C library and the FMUs show it: variables are set one by
//! one, parameters in any order until it starts.

use std::cell::OnceCell;

use super::batch::Member;
use super::batch::group::Seat;
use super::bench::Setup;
use super::contact::Contact;
use super::extrapolation::Derivatives;
use super::wheel::Wheel;
use super::{Component, check_step};
use crate::error::{Error, ErrorKind, Result};
use crate::files::road::Road;
use crate::files::saved::{Content, Reader, Writer};
use crate::model::algebra::Wrench;
use crate::model::hub::Warning;
use crate::model::parameters::Parameters;
use crate::model::signals::{Energy, PatchSample};
use crate::model::variable::{Record, Role, Variable, unknown_name};
use crate::model::wheel::WheelParameters;
use crate::model::words::suggestion;

/// One of the two components.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    /// `frbd_contact`.
    Contact,
    /// `frbd_wheel`.
    Wheel,
}

impl Model {
    /// Both.
    pub const ALL: [Self; 2] = [Self::Contact, Self::Wheel];

    /// The name of its FMU.
    pub fn identifier(self) -> &'static str {
        match self {
            Self::Contact => "frbd_contact",
            Self::Wheel => "frbd_wheel",
        }
    }

    /// Its inputs, outputs and parameters, each with its default.
    pub fn variables(self) -> Vec<(&'static Variable, f64)> {
        let instance = self.instantiate();
        instance
            .variables()
            .into_iter()
            .map(|variable| (variable, instance.get(variable)))
            .collect()
    }

    pub(crate) fn setup(self) -> Setup {
        match self {
            Self::Contact => Setup::Contact,
            Self::Wheel => Setup::Wheel,
        }
    }

    pub(crate) fn instantiate(self) -> Box<dyn Instance> {
        match self {
            Self::Contact => Box::new(Slot::<Contact>::new()),
            Self::Wheel => Box::new(Slot::<Wheel>::new()),
        }
    }
}

/// Either component with its variables. A refused call changes nothing.
pub(crate) trait Instance: Send {
    /// As in [`Member`].
    fn prefetch(&self);
    fn seat(&mut self) -> Option<Seat<'_>>;

    fn model(&self) -> Model;
    /// The reference of the x part of the vector with this name. Those of y and z follow it.
    fn vector(&self, name: &str) -> Result<u32>;
    /// The inputs, the outputs and the parameters.
    fn variables(&self) -> Vec<&'static Variable>;
    fn named(&self, name: &str) -> Result<&'static Variable>;
    fn variable(&self, reference: u32) -> Result<&'static Variable>;
    /// Outputs are zero until it starts.
    fn get(&self, variable: &Variable) -> f64;
    /// The same by reference.
    #[cfg(feature = "c")]
    fn value(&self, reference: u32) -> Result<f64> {
        match self.running_output(reference) {
            Some(value) => Ok(value),
            None => Ok(self.get(self.variable(reference)?)),
        }
    }
    /// The quick way to what is read at every step: an output once it has started. All outputs are real.
    fn running_output(&self, reference: u32) -> Option<f64>;
    /// The same for as many `values` as there are `references`. Returns whether all are such outputs.
    #[cfg(feature = "c")]
    fn try_get_outputs(&self, references: &[u32], values: &mut [f64]) -> bool;
    /// Sets all the values if they are valid inputs, as they are at every step, and else none. Returns whether it did.
    fn try_set_inputs(&mut self, references: &[u32], values: &[f64]) -> bool;
    /// Refuses what [`Instance::write`] must not be given.
    fn check(&self, variable: &Variable, value: f64) -> Result<()>;
    fn write(&mut self, variable: &Variable, value: f64);
    /// Sets a derivative of an input, of `order` 1 or more. It stays until it is set again.
    fn write_derivative(&mut self, input: &'static Variable, order: usize, value: f64);
    /// The parameters of the contact, to be changed only before it starts.
    fn contact_parameters(&mut self) -> &mut Parameters;
    /// A number that changes whenever the parameters or the road may have.
    fn revision(&self) -> u64;
    fn is_started(&self) -> bool;
    fn road(&self) -> Option<&Road>;
    /// Takes a road that has passed [`Instance::check_road`].
    fn write_road(&mut self, road: Option<Road>);

    fn check_road(&self) -> Result<()> {
        if self.model() == Model::Contact {
            return Err(Error::new(
                ErrorKind::UnknownVariable,
                "only the wheel has a road",
            ));
        }
        self.check_not_started("the road")
    }

    fn check_not_started(&self, what: &str) -> Result<()> {
        if !self.is_started() {
            return Ok(());
        }
        let message =
            format!("{what} cannot be set now: parameters are fixed from the start until a reset");
        Err(Error::new(ErrorKind::WrongState, message))
    }

    /// Fixes the parameters and takes the initial state, or the `steady` one.
    fn start(&mut self, steady: bool) -> Result<()>;
    /// Lets the parameters change again.
    fn stop(&mut self);
    /// Steps, after a start if need be. Inputs with derivatives move on.
    fn step(&mut self, step: f64) -> Result<()>;
    /// Remembers the inputs for [`Instance::step_held`].
    fn hold(&mut self);
    fn step_held(&mut self, step: f64) -> Result<()>;
    /// The wrench that a step would give.
    fn trial(&mut self, step: f64) -> Result<Wrench>;
    /// Takes over the state of a trial with a positive step that has just succeeded.
    fn commit(&mut self);
    fn wrench_derivative(&mut self, step: f64) -> Result<[[f64; 6]; 6]>;
    fn take_warning(&mut self) -> Option<Warning>;
    fn patch(&self) -> Vec<PatchSample>;

    fn save(&self) -> Vec<u8>;
    fn restore(&mut self, bytes: &[u8]) -> Result<()>;
}

impl dyn Instance {
    /// A new instance of the same component, on the same road.
    pub fn sibling(&self) -> Box<dyn Instance> {
        let mut sibling = self.model().instantiate();
        sibling.write_road(self.road().cloned());
        sibling
    }

    /// Its parameters. The contact leaves the others at the wheel's defaults.
    pub fn parameters(&self) -> WheelParameters {
        let mut parameters = WheelParameters::default();
        for variable in self
            .variables()
            .into_iter()
            .filter(|variable| variable.role == Role::Parameter)
        {
            parameters.write(variable.reference, self.get(variable));
        }
        parameters
    }

    pub fn set(&mut self, variable: &Variable, value: f64) -> Result<()> {
        self.check(variable, value)
            .map(|()| self.write(variable, value))
    }

    /// Sets all the values or none. `admit` may refuse a variable for a reason of the caller's.
    pub fn set_all(
        &mut self,
        references: &[u32],
        values: impl Iterator<Item = f64> + Clone,
        admit: impl Fn(&Variable) -> Result<()>,
    ) -> Result<()> {
        for (&reference, value) in references.iter().zip(values.clone()) {
            let variable = self.variable(reference)?;
            admit(variable)?;
            self.check(variable, value)?;
        }
        for (&reference, value) in references.iter().zip(values) {
            self.write(self.variable(reference)?, value);
        }
        Ok(())
    }
}

/// What every step needs comes first, in few lines of the cache.
#[repr(C)]
struct Slot<C: Component> {
    inputs: C::Inputs,
    energy: OnceCell<Energy>,
    derivatives: Derivatives,
    running: Option<C>,
    parameters: C::Parameters,
    road: Option<Road>,
    revision: u64,
    held: C::Inputs,
    /// A component that has only been tried so far.
    candidate: Option<Box<C>>,
}

impl<C: Component> Slot<C> {
    fn new() -> Self {
        let inputs = C::Inputs::default();
        Self {
            parameters: Default::default(),
            road: None,
            revision: 0,
            inputs,
            derivatives: Derivatives::default(),
            held: inputs,
            running: None,
            candidate: None,
            energy: OnceCell::new(),
        }
    }

    fn all() -> impl Iterator<Item = &'static Variable> {
        C::Inputs::variables()
            .chain(C::outputs())
            .chain(C::Parameters::variables())
    }

    /// The running component, or else a new one that [`Slot::adopt`] makes so.
    fn component(&mut self) -> Result<&mut C> {
        match &mut self.running {
            Some(running) => Ok(running),
            None => Ok(self
                .candidate
                .insert(Box::new(C::on_road(&self.parameters, self.road.as_ref())?))),
        }
    }

    /// Any step, also the first, and one whose inputs have derivatives.
    #[inline(never)]
    fn step_with_ramp(&mut self, step: f64) -> Result<()> {
        let (start, end) = self.derivatives.ramp(&self.inputs, step);
        self.component()?.step_linear(&start, &end, step)?;
        self.inputs = end;
        self.derivatives.advance(step);
        if step > 0.0 {
            self.adopt();
        }
        Ok(())
    }

    #[inline]
    fn adopt(&mut self) {
        if self.running.is_none() {
            self.running = self.candidate.take().map(|candidate| *candidate);
        }
        self.energy.take();
    }
}

impl Member for &mut (dyn Instance + 'static) {
    fn prefetch(&self) {
        Instance::prefetch(&**self);
    }

    fn seat(&mut self) -> Option<Seat<'_>> {
        Instance::seat(*self)
    }

    fn trial(&mut self, step: f64) -> Result<()> {
        Instance::trial(*self, step).map(drop)
    }
}

impl<C: Component> Instance for Slot<C> {
    fn prefetch(&self) {
        crate::simd::cache::prefetch(&self.inputs);
        self.running.iter().for_each(C::prefetch);
    }

    fn seat(&mut self) -> Option<Seat<'_>> {
        self.running.as_mut()?.seat(&self.inputs)
    }

    fn model(&self) -> Model {
        if C::CONTENT == Content::ContactInstance {
            Model::Contact
        } else {
            Model::Wheel
        }
    }

    fn vector(&self, name: &str) -> Result<u32> {
        let last = Self::all().find(|variable| variable.name.strip_suffix("_z") == Some(name));
        last.map(|variable| variable.reference - 2).ok_or_else(|| {
            let hint = suggestion(
                name,
                Self::all().filter_map(|variable| variable.name.strip_suffix("_z")),
            );
            Error::new(
                ErrorKind::UnknownVariable,
                format!("unknown vector '{name}'{hint}"),
            )
        })
    }

    fn variables(&self) -> Vec<&'static Variable> {
        Self::all().collect()
    }

    fn named(&self, name: &str) -> Result<&'static Variable> {
        Self::all()
            .find(|variable| variable.name == name)
            .ok_or_else(|| unknown_name(name, Self::all()))
    }

    #[inline]
    fn variable(&self, reference: u32) -> Result<&'static Variable> {
        let unknown = || {
            Error::new(
                ErrorKind::UnknownVariable,
                format!("unknown value reference {reference}"),
            )
        };
        C::Inputs::variable(reference)
            .or_else(|| C::output_variable(reference))
            .or_else(|| C::Parameters::variable(reference))
            .ok_or_else(unknown)
    }

    #[inline]
    fn get(&self, variable: &Variable) -> f64 {
        let value = match variable.role {
            Role::Input => self.inputs.read(variable.reference),
            Role::Parameter => self.parameters.read(variable.reference),
            Role::Output => self.running_output(variable.reference),
        };
        value.unwrap_or_default()
    }

    #[inline]
    fn running_output(&self, reference: u32) -> Option<f64> {
        C::output_variable(reference)?;
        self.running.as_ref()?.output(reference, &self.energy)
    }

    #[cfg(feature = "c")]
    fn try_get_outputs(&self, references: &[u32], values: &mut [f64]) -> bool {
        let Some(running) = &self.running else {
            return false;
        };
        for (&reference, value) in references.iter().zip(values) {
            match C::output_variable(reference)
                .and_then(|_| running.output(reference, &self.energy))
            {
                Some(found) => *value = found,
                None => return false,
            }
        }
        true
    }

    fn try_set_inputs(&mut self, references: &[u32], values: &[f64]) -> bool {
        crate::simd::cache::prefetch(&self.inputs);
        let is_valid = |(&reference, &value): (&u32, &f64)| C::Inputs::admits(reference, value);
        let are_valid = references.iter().zip(values).all(is_valid);
        if are_valid {
            references
                .iter()
                .zip(values)
                .for_each(|(&reference, &value)| self.inputs.write(reference, value));
        }
        are_valid
    }

    fn check(&self, variable: &Variable, value: f64) -> Result<()> {
        match variable.role {
            Role::Input => {}
            Role::Parameter => self.check_not_started(variable.name)?,
            Role::Output => {
                return Err(Error::invalid(format!(
                    "{} is an output and cannot be set",
                    variable.name
                )));
            }
        }
        variable.check(value)
    }

    fn write(&mut self, variable: &Variable, value: f64) {
        match variable.role {
            Role::Input => self.inputs.write(variable.reference, value),
            _ => {
                self.parameters.write(variable.reference, value);
                self.revision += 1;
            }
        }
    }

    fn write_derivative(&mut self, input: &'static Variable, order: usize, value: f64) {
        self.derivatives.set(input, order, value);
    }

    fn contact_parameters(&mut self) -> &mut Parameters {
        self.revision += 1;
        C::contact_parameters(&mut self.parameters)
    }

    fn revision(&self) -> u64 {
        self.revision
    }

    fn is_started(&self) -> bool {
        self.running.is_some()
    }

    fn road(&self) -> Option<&Road> {
        self.road.as_ref()
    }

    fn write_road(&mut self, road: Option<Road>) {
        self.road = road;
        self.revision += 1;
    }

    fn start(&mut self, steady: bool) -> Result<()> {
        let inputs = self.inputs;
        let component = self.component()?;
        if steady {
            component.settle(&inputs)
        } else {
            component.start(&inputs)
        }?;
        self.adopt();
        Ok(())
    }

    fn stop(&mut self) {
        self.running = None;
        self.energy.take();
    }

    fn step(&mut self, step: f64) -> Result<()> {
        check_step(step)?;
        if let Some(running) = &mut self.running
            && self.derivatives.is_empty()
            && step > 0.0
        {
            running.attempt(&self.inputs, step)?;
            running.commit();
            self.energy.take();
            return Ok(());
        }
        self.step_with_ramp(step)
    }

    fn hold(&mut self) {
        self.held = self.inputs;
    }

    fn step_held(&mut self, step: f64) -> Result<()> {
        let held = self.held;
        self.component()?.step_linear(&held, &held, step)?;
        self.adopt();
        Ok(())
    }

    fn trial(&mut self, step: f64) -> Result<Wrench> {
        let inputs = self.inputs;
        Ok(C::wrench(&self.component()?.trial(&inputs, step)?))
    }

    fn commit(&mut self) {
        self.adopt();
        self.running.iter_mut().for_each(C::commit);
    }

    fn wrench_derivative(&mut self, step: f64) -> Result<[[f64; 6]; 6]> {
        let inputs = self.inputs;
        self.component()?.wrench_derivative(&inputs, step)
    }

    fn take_warning(&mut self) -> Option<Warning> {
        self.running.as_mut()?.take_warning()
    }

    fn patch(&self) -> Vec<PatchSample> {
        self.running.as_ref().map(C::patch).unwrap_or_default()
    }

    fn save(&self) -> Vec<u8> {
        let mut writer = Writer::new(C::CONTENT);
        writer.record(&self.inputs);
        writer.record(&self.held);
        self.derivatives.save(&mut writer);
        writer.flag(self.running.is_some());
        match &self.running {
            Some(running) => writer.nested(&running.save()),
            None => {
                writer.record(&self.parameters);
                writer.road(self.road.as_ref());
            }
        }
        writer.finish()
    }

    fn restore(&mut self, bytes: &[u8]) -> Result<()> {
        *self = Reader::read(bytes, C::CONTENT, |reader| {
            let mut slot = Self {
                inputs: reader.record()?,
                held: reader.record()?,
                road: self.road.clone(),
                revision: self.revision + 1,
                ..Self::new()
            };
            slot.derivatives = Derivatives::restore::<C::Inputs>(reader)?;
            if reader.flag()? {
                slot.parameters = *slot
                    .running
                    .insert(C::restore_on_road(reader.nested()?, self.road.as_ref())?)
                    .parameters();
            } else {
                slot.parameters = reader.record()?;
                reader.road(self.road.as_ref())?;
            }
            Ok(slot)
        })?;
        Ok(())
    }
}
