//! The heat capacities and conductances, from how the measured temperature follows the power of friction.

use super::charts::some_of;
use super::replay::Forces;
use super::report::Notes;
use super::unknown::{Unknown, regress};
use crate::error::Result;
use crate::files::rig_log::{Log, Run};
use crate::fit::{Chart, Curve, rounded};
use crate::model::algebra::rms;
use crate::model::heat::{Exposure, Heat, Losses};
use crate::{Setup, WheelInputs, WheelParameters};

/// Rows are joined into steps of at least this length, in s.
const STEP: f64 = 0.04;
/// A shorter record says too little, in s.
const SHORTEST: f64 = 5.0;
/// The chart shows so many seconds.
const SHOWN: f64 = 60.0;
/// What is fitted, each with the spread of its logarithm. It stays within four spreads of its start.
const UNKNOWNS: [(&str, f64); 6] = [
    ("surface_heat_capacity", 0.7),
    ("bulk_heat_capacity", 0.4),
    ("surface_conductance", 0.7),
    ("carcass_conductance", 0.4),
    ("surface_cooling", 0.4),
    ("road_cooling", 0.4),
];
/// What is not, and is scaled with the load like those.
const ASSUMED: [&str; 2] = ["carcass_heat_capacity", "carcass_cooling"];

/// Some rows as one step.
struct Step {
    /// In s, or nothing at a start.
    length: Option<f64>,
    surroundings: WheelInputs,
    losses: Losses,
    exposure: Exposure,
    /// At its end, in K.
    measured: f64,
}

/// The steps of a `run` in which the tyre `p` has the `model`'s forces.
fn steps(log: &Log, run: &Run, model: &[Forces], p: &WheelParameters) -> Vec<Step> {
    let mut steps = Vec::new();
    let (mut length, mut friction, mut rolling) = (0.0, 0.0, 0.0);
    for row in run.rows.clone() {
        let sample = &log.samples[row];
        let step = sample.step.filter(|_| row > run.rows.start);
        let (load, held) = (sample.load.max(0.0), step.unwrap_or_default());
        let power = model[row][0] * sample.slip_velocity.x + model[row][1] * sample.slip_velocity.y;
        length += held;
        friction += held * power.max(0.0);
        rolling +=
            held * p.rolling_resistance * load * (sample.rig.speed + sample.slip_velocity.x).abs();
        if step.is_none() || length >= STEP {
            let per_length = length.max(f64::MIN_POSITIVE).recip();
            let growth = p.contact.a_load_exponent + p.contact.b_load_exponent;
            steps.push(Step {
                length: step.map(|_| length),
                surroundings: WheelInputs {
                    temperature: 0.0,
                    ..sample.rig.conditions()
                },
                losses: Losses {
                    friction: friction * per_length,
                    rolling: rolling * per_length,
                    ..Losses::default()
                },
                exposure: Exposure {
                    speed: sample.speed,
                    contact: if load > 0.0 {
                        (load / p.contact.fz_nominal).powf(growth)
                    } else {
                        0.0
                    },
                },
                measured: sample.rig.temperature,
            });
            (length, friction, rolling) = (0.0, 0.0, 0.0);
        }
    }
    steps
}

/// The temperature of the surface after each step. At a start the whole tyre has the measured one.
fn temperatures<'a>(p: &'a WheelParameters, steps: &'a [Step]) -> impl Iterator<Item = f64> + 'a {
    steps.iter().scan(Heat::default(), move |heat, step| {
        *heat = match step.length {
            Some(length) => heat.after(p, &step.surroundings, step.losses, step.exposure, length),
            None => Heat {
                surface: step.measured,
                bulk: step.measured,
                carcass: step.measured,
            },
        };
        Some(heat.surface)
    })
}

fn chart(p: &WheelParameters, steps: &[Step]) -> Chart {
    let points = |temperatures: &mut dyn Iterator<Item = f64>| {
        let times = steps.iter().scan(0.0, |time, step| {
            *time += step.length.unwrap_or_default();
            (*time <= SHOWN).then_some(*time)
        });
        times
            .zip(temperatures.map(|kelvin| kelvin - 273.15))
            .collect::<Vec<_>>()
    };
    let curve = Curve {
        label: String::new(),
        data: some_of(points(&mut steps.iter().map(|step| step.measured)), 200),
        model: points(&mut temperatures(p, steps)),
        scattered: false,
    };
    Chart::new(
        "time without the gaps (s)",
        "tread temperature (°C)",
        [curve],
    )
}

/// Makes the tyre thermal, if the log has a temperature that changes over time.
pub(super) fn fit(
    log: &Log,
    model: &[Forces],
    p: &mut WheelParameters,
    notes: &mut Notes,
) -> Result<()> {
    let is_heated = |run: &&Run| {
        let samples = log.of(run);
        let changes = samples.windows(2).any(|pair| {
            pair[1].step.is_some() && pair[0].rig.temperature != pair[1].rig.temperature
        });
        changes && samples.iter().all(|sample| sample.rig.temperature > 0.0)
    };
    let runs: Vec<_> = log.runs.iter().filter(is_heated).collect();
    let steps: Vec<_> = runs
        .iter()
        .flat_map(|run| steps(log, run, model, p))
        .collect();
    if !log.varies_temperature()
        || steps.iter().filter_map(|step| step.length).sum::<f64>() < SHORTEST
    {
        if !p.thermal {
            notes.assume("No temperature changes over time, so the tyre does not heat.");
        }
        return Ok(());
    }

    let mut warm = WheelParameters {
        thermal: true,
        ..*p
    };
    if !p.thermal {
        let default = WheelParameters::default();
        for name in UNKNOWNS.map(|(name, _)| name).into_iter().chain(ASSUMED) {
            warm.set(
                name,
                rounded(
                    default.get(name)? * p.contact.fz_nominal / default.contact.fz_nominal,
                    3,
                ),
            )?;
        }
        (warm.initial_temperature, warm.inflation_temperature) =
            (p.temperature_nominal, p.temperature_nominal);
    }
    let unknown = |(name, spread): (&str, f64)| -> Result<Unknown> {
        let start = warm.get(name)?;
        let reach = (4.0 * spread).exp();
        Ok(Unknown::new(name, &warm, Setup::Rig)?
            .by_logarithm(start)
            .usually_within(spread)
            .between((start / reach, start * reach), 0.0))
    };
    let unknowns = UNKNOWNS
        .into_iter()
        .filter(|(name, _)| warm.get(name) != Ok(0.0))
        .map(unknown)
        .collect::<Result<Vec<_>>>()?;
    let errors = |p: &WheelParameters| {
        Some(
            temperatures(p, &steps)
                .zip(&steps)
                .map(|(model, step)| model - step.measured)
                .collect(),
        )
    };
    let (warm, error) = regress(&warm, &unknowns, 0.01, &errors);

    // A sensor that does not follow the friction, as one in the gas, is no measure of the surface.
    let rises = steps.iter().scan(0.0, |start, step| {
        *start = if step.length.is_none() {
            step.measured
        } else {
            *start
        };
        Some(step.measured - *start)
    });
    let rise = rms(rises);
    if error > 0.8 * rise {
        notes.doubt("the temperature does not follow the power of friction, so no heating is fitted; it must be that of the tread's surface");
        return Ok(());
    }
    notes.findings.push(format!(
        "Error of the tread's temperature, predicted from each start: {} K rms, where it moves by {} K rms.",
        rounded(error, 2),
        rounded(rise, 2)
    ));
    if !p.thermal {
        notes.assume(format!(
            "The tyre starts at {:.0} °C, where it has its nominal pressure. It takes half the heat of friction, and its carcass has a usual heat capacity.",
            p.temperature_nominal - 273.15
        ));
    }
    if runs.iter().any(|run| !run.has_surroundings) {
        notes.assume("The air and the road are at 20 °C where the data do not say.");
    }
    notes.charts.push(chart(&warm, &steps));
    *p = warm;
    Ok(())
}
