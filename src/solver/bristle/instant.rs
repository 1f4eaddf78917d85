//! The bristle at one instant: how fast its tip slides under the stress of its springs.
//! The cells' energies and the continuous states both come from here.

use super::friction::{Coefficients, FrictionLaw, speed_squared};
use super::knee::Knee;
use super::{damped_stress, stuck_stress};
use crate::model::algebra::{Symmetric2, Vec2};
use crate::model::motion::Motion;
use crate::model::number::{Arithmetic, Number, Takes};

/// What all bristles have in common at that instant.
pub(crate) struct Instant<'a, N> {
    pub motion: &'a Motion<N>,
    pub friction: &'a FrictionLaw<N>,
    pub coefficients: Coefficients<N>,
    /// The exponents along x and y, if it has a knee.
    pub knee: Option<Vec2<N>>,
    /// C0 with the low-speed damping, in s/m, and the share of that in it.
    pub damper: Symmetric2<N>,
    pub low_speed_share: N,
}

/// The state of some bristles' tips.
pub(crate) struct Tip<R> {
    /// f, per unit of pressure.
    pub stress: Vec2<R>,
    /// G f, in m/s. The tip slides against it, so dz/dt = −G f − vr.
    pub sliding: Vec2<R>,
}

/// The damper `own` of branch 0 with the low-speed damping of this `time` beside the `spring`, in s/m.
pub(crate) fn with_low_speed_damping<N: Number>(
    own: Symmetric2<N>,
    spring: Symmetric2<N>,
    time: N,
    motion: &Motion<N>,
) -> Symmetric2<N> {
    own + spring * (time * motion.sticking_factor)
}

/// The share of the `whole` damper that is not its `own`.
pub(crate) fn low_speed_share<N: Number>(own: Symmetric2<N>, whole: Symmetric2<N>) -> N {
    let trace = |matrix: Symmetric2<N>| matrix.xx + matrix.yy + N::TINY;
    -(trace(own) / trace(whole)) + 1.0
}

impl<N: Number> Instant<'_, N> {
    /// With the stress of these `springs`, where the rigid velocity is `vr` and friction feels `q`.
    #[inline(always)]
    pub fn tip<R: Arithmetic + Takes<N>>(
        &self,
        springs: Vec2<R>,
        vr: Vec2<R>,
        q: Vec2<R>,
    ) -> Tip<R> {
        let stribeck = self.coefficients.stribeck(speed_squared(q)).value;
        let friction = (self.coefficients).matrix::<R, false>(q, speed_squared(q), stribeck);
        let stuck = friction.utilisation(stuck_stress(self.damper, springs, vr));
        let mut g = friction.sliding_compliance();
        if let Some(exponents) = self.knee {
            let utilisation = friction.utilisation(springs);
            let exponent = Knee::exponent_between(exponents, q);
            let mut factor = Knee::factor(utilisation * utilisation, exponent);
            if !self.low_speed_share.is(0.0) {
                let least = Knee::least_factor(utilisation, stuck);
                factor = factor.max(least * least.take(self.low_speed_share));
            }
            g = g * factor;
        }
        let zero = stuck.splat(0.0);
        if self.friction.sticks(self.motion) {
            g = g * self.friction.presliding_factor(self.motion, stuck, zero);
        }
        let stress = if self.motion.is_frictionless() {
            Vec2::both(zero)
        } else {
            damped_stress(self.damper, &g, springs, vr)
        };
        Tip {
            stress,
            sliding: g.times(stress),
        }
    }
}
