//! The tyre as differential equations, whose states the host keeps.

use std::ffi::CString;

use libc::{c_char, size_t};

use super::{FRBD_INVALID_VALUE, FRBD_OK, FRBD_WARNING, deliver, frbd_status, frbd_tyre};
use crate::component::continuous::Continuous;
use crate::error::{Error, ErrorKind, Result};
use crate::ffi::pointers::{Out, array, c_string, guarded};
use crate::model::variable::Variable;

/// One continuous state. Its strings are valid until a parameter or the road changes.
#[repr(C)]
pub struct frbd_state {
    /// Its name, such as "carcass_y".
    pub name: *const c_char,
    /// Its SI unit.
    pub unit: *const c_char,
    /// Its usual size, in that unit. A solver's absolute tolerance should be a share of this.
    pub nominal: f64,
}

/// Those of a tyre, for one revision of its parameters.
pub(super) struct Equations {
    model: Continuous,
    revision: u64,
    /// The name and the unit of each state.
    labels: Vec<[CString; 2]>,
    inputs: Vec<&'static Variable>,
    outputs: Vec<&'static Variable>,
    input_values: Vec<f64>,
}

impl frbd_tyre {
    /// For the present parameters, and with the present inputs.
    fn equations(&mut self) -> Result<&mut Equations> {
        let (instance, revision) = (&self.instance, self.instance.revision());
        let equations = match self.equations.take().filter(|own| own.revision == revision) {
            Some(equations) => equations,
            None => {
                let setup = instance.model().setup();
                let model = Continuous::whole(setup, &instance.parameters(), instance.road())?;
                let labels = model
                    .states()
                    .iter()
                    .map(|state| [&state.name, state.unit].map(c_string));
                Box::new(Equations {
                    labels: labels.collect(),
                    model,
                    revision,
                    inputs: setup.inputs(),
                    outputs: setup.outputs(),
                    input_values: Vec::new(),
                })
            }
        };
        let equations = self.equations.insert(equations);
        equations.input_values.clear();
        (equations.input_values).extend(equations.inputs.iter().map(|input| instance.get(input)));
        Ok(equations)
    }
}

/// Does `work` on the equations of a tyre. The handle is NULL, or live and used by this thread alone.
unsafe fn call(
    tyre: *mut frbd_tyre,
    work: &mut dyn FnMut(&mut Equations) -> Result<()>,
) -> frbd_status {
    // SAFETY: the caller's promise.
    let Some(tyre) = (unsafe { tyre.as_mut() }) else {
        return FRBD_INVALID_VALUE;
    };
    if let Err(error) = guarded(|| work(tyre.equations()?)) {
        return tyre.report(Err(error));
    }
    let warning = tyre
        .equations
        .as_mut()
        .and_then(|own| own.model.take_warning());
    warning.map_or(FRBD_OK, |warning| {
        tyre.message = c_string(&warning.to_string());
        FRBD_WARNING
    })
}

/// The place of a `reference` among these `variables`, which are all of one `kind`.
fn place(reference: u32, variables: &[&Variable], kind: &str) -> Result<usize> {
    let place = variables
        .iter()
        .position(|variable| variable.reference == reference);
    place.ok_or_else(|| {
        Error::new(
            ErrorKind::UnknownVariable,
            format!("no {kind} has the value reference {reference}"),
        )
    })
}

/// Hands over `states` where the host has room for just so many.
fn hand_over(states: Vec<f64>, out: Out<f64>, count: usize) -> Result<()> {
    crate::component::continuous::check_length("states", count, states.len())
        .map(|()| out.fill(states))
}

/// Describes the continuous states that the tyre has with its present parameters, and writes their number to `count`.
/// With a capacity of 0 it only counts. The host keeps these states, and they are apart from that of frbd_step.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_continuous_states(
    tyre: *mut frbd_tyre,
    states: *mut frbd_state,
    capacity: size_t,
    count: *mut size_t,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, &mut |own| {
            let described =
                own.labels
                    .iter()
                    .zip(own.model.states())
                    .map(|([name, unit], state)| frbd_state {
                        name: name.as_ptr(),
                        unit: unit.as_ptr(),
                        nominal: state.nominal,
                    });
            deliver(
                described.collect(),
                Out::new("states", states, capacity)?,
                capacity,
                Out::new("count", count, 1)?,
            )
        })
    }
}

/// Writes the `count` continuous states of `initial_state` under the present inputs to `x`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_continuous_start(
    tyre: *mut frbd_tyre,
    x: *mut f64,
    count: size_t,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, &mut |own| {
            hand_over(
                own.model.start(&own.input_values)?,
                Out::new("x", x, count)?,
                count,
            )
        })
    }
}

/// As frbd_continuous_start, but always the steady state.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_continuous_steady(
    tyre: *mut frbd_tyre,
    x: *mut f64,
    count: size_t,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, &mut |own| {
            hand_over(
                own.model.steady(&own.input_values)?,
                Out::new("x", x, count)?,
                count,
            )
        })
    }
}

/// Writes dx/dt at the `count` states `x` and the present inputs to `rates`. After the first call it allocates nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_continuous_rates(
    tyre: *mut frbd_tyre,
    x: *const f64,
    count: size_t,
    rates: *mut f64,
) -> frbd_status {
    // SAFETY: the header's rules for pointers. The states have been read before a rate is written.
    unsafe {
        call(tyre, &mut |own| {
            let found = own.model.rates(array("x", x, count)?, &own.input_values)?;
            Out::new("rates", rates, count).map(|out| out.fill(found.iter().copied()))
        })
    }
}

/// Reads outputs by reference at the `count` states `x` and the present inputs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_continuous_outputs(
    tyre: *mut frbd_tyre,
    x: *const f64,
    count: size_t,
    outputs: *const u32,
    output_count: size_t,
    values: *mut f64,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, &mut |own| {
            let places = array("outputs", outputs, output_count)?
                .iter()
                .map(|&output| place(output, &own.outputs, "output"));
            places.clone().try_for_each(|place| place.map(drop))?;
            let all = own
                .model
                .outputs(array("x", x, count)?, &own.input_values)?;
            Out::new("values", values, output_count)
                .map(|out| out.fill(places.flatten().map(|place| all[place])))
        })
    }
}

/// Writes the matrix [A B; C D] at the `count` states `x` and the present inputs, row by row. Its rows are the rates
/// and then the `outputs`, and its columns the states and then the `inputs`, both by reference. With none of those, it is A.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_continuous_jacobian(
    tyre: *mut frbd_tyre,
    x: *const f64,
    count: size_t,
    inputs: *const u32,
    input_count: size_t,
    outputs: *const u32,
    output_count: size_t,
    jacobian: *mut f64,
) -> frbd_status {
    let after_states = |references: &[u32], variables: &[&Variable], kind: &str| {
        let others = references
            .iter()
            .map(|&reference| Ok(count + place(reference, variables, kind)?));
        (0..count).map(Ok).chain(others).collect::<Result<Vec<_>>>()
    };
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, &mut |own| {
            own.model
                .evaluate(array("x", x, count)?, &own.input_values)?;
            let columns =
                after_states(array("inputs", inputs, input_count)?, &own.inputs, "input")?;
            let rows = after_states(
                array("outputs", outputs, output_count)?,
                &own.outputs,
                "output",
            )?;
            let out = Out::new(
                "jacobian",
                jacobian,
                rows.len().saturating_mul(columns.len()),
            )?;
            out.fill(own.model.jacobian(&rows, &columns)?.into_iter().flatten());
            Ok(())
        })
    }
}
