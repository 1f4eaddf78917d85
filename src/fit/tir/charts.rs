//! Pictures of the fitted tyre against its file, one or more for each measure.

use rayon::prelude::*;

use super::comparison::{PEAK_SPEEDS, Point, Purpose, WALKING_SPEED, evaluate};
use crate::RigInputs;
use crate::component::measures::SMALL_SLIP;
use crate::error::Result;
use crate::files::tir::Tyre;
use crate::fit::assembly::Assembly;
use crate::fit::{Chart, Curve, FORCE_LABELS};

/// The side slip of the picture of combined slip.
const COMBINED_SIDE: f64 = 0.07;

/// `count` + 1 values from 0 to `end`, closer near 0.
fn crowded(end: f64, count: u32) -> impl DoubleEndedIterator<Item = f64> {
    (0..=count).map(move |i| end * (f64::from(i) / f64::from(count)).powi(2))
}

pub(super) struct Charts<'a> {
    pub tyre: &'a Tyre,
    pub assembly: &'a Assembly,
    pub loads: &'a [f64],
    pub speed: f64,
}

/// Where a point and its forces lie in a chart.
type Place = dyn Fn(&Point, [f64; 3]) -> (f64, f64) + Sync;

impl Charts<'_> {
    fn point(&self, load: f64, ratio: f64, side: f64) -> Point {
        Point::new(self.tyre, Purpose::Combined, load, self.speed, ratio, side)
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
                .filter(|point| point.speed == self.speed)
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
            self.tyre.slip_ratios.start().min(0.0),
            self.tyre.slip_ratios.end().clamp(0.0, 0.3),
        );
        let ratios = |lowest: f64| crowded(lowest, 24).rev().chain(crowded(highest, 12));
        let along: Vec<_> = ratios(lowest)
            .map(|ratio| self.point(load, ratio, 0.0))
            .collect();
        let across: Vec<_> = crowded(self.tyre.max_slip_angle.tan().min(0.3), 24)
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
        both.data.retain(|_| self.tyre.formula.has_combined_slip());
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

        let nominal = self.tyre.formula.nominal_load;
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
        let mut camber = Curve::default();
        for load in loads() {
            camber
                .data
                .push((load, self.tyre.formula.camber_stiffness(load) / 1e3));
            camber.model.push((
                load,
                rig.camber_stiffness(RigInputs::rolling(self.speed, load))? / 1e3,
            ));
        }

        // The file has one curve for all speeds.
        let braking = |speed: f64| {
            let points: Vec<_> = crowded(-1.0, 30)
                .map(|ratio| Point {
                    speed,
                    ..self.point(nominal, ratio, 0.0)
                })
                .collect();
            let [curve] = self.curves(
                format!("{speed} m/s"),
                &points,
                [&|point, [fx, ..]| (-point.ratio, -fx / point.load)],
            )?;
            Ok(curve)
        };
        let mut speeds = vec![WALKING_SPEED, PEAK_SPEEDS[0], self.speed, PEAK_SPEEDS[1]];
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
        Ok(vec![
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
        ])
    }
}
