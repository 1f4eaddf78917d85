//! The [carcass](crate::solver::carcass) in series with the nodes. Its equation is linear, so it is part of their solve.

use super::scheme::Scheme;
use super::task::{Mount, Nodes, Past, bounded};
use crate::model::motion::Motion;
use crate::model::number::Number;
use crate::model::signals::Forces;
use crate::model::wheel::WheelParameters;
use crate::solver::carcass::{Powers, impedances, springs};
use crate::solver::nodes::contact::slip_of;

impl<N: Number> Past<N> {
    /// As [`Past::advance`], behind the carcass of `p` on a `rim` with this motion.
    pub fn advance_carcass(
        &mut self,
        (scheme, p): (&Scheme, &WheelParameters<N>),
        rim: &Motion<N>,
        step: N,
        nodes: Nodes<N>,
    ) -> (Forces<N>, Powers<N>, N) {
        let step = bounded(step);
        let (springs, impedances, slip) = (springs(p), impedances(p, rim, step), slip_of(rim));
        let compliance = impedances.map(N::recip);
        let tension: [N; 3] = std::array::from_fn(|axis| springs[axis] * self.carcass[axis]);
        let free = std::array::from_fn(|axis| slip[axis] + tension[axis] * compliance[axis]);
        let viscous = self.advance(scheme, (rim, Mount { free, compliance }), step, nodes);

        // Without load the carcass, which has no mass, springs back at once.
        let (forces, mut powers) = (self.forces(), Powers::<N>::default());
        let touch = rim.load.if_positive(1.0, 0.0);
        for (axis, force) in [forces.fx, forces.fy, forces.mz].into_iter().enumerate() {
            let rate = (force - tension[axis]) * compliance[axis] * touch;
            self.carcass[axis] = flushed((self.carcass[axis] + rate * step) * touch);
            powers.patch = powers.patch + force * (slip[axis] - rate);
            powers.dampers = powers.dampers + (impedances[axis] - springs[axis] * step * 0.5) * rate * rate;
        }
        (forces, powers, viscous)
    }

    /// Gives the carcass of `p` the deflection at which it carries the forces.
    pub fn load_carcass(&mut self, p: &WheelParameters<N>) {
        let (Forces { fx, fy, mz }, springs) = (self.forces(), springs(p));
        self.carcass = [fx / springs[0], fy / springs[1], mz / springs[2]];
    }
}

/// A deflection that has decayed to nothing as zero, before it can become denormal and slow.
#[inline]
fn flushed<N: Number>(deflection: N) -> N {
    deflection + 1e-40 - 1e-40
}
