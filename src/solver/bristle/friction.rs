//! The friction law at each cell:
//!
//! ```text
//! M(q) = s [Md + (Ms − Md) exp(−(|q|/v_stribeck)^stribeck_exponent) + mu_v |q| I]
//! G(q) = M⁻² sqrt(|M q|² + epsilon)
//! ```
//!
//! G is the *sliding compliance*: under the stress f, the tip of a bristle slides at −G f.

use std::f64::consts::{LN_2, LOG2_E};

use crate::model::algebra::{Symmetric2, Vec2};
use crate::model::motion::Motion;
use crate::model::number::{Arithmetic, Number, Takes};
use crate::model::parameters::Parameters;

/// The rigid velocity v = −w − Ω J x at the `position` x, in m/s.
#[inline(always)]
pub(crate) fn rigid_velocity<N: Number, R: Arithmetic + Takes<N>>(
    motion: &Motion<N>,
    position: Vec2<R>,
) -> Vec2<R> {
    Vec2::new(
        position
            .y
            .mul_add(motion.spin_rate, -motion.slip_velocity.x),
        position
            .x
            .mul_add(-motion.spin_rate, -motion.slip_velocity.y),
    )
}

/// vr = v − Ω2 J z, in m/s.
#[inline(always)]
pub(crate) fn with_deflection<R: Arithmetic>(motion: &Motion, v: Vec2<R>, z: Vec2<R>) -> Vec2<R> {
    Vec2::new(
        z.y.mul_add(motion.frame_spin_rate, v.x),
        z.x.mul_add(-motion.frame_spin_rate, v.y),
    )
}

/// |q|², and never quite zero.
#[inline(always)]
pub(crate) fn speed_squared<R: Arithmetic>(q: Vec2<R>) -> R {
    q.x.mul_add(q.x, q.y.mul_add(q.y, R::TINY))
}

/// The friction parameters in the form that the bristles need.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FrictionLaw<N = f64> {
    /// Md.
    dynamic: Symmetric2<N>,
    /// Ms − Md.
    static_excess: Symmetric2<N>,
    /// In s/m.
    viscous: N,
    /// The Stribeck term is 2^−(2^(`stribeck_slope` log₂ |q|² + `stribeck_offset`)).
    stribeck_slope: N,
    stribeck_offset: N,
    epsilon: N,
    /// The breakaway ratio, where bristles stick.
    breakaway: Option<N>,
}

/// The law, with what the kernel chooses its methods by.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Friction {
    pub law: FrictionLaw,
    /// Bounds on G at s = 1: its growth with the sliding speed, and its value at rest in m/s.
    max_compliance_per_speed: f64,
    max_compliance_at_rest: f64,
    /// The least and the greatest eigenvalue of Ms and Md.
    lowest: f64,
    highest: f64,
    /// Whether M is a multiple of the identity.
    pub isotropic: bool,
    /// Whether M has off-diagonal terms.
    pub coupled: bool,
}

/// The coefficients of M on the road and under the load of one instant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Coefficients<N = f64> {
    /// s Md, and s (Ms − Md).
    dynamic: Symmetric2<N>,
    static_excess: Symmetric2<N>,
    /// s mu_v along x and y, in s/m.
    viscous: Vec2<N>,
    /// As in [`FrictionLaw`], at the present speed.
    stribeck_slope: N,
    stribeck_offset: N,
    epsilon: N,
}

/// The Stribeck term exp(−(|q|/v_stribeck)^exponent) at one speed, the slowest part of the law.
#[derive(Clone, Copy)]
pub(crate) struct Stribeck<R> {
    pub value: R,
    /// Its derivative by ln |q|.
    slope: R,
    speed_squared: R,
}

impl<R: Arithmetic> Stribeck<R> {
    /// The term at a nearby |q|², to first order in the logarithm of the speed.
    #[inline(always)]
    pub fn near(&self, speed_squared: R) -> R {
        let log_ratio = (speed_squared - self.speed_squared) / (speed_squared + self.speed_squared);
        self.slope.mul_add(log_ratio, self.value).clamp(0.0, 1.0)
    }
}

/// M at one sliding velocity q. If it is `ISOTROPIC`, only the entry xx of each matrix is computed.
#[derive(Clone, Copy)]
pub(crate) struct FrictionMatrix<R, const ISOTROPIC: bool> {
    pub m: Symmetric2<R>,
    /// |M q|² + epsilon, in m²/s².
    weighted_speed_squared: R,
}

/// What the friction law gives at the two nodes of a substep.
pub(crate) struct FrictionAtNodes<R> {
    /// G, in m/s.
    pub early: Symmetric2<R>,
    pub end: Symmetric2<R>,
    /// G⁻¹ vr at the end: the stress of steady sliding, with its sign turned.
    pub sliding_stress: Vec2<R>,
}

impl Friction {
    pub fn new(p: &Parameters) -> Self {
        let coupled = p.mu_s_xy != 0.0 || p.mu_d_xy != 0.0;
        let at_rest = Symmetric2::new(p.mu_s_x, p.mu_s_y, p.mu_s_xy);
        let dynamic = Symmetric2::new(p.mu_d_x, p.mu_d_y, p.mu_d_xy);
        let (static_low, static_high) = at_rest.eigenvalues();
        let (dynamic_low, dynamic_high) = dynamic.eigenvalues();
        Self {
            law: FrictionLaw::new(p),
            max_compliance_per_speed: (static_high / static_low.powi(2))
                .max(dynamic_high / dynamic_low.powi(2)),
            max_compliance_at_rest: p.epsilon.sqrt().max(1e-6)
                / static_low.min(dynamic_low).powi(2),
            lowest: static_low.min(dynamic_low),
            highest: static_high.max(dynamic_high),
            isotropic: !coupled
                && p.mu_s_x == p.mu_s_y
                && p.mu_d_x == p.mu_d_y
                && p.mu_load_exponent_x == p.mu_load_exponent_y
                && p.combined_grip_x == p.combined_grip_y,
            coupled,
        }
    }

    /// About the largest G anywhere in the patch, and no less, in m/s.
    pub fn max_sliding_compliance(&self, motion: &Motion) -> f64 {
        let max_speed = motion.max_sliding_speed();
        let per_scale = motion.friction_scale.recip();
        let for_axes = (motion.friction_axis_scale.larger()
            / motion.friction_axis_scale.smaller().powi(2))
        .powi(2);
        (self.max_compliance_per_speed * max_speed + self.max_compliance_at_rest * per_scale)
            * per_scale
            * for_axes
    }

    /// Whether friction is between that of wet ice and far beyond rubber's, and alike enough in all directions,
    /// for the eighth powers of M to fit single precision.
    pub fn is_moderate(&self, motion: &Motion) -> bool {
        let (speed, axes) = (motion.max_sliding_speed(), motion.friction_axis_scale);
        let lowest = self.lowest * motion.friction_scale * axes.smaller().powi(2);
        let highest = (self.highest + self.law.viscous * speed)
            * motion.friction_scale
            * axes.larger().powi(2);
        lowest > 0.02 && highest < 20.0 * lowest.min(1.0) && speed < 1e3 && self.law.epsilon < 1.0
    }
}

impl<N: Number> FrictionLaw<N> {
    pub fn new(p: &Parameters<N>) -> Self {
        let dynamic = Symmetric2::new(p.mu_d_x, p.mu_d_y, p.mu_d_xy);
        Self {
            dynamic,
            static_excess: Symmetric2::new(p.mu_s_x, p.mu_s_y, p.mu_s_xy) - dynamic,
            viscous: p.mu_v,
            stribeck_slope: p.stribeck_exponent * 0.5,
            stribeck_offset: -(p.stribeck_exponent * p.v_stribeck.log2()) + LOG2_E.log2(),
            epsilon: p.epsilon,
            breakaway: p.sticking.then_some(p.breakaway),
        }
    }

    /// The coefficients under `motion`.
    #[inline(always)]
    pub fn at(&self, motion: &Motion<N>) -> Coefficients<N> {
        let (scale, axes) = (motion.friction_scale, motion.friction_axis_scale);
        Coefficients {
            dynamic: (self.dynamic * scale).scaled_along_axes(axes),
            static_excess: (self.static_excess * scale).scaled_along_axes(axes),
            viscous: axes.map(|axis| scale * self.viscous * axis * axis),
            stribeck_slope: self.stribeck_slope,
            stribeck_offset: self.stribeck_offset
                - self.stribeck_slope * (2.0 * LOG2_E) * motion.stribeck_shift,
            // Without friction the stress must vanish even at rest with epsilon = 0.
            epsilon: if motion.is_frictionless() {
                self.epsilon.max(1e-12)
            } else {
                self.epsilon
            },
        }
    }

    /// Whether bristles can stick in this motion.
    #[inline(always)]
    pub fn sticks(&self, motion: &Motion<N>) -> bool {
        self.breakaway.is_some() && !motion.sticking_factor.is(0.0)
    }

    /// The factor on G that makes a bristle stick: 0 below the breakaway stress and 1 from the
    /// friction limit on. It is the elasto-plastic presliding of Dupont, Hayward, Armstrong and
    /// Altpeter (2002), as a function of the [utilisation](FrictionMatrix::utilisation) alone, faded out with speed.
    ///
    /// A step is judged by the utilisation that sticking would reach `half_way`. That `at_end` counts
    /// too, so that a long step cannot stick beyond the limit.
    #[inline(always)]
    pub fn presliding_factor<R: Arithmetic + Takes<N>>(
        &self,
        motion: &Motion<N>,
        half_way: R,
        at_end: R,
    ) -> R {
        let breakaway = self.breakaway.unwrap_or_default();
        let excess = (half_way - half_way.take(breakaway)).max(at_end - 1.0);
        presliding_factor(breakaway, motion.sticking_factor, excess)
    }
}

/// [`FrictionLaw::presliding_factor`] at this `sticking` factor, where the utilisation has this `excess` over the `breakaway` ratio.
#[inline(always)]
pub(crate) fn presliding_factor<
    B: Arithmetic,
    N: Arithmetic,
    R: Arithmetic + Takes<B> + Takes<N>,
>(
    breakaway: B,
    sticking: N,
    excess: R,
) -> R {
    let share = excess * excess.take((-breakaway + 1.0).recip());
    share.smooth_step().mul_add(sticking, -sticking + 1.0)
}

impl<N: Copy> FrictionLaw<N> {
    #[inline(always)]
    pub fn map<M: Copy>(&self, map: &mut impl FnMut(N) -> M) -> FrictionLaw<M> {
        FrictionLaw {
            dynamic: self.dynamic.map(&mut *map),
            static_excess: self.static_excess.map(&mut *map),
            viscous: map(self.viscous),
            stribeck_slope: map(self.stribeck_slope),
            stribeck_offset: map(self.stribeck_offset),
            epsilon: map(self.epsilon),
            breakaway: self.breakaway.map(map),
        }
    }
}

impl<N: Copy> Coefficients<N> {
    #[inline(always)]
    pub fn map<M: Copy>(&self, map: &mut impl FnMut(N) -> M) -> Coefficients<M> {
        Coefficients {
            dynamic: self.dynamic.map(&mut *map),
            static_excess: self.static_excess.map(&mut *map),
            viscous: self.viscous.map(&mut *map),
            stribeck_slope: map(self.stribeck_slope),
            stribeck_offset: map(self.stribeck_offset),
            epsilon: map(self.epsilon),
        }
    }
}

impl<N: Arithmetic> Coefficients<N> {
    /// The Stribeck term at this [`speed_squared`].
    #[inline(always)]
    pub fn stribeck<R: Arithmetic + Takes<N>>(&self, speed_squared: R) -> Stribeck<R> {
        let logarithm = speed_squared
            .log2()
            .mul_add(self.stribeck_slope, self.stribeck_offset);
        let power = logarithm.saturate(-100.0, 6.0).exp2();
        let value = (-power).exp2();
        Stribeck {
            value,
            slope: power * power.take(self.stribeck_slope * (-2.0 * LN_2)) * value,
            speed_squared,
        }
    }

    /// sqrt(|M q|² + epsilon) from M q, in m/s.
    #[inline(always)]
    pub fn weighted_speed<R: Arithmetic + Takes<N>>(&self, Vec2 { x, y }: Vec2<R>) -> R {
        x.mul_add(x, y.mul_add(y, self.epsilon.max(R::TINY))).sqrt()
    }

    /// M without its viscous part, where the Stribeck term has this value.
    #[inline(always)]
    pub fn dry<R: Arithmetic + Takes<N>>(&self, stribeck: R) -> Symmetric2<R> {
        Symmetric2::new(
            stribeck.mul_add(self.static_excess.xx, self.dynamic.xx),
            stribeck.mul_add(self.static_excess.yy, self.dynamic.yy),
            stribeck.mul_add(self.static_excess.xy, self.dynamic.xy),
        )
    }

    /// M from its `dry` part, at this [`speed_squared`].
    #[inline(always)]
    pub fn with_viscosity<R: Arithmetic + Takes<N>>(
        &self,
        dry: Symmetric2<R>,
        speed_squared: R,
    ) -> Symmetric2<R> {
        let speed = speed_squared.sqrt();
        Symmetric2::new(
            speed.mul_add(self.viscous.x, dry.xx),
            speed.mul_add(self.viscous.y, dry.yy),
            dry.xy,
        )
    }
}

impl<N: Number> Coefficients<N> {
    /// About G over the sliding speed.
    #[inline(always)]
    pub fn typical_compliance(&self) -> N {
        let excess = self.static_excess.xx + self.static_excess.yy;
        N::from(2.0) / (self.dynamic.xx + self.dynamic.yy + excess * 0.5)
    }

    /// M at the sliding velocity `q`, given its [`speed_squared`] and its Stribeck term.
    #[inline(always)]
    pub fn matrix<R: Arithmetic + Takes<N>, const ISOTROPIC: bool>(
        &self,
        q: Vec2<R>,
        speed_squared: R,
        stribeck: R,
    ) -> FrictionMatrix<R, ISOTROPIC> {
        let mut m = self.dry(stribeck);
        if !self.viscous.x.is(0.0) {
            m = self.with_viscosity(m, speed_squared);
        }

        let epsilon = self.epsilon.max(R::TINY);
        let weighted_speed_squared = if ISOTROPIC {
            (m.xx * m.xx).mul_add(speed_squared, epsilon)
        } else {
            let Vec2 { x, y } = m.times(q);
            x.mul_add(x, y.mul_add(y, epsilon))
        };
        FrictionMatrix {
            m,
            weighted_speed_squared,
        }
    }
}

impl<R: Arithmetic, const ISOTROPIC: bool> FrictionMatrix<R, ISOTROPIC> {
    /// u = |M⁻¹ f|: the share of the friction limit that a stress takes.
    #[inline(always)]
    pub fn utilisation(&self, stress: Vec2<R>) -> R {
        if ISOTROPIC {
            return stress.dot(stress).sqrt() * self.m.xx.recip();
        }
        let scaled = self.m.adjugate().times(stress);
        scaled.dot(scaled).sqrt() * self.m.determinant().recip()
    }

    /// The denominator of M⁻².
    #[inline(always)]
    fn denominator(&self) -> R {
        let root = if ISOTROPIC {
            self.m.xx
        } else {
            self.m.determinant()
        };
        root * root
    }

    /// M⁻² times its denominator and `factor`.
    #[inline(always)]
    fn numerator(&self, factor: R) -> Symmetric2<R> {
        if ISOTROPIC {
            return Symmetric2::new(factor, factor, factor.splat(0.0));
        }
        let Symmetric2 { xx, yy, xy } = self.m;
        Symmetric2::new(
            yy.mul_add(yy, xy * xy),
            xx.mul_add(xx, xy * xy),
            -xy * (xx + yy),
        ) * factor
    }

    /// M⁻².
    #[inline(always)]
    pub fn inverse_squared(&self) -> Symmetric2<R> {
        self.numerator(self.denominator().recip())
    }

    /// The same where M has no off-diagonal terms.
    #[inline(always)]
    pub fn inverse_squared_if_diagonal(&self) -> Symmetric2<R> {
        let Vec2 { x, y } = Vec2::new(self.m.xx * self.m.xx, self.m.yy * self.m.yy);
        let per_both = (x * y).recip();
        Symmetric2::new(y * per_both, x * per_both, x.splat(0.0))
    }

    /// G, in m/s.
    #[inline(always)]
    pub fn sliding_compliance(&self) -> Symmetric2<R> {
        self.numerator(self.weighted_speed_squared.sqrt() / self.denominator())
    }

    /// The law at the `early` node and at this one, the end, where the velocity is `vr`.
    /// All shares one division, which does not have to wait for the roots.
    #[inline(always)]
    pub fn at_nodes(&self, early: &Self, vr: Vec2<R>) -> FrictionAtNodes<R> {
        let early_denominator = early.denominator();
        let end_denominator = self.denominator();
        let denominators = early_denominator * end_denominator;
        let per_all = (denominators * self.weighted_speed_squared).recip();
        let speed = self.weighted_speed_squared.sqrt();
        let per_denominators = per_all * self.weighted_speed_squared;
        let per_speed = per_all * denominators * speed;
        FrictionAtNodes {
            early: early.numerator(
                per_denominators * end_denominator * early.weighted_speed_squared.sqrt(),
            ),
            end: self.numerator(per_denominators * early_denominator * speed),
            sliding_stress: if ISOTROPIC {
                vr * (end_denominator * per_speed)
            } else {
                self.m.times(self.m.times(vr)) * per_speed
            },
        }
    }
}
