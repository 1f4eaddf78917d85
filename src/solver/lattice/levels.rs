//! How many rows are in use. Across a rectangle, only the spin makes one row differ from the next:
//! vx = −wx + Ω y. While Ω b is small against the slip, or the stress is small, the stress is nearly a
//! polynomial of low degree in y, and a few Gauss rows integrate it as well as all.
//!
//! Each level is a Gauss rule of its own. The states go from one to another as polynomials in y, by
//! the projection that keeps Fx, Fy and Mz and adds no energy.

use super::quadrature::gauss_pairs;
use super::rows::Row;
use crate::model::algebra::Vec2;
use crate::model::motion::Motion;
use crate::model::parameters::{Parameters, Shape};
use crate::model::patch::Outline;
use crate::simd::TINY;

/// The limits in [`Levels::enough_for`]. On 30 000 random tyres and step inputs, they kept the forces
/// within 0.04 % of those on all rows in 99 cases of 100, and within 0.25 % in all.
const ONE_PAIR_LIMIT: f64 = 0.0168;
const TWO_PAIRS_LIMIT: f64 = 0.1;
/// A slip that would load a sticking bristle with this many times its friction is as good as any larger one.
const SATURATION: f64 = 15.0;

#[derive(Clone, Debug)]
pub(crate) struct Levels {
    /// The rows on one side: all of them at level 0, and fewer at each further level.
    rules: Vec<Rule>,
    /// A knee that differs between the axes makes the stress follow the direction of sliding more sharply, by this factor.
    sharpness: f64,
}

#[derive(Clone, Debug)]
struct Rule {
    rows: Vec<Row>,
    /// Its pairs of rows at resolution 1.
    pairs: u8,
}

/// The rows on one side of a patch that has a width.
fn gauss_rows(pairs: usize, outline: &Outline) -> Vec<Row> {
    let rule = gauss_pairs(pairs, |eta| {
        let (length, height) = outline.row(eta);
        length * height
    });
    let row = |(eta, weight)| {
        let (length, height) = outline.row(eta);
        Row {
            eta,
            length,
            height,
            weight,
        }
    };
    rule.into_iter().map(row).collect()
}

/// At `eta`, the polynomial that is 1 on row `number` on the side of positive y, and 0 on all other `rows` of both sides.
fn lagrange(rows: &[Row], number: usize, eta: f64) -> f64 {
    let own = rows[number].eta;
    let others = rows
        .iter()
        .enumerate()
        .filter(|&(other, _)| other != number);
    others.fold((eta + own) / (2.0 * own), |product, (_, row)| {
        product * (eta * eta - row.eta * row.eta) / (own * own - row.eta * row.eta)
    })
}

impl Levels {
    pub(super) fn new(p: &Parameters, outline: &Outline) -> Self {
        let (knee, sharpness) = (
            p.knee_x.max(p.knee_y),
            1.0 + 1.5 * (p.knee_x - p.knee_y).abs(),
        );
        if p.shape == Shape::Line {
            let rows = vec![Row {
                eta: 0.0,
                length: 1.0,
                height: 1.0,
                weight: 2.0,
            }];
            return Self {
                rules: vec![Rule { rows, pairs: 1 }],
                sharpness,
            };
        }

        // Spin turns the stress round over a width like the length, so a wide patch needs more rows.
        // A round one is longest, and most sensitive, where Gauss points are sparsest.
        // A sharp knee makes that turn more sudden.
        let all = (2.0 + 3.0 * p.b / p.a).round().clamp(3.0, 24.0) as u8
            + u8::from(outline.round)
            + u8::from(knee > 5.0);
        let at_resolution = |pairs: u8| (f64::from(pairs) * p.resolution).round() as usize;
        let rule = |pairs: u8| Rule {
            rows: gauss_rows(at_resolution(pairs), outline),
            pairs,
        };
        let mut rules = vec![rule(all)];

        // The rows of a round patch differ in length, and so in their stress, without any spin.
        // Without a knee, rows are so cheap that a third of them stay, and the slowest step within three ordinary ones.
        if !outline.round {
            let third = all.div_ceil(3).max(2);
            for pairs in if knee > 1.0 { [2, 1] } else { [third; 2] } {
                if (pairs.into()..rules[rules.len() - 1].rows.len()).contains(&at_resolution(pairs))
                {
                    rules.push(rule(pairs));
                }
            }
        }
        Self { rules, sharpness }
    }

    #[inline(always)]
    pub(super) fn rows(&self, level: usize) -> &[Row] {
        &self.rules[level].rows
    }

    /// The level with the fewest rows.
    pub fn highest(&self) -> usize {
        self.rules.len() - 1
    }

    /// The highest level that will do for `motion`, in which a bristle that sticks gains this `utilisation`
    /// of friction per sliding speed as it passes through the patch, in s/m. The error may be `tolerance_factor` times the usual.
    pub(super) fn enough_for(
        &self,
        motion: &Motion,
        utilisation_per_speed: f64,
        tolerance_factor: f64,
    ) -> usize {
        let Vec2 { x: a, y: b } = motion.half_axes;
        let spread = motion.spin_rate.abs() * b;

        // What the spread adds to the utilisation, and two squared speeds. Their ratio says how far it turns the sliding.
        let measures = |slip: f64| {
            let utilisation = spread * utilisation_per_speed.min(SATURATION / (slip + TINY));
            let turn = self.sharpness * spread * spread;
            (utilisation, turn, 4.0 * slip * slip + TINY)
        };
        let will_do = |rule: &Rule| {
            let mut slip = motion.slip_velocity.map(f64::abs);
            if rule.pairs == 1 {
                let (utilisation, turn, straight) = measures(slip.length());
                return utilisation * turn <= tolerance_factor * ONE_PAIR_LIMIT * (turn + straight);
            }
            // Where the spin is this strong, it also brings the sliding to a stop somewhere along the rows.
            slip.y = (slip.y - 0.5 * a * motion.spin_rate.abs()).max(0.0);
            let (utilisation, turn, straight) = measures(slip.length());
            utilisation * turn.powi(3)
                <= tolerance_factor * TWO_PAIRS_LIMIT * (turn.powi(3) + straight.powi(3))
        };
        (1..self.rules.len())
            .rfind(|&level| will_do(&self.rules[level]))
            .unwrap_or(0)
    }

    /// The shares of the states of an `old` pair of rows in those of a `new` one, each given by level and
    /// number: that of the row on the same side, and that of its mirror image.
    pub fn shares(&self, old: (usize, usize), new: (usize, usize)) -> (f64, f64) {
        let (fine, coarse) = (old.min(new), old.max(new));
        let (row, coarse_rows) = (&self.rows(fine.0)[fine.1], self.rows(coarse.0));
        let weight = if new == fine {
            1.0
        } else {
            row.weight / coarse_rows[coarse.1].weight
        };
        let share = |eta: f64| weight * lagrange(coarse_rows, coarse.1, eta);
        (share(row.eta), share(-row.eta))
    }
}
