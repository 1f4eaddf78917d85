//! The bristles at the nodes. With the rolling speed V, and a row of half-length h that grows at the share g per second:
//!
//! ```text
//! d(state i)/dt = what the bristle does + (V/h + g ξᵢ) Σⱼ lⱼ'(ξᵢ) (state j) − Σ± inflow± lᵢ(±1)/wᵢ Σⱼ lⱼ(±1) (state j)
//! inflow± = max(±V/h + g, 0)
//! ```
//!
//! The last term lets undeformed tread in at each edge where it enters.

use super::QUICK;
use super::branches::{Branches, Strain};
use super::grid::{Grid, Row};
use super::states::{ContinuousState, Handle, States};
use crate::model::algebra::Vec2;
use crate::model::motion::{LoadLaws, Motion, fade, growth};
use crate::model::number::Number;
use crate::model::parameters::{Parameters, Shape, damper_of};
use crate::model::signals::{Energy, Forces};
use crate::solver::bristle::friction::{FrictionLaw, rigid_velocity};
use crate::solver::bristle::instant::{Instant, Tip, low_speed_share, with_low_speed_damping};

/// The inflow turns from one edge to the other over this many half-lengths per second.
const REVERSAL: f64 = 0.01;
/// Below this share of the nominal load the tread is in the air, and springs back.
const AIRBORNE: f64 = 1e-6;
/// The less friction there is, the stiffer the equations are. Below this scale, the forces are scaled down instead.
const LEAST_FRICTION: f64 = 1e-3;

/// The states of one bristle: its whole deflection, and that of each branch.
type Node<N> = Vec<Vec2<Handle<N>>>;

pub(super) struct Tread<N> {
    p: Parameters<N>,
    grid: Grid<N>,
    branches: Branches<N>,
    /// Row by row.
    nodes: Vec<Vec<Node<N>>>,
    /// The shares by which the half-length, and the states of tread that sticks, grow each second.
    stretching: N,
    stiffening: Vec2<N>,
}

/// The rate at which all deflections vanish in this `motion`, in 1/s. It is zero on the ground.
pub(super) fn springing_back<N: Number>(p: &Parameters<N>, motion: &Motion<N>) -> N {
    fade(motion.load, p.fz_nominal * AIRBORNE) / QUICK
}

/// What the load laws do while the load changes: [`Tread::stretching`] and [`Tread::stiffening`].
/// An input has no derivative, so a state follows the load closely and gives one.
fn load_rates<N: Number>(
    p: &Parameters<N>,
    motion: &Motion<N>,
    states: &mut States<N>,
) -> (N, Vec2<N>) {
    let is_on = |laws: &[N]| laws.iter().any(|law| !law.is(0.0));
    let stretches = p.shape != Shape::Point && is_on(&[p.a_load_exponent]);
    let stiffens = p.sticking
        && is_on(&[
            p.k_load_exponent_x,
            p.k_load_exponent_y,
            p.k_load_curvature_x,
            p.k_load_curvature_y,
        ]);
    if !(stretches || stiffens) {
        return Default::default();
    }
    let log_load = LoadLaws::log_load(p, motion.load);
    let meaning = "Logarithm of the load over the nominal load, a moment ago";
    let lagged = states.add_from(
        ContinuousState::new("lagged_load", "1", 1.0, meaning),
        [log_load; 2],
    );
    states.set_rate(lagged, (log_load - lagged.value) / QUICK);

    let [now, before] = [log_load, lagged.value].map(|log_load| LoadLaws::new(p, log_load));
    let rate = |now: N, before: N| (now.ln() - before.ln()) / QUICK;
    let stiffening = Vec2::new(
        rate(now.stiffness_scale.x, before.stiffness_scale.x),
        rate(now.stiffness_scale.y, before.stiffness_scale.y),
    );

    // A polynomial cannot hold the step between old and fresh tread, and would lose some deflection in each swing of
    // the load. So tread that sticks stretches with its patch, and a parked wheel does not creep.
    let sticking = motion.sticking_factor * f64::from(p.sticking);
    (
        rate(now.length, before.length) * (-sticking + 1.0),
        stiffening * sticking,
    )
}

fn values<N: Number>(node: &Node<N>) -> Vec<Vec2<N>> {
    node.iter()
        .map(|state| state.map(|part| part.value))
        .collect()
}

impl<N: Number> Tread<N> {
    /// Adds its `states`. They follow from the `plain` parameters, and their equations from `p`.
    pub fn new(
        plain: &Parameters,
        p: &Parameters<N>,
        motion: &Motion<N>,
        states: &mut States<N>,
    ) -> Self {
        let grid = Grid::new(plain, p);
        let nominal = Vec2::new(
            plain.mu_s_x / plain.branches[0].k_x,
            plain.mu_s_y / plain.branches[0].k_y,
        );
        let mut pair = |branch: usize, row: usize, node: usize| {
            let (stem, meaning) = match branch {
                0 => (
                    "bristle".into(),
                    "Deflection of the bristle at this row and node",
                ),
                _ => (
                    format!("branch{branch}"),
                    "Deflection of the spring of this branch, at this row and node",
                ),
            };
            Vec2::from([("x", nominal.x), ("y", nominal.y)].map(|(axis, nominal)| {
                let name = format!("{stem}_{axis}_{}_{}", row + 1, node + 1);
                states.add(ContinuousState::new(name, "m", nominal, meaning))
            }))
        };
        let mut row = |row: usize| -> Vec<Node<N>> {
            let node = |node: usize| (0..=p.n).map(|branch| pair(branch, row, node)).collect();
            (0..grid.basis.nodes.len()).map(node).collect()
        };
        let nodes = (0..grid.rows.len()).map(&mut row).collect();
        let (stretching, stiffening) = load_rates(p, motion, states);
        Self {
            p: *p,
            grid,
            branches: Branches::new(p, motion),
            nodes,
            stretching,
            stiffening,
        }
    }

    /// The forces per unit of load, and the means of other things, from the stress and those things `at_node`.
    fn integrate<const MORE: usize>(
        &self,
        motion: &Motion<N>,
        mut at_node: impl FnMut(usize, usize) -> (Vec2<N>, [N; MORE]),
    ) -> (Forces<N>, [N; MORE]) {
        let zero = N::default();
        let (mut force, mut mz, mut means, mut total) =
            (Vec2::both(zero), zero, [zero; MORE], zero);
        for (index, row) in self.grid.rows.iter().enumerate() {
            let (mut of_row, mut moment) = (Vec2::both(zero), zero);
            for (node, [plain, first, second]) in row.moments.iter().copied().enumerate() {
                let load = first.mul_add(motion.pressure_skew, plain);
                let (stress, more) = at_node(index, node);
                of_row = stress.mul_add(load, of_row);
                moment = moment + second.mul_add(motion.pressure_skew, first) * stress.y;
                total = total + load * row.weight;
                (0..MORE).for_each(|which| {
                    means[which] = means[which] + load * row.weight * more[which]
                });
            }
            force = of_row.mul_add(row.weight, force);
            mz = mz
                + (moment * motion.half_axes.x - of_row.x * (motion.half_axes.y * row.eta))
                    * row.weight;
        }
        let scale = (motion.friction_scale / LEAST_FRICTION).min(1.0) / total;
        let forces = Forces {
            fx: force.x * scale,
            fy: force.y * scale,
            mz: mz * scale,
        };
        (forces, means.map(|mean| mean * scale))
    }

    /// What the deflection adds to the moment of this `stress`.
    fn deformed_moment(&self, motion: &Motion<N>, state: Vec2<N>, stress: Vec2<N>) -> N {
        if !self.p.deformed_moment {
            return N::default();
        }
        state.x / motion.stiffness_scale.x * stress.y
            - state.y / motion.stiffness_scale.y * stress.x
    }

    /// The forces of the springs alone, per unit of load. They do not depend on the slip.
    pub fn spring_forces(&self, motion: &Motion<N>) -> Forces<N> {
        let (mut forces, [added]) = self.integrate(motion, |row, node| {
            let states = values(&self.nodes[row][node]);
            let stress = self
                .branches
                .strain(&states)
                .stress
                .each_times(motion.stiffness_scale);
            (stress, [self.deformed_moment(motion, states[0], stress)])
        });
        forces.mz = forces.mz + added;
        forces
    }

    /// Sets the rates of its `states` in the `motion` that the patch sees, with a damper of `low_speed_damping` seconds.
    /// Returns the forces and the energies per unit of load.
    pub fn respond(
        &self,
        motion: &Motion<N>,
        low_speed_damping: N,
        states: &mut States<N>,
    ) -> (Forces<N>, Energy<N>) {
        let (p, scale) = (&self.p, motion.stiffness_scale);
        let own = damper_of(&p.branches[0]).scaled_along_axes(scale) * growth(motion.time_shift);
        let spring = self.branches.relaxed().scaled_along_axes(scale);
        let damper = with_low_speed_damping(own, spring, low_speed_damping, motion);
        let gripping = Motion {
            friction_scale: motion.friction_scale.max(LEAST_FRICTION),
            ..*motion
        };
        let friction = FrictionLaw::new(p);
        let instant = Instant {
            motion: &gripping,
            friction: &friction,
            coefficients: friction.at(&gripping),
            knee: Some(Vec2::new(p.knee_x, p.knee_y))
                .filter(|knee| !(knee.x.is(1.0) && knee.y.is(1.0))),
            damper,
            low_speed_share: low_speed_share(own, damper),
        };
        let own_growth = self.stiffening - Vec2::both(springing_back(p, motion));

        let (mut forces, [added, stored, friction, viscous]) =
            self.integrate(motion, |index, node| {
                let (row, handles) = (&self.grid.rows[index], &self.nodes[index][node]);
                let own = values(handles);
                let strain: Strain<N> = self.branches.strain(&own);
                let place = Vec2::new(row.length * self.grid.basis.nodes[node], row.eta);
                let v = rigid_velocity(motion, motion.half_axes.each_times(place.map(N::from)));
                let Tip { stress, sliding } = instant.tip(strain.stress.each_times(scale), v, v);
                let rate = (sliding + v).map(|part| -part);

                let local = self.branches.rates(&strain, rate.each_times(scale));
                for (branch, (local, handles)) in local.into_iter().zip(handles).enumerate() {
                    let carried = self.transport(motion, row, node, |other| {
                        values(&self.nodes[index][other])[branch]
                    });
                    let rate = local + carried + own[branch].each_times(own_growth);
                    states.set_rate(handles.x, rate.x);
                    states.set_rate(handles.y, rate.y);
                }
                let viscous = strain.dissipation + rate.dot(damper.times(rate));
                let added = self.deformed_moment(motion, own[0], stress);
                (stress, [added, strain.energy, stress.dot(sliding), viscous])
            });
        forces.mz = forces.mz + added;
        let energy = Energy {
            stored_energy: stored.max(0.0),
            friction_power: friction.max(0.0),
            viscous_power: viscous.max(0.0),
        };
        (forces, energy)
    }

    /// The rate that rolling gives to a `state` at this `node` of a `row`.
    fn transport(
        &self,
        motion: &Motion<N>,
        row: &Row<N>,
        node: usize,
        state: impl Fn(usize) -> Vec2<N>,
    ) -> Vec2<N> {
        let (basis, zero) = (&self.grid.basis, Vec2::both(N::default()));
        if self.p.shape == Shape::Point {
            return zero;
        }
        let sum = |factor: &dyn Fn(usize) -> f64| {
            (0..basis.nodes.len()).fold(zero, |sum, other| sum + state(other) * factor(other))
        };
        let rolling = -motion.tread_velocity.x / (motion.half_axes.x * row.length);
        let place = basis.nodes[node];
        let inside = sum(&|other| basis.slope(other, place)) * (rolling + self.stretching * place);
        [1.0, -1.0].into_iter().fold(inside, |rate, edge| {
            // The size of the flow is rounded off from below, so that nothing leaks at rest.
            let flow = rolling * edge + self.stretching;
            let inflow = (flow + flow * flow / (flow * flow + REVERSAL * REVERSAL).sqrt()) * 0.5;
            let entering = sum(&|other| basis.value(other, edge)) * inflow;
            rate - entering * (basis.value(node, edge) / basis.weights[node])
        })
    }
}
