//! The options of every command that reads a table.

use frbd::table::TableOptions;

#[derive(clap::Args)]
#[group(id = "table")]
pub struct Arguments {
    /// Read the column NAME from the one whose header is HEADER, or whose number from 1 is HEADER; may be repeated
    #[arg(long = "column", value_name = "NAME=HEADER", value_parser = assignment)]
    columns: Vec<(String, String)>,
    /// The table has SAE signs, with y to the right and z down
    #[arg(long)]
    sae: bool,
    /// Leave out rows with an empty or NaN cell, and count them in a warning
    #[arg(long)]
    skip_gaps: bool,
    /// The sheet of a workbook, the variable of a .mat file, or the number of a TYDEX measurement
    /// [default: the one that has the columns, or all measurements]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, header) = text
        .split_once('=')
        .ok_or("expected NAME=HEADER, such as Fz=wheel_load")?;
    Ok((name.trim().into(), header.trim().into()))
}

impl Arguments {
    pub fn options(&self) -> TableOptions {
        let mut options = TableOptions::default();
        options.columns = self.columns.clone();
        options.sae = self.sae;
        options.skip_gaps = self.skip_gaps;
        options.sheet = self.sheet.clone();
        options
    }
}
