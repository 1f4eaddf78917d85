//! Identification of parameters from the data that users have.

pub mod forces;
mod least_squares;
pub mod spectrum;
pub mod tir;

/// A number cut to the digits that a fit can mean.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// The root mean square, or zero of nothing.
pub fn rms(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value * value, count + 1.0));
    (sum / f64::max(count, 1.0)).sqrt()
}
