//! The committed states of the polynomial solver as bytes.

use super::{Reader, Writer, damaged};
use crate::error::Result;
use crate::solver::polynomial::task::Past;
use crate::solver::polynomial::tread::Tread;

/// No number that a step leaves is larger.
const MAX_STATE: f64 = 1e100;

/// Whether a step could have left it.
fn is_possible(Past { motion, .. }: &Past) -> bool {
    let is_loaded = motion.load > 0.0
        && motion.friction_scale >= 1e-9
        && motion.friction_axis_scale.smaller() > 1e-4
        && motion.pressure_skew.abs() < 1.0
        && motion.time_shift.abs().max(motion.stribeck_shift.abs()) < 50.0
        && (0.0..=1.0).contains(&motion.sticking_factor);
    (motion.load == 0.0 || is_loaded)
        && motion.half_axes.smaller() > 1e-12
        && motion.stiffness_scale.smaller() > 1e-6
}

impl Writer {
    pub fn nodes(&mut self, tread: &Tread) {
        tread.past().map(&mut |number| self.numbers(&[number]));
        self.count(tread.scheme.live().count());
        (tread.scheme.live()).for_each(|place| self.numbers(&[tread.states()[place]]));
    }
}

impl Reader<'_> {
    /// Reads into new tread with the same parameters.
    pub fn nodes(&mut self, tread: &mut Tread) -> Result<()> {
        let mut outcome = Ok(());
        let mut next = |_| {
            self.number(MAX_STATE)
                .map_err(|error| outcome = Err(error))
                .unwrap_or_default()
        };
        *tread.pending_mut() = Past::default().map(&mut next);
        outcome?;
        if !is_possible(tread.pending()) {
            return Err(damaged("holds a motion that no step leaves"));
        } else if self.count()? != tread.scheme.live().count() {
            return Err(damaged(
                "holds a number of nodes that does not fit its parameters",
            ));
        }
        let (scheme, states) = (tread.scheme.clone(), tread.next_states());
        for place in scheme.live() {
            states[place] = self.number(MAX_STATE)?;
        }
        tread.commit();
        Ok(())
    }
}
