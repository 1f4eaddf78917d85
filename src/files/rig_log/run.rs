//! The rows of one table.

use std::io::Cursor;

use super::columns::{self, FORCES, GAUGES, THERMOMETERS};
use super::{Log, Measurement, Options, Run, Sample};
use crate::component::bench::Setup;
use crate::error::{Result, ensure};
use crate::files::LARGEST_TABLE;
use crate::files::table::{TIME, Table, input_columns, step_between};
use crate::model::algebra::{Axis, Vec2, rms};
use crate::model::variable::Record;
use crate::{Inputs, Observer, RigInputs};

const MOST_ROWS: usize = 1_000_000;
/// A step is a gap in the record if it is this many times the usual one, and the wheel rolls this far in it, in m.
const GAP_STEPS: f64 = 8.0;
const GAP_DISTANCE: f64 = 1.0;

/// Adds the `rig`'s slips to those of the `contact`, and finds the rolling speed unless the forward speed is not `given`.
fn merge(mut contact: Inputs, rig: &RigInputs, has_forward_speed: bool) -> Result<Inputs> {
    // The rolling speed is the forward speed plus the slip ratio times the size of that speed.
    let ratio = rig.slip_ratio;
    let mut forward = rig.speed;
    if has_forward_speed {
        ensure!(
            contact.slip_x * forward.signum() < 1.0,
            "slip_x = {} needs a column rolling_speed",
            contact.slip_x
        );
        contact.rolling_speed =
            (forward + ratio * forward.abs()) / (1.0 - contact.slip_x * forward.signum());
    } else {
        let direction = contact.rolling_speed.signum();
        ensure!(
            ratio * direction > -1.0,
            "slip_ratio = {ratio} needs a column speed, since the wheel does not roll with the road"
        );
        forward =
            contact.rolling_speed * (1.0 - contact.slip_x * direction) / (1.0 + ratio * direction);
    }
    contact.slip_velocity_x += ratio * forward.abs();
    contact.slip_velocity_y -= rig.slip_angle.tan() * forward.abs();
    Ok(contact)
}

/// The mean of the input `held`, unless that is zero, and of the other `readings`, in K.
fn mean_temperature(held: f64, readings: &[Option<f64>]) -> Result<f64> {
    let (mut sum, mut count) = (held, f64::from(held > 0.0));
    for &temperature in readings.iter().flatten() {
        RigInputs {
            temperature,
            ..RigInputs::default()
        }
        .check()?;
        (sum, count) = (sum + temperature, count + f64::from(temperature > 0.0));
    }
    Ok(sum / count.max(1.0))
}

/// A rig that does not measure the speed of a free wheel logs it as locked, though it does not brake.
/// Returns whether that is so, and then lets the wheel roll.
fn free_wheel(samples: &mut [Sample]) -> bool {
    let seems_locked = samples
        .iter()
        .all(|sample| (sample.rig.slip_ratio + 1.0).abs() < 0.01);
    let brakes = rms(samples.iter().map(|sample| sample.forces[0]))
        > 0.1 * rms(samples.iter().map(|sample| sample.load));
    if !seems_locked || brakes {
        return false;
    }
    for sample in samples {
        (sample.rig.slip_ratio, sample.slip_velocity.x) = (0.0, 0.0);
        sample.inputs = sample.rig.values().map(|(_, value)| value).collect();
    }
    true
}

/// What happened in a gap is unknown, so the row after it is taken as a steady state.
fn mark_gaps(samples: &mut [Sample]) {
    let mut steps: Vec<_> = samples
        .iter()
        .filter_map(|sample| sample.step)
        .filter(|&step| step > 0.0)
        .collect();
    steps.sort_by(f64::total_cmp);
    let Some(usual) = steps.get(steps.len() / 2) else {
        return;
    };
    for sample in samples {
        sample.step = sample
            .step
            .filter(|step| *step < GAP_STEPS * usual || step * sample.speed < GAP_DISTANCE);
    }
}

/// The log of one table.
pub fn read(measurement: &Measurement, options: &Options, observer: &dyn Observer) -> Result<Log> {
    let mut inputs = input_columns();
    inputs.retain(|column| {
        Inputs::named(column.name).is_ok() || RigInputs::named(column.name).is_ok()
    });
    let columns = [&FORCES[..], &GAUGES, &THERMOMETERS, &[TIME], &inputs].concat();
    let (mut table, name) = match measurement {
        Measurement::File(path) => (
            Table::open(path, &columns, LARGEST_TABLE, options.table, observer)?,
            path.file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .into(),
        ),
        Measurement::Content(name, bytes) => {
            let (content, length) = (Cursor::new(bytes.clone()), Some(bytes.len() as u64));
            (
                Table::new(
                    name,
                    content,
                    length,
                    &columns,
                    LARGEST_TABLE,
                    options.table,
                    observer,
                )?,
                name.clone(),
            )
        }
    };
    let setup = columns::check(&mut table, options)?;
    let is_on_loaded_radius = table
        .heading("slip_ratio")
        .split(|c: char| !c.is_alphanumeric())
        .next()
        == Some("SR");
    let largest_angle = |name: &str| if table.has_unit(name) { 1.5 } else { 1.0 };
    let largest_angles = [largest_angle("slip_angle"), largest_angle("camber")];
    let has_forward_speed = table.has("speed") || options.speed.is_some();
    let places: Vec<_> = inputs
        .iter()
        .map(|column| {
            (
                Inputs::named(column.name).ok(),
                RigInputs::named(column.name).ok(),
            )
        })
        .collect();

    let mut samples = Vec::new();
    let mut last_time = None;
    let mut blanks = [0; GAUGES.len() + THERMOMETERS.len()];
    table.for_each(|row| {
        ensure!(samples.len() < MOST_ROWS, "there are more than the limit of {MOST_ROWS} rows");
        let (forces, rest) = row.split_at(FORCES.len());
        for (count, value) in blanks.iter_mut().zip(rest) {
            *count += usize::from(value.is_none());
        }
        let (gauges, rest) = rest.split_at(GAUGES.len());
        let (thermometers, rest) = rest.split_at(THERMOMETERS.len());
        let mut contact = Inputs { fz: options.load, ..Inputs::default() };
        let mut rig = RigInputs::rolling(options.speed.unwrap_or_default(), options.load);
        for (&(in_contact, in_rig), value) in places.iter().zip(&rest[1..]) {
            let Some(value) = *value else { continue };
            in_contact.into_iter().for_each(|input| contact.write(input.reference, value));
            in_rig.into_iter().for_each(|input| rig.write(input.reference, value));
        }
        for ((name, angle), largest) in [("slip_angle", rig.slip_angle), ("camber", rig.camber)].into_iter().zip(largest_angles) {
            ensure!(angle.abs() < largest, "{name} = {angle} rad is too large; if it is in degrees, name the column '{name} [deg]'");
        }
        ensure!(rig.slip_ratio.abs() <= 5.0, "slip_ratio = {} is too large; if it is in per cent, name the column 'slip_ratio [%]'", rig.slip_ratio);
        contact.check()?;
        rig.check()?;
        rig.temperature = mean_temperature(rig.temperature, thermometers)?;
        let contact = merge(contact, &rig, has_forward_speed)?;

        let values: Vec<_> = if setup == Setup::Rig { rig.values().collect() } else { contact.values().collect() };
        let rolling = contact.rolling_speed.abs();
        samples.push(Sample {
            step: rest[0].map(|time| step_between(last_time.replace(time).unwrap_or(time), time)).transpose()?,
            inputs: values.into_iter().map(|(_, value)| value).collect(),
            forces: std::array::from_fn(|channel| forces[channel].unwrap_or_default()),
            rig,
            overturning: gauges[0],
            loaded_radius: gauges[1],
            effective_radius: gauges[2],
            load: contact.fz,
            speed: if setup == Setup::Rig { rig.speed.abs() } else { rolling },
            slip_velocity: Vec2::new(contact.slip_x, contact.slip_y) * rolling + Vec2::new(contact.slip_velocity_x, contact.slip_velocity_y),
        });
        Ok(())
    })?;

    for (column, count) in GAUGES.iter().chain(&THERMOMETERS).zip(blanks) {
        if count > 0 && table.has(column.name) {
            table.warn(table.header_error(format_args!(
                "'{}' has no number in {count} of {} rows, which are used without it",
                table.heading(column.name),
                samples.len()
            )));
        }
    }
    if is_on_loaded_radius && setup == Setup::Rig && free_wheel(&mut samples) {
        table.warn(table.header_error("SR is -1 in every row, as where the wheel's speed is not measured; the wheel is taken to roll freely"));
    }
    mark_gaps(&mut samples);

    let other_signs = if options.table.sae {
        "leave --sae out if they are ISO's"
    } else {
        "give --sae if they are SAE's"
    };
    ensure!(
        samples.iter().any(|sample| sample.load > 0.0),
        "{}: Fz is never positive; check its signs, and {other_signs}",
        table.name()
    );
    check_signs(&samples, other_signs).map_err(|error| error.at(table.name()))?;
    Ok(Log {
        setup,
        names: setup.inputs().iter().map(|input| input.name).collect(),
        runs: vec![Run {
            name,
            rows: 0..samples.len(),
            length: samples.len(),
            has_force: FORCES.map(|column| table.has(column.name)),
            has_surroundings: table.has("air_temperature") && table.has("road_temperature"),
        }],
        samples,
        has_small_units: Vec2::new(
            table.heading("slip_ratio").contains('%'),
            table.has_unit("slip_angle") && !table.heading("slip_angle").contains("rad"),
        ),
    })
}

/// Refuses forces that mostly oppose the slip. One under little slip, such as the drag of a lateral sweep, is not judged.
fn check_signs(samples: &[Sample], hint: &str) -> Result<()> {
    let size = |axis: Axis| rms(samples.iter().map(|sample| sample.slip_velocity[axis]));
    let rules = [
        (
            Axis::X,
            Axis::Y,
            "Fx has the sign of slip_x and of slip_ratio",
        ),
        (
            Axis::Y,
            Axis::X,
            "Fy has the sign of slip_y, and the opposite of slip_angle",
        ),
    ];
    for (axis, _, rule) in rules
        .into_iter()
        .filter(|&(axis, other, _)| size(axis) > 0.1 * size(other))
    {
        let products = || {
            samples
                .iter()
                .map(|sample| sample.forces[axis as usize] * sample.slip_velocity[axis])
        };
        let agreement: f64 = products().sum();
        ensure!(
            agreement >= -0.5 * products().map(f64::abs).sum::<f64>(),
            "the signs are not ISO's, in which {rule}; {hint}"
        );
    }
    Ok(())
}
