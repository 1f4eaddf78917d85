//! `frbd roller`, against the closed forms for thick and for thin covers, and a separate solution between them.

use std::f64::consts::PI;

use approx::assert_relative_eq;
use frbd::{Contact, ParameterFile, Parameters, Rig, WheelParameters};
use nalgebra::{DMatrix, DVector};

use crate::harness::Folder;
use crate::support::{inputs, rig_inputs};

/// With a nip of about a hundredth of its thickness, this cover is a half-space. Its modulus is 30 MPa.
pub const THICK: &str = "--diameter 0.4 --width 1 --cover 0.2 --modulus 30 --load 600";
const EXAMPLE: &str = "--diameter 100mm --width 0.3 --cover 6mm";

pub fn roller(options: &str) -> ParameterFile {
    Folder::new().succeed(&format!("roller {options}")).file()
}

/// The steady force along the axis of the `slip` that has this `size`, at 1 m/s.
fn force(p: &Parameters, load: f64, slip: &str, size: f64) -> f64 {
    let inputs = inputs(&[("rolling_speed", 1.0), ("Fz", load), (slip, size)]);
    let forces = Contact::new(p).unwrap().settle(&inputs).unwrap();
    forces.fx + forces.fy
}

/// The half-length of the nip, and the creep stiffness along x and y.
fn nip(p: &Parameters, load: f64) -> [f64; 3] {
    let [x, y] = ["slip_x", "slip_y"].map(|slip| force(p, load, slip, 1e-8) / 1e-8);
    [p.a * (load / p.fz_nominal).powf(p.a_load_exponent), x, y]
}

/// Hertz's nip and Carter's creep stiffnesses for a width of 1 m, between half-spaces of Young's modulus and Poisson's ratio.
fn half_spaces(radius: f64, load: f64, bodies: &[(f64, f64)]) -> [f64; 3] {
    let in_plane: f64 = bodies.iter().map(|(e, nu)| (1.0 - nu * nu) / e).sum();
    let axial: f64 = bodies.iter().map(|(e, nu)| (1.0 + nu) / e).sum();
    let a = (4.0 * load * radius * in_plane / PI).sqrt();
    [a, PI * a / (2.0 * in_plane), PI * a / (2.0 * axial)]
}

#[test]
fn a_thick_cover_has_the_nip_of_hertz_and_the_stiffness_of_carter_at_every_load() {
    for (more, radius, bodies) in [
        ("", 0.2, &[(30e6, 0.5)][..]),
        (" --poisson 0.3", 0.2, &[(30e6, 0.3)]),
        (" --second-diameter 0.1", 0.04, &[(30e6, 0.5)]),
        (" --second-cover 0.2", 0.2, &[(30e6, 0.5), (30e6, 0.5)]),
        (
            " --second-diameter 0.6 --second-cover 0.3 --second-modulus 12 --second-poisson 0.4",
            0.12,
            &[(30e6, 0.5), (12e6, 0.4)],
        ),
    ] {
        let p = roller(&format!("{THICK}{more}")).contact().unwrap();
        for load in [150.0, 600.0, 2000.0] {
            let expected = half_spaces(radius, load, bodies);
            assert_relative_eq!(nip(&p, load)[..], expected[..], max_relative = 0.005);
        }
    }
}

#[test]
fn a_thick_cover_follows_the_creep_curve_of_carter_at_any_load_and_friction() {
    let mut p = roller(THICK).contact().unwrap();
    for (load, friction) in [(600.0, 0.9), (200.0, 0.3), (1500.0, 1.4)] {
        [p.mu_s_x, p.mu_s_y, p.mu_d_x, p.mu_d_y] = [friction; 4];
        let [_, along, across] = half_spaces(0.2, load, &[(30e6, 0.5)]);
        for (slip, stiffness) in [("slip_x", along), ("slip_y", across)] {
            for share in (-10..=60).map(|i| f64::from(i) / 10.0) {
                let carter = share.signum() * (1.0 - (1.0 - share.abs().min(1.0)).powi(2));
                let creep = share * 2.0 * friction * load / stiffness;
                let found = force(&p, load, slip, creep) / (friction * load);
                assert!((found - carter).abs() < 0.02, "{found} for {carter}");
            }
        }
    }
}

/// The load and the creep stiffness of the roller [`EXAMPLE`] with a nip of this half-length `a`, on an incompressible
/// cover of 3.6 MPa and this `thickness`. The nip is cut into even cells, which act on each other through waves.
fn in_cells(thickness: f64, a: f64) -> (f64, f64) {
    const CELLS: usize = 300;
    const WAVES: u32 = 6000;
    let cell = 2.0 * a / CELLS as f64;
    let influence = |sign: f64| {
        let at = |distance: usize| {
            let wave = |i: u32| {
                let angle = PI * (f64::from(i) + 0.5) / f64::from(WAVES);
                let x = (2.0 * angle / cell * thickness).min(50.0);
                let shape = (x.sinh() + sign * x) / (x.cosh() + 1.0 + 0.5 * x * x);
                shape * cell / (2.0 * 1.2e6 * angle) * (angle * distance as f64).cos()
            };
            (0..WAVES).map(wave).sum::<f64>() / f64::from(WAVES)
        };
        let row: Vec<f64> = (0..=CELLS).map(at).collect();
        DMatrix::from_fn(CELLS + 1, CELLS + 1, |i, j| row[i.abs_diff(j)])
    };

    // The traction for a displacement, with the offset that leaves none in the first cell.
    let force = |sign: f64, displacement: &dyn Fn(f64) -> f64| {
        let solver = influence(sign).lu();
        let given = DVector::from_fn(CELLS + 1, |i, _| displacement(i as f64 * cell - a));
        let own = solver.solve(&given).unwrap();
        let offset = solver.solve(&DVector::repeat(CELLS + 1, 1.0)).unwrap();
        0.3 * cell * (own.sum() - own[0] / offset[0] * offset.sum())
    };
    (force(-1.0, &|x| -x * x / 0.1), force(1.0, &|x| x))
}

#[test]
fn a_cover_of_any_thickness_has_the_nip_and_the_stiffness_of_a_solution_in_cells() {
    for thickness in [0.001, 0.003, 0.006, 0.025] {
        let options = format!("--diameter 0.1 --width 0.3 --cover {thickness} --modulus 3.6");
        let p = roller(&options).contact().unwrap();
        for a in [0.8 * p.a, p.a, 1.2 * p.a] {
            let (load, stiffness) = in_cells(thickness, a);
            assert_relative_eq!(nip(&p, load)[..2], [a, stiffness][..], max_relative = 0.01);
        }
    }
}

/// How far the wheel is pressed in under this `load`.
fn depth(p: &WheelParameters, load: f64) -> f64 {
    let (linear, quadratic) = (p.vertical_stiffness, p.vertical_progression);
    2.0 * load / (linear + (linear * linear + 4.0 * quadratic * load).sqrt())
}

#[test]
fn a_thin_compressible_cover_is_a_bed_of_springs() {
    let (radius, thickness, shear) = (1.0, 1e-4f64, 1e6);
    let options = "--diameter 2 --width 1 --cover 0.1mm --modulus 2.5 --poisson 0.25 --load 2000";
    let p = roller(options).wheel().unwrap();
    for load in [1000f64, 2000.0, 4000.0] {
        // Between its neighbours, a column has the modulus 2 G (1 − ν) / (1 − 2 ν).
        let a = (1.5 * load * radius * thickness / (3.0 * shear)).cbrt();
        let stiffness = 2.0 * a * a * shear / thickness;
        let found = nip(&p.contact, load);
        assert_relative_eq!(found[0], a, max_relative = 0.01);
        assert_relative_eq!(found[1..], [stiffness; 2][..], max_relative = 0.03);
        assert_relative_eq!(depth(&p, load), a * a / (2.0 * radius), max_relative = 0.02);
    }
}

#[test]
fn a_thin_incompressible_cover_is_squeezed_out_as_a_film() {
    // Lubrication theory gives the pressure G (a² − x²)² / (8 R t³). The edges add about a thickness to a.
    let (radius, thickness, shear, load) = (5.0, 1e-4f64, 1e6, 1e6);
    let p = roller("--diameter 10 --width 1 --cover 0.1mm --modulus 3 --load 1000kN");
    let a = (7.5 * load * radius * thickness.powi(3) / shear).powf(0.2);
    let p = p.wheel().unwrap();
    assert_relative_eq!(p.contact.a, a, max_relative = 0.02);
    assert_relative_eq!(p.contact.a_load_exponent, 0.2, max_relative = 0.02);
    assert_relative_eq!(depth(&p, load), a * a / (6.0 * radius), max_relative = 0.04);
}

#[test]
fn two_equal_rollers_each_meet_their_plane_of_symmetry() {
    let alone = roller(&format!("{EXAMPLE} --shore 60")).wheel().unwrap();
    let pair = format!("{EXAMPLE} --shore 60 --second-diameter 100mm --second-cover 6mm");
    let pair = roller(&pair).wheel().unwrap();
    let [a, along, across] = nip(&alone.contact, 600.0);
    let expected = [a, along / 2.0, across / 2.0];
    assert_relative_eq!(
        nip(&pair.contact, 600.0)[..],
        expected[..],
        max_relative = 1e-4
    );
    assert_relative_eq!(
        depth(&pair, 600.0),
        2.0 * depth(&alone, 600.0),
        max_relative = 1e-4
    );
}

#[test]
fn a_slow_roller_creeps_as_a_fast_one_does_and_keeps_to_its_friction() {
    let mut p = roller(&format!("{EXAMPLE} --shore 60")).wheel().unwrap();
    p.contact.mu_d_x = p.contact.mu_s_x;
    let mut rig = Rig::new(&p).unwrap();
    let mut traction = |speed: f64, creep: f64| {
        let inputs = rig_inputs(&[("speed", speed), ("Fz", 600.0), ("slip_ratio", creep)]);
        rig.settle(&inputs).unwrap().fx / (0.9 * 600.0)
    };
    for speed in [0.005, 0.03, 0.06] {
        assert_relative_eq!(
            traction(speed, 1e-6),
            traction(1.0, 1e-6),
            max_relative = 0.015
        );
        for creep in (1..30).map(|i| 0.01 * f64::from(i)) {
            let (slow, fast) = (traction(speed, creep), traction(1.0, creep));
            assert!(
                (slow - fast).abs() < 0.05 && slow < 1.01,
                "{slow} for {fast}"
            );
        }
    }
}

#[test]
fn a_measured_nip_gives_the_modulus() {
    let folder = Folder::new();
    let [a, ..] = half_spaces(0.2, 600.0, &[(10e6, 0.5)]);
    let printed = folder.succeed(&format!("roller {THICK} --nip {}", 2.0 * a));
    let p = printed.file().wheel().unwrap();
    assert_relative_eq!(p.contact.a, a, max_relative = 1e-5);
    assert_relative_eq!(p.cover_modulus, 10e6, max_relative = 0.002);
    assert!(printed.messages.contains("0.33 times the given modulus"));

    // Gent's relation.
    let p = roller(&format!("{EXAMPLE} --shore 60 --load 0.4kN"))
        .wheel()
        .unwrap();
    assert_relative_eq!(p.cover_modulus, 3.605e6, max_relative = 1e-4);
    assert_eq!(p.contact.fz_nominal, 400.0);
}

#[test]
fn a_roller_beyond_the_theory_is_warned_of_or_refused() {
    let folder = Folder::new();
    let run = |options: &str| folder.succeed(&format!("roller {options}")).messages;
    assert_eq!(run(&format!("{EXAMPLE} --shore 60")), "");
    assert!(run(&format!("{EXAMPLE} --shore 30 --load 6kN")).contains("stiffens"));
    assert!(run("--diameter 0.1 --width 0.01 --cover 0.02 --shore 60").contains("bulges"));
    for (options, words) in [
        ("", "--modulus"),
        (" --shore 120", "20 to 95"),
        (" --shore 30 --load 50kN", "half its thickness"),
        (" --shore 30 --load 5000kN", "flatten"),
        (" --shore 60 --poisson 0.6", "from 0 to 0.5"),
        (" --shore 60 --nip 6", "too long"),
        (" --shore 60 --second-shore 40", "--second-cover"),
        (" --shore 60 --second-diameter 0", "second diameter must be"),
        (" --shore 60 --second-diameter 150", "lengths are in m"),
        (
            " --shore 60 --second-diameter 10mm --second-cover 6mm",
            "the second roller",
        ),
    ] {
        folder.refuse(&format!("roller {EXAMPLE}{options}"), &[words]);
    }
    let size = "roller --diameter 0.1 --width 0.3 --shore 60";
    folder.refuse(&format!("{size} --cover 6"), &["thicker than the radius"]);
    folder.refuse(&format!("{size} --cover 1e-9"), &["200 times as long"]);
}
