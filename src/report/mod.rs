//! The data sheet of a wheel: what a test engineer would measure on a [`Rig`].
//!
//! All values are in SI units, with the signs of ISO 8855 unless they are said to be positive.
//!
//! ```no_run
//! let sedan = frbd::ParameterFile::preset("sedan")?.wheel()?;
//! let sheet = frbd::report::data_sheet(&sedan, &Default::default())?;
//! println!("{:.0} N/rad", sheet.nominal.cornering_stiffness);
//! # Ok::<(), frbd::Error>(())
//! ```

pub(crate) mod coupling;
mod figures;
mod json;
mod modes;
mod response;
mod ring;
mod roller;

use rayon::prelude::*;

use self::coupling::Host;
pub use self::figures::Figures;
pub use self::json::json;
pub use self::modes::RingMode;
pub use self::response::Response;
pub use self::ring::RingSheet;
pub use self::roller::{RollerFigures, RollerSheet, roller_sheet};
use crate::error::{Result, ensure};
use crate::model::algebra::Axis;
use crate::{Rig, RigInputs, WheelParameters};

/// The loads of the sheet, over that of its operating point.
const LOADS: [f64; 7] = [0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 2.0];
/// Its speeds, in m/s.
const SPEEDS: [f64; 7] = [1.0, 5.0, 10.0, 16.0, 25.0, 35.0, 45.0];
/// Its cambers, in degrees. A tyre with a crown leans so many times as far.
const CAMBERS: [f64; 7] = [-6.0, -4.0, -2.0, 0.0, 2.0, 4.0, 6.0];
const CROWN_LEAN: f64 = 7.5;
/// Its inflation pressures, over the nominal one.
const PRESSURES: [f64; 7] = [0.7, 0.8, 0.9, 1.0, 1.1, 1.2, 1.3];

/// The operating point of a [`data_sheet`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SheetOptions {
    /// In N. Without one, `Fz_nominal`.
    pub load: Option<f64>,
    /// In m/s, 16 by default.
    pub speed: f64,
    /// The slip ratio about which the frequency response is taken, 0 by default.
    pub slip_ratio: f64,
    /// The slip angle about which it is taken, in rad, 0 by default.
    pub slip_angle: f64,
    /// Of the wheel about its axle, in kg·m². Without one, 1 kg·m² at 4 kN and a radius of 0.31 m,
    /// in proportion to the load and to the square of the radius. A ring's own inertia is not part of it.
    pub inertia: Option<f64>,
}

impl Default for SheetOptions {
    fn default() -> Self {
        Self {
            load: None,
            speed: 16.0,
            slip_ratio: 0.0,
            slip_angle: 0.0,
            inertia: None,
        }
    }
}

/// The result of [`data_sheet`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DataSheet {
    /// At the load and the speed of the operating point.
    pub nominal: Figures,
    /// At that speed, from a quarter to twice that load, as far as the wheel can carry it.
    pub over_load: Vec<Figures>,
    /// At that load, from 1 to 45 m/s.
    pub over_speed: Vec<Figures>,
    /// At that load and speed, from −6° to 6° of camber, or from −45° to 45° with a `crown_radius`.
    pub over_camber: Vec<Figures>,
    /// The same from 0.7 to 1.3 times `inflation_nominal`. It is empty for a tyre that ignores its pressure.
    pub over_pressure: Vec<Figures>,
    /// The mean distance by which Fx lags a small step of slip, in m.
    pub relaxation_length_x: f64,
    /// The same of Fy.
    pub relaxation_length_y: f64,
    /// The torque that steers the wheel at rest once the whole patch slides, in N·m, positive.
    pub parking_torque: f64,
    /// The wheel inertia for which the next holds, in kg·m².
    pub inertia: f64,
    /// The longest step, in s and up to 16 ms, at which a quarter car without suspension stays calm under
    /// explicit coupling, from rest to 60 m/s. There is none if it shakes even at 4 µs. With a ring it is a hub alone,
    /// of a tenth of that mass.
    pub largest_stable_step: Option<f64>,
    /// From the slip ratio, the slip angle and the spin to Fx, Fy and Mz.
    pub responses: Vec<Response>,
    /// The modes of its ring, if it has one.
    pub ring: Option<RingSheet>,
}

/// Measures a wheel. It stays at its nominal temperature, even with `thermal`.
///
/// # Errors
/// The parameters are not valid, an option is out of range, or the wheel cannot carry the load.
pub fn data_sheet(parameters: &WheelParameters, options: &SheetOptions) -> Result<DataSheet> {
    let parameters = &WheelParameters {
        thermal: false,
        ..*parameters
    };
    let load = options.load.unwrap_or(parameters.contact.fz_nominal);
    let inertia = options
        .inertia
        .unwrap_or(coupling::usual_inertia(parameters, load));
    ensure!(load > 0.0, "the load must be positive");
    ensure!(
        (0.01..=200.0).contains(&options.speed),
        "the speed must be from 0.01 to 200 m/s"
    );
    ensure!(
        inertia > 0.0 && inertia.is_finite(),
        "the inertia must be a positive number"
    );
    let rolling = RigInputs::rolling(options.speed, load);
    let operating = RigInputs {
        slip_ratio: options.slip_ratio,
        slip_angle: options.slip_angle,
        ..rolling
    };
    let mut rig = Rig::new(parameters)?;
    rig.settle(&operating)?;

    let loads = LOADS
        .iter()
        .map(|multiple| RigInputs::rolling(options.speed, multiple * load));
    let loads = Vec::from_iter(loads);
    let lean = if parameters.crown_radius > 0.0 {
        CROWN_LEAN
    } else {
        1.0
    };
    let cambers = CAMBERS.map(|degrees| RigInputs {
        camber: (lean * degrees).to_radians(),
        ..rolling
    });
    let pressures = PRESSURES.map(|multiple| RigInputs {
        inflation_pressure: multiple * parameters.inflation_nominal,
        ..rolling
    });
    let pressures = if parameters.feels_pressure() {
        &pressures[..]
    } else {
        &[]
    };
    let speeds = SPEEDS.map(|speed| RigInputs::rolling(speed, load));
    let measure = |all: &[RigInputs]| {
        all.par_iter()
            .filter(|rolling| rig.clone().start(rolling).is_ok())
            .map(|&rolling| Figures::measure(&mut rig.clone(), rolling))
            .collect::<Result<Vec<_>>>()
    };
    Ok(DataSheet {
        over_load: measure(&loads)?,
        over_speed: measure(&speeds)?,
        over_camber: measure(&cambers)?,
        over_pressure: measure(pressures)?,
        responses: response::all(&rig, operating)?,
        nominal: Figures::measure(&mut rig, rolling)?,
        relaxation_length_x: rig.relaxation_length(rolling, Axis::X)?,
        relaxation_length_y: rig.relaxation_length(rolling, Axis::Y)?,
        parking_torque: rig.parking_torque(load)?,
        inertia,
        largest_stable_step: coupling::largest_stable_step(
            parameters,
            Host::Delayed,
            load,
            inertia,
        )?,
        ring: ring::ring_sheet(parameters, load, inertia)?,
    })
}
