//! The plane that a wheel feels through Schmeitz's tandem cams (2004).
//!
//! With the half-axes ae and be of a cam, its order n, and the distance l between the two cams:
//!
//! ```text
//! H(X) = max over |s| ≤ ae of  road(X + s) + be (1 − (|s|/ae)^n)^(1/n) − be
//! height = (H(X + l/2) + H(X − l/2)) / 2        slope = (H(X + l/2) − H(X − l/2)) / l
//! ```
//!
//! The road along a row of cams is a polygon, with corners where the row crosses the lines of the road's
//! grid. The cam is a fine polygon too, and the maximum is exact for the two. So it has no ripple and no jump.

use super::{EffectivePlane, Footprint, GridLines, Surface};
use crate::model::algebra::Vec2;
use crate::model::wheel::WheelParameters;

/// The sides of the cam's polygon.
const SIDES: usize = 1024;
/// The corners of the road lie between these shares of ae apart.
const SPACINGS: (f64, f64) = (1.0 / 256.0, 1.0 / 8.0);
/// How often the ends of a row are cut back. Each time the road that is left has a lower ceiling.
const CUTS: usize = 2;
/// The heights for which the reach of a cam is kept in a table.
const REACHES: usize = 256;
/// No row has more corners, however the road's grid is distorted.
const MOST_CORNERS: usize = 4096;

/// The places s at which a straight path crosses some grid lines, in rising order.
struct Crossings {
    next: f64,
    step: f64,
}

impl Crossings {
    /// Those after `start` on the path `origin` + s `rate`.
    fn new(lines: GridLines, origin: f64, rate: f64, start: f64) -> Self {
        if rate.abs() < 1e-12 {
            return Self {
                next: f64::INFINITY,
                step: 0.0,
            };
        }
        let passed = (origin + start * rate - lines.first) / lines.step * rate.signum();
        let step = lines.step / rate.abs();
        Self {
            next: start + (passed.floor() + 1.0 - passed) * step,
            step,
        }
    }
}

/// A corner of the road, as one cam sees it.
#[derive(Clone, Copy)]
struct Corner {
    /// From the rear end of the cam, in sides.
    place: f64,
    height: f64,
}

/// Three rows of two cams: under the middle of the patch and under each of its sides.
#[derive(Clone, Debug)]
pub(crate) struct TandemCams {
    /// The height of the cam's outline over its lowest point, at each end of each side, in m.
    outline: Box<[f64; SIDES + 1]>,
    /// How far from its centre a cam can touch a road that is higher than the road there, in m. The entry
    /// serves up to the square of its number plus one, over `squares_per_metre`.
    reaches: Box<[f64; REACHES]>,
    squares_per_metre: f64,
    /// ae, l, and the distance between the rows, in m.
    half_length: f64,
    distance: f64,
    row_distance: f64,
}

impl TandemCams {
    pub fn new(p: &WheelParameters) -> Self {
        let rise = |corner: usize| {
            let along = (2.0 * corner as f64 / SIDES as f64 - 1.0).abs();
            p.cam_height
                * p.radius
                * (1.0 - (1.0 - along.powf(p.cam_order)).powf(p.cam_order.recip()))
        };
        let outline: Box<[f64; SIDES + 1]> = Box::new(std::array::from_fn(rise));
        let half_length = p.cam_length * p.radius;
        let squares_per_metre = ((REACHES - 1) * (REACHES - 1)) as f64 / outline[SIDES];
        let reach = |entry: usize| {
            let excess = ((entry + 1) * (entry + 1)) as f64 / squares_per_metre;
            let sides = outline[SIDES / 2..].partition_point(|&rise| rise <= excess);
            (sides.min(SIDES / 2) + 1) as f64 * 2.0 * half_length / SIDES as f64
        };
        Self {
            reaches: Box::new(std::array::from_fn(reach)),
            squares_per_metre,
            outline,
            half_length,
            distance: p.cam_shift * 2.0 * p.contact.a,
            row_distance: p.contact.b,
        }
    }

    /// How far from its centre a cam can touch what is no more than `excess` above the road at that centre, in m.
    fn reach(&self, excess: f64) -> f64 {
        // An excess that is NaN takes the last entry.
        let last = ((REACHES - 1) * (REACHES - 1)) as f64;
        let square = (excess * self.squares_per_metre).min(last).max(0.0);
        self.reaches[(square.sqrt() as u32 as usize).min(REACHES - 1)]
    }

    /// The highest that the straight road between two corners lifts a cam, not counting the first corner.
    #[inline]
    fn lift(&self, from: Corner, to: Corner) -> f64 {
        if to.place <= 0.0 || from.place >= SIDES as f64 {
            return f64::NEG_INFINITY;
        }
        let side = |place: f64| (place as u32 as usize).min(SIDES - 1);
        let (first, last) = (side(from.place), side(to.place));
        let (rise, run) = (to.height - from.height, to.place - from.place);
        let is_steeper = |side: usize| rise > (self.outline[side + 1] - self.outline[side]) * run;

        // The road comes closer to the cam for as long as it is the steeper of the two.
        let at_corner = |corner: usize| {
            from.height + rise * (corner as f64 - from.place) / run - self.outline[corner]
        };
        if to.place <= SIDES as f64 && (is_steeper(last) || from.height.is_nan()) {
            let outline = self.outline[last]
                + (self.outline[last + 1] - self.outline[last]) * (to.place - last as f64);
            return to.height - outline;
        }
        if from.place >= 0.0 && !is_steeper(first) {
            return f64::NEG_INFINITY;
        }
        let (mut low, mut high) = (first, last + 1);
        while low < high {
            let middle = (low + high) / 2;
            if is_steeper(middle) {
                low = middle + 1
            } else {
                high = middle
            }
        }
        at_corner(low)
    }

    /// H of the rear cam and of the front cam, on the row through `centre`. It is NaN where a cam has no road.
    fn row(
        &self,
        surface: &impl Surface,
        lines: Vec2<GridLines>,
        centre: Vec2,
        forward: Vec2,
    ) -> [f64; 2] {
        let height = |s: f64| surface.height(centre + forward * s);
        let centres = [-0.5 * self.distance, 0.5 * self.distance];
        let mut lifts = centres.map(height);

        // Each end of the row is cut back to what the highest road near it lets a cam reach.
        let [start, end] =
            [(-1.0, centres[0]), (1.0, centres[1])].map(|(side, inner): (f64, f64)| {
                let mut outer = inner + side * self.reaches[REACHES - 1];
                for _ in 0..CUTS {
                    let (one, other) = (centre + forward * inner, centre + forward * outer);
                    let low = Vec2::new(one.x.min(other.x), one.y.min(other.y));
                    let ceiling = surface.ceiling(low, one + other - low);
                    let reach = |cam: usize| side * centres[cam] + self.reach(ceiling - lifts[cam]);
                    outer = side * reach(0).max(reach(1));
                }
                outer
            });

        let sides_per_metre = SIDES as f64 / (2.0 * self.half_length);
        let mut along = Crossings::new(lines.x, centre.x, forward.x, start);
        let mut across = Crossings::new(lines.y, centre.y, forward.y, start);
        let (mut last, mut last_height) = (start, height(start));
        for _ in 0..MOST_CORNERS {
            let nearest = if along.next <= across.next {
                &mut along
            } else {
                &mut across
            };
            let s = nearest.next.min(end);
            nearest.next += nearest.step;
            let this_height = height(s);
            for (lift, centre) in lifts.iter_mut().zip(centres) {
                // What is no higher than the cam's lowest point cannot lift it.
                if (this_height > *lift || last_height > *lift || lift.is_nan()) && s > last {
                    let corner = |s: f64, height: f64| Corner {
                        place: (s - centre + self.half_length) * sides_per_metre,
                        height,
                    };
                    let found = self.lift(corner(last, last_height), corner(s, this_height));
                    if found.is_finite() {
                        *lift = lift.max(found);
                    }
                }
            }
            last = s;
            last_height = this_height;
            if s >= end {
                break;
            }
        }
        lifts
    }

    /// The plane through the cams. There is none unless the middle row has road under it.
    pub fn plane(&self, surface: &impl Surface, at: Footprint) -> Option<EffectivePlane> {
        let (finest, coarsest) = (SPACINGS.0 * self.half_length, SPACINGS.1 * self.half_length);
        let lines = surface.lines().map(|lines| lines.within(finest, coarsest));
        let row = |side: f64| {
            self.row(
                surface,
                lines,
                at.centre + at.left * (side * self.row_distance),
                at.forward,
            )
        };
        let middle = row(0.0);
        let known = Some(middle[0].max(middle[1])).filter(|lift| !lift.is_nan())?;
        let [right, middle, left] = [row(-1.0), middle, row(1.0)]
            .map(|lifts| lifts.map(|lift| if lift.is_nan() { known } else { lift }));
        let mean = |cam: usize| (right[cam] + middle[cam] + left[cam]) / 3.0;
        Some(EffectivePlane {
            height: 0.5 * (mean(0) + mean(1)),
            slope: Vec2::new(
                (mean(1) - mean(0)) / self.distance,
                (left[0] + left[1] - right[0] - right[1]) / (4.0 * self.row_distance),
            ),
        })
    }
}
