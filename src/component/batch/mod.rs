//! Many tyres at once. All try their step first and commit only if none refuses.

pub(crate) mod group;

use std::sync::{Mutex, PoisonError};

use self::group::Seat;
use super::design::IS_LIBRARY;
use super::{Component, check_step};
use crate::error::{Error, Result};

/// The most tyres that are tried at a time. Those among them that are alike can form groups.
pub(crate) const SHARE: usize = 96;
/// Where none can, a thread takes only so many at a time.
const SMALL_SHARE: usize = 8;
/// More threads than this are not started.
const MOST_THREADS: usize = 256;

/// A tyre of a batch, with its inputs.
pub(crate) trait Member: Send {
    /// Starts to load what its next step needs into the cache, which a large batch does not fit.
    fn prefetch(&self);
    /// Its part in a group, if it has the polynomial solver and nothing keeps it out of one.
    fn seat(&mut self) -> Option<Seat<'_>>;
    /// Tries the step alone.
    fn trial(&mut self, step: f64) -> Result<()>;
}

impl<C: Component> Member for (&mut C, &C::Inputs) {
    fn prefetch(&self) {
        self.0.prefetch();
    }

    fn seat(&mut self) -> Option<Seat<'_>> {
        self.0.seat(self.1)
    }

    fn trial(&mut self, step: f64) -> Result<()> {
        self.0.trial(self.1, step).map(drop)
    }
}

/// Tries the step of one `share`, in groups if it `has_groups`. Returns the first failure, with its index.
fn try_share<T: Member>(
    share: &mut [Option<(usize, T)>; SHARE],
    has_groups: bool,
    step: f64,
) -> Option<(usize, Error)> {
    let mut is_done = [false; SHARE];
    if has_groups {
        let mut seats = share.each_mut().map(|entry| {
            let (_, member) = entry.as_mut()?;
            member.prefetch();
            member.seat()
        });
        group::try_all(&mut seats, step, &mut is_done);
    }
    for place in (0..SHARE).filter(|&place| !is_done[place]) {
        if let Some(Some((_, next))) = share.get(place + 1) {
            next.prefetch();
        }
        if let Some((index, member)) = &mut share[place]
            && let Err(error) = member.trial(step)
        {
            return Some((*index, error));
        }
    }
    None
}

/// Tries the `step` of all `members`, and returns the failure with the lowest index. On one thread it allocates nothing.
pub(crate) fn try_each<T: Member>(
    members: impl ExactSizeIterator<Item = T> + Send,
    step: f64,
    threads: usize,
) -> Result<()> {
    // The groups must not depend on the number of threads.
    let mut members = members.enumerate().peekable();
    let has_groups = IS_LIBRARY
        && members
            .peek_mut()
            .is_some_and(|(_, first)| first.seat().is_some());
    let size = if has_groups || threads <= 1 {
        SHARE
    } else {
        SMALL_SHARE
    };
    let helpers = (threads.min(members.len().div_ceil(size)).min(MOST_THREADS)).saturating_sub(1);

    // Shares are handed out in order, so every one before a failure has been taken.
    let take = |members: &mut dyn Iterator<Item = (usize, T)>| {
        let share: [_; SHARE] =
            std::array::from_fn(|place| if place < size { members.next() } else { None });
        share[0].is_some().then_some(share)
    };
    let run = |mut share| try_share(&mut share, has_groups, step);
    let failure = if helpers == 0 {
        std::iter::from_fn(|| take(&mut members)).find_map(run)
    } else {
        let members = Mutex::new(members);
        let next = || take(&mut *members.lock().unwrap_or_else(PoisonError::into_inner));
        let drain = || std::iter::from_fn(next).find_map(run);
        std::thread::scope(|scope| {
            // If the system has no thread to give, the others do its part.
            let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, drain).ok();
            let helpers: Vec<_> = (0..helpers).filter_map(spawn).collect();
            let own = drain();
            let theirs = helpers.into_iter().filter_map(|helper| {
                helper
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            });
            theirs.chain(own).min_by_key(|&(index, _)| index)
        })
    };
    failure.map_or(Ok(()), |(index, error)| {
        Err(error.at(format_args!("tyre {index}")))
    })
}

pub(super) fn step_components<C: Component>(
    tyres: &mut [C],
    inputs: &[C::Inputs],
    step: f64,
    threads: usize,
) -> Result<()> {
    check_step(step)?;
    if tyres.len() != inputs.len() {
        return Err(Error::invalid(format!(
            "{} tyres need as many inputs, not {}",
            tyres.len(),
            inputs.len()
        )));
    }
    try_each(tyres.iter_mut().zip(inputs), step, threads)?;
    if step > 0.0 {
        tyres.iter_mut().for_each(|tyre| drop(tyre.commit()));
    }
    Ok(())
}
