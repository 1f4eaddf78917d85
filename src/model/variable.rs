//! Variables by name. Each is declared once with [`record!`], and the Rust field, the model
//! description, parameter files, the C library and the manual all follow from that declaration.

use super::words::{Shown, folded, suggestion};
use crate::error::{Error, ErrorKind, Result};

/// What a variable is to its component.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Fixed before the first step.
    Parameter,
    /// May change at every step.
    Input,
    /// Computed by a step.
    Output,
}

/// The values that a variable takes. Access by name carries all of them as `f64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A finite real number.
    Real,
    /// A whole number.
    Integer,
    /// 0 or 1.
    Boolean,
    /// One of these words, numbered from 1.
    Enumeration(&'static [&'static str]),
}

/// The declaration of one parameter, input or output.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Variable {
    /// Its name in the FMUs, parameter files, CSV columns and the C library.
    pub name: &'static str,
    /// Its FMI value reference, unique over all types and both components.
    pub reference: u32,
    /// Parameter, input or output.
    pub role: Role,
    /// The values it takes.
    pub kind: Kind,
    /// Its SI unit in FMI notation: `1` for a pure number, empty for a count or a choice.
    pub unit: &'static str,
    /// The smallest allowed value, or minus infinity.
    pub min: f64,
    /// The largest allowed value, or infinity.
    pub max: f64,
    /// One sentence on its meaning.
    pub description: &'static str,
    /// No value between zero and this is allowed; see [`floor`].
    pub(crate) floor: f64,
}

/// For a variable in this `unit` from this `min` on. A temperature or an inflation pressure for which zero means
/// "the tyre's own" is refused where it is so small that it must be in another unit.
pub(crate) const fn floor(unit: &str, min: f64) -> f64 {
    match unit.as_bytes() {
        b"K" if min == 0.0 => KELVIN.0,
        b"Pa" if min == 0.0 => 5000.0,
        _ => 0.0,
    }
}

impl Variable {
    /// Refuses a value that this variable cannot take.
    ///
    /// # Errors
    /// The message names the variable, the value and the allowed range.
    #[inline]
    pub fn check(&self, value: f64) -> Result<()> {
        let whole = matches!(self.kind, Kind::Real) || value.fract() == 0.0;
        if self.admits(value) && whole {
            return Ok(());
        }
        Err(self.refusal(value))
    }

    /// Whether the `value` is within its range.
    #[inline]
    pub(crate) fn admits(&self, value: f64) -> bool {
        is_within(value, (self.min, self.max), self.floor)
    }

    /// Whether an FMU has this input as a tunable parameter. A Modelica model must connect each input, so a
    /// released FMU gains none.
    pub fn is_tunable(&self) -> bool {
        self.role == Role::Input && matches!(self.unit, "K" | "Pa")
    }

    /// The one of the `known` variables that has this name, whatever its letter case, spaces or punctuation.
    ///
    /// # Errors
    /// None has. The message suggests the nearest.
    pub fn find<'a>(name: &str, known: impl IntoIterator<Item = &'a Self>) -> Result<&'a Self> {
        let known: Vec<_> = known.into_iter().collect();
        let typed = folded(name);
        let found = known
            .iter()
            .copied()
            .find(|variable| folded(variable.name) == typed);
        found.ok_or_else(|| unknown_name(name, known.into_iter()))
    }

    #[cold]
    fn refusal(&self, value: f64) -> Error {
        let (min, max) = (Shown(self.min), Shown(self.max));
        let unit = if matches!(self.unit, "" | "1") {
            String::new()
        } else {
            format!(" {}", self.unit)
        };
        let allowed = match self.kind {
            Kind::Boolean => "false (0) or true (1)".into(),
            Kind::Integer => format!("a whole number from {min} to {max}"),
            Kind::Enumeration(words) => {
                let numbered: Vec<_> = (1..)
                    .zip(words)
                    .map(|(i, word)| format!("{word} ({i})"))
                    .collect();
                format!("one of {}", numbered.join(", "))
            }
            Kind::Real if self.floor > 0.0 => format!("0, or from {} to {max}{unit}", self.floor),
            Kind::Real if self.max.is_finite() => format!("from {min} to {max}{unit}"),
            Kind::Real if self.min.is_finite() => format!("finite and at least {min}{unit}"),
            Kind::Real => "a finite number".into(),
        };
        let hint = match self.unit {
            "K" if value < KELVIN.0 && self.min.max(self.floor) == KELVIN.0 => {
                "; is it in °C? 25 °C are 298.15 K"
            }
            "Pa" if value > 0.0 && value < self.floor => {
                "; is it in bar, psi or kPa? 2.2 bar are 220000 Pa"
            }
            _ => "",
        };
        Error::invalid(format!(
            "{} = {} is not allowed: it must be {allowed}{hint}",
            self.name,
            Shown(value)
        ))
    }
}

#[inline(always)]
pub(crate) fn is_within(value: f64, (min, max): (f64, f64), floor: f64) -> bool {
    (value >= min.max(f64::MIN))
        & (value <= max.min(f64::MAX))
        & ((value <= 0.0) | (value >= floor))
}

/// The refusal of a name that none of `known` has.
pub(crate) fn unknown_name<'a>(name: &str, known: impl Iterator<Item = &'a Variable>) -> Error {
    let hint = suggestion(name, known.map(|variable| variable.name));
    Error::new(
        ErrorKind::UnknownVariable,
        format!("unknown name '{name}'{hint}"),
    )
}

/// A Rust type that a variable can have.
pub(crate) trait Value: Copy {
    const KIND: Kind;
    fn number(self) -> f64;
    /// `number` has passed [`Variable::check`].
    fn from_number(number: f64) -> Self;
}

impl Value for f64 {
    const KIND: Kind = Kind::Real;
    fn number(self) -> f64 {
        self
    }
    fn from_number(number: f64) -> Self {
        number
    }
}

impl Value for usize {
    const KIND: Kind = Kind::Integer;
    fn number(self) -> f64 {
        self as f64
    }
    fn from_number(number: f64) -> Self {
        number as usize
    }
}

impl Value for bool {
    const KIND: Kind = Kind::Boolean;
    fn number(self) -> f64 {
        f64::from(u8::from(self))
    }
    fn from_number(number: f64) -> Self {
        number != 0.0
    }
}

/// A variable and the way to its place in a `T`.
pub(crate) struct Field<T> {
    pub variable: Variable,
    pub get: fn(&T) -> f64,
    pub set: fn(&mut T, f64),
}

/// The lowest and the highest reference among these `fields`.
pub(crate) const fn span<T>(mut fields: &[Field<T>]) -> (u32, u32) {
    let (mut lowest, mut highest) = (u32::MAX, 0);
    while let [field, rest @ ..] = fields {
        let reference = field.variable.reference;
        lowest = if reference < lowest {
            reference
        } else {
            lowest
        };
        highest = if reference > highest {
            reference
        } else {
            highest
        };
        fields = rest;
    }
    (lowest, highest)
}

/// For each reference from the lowest on, the number of the one of these `fields` that has it, or a number beyond them.
pub(crate) const fn numbers<T, const SPAN: usize>(fields: &[Field<T>]) -> [u8; SPAN] {
    assert!(fields.len() < u8::MAX as usize);
    let (mut numbers, mut number, lowest) = ([u8::MAX; SPAN], 0, span(fields).0);
    while number < fields.len() {
        numbers[(fields[number].variable.reference - lowest) as usize] = number as u8;
        number += 1;
    }
    numbers
}

/// A bit for each of these `fields` that takes any finite number, by how far its reference is beyond the first.
pub(crate) const fn unbounded<T>(all: &[Field<T>]) -> u64 {
    let (mut fields, mut bits) = (all, 0);
    while let [Field { variable, .. }, rest @ ..] = fields {
        let place = variable.reference.wrapping_sub(all[0].variable.reference);
        if place < u64::BITS && variable.min == ANY.0 && variable.max == ANY.1 {
            bits |= 1 << place;
        }
        fields = rest;
    }
    bits
}

/// A struct whose fields are variables.
pub(crate) trait Record: Copy + Default + 'static {
    fn variables() -> impl Iterator<Item = &'static Variable> + Clone;
    fn variable(reference: u32) -> Option<&'static Variable>;
    /// The value behind a reference, if it is one of this record's.
    fn read(&self, reference: u32) -> Option<f64>;
    /// Stores a checked value. Passes over a reference that is not this record's.
    fn write(&mut self, reference: u32, value: f64);

    /// Whether this is one of its references, and the `value` is in the range of that.
    fn admits(reference: u32, value: f64) -> bool;
    /// Refuses the first value that is outside its range.
    fn check(&self) -> Result<()>;

    fn entries(&self) -> impl Iterator<Item = (&'static Variable, f64)> {
        Self::variables().filter_map(|variable| Some((variable, self.read(variable.reference)?)))
    }

    fn named(name: &str) -> Result<&'static Variable> {
        Self::variables()
            .find(|variable| variable.name == name)
            .ok_or_else(|| unknown_name(name, Self::variables()))
    }
}

/// Implements [`Record`] for a struct from [`record!`], and gives it public access by name.
/// `base` is a field that is a record itself, whose variables come first. `more` is a second table.
macro_rules! access {
    ($record:ident $(, base $base:ident: $inner:ty)? $(, more $table:ident)?) => {
        impl $crate::model::variable::Record for $record {
            fn variables() -> impl Iterator<Item = &'static $crate::Variable> + Clone {
                std::iter::empty()
                    $(.chain(<$inner as $crate::model::variable::Record>::variables()))?
                    .chain(Self::FIELDS.iter().map(|field| &field.variable))
                    $(.chain($table.iter().map(|field| &field.variable)))?
            }

            #[inline]
            fn variable(reference: u32) -> Option<&'static $crate::Variable> {
                Self::field(reference).map(|field| &field.variable)
                    $(.or_else(|| <$inner as $crate::model::variable::Record>::variable(reference)))?
                    $(.or_else(|| $table.iter().map(|field| &field.variable).find(|found| found.reference == reference)))?
            }

            #[inline]
            fn read(&self, reference: u32) -> Option<f64> {
                if let Some(&value) = self.signal(reference) {
                    return Some(value);
                }
                Self::field(reference)
                    $(.or_else(|| $table.iter().find(|field| field.variable.reference == reference)))?
                    .map(|field| (field.get)(self))
                    $(.or_else(|| $crate::model::variable::Record::read(&self.$base, reference)))?
            }

            #[inline]
            fn write(&mut self, reference: u32, value: f64) {
                if let Some(place) = self.signal_mut(reference) {
                    return *place = value;
                }
                let field = Self::field(reference)$(.or_else(|| $table.iter().find(|field| field.variable.reference == reference)))?;
                field.into_iter().for_each(|field| (field.set)(self, value));
                $($crate::model::variable::Record::write(&mut self.$base, reference, value);)?
            }

            #[inline]
            fn admits(reference: u32, value: f64) -> bool {
                const UNBOUNDED: u64 = $crate::model::variable::unbounded($record::FIELDS);
                let place = reference.wrapping_sub(Self::FIELDS[0].variable.reference);
                if UNBOUNDED.checked_shr(place).is_some_and(|bits| bits & 1 == 1) {
                    return value.is_finite();
                }
                Self::variable(reference).is_some_and(|variable| variable.admits(value))
            }

            #[inline]
            fn check(&self) -> $crate::Result<()> {
                $($crate::model::variable::Record::check(&self.$base)?;)?
                if !self.is_in_range() {
                    Self::FIELDS.iter().try_for_each(|field| field.variable.check((field.get)(self)))?;
                }
                $($table.iter().try_for_each(|field| field.variable.check((field.get)(self)))?;)?
                Ok(())
            }
        }

        impl $record {
            /// Each variable's declaration with its value here.
            pub fn values(&self) -> impl Iterator<Item = (&'static $crate::Variable, f64)> {
                $crate::model::variable::Record::entries(self)
            }

            /// The value of the variable with this interface name, in SI units.
            ///
            /// # Errors
            /// The name is unknown.
            pub fn get(&self, name: &str) -> $crate::Result<f64> {
                use $crate::model::variable::Record;
                Ok(self.read(Self::named(name)?.reference).unwrap_or_default())
            }

            /// Sets the variable with this interface name, in SI units. Enumerations count from 1.
            ///
            /// # Errors
            /// The name is unknown, or the value is outside its range.
            pub fn set(&mut self, name: &str, value: f64) -> $crate::Result<()> {
                use $crate::model::variable::Record;
                let variable = Self::named(name)?;
                variable.check(value)?;
                self.write(variable.reference, value);
                Ok(())
            }
        }
    };
}

/// One entry of a table of variables.
macro_rules! field {
    ($role:ident, $reference:expr, $name:expr, $type:ty, $unit:expr, $range:expr, $text:expr, $($place:tt)+) => {
        $crate::model::variable::Field {
            variable: $crate::Variable {
                name: $name,
                reference: $reference,
                role: $crate::Role::$role,
                kind: <$type as $crate::model::variable::Value>::KIND,
                unit: $unit,
                min: $range.0,
                max: $range.1,
                description: $text,
                floor: $crate::model::variable::floor($unit, $range.0),
            },
            get: |record| $crate::model::variable::Value::number(record.$($place)+),
            set: |record, value| record.$($place)+ = $crate::model::variable::Value::from_number(value),
        }
    };
}

/// The first choice if the type is `f64`, and else the second.
macro_rules! real_as {
    (f64, $real:tt, $other:tt) => {
        $real
    };
    ($type:tt, $real:tt, $other:tt) => {
        $other
    };
}

/// The quick way to an input or an output by its reference, for every step. It is given the place and the offset of each of
/// `FIELDS`. Parameters go through their table.
macro_rules! signals {
    (Parameter: $($all:tt)*) => {
        $crate::model::variable::signals!(Input:);
    };
    ($role:ident: $(($offset:expr, $($place:tt)+))*) => {
        /// At each lies an `f64`, or this would not compile.
        const OFFSETS: &[u16] = &[$({
            let _: fn(&Self) -> &f64 = |record| &record.$($place)+;
            $offset as u16
        }),*];

        #[inline(always)]
        #[allow(unsafe_code)]
        fn signal(&self, reference: u32) -> Option<&f64> {
            let &offset = Self::OFFSETS.get(Self::number(reference)?)?;
            // SAFETY: that is the offset of one of its numbers.
            Some(unsafe { &*std::ptr::from_ref(self).byte_add(offset.into()).cast() })
        }

        #[inline(always)]
        #[allow(unsafe_code)]
        fn signal_mut(&mut self, reference: u32) -> Option<&mut f64> {
            let &offset = Self::OFFSETS.get(Self::number(reference)?)?;
            // SAFETY: likewise.
            Some(unsafe { &mut *std::ptr::from_mut(self).byte_add(offset.into()).cast() })
        }
    };
}

/// Declares a struct of variables with its defaults and its table `FIELDS`.
///
/// A scalar reads `reference field "name": type = default, "unit", (min, max), "description";`.
/// A vector takes three references and the names `field_x`, `field_y` and `field_z`.
/// `other` fields are not variables themselves, and name the function that maps theirs. A released reference never changes.
///
/// Real numbers have the type `N`, which is `f64` outside this crate.
macro_rules! record {
    (
        $(#[$meta:meta])* $record:ident: $role:ident
        other { $($(#[$o_meta:meta])* $other:ident: $o_type:ty = $o_default:expr, by $o_map:path;)* }
        vectors { $($v_ref:literal $vector:ident = $v_default:expr, $v_unit:literal, $v_text:literal;)* }
        scalars {
            $($ref:literal $scalar:ident $name:literal: $type:tt = $default:expr, $unit:literal, $range:expr, $text:literal;)*
        }
    ) => {
        $(#[$meta])*
        #[non_exhaustive]
        pub struct $record<N = f64> {
            $($(#[$o_meta])* pub $other: $o_type,)*
            $(#[doc = concat!($v_text, ", as (x, y, z). Unit: `", $v_unit, "`.")] pub $vector: [N; 3],)*
            $(#[doc = concat!($text, " (`", $name, " ", $unit, "`).")] pub $scalar: $crate::model::variable::real_as!($type, N, $type),)*
        }

        // `derive` cannot see through a macro in a type.
        impl<N: Copy> Copy for $record<N> {}

        impl<N: Copy> Clone for $record<N> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<N: PartialEq> PartialEq for $record<N> {
            fn eq(&self, other: &Self) -> bool {
                true $(&& self.$other == other.$other)* $(&& self.$vector == other.$vector)* $(&& self.$scalar == other.$scalar)*
            }
        }

        impl<N: std::fmt::Debug> std::fmt::Debug for $record<N> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_struct(stringify!($record))
                    $(.field(stringify!($other), &self.$other))*
                    $(.field(stringify!($vector), &self.$vector))*
                    $(.field(stringify!($scalar), &self.$scalar))*
                    .finish()
            }
        }

        impl Default for $record {
            fn default() -> Self {
                Self { $($other: $o_default,)* $($vector: $v_default,)* $($scalar: $default,)* }
            }
        }

        impl<N: Copy> $record<N> {
            /// The same with each real number replaced by a function of its value reference and itself.
            #[allow(dead_code)]
            #[inline]
            pub(crate) fn map<M>(&self, map: &mut impl FnMut(u32, N) -> M) -> $record<M> {
                $record {
                    $($other: $o_map(&self.$other, map),)*
                    $($vector: [map($v_ref, self.$vector[0]), map($v_ref + 1, self.$vector[1]), map($v_ref + 2, self.$vector[2])],)*
                    $($scalar: $crate::model::variable::real_as!($type, (map($ref, self.$scalar)), (self.$scalar)),)*
                }
            }
        }

        impl $record {
            /// The defaults in another type of number.
            #[allow(dead_code)]
            #[inline]
            pub(crate) fn defaults<N: From<f64>>() -> $record<N> {
                Self::default().map(&mut |_, value| value.into())
            }

            const FIELDS: &[$crate::model::variable::Field<Self>] = &[
                $(
                    $crate::model::variable::field!($role, $v_ref, concat!(stringify!($vector), "_x"), f64, $v_unit, $crate::model::variable::ANY, $v_text, $vector[0]),
                    $crate::model::variable::field!($role, $v_ref + 1, concat!(stringify!($vector), "_y"), f64, $v_unit, $crate::model::variable::ANY, $v_text, $vector[1]),
                    $crate::model::variable::field!($role, $v_ref + 2, concat!(stringify!($vector), "_z"), f64, $v_unit, $crate::model::variable::ANY, $v_text, $vector[2]),
                )*
                $($crate::model::variable::field!($role, $ref, $name, $type, $unit, $range, $text, $scalar),)*
            ];

            $crate::model::variable::signals!($role:
                $(
                    (std::mem::offset_of!(Self, $vector), $vector[0])
                    (std::mem::offset_of!(Self, $vector) + size_of::<f64>(), $vector[1])
                    (std::mem::offset_of!(Self, $vector) + 2 * size_of::<f64>(), $vector[2])
                )*
                $((std::mem::offset_of!(Self, $scalar), $scalar))*
            );

            /// The place of a `reference` in `FIELDS`, or one beyond them.
            #[inline(always)]
            fn number(reference: u32) -> Option<usize> {
                const SPAN: (u32, u32) = $crate::model::variable::span($record::FIELDS);
                const NUMBERS: &[u8; (SPAN.1 - SPAN.0 + 1) as usize] = &$crate::model::variable::numbers($record::FIELDS);
                NUMBERS.get(reference.wrapping_sub(SPAN.0) as usize).map(|&number| number.into())
            }

            #[inline(always)]
            fn field(reference: u32) -> Option<&'static $crate::model::variable::Field<Self>> {
                Self::FIELDS.get(Self::number(reference)?)
            }

            /// The quick test of `FIELDS` that every step makes of its inputs.
            #[inline(always)]
            pub(crate) fn is_in_range(&self) -> bool {
                // A product with zero is NaN unless the number is finite.
                (0.0 $(+ (self.$vector[0] * 0.0 + self.$vector[1] * 0.0 + self.$vector[2] * 0.0))* == 0.0)
                    & self.has_scalars_in_range()
            }

            #[inline(always)]
            pub(crate) fn has_scalars_in_range(&self) -> bool {
                use $crate::model::variable::{Value, floor, is_within};
                true $(& is_within(Value::number(self.$scalar), $range, const { floor($unit, $range.0) }))*
            }
        }
    };
}

/// Declares an enumeration whose words are numbered from 1, and its `RANGE`.
macro_rules! choice {
    ($(#[$meta:meta])* $choice:ident { $($(#[$item_meta:meta])* $item:ident $word:literal,)+ }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $choice {
            $($(#[$item_meta])* $item,)+
        }

        impl $choice {
            const RANGE: (f64, f64) = (1.0, [$($word),+].len() as f64);
        }

        impl $crate::model::variable::Value for $choice {
            const KIND: $crate::Kind = $crate::Kind::Enumeration(&[$($word),+]);
            fn number(self) -> f64 {
                f64::from(self as u8 + 1)
            }
            fn from_number(number: f64) -> Self {
                [$(Self::$item),+][number as usize - 1]
            }
        }
    };
}

/// The range of every finite number.
pub(crate) const ANY: (f64, f64) = (f64::NEG_INFINITY, f64::INFINITY);
/// The range of every finite number from zero up.
pub(crate) const NOT_NEGATIVE: (f64, f64) = (0.0, f64::INFINITY);

/// The range of a temperature, and those of a temperature and a pressure for which zero means the tyre's own.
pub(crate) const KELVIN: (f64, f64) = (150.0, 1000.0);
pub(crate) const OWN_OR_KELVIN: (f64, f64) = (0.0, KELVIN.1);
pub(crate) const OWN_OR_PASCAL: (f64, f64) = (0.0, 1e7);

pub(crate) use {access, choice, field, real_as, record, signals};
