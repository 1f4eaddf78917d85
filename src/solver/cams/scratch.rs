//! Working memory that holds nothing from one step to the next.

use std::ops::{Deref, DerefMut};

/// A clone has the same length and none of the content, so the pages that no step needs are never touched.
pub(super) struct Scratch<T>(Box<[T]>);

impl<T: Copy + Default> Scratch<T> {
    pub fn new(length: usize) -> Self {
        Self(vec![T::default(); length].into())
    }
}

impl<T: Copy + Default> Clone for Scratch<T> {
    fn clone(&self) -> Self {
        Self::new(self.len())
    }
}

impl<T> std::fmt::Debug for Scratch<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Scratch").field(&self.len()).finish()
    }
}

impl<T> Deref for Scratch<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for Scratch<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}
