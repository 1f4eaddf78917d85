//! The numbers that the fit varies, with their physical bounds, and the contact that they stand for.

use crate::files::tir::Tyre;
use crate::model::magic_formula::Key::LMUV;
use crate::model::parameters::Parameters;

/// One fitted number.
#[derive(Clone, Copy)]
pub(super) struct Unknown {
    pub typical: f64,
    pub bounds: (f64, f64),
    /// How far ordinary tyres lie from the typical value. It is the unit of the search.
    pub spread: f64,
}

/// Declares the fitted numbers by name, each as `name: typical ± spread, in low..high`.
macro_rules! unknowns {
    ($($(#[$meta:meta])* $name:ident: $typical:literal +- $spread:literal, in $low:literal..$high:literal;)+) => {
        /// The fitted numbers. Each is relative to the file, so that it is alike for all tyres.
        #[derive(Clone, Copy, Debug)]
        pub(super) struct Tread {
            $($(#[$meta])* $name: f64,)+
        }

        impl Tread {
            pub const UNKNOWNS: &[Unknown] = &[$(Unknown { typical: $typical, spread: $spread, bounds: ($low, $high) },)+];

            /// From each number's distance to its typical value, in spreads.
            pub fn new(deviations: &[f64]) -> Self {
                let mut deviations = deviations.iter();
                Self { $($name: $typical + $spread * deviations.next().unwrap_or(&0.0),)+ }
            }
        }
    };
}

unknowns! {
    /// The logarithm of k0 a Fz over the file's slip stiffness.
    log_stiffness_x: 0.1 +- 0.5, in -1.0..1.0;
    log_stiffness_y: 0.4 +- 0.5, in -1.0..2.0;
    /// The power of the load that k0 a follows.
    stiffness_exponent_x: 0.0 +- 0.5, in -1.0..1.0;
    stiffness_exponent_y: 0.0 +- 0.5, in -1.0..1.0;
    stiffness_curvature_x: 0.0 +- 0.3, in -0.8..0.8;
    stiffness_curvature_y: 0.0 +- 0.3, in -0.8..0.8;
    /// a over the radius.
    half_length: 0.24 +- 0.03, in 0.1..0.35;
    half_length_exponent: 0.5 +- 0.12, in 0.2..0.8;
    /// b over the width of the tyre.
    half_width: 0.36 +- 0.05, in 0.15..0.48;
    /// Over the file's peak friction.
    static_friction_x: 1.15 +- 0.15, in 0.9..1.5;
    static_friction_y: 1.15 +- 0.15, in 0.9..1.5;
    /// Over the static friction.
    dynamic_friction_x: 0.65 +- 0.2, in 0.2..1.0;
    dynamic_friction_y: 0.7 +- 0.2, in 0.2..1.0;
    friction_exponent_x: -0.1 +- 0.2, in -0.7..0.3;
    friction_exponent_y: -0.1 +- 0.2, in -0.7..0.3;
    /// The logarithm of v_stribeck over the speed of the fit.
    log_stribeck_speed: -0.8 +- 0.6, in -3.0..1.0;
    stribeck_exponent: 1.3 +- 0.5, in 0.5..4.0;
    knee_x: 2.5 +- 1.5, in 1.0..8.0;
    knee_y: 2.5 +- 1.5, in 1.0..8.0;
    pressure_exponent: 4.0 +- 2.0, in 2.0..12.0;
    pressure_skew: 0.25 +- 0.2, in -0.2..0.7;
    /// belt_compliance times the cornering stiffness times the radius.
    belt: 0.8 +- 0.6, in 0.0..4.0;
    combined_grip_x: 0.0 +- 0.15, in -0.3..0.3;
    combined_grip_y: 0.0 +- 0.15, in -0.3..0.3;
}

/// The keys that [`Tread::parameters`] sets, beside the bristle.
pub(super) const KEYS: &str = "a b Fz_nominal a_load_exponent mu_s_x mu_s_y mu_d_x mu_d_y mu_load_exponent \
    mu_load_exponent_x mu_load_exponent_y v_stribeck stribeck_exponent k_load_exponent_x k_load_exponent_y \
    k_load_curvature_x k_load_curvature_y knee_x knee_y pressure_exponent pressure_skew belt_compliance \
    stribeck_speed_exponent speed_nominal friction_decay combined_grip_x combined_grip_y";

impl Tread {
    /// One spring under a dome of pressure, for a `tyre` that is fitted at `speed`.
    pub fn parameters(&self, tyre: &Tyre, speed: f64) -> Parameters {
        let formula = &tyre.own.formula;
        let load = formula.nominal_load;
        let a = self.half_length * formula.radius;
        let mu_s_x = self.static_friction_x * formula.friction(load)[0];
        let mu_s_y = self.static_friction_y * formula.friction(load)[1];
        let friction_exponent = 0.5 * (self.friction_exponent_x + self.friction_exponent_y);
        let mut p = Parameters {
            n: 0,
            a,
            b: self.half_width
                * tyre
                    .own
                    .structure
                    .width
                    .unwrap_or(0.6 * formula.radius)
                    .clamp(0.1 * formula.radius, 2.0 * formula.radius),
            fz_nominal: load,
            a_load_exponent: self.half_length_exponent,
            mu_s_x,
            mu_s_y,
            mu_d_x: mu_s_x * self.dynamic_friction_x,
            mu_d_y: mu_s_y * self.dynamic_friction_y,
            mu_load_exponent: friction_exponent,
            mu_load_exponent_x: self.friction_exponent_x - friction_exponent,
            mu_load_exponent_y: self.friction_exponent_y - friction_exponent,
            v_stribeck: speed * self.log_stribeck_speed.exp(),
            stribeck_exponent: self.stribeck_exponent,
            k_load_exponent_x: self.stiffness_exponent_x - self.half_length_exponent,
            k_load_exponent_y: self.stiffness_exponent_y - self.half_length_exponent,
            k_load_curvature_x: self.stiffness_curvature_x,
            k_load_curvature_y: self.stiffness_curvature_y,
            knee_x: self.knee_x.clamp(1.0, 8.0),
            knee_y: self.knee_y.clamp(1.0, 8.0),
            pressure_exponent: self.pressure_exponent.clamp(2.0, 12.0),
            pressure_skew: self.pressure_skew,
            belt_compliance: self.belt.max(0.0)
                / (formula.cornering_stiffness(load) * formula.radius),
            stribeck_speed_exponent: 1.0,
            speed_nominal: speed,
            friction_decay: (formula[LMUV] / tyre.speed).clamp(0.0, 100.0),
            ..Parameters::default()
        };
        if formula.has_combined_slip() {
            (p.combined_grip_x, p.combined_grip_y) = (self.combined_grip_x, self.combined_grip_y);
        }
        p.branches[0].k_x = self.log_stiffness_x.exp() * formula.slip_stiffness(load) / (load * a);
        p.branches[0].k_y =
            self.log_stiffness_y.exp() * formula.cornering_stiffness(load) / (load * a);
        p
    }
}
