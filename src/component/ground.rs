//! Puts a wheel on its road: what it feels there takes the place of `road_point` and `road_normal`.

use nalgebra::Matrix3;

use crate::error::{Error, Result};
use crate::files::road::{Place, Road, Source};
use crate::model::algebra::Vec2;
use crate::model::enveloping::tandem::TandemCams;
use crate::model::enveloping::{EffectivePlane, Footprint, Surface};
use crate::model::hub::indented::Support;
use crate::model::hub::{Hub, MAX_DISTANCE, Vector, Warning, direction};
use crate::model::variable::Record;
use crate::model::wheel::{WheelInputs, WheelParameters};
use crate::simd::dispatch::InstructionSet;
use crate::solver::cams::RoundCams;

/// A road, with what feels it.
#[derive(Clone, Debug)]
pub(super) struct Ground {
    pub road: Road,
    feeler: Feeler,
}

#[derive(Clone, Debug)]
enum Feeler {
    Point,
    Tandem(TandemCams),
    Round(Box<RoundCams>),
}

/// What a wheel feels at one place, whatever its velocity.
#[derive(Clone, Copy, Debug)]
pub(super) struct Touch {
    bearing: Bearing,
    /// The factor of the terrain on friction.
    friction: f64,
    /// The road's height under the hub, where that is not the height of the plane.
    height: Option<f64>,
    is_off_road: bool,
}

#[derive(Clone, Copy, Debug)]
#[allow(clippy::large_enum_variant)] // A step allocates nothing.
enum Bearing {
    Plane { point: Vector, normal: Vector },
    Cams(Support),
    Air,
}

/// The wheel as seen from above.
struct Heading {
    position: Vector,
    axle: Vector,
    forward: Vec2,
    left: Vec2,
}

impl Heading {
    fn new(inputs: &WheelInputs) -> Result<Self> {
        let axle = direction("axle", inputs.axle)?;
        let level = Vec2::new(axle.x, axle.y).length();
        let left = if level > 1e-9 {
            Vec2::new(axle.x, axle.y) * level.recip()
        } else {
            Vec2::new(0.0, 1.0)
        };
        Ok(Self {
            position: inputs
                .position
                .map(|x| x.clamp(-MAX_DISTANCE, MAX_DISTANCE))
                .into(),
            axle,
            forward: Vec2::new(left.y, -left.x),
            left,
        })
    }

    /// The footprint in the world that lies this far to the left of the hub.
    fn footprint(&self, offset: f64) -> Footprint {
        Footprint {
            centre: Vec2::new(self.position.x, self.position.y) + self.left * offset,
            forward: self.forward,
            left: self.left,
        }
    }

    /// The forward direction, the axle, and the way up the wheel plane.
    fn frame(&self) -> Matrix3<f64> {
        let forward = Vector::new(self.forward.x, self.forward.y, 0.0);
        Matrix3::from_columns(&[forward, self.axle, forward.cross(&self.axle)])
    }
}

impl Ground {
    pub fn new(p: &WheelParameters, road: &Road) -> Self {
        let feeler = match (p.enveloping, p.round_cams, &road.source) {
            (false, ..) => Feeler::Point,
            (true, false, _) => Feeler::Tandem(TandemCams::new(p)),
            (true, true, Source::File(crg)) => Feeler::Round(RoundCams::new(p, &**crg).into()),
            (true, true, Source::Terrain(terrain)) => {
                Feeler::Round(RoundCams::new(p, terrain).into())
            }
        };
        Self {
            road: road.clone(),
            feeler,
        }
    }

    pub fn use_instructions(&mut self, set: InstructionSet) {
        if let Feeler::Round(cams) = &mut self.feeler {
            cams.instructions = set;
        }
    }

    /// What a wheel with these `inputs` feels.
    pub fn feel(
        &mut self,
        p: &WheelParameters,
        inputs: &WheelInputs,
        place: &mut Place,
    ) -> Result<Touch> {
        inputs.check()?;
        let heading = Heading::new(inputs)?;
        let mut touch = match &self.road.source {
            Source::File(crg) => self
                .feeler
                .feel(p, &**crg, &heading, |at| crg.footprint(at, place)),
            Source::Terrain(terrain) => self.feeler.feel(p, terrain, &heading, Some),
        };
        let point = match &touch.bearing {
            Bearing::Plane { point, .. } => *point,
            Bearing::Cams(support) => support.point,
            Bearing::Air => return Ok(touch),
        };
        if let Source::Terrain(terrain) = &self.road.source {
            touch.friction = terrain.friction(point.x, point.y);
            if !(touch.friction >= 0.0 && touch.friction.is_finite()) {
                return Err(Error::invalid(format!(
                    "the terrain's friction at ({}, {}) is {}; it must be finite and at least 0",
                    (point.x * 1e3).round() / 1e3 + 0.0,
                    (point.y * 1e3).round() / 1e3 + 0.0,
                    touch.friction
                )));
            }
        }
        Ok(touch)
    }
}

impl Feeler {
    /// `on_grid` turns a footprint in the world into one on the `surface`.
    fn feel(
        &mut self,
        p: &WheelParameters,
        surface: &impl Surface,
        heading: &Heading,
        mut on_grid: impl FnMut(Footprint) -> Option<Footprint>,
    ) -> Touch {
        let mut touch = Touch {
            bearing: Bearing::Air,
            friction: 1.0,
            height: None,
            is_off_road: true,
        };
        if let Self::Round(cams) = self {
            let Some(at) = on_grid(heading.footprint(0.0)) else {
                return touch;
            };
            let height = surface.exact_height(at.centre);
            touch.height = Some(height).filter(|height| !height.is_nan());

            // A hub in the ground is beyond the cams. One point tells the way out.
            if touch
                .height
                .is_none_or(|height| height < heading.position.z)
            {
                let found = cams.feel(p, surface, at, heading.position.z, &heading.frame());
                if let Some(indentation) = found {
                    let support = Support::new(p, indentation, heading.position, heading.axle);
                    touch.bearing = Bearing::Cams(support);
                }
                touch.is_off_road = found.is_none() && touch.height.is_none();
                return touch;
            }
        }

        // The footprint is under the lowest point of the tyre, as seen from above.
        let in_world = heading.footprint((p.radius - p.crown_radius) * heading.axle.z);
        let plane = on_grid(in_world).and_then(|at| match self {
            Self::Tandem(cams) => cams.plane(surface, at),
            _ => EffectivePlane::at_point(p, at, |at| surface.exact_height(at)),
        });
        if let Some(EffectivePlane { height, slope }) = plane {
            let gradient = heading.forward * slope.x + heading.left * slope.y;
            touch.bearing = Bearing::Plane {
                point: Vector::new(in_world.centre.x, in_world.centre.y, height),
                normal: Vector::new(-gradient.x, -gradient.y, 1.0),
            };
            touch.is_off_road = false;
        }
        touch
    }
}

impl Touch {
    /// The wheel with the velocities of these `inputs`. Where there is no road under it, its `road_height` stays the `last_height`.
    pub fn hub(&self, p: &WheelParameters, inputs: &WheelInputs, last_height: f64) -> Result<Hub> {
        let on_plane = |point: Vector, normal: Vector| WheelInputs {
            road_point: point.into(),
            road_normal: normal.into(),
            road_velocity: inputs.road_velocity_at(point).into(),
            friction_scale: (inputs.friction_scale * self.friction).min(f64::MAX),
            ..*inputs
        };
        let mut hub = match &self.bearing {
            Bearing::Plane { point, normal } => return Hub::new(p, &on_plane(*point, *normal)),
            Bearing::Cams(support) => {
                Hub::indented(p, &on_plane(support.point, support.normal), support)?
            }
            Bearing::Air => {
                let [x, y, z] = inputs.position.map(|x| x.clamp(-1e300, 1e300));
                let below = Vector::new(x, y, z - 2.0 * p.radius - 1e-9 * z.abs());
                Hub::new(p, &on_plane(below, Vector::z()))?
            }
        };
        hub.geometry.road_height = self.height.unwrap_or(last_height);
        if self.is_off_road {
            hub.warning = Some(Warning::OffRoad);
        }
        Ok(hub)
    }
}
