//! The data sheet of a roller: its nip, its traction over creep and its rolling resistance.

use rayon::prelude::*;

use super::SheetOptions;
use crate::error::{Result, ensure};
use crate::model::hub::radial::{Lean, Stance};
use crate::model::motion::Motion;
use crate::model::nip::Pair;
use crate::{Contact, Inputs, Parameters, Rig, RigInputs, Shape, WheelParameters};

/// The loads of the sheet, over that of its operating point.
const LOADS: [f64; 8] = [0.25, 0.375, 0.5, 0.75, 1.0, 1.25, 1.5, 2.0];
/// Its speeds are these times 0.01, 0.1, 1 and 10 m/s.
const SPEEDS: [f64; 6] = [1.0, 1.5, 2.0, 3.0, 5.0, 7.0];
/// The creep at which the stiffness is read.
const SMALL_CREEP: f64 = 1e-7;
/// The traction curve has so many steps, up to about this many times the creep at which its first slope meets the friction.
const CREEP_STEPS: u32 = 60;
const CREEP_REACH: f64 = 4.0;
/// The pressure of a cover is given at so many steps along the nip.
const PRESSURE_STEPS: u32 = 80;

/// What is known of a roller at one load and speed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RollerFigures {
    /// In N.
    pub load: f64,
    /// In m/s.
    pub speed: f64,
    /// The whole length of the nip along rolling, in m.
    pub nip: f64,
    /// How far the axles are closer than at first touch, in m.
    pub indentation: f64,
    /// In Pa.
    pub mean_pressure: f64,
    /// In Pa.
    pub peak_pressure: f64,
    /// The traction per small creep, in N. The creep is the slip ratio of the [`Rig`].
    pub creep_stiffness: f64,
    /// The force along the axle per small angle of skew, in N/rad, positive.
    pub axial_stiffness: f64,
    /// The largest force of `traction`, in N.
    pub peak_traction: f64,
    /// The torque against free rolling, over the load times the radius.
    pub resistance: f64,
    /// That torque, in N·m, positive.
    pub torque: f64,
    /// The power that it takes, in W.
    pub power: f64,
    /// The creep, and the driving force at it in N, from free rolling to full sliding.
    pub traction: Vec<(f64, f64)>,
    /// The place along rolling from the middle of the nip, in m, and the pressure there in Pa. It is that of the
    /// elastic cover, or without a `cover_thickness` that of the patch.
    pub pressure: Vec<(f64, f64)>,
}

/// The result of [`roller_sheet`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RollerSheet {
    /// At the load and the speed of the operating point.
    pub nominal: RollerFigures,
    /// At that speed, from a quarter to twice that load, as far as the roller can carry it.
    pub over_load: Vec<RollerFigures>,
    /// At that load, from 0.01 to 70 m/s.
    pub over_speed: Vec<RollerFigures>,
    /// The one speed at which the nip, the indentation and the pressures of a viscoelastic cover hold, in m/s.
    pub nip_speed: Option<f64>,
}

/// Free rolling under this `load`, in N.
fn loaded(load: f64) -> Inputs {
    Inputs {
        rolling_speed: 1.0,
        fz: load,
        ..Inputs::default()
    }
}

/// The smallest number of one digit that is not below a positive `value`.
fn rounded_up(value: f64) -> f64 {
    let decade = 10f64.powf(value.log10().floor());
    (value / decade).ceil() * decade
}

/// The place in m and the pressure in Pa along a nip of this `half_length` and `mean` pressure, under this `load` in N.
fn pressure(
    p: &WheelParameters,
    half_length: f64,
    mean: f64,
    load: f64,
) -> Result<Vec<(f64, f64)>> {
    let pair = Pair::of(p);
    if half_length <= pair.longest_half_length() {
        let nip = pair.nip(half_length, 0.0);
        let point = |i: u32| {
            let xi = -(std::f64::consts::PI * f64::from(i) / f64::from(PRESSURE_STEPS)).cos();
            (xi * half_length, mean * nip.pressure_at(xi).max(0.0))
        };
        return Ok((0..=PRESSURE_STEPS).map(point).collect());
    }
    let mut contact = Contact::new(&Parameters {
        resolution: 10.0,
        shape: Shape::Line,
        kinematics: crate::Kinematics::Standard,
        ..p.contact
    })?;
    contact.settle(&loaded(load))?;
    let cells = contact.patch().into_iter();
    let mut points: Vec<_> = cells
        .map(|cell| (cell.position[0], cell.pressure))
        .collect();
    points.sort_by(|one, other| one.0.total_cmp(&other.0));
    Ok(points)
}

fn highest(points: &[(f64, f64)]) -> f64 {
    points.iter().map(|point| point.1).fold(0.0, f64::max)
}

impl RollerFigures {
    fn measure(p: &WheelParameters, speed: f64, load: f64) -> Result<Self> {
        let (mut rig, rolling) = (Rig::new(p)?, RigInputs::rolling(speed, load));
        let free = rig.settle(&rolling)?;
        let mut at = |slip_ratio: f64, slip_angle: f64| {
            rig.settle(&RigInputs {
                slip_ratio,
                slip_angle,
                ..rolling
            })
        };
        let creep_stiffness = (at(SMALL_CREEP, 0.0)?.fx - free.fx) / SMALL_CREEP;
        let axial_stiffness = (free.fy - at(0.0, SMALL_CREEP)?.fy) / SMALL_CREEP;
        let reach = CREEP_REACH * p.contact.mu_s_x * load / creep_stiffness;
        let step = rounded_up(reach.min(1.0) / f64::from(CREEP_STEPS));
        let traction = (0..=CREEP_STEPS).map(|i| {
            let creep = step * f64::from(i);
            Ok((creep, at(creep, 0.0)?.fx))
        });
        let traction = traction.collect::<Result<Vec<_>>>()?;

        let half_axes = Motion::new(&p.contact, &loaded(load)).half_axes;
        let mean_pressure = load / (4.0 * half_axes.x * half_axes.y);
        let pressure = pressure(p, half_axes.x, mean_pressure, load)?;
        let stance = Stance::under_load(p, load, Lean::new(0.0, 1.0));
        let torque = free.my.abs();
        Ok(Self {
            load,
            speed,
            nip: 2.0 * half_axes.x,
            indentation: stance.map_or(p.radius, |stance| stance.depth),
            mean_pressure,
            peak_pressure: highest(&pressure),
            creep_stiffness,
            axial_stiffness,
            peak_traction: highest(&traction),
            resistance: torque / (load * p.radius),
            torque,
            power: torque * speed / free.effective_radius,
            traction,
            pressure,
        })
    }
}

/// Measures a roller at the `load` and the `speed` of the `options`. The other options are for a tyre.
///
/// # Errors
/// The parameters are not valid, an option is out of range, or the roller cannot carry the load.
pub fn roller_sheet(parameters: &WheelParameters, options: &SheetOptions) -> Result<RollerSheet> {
    let (load, speed) = (
        options.load.unwrap_or(parameters.contact.fz_nominal),
        options.speed,
    );
    ensure!(load > 0.0, "the load must be positive");
    ensure!(
        (1e-4..=200.0).contains(&speed),
        "the speed must be from 0.0001 to 200 m/s"
    );
    let nominal = RollerFigures::measure(parameters, speed, load)?;
    let measure = |points: Vec<(f64, f64)>| {
        let each = points.into_par_iter();
        each.map(|(speed, load)| RollerFigures::measure(parameters, speed, load))
            .collect::<Result<Vec<_>>>()
    };
    let loads = LOADS.map(|multiple| (speed, multiple * load)).into_iter();
    let is_carried = |&(speed, load): &(f64, f64)| {
        RigInputs::rolling(speed, load)
            .checked_hub_motion(parameters)
            .is_ok()
    };
    let speeds = [1.0, 10.0, 100.0, 1000.0]
        .into_iter()
        .flat_map(|decade| SPEEDS.map(|speed| (speed * decade / 100.0, load)));
    Ok(RollerSheet {
        nominal,
        over_load: measure(loads.filter(is_carried).collect())?,
        over_speed: measure(speeds.collect())?,
        nip_speed: Some(parameters.cover_speed).filter(|&speed| speed > 0.0),
    })
}
