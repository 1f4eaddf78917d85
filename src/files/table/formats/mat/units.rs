//! The units that a .mat file keeps beside its vectors. The format has no place for them, so each rig has its own way.
//!
//! | beside the vector `Fz`, or beside a struct that holds it | example |
//! | --- | --- |
//! | two lists, alone or in a struct | `channel.Name = {'Fz'}`, `channel.Units = {'kN'}` |
//! | an array of structs | `channel(1).name = 'Fz'`, `channel(1).unit = 'kN'` |
//! | a struct of texts | `units.Fz = 'kN'` |
//! | a text | `Fz_unit = 'kN'` |
//!
//! A vector may also be a struct with its unit, as `Fz.data` and `Fz.unit`.

use std::collections::HashMap;

use super::text_lists;
use super::values::{Value, Variables};
use crate::files::table::units::is_unit;
use crate::model::words::folded;

/// What the numbers are called in a struct that is one signal.
const DATA_FIELDS: [&str; 3] = ["data", "value", "values"];

/// Whether a variable of this name holds units.
pub fn holds_units(name: &str) -> bool {
    let name = folded(name);
    name.starts_with("unit") || name.ends_with("unit") || name.ends_with("units")
}

/// Whether a variable of this name holds the names of signals.
pub fn holds_names(name: &str) -> bool {
    folded(name).starts_with("name")
}

/// The list of units among some variables. A plain name comes before one such as `display_units`.
fn unit_list(variables: &Variables) -> Option<&[String]> {
    let lists = text_lists(variables).filter(|(name, _)| holds_units(name));
    let plainest = lists.min_by_key(|(name, _)| name.len());
    plainest.map(|(_, units)| units)
}

/// The vector among the fields of a struct that is one signal.
fn data(fields: &Variables) -> Option<&Value> {
    let is_data = |name: &str| DATA_FIELDS.contains(&folded(name).as_str());
    let (_, value) = fields.iter().find(|(name, _)| is_data(name))?;
    let is_vector = matches!(value, Value::Numbers(matrix) if matrix.rows.min(matrix.columns) == 1);
    is_vector.then_some(value)
}

/// The vector and the unit of a struct that is one signal.
pub fn as_signal(value: &Value) -> Option<(&Value, &str)> {
    let Value::Struct(fields) = value else {
        return None;
    };
    match unit_list(fields)? {
        [] => Some((data(fields)?, "")),
        [unit] => Some((data(fields)?, unit)),
        _ => None,
    }
}

/// An array of structs, each with the name and the unit of a signal and maybe its numbers, as one struct with lists.
pub fn from_array(elements: &[Variables]) -> Value {
    let (mut names, mut units, mut vectors) = (Vec::new(), Vec::new(), Variables::new());
    for fields in elements {
        let Some((_, name)) = text_lists(fields).find(|(name, _)| holds_names(name)) else {
            return Value::Unreadable;
        };
        vectors.extend(data(fields).map(|data| (name.concat(), data.clone())));
        names.push(name.concat());
        units.push(unit_list(fields).unwrap_or_default().concat());
    }
    vectors.push(("names".into(), Value::Texts(names)));
    vectors.push(("units".into(), Value::Texts(units)));
    Value::Struct(vectors)
}

/// The path of a variable that seems to hold units, if there is one.
pub fn holder(variables: &Variables) -> Option<String> {
    variables.iter().find_map(|(name, value)| match value {
        Value::Texts(texts) if !texts.iter().any(|text| is_unit(text)) => None,
        Value::Numbers(_) => None,
        _ if holds_units(name) => Some(name.clone()),
        Value::Struct(fields) => Some(format!("{name}.{}", holder(fields)?)),
        _ => None,
    })
}

/// The units that hold among some variables, and in the structs among them.
pub struct Units<'a> {
    /// By the name as it is written, and as it is compared.
    exact: HashMap<&'a str, &'a str>,
    loose: HashMap<String, &'a str>,
    /// Those of the variables around, which count where these say nothing.
    outer: Option<&'a Units<'a>>,
}

impl<'a> Units<'a> {
    /// Those that the `variables` give.
    pub fn among(variables: &'a Variables, outer: Option<&'a Units<'a>>) -> Self {
        let mut units = Self {
            exact: HashMap::new(),
            loose: HashMap::new(),
            outer,
        };
        units.add_lists(variables);
        for (name, value) in variables {
            match value {
                Value::Texts(texts) if holds_units(name) && texts.len() == 1 => {
                    let owner = folded(name)
                        .replacen("units", "", 1)
                        .replacen("unit", "", 1);
                    units.loose.insert(owner, &texts[0]);
                }
                Value::Struct(fields) if holds_units(name) && unit_list(fields).is_none() => {
                    for (name, texts) in text_lists(fields) {
                        units.add(name, texts.first().map_or("", String::as_str));
                    }
                }
                Value::Struct(fields) if !describes_itself(fields) => units.add_lists(fields),
                _ => {}
            }
        }
        units
    }

    fn add(&mut self, name: &'a str, unit: &'a str) {
        self.exact.entry(name).or_insert(unit);
        self.loose.entry(folded(name)).or_insert(unit);
    }

    /// Pairs the list of units with the list of names, and then with any other that is as long.
    fn add_lists(&mut self, variables: &'a Variables) {
        let units = unit_list(variables).unwrap_or_default();
        let names = text_lists(variables).filter(|(name, _)| holds_names(name));
        let others = text_lists(variables)
            .filter(|(name, texts)| !holds_units(name) && texts.len() == units.len());
        for (_, names) in names.chain(others) {
            for (name, unit) in names.iter().zip(units) {
                self.add(name, unit);
            }
        }
    }

    /// The unit of the vector of this name.
    pub fn of(&self, name: &str) -> Option<&'a str> {
        let own = self.exact.get(name).or(self.loose.get(&folded(name)));
        own.copied().or_else(|| self.outer?.of(name))
    }
}

/// Whether the lists in a struct are about its own numbers, and so not about its neighbours.
fn describes_itself(fields: &Variables) -> bool {
    let count = unit_list(fields).map(<[String]>::len);
    fields.iter().any(|(field, value)| match value {
        Value::Numbers(matrix) if matrix.rows.min(matrix.columns) > 1 => {
            Some(matrix.columns) == count
        }
        Value::Numbers(_) => text_lists(fields).any(|(_, texts)| texts.contains(field)),
        _ => false,
    })
}
