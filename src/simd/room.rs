//! Memory for vector registers.

#![allow(unsafe_code)]

use std::mem::MaybeUninit;
use std::ops::{Deref, DerefMut};

/// The numbers in a line of the cache.
const LINE: usize = 8;

#[derive(Clone, Copy, Debug)]
#[repr(C, align(64))]
struct Line([f64; LINE]);

/// Numbers that begin at a line of the cache, so that no register lies across two.
#[derive(Debug)]
pub(crate) struct Aligned(Vec<Line>);

impl Aligned {
    /// None yet, but with the memory for at least so many. It is not touched before it is needed.
    pub fn reserved(count: usize) -> Self {
        Self(Vec::with_capacity(count.div_ceil(LINE)))
    }

    /// All that it has the memory for. Those that are new have this `value`.
    pub fn filled(&mut self, value: f64) -> &mut [f64] {
        self.0.resize(self.0.capacity(), Line([value; LINE]));
        self
    }
}

impl Clone for Aligned {
    fn clone(&self) -> Self {
        let mut lines = Vec::with_capacity(self.0.capacity());
        lines.extend_from_slice(&self.0);
        Self(lines)
    }
}

impl Deref for Aligned {
    type Target = [f64];

    #[inline(always)]
    fn deref(&self) -> &[f64] {
        // SAFETY: a line is just its numbers, without padding.
        unsafe { std::slice::from_raw_parts(self.0.as_ptr().cast(), LINE * self.0.len()) }
    }
}

impl DerefMut for Aligned {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [f64] {
        // SAFETY: likewise.
        unsafe { std::slice::from_raw_parts_mut(self.0.as_mut_ptr().cast(), LINE * self.0.len()) }
    }
}

/// Lends `work` so many copies of a `value` on the stack, of which nothing else is touched. The `count` must be at most `MOST`.
#[inline(always)]
pub(crate) fn with_room<T: Copy, const MOST: usize, U>(
    count: usize,
    value: T,
    work: impl FnOnce(&mut [T]) -> U,
) -> U {
    let mut room = [const { MaybeUninit::<T>::uninit() }; MOST];
    let used = &mut room[..count];
    for place in &mut *used {
        place.write(value);
    }
    // SAFETY: each of them has just been written, and `MaybeUninit<T>` has the layout of `T`.
    work(unsafe { std::slice::from_raw_parts_mut(used.as_mut_ptr().cast(), count) })
}
