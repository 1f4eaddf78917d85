//! The numbers of several nodes at once. A tyre's own numbers have the type `N`, and those of its nodes any [`Lanes<N>`].
//!
//! | to step | `N` | the lanes |
//! | --- | --- | --- |
//! | one tyre | `f64` | vector registers across its nodes |
//! | a batch | vector registers across its tyres | the same, one node at a time |
//! | a derivative | a [`Dual`] of `f64` | a `Dual` of vector registers |
//! | generated code | an expression | the same, one node at a time |

use crate::model::number::{Arithmetic, Takes};
use crate::simd::{NARROW, Real};
use crate::symbolic::dual::{DIRECTIONS, Dual};

pub(crate) trait Lanes<N>: Arithmetic + Takes<N> {
    /// The number of nodes.
    const WIDTH: usize;
    /// What holds its values in memory, and how many of those each node takes.
    type Raw;
    const RAW: usize = 1;
    /// Whether it is worth a further copy of the shift, whose loops have the usual length.
    const UNROLLS: bool = false;
    /// A shift by less than this share of the patch is lost in the rounding of an `N`, and would only wear the states.
    const LEAST_SHIFT: f64 = 0.0;

    /// The values of the nodes from `at` on.
    fn of_table(self, table: &[f64], at: usize) -> Self;
    fn recall(self, room: &[Self::Raw], at: usize) -> Self;
    fn keep(self, room: &mut [Self::Raw], at: usize);
    fn total(self) -> N;
    /// Whether a `number` that is never negative is known to be zero, so that its terms can be skipped.
    fn is_zero(number: N) -> bool;
}

impl<R: Real> Lanes<f64> for R {
    const WIDTH: usize = R::LANES;
    type Raw = f64;
    const UNROLLS: bool = R::LANES == NARROW;

    #[inline(always)]
    fn of_table(self, table: &[f64], at: usize) -> Self {
        self.load(table, at)
    }
    #[inline(always)]
    fn recall(self, room: &[f64], at: usize) -> Self {
        self.load_raw(room, at)
    }
    #[inline(always)]
    fn keep(self, room: &mut [f64], at: usize) {
        self.store_raw(room, at);
    }
    #[inline(always)]
    fn total(self) -> f64 {
        self.sum()
    }
    #[inline(always)]
    fn is_zero(number: f64) -> bool {
        number == 0.0
    }
}

/// The methods of a type that holds one node, and is its own `N`.
macro_rules! one_node {
    () => {
        const WIDTH: usize = 1;
        type Raw = Self;

        #[inline(always)]
        fn of_table(self, table: &[f64], at: usize) -> Self {
            self.splat(table[at])
        }
        #[inline(always)]
        fn recall(self, room: &[Self], at: usize) -> Self {
            room[at]
        }
        #[inline(always)]
        fn keep(self, room: &mut [Self], at: usize) {
            room[at] = self;
        }
        #[inline(always)]
        fn total(self) -> Self {
            self
        }
    };
}

impl<R: Real> Lanes<R> for R {
    const LEAST_SHIFT: f64 = if R::PRECISION.is_single { 3e-7 } else { 0.0 };
    const UNROLLS: bool = R::PRECISION.is_single;
    one_node!();

    #[inline(always)]
    fn is_zero(number: R) -> bool {
        // A lane without a tyre may hold NaN, which would hide the others.
        !number.if_positive(1.0, 0.0).any_positive()
    }
}

#[cfg(feature = "package")]
impl Lanes<Self> for crate::symbolic::Expression<'_> {
    one_node!();

    fn is_zero(number: Self) -> bool {
        crate::model::number::Number::is(number, 0.0)
    }
}

impl<R: Real, const PARTS: usize> Takes<Dual<f64, PARTS>> for Dual<R, PARTS> {
    #[inline(always)]
    fn take(self, number: Dual<f64, PARTS>) -> Self {
        let mut lanes = self;
        for part in 0..PARTS {
            lanes.0[part] = self.0[0].splat(number.0[part]);
        }
        lanes
    }
}

impl<R: Real, const PARTS: usize> Lanes<Dual<f64, PARTS>> for Dual<R, PARTS> {
    const WIDTH: usize = R::LANES;
    type Raw = f64;
    const RAW: usize = PARTS;
    const UNROLLS: bool = R::LANES == NARROW && PARTS < DIRECTIONS;

    #[inline(always)]
    fn of_table(self, table: &[f64], at: usize) -> Self {
        Self::constant(self.0[0].load(table, at))
    }
    #[inline(always)]
    fn recall(mut self, room: &[f64], at: usize) -> Self {
        let room = &room[at * Self::RAW..][..R::LANES * Self::RAW];
        for part in 0..PARTS {
            self.0[part] = self.0[part].load_raw(room, part * R::LANES);
        }
        self
    }
    #[inline(always)]
    fn keep(self, room: &mut [f64], at: usize) {
        let room = &mut room[at * Self::RAW..][..R::LANES * Self::RAW];
        for part in 0..PARTS {
            self.0[part].store_raw(room, part * R::LANES);
        }
    }
    #[inline(always)]
    fn total(self) -> Dual<f64, PARTS> {
        let mut total = Dual::constant(0.0);
        for part in 0..PARTS {
            total.0[part] = self.0[part].sum();
        }
        total
    }
    #[inline(always)]
    fn is_zero(number: Dual<f64, PARTS>) -> bool {
        number.0 == [0.0; PARTS]
    }
}
