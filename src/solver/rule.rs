//! The rational functions that stand in for the exponential.
//!
//! With G frozen, a bristle is a stiff linear system, but one whose matrix differs from cell to
//! cell. Its exponential is replaced by a function with pairs of complex poles,
//!
//! ```text
//! exp(−x) ≈ c + Σ Re[ w / (σ + x) ]
//! ```
//!
//! which amounts to inverting the Laplace transform from its values at the frequencies σ/h
//! (Trefethen, Weideman and Schmelzer, 2006). The poles and weights are minimax fits under
//! second-order accuracy at x = 0.

use nalgebra::Complex;

#[derive(Debug, PartialEq)]
pub(crate) struct Rule {
    /// Each σ with its w.
    pub poles: &'static [(Complex<f64>, Complex<f64>)],
    /// A forcing has the transform `end` × its end value + `mean` × its mean + `moment` × its first
    /// moment about the end. Each holds (re, im) at each pole.
    pub end: [f64; 4],
    pub mean: [f64; 4],
    pub moment: [f64; 4],
}

/// Within 2.2e-4 for all x ≥ 0, and zero at infinity. It follows a quadratic forcing.
pub(crate) static STIFF: Rule = Rule {
    poles: &[
        (Complex::new(2.054, 1.211), Complex::new(0.206_996_439_059_191_82, 6.355_732_194_593_902_5)),
        (Complex::new(0.21, 3.675), Complex::new(-0.237_017_875_897_013_12, -1.566_540_299_959_135_6)),
    ],
    end: [-0.077_250_795_931_721_24, -0.144_843_678_592_611_55, 0.491_027_470_631_059_67, 0.135_193_008_797_446_45],
    mean: [0.097_353_506_670_965_65, 0.081_957_836_931_583_2, -2.435_037_805_917_085_4, -0.048_768_138_882_113_73],
    moment: [0.682_342_379_156_712_5, -0.300_228_991_735_990_8, 3.919_017_609_624_32, -0.715_296_173_245_366_9],
};

/// Within 4.2e-4 up to x = [`MILD_REACH`], for half the work. It follows a linear forcing.
pub(crate) static MILD: Rule = Rule {
    poles: &[(Complex::new(2.596, 1.705), Complex::new(-7.731018636000008, 13.858079141358068))],
    end: [0.0; 4],
    mean: [-0.28309327791374794, -0.21672560548158026, 0.0, 0.0],
    moment: [1.104427306810184, 0.07994563298724232, 0.0, 0.0],
};
pub(crate) const MILD_REACH: f64 = 2.0;

#[cfg(test)]
mod tests {
    use super::*;

    /// The response at `x` to the forcing s^power, where s counts back from the end.
    fn response(rule: &Rule, power: i32, x: f64) -> f64 {
        let (end, mean, moment) =
            (f64::from(u8::from(power == 0)), 1.0 / f64::from(power + 1), 1.0 / f64::from(power + 2));
        let part = |i: usize| rule.end[i] * end + rule.mean[i] * mean + rule.moment[i] * moment;
        let terms = rule.poles.iter().enumerate();
        terms.map(|(p, (pole, weight))| (weight * Complex::new(part(2 * p), part(2 * p + 1)) / (pole + x)).re).sum()
    }

    #[test]
    fn each_rule_is_the_exponential_over_its_reach_and_of_second_order_at_zero() {
        for (rule, reach, tolerance) in [(&STIFF, 1e6, 2.2e-4), (&MILD, MILD_REACH, 4.2e-4)] {
            for x in (-400..600).map(|i| 10f64.powf(f64::from(i) / 100.0)).filter(|&x| x <= reach) {
                let error = 1.0 - x * response(rule, 0, x) - (-x).exp();
                assert!(error.abs() < f64::min(tolerance, 0.01 * x * x * x), "{error} at {x}");
            }
        }
    }

    #[test]
    fn a_polynomial_forcing_gets_the_response_of_its_integral() {
        for (rule, power, reach, tolerance) in
            [(&STIFF, 1, 100.0, 5e-4), (&STIFF, 2, 100.0, 2.5e-3), (&MILD, 1, MILD_REACH, 2.1e-3)]
        {
            for x in [0.0f64, 0.1, 1.0, 2.0, 3.0, 10.0, 30.0, 100.0].into_iter().filter(|&x| x <= reach) {
                let ages = (0..20_000).map(|i| (f64::from(i) + 0.5) / 20_000.0);
                let exact: f64 = ages.map(|s| s.powi(power) * (-x * s).exp() / 20_000.0).sum();
                let error = (response(rule, power, x) - exact).abs() * x.max(1.0);
                assert!(error < tolerance, "s^{power} at {x}: {error}");
            }
        }
    }
}
