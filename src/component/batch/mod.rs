//! Many tyres at once. All try their step first and commit only if none refuses.

pub(crate) mod group;

use std::sync::{Mutex, PoisonError};

use self::group::{SMALLEST, Seat, Workspace};
use super::design::IS_LIBRARY;
use super::{Component, check_step};
use crate::error::{Error, Result};
use crate::simd::BLOCK;

/// The most tyres that are tried at a time. Those among them that are alike can form groups.
pub(crate) const SHARE: usize = 4 * BLOCK;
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
        self.0.attempt(self.1, step)
    }
}

/// Some tyres that follow each other, and the index of the first.
struct Share<T> {
    first: usize,
    members: [Option<T>; SHARE],
}

/// The tyres that no thread has taken yet, and the index of the first.
struct Queue<I> {
    first: usize,
    members: I,
    /// So many are taken at a time.
    size: usize,
}

impl<I: Iterator> Queue<I> {
    /// Fills the `share` anew, and returns whether it has any.
    fn hand_out(&mut self, share: &mut Share<I::Item>) -> bool {
        share.members[..self.size].fill_with(|| self.members.next());
        (share.first, self.first) = (self.first, self.first + self.size);
        share.members[0].is_some()
    }
}

/// Tries the step of one `share`, in groups if there is a `workspace` for them. Returns the first failure, with its index.
fn try_share<T: Member>(
    Share {
        first,
        members: share,
    }: &mut Share<T>,
    workspace: Option<&mut Workspace>,
    step: f64,
) -> Option<(usize, Error)> {
    let mut is_done = [false; SHARE];
    if let Some(workspace) = workspace {
        let mut seats = [const { None }; SHARE];
        for (seat, member) in seats.iter_mut().zip(share.iter_mut().flatten()) {
            *seat = member.seat();
        }
        workspace.try_all(&mut seats, step, &mut is_done);
    }
    for place in (0..SHARE).filter(|&place| !is_done[place]) {
        if let Some(Some(next)) = share.get(place + 1) {
            next.prefetch();
        }
        if let Some(member) = &mut share[place]
            && let Err(error) = member.trial(step)
        {
            return Some((*first + place, error));
        }
    }
    None
}

/// Tries the shares that `next` fills, up to the first failure.
fn drain<T: Member>(
    mut next: impl FnMut(&mut Share<T>) -> bool,
    mut workspace: Option<&mut Workspace>,
    step: f64,
) -> Option<(usize, Error)> {
    let mut share = Share {
        first: 0,
        members: [const { None }; SHARE],
    };
    while next(&mut share) {
        if let Some(failure) = try_share(&mut share, workspace.as_deref_mut(), step) {
            return Some(failure);
        }
    }
    None
}

/// Lends a workspace if the batch `has_groups`. Others need little stack.
fn with_workspace<U>(has_groups: bool, work: impl FnOnce(Option<&mut Workspace>) -> U) -> U {
    #[inline(never)]
    fn on_stack<U>(work: impl FnOnce(Option<&mut Workspace>) -> U) -> U {
        work(Some(&mut Workspace::new()))
    }
    if has_groups {
        on_stack(work)
    } else {
        work(None)
    }
}

/// Tries the `step` of all `members`, and returns the failure with the lowest index. On one thread it allocates nothing.
pub(crate) fn try_each<T: Member>(
    members: impl ExactSizeIterator<Item = T> + Send,
    step: f64,
    threads: usize,
) -> Result<()> {
    // The groups must not depend on the number of threads.
    let mut members = members.peekable();
    let has_groups = IS_LIBRARY
        && members.len() >= SMALLEST
        && (members.peek_mut()).is_some_and(|first| first.seat().is_some());
    let size = if has_groups || threads <= 1 {
        SHARE
    } else {
        SMALL_SHARE
    };
    let helpers = (threads.min(members.len().div_ceil(size)).min(MOST_THREADS)).saturating_sub(1);

    // Shares are handed out in order, so every one before a failure has been taken.
    let mut queue = Queue {
        first: 0,
        members,
        size,
    };
    let run = |next: &mut dyn FnMut(&mut Share<T>) -> bool| {
        with_workspace(has_groups, |workspace| drain(next, workspace, step))
    };
    let failure = if helpers == 0 {
        run(&mut |share| queue.hand_out(share))
    } else {
        let queue = Mutex::new(queue);
        let lock = || queue.lock().unwrap_or_else(PoisonError::into_inner);
        let drain = || run(&mut |share| lock().hand_out(share));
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
        tyres.iter_mut().for_each(C::commit);
    }
    Ok(())
}
