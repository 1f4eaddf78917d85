//! The Magic Formula 5.2 and 6.1 in steady rolling, as in Pacejka, *Tire and Vehicle Dynamics*, 4.3.2, and in
//! Besselink, Schmeitz and Pacejka (2010). PAC2002 is the case of 5.2 in which some coefficients are zero.
//!
//! The coefficients have their names in a tyre property file. Arguments and results have the signs of ISO 8855,
//! whatever the file's.

use std::f64::consts::FRAC_2_PI;

use self::Key::*;

macro_rules! keys {
    ($($section:literal: $($key:ident)+;)+) => {
        /// A coefficient without a unit.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(clippy::upper_case_acronyms)]
        pub enum Key {
            $($($key,)+)+
        }

        /// The sections of a file, with their keys.
        pub const SECTIONS: &[(&str, &[Key])] = &[$(($section, &[$($key),+])),+];
        const COUNT: usize = [$($($key),+),+].len();
    };
}

keys! {
    "SCALING_COEFFICIENTS": LFZO LCX LMUX LEX LKX LHX LVX LCY LMUY LEY LKY LKYC LKZC LHY LVY LTR LRES LXAL LYKA LVYKA
        LS LMX LVMX LMUV LGAX LGAY LGAZ;
    "LONGITUDINAL_COEFFICIENTS": PCX1 PDX1 PDX2 PDX3 PEX1 PEX2 PEX3 PEX4 PKX1 PKX2 PKX3 PHX1 PHX2 PVX1 PVX2
        PPX1 PPX2 PPX3 PPX4 RBX1 RBX2 RBX3 RCX1 REX1 REX2 RHX1;
    "OVERTURNING_COEFFICIENTS": QSX1 QSX2 QSX3 QSX4 QSX5 QSX6 QSX7 QSX8 QSX9 QSX10 QSX11 QSX12 QSX13 QSX14 PPMX1;
    "LATERAL_COEFFICIENTS": PCY1 PDY1 PDY2 PDY3 PEY1 PEY2 PEY3 PEY4 PEY5 PKY1 PKY2 PKY3 PKY4 PKY5 PKY6 PKY7 PHY1 PHY2
        PHY3 PVY1 PVY2 PVY3 PVY4 PPY1 PPY2 PPY3 PPY4 PPY5 RBY1 RBY2 RBY3 RBY4 RCY1 REY1 REY2 RHY1 RHY2
        RVY1 RVY2 RVY3 RVY4 RVY5 RVY6;
    "ALIGNING_COEFFICIENTS": QBZ1 QBZ2 QBZ3 QBZ4 QBZ5 QBZ9 QBZ10 QCZ1 QDZ1 QDZ2 QDZ3 QDZ4 QDZ6 QDZ7 QDZ8 QDZ9 QDZ10
        QDZ11 QEZ1 QEZ2 QEZ3 QEZ4 QEZ5 QHZ1 QHZ2 QHZ3 QHZ4 PPZ1 PPZ2 SSZ1 SSZ2 SSZ3 SSZ4;
}

/// The offsets, and the terms that differ between the two signs of a slip.
const UNEVEN: &[Key] = &[
    PHX1, PHX2, PVX1, PVX2, PEX4, PHY1, PHY2, PVY1, PVY2, PEY3, QHZ1, QHZ2, QEZ4, QDZ6, QDZ7, RHX1,
    RHY1, RHY2, RBY3, RVY1, RVY2, SSZ1, QSX1,
];

#[derive(Clone, Copy, Debug)]
pub struct Formula {
    /// FNOMIN times LFZO, in N.
    pub nominal_load: f64,
    /// In m.
    pub radius: f64,
    /// Whether it has the camber terms of version 6.
    pub is_version_6: bool,
    /// The relative change of the inflation pressure, and the speed over the reference speed.
    pub dp: f64,
    pub speed_ratio: f64,
    values: [f64; COUNT],
}

impl std::ops::Index<Key> for Formula {
    type Output = f64;

    fn index(&self, key: Key) -> &f64 {
        &self.values[key as usize]
    }
}

impl std::ops::IndexMut<Key> for Formula {
    fn index_mut(&mut self, key: Key) -> &mut f64 {
        &mut self.values[key as usize]
    }
}

/// A state of rolling, in the signs of the file.
#[derive(Clone, Copy)]
struct State {
    load: f64,
    dfz: f64,
    ratio: f64,
    side: f64,
    /// The sine of the camber.
    lean: f64,
    /// The factor on friction from the speed of sliding.
    decay: f64,
}

/// Fy, and what Mz needs of it.
struct Lateral {
    /// Without the part that the slip ratio induces, and that part.
    force: f64,
    induced: f64,
    stiffness: f64,
    /// B C, and the slip at which the curve crosses zero, with its sign turned.
    slope: f64,
    shift: f64,
}

/// C atan(B x − E (B x − atan B x)).
fn angle(bx: f64, c: f64, e: f64) -> f64 {
    c * (bx - e.min(1.0) * (bx - bx.atan())).atan()
}

/// The share of a force that the other `slip` leaves.
fn weight(b: f64, c: f64, e: f64, slip: f64, shift: f64) -> f64 {
    angle(b * (slip + shift), c, e).cos() / angle(b * shift, c, e).cos()
}

impl Formula {
    /// One whose coefficients are all missing.
    pub fn new(nominal_load: f64, radius: f64) -> Self {
        let mut formula = Self {
            nominal_load,
            radius,
            is_version_6: true,
            dp: 0.0,
            speed_ratio: 1.0,
            values: [0.0; COUNT],
        };
        SECTIONS[0].1.iter().for_each(|&key| formula[key] = 1.0);
        (formula[LMUV], formula[PKY4]) = (0.0, 2.0);
        formula
    }

    /// The same without its offsets, and alike for both signs of each slip.
    pub fn even(mut self) -> Self {
        UNEVEN.iter().for_each(|&key| self[key] = 0.0);
        self
    }

    fn dfz(&self, load: f64) -> f64 {
        load / self.nominal_load - 1.0
    }

    /// The polynomial with these coefficients, from the constant on.
    fn sum<const N: usize>(&self, keys: [Key; N], x: f64) -> f64 {
        keys.iter().rev().fold(0.0, |sum, &key| sum * x + self[key])
    }

    /// 1 + that polynomial of dp times dp.
    fn inflated<const N: usize>(&self, keys: [Key; N]) -> f64 {
        1.0 + self.sum(keys, self.dp) * self.dp
    }

    /// Along x and y, upright and over the load.
    pub fn friction(&self, load: f64) -> [f64; 2] {
        let dfz = self.dfz(load);
        [
            (self.sum([PDX1, PDX2], dfz) * self.inflated([PPX3, PPX4]) * self[LMUX]).abs(),
            (self.sum([PDY1, PDY2], dfz) * self.inflated([PPY3, PPY4]) * self[LMUY]).abs(),
        ]
    }

    /// Along x, in N.
    pub fn slip_stiffness(&self, load: f64) -> f64 {
        let dfz = self.dfz(load);
        (load
            * self.sum([PKX1, PKX2], dfz)
            * (self[PKX3] * dfz).exp()
            * self.inflated([PPX1, PPX2])
            * self[LKX])
            .abs()
    }

    fn signed_cornering_stiffness(&self, load: f64, lean: f64) -> f64 {
        let peak_load =
            (self[PKY2] + self[PKY5] * lean * lean) * self.inflated([PPY2]) * self.nominal_load;
        let peak = self[PKY1] * self.nominal_load * self.inflated([PPY1]) * self[LKY];
        peak * (1.0 - self[PKY3] * lean.abs()) * (self[PKY4] * (load / peak_load).atan()).sin()
    }

    /// In N/rad.
    pub fn cornering_stiffness(&self, load: f64) -> f64 {
        self.signed_cornering_stiffness(load, 0.0).abs()
    }

    /// The part of the camber stiffness that lifts the whole curve.
    fn camber_lift(&self, load: f64) -> f64 {
        load * self.sum([PVY3, PVY4], self.dfz(load)) * self[LKYC] * self[LMUY]
    }

    fn signed_camber_stiffness(&self, load: f64) -> f64 {
        if self.is_version_6 {
            load * self.sum([PKY6, PKY7], self.dfz(load)) * self.inflated([PPY5]) * self[LKYC]
        } else {
            self[PHY3] * self.signed_cornering_stiffness(load, 0.0) + self.camber_lift(load)
        }
    }

    /// The file's camber over ISO's, under which a tyre at its nominal load pushes to the side that it leans to.
    fn camber_sign(&self) -> f64 {
        if self.signed_camber_stiffness(self.nominal_load) > 0.0 {
            -1.0
        } else {
            1.0
        }
    }

    /// In N/rad. It is not negative at the nominal load.
    pub fn camber_stiffness(&self, load: f64) -> f64 {
        -self.camber_sign() * self.signed_camber_stiffness(load) * self[LGAY]
    }

    fn signed_trail(&self, load: f64) -> f64 {
        let peak =
            self.sum([QDZ1, QDZ2], self.dfz(load)) * (1.0 - self[PPZ1] * self.dp) * self[LTR];
        load / self.nominal_load * self.radius * peak
    }

    /// At small slip, in m.
    pub fn trail(&self, load: f64) -> f64 {
        self.signed_trail(load).abs()
    }

    pub fn has_combined_slip(&self) -> bool {
        self[RBX1] * self[RCX1] * self[LXAL] * self[RBY1] * self[RCY1] * self[LYKA] != 0.0
    }

    fn longitudinal(
        &self,
        State {
            load,
            dfz,
            ratio,
            side,
            lean,
            decay,
        }: State,
    ) -> f64 {
        let lean = lean * self[LGAX];
        let peak = load * self.friction(load)[0] * (1.0 - self[PDX3] * lean * lean) * decay;
        let (shape, slip) = (
            (self[PCX1] * self[LCX]).abs(),
            ratio + self.sum([PHX1, PHX2], dfz) * self[LHX],
        );
        let curvature =
            self.sum([PEX1, PEX2, PEX3], dfz) * (1.0 - self[PEX4] * slip.signum()) * self[LEX];
        let pure = peak
            * angle(
                self.slip_stiffness(load) / (shape * peak) * slip,
                shape,
                curvature,
            )
            .sin();
        let lift = load * self.sum([PVX1, PVX2], dfz) * self[LVX] * self[LMUX] * decay;
        let slope =
            (self[RBX1] + self[RBX3] * lean * lean) * self[LXAL] / (self[RBX2] * ratio).hypot(1.0);
        (pure + lift)
            * weight(
                slope,
                self[RCX1],
                self.sum([REX1, REX2], dfz),
                side,
                self[RHX1],
            )
    }

    fn lateral(
        &self,
        State {
            load,
            dfz,
            ratio,
            side,
            lean,
            decay,
        }: State,
    ) -> Lateral {
        let lean = lean * self[LGAY];
        let stiffness = self.signed_cornering_stiffness(load, lean);
        let camber_lift = self.camber_lift(load) * decay;
        let lift = load * self.sum([PVY1, PVY2], dfz) * self[LVY] * self[LMUY] * decay
            + camber_lift * lean;
        let of_camber = if self.is_version_6 {
            (self.signed_camber_stiffness(load) - camber_lift) / stiffness
        } else {
            self[PHY3]
        };
        let shift = self.sum([PHY1, PHY2], dfz) * self[LHY] + of_camber * lean;
        let peak = load * self.friction(load)[1] * (1.0 - self[PDY3] * lean * lean) * decay;
        let (shape, slip) = ((self[PCY1] * self[LCY]).abs(), side + shift);
        let uneven = 1.0 + self[PEY5] * lean * lean - self.sum([PEY3, PEY4], lean) * slip.signum();
        let curvature = self.sum([PEY1, PEY2], dfz) * uneven * self[LEY];
        let pure = peak * angle(stiffness / (shape * peak) * slip, shape, curvature).sin() + lift;

        let slope = (self[RBY1] + self[RBY4] * lean * lean) * self[LYKA]
            / (self[RBY2] * (side - self[RBY3])).hypot(1.0);
        let share = weight(
            slope,
            self[RCY1],
            self.sum([REY1, REY2], dfz),
            ratio,
            self.sum([RHY1, RHY2], dfz),
        );
        let most_induced = peak * (self.sum([RVY1, RVY2], dfz) + self[RVY3] * lean)
            / (self[RVY4] * side).hypot(1.0);
        Lateral {
            force: pure * share,
            induced: most_induced * (self[RVY5] * (self[RVY6] * ratio).atan()).sin() * self[LVYKA],
            stiffness,
            slope: stiffness / peak,
            shift: shift + lift / stiffness,
        }
    }

    /// Mz, where the `lateral` force is the one that the trail acts on.
    fn aligning(&self, state: State, lateral: &Lateral, [fx, fy]: [f64; 2]) -> f64 {
        let State {
            load,
            dfz,
            ratio,
            side,
            ..
        } = state;
        let (lean, cos) = (state.lean * self[LGAZ], side.hypot(1.0).recip());
        let combined =
            |slip: f64| slip.hypot(self.slip_stiffness(load) / lateral.stiffness * ratio);
        let friction = self[LMUY] * state.decay;
        let scale = self[LKY] / friction;

        let slip = side + self.sum([QHZ1, QHZ2], dfz) + self.sum([QHZ3, QHZ4], dfz) * lean;
        let slope = self.sum([QBZ1, QBZ2, QBZ3], dfz)
            * (1.0 + self[QBZ4] * lean + self[QBZ5] * lean.abs())
            * scale;
        let uneven =
            1.0 + self.sum([QEZ4, QEZ5], lean) * FRAC_2_PI * (slope * self[QCZ1] * slip).atan();
        let odd = if self.is_version_6 { lean.abs() } else { lean };
        let peak = self.signed_trail(load) * (1.0 + self[QDZ3] * odd + self[QDZ4] * lean * lean);
        let curvature = self.sum([QEZ1, QEZ2, QEZ3], dfz) * uneven;
        let trail = peak * angle(slope * combined(slip), self[QCZ1], curvature).cos() * cos;

        let of_camber = self.sum([QDZ8, QDZ9], dfz) * self.inflated([PPZ2])
            + self.sum([QDZ10, QDZ11], dfz) * lean.abs();
        let peak = self.sum([QDZ6, QDZ7], dfz) * self[LRES] + of_camber * lean * self[LKZC];
        let slope = self[QBZ9] * scale + self[QBZ10] * lateral.slope;
        let cosines = if self.is_version_6 { cos * cos } else { cos };
        let residual = load * self.radius * peak * friction * cosines
            / (slope * combined(side + lateral.shift)).hypot(1.0);
        let arm =
            self[SSZ1] + self[SSZ2] * fy / self.nominal_load + self.sum([SSZ3, SSZ4], dfz) * lean;
        residual - trail * lateral.force + self.radius * arm * self[LS] * fx
    }

    /// Fx and Fy in N and Mz in N·m, at a slip `ratio`, a `side` slip, which is the tangent of the slip angle, and a `camber` in rad.
    pub fn forces(&self, load: f64, ratio: f64, side: f64, camber: f64) -> [f64; 3] {
        let state = State {
            load,
            dfz: self.dfz(load),
            ratio,
            side: -side * (self[PKY1] * self[PKY2] * self[PKY4] * self[LKY]).signum(),
            lean: if camber == 0.0 {
                0.0
            } else {
                self.camber_sign() * camber.sin()
            },
            decay: (1.0 + self[LMUV] * self.speed_ratio * ratio.hypot(side)).recip(),
        };
        let (fx, mut lateral) = (self.longitudinal(state), self.lateral(state));
        let fy = lateral.force + lateral.induced;

        // In version 6 the trail acts on the force that the tyre would have upright.
        if self.is_version_6 && camber != 0.0 {
            lateral.force = self.lateral(State { lean: 0.0, ..state }).force;
        }
        [
            fx,
            fy,
            self.aligning(state, &lateral, [fx, fy]) * 1f64.copysign(self[QDZ1] + 0.0),
        ]
    }

    /// Mx, in N·m, under this `fy` in N and this `camber` in rad.
    pub fn overturning(&self, load: f64, fy: f64, camber: f64) -> f64 {
        let (lean, per_load) = (self.camber_sign() * camber, self[LFZO] / self.nominal_load);
        let (fz, side) = (load * per_load, fy * per_load);
        let curved = (self[QSX5] * (self[QSX6] * fz).powi(2).atan()).cos()
            * (self[QSX7] * lean + self[QSX8] * (self[QSX9] * side).atan()).sin();
        let of_camber = self[QSX10] * (self[QSX11] * fz).atan()
            - self[QSX2] * self.inflated([PPMX1])
            - self[QSX12] * lean.abs();
        let arm =
            self[QSX1] * self[LVMX] + self[QSX3] * side + self[QSX4] * curved + of_camber * lean;
        self.radius * self[LMX] * (load * arm + fy * self.sum([QSX13, QSX14], lean.abs()))
    }
}
