//! The start of a wheel, and its step: a row of intervals, in each of which the carcass advances the tread.

use super::{State, Wheel};
use crate::component::ground::Ground;
use crate::component::{Component, between, check_step};
use crate::error::Result;
use crate::model::heat::{Exposure, Losses, Wear};
use crate::model::hub::Hub;
use crate::model::hub::resistance::Hold;
use crate::model::motion::Motion;
use crate::model::parameters::InitialState;
use crate::model::ring::equations::{Reaction, behind_ring};
use crate::model::signals::{Forces, Inputs};
use crate::model::wheel::{WheelInputs, WheelOutputs, WheelParameters};
use crate::solver::carcass::Carcass;
use crate::solver::ring::{Interval, SteppedRing};

/// The carcass is integrated in intervals of at most this length, in s, and in at most so many.
const INTERVAL: f64 = 1e-3;
const MOST_INTERVALS: usize = 64;
/// A longer one, in s, ends in the same state, and its work could overflow.
const LONGEST_INTERVAL: f64 = 1e30;
/// A step with changing inputs has at least this many intervals.
const RAMP_INTERVALS: usize = 4;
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

    fn show(
        &mut self,
        p: &WheelParameters,
        inputs: &WheelInputs,
        (hub, motion): (&Hub, &Motion),
        (forces, ring): (Forces, Option<Reaction>),
        friction_power: f64,
    ) {
        let resistance = hub.resistance(p, self.hold.share(hub), motion.time_shift);
        self.outputs = WheelOutputs {
            friction_power,
            wear: self.wear.mass,
            ..self
                .heat
                .shown(p, inputs, hub.outputs(p, forces, resistance))
        };
        if let Some(ring) = ring {
            self.outputs.add_wrench(ring.force, ring.torque);
        }
        if let Some(warning) = hub.warning {
            self.warned[warning as usize] = true;
        }
    }

    /// Heats the tyre for `step` seconds by these `losses`, and by those of the `hub` in this `motion`.
    fn warm(
        &mut self,
        p: &WheelParameters,
        inputs: &WheelInputs,
        (hub, motion): (&Hub, &Motion),
        mut losses: Losses,
        step: f64,
    ) {
        losses.rolling =
            hub.rolling_power(hub.resistance(p, self.hold.share(hub), motion.time_shift));
        losses.dampers += hub.damper_power;
        let exposure = Exposure::new(p, hub.speed(), motion);
        self.heat = self.heat.after(p, inputs, losses, exposure, step);
    }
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
            .hub(self.tyre.present(), self.ground.as_mut(), inputs)?;
        self.tread.begin();
        self.initialise(initial, inputs, &mut hub)?;
        Ok(self.commit())
    }

    fn initialise(
        &mut self,
        initial: InitialState,
        inputs: &WheelInputs,
        hub: &mut Hub,
    ) -> Result<()> {
        let (p, state) = (self.tyre.present(), &mut self.pending);
        let motion = self.tyre.motion(hub, &hub.patch, &state.heat);
        let forces = self.tread.start(initial, &motion)?;
        let rolled_for = if initial == InitialState::Steady {
            f64::MAX
        } else {
            0.0
        };
        state.hold = Hold::default().after(p, hub, rolled_for);
        let (mut mount, mut reaction) = (None, None);
        if let Some(seat) = self.tyre.seat(hub, inputs) {
            let resting = SteppedRing::resting(&seat, hub, [forces.fx, forces.fy, forces.mz]);
            (state.ring, mount, reaction) = (resting.0, Some(resting.1), Some(resting.2));
        }
        state.carcass = Carcass::loaded(p, (&motion, mount.as_ref()), forces);
        (state.wear, state.started) = (Wear::default(), true);
        let slip = motion.slip_velocity;
        let power = forces.fx * slip.x + forces.fy * slip.y + forces.mz * motion.spin_rate;
        state.show(
            p,
            inputs,
            (hub, &motion),
            (forces, reaction),
            power.max(0.0),
        );
        Ok(())
    }

    /// Fills `pending`.
    pub(super) fn advance(
        &mut self,
        start: &WheelInputs,
        end: Option<&WheelInputs>,
        step: f64,
    ) -> Result<WheelOutputs> {
        self.begin(start, None);
        let hub = self
            .pending
            .hub(self.tyre.present(), self.ground.as_mut(), start)?;
        self.advance_from(hub, start, end, step)
    }

    /// The same from the `hub` at the `start`. The inputs go from there to their `end`, if they change.
    pub(super) fn advance_from(
        &mut self,
        mut hub: Hub,
        start: &WheelInputs,
        end: Option<&WheelInputs>,
        step: f64,
    ) -> Result<WheelOutputs> {
        check_step(step)?;
        self.tread.begin();
        if step == 0.0 {
            self.pending = self.state;
            return Ok(self.state.outputs);
        }
        if !self.state.started {
            self.initialise(self.tyre.nominal.contact.initial_state, start, &mut hub)?;
        }
        let wanted = if step <= INTERVAL {
            1
        } else {
            (step / INTERVAL - 1e-3).ceil() as usize
        };
        let intervals = wanted.clamp(
            if end.is_some() { RAMP_INTERVALS } else { 1 },
            MOST_INTERVALS,
        );
        let passes = if wanted > intervals {
            PASSES_IN_LONG_INTERVAL
        } else {
            PASSES
        };
        let length = (step / intervals as f64).clamp(f64::MIN_POSITIVE, LONGEST_INTERVAL);

        let Self {
            tyre,
            tread,
            ground,
            pending: state,
            ..
        } = self;
        let is_thermal = tyre.nominal.thermal;
        let (mut patch, mut motion, mut reaction) = (hub.patch, Motion::default(), None);
        let (mut forces, mut load, mut lost) = (Forces::default(), state.outputs.fz, 0.0);
        let per_load = tyre.nominal.contact.fz_nominal.recip();
        for interval in 0..intervals {
            tread.budget.begin_interval(intervals - interval);
            let at = |share: f64| {
                end.map(|end| between(start, end, (interval as f64 + share) / intervals as f64))
            };
            let (middle, now) = (at(0.5), at(1.0));
            if let Some((middle, now)) = middle.as_ref().zip(now.as_ref()) {
                // The velocities of the middle of the interval, and the pose and load of its end.
                state.take(tyre, now);
                hub = state.hub(tyre.present(), ground.as_mut(), now)?;
                let middle = state.hub(tyre.present(), ground.as_mut(), middle)?;
                patch = Inputs {
                    fz: hub.patch.fz,
                    ..middle.patch
                };
            }
            let mut ring = None;
            if let Some(seat) = tyre.seat(&hub, middle.as_ref().unwrap_or(start)) {
                let deflection = state.carcass.deflection.into();
                let ring = ring.insert(Interval::begin(
                    seat,
                    &mut hub,
                    &state.ring,
                    deflection,
                    length,
                ));
                motion = tyre.motion(&hub, &behind_ring(&patch, &hub, ring.slip), &state.heat);
            } else if interval == 0 || end.is_some() || is_thermal {
                motion = tyre.motion(&hub, &patch, &state.heat);
            }
            let mount = ring.as_ref().map(|ring| &ring.mount);

            let p = tyre.present();
            let has_knee = tread.bristle.knee.is_some();
            let parts = parts_for_jump(load * per_load, motion.load * per_load, length, has_knee);

            // Without a knee, the parts of an interval take the place of its passes.
            let passes = if has_knee { passes } else { passes / parts };
            let (part, calls) = (length / parts as f64, intervals * parts * passes);
            let (mut in_patch, mut in_dampers) = (0.0, 0.0);
            for _ in 0..parts {
                let powers;
                (forces, powers) =
                    state
                        .carcass
                        .advance(p, tread, (&motion, mount), part, passes, calls)?;
                tread.keep();
                in_patch += state.wear.add(p, powers.patch * part);
                in_dampers += powers.dampers;
            }
            if let Some(ring) = &ring {
                let (next, on_hub) = ring.finish(
                    [forces.fx, forces.fy, forces.mz],
                    state.carcass.deflection.into(),
                );
                (state.ring, reaction) = (next, Some(on_hub));
                in_dampers += on_hub.damper_power * parts as f64;
            }
            state.hold = state.hold.after(p, &hub, length);
            (load, lost) = (motion.load, lost + in_patch);
            if is_thermal {
                let viscous = tread.viscous_power().min(in_patch / length);
                let losses = Losses {
                    friction: in_patch / length - viscous,
                    viscous,
                    rolling: 0.0,
                    dampers: in_dampers / parts as f64,
                };
                state.warm(
                    p,
                    now.as_ref().unwrap_or(start),
                    (&hub, &motion),
                    losses,
                    length,
                );
            }
        }
        state.show(
            tyre.present(),
            end.unwrap_or(start),
            (&hub, &motion),
            (forces, reaction),
            lost / (length * intervals as f64),
        );
        Ok(state.outputs)
    }
}
