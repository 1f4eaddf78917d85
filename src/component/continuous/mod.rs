//! The contact, the rig or the wheel as differential equations, for a host's own solver.

mod derivative;
pub(crate) mod equations;
mod road;
mod steady;
#[cfg(any(feature = "fmu", feature = "package"))]
pub(crate) mod structure;

pub use self::derivative::Linearisation;
use self::equations::{Equations, Footing, Request};
use self::road::{Feeler, NUMBERS, POSE};
use super::bench::Setup;
use crate::error::{Error, ErrorKind, Result};
use crate::files::road::Road;
use crate::model::hub::{Hub, Warning};
use crate::model::parameters::InitialState;
use crate::model::rig::RigInputs;
use crate::model::tyre::Tyre;
use crate::model::variable::{Record, Variable};
use crate::model::wheel::{WheelInputs, WheelParameters};
use crate::model::words::Shown;
use crate::solver::nodes::contact::check;
use crate::solver::nodes::states::ContinuousState;
use crate::symbolic::Slopes;

/// dx/dt = f(x, u) and y = g(x, u) for the contact, the rig or the wheel, with exact derivatives.
///
/// The caller keeps the states x. The inputs u and the outputs y are those that it was made with, in that order and
/// in SI units. Other inputs keep their defaults, except that `Fz` is `Fz_nominal`. The equations are stiff.
///
/// ```
/// let tyre = frbd::WheelParameters::default();
/// let mut model = frbd::Continuous::new(&tyre, &["speed", "slip_angle"], &["Fy", "Mz"])?;
/// let u = [16.0, 0.02];
/// let x = model.steady(&u)?;
/// assert!(model.outputs(&x, &u)?[0] < -1000.0);
/// assert_eq!(model.linearise(&x, &u)?.a.len(), x.len());
/// # Ok::<(), frbd::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Continuous {
    setup: Setup,
    tyre: Tyre,
    inputs: Vec<&'static Variable>,
    outputs: Vec<&'static Variable>,
    road: Option<Feeler>,
    /// On a road with round cams there are two: for a plane, and for an indentation.
    forms: Vec<Equations>,
    /// Whether it has raised each [`Warning`].
    warned: [bool; Warning::ALL.len()],

    // The point that was evaluated last.
    /// Its states and then its inputs, or nothing.
    point: Vec<f64>,
    form: usize,
    wheel_inputs: WheelInputs,
    road_warning: Option<Warning>,
    slots: Vec<f64>,
    /// The rates and then the outputs.
    results: Vec<f64>,
    slopes: Slopes,
    has_slopes: bool,
    road_slopes: Option<[[f64; NUMBERS]; POSE]>,

    // Room for derivatives.
    changes: Vec<f64>,
    answer: Vec<f64>,
}

pub(crate) fn check_length(what: &str, given: usize, wanted: usize) -> Result<()> {
    if given == wanted {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "this model has {wanted} {what}, and {given} values were given"
    )))
}

impl Continuous {
    /// The component that has these `inputs`, as with [`Setup::for_inputs`]. The contact takes its part of the `parameters`.
    ///
    /// # Errors
    /// A name is unknown or an input comes twice, the inputs are a mixture, or the parameters are not valid.
    /// Kinematics other than the standard one, and more than 1000 states in the tread, are refused too.
    pub fn new(parameters: &WheelParameters, inputs: &[&str], outputs: &[&str]) -> Result<Self> {
        Self::on_road(parameters, None, inputs, outputs)
    }

    /// The same on this `road`, if there is one.
    ///
    /// # Errors
    /// As [`Continuous::new`], or there is a road and the inputs are not those of the wheel.
    pub fn on_road(
        parameters: &WheelParameters,
        road: Option<&Road>,
        inputs: &[&str],
        outputs: &[&str],
    ) -> Result<Self> {
        let setup = Setup::for_inputs(inputs)?;
        let outputs = outputs
            .iter()
            .map(|name| Variable::find(name, setup.outputs()));
        Self::of(
            setup,
            parameters,
            road,
            setup.find_inputs(inputs)?,
            outputs.collect::<Result<_>>()?,
        )
    }

    /// With all the inputs and outputs of its component.
    #[cfg(any(feature = "c", feature = "fmu"))]
    pub(crate) fn whole(
        setup: Setup,
        parameters: &WheelParameters,
        road: Option<&Road>,
    ) -> Result<Self> {
        Self::of(setup, parameters, road, setup.inputs(), setup.outputs())
    }

    fn of(
        setup: Setup,
        parameters: &WheelParameters,
        road: Option<&Road>,
        inputs: Vec<&'static Variable>,
        outputs: Vec<&'static Variable>,
    ) -> Result<Self> {
        match setup {
            Setup::Contact => parameters.contact.validate()?,
            _ => parameters.validate()?,
        }
        check(&parameters.contact)?;
        if road.is_some() && setup != Setup::Wheel {
            return Err(Error::invalid(
                "only the wheel can be on a road, and these inputs are not the wheel's",
            ));
        }
        let mut footings =
            vec![road.map_or(Footing::Plane, |_| Footing::Felt { is_indented: false })];
        if road.is_some() && parameters.enveloping && parameters.round_cams {
            footings.push(Footing::Felt { is_indented: true });
        }
        let record = |footing| {
            let request = Request {
                setup,
                footing,
                is_apart: false,
                parameters,
                open_parameters: &[],
                inputs: &inputs,
                outputs: &outputs,
            };
            request.equations()
        };
        let forms: Vec<_> = footings.into_iter().map(record).collect();
        let sizes = forms
            .iter()
            .map(|form| form.tape.size().max(form.starts.size()));
        let slots = vec![0.0; sizes.max().unwrap_or_default()];
        Ok(Self {
            setup,
            tyre: Tyre::new(parameters),
            inputs,
            outputs,
            road: road.map(|road| Feeler::new(parameters, road)),
            forms,
            warned: Default::default(),
            point: Vec::new(),
            form: 0,
            wheel_inputs: WheelInputs::default(),
            road_warning: None,
            changes: slots.clone(),
            slots,
            results: Vec::new(),
            slopes: Slopes::default(),
            has_slopes: false,
            road_slopes: None,
            answer: Vec::new(),
        })
    }

    fn form(&self) -> &Equations {
        &self.forms[self.form]
    }

    /// Its states, in their order. They depend on the parameters, and a later release may have others.
    pub fn states(&self) -> &[ContinuousState] {
        &self.form().states
    }

    /// The states of the `initial_state` under these `inputs`.
    ///
    /// # Errors
    /// As [`Continuous::steady`].
    pub fn start(&mut self, inputs: &[f64]) -> Result<Vec<f64>> {
        self.begin(self.tyre.nominal.contact.initial_state, inputs)
    }

    /// The steady state under these `inputs`. With `thermal` that is the state at `initial_temperature`,
    /// or else at the nominal one, and the temperatures go on changing.
    ///
    /// # Errors
    /// As [`Continuous::rates`], or no steady state is reached.
    pub fn steady(&mut self, inputs: &[f64]) -> Result<Vec<f64>> {
        self.begin(InitialState::Steady, inputs)
    }

    pub(crate) fn begin(&mut self, initial: InitialState, inputs: &[f64]) -> Result<Vec<f64>> {
        let mut states: Vec<_> = self.states().iter().map(|state| state.nominal).collect();
        let first = states.len() * usize::from(initial == InitialState::Steady);

        // The first pass gives the temperatures, and the second what depends on them.
        for _ in 0..2 {
            self.take(&states, inputs)?;
            let starts = &self.forms[self.form].starts;
            starts.run(&mut self.slots);
            for (state, &slot) in states.iter_mut().zip(&starts.results[first..]) {
                *state = self.slots[slot];
            }
        }
        self.evaluate(&states, inputs)?;
        if initial == InitialState::Steady {
            self.settle(&mut states, inputs)?;
        }
        Ok(states)
    }

    /// dx/dt at these `states` and `inputs`. After the first call it allocates nothing.
    ///
    /// # Errors
    /// A list has the wrong length, an input is outside its range, or a state or a result is not finite.
    pub fn rates(&mut self, states: &[f64], inputs: &[f64]) -> Result<&[f64]> {
        Ok(&self.evaluate(states, inputs)?[..states.len()])
    }

    /// y at these `states` and `inputs`. It costs nothing after [`Continuous::rates`] at the same point.
    ///
    /// # Errors
    /// As [`Continuous::rates`].
    pub fn outputs(&mut self, states: &[f64], inputs: &[f64]) -> Result<&[f64]> {
        Ok(&self.evaluate(states, inputs)?[states.len()..])
    }

    /// A warning about the point that was evaluated last, if it has one of a kind that has not been taken before.
    pub fn take_warning(&mut self) -> Option<Warning> {
        if self.setup == Setup::Contact || self.point.is_empty() {
            return None;
        }
        let on_plane = || Hub::on_plane(&self.tyre.nominal, &self.wheel_inputs).warning;
        let is_new = |warning: &Warning| !self.warned[*warning as usize];
        let mut found = self
            .road
            .as_ref()
            .map_or_else(on_plane, |_| self.road_warning)
            .filter(is_new);
        self.tyre.ignored(&self.wheel_inputs, |warning| {
            found = found.or(Some(warning).filter(is_new))
        });
        found.inspect(|&warning| self.warned[warning as usize] = true)
    }

    /// The rates and then the outputs.
    pub(crate) fn evaluate(&mut self, states: &[f64], inputs: &[f64]) -> Result<&[f64]> {
        let is_last = states.len() == self.states().len()
            && self.point.split_at_checked(states.len()) == Some((states, inputs));
        if is_last {
            return Ok(&self.results);
        }
        self.take(states, inputs)?;
        let tape = &self.forms[self.form].tape;
        tape.run(&mut self.slots);
        self.results.clear();
        self.results
            .extend(tape.results.iter().map(|&slot| self.slots[slot]));
        if !self.results.iter().all(|result| result.is_finite()) {
            let message =
                "the equations overflow: a state or an input is far beyond those of any tyre";
            return Err(Error::new(ErrorKind::NoSolution, message));
        }
        self.point.extend(states.iter().chain(inputs));
        Ok(&self.results)
    }

    /// What [`Continuous::evaluate`] returned last.
    #[cfg(feature = "fmu")]
    pub(crate) fn results(&self) -> &[f64] {
        &self.results
    }

    fn record<T: Record>(&self, mut record: T, inputs: &[f64]) -> T {
        for (input, &value) in self.inputs.iter().zip(inputs) {
            record.write(input.reference, value);
        }
        record
    }

    /// Checks a point, and gives the variables of the tapes its values.
    fn take(&mut self, states: &[f64], inputs: &[f64]) -> Result<()> {
        check_length("states", states.len(), self.states().len())?;
        check_length("inputs", inputs.len(), self.inputs.len())?;
        (self.inputs.iter().zip(inputs)).try_for_each(|(input, &value)| input.check(value))?;
        if let Some((state, &value)) =
            (self.states().iter().zip(states)).find(|(_, value)| !value.is_finite())
        {
            return Err(Error::invalid(format!(
                "{} = {} is not allowed: it must be a finite number",
                state.name,
                Shown(value)
            )));
        }
        self.point.clear();
        self.has_slopes = false;

        let p = &self.tyre.nominal;
        if self.setup == Setup::Rig {
            let defaults = RigInputs {
                fz: p.contact.fz_nominal,
                ..RigInputs::default()
            };
            self.wheel_inputs = self.record(defaults, inputs).checked_hub_motion(p)?;
        } else if self.setup == Setup::Wheel {
            self.wheel_inputs = self.record(WheelInputs::default(), inputs);
            if let Some(road) = &mut self.road {
                let felt = road.feel(p, &self.wheel_inputs)?;
                (self.form, self.road_warning) = (felt.is_indented.into(), felt.warning);
                self.slots[inputs.len()..][..NUMBERS].copy_from_slice(&felt.numbers);
            } else {
                self.wheel_inputs.check_on_plane()?;
            }
        }
        let variables = self.form().tape.variables;
        self.slots[..inputs.len()].copy_from_slice(inputs);
        self.slots[variables - states.len()..variables].copy_from_slice(states);
        Ok(())
    }

    /// The equations as a list of operations, from which the Python package builds CasADi's and JAX's.
    /// This may change in any release.
    ///
    /// The values are numbered: the inputs, the states, the constants, and the result of each operation. It returns
    /// the constants, each operation with the numbers of its operands, and the numbers of the rates and the outputs.
    ///
    /// # Errors
    /// It is on a road.
    #[doc(hidden)]
    #[allow(clippy::type_complexity)]
    pub fn listing(&self) -> Result<(Vec<f64>, Vec<(String, Vec<usize>)>, Vec<usize>)> {
        if self.road.is_some() {
            return Err(Error::invalid(
                "road_file has no symbolic form; leave it out, and give road_point and road_normal as inputs",
            ));
        }
        let tape = &self.form().tape;
        let steps = tape
            .steps
            .iter()
            .map(|step| (step.operation.name(), step.operands().collect()));
        Ok((
            tape.constants.clone(),
            steps.collect(),
            tape.results.clone(),
        ))
    }
}
