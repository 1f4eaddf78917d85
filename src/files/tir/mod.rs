//! Tyre property files: what their keys mean, in SI units.

pub mod belt;
mod curves;
mod keys;
mod pressure;
mod radial;
mod structure;
mod syntax;
mod values;

use std::ops::RangeInclusive;

use self::belt::Belt;
pub use self::curves::ASSUMED_STIFFNESS_RATIO;
use self::keys::{BEYOND, begins};
pub use self::keys::{OFFSETS, RING};
use self::pressure::Pressures;
pub use self::structure::Structure;
use self::syntax::TirFile;
use self::values::Values;
use super::text::Lines;
use crate::error::Result;
use crate::model::magic_formula::{Formula, Key};

/// The largest property file, in bytes.
pub const LARGEST_FILE: u64 = 16 << 20;
/// The reference speed of a file that states none, in m/s.
const USUAL_SPEED: f64 = 16.7;
/// The values of FITTYP for MF 5.0 to 5.2, PAC2002, MF 6.1 and MF 6.2.
const KNOWN_VERSIONS: [f64; 7] = [5.0, 6.0, 21.0, 51.0, 52.0, 61.0, 62.0];

/// The largest camber of a file that states none, in rad.
const USUAL_CAMBER: f64 = 0.15;

/// A tyre at one inflation pressure.
#[derive(Clone)]
pub struct Inflated {
    /// In Pa, or zero if the file has none.
    pub pressure: f64,
    /// With all its terms, and [without its offsets](Formula::even).
    pub whole: Formula,
    pub formula: Formula,
    pub structure: Structure,
}

/// A tyre as a file describes it.
pub struct Tyre {
    /// At the pressure that it was read for, and at a lower and a higher one if the file has terms for them.
    pub own: Inflated,
    pub others: Vec<Inflated>,
    /// The shape factors that the file lacks, with the values that they are given.
    pub assumed: Vec<(Key, f64)>,
    /// Its ring. A fault in that matters only to a fit that asks for one.
    pub belt: Result<Belt>,
    /// The side of the vehicle for which it was measured, if it says so.
    pub side: Option<String>,
    /// The speed at which it was measured, in m/s.
    pub speed: f64,
    /// Where the formula holds: the load in N, the slip ratio, and the slip angle and the camber in rad.
    pub loads: RangeInclusive<f64>,
    pub slip_ratios: RangeInclusive<f64>,
    pub max_slip_angle: f64,
    pub max_camber: f64,
    /// Whether the curve along x is assumed, as the file has none.
    pub is_lateral_only: bool,
    /// What the file holds that this model cannot show.
    pub beyond: Vec<&'static str>,
    pub warnings: Vec<String>,
}

/// The range from the key `low` to the key `high`, or all of `widest` where the file gives none.
fn range(
    values: &Values,
    low: &str,
    high: &str,
    unit: f64,
    widest: RangeInclusive<f64>,
) -> Result<RangeInclusive<f64>> {
    let start = values
        .optional(low)?
        .map_or(*widest.start(), |value| (value * unit).max(*widest.start()));
    let end = values
        .optional(high)?
        .map_or(*widest.end(), |value| (value * unit).min(*widest.end()));
    Ok(if start < end { start..=end } else { widest })
}

impl Tyre {
    /// Reads a file, at this inflation `pressure` in Pa or else at its own.
    pub fn read(lines: Lines, pressure: Option<f64>) -> Result<Self> {
        let file = TirFile::read(lines)?;
        let values = Values::new(&file)?;
        let name = file.name();
        let mut warnings = Vec::new();
        if let Some(version) = values
            .optional("FITTYP")?
            .filter(|version| !KNOWN_VERSIONS.contains(version))
        {
            warnings.push(format!("{name}: FITTYP = {version} is not a known version; its coefficients are read as those of MF 5.2 or 6.1"));
        }
        values.check_format()?;
        let pressures = Pressures::read(&values, pressure, &mut warnings)?;
        let (formula, assumed) = values.formula(pressures.own)?;
        let inflated = |dp: f64| {
            let mut whole = formula;
            whole.dp = dp;
            Ok(Inflated {
                pressure: pressures.nominal.unwrap_or_default() * (1.0 + dp),
                structure: Structure::read(&values, &whole, dp)?,
                formula: whole.even(),
                whole,
            })
        };
        let has_terms = file
            .given()
            .any(|key| begins(key, "PPX PPY PPZ PFZ1 PCFX3 PCFY3 PCMZ1 QSY8"));
        let others = pressures
            .others
            .iter()
            .filter(|_| has_terms)
            .map(|&dp| inflated(dp));

        let speed = values
            .measured("LONGVL", values.length / values.time)?
            .unwrap_or_else(|| {
                warnings.push(format!(
                    "{name}: LONGVL is missing; the reference speed is taken as {USUAL_SPEED} m/s"
                ));
                USUAL_SPEED
            });
        if !(0.1..=200.0).contains(&speed) {
            return Err(file.error(
                "LONGVL",
                format_args!("is {speed} m/s; are the units of LENGTH and TIME right?"),
            ));
        }

        let slip_angles = range(&values, "ALPMIN", "ALPMAX", values.angle, -1.0..=1.0)?;
        let mut tyre = Self {
            own: inflated(pressures.own)?,
            others: others.collect::<Result<_>>()?,
            assumed,
            belt: Belt::read(&values),
            side: file
                .word("TYRESIDE")?
                .filter(|side| side == "left" || side == "right"),
            max_camber: values
                .measured("CAMMAX CAMMIN", values.angle)?
                .unwrap_or(USUAL_CAMBER)
                .min(1.0),
            speed,
            loads: range(&values, "FZMIN", "FZMAX", values.force, 0.0..=f64::INFINITY)?,
            slip_ratios: range(&values, "KPUMIN", "KPUMAX", 1.0, -1.0..=1.0)?,
            max_slip_angle: slip_angles.end().max(-slip_angles.start()),
            is_lateral_only: values.is_lateral_only()?,
            beyond: Vec::new(),
            warnings,
        };
        if tyre.is_lateral_only {
            tyre.slip_ratios = -1.0..=1.0;
        }
        let is_held = |keys: &str| file.given().any(|key| begins(key, keys));
        tyre.beyond.extend(
            BEYOND
                .iter()
                .filter(|(_, keys)| is_held(keys))
                .map(|(what, _)| *what),
        );
        tyre.warnings
            .extend(file.unknown_keys(&values.asked.borrow()));
        Ok(tyre)
    }
}
