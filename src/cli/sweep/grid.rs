//! The values of a sweep, in the units in which they were given.

use anyhow::{Context, Result, anyhow, bail};
use frbd::table::{Shown, in_unit, unit_size};
use frbd::{Setup, Variable};

use crate::cli::quantity::split_unit;

/// One input with its values.
#[derive(Clone)]
pub struct Dimension {
    pub input: &'static Variable,
    pub values: Vec<f64>,
    /// The unit of the values as it was written, if it was, and its size in the input's own.
    unit: Option<String>,
    unit_size: f64,
    /// The zero of that unit, as of °C in K.
    unit_zero: f64,
}

/// `count` values from `from` to `to`, rounded to 14 digits of the range so that 0.1 is not 0.09999999999999998.
fn range(from: f64, to: f64, count: u32) -> Vec<f64> {
    let digits = (13.0 - from.abs().max(to.abs()).log10()).clamp(0.0, 300.0) as usize;
    let value = |i: u32| {
        let share = f64::from(i) / f64::from(count - 1);
        let value = from * (1.0 - share) + to * share;
        format!("{value:.digits$}").parse().unwrap_or(value)
    };
    (0..count).map(value).collect()
}

impl Dimension {
    /// From `INPUT=VALUES`.
    pub fn parse(text: &str) -> Result<Self> {
        let (name, rest) = text
            .split_once('=')
            .context("expected INPUT=VALUES, such as slip_angle=-12:12:49deg")?;
        let input = Variable::find(name, Setup::all_inputs())?;
        let (numbers, unit) = split_unit(rest);
        let (unit_size, unit_zero) = if unit.is_empty() {
            (1.0, 0.0)
        } else {
            (
                unit_size(unit, input.unit)?,
                in_unit(0.0, unit, input.unit)?,
            )
        };
        let number = |text: &str| {
            text.trim().parse().map_err(|_| {
                anyhow!("'{text}' is not a number; a unit may stand only after the last value")
            })
        };
        let values = match numbers.split(':').collect::<Vec<_>>()[..] {
            [list] => list.split(',').map(number).collect::<Result<_>>()?,
            [from, to, count] => {
                let count = count
                    .trim()
                    .parse()
                    .ok()
                    .filter(|count| (2..=1_000_000).contains(count));
                range(
                    number(from)?,
                    number(to)?,
                    count.context("COUNT must be a whole number from 2 to 1000000")?,
                )
            }
            _ => bail!("a range is FROM:TO:COUNT"),
        };
        for value in &values {
            let hint = if unit.is_empty() && input.unit == "rad" {
                "; for degrees, write deg after the values"
            } else {
                ""
            };
            input
                .check(value * unit_size + unit_zero)
                .map_err(|error| anyhow!("{error}{hint}"))?;
        }
        Ok(Self {
            input,
            values,
            unit: Some(unit.to_owned()).filter(|unit| !unit.is_empty()),
            unit_size,
            unit_zero,
        })
    }

    /// Its column in the results.
    pub fn heading(&self) -> String {
        self.unit.as_ref().map_or(self.input.name.into(), |unit| {
            format!("{} [{unit}]", self.input.name)
        })
    }

    /// The unit of its values, or nothing for a pure number.
    pub fn shown_unit(&self) -> Option<&str> {
        self.unit
            .as_deref()
            .or(Some(self.input.unit))
            .filter(|&unit| unit != "1")
    }

    pub fn in_si(&self, value: f64) -> f64 {
        value * self.unit_size + self.unit_zero
    }
}

/// The values of combination number `index`. The first dimension changes fastest.
pub fn combination(
    dimensions: &[Dimension],
    mut index: usize,
) -> impl Iterator<Item = (&Dimension, f64)> {
    dimensions.iter().map(move |dimension| {
        let value = dimension.values[index % dimension.values.len()];
        index /= dimension.values.len();
        (dimension, value)
    })
}

/// That combination in words.
pub fn label(dimensions: &[Dimension], index: usize) -> String {
    let part = |(dimension, value): (&Dimension, f64)| {
        let unit = dimension
            .shown_unit()
            .map(|unit| format!(" {}", unit.trim_start_matches('1')));
        format!(
            "{} = {}{}",
            dimension.input.name,
            Shown(value),
            unit.unwrap_or_default()
        )
    };
    combination(dimensions, index)
        .map(part)
        .collect::<Vec<_>>()
        .join(", ")
}
