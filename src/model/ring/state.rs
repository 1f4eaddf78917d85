//! Where the ring is, and how it moves.
//!
//! Its vectors are kept in the world frame, since the contact frame turns with every edge of the road.

use super::{LATERAL, Modal, RADIAL, TILT, WINDUP};
use crate::model::complex::Complex;
use crate::model::number::Number;
use crate::model::space::Vec3;

/// A vector as its part in the wheel plane, in the world frame, and its part along the axle. So it follows the axle.
pub(crate) type Split<N> = [N; 4];

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct RingState<N = f64> {
    /// From the rim, in m and rad.
    pub shift: Split<N>,
    pub turn: Split<N>,
    /// Absolute, in m/s and rad/s.
    pub velocity: [N; 3],
    pub angular_velocity: Split<N>,
}

impl<N: Copy> RingState<N> {
    pub fn numbers(&self) -> [N; 15] {
        let ([a, b, c, d], [e, f, g, h]) = (self.shift, self.turn);
        let ([i, j, k], [l, m, n, o]) = (self.velocity, self.angular_velocity);
        [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o]
    }

    pub fn from_numbers([a, b, c, d, e, f, g, h, i, j, k, l, m, n, o]: [N; 15]) -> Self {
        Self {
            shift: [a, b, c, d],
            turn: [e, f, g, h],
            velocity: [i, j, k],
            angular_velocity: [l, m, n, o],
        }
    }
}

/// The axes of the modes, which follow the axle and do not spin.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Axes<N> {
    forward: Vec3<N>,
    pub axle: Vec3<N>,
    up: Vec3<N>,
}

impl<N: Number> Axes<N> {
    #[inline]
    pub fn new([forward, axle, up]: [Vec3<N>; 3]) -> Self {
        Self { forward, axle, up }
    }

    #[inline]
    fn in_plane(&self, vector: Vec3<N>) -> Complex<N> {
        Complex::new(vector.dot(self.forward), vector.dot(self.up))
    }

    #[inline]
    fn in_world(&self, vector: Complex<N>) -> Vec3<N> {
        self.forward * vector.re + self.up * vector.im
    }

    #[inline]
    fn parts(&self, vector: Vec3<N>) -> [Complex<N>; 2] {
        [self.in_plane(vector), Complex::real(vector.dot(self.axle))]
    }

    #[inline]
    fn parts_of_split(&self, [x, y, z, along]: Split<N>) -> [Complex<N>; 2] {
        [self.in_plane(Vec3::new(x, y, z)), Complex::real(along)]
    }

    #[inline]
    fn split(&self, across: Complex<N>, along: Complex<N>) -> Split<N> {
        let Vec3 { x, y, z } = self.in_world(across);
        [x, y, z, along.re]
    }

    /// The modes' parts of a `linear` and an `angular` vector in the world frame.
    #[inline]
    pub fn modal(&self, linear: Vec3<N>, angular: Vec3<N>) -> Modal<N> {
        joined(self.parts(linear), self.parts(angular))
    }

    /// The linear and the angular vector that have these `parts`.
    #[inline]
    pub fn vectors(&self, parts: Modal<N>) -> (Vec3<N>, Vec3<N>) {
        (
            self.in_world(parts[RADIAL]) + self.axle * parts[LATERAL].re,
            self.in_world(parts[TILT]) + self.axle * parts[WINDUP].re,
        )
    }

    /// The modes' parts of a linear and an angular vector that follow the axle.
    #[inline]
    pub fn modal_of_splits(&self, [linear, angular]: [Split<N>; 2]) -> Modal<N> {
        joined(self.parts_of_split(linear), self.parts_of_split(angular))
    }

    /// The inverse of that.
    #[inline]
    pub fn splits(&self, parts: Modal<N>) -> [Split<N>; 2] {
        [
            self.split(parts[RADIAL], parts[LATERAL]),
            self.split(parts[TILT], parts[WINDUP]),
        ]
    }

    /// The displacement and the absolute velocity of each mode.
    #[inline]
    pub fn read(&self, state: &RingState<N>) -> (Modal<N>, Modal<N>) {
        (
            self.modal_of_splits([state.shift, state.turn]),
            joined(
                self.parts(state.velocity.into()),
                self.parts_of_split(state.angular_velocity),
            ),
        )
    }

    /// The inverse of [`Axes::read`].
    #[inline]
    pub fn write(&self, displacement: Modal<N>, velocity: Modal<N>) -> RingState<N> {
        let [shift, turn] = self.splits(displacement);
        RingState {
            shift,
            turn,
            velocity: self.vectors(velocity).0.into(),
            angular_velocity: self.split(velocity[TILT], velocity[WINDUP]),
        }
    }
}

#[inline(always)]
fn joined<N>([radial, lateral]: [Complex<N>; 2], [tilt, windup]: [Complex<N>; 2]) -> Modal<N> {
    [radial, lateral, tilt, windup]
}
