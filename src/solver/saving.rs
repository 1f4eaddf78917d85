//! The committed state of the tread as bytes.

use super::lattice::Layout;
use super::pose::Pose;
use super::tread::Tread;
use crate::bytes::{Reader, Writer, damaged};
use crate::error::Result;
use crate::model::motion::Motion;

/// No state that a step leaves is larger.
const LARGEST: f64 = 1e100;

impl Tread {
    /// The cells of the committed frame that hold a state.
    fn stored_cells(&self) -> usize {
        match self.lattice.layout {
            Layout::Sheet(_) => self.frames[self.committed].index.length,
            _ => self.stride,
        }
    }

    pub fn save(&self, writer: &mut Writer) {
        let (frame, states, cells) = (&self.frames[self.committed], self.states(self.committed), self.stored_cells());
        let (pose, motion) = (&frame.pose, &frame.motion);
        writer.numbers(
            [pose.size, pose.offset, pose.heading, motion.slip, motion.transport, motion.stiffening].as_flattened(),
        );
        writer.numbers(&[pose.spacing, motion.spin, motion.transport_spin, motion.frame_spin]);
        writer.numbers(&[motion.load, motion.friction, motion.stillness]);
        writer.record(&frame.forces);
        writer.count(cells);
        for mode in 0..self.law.bristle.terms.len() {
            writer.numbers(&self.memory[states.of(mode)..][..cells]);
        }
    }

    /// Reads into new tread with the same parameters.
    pub fn restore(&mut self, reader: &mut Reader) -> Result<()> {
        let (size, offset, heading) = (reader.numbers(1e3)?, reader.numbers(1e15)?, reader.numbers(2.0)?);
        let (slip, transport, stiffening) = (reader.numbers(1e30)?, reader.numbers(1e30)?, reader.numbers(1e4)?);
        let [spacing, spin, transport_spin, frame_spin, load, friction, stillness] = reader.numbers(1e30)?;
        let is_unit = (heading[0] * heading[0] + heading[1] * heading[1] - 1.0).abs() < 1e-12;
        let is_near = (0.25..4.0).contains(&(spacing / self.lattice.spacing_for(size)));
        let can_grip = load == 0.0
            || (load > 0.0
                && friction >= 1e-9
                && stiffening[0].min(stiffening[1]) > 1e-4
                && (0.0..=1.0).contains(&stillness));
        if !(size[0].min(size[1]) > 1e-12 && is_unit && is_near && can_grip && self.lattice.suits(spacing, size)) {
            return Err(damaged("holds a lattice that does not fit its parameters"));
        }
        self.place(self.committed, Pose { size, spacing, offset, heading });
        let frame = &mut self.frames[self.committed];
        frame.motion = Motion {
            slip,
            spin,
            transport,
            transport_spin,
            frame_spin,
            load,
            friction,
            size,
            stiffening,
            stillness,
            ..frame.motion
        };
        frame.forces = reader.record()?;

        let (states, cells) = (self.states(self.committed), self.stored_cells());
        if reader.count()? != cells {
            return Err(damaged("holds a number of cells that does not fit its parameters"));
        }
        for mode in 0..self.law.bristle.terms.len() {
            for state in &mut self.memory[states.of(mode)..][..cells] {
                *state = reader.number(LARGEST)?;
            }
        }
        Ok(())
    }
}
