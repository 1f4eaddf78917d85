//! The committed states of the tread and of the carcass as bytes.

use super::{Reader, Section, Writer, damaged};
use crate::error::Result;
use crate::model::algebra::{Rotation, Vec2};
use crate::model::motion::{Motion, friction_axis_scale};
use crate::model::parameters::Parameters;
use crate::solver::belt::{Belt, BeltLoad};
use crate::solver::carcass::Carcass;
use crate::solver::lattice::Layout;
use crate::solver::lattice::pose::Pose;
use crate::solver::tread::Tread;

/// No state that a step leaves is larger.
const MAX_STATE: f64 = 1e100;

/// Whether a step could have left this pose and this motion.
fn is_possible(tread: &Tread, pose: &Pose, motion: &Motion) -> bool {
    let Rotation { cos, sin } = pose.heading;
    let is_loaded = motion.load > 0.0
        && motion.friction_scale >= 1e-9
        && motion.stiffness_scale.smaller() > 1e-6
        && (0.0..=1.0).contains(&motion.sticking_factor);
    (motion.load == 0.0 || is_loaded)
        && pose.level <= tread.lattice.highest_level()
        && pose.half_axes.smaller() > 1e-12
        && (cos * cos + sin * sin - 1.0).abs() < 1e-12
        && (0.25..4.0).contains(&(pose.spacing / tread.lattice.spacing_for(pose.half_axes)))
        && tread.lattice.can_hold(pose)
}

impl Writer {
    pub fn tread(&mut self, p: &Parameters, tread: &Tread) {
        let buffer = tread.committed();
        let (pose, motion) = (&buffer.pose, &buffer.motion);
        self.pair(pose.half_axes);
        self.pair(pose.offset);
        self.numbers(&[pose.heading.cos, pose.heading.sin]);
        self.pair(motion.slip_velocity);
        self.pair(motion.tread_velocity);
        self.pair(motion.stiffness_scale);
        self.numbers(&[
            pose.spacing,
            motion.spin_rate,
            motion.transport_spin_rate,
            motion.frame_spin_rate,
        ]);
        self.numbers(&[motion.load, motion.friction_scale, motion.sticking_factor]);
        self.count(pose.level);
        self.numbers(&[pose.level_needed_at]);
        self.record(&buffer.forces);
        if p.pressure_skew != 0.0 {
            self.numbers(&[motion.pressure_skew]);
        }
        if p.belt_compliance != 0.0 {
            let Belt {
                load,
                change,
                last_substep,
            } = buffer.belt;
            self.numbers(&[load.fy, load.mz, change.fy, change.mz, last_substep]);
        }

        let states = tread.buffers.states(tread.buffers.committed);
        self.count(tread.cells_in_use());
        for mode in 0..tread.buffers.modes {
            self.numbers(&tread.buffers.memory[states.of(mode)..][..tread.cells_in_use()]);
        }
    }

    /// What the speed, the pressure and the temperature have done to the motion of the tread, if anything.
    pub fn shifts(&mut self, p: &Parameters, tread: &Tread) {
        let motion = &tread.committed().motion;
        let (axes, shifts) = (
            motion.friction_axis_scale,
            [motion.time_shift, motion.stribeck_shift],
        );
        if motion.load > 0.0 && (shifts != [0.0; 2] || axes != friction_axis_scale(p, motion.load))
        {
            self.section(Section::Motion, &[axes.x, axes.y, shifts[0], shifts[1]]);
        }
    }

    pub fn carcass(&mut self, carcass: &Carcass) {
        self.numbers(carcass.deflection.as_slice());
        self.numbers(carcass.lumped_stress.as_slice());
        self.numbers(carcass.defect.as_slice());
        self.numbers(&[carcass.last_step, carcass.sliding_speed]);
        self.numbers(carcass.defect_change.as_slice());
    }
}

impl Reader<'_> {
    /// Reads into new tread with the same parameters.
    pub fn tread(&mut self, p: &Parameters, tread: &mut Tread) -> Result<()> {
        let half_axes = self.pair(1e3)?;
        let offset = self.pair(1e15)?;
        let [cos, sin] = self.numbers(2.0)?;
        let slip_velocity = self.pair(1e30)?;
        let tread_velocity = self.pair(1e30)?;
        let stiffness_scale = self.pair(1e6)?;
        let mut pose = Pose {
            offset,
            heading: Rotation { cos, sin },
            // Format 1 always has all rows, and may need them for its present tread.
            level_needed_at: offset.x,
            ..Pose::new(half_axes, self.number(1e30)?)
        };
        let mut motion = Motion {
            slip_velocity,
            tread_velocity,
            stiffness_scale,
            half_axes,
            spin_rate: self.number(1e30)?,
            transport_spin_rate: self.number(1e30)?,
            frame_spin_rate: self.number(1e30)?,
            load: self.number(1e30)?,
            friction_scale: self.number(1e30)?,
            sticking_factor: self.number(1e30)?,
            ..Motion::default()
        };
        if self.version > 1 {
            pose.level = self.count()?;
            pose.level_needed_at = self.number(1e15)?;
        }
        if !is_possible(tread, &pose, &motion) {
            return Err(damaged("holds a lattice that does not fit its parameters"));
        }
        let committed = tread.buffers.committed;
        tread.buffers.lay_out(&tread.lattice, committed, pose);
        let buffer = &mut tread.buffers.all[committed];
        buffer.forces = self.record()?;
        if p.pressure_skew != 0.0 {
            motion.pressure_skew = self.number(p.pressure_skew.abs() * (1.0 + 1e-9))?;
        }
        if p.belt_compliance != 0.0 {
            let mut load = || self.numbers(MAX_STATE).map(|[fy, mz]| BeltLoad { fy, mz });
            buffer.belt = Belt {
                load: load()?,
                change: load()?,
                last_substep: self.number(f64::MAX)?.abs(),
            };
        }
        motion.friction_axis_scale = friction_axis_scale(p, motion.load);
        buffer.motion = motion;

        let indices: Vec<_> = match &tread.lattice.layout {
            Layout::Rows(rows) if self.version == 1 => rows.indices_row_by_row().collect(),
            _ => (0..tread.cells_in_use()).map(Some).collect(),
        };
        if self.count()? != indices.len() {
            return Err(damaged(
                "holds a number of cells that does not fit its parameters",
            ));
        }
        let states = tread.buffers.states(committed);
        for mode in 0..tread.buffers.modes {
            for index in &indices {
                let state = self.number(MAX_STATE)?;
                if let Some(index) = index {
                    tread.buffers.memory[states.of(mode) + index] = state;
                }
            }
        }
        Ok(())
    }

    pub fn shifts(&mut self, tread: &mut Tread) -> Result<()> {
        let motion = &mut tread.buffers.all[tread.buffers.committed].motion;
        if let Some([x, y, time_shift, stribeck_shift]) = self.section(Section::Motion)? {
            if x.min(y) < 1e-4
                || x.max(y) > 1e4
                || time_shift.abs().max(stribeck_shift.abs()) > 50.0
            {
                return Err(damaged("holds a motion that no step leaves"));
            }
            motion.friction_axis_scale = Vec2::new(x, y);
            (motion.time_shift, motion.stribeck_shift) = (time_shift, stribeck_shift);
        }
        Ok(())
    }

    pub fn carcass(&mut self) -> Result<Carcass> {
        Ok(Carcass {
            deflection: self.numbers(1e50)?.into(),
            lumped_stress: self.numbers(1e50)?.into(),
            defect: self.numbers(1e50)?.into(),
            last_step: self.number(f64::MAX)?.abs(),
            sliding_speed: self.number(1e50)?.abs(),
            defect_change: if self.version > 1 {
                self.numbers(1e50)?.into()
            } else {
                Default::default()
            },
        })
    }
}
