//! The life cycle of an FMU, for both components and both versions of FMI.
//!
//! A refused call leaves the instance as it was and fit to go on, which is more than FMI asks.

use std::cell::OnceCell;
use std::ffi::{CStr, c_char};
use std::path::PathBuf;

use super::integration::{Integration, StateVector};
use super::log::{ERROR, Log, OK, Status, WARNING};
use super::pointers::{Out, array, c_string, c_text, guarded, text};
use super::road_file::RoadFile;
use super::start_values::{Identity, MIXED_UP, RESOURCE, identify};
use super::stepping::Schedule;
use crate::component::instance::{Instance, Model};
use crate::error::{Error, ErrorKind, Result};
use crate::files::road::{Road, sources};
use crate::files::saved::{Content, Reader, Writer, damaged};
use crate::model::variable::{Kind, Role, Variable};
use crate::model::words::Shown;

/// Where an instance is in the state machine of the standard. Saved states hold these numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Instantiated = 1,
    Initialising = 2,
    /// Co-simulation.
    Stepping = 4,
    /// Model Exchange.
    Event = 8,
    Continuous = 16,
    Terminated = 32,
}

impl Phase {
    /// Whether it is one of the [`allowed`] `phases`.
    pub fn is_among(self, phases: u8) -> bool {
        self as u8 & phases != 0
    }
}

/// The phases in which each kind of call is allowed.
pub(super) mod allowed {
    use super::Phase::{Continuous, Event, Initialising, Instantiated, Stepping, Terminated};

    pub const SET_UP: u8 = Instantiated as u8;
    pub const EXIT_INITIALISATION: u8 = Initialising as u8;
    pub const STEP: u8 = Stepping as u8;
    pub const EVENT: u8 = Event as u8;
    pub const EXCHANGE: u8 = Event as u8 | Continuous as u8;
    pub const TERMINATE: u8 = STEP | EXCHANGE;
    pub const SET: u8 = SET_UP | EXIT_INITIALISATION | TERMINATE;
    pub const ALWAYS: u8 = SET | Terminated as u8;
}

/// The value reference of `time` in FMI 3.
const TIME: u32 = 0;
/// The largest resource that is read, in bytes.
const LARGEST_RESOURCE: u64 = 1 << 16;

/// What a saved state holds.
pub(super) struct State {
    pub instance: Box<dyn Instance>,
    pub phase: Phase,
    pub time: f64,
    pub start_time: f64,
    /// The samples that Model Exchange has taken since the start.
    pub samples: f64,
    pub vector: StateVector,
}

pub(super) struct Fmu {
    log: Log,
    /// Whether it runs as Model Exchange.
    pub exchange: bool,
    /// Only an FMU with continuous states has one.
    pub integration: Option<Box<Integration>>,
    start_values: Vec<(&'static Variable, f64)>,
    /// The folders in which the resources may lie.
    pub resources: Vec<PathBuf>,
    start_road_file: RoadFile,
    pub road_file: RoadFile,
    pub state: State,
    /// Before the start: a started copy, if the values allow one. It is kept until a value changes.
    preview: OnceCell<Option<Box<dyn Instance>>>,
    /// Whether Model Exchange has taken a sample in the present event.
    pub sampled_in_event: bool,
    pub schedule: Schedule,
    /// What the present call has to warn of.
    pub warning: Option<String>,
}

pub(super) fn finite(name: &str, value: f64) -> Result<f64> {
    if value.is_finite() {
        Ok(value)
    } else {
        Err(Error::invalid(format!(
            "{name} = {value} is not allowed: it must be a finite number"
        )))
    }
}

fn read_resource(folders: &[PathBuf]) -> std::result::Result<String, String> {
    let mut failure = None;
    for file in folders.iter().map(|folder| folder.join(RESOURCE)) {
        match std::fs::File::open(&file)
            .and_then(|file| std::io::read_to_string(std::io::Read::take(file, LARGEST_RESOURCE)))
        {
            Ok(content) => return Ok(content),
            Err(error) => failure.get_or_insert(format!("{}: {error}", file.display())),
        };
    }
    Err(failure.unwrap_or("the importer gave no resource location".into()))
}

impl State {
    fn new(model: Model, start_values: &[(&'static Variable, f64)], road_file: &RoadFile) -> Self {
        let mut instance = model.instantiate();
        instance.write_road(road_file.road.clone());
        start_values
            .iter()
            .for_each(|&(variable, value)| instance.write(variable, value));
        Self {
            instance,
            phase: Phase::Instantiated,
            time: 0.0,
            start_time: 0.0,
            samples: 0.0,
            vector: StateVector::new(None),
        }
    }
}

/// What a host asks an FMU to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Interface {
    CoSimulation,
    /// Model Exchange in FMI 2, which a stepped FMU does in samples.
    Exchange,
    /// Model Exchange in FMI 3.
    ContinuousExchange,
}

impl Fmu {
    fn new(
        log: Log,
        identity: Identity,
        folders: &[PathBuf],
        interface: Interface,
    ) -> Result<Self> {
        match (identity.is_continuous, interface) {
            (true, Interface::CoSimulation) => {
                return Err(Error::invalid("this FMU offers only Model Exchange"));
            }
            (false, Interface::ContinuousExchange) => {
                return Err(Error::invalid("this FMU offers only co-simulation"));
            }
            _ => {}
        }
        let name = sources::name(0);
        let road_file = (identity.has_road).then(|| RoadFile::open(c_string(&name), folders));
        let road_file = road_file.transpose()?.unwrap_or_default();
        let checksums = identity
            .road_checksum
            .zip(road_file.road.as_ref().map(Road::checksum));
        if checksums.is_some_and(|(packed, found)| packed != found) {
            return Err(Error::file(
                name,
                format_args!("it is not the road that this FMU was made with; {MIXED_UP}"),
            ));
        }
        let mut state = State::new(identity.model, &identity.start_values, &road_file);
        let integration = (identity.is_continuous)
            .then(|| Integration::new(state.instance.as_ref()).map(Box::new));
        let integration = integration.transpose()?;
        state.vector = StateVector::new(integration.as_deref());
        Ok(Self {
            log,
            exchange: interface != Interface::CoSimulation,
            integration,
            state,
            resources: folders.into(),
            start_road_file: road_file.clone(),
            road_file,
            start_values: identity.start_values,
            preview: OnceCell::new(),
            sampled_in_event: false,
            schedule: Schedule::default(),
            warning: None,
        })
    }
}

/// Makes an instance, or logs why not and returns NULL.
///
/// # Safety
/// `guid` is NULL or a C string.
pub(super) unsafe fn instantiate(
    function: &str,
    log: Log,
    guid: *const c_char,
    folders: &[PathBuf],
    interface: Result<Interface>,
) -> *mut Fmu {
    // SAFETY: the caller's promise.
    let guid = unsafe { text("the GUID", guid) };
    let open = || {
        let (interface, identity) = (interface?, identify(&guid?, || read_resource(folders))?);
        Fmu::new(log.clone(), identity, folders, interface)
    };
    match guarded(open) {
        Ok(fmu) => {
            let (name, version) = (
                fmu.state.instance.model().identifier(),
                env!("CARGO_PKG_VERSION"),
            );
            log.send(OK, format_args!("{function}: {name} {version}"));
            Box::into_raw(Box::new(fmu))
        }
        Err(error) => {
            log.send(ERROR, format_args!("{function}: {error}"));
            std::ptr::null_mut()
        }
    }
}

/// # Safety
/// `fmu` is NULL, or came from [`instantiate`] and is not used again.
pub(super) unsafe fn free(fmu: *mut Fmu) {
    if !fmu.is_null() {
        // SAFETY: the caller's promise.
        drop(unsafe { Box::from_raw(fmu) });
    }
}

/// Does `work` if the instance is in one of the `phases`, and logs what comes of it.
///
/// # Safety
/// `fmu` is NULL, or came from [`instantiate`] and is used by this thread alone for now.
pub(super) unsafe fn call(
    fmu: *mut Fmu,
    function: &str,
    phases: u8,
    work: &mut dyn FnMut(&mut Fmu) -> Result<()>,
) -> Status {
    // SAFETY: the caller's promise.
    let Some(fmu) = (unsafe { fmu.as_mut() }) else {
        return ERROR;
    };
    let phase = fmu.state.phase;
    if !phase.is_among(phases) {
        return fmu.log.send(
            ERROR,
            format_args!("{function} is not allowed in the state {phase:?}"),
        );
    }
    if let Err(error) = guarded(|| work(fmu)) {
        return fmu.log.send(ERROR, format_args!("{function}: {error}"));
    }
    if fmu.state.phase != phase && !fmu.state.phase.is_among(allowed::EXCHANGE) {
        fmu.log.send(
            OK,
            format_args!("{function}: now in the state {:?}", fmu.state.phase),
        );
    }
    let mut status = OK;
    if let Some(warning) = fmu.warning.take() {
        status = fmu.log.send(WARNING, format_args!("{function}: {warning}"));
    }
    if let Some(warning) = fmu.state.instance.take_warning() {
        status = fmu.log.send(
            WARNING,
            format_args!("{function}: at time {}, {warning}", Shown(fmu.state.time)),
        );
    }
    status
}

/// The refusal of a call for which the model description has no capability.
pub(super) fn unsupported(_: &mut Fmu) -> Result<()> {
    Err(not_offered())
}

pub(super) fn not_offered() -> Error {
    Error::new(
        ErrorKind::WrongState,
        "this FMU does not offer that; see its model description",
    )
}

/// Accepts a call about `count` things of which the model has none.
pub(super) fn none_of(what: &str, count: usize) -> Result<()> {
    if count == 0 {
        Ok(())
    } else {
        Err(Error::invalid(format!(
            "this FMU has no {what}, and {count} were asked for"
        )))
    }
}

/// A C type in which values cross the interface.
pub(super) trait Carrier: Copy {
    fn number(self) -> f64;
    fn from_number(number: f64) -> Self;
    /// The `values` as they are, if they are real numbers.
    fn as_reals(_values: &[Self]) -> Option<&[f64]> {
        None
    }
}

impl Carrier for f64 {
    fn number(self) -> f64 {
        self
    }
    fn from_number(number: f64) -> Self {
        number
    }
    fn as_reals(values: &[f64]) -> Option<&[f64]> {
        Some(values)
    }
}

macro_rules! carriers {
    ($($type:ty),+) => {$(
        impl Carrier for $type {
            fn number(self) -> f64 {
                self as f64
            }
            fn from_number(number: f64) -> Self {
                number as Self
            }
        }
    )+};
}
carriers!(i64, i32, u8);

/// Refuses a variable whose type the function does not serve. An integer one serves enumerations too.
#[inline]
pub(super) fn check_kind(variable: &Variable, served: Kind) -> Result<()> {
    match (variable.kind, served) {
        (Kind::Real, Kind::Real)
        | (Kind::Boolean, Kind::Boolean)
        | (Kind::Integer | Kind::Enumeration(_), Kind::Integer) => Ok(()),
        _ => Err(Error::invalid(format!(
            "{} (value reference {}) is not of this type",
            variable.name, variable.reference
        ))),
    }
}

impl Fmu {
    pub fn time(&self) -> f64 {
        self.state.time
    }

    /// # Safety
    /// `categories` is NULL or points to `count` pointers, each NULL or a C string.
    pub unsafe fn switch_log(
        &mut self,
        on: bool,
        categories: *const *const c_char,
        count: usize,
    ) -> Result<()> {
        // SAFETY: the caller's promise.
        let names: Result<Vec<&CStr>> = unsafe {
            array("categories", categories, count)?
                .iter()
                .map(|&name| c_text("a category", name))
                .collect()
        };
        self.log.switch(on, &names?)
    }

    pub fn set_up_experiment(&mut self, start_time: f64, stop_time: Option<f64>) -> Result<()> {
        self.state.start_time = finite("startTime", start_time)?;
        self.state.time = start_time;
        self.schedule.stop_time = stop_time;
        Ok(())
    }

    pub fn enter(&mut self, phase: Phase) -> Result<()> {
        self.state.phase = phase;
        self.sampled_in_event = false;
        Ok(())
    }

    /// Fixes the parameters, and takes the initial state under the present inputs.
    pub fn start(&mut self) -> Result<()> {
        self.state.instance.start(false)?;
        self.state.instance.hold();
        self.preview.take();
        Ok(())
    }

    /// Co-simulation starts here. Model Exchange only shows that it could, and [starts late](super::sampling).
    pub fn exit_initialisation(&mut self) -> Result<()> {
        if self.integration.is_some() {
            self.accept_point()?;
            return self.enter(Phase::Event);
        } else if self.exchange {
            self.preview = OnceCell::from(Some(self.started_copy()?));
            return self.enter(Phase::Event);
        }
        self.start()?;
        self.enter(Phase::Stepping)
    }

    pub fn reset(&mut self) -> Result<()> {
        self.road_file = self.start_road_file.clone();
        self.replace_state(State::new(
            self.state.instance.model(),
            &self.start_values,
            &self.road_file,
        ));
        self.state.vector = StateVector::new(self.integration.as_deref());
        self.restart_on_road();
        self.schedule = Schedule::default();
        Ok(())
    }

    pub fn take_road(&mut self, road_file: RoadFile) {
        self.state.instance.write_road(road_file.road.clone());
        self.road_file = road_file;
        self.restart_on_road();
        self.preview.take();
    }

    fn replace_state(&mut self, state: State) {
        self.state = state;
        (self.integration.iter_mut()).for_each(|integration| integration.doubt_parameters());
        self.preview.take();
        self.sampled_in_event = false;
    }

    fn started_copy(&self) -> Result<Box<dyn Instance>> {
        let mut copy = self.state.instance.sibling();
        copy.restore(&self.state.instance.save())?;
        copy.start(false)?;
        Ok(copy)
    }

    /// The instance from which to read: the preview, if outputs are asked for before the start.
    #[inline]
    fn readable(&self, references: &[u32]) -> &dyn Instance {
        let instance = self.state.instance.as_ref();
        let is_output = |&reference: &u32| {
            instance
                .variable(reference)
                .is_ok_and(|found| found.role == Role::Output)
        };
        let is_open = self.state.phase == Phase::Initialising || self.is_waiting();
        if !is_open || !references.iter().any(is_output) {
            return instance;
        }
        self.preview
            .get_or_init(|| self.started_copy().ok())
            .as_deref()
            .unwrap_or(instance)
    }

    /// Reads variables of one `kind`, and the time where the version of FMI `has_time`.
    ///
    /// # Safety
    /// `references` and `values` are NULL or point to `count` elements.
    #[inline]
    pub unsafe fn get<T: Carrier>(
        &mut self,
        kind: Kind,
        has_time: bool,
        references: *const u32,
        count: usize,
        values: *mut T,
    ) -> Result<()> {
        // SAFETY: the caller's promise.
        let (references, out) = unsafe {
            (
                array("the value references", references, count)?,
                Out::new("the values", values, count)?,
            )
        };
        if self.integration.is_some() {
            return self.get_with_states(kind, has_time.then_some(TIME), references, out);
        }
        let instance = self.readable(references);
        let is_real = matches!(kind, Kind::Real);
        let any = |reference: u32| {
            if has_time && reference == TIME && is_real {
                return Ok(self.state.time);
            }
            let variable = instance.variable(reference)?;
            check_kind(variable, kind).map(|()| instance.get(variable))
        };
        let mut failure = None;
        let value = |&reference: &u32| {
            let output = is_real.then(|| instance.running_output(reference));
            output
                .flatten()
                .or_else(|| any(reference).map_err(|error| failure = Some(error)).ok())
        };
        out.fill(references.iter().map_while(value).map(T::from_number));
        match failure {
            Some(error) => Err(error),
            None => Ok(()),
        }
    }

    /// Sets variables of one `kind`: all of them, or none.
    ///
    /// # Safety
    /// As [`Fmu::get`].
    #[inline]
    pub unsafe fn set<T: Carrier>(
        &mut self,
        kind: Kind,
        references: *const u32,
        count: usize,
        values: *const T,
    ) -> Result<()> {
        // SAFETY: the caller's promise.
        let (references, values) = unsafe {
            (
                array("the value references", references, count)?,
                array("the values", values, count)?,
            )
        };
        let number = |value: &T| {
            if matches!(kind, Kind::Boolean) {
                f64::from(u8::from(value.number() != 0.0))
            } else {
                value.number()
            }
        };
        if self.integration.is_some() {
            return self.set_with_states(kind, references, &|place| number(&values[place]));
        }
        let instance = &mut self.state.instance;
        let changes = |(&reference, value): (&u32, &T)| {
            instance
                .variable(reference)
                .is_ok_and(|variable| instance.get(variable) != number(value))
        };
        if self.preview.get().is_some() && references.iter().zip(values).any(changes) {
            self.preview.take();
        }
        if !T::as_reals(values).is_some_and(|reals| instance.try_set_inputs(references, reals)) {
            instance.set_all(references, values.iter().map(number), |variable| {
                check_kind(variable, kind)
            })?;
        }
        if self.is_in_event_of_sample() {
            self.state.instance.hold();
        }
        Ok(())
    }

    pub fn restore(&mut self, bytes: &[u8]) -> Result<()> {
        self.load(bytes).map(|state| self.replace_state(state))
    }

    /// Refuses what [`Fmu::restore`] would.
    pub fn check_saved(&self, bytes: &[u8]) -> Result<()> {
        self.load(bytes).map(drop)
    }

    pub fn save(&self) -> Vec<u8> {
        let (mut writer, state) = (Writer::new(Content::Fmu), &self.state);
        writer.flag(self.exchange);
        writer.count(state.phase as usize);
        writer.numbers(&[state.time, state.start_time, state.samples]);
        writer.nested(&state.instance.save());
        state.vector.save(&mut writer);
        writer.finish()
    }

    fn load(&self, bytes: &[u8]) -> Result<State> {
        use Phase::{Continuous, Event, Initialising, Instantiated, Stepping, Terminated};
        Reader::read(bytes, Content::Fmu, |reader| {
            if reader.flag()? != self.exchange {
                return Err(damaged(
                    "cannot pass between Model Exchange and co-simulation",
                ));
            }
            let (number, [time, start_time, samples]) =
                (reader.count()?, reader.numbers(f64::MAX)?);
            let phase = [
                Instantiated,
                Initialising,
                Stepping,
                Event,
                Continuous,
                Terminated,
            ]
            .into_iter()
            .find(|&phase| phase as usize == number);
            let mut instance = self.state.instance.sibling();
            instance.restore(reader.nested()?)?;
            Ok(State {
                instance,
                phase: phase.ok_or_else(|| damaged("is in no known phase"))?,
                time,
                start_time,
                samples,
                vector: self.state.vector.restore_alike(reader)?,
            })
        })
    }
}

/// Exports functions whose first argument is the instance, each as
/// `name(other arguments) in PHASES => |fmu| result;`.
macro_rules! export {
    ($($name:ident($($argument:ident: $type:ty),*) in $phases:ident => $work:expr;)+) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(fmu: *mut Fmu, $($argument: $type),*) -> Status {
            // SAFETY: FMI obliges the importer to pass a live instance to one thread at a time, and
            // pointers to as many elements as it states. NULL is refused wherever one is read.
            unsafe { $crate::ffi::life_cycle::call(fmu, stringify!($name), $crate::ffi::life_cycle::allowed::$phases, &mut $work) }
        }
    )+};
}
pub(super) use export;
