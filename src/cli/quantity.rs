//! Numbers on the command line, which a unit may follow.

use anyhow::{Context, Result, bail};
use frbd::table::{in_unit, unit_size};

/// The text up to the end of its last number, and the unit after that.
pub fn split_unit(text: &str) -> (&str, &str) {
    let text = text.trim();
    let last = text.rfind([',', ':']).map_or(0, |at| at + 1);
    let is_number = |end: &usize| {
        text.get(last..*end)
            .is_some_and(|number| number.trim().parse::<f64>().is_ok())
    };
    let (numbers, unit) = text.split_at(
        (last..=text.len())
            .rev()
            .find(is_number)
            .unwrap_or(text.len()),
    );
    (numbers, unit.trim())
}

/// Numbers between commas, in `unit` unless another follows them. That of the last holds for those that have none.
pub fn list(text: &str, unit: &str) -> Result<Vec<f64>> {
    let (_, last) = split_unit(text);
    let number = |item: &str| {
        let (digits, written) = split_unit(item);
        let number = digits.trim().parse::<f64>().ok();
        let number = number
            .filter(|number| number.is_finite())
            .with_context(|| format!("'{item}' is not a number"))?;
        match (written, last) {
            ("", "") => Ok(number),
            (_, "") => bail!("'{item}' has a unit, so the last number needs one too"),
            ("", written) | (written, _) => Ok(number * unit_size(written, unit)?),
        }
    };
    text.split(',').map(number).collect()
}

/// One number, in `unit` unless another follows it.
pub fn one(text: &str, unit: &str) -> Result<f64> {
    let numbers = list(text, unit)?;
    numbers
        .first()
        .copied()
        .filter(|_| numbers.len() == 1)
        .context("expected one number, with a decimal point")
}

/// A length in m.
pub fn length(text: &str) -> Result<f64> {
    one(text, "m")
}

fn above_zero(number: f64) -> Result<f64> {
    Some(number)
        .filter(|&number| number > 0.0 && number.is_finite())
        .context("it must be a positive number")
}

/// A thickness in m.
pub fn thickness(text: &str) -> Result<f64> {
    above_zero(length(text)?)
}

/// A speed in m/s.
pub fn speed(text: &str) -> Result<f64> {
    above_zero(one(text, "m/s")?)
}

/// A modulus in MPa.
pub fn modulus(text: &str) -> Result<f64> {
    above_zero(one(text, "MPa")?)
}

/// A temperature in °C.
pub fn temperature(text: &str) -> Result<f64> {
    match split_unit(text) {
        (_, "") => one(text, "°C"),
        (number, unit) => Ok(in_unit(one(number, "°C")?, unit, "°C")?),
    }
}

/// A force per unit of slip, in N. It may be given per angle or per cent, as in 1.2kN/deg.
pub fn slip_stiffness(text: &str) -> Result<f64> {
    let (force, slip) = text.split_once('/').unwrap_or((text, "1"));
    let size = unit_size(slip, "1").or_else(|_| unit_size(slip, "rad"))?;
    above_zero(one(force, "N")? / size)
}

/// Two frequencies in Hz, from LOW:HIGH. The unit of the second holds for a first that has none.
pub fn band(text: &str) -> Result<(f64, f64)> {
    let (low, high) = text
        .split_once(':')
        .context("expected two positive numbers, LOW:HIGH")?;
    let low = match split_unit(low) {
        (number, "") => format!("{number} {}", split_unit(high).1),
        _ => low.into(),
    };
    Ok((above_zero(one(&low, "Hz")?)?, above_zero(one(high, "Hz")?)?))
}

/// A pressure in Pa that must be positive.
pub fn contact_pressure(text: &str) -> Result<f64> {
    above_zero(pressure(text)?)
}

/// A pressure in Pa.
pub fn pressure(text: &str) -> Result<f64> {
    match split_unit(text) {
        (_, "") => one(text, "MPa"),
        (number, unit) if unit.eq_ignore_ascii_case("bar") => Ok(one(number, "MPa")? * 1e5),
        _ => Ok(one(text, "MPa")? * 1e6),
    }
}
