//! The textbook scheme for the default tyre: first-order upwind on a fixed square grid, and explicit
//! Euler in as many substeps as stability asks for. It rolls forwards only.

use frbd::{Inputs, Parameters};

pub struct Upwind {
    p: Parameters,
    /// Nodes along each side.
    size: usize,
    /// For x and for y: z, f₁ and f₂, row by row, each row ending in the undeformed tread ahead.
    states: [[Vec<f64>; 3]; 2],
    velocities: [Vec<f64>; 2],
    compliance: Vec<f64>,
}

impl Upwind {
    pub fn new(size: usize) -> Self {
        let field = || vec![0.0; size * (size + 1)];
        Self {
            p: Parameters::default(),
            size,
            states: [0; 2].map(|_| [field(), field(), field()]),
            velocities: [field(), field()],
            compliance: field(),
        }
    }

    /// The index and the place (x/a, y/b) of each node.
    fn nodes(size: usize) -> impl Iterator<Item = (usize, f64, f64)> {
        let place = move |i: usize| (2 * i + 1) as f64 / size as f64 - 1.0;
        (0..size).flat_map(move |row| {
            (0..size).map(move |column| (row * (size + 1) + column, place(column), place(row)))
        })
    }

    /// Fx, Fy and Mz.
    pub fn step(&mut self, inputs: &Inputs, step: f64) -> [f64; 3] {
        let (p, size, speed, [spring, first, second, ..]) =
            (&self.p, self.size, inputs.rolling_speed, self.p.branches);
        for (node, xi, eta) in Self::nodes(size) {
            let v = [
                speed * (inputs.spin * eta * p.b - inputs.slip_x),
                -speed * (inputs.slip_y + inputs.spin * xi * p.a),
            ];
            let sliding = (v[0] * v[0] + v[1] * v[1]).sqrt();
            let mu = p.mu_d_x
                + (p.mu_s_x - p.mu_d_x)
                    * (-(sliding / p.v_stribeck).powf(p.stribeck_exponent)).exp();
            (self.velocities[0][node], self.velocities[1][node]) = (v[0], v[1]);
            self.compliance[node] = ((mu * sliding).powi(2) + p.epsilon).sqrt() / (mu * mu);
        }
        let flow = speed * size as f64 / (2.0 * p.a);
        let fastest = flow
            + self.compliance.iter().fold(0.0f64, |most, &g| most.max(g))
                * (spring.k_x + first.k_x + second.k_x);
        let (substeps, rates) = (
            (step * fastest).ceil().max(1.0),
            [1.0 / first.tau_x, 1.0 / second.tau_x],
        );
        let h = step / substeps;
        for _ in 0..substeps as usize {
            for (fields, v) in self.states.iter_mut().zip(&self.velocities) {
                for start in (0..size).map(|row| row * (size + 1)) {
                    let [z, f1, f2] = fields
                        .each_mut()
                        .map(|field| &mut field[start..][..size + 1]);
                    let (g, v) = (&self.compliance[start..][..size], &v[start..][..size]);
                    for i in 0..size {
                        let rate = -g[i] * (spring.k_x * z[i] + f1[i] + f2[i]) - v[i];
                        z[i] += h * (rate + flow * (z[i + 1] - z[i]));
                        f1[i] +=
                            h * (first.k_x * rate - rates[0] * f1[i] + flow * (f1[i + 1] - f1[i]));
                        f2[i] +=
                            h * (second.k_x * rate - rates[1] * f2[i] + flow * (f2[i + 1] - f2[i]));
                    }
                }
            }
        }
        let (mut total, mut sums) = (0.0, [0.0; 3]);
        for (node, xi, eta) in Self::nodes(size) {
            let ([fx, fy], pressure) = (
                self.states
                    .each_ref()
                    .map(|[z, f1, f2]| spring.k_x * z[node] + f1[node] + f2[node]),
                1.0 - xi * xi,
            );
            total += pressure;
            sums = [
                sums[0] + pressure * fx,
                sums[1] + pressure * fy,
                sums[2] + pressure * (xi * p.a * fy - eta * p.b * fx),
            ];
        }
        sums.map(|sum| sum * inputs.fz / total)
    }
}
