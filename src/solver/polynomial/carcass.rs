//! The [carcass](crate::solver::carcass) in series with the nodes. Its equation is linear, so it is part of their solve:
//!
//! ```text
//! k (δ + θ h r) + c r = θ F' + (1 − θ) F        r = w − u
//! ```
//!
//! F and F' are the forces at the start and at the end of the step. The weight θ suits the rate at which the damper
//! yields to both springs. It is 1 where the tread has a damper too, since its force then has no start to speak of.

use super::scheme::Scheme;
use super::slide::theta;
use super::task::{Mount, Nodes, Outlook, Past, bounded};
use crate::model::algebra::Vec2;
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
        let least_weight = (rim.low_speed_factor * f64::from(scheme.has_damper)).max(f64::from(scheme.damper != Vec2::ZERO));

        // r = offset + compliance F'.
        let [mut offset, mut compliance, mut damping] = [slip; 3];
        let deflection = self.carcass;
        let mut mount = |outlook: &Outlook<N>| {
            for axis in 0..3 {
                let spring = springs[axis] * step;
                let damper = impedances[axis] - spring;
                let (above, below) = theta((spring + outlook.slopes[axis] * rim.load) / damper.max(spring * 1e-4));
                let weight = (above / below).max(least_weight);
                let per_impedance = (damper + spring * weight).recip();
                let known = (-weight + 1.0) * outlook.forces[axis] * rim.load - springs[axis] * deflection[axis];
                (offset[axis], compliance[axis]) = (known * per_impedance, weight * per_impedance);
                damping[axis] = damper + spring * (weight - 0.5);
            }
            Mount { free: std::array::from_fn(|axis| slip[axis] - offset[axis]), compliance }
        };
        let viscous = self.advance_on(&mut mount, scheme, rim, step, nodes);

        // Without load the carcass, which has no mass, springs back at once.
        let (forces, mut powers) = (self.forces(), Powers::<N>::default());
        let touch = rim.load.if_positive(1.0, 0.0);
        for (axis, force) in [forces.fx, forces.fy, forces.mz].into_iter().enumerate() {
            let rate = (force * compliance[axis] + offset[axis]) * touch;
            self.carcass[axis] = flushed((self.carcass[axis] + rate * step) * touch);
            powers.patch = powers.patch + force * (slip[axis] - rate);
            powers.dampers = powers.dampers + damping[axis] * rate * rate;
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
