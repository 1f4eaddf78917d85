//! Reading the files that people write.

pub(crate) mod number;
pub(crate) mod parameter_file;
pub(crate) mod setting;
pub(crate) mod text;
