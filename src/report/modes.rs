//! The modes of a tyre with a ring, as poles of its continuous states.
//!
//! The tread has many poles of its own. Those of the ring are told by their participation factors
//! (Pérez-Arriaga, Verghese and Schweppe, 1982), which are the residues on the diagonal of (sI − A)⁻¹.

use std::f64::consts::TAU;

use nalgebra::{DMatrix, Schur};
use num_complex::Complex64;
use rayon::prelude::*;

use crate::error::{Error, ErrorKind, Result};
use crate::{Continuous, Kinematics, RigInputs, WheelParameters};

/// A pole with a higher damping ratio does not swing, and one in which the ring has a lower share is the tread's.
const MOST_DAMPING: f64 = 0.7;
const LEAST_SHARE: f64 = 0.15;
/// A residue is read at this share of the pole's size from it.
const NEARNESS: f64 = 1e-5;

/// The names of some modes from the slowest up, and the states that they move.
type Family = (&'static [&'static str], &'static str);

const FREE: [Family; 4] = [
    (&["radial"], "shift_x shift_z velocity_x velocity_z"),
    (&["lateral"], "lateral velocity_y"),
    (
        &["slow tilt", "fast tilt"],
        "tilt_x tilt_z tilt_rate_x tilt_rate_z",
    ),
    (&["wind-up"], "windup spin"),
];
const LOADED: [Family; 3] = [
    (&["vertical"], "shift_z velocity_z"),
    (
        &[
            "first fore and aft",
            "second fore and aft",
            "third fore and aft",
        ],
        "shift_x velocity_x windup spin rim",
    ),
    (
        &["first sideways", "second sideways", "third sideways"],
        "lateral velocity_y tilt_x tilt_z tilt_rate_x tilt_rate_z",
    ),
];

/// One mode of a tyre with a ring, at each of [`RingSheet::speeds`](super::RingSheet::speeds).
/// Both values are NaN where it is too damped to swing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RingMode {
    /// Such as `vertical` or `first fore and aft`.
    pub name: &'static str,
    /// At which it swings, in Hz.
    pub frequencies: Vec<f64>,
    /// Its damping over the critical one.
    pub damping_ratios: Vec<f64>,
}

/// How the wheel is held. Its axle is always fixed.
#[derive(Clone, Copy)]
pub(super) enum Holding {
    /// In the air, with a rim that keeps its spin.
    Free,
    /// Under a load in N, with a rim of an inertia in kg·m² that is free to spin.
    Loaded { load: f64, inertia: f64 },
}

/// A, with each state over its nominal value, and the names of the states. The spin of the rim is the last.
fn system(
    mut model: Continuous,
    p: &WheelParameters,
    holding: Holding,
    speed: f64,
) -> Result<(DMatrix<f64>, Vec<String>)> {
    let (inputs, mobility) = match holding {
        Holding::Free => ([2.0 * p.radius, speed, speed / p.radius], 0.0),
        Holding::Loaded { load, inertia } => {
            let hub = RigInputs::rolling(speed, load).checked_hub_motion(p)?;
            (
                [hub.position[2], speed, hub.angular_velocity[1]],
                inertia.recip(),
            )
        }
    };
    let steady = model.steady(&inputs)?;
    let linear = model.linearise(&steady, &inputs)?;
    let states = model
        .states()
        .iter()
        .map(|state| (state.name.replace("ring_", ""), state.nominal));
    let (names, sizes): (Vec<_>, Vec<_>) = states.chain([("rim".into(), 1.0 / p.radius)]).unzip();
    let rim = steady.len();
    let entry = |row: usize, column: usize| match (row == rim, column == rim) {
        (false, false) => linear.a[row][column],
        (false, true) => linear.b[row][2],
        (true, false) => linear.c[0][column] * mobility,
        (true, true) => linear.d[0][2] * mobility,
    };
    let scaled = |row: usize, column: usize| entry(row, column) * sizes[column] / sizes[row];
    Ok((DMatrix::from_fn(rim + 1, rim + 1, scaled), names))
}

/// The share that each of the `families` has in a `pole` of this `system`.
fn shares(
    system: &DMatrix<f64>,
    names: &[String],
    families: &[Family],
    pole: Complex64,
) -> Vec<f64> {
    // The real and the imaginary part of sI − A, as one real matrix.
    let (size, distance) = (names.len(), NEARNESS * pole.norm());
    let resolvent = DMatrix::from_fn(2 * size, 2 * size, |row, column| {
        let same = f64::from(row % size == column % size);
        match (row < size, column < size) {
            (true, false) => -pole.im * same,
            (false, true) => pole.im * same,
            _ => (pole.re + distance) * same - system[(row % size, column % size)],
        }
    })
    .lu();
    let residue = |state: usize| {
        let unit = nalgebra::DVector::from_fn(2 * size, |row, _| f64::from(row == state));
        (resolvent.solve(&unit)).map_or(0.0, |found| {
            distance * found[state].hypot(found[size + state])
        })
    };
    let share = |(_, members): &Family| {
        let is_member = |state: &usize| members.split(' ').any(|member| member == names[*state]);
        (0..size).filter(is_member).map(residue).sum()
    };
    families.iter().map(share).collect()
}

/// A pole for each mode of the `families`, or NaN.
fn poles(system: &DMatrix<f64>, names: &[String], families: &[Family]) -> Result<Vec<Complex64>> {
    let schur = Schur::try_new(system.clone(), 1e-13, 100_000).ok_or_else(|| {
        Error::new(
            ErrorKind::NoSolution,
            "the modes of the ring were not found",
        )
    })?;
    let all = schur.complex_eigenvalues();
    let swings = |pole: &&Complex64| pole.im > 0.0 && -pole.re < MOST_DAMPING * pole.norm();
    let mut candidates = Vec::from_iter(
        all.iter()
            .filter(swings)
            .map(|&pole| (pole, shares(system, names, families, pole))),
    );

    // Each family takes the poles in which it has the largest shares, and leaves the others.
    let mut found = Vec::new();
    for (family, (modes, _)) in families.iter().enumerate() {
        candidates.sort_by(|one, other| other.1[family].total_cmp(&one.1[family]));
        let count = candidates
            .iter()
            .take(modes.len())
            .filter(|(_, shares)| shares[family] > LEAST_SHARE)
            .count();
        let mut own = Vec::from_iter(candidates.drain(..count).map(|(pole, _)| pole));
        own.sort_by(|one, other| one.im.total_cmp(&other.im));
        own.resize(modes.len(), Complex64::new(f64::NAN, f64::NAN));
        found.extend(own);
    }
    Ok(found)
}

/// The modes at these `speeds`, in m/s.
pub(super) fn over_speed(
    p: &WheelParameters,
    holding: Holding,
    speeds: &[f64],
) -> Result<Vec<RingMode>> {
    let mut p = *p;
    (p.contact.kinematics, p.contact.resolution, p.wear_rate) = (Kinematics::Standard, 0.5, 0.0);
    let model = Continuous::new(
        &p,
        &["position_z", "velocity_x", "angular_velocity_y"],
        &["torque_y"],
    )?;
    let families: &[Family] = match holding {
        Holding::Free => &FREE,
        Holding::Loaded { .. } => &LOADED,
    };
    let at = |&speed: &f64| {
        let (system, names) = system(model.clone(), &p, holding, speed)?;
        poles(&system, &names, families)
    };
    let columns = speeds.par_iter().map(at).collect::<Result<Vec<_>>>()?;
    let mode = |(row, &name): (usize, &&'static str)| {
        let poles = columns.iter().map(|column| column[row]);
        RingMode {
            name,
            frequencies: poles.clone().map(|pole| pole.im / TAU).collect(),
            damping_ratios: poles.map(|pole| -pole.re / pole.norm()).collect(),
        }
    };
    Ok(families
        .iter()
        .flat_map(|(names, _)| *names)
        .enumerate()
        .map(mode)
        .collect())
}
