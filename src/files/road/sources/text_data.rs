//! The data of an OpenCRG file as text, in fields of a fixed width.

use super::{RECORD, lines};

/// How the numbers stand in the lines.
pub struct Layout {
    /// The numbers in a cross section.
    pub channels: usize,
    /// The characters of each.
    pub width: usize,
    /// Whether each cross section begins on a new line.
    pub is_padded: bool,
}

fn has_fortran_exponent(field: &[u8]) -> bool {
    !is_missing(field) && field.iter().any(|byte| matches!(byte, b'd' | b'D'))
}

/// A missing height is any text that begins with a star.
fn is_missing(field: &[u8]) -> bool {
    field.trim_ascii_start().starts_with(b"*")
}

/// A field as the `opencrg` crate reads it: with E in its exponent, and with all its `width`.
fn plain(field: &[u8], width: usize) -> Vec<u8> {
    let letter = |&byte: &u8| {
        if matches!(byte, b'd' | b'D') && !is_missing(field) {
            b'E'
        } else {
            byte
        }
    };
    let mut plain: Vec<_> = field.iter().map(letter).collect();
    plain.resize(width, b' ');
    plain
}

fn is_valid(field: &[u8], width: usize) -> bool {
    let parses = |field: &[u8]| {
        std::str::from_utf8(field).is_ok_and(|text| text.trim_matches(' ').parse::<f64>().is_ok())
    };
    is_missing(field) || (field.len() == width && (parses(field) || parses(&plain(field, width))))
}

fn is_unused(field: &[u8]) -> bool {
    let field = field.trim_ascii();
    field.is_empty() || is_missing(field) || field.eq_ignore_ascii_case(b"nan")
}

/// Hands each line that is not blank to `take`, as its numbers. Returns whether the crate can read the lines as they are.
///
/// The crate joins the lines of a cross section and then counts characters, so a blank too many shifts the numbers.
fn scan(data: &[u8], layout: &Layout, mut take: impl FnMut(&[u8])) -> Result<bool, String> {
    let Layout {
        channels,
        width,
        is_padded,
    } = *layout;
    let (mut in_section, mut is_plain, mut follows_stray_line) = (0, true, false);
    for (number, line) in (1..).zip(lines(data)) {
        let end = line.iter().position(|byte| matches!(byte, b'\r' | b'\n'));
        let line = &line[..end.unwrap_or(line.len())];
        let fields = line.trim_ascii_end().len().div_ceil(width);
        if fields == 0 {
            follows_stray_line |= !line.is_empty() || (is_padded && in_section > 0);
            continue;
        }
        let wanted = if is_padded {
            (channels - in_section).min(RECORD / width)
        } else {
            fields
        };
        let (numbers, rest) = line.split_at(line.len().min(wanted * width));
        if fields < wanted
            || !numbers.chunks(width).all(|field| is_valid(field, width))
            || !rest.chunks(width).all(is_unused)
        {
            return Err(format!(
                "it is damaged or truncated: line {number} of its data must have {wanted} numbers, each {width} characters wide"
            ));
        }
        in_section = (in_section + wanted) % channels.max(1);
        is_plain &= !follows_stray_line
            && numbers.len() == wanted * width
            && (rest.is_empty() || (is_padded && in_section == 0))
            && !numbers.chunks(width).any(has_fortran_exponent);
        take(numbers);
    }
    if is_padded && in_section != 0 {
        return Err("it is truncated: its last cross section is not whole".into());
    }
    Ok(is_plain)
}

/// Refuses damaged `data`. Returns them written anew if the crate would misread them.
pub fn mended(data: &[u8], layout: &Layout) -> Result<Option<Vec<u8>>, String> {
    if scan(data, layout, |_| ())? {
        return Ok(None);
    }
    let mut text = Vec::new();
    scan(data, layout, |numbers| {
        let fields = numbers.chunks(layout.width);
        text.extend(fields.flat_map(|field| plain(field, layout.width)));
        text.push(b'\n');
    })?;
    Ok(Some(text))
}
