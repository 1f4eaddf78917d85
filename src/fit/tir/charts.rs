//! Pictures of the fitted tyre against its file, one or more for each measure.

use rayon::prelude::*;

use super::comparison::{Condition, PEAK_SPEEDS, Point, Purpose, WALKING_SPEED, evaluate};
use super::terms::Pair;
use crate::component::measures::SMALL_SLIP;
use crate::error::Result;
use crate::fit::assembly::Assembly;
use crate::fit::{Chart, Curve, FORCE_LABELS};

/// The side slip of the picture of combined slip.
const COMBINED_SIDE: f64 = 0.07;

/// `count` + 1 values from 0 to `end`, closer near 0.
fn crowded(end: f64, count: u32) -> impl DoubleEndedIterator<Item = f64> {
    (0..=count).map(move |i| end * (f64::from(i) / f64::from(count)).powi(2))
}

/// The curve through these places and their pairs, times a `scale`.
fn through(
    label: &str,
    scale: f64,
    pairs: impl Iterator<Item = Result<(f64, Pair)>>,
) -> Result<Curve> {
    let pairs = pairs.collect::<Result<Vec<_>>>()?;
    Ok(Curve {
        label: label.into(),
        data: pairs
            .iter()
            .map(|(x, pair)| (*x, scale * pair.file))
            .collect(),
        model: pairs
            .iter()
            .map(|(x, pair)| (*x, scale * pair.model))
            .collect(),
        scattered: false,
    })
}

pub(super) struct Charts<'a> {
    pub at: Condition<'a>,
    pub assembly: &'a Assembly,
    pub loads: &'a [f64],
}

/// Where a point and its forces lie in a chart.
type Place = dyn Fn(&Point, [f64; 3]) -> (f64, f64) + Sync;

impl Charts<'_> {
    fn point(&self, load: f64, ratio: f64, side: f64) -> Point {
        self.at.point(Purpose::Combined, load, ratio, side)
    }

    /// One curve for each of the `places`, all over the same `points`.
    fn curves<const N: usize>(
        &self,
        label: String,
        points: &[Point],
        places: [&Place; N],
    ) -> Result<[Curve; N]> {
        let model = evaluate(&self.assembly.wheel.contact, points)?;
        Ok(places.map(|place| Curve {
            label: label.clone(),
            data: points
                .iter()
                .filter(|point| point.speed > WALKING_SPEED)
                .map(|point| place(point, point.file))
                .collect(),
            model: points
                .iter()
                .zip(&model)
                .map(|(point, &forces)| place(point, forces))
                .collect(),
            scattered: false,
        }))
    }

    /// Fx, Fy, Mz and combined slip at one load.
    fn at_load(&self, load: f64) -> Result<[Curve; 4]> {
        let label = || format!("{load:.0} N");
        let (lowest, highest) = (
            self.at.tyre.slip_ratios.start().min(0.0),
            self.at.tyre.slip_ratios.end().clamp(0.0, 0.3),
        );
        let ratios = |lowest: f64| crowded(lowest, 24).rev().chain(crowded(highest, 12));
        let along: Vec<_> = ratios(lowest)
            .map(|ratio| self.point(load, ratio, 0.0))
            .collect();
        let across: Vec<_> = crowded(self.at.tyre.max_slip_angle.tan().min(0.3), 24)
            .map(|side| self.point(load, 0.0, side))
            .collect();
        let combined: Vec<_> = ratios(lowest.max(-0.3))
            .map(|ratio| self.point(load, ratio, COMBINED_SIDE))
            .collect();
        let [fx] = self.curves(label(), &along, [&|point, [fx, ..]| (point.ratio, fx)])?;
        let [fy, mz] = self.curves(
            label(),
            &across,
            [
                &|point, [_, fy, _]| (point.side.atan().to_degrees(), fy),
                &|point, [.., mz]| (point.side.atan().to_degrees(), mz),
            ],
        )?;
        let [mut both] = self.curves(label(), &combined, [&|_, [fx, fy, _]| (fx, fy)])?;
        both.data
            .retain(|_| self.at.tyre.own.formula.has_combined_slip());
        Ok([fx, fy, mz, both])
    }

    pub fn all(&self) -> Result<Vec<Chart>> {
        let by_load = self
            .loads
            .par_iter()
            .map(|&load| self.at_load(load))
            .collect::<Result<Vec<_>>>()?;
        let over_slip = |index: usize, x: &str, y: &str| {
            Chart::new(x, y, by_load.iter().map(|curves| curves[index].clone()))
        };

        let nominal = self.at.tyre.own.formula.nominal_load;
        let loads = || (2..=14).map(|eighths| nominal * f64::from(eighths) / 8.0);
        let small = |ratio: f64, side: f64| {
            loads()
                .map(|load| self.point(load, ratio, side))
                .collect::<Vec<_>>()
        };
        let stiffness: &Place = &|point, [fx, fy, _]| (point.load, (fx - fy) / SMALL_SLIP / 1e3);
        let [along] = self.curves(String::new(), &small(SMALL_SLIP, 0.0), [stiffness])?;
        let [across, trail] = self.curves(
            String::new(),
            &small(0.0, SMALL_SLIP),
            [stiffness, &|point, [_, fy, mz]| {
                (point.load, -mz / fy * 1e3)
            }],
        )?;

        let mut rig = self.assembly.rig()?;
        let mut slope = |part: usize, scale: f64| {
            through(
                "",
                scale,
                loads().map(|load| Ok((load, self.at.camber_slopes(&mut rig, load)?[part]))),
            )
        };
        let (camber, moment) = (slope(0, 1e-3)?, slope(1, 1.0)?);
        let mut pressures = Vec::from_iter(self.at.tyre.others.iter().chain([self.at.inflated]));
        pressures.sort_by(|one, other| one.pressure.total_cmp(&other.pressure));
        let (mut over_camber, mut over_pressure) = (Vec::new(), Vec::new());
        for &load in self.loads {
            let (label, widest) = (
                format!("{load:.0} N"),
                self.at.tyre.max_camber.min(2.0 * self.at.lean()),
            );
            let grip = |step: i8| {
                let camber = widest * f64::from(step) / 4.0;
                Ok((
                    camber.to_degrees(),
                    Condition { camber, ..self.at }.lateral_grip(&mut rig, load)?,
                ))
            };
            over_camber.push(through(&label, 1.0, (-4..=4).map(grip))?);
            let stiffness = pressures.iter().map(|&inflated| {
                let at = Condition {
                    inflated,
                    ..self.at
                };
                let (file, model) = (
                    at.file(load, 0.0, SMALL_SLIP)[1],
                    at.model(&mut rig, load, 0.0, SMALL_SLIP)?[1],
                );
                Ok((inflated.pressure / 1e5, Pair { file, model }))
            });
            over_pressure.push(through(&label, -1e-3 / SMALL_SLIP, stiffness)?);
        }

        // The file is silent on walking pace.
        let braking = |speed: f64| {
            let points: Vec<_> = crowded(-1.0, 30)
                .map(|ratio| {
                    Condition { speed, ..self.at }.point(Purpose::Combined, nominal, ratio, 0.0)
                })
                .collect();
            let [curve] = self.curves(
                format!("{speed} m/s"),
                &points,
                [&|point, [fx, ..]| (-point.ratio, -fx / point.load)],
            )?;
            Ok(curve)
        };
        let mut speeds = vec![WALKING_SPEED, PEAK_SPEEDS[0], self.at.speed, PEAK_SPEEDS[1]];
        speeds.sort_by(f64::total_cmp);
        speeds.dedup();
        let speeds = speeds
            .into_iter()
            .map(braking)
            .collect::<Result<Vec<_>>>()?;

        let combined_title = format!(
            "at a slip angle of {:.0}°",
            COMBINED_SIDE.atan().to_degrees()
        );
        let mut charts = vec![
            over_slip(0, "slip ratio", FORCE_LABELS[0]),
            over_slip(1, "slip angle (deg)", FORCE_LABELS[1]),
            over_slip(2, "slip angle (deg)", FORCE_LABELS[2]),
            Chart::new("Fz (N)", "slip stiffness (kN)", [along]),
            Chart::new("Fz (N)", "cornering stiffness (kN/rad)", [across]),
            Chart::new("Fz (N)", "trail (mm)", [trail]),
            Chart {
                title: "from walking pace to 45 m/s".into(),
                ..Chart::new("braking slip", "braking force over Fz", speeds)
            },
            Chart {
                title: combined_title,
                ..over_slip(3, FORCE_LABELS[0], FORCE_LABELS[1])
            },
            Chart::new("Fz (N)", "camber stiffness (kN/rad)", [camber]),
            Chart::new("Fz (N)", "−Mz per camber (N·m/rad)", [moment]),
            Chart::new(
                "camber towards the force (deg)",
                "peak of Fy over Fz",
                over_camber,
            ),
        ];
        if !self.at.tyre.others.is_empty() {
            charts.push(Chart::new(
                "inflation pressure (bar)",
                "cornering stiffness (kN/rad)",
                over_pressure,
            ));
        }
        Ok(charts)
    }
}
