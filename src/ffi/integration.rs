//! Model Exchange with continuous states. The instance only keeps the parameters, the inputs and the road.
//!
//! Parameters stay open until the time first moves, because OpenModelica sets them after it has left initialisation.

use super::life_cycle::{Carrier, Fmu, Phase, allowed, check_kind, finite, not_offered};
use super::pointers::Out;
use crate::component::continuous::Continuous;
use crate::component::continuous::structure::{FIRST_RATE, FIRST_STATE, Structure};
use crate::component::instance::Instance;
use crate::error::{Error, ErrorKind, Result};
use crate::files::saved::{Reader, Writer, damaged};
use crate::model::variable::{Kind, Role, Variable};
use crate::model::wheel::WheelParameters;

/// The equations.
pub(super) struct Integration {
    /// What the model description declares, and for which parameters.
    declared: Structure,
    start_parameters: WheelParameters,
    inputs: Vec<&'static Variable>,
    outputs: Vec<&'static Variable>,
    input_values: Vec<f64>,
    /// For the parameters that it was last used with.
    model: Option<Box<(Continuous, WheelParameters)>>,
    may_be_outdated: bool,
}

/// Their part of a saved state.
#[derive(Clone, Debug)]
pub(super) struct StateVector {
    values: Vec<f64>,
    /// Whether the host has set each. The others follow from `initial_state`.
    given: Vec<bool>,
    needs_start: bool,
    has_moved: bool,
}

impl StateVector {
    pub fn new(integration: Option<&Integration>) -> Self {
        let count = integration.map_or(0, |integration| integration.declared.states.len());
        Self {
            values: vec![0.0; count],
            given: vec![false; count],
            needs_start: true,
            has_moved: false,
        }
    }

    /// Writes nothing where there are no states.
    pub fn save(&self, writer: &mut Writer) {
        if !self.values.is_empty() {
            writer.count(self.values.len());
            writer.numbers(&self.values);
            (self
                .given
                .iter()
                .chain([&self.needs_start, &self.has_moved]))
            .for_each(|&flag| writer.flag(flag));
        }
    }

    /// One with as many states as this.
    pub fn restore_alike(&self, reader: &mut Reader) -> Result<Self> {
        let mut restored = self.clone();
        if self.values.is_empty() {
            return Ok(restored);
        } else if reader.is_at_end() || reader.count()? != self.values.len() {
            return Err(damaged("belongs to an FMU with other continuous states"));
        }
        for value in &mut restored.values {
            *value = reader.number(f64::MAX)?;
        }
        for flag in
            (restored.given.iter_mut()).chain([&mut restored.needs_start, &mut restored.has_moved])
        {
            *flag = reader.flag()?;
        }
        Ok(restored)
    }
}

impl Integration {
    /// For an `instance` that has its start values.
    pub fn new(instance: &(dyn Instance + 'static)) -> Result<Self> {
        let (setup, start_parameters) = (instance.model().setup(), instance.parameters());
        start_parameters.validate()?;
        Ok(Self {
            declared: Structure::new(setup, &start_parameters)?,
            start_parameters,
            inputs: setup.inputs(),
            outputs: setup.outputs(),
            input_values: Vec::new(),
            model: None,
            may_be_outdated: true,
        })
    }

    /// To be told when the parameters may have changed.
    pub fn doubt_parameters(&mut self) {
        self.may_be_outdated = true;
    }

    /// To be told when the road has changed.
    pub fn forget_model(&mut self) {
        self.model = None;
    }

    fn build(
        &self,
        instance: &(dyn Instance + 'static),
        parameters: &WheelParameters,
    ) -> Result<Continuous> {
        let setup = instance.model().setup();
        let model = Continuous::whole(setup, parameters, instance.road())?;
        if *parameters == self.start_parameters
            || self.declared.covers(&Structure::new(setup, parameters)?)
        {
            return Ok(model);
        }
        let pairs = parameters.values().zip(self.start_parameters.values());
        let changed: Vec<_> = pairs
            .filter(|(now, start)| now != start)
            .map(|(now, _)| now.0.name)
            .collect();
        Err(Error::invalid(format!(
            "with the new {} the equations have other states or dependencies than the model description declares; \
             make the FMU anew with frbd fmu --params",
            changed.join(", ")
        )))
    }

    /// The model and the values of its inputs.
    fn present(
        &mut self,
        instance: &(dyn Instance + 'static),
    ) -> Result<(&mut Continuous, &[f64])> {
        if std::mem::take(&mut self.may_be_outdated) {
            self.model.take_if(|built| built.1 != instance.parameters());
        }
        let built = match self.model.take() {
            Some(built) => built,
            None => Box::new((
                self.build(instance, &instance.parameters())?,
                instance.parameters(),
            )),
        };
        self.input_values.clear();
        self.input_values
            .extend(self.inputs.iter().map(|input| instance.get(input)));
        Ok((&mut self.model.insert(built).0, &self.input_values))
    }

    fn index(&self, reference: u32, first: u32) -> Option<usize> {
        Some(reference.checked_sub(first)? as usize)
            .filter(|&index| index < self.declared.states.len())
    }

    /// The place of a reference among the states or their rates from `first` on, and then among `others`.
    fn place(&self, reference: u32, first: u32, others: &[&Variable]) -> Option<usize> {
        let among_others = || others.iter().position(|other| other.reference == reference);
        (self.index(reference, first))
            .or_else(|| Some(self.declared.states.len() + among_others()?))
    }

    fn places(&self, references: &[u32], are_knowns: bool) -> Result<Vec<usize>> {
        let (first, others, kinds) = match are_knowns {
            true => (FIRST_STATE, &self.inputs, "a state or an input"),
            false => (
                FIRST_RATE,
                &self.outputs,
                "the derivative of a state or an output",
            ),
        };
        let place = |&reference: &u32| {
            self.place(reference, first, others).ok_or_else(|| {
                Error::invalid(format!(
                    "value reference {reference} is not allowed here: it must be that of {kinds}"
                ))
            })
        };
        references.iter().map(place).collect()
    }
}

impl Fmu {
    pub fn integration(&self) -> Result<&Integration> {
        self.integration.as_deref().ok_or_else(not_offered)
    }

    pub fn state_count(&self) -> usize {
        self.state.vector.values.len()
    }

    /// Whether there is anything to do for a call about `count` states.
    fn check_count(&self, count: usize) -> Result<bool> {
        match self.state_count() {
            own if own == count => Ok(count > 0),
            0 => Err(Error::invalid(format!(
                "this FMU has no continuous states, and {count} were asked for"
            ))),
            own => Err(Error::invalid(format!(
                "this FMU has {own} continuous states, and {count} were asked for"
            ))),
        }
    }

    /// The model, the states and the inputs, after a start if need be.
    fn running(&mut self) -> Result<(&mut Continuous, &[f64], &[f64])> {
        let integration = self.integration.as_mut().ok_or_else(not_offered)?;
        let (model, inputs) = integration.present(self.state.instance.as_ref())?;
        let vector = &mut self.state.vector;
        if vector.needs_start && vector.given.contains(&false) {
            for ((value, &is_given), start) in vector
                .values
                .iter_mut()
                .zip(&vector.given)
                .zip(model.start(inputs)?)
            {
                *value = if is_given { *value } else { start };
            }
        }
        vector.needs_start = false;
        Ok((model, &vector.values, inputs))
    }

    /// The rates and then the outputs.
    fn unknowns(&mut self) -> Result<&[f64]> {
        let (model, states, inputs) = self.running()?;
        model.evaluate(states, inputs)
    }

    /// Evaluates the present point, and warns of one thing about it that is new.
    pub fn accept_point(&mut self) -> Result<()> {
        self.unknowns()?;
        self.warning = self
            .running()?
            .0
            .take_warning()
            .map(|warning| warning.to_string());
        Ok(())
    }

    /// Fixes the parameters if the `time` is another than that of the start.
    pub fn move_to(&mut self, time: f64) -> Result<()> {
        if !self.state.vector.has_moved && time != self.state.start_time {
            self.running()?;
            self.state.vector.has_moved = true;
        }
        Ok(())
    }

    /// To be told when the road has been set.
    pub fn restart_on_road(&mut self) {
        self.integration
            .iter_mut()
            .for_each(|integration| integration.forget_model());
        self.state.vector.needs_start = true;
    }

    pub fn check_parameters_are_open(&self, what: &str) -> Result<()> {
        if !self.state.vector.has_moved {
            return Ok(());
        }
        let message =
            format!("{what} cannot be set now: parameters are fixed from the start until a reset");
        Err(Error::new(ErrorKind::WrongState, message))
    }

    pub fn set_states(&mut self, states: &[f64]) -> Result<()> {
        if self.check_count(states.len())? {
            states
                .iter()
                .try_for_each(|&state| finite("a state", state).map(drop))?;
            self.state.vector.values.copy_from_slice(states);
            self.state.vector.given.fill(true);
        }
        Ok(())
    }

    pub fn get_states(&mut self, out: Out<f64>, count: usize) -> Result<()> {
        if self.check_count(count)? {
            out.fill(self.running()?.1.iter().copied());
        }
        Ok(())
    }

    pub fn get_rates(&mut self, out: Out<f64>, count: usize) -> Result<()> {
        if self.check_count(count)? {
            out.fill(self.unknowns()?.iter().copied());
        }
        Ok(())
    }

    pub fn get_nominals(&mut self, out: Out<f64>, count: usize) -> Result<()> {
        if self.check_count(count)? {
            out.fill(
                self.integration()?
                    .declared
                    .states
                    .iter()
                    .map(|state| state.nominal),
            );
        }
        Ok(())
    }

    /// As [`Fmu::get`].
    #[inline(never)]
    pub fn get_with_states<T: Carrier>(
        &mut self,
        kind: Kind,
        time: Option<u32>,
        references: &[u32],
        out: Out<T>,
    ) -> Result<()> {
        let (mut failure, mut is_evaluated) = (None, false);
        let mut value = |reference: u32| {
            let integration = self.integration()?;
            let unknown = integration.place(reference, FIRST_RATE, &integration.outputs);
            match (kind, integration.index(reference, FIRST_STATE), unknown) {
                (Kind::Real, ..) if time == Some(reference) => Ok(self.state.time),
                (Kind::Real, Some(state), _) => Ok(self.running()?.1[state]),
                (Kind::Real, _, Some(unknown)) => {
                    if !std::mem::replace(&mut is_evaluated, true) {
                        self.unknowns()?;
                    }
                    let model = self.integration()?.model.as_ref().ok_or_else(not_offered)?;
                    Ok(model.0.results()[unknown])
                }
                _ => {
                    let variable = self.state.instance.variable(reference)?;
                    check_kind(variable, kind).map(|()| self.state.instance.get(variable))
                }
            }
        };
        let values = references
            .iter()
            .map_while(|&reference| value(reference).map_err(|error| failure = Some(error)).ok());
        out.fill(values.map(T::from_number));
        failure.map_or(Ok(()), Err)
    }

    /// As [`Fmu::set`].
    #[inline(never)]
    pub fn set_with_states(
        &mut self,
        kind: Kind,
        references: &[u32],
        value: &dyn Fn(usize) -> f64,
    ) -> Result<()> {
        let is_initialising = !self
            .state
            .phase
            .is_among(allowed::EXCHANGE | Phase::Terminated as u8);

        // The first pass checks, and the second writes.
        for writes in [false, true] {
            for (place, &reference) in references.iter().enumerate() {
                let (value, integration) = (value(place), self.integration()?);
                if let (Kind::Real, Some(state)) = (kind, integration.index(reference, FIRST_STATE))
                {
                    finite(&integration.declared.states[state].name, value)?;
                    if writes {
                        (
                            self.state.vector.values[state],
                            self.state.vector.given[state],
                        ) = (value, true);
                    }
                    continue;
                }
                let variable = self.state.instance.variable(reference)?;
                let is_parameter = variable.role == Role::Parameter;
                if !writes {
                    check_kind(variable, kind)?;
                    self.state.instance.check(variable, value)?;
                    if is_parameter {
                        self.check_parameters_are_open(variable.name)?;
                    }
                } else if self.state.instance.get(variable) != value {
                    self.state.instance.write(variable, value);
                    self.state.vector.needs_start |= is_parameter || is_initialising;
                    (self.integration.iter_mut())
                        .filter(|_| is_parameter)
                        .for_each(|integration| integration.doubt_parameters());
                }
            }
        }
        Ok(())
    }

    /// The change of the `unknowns` for these `seeds` of the `knowns`.
    pub fn directional_derivative(
        &mut self,
        unknowns: &[u32],
        knowns: &[u32],
        seeds: &[f64],
        out: Out<f64>,
    ) -> Result<()> {
        let integration = self.integration()?;
        let (unknowns, knowns) = (
            integration.places(unknowns, false)?,
            integration.places(knowns, true)?,
        );
        self.unknowns()?;
        let changes = self.running()?.0.change(&paired(knowns, seeds)?)?;
        out.fill(unknowns.into_iter().map(|unknown| changes[unknown]));
        Ok(())
    }

    /// The derivative by the `knowns` of the sum of the `unknowns` times these `seeds`.
    pub fn adjoint_derivative(
        &mut self,
        unknowns: &[u32],
        knowns: &[u32],
        seeds: &[f64],
        out: Out<f64>,
    ) -> Result<()> {
        let integration = self.integration()?;
        let (unknowns, knowns) = (
            integration.places(unknowns, false)?,
            integration.places(knowns, true)?,
        );
        self.unknowns()?;
        out.fill(
            self.running()?
                .0
                .gradient(&paired(unknowns, seeds)?, &knowns)?,
        );
        Ok(())
    }
}

fn paired(places: Vec<usize>, seeds: &[f64]) -> Result<Vec<(usize, f64)>> {
    let pair = |(place, &seed): (usize, &f64)| Ok((place, finite("a seed", seed)?));
    places.into_iter().zip(seeds).map(pair).collect()
}
