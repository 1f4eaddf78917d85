//! The share of the rolling resistance that acts, from −1 to 1.
//!
//! It follows the rolling speed V as V / sqrt(V² + (0.1 m/s)²). With `sticking`, a spring makes up the rest
//! near standstill: it winds up as the wheel rolls, and slips at the full resistance. So it holds a wheel on a slight grade.
//!
//! Neither follows a rim that only shakes on its tyre, since a host that couples with a delay would turn their
//! resistance to that into a drive. V counts up to twice the hub's own speed, or as far as it has lately kept its direction.

use super::Hub;
use crate::model::motion::{fade, saturated_speed};
use crate::model::number::Number;
use crate::model::wheel::WheelParameters;

/// The share has reached 71 % at this rolling speed, and the reported slips divide by no less, in m/s.
pub(super) const CREEP_SPEED: f64 = 0.1;
/// The spring is wound up after the wheel has rolled this share of its radius.
const WINDING_DISTANCE: f64 = 1.0 / 200.0;
/// Beside it lies a Maxwell branch that is this many times as stiff. It damps the rocking of the vehicle, and
/// unlike a plain damper does not shake a light wheel under explicit coupling.
const BRANCH_STIFFNESS: f64 = 3.0;
/// The means of the rolling speed are over about this time, in s.
const MEAN_TIME: f64 = 0.1;
/// In continuous equations, what is wound beyond the limits slips off in this time, in s.
const SLIP_TIME: f64 = 2e-3;
const GRAVITY: f64 = 9.81;

/// The sign of the `rolling_speed`, smoothed.
pub(crate) fn direction<N: Number>(rolling_speed: N) -> N {
    rolling_speed / (rolling_speed * rolling_speed + CREEP_SPEED * CREEP_SPEED).sqrt()
}

/// How the spring and its branch act at one rolling speed.
pub(crate) struct Winding<N> {
    /// Over which the spring is wound up, in m.
    distance: N,
    /// At which the branch relaxes, in 1/s. It is the frequency at which a vehicle of this load would rock.
    rate: N,
    /// From 1 at rest to 0 at `low_speed`.
    presence: N,
    /// The least and the most that both can hold.
    limits: (N, N),
}

impl<N: Number> Winding<N> {
    pub fn new(p: &WheelParameters<N>, rolling_speed: N) -> Self {
        let distance = p.radius * WINDING_DISTANCE;
        let moving = direction(rolling_speed);
        let presence = fade(rolling_speed.abs(), p.contact.low_speed);
        Self {
            distance,
            rate: (p.rolling_resistance * (1.0 + BRANCH_STIFFNESS) * GRAVITY / distance).sqrt(),
            presence,
            limits: (
                presence * (-moving - 1.0).max(-1.0),
                presence * (-moving + 1.0).min(1.0),
            ),
        }
    }

    /// The share of the resistance that acts with this `spring` and `branch`, and their rates in 1/s.
    pub fn rates(&self, rolling_speed: N, [spring, branch]: [N; 2]) -> (N, [N; 2]) {
        // Unlike a clamp, this has the right derivative where both limits are zero.
        let wound = spring + branch;
        let excess = (wound - self.limits.1).max(0.0) + (wound - self.limits.0).min(0.0);
        let (held, slipping) = (
            wound - excess,
            excess / (SLIP_TIME * (1.0 + BRANCH_STIFFNESS)),
        );
        let winding = self.presence * rolling_speed / self.distance - slipping;
        (
            direction(rolling_speed) + held,
            [winding, winding * BRANCH_STIFFNESS - self.rate * branch],
        )
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Hold<N = f64> {
    /// The shares that the spring and its Maxwell branch hold.
    pub spring: N,
    pub branch: N,
    /// The means of the rolling speed and of its size, in m/s. Some saved states lack them.
    pub lagged: Option<[N; 2]>,
}

impl<N: Copy + Default> Default for Hold<N> {
    fn default() -> Self {
        Self {
            spring: N::default(),
            branch: N::default(),
            lagged: Some(Default::default()),
        }
    }
}

impl<N: Copy + Default> Hold<N> {
    /// The same with a function of each of its numbers. Means that it lacks count as zero.
    #[inline(always)]
    pub fn map<M>(&self, map: &mut impl FnMut(N) -> M) -> Hold<M> {
        let [mean, size] = self.lagged.unwrap_or_default();
        Hold {
            spring: map(self.spring),
            branch: map(self.branch),
            lagged: Some([map(mean), map(size)]),
        }
    }
}

impl<N: Number> Hold<N> {
    /// The part of the `hub`'s rolling speed that is resisted.
    #[inline(always)]
    fn resisted_speed(&self, hub: &Hub<N>) -> N {
        let rolling = hub.patch.rolling_speed;
        let forward = rolling - hub.patch.slip_velocity_x;
        let [mean, size] = self.lagged.unwrap_or([rolling, rolling.abs()]);
        let kept = (mean.abs() * 2.0 - size).max(0.0);
        let mean = mean.if_positive(kept, -kept);
        rolling.clamp(
            forward.min(mean).min(0.0) * 2.0,
            forward.max(mean).max(0.0) * 2.0,
        )
    }

    #[inline(always)]
    pub fn share(&self, hub: &Hub<N>) -> N {
        (direction(self.resisted_speed(hub)) + self.spring + self.branch).clamp(-1.0, 1.0)
    }

    /// After the `hub` has rolled for `step` seconds, which may be the largest number there is.
    #[inline(always)]
    pub fn after(mut self, p: &WheelParameters<N>, hub: &Hub<N>, step: N) -> Self {
        let speed = hub.patch.rolling_speed;
        let [mean, size] = self.lagged.unwrap_or([speed, speed.abs()]);
        let kept = N::from(MEAN_TIME) / (step + MEAN_TIME);
        let follow = |mean: N, value: N| saturated_speed(value + (mean - value) * kept);
        self.lagged = Some([follow(mean, speed), follow(size, speed.abs())]);
        let rolling_speed = self.resisted_speed(hub);
        if !p.contact.sticking || rolling_speed.abs().reaches(p.contact.low_speed) {
            return Self {
                lagged: self.lagged,
                ..Self::default()
            };
        }

        let Winding {
            distance,
            rate,
            limits,
            presence,
        } = Winding::new(p, rolling_speed);
        let kept = ((rate * step).min(1e30) + 1.0).recip();
        let held = self.spring + kept * self.branch;

        // Both are wound by as much of the rolling as does not slip.
        let stiffness = kept * BRANCH_STIFFNESS + 1.0;
        let unslipped = held + stiffness * rolling_speed * (step / distance).min(1e30);
        let share = unslipped.clamp(limits.0, limits.1);
        let spring = presence.if_positive(self.spring + (share - held) / stiffness, 0.0);
        Self {
            spring,
            branch: share - spring,
            ..self
        }
    }
}
