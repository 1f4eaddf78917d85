//! The usual step of a real-time loop: one interval of nodes on a plane, without a ring.
//!
//! It gives what [`Wheel::advance`] would, to the bit. The processor is held back by the amount of code in a step, so
//! this one is a single stretch without the other cases, in the shorter instructions that come with vector registers.

use super::Wheel;
use crate::component::Component;
use crate::component::stepper::Stepper;
use crate::error::Result;
use crate::model::hub::Hub;
use crate::model::wheel::WheelInputs;
use crate::simd::dispatch::InstructionSet;
use crate::simd::{Job, Real};
use crate::solver::polynomial::tread::INTERVAL;

struct Plain<'a>(&'a mut Wheel, &'a WheelInputs, f64);

impl Wheel {
    /// Fills `pending`, if this is such a `step`.
    #[inline]
    pub(super) fn take_plain_interval(
        &mut self,
        inputs: &WheelInputs,
        step: f64,
    ) -> Option<Result<()>> {
        let Stepper::Polynomial(tread, _) = &self.tread else {
            return None;
        };
        let instructions = tread.instructions;
        let is_plain = instructions != InstructionSet::Portable
            && (f64::MIN_POSITIVE..=INTERVAL).contains(&step)
            && self.state.started
            && self.ground.is_none()
            && !self.tyre.nominal.has_ring();
        is_plain.then(|| instructions.run_narrow(Plain(self, inputs, step)))
    }
}

impl Job for Plain<'_> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<R: Real>(self, _: R) -> Result<()> {
        assert!(R::LANES > 1);
        let Self(wheel, inputs, step) = self;

        // The host may have emptied the cache since the last step.
        wheel.prefetch();
        wheel.may_warn = true;
        let Wheel {
            tyre,
            tread: Stepper::Polynomial(tread, _),
            state: before,
            pending: state,
            ..
        } = wheel
        else {
            return Ok(());
        };
        tread.prefetch_room();
        inputs.check_on_plane()?;
        (state.started, state.warned) = (true, before.warned);
        before
            .memory
            .map_into(&mut state.memory, &mut |number| number);
        state.take(tyre, inputs);
        tread.begin();

        let mut hub = Hub::inlined(tyre.present(), inputs, None);
        if let Some(warning) = hub.warning {
            state.warned[warning as usize] = true;
        }
        let (present, patch) = ((tyre.now().without_ring(), inputs), hub.patch);
        tread.with_nodes(
            #[inline(always)]
            |scheme, past, nodes| {
                state.outputs = (state.memory).interval(
                    present,
                    (&mut hub, &patch),
                    step,
                    (scheme, past, nodes),
                );
            },
        )
    }
}
