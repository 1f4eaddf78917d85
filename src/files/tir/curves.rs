//! The Magic Formula from the coefficients of a tyre property file.

use super::values::Values;
use crate::error::Result;
use crate::model::magic_formula::Key::{self, *};
use crate::model::magic_formula::{Formula, SECTIONS};

/// What a file with lateral coefficients only gets along x: a usual curve, with the lateral friction.
pub const ASSUMED_STIFFNESS_RATIO: f64 = 1.25;
const ASSUMED_CURVATURE: f64 = 0.4;
/// The shape factors of a usual tyre, which a reduced file leaves out.
const USUAL_SHAPES: [(Key, f64); 5] = [
    (PCX1, 1.6),
    (PCY1, 1.3),
    (PKY2, 2.0),
    (QCZ1, 1.15),
    (QBZ1, 10.0),
];

fn assume_longitudinal(formula: &mut Formula) {
    let mut upright = *formula;
    upright.dp = 0.0;
    SECTIONS[1].1.iter().for_each(|&key| formula[key] = 0.0);
    [LCX, LEX, LKX]
        .into_iter()
        .for_each(|key| formula[key] = 1.0);
    for (along, across) in [
        (PDX1, PDY1),
        (PDX2, PDY2),
        (LMUX, LMUY),
        (PPX3, PPY3),
        (PPX4, PPY4),
    ] {
        formula[along] = formula[across];
    }
    (formula[PCX1], formula[PEX1]) = (USUAL_SHAPES[0].1, ASSUMED_CURVATURE);
    formula[PKX1] = ASSUMED_STIFFNESS_RATIO * upright.cornering_stiffness(upright.nominal_load)
        / upright.nominal_load;
}

impl Values<'_> {
    /// Whether the file has no curve along x.
    pub fn is_lateral_only(&self) -> Result<bool> {
        let [shape, friction, stiffness] = [
            self.optional("PCX1")?,
            self.optional("PDX1")?,
            self.optional("PKX1")?,
        ];
        let is_lateral_mode = self
            .optional("USE_MODE")?
            .is_some_and(|mode| mode.abs() % 10.0 == 2.0);
        let lacking = [shape, friction, stiffness]
            .iter()
            .filter(|value| value.unwrap_or_default() == 0.0)
            .count();
        Ok((shape == Some(0.0) && lacking > 1) || lacking == 3 || (is_lateral_mode && lacking > 0))
    }

    /// Refuses the dialects whose coefficients have the usual names and another meaning.
    pub fn check_format(&self) -> Result<()> {
        let format = self.file.word("PROPERTY_FILE_FORMAT")?.unwrap_or_default();
        let key = if format.contains("mc") {
            "PROPERTY_FILE_FORMAT"
        } else if self.coefficient("PCY2")? != 0.0 {
            "PCY2"
        } else {
            return Ok(());
        };
        let cause = "belongs to the motorcycle formula of PAC_MC and MF-MCTyre, which is not read; convert the file to MF 6.1";
        Err(self.file.error(key, cause))
    }

    /// The formula at the relative change `dp` of the inflation pressure, and the shape factors that it had to assume.
    pub fn formula(&self, dp: f64) -> Result<(Formula, Vec<(Key, f64)>)> {
        let load = (self.file.required("FNOMIN")? * self.scale("LFZO")? * self.force).abs();
        let mut formula = Formula::new(load, self.file.required("UNLOADED_RADIUS")? * self.length);
        formula.dp = dp;
        for &key in SECTIONS.iter().flat_map(|(_, keys)| *keys) {
            let value = self
                .optional(&format!("{key:?}"))?
                .filter(|&value| key != PKY4 || value != 0.0);
            formula[key] = value.unwrap_or(formula[key]);
        }

        // Templates hold the keys of both versions, with zeros for those of the other.
        let says_6 = self.coefficient("FITTYP")? >= 60.0;
        let has_6 = formula[PKY6] != 0.0 || formula[PKY7] != 0.0;
        formula.is_version_6 = if formula[PHY3] == 0.0 {
            says_6 || has_6
        } else {
            says_6 && has_6
        };

        let mut needed = vec!["PDY1", "PKY1", "FNOMIN", "UNLOADED_RADIUS"];
        let is_lateral_only = self.is_lateral_only()?;
        if !is_lateral_only {
            needed.extend(["PDX1", "PKX1"]);
        }
        for key in needed {
            if self.file.required(key)? == 0.0 {
                return Err(self.file.error(key, "is not allowed: it must not be zero"));
            }
        }
        let has_trail = formula[QDZ1] != 0.0;
        let is_assumed = |&(key, _): &(Key, f64)| {
            formula[key] == 0.0 && (has_trail || ![QCZ1, QBZ1].contains(&key))
        };
        let mut assumed: Vec<_> = USUAL_SHAPES.into_iter().filter(is_assumed).collect();
        assumed
            .iter()
            .for_each(|&(key, value)| formula[key] = value);
        if is_lateral_only {
            assumed.retain(|(key, _)| *key != PCX1);
            assume_longitudinal(&mut formula);
        }
        self.check(&formula)?;
        Ok((formula, assumed))
    }

    /// Refuses curves that no tyre has, which come from wrong units or from a damaged file.
    fn check(&self, formula: &Formula) -> Result<()> {
        let Formula {
            radius,
            nominal_load: load,
            ..
        } = *formula;
        if !(0.01..=10.0).contains(&radius) {
            return Err(self.file.error(
                "UNLOADED_RADIUS",
                format_args!("is {radius} m; is the unit of LENGTH right?"),
            ));
        } else if !(20.0..=1e7).contains(&load) {
            let cause =
                format!("gives a nominal load of {load} N; are LFZO and the unit of FORCE right?");
            return Err(self.file.error("FNOMIN", cause));
        }
        for (key, stiffness) in [
            ("PKY1", formula.cornering_stiffness(load) / load),
            ("PKX1", formula.slip_stiffness(load) / load),
        ] {
            if !(1.0..=200.0).contains(&stiffness) {
                let cause = format!(
                    "gives a slip stiffness of {stiffness:.3} times the load; it must be from 1 to 200"
                );
                return Err(self.file.error(key, cause));
            }
        }
        for (key, friction) in [
            ("PDY1", formula.friction(load)[1]),
            ("PDX1", formula.friction(load)[0]),
        ] {
            if !(0.02..=10.0).contains(&friction) {
                return Err(self.file.error(
                    key,
                    format_args!("gives a friction of {friction:.3}; it must be from 0.02 to 10"),
                ));
            }
        }
        Ok(())
    }
}
