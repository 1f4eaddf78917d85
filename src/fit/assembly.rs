//! What every fitted wheel needs around its contact: dampers that keep it calm under explicit coupling.

use crate::error::Result;
use crate::fit::rounded;
use crate::report::coupling::{Host, is_calm, usual_inertia};
use crate::{Parameters, Rig, RigInputs, WheelParameters};

/// Explicit coupling at 1 ms needs a vertical damper of at least this time, in s, times the spring.
const LEAST_VERTICAL_DAMPING: f64 = 2.5e-3;
/// A wheel must roll calmly under explicit coupling at this step, in s, which leaves a margin over 1 ms.
const CALM_STEP: f64 = 1.1e-3;
/// The quarter car of the manual, as its load in N and its wheel's inertia in kg·m², and the nominal loads of tyres that suit it.
const QUARTER_CAR: (f64, f64) = (3924.0, 1.0);
const CAR_LOADS: std::ops::Range<f64> = 2000.0..8000.0;
/// The spring and the damper of the carcass along x, along y and in yaw.
pub(super) const CARCASS_KEYS: [(&str, &str); 3] = [
    ("carcass_stiffness_x", "carcass_damping_x"),
    ("carcass_stiffness_y", "carcass_damping_y"),
    ("carcass_stiffness_yaw", "carcass_damping_yaw"),
];

/// A wheel in the making.
pub(super) struct Assembly {
    pub wheel: WheelParameters,
    /// The keys that have been set.
    pub keys: Vec<&'static str>,
    /// What was assumed or changed.
    pub remarks: Vec<String>,
    /// The places of those on the vertical damper.
    pub damper_remarks: std::ops::Range<usize>,
    /// What no real tyre has.
    pub doubts: Vec<String>,
}

impl Assembly {
    /// The default wheel around a `contact`, which sticks and is damped at rest.
    pub fn around(contact: &Parameters) -> Self {
        let default = WheelParameters::default();
        let contact = Parameters {
            sticking: true,
            low_speed_damping: default.contact.low_speed_damping,
            ..*contact
        };
        Self {
            wheel: WheelParameters { contact, ..default },
            keys: Vec::new(),
            remarks: Vec::new(),
            damper_remarks: 0..0,
            doubts: Vec::new(),
        }
    }

    /// Sets a parameter to the digits that a fit can mean, and lists its key.
    pub fn set(&mut self, key: &'static str, value: f64) -> Result<()> {
        self.wheel.set(key, rounded(value, 6))?;
        self.keys.push(key);
        Ok(())
    }

    /// How much more load the tyre carries than the default one.
    pub fn load_scale(&self) -> f64 {
        self.wheel.contact.fz_nominal / WheelParameters::default().contact.fz_nominal
    }

    /// A rig for the wheel. Its vertical spring does not matter there, and may be too soft for the load.
    pub fn rig(&self) -> Result<Rig> {
        let least = 4.0 * self.wheel.contact.fz_nominal / self.wheel.radius;
        Rig::new(&WheelParameters {
            vertical_stiffness: self.wheel.vertical_stiffness.max(least),
            ..self.wheel
        })
    }

    /// The least vertical damper that is stable with the wheel's spring, in N·s/m.
    pub fn least_vertical_damping(&self) -> f64 {
        let (stiffness, progression) = (
            self.wheel.vertical_stiffness,
            self.wheel.vertical_progression,
        );
        let nominal_slope =
            (stiffness * stiffness + 4.0 * progression * self.wheel.contact.fz_nominal).sqrt();
        LEAST_VERTICAL_DAMPING * nominal_slope
    }

    /// Each damper keeps the default's ratio to its spring, which is what makes explicit coupling stable.
    pub fn set_carcass(
        &mut self,
        (spring, damper): (&'static str, &'static str),
        stiffness: f64,
    ) -> Result<()> {
        let default = WheelParameters::default();
        self.set(spring, stiffness)?;
        self.set(
            damper,
            stiffness * default.get(damper)? / default.get(spring)?,
        )
    }

    /// At rest, a carcass that is stiff for its load would shake a wheel of ordinary inertia under the default's damping.
    pub fn calm_standstill(&mut self) -> Result<()> {
        let default = WheelParameters::default();
        let usual = default.contact.low_speed_damping;
        let most = 1.2
            * self.load_scale()
            * (default.carcass_damping_x + usual * default.carcass_stiffness_x);
        let allowed = (most - self.wheel.carcass_damping_x) / self.wheel.carcass_stiffness_x;
        if allowed < usual {
            self.set("low_speed_damping", allowed.max(0.25 * usual))?;
        }
        Ok(())
    }

    /// Just above `low_speed`, only the carcass damps the swing of the wheel against its tread. A carcass
    /// that is stiff against the tread takes too little part in that swing, and must be softer.
    pub fn calm_slow_rolling(&mut self) -> Result<()> {
        let load = self.wheel.contact.fz_nominal;
        let mut cars = vec![(load, usual_inertia(&self.wheel, load))];
        cars.extend(CAR_LOADS.contains(&load).then_some(QUARTER_CAR));
        let mut softer = self.wheel;
        for tries in 0..12 {
            let rolls_calmly = |&(load, inertia): &(f64, f64)| {
                is_calm(
                    &softer,
                    Host::Delayed,
                    RigInputs::rolling(softer.contact.low_speed, load),
                    inertia,
                    CALM_STEP,
                ) == Ok(true)
            };
            if cars.iter().all(rolls_calmly) {
                if tries > 0 {
                    self.remarks.push(format!(
                        "carcass_stiffness_x is lowered from {} N/m, to be stable under explicit coupling at 1 ms. That lengthens the relaxation along x.",
                        self.wheel.carcass_stiffness_x
                    ));
                    self.set("carcass_stiffness_x", softer.carcass_stiffness_x)?;
                }
                return Ok(());
            }
            softer.carcass_stiffness_x *= 0.9;
        }
        self.doubts.push("the wheel may shake when it rolls slowly under explicit coupling at 1 ms; see frbd report".into());
        Ok(())
    }
}
