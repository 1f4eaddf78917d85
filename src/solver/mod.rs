//! The numerical method: cells that ride with the tread, and an exponential step for their bristles.
//! `docs/solver.md` explains it as a whole.

pub(crate) mod carcass;
mod cells;
mod drive;
mod friction;
mod kernel;
pub(crate) mod lanes;
mod lattice;
pub(crate) mod law;
mod pose;
mod probe;
mod propagator;
mod quadrature;
mod rows;
mod rule;
mod saving;
mod sheet;
mod steady;
pub(crate) mod tread;
mod wide;
