//! What a wheel does in one interval beside its tread: it holds, heats and wears, and shows its outputs.

use crate::model::heat::{Exposure, Heat, Losses, Wear};
use crate::model::hub::Hub;
use crate::model::hub::resistance::Hold;
use crate::model::motion::Motion;
use crate::model::number::Number;
use crate::model::signals::Forces;
use crate::model::tyre::Present;
use crate::model::wheel::{WheelInputs, WheelOutputs, WheelParameters};
use crate::solver::polynomial::scheme::Scheme;
use crate::solver::polynomial::task::{Nodes, Past};

/// The states that a wheel has under either solver.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Memory<N: Copy = f64> {
    pub hold: Hold<N>,
    pub heat: Heat<N>,
    pub wear: Wear<N>,
}

/// What the tread and the carcass have done in an interval.
#[derive(Clone, Copy)]
pub(super) struct Passage<N: Copy> {
    /// At its end.
    pub forces: Forces<N>,
    /// What the patch has lost, in J.
    pub lost: N,
    /// The power in the dampers of the tread, if the tyre heats, and in those of the carcass, in W.
    pub viscous: N,
    pub dampers: N,
}

/// The nodes of the polynomial solver, with what goes with them.
pub(crate) type Polynomial<'a, 'b, N> = (&'a Scheme, &'a mut Past<N>, Nodes<'b, N>);

impl<N: Copy> Memory<N> {
    #[inline(always)]
    pub fn map<M: Copy>(&self, map: &mut impl FnMut(N) -> M) -> Memory<M> {
        Memory {
            hold: self.hold.map(map),
            heat: self.heat.map(map),
            wear: self.wear.map(map),
        }
    }
}

impl<N: Number> Memory<N> {
    /// Steps the carcass and these nodes for `length` seconds.
    #[inline]
    pub(super) fn pass(&mut self, p: &WheelParameters<N>, motion: &Motion<N>, length: N, (scheme, past, nodes): Polynomial<N>) -> Passage<N> {
        let (forces, powers, viscous) = past.advance_carcass((scheme, p), motion, length, nodes);
        Passage {
            forces,
            lost: self.wear.add(p, powers.patch * length),
            viscous,
            dampers: powers.dampers,
        }
    }

    /// Winds the hold and heats the tyre, after a `passage` of this `length`, in s.
    #[inline]
    pub(super) fn follow(
        &mut self,
        (p, inputs): (&WheelParameters<N>, &WheelInputs<N>),
        (hub, motion): (&Hub<N>, &Motion<N>),
        passage: &Passage<N>,
        length: N,
    ) {
        self.hold = self.hold.after(p, hub, length);
        if p.thermal {
            let in_patch = passage.lost / length;
            let viscous = passage.viscous.min(in_patch);
            let losses = Losses {
                friction: in_patch - viscous,
                viscous,
                rolling: hub.rolling_power(self.resistance(p, hub, motion)),
                dampers: passage.dampers + hub.damper_power,
            };
            let exposure = Exposure::new(p, hub.speed(), motion);
            self.heat = self.heat.after(p, inputs, losses, exposure, length);
        }
    }

    #[inline]
    fn resistance(&self, p: &WheelParameters<N>, hub: &Hub<N>, motion: &Motion<N>) -> N {
        hub.resistance(p, self.hold.share(hub), motion.time_shift)
    }

    #[inline]
    pub(super) fn outputs(
        &self,
        (p, inputs): (&WheelParameters<N>, &WheelInputs<N>),
        (hub, motion): (&Hub<N>, &Motion<N>),
        forces: Forces<N>,
        friction_power: N,
    ) -> WheelOutputs<N> {
        let outputs = hub.outputs(p, forces, self.resistance(p, hub, motion));
        WheelOutputs {
            friction_power,
            wear: self.wear.mass,
            ..self.heat.shown(p, inputs, outputs)
        }
    }

    /// A whole interval of this `length` with these nodes, in s.
    pub fn interval(&mut self, tyre: Present<N>, inputs: &WheelInputs<N>, hub: &Hub<N>, length: N, nodes: Polynomial<N>) -> WheelOutputs<N> {
        let motion = tyre.motion(hub, &hub.patch, &self.heat);
        let passage = self.pass(tyre.p, &motion, length, nodes);
        self.follow((tyre.p, inputs), (hub, &motion), &passage, length);
        self.outputs((tyre.p, inputs), (hub, &motion), passage.forces, passage.lost / length)
    }
}
