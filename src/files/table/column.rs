//! What a caller asks of a table.

/// A column that the caller can use.
#[derive(Clone, Copy, Debug)]
pub struct Column {
    /// Its name in a header, whatever the letter case, spaces or punctuation.
    pub name: &'static str,
    /// Other names, between spaces. One such as `omega:rad/s` implies a unit.
    aliases: &'static str,
    /// The unit in which values are delivered, and in which they are taken if the file gives none.
    pub(super) unit: &'static str,
    /// Whether a row is of use without it.
    pub(super) is_dispensable: bool,
}

/// The column `time`, in s. Clock times and dates are delivered as the time since the first row.
pub const TIME: Column = Column::new("time", "s").or("t");

impl Column {
    /// A column whose values are wanted in `unit`, as [`Variable::unit`](crate::Variable::unit) writes it.
    pub const fn new(name: &'static str, unit: &'static str) -> Self {
        Self {
            name,
            aliases: "",
            unit,
            is_dispensable: false,
        }
    }

    /// The same column, in which a cell that is no number has no value, and costs no row.
    #[cfg(feature = "fit")]
    pub(crate) const fn dispensable(self) -> Self {
        Self {
            is_dispensable: true,
            ..self
        }
    }

    /// The same column, which may also have these names, between spaces.
    pub const fn or(self, aliases: &'static str) -> Self {
        Self { aliases, ..self }
    }

    /// Each other name, with the unit that it implies.
    pub(super) fn aliases(
        &self,
    ) -> impl Iterator<Item = (&'static str, Option<&'static str>)> + use<> {
        let split = |alias: &'static str| {
            alias
                .split_once(':')
                .map_or((alias, None), |(name, unit)| (name, Some(unit)))
        };
        self.aliases.split_whitespace().map(split)
    }

    pub(super) fn is_time(&self) -> bool {
        self.name == TIME.name
    }
}

/// How to read a table.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TableOptions {
    /// Names of columns, each with the header under which the file has it, or with its number from 1.
    /// A unit in brackets may follow a header that has none.
    pub columns: Vec<(String, String)>,
    /// Whether the file has SAE signs, with y to the right and z down. Values are delivered with ISO signs.
    pub sae: bool,
    /// Whether a row with an empty or NaN cell is left out, and not refused.
    pub skip_gaps: bool,
    /// The sheet of a workbook, or the variable of a .mat file. Without one, that which has the columns.
    /// Or the number of a measurement in a TYDEX file, from 1. Without one, all are read.
    pub sheet: Option<String>,
}
