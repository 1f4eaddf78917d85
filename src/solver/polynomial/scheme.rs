//! What is fixed for a tyre: its nodes, and its bristle along each axis.

use crate::error::{Error, Result};
use crate::model::algebra::Vec2;
use crate::model::parameters::{Parameters, Shape};
use crate::model::rheology::ModalForm;
use crate::model::words::Shown;
use crate::simd::{BLOCK, NARROW};
use crate::solver::bristle::friction::FrictionLaw;
use crate::solver::nodes::basis::gauss;
use crate::solver::nodes::contact::check_nodes;
use crate::solver::nodes::grid::Grid;

/// A spring in series with a damper, of the nominal bristle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arm {
    /// In 1/m, and in 1/s.
    pub stiffness: Vec2,
    pub rate: Vec2,
}

/// One of Gauss's nodes on (−1, 1).
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub place: f64,
    pub square: f64,
    pub weight: f64,
    /// The leading coefficient of its Lagrange polynomial, and that over its weight.
    pub scale: f64,
    pub scale_per_weight: f64,
}

/// What is fixed for each of some neighbouring places in a field.
#[derive(Clone, Debug)]
#[repr(align(64))]
pub(super) struct Block {
    /// Its place over the half-axes.
    pub places: Vec2<[f64; BLOCK]>,
    /// ∬ p l (x/a)ᵏ for k = 0, 1, 2, without the skew. The first add up to 1 over the field.
    pub moments: [[f64; BLOCK]; 3],
}

/// A tyre's states are fields over its nodes: the stresses of the static spring and of each [`Arm`], each along x and y.
/// Within a field the nodes go from the rear to the front, and at each of those places through all rows.
#[derive(Clone, Debug)]
pub(crate) struct Scheme {
    /// The nodes of a row.
    pub(super) along: Vec<Node>,
    /// The places s and the weights of a rule for ∫ (1 − s) f(s) ds over (0, 1).
    pub(super) ramp_rule: Vec<(f64, f64)>,
    /// a over the half-length of each row. Rows that mirror each other are neighbours. After so many, the others only fill a register.
    pub(super) shortness: Vec<f64>,
    pub(super) rows: usize,
    /// The places of the nodes in a field, and its length. Other places carry no load.
    pub nodes: Vec<usize>,
    pub stride: usize,

    pub(super) blocks: Vec<Block>,
    /// The sum of the second moments.
    pub(super) centre: f64,
    /// The mean squares of x/a and of y/b under the pressure.
    pub(super) spread: Vec2,

    /// The static spring in 1/m, and the damper beside it in s/m.
    pub(super) spring: Vec2,
    pub(super) damper: Vec2,
    pub(super) arms: Vec<Arm>,
    pub(super) friction: FrictionLaw,
    pub(super) knee: Option<Vec2>,
    /// In s.
    pub(super) low_speed_damping: f64,

    // What a step can leave out, or must add.
    pub(super) is_transported: bool,
    pub(super) has_damper: bool,
    pub(super) has_viscosity: bool,
    pub(super) breakaway: Option<f64>,
    pub(super) deformed_moment: bool,
    /// Whether a step also finds the power that the dampers take.
    pub measures_losses: bool,
    /// How often friction is frozen and the forces are solved for.
    pub(super) passes: usize,
}

/// Refuses, by name, what this solver does not cover.
pub(crate) fn check(p: &Parameters) -> Result<()> {
    check_nodes(p, "solver = polynomial", "solver = cells")?;
    let used = p.branches[..=p.n].iter().enumerate();
    let couplings = used.flat_map(|(i, branch)| {
        [
            (format!("k{i}_xy"), branch.k_xy),
            (format!("c{i}_xy"), branch.c_xy),
        ]
    });
    let of_friction = [("mu_s_xy".into(), p.mu_s_xy), ("mu_d_xy".into(), p.mu_d_xy)];
    match couplings
        .chain(of_friction)
        .find(|&(_, value)| value != 0.0)
    {
        Some((name, value)) => Err(Error::invalid(format!(
            "{name} = {} does not go with solver = polynomial, which takes x and y apart; set it to 0, or take solver = cells",
            Shown(value)
        ))),
        None => Ok(()),
    }
}

/// The bristle along one axis, as a static spring and its arms. A Kelvin-Voigt bristle has such a form too.
fn arms_along(
    p: &Parameters,
    part: fn(&crate::Branch) -> (f64, f64),
) -> Result<(f64, Vec<(f64, f64)>)> {
    // The modes of a bristle that is alike in all directions come in pairs of the same rate, whatever their directions.
    let mut round = *p;
    for branch in &mut round.branches {
        let (stiffness, time) = part(branch);
        *branch = crate::Branch::isotropic(stiffness, time);
    }
    let ModalForm {
        spring, mut modes, ..
    } = ModalForm::new(&round)?;
    modes.sort_by(|one, other| one.rate.total_cmp(&other.rate));
    let arm = |pair: &[crate::model::rheology::Mode]| {
        (pair[0].dyad().m11 + pair[1].dyad().m11, pair[0].rate)
    };
    Ok((spring.m11, modes.chunks(2).map(arm).collect()))
}

impl Scheme {
    /// For valid parameters. A step takes so many `passes`.
    pub fn new(p: &Parameters, passes: usize) -> Result<Self> {
        let Grid { basis, mut rows } = Grid::new(p, p);
        rows.sort_by(|one, other| one.eta.abs().total_cmp(&other.eta.abs()));
        let count = basis.nodes.len();
        let width = rows.len().next_multiple_of(NARROW);
        let nodes: Vec<_> = (0..count * width)
            .filter(|node| node % width < rows.len())
            .collect();
        let stride = (count * width).next_multiple_of(BLOCK);
        let table = |value: &dyn Fn(usize, usize) -> f64| {
            let mut table = vec![0.0; stride];
            nodes
                .iter()
                .for_each(|&node| table[node] = value(node / width, node % width));
            table
        };
        let moment =
            |power: usize| table(&|along, row| rows[row].weight * rows[row].moments[along][power]);
        let total: f64 = moment(0).iter().sum();
        let moments =
            [0, 1, 2].map(|power| Vec::from_iter(moment(power).iter().map(|part| part / total)));
        let places = Vec2 {
            x: table(&|along, row| rows[row].length * basis.nodes[along]),
            y: table(&|_, row| rows[row].eta),
        };

        let along_x = arms_along(p, |branch| (branch.k_x, branch.tau_x))?;
        let along_y = arms_along(p, |branch| (branch.k_y, branch.tau_y))?;
        let arms = along_x.1.iter().zip(&along_y.1).map(|(x, y)| Arm {
            stiffness: Vec2::new(x.0, y.0),
            rate: Vec2::new(x.1, y.1),
        });
        let first = &p.branches[0];
        let damper = Vec2::new(first.k_x * first.tau_x, first.k_y * first.tau_y);
        let knee = Some(Vec2::new(p.knee_x, p.knee_y)).filter(|&knee| knee != Vec2::both(1.0));
        let ramp = |(node, weight): (f64, f64)| (0.5 + 0.5 * node, 0.25 * weight * (1.0 - node));
        Ok(Self {
            along: Vec::from_iter((0..count).map(|i| Node {
                place: basis.nodes[i],
                square: basis.nodes[i] * basis.nodes[i],
                weight: basis.weights[i],
                scale: basis.scale(i),
                scale_per_weight: basis.scale(i) / basis.weights[i],
            })),
            ramp_rule: gauss((count + 2).div_ceil(4), |_| 1.0)
                .into_iter()
                .map(ramp)
                .collect(),
            shortness: (0..width)
                .map(|row| rows.get(row).map_or(1.0, |row| row.length.recip()))
                .collect(),
            rows: rows.len(),
            nodes,
            stride,
            centre: moments[1].iter().sum(),
            spread: Vec2::new(
                moments[2].iter().sum(),
                (moments[0].iter().zip(&places.y))
                    .map(|(weight, eta)| weight * eta * eta)
                    .sum(),
            ),
            blocks: Vec::from_iter((0..stride).step_by(BLOCK).map(|first| {
                let part = |table: &Vec<f64>| std::array::from_fn(|place| table[first + place]);
                Block {
                    places: Vec2::new(part(&places.x), part(&places.y)),
                    moments: moments.each_ref().map(part),
                }
            })),
            spring: Vec2::new(along_x.0, along_y.0),
            damper,
            arms: arms.collect(),
            friction: FrictionLaw::new(p),
            knee,
            low_speed_damping: p.low_speed_damping,
            is_transported: p.shape != Shape::Point,
            has_damper: damper != Vec2::ZERO || p.low_speed_damping > 0.0,
            has_viscosity: p.mu_v > 0.0,
            breakaway: p.sticking.then_some(p.breakaway),
            deformed_moment: p.deformed_moment,
            measures_losses: false,
            passes,
        })
    }

    /// The block that has this `place` of a field, and the place in that.
    #[inline(always)]
    pub(super) fn block(&self, place: usize) -> (&Block, usize) {
        (&self.blocks[place / BLOCK], place % BLOCK)
    }

    /// The number of fields of states.
    pub fn fields(&self) -> usize {
        2 * (1 + self.arms.len())
    }

    /// The length of all states, with the nodes that carry no load.
    pub fn size(&self) -> usize {
        self.fields() * self.stride
    }

    /// The places of those states that belong to a node.
    pub fn live(&self) -> impl Iterator<Item = usize> {
        (0..self.fields()).flat_map(move |field| {
            self.nodes
                .iter()
                .map(move |node| field * self.stride + node)
        })
    }
}
