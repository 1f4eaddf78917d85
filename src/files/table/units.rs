//! The units that a header may give.

use std::f64::consts::{PI, TAU};

const DEGREE: f64 = PI / 180.0;
/// In K.
const FREEZING: f64 = 273.15;
const POUND: f64 = 0.453_592_37;
const POUND_FORCE: f64 = 4.448_221_615_260_5;

const TEMPERATURES: &[(&str, f64)] = &[
    ("°C C degC ºC celsius", 1.0),
    ("K kelvin", 1.0),
    ("°F F degF ºF", 5.0 / 9.0),
];

/// For each unit that the program computes in: the ways to write others, and how much of it one of them is.
/// Where two differ only in letter case, the likelier comes first.
const UNITS: [(&str, &[(&str, f64)]); 16] = [
    (
        "m",
        &[
            ("m metre metres meter meters", 1.0),
            ("mm", 1e-3),
            ("cm", 1e-2),
            ("km", 1e3),
            ("um µm μm", 1e-6),
            ("in inch inches", 0.0254),
            ("ft foot feet", 0.3048),
        ],
    ),
    (
        "1",
        &[
            ("1 - m/m mm/mm none ratio dimensionless unitless", 1.0),
            ("% percent pct", 0.01),
        ],
    ),
    (
        "s",
        &[
            ("s sec secs second seconds", 1.0),
            ("ms msec millisecond milliseconds", 1e-3),
            ("us µs μs", 1e-6),
            ("ns", 1e-9),
            ("min mins minute minutes", 60.0),
            ("h hr hrs hour hours", 3600.0),
            ("days day", 86_400.0),
        ],
    ),
    (
        "m/s",
        &[
            ("m/s mps m/sec ms-1", 1.0),
            ("km/h kph kmh kmph km/hr", 1.0 / 3.6),
            ("mph mi/h", 0.447_04),
            ("mm/s", 1e-3),
            ("m/min", 1.0 / 60.0),
            ("cm/s", 1e-2),
            ("mm/min", 1e-3 / 60.0),
            ("ft/s ft/sec fps", 0.3048),
            ("ft/min fpm", 0.3048 / 60.0),
            ("in/s in/sec ips", 0.0254),
            ("in/min ipm", 0.0254 / 60.0),
        ],
    ),
    (
        "1/m",
        &[
            ("1/m /m m-1 rad/m", 1.0),
            ("1/mm", 1e3),
            ("1/ft rad/ft", 1.0 / 0.3048),
            ("deg/m °/m", DEGREE),
        ],
    ),
    (
        "rad",
        &[
            ("rad radian radians", 1.0),
            ("deg degree degrees ° º", DEGREE),
            ("mrad", 1e-3),
        ],
    ),
    (
        "rad/s",
        &[
            ("rad/s rad/sec 1/s s-1", 1.0),
            ("deg/s deg/sec °/s", DEGREE),
            ("rpm 1/min rev/min r/min", TAU / 60.0),
            ("rev/s rps", TAU),
            ("mrad/s", 1e-3),
        ],
    ),
    (
        "N",
        &[
            ("N newton newtons", 1.0),
            ("kN", 1e3),
            ("daN", 10.0),
            ("lbf lb lbs", POUND_FORCE),
            ("kgf", 9.806_65),
        ],
    ),
    (
        "N.m",
        &[
            ("Nm N-m", 1.0),
            ("kNm kN-m", 1e3),
            ("daNm", 10.0),
            ("Nmm N-mm", 1e-3),
            (
                "lbfft ftlbf ftlb lbft ft-lb lb-ft ft-lbf lbf-ft",
                0.3048 * POUND_FORCE,
            ),
            (
                "lbfin inlbf inlb lbin in-lb lb-in in-lbf lbf-in",
                0.0254 * POUND_FORCE,
            ),
        ],
    ),
    (
        "Hz",
        &[
            ("Hz hertz", 1.0),
            ("kHz", 1e3),
            ("MHz", 1e6),
            ("mHz", 1e-3),
            ("rad/s rad/sec", 1.0 / TAU),
        ],
    ),
    (
        "MPa",
        &[
            ("MPa N/mm2", 1.0),
            ("Pa N/m2", 1e-6),
            ("kPa", 1e-3),
            ("GPa", 1e3),
            ("mPa", 1e-9),
            ("psi", 6.894_757_293e-3),
            ("dyn/cm2", 1e-7),
        ],
    ),
    ("°C", TEMPERATURES),
    ("K", TEMPERATURES),
    (
        "Pa",
        &[
            ("Pa N/m2", 1.0),
            ("kPa kPag", 1e3),
            ("bar barg bars", 1e5),
            ("psi psig lbf/in2", 6_894.757_293),
            ("MPa N/mm2", 1e6),
            ("mbar hPa", 100.0),
        ],
    ),
    (
        "kg.m2",
        &[
            ("kgm2 kg-m2", 1.0),
            ("kgcm2 kg-cm2", 1e-4),
            ("kgmm2 kg-mm2", 1e-6),
            ("lbft2 lb-ft2", POUND * 0.3048 * 0.3048),
            ("lbin2 lb-in2", POUND * 0.0254 * 0.0254),
        ],
    ),
    ("", &[("1 -", 1.0)]),
];

/// From the numbers of a column to the unit that the program computes in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Conversion {
    factor: f64,
    offset: f64,
}

impl Conversion {
    pub const NONE: Self = Self {
        factor: 1.0,
        offset: 0.0,
    };

    /// From the unit as `written` to `unit`, if it measures the same.
    pub fn new(written: &str, unit: &str) -> Option<Self> {
        let bare = written.replace(|c: char| c.is_whitespace() || "()[]{}.·⋅*^".contains(c), "");
        let bare = bare
            .replace('²', "2")
            .replace('¹', "1")
            .replace(['⁻', '−', '–', '—'], "-");
        let others = UNITS.iter().find(|(known, _)| *known == unit)?.1;
        let find = |same: fn(&str, &str) -> bool| {
            others
                .iter()
                .find(|(ways, _)| ways.split(' ').any(|way| same(way, &bare)))
        };
        let &(ways, factor) =
            find(|way, bare| way == bare).or_else(|| find(str::eq_ignore_ascii_case))?;
        let offset = match ways.split(' ').next() {
            Some("°C") => FREEZING,
            Some("°F") => FREEZING - 32.0 * factor,
            _ => 0.0,
        } - if unit == "°C" { FREEZING } else { 0.0 };
        Some(Self { factor, offset })
    }

    pub fn apply(self, number: f64) -> f64 {
        number * self.factor + self.offset
    }

    /// The same for a difference of two numbers.
    pub(super) fn apply_to_difference(self, difference: f64) -> f64 {
        difference * self.factor
    }
}

/// Whether this is any unit at all.
pub fn is_unit(written: &str) -> bool {
    UNITS
        .iter()
        .any(|(unit, _)| Conversion::new(written, unit).is_some())
}

/// The units that can be converted to `unit`, for a message.
pub fn choices(unit: &str) -> String {
    let others = UNITS
        .iter()
        .filter(|(known, _)| *known == unit)
        .flat_map(|(_, others)| *others);
    others
        .filter_map(|(ways, _)| ways.split(' ').next())
        .collect::<Vec<_>>()
        .join(", ")
}
