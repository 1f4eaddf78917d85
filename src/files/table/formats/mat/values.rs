//! The variables of a .mat file, and the numbers in its bytes.

use std::rc::Rc;

use crate::error::{Error, Result, ensure};

/// The most memory that the variables of a file may take, in bytes. A number takes 8.
const MOST_UNPACKED: usize = 256 << 20;
/// The most variables, and the most fields of a struct.
pub const MOST_VARIABLES: usize = 4096;
/// What a text or a value costs beside its content, in bytes.
pub const OVERHEAD: usize = 64;

/// Real numbers, column by column.
#[derive(Clone)]
pub struct Matrix {
    pub rows: usize,
    pub columns: usize,
    pub numbers: Rc<Vec<f64>>,
}

impl Matrix {
    pub fn new(rows: usize, columns: usize, numbers: Vec<f64>) -> Result<Self> {
        ensure!(rows.checked_mul(columns) == Some(numbers.len()), damaged());
        Ok(Self {
            rows,
            columns,
            numbers: Rc::new(numbers),
        })
    }
}

#[derive(Clone)]
pub enum Value {
    Numbers(Matrix),
    /// The rows of a matrix of characters, or a cell array of texts.
    Texts(Vec<String>),
    Struct(Variables),
    /// Such as an object, or a sparse or complex array.
    Unreadable,
}

/// Values with their names.
pub type Variables = Vec<(String, Value)>;

pub fn damaged() -> Error {
    Error::invalid("this .mat file is damaged or cut short")
}

/// Takes `count` bytes from the front.
pub fn take<'a>(bytes: &mut &'a [u8], count: usize) -> Result<&'a [u8]> {
    bytes.split_off(..count).ok_or_else(damaged)
}

/// A text without the zeros or blanks that pad it.
pub fn unpadded(bytes: &[u8]) -> String {
    let text = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
    String::from_utf8_lossy(text).trim().into()
}

/// The memory that a file has taken so far.
#[derive(Default)]
pub struct Budget(usize);

impl Budget {
    /// Takes `count` things of this `size` in bytes.
    pub fn spend(&mut self, count: usize, size: usize) -> Result<()> {
        self.0 = self.0.saturating_add(count.saturating_mul(size));
        ensure!(
            self.0 <= MOST_UNPACKED,
            "the variables unpack to more than the limit of {} MiB; save only those that are needed",
            MOST_UNPACKED >> 20
        );
        Ok(())
    }
}

/// Adds a variable.
pub fn add(variables: &mut Variables, name: String, value: Value) -> Result<()> {
    ensure!(
        variables.len() < MOST_VARIABLES,
        "there are more than the limit of {MOST_VARIABLES} variables or fields"
    );
    variables.push((format!("{name:.64}"), value));
    Ok(())
}

/// How a number is stored, with its size in bytes.
#[derive(Clone, Copy)]
pub enum Encoding {
    Signed(usize),
    Unsigned(usize),
    Single,
    Double,
}

impl Encoding {
    pub fn size(self) -> usize {
        match self {
            Self::Signed(size) | Self::Unsigned(size) => size,
            Self::Single => 4,
            Self::Double => 8,
        }
    }
}

/// The order of the bytes in a number.
#[derive(Clone, Copy)]
pub enum Order {
    LittleEndian,
    BigEndian,
}

impl Order {
    /// The value of up to 8 bytes.
    pub fn unsigned(self, bytes: &[u8]) -> u64 {
        let append = |value: u64, &byte: &u8| value << 8 | u64::from(byte);
        match self {
            Self::LittleEndian => bytes.iter().rev().fold(0, append),
            Self::BigEndian => bytes.iter().fold(0, append),
        }
    }

    /// Takes a word of 4 bytes from the front.
    pub fn word(self, bytes: &mut &[u8]) -> Result<usize> {
        Ok(self.unsigned(take(bytes, 4)?) as usize)
    }

    pub fn numbers(self, bytes: &[u8], encoding: Encoding) -> Vec<f64> {
        let number = |bytes: &[u8]| {
            let bits = self.unsigned(bytes);
            match encoding {
                Encoding::Signed(size) => {
                    let unused = 64 - 8 * size;
                    ((bits << unused) as i64 >> unused) as f64
                }
                Encoding::Unsigned(_) => bits as f64,
                Encoding::Single => f32::from_bits(bits as u32).into(),
                Encoding::Double => f64::from_bits(bits),
            }
        };
        bytes.chunks_exact(encoding.size()).map(number).collect()
    }
}

/// The texts in the `rows` of a matrix of characters, which is stored column by column.
pub fn texts_in_rows(characters: &[char], rows: usize, budget: &mut Budget) -> Result<Value> {
    let rows = rows.min(characters.len());
    budget.spend(rows, OVERHEAD)?;
    let text =
        |row: usize| unpadded(String::from_iter(characters[row..].iter().step_by(rows)).as_bytes());
    Ok(Value::Texts((0..rows).map(text).collect()))
}

/// The characters with these codes.
pub fn characters(codes: &[f64]) -> Vec<char> {
    codes
        .iter()
        .map(|&code| char::from_u32(code as u32).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}
