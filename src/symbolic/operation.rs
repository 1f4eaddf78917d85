//! The operations that all equations are made of, each with its value and its derivatives.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Min,
    Max,
    Negate,
    Abs,
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Asin,
    Atan,
    /// The second operand where the first is positive, and else the third.
    IfPositive,
}

impl Operation {
    /// Those that are functions have their name in C and in Modelica.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub fn operands(self) -> usize {
        match self {
            Self::IfPositive => 3,
            Self::Add | Self::Subtract | Self::Multiply | Self::Divide | Self::Min | Self::Max => 2,
            _ => 1,
        }
    }

    #[inline(always)]
    pub fn apply(self, [a, b, c]: [f64; 3]) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Min => a.min(b),
            Self::Max => a.max(b),
            Self::Negate => -a,
            Self::Abs => a.abs(),
            Self::Sqrt => a.sqrt(),
            Self::Exp => a.exp(),
            Self::Log => a.ln(),
            Self::Sin => a.sin(),
            Self::Cos => a.cos(),
            Self::Tan => a.tan(),
            Self::Asin => a.asin(),
            Self::Atan => a.atan(),
            Self::IfPositive if a > 0.0 => b,
            Self::IfPositive => c,
        }
    }

    /// The derivatives of its `result` by each operand. On a kink they are the mean of both sides.
    #[inline(always)]
    pub fn slopes(self, [a, b, _]: [f64; 3], result: f64) -> [f64; 3] {
        let step = |x: f64| 0.5 * (f64::from(x > 0.0) + f64::from(x >= 0.0));
        let only = |slope: f64| [slope, 0.0, 0.0];
        match self {
            Self::Add => [1.0, 1.0, 0.0],
            Self::Subtract => [1.0, -1.0, 0.0],
            Self::Multiply => [b, a, 0.0],
            Self::Divide => [b.recip(), -result / b, 0.0],
            Self::Min => [step(b - a), step(a - b), 0.0],
            Self::Max => [step(a - b), step(b - a), 0.0],
            Self::Negate => only(-1.0),
            Self::Abs => only(step(a) - step(-a)),
            Self::Sqrt => only(0.5 / result),
            Self::Exp => only(result),
            Self::Log => only(a.recip()),
            Self::Sin => only(a.cos()),
            Self::Cos => only(-a.sin()),
            Self::Tan => only(1.0 + result * result),
            Self::Asin => only((1.0 - a * a).max(1e-30).sqrt().recip()),
            Self::Atan => only((1.0 + a * a).recip()),
            Self::IfPositive => [0.0, f64::from(a > 0.0), f64::from(a <= 0.0)],
        }
    }
}
