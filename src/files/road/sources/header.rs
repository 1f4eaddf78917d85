//! What the header of an OpenCRG file says of its data, and the lines that the `opencrg` crate would misread.

use super::RECORD;
use super::text_data::{Layout, mended};

/// The increment of u where none is given, in m.
const USUAL_INCREMENT: f64 = 0.01;
/// The format of the data where none is given.
pub const USUAL_FORMAT: &str = "KRBI";
/// What must not follow a number, since all numbers are in m and rad.
const OTHER_UNITS: [&str; 8] = ["mm", "cm", "km", "in", "ft", "deg", "°", "%"];
/// How the keys begin that have a number as their value.
const NUMERIC_KEYS: [&str; 7] = [
    "reference_line_",
    "long_section_",
    "refline_",
    "refpoint_",
    "border_",
    "scale_",
    "grid_",
];

/// What the headers say of the data.
#[derive(Default)]
pub struct Header {
    start: Option<f64>,
    end: Option<f64>,
    increment: Option<f64>,
    right: Option<f64>,
    left: Option<f64>,
    /// Such as KRBI, in capitals.
    format: Option<String>,
    channels: usize,
}

/// The number with which a text in lower case begins, and the rest. Its exponent may have Fortran's D.
fn split_number(text: &str) -> Option<(f64, &str)> {
    (1..=text.len().min(64)).rev().find_map(|end| {
        let (digits, rest) = text.split_at_checked(end)?;
        Some((digits.replace('d', "e").parse().ok()?, rest))
    })
}

/// A `line` in lower case, with E for the D of an exponent after its equals sign, if that changes the number.
/// The crate stops reading at a D. Other lines stay as they are, since a saved state knows its road by a checksum.
fn with_plain_exponent(line: &str) -> Option<String> {
    let (key, value) = line.split_once('=')?;
    let (number, rest) = split_number(value.trim_start())?;
    let (mantissa, _) = value[..value.len() - rest.len()].split_once('d')?;
    (mantissa.trim().parse() != Ok(number)).then(|| format!("{key}= {number:e}{rest}"))
}

impl Header {
    /// Takes a `line` of the form key = value, in lower case. Returns what must stand in its place, if anything.
    pub fn take_setting(&mut self, line: &str) -> Result<Option<String>, String> {
        let (key, value) = line.split_once('=').unwrap_or((line, ""));
        let (key, value) = (key.trim(), value.trim());
        let number = split_number(value);
        let place = match key {
            "reference_line_start_u" => &mut self.start,
            "reference_line_end_u" => &mut self.end,
            "reference_line_increment" => &mut self.increment,
            "long_section_v_right" => &mut self.right,
            "long_section_v_left" => &mut self.left,
            _ => {
                let is_misread = number.is_some_and(|(_, rest)| {
                    rest.starts_with(['+', '-', '.', '/']) || OTHER_UNITS.contains(&rest.trim())
                });
                let is_numeric = NUMERIC_KEYS.iter().any(|start| key.starts_with(start));
                if value.contains(',') || (is_numeric && is_misread) {
                    return Err(format!(
                        "{key} = {value} must be one number, with a decimal point and in m or rad"
                    ));
                }
                return Ok(with_plain_exponent(line));
            }
        };
        let length = number.filter(|(number, rest)| rest.is_empty() && number.abs() < 1e9);
        *place = Some(
            length
                .ok_or_else(|| format!("{key} = {value} is not a length"))?
                .0,
        );
        Ok(with_plain_exponent(line))
    }

    /// The same for a `line` of $KD_DEFINITION, whose `content` is that without blanks around it and without comment.
    pub fn take_definition(&mut self, line: &str, content: &str) -> Result<Option<String>, String> {
        let lower = content.to_ascii_lowercase();
        let unindented = line.trim_start_matches(' ');
        if let Some(code) = lower.strip_prefix("#:") {
            let format: String = code.trim().chars().take(4).collect();
            let format = format.to_uppercase();
            if !(format.starts_with(['K', 'L']) && format.chars().all(|c| "KLRDBFI".contains(c))) {
                return Err(format!(
                    "its format {content} is not one of LRFI, LDFI, KRBI and KDBI"
                ));
            }

            // The crate looks for three capitals in the four characters after the colon.
            let seen: String = unindented.chars().take(6).collect();
            let is_misread = unindented.starts_with('\t')
                || "LDF"
                    .chars()
                    .any(|c| seen.contains(c) != format.contains(c));
            return Ok(is_misread.then_some(format!("#:{}", self.format.insert(format))));
        }
        self.channels += usize::from(lower.starts_with("d:"));
        if lower.starts_with("d:long section") && !lower.replace(' ', "").ends_with(",m") {
            return Err(format!("its heights must be in m, and it has {content}"));
        }
        let is_hidden = lower.starts_with("d:") && unindented.starts_with('\t');
        Ok(with_plain_exponent(&lower).or(is_hidden.then_some(lower)))
    }

    /// Whether the format of the data is given.
    pub fn has_format(&self) -> bool {
        self.format.is_some()
    }

    /// The number of cross sections that it promises, if it does.
    pub fn cross_sections(&self) -> Option<f64> {
        Some(
            ((self.end? - self.start.unwrap_or(0.0)) / self.increment.unwrap_or(USUAL_INCREMENT))
                .round()
                + 1.0,
        )
    }

    /// Refuses `data` that do not fit the header. Returns what must stand in their place, if anything.
    pub fn check_data(&self, data: &[u8]) -> Result<Option<Vec<u8>>, String> {
        if self.increment.is_some_and(|increment| increment <= 0.0)
            || self
                .right
                .zip(self.left)
                .is_some_and(|(right, left)| right >= left)
        {
            return Err("its reference_line_increment or its width is not positive".into());
        }
        let format = self.format.as_deref().unwrap_or(USUAL_FORMAT);
        let is_text = format.contains('F');
        let width = if format.contains('D') { 2 } else { 1 } * if is_text { 10 } else { 4 };
        let packed = (width * self.channels).max(1);
        let is_padded = format.contains('L');
        if is_text {
            let layout = Layout {
                channels: self.channels,
                width,
                is_padded,
            };
            return mended(data, &layout);
        } else if !self.has_format()
            && data
                .iter()
                .all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace())
        {
            return Err(
                "its data are text, and so its $KD_DEFINITION needs a line #:LRFI or #:LDFI".into(),
            );
        }

        // Bytes that were lost or added on the way shift all later numbers.
        let section = if is_padded {
            packed.next_multiple_of(RECORD)
        } else {
            packed
        };
        let sections = self
            .cross_sections()
            .ok_or("binary data need reference_line_end_u")?;
        let bare = sections * section as f64;
        let padded = (bare / RECORD as f64).ceil() * RECORD as f64;
        let fits = |length: f64| {
            (0.0..=2.0).contains(&(data.len() as f64 - length))
                && length >= 0.0
                && data[length as usize..].trim_ascii().is_empty()
        };
        if fits(bare) || fits(padded) {
            return Ok(None);
        }
        let cause = if (data.len() as f64) < padded {
            "truncated"
        } else {
            "damaged"
        };
        Err(format!(
            "it is {cause}: its header needs {padded} bytes of data, and it has {}",
            data.len()
        ))
    }
}
