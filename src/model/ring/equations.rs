//! The ring's equations at one instant. For each mode, with its displacement q from the rim and its absolute velocity v:
//!
//! ```text
//! inertia dv/dt + i L v = Q − S        S = c q + d (dq/dt + i Ω e)
//! ```
//!
//! Q is from the road, and S goes to the hub. L is the ring's angular momentum, for the tilt alone. The term with the
//! spin Ω is there because the sidewall turns. e is q less what the present forces give in the steady state.

use super::bearing::Bearing;
use super::state::{Axes, RingState};
use super::{Modal, RADIAL, Ring, TILT, WINDUP, dot, each};
use crate::model::complex::Complex;
use crate::model::hub::Hub;
use crate::model::hub::resistance::direction;
use crate::model::motion::saturated_speed;
use crate::model::number::Number;
use crate::model::signals::Inputs;
use crate::model::space::Vec3;
use crate::model::wheel::{WheelInputs, WheelParameters};

/// A damper that turns faster than its mode swings would drive it. So the spin counts up to this share of that frequency.
const DAMPER_SPIN: f64 = 0.9;
/// The ring nutates at up to this multiple of the frequency of its tilt, which keeps the digits of a step.
const FASTEST_NUTATION: f64 = 20.0;

/// What the ring adds to the wrench of a wheel without one, in the world frame, and what its dampers take, in W.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reaction<N = f64> {
    pub force: Vec3<N>,
    pub torque: Vec3<N>,
    pub damper_power: N,
}

/// How the ring moves against its rim.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Swing<N> {
    pub displacement: Modal<N>,
    pub rates: Modal<N>,
    /// The displacement that the present forces give in the steady state.
    pub steady: Modal<N>,
    /// L, in N·m·s.
    pub momentum: N,
}

impl<N: Number> Swing<N> {
    #[inline]
    fn excess(&self) -> Modal<N> {
        each(|mode| self.displacement[mode] - self.steady[mode])
    }
}

/// The ring on a rim that moves, over the ground.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Seat<'a, N: Copy> {
    pub ring: &'a Ring<N>,
    pub p: &'a WheelParameters<N>,
    pub axes: Axes<N>,
    pub bearing: Bearing<N>,
    /// The absolute velocity of the rim.
    rim: Modal<N>,
    /// The share of the spin that each mode's damper feels.
    turning: [N; 4],
    /// The spin of the rim over the road, in rad/s, and the rolling speed over that, in m.
    spin: N,
    effective_radius: N,
}

impl<'a, N: Number> Seat<'a, N> {
    /// At the place of the `hub`. Only the velocities of the `rim` count.
    #[inline]
    pub fn new(
        ring: &'a Ring<N>,
        p: &'a WheelParameters<N>,
        hub: &Hub<N>,
        rim: &WheelInputs<N>,
    ) -> Self {
        let axes = Axes::new(hub.wheel_axes());
        let [linear, angular] = [rim.velocity, rim.angular_velocity]
            .map(|vector| Vec3::from(vector).map(saturated_speed));
        let rim = axes.modal(linear, angular);
        let mut turning = [N::default(); 4];
        for mode in [RADIAL, TILT] {
            let limit = ring.modes[mode].frequency * DAMPER_SPIN;
            turning[mode] = limit / rim[WINDUP].re.abs().max(limit);
        }
        let effective_radius = hub.geometry.effective_radius;
        Self {
            ring,
            p,
            axes,
            bearing: Bearing::new(ring, p, hub, &axes),
            rim,
            turning,
            spin: hub.patch.rolling_speed / effective_radius,
            effective_radius,
        }
    }

    #[inline]
    fn momentum(&self, spin: N) -> N {
        let tilt = &self.ring.modes[TILT];
        let limit = tilt.inertia * tilt.frequency * FASTEST_NUTATION;
        (self.ring.modes[WINDUP].inertia * spin).clamp(-limit, limit)
    }

    /// Q, from Fx, Fy and Mz and the `load`.
    #[inline]
    pub fn road(&self, forces: [N; 3], load: N) -> Modal<N> {
        let pull = self.ring.pull(forces);
        each(|mode| pull[mode] + self.bearing.press[mode].times(load))
    }

    /// The tilt that the gyroscopic torque gives a ring on a rim that keeps its rate of yaw.
    #[inline]
    fn precession(&self, swing: &Swing<N>) -> Complex<N> {
        let [_, stiffness] = self.coefficients(swing, TILT);
        stiffness.recip().times(swing.momentum * self.rim[TILT].im)
    }

    /// The ring at rest on its rim, under the load and these `forces`.
    pub fn resting(&self, forces: [N; 3]) -> Swing<N> {
        let steady = self
            .ring
            .yielding(self.road(forces, self.bearing.at_rest()));
        let mut swing = Swing {
            displacement: steady,
            rates: Modal::default(),
            steady,
            momentum: self.momentum(self.rim[WINDUP].re),
        };
        swing.displacement[TILT] = steady[TILT] + self.precession(&swing);
        swing
    }

    /// The ring in this `state`, with this `deflection` of the carcass. `spring` gives the force in the vertical
    /// spring from the displacement.
    #[inline]
    pub fn swing(
        &self,
        state: &RingState<N>,
        deflection: [N; 3],
        spring: impl FnOnce(Modal<N>) -> N,
    ) -> Swing<N> {
        let (displacement, velocity) = self.axes.read(state);
        let (spring, momentum) = (spring(displacement), self.momentum(velocity[WINDUP].re));
        let preload = self.bearing.preload(spring);
        let held =
            std::array::from_fn(|axis| self.ring.carcass[axis] * deflection[axis] + preload[axis]);
        Swing {
            displacement,
            rates: each(|mode| velocity[mode] - self.rim[mode]),
            steady: self.ring.yielding(self.road(held, spring)),
            momentum,
        }
    }

    /// The inverse of [`Seat::swing`].
    #[inline]
    pub fn state(&self, swing: &Swing<N>) -> RingState<N> {
        let velocity = each(|mode| swing.rates[mode] + self.rim[mode]);
        self.axes.write(swing.displacement, velocity)
    }

    /// The factors of dq/dt and of q in the equation of a `mode`.
    #[inline]
    pub fn coefficients(&self, swing: &Swing<N>, mode: usize) -> [Complex<N>; 2] {
        let own = &self.ring.modes[mode];
        let momentum = if mode == TILT {
            swing.momentum
        } else {
            N::default()
        };
        let spin = self.rim[WINDUP].re * self.turning[mode];
        [
            Complex::new(own.damping, momentum),
            Complex::new(own.stiffness, own.damping * spin),
        ]
    }

    /// How fast each damper is stretched.
    #[inline]
    fn stretching(&self, swing: &Swing<N>) -> Modal<N> {
        let excess = swing.excess();
        each(|mode| {
            swing.rates[mode]
                + excess[mode]
                    .turned()
                    .times(self.rim[WINDUP].re * self.turning[mode])
        })
    }

    /// S.
    #[inline]
    fn sidewall(&self, swing: &Swing<N>) -> Modal<N> {
        let stretching = self.stretching(swing);
        each(|mode| {
            let own = &self.ring.modes[mode];
            swing.displacement[mode].times(own.stiffness) + stretching[mode].times(own.damping)
        })
    }

    /// Each mode's inertia times dv/dt, with this Q from the `road`.
    #[inline]
    pub fn unbalanced(&self, swing: &Swing<N>, road: Modal<N>) -> Modal<N> {
        let sidewall = self.sidewall(swing);
        let mut left = each(|mode| road[mode] - sidewall[mode]);
        left[TILT] = left[TILT]
            - (swing.rates[TILT] + self.rim[TILT])
                .turned()
                .times(swing.momentum);
        left
    }

    /// The slip along y and in yaw that the ring's steer and camber add, per radian of rolling. A steady turn adds none.
    #[inline]
    fn slip_per_spin(&self, swing: &Swing<N>) -> [N; 2] {
        let Complex {
            re: camber,
            im: steer,
        } = swing.excess()[TILT] - self.precession(swing);
        let sense = direction(self.spin * self.effective_radius);
        [
            (steer - self.p.camber_slip * sense * camber) * self.effective_radius,
            (self.p.camber_reduction - 1.0) * camber,
        ]
    }

    /// What the ring adds to the slip velocities along x, along y and in yaw.
    #[inline]
    pub fn slip(&self, swing: &Swing<N>) -> [N; 3] {
        let ([x, y, yaw], [across, about]) =
            (self.ring.at_patch(swing.rates), self.slip_per_spin(swing));
        [-x, across * self.spin - y, about * self.spin - yaw]
    }

    /// With these `forces` in the patch and this `load`. The ring's weight is in it, as q counts from where that leaves it.
    #[inline]
    pub fn reaction(&self, swing: &Swing<N>, forces: [N; 3], load: N) -> Reaction<N> {
        let (sidewall, road) = (self.sidewall(swing), self.road(forces, load));
        let mut wrench = each(|mode| sidewall[mode] - road[mode]);

        // The spin works against the dampers that it stretches, and against the slip that it adds.
        let (stretching, excess) = (self.stretching(swing), swing.excess());
        let dampers = each(|mode| stretching[mode].times(self.ring.modes[mode].damping));
        let per_spin = each(|mode| excess[mode].turned().times(self.turning[mode]));
        let [across, about] = self.slip_per_spin(swing);
        let drag = dot(dampers, per_spin) + forces[1] * across + forces[2] * about;
        wrench[WINDUP].re = wrench[WINDUP].re - drag;

        let (force, torque) = self.axes.vectors(wrench);
        let gravity = Vec3::new(self.p.gravity_x, self.p.gravity_y, self.p.gravity_z);
        Reaction {
            force: force + gravity * self.p.ring_mass,
            torque,
            damper_power: dot(dampers, stretching),
        }
    }
}

/// The `patch` of a rim, with the load of this `hub` and with the `slip` that the ring adds.
#[inline]
pub(crate) fn behind_ring<N: Number>(patch: &Inputs<N>, hub: &Hub<N>, slip: [N; 3]) -> Inputs<N> {
    Inputs {
        fz: hub.patch.fz,
        slip_velocity_x: patch.slip_velocity_x + slip[0],
        slip_velocity_y: patch.slip_velocity_y + slip[1],
        spin_rate: patch.spin_rate + slip[2],
        ..*patch
    }
}
