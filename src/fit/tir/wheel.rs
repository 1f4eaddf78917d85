//! The wheel around a fitted contact: its radius, springs and dampers.

use crate::component::measures::SMALL_SLIP;
use crate::error::Result;
use crate::files::tir::Tyre;
use crate::fit::assembly::{Assembly, CARCASS_KEYS};
use crate::fit::rounded;
use crate::model::algebra::Axis;
use crate::{Parameters, RigInputs, WheelParameters};

/// The stiffness of a rim over that of its tyre.
const USUAL_RIM_STIFFNESS: f64 = 10.0;
/// The carcass gives at least this share of a relaxation length.
const LEAST_CARCASS_SHARE: f64 = 0.25;
/// Camber moves the load by at most this many radii per radian.
const MOST_SHIFT: f64 = 3.0;
/// Files have any huge number for a spring that is rigid. This one is, in SI units.
pub(super) const RIGID: f64 = 1e15;

impl Assembly {
    /// The wheel of a `tyre` around its `contact`, with stiffnesses and lags as the file has them at `speed`.
    /// Its vertical damper is raised to what explicit coupling needs, unless it `keeps_damping`.
    pub fn new(tyre: &Tyre, contact: &Parameters, speed: f64, keeps_damping: bool) -> Result<Self> {
        let mut assembly = Self::around(contact);
        assembly.set("radius", tyre.own.formula.radius)?;
        assembly.take_vertical(tyre, keeps_damping)?;
        assembly.take_rim(tyre)?;
        for switch in ["enveloping", "round_cams", "overturning", "conserve_energy"] {
            assembly.set(switch, 1.0)?;
        }
        for &(key, value) in &tyre.own.structure.radial.others {
            if let Err(error) = assembly.set(key, value) {
                assembly
                    .doubts
                    .push(format!("the file's value is passed over: {error}"));
            }
        }
        match tyre.own.structure.rolling_resistance {
            Some(resistance) => assembly.set("rolling_resistance", resistance)?,
            None => assembly.remark_missing("rolling_resistance", "it keeps its default"),
        }
        let rolling = RigInputs::rolling(speed, tyre.own.formula.nominal_load);
        assembly.take_carcass(tyre, rolling)?;
        assembly.calm_slow_rolling()?;
        assembly.take_overturning(tyre)?;
        assembly.doubt_sizes(tyre);
        Ok(assembly)
    }

    pub(super) fn remark_missing(&mut self, key: &str, consequence: &str) {
        self.remarks
            .push(format!("The file gives nothing for {key}; {consequence}."));
    }

    fn take_vertical(&mut self, tyre: &Tyre, keeps_damping: bool) -> Result<()> {
        let default = WheelParameters::default();
        let spring = tyre.own.structure.radial.spring;
        let stiffness = spring.map(|spring| spring.stiffness).unwrap_or_else(|| {
            self.remark_missing(
                "vertical_stiffness",
                "the tyre deflects as the default one does, relative to its radius",
            );
            default.vertical_stiffness * self.load_scale() * default.radius
                / tyre.own.formula.radius
        });
        self.set("vertical_stiffness", stiffness.min(RIGID))?;
        let progression = spring.map_or(0.0, |spring| spring.progression);
        self.set("vertical_progression", progression)?;
        let (least, first) = (self.least_vertical_damping().min(1e12), self.remarks.len());
        let damping = match tyre.own.structure.vertical_damping {
            Some(own) if own >= least => own,
            Some(own) if keeps_damping => {
                self.remarks.push(format!("vertical_damping is the file's. Under explicit coupling at 1 ms, the tyre and the suspension together need {least:.0} N.s/m."));
                own
            }
            Some(own) => {
                self.remarks.push(format!("vertical_damping is raised from the file's {own} N.s/m, to be stable under explicit coupling at 1 ms. --keep-damping keeps it."));
                least
            }
            None => {
                self.remark_missing(
                    "vertical_damping",
                    "it is the least that is stable under explicit coupling at 1 ms",
                );
                least
            }
        };
        self.damper_remarks = first..self.remarks.len();
        self.set("vertical_damping", damping)
    }

    fn take_rim(&mut self, tyre: &Tyre) -> Result<()> {
        let radial = &tyre.own.structure.radial;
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
                        .unwrap_or(USUAL_RIM_STIFFNESS * self.wheel.vertical_stiffness)
                        .min(RIGID),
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

    /// The load follows the patch, and moves with the camber, as far as the file's Mx says. A crown does part of that.
    fn take_overturning(&mut self, tyre: &Tyre) -> Result<()> {
        let (formula, radius) = (&tyre.own.formula, self.wheel.radius);
        if let Some(crown) = tyre.own.structure.crown_radius {
            self.set("crown_radius", crown.min(radius))?;
            self.remarks.push(format!(
                "The tread has a crown of {} m, from MC_CONTOUR_A and B. For a car tyre, remove crown_radius and add it to camber_shift.",
                self.wheel.crown_radius
            ));
        }
        let load = formula.nominal_load;
        let shift = -formula.overturning(load, 0.0, SMALL_SLIP) / (SMALL_SLIP * load);
        if shift != 0.0 {
            self.set(
                "camber_shift",
                (shift - self.wheel.crown_radius).clamp(-MOST_SHIFT * radius, MOST_SHIFT * radius),
            )?;
            self.remarks.push(format!(
                "Mx per camber at the nominal load: {:.0} N.m/rad in the file, and {:.0} N.m/rad in the model.",
                -load * shift,
                -load * self.wheel.leaning_radius()
            ));
        }

        let wanted = formula.overturning(load, SMALL_SLIP * load, 0.0) / (SMALL_SLIP * load);
        if wanted == 0.0 {
            self.remark_missing("Mx per Fy", "the load moves with the patch");
            return Ok(());
        }
        let whole = self.wheel.contact.fz_nominal / self.wheel.carcass_stiffness_y;
        self.set("overturning_share", (wanted / whole).clamp(-10.0, 10.0))?;
        self.remarks.push(format!(
            "Mx per Fy at the nominal load: {:.1} mm in the file, and {:.1} mm in the model.",
            1e3 * wanted,
            1e3 * whole * self.wheel.overturning_share
        ));
        Ok(())
    }

    fn take_carcass(&mut self, tyre: &Tyre, rolling: RigInputs) -> Result<()> {
        let default = WheelParameters::default();
        let lengths = tyre.own.structure.relaxation_lengths;
        for (keys, given) in
            CARCASS_KEYS
                .into_iter()
                .zip([lengths.x, lengths.y, tyre.own.structure.yaw_stiffness])
        {
            self.set_carcass(keys, default.get(keys.0)? * self.load_scale())?;
            if given.is_none() {
                self.remark_missing(keys.0, "it is the default's, scaled by the load");
            }
        }
        if let Some(stiffness) = tyre.own.structure.yaw_stiffness {
            self.set_carcass(CARCASS_KEYS[2], stiffness.min(RIGID))?;
        }

        // The lag is the slip stiffness times the compliance of the carcass, plus a part that is measured.
        for (axis, keys) in Axis::BOTH.into_iter().zip(CARCASS_KEYS) {
            let Some(wanted) = lengths[axis] else {
                continue;
            };
            let stiffness = self.rig()?.slip_stiffness(rolling, axis)?;
            if stiffness / wanted >= LEAST_CARCASS_SHARE * RIGID {
                self.remarks.push(format!(
                    "{} is rigid, as in the file. The tread alone gives the lag.",
                    keys.0
                ));
                self.set_carcass(keys, RIGID)?;
                continue;
            }
            let mut in_carcass = wanted;
            for _ in 0..2 {
                self.set_carcass(keys, stiffness / in_carcass)?;
                let excess = self.rig()?.relaxation_length(rolling, axis)? - wanted;
                in_carcass = (in_carcass - excess).max(LEAST_CARCASS_SHARE * wanted);
            }
            self.set_carcass(keys, stiffness / in_carcass)?;
        }

        self.calm_standstill()
    }

    fn doubt_sizes(&mut self, tyre: &Tyre) {
        let radius = self.wheel.radius;
        let lengths = tyre
            .own
            .structure
            .relaxation_lengths
            .map(|length| length.filter(|&length| length > 1e-9));
        let deflection = self.wheel.contact.fz_nominal / self.wheel.vertical_stiffness;
        let sizes = [
            (
                "the static deflection",
                Some(deflection),
                0.003,
                0.3,
                "VERTICAL_STIFFNESS",
            ),
            ("the width", tyre.own.structure.width, 0.05, 3.0, "WIDTH"),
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
                Some(tyre.own.formula.trail(self.wheel.contact.fz_nominal)),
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
