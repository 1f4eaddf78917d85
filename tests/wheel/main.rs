//! The wheel, alone and under a quarter car.

mod camber;
mod complaints;
mod conditions;
mod heat;
mod kinematics;
mod obstacles;
mod quarter_car;
mod rim_and_lean;
mod ring;
mod roads;
mod stepping;
#[path = "../support/mod.rs"]
mod support;

const SOLVER: frbd::Solver = frbd::Solver::Cells;

/// The same tests once more, with the other solver.
#[path = "."]
#[allow(clippy::duplicate_mod)]
mod with_polynomial {
    const SOLVER: frbd::Solver = frbd::Solver::Polynomial;

    mod camber;
    mod complaints;
    mod conditions;
    mod heat;
    mod kinematics;
    mod obstacles;
    mod quarter_car;
    mod rim_and_lean;
    mod ring;
    mod roads;
    mod stepping;
}
