//! Hints to the processor's cache.

#![allow(unsafe_code)]

/// The bytes of a cache line.
const LINE: usize = 64;

/// Starts to load `value` into the cache, and does not wait for it. On other processors than x86-64 it does nothing.
#[inline(always)]
pub(crate) fn prefetch<T: ?Sized>(value: &T) {
    let (start, size) = (std::ptr::from_ref(value).cast::<i8>(), size_of_val(value));
    for line in 0..size.div_ceil(LINE) {
        fetch(start.wrapping_add(line * LINE));
    }
    fetch(start.wrapping_add(size.saturating_sub(1)));
}

#[inline(always)]
fn fetch(_place: *const i8) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 has this instruction, and it is a hint that cannot fault at any address.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T1 }>(_place);
    }
}
