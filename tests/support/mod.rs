//! What the test programs share.

#![allow(dead_code)]

use frbd::{Contact, Forces, Inputs, Parameters, WheelInputs, WheelParameters};
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

/// One of the two components, as its FMU shows it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Model {
    Contact,
    Wheel,
}

impl Model {
    pub const ALL: [Self; 2] = [Self::Contact, Self::Wheel];

    pub fn identifier(self) -> &'static str {
        ["frbd_contact", "frbd_wheel"][self as usize]
    }

    /// Its inputs, outputs and parameters, each with its default.
    pub fn variables(self) -> Vec<(&'static frbd::Variable, f64)> {
        let mut variables = Vec::new();
        if self == Self::Contact {
            variables.extend(Inputs::default().values());
            variables.extend(Forces::default().values());
            variables.extend(frbd::Energy::default().values());
            variables.extend(Parameters::default().values());
        } else {
            variables.extend(frbd::WheelInputs::default().values());
            variables.extend(frbd::WheelOutputs::default().values());
            variables.extend(frbd::WheelParameters::default().values());
        }
        variables
    }

    /// The GUID of its FMU with the default values.
    pub fn guid(self) -> &'static str {
        let descriptions = [
            include_str!("../../modelDescription/frbd_contact.xml"),
            include_str!("../../modelDescription/frbd_wheel.xml"),
        ];
        &descriptions[self as usize].split_once("guid=\"").unwrap().1[..38]
    }
}

pub fn parameters(changes: &[(&str, f64)]) -> Parameters {
    let mut p = Parameters::default();
    changes
        .iter()
        .for_each(|&(name, value)| p.set(name, value).unwrap());
    p
}

pub fn contact(changes: &[(&str, f64)]) -> Contact {
    Contact::new(&parameters(changes)).unwrap()
}

pub fn inputs(changes: &[(&str, f64)]) -> Inputs {
    let mut inputs = Inputs::default();
    changes
        .iter()
        .for_each(|&(name, value)| inputs.set(name, value).unwrap());
    inputs
}

/// The forces after `steps` steps of 1 ms.
pub fn run(contact: &mut Contact, inputs: &Inputs, steps: usize) -> Forces {
    (0..steps).for_each(|_| _ = contact.step(inputs, 1e-3).unwrap());
    contact.forces()
}

/// Fx, Fy and Mz/a.
pub fn vector(forces: Forces, a: f64) -> [f64; 3] {
    [forces.fx, forces.fy, forces.mz / a]
}

/// The largest difference over the largest expected length, the measure of the reference cases.
pub fn error(found: &[[f64; 3]], expected: &[[f64; 3]]) -> f64 {
    assert_eq!(found.len(), expected.len());
    assert!(
        found.as_flattened().iter().all(|value| value.is_finite()),
        "{found:?}"
    );
    let gap = found
        .as_flattened()
        .iter()
        .zip(expected.as_flattened())
        .map(|(one, other)| (one - other).abs());
    gap.fold(0.0, f64::max)
        / expected
            .iter()
            .map(|[x, y, z]| x.hypot(*y).hypot(*z))
            .fold(0.0, f64::max)
}

/// Seeded random tyres and inputs.
pub struct Dice(pub StdRng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(StdRng::seed_from_u64(seed))
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0.random_range(low..high)
    }

    pub fn decades(&mut self, low: f64, high: f64) -> f64 {
        self.between(low.ln(), high.ln()).exp()
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.0.random_bool(probability)
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.0.random_range(0..choices.len())].clone()
    }

    /// A bristle of either rheology with `n` branches, coupled or not.
    pub fn bristle(&mut self, n: usize, coupled: bool, fastest: f64) -> Parameters {
        let mut p = parameters(&[("n", n as f64), ("rheology", self.pick(&[1.0, 2.0]))]);
        for (i, branch) in p.branches[..=n].iter_mut().enumerate() {
            (branch.k_x, branch.k_y) = (self.decades(60.0, 600.0), self.decades(60.0, 600.0));
            if i > 0 {
                (branch.tau_x, branch.tau_y) =
                    (self.decades(fastest, 0.2), self.decades(fastest, 0.2));
            }
            if coupled {
                let stiffness = (branch.k_x * branch.k_y).sqrt();
                branch.k_xy = self.between(-0.5, 0.5) * stiffness;
                branch.c_xy =
                    self.between(-0.5, 0.5) * stiffness * (branch.tau_x * branch.tau_y).sqrt();
            }
        }
        p
    }

    /// A tyre or roller with any of the features of the article.
    pub fn tyre(&mut self) -> Parameters {
        let (n, coupled) = (self.pick(&[0, 1, 2, 3]), self.chance(0.3));
        let mut p = self.bristle(n, coupled, 5e-4);
        p.a = self.between(0.02, 0.12);
        p.b = p.a * self.decades(0.4, 2.0);
        let shape = self.pick(&[1.0, 1.0, 2.0, 2.0, 3.0, 4.0]);
        let kinematics = if shape == 3.0 {
            1.0
        } else {
            self.pick(&[1.0, 1.0, 2.0, 3.0])
        };
        for (name, value) in [
            ("shape", shape),
            ("kinematics", kinematics),
            ("pressure", self.pick(&[1.0, 2.0, 3.0, 4.0])),
        ] {
            p.set(name, value).unwrap();
        }
        (p.shape_exponent, p.pressure_slope) =
            (self.pick(&[2.0, 2.0, 3.0, 18.0]), self.between(-1.0, 1.5));
        (p.epsilon, p.deformed_moment) = (self.pick(&[0.0, 1e-12]), self.chance(0.3));
        if self.chance(0.3) {
            (p.mu_s_y, p.mu_d_y, p.mu_v) = (0.8, 0.55, 0.004);
            (p.mu_s_xy, p.mu_d_xy) = self.pick(&[(0.0, 0.0), (0.15, 0.1)]);
        }
        if self.chance(0.3) {
            (p.a_load_exponent, p.b_load_exponent, p.mu_load_exponent) =
                (0.5, self.pick(&[0.0, 0.2]), -0.15);
        }
        if p.rheology == frbd::Rheology::Maxwell && self.chance(0.25) {
            (p.branches[0].tau_x, p.branches[0].tau_y) =
                (self.decades(1e-4, 2e-3), self.decades(1e-4, 2e-3));
        }
        p
    }

    /// A [`Dice::tyre`] with a knee, a shaped pressure and friction that follows the load along each axis.
    pub fn shaped_tyre(&mut self) -> Parameters {
        let mut p = self.tyre();
        p.knee_x = self.decades(1.0, 8.0);
        p.knee_y = if self.chance(0.2) {
            1.0
        } else {
            self.decades(1.0, 8.0)
        };
        p.pressure_exponent = if self.chance(0.4) {
            2.0
        } else {
            self.decades(2.0, 12.0)
        };
        p.pressure_skew = self.between(-0.5, 0.9);
        p.mu_load_exponent_y = self.pick(&[0.0, -0.3]);
        p
    }

    /// A [`Dice::shaped_tyre`] with a belt.
    pub fn belted_tyre(&mut self) -> Parameters {
        let mut p = self.shaped_tyre();
        p.belt_compliance = self.decades(1e-5, 1.5e-4);
        p
    }

    /// The article's tyre for an even seed, and one with all our extensions for an odd one.
    pub fn any_tyre(&mut self, seed: u64) -> Parameters {
        if seed.is_multiple_of(2) {
            self.tyre()
        } else {
            self.belted_tyre()
        }
    }

    /// A [`Dice::tyre`] whose friction follows the speed.
    pub fn tyre_with_speed(&mut self) -> Parameters {
        let mut p = self.tyre();
        (p.stribeck_speed_exponent, p.speed_nominal) =
            (self.between(0.3, 1.0), self.decades(5.0, 40.0));
        p.friction_decay = self.between(0.0, 0.2);
        p
    }

    /// Gives friction a gain or a loss under combined slip.
    pub fn add_combined_grip(&mut self, p: &mut Parameters) {
        (p.combined_grip_x, p.combined_grip_y) = (self.between(-0.5, 0.5), self.between(-0.5, 0.5));
    }

    /// Gives each of these parameters a value up to its size, of either sign.
    fn scatter(&mut self, p: &mut WheelParameters, sizes: &[(&str, f64)]) {
        for &(name, size) in sizes {
            p.set(name, self.between(-size, size)).unwrap();
        }
    }

    pub fn add_terms_of_camber(&mut self, p: &mut WheelParameters) {
        let sizes = [
            ("camber_slip", 0.1),
            ("camber_slip_slope", 0.05),
            ("camber_slip_curvature", 0.05),
            ("camber_reduction_slope", 0.3),
            ("camber_grip", 1.5),
            ("camber_grip_slope", 0.5),
            ("camber_grip_loss_x", 3.0),
            ("camber_grip_loss_y", 3.0),
            ("camber_shift", 0.05),
            ("ply_steer", 0.01),
            ("ply_steer_slope", 0.005),
            ("conicity", 0.03),
            ("conicity_slope", 0.01),
        ];
        self.scatter(p, &sizes);
    }

    /// [`Dice::any_tyre`] on a wheel with every term for speed, camber, pressure, heat and wear.
    pub fn wheel(&mut self, seed: u64) -> WheelParameters {
        let mut p = WheelParameters::default();
        p.contact = self.any_tyre(seed);
        (p.contact.stribeck_speed_exponent, p.contact.friction_decay) = (0.7, 0.02);
        (p.contact.sticking, p.contact.low_speed_damping) = (self.chance(0.5), 0.01);
        self.add_terms_of_camber(&mut p);
        self.add_combined_grip(&mut p.contact);
        let of_pressure = p.values().filter(|(variable, _)| {
            variable.name.starts_with("inflation_") && variable.unit == "1"
        });
        let sizes = Vec::from_iter(of_pressure.map(|(variable, _)| (variable.name, 0.6)));
        self.scatter(&mut p, &sizes);
        (p.inflation_nominal, p.wear_rate, p.thermal) = (2e5, 2e-9, self.chance(0.8));
        (p.grip_floor, p.softening, p.wlf_c1) = (0.6, 0.004, 3.0);
        (p.conserve_energy, p.overturning) = (self.chance(0.5), self.chance(0.5));
        p
    }

    /// A [`Dice::wheel`] that the polynomial solver covers, with that solver and now and then a ring.
    pub fn polynomial_wheel(&mut self, seed: u64) -> WheelParameters {
        let mut p = self.wheel(seed);
        (p.contact.solver, p.contact.kinematics) =
            (frbd::Solver::Polynomial, frbd::Kinematics::Standard);
        (p.contact.mu_s_xy, p.contact.mu_d_xy) = (0.0, 0.0);
        for branch in &mut p.contact.branches {
            (branch.k_xy, branch.c_xy) = (0.0, 0.0);
        }
        p.ring_mass = self.pick(&[0.0, 0.0, 7.2]);
        p
    }

    /// Any motion of a car's hub, now and then at a given pressure or temperature.
    pub fn hub(&mut self) -> WheelInputs {
        let (mut hub, speed) = (WheelInputs::default(), self.pick(&[0.0, 3.0, 20.0, -8.0]));
        let (sin, cos) = self.between(-0.1, 0.1).sin_cos();
        let spin = speed / 0.305 * self.between(0.95, 1.05);
        (hub.position[2], hub.axle) = (self.between(0.28, 0.3), [0.0, cos, sin]);
        hub.velocity = [speed, (0.05 * speed + 0.02) * self.between(-1.0, 1.0), 0.0];
        hub.angular_velocity = [
            self.between(-0.1, 0.1),
            spin * cos,
            spin * sin + self.between(-0.2, 0.2),
        ];
        hub.inflation_pressure = self.pick(&[0.0, 0.0, 1.4e5, 3e5]);
        hub.temperature = self.pick(&[0.0, 0.0, 0.0, 280.0, 370.0]);
        hub
    }

    /// Rolling at `speed` with any slip and spin.
    pub fn rolling(&mut self, p: &Parameters, speed: f64) -> Inputs {
        let (size, (sin, cos)) = (self.decades(0.003, 0.2), self.between(0.0, 6.3).sin_cos());
        let (spin, share) = (self.between(-0.2, 0.2) / p.a, self.between(0.0, 1.0));
        let direction = if self.chance(0.5) {
            0.0
        } else {
            self.between(-0.6, 0.6)
        };
        let mut inputs = inputs(&[
            ("rolling_speed", speed),
            ("Fz", self.between(2500.0, 6000.0)),
            ("rolling_direction", direction),
        ]);
        (inputs.slip_x, inputs.slip_y, inputs.spin) = (size * cos, size * sin, spin);
        (inputs.transport_spin, inputs.frame_spin) = (spin * share, spin * (1.0 - share));
        inputs
    }
}

/// A file of other people's data, or nothing with a notice where the folder is absent.
/// `FRBD_DATA` names the folder if it is not `../shared/data`.
pub fn public_data(name: &str) -> Option<std::path::PathBuf> {
    let folder = std::env::var_os("FRBD_DATA").map_or(
        std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data"),
        Into::into,
    );
    let path = Some(folder.join(name)).filter(|path| path.exists());
    if path.is_none() {
        std::io::Write::write_all(
            &mut std::io::stderr(),
            format!("skipped: the public data file {name} is absent\n").as_bytes(),
        )
        .unwrap();
    }
    path
}

/// The inputs of the rig, with these changes.
pub fn rig_inputs(changes: &[(&str, f64)]) -> frbd::RigInputs {
    let mut inputs = frbd::RigInputs::default();
    changes
        .iter()
        .for_each(|&(name, value)| inputs.set(name, value).unwrap());
    inputs
}
