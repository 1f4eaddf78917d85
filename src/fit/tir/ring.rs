//! The ring of a fitted wheel: the file's, or else that of a usual car tyre, scaled to the size and the stiffness of this one.

use super::wheel::RIGID;
use crate::WheelParameters;
use crate::error::{Result, ensure};
use crate::files::tir::Tyre;
use crate::files::tir::belt::{self, Belt};
use crate::fit::assembly::Assembly;
use crate::fit::rounded;
use crate::model::ring::{DAMPING_KEYS, FREQUENCY_KEYS, INERTIA_KEYS, Ring, SERIES};

/// Many public files have these frequencies, in Hz, whatever their tyre.
const PLACEHOLDER: [f64; 4] = [80.0, 40.0, 50.0, 70.0];
/// The tyre of the default ring, a 205/60R15: its radius and its width in m, and its vertical spring and damper in SI units.
const USUAL_RADIUS: f64 = 0.3135;
const USUAL_WIDTH: f64 = 0.205;
const USUAL_STIFFNESS: f64 = 2.1e5;
const USUAL_DAMPING: f64 = 50.0;
/// The mass of its ring, in kg.
const USUAL_MASS: f64 = 7.2;
/// An estimated sidewall takes at most this share of any compliance.
const MOST_SHARE: f64 = 0.75;

impl Assembly {
    /// Gives the wheel of a `tyre` its ring. That changes nothing else but the vertical damper.
    pub fn take_ring(&mut self, tyre: &Tyre) -> Result<()> {
        for (key, _) in SERIES {
            ensure!(
                self.wheel.get(key)? < RIGID,
                "{key} is rigid in the file, which leaves nothing for a ring's sidewall; fit it without --ring"
            );
        }
        let mut belt = tyre.belt.clone()?;
        let is_placeholder = (belt.frequencies.iter().zip(PLACEHOLDER))
            .all(|(own, usual)| own.is_some_and(|own| (own - usual).abs() < 1e-6));
        if is_placeholder {
            self.doubt_ring(
                "FREQ_LONG to FREQ_WINDUP are 80, 40, 50 and 70 Hz, which is a placeholder",
            );
            belt = Belt::default();
        }
        let given = (self
            .with_ring(tyre, &belt)
            .map_err(|error| error.to_string()))
        .and_then(|wheel| {
            wheel
                .ring_conflict()
                .map_or(Ok(wheel), |[cause, _]| Err(cause))
        });
        let wheel = match given {
            Ok(wheel) => wheel,
            Err(cause) => {
                self.doubt_ring(&cause);
                belt = Belt::default();
                self.with_ring(tyre, &belt)?
            }
        };
        for key in [&INERTIA_KEYS[..], &FREQUENCY_KEYS, &DAMPING_KEYS].concat() {
            self.set(key, wheel.get(key)?)?;
        }
        self.wheel.validate()?;

        let keys = [
            &belt::INERTIA_KEYS[..],
            &belt::FREQUENCY_KEYS,
            &belt::DAMPING_KEYS,
        ]
        .concat();
        let values = [&belt.inertias[..], &belt.frequencies, &belt.damping_ratios].concat();
        let lacking = Vec::from_iter(
            (keys.iter().zip(values)).filter_map(|(&key, value)| value.is_none().then_some(key)),
        );
        self.remarks.push(match lacking.len() {
            0 => "The ring is the file's.".into(),
            count if count == keys.len() => "The ring is estimated from the tyre's size and stiffness.".into(),
            _ => format!("The file lacks {}. That part of the ring is estimated from the tyre's size and stiffness.", lacking.join(", ")),
        });
        self.take_ring_damper(tyre)?;
        self.remarks.extend(self.wheel.ring_notice());
        Ok(())
    }

    fn doubt_ring(&mut self, cause: &str) {
        self.doubts.push(format!(
            "the file's ring is passed over, and one is estimated: {cause}"
        ));
        self.remarks
            .push(format!("The file's ring is passed over: {cause}."));
    }

    /// A damper that was raised for explicit coupling would stop the ring's bounce, and no longer makes a delay stable.
    fn take_ring_damper(&mut self, tyre: &Tyre) -> Result<()> {
        self.remarks.drain(std::mem::take(&mut self.damper_remarks));
        let damping = tyre.own.structure.vertical_damping.unwrap_or_else(|| {
            self.remark_missing(
                "vertical_damping",
                "it is a real tyre's, scaled by the vertical stiffness",
            );
            rounded(
                USUAL_DAMPING * self.wheel.vertical_stiffness / USUAL_STIFFNESS,
                3,
            )
        });
        self.remarks.push(
            "A host with a step of delay needs steps far below 1 ms with a ring; see frbd report."
                .into(),
        );
        self.set("vertical_damping", damping)
    }

    /// The wheel with the values of this `belt`, and with estimates for those that it lacks.
    fn with_ring(&self, tyre: &Tyre, belt: &Belt) -> Result<WheelParameters> {
        let (usual, mut wheel) = (WheelParameters::default(), self.wheel);

        // The belt's length and its thickness follow the radius.
        let size = wheel.radius / USUAL_RADIUS;
        let width = tyre.own.structure.width.map_or(size, |width| {
            (width / USUAL_WIDTH).clamp(0.2 * size, 5.0 * size)
        });
        let mass = belt.inertias[0].unwrap_or(USUAL_MASS * size * size * width);
        let heavier = mass / USUAL_MASS;
        let inertias = [usual.ring_inertia_diametral, usual.ring_inertia_polar]
            .map(|inertia| inertia * heavier * size * size);
        for (place, estimate) in [mass, inertias[0], inertias[1]].into_iter().enumerate() {
            wheel.set(
                INERTIA_KEYS[place],
                belt.inertias[place].unwrap_or(rounded(estimate, 3)),
            )?;
        }

        // The sidewall is as much stiffer as the vertical spring, and then as the carcass needs.
        let faster = (wheel.vertical_stiffness / USUAL_STIFFNESS / heavier).sqrt();
        for mode in 0..4 {
            let (frequency, damping) = (FREQUENCY_KEYS[mode], DAMPING_KEYS[mode]);
            wheel.set(
                frequency,
                belt.frequencies[mode].unwrap_or(rounded(usual.get(frequency)? * faster, 3)),
            )?;
            wheel.set(
                damping,
                belt.damping_ratios[mode].unwrap_or(usual.get(damping)?),
            )?;
        }
        for (axis, (_, modes)) in SERIES.into_iter().enumerate() {
            let raise = (Ring::new(&wheel).shares(&wheel)[axis] / MOST_SHARE)
                .sqrt()
                .max(1.0);
            for &mode in modes
                .iter()
                .filter(|&&mode| belt.frequencies[mode].is_none())
            {
                let key = FREQUENCY_KEYS[mode];
                wheel.set(key, rounded(wheel.get(key)? * raise, 3))?;
            }
        }
        Ok(wheel)
    }
}
