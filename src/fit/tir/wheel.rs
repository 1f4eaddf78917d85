//! The wheel around a fitted contact: its radius, springs, dampers and camber thrust.

use crate::error::Result;
use crate::files::tir::Tyre;
use crate::fit::rounded;
use crate::model::algebra::Axis;
use crate::report::coupling::{is_calm, usual_inertia};
use crate::{Parameters, Rig, RigInputs, WheelParameters};

/// Explicit coupling at 1 ms needs a vertical damper of at least this time, in s, times the spring.
const LEAST_VERTICAL_DAMPING: f64 = 2.5e-3;
/// The stiffness of a rim over that of its tyre.
const USUAL_RIM_STIFFNESS: f64 = 10.0;
/// The carcass gives at least this share of a relaxation length.
const LEAST_CARCASS_SHARE: f64 = 0.25;
/// A wheel must roll calmly under explicit coupling at this step, in s, which leaves a margin over 1 ms.
const CALM_STEP: f64 = 1.1e-3;
/// The quarter car of the manual, as its load in N and its wheel's inertia in kg·m², and the nominal loads of tyres that suit it.
const QUARTER_CAR: (f64, f64) = (3924.0, 1.0);
const CAR_LOADS: std::ops::Range<f64> = 2000.0..8000.0;
/// The spring and the damper of the carcass along x, along y and in yaw.
const CARCASS_KEYS: [(&str, &str); 3] = [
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
    /// What no real tyre has.
    pub doubts: Vec<String>,
}

impl Assembly {
    /// The wheel of a `tyre` around its `contact`, with stiffnesses and lags as the file has them at `speed`.
    pub fn new(tyre: &Tyre, contact: &Parameters, speed: f64) -> Result<Self> {
        let default = WheelParameters::default();
        let contact = Parameters {
            sticking: true,
            low_speed_damping: default.contact.low_speed_damping,
            ..*contact
        };
        let mut assembly = Self {
            wheel: WheelParameters { contact, ..default },
            keys: Vec::new(),
            remarks: Vec::new(),
            doubts: Vec::new(),
        };
        assembly.set("radius", tyre.formula.radius)?;
        assembly.take_vertical(tyre)?;
        assembly.take_rim(tyre)?;
        for switch in ["enveloping", "round_cams", "overturning", "conserve_energy"] {
            assembly.set(switch, 1.0)?;
        }
        for &(key, value) in &tyre.structure.radial.others {
            if let Err(error) = assembly.set(key, value) {
                assembly
                    .doubts
                    .push(format!("the file's value is passed over: {error}"));
            }
        }
        match tyre.structure.rolling_resistance {
            Some(resistance) => assembly.set("rolling_resistance", resistance)?,
            None => assembly.remark_missing("rolling_resistance", "it keeps its default"),
        }
        let rolling = RigInputs::rolling(speed, tyre.formula.nominal_load);
        assembly.take_carcass(tyre, rolling)?;
        assembly.calm_slow_rolling()?;
        assembly.take_camber(tyre, rolling)?;
        assembly.take_overturning(tyre)?;
        assembly.doubt_sizes(tyre);
        Ok(assembly)
    }

    fn set(&mut self, key: &'static str, value: f64) -> Result<()> {
        self.wheel.set(key, rounded(value, 6))?;
        self.keys.push(key);
        Ok(())
    }

    fn remark_missing(&mut self, key: &str, consequence: &str) {
        self.remarks
            .push(format!("The file gives nothing for {key}; {consequence}."));
    }

    /// How much more load the tyre carries than the default one.
    fn load_scale(&self) -> f64 {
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

    fn take_vertical(&mut self, tyre: &Tyre) -> Result<()> {
        let default = WheelParameters::default();
        let spring = tyre.structure.radial.spring;
        let stiffness = spring.map(|spring| spring.stiffness).unwrap_or_else(|| {
            self.remark_missing(
                "vertical_stiffness",
                "the tyre deflects as the default one does, relative to its radius",
            );
            default.vertical_stiffness * self.load_scale() * default.radius / tyre.formula.radius
        });
        self.set("vertical_stiffness", stiffness)?;
        let progression = spring.map_or(0.0, |spring| spring.progression);
        self.set("vertical_progression", progression)?;
        let nominal_slope =
            (stiffness * stiffness + 4.0 * progression * tyre.formula.nominal_load).sqrt();
        let least = LEAST_VERTICAL_DAMPING * nominal_slope;
        if let Some(own) = tyre.structure.vertical_damping.filter(|&own| own < least) {
            self.remarks.push(format!("vertical_damping is raised from the file's {own} N.s/m, to be stable under explicit coupling at 1 ms."));
        }
        self.set(
            "vertical_damping",
            tyre.structure
                .vertical_damping
                .unwrap_or_default()
                .max(least),
        )
    }

    fn take_rim(&mut self, tyre: &Tyre) -> Result<()> {
        let radial = &tyre.structure.radial;
        let standing =
            self.wheel.radius - self.wheel.contact.fz_nominal / self.wheel.vertical_stiffness;
        match radial.rim_radius {
            None => self.remark_missing("rim_radius", "the tyre has no rim to bottom on"),
            Some(radius) if !(0.0..standing).contains(&radius) => {
                self.doubts.push(format!("the tyre would stand on its rim of {radius} m, which is passed over; check RIM_RADIUS"));
            }
            Some(radius) => {
                self.set("rim_radius", radius)?;
                self.set(
                    "rim_stiffness",
                    radial
                        .rim_stiffness
                        .unwrap_or(USUAL_RIM_STIFFNESS * self.wheel.vertical_stiffness),
                )?;
                if radial.rim_stiffness.is_none() {
                    self.remark_missing(
                        "rim_stiffness",
                        &format!("it is {USUAL_RIM_STIFFNESS} times the vertical stiffness"),
                    );
                }
            }
        }
        Ok(())
    }

    /// The load follows the patch as far as the file's Mx says.
    fn take_overturning(&mut self, tyre: &Tyre) -> Result<()> {
        let Some(wanted) = tyre.structure.overturning_arm else {
            self.remark_missing("the overturning moment", "the load moves with the patch");
            return Ok(());
        };
        let whole = self.wheel.contact.fz_nominal / self.wheel.carcass_stiffness_y;
        self.set("overturning_share", (wanted / whole).clamp(-10.0, 10.0))?;
        self.remarks.push(format!(
            "Mx per Fy at the nominal load: {:.1} mm in the file, and {:.1} mm in the model.",
            1e3 * wanted,
            1e3 * whole * self.wheel.overturning_share
        ));
        Ok(())
    }

    /// Each damper keeps the default's ratio to its spring, which is what makes explicit coupling stable.
    fn set_carcass(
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

    fn take_carcass(&mut self, tyre: &Tyre, rolling: RigInputs) -> Result<()> {
        let default = WheelParameters::default();
        let lengths = tyre.structure.relaxation_lengths;
        for (keys, given) in
            CARCASS_KEYS
                .into_iter()
                .zip([lengths.x, lengths.y, tyre.structure.yaw_stiffness])
        {
            self.set_carcass(keys, default.get(keys.0)? * self.load_scale())?;
            if given.is_none() {
                self.remark_missing(keys.0, "it is the default's, scaled by the load");
            }
        }
        if let Some(stiffness) = tyre.structure.yaw_stiffness {
            self.set_carcass(CARCASS_KEYS[2], stiffness)?;
        }

        // The lag is the slip stiffness times the compliance of the carcass, plus a part that is measured.
        for (axis, keys) in Axis::BOTH.into_iter().zip(CARCASS_KEYS) {
            let Some(wanted) = lengths[axis] else {
                continue;
            };
            let stiffness = self.rig()?.slip_stiffness(rolling, axis)?;
            let mut in_carcass = wanted;
            for _ in 0..2 {
                self.set_carcass(keys, stiffness / in_carcass)?;
                let excess = self.rig()?.relaxation_length(rolling, axis)? - wanted;
                in_carcass = (in_carcass - excess).max(LEAST_CARCASS_SHARE * wanted);
            }
            self.set_carcass(keys, stiffness / in_carcass)?;
        }

        // At rest, a carcass that is stiff for its load would shake a wheel of ordinary inertia under the default's damping.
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
    fn calm_slow_rolling(&mut self) -> Result<()> {
        let load = self.wheel.contact.fz_nominal;
        let mut cars = vec![(load, usual_inertia(&self.wheel, load))];
        cars.extend(CAR_LOADS.contains(&load).then_some(QUARTER_CAR));
        let mut softer = self.wheel;
        for tries in 0..12 {
            let rolls_calmly = |&(load, inertia): &(f64, f64)| {
                is_calm(
                    &softer,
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

    /// The camber spin gives the thrust as far as it can, and `camber_slip` the rest.
    fn take_camber(&mut self, tyre: &Tyre, rolling: RigInputs) -> Result<()> {
        let wanted = tyre.formula.camber_stiffness(rolling.fz);
        if wanted == 0.0 {
            self.remark_missing("the camber stiffness", "camber_reduction keeps its default");
            return Ok(());
        }
        self.wheel.camber_reduction = 0.0;
        let from_spin = self.rig()?.camber_stiffness(rolling)?;
        let cornering = self.rig()?.slip_stiffness(rolling, Axis::Y)?;
        self.set(
            "camber_reduction",
            (1.0 - wanted / from_spin).clamp(0.0, 1.0),
        )?;
        self.set(
            "camber_slip",
            ((wanted - from_spin) / cornering).clamp(0.0, 1.0),
        )
    }

    fn doubt_sizes(&mut self, tyre: &Tyre) {
        let radius = self.wheel.radius;
        let lengths = tyre.structure.relaxation_lengths;
        let deflection = self.wheel.contact.fz_nominal / self.wheel.vertical_stiffness;
        let sizes = [
            (
                "the static deflection",
                Some(deflection),
                0.003,
                0.3,
                "VERTICAL_STIFFNESS",
            ),
            ("the width", tyre.structure.width, 0.05, 3.0, "WIDTH"),
            (
                "the relaxation length along x",
                lengths.x,
                0.05,
                8.0,
                "LONGITUDINAL_STIFFNESS or PTX1",
            ),
            (
                "the relaxation length along y",
                lengths.y,
                0.05,
                8.0,
                "LATERAL_STIFFNESS or PTY1",
            ),
            (
                "the trail",
                Some(tyre.formula.trail(self.wheel.contact.fz_nominal)),
                0.0,
                0.4,
                "QDZ1",
            ),
        ];
        for (what, size, least, most, keys) in sizes {
            if let Some(size) = size.filter(|size| !(least..=most).contains(&(size / radius))) {
                self.doubts.push(format!("{what} is {} m, which is implausible at a radius of {radius} m; check {keys} and the units", rounded(size, 3)));
            }
        }
        if self.wheel.rolling_resistance > 0.1 {
            self.doubts.push(format!(
                "the rolling resistance is {}, which is implausible on a road; check QSY1",
                self.wheel.rolling_resistance
            ));
        }
    }
}
