//! The fields in a line of a TYDEX file.
//!
//! The format gives each field fixed columns, so a field may be blank or touch the next one. Many files only
//! put blanks between their fields, and those are read word by word.

use crate::error::{Result, ensure};
use crate::files::number::number;
use crate::files::table::cells::is_gap;
use crate::files::table::units::is_unit;

/// Where the unit and the numbers of a definition begin, in characters from 0.
const UNIT_FIELD: usize = 40;
const NUMBER_FIELDS: usize = 50;
/// The characters in the field of a number.
const WIDTH: usize = 10;

/// The factor and the two offsets of a channel, or the value of a constant, as far as they are given.
type Numbers = Vec<Option<f64>>;

/// A channel or a constant.
pub struct Quantity {
    pub line: usize,
    pub keyword: String,
    pub unit: String,
    numbers: Numbers,
    pub is_constant: bool,
}

/// The fields of a text that keeps to the columns, without their blanks.
fn columns(text: &str) -> Vec<String> {
    let characters: Vec<char> = text.trim_end().chars().collect();
    let field = |field: &[char]| String::from_iter(field).trim().into();
    characters.chunks(WIDTH).map(field).collect()
}

/// Up to the `most` numbers, by their columns or else by their order. Nothing if the text has anything else.
fn numbers(text: &str, most: usize) -> Result<Option<Numbers>> {
    let field = |field: &String| match field.as_str() {
        "" => Some(None),
        text => number(text).map(Some),
    };
    let fitting = |numbers: Option<Numbers>| numbers.filter(|numbers| numbers.len() <= most);
    let by_columns = fitting(columns(text).iter().map(field).collect());
    let words = text.split_whitespace();
    let by_order = fitting(words.map(|word| number(word).map(Some)).collect());
    let (Some(by_columns), Some(by_order)) = (&by_columns, &by_order) else {
        return Ok(by_columns.or(by_order));
    };
    if by_columns.iter().flatten().count() == by_order.len() {
        return Ok(Some(by_columns.clone()));
    }

    // A word reaches over the end of a field. Alone, it is a factor with many digits.
    ensure!(
        [1, most].contains(&by_order.len()),
        "'{}' may be {} numbers, or fields of {WIDTH} characters that touch; give the factor and both offsets, with blanks between them",
        text.trim(),
        by_order.len()
    );
    Ok(Some(by_order.clone()))
}

/// The unit and the numbers of a definition whose unit stands in its field.
fn fixed_fields(line: &str, most: usize) -> Result<Option<(String, Numbers)>> {
    let characters: Vec<char> = line.chars().collect();
    if characters.len() < UNIT_FIELD || line.contains('\t') {
        return Ok(None);
    }
    let (head, tail) = characters.split_at(NUMBER_FIELDS.min(characters.len()));
    let unit = String::from_iter(&head[UNIT_FIELD..]).trim().to_owned();

    // Only a full field touches the unit. Otherwise the word is one, as kN is with its N in the field.
    let touches = |at: usize| {
        let pair = characters.get(at - 1..=at);
        pair.is_some_and(|pair| !pair.contains(&' '))
    };
    let is_full = |field: Option<&[char]>| field.is_some_and(|field| !field.contains(&' '));
    let ends_long_word = is_full(head.get(UNIT_FIELD - 3..UNIT_FIELD)) && {
        let before = head[..UNIT_FIELD].rsplit(|&c| c == ' ').next();
        !is_unit(&(String::from_iter(before.unwrap_or_default()) + &unit))
    };
    let is_apart = (!touches(UNIT_FIELD) || (is_unit(&unit) && ends_long_word))
        && (!touches(NUMBER_FIELDS) || (is_unit(&unit) && is_full(tail.get(..WIDTH))));
    if !is_apart || unit.contains(' ') || (unit != "1" && number(&unit).is_some()) {
        return Ok(None);
    }
    Ok(numbers(&String::from_iter(tail), most)?.map(|numbers| (unit, numbers)))
}

/// The same for a line whose columns may have been counted in bytes of UTF-8, as C's `printf` counts them.
fn fixed_fields_or_bytes(line: &str, most: usize) -> Result<Option<(String, Numbers)>> {
    let has_unit = |(unit, _): &(String, Numbers)| unit != "1" && is_unit(unit);
    let by_characters = fixed_fields(line, most);
    let is_read = matches!(&by_characters, Ok(Some(fields)) if has_unit(fields));
    match line.split_at_checked(UNIT_FIELD) {
        Some((head, rest)) if !is_read && !head.is_ascii() => {
            let ascii = |byte: u8| if byte.is_ascii() { byte.into() } else { '?' };
            let line = head.bytes().map(ascii).chain(rest.chars());
            let by_bytes = fixed_fields(&String::from_iter(line), most)?.filter(has_unit);
            by_bytes.map_or(by_characters, |fields| Ok(Some(fields)))
        }
        _ => by_characters,
    }
}

/// The same from the words at the end of a definition.
fn free_fields(line: &str, most: usize) -> (String, Numbers) {
    let words: Vec<_> = line.split_whitespace().skip(1).collect();
    let count = words
        .iter()
        .rev()
        .take(most)
        .map_while(|word| number(word))
        .count();
    let (before, numbers) = words.split_at(words.len() - count);
    let unit = before.last().copied().unwrap_or_default();
    (
        unit.into(),
        numbers.iter().map(|word| number(word)).collect(),
    )
}

impl Quantity {
    /// The definition in the `text` of this `line`.
    pub fn new(line: usize, text: &str, is_constant: bool) -> Result<Self> {
        let most = if is_constant { 1 } else { 3 };
        let text = text.split(" !").next().unwrap_or_default();
        let (unit, numbers) =
            fixed_fields_or_bytes(text, most)?.unwrap_or_else(|| free_fields(text, most));
        let keyword = text.split_whitespace().next().unwrap_or_default();
        Ok(Self {
            line,
            keyword: keyword.to_uppercase(),
            unit,
            numbers,
            is_constant,
        })
    }

    /// The value of a constant.
    pub fn value(&self) -> Option<f64> {
        *self.numbers.first()?
    }

    /// The physical value of a `raw` one of a channel.
    pub fn scaled(&self, raw: f64) -> f64 {
        let given = |index: usize| *self.numbers.get(index)?;
        given(0).unwrap_or(1.0) * (raw + given(1).unwrap_or(0.0)) + given(2).unwrap_or(0.0)
    }
}

/// Parts a word where a minus sign or the stars of an overflow have filled the blank before them.
fn parted(word: &str) -> Vec<String> {
    let mut parts: Vec<String> = Vec::new();
    for character in word.chars() {
        let goes_on = |part: &str| {
            part.ends_with('*') == (character == '*')
                && (character != '-' || part.ends_with(['e', 'E', 'd', 'D']))
        };
        match parts.last_mut() {
            Some(part) if goes_on(part) => part.push(character),
            _ => parts.push(character.into()),
        }
    }
    parts
}

/// The values in a line of data, as written.
pub fn values(line: &str) -> Vec<String> {
    let is_value = |text: &String| number(text).is_some() || (!text.is_empty() && is_gap(text));
    let are_values = |values: &Vec<String>| values.iter().all(is_value);
    let words: Vec<_> = line.split_whitespace().map(String::from).collect();
    if are_values(&words) {
        return words;
    }
    let parts = words.iter().flat_map(|word| parted(word)).collect();
    let mut readings = [columns(line), parts].into_iter();
    readings.find(are_values).unwrap_or(words)
}
