//! Tables without a header, whose columns the user has chosen by their numbers.

use super::cells::{Splitter, is_comment, is_gap};
use super::clock;
use super::head::Head;
use super::header::Header;
use super::names::Names;
use super::source::{Line, Source};
use crate::files::number::number;

fn is_value(cell: &str) -> bool {
    number(cell).is_some() || clock::is_time(cell)
}

/// The indices of the cells that are chosen by number.
pub fn chosen_cells(names: &Names) -> Vec<usize> {
    let index = |choice: &str| {
        let digits = choice.split(['[', '(', '{']).next()?.trim();
        digits.parse::<usize>().ok()?.checked_sub(1)
    };
    let choices = names.choices.iter();
    choices.filter_map(|(choice, _)| index(choice)).collect()
}

/// Whether the line that was taken for the header is one. By number, any title and any row with a text would do.
pub fn is_true_header(head: &mut Head, first_row: Option<&str>, chosen: &[usize]) -> bool {
    let header = &mut head.header;
    let mut headings = header.headings.iter().enumerate();
    if headings.any(|(index, heading)| heading.is_some() && !chosen.contains(&index)) {
        return true;
    }
    let mut cells = chosen.iter().filter_map(|&index| header.cells.get(index));
    let has_data = cells.any(|cell| is_value(cell) || (!cell.is_empty() && is_gap(cell)));
    let heads_row = first_row.is_some_and(|row| header.has_width_of(row));
    head.has_rows && heads_row && !has_data
}

/// The delimiter and the cells of a line that has values or gaps in the `chosen` cells.
fn as_row(line: &str, chosen: &[usize], source: &Source) -> Option<(u8, Vec<String>)> {
    let is_row = |cells: &[String]| {
        let own: Option<Vec<_>> = chosen.iter().map(|&index| cells.get(index)).collect();
        own.is_some_and(|own| {
            own.iter().all(|cell| is_value(cell) || is_gap(cell))
                && own.iter().any(|cell| !cell.is_empty())
        })
    };
    let delimiters = source.delimiters().iter().copied();
    delimiters
        .map(|delimiter| (delimiter, Splitter::new(delimiter).split(line)))
        .filter(|(_, cells)| !is_comment(line) && is_row(cells))
        .min_by_key(|(delimiter, cells)| {
            let texts = cells.iter().filter(|cell| !is_value(cell) && !is_gap(cell));
            (texts.count(), !line.as_bytes().contains(delimiter))
        })
}

/// A head of made-up names, if one of the `lines` that were read is a row. The rows go back to their `source`.
pub fn head(lines: &[Line], source: &mut Source, names: &Names, chosen: &[usize]) -> Option<Head> {
    let row = |(index, (_, line)): (usize, &Line)| Some((index, as_row(line, chosen, source)?));
    let (first, (delimiter, cells)) = lines.iter().enumerate().find_map(row)?;
    let last_filled = cells.iter().rposition(|cell| !cell.is_empty())?;
    let width = chosen.iter().copied().fold(last_filled, usize::max) + 1;
    let header = Header::numbered(width, delimiter, source, names);
    let (titles, rows) = lines.split_at(first);

    // Programs number their columns from 0 or from 1 where they have no names.
    let counts_from = |start: usize| {
        (start..)
            .zip(&cells)
            .all(|(n, cell)| *cell == n.to_string())
    };
    let doubt = if cells.len() > 1 && (counts_from(0) || counts_from(1)) {
        Some("this is taken as the first row; if it only numbers the columns, remove it")
    } else {
        let has_titles = titles.iter().any(|(_, title)| !is_comment(title));
        has_titles.then_some("this is taken as the first row, and no line above it as a header")
    };
    let mut head = Head::above_rows(header, titles.to_vec());
    head.doubt = doubt.map(|doubt| source.error_at(rows[0].0, doubt));
    source.restore(rows.to_vec());
    Some(head)
}
