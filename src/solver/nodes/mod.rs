//! The tread as a few continuous states. `docs/continuous.md` has the method and its errors.
//!
//! Along a row the deflection is one polynomial, which is held at its Gauss nodes. That is a discontinuous Galerkin
//! method with one element (Hesthaven and Warburton, Nodal Discontinuous Galerkin Methods, 2008).
//! All is written over [`Number`](crate::model::number::Number), and takes the hub, the load laws and friction from where the steps do.

pub(super) mod basis;
mod branches;
pub(crate) mod contact;
pub(super) mod grid;
mod ring;
pub(crate) mod states;
mod tread;
pub(crate) mod wheel;

/// What the steps do at once takes this time here, in s.
const QUICK: f64 = 1e-4;
