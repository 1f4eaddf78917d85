//! The unknowns that suit a log, each with what is usual and what is plausible for a tyre.

use super::replay::Pace;
use super::survey::given;
use super::unknown::Unknown;
use crate::error::Result;
use crate::files::rig_log::{Log, Sample};
use crate::fit::assembly::CARCASS_KEYS;
use crate::fit::rounded;
use crate::model::algebra::Axis;
use crate::model::variable::Record;
use crate::{Rig, Setup, WheelParameters};

/// The optimum of grip lies no further than this below and above the measured temperatures, in K.
const OPTIMUM_REACH: (f64, f64) = (5.0, 20.0);
/// Camber changes friction up to this times the highest that is measured.
const CAMBER_REACH: f64 = 1.5;
const ANY: (f64, f64) = (f64::MIN_POSITIVE, f64::MAX);
/// Dynamic friction lies between these shares of static friction, which gives a braking peak and no cliff after it.
const SLIDING_SHARES: (f64, f64) = (0.5, 0.9);
/// The parking torque lies between these shares of the load times the radius, for a grip of 1. Wide, soft slicks have the most.
const PARKING_TORQUES: (f64, f64) = (0.17, 0.32);
/// The most half-length over the radius. It must also give the trail, and so may exceed that of the footprint.
const LONGEST_PATCH: f64 = 0.45;

pub(super) struct Choice<'a> {
    pub log: &'a Log,
    pub pace: Pace,
    /// Whether the start is a guess, and not the user's.
    pub is_guessed: bool,
    pub knows_radius: bool,
}

/// The unknowns so far, and their start.
struct List<'a> {
    choice: &'a Choice<'a>,
    p: WheelParameters,
    unknowns: Vec<Unknown>,
    /// Whether the log shows x, and y.
    shown: [bool; 2],
}

impl List<'_> {
    /// Adds an unknown. It starts at its `usual` value, if the start is a guess or has it switched off.
    fn add(
        &mut self,
        name: &str,
        usual: Option<f64>,
        spread: f64,
        limits: (f64, f64),
    ) -> Result<()> {
        let Choice {
            log, is_guessed, ..
        } = *self.choice;
        let unknown = Unknown::new(name, &self.p, log.setup)?;
        if let Some(usual) = usual.filter(|_| is_guessed || unknown.at_bound(&self.p).is_some()) {
            unknown
                .variables
                .iter()
                .for_each(|variable| self.p.write(variable.reference, usual));
        }
        let unknown = Unknown::new(name, &self.p, log.setup)?.usually_within(spread);
        self.unknowns
            .push(unknown.between(limits, if is_guessed { 0.0 } else { 2.0 }));
        Ok(())
    }

    /// The same for each axis that the log shows. In a guess, an axis that it does not show moves with the other.
    fn add_axes(
        &mut self,
        stem: &str,
        usual: Option<f64>,
        spread: f64,
        limits: (f64, f64),
    ) -> Result<()> {
        if self.choice.is_guessed && self.shown[0] != self.shown[1] {
            return self.add(stem, usual, spread, limits);
        }
        for (axis, shown) in ["x", "y"].into_iter().zip(self.shown) {
            if shown {
                self.add(&format!("{stem}_{axis}"), usual, spread, limits)?;
            }
        }
        Ok(())
    }

    /// Adds an unknown that is usually zero, and within four spreads of that.
    fn add_small(&mut self, name: &str, spread: f64) -> Result<()> {
        self.add(name, None, spread, (-4.0 * spread, 4.0 * spread))
    }

    /// The parameters of the article's model, and the camber thrust.
    fn basics(&mut self, by_axis: bool) -> Result<()> {
        let Choice {
            log, knows_radius, ..
        } = *self.choice;
        self.add_axes("k0", None, 1.0, ANY)?;

        // At rest the tyre has all of its static friction, which must not be far above what it has shown.
        let grip = log.grip(self.p.contact.fz_nominal);
        let most = if log.reaches_peak() && (log.fits(0) || log.fits(1)) {
            1.45
        } else {
            3.0
        };
        let shares = if self.choice.is_guessed && log.setup == Setup::Rig {
            SLIDING_SHARES
        } else {
            (0.01, 0.98)
        };
        let endings: &[&str] = if by_axis && self.shown == [true; 2] {
            &["_x", "_y"]
        } else {
            &[""]
        };
        for ending in endings {
            let limits = (0.3 * grip, most * grip);
            self.add(&format!("mu_s{ending}"), None, 0.2, limits)?;
            let at_rest = &self.unknowns[self.unknowns.len() - 1];
            let sliding = Unknown::new(&format!("mu_d{ending}"), &self.p, log.setup)?;
            let sliding = sliding.share_of(at_rest, &self.p, shares);
            self.unknowns.push(sliding.usually_within(0.2));
        }
        if log.fits(2) {
            let radius = self.p.radius;
            match log.setup {
                Setup::Rig if knows_radius => {
                    self.add("a", None, 0.2, (0.1 * radius, LONGEST_PATCH * radius))?
                }
                Setup::Rig => self.add("a", None, 0.4, (0.04 * radius, LONGEST_PATCH * radius))?,
                _ => self.add("a", None, 2.0, ANY)?,
            }
        }
        if log.setup == Setup::Rig && log.has_camber() {
            self.add("camber_reduction", None, 0.4, (0.0, 1.0))?;
        }
        Ok(())
    }

    fn lags(&mut self) -> Result<()> {
        let Choice { log, pace, .. } = *self.choice;
        for ((spring, damper), axis) in CARCASS_KEYS.into_iter().zip(Axis::BOTH) {
            if self.shown[axis as usize] && (pace == Pace::Transient || log.shows_lag(axis)) {
                let usual = self.p.get(spring)?;
                let reach = if pace == Pace::Transient { 30.0 } else { 2.0 };
                self.add(spring, None, 0.5, (usual / reach, usual * reach))?;

                // A guessed damper keeps its ratio to the spring.
                if let Some(unknown) = self.unknowns.last_mut().filter(|_| self.choice.is_guessed) {
                    unknown.variables.push(WheelParameters::named(damper)?);
                }
            }
        }
        Ok(())
    }

    /// Our extensions of the tread.
    fn shapes(&mut self) -> Result<()> {
        let log = self.choice.log;
        self.add_axes("knee", Some(2.5), 0.5, (1.0, 8.0))?;
        if log
            .samples
            .iter()
            .any(|sample| sample.slip_velocity.length() > 1.0)
        {
            let usual = self.p.contact.v_stribeck;
            self.add("v_stribeck", None, 0.7, (0.2 * usual, 5.0 * usual))?;
            self.add("stribeck_exponent", Some(1.2), 0.4, (0.5, 3.0))?;
            if log.setup == Setup::Rig && log.varies_speed() {
                self.add("stribeck_speed_exponent", None, 0.5, (0.0, 1.0))?;
            }
        }
        if self.shown == [true; 2] && log.combines_slips() {
            self.add_axes("combined_grip", None, 0.15, (-0.3, 0.3))?;
        }
        if log.fits(2) && self.shown[1] {
            let (load, radius) = (self.p.contact.fz_nominal, self.p.radius);
            let belt = 0.01 / (load * self.p.contact.a);
            self.add("pressure_exponent", Some(4.0), 0.5, (2.0, 12.0))?;
            self.add("pressure_skew", Some(0.15), 0.2, (-0.2, 0.7))?;
            self.add("belt_compliance", Some(belt), 1.5 * belt, (0.0, 8.0 * belt))?;
            if self.choice.guards_parking() {
                self.add("b", None, 0.3, (0.1 * radius, 0.5 * radius))?;
            }
        }
        Ok(())
    }

    fn load_laws(&mut self) -> Result<()> {
        let log = self.choice.log;
        self.add("mu_load_exponent", None, 0.15, (-0.6, 0.2))?;
        if self.shown == [true; 2] {
            self.add_small("mu_load_exponent_x", 0.1)?;
        }
        if log.fits(2) {
            self.add("a_load_exponent", Some(0.5), 0.15, (0.0, 0.8))?;
        }
        self.add_axes("k_load_exponent", None, 0.5, (-1.6, 0.6))?;
        if log.load_ratio() > 2.0 {
            self.add_axes("k_load_curvature", None, 0.2, (-0.6, 0.3))?;
        }
        Ok(())
    }

    /// Ply steer, conicity and what camber does.
    fn asymmetries(&mut self) -> Result<()> {
        let log = self.choice.log;
        let mut pairs = vec![("ply_steer", 0.005)];
        if log.fits(2) {
            pairs.push(("conicity", 0.01));
        }
        if log.has_camber() {
            if self.choice.is_guessed {
                let reach = CAMBER_REACH * log.highest_camber().sin();
                self.p.camber_grip_limit = rounded(reach.min(1.0), 2);
            }
            pairs.extend([("camber_slip", 0.1), ("camber_grip", 1.0)]);
            self.add_axes("camber_grip_loss", None, 5.0, (-5.0, 25.0))?;
            if log.varies_load() && log.fits(2) {
                self.add_small("camber_reduction_slope", 0.2)?;
            }
        }
        for (name, spread) in pairs {
            self.add_small(name, spread)?;
            if log.varies_load() {
                self.add_small(&format!("{name}_slope"), 0.5 * spread)?;
            }
        }
        Ok(())
    }

    fn pressure_laws(&mut self) -> Result<()> {
        let log = self.choice.log;
        self.add_axes("inflation_tread", None, 0.5, (-1.5, 1.5))?;
        self.add_axes("inflation_grip", None, 0.2, (-0.7, 0.7))?;
        let pressure = |sample: &Sample| given(sample.rig.inflation_pressure);
        if let Some((low, high)) = log.range(pressure) {
            // A curvature needs a third pressure between the others.
            let middle = low + 0.25 * (high - low)..high - 0.25 * (high - low);
            if log.quantile(0.9, |sample| {
                Some(f64::from(middle.contains(&pressure(sample)?)))
            }) == Some(1.0)
            {
                self.add_axes("inflation_grip_curvature", None, 0.3, (-1.0, 0.0))?;
            }
        }
        if log.varies_load() && self.shown[1] {
            self.add_small("inflation_tread_slope_y", 0.3)?;
        }
        if log.fits(2) && self.shown[1] {
            self.add("inflation_length", Some(-0.3), 0.2, (-0.8, 0.0))?;
            self.add("inflation_belt", Some(-0.5), 0.5, (-2.0, 0.5))?;
        }
        if log.has_camber() {
            self.add_small("inflation_camber", 0.5)?;
        }
        Ok(())
    }

    fn temperature_laws(&mut self) -> Result<()> {
        let nominal = self.p.temperature_nominal;
        let (low, high) = self.choice.log.temperatures().unwrap_or((nominal, nominal));
        if self.p.grip_floor == 1.0 {
            self.p.grip_temperature = 0.5 * (low + high);
        }

        // An optimum far from the data would promise more grip than the tyre has ever shown.
        let limits = (low - OPTIMUM_REACH.0, high + OPTIMUM_REACH.1);
        self.add("grip_temperature", None, 20.0, limits)?;
        self.add("grip_temperature_width", Some(50.0), 0.3, (30.0, 120.0))?;
        self.add("grip_floor", Some(0.7), 0.15, (0.55, 1.0))?;
        self.add("softening", None, 0.004, (0.0, 0.012))
    }
}

impl Choice<'_> {
    fn guards_parking(&self) -> bool {
        self.is_guessed && self.knows_radius
    }

    /// The basic unknowns, or with `further` all that the log can show, and the wheel from which to search.
    pub fn unknowns(
        &self,
        start: &WheelParameters,
        further: bool,
    ) -> Result<(WheelParameters, Vec<Unknown>)> {
        let log = self.log;
        let mut list = List {
            choice: self,
            p: *start,
            unknowns: Vec::new(),
            shown: Axis::BOTH.map(|axis| log.shows(axis)),
        };
        let is_wheel = log.setup == Setup::Rig;
        list.basics(further)?;
        if is_wheel && (self.pace == Pace::Transient || (further && self.pace == Pace::Sweeps)) {
            list.lags()?;
        }
        if further {
            list.shapes()?;
            if log.varies_load() {
                list.load_laws()?;
            }
        }
        if further && is_wheel {
            if list.shown[1] || (log.has_camber() && log.fits(1)) {
                list.asymmetries()?;
            }
            if log.varies_pressure() {
                list.pressure_laws()?;
            }
            if log.varies_temperature() {
                list.temperature_laws()?;
            }
        }
        Ok((list.p, list.unknowns))
    }

    /// What keeps the parking torque sensible, which only the `further` unknowns can mind.
    pub fn guards(
        &self,
        further: bool,
    ) -> impl Fn(&WheelParameters) -> Option<Vec<f64>> + Sync + use<> {
        let minds_parking =
            further && self.guards_parking() && self.log.fits(2) && self.log.shows(Axis::Y);
        let load = self
            .log
            .quantile(0.5, |sample| Some(sample.load))
            .unwrap_or(1.0);
        let grip = self.log.grip(load);
        let excess = |value: f64, (low, high): (f64, f64)| value - value.clamp(low, high);
        move |p: &WheelParameters| {
            let mut residuals = Vec::new();
            if minds_parking {
                let mut coarse = *p;
                coarse.contact.resolution = 0.5;
                let torque = Rig::new(&coarse).ok()?.parking_torque(load).ok()?;
                residuals.push(excess(torque / (grip * load * p.radius), PARKING_TORQUES) / 0.01);
            }
            Some(residuals)
        }
    }
}
