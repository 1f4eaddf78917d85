//! The parameters of the contact. The defaults are Table 1 of the article, FrBD3-GM.

use nalgebra::Matrix2;

use super::algebra::Symmetric2;
use super::number::Number;
use super::variable::{Field, NOT_NEGATIVE, Record, access, choice, field, record};
use super::words::Shown;
use crate::error::{Error, Result};

/// The largest number of dissipative branches.
pub(crate) const MAX_BRANCHES: usize = 8;

choice! {
    /// How the tread moves through the patch.
    Kinematics {
        /// Straight along x, for small spin: the article's Models 1.
        Standard "standard",
        /// Along curved paths, with friction that feels the deflection: Models 2.
        Semilinear "semilinear",
        /// Along curved paths, with friction from the rigid velocity alone: Models 3.
        LinearLargeSpin "linear_large_spin",
    }
}

choice! {
    /// How the springs and dampers of a bristle are arranged.
    Rheology {
        /// A spring in parallel with `n` spring-damper series.
        Maxwell "maxwell",
        /// A spring in series with `n` spring-damper pairs.
        KelvinVoigt "kelvin_voigt",
    }
}

choice! {
    /// The outline of the patch.
    Shape {
        /// 2a long and 2b wide.
        Rectangle "rectangle",
        /// An ellipse with half-axes a and b, or a superellipse where `shape_exponent` exceeds 2.
        Ellipse "ellipse",
        /// 2a long, without width.
        Line "line",
        /// One bristle that is not transported: the article's lumped model. It has no cornering stiffness.
        Point "point",
    }
}

choice! {
    /// The pressure over the patch. It integrates to `Fz`. Only `pressure_skew` flips on reversing.
    Pressure {
        /// Constant.
        Uniform "uniform",
        /// A parabolic dome.
        Parabolic "parabolic",
        /// The square root of that dome.
        Hertzian "hertzian",
        /// Proportional to exp(`pressure_slope` x / a).
        Exponential "exponential",
    }
}

choice! {
    /// The deflection with which a run starts.
    InitialState {
        /// None.
        Undeformed "undeformed",
        /// The steady state of the first inputs.
        Steady "steady",
    }
}

choice! {
    /// How a step advances the tread.
    Solver {
        /// Cells that ride with the tread, in as many substeps as the motion needs. It covers the whole model.
        Cells "cells",
        /// One polynomial along each of a few rows. Every step has the same small cost, and smooth forces.
        Polynomial "polynomial",
    }
}

/// One branch of the bristle, per unit of pressure, in the contact frame.
///
/// Its stiffness is K = [[`k_x`, `k_xy`], [`k_xy`, `k_y`]] and its damping is
/// C = [[`tau_x` `k_x`, `c_xy`], [`c_xy`, `tau_y` `k_y`]].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Branch<N = f64> {
    /// Stiffness along x, in 1/m.
    pub k_x: N,
    /// Stiffness along y, in 1/m.
    pub k_y: N,
    /// Coupling stiffness, in 1/m.
    pub k_xy: N,
    /// Damping over stiffness along x, in s.
    pub tau_x: N,
    /// Damping over stiffness along y, in s.
    pub tau_y: N,
    /// Coupling damping, in s/m.
    pub c_xy: N,
}

impl Branch {
    /// A branch with the stiffness `k` (1/m) and the time `tau` (s) in every direction.
    pub const fn isotropic(k: f64, tau: f64) -> Self {
        Self {
            k_x: k,
            k_y: k,
            k_xy: 0.0,
            tau_x: tau,
            tau_y: tau,
            c_xy: 0.0,
        }
    }

    pub(crate) fn from_matrices(k: &Matrix2<f64>, c: &Matrix2<f64>) -> Self {
        Self {
            k_x: k.m11,
            k_y: k.m22,
            k_xy: k.m12,
            tau_x: c.m11 / k.m11,
            tau_y: c.m22 / k.m22,
            c_xy: c.m12,
        }
    }

    pub(crate) fn stiffness(&self) -> Matrix2<f64> {
        spring_of(self).into()
    }

    pub(crate) fn damping(&self) -> Matrix2<f64> {
        damper_of(self).into()
    }
}

/// K, in 1/m.
pub(crate) fn spring_of<N: Number>(branch: &Branch<N>) -> Symmetric2<N> {
    Symmetric2::new(branch.k_x, branch.k_y, branch.k_xy)
}

/// C, in s/m.
pub(crate) fn damper_of<N: Number>(branch: &Branch<N>) -> Symmetric2<N> {
    Symmetric2::new(
        branch.tau_x * branch.k_x,
        branch.tau_y * branch.k_y,
        branch.c_xy,
    )
}

impl From<Symmetric2> for Matrix2<f64> {
    fn from(Symmetric2 { xx, yy, xy }: Symmetric2) -> Self {
        Self::new(xx, xy, xy, yy)
    }
}

const DEFAULT_BRANCHES: [Branch; MAX_BRANCHES + 1] = [
    Branch::isotropic(240.0, 0.0),
    Branch::isotropic(240.0, 0.1),
    Branch::isotropic(260.0, 0.05),
    Branch::isotropic(100.0, 0.02),
    Branch::isotropic(100.0, 0.01),
    Branch::isotropic(100.0, 0.005),
    Branch::isotropic(100.0, 0.002),
    Branch::isotropic(100.0, 0.001),
    Branch::isotropic(100.0, 0.0005),
];

record! {
    /// The parameters of a [`Contact`](crate::Contact), in SI units and the contact frame.
    ///
    /// Start from [`Parameters::default`], the article's FrBD3-GM tyre, and change fields.
    Parameters: Parameter
    other {
        /// Branch 0, the spring that carries the static load, and the dissipative branches
        /// 1 to `n`. Those beyond `n` are not used.
        branches: [Branch<N>; MAX_BRANCHES + 1] = DEFAULT_BRANCHES, by map_branches;
    }
    vectors {}
    scalars {
        1000 kinematics "kinematics": Kinematics = Kinematics::Standard, "", Kinematics::RANGE, "How the tread moves through the patch";
        1001 rheology "rheology": Rheology = Rheology::Maxwell, "", Rheology::RANGE, "Arrangement of the springs and dampers of a bristle";
        1002 shape "shape": Shape = Shape::Rectangle, "", Shape::RANGE, "Outline of the patch";
        1003 pressure "pressure": Pressure = Pressure::Parabolic, "", Pressure::RANGE, "Pressure distribution over the patch";
        1004 a "a": f64 = 0.075, "m", (1e-6, 10.0), "Half-length of the patch at the nominal load";
        1005 b "b": f64 = 0.05, "m", (1e-6, 10.0), "Half-width of the patch at the nominal load";
        1006 shape_exponent "shape_exponent": f64 = 2.0, "1", (2.0, 100.0), "Exponent of the ellipse; above 2 it is a superellipse";
        1007 pressure_slope "pressure_slope": f64 = 0.0, "1", (-10.0, 10.0), "Exponential pressure is proportional to exp(pressure_slope x / a)";
        1008 fz_nominal "Fz_nominal": f64 = 4000.0, "N", (1e-6, 1e9), "Load at which the patch size and the friction are given";
        1009 a_load_exponent "a_load_exponent": f64 = 0.0, "1", (0.0, 1.0), "The half-length follows this power of the load, up to 4 times the nominal load";
        1010 b_load_exponent "b_load_exponent": f64 = 0.0, "1", (0.0, 1.0), "The half-width follows this power of the load, up to 4 times the nominal load";
        1011 mu_load_exponent "mu_load_exponent": f64 = 0.0, "1", (-1.0, 1.0), "Friction follows this power of the load";
        1012 n "n": usize = 2, "", (0.0, MAX_BRANCHES as f64), "Number of dissipative branches";
        1013 mu_s_x "mu_s_x": f64 = 1.0, "1", (1e-3, 100.0), "Static friction along x";
        1014 mu_s_y "mu_s_y": f64 = 1.0, "1", (1e-3, 100.0), "Static friction along y";
        1015 mu_s_xy "mu_s_xy": f64 = 0.0, "1", (-100.0, 100.0), "Coupling term of the static friction matrix";
        1016 mu_d_x "mu_d_x": f64 = 0.7, "1", (1e-3, 100.0), "Dynamic friction along x";
        1017 mu_d_y "mu_d_y": f64 = 0.7, "1", (1e-3, 100.0), "Dynamic friction along y";
        1018 mu_d_xy "mu_d_xy": f64 = 0.0, "1", (-100.0, 100.0), "Coupling term of the dynamic friction matrix";
        1019 mu_v "mu_v": f64 = 0.0, "s/m", (0.0, 100.0), "Viscous friction per sliding speed";
        1020 v_stribeck "v_stribeck": f64 = 3.49, "m/s", (1e-9, 1e6), "Sliding speed over which static friction gives way to dynamic friction";
        1021 stribeck_exponent "stribeck_exponent": f64 = 0.6, "1", (0.0, 10.0), "Shape of the passage from static to dynamic friction";
        1022 epsilon "epsilon": f64 = 1e-12, "m2/s2", (0.0, 1.0), "Regularisation of the sliding speed; its root is the speed of creep at rest";
        1023 deformed_moment "deformed_moment": bool = false, "", (0.0, 1.0), "Take Mz on the deformed configuration";
        1024 resolution "resolution": f64 = 1.0, "1", (0.5, 10.0), "Factor on the number of cells along each axis";
        1025 initial_state "initial_state": InitialState = InitialState::Undeformed, "", InitialState::RANGE, "Start undeformed, or in the steady state of the first inputs";
        1026 sticking "sticking": bool = false, "", (0.0, 1.0), "Near standstill a bristle is purely viscoelastic below the breakaway stress";
        1027 breakaway "breakaway": f64 = 0.7, "1", (0.0, 0.95), "Share of the friction limit up to which a sticking bristle does not slide";
        1028 low_speed_damping "low_speed_damping": f64 = 0.0, "s", (0.0, 1.0), "Damping added near standstill, over the stiffness of the tread and of the carcass";
        1029 low_speed "low_speed": f64 = 1.0, "m/s", (1e-6, 100.0), "Speed from which sticking and low-speed damping have no effect";
        1030 sample_period "sample_period": f64 = 1e-3, "s", (1e-9, 100.0), "Time between the samples of a Model Exchange FMU; not used elsewhere";
        1031 k_load_exponent_x "k_load_exponent_x": f64 = 0.0, "1", (-2.0, 2.0), "All springs and dampers along x follow this power of the load, up to 4 times the nominal load";
        1032 k_load_exponent_y "k_load_exponent_y": f64 = 0.0, "1", (-2.0, 2.0), "All springs and dampers along y follow this power of the load, up to 4 times the nominal load";
        1033 knee_x "knee_x": f64 = 1.0, "1", (1.0, 8.0), "How sharply a bristle goes from sticking to sliding along x; 1 is the article's bristle";
        1034 knee_y "knee_y": f64 = 1.0, "1", (1.0, 8.0), "How sharply a bristle goes from sticking to sliding along y; 1 is the article's bristle";
        1035 pressure_exponent "pressure_exponent": f64 = 2.0, "1", (2.0, 12.0), "Exponent of the dome of the rectangle and the line; a larger one makes it flatter";
        1036 pressure_skew "pressure_skew": f64 = 0.0, "1", (-0.9, 0.9), "Moves the pressure towards the leading edge";
        1037 belt_compliance "belt_compliance": f64 = 0.0, "rad/(N.m)", NOT_NEGATIVE, "How far the belt twists under Mz and bends under Fy";
        1038 mu_load_exponent_x "mu_load_exponent_x": f64 = 0.0, "1", (-1.0, 1.0), "Friction along x also follows this power of the load, from a quarter to 4 times the nominal load";
        1039 mu_load_exponent_y "mu_load_exponent_y": f64 = 0.0, "1", (-1.0, 1.0), "Friction along y also follows this power of the load, from a quarter to 4 times the nominal load";
        1040 k_load_curvature_x "k_load_curvature_x": f64 = 0.0, "1", (-2.0, 2.0), "The load exponent of the stiffness along x gains this times the logarithm of the load over the nominal load";
        1041 k_load_curvature_y "k_load_curvature_y": f64 = 0.0, "1", (-2.0, 2.0), "The load exponent of the stiffness along y gains this times the logarithm of the load over the nominal load";
        1042 stribeck_speed_exponent "stribeck_speed_exponent": f64 = 0.0, "1", (0.0, 1.0), "v_stribeck follows this power of the speed; at 1 the steady curves are alike at all speeds well above 1.5 m/s";
        1043 speed_nominal "speed_nominal": f64 = 16.7, "m/s", (1e-3, 1e3), "Speed at which v_stribeck is given";
        1044 friction_decay "friction_decay": f64 = 0.0, "s/m", (0.0, 100.0), "All friction is divided by 1 plus this times the slip velocity";
        1045 combined_grip_x "combined_grip_x": f64 = 0.0, "1", (-0.5, 0.5), "Share that friction along x gains where the slips along x and y are equal";
        1046 combined_grip_y "combined_grip_y": f64 = 0.0, "1", (-0.5, 0.5), "Share that friction along y gains where the slips along x and y are equal";
        1047 solver "solver": Solver = Solver::Cells, "", Solver::RANGE, "Step the tread as cells, or as polynomials with the same small cost at every step";
        1200 creep_gain "creep_gain": f64 = 0.0, "1", (0.0, 1.0), "Share by which friction rises near full sliding, so that the patch follows the creep curve of a solid cover";
    }
}

macro_rules! branch_fields {
    ($($i:literal from $shortest:literal),+) => {
        &[$(
            field!(Parameter, 2000 + 10 * $i, concat!("k", $i, "_x"), f64, "1/m", (1e-6, 1e9), concat!("Stiffness of branch ", $i, " along x, per pressure"), branches[$i].k_x),
            field!(Parameter, 2001 + 10 * $i, concat!("k", $i, "_y"), f64, "1/m", (1e-6, 1e9), concat!("Stiffness of branch ", $i, " along y, per pressure"), branches[$i].k_y),
            field!(Parameter, 2002 + 10 * $i, concat!("k", $i, "_xy"), f64, "1/m", (-1e9, 1e9), concat!("Coupling stiffness of branch ", $i, ", per pressure"), branches[$i].k_xy),
            field!(Parameter, 2003 + 10 * $i, concat!("tau", $i, "_x"), f64, "s", ($shortest, 1e9), concat!("Damping over stiffness of branch ", $i, " along x"), branches[$i].tau_x),
            field!(Parameter, 2004 + 10 * $i, concat!("tau", $i, "_y"), f64, "s", ($shortest, 1e9), concat!("Damping over stiffness of branch ", $i, " along y"), branches[$i].tau_y),
            field!(Parameter, 2005 + 10 * $i, concat!("c", $i, "_xy"), f64, "s/m", (-1e18, 1e18), concat!("Coupling damping of branch ", $i, ", per pressure"), branches[$i].c_xy),
        )+]
    };
}

const BRANCH_FIELDS: &[Field<Parameters>] = branch_fields!(
    0 from 0.0, 1 from 1e-12, 2 from 1e-12, 3 from 1e-12, 4 from 1e-12,
    5 from 1e-12, 6 from 1e-12, 7 from 1e-12, 8 from 1e-12
);

fn map_branches<N: Copy, M>(
    branches: &[Branch<N>; MAX_BRANCHES + 1],
    map: &mut impl FnMut(u32, N) -> M,
) -> [Branch<M>; MAX_BRANCHES + 1] {
    std::array::from_fn(|index| {
        let (branch, first) = (
            &branches[index],
            BRANCH_FIELDS[6 * index].variable.reference,
        );
        Branch {
            k_x: map(first, branch.k_x),
            k_y: map(first + 1, branch.k_y),
            k_xy: map(first + 2, branch.k_xy),
            tau_x: map(first + 3, branch.tau_x),
            tau_y: map(first + 4, branch.tau_y),
            c_xy: map(first + 5, branch.c_xy),
        }
    })
}

access!(Parameters, more BRANCH_FIELDS);

/// The longest side of a patch over its shortest, where a two-dimensional lattice must resolve both.
const MAX_SHEET_ASPECT: f64 = 50.0;

impl Parameters {
    /// Why these parameters are no model of a rolling tyre, if they are not.
    pub fn rolling_caveat(&self) -> Option<&'static str> {
        (self.shape == Shape::Point).then_some(
            "shape = point has no slip or cornering stiffness, because no fresh tread enters it: \
             any steady slip gives the full force of friction; for a tyre or a roller, take shape = line",
        )
    }

    /// Checks each value against its range, and that the values go together.
    ///
    /// # Errors
    /// The message names the parameters at fault and their values.
    pub fn validate(&self) -> Result<()> {
        self.check()?;
        self.check_patch()?;
        definite(
            "static friction",
            "mu_s_xy",
            self.mu_s_xy,
            "mu_s_x mu_s_y",
            self.mu_s_x * self.mu_s_y,
        )?;
        definite(
            "dynamic friction",
            "mu_d_xy",
            self.mu_d_xy,
            "mu_d_x mu_d_y",
            self.mu_d_x * self.mu_d_y,
        )?;
        for (i, branch) in self.branches[..=self.n].iter().enumerate() {
            let k = branch.k_x * branch.k_y;
            definite(
                "stiffness",
                &format!("k{i}_xy"),
                branch.k_xy,
                &format!("k{i}_x k{i}_y"),
                k,
            )?;
            let diagonal = format!("tau{i}_x k{i}_x tau{i}_y k{i}_y");
            definite(
                "damping",
                &format!("c{i}_xy"),
                branch.c_xy,
                &diagonal,
                k * branch.tau_x * branch.tau_y,
            )?;
        }
        let spring = &self.branches[0];
        if self.rheology == Rheology::KelvinVoigt && (spring.tau_x > 0.0 || spring.tau_y > 0.0) {
            return Err(Error::invalid(format!(
                "tau0_x = {} and tau0_y = {} must be 0 with rheology = kelvin_voigt: only a maxwell bristle has a damper in branch 0",
                Shown(spring.tau_x),
                Shown(spring.tau_y)
            )));
        }
        Ok(())
    }

    fn check_patch(&self) -> Result<()> {
        if self.shape == Shape::Line && self.kinematics != Kinematics::Standard {
            return Err(Error::invalid(
                "shape = line needs kinematics = standard: with large spin the tread leaves the line",
            ));
        }
        if self.needs_sheet() && (self.a / self.b).max(self.b / self.a) > MAX_SHEET_ASPECT {
            return Err(Error::invalid(format!(
                "a = {} and b = {} must be within a factor of {MAX_SHEET_ASPECT}, unless kinematics = standard and b_load_exponent = 0",
                Shown(self.a),
                Shown(self.b)
            )));
        }
        Ok(())
    }

    /// Whether the stress can rise so steeply behind the leading edge, under so much pressure, that it takes
    /// more cells. Without a knee the means of the cells are exact there.
    pub(crate) fn has_sharp_leading_edge(&self) -> bool {
        let is_domed = self.pressure == Pressure::Parabolic
            && (self.shape == Shape::Ellipse || self.pressure_exponent <= 6.0);
        self.knee_x.max(self.knee_y) > 1.0 && !is_domed
    }

    /// Whether tread can cross the sides of the patch, so that independent rows will not do.
    pub(crate) fn needs_sheet(&self) -> bool {
        matches!(self.shape, Shape::Rectangle | Shape::Ellipse)
            && (self.kinematics != Kinematics::Standard || self.b_load_exponent != 0.0)
    }
}

/// Refuses a coupling term that leaves a symmetric 2 × 2 matrix singular to working precision, or worse.
fn definite(matrix: &str, name: &str, coupling: f64, diagonal: &str, product: f64) -> Result<()> {
    if coupling == 0.0 || coupling * coupling < product * (1.0 - 1e-12) {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "{name} = {} makes the {matrix} matrix not positive definite: its size must be below sqrt({diagonal}) = {}",
        Shown(coupling),
        Shown(product.sqrt())
    )))
}
