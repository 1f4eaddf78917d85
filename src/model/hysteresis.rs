//! The rolling resistance of viscoelastic rubber, as a sum of peaks over speed.
//!
//! Rubber loses most where it passes the patch in about its relaxation time. The load then acts ahead of the
//! axle, by a share of the deformed length that depends only on the speed over that length. It grows with the load.

use super::number::Number;
use super::variable::{Field, field};
use super::wheel::WheelParameters;

/// The largest number of peaks.
pub(crate) const MAX_PEAKS: usize = 8;
/// The peaks follow the load between these multiples of the nominal load.
const LOAD_RATIOS: (f64, f64) = (1e-3, 10.0);

/// One peak of the rolling resistance over speed, at the nominal load.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ResistancePeak<N = f64> {
    /// The moment against rolling at the peak, over the load times the unloaded radius.
    pub height: N,
    /// The rolling speed at the peak, in m/s.
    pub speed: N,
}

impl ResistancePeak {
    pub(super) const NONE: Self = Self {
        height: 0.0,
        speed: 1.0,
    };
}

macro_rules! peak_fields {
    ($($i:literal),+) => {
        &[$(
            field!(Parameter, 3218 + 2 * $i, concat!("resistance_height_", $i), f64, "1", (0.0, 1.0), concat!("Rolling resistance that peak ", $i, " adds at its speed and the nominal load"), peaks[$i - 1].height),
            field!(Parameter, 3219 + 2 * $i, concat!("resistance_speed_", $i), f64, "m/s", (1e-15, 1e15), concat!("Rolling speed of peak ", $i, " at the nominal load"), peaks[$i - 1].speed),
        )+]
    };
}

pub(super) const PEAK_FIELDS: &[Field<WheelParameters>] = peak_fields!(1, 2, 3, 4, 5, 6, 7, 8);

pub(super) fn map_peaks<N: Copy, M>(
    peaks: &[ResistancePeak<N>; MAX_PEAKS],
    map: &mut impl FnMut(u32, N) -> M,
) -> [ResistancePeak<M>; MAX_PEAKS] {
    std::array::from_fn(|index| {
        let first = PEAK_FIELDS[2 * index].variable.reference;
        ResistancePeak {
            height: map(first, peaks[index].height),
            speed: map(first + 1, peaks[index].speed),
        }
    })
}

/// A peak of height 1 at `x` = 1. It is odd in x.
pub(crate) fn peak<N: Number>(x: N) -> N {
    x * 2.0 / (x * x + 1.0)
}

/// The moment against rolling over the `load` (N) times the unloaded radius, with the sign of the `rolling_speed` (m/s).
///
/// The temperature makes all relaxation times longer by the factor `shift`, aT, which acts as a speed that is higher by it.
pub(crate) fn resistance<N: Number>(
    p: &WheelParameters<N>,
    rolling_speed: N,
    shift: N,
    load: N,
) -> N {
    if p.resistance_peaks == 0 {
        return N::default();
    }
    let ratio = (load / p.contact.fz_nominal).clamp(LOAD_RATIOS.0, LOAD_RATIOS.1);
    let length = ratio.powf(p.resistance_load_exponent);
    let peaks = p.peaks[..p.resistance_peaks].iter();
    peaks
        .map(|one| length * one.height * peak(rolling_speed * shift / (length * one.speed)))
        .fold(N::default(), |sum, share| sum + share)
}
