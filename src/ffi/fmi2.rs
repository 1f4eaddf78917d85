//! The functions of FMI 2.0, for co-simulation and Model Exchange.

use std::ffi::{c_char, c_int, c_void};

use super::life_cycle::{self, Fmu, Interface, Phase, export, none_of, unsupported};
use super::log::{Callback, DISCARD, ERROR, Fmi2Logger, Log, Status};
use super::pointers::{Out, array, c_text};
use super::saved::Saved;
use super::uri::folders;
use crate::error::Error;
use crate::model::variable::Kind;

type Boolean = c_int;

/// The memory functions and `stepFinished` are never called, so any of them may be NULL.
#[repr(C)]
struct Callbacks {
    logger: Option<Fmi2Logger>,
    unused: [*const c_void; 3],
    environment: *mut c_void,
}

#[repr(C)]
struct EventInfo {
    new_discrete_states_needed: Boolean,
    /// Terminate, nominals changed, and states changed.
    never_set: [Boolean; 3],
    next_event_time_defined: Boolean,
    next_event_time: f64,
}

const LAST_SUCCESSFUL_TIME: c_int = 2;
const TERMINATED: c_int = 3;

#[unsafe(no_mangle)]
extern "C" fn fmi2GetTypesPlatform() -> *const c_char {
    c"default".as_ptr()
}

#[unsafe(no_mangle)]
extern "C" fn fmi2GetVersion() -> *const c_char {
    c"2.0".as_ptr()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn fmi2Instantiate(
    name: *const c_char,
    interface: c_int,
    guid: *const c_char,
    resources: *const c_char,
    callbacks: *const Callbacks,
    _visible: Boolean,
    logging: Boolean,
) -> *mut Fmu {
    // SAFETY: FMI obliges the importer to pass C strings and a logger that outlives the instance.
    // NULL is handled for each.
    unsafe {
        let (name, callbacks) = (c_text("instanceName", name), callbacks.as_ref());
        let callback = callbacks.and_then(|callbacks| callbacks.logger);
        let callback =
            callback.map(|logger| Callback::Fmi2(logger, name.clone().unwrap_or(c"frbd").into()));
        let log = Log::new(
            callback,
            callbacks.map_or(std::ptr::null_mut(), |callbacks| callbacks.environment),
            logging != 0,
        );
        let interface = name.and(match interface {
            0 => Ok(Interface::Exchange),
            1 => Ok(Interface::CoSimulation),
            _ => Err(Error::invalid(format!(
                "fmuType = {interface} is not allowed: it must be 0 or 1"
            ))),
        });
        let folders = c_text("", resources)
            .map(|uri| folders(uri.to_bytes()))
            .unwrap_or_default();
        life_cycle::instantiate("fmi2Instantiate", log, guid, &folders, interface)
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn fmi2FreeInstance(fmu: *mut Fmu) {
    // SAFETY: FMI obliges the importer to pass a live instance or NULL, and not to use it again.
    unsafe { life_cycle::free(fmu) }
}

export! {
    fmi2SetDebugLogging(on: Boolean, count: usize, categories: *const *const c_char) in ALWAYS
        => |fmu| fmu.switch_log(on != 0, categories, count);
    fmi2SetupExperiment(_has_tolerance: Boolean, _tolerance: f64, start: f64, has_stop: Boolean, stop: f64) in SET_UP
        => |fmu| fmu.set_up_experiment(start, (has_stop != 0).then_some(stop));
    fmi2EnterInitializationMode() in SET_UP => |fmu| fmu.enter(Phase::Initialising);
    fmi2ExitInitializationMode() in EXIT_INITIALISATION => Fmu::exit_initialisation;
    fmi2Terminate() in TERMINATE => |fmu| fmu.enter(Phase::Terminated);
    fmi2Reset() in ALWAYS => Fmu::reset;

    fmi2GetReal(references: *const u32, count: usize, values: *mut f64) in ALWAYS
        => |fmu| fmu.get(Kind::Real, false, references, count, values);
    fmi2GetInteger(references: *const u32, count: usize, values: *mut c_int) in ALWAYS
        => |fmu| fmu.get(Kind::Integer, false, references, count, values);
    fmi2GetBoolean(references: *const u32, count: usize, values: *mut Boolean) in ALWAYS
        => |fmu| fmu.get(Kind::Boolean, false, references, count, values);
    fmi2GetString(references: *const u32, count: usize, values: *mut *const c_char) in ALWAYS
        => |fmu| fmu.get_strings(references, count, values);
    fmi2SetReal(references: *const u32, count: usize, values: *const f64) in SET
        => |fmu| fmu.set(Kind::Real, references, count, values);
    fmi2SetInteger(references: *const u32, count: usize, values: *const c_int) in SET
        => |fmu| fmu.set(Kind::Integer, references, count, values);
    fmi2SetBoolean(references: *const u32, count: usize, values: *const Boolean) in SET
        => |fmu| fmu.set(Kind::Boolean, references, count, values);
    fmi2SetString(references: *const u32, count: usize, values: *const *const c_char) in SET
        => |fmu| fmu.set_strings(references, count, values);

    fmi2GetFMUstate(handle: *mut Saved) in ALWAYS => |fmu| fmu.get_state(handle);
    fmi2SetFMUstate(saved: Saved) in ALWAYS => |fmu| fmu.set_state(saved);
    fmi2FreeFMUstate(handle: *mut Saved) in ALWAYS => |_| Fmu::free_state(handle);
    fmi2SerializedFMUstateSize(saved: Saved, size: *mut usize) in ALWAYS => |_| Fmu::serialised_size(saved, size);
    fmi2SerializeFMUstate(saved: Saved, bytes: *mut u8, size: usize) in ALWAYS
        => |_| Fmu::serialise(saved, bytes, size);
    fmi2DeSerializeFMUstate(bytes: *const u8, size: usize, handle: *mut Saved) in ALWAYS
        => |fmu| fmu.deserialise(bytes, size, handle);

    fmi2SetRealInputDerivatives(references: *const u32, count: usize, orders: *const c_int, values: *const f64) in SET
        => |fmu| fmu.set_derivatives(
            array("the value references", references, count)?,
            array("the orders", orders, count)?,
            array("the values", values, count)?,
        );
    fmi2DoStep(from: f64, step: f64, _never_back: Boolean) in STEP => |fmu| fmu.step(from, step);

    fmi2SetTime(time: f64) in SET => |fmu| fmu.set_time(time);
    fmi2EnterEventMode() in EXCHANGE => |fmu| fmu.enter(Phase::Event);
    fmi2EnterContinuousTimeMode() in EVENT => |fmu| fmu.enter(Phase::Continuous);
    fmi2NewDiscreteStates(info: *mut EventInfo) in EVENT => |fmu| {
        let out = Out::new("eventInfo", info, 1)?;
        let event = fmu.handle_event()?;
        out.fill([EventInfo {
            new_discrete_states_needed: event.sampled.into(),
            never_set: [0; 3],
            next_event_time_defined: event.next_time.is_some().into(),
            next_event_time: event.next_time.unwrap_or_default(),
        }]);
        Ok(())
    };
    // A host that has stepped over the time event is asked for an event now.
    fmi2CompletedIntegratorStep(_never_back: Boolean, event: *mut Boolean, stop: *mut Boolean) in EXCHANGE => |fmu| {
        Out::new("terminateSimulation", stop, 1)?.fill([0]);
        Out::new("enterEventMode", event, 1)?.fill([fmu.complete_step()?.into()]);
        Ok(())
    };
    fmi2SetContinuousStates(states: *const f64, count: usize) in ALWAYS => |fmu| fmu.set_states(array("x", states, count)?);
    fmi2GetContinuousStates(states: *mut f64, count: usize) in ALWAYS => |fmu| fmu.get_states(Out::new("x", states, count)?, count);
    fmi2GetDerivatives(rates: *mut f64, count: usize) in ALWAYS => |fmu| fmu.get_rates(Out::new("derivatives", rates, count)?, count);
    fmi2GetNominalsOfContinuousStates(nominals: *mut f64, count: usize) in ALWAYS
        => |fmu| fmu.get_nominals(Out::new("x_nominal", nominals, count)?, count);
    fmi2GetDirectionalDerivative(
        unknowns: *const u32, unknown_count: usize, knowns: *const u32, known_count: usize, seeds: *const f64, changes: *mut f64
    ) in ALWAYS => |fmu| {
        fmu.integration()?;
        fmu.directional_derivative(
            array("vUnknown_ref", unknowns, unknown_count)?,
            array("vKnown_ref", knowns, known_count)?,
            array("dvKnown", seeds, known_count)?,
            Out::new("dvUnknown", changes, unknown_count)?,
        )
    };
    // A host with the model description of release 0.1 asks for none.
    fmi2GetEventIndicators(indicators: *mut f64, count: usize) in ALWAYS => |fmu| {
        if fmu.integration.is_some() {
            return none_of("event indicators", count);
        } else if count > 1 {
            return Err(Error::invalid(format!("this FMU has one event indicator, and {count} were asked for")));
        }
        Out::new("eventIndicators", indicators, count).map(|out| out.fill([fmu.event_indicator()]))
    };

    // The C calling conventions let these leave the arguments undeclared that they never read.
    fmi2GetRealOutputDerivatives() in ALWAYS => unsupported;
    fmi2CancelStep() in ALWAYS => unsupported;
}

#[unsafe(no_mangle)]
unsafe extern "C" fn fmi2GetRealStatus(fmu: *mut Fmu, kind: c_int, value: *mut f64) -> Status {
    let mut answer = |fmu: &mut Fmu| {
        // SAFETY: FMI obliges the importer to pass room for one value; NULL is refused.
        unsafe { Out::new("value", value, 1) }.map(|out| out.fill([fmu.time()]))
    };
    match kind {
        // SAFETY: FMI obliges the importer to pass a live instance to one thread at a time.
        LAST_SUCCESSFUL_TIME => unsafe {
            life_cycle::call(
                fmu,
                "fmi2GetRealStatus",
                life_cycle::allowed::ALWAYS,
                &mut answer,
            )
        },
        _ => fmi2GetStatus(fmu),
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn fmi2GetBooleanStatus(
    fmu: *mut Fmu,
    kind: c_int,
    value: *mut Boolean,
) -> Status {
    // SAFETY: FMI obliges the importer to pass room for one value; NULL is refused.
    let mut answer = |_: &mut Fmu| unsafe { Out::new("value", value, 1) }.map(|out| out.fill([0]));
    match kind {
        // SAFETY: FMI obliges the importer to pass a live instance to one thread at a time.
        TERMINATED => unsafe {
            life_cycle::call(
                fmu,
                "fmi2GetBooleanStatus",
                life_cycle::allowed::ALWAYS,
                &mut answer,
            )
        },
        _ => fmi2GetStatus(fmu),
    }
}

/// A step is never pending, so no other status is available.
#[unsafe(no_mangle)]
extern "C" fn fmi2GetStatus(fmu: *mut Fmu) -> Status {
    if fmu.is_null() { ERROR } else { DISCARD }
}

#[unsafe(no_mangle)]
extern "C" fn fmi2GetIntegerStatus(fmu: *mut Fmu) -> Status {
    fmi2GetStatus(fmu)
}

#[unsafe(no_mangle)]
extern "C" fn fmi2GetStringStatus(fmu: *mut Fmu) -> Status {
    fmi2GetStatus(fmu)
}
