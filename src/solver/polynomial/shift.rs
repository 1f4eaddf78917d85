//! The tread rolls on, and the patch takes its new length.
//!
//! Each row's polynomial is moved, cut off at the edges, and projected onto the polynomials again. With the new
//! place y, the old one x(y), and the part of the row that is not fresh:
//!
//! ```text
//! state i = Σⱼ Eᵢⱼ (old state j)        Eᵢⱼ = ∫ lᵢ(y) lⱼ(x(y)) dy / wᵢ
//! ```
//!
//! Gauss's rule on that part is exact. A projection cannot add to the mean square, so any shift is stable.

use super::scheme::Scheme;
use super::task::Task;
use crate::model::number::Arithmetic;

/// The nodes in a row at the default resolution.
const USUAL: usize = 6;

impl Scheme {
    /// The numbers that a [shift](Scheme::shift) needs as room. The first field of them gets each node's time in the patch.
    pub fn room_for_shift(&self) -> usize {
        let count = self.basis.nodes.len();
        self.stride + count * (count + 3)
    }

    /// The value of each Lagrange polynomial at a `place`, over its scale.
    #[inline(always)]
    fn lagrange<N: Arithmetic>(&self, count: usize, place: N, values: &mut [N]) {
        let (nodes, values) = (&self.basis.nodes[..count], &mut values[..count]);
        values[1] = place - nodes[0];
        for i in 2..count {
            values[i] = values[i - 1] * (place - nodes[i - 1]);
        }
        let mut ahead = place - nodes[count - 1];
        for i in (1..count - 1).rev() {
            values[i] = values[i] * ahead;
            ahead = ahead * (place - nodes[i]);
        }
        values[0] = ahead;
    }

    /// Fills E and the times for a row of this half-`length` over a. A shift by less than `least` is left out.
    #[inline(always)]
    fn prepare_row<N: Arithmetic>(&self, count: usize, task: &Task<N>, length: f64, least: f64, room: &mut [N]) {
        let (matrix, room) = room.split_at_mut(count * count);
        let (times, room) = room.split_at_mut(count);
        let (new, old) = room.split_at_mut(count);
        let (weights, scales) = (&self.basis.weights[..count], &self.lagrange_scales[..count]);
        let (travel, zero) = (task.travel / length, task.travel.splat(0.0));

        // The length changes first, so what a shorter patch cuts off does not come back.
        let low = (-task.reach - travel).clamp(-1.0, 1.0);
        let high = (task.reach - travel).clamp(-1.0, 1.0);
        let (middle, half) = ((high + low) * 0.5, (high - low) * 0.5);
        let near = travel.clamp(-2.0, 2.0);
        matrix.fill(zero);
        for (&node, &weight) in self.basis.nodes[..count].iter().zip(weights) {
            let place = half.mul_add(node, middle);
            self.lagrange(count, place, new);
            self.lagrange(count, (place + near) * task.stretch, old);
            for j in 0..count {
                old[j] = old[j] * (scales[j] * weight);
            }
            for (row, &new) in matrix.chunks_exact_mut(count).zip(&*new) {
                for j in 0..count {
                    row[j] = new.mul_add(old[j], row[j]);
                }
            }
        }
        let moves = travel.abs() + (task.stretch - 1.0).abs() - least;
        for (i, row) in matrix.chunks_exact_mut(count).enumerate() {
            let factor = half * (scales[i] / weights[i]);
            for (j, entry) in row.iter_mut().enumerate() {
                *entry = *entry * factor;
                if least > 0.0 {
                    *entry = moves.if_positive(*entry, f64::from(i == j));
                }
            }
        }

        // Fresh tread has had less than the whole step, by a ramp up to the leading edge. That is projected too.
        let (edge, fresh) = (travel.if_positive(1.0, -1.0), near.abs());
        times.fill(zero);
        for &(place, weight) in &self.ramp_rule {
            self.lagrange(count, near.mul_add(-place, edge), new);
            for i in 0..count {
                times[i] = new[i].mul_add(weight, times[i]);
            }
        }
        let longest = task.step * 2.0 / travel.abs().max(2.0);
        for i in 0..count {
            times[i] = ((times[i] * fresh).mul_add(-scales[i] / weights[i], 1.0) * longest).max(0.0);
        }
    }

    #[inline(always)]
    fn shift_rows<N: Arithmetic>(&self, count: usize, task: &Task<N>, least: f64, from: &[N], to: &mut [N], (times, room): (&mut [N], &mut [N])) {
        let rows = self.rows.len();
        for (row, &length) in self.rows.iter().enumerate() {
            if row == 0 || length != self.rows[row - 1] {
                self.prepare_row(count, task, length, least, room);
            }
            let (matrix, rest) = room.split_at_mut(count * count);
            let (own_times, old) = rest.split_at_mut(count);
            let old = &mut old[..count];
            for (i, &time) in own_times.iter().enumerate() {
                times[i * rows + row] = time;
            }
            for field in 0..self.fields() {
                let first = field * self.stride + row;
                for (j, old) in old.iter_mut().enumerate() {
                    *old = from[first + j * rows];
                }
                for (i, entries) in matrix.chunks_exact(count).enumerate() {
                    let mut sum = entries[0] * old[0];
                    for j in 1..count {
                        sum = entries[j].mul_add(old[j], sum);
                    }
                    to[first + i * rows] = sum;
                }
            }
        }
    }

    /// Moves the states `from` before the step `to` where they are after it, unless that is by less than `least`.
    #[inline(always)]
    pub(super) fn shift<N: Arithmetic>(&self, task: &Task<N>, least: f64, from: &[N], to: &mut [N], room: &mut [N]) {
        let count = self.basis.nodes.len();
        if !self.is_transported {
            to.copy_from_slice(from);
            room[0] = task.step;
        } else if size_of::<N>() == size_of::<f64>() && count == USUAL {
            // Loops of a known length are unrolled, which only plain numbers need.
            let mut own = [task.step; USUAL * (USUAL + 3)];
            self.shift_rows(USUAL, task, least, from, to, (&mut room[..self.stride], &mut own));
        } else {
            self.shift_rows(count, task, least, from, to, room.split_at_mut(self.stride));
        }
    }
}
