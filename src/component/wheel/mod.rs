//! The wheel: the state of the rim in, the wrench at its centre out.

mod conditions;
mod derivative;
mod exact_derivative;
pub(crate) mod interval;
mod plain;
mod saving;
pub(super) mod seat;
mod stepping;

use std::cell::OnceCell;

use self::interval::Memory;
use super::Component;
use super::batch::group::Seat;
use super::batch::step_components;
use super::design::Design;
use super::ground::Ground;
use super::instance::Model;
use super::stepper::Stepper;
use crate::error::Result;
use crate::files::road::{Place, Road};
use crate::files::saved::Content;
use crate::model::algebra::Wrench;
use crate::model::hub::Warning;
use crate::model::parameters::{InitialState, Parameters, Solver};
use crate::model::signals::{Energy, PatchSample};
use crate::model::tyre::Tyre;
use crate::model::variable::Record;
use crate::model::wheel::{WheelInputs, WheelOutputs, WheelParameters};
use crate::simd::cache::prefetch;
use crate::simd::dispatch::InstructionSet;
use crate::solver::carcass::Carcass;
use crate::solver::tread::Tread;

/// A wheel on a plane or on a [`Road`]: a [`Contact`](crate::Contact) behind a compliant carcass.
///
/// A step takes any length, allocates nothing and locks nothing. A refused call leaves the state
/// as it was. Instances share nothing that changes.
#[derive(Clone, Debug)]
#[repr(C)] // What every step needs comes first, in few lines of the cache.
pub struct Wheel {
    state: Box<State>,
    /// The state after the last trial. A commit swaps the two.
    pending: Box<State>,
    /// The warnings that have not been taken yet, the latest first.
    untaken: [Option<Warning>; Warning::ALL.len()],
    /// Whether `pending` may have a new one. In a group it has not, and so a commit need not fetch either state.
    may_warn: bool,
    ground: Option<Box<Ground>>,
    tyre: Tyre,
    tread: Stepper,
}

/// What every step needs comes first, in few lines of the cache.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(64))]
struct State {
    outputs: WheelOutputs,
    /// Whether `initial_state` has been applied.
    started: bool,
    /// Whether it has raised each [`Warning`].
    warned: [bool; Warning::ALL.len()],
    memory: Memory,
    /// Of the cells. The nodes keep their own.
    carcass: Carcass,
    place: Place,
}

impl State {
    /// Starts to load what a step of nodes reads of it, and writes of the `next` one, into the cache.
    #[inline(always)]
    fn prefetch_before(&self, next: &Self) {
        prefetch(&next.outputs);
        prefetch(&next.memory.hold);
        prefetch(&self.memory.hold);
    }
}

fn cells(tyre: &Tyre) -> Result<Tread> {
    let mut p = tyre.tread();
    if tyre.swells() {
        // The tread only asks whether there is such a law, and then takes a lattice that can change its length.
        p.a_load_exponent = 1.0;
    }
    let mut tread = Tread::new(&p)?;
    tread.bristle.friction.isotropic &= tyre.keeps_friction_isotropic();
    Ok(tread)
}

impl Wheel {
    /// An undeformed wheel, on the plane that its inputs give.
    ///
    /// # Errors
    /// The parameters are not valid; see [`WheelParameters::validate`].
    pub fn new(parameters: &WheelParameters) -> Result<Self> {
        Self::on_road(parameters, None)
    }

    /// An undeformed wheel on this `road`, if there is one. It takes the place of `road_point` and `road_normal`.
    ///
    /// # Errors
    /// As [`Wheel::new`].
    pub fn on_road(parameters: &WheelParameters, road: Option<&Road>) -> Result<Self> {
        parameters.validate()?;
        let (state, pending) = (Box::default(), Box::default());
        let (tread, tyre) = match parameters.contact.solver {
            Solver::Cells => {
                let tyre = Tyre::new(parameters);
                (Stepper::Cells(cells(&tyre)?), tyre)
            }
            Solver::Polynomial => {
                let design = Design::of(Model::Wheel, parameters)?;
                if road.is_some() && parameters.enveloping && parameters.round_cams {
                    // So a derivative need not allocate.
                    design.indented();
                }
                let tyre = Tyre::with_numbers(parameters, design.parameters.clone());
                (Stepper::polynomial(design), tyre)
            }
        };
        Ok(Self {
            tyre,
            ground: road.map(|road| Box::new(Ground::new(parameters, road))),
            tread,
            state,
            pending,
            untaken: Default::default(),
            may_warn: true,
        })
    }

    /// The road that it is on.
    pub fn road(&self) -> Option<&Road> {
        self.ground.as_ref().map(|ground| &ground.road)
    }

    /// The parameters that it was made with.
    pub fn parameters(&self) -> &WheelParameters {
        &self.tyre.nominal
    }

    /// Forgets the past and takes the `initial_state` for these inputs, whose outputs it returns.
    /// The first step does this by itself.
    ///
    /// # Errors
    /// As [`Wheel::settle`].
    pub fn start(&mut self, inputs: &WheelInputs) -> Result<WheelOutputs> {
        self.restart(self.parameters().contact.initial_state, inputs)
    }

    /// Forgets the past and takes the steady state under these inputs, whose outputs it returns.
    /// With `thermal` that is the state at `initial_temperature`, or else at the nominal one.
    ///
    /// # Errors
    /// An input is not valid, or tread that circles inside the patch settles too slowly.
    pub fn settle(&mut self, inputs: &WheelInputs) -> Result<WheelOutputs> {
        self.restart(InitialState::Steady, inputs)
    }

    /// Holds the inputs for `step` seconds and returns the outputs at the end. A zero step changes nothing.
    ///
    /// # Errors
    /// An input is not finite, `axle` or `road_normal` is zero, `friction_scale` is negative, or
    /// the step is negative or not finite.
    pub fn step(&mut self, inputs: &WheelInputs, step: f64) -> Result<WheelOutputs> {
        self.attempt(inputs, step)?;
        self.commit();
        Ok(self.outputs())
    }

    /// As [`Wheel::step`], with inputs that go linearly from `start` to `end` over the step.
    ///
    /// # Errors
    /// As [`Wheel::step`].
    pub fn step_linear(
        &mut self,
        start: &WheelInputs,
        end: &WheelInputs,
        step: f64,
    ) -> Result<WheelOutputs> {
        end.check()?;
        self.advance(start, Some(end).filter(|end| *end != start), step)?;
        self.commit();
        Ok(self.outputs())
    }

    /// The outputs that [`Wheel::step`] would return, without changing the state.
    ///
    /// # Errors
    /// As [`Wheel::step`].
    pub fn trial(&mut self, inputs: &WheelInputs, step: f64) -> Result<WheelOutputs> {
        self.attempt(inputs, step)?;
        Ok(self.pending.outputs)
    }

    /// Makes it use all rows and double precision throughout, so that its response to a small change has no ripple.
    #[cfg(feature = "fit")]
    pub(super) fn smoothen(&mut self) {
        if let Stepper::Cells(tread) = &mut self.tread {
            tread.smooth = true;
        }
    }

    /// The outputs at the end of the last step.
    pub fn outputs(&self) -> WheelOutputs {
        self.state.outputs
    }

    /// The latest warning that a step has raised and no call has taken, if any. A wheel raises each kind once.
    pub fn take_warning(&mut self) -> Option<Warning> {
        let latest = self.untaken[0].take()?;
        self.untaken.rotate_left(1);
        Some(latest)
    }

    /// The warnings that it has ever raised.
    pub(super) fn warnings(&self) -> [bool; Warning::ALL.len()] {
        self.state.warned
    }

    /// As [`Contact::patch`](crate::Contact::patch).
    pub fn patch(&self) -> Vec<PatchSample> {
        self.tread.patch(&self.parameters().contact)
    }

    /// As [`Contact::work`](crate::Contact::work).
    pub fn work(&self) -> u64 {
        self.tread.work()
    }

    /// As [`Contact::use_instructions`](crate::Contact::use_instructions).
    ///
    /// # Errors
    /// The processor lacks the set.
    pub fn use_instructions(&mut self, set: InstructionSet) -> Result<()> {
        self.tread.use_instructions(set)?;
        self.ground
            .iter_mut()
            .for_each(|ground| ground.use_instructions(set));
        Ok(())
    }

    /// As [`Contact::step_all`](crate::Contact::step_all). Read the results with [`Wheel::outputs`].
    ///
    /// # Errors
    /// The slices differ in length, or a wheel refuses its step. Then none has moved.
    pub fn step_all(
        wheels: &mut [Self],
        inputs: &[WheelInputs],
        step: f64,
        threads: usize,
    ) -> Result<()> {
        step_components(wheels, inputs, step, threads)
    }
}

impl Component for Wheel {
    type Parameters = WheelParameters;
    type Inputs = WheelInputs;
    type Outputs = WheelOutputs;
    const CONTENT: Content = Content::WheelInstance;

    super::delegate!();

    fn on_road(parameters: &WheelParameters, road: Option<&Road>) -> Result<Self> {
        Self::on_road(parameters, road)
    }

    fn restore_on_road(bytes: &[u8], road: Option<&Road>) -> Result<Self> {
        Self::restore_on_road(bytes, road)
    }

    fn outputs() -> impl Iterator<Item = &'static crate::Variable> {
        WheelOutputs::variables()
    }

    #[inline]
    fn output_variable(reference: u32) -> Option<&'static crate::Variable> {
        WheelOutputs::variable(reference)
    }

    #[inline]
    fn output(&self, reference: u32, _: &OnceCell<Energy>) -> Option<f64> {
        self.state.outputs.read(reference)
    }

    fn contact_parameters(parameters: &mut WheelParameters) -> &mut Parameters {
        &mut parameters.contact
    }

    #[inline(always)]
    fn prefetch(&self) {
        if let Stepper::Cells(_) = self.tread {
            prefetch(&*self.state);
            prefetch(&*self.pending);
            prefetch(&*self.tyre.nominal);
        } else {
            self.state.prefetch_before(&self.pending);
        }
        self.tread.prefetch(self);
    }

    #[inline]
    fn seat<'a>(&'a mut self, inputs: &'a WheelInputs) -> Option<Seat<'a>> {
        self.take_seat(inputs)
    }

    #[inline]
    fn attempt(&mut self, inputs: &WheelInputs, step: f64) -> Result<()> {
        self.advance(inputs, None, step)
    }

    #[inline]
    fn commit(&mut self) {
        if self.may_warn && self.pending.warned != self.state.warned {
            for warning in Warning::ALL.into_iter().rev() {
                if self.pending.warned[warning as usize] && !self.state.warned[warning as usize] {
                    self.untaken.rotate_right(1);
                    self.untaken[0] = Some(warning);
                }
            }
        }
        self.tread.commit();
        std::mem::swap(&mut self.state, &mut self.pending);
    }

    fn wrench(outputs: &WheelOutputs) -> Wrench {
        Wrench {
            force: outputs.force,
            torque: outputs.torque,
        }
    }

    fn take_warning(&mut self) -> Option<Warning> {
        self.take_warning()
    }

    fn wrench_derivative(&mut self, inputs: &WheelInputs, step: f64) -> Result<[[f64; 6]; 6]> {
        self.wrench_derivative(inputs, step)
    }
}
