//! Vectors in space, over any [`Number`].

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::number::Number;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Vec3<N = f64> {
    pub x: N,
    pub y: N,
    pub z: N,
}

impl<N: Number> Vec3<N> {
    #[inline(always)]
    pub fn new(x: N, y: N, z: N) -> Self {
        Self { x, y, z }
    }

    #[inline(always)]
    pub fn map(self, function: impl Fn(N) -> N) -> Self {
        Self::new(function(self.x), function(self.y), function(self.z))
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> N {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    #[inline(always)]
    pub fn cross(self, other: Self) -> Self {
        Self::new(
            self.y * other.z - self.z * other.y,
            self.z * other.x - self.x * other.z,
            self.x * other.y - self.y * other.x,
        )
    }

    #[inline(always)]
    pub fn length(self) -> N {
        self.dot(self).sqrt()
    }

    /// The unit vector along it. It must not be zero.
    #[inline(always)]
    pub fn direction(self) -> Self {
        let largest = self.x.abs().max(self.y.abs()).max(self.z.abs());
        let is_extreme = (largest.known()).is_some_and(|size| !(1e-100..1e100).contains(&size));
        let moderate = if is_extreme { self / largest } else { self };
        moderate / moderate.length()
    }
}

impl<N> From<[N; 3]> for Vec3<N> {
    #[inline(always)]
    fn from([x, y, z]: [N; 3]) -> Self {
        Self { x, y, z }
    }
}

impl<N> From<Vec3<N>> for [N; 3] {
    #[inline(always)]
    fn from(vector: Vec3<N>) -> Self {
        [vector.x, vector.y, vector.z]
    }
}

impl<N: Number> Add for Vec3<N> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y, self.z + other.z)
    }
}

impl<N: Number> Sub for Vec3<N> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y, self.z - other.z)
    }
}

impl<N: Number> Neg for Vec3<N> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        self.map(|part| -part)
    }
}

impl<N: Number> Mul<N> for Vec3<N> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: N) -> Self {
        self.map(|part| part * factor)
    }
}

impl<N: Number> Div<N> for Vec3<N> {
    type Output = Self;
    #[inline(always)]
    fn div(self, divisor: N) -> Self {
        self.map(|part| part / divisor)
    }
}
