//! The nip of two long rollers with bonded, viscoelastic covers of any thickness, in steady rolling.
//!
//! The strain is plane and small, the cores are rigid, and normal and tangential tractions do not act on each other.
//! ξ runs from −1 at the trailing edge of the nip to 1 at its leading edge. Loads and forces are per width.

mod layer;
mod series;

use std::f64::consts::PI;

use nalgebra::{DMatrix, DVector};

pub use self::layer::{Direction, Layer};
use super::parameters::Shape;
use super::wheel::WheelParameters;

/// The series resolve a half-length of up to so many thicknesses of the cover.
pub const LONGEST_NIP: f64 = 100.0;
/// The creep curve has a point for each of so many lengths of the zone that sticks.
const STICK_ZONES: u32 = 16;

/// A patch that is so many times as wide as it is long is that of a roller, and of no tyre.
const ROLLER_ASPECT: f64 = 10.0;

impl WheelParameters {
    /// Whether this is a roller: its patch is a rectangle or a line, and it has a `cover_thickness` or is at least ten
    /// times as wide as its patch is long.
    pub fn is_roller(&self) -> bool {
        matches!(self.contact.shape, Shape::Rectangle | Shape::Line)
            && (self.cover_thickness > 0.0 || self.contact.b >= ROLLER_ASPECT * self.contact.a)
    }
}

/// Two rollers, or a roller and a plane.
#[derive(Clone, Debug)]
pub struct Pair {
    /// One over the sum of their curvatures, in m.
    pub radius: f64,
    /// One or two.
    pub covers: Vec<Layer>,
}

impl Pair {
    /// The elastic pair that the parameters of a wheel record.
    pub fn of(p: &WheelParameters) -> Self {
        let mut covers = vec![Layer::elastic(
            p.cover_thickness,
            p.cover_modulus,
            p.cover_poisson,
        )];
        if p.second_cover_thickness > 0.0 {
            let own = Some(p.second_cover_modulus).filter(|&modulus| modulus > 0.0);
            covers.push(Layer::elastic(
                p.second_cover_thickness,
                own.unwrap_or(p.cover_modulus),
                p.second_cover_poisson,
            ));
        }
        let radius = if p.second_radius > 0.0 {
            p.radius * p.second_radius / (p.radius + p.second_radius)
        } else {
            p.radius
        };
        Self { radius, covers }
    }

    /// The largest half-length of a nip, in m.
    pub fn longest_half_length(&self) -> f64 {
        let thicknesses = self.covers.iter().map(|cover| cover.thickness);
        (LONGEST_NIP * thicknesses.fold(0.0, f64::max)).min(self.radius)
    }

    /// The nip of this `half_length` (m) at this rolling `speed` (m/s).
    pub fn nip(&self, half_length: f64, speed: f64) -> Nip<'_> {
        let gap = |xi: f64| (half_length * xi).powi(2) / (2.0 * self.radius);
        let (pressure, slope) = series::traction(
            influence(&self.covers, Direction::Normal, half_length, speed),
            &series::displacement_from(|xi| -gap(xi)),
            true,
        );
        Nip {
            pair: self,
            half_length,
            speed,
            axle: slope * self.radius / half_length,
            pressure,
        }
    }

    /// The nip under this `load` (N/m) at this rolling `speed` (m/s), unless it would be longer than the longest.
    pub fn under(&self, load: f64, speed: f64) -> Option<Nip<'_>> {
        // The load goes nearly as a power of the length, so the secant method works on the logarithms.
        let longest = self.longest_half_length();
        let (mut nip, mut power) = (self.nip(0.05 * longest, speed), 3.0);
        for _ in 0..60 {
            let missing = (load / nip.load()).ln();
            if missing.abs() < 1e-8 {
                return Some(nip);
            } else if missing.is_nan() || (missing > 0.0 && nip.half_length == longest) {
                break;
            }
            let length = nip.half_length * (missing / power).clamp(-2.0, 2.0).exp();
            let next = self.nip(length.min(longest), speed);
            power = (next.load() / nip.load()).ln() / (next.half_length / nip.half_length).ln();
            power = power.clamp(1.0, 6.0);
            nip = next;
        }
        None
    }
}

fn influence(covers: &[Layer], direction: Direction, half_length: f64, speed: f64) -> DMatrix<f64> {
    series::influence(|wavenumber| {
        let each = covers.iter();
        each.map(|cover| cover.compliance(direction, wavenumber / half_length, speed))
            .sum()
    })
}

/// The state of a [`Pair`] under one load at one speed.
#[derive(Clone, Debug)]
pub struct Nip<'a> {
    pair: &'a Pair,
    /// In m.
    pub half_length: f64,
    speed: f64,
    /// How far the axles lie ahead of the middle of the nip, in m.
    axle: f64,
    pressure: DVector<f64>,
}

impl Nip<'_> {
    /// In N/m.
    pub fn load(&self) -> f64 {
        PI * self.half_length * self.pressure[0]
    }

    /// The pressure at ξ over the mean pressure.
    pub fn pressure_at(&self, xi: f64) -> f64 {
        if xi.abs() >= 1.0 {
            return 0.0;
        }
        series::sum(&self.pressure, xi) / (1.0 - xi * xi).sqrt() / (0.5 * PI * self.pressure[0])
    }

    /// How far each cover is pressed in at the middle of the nip, in m.
    pub fn indentations(&self) -> impl Iterator<Item = f64> {
        self.pair.covers.chunks(1).map(|cover| {
            let matrix = influence(cover, Direction::Normal, self.half_length, self.speed);
            series::displacement_at(&(matrix * &self.pressure), 0.0)
        })
    }

    /// The power that the covers dissipate, over the load times the speed.
    pub fn resistance(&self) -> f64 {
        let centre = 0.5 * self.half_length * self.pressure[1] / self.pressure[0];
        (centre - self.axle) / self.pair.radius
    }

    fn influence(&self, direction: Direction, share_of_length: f64) -> DMatrix<f64> {
        let half_length = share_of_length * self.half_length;
        influence(&self.pair.covers, direction, half_length, self.speed)
    }

    /// The force per small creep, in N/m. All of the nip sticks, and the rubber enters it without a jump in traction.
    pub fn creep_stiffness(&self, direction: Direction) -> f64 {
        let strained = series::displacement_from(|xi| -self.half_length * xi);
        let (traction, _) = series::traction(self.influence(direction, 1.0), &strained, false);
        PI * self.half_length * traction[0]
    }

    /// The force over the friction limit, against the force without sliding over that limit, up to full sliding.
    ///
    /// This is Carter's construction. The traction is that of full sliding, less one over a zone behind the
    /// leading edge which makes the strain there constant, so that the zone sticks.
    pub fn creep_curve(&self, direction: Direction) -> Vec<(f64, f64)> {
        let sliding = self.influence(direction, 1.0) * &self.pressure;
        let stiffness = self.creep_stiffness(direction) / self.load();
        let mut curve: Vec<(f64, f64)> = Vec::new();
        for zone in (1..STICK_ZONES).rev() {
            let share = f64::from(zone) / f64::from(STICK_ZONES);
            let in_zone = |xi: f64| series::displacement_at(&sliding, 1.0 - share + share * xi);
            let (relief, slope) = series::traction(
                self.influence(direction, share),
                &series::displacement_from(in_zone),
                true,
            );
            let demand = stiffness * slope / (share * self.half_length);
            let force = 1.0 - share * relief[0] / self.pressure[0];

            // On a thin cover the last of the zone leaves the leading edge, when next to no force is left to gain.
            if force > 1.0 || curve.last().is_some_and(|last| demand < last.0) {
                break;
            }
            curve.push((demand, force));
        }
        curve
    }
}
