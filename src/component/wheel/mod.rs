//! The wheel: the state of the rim in, the wrench at its centre out.

mod derivative;

use std::cell::OnceCell;

use super::batch::{Member, step_components};
use super::ground::Ground;
use super::{Component, between, check_step};
use crate::error::Result;
use crate::files::road::{Place, Road};
use crate::files::saved::{Content, Reader, Section, Writer};
use crate::model::algebra::Wrench;
use crate::model::hub::resistance::Hold;
use crate::model::hub::{Hub, Warning};
use crate::model::motion::Motion;
use crate::model::parameters::{InitialState, Parameters};
use crate::model::signals::{Energy, PatchSample};
use crate::model::variable::Record;
use crate::model::wheel::{WheelInputs, WheelOutputs, WheelParameters};
use crate::simd::cache::prefetch;
use crate::simd::dispatch::InstructionSet;
use crate::solver::carcass::Carcass;
use crate::solver::tread::Tread;

/// The carcass is integrated in pieces of at most this length, in s, and in at most so many.
const PIECE: f64 = 1e-3;
const MOST_PIECES: usize = 64;
/// A step with changing inputs has at least this many pieces.
const RAMP_PIECES: usize = 4;
/// The most steps of the patch in a piece, and in one that had to be longer than [`PIECE`].
const PASSES: usize = 3;
const PASSES_IN_LONG_PIECE: usize = 8;

/// The carcass cannot predict the patch over a piece in which the load jumps. So the piece gets one more part for each
/// such share by which the load rises, up to so many. A fall counts a third as much.
const LOAD_JUMP: f64 = 0.15;
const MOST_PARTS: f64 = 4.0;

/// For a piece of this `length`, in s, in which the load goes `from` one value `to` another, both over the nominal one.
fn parts_for_jump(from: f64, to: f64, length: f64) -> usize {
    let jump = (to - from).max((from - to) / 3.0) / from.max(0.1);
    if jump <= LOAD_JUMP || to <= 0.0 {
        return 1;
    }
    ((jump / LOAD_JUMP).min(MOST_PARTS) * (length / PIECE).min(1.0))
        .ceil()
        .max(1.0) as usize
}

/// A wheel on a plane or on a [`Road`]: a [`Contact`](crate::Contact) behind a compliant carcass.
///
/// A step takes any length, allocates nothing and locks nothing. A refused call leaves the state
/// as it was. Instances share nothing but their road, which never changes.
#[derive(Clone, Debug)]
pub struct Wheel {
    parameters: WheelParameters,
    ground: Option<Ground>,
    tread: Tread,
    state: State,
    /// The state after the last trial.
    pending: State,
    /// The warning that has not been taken yet.
    warning: Option<Warning>,
}

#[derive(Clone, Copy, Debug, Default)]
struct State {
    carcass: Carcass,
    outputs: WheelOutputs,
    /// Whether `initial_state` has been applied.
    started: bool,
    /// Whether it has raised each [`Warning`].
    warned: [bool; Warning::ALL.len()],
    hold: Hold,
    place: Place,
}

impl State {
    fn hub(
        &mut self,
        p: &WheelParameters,
        ground: Option<&mut Ground>,
        inputs: &WheelInputs,
    ) -> Result<Hub> {
        match ground {
            Some(ground) => {
                let touch = ground.feel(p, inputs, &mut self.place)?;
                touch.hub(p, inputs, self.outputs.road_height)
            }
            None => Hub::new(p, inputs),
        }
    }

    fn show(&mut self, p: &WheelParameters, hub: &Hub, forces: crate::Forces) {
        self.outputs = hub.outputs(p, forces, &self.hold);
        if let Some(warning) = hub.warning {
            self.warned[warning as usize] = true;
        }
    }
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
        Ok(Self {
            parameters: *parameters,
            ground: road.map(|road| Ground::new(parameters, road)),
            tread: Tread::new(&parameters.contact)?,
            state: State::default(),
            pending: State::default(),
            warning: None,
        })
    }

    /// The road that it is on.
    pub fn road(&self) -> Option<&Road> {
        self.ground.as_ref().map(|ground| &ground.road)
    }

    /// The parameters that it was made with.
    pub fn parameters(&self) -> &WheelParameters {
        &self.parameters
    }

    /// Forgets the past and takes the `initial_state` for these inputs, whose outputs it returns.
    /// The first step does this by itself.
    ///
    /// # Errors
    /// As [`Wheel::settle`].
    pub fn start(&mut self, inputs: &WheelInputs) -> Result<WheelOutputs> {
        self.restart(self.parameters.contact.initial_state, inputs)
    }

    /// Forgets the past and takes the steady state under these inputs, whose outputs it returns.
    ///
    /// # Errors
    /// An input is not valid, or tread that circles inside the patch settles too slowly.
    pub fn settle(&mut self, inputs: &WheelInputs) -> Result<WheelOutputs> {
        self.restart(InitialState::Steady, inputs)
    }

    fn restart(&mut self, initial: InitialState, inputs: &WheelInputs) -> Result<WheelOutputs> {
        self.pending = self.state;
        let hub = self
            .pending
            .hub(&self.parameters, self.ground.as_mut(), inputs)?;
        self.tread.begin();
        self.initialise(initial, &hub)?;
        Ok(self.commit())
    }

    fn initialise(&mut self, initial: InitialState, hub: &Hub) -> Result<()> {
        let motion = Motion::new(&self.parameters.contact, &hub.patch);
        let forces = self.tread.start(initial, &motion)?;
        let rolled_for = if initial == InitialState::Steady {
            f64::MAX
        } else {
            0.0
        };
        self.pending.hold = Hold::default().after(&self.parameters, hub, rolled_for);
        self.pending.carcass = Carcass::loaded(&self.parameters, &motion, forces);
        self.pending.started = true;
        self.pending.show(&self.parameters, hub, forces);
        Ok(())
    }

    /// Holds the inputs for `step` seconds and returns the outputs at the end. A zero step changes nothing.
    ///
    /// # Errors
    /// An input is not finite, `axle` or `road_normal` is zero, `friction_scale` is negative, or
    /// the step is negative or not finite.
    pub fn step(&mut self, inputs: &WheelInputs, step: f64) -> Result<WheelOutputs> {
        self.trial(inputs, step)?;
        Ok(self.commit())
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
        Ok(self.commit())
    }

    /// The outputs that [`Wheel::step`] would return, without changing the state.
    ///
    /// # Errors
    /// As [`Wheel::step`].
    pub fn trial(&mut self, inputs: &WheelInputs, step: f64) -> Result<WheelOutputs> {
        self.advance(inputs, None, step)
    }

    /// Fills `pending`.
    fn advance(
        &mut self,
        start: &WheelInputs,
        end: Option<&WheelInputs>,
        step: f64,
    ) -> Result<WheelOutputs> {
        self.pending = self.state;
        let hub = self
            .pending
            .hub(&self.parameters, self.ground.as_mut(), start)?;
        self.advance_from(hub, end.map(|end| (start, end)), step)
    }

    /// The same from the `hub` at the start, and along a `ramp` of inputs if they change.
    fn advance_from(
        &mut self,
        mut hub: Hub,
        ramp: Option<(&WheelInputs, &WheelInputs)>,
        step: f64,
    ) -> Result<WheelOutputs> {
        check_step(step)?;
        self.tread.begin();
        if step == 0.0 {
            self.pending = self.state;
            return Ok(self.state.outputs);
        }
        if !self.state.started {
            self.initialise(self.parameters.contact.initial_state, &hub)?;
        }
        let p = &self.parameters;
        let wanted = if step <= PIECE {
            1
        } else {
            (step / PIECE - 1e-3).ceil() as usize
        };
        let pieces = wanted.clamp(if ramp.is_some() { RAMP_PIECES } else { 1 }, MOST_PIECES);
        let passes = if wanted > pieces {
            PASSES_IN_LONG_PIECE
        } else {
            PASSES
        };
        let length = (step / pieces as f64).max(f64::MIN_POSITIVE);
        let mut motion = Motion::new(&p.contact, &hub.patch);
        let mut forces = crate::Forces::default();
        let mut load = if self.state.started {
            self.state.outputs.fz
        } else {
            motion.load
        };
        let per_load = p.contact.fz_nominal.recip();
        for piece in 0..pieces {
            self.tread.budget.begin_piece(pieces - piece);
            if let Some((start, end)) = ramp {
                // The velocities of the middle of the piece, and the pose and load of its end.
                let mut at = |share: f64| {
                    let inputs = between(start, end, (piece as f64 + share) / pieces as f64);
                    self.pending.hub(p, self.ground.as_mut(), &inputs)
                };
                hub = at(1.0)?;
                motion = Motion::new(
                    &p.contact,
                    &crate::Inputs {
                        fz: hub.patch.fz,
                        ..at(0.5)?.patch
                    },
                );
            }
            let parts = parts_for_jump(load * per_load, motion.load * per_load, length);
            load = motion.load;
            for _ in 0..parts {
                let (length, calls) = (length / parts as f64, pieces * parts * passes);
                forces = (self.pending.carcass).advance(
                    p,
                    &mut self.tread,
                    &motion,
                    length,
                    passes,
                    calls,
                )?;
                self.tread.keep();
            }
            self.pending.hold = self.pending.hold.after(p, &hub, length);
        }
        self.pending.show(p, &hub, forces);
        Ok(self.pending.outputs)
    }

    /// Makes it use all rows and double precision throughout, so that its response to a small change has no ripple.
    #[cfg(feature = "fit")]
    pub(super) fn smoothen(&mut self) {
        self.tread.smooth = true;
    }

    /// The outputs at the end of the last step.
    pub fn outputs(&self) -> WheelOutputs {
        self.state.outputs
    }

    /// The warning that a step has raised since the last call, if any. A wheel raises each kind once.
    pub fn take_warning(&mut self) -> Option<Warning> {
        self.warning.take()
    }

    /// The warnings that it has ever raised.
    pub(super) fn warnings(&self) -> [bool; Warning::ALL.len()] {
        self.state.warned
    }

    /// As [`Contact::patch`](crate::Contact::patch).
    pub fn patch(&self) -> Vec<PatchSample> {
        self.tread.patch()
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

    /// The parameters and the state as bytes, which every later release can [restore](Wheel::restore).
    pub fn save(&self) -> Vec<u8> {
        let (mut writer, state) = (Writer::new(Content::Wheel), &self.state);
        writer.record(&self.parameters);
        [state.started, state.warned[0], state.warned[1]]
            .into_iter()
            .for_each(|flag| writer.flag(flag));
        writer.record(&state.outputs);
        writer.carcass(&state.carcass);
        writer.tread(&self.parameters.contact, &self.tread);
        writer.road(self.road());
        state.warned[2..].iter().for_each(|&flag| writer.flag(flag));
        writer.numbers(&[state.hold.spring, state.hold.branch]);
        writer.flag(state.place.last.is_some());
        state
            .place
            .last
            .into_iter()
            .for_each(|last| writer.pair(last));
        writer.section(Section::Rolling, state.hold.mean_speed.as_slice());
        writer.finish()
    }

    /// The wheel that was [saved](Wheel::save). With the same instruction set it continues bit for bit.
    ///
    /// # Errors
    /// The bytes are truncated or altered, are not those of a wheel, come from a newer release, or were saved on a road.
    pub fn restore(bytes: &[u8]) -> Result<Self> {
        Self::restore_on_road(bytes, None)
    }

    /// The wheel that was [saved](Wheel::save) on this `road`. The bytes name the road, and do not hold it.
    ///
    /// # Errors
    /// As [`Wheel::restore`], or they were saved on another road.
    pub fn restore_on_road(bytes: &[u8], road: Option<&Road>) -> Result<Self> {
        Reader::read(bytes, Content::Wheel, |reader| {
            let mut wheel = Self::on_road(&reader.record()?, road)?;
            let state = &mut wheel.state;
            state.started = reader.flag()?;
            state.warned[..2].copy_from_slice(&[reader.flag()?, reader.flag()?]);
            state.outputs = reader.record()?;
            state.carcass = reader.carcass()?;
            reader.tread(&wheel.parameters.contact, &mut wheel.tread)?;
            reader.road(road)?;
            if !reader.is_at_end() {
                for warned in &mut state.warned[2..] {
                    *warned = reader.flag()?;
                }
                state.hold = Hold {
                    spring: reader.number(10.0)?,
                    branch: reader.number(10.0)?,
                    ..Hold::default()
                };
                let last = reader.flag()?.then(|| reader.pair(f64::MAX)).transpose()?;
                state.place = road.map(|road| road.place_at(last)).unwrap_or_default();
            }
            state.hold.mean_speed = reader.section(Section::Rolling)?.map(|[speed]| speed);
            Ok(wheel)
        })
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

impl Member for Wheel {
    fn prefetch(&self) {
        prefetch(self);
        self.tread.prefetch();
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

    fn output_variable(reference: u32) -> Option<&'static crate::Variable> {
        WheelOutputs::variable(reference)
    }

    fn output(&self, reference: u32, _: &OnceCell<Energy>) -> Option<f64> {
        self.state.outputs.read(reference)
    }

    fn contact_parameters(parameters: &mut WheelParameters) -> &mut Parameters {
        &mut parameters.contact
    }

    fn commit(&mut self) -> WheelOutputs {
        for warning in Warning::ALL.into_iter().rev() {
            if self.pending.warned[warning as usize] && !self.state.warned[warning as usize] {
                self.warning = Some(warning);
            }
        }
        self.tread.commit();
        self.state = self.pending;
        self.state.outputs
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
