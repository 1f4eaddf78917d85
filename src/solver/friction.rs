//! The friction law at each cell: G(q) = M(q)⁻² sqrt(|M(q) q|² + ε), with a Stribeck curve in M.

use std::f64::consts::{LN_2, LOG2_E};

use nalgebra::Matrix2;

use super::cells::TINY;
use super::lanes::Real;
use crate::model::motion::Motion;
use crate::model::parameters::Parameters;

/// A symmetric matrix as its entries xx, yy and xy.
pub(crate) type Symmetric<R> = [R; 3];

#[inline(always)]
pub(crate) fn times<R: Real>(m: &Symmetric<R>, v: [R; 2]) -> [R; 2] {
    [m[0].mad(v[0], m[2] * v[1]), m[1].mad(v[1], m[2] * v[0])]
}

#[inline(always)]
pub(crate) fn dot<R: Real>(u: [R; 2], v: [R; 2]) -> R {
    u[0].mad(v[0], u[1] * v[1])
}

/// The rigid velocity −w − Ω J x at `place`, in m/s.
#[inline(always)]
pub(crate) fn rigid_velocity<R: Real>(motion: &Motion, place: [R; 2]) -> [R; 2] {
    [place[1].mad(motion.spin, -motion.slip[0]), place[0].mad(-motion.spin, -motion.slip[1])]
}

/// `velocity` − Ω2 J z, in m/s.
#[inline(always)]
pub(crate) fn with_deflection<R: Real>(motion: &Motion, velocity: [R; 2], z: [R; 2]) -> [R; 2] {
    [z[1].mad(motion.frame_spin, velocity[0]), z[0].mad(-motion.frame_spin, velocity[1])]
}

/// |q|², and never quite zero.
#[inline(always)]
pub(crate) fn square<R: Real>(q: [R; 2]) -> R {
    q[0].mad(q[0], q[1].mad(q[1], TINY))
}

/// The friction parameters in the form that the kernel needs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Friction {
    dynamic: [f64; 3],
    /// Ms − Md.
    excess: [f64; 3],
    viscous: f64,
    /// The Stribeck term is 2^−(2^(`steepness` log₂ q² + `level`)).
    steepness: f64,
    level: f64,
    epsilon: f64,
    /// Bounds on G at s = 1: per sliding speed, and at rest.
    slackest: (f64, f64),
    /// Whether M is a multiple of the identity.
    pub isotropic: bool,
    /// Whether M has off-diagonal terms.
    pub coupled: bool,
    /// The breakaway ratio, where bristles stick.
    breakaway: Option<f64>,
}

/// The Stribeck term exp(−(|q|/v_stribeck)^exponent) at one speed, the dearest part of the law.
#[derive(Clone, Copy)]
pub(crate) struct Stribeck<R> {
    pub value: R,
    /// Its derivative by ln |q|.
    slope: R,
    square: R,
}

impl<R: Real> Stribeck<R> {
    /// The term at a nearby |q|², to first order in the logarithm of the speed.
    #[inline(always)]
    pub fn near(&self, square: R) -> R {
        self.slope.mad((square - self.square) / (square + self.square), self.value).clamp(0.0, 1.0)
    }
}

/// The friction at one sliding velocity q. With `ISO` it is the same in all directions, and only
/// the first entry of each matrix is computed.
#[derive(Clone, Copy)]
pub(crate) struct Grip<R, const ISO: bool> {
    pub m: Symmetric<R>,
    /// |M q|² + ε, in m²/s².
    square: R,
}

impl Friction {
    pub fn new(p: &Parameters) -> Self {
        let coupled = p.mu_s_xy != 0.0 || p.mu_d_xy != 0.0;
        let matrices = [
            Matrix2::new(p.mu_s_x, p.mu_s_xy, p.mu_s_xy, p.mu_s_y),
            Matrix2::new(p.mu_d_x, p.mu_d_xy, p.mu_d_xy, p.mu_d_y),
        ];
        let ranges =
            matrices.map(|m| [-0.5, 0.5].map(|side| 0.5 * m.trace() + side * (m.m11 - m.m22).hypot(2.0 * m.m12)));
        let per_speed = ranges.iter().fold(0.0f64, |most, [low, high]| most.max(high / (low * low)));
        Self {
            slackest: (per_speed, p.epsilon.sqrt().max(1e-6) / ranges[0][0].min(ranges[1][0]).powi(2)),
            dynamic: [p.mu_d_x, p.mu_d_y, p.mu_d_xy],
            excess: [p.mu_s_x - p.mu_d_x, p.mu_s_y - p.mu_d_y, p.mu_s_xy - p.mu_d_xy],
            viscous: p.mu_v,
            steepness: 0.5 * p.stribeck_exponent,
            level: LOG2_E.log2() - p.stribeck_exponent * p.v_stribeck.log2(),
            epsilon: p.epsilon.max(TINY),
            isotropic: !coupled && p.mu_s_x == p.mu_s_y && p.mu_d_x == p.mu_d_y,
            coupled,
            breakaway: p.sticking.then_some(p.breakaway),
        }
    }

    /// About the largest G anywhere in the patch, and no less, in m/s.
    pub fn slackest(&self, motion: &Motion) -> f64 {
        let (spin, per_scale) = (motion.spin.abs(), motion.friction.recip());
        let (x, y) = (motion.slip[0].abs() + spin * motion.size[1], motion.slip[1].abs() + spin * motion.size[0]);
        (self.slackest.0 * (x * x + y * y).sqrt() + self.slackest.1 * per_scale) * per_scale
    }

    /// The Stribeck term at this [`square`] of the sliding velocity.
    #[inline(always)]
    pub fn stribeck<R: Real>(&self, square: R) -> Stribeck<R> {
        let power = square.log2().mad(self.steepness, self.level).clamp(-100.0, 6.0).exp2();
        let value = (-power).exp2();
        Stribeck { value, slope: power * (-2.0 * LN_2 * self.steepness) * value, square }
    }

    /// The friction at the sliding velocity `q`, given its [`square`] and its Stribeck term.
    #[inline(always)]
    pub fn grip<R: Real, const ISO: bool>(&self, motion: &Motion, q: [R; 2], square: R, stribeck: R) -> Grip<R, ISO> {
        let scale = motion.friction;
        let mut m = [stribeck; 3];
        for (i, m) in m.iter_mut().enumerate() {
            *m = stribeck.mad(scale * self.excess[i], scale * self.dynamic[i]);
        }
        if self.viscous != 0.0 {
            let viscous = square.sqrt() * (scale * self.viscous);
            (m[0], m[1]) = (m[0] + viscous, m[1] + viscous);
        }

        // Without friction the stress must vanish even at rest with ε = 0.
        let epsilon = if motion.is_frictionless() { self.epsilon.max(1e-12) } else { self.epsilon };
        let pull = times(&m, q);
        let square =
            if ISO { (m[0] * m[0]).mad(square, epsilon) } else { pull[0].mad(pull[0], pull[1].mad(pull[1], epsilon)) };
        Grip { m, square }
    }

    /// Whether bristles can stick in this motion.
    #[inline(always)]
    pub fn sticks(&self, motion: &Motion) -> bool {
        self.breakaway.is_some() && motion.stillness > 0.0
    }

    /// The factor on G that makes a bristle stick: 0 below the breakaway stress and 1 from the
    /// friction limit on. It is the elasto-plastic presliding of Dupont, Hayward, Armstrong and
    /// Altpeter (2002), as a function of the [usage](Grip::usage) alone, faded out with speed.
    ///
    /// A step is judged by the usage that sticking would reach `half_way`. That `at_end` counts
    /// too, so that a long step cannot stick beyond the limit.
    #[inline(always)]
    pub fn yielding<R: Real>(&self, motion: &Motion, half_way: R, at_end: R) -> R {
        let breakaway = self.breakaway.unwrap_or_default();
        let excess = ((half_way - breakaway).max(at_end - 1.0) * (1.0 / (1.0 - breakaway))).clamp(0.0, 1.0);
        (excess * excess * excess.mad(-2.0, 3.0)).mad(motion.stillness, 1.0 - motion.stillness)
    }
}

impl<R: Real, const ISO: bool> Grip<R, ISO> {
    /// |M⁻¹ f|: the share of the friction limit that a stress takes.
    #[inline(always)]
    pub fn usage(&self, stress: [R; 2]) -> R {
        let [xx, yy, xy] = self.m;
        let scaled = times(&[yy, xx, -xy], stress);
        if ISO {
            dot(stress, stress).sqrt() * xx.recip()
        } else {
            dot(scaled, scaled).sqrt() * (xx * yy - xy * xy).recip()
        }
    }

    /// The denominator of M⁻².
    #[inline(always)]
    fn denominator(&self) -> R {
        let [xx, yy, xy] = self.m;
        let root = if ISO { xx } else { xx * yy - xy * xy };
        root * root
    }

    /// M⁻² times its denominator and `factor`.
    #[inline(always)]
    fn numerator(&self, factor: R) -> Symmetric<R> {
        let [xx, yy, xy] = self.m;
        if ISO {
            [factor, factor, factor.splat(0.0)]
        } else {
            scaled(&[yy.mad(yy, xy * xy), xx.mad(xx, xy * xy), -xy * (xx + yy)], factor)
        }
    }

    /// G, in m/s.
    #[inline(always)]
    pub fn slackness(&self) -> Symmetric<R> {
        self.numerator(self.square.sqrt() / self.denominator())
    }

    /// G at `early` and here, and G⁻¹ v here: the stress of steady sliding, with its sign turned.
    /// They share one division, which does not have to wait for the roots.
    #[inline(always)]
    pub fn along_path(&self, early: &Self, v: [R; 2]) -> ([Symmetric<R>; 2], [R; 2]) {
        let (first, last) = (early.denominator(), self.denominator());
        let (per_all, speed) = ((first * last * self.square).recip(), self.square.sqrt());
        let (per_both, per_speed) = (per_all * self.square, per_all * (first * last) * speed);
        let g = [early.numerator(per_both * last * early.square.sqrt()), self.numerator(per_both * first * speed)];
        let (pull, scale) = if ISO { (v, last * per_speed) } else { (times(&self.m, times(&self.m, v)), per_speed) };
        (g, [pull[0] * scale, pull[1] * scale])
    }
}

/// A symmetric matrix times a number.
#[inline(always)]
pub(crate) fn scaled<R: Real>(m: &Symmetric<R>, factor: R) -> Symmetric<R> {
    [m[0] * factor, m[1] * factor, m[2] * factor]
}
