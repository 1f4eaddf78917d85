//! The compliant belt, an extension of ours. With β = `belt_compliance` and the signed rolling speed V,
//! the patch sees
//!
//! ```text
//! wy + V β Mz   in place of wy        Ω − V β Fy   in place of Ω
//! ```
//!
//! so its forces act back on its own slip. A substep takes them as linear in time, and iterates for
//! their end value. The steady state is a fixed point, which Broyden's method finds.

use nalgebra::{Matrix2, Vector2};

use super::bristle::Nodes;
use super::tread::Tread;
use crate::error::{Error, ErrorKind, Result};
use crate::model::motion::{Motion, saturated_speed};
use crate::model::number::Number;
use crate::model::rheology::inverse;
use crate::model::signals::Forces;

/// A pass is good enough if another would change the forces by less than this share of them.
const TOLERANCE: f64 = 2e-4;
pub(super) const MAX_PASSES: usize = 6;
/// The steady forces are sought to within the first share. The lattice has tiny jumps, so the second will do in the end.
const STEADY_TOLERANCE: f64 = 1e-7;
const STEADY_LAST_RESORT: f64 = 1e-3;
const MAX_STEADY_PASSAGES: usize = 60;

/// Fy and Mz per unit of load: what bends and twists the belt.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct BeltLoad<N = f64> {
    pub fy: N,
    pub mz: N,
}

/// What the belt remembers, to predict its load.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Belt {
    pub load: BeltLoad,
    /// Its change over the last substep, and the length of that, in s.
    pub change: BeltLoad,
    pub last_substep: f64,
}

impl BeltLoad {
    /// self + `factor` × `other`.
    fn plus(self, factor: f64, other: Self) -> Self {
        Self {
            fy: self.fy + factor * other.fy,
            mz: self.mz + factor * other.mz,
        }
    }

    /// Its size, with the moment as a force at this `arm`.
    fn size(self, arm: f64) -> f64 {
        (self.fy * self.fy + (self.mz / arm).powi(2)).sqrt()
    }

    /// The motion that the patch sees under this load, where the rim has `motion`.
    #[inline(always)]
    pub fn deform(self, motion: &Motion) -> Motion {
        let mut seen = *motion;
        self.bend(&mut seen);
        seen
    }
}

impl<N: Number> BeltLoad<N> {
    /// Turns the `motion` of the rim into that which the patch sees under this load.
    #[inline(always)]
    pub fn bend(self, motion: &mut Motion<N>) {
        if !motion.belt_rate.is(0.0) {
            let gain = motion.belt_rate * motion.load;
            motion.slip_velocity.y = saturated_speed(motion.slip_velocity.y + gain * self.mz);
            motion.spin_rate = saturated_speed(motion.spin_rate - gain * self.fy);
        }
    }
}

impl From<Forces> for BeltLoad {
    fn from(per_load: Forces) -> Self {
        Self {
            fy: per_load.fy,
            mz: per_load.mz,
        }
    }
}

impl Tread {
    /// The substep from the latest buffer, with the belt, that so many more will `follow`. Returns the forces per unit of load.
    pub(super) fn substep_with_belt(
        &mut self,
        belt: &mut Belt,
        motion: Nodes,
        half_way: &Motion,
        duration: f64,
        follow: usize,
    ) -> Forces {
        let from = self.buffers.latest;
        let arm = motion.end.half_axes.x;
        let mut guess = belt
            .load
            .plus((duration / belt.last_substep).min(1.0), belt.change);
        let mut pass = 1;
        loop {
            let early = belt
                .load
                .plus(1.0 / 3.0, guess.plus(-1.0, belt.load))
                .deform(motion.early);
            let forces = self.substep(
                Nodes {
                    early: &early,
                    end: &guess.deform(motion.end),
                },
                half_way,
                duration,
                from,
            );
            let found = BeltLoad::from(forces);
            let residual = found.plus(-1.0, guess);

            // How Fy answers to the guess of Mz, and Mz to that of Fy, while all bristles stick.
            let stiffness = self.bristle.modes.step_stiffness * 0.5
                + self.bristle.damper(motion.end).diagonal();
            let gain = motion.end.belt_rate * motion.end.load;
            let fy_per_mz = gain * stiffness.y;
            let mz_per_fy = -gain * self.lattice.yaw_stiffness(motion.end.half_axes, stiffness);
            let next_change = BeltLoad {
                fy: fy_per_mz * residual.mz,
                mz: mz_per_fy * residual.fy,
            };

            let scale = found.size(arm).max(forces.fx.abs()).max(1e-9);
            let excess = next_change.size(arm) / (TOLERANCE * self.budget.tolerance_factor * scale)
                * self.lattice.substep_factor
                - 1.0;
            if excess <= 0.0 || pass == MAX_PASSES || !self.budget.repeat(1, follow) {
                *belt = Belt {
                    load: found,
                    change: found.plus(-1.0, belt.load),
                    last_substep: duration,
                };
                return forces;
            }

            // Newton's step. Near the tolerance it fades out, so that the forces are continuous in the inputs.
            guess = guess.plus(
                excess.min(1.0) / (1.0 - fy_per_mz * mz_per_fy),
                residual.plus(1.0, next_change),
            );
            pass += 1;
        }
    }

    /// Makes the steady state under `motion`, with the belt, the latest.
    pub(super) fn settle_with_belt(&mut self, motion: &Motion) -> Result<Forces> {
        // The unknowns are Fy and Mz/a per unit of load.
        let arm = motion.half_axes.x;
        let mut attempt = |x: Vector2<f64>| {
            let load = BeltLoad {
                fy: x.x,
                mz: x.y * arm,
            };
            let forces = self.settle_rigid(&Motion {
                belt_rate: 0.0,
                ..load.deform(motion)
            })?;
            let residual = Vector2::new(forces.fy, forces.mz / arm) / motion.load - x;
            let size = (residual + x).norm().max(forces.fx.abs() / motion.load);
            Ok::<_, Error>((forces, residual, residual.norm() / size.max(1e-30)))
        };
        let mut x = Vector2::zeros();
        let (mut forces, mut residual, mut error) = attempt(x)?;
        let mut jacobian = -Matrix2::identity();
        let mut reach = f64::INFINITY;
        let mut passages = 1;
        let mut is_latest = true;
        while error > STEADY_TOLERANCE
            && passages < MAX_STEADY_PASSAGES
            && (reach > 1e-3 * residual.norm() || error > STEADY_LAST_RESORT)
        {
            let step = Some(-inverse(&jacobian) * residual).filter(|step| step.norm().is_finite());
            let step = step.unwrap_or(residual).cap_magnitude(reach);
            let (new_forces, new_residual, new_error) = attempt(x + step)?;
            jacobian += (new_residual - residual - jacobian * step) * step.transpose()
                / step.norm_squared().max(1e-300);
            passages += 1;

            // A step that makes it much worse has only taught the Jacobian.
            is_latest =
                new_residual.norm() < residual.norm() * if passages < 8 { 2.0 } else { 1.0 };
            if is_latest {
                x += step;
                forces = new_forces;
                residual = new_residual;
                error = new_error;
                reach = reach.max(2.0 * step.norm());
            } else {
                reach = 0.5 * step.norm();
            }
        }
        if error > STEADY_LAST_RESORT {
            let message = "no steady state was reached: belt_compliance is too large for this load and stiffness";
            return Err(Error::new(ErrorKind::NoSolution, message));
        } else if !is_latest {
            attempt(x)?;
        }
        self.buffers.all[self.buffers.latest].belt = Belt {
            load: forces.times(1.0 / motion.load).into(),
            ..Belt::default()
        };
        Ok(forces)
    }
}
