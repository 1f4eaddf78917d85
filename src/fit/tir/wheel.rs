//! The wheel around a fitted contact: its radius, springs, dampers and camber thrust.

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
impl Assembly {
    /// The wheel of a `tyre` around its `contact`, with stiffnesses and lags as the file has them at `speed`.
    pub fn new(tyre: &Tyre, contact: &Parameters, speed: f64) -> Result<Self> {
        let mut assembly = Self::around(contact);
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

    fn remark_missing(&mut self, key: &str, consequence: &str) {
        self.remarks
            .push(format!("The file gives nothing for {key}; {consequence}."));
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
        let least = self.least_vertical_damping();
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

        self.calm_standstill()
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
