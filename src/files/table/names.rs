//! Which column a cell of the header names.

use super::Column;
use super::units::is_unit;
use crate::error::{Result, bail, ensure};
use crate::model::words::{folded, suggestion};

/// A longer cell names nothing, in bytes.
const LONGEST_NAME: usize = 200;

/// What columns are called in words.
const DESCRIPTIONS: [(&str, &str); 12] = [
    (
        "time",
        "timestamp date_time date_and_time elapsed elapsed_time run_time",
    ),
    ("Fx", "longitudinal_force"),
    ("Fy", "lateral_force side_force"),
    (
        "Fz",
        "vertical_force vertical_load normal_force normal_load wheel_load",
    ),
    (
        "Mz",
        "aligning_moment aligning_torque self_aligning_moment self_aligning_torque",
    ),
    ("Mx", "overturning_moment overturning_torque"),
    ("camber", "camber_angle inclination_angle"),
    // The Tire Test Consortium takes SR on the loaded radius, so it gives way to SL.
    ("slip_ratio", "SR longitudinal_slip"),
    ("speed", "road_speed belt_speed"),
    (
        "inflation_pressure",
        "pressure inflation tyre_pressure tire_pressure",
    ),
    (
        "temperature",
        "tyre_temperature tire_temperature surface_temperature tread_temp tyre_temp tire_temp",
    ),
    ("air_temperature", "ambient_temperature ambient_temp"),
];
/// The channels of the Tire Test Consortium, and of TYDEX, whose names may mean something else in another table.
const CHANNELS: [(&str, &str); 10] = [
    ("time", "ET"),
    ("slip_ratio", "SL"),
    ("inflation_pressure", "P INFLPRES"),
    ("temperature", "TSTC TRDTEMP"),
    ("inner_temperature", "TSTI"),
    ("outer_temperature", "TSTO"),
    ("air_temperature", "AMBTMP AMBITEMP"),
    ("road_temperature", "RST"),
    ("loaded_radius", "RL"),
    ("effective_radius", "RE"),
];
/// Words that may stand before the name of a modulus.
const LOADINGS: [&str; 5] = ["shear", "tensile", "tension", "youngps", "youngs"];

/// How surely a cell names its column. Of several cells, only the surest are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// `Vertical load`, or `tyre.alpha`, which in a large model may be anything.
    Description,
    /// `P`, as a test rig calls it.
    Channel,
    /// `tyre.Fz`.
    Prefixed,
    /// `T` for `t`.
    OtherLetterCase,
    Name,
    /// By the user, but for letter case or punctuation.
    LooselyChosen,
    Chosen,
}

/// A cell of the header that names a column.
#[derive(Clone)]
pub struct Heading {
    /// The index of the column.
    pub column: usize,
    pub rank: Rank,
    /// The unit as written, if any.
    pub unit: Option<String>,
    /// The unit that the name itself implies, such as rad/s for omega.
    pub implied: Option<&'static str>,
}

impl Heading {
    fn with_unit(self, unit: &str) -> Self {
        let unit = Some(unit.trim()).filter(|unit| !unit.is_empty());
        Self {
            unit: unit.map(Into::into),
            ..self
        }
    }

    fn ranked(self, rank: Rank) -> Self {
        Self { rank, ..self }
    }
}

/// A name as it is compared. Primes count, since they are all that tells E′ from E″.
fn key(name: &str) -> String {
    folded(
        &name
            .replace(['\'', '′', '’'], "p")
            .replace(['"', '″', '”'], "pp")
            .replace('*', "star"),
    )
}

/// The name and the unit of `speed (km/h)` or `speed [km/h]`.
fn bracketed(cell: &str) -> Option<(&str, &str)> {
    let (name, unit) = cell
        .strip_suffix([')', ']', '}'])?
        .rsplit_once(['(', '[', '{'])?;
    Some((name.trim(), unit))
}

/// Each reading as a name and a known unit, as in `speed_kph`, `speed in km/h` and `speed / km/h`.
fn suffixed(cell: &str) -> impl Iterator<Item = (&str, String)> {
    let split = |(at, _): (usize, &str)| {
        let unit = cell[at + 1..]
            .trim_start_matches([' ', '/'])
            .trim_start_matches("in ")
            .replace("_per_", "/")
            .replace('_', "/");
        (&cell[..at], unit)
    };
    cell.match_indices(['_', ' ', '/', ',', '-'])
        .map(split)
        .filter(|(_, unit)| unit != "1" && is_unit(unit))
}

/// The last part of a path such as `car.tyre.Fz` or `/car/Fz`. `der(tyre.Fz)`, `max. Fz` and `Fy/Fz` are no paths.
fn without_prefix(name: &str) -> Option<&str> {
    let is_separator = |c: char| ".:\\".contains(c) || (c == '/' && name.starts_with('/'));
    let (prefix, last) = name.rsplit_once(is_separator)?;
    let is_path = prefix
        .chars()
        .all(|c| c.is_alphanumeric() || "_[]".contains(c) || is_separator(c));
    let is_word = last.starts_with(char::is_alphabetic) && last.chars().count() > 1;
    (is_path && is_word).then_some(last)
}

/// One way to call a column.
struct Spelling {
    written: &'static str,
    key: String,
    heading: Heading,
}

/// The columns that are wanted, with all that they may be called.
pub struct Names {
    pub columns: Vec<Column>,
    spellings: Vec<Spelling>,
    /// The headers that the user has chosen.
    pub choices: Vec<(String, Heading)>,
}

impl Names {
    /// `choices` are names of columns, each with its header.
    pub fn new(columns: &[Column], choices: &[(String, String)]) -> Result<Self> {
        let mut names = Self {
            columns: columns.to_vec(),
            spellings: Vec::new(),
            choices: Vec::new(),
        };
        for (index, column) in columns.iter().enumerate() {
            names.add(column.name, index, Rank::Name, None);
            for (alias, implied) in column.aliases() {
                names.add(alias, index, Rank::Name, implied);
            }
        }
        for (list, rank) in [
            (&DESCRIPTIONS[..], Rank::Description),
            (&CHANNELS, Rank::Channel),
        ] {
            for (name, spellings) in list {
                if let Some(index) = names.index(name) {
                    for spelling in spellings.split(' ') {
                        names.add(spelling, index, rank, None);
                    }
                }
            }
        }
        for (name, header) in choices {
            let Some(heading) = names.spelt(name) else {
                let hint = suggestion(name, columns.iter().map(|column| column.name));
                bail!(
                    "--column {name}={header}: {name} is not among {}{hint}",
                    names.list()
                );
            };
            ensure!(
                !header.is_empty(),
                "--column {name}= needs a header after the ="
            );
            for (other_header, other) in &names.choices {
                ensure!(
                    other.column != heading.column,
                    "--column is given twice for {name}"
                );
                ensure!(
                    other_header != header,
                    "--column is given twice for the header '{header}'"
                );
            }
            names.choices.push((header.clone(), heading));
        }
        Ok(names)
    }

    fn add(
        &mut self,
        written: &'static str,
        column: usize,
        rank: Rank,
        implied: Option<&'static str>,
    ) {
        self.spellings.push(Spelling {
            written,
            key: key(written),
            heading: Heading {
                column,
                rank,
                unit: None,
                implied,
            },
        });
    }

    pub fn index(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.name == name)
    }

    /// The names of all columns, for a message.
    pub fn list(&self) -> String {
        let names: Vec<_> = self.columns.iter().map(|column| column.name).collect();
        names.join(", ")
    }

    fn spelt(&self, name: &str) -> Option<Heading> {
        let key = key(name);
        let spelling = self.spellings.iter().find(|spelling| spelling.key == key)?;
        let heading = spelling.heading.clone();
        if key.chars().count() == 1 && !name.contains(spelling.written) {
            let rank = heading.rank.min(Rank::OtherLetterCase);
            return Some(heading.ranked(rank));
        }
        Some(heading)
    }

    /// A name that says the same twice, as `E' storage modulus`, or `shear storage modulus`.
    fn long(&self, name: &str) -> Option<Heading> {
        name.match_indices([' ', '_', ',', '('])
            .find_map(|(at, _)| {
                let (first, rest) = name.split_at(at);
                if LOADINGS.contains(&key(first).as_str()) {
                    let heading = self.spelt(rest).or_else(|| self.twice(rest))?;
                    return (self.columns[heading.column].unit == "MPa").then_some(heading);
                }
                self.both(first, rest)
            })
    }

    fn twice(&self, name: &str) -> Option<Heading> {
        name.match_indices(' ')
            .find_map(|(at, _)| self.both(&name[..at], &name[at..]))
    }

    fn both(&self, first: &str, second: &str) -> Option<Heading> {
        let first = self.spelt(first)?;
        let second = self
            .spelt(second)
            .filter(|second| second.column == first.column)?;
        Some(Heading {
            implied: first.implied.or(second.implied),
            rank: first.rank.max(second.rank),
            ..first
        })
    }

    /// What a name without a unit means.
    fn named(&self, name: &str) -> Option<Heading> {
        let prefixed = || {
            let last = without_prefix(name.trim())?;
            let heading = self.spelt(last)?;
            let is_own_name = key(last) == key(self.columns[heading.column].name);
            let rank = if is_own_name {
                Rank::Prefixed
            } else {
                Rank::Description
            };
            Some(heading.ranked(rank))
        };
        self.spelt(name)
            .or_else(|| self.long(name))
            .or_else(prefixed)
    }

    /// What the user has chosen this cell for, which is the one of this `index` in its row.
    pub fn chosen(&self, index: Option<usize>, cell: &str) -> Option<Heading> {
        if self.choices.is_empty() {
            return None;
        }

        // The index of an array, as in signal[2], is no unit.
        let (own_name, own_unit) = match bracketed(cell) {
            Some((_, unit)) if unit.parse::<usize>().is_ok() => (cell, String::new()),
            Some((name, unit)) => (name, unit.into()),
            None => suffixed(cell).next().unwrap_or((cell, String::new())),
        };
        let rank = |header: &str, name: &str| {
            if header == name || index.is_some_and(|index| header == (index + 1).to_string()) {
                Some(Rank::Chosen)
            } else {
                (key(header) == key(name)).then_some(Rank::LooselyChosen)
            }
        };
        let readings = self.choices.iter().filter_map(|(header, heading)| {
            let with_own_unit = || {
                Some((
                    rank(header, cell).or(rank(header, own_name))?,
                    own_unit.as_str(),
                ))
            };
            let with_given_unit = || {
                let (name, unit) = bracketed(header)?;
                Some((rank(name, cell)?, unit))
            };
            let (rank, unit) = with_own_unit().or_else(with_given_unit)?;
            Some(heading.clone().ranked(rank).with_unit(unit))
        });
        readings.max_by_key(|heading| heading.rank)
    }

    /// What the cell of this `index` in a header means.
    pub fn heading(&self, index: usize, cell: &str) -> Option<Heading> {
        if cell.len() >= LONGEST_NAME {
            return None;
        }
        let in_brackets = || {
            let (name, unit) = bracketed(cell)?;
            let heading = self.named(name)?;
            let is_symbol = !is_unit(unit) && self.both(name, unit).is_some();
            Some(heading.with_unit(if is_symbol { "" } else { unit }))
        };
        let bare = || {
            self.named(cell)
                .filter(|_| !cell.contains(['%', '°']) || bracketed(cell).is_some())
        };
        let with_suffix =
            || suffixed(cell).find_map(|(name, unit)| Some(self.named(name)?.with_unit(&unit)));
        self.chosen(Some(index), cell)
            .or_else(in_brackets)
            .or_else(bare)
            .or_else(with_suffix)
    }
}
