//! Numbers and units from the keys of a tyre property file.

use std::cell::RefCell;

use super::syntax::TirFile;
use crate::error::Result;

/// The ways to write a unit, and how much of the SI unit it is.
type Units = [(&'static str, f64)];

const LENGTHS: &Units = &[
    ("meter metre m", 1.0),
    ("millimeter millimetre mm", 1e-3),
    ("centimeter centimetre cm", 1e-2),
    ("kilometer km", 1e3),
    ("inch inches in", 0.0254),
    ("foot feet ft", 0.3048),
];
const FORCES: &Units = &[
    ("newton n", 1.0),
    ("kilonewton knewton kn", 1e3),
    ("millinewton", 1e-3),
    ("dekanewton dan", 10.0),
    ("poundforce lbf", 4.448_221_615_260_5),
    ("kgforce kilogramforce kgf", 9.806_65),
];
const ANGLES: &Units = &[
    ("radian rad", 1.0),
    ("degree deg", std::f64::consts::PI / 180.0),
];
const TIMES: &Units = &[
    ("second sec s", 1.0),
    ("millisecond ms", 1e-3),
    ("minute min", 60.0),
    ("hour h", 3600.0),
];
const MASSES: &Units = &[
    ("kilogram kg", 1.0),
    ("gram g", 1e-3),
    ("tonne megagram t", 1e3),
    ("poundmass pound lbm lb", 0.453_592_37),
    ("slug", 14.593_902_937),
];
const PRESSURES: &Units = &[
    ("pascal pa", 1.0),
    ("kilopascal kpascal kpa", 1e3),
    ("megapascal mpa", 1e6),
    ("bar", 1e5),
    ("psi", 6_894.757_293),
];

/// Reads numbers, and remembers which keys it was asked for.
pub(super) struct Values<'a> {
    pub file: &'a TirFile,
    pub asked: RefCell<Vec<String>>,
    /// The file's units, in SI units.
    pub length: f64,
    pub force: f64,
    pub angle: f64,
    pub time: f64,
}

fn unit(file: &TirFile, quantity: &str, units: &Units) -> Result<Option<f64>> {
    let key = format!("UNIT {quantity}");
    let Some(word) = file.word(&key)? else {
        return Ok(None);
    };
    let is_it = |way: &str| way == word || word.strip_suffix('s') == Some(way) && way.len() > 2;
    let found = units.iter().find(|(ways, _)| ways.split(' ').any(is_it));
    found.map(|&(_, size)| Some(size)).ok_or_else(|| {
        let names: Vec<_> = units
            .iter()
            .filter_map(|(ways, _)| ways.split(' ').next())
            .collect();
        file.error(
            &key,
            format_args!("is not a known unit; use one of {}", names.join(", ")),
        )
    })
}

impl<'a> Values<'a> {
    pub fn new(file: &'a TirFile) -> Result<Self> {
        Ok(Self {
            file,
            asked: RefCell::default(),
            length: unit(file, "LENGTH", LENGTHS)?.unwrap_or(1.0),
            force: unit(file, "FORCE", FORCES)?.unwrap_or(1.0),
            angle: unit(file, "ANGLE", ANGLES)?.unwrap_or(1.0),
            time: unit(file, "TIME", TIMES)?.unwrap_or(1.0),
        })
    }

    /// The unit of pressure, in Pa. Where none is stated, files in mm have either N/mm² or Pa, and their `nominal` tells which.
    pub fn pressure_unit(&self, nominal: f64) -> Result<f64> {
        let derived = if nominal < 1e4 {
            self.force / self.length.powi(2)
        } else {
            1.0
        };
        Ok(unit(self.file, "PRESSURE", PRESSURES)?.unwrap_or(derived))
    }

    /// The unit of mass, in kg.
    pub fn mass_unit(&self) -> Result<f64> {
        Ok(unit(self.file, "MASS", MASSES)?.unwrap_or(1.0))
    }

    pub fn optional(&self, key: &str) -> Result<Option<f64>> {
        self.asked.borrow_mut().push(key.into());
        self.file.number(key)
    }

    /// A coefficient, which is zero where it is missing.
    pub fn coefficient(&self, key: &str) -> Result<f64> {
        Ok(self.optional(key)?.unwrap_or_default())
    }

    /// A scale factor, which is one where it is missing.
    pub fn scale(&self, key: &str) -> Result<f64> {
        Ok(self.optional(key)?.unwrap_or(1.0))
    }

    /// The size of the first of these keys, between spaces, that the file gives, times `unit`. Files have zero for what was not measured.
    pub fn measured(&self, keys: &str, unit: f64) -> Result<Option<f64>> {
        let mut found = None;
        for key in keys.split(' ') {
            found = found.or(self.optional(key)?.filter(|&value| value != 0.0));
        }
        Ok(found.map(|value| value.abs() * unit))
    }

    /// The coefficients `stem`1, `stem`2, … times `factor`.
    pub fn series<const N: usize>(&self, stem: &str, factor: f64) -> Result<[f64; N]> {
        let mut series = [0.0; N];
        for (number, value) in (1..).zip(&mut series) {
            *value = factor * self.coefficient(&format!("{stem}{number}"))?;
        }
        Ok(series)
    }

    /// 1 + `key` dp, the factor for the relative change dp of the inflation pressure.
    pub fn inflated(&self, key: &str, dp: f64) -> Result<f64> {
        Ok(1.0 + self.coefficient(key)? * dp)
    }
}
