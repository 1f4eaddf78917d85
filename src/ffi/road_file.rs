//! The one string of the FMUs: the wheel's `road_file`.

use std::ffi::{CString, c_char};
use std::path::PathBuf;

use super::life_cycle::Fmu;
use super::pointers::{Out, array, c_text, path};
use super::start_values::ROAD_FILE_REFERENCE;
use crate::component::instance::Model;
use crate::error::{Error, Result};
use crate::files::road::Road;

/// A value of the string, with its road.
#[derive(Clone, Default)]
pub(super) struct RoadFile {
    name: CString,
    pub road: Option<Road>,
}

impl RoadFile {
    /// A relative name is looked for among the `resources` of the FMU first.
    pub fn open(name: CString, resources: &[PathBuf]) -> Result<Self> {
        let given = path(name.to_bytes());
        let packed = resources
            .iter()
            .map(|folder| folder.join(&given))
            .find(|file| file.is_file());
        let road = (!name.is_empty())
            .then(|| Road::open(packed.unwrap_or(given)))
            .transpose()?;
        Ok(Self { name, road })
    }
}

impl Fmu {
    /// # Safety
    /// `references` is NULL or points to `count` elements.
    unsafe fn check_strings(&self, references: *const u32, count: usize) -> Result<()> {
        let has_road = self.state.instance.model() == Model::Wheel;
        // SAFETY: the caller's promise.
        let references = unsafe { array("the value references", references, count) }?;
        match references
            .iter()
            .find(|&&reference| !has_road || reference != ROAD_FILE_REFERENCE)
        {
            Some(other) => Err(Error::invalid(format!(
                "this FMU has no strings with the value reference {other}"
            ))),
            None => Ok(()),
        }
    }

    /// # Safety
    /// `references` and `values` are NULL or point to `count` elements.
    pub unsafe fn get_strings(
        &self,
        references: *const u32,
        count: usize,
        values: *mut *const c_char,
    ) -> Result<()> {
        // SAFETY: the caller's promise.
        unsafe {
            self.check_strings(references, count)?;
            Out::new("the values", values, count)?
                .fill(std::iter::repeat(self.road_file.name.as_ptr()));
        }
        Ok(())
    }

    /// # Safety
    /// As [`Fmu::get_strings`], and each value is NULL or a C string.
    pub unsafe fn set_strings(
        &mut self,
        references: *const u32,
        count: usize,
        values: *const *const c_char,
    ) -> Result<()> {
        // SAFETY: the caller's promise.
        let name = unsafe {
            self.check_strings(references, count)?;
            let Some(&last) = array("the values", values, count)?.last() else {
                return Ok(());
            };
            c_text("road_file", last)?
        };
        self.state.instance.check_road()?;
        self.check_parameters_are_open("the road")?;
        if name != self.road_file.name.as_c_str() {
            self.take_road(RoadFile::open(name.into(), &self.resources)?);
        }
        Ok(())
    }
}
