//! Level 5 of MathWorks' "MAT-File Format": tagged elements, which version 7 compresses with zlib.

use std::io::Read;

use flate2::read::ZlibDecoder;

use super::units::{from_array, holds_names, holds_units};
use super::values::{
    Budget, Encoding, Matrix, OVERHEAD, Order, Value, Variables, add, characters, damaged, take,
    texts_in_rows, unpadded,
};
use crate::error::{Result, ensure};

const FILE_HEADER: usize = 128;
/// The most structs and cells inside each other.
const DEEPEST: usize = 16;

// The types of elements.
const MATRIX: usize = 14;
const COMPRESSED: usize = 15;
const UTF8: usize = 16;

// The classes of arrays, and the flag beside them.
const CELL: usize = 1;
const STRUCT: usize = 2;
const CHARACTERS: usize = 4;
const NUMERIC: std::ops::RangeInclusive<usize> = 6..=15;
const OPAQUE: usize = 17;
const COMPLEX: usize = 0x800;

struct Element<'a> {
    kind: usize,
    content: &'a [u8],
}

struct Reader {
    order: Order,
    /// For the values.
    budget: Budget,
    /// For the bytes that they are made from.
    unpacked: Budget,
}

impl Reader {
    /// Takes an element from the front. One of up to 4 bytes has its length in the word of its type.
    fn element<'a>(&self, bytes: &mut &'a [u8]) -> Result<Element<'a>> {
        let word = self.order.word(bytes)?;
        let kind = word & 0xffff;
        if word != kind {
            let content = take(bytes, 4)?.get(..word >> 16).ok_or_else(damaged)?;
            return Ok(Element { kind, content });
        }
        let length = self.order.word(bytes)?;
        let content = take(bytes, length)?;
        if kind != COMPRESSED {
            let padding = length.next_multiple_of(8) - length;
            take(bytes, padding.min(bytes.len()))?;
        }
        Ok(Element { kind, content })
    }

    fn numbers(&mut self, element: &Element) -> Result<Vec<f64>> {
        let encoding = match element.kind {
            1 => Encoding::Signed(1),
            2 => Encoding::Unsigned(1),
            3 => Encoding::Signed(2),
            4 | 17 => Encoding::Unsigned(2),
            5 => Encoding::Signed(4),
            6 | 18 => Encoding::Unsigned(4),
            7 => Encoding::Single,
            9 => Encoding::Double,
            12 => Encoding::Signed(8),
            13 => Encoding::Unsigned(8),
            _ => return Err(damaged()),
        };
        self.budget
            .spend(element.content.len() / encoding.size(), 8)?;
        Ok(self.order.numbers(element.content, encoding))
    }

    fn next_numbers(&mut self, bytes: &mut &[u8]) -> Result<Vec<f64>> {
        let element = self.element(bytes)?;
        self.numbers(&element)
    }

    fn next_array(&mut self, bytes: &mut &[u8], depth: usize) -> Result<Value> {
        let element = self.element(bytes)?;
        ensure!(element.kind == MATRIX, damaged());
        Ok(self.array(element.content, depth + 1)?.1)
    }

    /// The name and the value in the content of a matrix element.
    fn array(&mut self, mut bytes: &[u8], depth: usize) -> Result<(String, Value)> {
        self.budget.spend(1, OVERHEAD)?;
        if bytes.is_empty() {
            return Ok((String::new(), Value::Texts(Vec::new())));
        }
        let bytes = &mut bytes;
        let flags = self.order.word(&mut self.element(bytes)?.content)?;
        let class = flags & 0xff;
        let dimensions = if class == OPAQUE {
            Vec::new()
        } else {
            self.next_numbers(bytes)?
        };
        let name = unpadded(self.element(bytes)?.content);

        // Simulink gives a signal the dimensions 1 × 1 × n.
        let (rows, columns) = match dimensions[..] {
            [rows, columns] => (rows as usize, columns as usize),
            [1.0, 1.0, length] => (length as usize, 1),
            _ => return Ok((name, Value::Unreadable)),
        };
        let value = match class {
            _ if flags & COMPLEX != 0 || depth > DEEPEST => Value::Unreadable,
            CELL => self.cell_of_texts(bytes, depth)?,
            STRUCT => self.structs(bytes, rows.saturating_mul(columns), depth)?,
            CHARACTERS => self.texts(bytes, rows)?,
            _ if NUMERIC.contains(&class) => {
                Value::Numbers(Matrix::new(rows, columns, self.next_numbers(bytes)?)?)
            }
            _ => Value::Unreadable,
        };
        Ok((name, value))
    }

    fn texts(&mut self, bytes: &mut &[u8], rows: usize) -> Result<Value> {
        let element = self.element(bytes)?;
        let characters = if element.kind == UTF8 {
            self.budget.spend(element.content.len(), 4)?;
            String::from_utf8_lossy(element.content).chars().collect()
        } else {
            characters(&self.numbers(&element)?)
        };
        texts_in_rows(&characters, rows, &mut self.budget)
    }

    fn cell_of_texts(&mut self, bytes: &mut &[u8], depth: usize) -> Result<Value> {
        let mut texts = Vec::new();
        while !bytes.is_empty() {
            match self.next_array(bytes, depth)? {
                Value::Texts(lines) => texts.push(lines.join(" ")),
                Value::Numbers(matrix) if matrix.numbers.is_empty() => texts.push(String::new()),
                _ => return Ok(Value::Unreadable),
            }
        }
        Ok(Value::Texts(texts))
    }

    /// One struct, or an array of `count` that describes signals.
    fn structs(&mut self, bytes: &mut &[u8], count: usize, depth: usize) -> Result<Value> {
        let name_length = self.order.word(&mut self.element(bytes)?.content)?;
        let names = self.element(bytes)?.content.chunks(name_length.max(1));
        let has = |holds: fn(&str) -> bool| names.clone().any(|name| holds(&unpadded(name)));
        if count != 1 && !(has(holds_names) && has(holds_units)) {
            return Ok(Value::Unreadable);
        }
        let mut elements = Vec::new();
        for _ in 0..count {
            let mut fields = Variables::new();
            for name in names.clone() {
                add(&mut fields, unpadded(name), self.next_array(bytes, depth)?)?;
            }
            if count == 1 {
                return Ok(Value::Struct(fields));
            }
            elements.push(fields);
        }
        Ok(from_array(&elements))
    }

    /// The array in a compressed element. Its tag states its size, which is checked before it is unpacked.
    fn inflated(&mut self, compressed: &[u8]) -> Result<(String, Value)> {
        let mut decoder = ZlibDecoder::new(compressed);
        let mut tag = [0; 8];
        decoder.read_exact(&mut tag).map_err(|_| damaged())?;
        ensure!(self.order.unsigned(&tag[..4]) == MATRIX as u64, damaged());
        let length = self.order.unsigned(&tag[4..]);
        self.unpacked.spend(length as usize, 1)?;

        // Reading past the end makes the decoder compare its checksum.
        let mut content = Vec::new();
        decoder
            .take(length + 8)
            .read_to_end(&mut content)
            .map_err(|_| damaged())?;
        ensure!(
            (length..length + 8).contains(&(content.len() as u64)),
            damaged()
        );
        self.array(&content[..length as usize], 0)
    }
}

pub fn read(mut bytes: &[u8], order: Order) -> Result<Variables> {
    take(&mut bytes, FILE_HEADER)?;
    let mut reader = Reader {
        order,
        budget: Budget::default(),
        unpacked: Budget::default(),
    };
    let mut variables = Variables::new();
    while !bytes.is_empty() {
        let element = reader.element(&mut bytes)?;
        let (name, value) = match element.kind {
            MATRIX => reader.array(element.content, 0)?,
            COMPRESSED => reader.inflated(element.content)?,
            _ => return Err(damaged()),
        };

        // The array without a name holds the insides of objects.
        if !name.is_empty() {
            add(&mut variables, name, value)?;
        }
    }
    Ok(variables)
}
