//! The columns of a log, and the component that they drive.

use super::Options;
use crate::component::bench::Setup;
use crate::error::{Result, ensure};
use crate::files::table::{Column, Table};
use crate::model::variable::Record;
use crate::{Inputs, RigInputs};

/// What a rig may measure beside the forces.
pub const GAUGES: [Column; 3] = [
    Column::new("Mx", "N.m").dispensable(),
    Column::new("loaded_radius", "m").dispensable(),
    Column::new("effective_radius", "m").dispensable(),
];
/// The tread has the mean of these and of the input `temperature`.
pub const THERMOMETERS: [Column; 3] = [
    Column::new("tread_temperature", "K").dispensable(),
    Column::new("inner_temperature", "K").dispensable(),
    Column::new("outer_temperature", "K").dispensable(),
];
pub const FORCES: [Column; 3] = [
    Column::new("Fx", "N"),
    Column::new("Fy", "N"),
    Column::new("Mz", "N.m"),
];
const SLIPS: [&str; 10] = [
    "slip_x",
    "slip_y",
    "slip_ratio",
    "slip_angle",
    "spin",
    "camber",
    "slip_velocity_x",
    "slip_velocity_y",
    "spin_rate",
    "yaw_rate",
];

/// Refuses columns that say the same thing twice or leave the speed open, and returns what they drive.
pub fn check(table: &mut Table, options: &Options) -> Result<Setup> {
    table.require(&["Fx", "Fy", "Mz"])?;
    table.require(&SLIPS)?;
    for (ours, theirs) in [("slip_x", "slip_ratio"), ("slip_y", "slip_angle")] {
        ensure!(
            !(table.has(ours) && table.has(theirs)),
            table.header_error(format_args!(
                "{ours} and {theirs} give the same slip twice; keep one"
            ))
        );
    }
    let has_speed = table.has("rolling_speed") || table.has("speed");
    let needs_speed = SLIPS[..6].iter().any(|name| table.has(name));
    ensure!(
        has_speed || !needs_speed || options.speed.is_some(),
        table.header_error("there is no column rolling_speed or speed; add one, or give --speed")
    );
    ensure!(
        !(has_speed && options.speed.is_some()),
        table.header_error("the table has a speed; leave --speed out")
    );
    if table.has("rolling_speed") && !(table.has("speed") && table.has("slip_ratio")) {
        table.ignore("speed");
    } else {
        table.ignore("rolling_speed");
    }
    if options.steady {
        table.ignore("time");
    }
    if !table.has("Fz") {
        table.warn(table.header_error(format_args!(
            "there is no column Fz; Fz_nominal = {} N is taken",
            options.load
        )));
    }

    // The contact takes the slip ratio, the slip angle and the speed beside its own inputs, but no more of the rig's.
    let is_own = |name: &str| RigInputs::named(name).is_err();
    let setup = if Inputs::variables().any(|input| table.has(input.name) && is_own(input.name)) {
        Setup::Contact
    } else {
        Setup::Rig
    };
    if setup == Setup::Contact {
        let of_rig = RigInputs::variables()
            .map(|input| input.name)
            .filter(|name| {
                Inputs::named(name).is_err()
                    && !matches!(*name, "speed" | "slip_ratio" | "slip_angle")
            });
        let gauges = GAUGES.iter().chain(&THERMOMETERS).map(|column| column.name);
        of_rig.chain(gauges).for_each(|name| table.ignore(name));
    }
    table.warn_of_unused();
    Ok(setup)
}
