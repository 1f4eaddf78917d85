//! From the state of the rim to the motion of the patch, and from the forces in the patch back to
//! the hub. The geometry is that of a disc or a torus on a plane (Pacejka, Tire and Vehicle Dynamics).

mod camber;
pub(crate) mod indented;
pub(crate) mod radial;
pub(crate) mod resistance;
mod spring;
mod warning;

use nalgebra::Vector3;

use self::camber::Thrust;
use self::radial::{FLAT, Lean, Stance};
use self::resistance::CREEP_SPEED;
use self::spring::Spring;
pub use self::warning::Warning;
use super::hysteresis;
use super::motion::{Factors, bounded_load, growth, saturated_speed};
use super::number::Number;
use super::signals::{Forces, Inputs};
use super::space::Vec3;
use super::variable::Record;
use super::wheel::{WheelInputs, WheelOutputs, WheelParameters};
use crate::error::{Error, Result};

pub(crate) type Vector = Vector3<f64>;

/// Distances from the road point saturate here, in m.
pub(crate) const MAX_DISTANCE: f64 = 1e9;

/// The wheel on the road at one instant. Vectors are in the world frame.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hub<N: Copy = f64> {
    /// The axes of the contact frame.
    forward: Vec3<N>,
    left: Vec3<N>,
    normal: Vec3<N>,
    lean: Lean<N>,
    stance: Stance<N>,
    /// The overturning moment per Fy, in m.
    overturning_arm: N,
    thrust: Thrust<N>,
    /// The spin rate of the rim in rad/s, and the power that the vertical damper takes, in W.
    spin: N,
    pub damper_power: N,
    pub spring: Spring<N>,
    /// What a rigid carcass passes on to the patch.
    pub patch: Inputs<N>,
    /// The outputs that follow from the geometry alone. Its wrench is what the ground adds to that of a plane.
    pub geometry: WheelOutputs<N>,
    /// Only a wheel whose place is known has one.
    pub warning: Option<Warning>,
}

impl WheelInputs {
    /// Refuses values outside their range, and an axle that has no direction.
    #[inline]
    pub(crate) fn check_wheel(&self) -> Result<()> {
        self.check()?;
        check_direction("axle", self.axle)
    }

    /// The same, and a road normal that has none.
    #[inline(always)]
    pub(crate) fn check_on_plane(&self) -> Result<()> {
        if self.is_in_range() & (self.axle != [0.0; 3]) & (self.road_normal != [0.0; 3]) {
            return Ok(());
        }
        self.check_wheel()?;
        check_direction("road_normal", self.road_normal)
    }
}

#[inline]
fn check_direction(name: &str, vector: [f64; 3]) -> Result<()> {
    if vector != [0.0; 3] {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "{name} = (0, 0, 0) is not allowed: {name}_x, {name}_y and {name}_z must give a direction"
    )))
}

#[allow(private_bounds)] // So are its methods.
impl<N: Number> WheelInputs<N> {
    /// From the road point to `point`.
    #[inline(always)]
    fn offset_of(&self, point: Vec3<N>) -> Vec3<N> {
        (point - self.road_point.into()).map(|x| x.saturate(-MAX_DISTANCE, MAX_DISTANCE))
    }

    /// The velocity of a `point` that moves with the road.
    #[inline(always)]
    pub(crate) fn road_velocity_at(&self, point: Vec3<N>) -> Vec3<N> {
        let turning = Vec3::from(self.road_angular_velocity).map(saturated_speed);
        Vec3::from(self.road_velocity) + turning.cross(self.offset_of(point))
    }

    /// The velocity of the hub over the road, and its angular velocity.
    #[inline(always)]
    fn motion_over_road(&self) -> (Vec3<N>, Vec3<N>) {
        let velocity = Vec3::from(self.velocity) - self.road_velocity_at(self.position.into());
        let turning = Vec3::from(self.angular_velocity) - self.road_angular_velocity.into();
        (velocity.map(saturated_speed), turning.map(saturated_speed))
    }
}

/// Any unit vector across this `normal`.
#[cold]
fn any_across<N: Number>(normal: Vec3<N>) -> Vec3<N> {
    let sizes = <[N; 3]>::from(normal).map(|part| part.abs().known().unwrap_or_default());
    let mut axis = [N::default(); 3];
    axis[Vector::from(sizes).iamin()] = N::from(1.0);
    Vec3::from(axis).cross(normal).direction()
}

impl Hub {
    pub fn new(p: &WheelParameters, inputs: &WheelInputs) -> Result<Self> {
        inputs.check_on_plane()?;
        Ok(Self::on_plane(p, inputs))
    }
}

impl<N: Number> Hub<N> {
    /// On the plane of `inputs` that have been checked.
    pub fn on_plane(p: &WheelParameters<N>, inputs: &WheelInputs<N>) -> Self {
        Self::with_load(p, inputs, None)
    }

    /// With this `load`, in N, or else with that of its spring on the plane.
    #[inline(never)]
    fn with_load(p: &WheelParameters<N>, inputs: &WheelInputs<N>, load: Option<N>) -> Self {
        Self::inlined(p, inputs, load)
    }

    /// The same in the code of its caller, which so computes and stores only what it needs.
    #[inline(always)]
    pub fn inlined(p: &WheelParameters<N>, inputs: &WheelInputs<N>, load: Option<N>) -> Self {
        // The contact frame, with the sine and the cosine of the camber.
        let axle = Vec3::from(inputs.axle).direction();
        let normal = Vec3::from(inputs.road_normal).direction();
        let across = axle.cross(normal);
        let lean = Lean::new(axle.dot(normal), across.length());
        let Lean { sin, cos, upright } = lean;
        let forward = if N::from(1e-9).reaches(cos) {
            any_across(normal)
        } else {
            across / cos.saturate(1e-9, f64::MAX)
        };
        let left = normal.cross(forward);

        let position = Vec3::from(inputs.position);
        let stance = Stance::new(p, inputs.offset_of(position).dot(normal), lean);

        // Over the road, the angular velocity is spin about the axle, yaw about the normal and roll about the forward axis.
        let (velocity, turning) = inputs.motion_over_road();
        let spin = turning.dot(left) / upright;
        let roll = turning.dot(forward);
        let yaw = turning.dot(normal) - spin * sin;
        let rolling_speed = spin * stance.effective_radius;
        let forward_speed = velocity.dot(forward) - yaw * stance.offset;
        let lateral_speed = velocity.dot(left) + roll * stance.drop;
        let sinking = -velocity.dot(normal) - roll * stance.lowest_offset;
        let load = load.unwrap_or_else(|| bounded_load(stance.load(p, sinking)));

        let damper_power = p.damper_power(stance.depth, sinking);

        // Fy pushes the patch aside, and the load with it.
        let overturning_arm = if p.overturning {
            (p.overturning_share * load / p.carcass_stiffness_y).clamp(-p.radius, p.radius)
        } else {
            N::default()
        };

        // Where energy is conserved, each moment on the hub has its counterpart in the slip; see `Hub::moments`.
        let thrust = Thrust::new(p, sin, load);
        let added_slip = thrust.of_plies * rolling_speed
            + if p.conserve_energy {
                thrust.of_camber * rolling_speed * resistance::direction(rolling_speed)
                    + roll * overturning_arm
            } else {
                thrust.of_camber * rolling_speed.abs()
            };
        let camber_spin = -spin * thrust.spin;
        let patch = Inputs {
            rolling_speed,
            fz: load,
            friction_scale: inputs.friction_scale,
            slip_velocity_x: rolling_speed - forward_speed,
            slip_velocity_y: -lateral_speed - added_slip,
            spin_rate: camber_spin - yaw,
            transport_spin_rate: camber_spin,
            frame_spin_rate: -yaw,
            ..Inputs::defaults()
        };

        let speed = forward_speed.abs().max(CREEP_SPEED);
        let offset = inputs.offset_of(position);
        let is_floor = normal.z.abs() - FLAT;
        let rise =
            -(normal.x * offset.x + normal.y * offset.y) / is_floor.if_positive(normal.z, 1.0);
        let geometry = WheelOutputs {
            contact_point: (position + left * stance.offset - normal * stance.drop).into(),
            slip_ratio: patch.slip_velocity_x / speed,
            slip_angle: (lateral_speed / speed).atan(),
            camber: sin.clamp(-1.0, 1.0).asin(),
            effective_radius: stance.effective_radius,
            deflection: stance.depth.max(0.0),
            loaded_radius: p.loaded_radius(stance.depth, lean),
            road_height: inputs.road_point[2] + is_floor.if_positive(rise, 0.0),
            ..WheelOutputs::defaults()
        };
        let warning = if cos.known().is_some_and(|cos| cos < FLAT) {
            Some(Warning::LyingFlat)
        } else if N::default().reaches(stance.height) {
            Some(Warning::Sunk)
        } else {
            Warning::of_depth(p, stance.depth, stance.rim_depth)
        };
        Self {
            forward,
            left,
            normal,
            lean,
            stance,
            overturning_arm,
            thrust,
            spin,
            damper_power,
            spring: Spring {
                depth: stance.depth,
                sinking,
                push: normal,
                turn: forward * stance.lowest_offset,
                rim_load: stance.rim_load(p),
                indenting: None,
            },
            patch,
            geometry,
            warning,
        }
    }

    /// The speed of the tread or of the hub over the road, whichever is higher, in m/s.
    #[inline(always)]
    pub fn speed(&self) -> N {
        let rolling = self.patch.rolling_speed;
        rolling
            .abs()
            .max((rolling - self.patch.slip_velocity_x).abs())
    }

    /// Multiplies the `factors` by what camber does to friction.
    #[inline(always)]
    pub fn scale(&self, p: &WheelParameters<N>, factors: &mut Factors<N>) {
        self.thrust.scale(p, &self.patch, factors);
    }

    /// The torque of rolling resistance about the axle, in N·m, where this `share` of its constant part acts
    /// and the relaxation times have this `time_shift`.
    #[inline(always)]
    pub fn resistance(&self, p: &WheelParameters<N>, share: N, time_shift: N) -> N {
        let Inputs {
            rolling_speed, fz, ..
        } = self.patch;
        let material = hysteresis::resistance(p, rolling_speed, growth(time_shift), fz);
        -(p.rolling_resistance * share + material) * p.radius * fz
    }

    /// The power that this `resistance` takes, in W.
    #[inline(always)]
    pub fn rolling_power(&self, resistance: N) -> N {
        -resistance * self.spin
    }

    /// The moments on the wheel at the contact point, in the contact frame.
    #[inline(always)]
    fn moments(
        &self,
        p: &WheelParameters<N>,
        Forces { fx, fy, mz }: Forces<N>,
        resistance: N,
    ) -> Vec3<N> {
        let Lean { sin, cos, upright } = self.lean;
        let overturning = fy * self.overturning_arm - self.patch.fz * p.camber_shift * sin;
        if !p.conserve_energy {
            return Vec3::new(overturning, resistance * cos, mz + resistance * sin);
        }

        // The torque about the axle times the spin is the power that the spin feeds into the patch and the resistance.
        // The moment about the normal must stay, for the same to hold of the yaw, so it is My that makes it so.
        let Stance {
            offset,
            drop,
            effective_radius,
            ..
        } = self.stance;
        let Thrust {
            of_camber,
            of_plies,
            ..
        } = self.thrust;
        let added_slip = of_camber * resistance::direction(self.patch.rolling_speed) + of_plies;
        let wanted = (fy * added_slip - fx) * effective_radius + mz * self.thrust.spin + resistance;
        let from_forces = -fx * drop * cos + (mz - fx * offset) * sin;
        Vec3::new(overturning, (wanted - from_forces) / upright, mz)
    }

    /// The outputs with these `forces` in the patch, and this [`Hub::resistance`].
    #[inline(always)]
    pub fn outputs(
        &self,
        p: &WheelParameters<N>,
        forces: Forces<N>,
        resistance: N,
    ) -> WheelOutputs<N> {
        let Self {
            forward,
            left,
            normal,
            ..
        } = *self;
        let fz = self.patch.fz;
        let moments = self.moments(p, forces, resistance);
        let force = forward * forces.fx + left * forces.fy + normal * fz;
        let lever = left * self.stance.offset - normal * self.stance.drop;
        let torque =
            lever.cross(force) + forward * moments.x + left * moments.y + normal * moments.z;
        WheelOutputs {
            force: (force + Vec3::from(self.geometry.force)).into(),
            torque: (torque + Vec3::from(self.geometry.torque)).into(),
            fx: forces.fx,
            fy: forces.fy,
            fz,
            mx: moments.x,
            my: moments.y,
            mz: forces.mz,
            ..self.geometry
        }
    }
}
