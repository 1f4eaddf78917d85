//! Puts a wheel on its road: what it feels there takes the place of `road_point` and `road_normal`.

use nalgebra::Matrix3;

use crate::error::{Error, Result};
use crate::files::road::{Place, Road, Source};
use crate::model::algebra::Vec2;
use crate::model::enveloping::tandem::TandemCams;
use crate::model::enveloping::{EffectivePlane, Footprint, Surface};
use crate::model::hub::indented::{Graded, Indentation};
use crate::model::hub::radial::Lean;
use crate::model::hub::{Hub, MAX_DISTANCE, Vector, Warning};
use crate::model::number::Number;
use crate::model::space::Vec3;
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
pub(super) struct Touch<N = f64> {
    /// The plane in which the tread works. Without a road it lies below the tyre.
    point: Vec3<N>,
    normal: Vec3<N>,
    /// What round cams feel.
    pub indentation: Option<Indentation<N>>,
    /// The factor of the terrain on friction.
    friction: N,
    height: Height<N>,
    is_off_road: bool,
}

/// A [`Touch`] as the variables of equations.
pub(super) type TouchNumbers<N> = [[N; 3]; 9];

/// The road's height under the hub.
#[derive(Clone, Copy, Debug)]
enum Height<N> {
    OfPlane,
    Is(N),
    /// There is no road there.
    AsBefore,
}

/// The wheel as seen from above.
struct Heading {
    position: Vec3,
    axle: Vec3,
    forward: Vec2,
    left: Vec2,
}

impl Heading {
    fn new(inputs: &WheelInputs) -> Self {
        let axle = Vec3::from(inputs.axle).direction();
        let level = Vec2::new(axle.x, axle.y).length();
        let left = if level > 1e-9 {
            Vec2::new(axle.x, axle.y) * level.recip()
        } else {
            Vec2::new(0.0, 1.0)
        };
        Self {
            position: inputs
                .position
                .map(|x| x.clamp(-MAX_DISTANCE, MAX_DISTANCE))
                .into(),
            axle,
            forward: Vec2::new(left.y, -left.x),
            left,
        }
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
        let axle = Vector::from(<[f64; 3]>::from(self.axle));
        Matrix3::from_columns(&[forward, axle, forward.cross(&axle)])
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
        inputs.check_wheel()?;
        let heading = Heading::new(inputs);
        let (plane, mut touch) = match &self.road.source {
            Source::File(crg) => self
                .feeler
                .feel(p, &**crg, &heading, |at| crg.footprint(at, place)),
            Source::Terrain(terrain) => self.feeler.feel(p, terrain, &heading, Some),
        };
        let Some((point, normal)) = plane else {
            let [x, y, z] = inputs.position.map(|x| x.clamp(-1e300, 1e300));
            touch.point = Vec3::new(x, y, z - 2.0 * p.radius - 1e-9 * z.abs());
            return Ok(touch);
        };
        (touch.point, touch.normal) = (point, normal);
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
    /// `on_grid` turns a footprint in the world into one on the `surface`. The point and the normal
    /// of the plane come apart from the rest, since there may be none.
    fn feel(
        &mut self,
        p: &WheelParameters,
        surface: &impl Surface,
        heading: &Heading,
        mut on_grid: impl FnMut(Footprint) -> Option<Footprint>,
    ) -> (Option<(Vec3, Vec3)>, Touch) {
        let mut touch = Touch::NOTHING;
        if let Self::Round(cams) = self {
            let Some(at) = on_grid(heading.footprint(0.0)) else {
                return (None, touch);
            };
            let height = surface.exact_height(at.centre);
            if !height.is_nan() {
                touch.height = Height::Is(height);
            }

            // A hub in the ground is beyond the cams. One point tells the way out.
            if height.is_nan() || height < heading.position.z {
                let found = cams.feel(p, surface, at, heading.position.z, &heading.frame());
                touch.indentation = found;
                touch.is_off_road = found.is_none() && height.is_nan();
                let plane = found.map(|found| found.plane(p, heading.position, heading.axle));
                return (plane, touch);
            }
        }

        // The footprint is under the lowest point of the tyre, as seen from above.
        let in_world = heading.footprint((p.radius - p.crown_radius) * heading.axle.z);
        let plane = on_grid(in_world).and_then(|at| match self {
            Self::Tandem(cams) => cams.plane(surface, at),
            _ => EffectivePlane::at_point(p, at, |at| surface.exact_height(at)),
        });
        let Some(EffectivePlane { height, slope }) = plane else {
            return (None, touch);
        };
        let gradient = heading.forward * slope.x + heading.left * slope.y;
        (touch.height, touch.is_off_road) = (Height::OfPlane, false);
        let point = Vec3::new(in_world.centre.x, in_world.centre.y, height);
        (
            Some((point, Vec3::new(-gradient.x, -gradient.y, 1.0))),
            touch,
        )
    }
}

impl Touch {
    const NOTHING: Self = Self {
        point: Vec3 {
            x: 0.0,
            y: 0.0,
            z: 0.0,
        },
        normal: Vec3 {
            x: 0.0,
            y: 0.0,
            z: 1.0,
        },
        indentation: None,
        friction: 1.0,
        height: Height::AsBefore,
        is_off_road: true,
    };

    /// All that it holds, with this `road_height`.
    pub fn numbers(&self, road_height: f64) -> TouchNumbers<f64> {
        let graded = |graded: Graded| {
            (
                graded.value,
                graded.per_shift.into(),
                graded.per_turn.into(),
            )
        };
        let (tyre, rim, lean) = self.indentation.map_or_else(Default::default, |found| {
            (
                graded(found.tyre),
                graded(found.rim),
                [found.lean.sin, found.lean.cos],
            )
        });
        [
            self.point.into(),
            self.normal.into(),
            [self.friction, road_height, 0.0],
            [tyre.0, rim.0, 0.0],
            [lean[0], lean[1], 0.0],
            tyre.1,
            tyre.2,
            rim.1,
            rim.2,
        ]
    }
}

impl<N: Number> Touch<N> {
    /// From its [numbers](Touch::numbers).
    pub fn from_numbers(numbers: TouchNumbers<N>, is_indented: bool) -> Self {
        let [point, normal, road, depths, lean, gradients @ ..] = numbers;
        let graded = |which: usize| Graded {
            value: depths[which],
            per_shift: gradients[2 * which].into(),
            per_turn: gradients[2 * which + 1].into(),
        };
        Self {
            point: point.into(),
            normal: normal.into(),
            indentation: is_indented.then(|| Indentation {
                tyre: graded(0),
                rim: graded(1),
                lean: Lean::new(lean[0], lean[1]),
            }),
            friction: road[0],
            height: Height::Is(road[1]),
            is_off_road: false,
        }
    }

    /// These `inputs` with its plane.
    pub fn on_plane(&self, inputs: &WheelInputs<N>) -> WheelInputs<N> {
        WheelInputs {
            road_point: self.point.into(),
            road_normal: self.normal.into(),
            road_velocity: inputs.road_velocity_at(self.point).into(),
            friction_scale: (inputs.friction_scale * self.friction).saturate(0.0, f64::MAX),
            ..*inputs
        }
    }

    /// The wheel with the velocities of these `inputs`. Where there is no road under it, its `road_height` stays the `last_height`.
    pub fn hub(&self, p: &WheelParameters<N>, inputs: &WheelInputs<N>, last_height: N) -> Hub<N> {
        let on_plane = self.on_plane(inputs);
        let mut hub = match &self.indentation {
            Some(indentation) => Hub::indented(p, &on_plane, indentation),
            None => Hub::on_plane(p, &on_plane),
        };
        match self.height {
            Height::OfPlane => {}
            Height::Is(height) => hub.geometry.road_height = height,
            Height::AsBefore => hub.geometry.road_height = last_height,
        }
        if self.is_off_road {
            hub.warning = Some(Warning::OffRoad);
        }
        hub
    }
}
