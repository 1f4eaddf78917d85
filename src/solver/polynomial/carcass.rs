//! The [carcass](crate::solver::carcass) in series with the nodes. Its equation is linear, so it is part of their solve:
//!
//! ```text
//! k (δ + θ h r) + c r = θ F' + (1 − θ) F        r = w − u
//! ```
//!
//! F and F' are the forces at the start and at the end of the step. The weight θ suits the rate at which the damper
//! yields to both springs. It is 1 where the tread has a damper too, since its force then has no start to speak of.

use super::response::theta;
use super::scheme::Scheme;
use super::task::{Nodes, Outlook, Past, Support, bounded};
use crate::model::algebra::Vec2;
use crate::model::motion::Motion;
use crate::model::number::Number;
use crate::model::signals::Forces;
use crate::model::wheel::WheelParameters;
use crate::solver::carcass::{Powers, damping, sprung};
use crate::solver::nodes::contact::slip_of;
use crate::solver::ring::Mount;

impl<N: Number> Past<N> {
    /// As [`Past::advance`], behind the carcass of `p`, under the motion of the `rim` or of a ring with its `mount`.
    /// It also returns the power that the dampers of the tread take, in W.
    #[inline(always)]
    pub fn advance_carcass(
        &mut self,
        (scheme, p): (&Scheme, &WheelParameters<N>),
        (rim, mount): (&Motion<N>, Option<&Mount<N>>),
        step: N,
        nodes: Nodes<N>,
    ) -> (Forces<N>, Powers<N>, N) {
        let (step, [springs, preload], deflection) =
            (bounded(step), sprung(p, mount), self.carcass);
        let dampers = damping(p, springs, rim);
        let least_weight = (rim.low_speed_factor * f64::from(scheme.has_damper))
            .max(f64::from(scheme.damper != Vec2::ZERO));

        // The slip of the ring, and r, are each linear in F'.
        let mut ring = Support {
            free: slip_of(rim),
            compliance: [N::default(); 3],
        };
        if let Some(mount) = mount {
            ring.free = std::array::from_fn(|axis| {
                ring.free[axis] + mount.mobility[axis] * mount.forces[axis]
            });
            ring.compliance = mount.mobility;
        }
        let [mut offset, mut compliance, mut losses] = [springs; 3];
        let viscous = self.advance_on(
            #[inline(always)]
            |outlook: &Outlook<N>| {
                for axis in 0..3 {
                    let (spring, damper) = (springs[axis] * step, dampers[axis]);
                    let (above, below) = theta(
                        (spring + outlook.slopes[axis] * rim.load) / damper.max(spring * 1e-4),
                    );
                    let weight = (above / below).max(least_weight);
                    let per_impedance = (damper + spring * weight).recip();
                    let tension = springs[axis] * deflection[axis] + preload[axis];
                    offset[axis] = ((-weight + 1.0) * outlook.forces[axis] * rim.load - tension)
                        * per_impedance;
                    (compliance[axis], losses[axis]) =
                        (weight * per_impedance, damper + spring * (weight - 0.5));
                }
                Support {
                    free: std::array::from_fn(|axis| ring.free[axis] - offset[axis]),
                    compliance: std::array::from_fn(|axis| {
                        ring.compliance[axis] + compliance[axis]
                    }),
                }
            },
            scheme,
            rim,
            step,
            nodes,
        );

        // Without load the carcass, which has no mass, springs back at once.
        let (forces, mut powers) = (self.forces(), Powers::<N>::default());
        for (axis, force) in [forces.fx, forces.fy, forces.mz].into_iter().enumerate() {
            let rate = rim
                .load
                .if_positive(force * compliance[axis] + offset[axis], 0.0);
            self.carcass[axis] = rim
                .load
                .if_positive(flushed(deflection[axis] + rate * step), 0.0);
            powers.patch =
                powers.patch + force * (ring.free[axis] - ring.compliance[axis] * force - rate);
            powers.dampers = powers.dampers + losses[axis] * rate * rate;
        }
        (forces, powers, viscous)
    }

    /// Gives the carcass of `p` the deflection at which it carries the forces, on the rim or on the `mount` of a ring.
    pub fn load_carcass(&mut self, p: &WheelParameters<N>, mount: Option<&Mount<N>>) {
        let (Forces { fx, fy, mz }, [springs, preload]) = (self.forces(), sprung(p, mount));
        self.carcass =
            std::array::from_fn(|axis| ([fx, fy, mz][axis] - preload[axis]) / springs[axis]);
    }
}

/// A deflection that has decayed to nothing as zero, before it can become denormal and slow.
#[inline]
fn flushed<N: Number>(deflection: N) -> N {
    deflection + 1e-40 - 1e-40
}
