//! How a step is cut into substeps: by how far the tread moves and turns, and by how much the spin Ω
//! changes the velocity v = −w − Ω J x along a cell's path.

use std::f64::consts::TAU;

use super::{Lattice, Layout};
use crate::model::algebra::Vec2;
use crate::model::motion::Motion;

/// The longest time that a substep takes, in s. Every relaxation is over long before.
const MAX_DURATION: f64 = 1e18;
/// The most that the tread or a deflection turns in a substep at resolution 1, in rad.
const MAX_TURN: f64 = 0.07;
/// The most that the tread moves in a substep at resolution 1, as a share of the patch.
const MAX_TRAVEL_ON_ROWS: f64 = 0.22;
const MAX_TRAVEL_ON_SHEET: f64 = 0.12;
/// Spin changes the sliding velocity of a bristle along its path. A substep may turn that velocity by
/// this angle, in rad, or by more while the angle times the stress that the change adds, over the
/// friction limit, stays below the second figure. Both come from convergence studies.
const MAX_VELOCITY_TURN: f64 = 0.2;
const MAX_VELOCITY_TURN_TIMES_STRESS: f64 = 0.05;
/// The most that the forces and the belt swing against each other in a substep, in rad. That asks for
/// no more substeps than the travel does, times the second figure.
const MAX_BELT_PHASE: f64 = 0.1;
const MAX_BELT_REFINEMENT: f64 = 8.0;
/// Through the belt, tread acts on the tread that follows it. So a long step keeps this many passages.
const BELT_PASSAGES: f64 = 12.0;
/// No tolerance makes a substep longer by more than this. Tread that crosses the whole patch in one would give too little force.
const MAX_STRETCH: f64 = 2.0;

/// The substeps of a step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Substeps {
    pub count: usize,
    /// The length of each, in s. Together they make up the end of the step, which may be less than all of it.
    pub duration: f64,
}

impl Lattice {
    /// A time after which no tread that was in the patch is left in it, in s. It is infinite where
    /// the tread rests or circles inside.
    pub fn passage_time(&self, motion: &Motion) -> f64 {
        let speed = motion.tread_speed();
        let Vec2 { x: a, y: b } = motion.half_axes;
        match &self.layout {
            Layout::Point => f64::INFINITY,
            Layout::Rows(_) => 2.0 * a / speed,
            Layout::Sheet(_) => {
                // The mean of a cell forgets a little later than its material leaves.
                let border = 2.0 * self.spacing_for(motion.half_axes);
                let reach = self.outline.reach(motion.half_axes) + border;
                let turn_rate = motion.transport_spin_rate;
                if turn_rate == 0.0 {
                    return 2.0 * reach / speed;
                }

                // The tread runs on circles about a centre.
                let half_chord_over_radius = reach * turn_rate.abs() / speed;
                let centre = Vec2::new(
                    motion.tread_velocity.y / turn_rate,
                    -motion.tread_velocity.x / turn_rate,
                );
                if half_chord_over_radius < 1.0 {
                    2.0 * half_chord_over_radius.asin() / turn_rate.abs()
                } else if self
                    .outline
                    .gauge(centre.x / (a + border), centre.y / (b + border))
                    > 1.0
                {
                    TAU / turn_rate.abs()
                } else {
                    f64::INFINITY
                }
            }
        }
    }

    /// The substeps that each second of `motion` needs.
    fn substep_rate(&self, motion: &Motion) -> f64 {
        let Vec2 { x: a, y: b } = motion.half_axes;
        let speed = motion.tread_velocity.map(f64::abs);
        let turn_rate = motion.transport_spin_rate.abs();
        let for_transport = match &self.layout {
            Layout::Point => 0.0,
            Layout::Rows(_) => self.substep_rate_for_spin(
                motion,
                speed.x,
                speed.x / (2.0 * MAX_TRAVEL_ON_ROWS * a),
            ),
            Layout::Sheet(_) => {
                let for_travel = (speed.x / a).max(speed.y / b) / (2.0 * MAX_TRAVEL_ON_SHEET);

                // Twice the speed, since its cells leave less of the tolerance to the substeps than rows do.
                let speed = 2.0 * (motion.tread_speed() + 0.5 * turn_rate * a.max(b));
                self.substep_rate_for_spin(motion, speed, for_travel.max(turn_rate / MAX_TURN))
            }
        };
        let mut for_belt = 0.0;
        if motion.belt_rate != 0.0 {
            let scale = motion.stiffness_scale;
            let stiffness = Vec2::new(
                self.stiffness.x * scale.x * scale.x,
                self.stiffness.y * scale.y * scale.y,
            );
            let frequency = motion.belt_rate.abs()
                * motion.load
                * (stiffness.y * self.yaw_stiffness(motion.half_axes, stiffness)).sqrt();
            for_belt = (frequency / MAX_BELT_PHASE).min(MAX_BELT_REFINEMENT * for_transport);
        }
        self.substep_factor
            * for_transport
                .max(for_belt)
                .max(motion.frame_spin_rate.abs() / MAX_TURN)
    }

    /// The rate that keeps within [`MAX_VELOCITY_TURN`] for tread that moves at `speed`, and no less than `least`.
    fn substep_rate_for_spin(&self, motion: &Motion, speed: f64, least: f64) -> f64 {
        let spin_rate = motion.spin_rate.abs();
        let acceleration = spin_rate * speed;
        if acceleration == 0.0 {
            return least;
        }

        // The slowest sliding in the patch, or that in a fair part of it around the point where it stops.
        let a = motion.half_axes.x;
        let b = if self.has_width {
            motion.half_axes.y
        } else {
            0.0
        };
        let slowest = (motion.slip_velocity.map(f64::abs) - Vec2::new(b, a) * spin_rate)
            .map(|part| part.max(0.0));
        let velocity_turn_rate =
            acceleration / (slowest.length() + 0.3 * spin_rate * a.min(b.max(0.1 * a)));

        let stiffness = self.stiffness_over_friction * motion.stiffness_scale.larger().powi(2)
            / motion.friction_scale;
        let cube = stiffness * acceleration * velocity_turn_rate / MAX_VELOCITY_TURN_TIMES_STRESS;
        if cube <= least * least * least {
            return least;
        }
        cube.cbrt()
            .min(velocity_turn_rate / MAX_VELOCITY_TURN)
            .max(least)
    }

    /// Whether `limit` substeps reach over `duration` seconds of `motion`.
    pub fn covers(&self, motion: &Motion, duration: f64, limit: usize) -> bool {
        self.substep_rate(motion) * duration.min(MAX_DURATION) <= limit as f64
    }

    /// Cuts `duration` seconds from `start` to `end` into at most `limit` substeps. A step longer than
    /// one passage through the patch keeps only its last passage. Past the limit, more of its start is left out.
    /// The error may be `tolerance_factor` times the usual.
    pub fn substeps(
        &self,
        start: &Motion,
        end: &Motion,
        duration: f64,
        limit: usize,
        tolerance_factor: f64,
    ) -> Substeps {
        let is_constant = std::ptr::eq(start, end) || start == end;
        let mut rate = self.substep_rate(end);
        if !is_constant {
            rate = rate.max(self.substep_rate(start));
        }
        if tolerance_factor > 1.0 {
            rate /= tolerance_factor.sqrt().min(MAX_STRETCH);
        }
        let mut simulated = duration.min(MAX_DURATION);
        if rate * simulated <= 1.0 {
            return Substeps {
                count: 1,
                duration: simulated,
            };
        }

        let passages = if end.belt_rate == 0.0 {
            1.0
        } else {
            (BELT_PASSAGES / tolerance_factor).max(1.0)
        };
        let passage = passages * self.passage_time(end);
        if is_constant {
            simulated = simulated.min(passage);
        } else if 2.0 * passage < simulated {
            // The tread may be slower before the end, so two passages are kept if they are enough.
            let earlier = start.towards(end, 1.0 - 2.0 * passage / simulated);
            if passages * self.passage_time(&earlier) <= 2.0 * passage {
                simulated = 2.0 * passage;
            }
        }
        let count = (rate * simulated).ceil();
        if count > limit as f64 {
            Substeps {
                count: limit,
                duration: 1.0 / rate,
            }
        } else {
            Substeps {
                count: count as usize,
                duration: simulated / count,
            }
        }
    }
}
