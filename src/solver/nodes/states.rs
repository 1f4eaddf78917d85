//! The list of the states, which each part adds its own to.

use crate::model::number::Number;

/// One state of a [`Continuous`](crate::Continuous) model.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ContinuousState {
    /// Its name in the FMUs and in Modelica.
    pub name: String,
    /// Its SI unit, in FMI notation.
    pub unit: &'static str,
    /// Its usual size, in that unit. A solver's absolute tolerance should be a share of this.
    pub nominal: f64,
    /// One sentence on its meaning.
    pub description: &'static str,
    /// Whether its rate is zero in a steady state. Temperatures and wear keep their start values.
    pub settles: bool,
}

impl ContinuousState {
    pub(super) fn new(
        name: impl Into<String>,
        unit: &'static str,
        nominal: f64,
        description: &'static str,
    ) -> Self {
        Self {
            name: name.into(),
            unit,
            nominal,
            description,
            settles: true,
        }
    }

    /// The same, for one that is too slow to settle.
    pub(super) fn slow(self) -> Self {
        Self {
            settles: false,
            ..self
        }
    }
}

/// A state that has been added, with its present value.
#[derive(Clone, Copy, Debug)]
pub(super) struct Handle<N> {
    place: usize,
    pub value: N,
}

pub(crate) struct States<'a, N> {
    /// Gives the value of the next state.
    next: &'a dyn Fn() -> N,
    pub declared: Vec<ContinuousState>,
    pub rates: Vec<N>,
    /// The values of an undeformed start, and those from which a steady state is sought.
    /// They may depend on the states that do not settle.
    pub starts: [Vec<N>; 2],
}

impl<'a, N: Number> States<'a, N> {
    pub fn new(next: &'a dyn Fn() -> N) -> Self {
        Self {
            next,
            declared: Vec::new(),
            rates: Vec::new(),
            starts: Default::default(),
        }
    }

    /// Adds one that starts at zero.
    pub(super) fn add(&mut self, state: ContinuousState) -> Handle<N> {
        self.add_from(state, [N::default(); 2])
    }

    /// Adds one with these two [starts](States::starts).
    pub(super) fn add_from(&mut self, state: ContinuousState, starts: [N; 2]) -> Handle<N> {
        self.declared.push(state);
        self.rates.push(N::default());
        self.starts[0].push(starts[0]);
        self.starts[1].push(starts[1]);
        Handle {
            place: self.declared.len() - 1,
            value: (self.next)(),
        }
    }

    pub(super) fn set_rate(&mut self, state: Handle<N>, rate: N) {
        self.rates[state.place] = rate;
    }
}
