//! Files that are given in the place of another kind, so that a refusal can say what they are.

use crate::model::words::folded;

/// Binary formats by their first bytes, each with what a refusal says.
const SIGNATURES: [(&[&[u8]], &str); 4] = [
    (
        &[b"MDF     ", b"UnFinMF "],
        "this is an ASAM MDF file, which cannot be read; export its channels as CSV or as a .mat file",
    ),
    (
        &[b"TDSm"],
        "this is a TDMS file, which cannot be read; export its channels as CSV",
    ),
    (
        &[b"PAR1"],
        "this is a Parquet file, which cannot be read; export it as CSV",
    ),
    (
        &[b"\x1f\x8b"],
        "this file is compressed with gzip; unpack it first",
    ),
];

/// Why a file with this `start` is refused, if it has a binary format that nothing here reads.
pub(crate) fn binary(start: &[u8]) -> Option<&'static str> {
    let mut formats = SIGNATURES.iter();
    let found = formats.find(|(marks, _)| marks.iter().any(|mark| start.starts_with(mark)));
    found
        .map(|(_, cause)| *cause)
        .filter(|_| start.contains(&0))
}

/// The texts that have a purpose of their own.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    MagicFormula,
    AdamsRoad,
    OpenCrg,
}

impl Kind {
    /// The only kind that has such a `line`, if there is one.
    pub fn of(line: &str) -> Option<Self> {
        let line = line.trim();
        if line.get(..9)?.eq_ignore_ascii_case("$road_crg") {
            return Some(Self::OpenCrg);
        }
        let content = line.split(['$', '!', '#']).next()?;
        let (key, value) = content.split_once('=').unwrap_or((content, ""));
        match (folded(key).as_str(), folded(value).as_str()) {
            ("filetype", "rdf") => Some(Self::AdamsRoad),
            ("method", "2d" | "3d" | "3dspline") if value.contains('\'') => Some(Self::AdamsRoad),
            ("filetype", "tir") | ("propertyfileformat" | "fittyp", _) => Some(Self::MagicFormula),
            ("lateralcoefficients" | "longitudinalcoefficients", "") if key.starts_with('[') => {
                Some(Self::MagicFormula)
            }
            _ => None,
        }
    }

    /// Why it is refused where another kind is `wanted`, such as "a table".
    pub fn refusal(self, wanted: &str) -> String {
        let (name, advice) = match self {
            Self::MagicFormula => (
                "a Magic Formula file (.tir)",
                "`frbd fit tir FILE --out tyre.toml` makes a parameter file from it",
            ),
            Self::AdamsRoad => (
                "an Adams road data file (.rdf)",
                "such a road must be converted to OpenCRG",
            ),
            Self::OpenCrg => ("an OpenCRG road", "give it as --road or as road_file"),
        };
        format!("this is {name}, and not {wanted}; {advice}")
    }
}
