//! How one binary serves every FMU. The GUID names the component and its form, and carries a checksum of the
//! start values. Those that differ from the defaults lie in a resource, which an FMU with the
//! default values does not need.

use std::fmt::Write;

use crate::component::instance::Model;
use crate::model::variable::Variable;

/// The name of the resource. Each line is `name=number`.
pub const RESOURCE: &str = "start_values.txt";

/// The value reference of the wheel's string `road_file`.
pub const ROAD_FILE_REFERENCE: u32 = 3900;
/// The line of the resource which says that the FMU holds a road.
pub const PACKED_ROAD: &str = "road_file=road.crg";

/// How the line begins that has the checksum of that road. Hosts that unpack two FMUs into one folder mix up their roads.
pub const ROAD_CHECKSUM: &str = "road_checksum=";

/// How the GUIDs of earlier releases begin, for the contact and the wheel. Variables are only ever added
/// and keep their defaults, so this binary serves those model descriptions and resources too.
#[cfg(feature = "fmu")]
const RELEASED_TABLES: [[&str; 2]; 2] = [["83a67ac7", "053d7e9d"], ["6e9519f5", "d2142641"]];

/// The content of the resource for these values, or nothing if all are the defaults of `model`.
#[cfg(feature = "package")]
pub fn resource(
    model: Model,
    values: impl IntoIterator<Item = (&'static Variable, f64)>,
) -> String {
    let defaults = model.variables();
    let changed = values.into_iter().filter(|entry| !defaults.contains(entry));
    changed
        .map(|(variable, value)| {
            format!("{}={}\n", variable.name, crate::model::words::Shown(value))
        })
        .collect()
}

/// The GUID, or instantiation token, of `model` with this [`resource`], stepped or with continuous states.
pub fn guid(model: Model, is_continuous: bool, resource: &str) -> String {
    let mut table = String::new();
    for (variable, default) in model.variables() {
        let _ = write!(
            table,
            "{}={}:{default:e};",
            variable.reference, variable.name
        );
    }
    let (table, values) = (
        crc32fast::hash(table.as_bytes()),
        crc32fast::hash(resource.as_bytes()),
    );
    format!(
        "{{{table:08x}-f7bd-8000-8000-{:04x}{values:08x}}}",
        model as u8 + 1 + 16 * u8::from(is_continuous)
    )
}

/// The remedy for a resource of another FMU.
#[cfg(feature = "fmu")]
pub const MIXED_UP: &str =
    "if two FMUs were unpacked into one folder, give each a folder of its own";

/// What a GUID stands for.
#[cfg(feature = "fmu")]
pub struct Identity {
    pub model: Model,
    pub start_values: Vec<(&'static Variable, f64)>,
    pub is_continuous: bool,
    pub has_road: bool,
    pub road_checksum: Option<u32>,
}

/// The component and the start values that `guid` stands for. `read` fetches the resource.
///
/// # Errors
/// The GUID is not one of this binary's, or the resource is missing or is not the one that it stands for.
#[cfg(feature = "fmu")]
pub fn identify(
    wanted: &str,
    read: impl FnOnce() -> Result<String, String>,
) -> crate::Result<Identity> {
    let wrong = |cause: &str| crate::Error::invalid(format!("wrong GUID '{wanted}': {cause}"));
    let bare = |guid: &str| guid.trim().trim_matches(['{', '}']).to_ascii_lowercase();
    let given = bare(wanted);
    let (table, given) = given.split_at_checked(8).unwrap_or_default();
    let own = |(model, is_continuous), resource: &str| {
        bare(&guid(model, is_continuous, resource))[8..].to_owned()
    };
    let fits = |&form @ (model, _): &(Model, bool)| {
        let is_released = RELEASED_TABLES
            .iter()
            .any(|tables| tables[model as usize] == table);
        (is_released || table == &bare(&guid(model, false, ""))[..8])
            && given.len() == 28
            && given.starts_with(&own(form, "")[..20])
    };
    let form @ (model, is_continuous) = Model::ALL
        .into_iter()
        .flat_map(|model| [(model, false), (model, true)])
        .find(fits)
        .ok_or_else(|| wrong("the model description does not belong to this binary"))?;
    if given == own(form, "") {
        return Ok(Identity {
            model,
            start_values: Vec::new(),
            is_continuous,
            has_road: false,
            road_checksum: None,
        });
    }
    let resource = read().map_err(|cause| {
        wrong(&format!(
            "it needs the resource {RESOURCE}, which cannot be read: {cause}"
        ))
    })?;
    if given != own(form, &resource) {
        return Err(wrong(&format!(
            "it does not match the resource {RESOURCE}; {MIXED_UP}, or else make the FMU anew with frbd fmu --params"
        )));
    }
    let instance = model.instantiate();
    let entry = |line: &str| {
        let (name, number) = line.split_once('=')?;
        let (variable, value) = (instance.named(name).ok()?, number.parse().ok()?);
        instance
            .check(variable, value)
            .ok()
            .map(|()| (variable, value))
    };
    let values = resource
        .lines()
        .filter(|&line| line != PACKED_ROAD && !line.starts_with(ROAD_CHECKSUM))
        .map(|line| {
            entry(line).ok_or_else(|| wrong(&format!("its resource has the invalid line '{line}'")))
        });
    Ok(Identity {
        model,
        start_values: values.collect::<crate::Result<_>>()?,
        has_road: model == Model::Wheel && resource.contains(PACKED_ROAD),
        is_continuous,
        road_checksum: (resource.lines())
            .find_map(|line| u32::from_str_radix(line.strip_prefix(ROAD_CHECKSUM)?, 16).ok()),
    })
}
