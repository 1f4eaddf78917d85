//! Which of the tables in a file is read: a workbook has sheets, and a .mat file has variables.

use super::head::{Head, within_limit};
use super::headless::chosen_cells;
use super::names::Names;
use super::source::Source;
use crate::error::{Error, Result};
use crate::observer::Observer;

/// Among the tables of the file `name`, the one whose header names the most columns. A hidden sheet is a last resort.
pub fn choose(
    name: &str,
    sources: Vec<Source>,
    names: &Names,
    observer: &dyn Observer,
) -> Result<(Source, Head)> {
    let mut found = Vec::new();
    let mut failure = None;
    let mut limit = String::new();
    for mut source in sources {
        match Head::first(&mut source, names) {
            Ok(Some(head)) => found.push((source, head)),
            Ok(None) if source.peek(0)?.is_some() => limit = within_limit(),
            Ok(None) => {}
            Err(error) => failure = failure.or(Some(error)),
        }
    }
    let merit = |source: &Source, head: &Head| {
        let score = head.header.score();
        (head.has_rows, score > 1, !source.is_hidden, score)
    };
    found.sort_by_key(|(source, head)| merit(source, head));
    let Some((mut source, head)) = found.pop() else {
        let cause = format!(
            "no line{limit} is a header; it must name columns among {}. For other headers, give --column NAME=HEADER, \
                 and without a header --column NAME=NUMBER",
            names.list()
        );
        return Err(failure.unwrap_or_else(|| Error::file(name, cause)));
    };
    if let Some((other, _)) = found
        .last()
        .filter(|(other, its_head)| merit(other, its_head) == merit(&source, &head))
    {
        let cause = format!(
            "this has the columns, and so has {}; choose one with --sheet",
            source.name()
        );
        return Err(Error::file(other.name(), cause));
    }
    if !head.has_rows {
        let limit = source.peek(0)?.map(|_| within_limit()).unwrap_or_default();
        if let Some(last) = chosen_cells(names).into_iter().max() {
            let cause = format!(
                "no row{limit} has numbers in all columns that --column chooses, up to number {}",
                last + 1
            );
            return Err(Error::file(source.name(), cause));
        }
        let cause = format!("no row of numbers follows this header{limit}");
        return Err(source.error_at(head.header.line, cause));
    }
    for (other, _) in found
        .iter()
        .filter(|(_, head)| head.has_rows && head.header.score() > 1)
    {
        let reason = if other.is_hidden && !source.is_hidden {
            "is hidden"
        } else {
            "has fewer of the columns"
        };
        observer.warn(&format!(
            "{}: this is not read, as it {reason}; --sheet chooses it",
            other.name()
        ));
    }
    if source.is_hidden {
        observer.warn(&format!(
            "{}: this hidden sheet is read, as no visible one has rows of the columns",
            source.name()
        ));
    }
    for doubt in head.doubt.iter().chain(&source.doubt) {
        observer.warn(&doubt.to_string());
    }
    if let Some(failure) = failure {
        observer.warn(&format!("{failure}; this part of the file is not read"));
    }
    Ok((source, head))
}
