//! Where the lattice of cells lies in the patch, and how it moves.

use crate::model::motion::Motion;

/// The place of the lattice in the patch.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pose {
    /// The half-axes of the patch, in m.
    pub size: [f64; 2],
    /// The length of a cell, in m.
    pub spacing: f64,
    /// How far the lattice has moved along its own axes, in cells.
    pub offset: [f64; 2],
    /// The cosine and sine of the angle from x to the first axis of the lattice.
    pub heading: [f64; 2],
}

/// Turns a vector by the angle with this cosine and sine.
pub(crate) fn turned([cos, sin]: [f64; 2], [x, y]: [f64; 2]) -> [f64; 2] {
    [cos * x - sin * y, sin * x + cos * y]
}

/// Undoes [`turned`].
pub(crate) fn turned_back([cos, sin]: [f64; 2], vector: [f64; 2]) -> [f64; 2] {
    turned([cos, -sin], vector)
}

impl Pose {
    pub fn new(size: [f64; 2], spacing: f64) -> Self {
        Self { size, spacing, offset: [0.0; 2], heading: [1.0, 0.0] }
    }
}

/// The rigid move of the tread over one substep: a point at x goes to `turn` x + `shift`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Passage {
    pub before: Pose,
    pub after: Pose,
    /// A cosine and a sine.
    pub turn: [f64; 2],
    /// In m.
    pub shift: [f64; 2],
}

impl Passage {
    /// No move at all, to look at the cells as they lie.
    pub fn rest(pose: Pose) -> Self {
        Self { before: pose, after: pose, turn: [1.0, 0.0], shift: [0.0; 2] }
    }

    /// The exact move under a constant `motion` for `duration` seconds, into a patch of `size`.
    pub fn new(before: Pose, motion: &Motion, duration: f64, size: [f64; 2]) -> Self {
        let mut shift = motion.transport.map(|speed| speed * duration);
        let (mut turn, mut heading) = ([1.0, 0.0], before.heading);
        let half_angle = -0.5 * motion.transport_spin * duration;
        if half_angle != 0.0 {
            // The chord of the arc.
            let (sin, cos) = half_angle.sin_cos();
            shift = turned([cos, sin], shift).map(|x| x * (sin / half_angle));
            turn = turned([cos, sin], [cos, sin]);
            let [x, y] = turned(turn, heading);
            heading = [x, y].map(|c| c / (x * x + y * y).sqrt());
        }
        let [along, across] = turned_back(heading, shift).map(|x| x / before.spacing);
        let offset = [before.offset[0] + along, before.offset[1] + across];
        Self { before, after: Pose { size, spacing: before.spacing, offset, heading }, turn, shift }
    }
}

/// A number of cells as its nearest whole number and the rest, within ±1/2.
#[inline(always)]
pub(crate) fn whole_and_rest(cells: f64) -> (f64, f64) {
    let whole = cells.round_ties_even();
    (whole, cells - whole)
}
