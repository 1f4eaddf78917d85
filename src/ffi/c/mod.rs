//! The C library. cbindgen turns this folder into `include/frbd.h`, whose opening comment states the
//! rules for pointers that every function relies on.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]

mod continuous;
mod steps;
mod terrain;
mod variables;

use std::ffi::CString;

use libc::{c_char, c_int, size_t};

use super::pointers::{Out, c_string, guarded};
use crate::component::instance::{Instance, Model};
use crate::error::{Error, ErrorKind, Result};
use crate::model::hub::Warning;

/// The result of a call: FRBD_OK, FRBD_WARNING or a negative error. Later releases may add errors.
pub type frbd_status = c_int;
/// The call succeeded.
pub const FRBD_OK: frbd_status = 0;
/// The call succeeded, and frbd_last_error has a warning.
pub const FRBD_WARNING: frbd_status = 1;
/// A value is outside its range, values do not go together, or a pointer is NULL.
pub const FRBD_INVALID_VALUE: frbd_status = -1;
/// No variable has this name or reference.
pub const FRBD_UNKNOWN_VARIABLE: frbd_status = -2;
/// The call is not allowed now, such as setting a parameter after the start.
pub const FRBD_WRONG_STATE: frbd_status = -3;
/// A file cannot be read or understood.
pub const FRBD_BAD_FILE: frbd_status = -4;
/// Saved bytes are damaged, or belong to the other component.
pub const FRBD_BAD_SAVED_STATE: frbd_status = -5;
/// The solver cannot reach a solution.
pub const FRBD_NO_SOLUTION: frbd_status = -6;

/// A contact or a wheel, with its parameters, inputs and state.
pub struct frbd_tyre {
    instance: Box<dyn Instance>,
    message: CString,
    equations: Option<Box<continuous::Equations>>,
    /// Whether the batch that is being stepped has named it.
    is_listed: bool,
    /// Whether the instance may have a warning that no call has reported.
    may_warn: bool,
}

impl frbd_tyre {
    /// Keeps the message of an error or of a new warning, and returns its status.
    #[inline]
    fn report(&mut self, result: Result<()>) -> frbd_status {
        let news = result.map(|()| self.instance.take_warning()).transpose();
        self.may_warn = news.is_some();
        news.map_or(FRBD_OK, |news| self.tell(news))
    }

    #[cold]
    fn tell(&mut self, news: Result<Warning>) -> frbd_status {
        let (status, message) = match news {
            Ok(warning) => (FRBD_WARNING, warning.to_string()),
            Err(error) => (status_of(error.kind()), error.to_string()),
        };
        self.message = c_string(&message);
        status
    }
}

fn status_of(kind: ErrorKind) -> frbd_status {
    match kind {
        ErrorKind::InvalidValue => FRBD_INVALID_VALUE,
        ErrorKind::UnknownVariable => FRBD_UNKNOWN_VARIABLE,
        ErrorKind::WrongState => FRBD_WRONG_STATE,
        ErrorKind::File => FRBD_BAD_FILE,
        ErrorKind::SavedState => FRBD_BAD_SAVED_STATE,
        ErrorKind::NoSolution => FRBD_NO_SOLUTION,
    }
}

/// Does `work` on a tyre. The handle is NULL, or live and used by this thread alone.
unsafe fn call(
    tyre: *mut frbd_tyre,
    mut work: impl FnMut(&mut (dyn Instance + 'static)) -> Result<()>,
) -> frbd_status {
    // SAFETY: the caller's promise.
    unsafe { call_erased(tyre, &mut work) }
}

/// Whether the quick way of a call that is made at every step has done it. If not, it must have changed nothing.
/// The handle is as for [`call`].
#[inline(always)]
unsafe fn is_done_quickly(
    tyre: *mut frbd_tyre,
    work: impl FnOnce(&mut dyn Instance) -> Result<bool>,
) -> bool {
    // SAFETY: the caller's promise.
    let tyre = unsafe { tyre.as_mut() }.filter(|tyre| !tyre.may_warn);
    tyre.is_some_and(|tyre| guarded(|| work(tyre.instance.as_mut())).unwrap_or(false))
}

/// [`call`], compiled once for all functions.
unsafe fn call_erased(
    tyre: *mut frbd_tyre,
    work: &mut dyn FnMut(&mut (dyn Instance + 'static)) -> Result<()>,
) -> frbd_status {
    // SAFETY: the caller's promise.
    let Some(tyre) = (unsafe { tyre.as_mut() }) else {
        return FRBD_INVALID_VALUE;
    };
    let result = guarded(|| work(tyre.instance.as_mut()));
    tyre.report(result)
}

fn new(model: Model) -> *mut frbd_tyre {
    Box::into_raw(Box::new(frbd_tyre {
        instance: model.instantiate(),
        message: CString::default(),
        equations: None,
        is_listed: false,
        may_warn: false,
    }))
}

/// Reports the number of `values`, and writes them unless there is no room at all.
fn deliver<T>(values: Vec<T>, room: Out<T>, capacity: usize, count: Out<size_t>) -> Result<()> {
    count.fill([values.len()]);
    if capacity != 0 && capacity < values.len() {
        return Err(Error::invalid(format!(
            "capacity = {capacity} is too small: it must be at least {}",
            values.len()
        )));
    }
    room.fill(values);
    Ok(())
}

/// The release of the library, such as "0.2.0".
#[unsafe(no_mangle)]
pub extern "C" fn frbd_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// A new contact with the default parameters: slips in, Fx, Fy and Mz out.
#[unsafe(no_mangle)]
pub extern "C" fn frbd_contact_new() -> *mut frbd_tyre {
    new(Model::Contact)
}

/// A new wheel with the default parameters: the state of the rim in, the wrench at its centre out.
#[unsafe(no_mangle)]
pub extern "C" fn frbd_wheel_new() -> *mut frbd_tyre {
    new(Model::Wheel)
}

/// Frees a tyre. NULL is passed over.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_free(tyre: *mut frbd_tyre) {
    if !tyre.is_null() {
        // SAFETY: a live handle came from `Box::into_raw`, and the host gives it up here.
        drop(unsafe { Box::from_raw(tyre) });
    }
}

/// The message of this tyre's last error or warning, in UTF-8, or "" if there has been none.
/// It is valid until the next call with the tyre.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_last_error(tyre: *const frbd_tyre) -> *const c_char {
    // SAFETY: the header's rules for pointers.
    unsafe { tyre.as_ref() }
        .map_or(c"tyre must not be NULL", |tyre| &tyre.message)
        .as_ptr()
}
