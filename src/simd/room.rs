//! Room on the stack, of which only the part in use is touched.

#![allow(unsafe_code)]

use std::mem::MaybeUninit;

/// Lends `work` so many copies of a `value`. The `count` must be at most `MOST`.
#[inline(always)]
pub(crate) fn with_room<T: Copy, const MOST: usize, U>(count: usize, value: T, work: impl FnOnce(&mut [T]) -> U) -> U {
    let mut room = [const { MaybeUninit::<T>::uninit() }; MOST];
    let used = &mut room[..count];
    for place in &mut *used {
        place.write(value);
    }
    // SAFETY: each of them has just been written, and `MaybeUninit<T>` has the layout of `T`.
    work(unsafe { std::slice::from_raw_parts_mut(used.as_mut_ptr().cast(), count) })
}
