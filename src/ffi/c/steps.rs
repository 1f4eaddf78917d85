//! The start, the steps and the state of a tyre.

use std::ffi::CString;

use libc::size_t;

use super::{FRBD_INVALID_VALUE, FRBD_OK, call, deliver, frbd_status, frbd_tyre, status_of};
use crate::component::batch::try_each;
use crate::component::check_step;
use crate::component::instance::Instance;
use crate::error::Error;
use crate::ffi::pointers::{Out, array, guarded};

/// One cell of the patch, in the contact frame: x forwards, y to the left.
#[repr(C)]
pub struct frbd_sample {
    /// The centre of the cell, in m.
    pub position: [f64; 2],
    /// The area that the cell stands for, in m2.
    pub area: f64,
    /// The normal pressure, in Pa.
    pub pressure: f64,
    /// The deflection of the bristle, in m.
    pub deflection: [f64; 2],
    /// The shear stress on the tyre, in Pa.
    pub stress: [f64; 2],
}

/// Checks the parameters as a whole, fixes them, and takes `initial_state` for the present inputs.
/// The first step does this by itself, but allocates in doing so.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_start(tyre: *mut frbd_tyre) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe { call(tyre, |instance| instance.start(false)) }
}

/// As frbd_start, at any time, but always in the steady state of the present inputs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_settle(tyre: *mut frbd_tyre) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe { call(tyre, |instance| instance.start(true)) }
}

/// Drops the state, so that parameters can be set again. Parameters and inputs keep their values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_reset(tyre: *mut frbd_tyre) -> frbd_status {
    let stop = |instance: &mut (dyn Instance + 'static)| {
        instance.stop();
        Ok(())
    };
    // SAFETY: the header's rules for pointers.
    unsafe { call(tyre, stop) }
}

/// Holds the inputs for `step` seconds. After the start it allocates nothing and locks nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_step(tyre: *mut frbd_tyre, step: f64) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe { call(tyre, |instance| instance.step(step)) }
}

/// The instances behind some handles.
struct Instances<'a>(std::slice::Iter<'a, *mut frbd_tyre>);

// SAFETY: it stands for a list of `&mut dyn Instance`, which is `Send`.
unsafe impl Send for Instances<'_> {}

impl<'a> Instances<'a> {
    /// The `handles` are live and different, and nothing else uses them while it or its items live.
    unsafe fn new(handles: &'a [*mut frbd_tyre]) -> Self {
        Self(handles.iter())
    }
}

impl<'a> Iterator for Instances<'a> {
    type Item = &'a mut (dyn Instance + 'static);

    fn next(&mut self) -> Option<Self::Item> {
        // SAFETY: the promise to `Instances::new`.
        self.0.next().map(|&tyre| unsafe { &mut *(*tyre).instance })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for Instances<'_> {}

/// Steps `count` different tyres, on up to `threads` threads; with 0 or 1 it starts none. The
/// results do not depend on that number. After an error no tyre has moved, and each has the
/// message, which gives the index of the one at fault. After a warning, the tyres that raised one
/// have a message and the others have "". On one thread it allocates nothing.
/// With the polynomial solver, 20 or more with the same parameters step together, in single
/// precision. That takes 256 KB of stack.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_step_all(
    tyres: *const *mut frbd_tyre,
    count: size_t,
    step: f64,
    threads: size_t,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    let Ok(handles) = (unsafe { array("tyres", tyres, count) }) else {
        return FRBD_INVALID_VALUE;
    };
    let result = guarded(|| {
        check_step(step)?;
        let is_new = |tyre: &*mut frbd_tyre| {
            // SAFETY: the handles are live, and each borrow ends before the next begins.
            unsafe { tyre.as_mut() }
                .is_some_and(|tyre| !std::mem::replace(&mut tyre.is_listed, true))
        };
        if !handles.iter().all(is_new) {
            return Err(Error::invalid(
                "tyres must not hold NULL, or one tyre twice",
            ));
        }
        // SAFETY: the handles are live, none is NULL, and no two are the same.
        try_each(unsafe { Instances::new(handles) }, step, threads)
    });
    let mut status = result
        .as_ref()
        .err()
        .map_or(FRBD_OK, |error| status_of(error.kind()));
    // SAFETY: the handles are live, and each borrow ends before the next begins.
    for tyre in handles.iter().filter_map(|tyre| unsafe { tyre.as_mut() }) {
        tyre.is_listed = false;
        if result.is_ok() && step > 0.0 {
            tyre.instance.commit();
        }
        match tyre.report(result.clone()) {
            FRBD_OK if !tyre.message.is_empty() => tyre.message = CString::default(),
            FRBD_OK => {}
            own => status = own,
        }
    }
    status
}

/// The six values of the wrench that frbd_step would give, without changing the state: `force` (N)
/// and `torque` (N.m) of a wheel in the world frame, or (Fx, Fy, 0, 0, 0, Mz) of a contact.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_trial(
    tyre: *mut frbd_tyre,
    step: f64,
    wrench: *mut f64,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, |instance| {
            Out::new("wrench", wrench, 6).and_then(|out| {
                instance
                    .trial(step)
                    .map(|wrench| out.fill(wrench.components()))
            })
        })
    }
}

/// The 36 derivatives of a wheel's frbd_trial, row by row, without changing the state. The rows are
/// the wrench, and the columns `velocity` (m/s) and `angular_velocity` (rad/s) in the world frame.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_wrench_derivative(
    tyre: *mut frbd_tyre,
    step: f64,
    derivative: *mut f64,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, |instance| {
            Out::new("derivative", derivative, 36)?
                .fill(instance.wrench_derivative(step)?.into_iter().flatten());
            Ok(())
        })
    }
}

/// Writes the cells of the patch, and their number to `count`. With a capacity of 0 it only counts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_patch(
    tyre: *mut frbd_tyre,
    samples: *mut frbd_sample,
    capacity: size_t,
    count: *mut size_t,
) -> frbd_status {
    let sample = |crate::PatchSample {
                      position,
                      area,
                      pressure,
                      deflection,
                      stress,
                  }| frbd_sample {
        position,
        area,
        pressure,
        deflection,
        stress,
    };
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, |instance| {
            let cells = instance.patch().into_iter().map(sample).collect();
            deliver(
                cells,
                Out::new("samples", samples, capacity)?,
                capacity,
                Out::new("count", count, 1)?,
            )
        })
    }
}

/// Writes the parameters, inputs and state as bytes, and their number to `size`. With a capacity of
/// 0 it only counts. Every later release can restore them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_save(
    tyre: *mut frbd_tyre,
    bytes: *mut u8,
    capacity: size_t,
    size: *mut size_t,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, |instance| {
            deliver(
                instance.save(),
                Out::new("bytes", bytes, capacity)?,
                capacity,
                Out::new("size", size, 1)?,
            )
        })
    }
}

/// Takes over what frbd_save wrote for the same kind of component, and continues bit for bit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_restore(
    tyre: *mut frbd_tyre,
    bytes: *const u8,
    size: size_t,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, |instance| {
            instance.restore(array("bytes", bytes, size)?)
        })
    }
}
