//! What a wheel tells its user once.

use crate::model::number::Number;
use crate::model::wheel::WheelParameters;

/// Something about the wheel's place or inputs that its user should know. The outputs stay finite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// The axle is within 3° of the road normal.
    LyingFlat,
    /// The wheel centre is at or below the road plane.
    Sunk,
    /// The tyre is pressed in to its rim.
    Bottomed,
    /// A tyre without a rim is pressed in by half its radius.
    Crushed,
    /// There is no road under the wheel, so it is in the air.
    OffRoad,
    /// It is given an `inflation_pressure`, and no parameter says what that does.
    IgnoresPressure,
    /// It is given a `temperature`, and no parameter says what that does.
    IgnoresTemperature,
}

impl Warning {
    pub(crate) const ALL: [Self; 7] = [
        Self::LyingFlat,
        Self::Sunk,
        Self::Bottomed,
        Self::Crushed,
        Self::OffRoad,
        Self::IgnoresPressure,
        Self::IgnoresTemperature,
    ];

    /// For a tyre that is pressed in by `depth`, and its rim by `rim_depth`.
    pub(crate) fn of_depth<N: Number>(
        p: &WheelParameters<N>,
        depth: N,
        rim_depth: N,
    ) -> Option<Self> {
        let (radius, rim_radius, depth) =
            (p.radius.known()?, p.rim_radius.known()?, depth.known()?);
        if rim_radius > 0.0 {
            (rim_depth.known()? > 0.0 || depth > radius - rim_radius).then_some(Self::Bottomed)
        } else {
            (depth > 0.5 * radius).then_some(Self::Crushed)
        }
    }
}

impl std::fmt::Display for Warning {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::LyingFlat => {
                "the wheel lies flat: axle is nearly parallel to road_normal, and the forces are not meaningful"
            }
            Self::Sunk => "the wheel has sunk: position is below the road plane, and the forces are not meaningful",
            Self::Bottomed => "the tyre has bottomed on its rim",
            Self::Crushed => "the tyre is pressed in by half its radius, where a real one has met its rim; set rim_radius and rim_stiffness",
            Self::OffRoad => "the wheel has left the road, which has a hole or no border here; it is in the air",
            Self::IgnoresPressure => "inflation_pressure is ignored, because the tyre has no inflation_nominal or no terms for its pressure",
            Self::IgnoresTemperature => "temperature is ignored, because the tyre has no terms for it; see grip_floor, softening and wlf_c1",
        })
    }
}
