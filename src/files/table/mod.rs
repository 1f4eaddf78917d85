//! Tables of numbers as people save them, read one row at a time. Nothing is misread in silence:
//! what is ambiguous is refused with its line, and what is passed over is named in a warning.
//!
//! A table may be a text, a workbook, a MATLAB file or a TYDEX file. Its content tells which.

mod binding;
mod cells;
mod choice;
mod clock;
mod column;
mod formats;
mod head;
mod header;
mod headless;
mod inputs;
mod names;
mod rows;
mod signs;
mod source;
pub(crate) mod units;

use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use self::binding::Binding;
use self::cells::{Marks, is_comment};
pub use self::column::{Column, TIME, TableOptions};
use self::formats::Request;
use self::header::Header;
pub use self::inputs::{in_unit, input_columns, step_between, unit_size};
use self::names::{Names, Rank};
use self::source::Source;
use crate::error::{Error, Result, ensure};
pub use crate::model::words::Shown;
use crate::model::words::suggestion;
use crate::observer::Observer;

/// Up to so many unused columns get a warning each.
const FEW_COLUMNS: usize = 6;
/// The most headers in one message.
const MOST_LISTED: usize = 60;

/// A table that is being read.
pub struct Table<'a> {
    observer: &'a dyn Observer,
    source: Source,
    names: Names,
    /// For each column, the cells that hold it.
    bindings: Vec<Vec<Binding>>,
    /// For each column, whether its sign is changed.
    reversed: Vec<bool>,
    header: Header,
    /// The titles and comments before the first row, each with its line.
    pub(crate) preamble: Vec<(usize, String)>,
    marks: Marks,
    /// Whether some row is commented out.
    hides_rows: bool,
    /// Whether the column of time has been warned of.
    doubts_time: bool,
    skips_gaps: bool,
    /// The line of the first row that was left out for a gap, and the number of them.
    gaps: Option<(usize, usize)>,
    has_delivered: bool,
}

/// The first of many headers, for a message.
fn listed(headers: &[String]) -> String {
    let list = headers[..headers.len().min(MOST_LISTED)].join(", ");
    if headers.len() > MOST_LISTED {
        list + " and more"
    } else {
        list
    }
}

impl<'a> Table<'a> {
    /// Opens a file of up to `limit` bytes, or standard input for `-`, and reads up to its first row of numbers.
    /// Only a text is read in constant memory. The other formats have limits of their own.
    ///
    /// # Errors
    /// It cannot be read, has no header that names one of the `columns`, or has a unit that does not fit.
    pub fn open(
        path: &Path,
        columns: &[Column],
        limit: u64,
        options: &TableOptions,
        observer: &'a dyn Observer,
    ) -> Result<Self> {
        if path == Path::new("-") {
            return Self::new(
                "standard input",
                std::io::stdin(),
                None,
                columns,
                limit,
                options,
                observer,
            );
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| Error::file(&name, error))?;
        let length = file
            .metadata()
            .ok()
            .filter(|file| file.is_file())
            .map(|file| file.len());
        Self::new(&name, file, length, columns, limit, options, observer)
    }

    /// The same for any `content`, whose `length` may be known.
    pub(crate) fn new(
        name: &str,
        content: impl Read + 'static,
        length: Option<u64>,
        columns: &[Column],
        limit: u64,
        options: &TableOptions,
        observer: &'a dyn Observer,
    ) -> Result<Self> {
        let names = Names::new(columns, &options.columns)?;
        let request = Request {
            name,
            length,
            limit,
            names: &names,
            sheet: options.sheet.as_deref(),
            observer,
        };
        let sources = formats::open(Box::new(content), &request)?;
        let (source, mut head) = choice::choose(name, sources, &names, observer)?;
        let mut table = Self {
            observer,
            bindings: binding::bind(&mut head, &names, &source)?,
            reversed: vec![false; columns.len()],
            source,
            names,
            header: head.header,
            preamble: head.preamble,
            marks: Marks::default(),
            hides_rows: false,
            doubts_time: false,
            skips_gaps: options.skip_gaps,
            gaps: None,
            has_delivered: false,
        };
        table.check_choices()?;
        for (line, text) in table.preamble.clone() {
            if is_comment(&text) {
                table.warn_of_hidden_row(line, &text);
            }
        }
        if options.sae {
            table.reverse_signs()?;
        }
        Ok(table)
    }

    /// Refuses a header that the user has chosen and the file lacks.
    fn check_choices(&self) -> Result<()> {
        for (header, heading) in &self.names.choices {
            let bindings = &self.bindings[heading.column];
            if !bindings
                .iter()
                .any(|binding| binding.rank >= Rank::LooselyChosen)
            {
                let name = self.names.columns[heading.column].name;
                let headers: Vec<_> = self.headers().map(|cell| format!("'{cell}'")).collect();
                return Err(self.header_error(format_args!(
                    "--column {name}={header}: there is no such header among {}",
                    listed(&headers)
                )));
            }
        }
        Ok(())
    }

    /// Delivers SAE signs as ISO's from now on.
    fn reverse_signs(&mut self) -> Result<()> {
        for (index, Column { name, .. }) in self.names.columns.iter().enumerate() {
            ensure!(
                !(self.has(name) && signs::is_in_world_frame(name)),
                self.header_error(format_args!(
                    "--sae is for the axes of the tyre, and {name} is in the world frame"
                ))
            );
            self.reversed[index] = self.has(name) && signs::is_reversed(name);
        }
        if !self.reversed.contains(&true) {
            self.warn(self.header_error("--sae changes the sign of none of these columns"));
        }
        Ok(())
    }

    fn binding(&self, name: &str) -> Option<&Binding> {
        self.bindings[self.names.index(name)?].first()
    }

    /// Whether the file has the column of this name.
    pub fn has(&self, name: &str) -> bool {
        self.binding(name).is_some()
    }

    /// Whether the file says in which unit this column is.
    #[cfg(feature = "fit")]
    pub(crate) fn has_unit(&self, name: &str) -> bool {
        self.binding(name)
            .is_some_and(|binding| binding.conversion.is_some())
    }

    /// The header of this column, as written.
    #[cfg(feature = "fit")]
    pub(crate) fn heading(&self, name: &str) -> &str {
        self.binding(name)
            .map_or("", |binding| &self.header.cells[binding.cell])
    }

    /// All cells of the header, as written.
    pub(crate) fn headers(&self) -> impl Iterator<Item = &str> + Clone {
        self.header.cells[..self.header.named_cells()]
            .iter()
            .map(String::as_str)
    }

    /// Passes over a column from now on.
    #[cfg(feature = "fit")]
    pub(crate) fn ignore(&mut self, name: &str) {
        if let Some(index) = self.names.index(name) {
            self.bindings[index].clear();
        }
    }

    fn unused(&self) -> impl Iterator<Item = (usize, &str)> {
        let is_unused = |(cell, _): &(usize, &str)| {
            self.bindings
                .iter()
                .flatten()
                .all(|binding| binding.cell != *cell)
        };
        let cells = self.headers().enumerate();
        cells.skip(self.header.label()).filter(is_unused)
    }

    /// Refuses the table unless it has one of these columns.
    ///
    /// # Errors
    /// It has none.
    pub fn require(&self, names: &[&str]) -> Result<()> {
        if names.iter().any(|name| self.has(name)) {
            return Ok(());
        }
        let near = self
            .unused()
            .find(|(_, cell)| !suggestion(cell, names.iter().copied()).is_empty());
        let wanted = self
            .names
            .columns
            .iter()
            .filter(|column| column.name == names[0]);
        let aliases: Vec<_> = wanted
            .flat_map(Column::aliases)
            .map(|(alias, _)| alias)
            .collect();
        let hint = match near {
            Some((_, cell)) => format!("; is '{cell}' misspelt?"),
            None if aliases.is_empty() => ".".into(),
            None => format!("; {} may also be called {}.", names[0], aliases.join(", ")),
        };
        Err(self.header_error(format_args!(
            "the header has no column {}{hint} For another header, give --column {}=HEADER",
            names.join(" or "),
            names[0]
        )))
    }

    /// Warns of each column of the file that is not used, and of each that is known by its description alone.
    pub fn warn_of_unused(&self) {
        let names = self.names.columns.iter().map(|column| column.name);
        let missing: Vec<_> = names.filter(|name| !self.has(name)).collect();
        let has_few = self.unused().count() <= FEW_COLUMNS;
        let mut others = Vec::new();
        for (cell, name) in self.unused() {
            let hint = if self.header.headings[cell].is_none() && name.len() > 2 {
                suggestion(name, missing.iter().copied())
            } else {
                String::new()
            };
            let name = if name.is_empty() {
                format!("number {}", cell + 1)
            } else {
                format!("'{name}'")
            };
            if has_few {
                self.warn(self.header_error(format_args!("the column {name} is not used{hint}")));
            } else {
                others.push(name);
            }
        }
        if !has_few {
            self.warn(self.header_error(format_args!(
                "{} columns are not used: {}",
                others.len(),
                listed(&others)
            )));
        }
        for (column, bindings) in self.names.columns.iter().zip(&self.bindings) {
            if let Some(binding) = bindings
                .first()
                .filter(|binding| binding.rank == Rank::Description)
            {
                let header = &self.header.cells[binding.cell];
                self.warn(self.header_error(format_args!(
                    "the column '{header}' is taken as {}",
                    column.name
                )));
            }
        }
    }

    /// An error in the row that was read last.
    pub fn error(&self, cause: impl Display) -> Error {
        self.source.error(cause)
    }

    pub(crate) fn header_error(&self, cause: impl Display) -> Error {
        self.error_at(self.header.line, cause)
    }

    pub(crate) fn error_at(&self, line: usize, cause: impl Display) -> Error {
        self.source.error_at(line, cause)
    }

    pub(crate) fn warn(&self, message: impl Display) {
        self.observer.warn(&message.to_string());
    }

    /// What messages call the file.
    pub fn name(&self) -> &str {
        self.source.name()
    }

    /// About the share of the file that has been read, if its length is known.
    pub fn progress(&self) -> Option<f64> {
        self.source.progress()
    }
}
