//! Messages to the importer.

use std::ffi::{CStr, CString, c_char, c_int, c_void};

use super::pointers::c_string;
use crate::error::{Error, Result};

/// The statuses that both versions of FMI share.
pub(super) type Status = c_int;
pub(super) const OK: Status = 0;
pub(super) const WARNING: Status = 1;
pub(super) const DISCARD: Status = 2;
pub(super) const ERROR: Status = 3;

pub(super) type Fmi2Logger =
    unsafe extern "C" fn(*mut c_void, *const c_char, Status, *const c_char, *const c_char, ...);
pub(super) type Fmi3Logger =
    unsafe extern "C" fn(*mut c_void, Status, *const c_char, *const c_char);

/// The categories in the model description, for the statuses OK, WARNING and ERROR.
const CATEGORIES: [&CStr; 3] = [c"logEvents", c"logStatusWarning", c"logStatusError"];

#[derive(Clone)]
pub(super) enum Callback {
    /// With the name of the instance.
    Fmi2(Fmi2Logger, CString),
    Fmi3(Fmi3Logger),
}

#[derive(Clone)]
pub(super) struct Log {
    callback: Option<Callback>,
    environment: *mut c_void,
    /// For each category.
    enabled: [bool; 3],
}

impl Log {
    /// Warnings and errors are on from the start, and events with `debug`.
    ///
    /// # Safety
    /// The callback may be called with `environment` for as long as the log lives.
    pub unsafe fn new(callback: Option<Callback>, environment: *mut c_void, debug: bool) -> Self {
        Self {
            callback,
            environment,
            enabled: [debug, true, true],
        }
    }

    /// Switches the named categories. With none named, it switches all.
    pub fn switch(&mut self, on: bool, categories: &[&CStr]) -> Result<()> {
        let mut enabled = if categories.is_empty() {
            [on; 3]
        } else {
            self.enabled
        };
        for category in categories {
            match CATEGORIES.iter().position(|known| known == category) {
                Some(index) => enabled[index] = on,
                None if *category == c"logAll" => enabled = [on; 3],
                None => {
                    return Err(Error::invalid(format!(
                        "unknown log category {category:?}: it must be logAll or one of {CATEGORIES:?}"
                    )));
                }
            }
        }
        self.enabled = enabled;
        Ok(())
    }

    /// Sends a message if its category is on, and returns its status.
    pub fn send(&self, status: Status, message: std::fmt::Arguments) -> Status {
        let index = status.min(2) as usize;
        let category = CATEGORIES[index].as_ptr();
        match self.callback.as_ref().filter(|_| self.enabled[index]) {
            None => {}
            Some(Callback::Fmi2(logger, name)) => {
                // The message is a printf format, in which # also marks a value reference.
                let message = c_string(&message.to_string().replace('%', "%%").replace('#', "##"));
                // SAFETY: the promise to `Log::new`; the strings end in zero, and the format takes no arguments.
                unsafe {
                    logger(
                        self.environment,
                        name.as_ptr(),
                        status,
                        category,
                        message.as_ptr(),
                    )
                };
            }
            Some(Callback::Fmi3(logger)) => {
                let message = c_string(&message.to_string());
                // SAFETY: the promise to `Log::new`; the strings end in zero.
                unsafe { logger(self.environment, status, category, message.as_ptr()) };
            }
        }
        status
    }
}
