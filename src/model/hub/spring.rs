//! The vertical spring of a wheel, for a [ring](crate::model::ring) that comes between it and the rim.

use super::Hub;
use crate::model::motion::bounded_load;
use crate::model::number::Number;
use crate::model::space::Vec3;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Spring<N> {
    /// How far the undeformed tyre would reach into the road, in m, and how fast the rim adds to that, in m/s.
    pub depth: N,
    pub sinking: N,
    /// The force and the torque on the wheel per N in the spring, in the world frame.
    pub push: Vec3<N>,
    pub turn: Vec3<N>,
    /// The part of the load that a bottomed rim carries, in N.
    pub(super) rim_load: N,
    /// On indented ground, the force in the spring and its damper, in N.
    pub(super) indenting: Option<N>,
}

impl<N: Number> Hub<N> {
    /// The forward direction, the axle, and the way up the wheel plane.
    #[inline]
    pub fn wheel_axes(&self) -> [Vec3<N>; 3] {
        let (sin, cos) = (self.lean.sin, self.lean.cos);
        [
            self.forward,
            self.left * cos + self.normal * sin,
            self.normal * cos - self.left * sin,
        ]
    }

    /// Puts this `force` in the spring and its damper, in N, in the place of what the rim's place alone would give.
    #[inline]
    pub fn bear(&mut self, force: N) {
        let Spring { push, turn, .. } = self.spring;
        let Some(before) = self.spring.indenting else {
            self.patch.fz = bounded_load(self.spring.rim_load + force);
            return;
        };
        let load = bounded_load(self.spring.rim_load + force * push.dot(self.normal));
        self.add_beside_plane(
            (push * (force - before), turn * (force - before)),
            load - self.patch.fz,
        );
        (self.patch.fz, self.spring.indenting) = (load, Some(force));
    }

    /// Adds what a `load` on the plane, under the lowest point of the tyre, leaves of this force and this torque.
    #[inline]
    pub(super) fn add_beside_plane(&mut self, (force, torque): (Vec3<N>, Vec3<N>), load: N) {
        let on_plane = self.normal * load;
        let moment = (self.left * self.stance.lowest_offset).cross(on_plane);
        self.geometry.add_wrench(force - on_plane, torque - moment);
    }
}
