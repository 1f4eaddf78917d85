//! The numerical method: cells that ride with the tread, and an exponential step for their bristles.
//! `docs/solver.md` explains it as a whole, and has a table of the names used here.
//!
//! | module | solves |
//! | --- | --- |
//! | [`bristle`] | dz/dt = −G(q) f − vr, for one bristle over one substep |
//! | [`lattice`] | dx/dt of the tread: where the cells are, and the pressure p on them |
//! | [`kernel`] | both together, and (Fx, Fy, Mz) = ∬ p f |
//! | [`substep`] | the same for all cells, in single or double precision |
//! | [`tread`] | a whole step, as a row of substeps |
//! | [`budget`] | how many substeps a step may take |
//! | [`belt`] | the slip and the spin that the forces add by bending the belt |
//! | [`carcass`] | the springs between the rim and the patch |
//! | [`steady`] | the state that constant inputs lead to |
//! | [`nodes`] | the other method: the tread as a few continuous states, for a host's solver |
//! | [`polynomial`] | steps of those states, with a fixed amount of work |

pub(crate) mod belt;
pub(crate) mod bristle;
mod budget;
pub(crate) mod buffers;
pub(crate) mod cams;
pub(crate) mod carcass;
mod kernel;
pub(crate) mod lattice;
mod lumped;
pub(crate) mod nodes;
pub(crate) mod polynomial;
mod probe;
pub(crate) mod ring;
mod steady;
mod substep;
pub(crate) mod tread;
