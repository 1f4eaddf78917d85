//! What a wheel does in one interval around its tread: its ring swings, it holds, heats and wears, and shows its outputs.

use std::convert::Infallible;

use crate::model::heat::{Exposure, Heat, Losses, Wear};
use crate::model::hub::Hub;
use crate::model::hub::resistance::Hold;
use crate::model::motion::Motion;
use crate::model::number::Number;
use crate::model::ring::equations::{Reaction, behind_ring};
use crate::model::signals::{Forces, Inputs};
use crate::model::tyre::Present;
use crate::model::wheel::{WheelInputs, WheelOutputs, WheelParameters};
use crate::solver::polynomial::scheme::Scheme;
use crate::solver::polynomial::task::{Nodes, Past};
use crate::solver::ring::{Interval, Mount, SteppedRing};

/// Among the numbers of a [`Memory`], the places of the heat and the wear.
#[cfg(feature = "package")]
pub(crate) const SLOW: std::ops::Range<usize> = 4..9;
/// That of the temperature of the carcass and its gas.
#[cfg(feature = "package")]
pub(crate) const GAS: usize = 6;

/// The states that a wheel has under either solver.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)] // The ring comes last, since most have none.
pub(crate) struct Memory<N: Copy = f64> {
    pub hold: Hold<N>,
    pub heat: Heat<N>,
    pub wear: Wear<N>,
    pub ring: SteppedRing<N>,
}

/// What the tread and the carcass have done in an interval.
#[derive(Clone, Copy)]
pub(super) struct Passage<N: Copy> {
    /// At its end, with the deflection of the carcass.
    pub forces: Forces<N>,
    pub deflection: [N; 3],
    /// What the patch has lost, in J.
    pub lost: N,
    /// The power in the dampers of the tread, if the tyre heats, and in those of the carcass, in W.
    pub viscous: N,
    pub dampers: N,
}

/// What drives an interval.
pub(super) struct Drive<'a, N: Copy> {
    /// The inputs at its end, and those of its middle.
    pub end: &'a WheelInputs<N>,
    pub middle: &'a WheelInputs<N>,
    /// What a rigid carcass on the rim would pass on to the patch.
    pub patch: &'a Inputs<N>,
    /// In s.
    pub length: N,
}

/// What the outputs need of the last interval.
#[derive(Clone, Copy)]
pub(in crate::component) struct Ending<N: Copy> {
    pub forces: Forces<N>,
    /// As in [`Motion`].
    pub time_shift: N,
    pub ring: Option<Reaction<N>>,
}

/// The nodes of the polynomial solver, with what goes with them.
pub(crate) type Polynomial<'a, 'b, N> = (&'a Scheme, &'a mut Past<N>, Nodes<'b, N>);

impl<N: Copy + Default> Memory<N> {
    /// Gives the `target` a function of each of its numbers, but for those of the ring.
    #[inline(always)]
    pub fn map_into<M: Copy>(&self, target: &mut Memory<M>, map: &mut impl FnMut(N) -> M) {
        target.hold = self.hold.map(map);
        target.heat = self.heat.map(map);
        target.wear = self.wear.map(map);
    }

    /// The same with a function of each of its numbers. Those of the ring come last, and only if it `has_ring`.
    pub fn map<M: Copy + Default>(
        &self,
        has_ring: bool,
        map: &mut impl FnMut(N) -> M,
    ) -> Memory<M> {
        let mut mapped = Memory::default();
        self.map_into(&mut mapped, map);
        if has_ring {
            mapped.ring = self.ring.map(map);
        }
        mapped
    }
}

/// Steps the carcass and these nodes for `length` seconds, under the motion of a rim or of a ring with its mount.
#[inline(always)]
pub(super) fn pass_nodes<N: Number>(
    (p, wear): (&WheelParameters<N>, &mut Wear<N>),
    rim: (&Motion<N>, Option<&Mount<N>>),
    length: N,
    (scheme, past, nodes): Polynomial<N>,
) -> Passage<N> {
    let (forces, powers, viscous) = past.advance_carcass((scheme, p), rim, length, nodes);
    Passage {
        forces,
        deflection: past.carcass,
        lost: wear.add(p, powers.patch * length),
        viscous,
        dampers: powers.dampers,
    }
}

impl<N: Number> Memory<N> {
    /// Forgets all but its heat. The tread has these `forces` in this `motion`, and the wheel has `rolled_for` so many seconds.
    /// A ring gives the `hub` its load. It also returns what the carcass hangs from then.
    pub(in crate::component) fn rest(
        &mut self,
        (tyre, inputs): (Present<N>, &WheelInputs<N>),
        (hub, motion): (&mut Hub<N>, &Motion<N>),
        forces: Forces<N>,
        rolled_for: N,
    ) -> (Ending<N>, Option<Mount<N>>) {
        (self.hold, self.wear) = (
            Hold::default().after(tyre.p, hub, rolled_for),
            Wear::default(),
        );
        let (mut ending, mut mount) = (
            Ending {
                forces,
                time_shift: motion.time_shift,
                ring: None,
            },
            None,
        );
        if let Some(seat) = tyre.seat(hub, inputs) {
            let resting = SteppedRing::resting(&seat, hub, [forces.fx, forces.fy, forces.mz]);
            (self.ring, mount, ending.ring) = (resting.0, Some(resting.1), Some(resting.2));
        }
        (ending, mount)
    }

    /// One interval, in which `pass` steps the tread and a carcass that has this `deflection`. A ring gives the `hub` its load.
    /// It also returns what the patch has lost, in J.
    #[inline(always)]
    pub(super) fn advance<E>(
        &mut self,
        tyre: Present<N>,
        Drive {
            end,
            middle,
            patch,
            length,
        }: Drive<N>,
        (hub, deflection): (&mut Hub<N>, [N; 3]),
        pass: impl FnOnce(&mut Wear<N>, (&Motion<N>, Option<&Mount<N>>)) -> Result<Passage<N>, E>,
    ) -> Result<(Ending<N>, N), E> {
        let (p, mut ring) = (tyre.p, None);
        let mut patch = *patch;
        if let Some(seat) = tyre.seat(hub, middle) {
            let ring = ring.insert(Interval::begin(seat, hub, &self.ring, deflection, length));
            patch = behind_ring(&patch, hub, ring.slip);
        }
        let motion = tyre.motion(hub, &patch, &self.heat);
        let Passage {
            forces,
            deflection,
            lost,
            viscous,
            mut dampers,
        } = pass(
            &mut self.wear,
            (&motion, ring.as_ref().map(|ring| &ring.mount)),
        )?;
        let mut ending = Ending {
            forces,
            time_shift: motion.time_shift,
            ring: None,
        };
        if let Some(ring) = &ring {
            let (next, on_hub) = ring.finish([forces.fx, forces.fy, forces.mz], deflection);
            (self.ring, ending.ring) = (next, Some(on_hub));
            dampers = dampers + on_hub.damper_power;
        }

        self.hold = self.hold.after(p, hub, length);
        if p.thermal {
            let viscous = viscous.min(lost / length);
            let losses = Losses {
                friction: lost / length - viscous,
                viscous,
                rolling: hub.rolling_power(self.resistance(p, hub, &ending)),
                dampers: dampers + hub.damper_power,
            };
            let exposure = Exposure::new(p, hub.speed(), &motion);
            self.heat = self.heat.after(p, end, losses, exposure, length);
        }
        Ok((ending, lost))
    }

    #[inline(always)]
    fn resistance(&self, p: &WheelParameters<N>, hub: &Hub<N>, ending: &Ending<N>) -> N {
        hub.resistance(p, self.hold.share(hub), ending.time_shift)
    }

    #[inline(always)]
    pub(in crate::component) fn outputs(
        &self,
        (p, inputs): (&WheelParameters<N>, &WheelInputs<N>),
        (hub, ending): (&Hub<N>, &Ending<N>),
        friction_power: N,
    ) -> WheelOutputs<N> {
        let outputs = hub.outputs(p, ending.forces, self.resistance(p, hub, ending));
        let mut outputs = WheelOutputs {
            friction_power,
            wear: self.wear.mass,
            ..self.heat.shown(p, inputs, outputs)
        };
        if let Some(ring) = &ending.ring {
            outputs.add_wrench(ring.force, ring.torque);
        }
        outputs
    }

    /// A whole interval of this `length` with these `nodes`, in s, under `inputs` that are held and give this `hub` and `patch`.
    #[inline(always)]
    pub fn interval(
        &mut self,
        (tyre, inputs): (Present<N>, &WheelInputs<N>),
        (hub, patch): (&mut Hub<N>, &Inputs<N>),
        length: N,
        nodes: Polynomial<N>,
    ) -> WheelOutputs<N> {
        let drive = Drive {
            end: inputs,
            middle: inputs,
            patch,
            length,
        };
        let Ok::<_, Infallible>((ending, lost)) = self.advance(
            tyre,
            drive,
            (hub, nodes.1.carcass),
            #[inline(always)]
            |wear, rim| Ok(pass_nodes((tyre.p, wear), rim, length, nodes)),
        );
        self.outputs((tyre.p, inputs), (hub, &ending), lost / length)
    }
}
