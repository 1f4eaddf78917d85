//! One substep of the modes of every bristle, and the sum of their stresses.

use super::cells::{Cells, Place, Visitor};
use super::drive::{Complex, Conditions, Drive};
use super::friction::dot;
use super::lanes::Real;
use super::law::{Law, States, damped_stress};
use super::propagator::Term;
use crate::model::motion::Motion;

/// Adding and subtracting this turns a state that has decayed to nothing into zero, before it can
/// become denormal and slow. The host's floating-point mode is not touched.
const FLUSH: f64 = 1.5 / (1u128 << 120) as f64 / (1u128 << 80) as f64;

/// The copies of the kernel. Each leaves out what its case does not need.
#[derive(Clone, Copy)]
enum Variant {
    /// Isotropic friction and independent axes, with no damper, turning or sticking.
    Plain,
    Isotropic,
    Diagonal,
    Coupled,
}

pub(crate) struct Kernel<'a, R> {
    conditions: Conditions<'a>,
    variant: Variant,
    memory: &'a mut [f64],
    /// The old and the new frame, which may be the same.
    frames: [States; 2],
    damped: bool,
    /// The impedance with the damper.
    impedance: [[f64; 4]; 3],
    /// The weighted sums of 1, fx, fy and the moment, for each side.
    sums: [[R; 4]; 2],
}

impl<'a, R: Real> Kernel<'a, R> {
    #[inline(always)]
    pub fn new(zero: R, law: &'a Law, motions: [&'a Motion; 2], memory: &'a mut [f64], frames: [States; 2]) -> Self {
        let conditions = Conditions::new(law, motions);
        let mut impedance = law.bristle.impedance;
        for (impedance, damping) in impedance.iter_mut().zip(conditions.damper) {
            impedance[0] += damping;
            impedance[2] += damping;
        }
        let damped = conditions.damper != [0.0; 3];
        let variant = if law.bristle.coupled || law.friction.coupled {
            Variant::Coupled
        } else if !law.friction.isotropic {
            Variant::Diagonal
        } else if damped || conditions.turning || conditions.sticks || law.deformed_moment {
            Variant::Isotropic
        } else {
            Variant::Plain
        };
        Self { conditions, variant, memory, frames, damped, impedance, sums: [[zero; 4]; 2] }
    }

    /// Fx, Fy and Mz per unit of load.
    #[inline(always)]
    pub fn finish(&self) -> [f64; 3] {
        let [left, right] = &self.sums;
        let scale = 1.0 / (left[0] + right[0]).sum().max(f64::MIN_POSITIVE);
        [(left[1] + right[1]).sum() * scale, (left[2] + right[2]).sum() * scale, (left[3] + right[3]).sum() * scale]
    }

    /// Adds what a mode's `state` gives to the transform of the stress along `axis` of a bristle held still.
    #[inline(always)]
    fn gather<const POLES: usize>(sums: &mut [Complex<R>; POLES], term: &Term, axis: usize, state: R) {
        for (sum, gather) in sums.as_flattened_mut().iter_mut().zip(term.gather[axis]) {
            *sum = state.mad(gather, *sum);
        }
    }

    /// `state` plus what the transformed rate along `axis` adds to it.
    #[inline(always)]
    fn scatter<const POLES: usize>(term: &Term, axis: usize, rates: &[Complex<R>; POLES], mut state: R) -> R {
        for (rate, scatter) in rates.as_flattened().iter().zip(term.scatter[axis]) {
            state = rate.mad(scatter, state);
        }
        state
    }

    /// Finishes a mode's new state and stores it.
    #[inline(always)]
    fn put(&mut self, at: usize, term: &Term, drive: &Drive<R>, mut state: R) -> R {
        if term.promptness != 0.0 {
            state = state * drive.haste.mad(term.promptness, 1.0);
        }
        (state + FLUSH - FLUSH).store(self.memory, at);
        state
    }

    /// Advances the modes of one axis that is independent of the other, and returns their stress.
    /// The transform of −dz/dt is (g b + v)/(1 + g Z), where b is what [`Kernel::gather`] gives.
    #[inline(always)]
    fn advance_axis<const POLES: usize>(
        &mut self,
        axis: usize,
        drive: &Drive<R>,
        cells: &Cells<R>,
        [old, new]: [States; 2],
    ) -> R {
        let (pairs, _) = self.conditions.law.bristle.terms.as_chunks::<2>();
        let (g, z, kept, zero) = (drive.g[axis], &self.impedance[axis], cells.kept, cells.kept.splat(0.0));
        let (mut below, mut rates, mut stress) = ([[zero; 2]; POLES], [[zero; 2]; POLES], zero);
        for (pole, below) in below.iter_mut().enumerate() {
            *below = [g.mad(z[2 * pole], 1.0), g * z[2 * pole + 1]];
        }

        // Two poles share a division.
        let norms = [dot(below[0], below[0]), dot(below[POLES - 1], below[POLES - 1])];
        let per_both = (norms[0] * norms[1]).recip();
        for (branch, pair) in pairs.iter().enumerate() {
            Self::gather(&mut rates, &pair[axis], axis, zero.load(self.memory, old.of(2 * branch + axis)));
        }
        for (pole, rate) in rates.iter_mut().enumerate() {
            let (g, v) = (g * kept, drive.forcing(cells, axis, pole));
            let scale = if POLES == 1 { norms[0].recip() } else { per_both * norms[1 - pole] };
            *rate = quotient([g.mad(rate[0], v[0]), g.mad(rate[1], v[1])], below[pole], scale);
        }
        for (branch, pair) in pairs.iter().enumerate() {
            let (term, mode) = (&pair[axis], 2 * branch + axis);
            let state = Self::scatter(term, axis, &rates, zero.load(self.memory, old.of(mode)) * (kept * term.decay));
            stress = self.put(new.of(mode), term, drive, state).mad(term.direction[axis], stress);
        }
        stress
    }

    /// As [`Kernel::advance_axis`] for both axes at once: (I + G Z)⁻¹ (G b + v), by Cramer's rule.
    #[inline(always)]
    fn advance_coupled<const POLES: usize>(
        &mut self,
        drive: &Drive<R>,
        cells: &Cells<R>,
        [old, new]: [States; 2],
    ) -> [R; 2] {
        let (terms, kept, zero) = (&self.conditions.law.bristle.terms, cells.kept, cells.kept.splat(0.0));
        let (g, z, mut rates, mut stress) = (&drive.g, &self.impedance, [[[zero; 2]; POLES]; 2], [zero; 2]);
        for (mode, term) in terms.iter().enumerate() {
            let state = zero.load(self.memory, old.of(mode));
            Self::gather(&mut rates[0], term, 0, state);
            Self::gather(&mut rates[1], term, 1, state);
        }
        let [along, across] = &mut rates;
        for (pole, (along, across)) in along.iter_mut().zip(across).enumerate() {
            let (mut matrix, mut right) =
                ([[[zero; 2]; 2]; 2], [drive.forcing(cells, 0, pole), drive.forcing(cells, 1, pole)]);
            for (row, [first, second]) in [[g[0], g[2]], [g[2], g[1]]].into_iter().enumerate() {
                for part in 0..2 {
                    let i = 2 * pole + part;
                    matrix[row][0][part] = first.mad(z[0][i], second * z[2][i]);
                    matrix[row][1][part] = first.mad(z[2][i], second * z[1][i]);
                    right[row][part] = first.mad(along[part], second * across[part]).mad(kept, right[row][part]);
                }
                matrix[row][row][0] = matrix[row][row][0] + 1.0;
            }
            let [[xx, xy], [yx, yy]] = matrix;
            let determinant = cross(xx, yy, xy, yx);
            let scale = dot(determinant, determinant).recip();
            *along = quotient(cross(yy, right[0], xy, right[1]), determinant, scale);
            *across = quotient(cross(xx, right[1], yx, right[0]), determinant, scale);
        }
        for (mode, term) in terms.iter().enumerate() {
            let state = zero.load(self.memory, old.of(mode)) * (kept * term.decay);
            let state = Self::scatter(term, 1, &rates[1], Self::scatter(term, 0, &rates[0], state));
            let state = self.put(new.of(mode), term, drive, state);
            stress = [state.mad(term.direction[0], stress[0]), state.mad(term.direction[1], stress[1])];
        }
        stress
    }

    /// Advances the modes, and returns the stress of their springs.
    #[inline(always)]
    fn advance<const COUPLED: bool, const POLES: usize>(
        &mut self,
        drive: &Drive<R>,
        cells: &Cells<R>,
        frames: [States; 2],
    ) -> [R; 2] {
        if COUPLED {
            return self.advance_coupled::<POLES>(drive, cells, frames);
        }
        [self.advance_axis::<POLES>(0, drive, cells, frames), self.advance_axis::<POLES>(1, drive, cells, frames)]
    }

    #[inline(always)]
    fn step<const ISO: bool, const PLAIN: bool, const COUPLED: bool>(&mut self, cells: &Cells<R>, place: Place) {
        cells.kept.apart(
            #[inline(always)]
            || {
                let (law, [mut old, mut new]) = (self.conditions.law, self.frames);
                old.start = (old.start + place.cell).wrapping_add_signed(place.origin);
                new.start += place.cell;
                let drive = self.conditions.drive::<R, ISO, PLAIN>(cells, self.memory, old);
                let mut stress = match law.bristle.poles {
                    1 => self.advance::<COUPLED, 1>(&drive, cells, [old, new]),
                    _ => self.advance::<COUPLED, 2>(&drive, cells, [old, new]),
                };
                if !PLAIN && self.damped {
                    stress = damped_stress(self.conditions.damper, &drive.last.0, stress, drive.last.1);
                }
                let mut arm = cells.arm;
                if !PLAIN && law.deformed_moment {
                    let z = law.deflection(cells.kept, self.memory, new);
                    arm = [z[0].mad(cells.weight, arm[0]), z[1].mad(cells.weight, arm[1])];
                }
                let sums = &mut self.sums[place.side];
                sums[0] = sums[0] + cells.weight;
                sums[1] = stress[0].mad(cells.weight, sums[1]);
                sums[2] = stress[1].mad(cells.weight, sums[2]);
                sums[3] = stress[1].mad(arm[0], (-stress[0]).mad(arm[1], sums[3]));
            },
        );
    }
}

impl<R: Real> Visitor<R> for Kernel<'_, R> {
    #[inline(always)]
    fn visit(&mut self, cells: &Cells<R>, place: Place) {
        match self.variant {
            Variant::Plain => self.step::<true, true, false>(cells, place),
            Variant::Isotropic => self.step::<true, false, false>(cells, place),
            Variant::Diagonal => self.step::<false, false, false>(cells, place),
            Variant::Coupled => self.step::<false, false, true>(cells, place),
        }
    }
}

/// The complex a b − c d.
#[inline(always)]
fn cross<R: Real>(a: [R; 2], b: [R; 2], c: [R; 2], d: [R; 2]) -> [R; 2] {
    [
        a[0].mad(b[0], c[1] * d[1]) - a[1].mad(b[1], c[0] * d[0]),
        a[0].mad(b[1], a[1] * b[0]) - c[0].mad(d[1], c[1] * d[0]),
    ]
}

/// The complex a/b, where `scale` is 1/|b|².
#[inline(always)]
fn quotient<R: Real>(a: [R; 2], b: [R; 2], scale: R) -> [R; 2] {
    [a[0].mad(b[0], a[1] * b[1]) * scale, a[1].mad(b[0], -a[0] * b[1]) * scale]
}
