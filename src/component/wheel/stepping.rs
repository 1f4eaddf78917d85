//! The start of a wheel, and its step: a row of intervals, in each of which the carcass advances the tread.

use super::interval::{Drive, Ending, Passage, pass_nodes};
use super::{State, Wheel};
use crate::component::ground::Ground;
use crate::component::intervals::Intervals;
use crate::component::stepper::Stepper;
use crate::component::{Component, between, check_step};
use crate::error::Result;
use crate::model::heat::Wear;
use crate::model::hub::Hub;
use crate::model::motion::Motion;
use crate::model::parameters::InitialState;
use crate::model::signals::{Forces, Inputs};
use crate::model::wheel::{WheelInputs, WheelOutputs, WheelParameters};
use crate::solver::carcass::Carcass;
use crate::solver::polynomial::tread::INTERVAL;
use crate::solver::ring::Mount;
use crate::solver::tread::Tread;

/// The most steps of the patch in an interval, and in one that had to be longer than [`INTERVAL`].
const PASSES: usize = 3;
const PASSES_IN_LONG_INTERVAL: usize = 8;

/// The carcass cannot predict the patch over an interval in which the load jumps. So the interval gets one more part for each
/// such share by which the load rises, up to so many without a knee and with one. A fall counts a third as much.
const LOAD_JUMP: f64 = 0.15;
const MOST_PARTS: [f64; 2] = [3.0, 4.0];

/// For an interval of this `length`, in s, in which the load goes `from` one value `to` another, both over the nominal one.
fn parts_for_jump(from: f64, to: f64, length: f64, has_knee: bool) -> usize {
    let jump = (to - from).max((from - to) / 3.0) / from.max(0.1);

    // A wheel that lands has no stress that the load would multiply.
    if jump <= LOAD_JUMP || from.min(to) <= 0.0 {
        return 1;
    }
    ((jump / LOAD_JUMP).min(MOST_PARTS[usize::from(has_knee)]) * (length / INTERVAL).min(1.0))
        .ceil()
        .max(1.0) as usize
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
                Ok(touch.hub(p, inputs, self.outputs.road_height))
            }
            None => Hub::new(p, inputs),
        }
    }

    #[inline]
    fn show(
        &mut self,
        p: &WheelParameters,
        inputs: &WheelInputs,
        (hub, ending): (&Hub, &Ending<f64>),
        friction_power: f64,
    ) {
        self.outputs = self
            .memory
            .outputs((p, inputs), (hub, ending), friction_power);
        if let Some(warning) = hub.warning {
            self.warned[warning as usize] = true;
        }
    }
}

/// One of so many `intervals` of this `length` with cells, in s, after one with this `load`.
fn pass_cells(
    (p, wear): (&WheelParameters, &mut Wear),
    (rim, load): ((&Motion, Option<&Mount>), f64),
    (intervals, length): (usize, f64),
    (tread, carcass): (&mut Tread, &mut Carcass),
) -> Result<Passage<f64>> {
    let (has_knee, per_load) = (tread.bristle.knee.is_some(), p.contact.fz_nominal.recip());
    let parts = parts_for_jump(load * per_load, rim.0.load * per_load, length, has_knee);

    // Without a knee, the parts of an interval take the place of its passes.
    let passes = if length > 1.01 * INTERVAL {
        PASSES_IN_LONG_INTERVAL
    } else {
        PASSES
    };
    let passes = if has_knee { passes } else { passes / parts };
    let (part, calls) = (length / parts as f64, intervals * parts * passes);
    let (mut forces, mut lost, mut dampers) = (Forces::default(), 0.0, 0.0);
    for _ in 0..parts {
        let powers;
        (forces, powers) = carcass.advance(p, tread, rim, part, passes, calls)?;
        tread.keep();
        lost += wear.add(p, powers.patch * part);
        dampers += powers.dampers / parts as f64;
    }
    let viscous = if p.thermal {
        tread.viscous_power()
    } else {
        0.0
    };
    Ok(Passage {
        forces,
        deflection: carcass.deflection.into(),
        lost,
        viscous,
        dampers,
    })
}

impl Wheel {
    pub(super) fn restart(
        &mut self,
        initial: InitialState,
        inputs: &WheelInputs,
    ) -> Result<WheelOutputs> {
        self.begin(inputs, Some(initial));
        let mut hub = self
            .pending
            .hub(self.tyre.present(), self.ground.as_deref_mut(), inputs)?;
        self.tread.begin();
        self.initialise(initial, inputs, &mut hub)?;
        self.commit();
        Ok(self.outputs())
    }

    fn initialise(
        &mut self,
        initial: InitialState,
        inputs: &WheelInputs,
        hub: &mut Hub,
    ) -> Result<()> {
        let (p, state) = (self.tyre.present(), &mut self.pending);
        let motion = self.tyre.motion(hub, &hub.patch, &state.memory.heat);
        let forces = self.tread.start(initial, &motion)?;
        let rolled_for = if initial == InitialState::Steady {
            f64::MAX
        } else {
            0.0
        };
        let (ending, mount) = state.memory.rest(
            (self.tyre.now(), inputs),
            (hub, &motion),
            forces,
            rolled_for,
        );
        match &mut self.tread {
            Stepper::Cells(_) => {
                state.carcass = Carcass::loaded(p, (&motion, mount.as_ref()), forces)
            }
            Stepper::Polynomial(tread, _) => tread.pending_mut().load_carcass(p, mount.as_ref()),
        }
        state.started = true;
        let slip = motion.slip_velocity;
        let power = forces.fx * slip.x + forces.fy * slip.y + forces.mz * motion.spin_rate;
        state.show(p, inputs, (hub, &ending), power.max(0.0));
        Ok(())
    }

    /// Fills `pending`.
    pub(super) fn advance(
        &mut self,
        start: &WheelInputs,
        end: Option<&WheelInputs>,
        step: f64,
    ) -> Result<()> {
        if end.is_none()
            && let Some(outcome) = self.take_plain_interval(start, step)
        {
            return outcome;
        }
        self.begin(start, None);
        let hub = self
            .pending
            .hub(self.tyre.present(), self.ground.as_deref_mut(), start)?;
        self.advance_from(hub, start, end, step)
    }

    /// The same from the `hub` at the `start`. The inputs go from there to their `end`, if they change.
    pub(super) fn advance_from(
        &mut self,
        mut hub: Hub,
        start: &WheelInputs,
        end: Option<&WheelInputs>,
        step: f64,
    ) -> Result<()> {
        check_step(step)?;
        self.tread.begin();
        if step == 0.0 {
            *self.pending = *self.state;
            return Ok(());
        }
        if !self.state.started {
            self.initialise(self.tyre.nominal.contact.initial_state, start, &mut hub)?;
        }
        let intervals = Intervals::new(self.tyre.nominal.contact.solver, step, end.is_some());

        let Self {
            tyre,
            tread,
            ground,
            pending: state,
            ..
        } = self;
        let (mut patch, mut load, mut lost) = (hub.patch, state.outputs.fz, 0.0);
        let mut ramp = None;
        for index in 0..intervals.count {
            let (mut middle, mut now, length) = (start, start, intervals.length(index));
            if let Some(end) = end {
                // The velocities of the middle of the interval, and the pose and load of its end.
                let at = |part: f64| between(start, end, intervals.share(index as f64 + part));
                let both: &[_; 2] = ramp.insert([0.5, 1.0].map(at));
                (middle, now) = (&both[0], &both[1]);
                state.take(tyre, now);
                hub = state.hub(tyre.present(), ground.as_deref_mut(), now)?;
                patch = Inputs {
                    fz: hub.patch.fz,
                    ..state
                        .hub(tyre.present(), ground.as_deref_mut(), middle)?
                        .patch
                };
            }
            let (p, carcass) = (tyre.present(), &mut state.carcass);
            let deflection = match tread {
                Stepper::Cells(_) => carcass.deflection.into(),
                Stepper::Polynomial(tread, _) => tread.pending().carcass,
            };
            let drive = Drive {
                end: now,
                middle,
                patch: &patch,
                length,
            };
            let (ending, own_loss) =
                state
                    .memory
                    .advance(
                        tyre.now(),
                        drive,
                        (&mut hub, deflection),
                        |wear, rim| match tread {
                            Stepper::Cells(tread) => {
                                tread.budget.begin_interval(intervals.count - index);
                                let before = std::mem::replace(&mut load, rim.0.load);
                                pass_cells(
                                    (p, wear),
                                    (rim, before),
                                    (intervals.count, length),
                                    (tread, carcass),
                                )
                            }
                            Stepper::Polynomial(tread, _) => {
                                tread.with_nodes(|scheme, past, nodes| {
                                    pass_nodes((p, wear), rim, length, (scheme, past, nodes))
                                })
                            }
                        },
                    )?;
            lost += own_loss;
            if index + 1 == intervals.count {
                let power = lost / intervals.time(intervals.count as f64);
                state.show(p, end.unwrap_or(start), (&hub, &ending), power);
            }
        }
        Ok(())
    }
}
