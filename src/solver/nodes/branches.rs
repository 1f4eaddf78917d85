//! The springs and dampers of one bristle, branch by branch as in the article (Section 2.1).
//!
//! Its states are deflections: of the whole bristle, and then of the spring of each branch. All are
//! those of the nominal bristle with the same energy, which the load's S scales from outside.

use crate::model::algebra::{Symmetric2, Vec2};
use crate::model::motion::{Motion, growth};
use crate::model::number::Number;
use crate::model::parameters::{Parameters, Rheology, damper_of, spring_of};

pub(super) struct Branches<N> {
    rheology: Rheology,
    /// K of branch 0 and of the others.
    springs: Vec<Symmetric2<N>>,
    /// C⁻¹ of those others, at the nominal temperature, and the factor for the present one.
    fluidities: Vec<Symmetric2<N>>,
    quickening: N,
}

/// The nominal bristle in one state, per unit of pressure.
pub(super) struct Strain<N> {
    /// The stress of its springs.
    pub stress: Vec2<N>,
    /// The rate at which the damper of each branch yields, in m/s.
    creep: Vec<Vec2<N>>,
    /// In m, and in m/s.
    pub energy: N,
    pub dissipation: N,
}

fn inverse<N: Number>(matrix: Symmetric2<N>) -> Symmetric2<N> {
    if matrix.xy.is(0.0) {
        return Symmetric2::new(matrix.xx.recip(), matrix.yy.recip(), matrix.xy);
    }
    matrix.adjugate() * matrix.determinant().recip()
}

impl<N: Number> Branches<N> {
    pub fn new(p: &Parameters<N>, motion: &Motion<N>) -> Self {
        Self {
            rheology: p.rheology,
            springs: p.branches[..=p.n].iter().map(spring_of).collect(),
            fluidities: p.branches[1..=p.n]
                .iter()
                .map(damper_of)
                .map(inverse)
                .collect(),
            quickening: growth(-motion.time_shift),
        }
    }

    /// The stiffness that is left after all relaxation, in 1/m.
    pub fn relaxed(&self) -> Symmetric2<N> {
        let compliances = self.springs.iter().copied().map(inverse);
        match self.rheology {
            Rheology::Maxwell => self.springs[0],
            Rheology::KelvinVoigt => {
                inverse(compliances.fold(Symmetric2::default(), |sum, part| sum + part))
            }
        }
    }

    pub fn strain(&self, states: &[Vec2<N>]) -> Strain<N> {
        let in_series = self.rheology == Rheology::KelvinVoigt;
        let others = states[1..].iter().filter(|_| in_series);
        let first = others.fold(states[0], |rest, &part| rest - part);
        let stress = self.springs[0].times(first);
        let mut strain = Strain {
            stress,
            creep: Vec::new(),
            energy: stress.dot(first) * 0.5,
            dissipation: N::default(),
        };
        for ((&state, spring), fluidity) in states[1..]
            .iter()
            .zip(&self.springs[1..])
            .zip(&self.fluidities)
        {
            let own = spring.times(state);
            let on_damper = if in_series { stress - own } else { own };
            let creep = (*fluidity * self.quickening).times(on_damper);
            if !in_series {
                strain.stress = strain.stress + own;
            }
            strain.creep.push(creep);
            strain.energy = strain.energy + own.dot(state) * 0.5;
            strain.dissipation = strain.dissipation + on_damper.dot(creep);
        }
        strain
    }

    /// The rates of the states under this `strain`, while the whole bristle deflects at the `rate`.
    pub fn rates(&self, strain: &Strain<N>, rate: Vec2<N>) -> Vec<Vec2<N>> {
        let of_branch = |&creep: &Vec2<N>| match self.rheology {
            Rheology::Maxwell => rate - creep,
            Rheology::KelvinVoigt => creep,
        };
        std::iter::once(rate)
            .chain(strain.creep.iter().map(of_branch))
            .collect()
    }
}
