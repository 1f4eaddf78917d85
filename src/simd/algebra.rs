//! Products of small vectors, matrices and complex numbers whose entries are [`Real`].

use nalgebra::Complex;

use super::{Constant, Operand, Real};
use crate::model::algebra::{Symmetric2, Vec2};

/// `z` for many cells.
#[inline(always)]
pub(crate) fn constant(z: Complex<f64>) -> Complex<Constant> {
    Complex::new(z.re.into(), z.im.into())
}

/// |z|².
#[inline(always)]
pub(crate) fn norm_squared<R: Real>(z: Complex<R>) -> R {
    z.re.mul_add(z.re, z.im * z.im)
}

/// number × factor + term, for a real number.
#[inline(always)]
pub(crate) fn scale_add<R: Real>(
    number: R,
    factor: Complex<impl Operand<R>>,
    term: Complex<R>,
) -> Complex<R> {
    Complex::new(
        number.mul_add(factor.re, term.re),
        number.mul_add(factor.im, term.im),
    )
}

/// The determinant a b − c d.
#[inline(always)]
pub(crate) fn cross<R: Real>(
    a: Complex<R>,
    b: Complex<R>,
    c: Complex<R>,
    d: Complex<R>,
) -> Complex<R> {
    Complex::new(
        a.re.mul_add(b.re, c.im * d.im) - a.im.mul_add(b.im, c.re * d.re),
        a.re.mul_add(b.im, a.im * b.re) - c.re.mul_add(d.im, c.im * d.re),
    )
}

/// a/b, given 1/|b|².
#[inline(always)]
pub(crate) fn quotient<R: Real>(a: Complex<R>, b: Complex<R>, per_norm_squared: R) -> Complex<R> {
    Complex::new(
        a.re.mul_add(b.re, a.im * b.im) * per_norm_squared,
        a.im.mul_add(b.re, -a.re * b.im) * per_norm_squared,
    )
}

/// A 2 × 2 matrix by its rows.
#[derive(Clone, Copy)]
pub(crate) struct Matrix2<R> {
    pub top: Vec2<R>,
    pub bottom: Vec2<R>,
}

impl<R: Real> From<Symmetric2<R>> for Matrix2<R> {
    #[inline(always)]
    fn from(matrix: Symmetric2<R>) -> Self {
        Self {
            top: Vec2::new(matrix.xx, matrix.xy),
            bottom: Vec2::new(matrix.xy, matrix.yy),
        }
    }
}

impl<R: Real> Matrix2<R> {
    #[inline(always)]
    pub fn identity(any: R) -> Self {
        Symmetric2::splat(any, Symmetric2::new(1.0, 1.0, 0.0)).into()
    }

    #[inline(always)]
    pub fn plus_identity(mut self) -> Self {
        self.top.x = self.top.x + 1.0;
        self.bottom.y = self.bottom.y + 1.0;
        self
    }

    /// self + column rowᵀ.
    #[inline(always)]
    pub fn plus_dyad(self, column: Vec2<R>, row: Vec2<R>) -> Self {
        Self {
            top: row.mul_add(column.x, self.top),
            bottom: row.mul_add(column.y, self.bottom),
        }
    }

    #[inline(always)]
    pub fn scaled(&self, factor: R) -> Self {
        Self {
            top: self.top * factor,
            bottom: self.bottom * factor,
        }
    }

    #[inline(always)]
    pub fn times(&self, v: Vec2<R>) -> Vec2<R> {
        Vec2::new(self.top.dot(v), self.bottom.dot(v))
    }

    #[inline(always)]
    pub fn times_diagonal(&self, diagonal: Vec2<R>) -> Self {
        Self {
            top: Vec2::new(self.top.x * diagonal.x, self.top.y * diagonal.y),
            bottom: Vec2::new(self.bottom.x * diagonal.x, self.bottom.y * diagonal.y),
        }
    }

    #[inline(always)]
    pub fn times_symmetric(&self, other: &Symmetric2<R>) -> Self {
        Self {
            top: other.times(self.top),
            bottom: other.times(self.bottom),
        }
    }

    #[inline(always)]
    pub fn times_matrix(&self, other: &Self) -> Self {
        Self {
            top: other.top.mul_add(self.top.x, other.bottom * self.top.y),
            bottom: other
                .top
                .mul_add(self.bottom.x, other.bottom * self.bottom.y),
        }
    }

    #[inline(always)]
    pub fn inverse(&self) -> Self {
        let adjugate = Self {
            top: Vec2::new(self.bottom.y, -self.top.y),
            bottom: Vec2::new(-self.bottom.x, self.top.x),
        };
        adjugate.scaled(
            self.top
                .x
                .mul_add(self.bottom.y, -self.top.y * self.bottom.x)
                .recip(),
        )
    }
}
