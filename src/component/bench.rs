//! Runs the component that some names of inputs ask for, on rows of numbers.

use std::cell::OnceCell;

use super::batch::group::Seat;
use super::batch::{Member, try_each};
use super::contact::Contact;
use super::rig::Rig;
use super::wheel::Wheel;
use super::{Component, check_step};
use crate::error::{Error, Result};
use crate::model::hub::Warning;
use crate::model::parameters::{Kinematics, Parameters, Shape};
use crate::model::rig::RigInputs;
use crate::model::signals::{Inputs, PatchSample};
use crate::model::variable::{Record, Variable};
use crate::model::wheel::{WheelInputs, WheelParameters};

/// A wheel on a road is warned of steps that are longer than this, in m.
const LONGEST_STRIDE: f64 = 0.1;

/// Which component a [`Bench`] runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setup {
    /// A [`Contact`].
    Contact,
    /// A [`Rig`].
    Rig,
    /// A [`Wheel`].
    Wheel,
}

impl Setup {
    const ALL: [Self; 3] = [Self::Contact, Self::Rig, Self::Wheel];

    /// The inputs of its component.
    pub fn inputs(self) -> Vec<&'static Variable> {
        match self {
            Self::Contact => Inputs::variables().collect(),
            Self::Rig => RigInputs::variables().collect(),
            Self::Wheel => WheelInputs::variables().collect(),
        }
    }

    /// The outputs of its component.
    pub fn outputs(self) -> Vec<&'static Variable> {
        match self {
            Self::Contact => <Contact as Component>::outputs().collect(),
            Self::Rig | Self::Wheel => <Wheel as Component>::outputs().collect(),
        }
    }

    /// The inputs of all components, each name once.
    pub fn all_inputs() -> Vec<&'static Variable> {
        let mut all: Vec<&Variable> = Vec::new();
        for input in Self::ALL.into_iter().flat_map(Self::inputs) {
            if all.iter().all(|other| other.name != input.name) {
                all.push(input);
            }
        }
        all
    }

    /// Its inputs with these `names`, none of which may come twice.
    pub(super) fn find_inputs(self, names: &[&str]) -> Result<Vec<&'static Variable>> {
        let inputs = names
            .iter()
            .map(|name| Variable::find(name, self.inputs()))
            .collect::<Result<Vec<_>>>()?;
        if let Some((_, twice)) = inputs
            .iter()
            .enumerate()
            .find(|(index, input)| inputs[..*index].contains(input))
        {
            return Err(Error::invalid(format!("{} is given twice", twice.name)));
        }
        Ok(inputs)
    }

    fn takes(self, name: &str) -> bool {
        Variable::find(name, self.inputs()).is_ok()
    }

    /// The component that has all these inputs. Where several have, it is the contact.
    ///
    /// # Errors
    /// A name is unknown, or they are a mixture.
    pub fn for_inputs(names: &[&str]) -> Result<Self> {
        for name in names {
            Variable::find(name, Self::all_inputs())?;
        }
        Self::ALL
            .into_iter()
            .find(|setup| names.iter().all(|name| setup.takes(name)))
            .ok_or_else(|| {
                let pairs = names
                    .iter()
                    .flat_map(|one| names.iter().map(move |other| (*one, *other)));
                let clash = pairs.into_iter().find(|(one, other)| {
                    !Self::ALL
                        .iter()
                        .any(|setup| setup.takes(one) && setup.takes(other))
                });
                let (one, other) = clash.unwrap_or_default();
                let owner = |name: &str| {
                    let setup = Self::ALL.into_iter().find(|setup| setup.takes(name));
                    ["the contact", "the rig", "the wheel"][setup.unwrap_or(Self::Contact) as usize]
                };
                Error::invalid(format!(
                    "{one} is an input of {} and {other} one of {}; give those of only one",
                    owner(one),
                    owner(other)
                ))
            })
    }
}

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant)] // A batch pays for each further place in memory.
enum Subject {
    Contact(Contact, Inputs),
    Rig(Rig, RigInputs),
    Wheel(Wheel, WheelInputs),
}

/// The contact, the rig or the wheel, driven by rows of numbers. It serves sweeps, tables and arrays.
///
/// Each row has a value in SI units for each of the names that it was made with. Other inputs
/// keep their defaults, except that `Fz` is `Fz_nominal`.
#[derive(Clone, Debug)]
pub struct Bench {
    subject: Subject,
    inputs: Vec<&'static Variable>,
    /// In s, and zero after a start.
    last_step: f64,
    /// Whether its parameter file names a road that it is not on.
    ignores_road: bool,
}

/// What a bench is asked to do with a row.
#[derive(Clone, Copy)]
enum Action {
    Start,
    Settle,
    Step(f64),
    /// A step that is not yet committed.
    Trial(f64),
}

fn fill<'a, T: Record>(record: &'a mut T, inputs: &[&Variable], row: &[f64]) -> &'a T {
    for (input, &value) in inputs.iter().zip(row) {
        record.write(input.reference, value);
    }
    record
}

/// A bench with its row for a step.
struct Entry<'a> {
    bench: &'a mut Bench,
    row: &'a [f64],
    step: f64,
}

impl Member for Entry<'_> {
    fn prefetch(&self) {
        match &self.bench.subject {
            Subject::Contact(contact, _) => contact.prefetch(),
            Subject::Rig(Rig { wheel, .. }, _) | Subject::Wheel(wheel, _) => wheel.prefetch(),
        }
    }

    fn seat(&mut self) -> Option<Seat<'_>> {
        let Self { bench, row, step } = self;
        bench.check(row).ok()?;
        bench.last_step = *step;
        match &mut bench.subject {
            Subject::Contact(contact, inputs) => contact.seat(fill(inputs, &bench.inputs, row)),
            Subject::Rig(rig, inputs) => rig.seat(fill(inputs, &bench.inputs, row)),
            Subject::Wheel(wheel, inputs) => wheel.seat(fill(inputs, &bench.inputs, row)),
        }
    }

    fn trial(&mut self, step: f64) -> Result<()> {
        self.bench.act(self.row, Action::Trial(step))
    }
}

impl Bench {
    /// The component for these `names` of inputs. The contact takes its part of the `parameters`.
    ///
    /// # Errors
    /// A name is unknown or comes twice, the names are a mixture, or the parameters are not valid.
    pub fn new(parameters: &WheelParameters, names: &[&str]) -> Result<Self> {
        let setup = Setup::for_inputs(names)?;
        let inputs = setup.find_inputs(names)?;
        let fz = parameters.contact.fz_nominal;
        let subject = match setup {
            Setup::Contact => Subject::Contact(
                Contact::new(&parameters.contact)?,
                Inputs {
                    fz,
                    ..Inputs::default()
                },
            ),
            Setup::Rig => Subject::Rig(
                Rig::new(parameters)?,
                RigInputs {
                    fz,
                    ..RigInputs::default()
                },
            ),
            Setup::Wheel => Subject::Wheel(Wheel::new(parameters)?, WheelInputs::default()),
        };
        Ok(Self {
            subject,
            inputs,
            last_step: 0.0,
            ignores_road: false,
        })
    }

    /// The same from a parameter `file`, in which what is left out has the defaults of that component.
    /// The wheel is on the file's road. The rig is always on a level one.
    ///
    /// # Errors
    /// As [`Bench::new`].
    #[cfg(feature = "files")]
    pub fn from_file(file: &crate::ParameterFile, names: &[&str]) -> Result<Self> {
        let parameters = file.for_setup(Setup::for_inputs(names)?)?;
        let mut bench = Self::new(&parameters, names)?;
        if let Subject::Wheel(wheel, _) = &mut bench.subject {
            *wheel = Wheel::on_road(&parameters, file.road()?.as_ref())?;
        } else {
            bench.ignores_road = file.road_file().is_some();
        }
        Ok(bench)
    }

    /// Which component it runs.
    pub fn setup(&self) -> Setup {
        match self.subject {
            Subject::Contact(..) => Setup::Contact,
            Subject::Rig(..) => Setup::Rig,
            Subject::Wheel(..) => Setup::Wheel,
        }
    }

    /// The parameters of its patch and tread, at the inflation pressure of the last row.
    pub fn contact_parameters(&self) -> &Parameters {
        match &self.subject {
            Subject::Contact(contact, _) => contact.parameters(),
            Subject::Rig(Rig { wheel, .. }, _) | Subject::Wheel(wheel, _) => {
                &wheel.present_parameters().contact
            }
        }
    }

    /// Refuses a row that would be refused for its values alone.
    ///
    /// # Errors
    /// It has the wrong length, or a value is outside its range.
    #[inline]
    pub fn check(&self, row: &[f64]) -> Result<()> {
        if row.len() != self.inputs.len() {
            return Err(Error::invalid(format!(
                "a row needs {} values, not {}",
                self.inputs.len(),
                row.len()
            )));
        }
        self.inputs
            .iter()
            .zip(row)
            .try_for_each(|(input, &value)| input.check(value))
    }

    fn act(&mut self, row: &[f64], action: Action) -> Result<()> {
        self.check(row)?;
        self.last_step = match action {
            Action::Start | Action::Settle => 0.0,
            Action::Step(step) | Action::Trial(step) => step,
        };
        macro_rules! act {
            ($component:ident, $record:ident) => {{
                fill($record, &self.inputs, row);
                match action {
                    Action::Start => $component.start($record).map(drop),
                    Action::Settle => $component.settle($record).map(drop),
                    Action::Step(step) => $component.step($record, step).map(drop),
                    Action::Trial(step) => $component.trial($record, step).map(drop),
                }
            }};
        }
        match &mut self.subject {
            Subject::Contact(contact, inputs) => act!(contact, inputs),
            Subject::Rig(rig, inputs) => act!(rig, inputs),
            Subject::Wheel(wheel, inputs) => act!(wheel, inputs),
        }
    }

    /// Forgets the past and takes the `initial_state` under this row.
    ///
    /// # Errors
    /// As [`Bench::settle`].
    pub fn start(&mut self, row: &[f64]) -> Result<()> {
        self.act(row, Action::Start)
    }

    /// Forgets the past and takes the steady state under this row.
    ///
    /// # Errors
    /// A value is outside its range, or there is no steady state within reach.
    pub fn settle(&mut self, row: &[f64]) -> Result<()> {
        self.act(row, Action::Settle)
    }

    /// Holds this row for `step` seconds.
    ///
    /// # Errors
    /// A value is outside its range, or the step is negative or not finite.
    pub fn step(&mut self, row: &[f64], step: f64) -> Result<()> {
        self.act(row, Action::Step(step))
    }

    /// As [`Wheel::wrench_derivative`], for a step with this row.
    ///
    /// # Errors
    /// As [`Bench::step`], or it does not run the wheel.
    pub fn wrench_derivative(&mut self, row: &[f64], step: f64) -> Result<[[f64; 6]; 6]> {
        self.check(row)?;
        let Subject::Wheel(wheel, inputs) = &mut self.subject else {
            return Err(Error::invalid(
                "only the wheel has a derivative of its wrench",
            ));
        };
        let mut inputs = *inputs;
        fill(&mut inputs, &self.inputs, row);
        wheel.wrench_derivative(&inputs, step)
    }

    /// [Steps](Bench::step) each bench with its row, on up to `threads` threads.
    ///
    /// # Errors
    /// As [`Bench::step`], or there are not as many rows. Then no bench has moved.
    pub fn step_all(
        benches: &mut [&mut Self],
        rows: &[&[f64]],
        step: f64,
        threads: usize,
    ) -> Result<()> {
        check_step(step)?;
        if benches.len() != rows.len() {
            return Err(Error::invalid(format!(
                "{} tyres need as many rows, not {}",
                benches.len(),
                rows.len()
            )));
        }
        let entries = benches.iter_mut().zip(rows);
        try_each(
            entries.map(|(bench, row)| Entry { bench, row, step }),
            step,
            threads,
        )?;
        for bench in benches.iter_mut().filter(|_| step > 0.0) {
            match &mut bench.subject {
                Subject::Contact(contact, _) => contact.commit(),
                Subject::Rig(Rig { wheel, .. }, _) | Subject::Wheel(wheel, _) => wheel.commit(),
            }
        }
        Ok(())
    }

    /// The last row, or the defaults before the first.
    pub fn row(&self) -> Vec<f64> {
        let read = |input: &&Variable| match &self.subject {
            Subject::Contact(_, inputs) => inputs.read(input.reference),
            Subject::Rig(_, inputs) => inputs.read(input.reference),
            Subject::Wheel(_, inputs) => inputs.read(input.reference),
        };
        self.inputs.iter().filter_map(read).collect()
    }

    /// As [`Contact::save`], or as [`Wheel::save`] for the wheel and the rig.
    pub fn save(&self) -> Vec<u8> {
        match &self.subject {
            Subject::Contact(contact, _) => contact.save(),
            Subject::Rig(Rig { wheel, .. }, _) | Subject::Wheel(wheel, _) => wheel.save(),
        }
    }

    /// Takes the parameters and the state that were [saved](Bench::save).
    ///
    /// # Errors
    /// As [`Contact::restore`].
    pub fn restore(&mut self, bytes: &[u8]) -> Result<()> {
        match &mut self.subject {
            Subject::Contact(contact, _) => *contact = Contact::restore(bytes)?,
            Subject::Rig(Rig { wheel, .. }, _) | Subject::Wheel(wheel, _) => {
                *wheel = Wheel::restore_on_road(bytes, wheel.road())?
            }
        }
        Ok(())
    }

    /// The present value of one of the [outputs](Setup::outputs), or NaN for any other variable.
    #[inline]
    pub fn output(&self, variable: &Variable) -> f64 {
        let value = match &self.subject {
            Subject::Contact(contact, _) => contact.output(variable.reference, &OnceCell::new()),
            Subject::Rig(Rig { wheel, .. }, _) | Subject::Wheel(wheel, _) => {
                wheel.output(variable.reference, &OnceCell::new())
            }
        };
        value.unwrap_or(f64::NAN)
    }

    /// As [`Contact::patch`].
    pub fn patch(&self) -> Vec<PatchSample> {
        match &self.subject {
            Subject::Contact(contact, _) => contact.patch(),
            Subject::Rig(Rig { wheel, .. }, _) | Subject::Wheel(wheel, _) => wheel.patch(),
        }
    }

    /// What the last row has shown, for [`Bench::doubts`].
    #[inline]
    pub fn activity(&self) -> Activity {
        let mut activity = Activity::default();
        match &self.subject {
            Subject::Contact(_, inputs) => {
                let rates = [
                    inputs.rolling_speed,
                    inputs.slip_velocity_x,
                    inputs.slip_velocity_y,
                    inputs.spin_rate,
                ];
                let turning = [
                    inputs.transport_spin,
                    inputs.transport_spin_rate,
                    inputs.rolling_direction,
                ];
                activity.loaded = inputs.fz > 0.0;
                activity.moving = rates != [0.0; 4];
                activity.rolls = inputs.rolling_speed != 0.0;
                activity.turns_tread = turning != [0.0; 3];
                activity.turns_frame = inputs.frame_spin != 0.0 || inputs.frame_spin_rate != 0.0;
                activity.spins = inputs.spin != 0.0 || inputs.spin_rate != 0.0;
            }
            Subject::Rig(Rig { wheel, .. }, inputs) => {
                for ignored in [Warning::IgnoresPressure, Warning::IgnoresTemperature] {
                    activity.warnings[ignored as usize] = wheel.warnings()[ignored as usize];
                }
                activity.rolls = inputs.speed != 0.0;
                activity.loaded = inputs.fz > 0.0;
                activity.moving = inputs.speed != 0.0 || inputs.yaw_rate != 0.0;
            }
            Subject::Wheel(wheel, inputs) => {
                activity.loaded = wheel.outputs().fz > 0.0;
                activity.moving = inputs.velocity != inputs.road_velocity
                    || inputs.angular_velocity != [0.0; 3]
                    || inputs.road_angular_velocity != [0.0; 3];
                activity.warnings = wheel.warnings();
                activity.rolls = inputs.angular_velocity != [0.0; 3];
                if wheel.road().is_some() {
                    let moves_point =
                        inputs.road_point != [0.0; 3] && inputs.road_angular_velocity == [0.0; 3];
                    activity.gives_plane = moves_point || inputs.road_normal[..2] != [0.0; 2];
                    let speed_over_road =
                        |axis: usize| (inputs.velocity[axis] - inputs.road_velocity[axis]).abs();
                    let stride = self.last_step * speed_over_road(0).max(speed_over_road(1));
                    activity.drives_on_road = stride > 0.0;
                    activity.leaps = stride > LONGEST_STRIDE;
                }
            }
        }
        activity
    }

    /// Sentences on why a run with this `activity` gave no force, or passed over an input.
    pub fn doubts(&self, activity: Activity) -> Vec<String> {
        let p = self.contact_parameters();
        let setup = self.setup();
        let speed = ["rolling_speed", "speed", "velocity_x"][setup as usize];
        let has_position = self
            .inputs
            .iter()
            .any(|input| matches!(input.name, "position_x" | "position_y"));
        let doubts = [
            (!activity.loaded && setup == Setup::Wheel, "the wheel never touches the road; position_z is the height of its centre".into()),
            (!activity.loaded && setup != Setup::Wheel, "the load Fz is never positive, so there is no force; if z points down in these data, give --sae".into()),
            (!activity.moving, format!("nothing moves, because no speed is given; give {speed}")),
            (activity.gives_plane, "road_point and road_normal are ignored, because the wheel is on a road file".into()),
(activity.drives_on_road && !has_position, "the wheel stays at one place of the road, because a velocity does not move it; give position_x".into()),
(activity.leaps && has_position, format!("the wheel moves more than {LONGEST_STRIDE} m in a step, and does not feel the road in between; give more rows")),
            (
                p.kinematics == Kinematics::Standard && (activity.turns_tread || activity.turns_frame),
                "kinematics = standard ignores transport_spin, frame_spin and rolling_direction; give spin, or choose another kinematics".into(),
            ),
            (p.shape == Shape::Point && (activity.spins || activity.turns_tread), "shape = point ignores spin, transport_spin and rolling_direction".into()),
        ];
        doubts
            .into_iter()
            .filter_map(|(holds, doubt)| holds.then_some(doubt))
            .chain(self.warnings(activity))
            .collect()
    }

    /// Those of the [doubts](Bench::doubts) that no later row can clear.
    pub fn warnings(&self, activity: Activity) -> impl Iterator<Item = String> {
        let road = "road_file is ignored, because the inputs are not those of the wheel";
        let caveat = self.contact_parameters().rolling_caveat();
        (self.ignores_road.then(|| road.into()).into_iter())
            .chain(caveat.filter(|_| activity.rolls).map(String::from))
            .chain(activity.warnings().map(|warning| warning.to_string()))
    }
}

/// What the rows of a run have asked of a [`Bench`]. Those of several rows are joined with `|=`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Activity {
    loaded: bool,
    moving: bool,
    rolls: bool,
    spins: bool,
    turns_tread: bool,
    turns_frame: bool,
    gives_plane: bool,
    drives_on_road: bool,
    leaps: bool,
    warnings: [bool; Warning::ALL.len()],
}

impl Activity {
    /// The warnings that the wheel has raised.
    pub fn warnings(self) -> impl Iterator<Item = Warning> {
        Warning::ALL
            .into_iter()
            .filter(move |&warning| self.warnings[warning as usize])
    }
}

impl std::ops::BitOrAssign for Activity {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.loaded |= other.loaded;
        self.moving |= other.moving;
        self.rolls |= other.rolls;
        self.spins |= other.spins;
        self.turns_tread |= other.turns_tread;
        self.turns_frame |= other.turns_frame;
        self.gives_plane |= other.gives_plane;
        self.drives_on_road |= other.drives_on_road;
        self.leaps |= other.leaps;
        self.warnings
            .iter_mut()
            .zip(other.warnings)
            .for_each(|(own, other)| *own |= other);
    }
}
