//! The functions of FMI 3.0, for co-simulation and for Model Exchange with continuous states. An `fmi3Boolean` is taken as a byte.

use std::ffi::{c_char, c_void};

use super::life_cycle::{self, Fmu, Interface, Phase, export, none_of, unsupported};
use super::log::{Callback, Fmi3Logger, Log, Status};
use super::pointers::{Out, array, c_text};
use super::saved::Saved;
use super::uri::folders;
use crate::error::{Error, Result};
use crate::model::variable::Kind;

#[unsafe(no_mangle)]
extern "C" fn fmi3GetVersion() -> *const c_char {
    c"3.0".as_ptr()
}

/// Exports a function that makes an instance. Its `interface`, or why it has none, may depend on the arguments between
/// `loggingOn` and `instanceEnvironment`.
macro_rules! instantiate {
    ($name:ident($($argument:ident: $type:ty),*), $interface:expr) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(
            name: *const c_char,
            token: *const c_char,
            resources: *const c_char,
            _visible: u8,
            logging: u8,
            $($argument: $type,)*
            environment: *mut c_void,
            logger: Option<Fmi3Logger>,
        ) -> *mut Fmu {
            let interface: std::result::Result<Interface, &str> = $interface;
            // SAFETY: FMI obliges the importer to pass C strings and a logger that outlives the
            // instance. NULL is handled for each.
            unsafe {
                let interface = c_text("instanceName", name).and(interface.map_err(Error::invalid));
                let log = Log::new(logger.map(Callback::Fmi3), environment, logging != 0);
                let folders = c_text("", resources).map(|path| folders(path.to_bytes())).unwrap_or_default();
                life_cycle::instantiate(stringify!($name), log, token, &folders, interface)
            }
        }
    };
}

// The C calling conventions let a function leave undeclared the last arguments, which it never reads.
instantiate!(
    fmi3InstantiateCoSimulation(event_mode: u8, _early_return: u8, _intermediates: *const u32, _count: usize),
    (event_mode == 0).then_some(Interface::CoSimulation).ok_or("eventModeUsed must be false: this FMU has no event mode")
);
instantiate!(
    fmi3InstantiateModelExchange(),
    Ok(Interface::ContinuousExchange)
);
instantiate!(
    fmi3InstantiateScheduledExecution(),
    Err("this FMU offers only co-simulation or Model Exchange")
);

#[unsafe(no_mangle)]
unsafe extern "C" fn fmi3FreeInstance(fmu: *mut Fmu) {
    // SAFETY: FMI obliges the importer to pass a live instance or NULL, and not to use it again.
    unsafe { life_cycle::free(fmu) }
}

/// All variables are scalars, so there is one value for each reference.
fn scalars(references: usize, values: usize) -> Result<usize> {
    if references == values {
        return Ok(values);
    }
    Err(Error::invalid(format!(
        "nValues = {values} is not allowed: it must equal nValueReferences = {references}"
    )))
}

macro_rules! accessors {
    ($($get:ident $set:ident: $type:ty, $kind:ident;)+) => {
        export! {$(
            $get(references: *const u32, count: usize, values: *mut $type, size: usize) in ALWAYS
                => |fmu| fmu.get(Kind::$kind, true, references, scalars(count, size)?, values);
            $set(references: *const u32, count: usize, values: *const $type, size: usize) in SET
                => |fmu| fmu.set(Kind::$kind, references, scalars(count, size)?, values);
        )+}
    };
}

accessors! {
    fmi3GetFloat64 fmi3SetFloat64: f64, Real;
    fmi3GetInt32 fmi3SetInt32: i32, Integer;
    fmi3GetInt64 fmi3SetInt64: i64, Integer;
    fmi3GetBoolean fmi3SetBoolean: u8, Boolean;
}

export! {
    fmi3SetDebugLogging(on: u8, count: usize, categories: *const *const c_char) in ALWAYS
        => |fmu| fmu.switch_log(on != 0, categories, count);
    fmi3EnterInitializationMode(_has_tolerance: u8, _tolerance: f64, start: f64, has_stop: u8, stop: f64) in SET_UP => |fmu| {
        fmu.set_up_experiment(start, (has_stop != 0).then_some(stop))?;
        fmu.enter(Phase::Initialising)
    };
    fmi3ExitInitializationMode() in EXIT_INITIALISATION => Fmu::exit_initialisation;
    fmi3Terminate() in TERMINATE => |fmu| fmu.enter(Phase::Terminated);
    fmi3Reset() in ALWAYS => Fmu::reset;

    fmi3GetString(references: *const u32, count: usize, values: *mut *const c_char, size: usize) in ALWAYS
        => |fmu| fmu.get_strings(references, scalars(count, size)?, values);
    fmi3SetString(references: *const u32, count: usize, values: *const *const c_char, size: usize) in SET
        => |fmu| fmu.set_strings(references, scalars(count, size)?, values);

    fmi3GetFMUState(handle: *mut Saved) in ALWAYS => |fmu| fmu.get_state(handle);
    fmi3SetFMUState(saved: Saved) in ALWAYS => |fmu| fmu.set_state(saved);
    fmi3FreeFMUState(handle: *mut Saved) in ALWAYS => |_| Fmu::free_state(handle);
    fmi3SerializedFMUStateSize(saved: Saved, size: *mut usize) in ALWAYS => |_| Fmu::serialised_size(saved, size);
    fmi3SerializeFMUState(saved: Saved, bytes: *mut u8, size: usize) in ALWAYS
        => |_| Fmu::serialise(saved, bytes, size);
    fmi3DeserializeFMUState(bytes: *const u8, size: usize, handle: *mut Saved) in ALWAYS
        => |fmu| fmu.deserialise(bytes, size, handle);

    // A host that does not want one of the answers may pass NULL for it.
    fmi3DoStep(from: f64, step: f64, _never_back: u8, event: *mut u8, stop: *mut u8, early: *mut u8, time: *mut f64)
        in STEP => |fmu| {
        let result = fmu.step(from, step);
        [event, stop, early].into_iter().flat_map(|flag| Out::new("", flag, 1)).for_each(|out| out.fill([0]));
        Out::new("", time, 1).into_iter().for_each(|out| out.fill([fmu.time()]));
        result
    };
}

/// Exports a function for derivatives. Its seeds belong to the `seeded` references, and its results to the `answered` ones.
macro_rules! derivative {
    ($name:ident($unknowns:ident, $knowns:ident) = $method:ident from $seeded:ident to $answered:ident) => {
        export! {
            $name(
                unknowns: *const u32, unknown_count: usize, knowns: *const u32, known_count: usize,
                seeds: *const f64, seed_count: usize, results: *mut f64, result_count: usize
            ) in ALWAYS => |fmu| {
                fmu.integration()?;
                let ($unknowns, $knowns) = (array("unknowns", unknowns, unknown_count)?, array("knowns", knowns, known_count)?);
                let seeds = array("seed", seeds, scalars($seeded.len(), seed_count)?)?;
                let results = Out::new("sensitivity", results, scalars($answered.len(), result_count)?)?;
                fmu.$method($unknowns, $knowns, seeds, results)
            };
        }
    };
}

derivative!(fmi3GetDirectionalDerivative(unknowns, knowns) = directional_derivative from knowns to unknowns);
derivative!(fmi3GetAdjointDerivative(unknowns, knowns) = adjoint_derivative from unknowns to knowns);

// Model Exchange. A co-simulation is never in its states, or has no `integration`.
export! {
    fmi3SetTime(time: f64) in SET => |fmu| fmu.set_time(time);
    fmi3EnterEventMode() in EXCHANGE => |fmu| fmu.enter(Phase::Event);
    fmi3EnterContinuousTimeMode() in EVENT => |fmu| fmu.enter(Phase::Continuous);
    fmi3UpdateDiscreteStates(again: *mut u8, stop: *mut u8, nominals: *mut u8, states: *mut u8, has_next: *mut u8) in EVENT => |_| {
        [again, stop, nominals, states, has_next].into_iter().flat_map(|flag| Out::new("", flag, 1)).for_each(|out| out.fill([0]));
        Ok(())
    };
    fmi3CompletedIntegratorStep(_never_back: u8, event: *mut u8, stop: *mut u8) in EXCHANGE => |fmu| {
        [event, stop].into_iter().flat_map(|flag| Out::new("", flag, 1)).for_each(|out| out.fill([0]));
        fmu.accept_point()
    };
    fmi3SetContinuousStates(states: *const f64, count: usize) in EXCHANGE
        => |fmu| fmu.set_states(array("continuousStates", states, count)?);
    fmi3GetContinuousStates(states: *mut f64, count: usize) in ALWAYS
        => |fmu| fmu.integration().map(drop).and_then(|()| fmu.get_states(Out::new("continuousStates", states, count)?, count));
    fmi3GetContinuousStateDerivatives(rates: *mut f64, count: usize) in ALWAYS
        => |fmu| fmu.integration().map(drop).and_then(|()| fmu.get_rates(Out::new("derivatives", rates, count)?, count));
    fmi3GetNominalsOfContinuousStates(nominals: *mut f64, count: usize) in ALWAYS
        => |fmu| fmu.integration().map(drop).and_then(|()| fmu.get_nominals(Out::new("nominals", nominals, count)?, count));
    fmi3GetEventIndicators(_indicators: *mut f64, count: usize) in ALWAYS
        => |fmu| fmu.integration().and_then(|_| none_of("event indicators", count));
    fmi3GetNumberOfEventIndicators(count: *mut usize) in ALWAYS
        => |fmu| fmu.integration().and_then(|_| Out::new("nEventIndicators", count, 1)).map(|out| out.fill([0]));
    fmi3GetNumberOfContinuousStates(count: *mut usize) in ALWAYS
        => |fmu| fmu.integration().and_then(|_| Out::new("nContinuousStates", count, 1)).map(|out| out.fill([fmu.state_count()]));
}

macro_rules! absent_types {
    ($($name:ident)+) => {
        export! {$($name(_references: *const u32, count: usize) in ALWAYS => |_| none_of("variables of this type", count);)+}
    };
}

absent_types! {
    fmi3GetFloat32 fmi3GetInt8 fmi3GetUInt8 fmi3GetInt16 fmi3GetUInt16 fmi3GetUInt32 fmi3GetUInt64
    fmi3SetFloat32 fmi3SetInt8 fmi3SetUInt8 fmi3SetInt16 fmi3SetUInt16 fmi3SetUInt32 fmi3SetUInt64
    fmi3GetBinary fmi3GetClock fmi3SetBinary fmi3SetClock
}

macro_rules! not_offered {
    ($($name:ident)+) => {
        export! {$($name() in ALWAYS => unsupported;)+}
    };
}

not_offered! {
    fmi3GetNumberOfVariableDependencies fmi3GetVariableDependencies
    fmi3GetOutputDerivatives
    fmi3EnterConfigurationMode fmi3ExitConfigurationMode fmi3EnterStepMode
    fmi3GetIntervalDecimal fmi3GetIntervalFraction fmi3GetShiftDecimal fmi3GetShiftFraction
    fmi3SetIntervalDecimal fmi3SetIntervalFraction fmi3SetShiftDecimal fmi3SetShiftFraction
    fmi3EvaluateDiscreteStates fmi3ActivateModelPartition
}
