//! Packs FMUs, and writes the Modelica library and C source. The binary inside an FMU is this crate, built with the feature `fmu` alone.

mod archive;
mod binary;
mod description;
mod modelica;
mod page;
mod source;
mod states;
mod text;
mod units;

use std::path::PathBuf;

pub use self::binary::Binary;
pub use self::modelica::modelica_library;
use crate::component::continuous::structure::Structure;
use crate::component::instance::Model;
use crate::error::{Error, Result, ensure};
use crate::ffi::start_values::{PACKED_ROAD, ROAD_CHECKSUM, guid, resource};
use crate::files::road::sources;
use crate::model::variable::Record;
use crate::{ParameterFile, Variable};

const ROAD_FILE_MEANING: &str =
    "An OpenCRG file in the world frame, in place of road_point and road_normal; empty for none";

/// One FMU.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Archive {
    /// Its place in an output folder, such as `fmi3/frbd_wheel.fmu`.
    pub path: PathBuf,
    /// The content of the file.
    pub bytes: Vec<u8>,
    /// Its GUID, or instantiation token.
    pub guid: String,
    /// The path of the first binary inside it. An FMU of source code has none, and this is empty.
    pub binary: String,
}

/// The contact and the wheel in each edition, with the values of `file` as start values.
/// The wheel holds the file's road. FMI 2.0 comes first.
///
/// # Errors
/// The values do not go together, there is no binary, or the road cannot be read.
pub fn archives(file: &ParameterFile, binaries: &[Binary]) -> Result<Vec<Archive>> {
    ensure!(!binaries.is_empty(), "an FMU needs a binary");
    let contents = [
        Content::new(Model::Contact, file, false)?,
        Content::new(Model::Wheel, file, false)?,
    ];
    let all = Edition::STEPPED
        .into_iter()
        .flat_map(|edition| contents.iter().map(move |content| (content, edition)));
    all.map(|(content, edition)| archive::pack(content, edition, binaries))
        .collect()
}

/// The result of [`distribution`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Distribution {
    /// The FMUs that could be made. That of the contact for FMI 2.0 comes first.
    pub archives: Vec<Archive>,
    /// The places of the others in an output folder, in groups with the reason for each.
    pub left_out: Vec<(Vec<PathBuf>, Error)>,
    /// Files that go beside the FMUs, each with its place in an output folder.
    pub files: Vec<(PathBuf, String)>,
}

impl Distribution {
    fn leave_out(&mut self, paths: impl IntoIterator<Item = PathBuf>, error: Error) {
        let mut groups = self.left_out.iter_mut();
        match groups.find(|(_, cause)| cause.to_string() == error.to_string()) {
            Some((others, _)) => others.extend(paths),
            None => self.left_out.push((paths.into_iter().collect(), error)),
        }
    }
}

/// The contact and the wheel of this `file` as FMUs whose only code is C99, in the folder `source`. Beside each lie its
/// .c and its .h file. They step with the polynomial solver. A component that this does not cover is left out.
///
/// # Errors
/// That holds for both.
pub fn source_distribution(file: &ParameterFile) -> Result<Distribution> {
    let mut all = Distribution::default();
    for model in Model::ALL {
        let path = Edition::SOURCE.path(model);
        let beside = ["h", "c"].map(|extension| path.with_extension(extension));
        match Content::of_source(model, file) {
            Ok(content) => {
                all.archives
                    .push(archive::pack(&content, Edition::SOURCE, &[])?);
                all.files.extend(
                    beside
                        .into_iter()
                        .zip(content.sources.into_iter().map(|(_, text)| text)),
                );
            }
            Err(error) => all.leave_out(beside.into_iter().chain([path]), error),
        }
    }
    match all.left_out.pop_if(|_| all.archives.is_empty()) {
        Some((_, error)) => Err(error),
        None => Ok(all),
    }
}

/// As [`archives`], and the FMUs with continuous states too. It leaves out a component whose defaults do not go with
/// the values of the `file`, and continuous states where [`Continuous::new`](crate::Continuous::new) refuses them.
///
/// # Errors
/// The values suit neither component, there is no binary, or the road cannot be read.
pub fn distribution(file: &ParameterFile, binaries: &[Binary]) -> Result<Distribution> {
    ensure!(!binaries.is_empty(), "an FMU needs a binary");
    file.contact()
        .map(drop)
        .or_else(|error| file.wheel().map(drop).map_err(|_| error))?;
    let _keeps_road_in_memory = file.road()?;
    let mut all = Distribution::default();
    for editions in [&Edition::STEPPED[..], &Edition::CONTINUOUS] {
        for model in Model::ALL {
            let content = match Content::new(model, file, editions[0].is_continuous) {
                Ok(content) => content,
                Err(error) => {
                    all.leave_out(editions.iter().map(|edition| edition.path(model)), error);
                    continue;
                }
            };
            for &edition in editions {
                all.archives
                    .push(archive::pack(&content, edition, binaries)?);
            }
        }
    }
    Ok(all)
}

/// A version of the FMI standard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Standard {
    Fmi2,
    Fmi3,
}

/// One of the forms in which each component is packed.
#[derive(Clone, Copy, Debug)]
struct Edition {
    /// Its place in the output folder.
    pub folder: &'static str,
    pub standard: Standard,
    /// Whether choices are of the type Enumeration. OpenModelica never sets one, so its edition has Integer.
    has_enumerations: bool,
    is_continuous: bool,
}

impl Edition {
    const fn stepped(folder: &'static str, standard: Standard) -> Self {
        Self {
            folder,
            standard,
            has_enumerations: true,
            is_continuous: false,
        }
    }

    const fn continuous(folder: &'static str, standard: Standard) -> Self {
        Self {
            is_continuous: true,
            ..Self::stepped(folder, standard)
        }
    }

    /// The place of this `model` in an output folder.
    fn path(self, model: Model) -> PathBuf {
        PathBuf::from(self.folder).join(format!("{}.fmu", model.identifier()))
    }

    const STEPPED: [Self; 3] = [
        Self::stepped("", Standard::Fmi2),
        Self::stepped("fmi3", Standard::Fmi3),
        Self {
            has_enumerations: false,
            ..Self::stepped("openmodelica", Standard::Fmi2)
        },
    ];
    const SOURCE: Self = Self {
        has_enumerations: false,
        ..Self::continuous("source", Standard::Fmi2)
    };
    const CONTINUOUS: [Self; 2] = [
        Self::continuous("continuous", Standard::Fmi2),
        Self::continuous("continuous/fmi3", Standard::Fmi3),
    ];
}

/// A component with its start values.
struct Content {
    pub model: Model,
    /// All its variables, each with its start value.
    pub variables: Vec<(&'static Variable, f64)>,
    pub guid: String,
    resource: String,
    /// The files of its road.
    road: Vec<Vec<u8>>,
    /// Its continuous states, if it has them.
    pub structure: Option<Structure>,
    /// Its code as C, if it has no binary: the names and the texts of the header, the tyre and the FMI functions.
    pub sources: Vec<(String, String)>,
    /// What its host must leave out for a ring.
    pub ring_notice: Option<String>,
}

impl Content {
    /// `model` with the values of this `file`.
    fn new(model: Model, file: &ParameterFile, is_continuous: bool) -> Result<Self> {
        let parameters = file.for_setup(model.setup())?;
        let start = |(variable, default): (&'static Variable, f64)| {
            (
                variable,
                parameters.read(variable.reference).unwrap_or(default),
            )
        };
        let variables: Vec<_> = model.variables().into_iter().map(start).collect();
        let mut resource = resource(model, variables.iter().copied());
        let mut road = Vec::new();
        if let (Model::Wheel, Some(path), Some(opened)) = (model, file.road_file(), file.road()?) {
            road = sources::read(path)?.files;
            resource += &format!("{PACKED_ROAD}\n{ROAD_CHECKSUM}{:08x}\n", opened.checksum());
        }
        Ok(Self {
            model,
            variables,
            guid: guid(model, is_continuous, &resource),
            resource,
            road,
            sources: Vec::new(),
            ring_notice: parameters.ring_notice().filter(|_| model == Model::Wheel),
            structure: is_continuous
                .then(|| Structure::new(model.setup(), &parameters))
                .transpose()?,
        })
    }

    /// The same as C. Its parameters are then part of the code.
    fn of_source(model: Model, file: &ParameterFile) -> Result<Self> {
        ensure!(
            model == Model::Contact || file.road_file().is_none(),
            "a road file has no form in C source; leave it out, and give road_point and road_normal as inputs"
        );
        let parameters = file.for_setup(model.setup())?;
        crate::solver::polynomial::scheme::check(&parameters.contact)
            .map_err(|error| error.at("C source steps with solver = polynomial"))?;
        let mut content = Self::new(model, file, true)?;
        content.guid = guid(
            model,
            true,
            &format!("{}source {}", content.resource, env!("CARGO_PKG_VERSION")),
        );
        content
            .variables
            .retain(|(variable, _)| variable.role != crate::Role::Parameter);
        content.sources = source::files(&content, &parameters)?;
        Ok(content)
    }

    /// The start value of `road_file`, which only the wheel with a binary has.
    fn road_file(&self) -> Option<String> {
        (self.model == Model::Wheel && self.sources.is_empty()).then(|| {
            if self.road.is_empty() {
                String::new()
            } else {
                sources::name(0)
            }
        })
    }

    fn summary(&self) -> &'static str {
        match self.model {
            Model::Contact => {
                "FrBD viscoelastic rolling contact: slip, spin and rolling speed in; Fx, Fy and Mz out"
            }
            Model::Wheel => {
                "FrBD wheel for multibody hosts: the state of the rim in, the wrench at its centre out"
            }
        }
    }
}
