//! The frequency response about an operating point, as the Fourier transform of the response to a small step.

use std::f64::consts::TAU;

use num_complex::Complex64;
use rayon::prelude::*;

use crate::error::Result;
use crate::model::parameters::Shape;
use crate::{Rig, RigInputs};

/// The step of a slip, and of the spin times the half-length of the patch.
const NUDGE: f64 = 1e-5;
/// The steps while the tread passes through the patch. Later ones are this many times shorter than the time gone by.
const STEPS_PER_PASSAGE: f64 = 200.0;
/// The step response is followed for this many times its longest lag.
const LAGS: f64 = 15.0;
/// The frequencies go from 1/1000 to 10^0.5 times that at which the tread passes, with this many to a decade.
const PER_DECADE: i32 = 16;

const INPUTS: [&str; 3] = ["slip_ratio", "slip_angle", "spin"];
const OUTPUTS: [&str; 3] = ["Fx", "Fy", "Mz"];

/// How one output follows a small sine of one input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Response {
    /// `slip_ratio`, `slip_angle` in rad, or `spin` in 1/m, which is minus the yaw rate over the speed.
    pub input: &'static str,
    /// `Fx` or `Fy` in N, or `Mz` in N·m.
    pub output: &'static str,
    /// The steady change of the output per input, with its sign.
    pub steady_gain: f64,
    /// Rising, in Hz.
    pub frequencies: Vec<f64>,
    /// At each, the amplitude of the output over that of the input.
    pub gains: Vec<f64>,
    /// At each, by how much the output leads, in rad and without jumps. A negative steady gain starts at −π or π.
    pub phases: Vec<f64>,
}

/// The `times` at which the step response is read.
fn times(rig: &mut Rig, operating: RigInputs) -> Result<Vec<f64>> {
    let p = *rig.wheel().parameters();
    let rolling = RigInputs::rolling(operating.speed, operating.fz);
    let passage = 2.0 * p.contact.a / operating.speed;
    let mut lag = passage;
    for axis in crate::model::algebra::Axis::BOTH {
        lag = lag.max(rig.relaxation_length(rolling, axis)?.abs() / operating.speed);
    }

    // Tread that stays in the patch keeps its memory for as long as its dampers do.
    if p.contact.shape == Shape::Point || operating.slip_ratio < -0.5 {
        let branches = &p.contact.branches[..=p.contact.n];
        lag = branches
            .iter()
            .fold(lag, |lag, branch| lag.max(branch.tau_x).max(branch.tau_y));
    }
    let next = |time: &f64| Some(time + passage.max(*time) / STEPS_PER_PASSAGE);
    Ok(std::iter::successors(Some(0.0), next)
        .take_while(|&time| time < LAGS * lag)
        .take(10_000)
        .collect())
}

/// Fx, Fy and Mz at these `times`, after a step from the steady state at `from` to `to`.
fn step_response(
    mut rig: Rig,
    from: RigInputs,
    to: RigInputs,
    times: &[f64],
) -> Result<Vec<[f64; 3]>> {
    rig.smoothen();
    let mut outputs = vec![rig.settle(&from)?];
    for pair in times.windows(2) {
        outputs.push(rig.step(&to, pair[1] - pair[0])?);
    }
    Ok(outputs
        .iter()
        .map(|outputs| [outputs.fx, outputs.fy, outputs.mz])
        .collect())
}

/// The transform at this `frequency` of a step response that is straight between its `values`.
fn transform(times: &[f64], values: &[f64], frequency: f64) -> Complex64 {
    let segment = |(times, values): (&[f64], &[f64])| {
        let half_angle = 0.5 * TAU * frequency * (times[1] - times[0]);
        let rise = (values[1] - values[0]) * half_angle.sin() / half_angle;
        Complex64::from_polar(rise, -0.5 * TAU * frequency * (times[0] + times[1]))
    };
    times.windows(2).zip(values.windows(2)).map(segment).sum()
}

/// The angles of these `values`, each within π of the one before.
fn phases(values: &[Complex64]) -> Vec<f64> {
    let unwrap = |last: &mut f64, value: &Complex64| {
        *last = value.arg() + TAU * ((*last - value.arg()) / TAU).round();
        Some(*last)
    };
    values.iter().scan(0.0, unwrap).collect()
}

/// Each output's response to each input.
pub(super) fn all(rig: &Rig, operating: RigInputs) -> Result<Vec<Response>> {
    let a = rig.wheel().parameters().contact.a;
    let times = times(&mut rig.clone(), operating)?;
    let frequency = |index: i32| {
        operating.speed / (2.0 * a) * 10f64.powf(f64::from(index) / f64::from(PER_DECADE))
    };
    let frequencies: Vec<_> = (-3 * PER_DECADE..=PER_DECADE / 2).map(frequency).collect();
    let to_input = |input: &'static str| {
        let size = if input == "spin" { NUDGE / a } else { NUDGE };
        let nudged = |change: f64| {
            let mut inputs = operating;
            match input {
                "slip_ratio" => inputs.slip_ratio += change,
                "slip_angle" => inputs.slip_angle += change,
                _ => inputs.yaw_rate -= change * operating.speed,
            }
            step_response(rig.clone(), operating, inputs, &times)
        };

        // The difference of two steps is free of what the lattice adds to both.
        let (up, down) = (nudged(size)?, nudged(-size)?);
        let response = |(channel, output): (usize, &'static str)| {
            let values: Vec<_> = up
                .iter()
                .zip(&down)
                .map(|(up, down)| (up[channel] - down[channel]) / (2.0 * size))
                .collect();
            let transforms: Vec<_> = frequencies
                .iter()
                .map(|&frequency| transform(&times, &values, frequency))
                .collect();
            Response {
                input,
                output,
                steady_gain: values[values.len() - 1],
                frequencies: frequencies.clone(),
                gains: transforms.iter().map(|value| value.norm()).collect(),
                phases: phases(&transforms),
            }
        };
        Ok(OUTPUTS
            .into_iter()
            .enumerate()
            .map(response)
            .collect::<Vec<_>>())
    };
    Ok(INPUTS
        .into_par_iter()
        .map(to_input)
        .collect::<Result<Vec<_>>>()?
        .concat())
}
