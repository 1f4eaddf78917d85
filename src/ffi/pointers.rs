//! Pointers from C as references, with NULL refused by name, and the guard against unwinding.

use std::borrow::Cow;
use std::ffi::{CStr, CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::error::{Error, ErrorKind, Result};

/// The longest array that a call takes. A larger count is a host's mistake, and is refused unread.
const LONGEST_ARRAY: usize = 1 << 20;
/// The largest saved state, in bytes.
const LARGEST_STATE: usize = 1 << 30;

/// Runs `work`, and turns a panic into an error, so that none unwinds into the host.
#[inline]
pub(super) fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(panic.downcast_ref::<&str>().copied());
        Err(Error::new(
            ErrorKind::NoSolution,
            format!(
                "internal error, a bug in frbd: {}",
                text.unwrap_or_default()
            ),
        ))
    })
}

#[cold]
fn null(name: &str) -> Error {
    Error::invalid(format!("{name} must not be NULL"))
}

#[cold]
fn too_long(name: &str, count: usize, limit: usize) -> Error {
    Error::invalid(format!(
        "{name} has {count} elements, more than the limit of {limit}"
    ))
}

/// Whether there is anything to read or write.
#[inline]
fn check_array<T>(name: &str, pointer: *const T, count: usize) -> Result<bool> {
    let limit = if size_of::<T>() == 1 {
        LARGEST_STATE
    } else {
        LONGEST_ARRAY
    };
    match count {
        0 => Ok(false),
        _ if pointer.is_null() => Err(null(name)),
        _ if count > limit => Err(too_long(name, count, limit)),
        _ => Ok(true),
    }
}

/// # Safety
/// `pointer` is NULL or points to `count` values that outlive the call and do not change in it.
#[inline]
pub(super) unsafe fn array<'a, T>(name: &str, pointer: *const T, count: usize) -> Result<&'a [T]> {
    if !check_array(name, pointer, count)? {
        return Ok(&[]);
    }
    // SAFETY: the pointer is not NULL and the count is moderate; the rest is the caller's promise.
    Ok(unsafe { std::slice::from_raw_parts(pointer, count) })
}

/// Room in the host's memory for results, which need not be initialised.
pub(super) struct Out<T> {
    pointer: *mut T,
    count: usize,
}

impl<T> Out<T> {
    /// # Safety
    /// `pointer` is NULL or points to room for `count` values, which nothing else uses during the call.
    #[inline]
    pub unsafe fn new(name: &str, pointer: *mut T, count: usize) -> Result<Self> {
        check_array(name, pointer, count).map(|_| Self { pointer, count })
    }

    /// Writes as many of `values` as there is room for.
    #[inline]
    pub fn fill(self, values: impl IntoIterator<Item = T>) {
        for (index, value) in (0..self.count).zip(values) {
            // SAFETY: the index is within the room that was promised to `Out::new`.
            unsafe { self.pointer.add(index).write(value) };
        }
    }
}

/// # Safety
/// `pointer` is NULL or points to a string that ends in a zero byte and outlives the call.
pub(super) unsafe fn c_text<'a>(name: &str, pointer: *const c_char) -> Result<&'a CStr> {
    if pointer.is_null() {
        return Err(null(name));
    }
    // SAFETY: the pointer is not NULL; the rest is the caller's promise.
    Ok(unsafe { CStr::from_ptr(pointer) })
}

/// # Safety
/// As [`c_text`].
pub(super) unsafe fn text<'a>(name: &str, pointer: *const c_char) -> Result<Cow<'a, str>> {
    // SAFETY: the same promise.
    Ok(unsafe { c_text(name, pointer) }?.to_string_lossy())
}

/// A path from its bytes: as they are on Unix, and as UTF-8 elsewhere.
pub(super) fn path(bytes: &[u8]) -> std::path::PathBuf {
    #[cfg(unix)]
    return <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}

/// A message for C.
pub(super) fn c_string(message: &str) -> CString {
    CString::new(message.replace('\0', " ")).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_panic_becomes_an_error() {
        let error = super::guarded::<()>(|| panic!("lost {}", 7)).unwrap_err();
        assert!(error.to_string().ends_with("lost 7"));
    }
}
