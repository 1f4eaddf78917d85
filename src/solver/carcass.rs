//! The carcass: a spring and a damper along x, along y and in yaw, in series with the patch.
//!
//! Backward Euler gives three equations for the slip velocities u that reach the patch,
//!
//! ```text
//! k (δ + h r) + c r = F(u)        r = w − u
//! ```
//!
//! where w is the slip of the rim and F a whole step of the patch. They are solved by defect
//! correction: one lumped bristle stands in for the patch, and each true step of the patch
//! corrects it. The defect changes slowly, so one pass is usually enough. The deflection always
//! moves by the r that the patch saw, so what is left of the residual does not accumulate.

use nalgebra::Vector3;

use super::lanes::Single;
use super::tread::Tread;
use crate::bytes::{Reader, Writer};
use crate::error::Result;
use crate::model::motion::{Motion, tamed};
use crate::model::parameters::{Parameters, Shape};
use crate::model::signals::Forces;
use crate::model::wheel::WheelParameters;

/// Along x, along y, and in yaw. Yaw is scaled by an arm to the same units as the others.
type Triple = Vector3<f64>;

/// A pass is good enough if another would change the force by less than this share of it.
const TOLERANCE: f64 = 3e-4;

/// The state of the carcass.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Carcass {
    /// Of the patch from the rim, in m, m and rad.
    deflection: Triple,
    /// The stress in the springs of the stand-in, per unit of pressure.
    stress: Triple,
    /// The stress of the patch less that of the stand-in, and the step over which it arose, in s.
    defect: (Triple, f64),
    /// |u| in the last step, in m/s.
    speed: f64,
}

/// One lumped bristle over one step. Its stress is linear in u once the sliding speed is known.
struct StandIn {
    stress: Triple,
    /// In s/m.
    firmness: Triple,
    damping: Triple,
    /// G per sliding speed.
    slackness: Triple,
    /// The share of the tread that is renewed.
    renewal: f64,
}

impl StandIn {
    fn new(p: &Parameters, tread: &Tread, motion: &Motion, last: &Carcass, step: f64) -> Self {
        let with_yaw = |[x, y]: [f64; 2]| Triple::new(x, y, 0.5 * (x + y));
        let [damping_x, damping_y, _] = tread.law.damper(motion);
        let (law, firmness, square) =
            (&tread.law.friction, with_yaw(tread.law.firmness(step)), Single(last.speed * last.speed + 1e-100));
        let grip = law.grip::<_, false>(motion, [Single(last.speed), Single(0.0)], square, law.stribeck(square).value);
        let friction = with_yaw([grip.m[0].0, grip.m[1].0]);
        let usage = |share: f64| {
            Single(last.stress.component_div(&friction).norm() + share * firmness.x * last.speed / friction.x)
        };
        let yielding = if law.sticks(motion) { law.yielding(motion, usage(0.5), usage(1.0)).0 } else { 1.0 };
        Self {
            stress: last.stress,
            firmness,
            damping: with_yaw([damping_x, damping_y]),
            slackness: friction.map(|mu| yielding / mu),
            renewal: if p.shape == Shape::Point { 0.0 } else { motion.speed() * step / motion.size[0] },
        }
    }

    /// The stress at the end of the step as (offset, slope) over u, at this sliding speed.
    fn response(&self, speed: f64) -> (Triple, Triple) {
        let (mut offset, mut slope) = (Triple::zeros(), Triple::zeros());
        for axis in 0..3 {
            // exp(−x) is taken as 1/(1 + x + x²/2).
            let g = self.slackness[axis] * speed;
            let free = 1.0 / (1.0 + g * self.damping[axis]);
            let x = g * free * self.firmness[axis] + 0.5 * self.renewal;
            let left = free / (1.0 + x * (1.0 + 0.5 * x));
            offset[axis] = self.stress[axis] * left;
            slope[axis] = self.firmness[axis] * free * (1.0 + 0.5 * x) * left + self.damping[axis] * free;
        }
        (offset, slope)
    }

    /// The u at which the stress is `pull` − `stiffness` u, with its [`StandIn::response`].
    fn balance(&self, pull: Triple, stiffness: Triple, guess: f64) -> (Triple, (Triple, Triple)) {
        let at = |speed: f64| {
            let response = self.response(speed);
            ((pull - response.0).component_div(&(stiffness + response.1)), response)
        };

        // The secant method on |u| − speed, which is positive at zero and negative far out.
        let (mut low, mut high) = (0.0, (pull.abs() + self.stress.abs()).component_div(&stiffness).norm());
        let (mut speed, mut before) = (guess.min(high), None);
        let mut result = at(speed);
        for _ in 0..40 {
            let excess = result.0.norm() - speed;
            if excess.abs() <= 1e-7 * speed || excess * excess * self.firmness.x * self.slackness.x < 1e-14 * speed {
                break;
            }
            *if excess > 0.0 { &mut low } else { &mut high } = speed;
            let next = match before.replace((speed, excess)) {
                Some((last, last_excess)) => speed - excess * (speed - last) / (excess - last_excess),
                None => speed + excess,
            };
            speed = if next > low && next < high {
                next
            } else if low > 0.0 {
                (low * high).sqrt()
            } else {
                0.25 * high
            };
            result = at(speed);
        }
        result
    }
}

/// The radius of gyration of the patch, roughly, in m.
fn arm(p: &Parameters) -> f64 {
    let width = if p.shape == Shape::Line { 0.0 } else { p.b };
    (0.22 * p.a * p.a + 0.3 * width * width).sqrt()
}

fn stiffness(p: &WheelParameters) -> Triple {
    Triple::new(p.carcass_stiffness_x, p.carcass_stiffness_y, p.carcass_stiffness_yaw)
}

impl Carcass {
    /// A carcass at rest under these forces.
    pub fn loaded(p: &WheelParameters, motion: &Motion, forces: Forces) -> Self {
        if motion.load <= 0.0 {
            return Self::default();
        }
        Self {
            deflection: Triple::new(forces.fx, forces.fy, forces.mz).component_div(&stiffness(p)),
            stress: Triple::new(forces.fx, forces.fy, forces.mz / arm(&p.contact)) / motion.load,
            speed: motion.slip[0].hypot(motion.slip[1]),
            ..Self::default()
        }
    }

    /// Advances the tread from its base, and the carcass with it, under the motion of the `rim`.
    /// It steps the patch up to `passes` times. A step that may do so `calls` times in all shares its cap on work.
    pub fn advance(
        &mut self,
        p: &WheelParameters,
        tread: &mut Tread,
        rim: &Motion,
        step: f64,
        passes: usize,
        calls: usize,
    ) -> Result<Forces> {
        // Without load the carcass, which has no mass, springs back at once.
        if rim.load < 1e-30 {
            *self = Self::default();
            tread.clear();
            return Ok(Forces::default());
        }

        // All is in terms of stress, with yaw at the arm. Below 1e-30 s the carcass does not move anyway.
        let (arm, step_for_carcass) = (arm(&p.contact), step.clamp(1e-30, 1e18));
        let to_length = Triple::new(1.0, 1.0, arm);
        let to_stress = Triple::new(1.0, 1.0, 1.0 / arm) / rim.load;
        let damping = Triple::new(p.carcass_damping_x, p.carcass_damping_y, p.carcass_damping_yaw);
        let impedance = stiffness(p) * (step_for_carcass + p.contact.low_speed_damping * rim.slowness) + damping;
        let impedance = impedance.component_mul(&to_stress).component_div(&to_length);
        let held = stiffness(p).component_mul(&self.deflection).component_mul(&to_stress);
        let slip = Triple::new(rim.slip[0], rim.slip[1], rim.spin * arm);
        let pull = held + impedance.component_mul(&slip);

        tread.law.bristle.stiffen(rim.stiffening);
        let stand_in = StandIn::new(&p.contact, tread, rim, self, step_for_carcass);
        let mut defect = self.defect.0 * (step / self.defect.1).min(1.0);
        let (mut speed, mut taken) = (self.speed, 0);
        loop {
            let (_, (offset, slope)) = stand_in.balance(pull - defect, impedance, speed);

            // The same balance in terms of r, which keeps its digits when the carcass is rigid.
            let rate = (offset + slope.component_mul(&slip) + defect - held).component_div(&(impedance + slope));
            let u = (slip - rate).map(tamed);
            let motion = Motion { slip: [u.x, u.y], spin: u.z / arm, ..*rim };
            let forces = tread.advance([&motion; 2], step, calls)?;
            let stress = Triple::new(forces.fx, forces.fy, forces.mz).component_mul(&to_stress);
            let found = stress - offset - slope.component_mul(&u);

            // The share of the residual that another pass would move into the force, and a part that shows in later steps.
            let change =
                (found - defect).component_mul(&slope.component_div(&(impedance + slope)).map(|share| share.max(0.2)));
            let excess = change.norm() / (TOLERANCE * stress.norm().max(1e-3)) - 1.0;
            (speed, taken) = (u.norm(), taken + 1);

            // Near the tolerance the correction fades out, so that the force is continuous in the inputs.
            defect += (found - defect) * excess.min(1.0);
            if excess <= 0.0 || taken >= passes {
                let dragging = stand_in.slackness.component_mul(&stress) * speed - u;
                self.deflection = (self.deflection + rate.component_div(&to_length) * step_for_carcass).map(tamed);
                self.stress = (stress + stand_in.damping.component_mul(&dragging)).map(tamed);
                (self.defect, self.speed) = ((found.map(tamed), step), speed);
                return Ok(forces);
            }
        }
    }

    pub fn save(&self, writer: &mut Writer) {
        [self.deflection, self.stress, self.defect.0].iter().for_each(|triple| writer.numbers(triple.as_slice()));
        writer.numbers(&[self.defect.1, self.speed]);
    }

    pub fn restore(reader: &mut Reader) -> Result<Self> {
        let mut triple = || reader.numbers::<3>(1e50).map(Triple::from);
        let (deflection, stress, defect) = (triple()?, triple()?, triple()?);
        Ok(Self {
            deflection,
            stress,
            defect: (defect, reader.number(f64::MAX)?.abs()),
            speed: reader.number(1e50)?.abs(),
        })
    }
}
