//! The tyre along its radius: how it carries a load, and the radius on which it rolls.

use crate::model::number::Number;
use crate::model::wheel::WheelParameters;

/// How a wheel stands on a plane, in m.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stance<N = f64> {
    /// Of the wheel centre over the road.
    pub height: N,
    /// How far the undeformed tyre would reach into the road.
    pub depth: N,
    /// From the wheel centre to the contact point: to the left, and down.
    pub offset: N,
    pub drop: N,
    /// How far the line of the load is to the left of the wheel centre.
    pub lowest_offset: N,
    /// How far the rim is pressed in, or its distance from that if negative.
    pub rim_depth: N,
    pub effective_radius: N,
}

/// The sine and the cosine of the camber, and that cosine kept away from zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lean<N = f64> {
    pub sin: N,
    pub cos: N,
    pub upright: N,
}

/// Below this cosine of the camber, about 87°, a wheel lies flat.
pub(super) const FLAT: f64 = 0.05;

/// In continuous equations the damper sets in over this share of the nominal deflection.
const TOUCHDOWN: f64 = 0.01;

impl<N: Number> Lean<N> {
    pub fn new(sin: N, cos: N) -> Self {
        Self {
            sin,
            cos,
            upright: cos.max(FLAT),
        }
    }
}

#[allow(private_bounds)] // So are its methods.
impl<N: Number> WheelParameters<N> {
    /// Whether the tyre is pressed in along the road normal, as a torus is. A plain disc is pressed in along its radius.
    pub(crate) fn yields_along_normal(&self) -> bool {
        !self.crown_radius.is(0.0) || self.conserve_energy
    }

    /// The height of the wheel centre at which the tyre just touches the road.
    fn free_height(&self, lean: Lean<N>) -> N {
        (self.radius - self.leaning_radius()) * lean.cos + self.leaning_radius()
    }

    /// The radius of the crown on which the load would move as it does when the wheel leans.
    pub(crate) fn leaning_radius(&self) -> N {
        self.crown_radius + self.camber_shift
    }

    /// How far the rim is pressed in per depth.
    pub(super) fn rim_rate(&self, lean: Lean<N>) -> N {
        if self.yields_along_normal() {
            N::from(1.0)
        } else {
            lean.upright.recip()
        }
    }

    /// The radius that is compared with the rim's, at this `depth`.
    pub(super) fn loaded_radius(&self, depth: N, lean: Lean<N>) -> N {
        (self.radius - depth * self.rim_rate(lean)).clamp(0.0, self.radius)
    }

    /// The load on the spring and the damper, in N, at a `depth` that grows at the rate `sinking`.
    pub(super) fn tyre_load(&self, depth: N, sinking: N) -> N {
        self.spring_load(depth.max(0.0)) + self.vertical_damper(depth) * sinking
    }

    /// The load on the spring alone. In the air it goes on as a straight line.
    #[inline]
    pub(crate) fn spring_load(&self, depth: N) -> N {
        (self.vertical_stiffness + self.vertical_progression * depth.max(0.0)) * depth
    }

    /// The damper that acts at a `depth`, in N·s/m.
    #[inline]
    pub(crate) fn vertical_damper(&self, depth: N) -> N {
        let touch = depth.onset(|| self.contact.fz_nominal / self.vertical_stiffness * TOUCHDOWN);
        self.vertical_damping * touch
    }

    /// The power that the damper takes there, in W. It never pulls.
    #[inline]
    pub(super) fn damper_power(&self, depth: N, sinking: N) -> N {
        let spring = self.tyre_load(depth, N::default());
        (self.tyre_load(depth, sinking).max(0.0) - spring) * sinking
    }
}

impl<N: Number> Stance<N> {
    /// With the wheel centre at this `height`.
    #[inline(always)]
    pub fn new(p: &WheelParameters<N>, height: N, lean: Lean<N>) -> Self {
        let major_radius = p.radius - p.crown_radius;
        let free_height = p.free_height(lean);
        let depth = free_height - height;
        let free_radius = major_radius + p.crown_radius * lean.cos;
        let (offset, drop, deflection) = if p.yields_along_normal() {
            (
                major_radius * lean.sin,
                height.min(free_height).max(0.0),
                (depth / lean.upright).clamp(0.0, free_radius),
            )
        } else {
            let loaded_radius = (height / lean.upright).clamp(0.0, p.radius);
            (
                loaded_radius * lean.sin,
                loaded_radius * lean.cos,
                p.radius - loaded_radius,
            )
        };
        let mut effective_radius =
            p.rolling_radius_scale * free_radius - p.rolling_radius_slope * deflection;
        if !p.rolling_radius_drop.is(0.0) {
            effective_radius = effective_radius
                - p.rolling_radius_drop * (deflection / p.rolling_radius_deflection).atan();
        }
        Self {
            height,
            depth,
            offset,
            drop,
            lowest_offset: (p.radius - p.leaning_radius()) * lean.sin,
            rim_depth: depth * p.rim_rate(lean) - (p.radius - p.rim_radius),
            effective_radius: effective_radius.max(p.radius * 0.01),
        }
    }

    /// At rest under `load`, unless the wheel centre is known to be in the road then.
    pub fn under_load(p: &WheelParameters<N>, load: N, lean: Lean<N>) -> Option<Self> {
        // The root of progression d² + stiffness d = load, in the form that keeps its digits.
        let root = |stiffness: N, load: N| {
            load * 2.0
                / (stiffness + (stiffness * stiffness + p.vertical_progression * 4.0 * load).sqrt())
        };
        let load = load.max(0.0);
        let clearance = p.radius - p.rim_radius;
        let on_rim = root(
            p.vertical_stiffness + p.rim_stiffness * p.rim_rate(lean),
            load + p.rim_stiffness * clearance,
        );
        let height = p.free_height(lean) - root(p.vertical_stiffness, load).min(on_rim);
        height
            .known()
            .is_none_or(|height| height > 0.0)
            .then(|| Self::new(p, height, lean))
    }

    /// The load, in N, while the depth grows at the rate `sinking`. It is negative where the damper would pull.
    #[inline(always)]
    pub fn load(&self, p: &WheelParameters<N>, sinking: N) -> N {
        p.tyre_load(self.depth, sinking) + self.rim_load(p)
    }

    /// The part of it that a bottomed rim carries.
    #[inline(always)]
    pub fn rim_load(&self, p: &WheelParameters<N>) -> N {
        p.rim_stiffness * self.rim_depth.max(0.0)
    }
}
