//! The tread rolls on, and the patch takes its new length.
//!
//! Each row's polynomial is moved, cut off at the edges, and projected onto the polynomials again. With the new
//! place y, the old one x(y), and the part of the row that is not fresh:
//!
//! ```text
//! state i = Σⱼ Eᵢⱼ (old state j)        Eᵢⱼ = ∫ lᵢ(y) lⱼ(x(y)) dy / wᵢ
//! ```
//!
//! Gauss's rule on that part is exact, so E is two small matrices: to the rule's points, and from there to the nodes.
//! A projection cannot add to the mean square, so any shift is stable.

use super::lanes::Lanes;
use super::scheme::{Node, Scheme};
use super::task::Roll;
use crate::model::number::Arithmetic;
use crate::simd::{BLOCK, NARROW};

/// The nodes in a row at the default resolution.
const USUAL: usize = 6;

/// Some rows side by side, with so many nodes in each.
struct Rows<'a, N, T: Lanes<N>> {
    scheme: &'a Scheme,
    roll: &'a Roll<N>,
    zero: T,
    count: usize,
    /// The places for rows, and the length of a field.
    width: usize,
    stride: usize,
    nodes: &'a [Node],
    /// Lists of a value for each node: the times, two that are passing, and then two for each of Gauss's points,
    /// with the polynomials at its new place and at its old one. None has its leading coefficient.
    room: &'a mut [T::Raw],
}

const TIMES: usize = 0;
const PASSING: [usize; 2] = [1, 2];
const POINTS: usize = 3;

impl<N: Arithmetic, T: Lanes<N>> Rows<'_, N, T> {
    #[inline(always)]
    fn get(&self, list: usize, node: usize) -> T {
        self.zero
            .recall(self.room, (list * self.count + node) * T::WIDTH)
    }

    #[inline(always)]
    fn set(&mut self, list: usize, node: usize, value: T) {
        value.keep(self.room, (list * self.count + node) * T::WIDTH);
    }

    /// Fills a `list` with the polynomials at a `place`. The nodes ±ξ share the factors (place² − ξₖ²) of all other pairs.
    #[inline(always)]
    fn lagrange(&mut self, list: usize, place: T) {
        let (pairs, square) = (self.count / 2, place * place);
        let ahead = &self.nodes[pairs..][..pairs];
        for pair in 0..pairs {
            let mut others = square - ahead[(pair + 1) % pairs].square;
            for other in 2..pairs {
                others = others * (square - ahead[(pair + other) % pairs].square);
            }
            let (shared, node) = (others * place, ahead[pair].place);
            self.set(list, pairs + pair, others.mul_add(node, shared));
            self.set(list, pairs - 1 - pair, (-others).mul_add(node, shared));
        }
    }

    /// Fills the lists for rows that roll this far over their half-length. Returns half the length of what is not fresh.
    #[inline(always)]
    fn prepare(&mut self, travel: T) -> T {
        let Self {
            scheme,
            roll,
            zero,
            count,
            nodes,
            ..
        } = *self;
        let (reach, stretch) = (zero.take(roll.reach), zero.take(roll.stretch));
        let (shift, near) = (
            travel.clamp(-reach - 1.0, reach + 1.0),
            travel.clamp(-2.0, 2.0),
        );
        let (low, high) = (
            (-reach - shift).clamp(-1.0, 1.0),
            (reach - shift).clamp(-1.0, 1.0),
        );
        let (middle, half) = ((high + low) * 0.5, (high - low) * 0.5);
        for (point, node) in nodes[..count].iter().enumerate() {
            let place = half.mul_add(node.place, middle);
            self.lagrange(POINTS + 2 * point, place);
            self.lagrange(POINTS + 2 * point + 1, (place + shift) * stretch);
        }

        // Fresh tread has had less than the whole step, by a ramp up to the leading edge. That is projected too.
        let edge = travel.if_positive(1.0, -1.0);
        for i in 0..count {
            self.set(TIMES, i, zero);
        }
        for &(place, weight) in &scheme.ramp_rule {
            self.lagrange(PASSING[0], near.mul_add(-place, edge));
            for i in 0..count {
                self.set(
                    TIMES,
                    i,
                    self.get(PASSING[0], i).mul_add(weight, self.get(TIMES, i)),
                );
            }
        }
        let longest = zero.take(roll.step * 2.0) / travel.abs().max(2.0);
        for (i, node) in nodes[..count].iter().enumerate() {
            let share = (self.get(TIMES, i) * near.abs()).mul_add(-node.scale_per_weight, 1.0);
            self.set(TIMES, i, (share * longest).max(0.0));
        }
        half
    }

    /// Moves the states `from` before the step `to` where they are after it, and fills the `times`.
    #[inline(always)]
    fn shift(&mut self, from: &[T::Raw], to: &mut [T::Raw], times: &mut [T::Raw]) {
        let Self {
            scheme,
            roll,
            zero,
            count,
            width,
            stride,
            ..
        } = *self;
        let (shortness, nodes) = (&scheme.shortness[..width], &self.nodes[..count]);
        let (times, mut half) = (&mut times[..stride * T::RAW], zero);
        for row in (0..width).step_by(T::WIDTH) {
            if row >= scheme.rows {
                break;
            }
            let travel = zero.of_table(shortness, row) * zero.take(roll.travel);
            if T::WIDTH > 1 || row == 0 || shortness[row] != shortness[row - 1] {
                half = self.prepare(travel);
            }
            for i in 0..count {
                self.get(TIMES, i).keep(times, i * width + row);
            }
            let moves = travel.abs() + zero.take((roll.stretch - 1.0).abs()) - T::LEAST_SHIFT;
            for field in 0..scheme.fields() {
                let first = field * stride * T::RAW;
                let from = &from[first..][..stride * T::RAW];
                let to = &mut to[first..][..stride * T::RAW];
                for (j, node) in nodes.iter().enumerate() {
                    self.set(
                        PASSING[0],
                        j,
                        zero.recall(from, j * width + row) * node.scale,
                    );
                }
                for (point, node) in nodes.iter().enumerate() {
                    let old = POINTS + 2 * point + 1;
                    let mut sum = self.get(old, 0) * self.get(PASSING[0], 0);
                    for j in 1..count {
                        sum = self.get(old, j).mul_add(self.get(PASSING[0], j), sum);
                    }
                    self.set(PASSING[1], point, sum * (half * node.weight));
                }
                for (i, node) in nodes.iter().enumerate() {
                    let mut sum = self.get(POINTS, i) * self.get(PASSING[1], 0);
                    for point in 1..count {
                        sum = self
                            .get(POINTS + 2 * point, i)
                            .mul_add(self.get(PASSING[1], point), sum);
                    }
                    sum = sum * node.scale_per_weight;
                    if T::LEAST_SHIFT > 0.0 {
                        sum = moves.if_positive(sum, zero.recall(from, i * width + row));
                    }
                    sum.keep(to, i * width + row);
                }
            }
        }
    }
}

/// The values that the lists of rows with so many nodes have.
const fn listed(count: usize) -> usize {
    count * (POINTS + 2 * count)
}

impl Scheme {
    /// The nodes' worth of room that a [shift](Scheme::shift) needs, in lanes of this `width`.
    pub(super) fn room_for_shift(&self, width: usize) -> usize {
        listed(self.along.len()) * width
    }

    /// Moves the states `from` before the step `to` where they are after it, in lanes like this `zero` across the rows.
    /// Fills each node's time in the patch, in s.
    #[inline(always)]
    pub(super) fn shift<N: Arithmetic, T: Lanes<N>>(
        &self,
        zero: T,
        roll: &Roll<N>,
        (from, to): (&[T::Raw], &mut [T::Raw]),
        (times, room): (&mut [T::Raw], &mut [T::Raw]),
    ) {
        let (count, width) = (self.along.len(), self.shortness.len());
        if !self.is_transported {
            for field in 0..self.fields() {
                zero.recall(from, field * self.stride)
                    .keep(to, field * self.stride);
            }
            zero.take(roll.step).keep(times, 0);
        } else if let (true, Ok(nodes)) = (
            T::UNROLLS && width == NARROW,
            <[Node; USUAL]>::try_from(&self.along[..]),
        ) {
            // With a copy of the nodes, the compiler knows that no store changes them.
            let room = &mut room[..listed(USUAL) * T::WIDTH * T::RAW];
            Rows {
                scheme: self,
                roll,
                zero,
                count: USUAL,
                width: NARROW,
                stride: (USUAL * NARROW).next_multiple_of(BLOCK),
                nodes: &nodes,
                room,
            }
            .shift(from, to, times);
        } else {
            Rows {
                scheme: self,
                roll,
                zero,
                count,
                width,
                stride: self.stride,
                nodes: &self.along,
                room,
            }
            .shift(from, to, times);
        }
    }
}
