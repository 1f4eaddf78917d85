//! Parameters, inputs and outputs, by name and by reference.

use libc::{c_char, size_t};

use super::{FRBD_OK, call, frbd_status, frbd_tyre, is_done_quickly};
use crate::component::instance::{Instance, Model};
use crate::error::Result;
use crate::ffi::pointers::{Out, array, c_text, path, text};
use crate::files::parameter_file::ParameterFile;
use crate::files::road::{ROAD_FILE, Road};
use crate::files::setting::Setting;
use crate::model::parameters::Parameters;

/// The references of `name`_x, `name`_y and `name`_z, found without allocating.
fn vector(instance: &dyn Instance, name: &str) -> Result<[u32; 3]> {
    let first = instance.vector(name)?;
    Ok([first, first + 1, first + 2])
}

fn get_all(instance: &dyn Instance, references: &[u32], out: Out<f64>) -> Result<()> {
    references
        .iter()
        .try_for_each(|&reference| instance.variable(reference).map(drop))?;
    out.fill(
        references
            .iter()
            .map(|&reference| instance.value(reference).unwrap_or_default()),
    );
    Ok(())
}

/// Takes all parameters from the file that `read` gives.
fn load(instance: &mut dyn Instance, read: impl FnOnce() -> Result<ParameterFile>) -> Result<()> {
    instance.check_not_started("a parameter file")?;
    let file = read()?;
    let values: Vec<_> = match instance.model() {
        Model::Contact => file.contact()?.values().collect(),
        Model::Wheel => file.wheel()?.values().collect(),
    };
    let keeps_terrain = file.road_file().is_none() && instance.road().is_some_and(Road::is_terrain);
    if instance.model() == Model::Wheel && !keeps_terrain {
        instance.write_road(file.road()?);
    }
    for (variable, value) in values {
        instance.write(variable, value);
    }
    Ok(())
}

/// Sets all parameters from a parameter file; those that it leaves out return to their defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_load_parameters(
    tyre: *mut frbd_tyre,
    file: *const c_char,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, |instance| {
            load(instance, || {
                ParameterFile::read(path(c_text("file", file)?.to_bytes()))
            })
        })
    }
}

/// The same from a built-in parameter file, such as "sedan". The error for an unknown name lists them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_load_preset(
    tyre: *mut frbd_tyre,
    name: *const c_char,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, |instance| {
            load(instance, || ParameterFile::preset(&text("name", name)?))
        })
    }
}

/// Sets an input, or a parameter before the start, by name and in SI units.
/// Enumerations count from 1, and a Boolean is 0 or 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_set(
    tyre: *mut frbd_tyre,
    name: *const c_char,
    value: f64,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, |instance| {
            instance.set(instance.named(&text("name", name)?)?, value)
        })
    }
}

/// Sets an enumeration by its word, such as "shape" to "ellipse". Or reads an OpenCRG file as
/// the wheel's "road_file", where "" is no road.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_set_word(
    tyre: *mut frbd_tyre,
    name: *const c_char,
    word: *const c_char,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, |instance| {
            if text("name", name)? == ROAD_FILE {
                instance.check_road()?;
                let file = Some(c_text("word", word)?.to_bytes()).filter(|file| !file.is_empty());
                instance.write_road(file.map(|file| Road::open(path(file))).transpose()?);
                return Ok(());
            }
            let variable = instance.named(&text("name", name)?)?;
            instance.set(
                variable,
                Setting::Word(text("word", word)?.into()).value(variable)?,
            )
        })
    }
}

/// Reads any variable by name. Outputs are those at the end of the last step, and zero before the start.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_get(
    tyre: *mut frbd_tyre,
    name: *const c_char,
    value: *mut f64,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, |instance| {
            get_all(
                instance,
                &[instance.named(&text("name", name)?)?.reference],
                Out::new("value", value, 1)?,
            )
        })
    }
}

/// Sets a vector of the wheel, such as "position", from three values in the world frame.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_set_vector(
    tyre: *mut frbd_tyre,
    name: *const c_char,
    xyz: *const f64,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, |instance| {
            instance.set_all(
                &vector(instance, &text("name", name)?)?,
                array("xyz", xyz, 3)?.iter().copied(),
                |_| Ok(()),
            )
        })
    }
}

/// Reads a vector of the wheel, such as "force", into three values in the world frame.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_get_vector(
    tyre: *mut frbd_tyre,
    name: *const c_char,
    xyz: *mut f64,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, |instance| {
            get_all(
                instance,
                &vector(instance, &text("name", name)?)?,
                Out::new("xyz", xyz, 3)?,
            )
        })
    }
}

/// Finds the reference of a name. It is the FMI value reference, and the same in every release.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_find(
    tyre: *mut frbd_tyre,
    name: *const c_char,
    reference: *mut u32,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, |instance| {
            Out::new("reference", reference, 1)?
                .fill([instance.named(&text("name", name)?)?.reference]);
            Ok(())
        })
    }
}

/// Sets `count` variables by reference: all of them, or none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_set_values(
    tyre: *mut frbd_tyre,
    references: *const u32,
    count: size_t,
    values: *const f64,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        let (references, values) = (
            || array("references", references, count),
            || array("values", values, count),
        );
        if is_done_quickly(tyre, |instance| {
            Ok(instance.try_set_inputs(references()?, values()?))
        }) {
            return FRBD_OK;
        }
        call(tyre, |instance| {
            instance.set_all(references()?, values()?.iter().copied(), |_| Ok(()))
        })
    }
}

/// Reads `count` variables by reference.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_get_values(
    tyre: *mut frbd_tyre,
    references: *const u32,
    count: size_t,
    values: *mut f64,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        let (references, out) = (
            || array("references", references, count),
            || Out::new("values", values, count),
        );
        if is_done_quickly(tyre, |instance| {
            let (references, mut outputs) = (references()?, [0.0; 16]);
            let Some(outputs) = outputs.get_mut(..references.len()) else {
                return Ok(false);
            };
            let are_outputs = instance.try_get_outputs(references, outputs);
            if are_outputs {
                out()?.fill(outputs.iter().copied());
            }
            Ok(are_outputs)
        }) {
            return FRBD_OK;
        }
        call(tyre, |instance| get_all(instance, references()?, out()?))
    }
}

/// Before the start, replaces the branches by the same bristle in the `rheology` "maxwell" or "kelvin_voigt".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_convert(
    tyre: *mut frbd_tyre,
    rheology: *const c_char,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, |instance| {
            instance.check_not_started("rheology")?;
            let mut wanted = Parameters::default();
            wanted.set(
                "rheology",
                Setting::Word(text("rheology", rheology)?.into())
                    .value(instance.named("rheology")?)?,
            )?;
            let parameters = instance.contact_parameters();
            *parameters = parameters.converted(wanted.rheology)?;
            Ok(())
        })
    }
}

/// The complex modulus of the bristle per pressure, in 1/m, at `angular_frequency` in rad/s.
/// `storage` and `loss` each take four values: xx, xy, yx and yy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frbd_complex_modulus(
    tyre: *mut frbd_tyre,
    angular_frequency: f64,
    storage: *mut f64,
    loss: *mut f64,
) -> frbd_status {
    // SAFETY: the header's rules for pointers.
    unsafe {
        call(tyre, |instance| {
            let (storage, loss) = (Out::new("storage", storage, 4)?, Out::new("loss", loss, 4)?);
            let modulus = instance
                .contact_parameters()
                .complex_modulus(angular_frequency)?;
            storage.fill(modulus.storage.into_iter().flatten());
            loss.fill(modulus.loss.into_iter().flatten());
            Ok(())
        })
    }
}
