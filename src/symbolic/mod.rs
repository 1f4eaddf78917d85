//! Equations as data. The physics is run once over [`Expression`]s, which record what it computes in a [`Graph`].
//! The [`Tape`] of that gives values, exact derivatives, dependencies and the text of other languages.

mod derivative;
pub(crate) mod dual;
mod expression;
pub(crate) mod lockstep;
mod operation;
mod tape;

pub(crate) use self::derivative::Slopes;
pub(crate) use self::expression::{Expression, Graph, Purpose};
#[cfg(feature = "package")]
pub(crate) use self::operation::Operation;
pub(crate) use self::tape::Tape;
