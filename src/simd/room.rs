//! Memory for vector registers.

#![allow(unsafe_code)]

use std::mem::MaybeUninit;
use std::ops::{Deref, DerefMut};

use super::Real;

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

/// Memory on the stack for registers, of so many `LINES` of the cache. Only as much of it is touched as has been lent.
pub(crate) struct Stacked<const LINES: usize> {
    lines: [MaybeUninit<Line>; LINES],
    /// So many have been written.
    ready: usize,
}

impl<const LINES: usize> Stacked<LINES> {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            lines: [const { MaybeUninit::uninit() }; LINES],
            ready: 0,
        }
    }

    /// So many values of this type, which must fit. They hold what the last user has left.
    #[inline(always)]
    pub fn lend<R: Real>(&mut self, _has_instructions: R, count: usize) -> &mut [R] {
        const { assert!(align_of::<R>() <= align_of::<Line>()) };
        let used = &mut self.lines[..(count * size_of::<R>()).div_ceil(size_of::<Line>())];
        for line in used.iter_mut().skip(self.ready) {
            line.write(Line([0.0; LINE]));
        }
        self.ready = self.ready.max(used.len());
        // SAFETY: the lines have been written, and are large enough and aligned. Any bits are a valid `Real`.
        unsafe { std::slice::from_raw_parts_mut(used.as_mut_ptr().cast(), count) }
    }
}
