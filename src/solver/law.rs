//! The equations of one bristle, and what follows from its state without a step.

use super::cells::TINY;
use super::friction::{Friction, Symmetric, times};
use super::lanes::{Real, Single};
use super::propagator::Propagator;
use super::rule::{MILD, MILD_REACH, Rule, STIFF};
use crate::model::motion::Motion;
use crate::model::parameters::{Kinematics, Parameters};
use crate::model::rheology::Bristle;

#[derive(Clone, Debug)]
pub(crate) struct Law {
    pub bristle: Propagator,
    pub friction: Friction,
    /// Whether the friction feels the deflection.
    pub semilinear: bool,
    pub deformed_moment: bool,
    /// In s.
    low_speed_damping: f64,
    /// The largest rate times the substep for which the mild rule is used.
    mild_reach: f64,
    /// The turn of the frame, in rad, up to which a substep holds the deflection in Ω2 J z. The error is half of it.
    pub slight_turn: f64,
}

/// The place of some cells' states in memory: one field for each mode.
#[derive(Clone, Copy)]
pub(crate) struct States {
    pub start: usize,
    pub stride: usize,
}

impl States {
    #[inline(always)]
    pub fn of(self, mode: usize) -> usize {
        self.start + mode * self.stride
    }
}

impl Law {
    pub fn new(p: &Parameters, bristle: &Bristle) -> Self {
        Self {
            bristle: Propagator::new(bristle),
            friction: Friction::new(p),
            semilinear: p.kinematics == Kinematics::Semilinear,
            deformed_moment: p.deformed_moment,
            slight_turn: 2e-3 / p.resolution,
            mild_reach: MILD_REACH / p.resolution.max(1.0).sqrt(),
            low_speed_damping: p.low_speed_damping,
        }
    }

    /// Readies the bristle for a substep of `duration` seconds, and returns the cheapest rule that will do.
    pub fn prepare(&mut self, [early, end]: [&Motion; 2], duration: f64) -> &'static Rule {
        self.bristle.stiffen(end.stiffening);
        let slackest = self.friction.slackest(end);
        let slackest = if std::ptr::eq(early, end) { slackest } else { slackest.max(self.friction.slackest(early)) };
        let (stiffest, fastest) = self.bristle.extremes;
        let rule = if (slackest * stiffest + fastest) * duration <= self.mild_reach { &MILD } else { &STIFF };
        self.bristle.prepare(duration, rule);
        rule
    }

    /// C0 with the low-speed damping, in s/m.
    pub fn damper(&self, motion: &Motion) -> [f64; 3] {
        let time = self.low_speed_damping * motion.stillness;
        [0, 1, 2].map(|i| self.bristle.damper[i] + time * self.bristle.spring[i])
    }

    /// The stress that a steady rate of deflection builds up in the springs over `duration` seconds,
    /// per rate, along x and y, in s/m and to a few per cent.
    pub fn firmness(&self, duration: f64) -> [f64; 2] {
        self.bristle.terms.iter().fold([0.0; 2], |sum, term| {
            let ([x, y], r) = (term.direction, term.rate * duration);
            let time = duration * (1.0 + 0.5 * r) / (1.0 + r * (1.0 + 0.5 * r));
            [sum[0] + x * x * time, sum[1] + y * y * time]
        })
    }

    /// Rescales states from the stiffening `before` to that of `motion`, so that bristles keep their
    /// deflection as far as they stick and static friction allows. States that kept their energy
    /// instead would shift the deflection in each swing of the load, and a parked wheel would creep.
    pub fn hold_deflection(&mut self, before: [f64; 2], motion: &Motion, memory: &mut [f64], states: States) {
        self.bristle.stiffen(motion.stiffening);
        let growth = [0, 1].map(|axis| (motion.stiffening[axis] / before[axis]).ln());
        for (mode, term) in self.bristle.terms.iter().enumerate() {
            let factor = (motion.stillness * term.mean(growth)).exp();
            memory[states.of(mode)..states.of(mode + 1)].iter_mut().for_each(|state| *state *= factor);
        }
        let zero = Single(0.0);
        let grip = self.friction.grip::<_, false>(motion, [zero; 2], zero + TINY, zero + 1.0);
        for start in states.start..states.of(1) {
            let cell = States { start, ..states };
            let usage = grip.usage(self.spring_stress(zero, memory, cell)).0;
            if usage > 1.0 {
                (0..self.bristle.terms.len()).for_each(|mode| memory[cell.of(mode)] /= usage);
            }
        }
    }

    /// The deflection z from the states of the first two modes, in m.
    #[inline(always)]
    pub fn deflection<R: Real>(&self, zero: R, memory: &[f64], states: States) -> [R; 2] {
        let (first, second) = (zero.load(memory, states.of(0)), zero.load(memory, states.of(1)));
        let [xx, yy, xy] = self.bristle.to_deflection;
        [first.mad(xx, second * xy), second * yy]
    }

    /// The stress of the springs, Σ d y, per unit of pressure.
    #[inline(always)]
    pub fn spring_stress<R: Real>(&self, zero: R, memory: &[f64], states: States) -> [R; 2] {
        let mut stress = [zero; 2];
        for (mode, term) in self.bristle.terms.iter().enumerate() {
            let state = zero.load(memory, states.of(mode));
            stress = [state.mad(term.direction[0], stress[0]), state.mad(term.direction[1], stress[1])];
        }
        stress
    }
}

/// The whole stress springs − C0 v of a bristle whose tip does not slide.
#[inline(always)]
pub(crate) fn stuck_stress<R: Real>([xx, yy, xy]: [f64; 3], springs: [R; 2], v: [R; 2]) -> [R; 2] {
    [v[0].mad(-xx, v[1].mad(-xy, springs[0])), v[1].mad(-yy, v[0].mad(-xy, springs[1]))]
}

/// The whole stress f = (I + C0 G)⁻¹ (springs − C0 v) of a bristle with a damper in branch 0.
#[inline(always)]
pub(crate) fn damped_stress<R: Real>(damper: [f64; 3], g: &Symmetric<R>, springs: [R; 2], v: [R; 2]) -> [R; 2] {
    let c = [v[0].splat(damper[0]), v[0].splat(damper[1]), v[0].splat(damper[2])];
    let ([x, y], first, second) = (stuck_stress(damper, springs, v), times(&c, [g[0], g[2]]), times(&c, [g[2], g[1]]));
    let (xx, yy) = (first[0] + 1.0, second[1] + 1.0);
    let scale = (xx * yy - second[0] * first[1]).recip();
    [(yy * x - second[0] * y) * scale, (xx * y - first[1] * x) * scale]
}
