//! The other way to step the tread: the [nodes](super::nodes) of the continuous form, with a fixed amount of work
//! and no branch on the data. `docs/polynomial.md` has the method and its errors.
//!
//! | module | does |
//! | --- | --- |
//! | [`scheme`] | what is fixed for a tyre: its nodes and its bristle |
//! | [`task`] | from the motion to the numbers that a step needs, and back |
//! | [`carcass`] | the same for the springs between the rim and the patch |
//! | [`shift`] | the first half of a step: the tread rolls on |
//! | [`response`] | how a bristle deflects and slides in a step |
//! | [`slide`] | the second half: all do so, together with belt and carcass |
//! | [`lanes`] | the numbers of many nodes at once |
//! | [`derivatives`] | the steps of one tyre with dual numbers |
//! | [`probe`] | energies and samples |
//! | [`tread`] | the states of one tyre, and its steady state |

mod carcass;
mod derivatives;
pub(crate) mod lanes;
pub(crate) mod probe;
mod response;
pub(crate) mod scheme;
mod shift;
mod slide;
pub(crate) mod task;
pub(crate) mod tread;
