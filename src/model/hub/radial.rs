//! The tyre along its radius: how it carries a load, and the radius on which it rolls.

use crate::model::wheel::WheelParameters;

/// How a wheel stands on a plane, in m.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stance {
    /// Of the wheel centre over the road.
    pub height: f64,
    /// How far the undeformed tyre would reach into the road.
    pub depth: f64,
    /// From the wheel centre to the contact point: to the left, and down.
    pub offset: f64,
    pub drop: f64,
    /// How far the line of the load is to the left of the wheel centre.
    pub lowest_offset: f64,
    /// How far the rim is pressed in, or its distance from that if negative.
    pub rim_depth: f64,
    pub effective_radius: f64,
}

/// The sine and the cosine of the camber, and that cosine kept away from zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lean {
    pub sin: f64,
    pub cos: f64,
    pub upright: f64,
}

/// Below this cosine of the camber, about 87°, a wheel lies flat.
pub(super) const FLAT: f64 = 0.05;

impl Lean {
    pub fn new(sin: f64, cos: f64) -> Self {
        Self {
            sin,
            cos,
            upright: cos.max(FLAT),
        }
    }
}

impl WheelParameters {
    /// Whether the tyre is pressed in along the road normal, as a torus is. A plain disc is pressed in along its radius.
    pub(crate) fn yields_along_normal(&self) -> bool {
        self.crown_radius > 0.0 || self.conserve_energy
    }

    /// The height of the wheel centre at which the tyre just touches the road.
    fn free_height(&self, lean: Lean) -> f64 {
        (self.radius - self.leaning_radius()) * lean.cos + self.leaning_radius()
    }

    /// The radius of the crown on which the load would move as it does when the wheel leans.
    pub(crate) fn leaning_radius(&self) -> f64 {
        self.crown_radius + self.camber_shift
    }

    /// How far the rim is pressed in per depth.
    pub(super) fn rim_rate(&self, lean: Lean) -> f64 {
        if self.yields_along_normal() {
            1.0
        } else {
            lean.upright.recip()
        }
    }

    /// The radius that is compared with the rim's, at this `depth`.
    pub(super) fn loaded_radius(&self, depth: f64, lean: Lean) -> f64 {
        (self.radius - depth * self.rim_rate(lean)).clamp(0.0, self.radius)
    }

    /// The load on the spring and the damper, in N, at a `depth` that grows at the rate `sinking`.
    pub(super) fn tyre_load(&self, depth: f64, sinking: f64) -> f64 {
        (self.vertical_stiffness + self.vertical_progression * depth) * depth
            + self.vertical_damping * sinking
    }

    /// The power that the damper takes there, in W. It never pulls.
    #[inline]
    pub(super) fn damper_power(&self, depth: f64, sinking: f64) -> f64 {
        if depth <= 0.0 {
            return 0.0;
        }
        (self.vertical_damping * sinking).max(-self.tyre_load(depth, 0.0)) * sinking
    }
}

impl Stance {
    /// With the wheel centre at this `height`.
    pub fn new(p: &WheelParameters, height: f64, lean: Lean) -> Self {
        let major_radius = p.radius - p.crown_radius;
        let free_height = p.free_height(lean);
        let depth = free_height - height;
        let free_radius = major_radius + p.crown_radius * lean.cos;
        let (offset, drop, deflection) = if p.yields_along_normal() {
            (
                major_radius * lean.sin,
                height.clamp(0.0, free_height),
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
        if p.rolling_radius_drop != 0.0 {
            effective_radius -=
                p.rolling_radius_drop * (deflection / p.rolling_radius_deflection).atan();
        }
        Self {
            height,
            depth,
            offset,
            drop,
            lowest_offset: (p.radius - p.leaning_radius()) * lean.sin,
            rim_depth: depth * p.rim_rate(lean) - (p.radius - p.rim_radius),
            effective_radius: effective_radius.max(0.01 * p.radius),
        }
    }

    /// At rest under `load`, unless the wheel centre would be in the road.
    pub fn under_load(p: &WheelParameters, load: f64, lean: Lean) -> Option<Self> {
        // The root of progression d² + stiffness d = load, in the form that keeps its digits.
        let root = |stiffness: f64, load: f64| {
            2.0 * load
                / (stiffness + (stiffness * stiffness + 4.0 * p.vertical_progression * load).sqrt())
        };
        let load = load.max(0.0);
        let clearance = p.radius - p.rim_radius;
        let on_rim = root(
            p.vertical_stiffness + p.rim_stiffness * p.rim_rate(lean),
            load + p.rim_stiffness * clearance,
        );
        let height = p.free_height(lean) - root(p.vertical_stiffness, load).min(on_rim);
        (height > 0.0).then(|| Self::new(p, height, lean))
    }

    /// The load, in N, while the depth grows at the rate `sinking`. It is negative where the damper would pull.
    pub fn load(&self, p: &WheelParameters, sinking: f64) -> f64 {
        if self.depth <= 0.0 {
            return 0.0;
        }
        p.tyre_load(self.depth, sinking) + p.rim_stiffness * self.rim_depth.max(0.0)
    }
}
