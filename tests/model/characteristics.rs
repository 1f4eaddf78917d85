//! An independent solution. It traces Gauss nodes back along the tread's path, and integrates the
//! article's own block equations forwards with the classical Runge-Kutta method. It shares neither
//! the modal form, nor the lattice, nor the integrator with the library.

use frbd::{Inputs, Kinematics, Parameters, Pressure, Rheology, Shape};
use nalgebra::{Matrix2, SMatrix, Vector2};

type Vector = Vector2<f64>;
/// Column 0 is z, and column i is the force fᵢ or the deflection zᵢ of branch i.
type State = SMatrix<f64, 2, 4>;

fn turned(v: Vector) -> Vector {
    Vector::new(-v.y, v.x)
}

/// Inputs that are held for some time.
struct Segment {
    duration: f64,
    slip: Vector,
    /// Ω, Ω1 and Ω2.
    spins: [f64; 3],
    transport: Vector,
    /// The factor of the load, the road and the slip on friction, as roots along x and y.
    friction: Matrix2<f64>,
    v_stribeck: f64,
    skew: f64,
    size: Vector,
}

pub struct Solver {
    p: Parameters,
    /// K, C and C⁻¹ of each branch.
    branches: Vec<[Matrix2<f64>; 3]>,
    segments: Vec<Segment>,
    load: f64,
}

impl Solver {
    pub fn new(p: &Parameters, history: &[(f64, Inputs)]) -> Self {
        let matrices = |b: &frbd::Branch| {
            let damping = Matrix2::new(b.tau_x * b.k_x, b.c_xy, b.c_xy, b.tau_y * b.k_y);
            [
                Matrix2::new(b.k_x, b.k_xy, b.k_xy, b.k_y),
                damping,
                damping.try_inverse().unwrap_or_default(),
            ]
        };
        let segment = |&(duration, i): &(f64, Inputs)| {
            let (speed, ratio, large) = (
                i.rolling_speed.abs(),
                i.fz / p.fz_nominal,
                f64::from(u8::from(p.kinematics != Kinematics::Standard)),
            );
            let direction = large * i.rolling_direction;
            let slip = Vector::new(
                speed * i.slip_x + i.slip_velocity_x,
                speed * i.slip_y + i.slip_velocity_y,
            );
            let fastest = (Vector::new(i.rolling_speed, 0.0) - slip).norm().max(speed);
            let of_speed = fastest.hypot(1.5) / p.speed_nominal.hypot(1.5);
            let scale = i.friction_scale / (1.0 + p.friction_decay * slip.norm());
            let slight = 0.01 * (speed + 1.5);
            let mixture = (2.0 * slip.x * slip.y / (slip.norm_squared() + slight * slight)).powi(2);
            let gain = Vector::new(p.combined_grip_x, p.combined_grip_y) * mixture;
            Segment {
                duration,
                slip,
                spins: [
                    speed * i.spin + i.spin_rate,
                    large * (speed * i.transport_spin + i.transport_spin_rate),
                    large * (speed * i.frame_spin + i.frame_spin_rate),
                ],
                transport: -i.rolling_speed * Vector::new(direction.cos(), direction.sin()),
                friction: Matrix2::from_diagonal(
                    &Vector::new(p.mu_load_exponent_x, p.mu_load_exponent_y).zip_map(
                        &gain,
                        |own, gain| {
                            ((1.0 + gain) * scale * ratio.powf(p.mu_load_exponent + own)).sqrt()
                        },
                    ),
                ),
                v_stribeck: p.v_stribeck * of_speed.powf(p.stribeck_speed_exponent),
                skew: p.pressure_skew * i.rolling_speed / i.rolling_speed.hypot(0.1),
                size: Vector::new(
                    p.a * ratio.powf(p.a_load_exponent),
                    p.b * ratio.powf(p.b_load_exponent),
                ),
            }
        };
        let load = history.last().unwrap().1.fz;
        Self {
            p: *p,
            branches: p.branches[..=p.n].iter().map(matrices).collect(),
            segments: history.iter().map(segment).collect(),
            load,
        }
    }

    /// Where the tread at `x` is `time` later.
    fn moved(&self, segment: &Segment, x: Vector, time: f64) -> Vector {
        match segment.spins[1] {
            _ if self.p.shape == Shape::Point => x,
            0.0 => x + segment.transport * time,
            spin => {
                let (centre, (sin, cos)) =
                    (-turned(segment.transport) / spin, (-spin * time).sin_cos());
                centre + (x - centre) * cos + turned(x - centre) * sin
            }
        }
    }

    fn dome(&self, segment: &Segment, x: Vector) -> f64 {
        let [xi, eta] = x.component_div(&segment.size).abs().into();
        match self.p.shape {
            Shape::Ellipse => {
                1.0 - xi.powf(self.p.shape_exponent) - eta.powf(self.p.shape_exponent)
            }
            _ if eta < 1.0 => 1.0 - xi.powf(self.p.pressure_exponent),
            _ => -1.0,
        }
    }

    /// The rate of the state, and the stress.
    fn rates(&self, segment: &Segment, x: Vector, state: &State) -> (State, Vector) {
        let (p, z, [spring, damper, _]) = (&self.p, state.column(0).into_owned(), self.branches[0]);
        let rigid = -segment.slip - segment.spins[0] * turned(x);
        let v = rigid - segment.spins[2] * turned(z);
        let q = if p.kinematics == Kinematics::Semilinear {
            v
        } else {
            rigid
        };
        let (fixed, sliding) = (
            Matrix2::new(p.mu_s_x, p.mu_s_xy, p.mu_s_xy, p.mu_s_y),
            Matrix2::new(p.mu_d_x, p.mu_d_xy, p.mu_d_xy, p.mu_d_y),
        );
        let stribeck = (-(q.norm() / segment.v_stribeck).powf(p.stribeck_exponent)).exp();
        let m = segment.friction
            * (sliding + (fixed - sliding) * stribeck + Matrix2::identity() * p.mu_v * q.norm())
            * segment.friction;
        let g = (m * m).try_inverse().unwrap() * ((m * q).norm_squared() + p.epsilon).sqrt();
        let others = state.column_sum() - z;
        let springs = if p.rheology == Rheology::Maxwell {
            spring * z + others
        } else {
            spring * (z - others)
        };
        let knee = p.knee_x + (p.knee_y - p.knee_x) * q.y * q.y / (q.norm_squared() + 1e-300);
        let g = g * (m.try_inverse().unwrap() * springs).norm().powf(knee - 1.0);
        let speed = -(Matrix2::identity() + g * damper).try_inverse().unwrap() * (g * springs + v);
        let (mut rates, stress) = (State::zeros(), springs + damper * speed);
        rates.set_column(0, &speed);
        for (i, [k, _, fluidity]) in self.branches.iter().enumerate().skip(1) {
            let rate = if p.rheology == Rheology::Maxwell {
                k * speed - k * fluidity * state.column(i)
            } else {
                fluidity * (stress - k * state.column(i))
            };
            rates.set_column(i, &rate);
        }
        (rates, stress)
    }

    /// The deflection and the stress of the bristle that ends at `x`.
    fn bristle(&self, mut x: Vector) -> (Vector, Vector) {
        let mut legs = Vec::new();
        for segment in self.segments.iter().rev() {
            let is_inside = |back: f64| self.dome(segment, self.moved(segment, x, -back)) > 0.0;
            let outside = (0..=100)
                .map(|i| segment.duration * f64::from(i) / 100.0)
                .find(|&back| !is_inside(back));
            let mut inside = outside.map_or(segment.duration, |outside| {
                (outside - segment.duration / 100.0).max(0.0)
            });
            for halving in (1..20).filter(|_| outside.is_some_and(|outside| outside > 0.0)) {
                let further = inside + segment.duration / 100.0 / 2f64.powi(halving);
                inside = if is_inside(further) { further } else { inside };
            }
            x = self.moved(segment, x, -inside);
            legs.push((segment, x, inside));
            if outside.is_some() {
                break;
            }
        }
        let (mut state, mut stress) = (State::zeros(), Vector::zeros());
        for (segment, start, duration) in legs.into_iter().rev() {
            let stiffness: f64 = self.branches.iter().map(|[k, ..]| k.trace()).sum();
            let relaxing: f64 = self.branches[1..]
                .iter()
                .map(|[k, _, fluidity]| (fluidity * (k + self.branches[0][0])).trace())
                .sum();
            let fastest = relaxing
                + 2.0
                    * self.p.knee_x.max(self.p.knee_y)
                    * stiffness
                    * (segment.slip.norm() + segment.spins[0].abs() * segment.size.norm());
            let steps = 16.0 + (0.5 * fastest * duration).ceil();
            let h = duration / steps;
            let rate = |time: f64, state: State| {
                self.rates(segment, self.moved(segment, start, time), &state)
            };
            for time in (0..steps as u32).map(|i| f64::from(i) * h) {
                let first = rate(time, state).0;
                let second = rate(time + 0.5 * h, state + first * (0.5 * h)).0;
                let third = rate(time + 0.5 * h, state + second * (0.5 * h)).0;
                state += (first + 2.0 * (second + third) + rate(time + h, state + third * h).0)
                    * (h / 6.0);
            }
            stress = rate(duration, state).1;
        }
        (state.column(0).into(), stress)
    }

    /// Fx, Fy and Mz/a at the end.
    pub fn forces(&self) -> [f64; 3] {
        // Midpoints in an angle, which crowd towards the edges, where the stress has its thin layers.
        let rule = |count: u32| {
            (0..count).map(move |i| {
                (std::f64::consts::PI * (f64::from(i) + 0.5) / f64::from(count)).sin_cos()
            })
        };
        let (p, last) = (&self.p, self.segments.last().unwrap());
        let (along, across) = match p.shape {
            Shape::Point => (1, 1),
            Shape::Line => (200, 1),
            // Where the length or the width has changed, the stress jumps along a line.
            _ => (
                if p.a_load_exponent != 0.0 { 240 } else { 56 },
                if p.b_load_exponent != 0.0 { 240 } else { 40 },
            ),
        };
        let (mut total, mut sums) = (0.0, [0.0; 3]);
        for ((x_weight, xi), (y_weight, eta)) in
            rule(along).flat_map(|x| rule(across).map(move |y| (x, y)))
        {
            let length = if p.shape == Shape::Ellipse {
                (1.0 - eta.abs().powf(p.shape_exponent)).powf(1.0 / p.shape_exponent)
            } else {
                1.0
            };
            let x = Vector::new(xi * length, eta).component_mul(&last.size);
            let pressure = match p.pressure {
                Pressure::Uniform => 1.0,
                Pressure::Parabolic => self.dome(last, x),
                Pressure::Hertzian => self.dome(last, x).sqrt(),
                _ => (p.pressure_slope * xi * length).exp(),
            };
            let (weight, (z, f)) = (
                x_weight * y_weight * length * pressure * (1.0 + last.skew * xi * length),
                self.bristle(x),
            );
            let arm = if p.deformed_moment { x + z } else { x };
            total += weight;
            sums = [
                sums[0] + weight * f.x,
                sums[1] + weight * f.y,
                sums[2] + weight * arm.perp(&f) / p.a,
            ];
        }
        sums.map(|sum| sum * self.load / total)
    }
}
