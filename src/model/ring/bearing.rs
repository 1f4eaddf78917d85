//! How the ring bears the load.
//!
//! The vertical spring stays that of the whole tyre. Its depth is the rim's, less how far the ring is from where the
//! present forces would hold it. So the load at rest is that without a ring, at any camber and on any ground.

use super::state::Axes;
use super::{LATERAL, LEAST_SHARE, Modal, RADIAL, Ring, TILT, dot};
use crate::model::complex::Complex;
use crate::model::hub::Hub;
use crate::model::motion::bounded_load;
use crate::model::number::Number;
use crate::model::wheel::WheelParameters;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Bearing<N> {
    /// What a load of 1 N does to each mode.
    pub press: Modal<N>,
    /// Between ring and road, in N/m.
    pub stiffness: N,
    /// How fast the rim nears the road, in m/s.
    pub sinking: N,
    /// The force in the spring at rest, in N. It is negative in the air.
    resting: N,
    /// Ring and patch in series are stiffer by this factor while the ring stays where it is.
    stiffening: N,
    /// A load from the side moves the ring sideways. The carcass's spring is preloaded by this share of it, which undoes that.
    preload_share: N,
}

impl<N: Number> Bearing<N> {
    #[inline]
    pub fn new(ring: &Ring<N>, p: &WheelParameters<N>, hub: &Hub<N>, axes: &Axes<N>) -> Self {
        let spring = &hub.spring;
        let depth = spring.depth.max(0.0);
        let slope = p.vertical_stiffness + p.vertical_progression * 2.0 * depth;
        let whole = axes.modal(spring.push, spring.turn);
        let (zero, radial) = (N::default(), ring.modes[RADIAL].compliance);

        // What pushes from the side, and the compliance that the ring adds with it.
        let nothing = Complex::default();
        let side = [
            nothing,
            whole[LATERAL],
            Complex::real(whole[TILT].re),
            nothing,
        ];
        let moved = ring.yielding(side);
        let sideways = ring.at_patch(moved)[1];
        let from_side = dot(side, moved) + sideways * sideways * ring.carcass[1];

        // That may take half of what the radial mode leaves. At a steeper lean, the rest of the push goes straight to the hub.
        let excess = from_side * slope * 2.0 / (-slope * radial + 1.0).max(LEAST_SHARE);
        let squared_share = (excess * excess + 1.0).sqrt().recip();
        let share = squared_share.sqrt();
        let mut press = side.map(|part| part.times(share));
        press[RADIAL] = Complex::new(zero, whole[RADIAL].im);

        let compliance = press[RADIAL].dot(press[RADIAL]) * radial + from_side * squared_share;
        let stiffening = (-slope * compliance + 1.0).max(LEAST_SHARE).recip();
        Self {
            press,
            stiffness: (slope * stiffening)
                .min(stiffening / (compliance + N::TINY) * (1.0 - LEAST_SHARE)),
            sinking: spring.sinking,
            resting: p.spring_load(spring.depth),
            stiffening,
            preload_share: sideways * share * ring.carcass[1],
        }
    }

    /// The force in the spring once the ring is at rest, in N.
    #[inline]
    pub fn at_rest(&self) -> N {
        bounded_load(self.resting)
    }

    /// The force in the spring, in N, with this `displacement` of the ring and this `deflection` of the carcass.
    /// It is negative in the air.
    #[inline]
    pub fn spring(&self, displacement: Modal<N>, deflection: [N; 3]) -> N {
        let lift = dot(self.press, displacement) - self.preload_share * deflection[1];
        self.resting * self.stiffening - self.stiffness * lift
    }

    /// The damper that acts beside this force in the `spring`, in N·s/m.
    #[inline]
    pub fn damper(&self, p: &WheelParameters<N>, spring: N) -> N {
        p.vertical_damper(spring / self.stiffness)
    }

    /// What this force in the `spring` adds to those in the carcass's springs.
    #[inline]
    pub fn preload(&self, spring: N) -> [N; 3] {
        [N::default(), self.preload_share * spring, N::default()]
    }

    /// How much the preload grows with the carcass's deflection along y, while the ring stays, in N/m.
    #[inline]
    pub fn lateral_stiffness(&self) -> N {
        self.stiffness * self.preload_share * self.preload_share
    }

    /// Puts the load on the `hub` that goes with this force in the `spring` and these `rates` of the ring, and returns it.
    #[inline]
    pub fn load(&self, p: &WheelParameters<N>, hub: &mut Hub<N>, spring: N, rates: Modal<N>) -> N {
        let sinking = self.sinking - dot(self.press, rates);
        let load = bounded_load(spring + self.damper(p, spring) * sinking);
        hub.bear(load);
        hub.damper_power = (load - spring) * sinking;
        load
    }
}
