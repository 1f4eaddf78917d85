//! The steady figures of a wheel at one operating point.

use crate::component::measures::{SMALL_SLIP, force};
use crate::error::Result;
use crate::model::algebra::Axis;
use crate::{Rig, RigInputs};

/// The peak is sought at this many slips, evenly spread over the logarithm from `SLIPS.0` to `SLIPS.1`.
const SLIP_COUNT: i32 = 28;
const SLIPS: (f64, f64) = (0.002, 1.0);
/// The share by which the load is lowered for the vertical stiffness.
const SMALL_UNLOADING: f64 = 1e-4;
/// The largest slip angle, in rad.
const LARGEST_ANGLE: f64 = std::f64::consts::FRAC_PI_4;

/// What is measured at one load, speed, camber and pressure. Each is positive for an ordinary tyre.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Figures {
    /// In N.
    pub load: f64,
    /// In m/s.
    pub speed: f64,
    /// In rad. Where it is positive, the wheel leans towards the force of `peak_friction_y`.
    pub camber: f64,
    /// In Pa, or zero for a tyre that has no nominal one.
    pub inflation_pressure: f64,
    /// Fx per slip ratio, in N.
    pub slip_stiffness: f64,
    /// −Fy per slip angle, in N/rad.
    pub cornering_stiffness: f64,
    /// −Fy per camber, in N/rad.
    pub camber_stiffness: f64,
    /// −Mz over Fy at a small slip angle, in m.
    pub trail: f64,
    /// The largest braking force over the load, up to the locked wheel.
    pub peak_friction_x: f64,
    /// The largest lateral force over the load, up to a slip angle of 45°.
    pub peak_friction_y: f64,
    /// The braking force of a locked wheel over the load.
    pub locked_friction: f64,
    /// The slope of the load over the deflection, in N/m.
    pub vertical_stiffness: f64,
    /// In m.
    pub effective_radius: f64,
    /// The torque against free rolling, over the load times the unloaded radius.
    pub rolling_resistance: f64,
}

/// The largest `grip` for slips up to 1: the best of a grid, and then of finer and finer ones around it.
fn peak(mut grip: impl FnMut(f64) -> Result<f64>) -> Result<f64> {
    let mut factor = (SLIPS.1 / SLIPS.0).powf(1.0 / f64::from(SLIP_COUNT));
    let mut slips: Vec<_> = (0..=SLIP_COUNT).map(|i| SLIPS.1 / factor.powi(i)).collect();
    let (mut best_slip, mut best) = (SLIPS.1, f64::MIN);
    for _ in 0..5 {
        for &slip in &slips {
            let found = grip(slip)?;
            if found > best {
                best = found;
                best_slip = slip;
            }
        }
        factor = factor.sqrt();
        slips = vec![best_slip / factor, (best_slip * factor).min(SLIPS.1)];
    }
    Ok(best)
}

impl Figures {
    pub(super) fn measure(rig: &mut Rig, rolling: RigInputs) -> Result<Self> {
        let (free, offsets) = (rig.settle(&rolling)?, rig.offsets(rolling)?);
        let cornering = rig.settle(&rolling.slipping(Axis::Y, SMALL_SLIP))?;
        let lighter = rig.settle(&RigInputs {
            fz: rolling.fz * (1.0 - SMALL_UNLOADING),
            ..rolling
        })?;
        let radius = rig.wheel().parameters().radius;
        let (sin, cos) = rolling.camber.sin_cos();
        let mut grip = |axis: Axis, slip: f64| {
            Ok(-force(&rig.settle(&rolling.slipping(axis, -slip))?)[axis] / rolling.fz)
        };
        Ok(Self {
            load: rolling.fz,
            speed: rolling.speed,
            camber: rolling.camber,
            inflation_pressure: free.gas_pressure,
            peak_friction_x: peak(|slip| grip(Axis::X, slip))?,
            peak_friction_y: peak(|slip| grip(Axis::Y, slip * LARGEST_ANGLE))?,
            locked_friction: grip(Axis::X, 1.0)?,
            slip_stiffness: rig.slip_stiffness(rolling, Axis::X)?,
            cornering_stiffness: (cornering.fy - offsets.fy) / SMALL_SLIP,
            camber_stiffness: rig.camber_stiffness(rolling)?,
            trail: (offsets.mz - cornering.mz) / (cornering.fy - offsets.fy),
            vertical_stiffness: (free.fz - lighter.fz) / (free.deflection - lighter.deflection),
            effective_radius: free.effective_radius,
            rolling_resistance: -(free.torque[1] * cos + free.torque[2] * sin)
                / (rolling.fz * radius),
        })
    }
}
