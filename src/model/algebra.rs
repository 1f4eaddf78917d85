//! Small vectors and matrices in the plane of the road. Their entries are any [`Arithmetic`].

use std::ops::{Add, Index, IndexMut, Mul, Sub};

use super::number::{Arithmetic, Operand};

/// An axis of the contact frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    X,
    Y,
}

impl Axis {
    pub const BOTH: [Self; 2] = [Self::X, Self::Y];
}

/// A vector, or any value that differs between x and y.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Vec2<T = f64> {
    pub x: T,
    pub y: T,
}

impl<T: Copy> Vec2<T> {
    #[inline(always)]
    pub const fn new(x: T, y: T) -> Self {
        Self { x, y }
    }

    #[inline(always)]
    pub const fn both(value: T) -> Self {
        Self::new(value, value)
    }

    /// First of x, and then of y.
    #[inline(always)]
    pub fn map<U>(self, mut function: impl FnMut(T) -> U) -> Vec2<U> {
        Vec2 {
            x: function(self.x),
            y: function(self.y),
        }
    }
}

impl Vec2 {
    pub const ZERO: Self = Self::both(0.0);
}

impl<R: Arithmetic> Vec2<R> {
    /// The product of the two x, and that of the two y.
    #[inline(always)]
    pub fn each_times(self, other: Self) -> Self {
        Self::new(self.x * other.x, self.y * other.y)
    }

    pub fn length(self) -> R {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub fn larger(self) -> R {
        self.x.max(self.y)
    }

    pub fn smaller(self) -> R {
        self.x.min(self.y)
    }
}

impl<T> From<[T; 2]> for Vec2<T> {
    fn from([x, y]: [T; 2]) -> Self {
        Self { x, y }
    }
}

impl<T> From<Vec2<T>> for [T; 2] {
    fn from(vector: Vec2<T>) -> Self {
        [vector.x, vector.y]
    }
}

impl<T> Index<Axis> for Vec2<T> {
    type Output = T;
    #[inline(always)]
    fn index(&self, axis: Axis) -> &T {
        if axis == Axis::X { &self.x } else { &self.y }
    }
}

impl<T> IndexMut<Axis> for Vec2<T> {
    #[inline(always)]
    fn index_mut(&mut self, axis: Axis) -> &mut T {
        if axis == Axis::X {
            &mut self.x
        } else {
            &mut self.y
        }
    }
}

impl<T: Copy + Add<Output = T>> Add for Vec2<T> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl<T: Copy + Sub<Output = T>> Sub for Vec2<T> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl<T: Copy + Mul<F, Output = T>, F: Copy> Mul<F> for Vec2<T> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: F) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// The symmetric matrix [[`xx`, `xy`], [`xy`, `yy`]].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Symmetric2<T = f64> {
    pub xx: T,
    pub yy: T,
    pub xy: T,
}

impl<T: Copy> Symmetric2<T> {
    #[inline(always)]
    pub const fn new(xx: T, yy: T, xy: T) -> Self {
        Self { xx, yy, xy }
    }

    #[inline(always)]
    pub fn map<U: Copy>(self, mut function: impl FnMut(T) -> U) -> Symmetric2<U> {
        Symmetric2::new(function(self.xx), function(self.yy), function(self.xy))
    }

    #[inline(always)]
    pub fn diagonal(&self) -> Vec2<T> {
        Vec2::new(self.xx, self.yy)
    }

    /// The row of `axis`, which is also its column.
    #[inline(always)]
    pub fn row(&self, axis: Axis) -> Vec2<T> {
        if axis == Axis::X {
            Vec2::new(self.xx, self.xy)
        } else {
            Vec2::new(self.xy, self.yy)
        }
    }
}

impl<R: Arithmetic> Symmetric2<R> {
    /// D self D, for the diagonal D = `scale`.
    #[inline(always)]
    pub fn scaled_along_axes(&self, scale: Vec2<R>) -> Self {
        Self::new(
            self.xx * scale.x * scale.x,
            self.yy * scale.y * scale.y,
            self.xy * scale.x * scale.y,
        )
    }
}

impl Symmetric2 {
    /// The lower and the higher eigenvalue.
    pub fn eigenvalues(&self) -> (f64, f64) {
        let mean = 0.5 * (self.xx + self.yy);
        let spread = 0.5 * (self.xx - self.yy).hypot(2.0 * self.xy);
        (mean - spread, mean + spread)
    }
}

impl<T: Copy + Add<Output = T>> Add for Symmetric2<T> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::new(self.xx + other.xx, self.yy + other.yy, self.xy + other.xy)
    }
}

impl<T: Copy + Sub<Output = T>> Sub for Symmetric2<T> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::new(self.xx - other.xx, self.yy - other.yy, self.xy - other.xy)
    }
}

impl<T: Copy + Mul<F, Output = T>, F: Copy> Mul<F> for Symmetric2<T> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: F) -> Self {
        Self::new(self.xx * factor, self.yy * factor, self.xy * factor)
    }
}

impl<R: Arithmetic> Vec2<R> {
    #[inline(always)]
    pub fn dot(self, other: Vec2<impl Operand<R>>) -> R {
        self.x.mul_add(other.x, self.y * other.y.like(self.y))
    }

    /// self × factor + term.
    #[inline(always)]
    pub fn mul_add(self, factor: impl Operand<R>, term: Self) -> Self {
        Self::new(
            self.x.mul_add(factor, term.x),
            self.y.mul_add(factor, term.y),
        )
    }

    /// self + number × direction.
    #[inline(always)]
    pub fn add_along(self, number: R, direction: Vec2) -> Self {
        Self::new(
            number.mul_add(direction.x, self.x),
            number.mul_add(direction.y, self.y),
        )
    }
}

impl<R: Arithmetic> Symmetric2<R> {
    /// The same `matrix` in every lane.
    #[inline(always)]
    pub fn splat(zero: R, matrix: Symmetric2<impl Operand<R>>) -> Self {
        Self::new(
            matrix.xx.like(zero),
            matrix.yy.like(zero),
            matrix.xy.like(zero),
        )
    }

    #[inline(always)]
    pub fn times(&self, v: Vec2<R>) -> Vec2<R> {
        Vec2::new(
            self.xx.mul_add(v.x, self.xy * v.y),
            self.yy.mul_add(v.y, self.xy * v.x),
        )
    }

    #[inline(always)]
    pub fn determinant(&self) -> R {
        self.xx * self.yy - self.xy * self.xy
    }

    /// The inverse times the determinant.
    #[inline(always)]
    pub fn adjugate(&self) -> Self {
        Self::new(self.yy, self.xx, -self.xy)
    }
}

/// A turn about the normal, from x towards y.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rotation {
    pub cos: f64,
    pub sin: f64,
}

impl Rotation {
    pub const NONE: Self = Self { cos: 1.0, sin: 0.0 };

    /// The turn by `angle`, in rad.
    pub fn by(angle: f64) -> Self {
        let (sin, cos) = angle.sin_cos();
        Self { cos, sin }
    }

    pub fn apply(self, Vec2 { x, y }: Vec2) -> Vec2 {
        Vec2::new(self.cos * x - self.sin * y, self.sin * x + self.cos * y)
    }

    pub fn undo(self, vector: Vec2) -> Vec2 {
        Self {
            sin: -self.sin,
            ..self
        }
        .apply(vector)
    }

    /// This turn after `first`.
    pub fn after(self, first: Self) -> Self {
        let Vec2 { x: cos, y: sin } = self.apply(Vec2::new(first.cos, first.sin));
        Self { cos, sin }
    }

    /// The same turn, with the rounding in its length taken out.
    pub fn normalised(self) -> Self {
        let length = Vec2::new(self.cos, self.sin).length();
        Self {
            cos: self.cos / length,
            sin: self.sin / length,
        }
    }
}

/// A force in N and a torque in N·m, as (x, y, z).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wrench {
    pub force: [f64; 3],
    pub torque: [f64; 3],
}

impl Wrench {
    /// The force, then the torque.
    pub fn components(self) -> impl Iterator<Item = f64> {
        self.force.into_iter().chain(self.torque)
    }
}

/// The root mean square, or zero of nothing.
#[cfg(feature = "fit")]
pub(crate) fn rms(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| {
        (sum + value * value, count + 1.0)
    });
    (sum / f64::max(count, 1.0)).sqrt()
}
