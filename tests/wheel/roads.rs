//! The wheel on terrain: tandem cams against the geometry of a cam, and what holds for round cams too.

use approx::assert_relative_eq;
use frbd::road::{Road, Terrain};
use frbd::{Warning, Wheel, WheelInputs, WheelOutputs};

use super::quarter_car::{largest, parameters, rolling};

const LOAD: f64 = 4000.0;
/// The distance between the default cams, in m.
const DISTANCE: f64 = 0.12;

fn on(terrain: impl Terrain + 'static, changes: &[(&str, f64)]) -> Wheel {
    let road = Road::from_terrain("test", 0.01, terrain).unwrap();
    Wheel::on_road(
        &parameters(&[&[("enveloping", 1.0)], changes].concat()),
        Some(&road),
    )
    .unwrap()
}

/// 10 cm high from x = 2 m on.
fn kerb(x: f64, _: f64) -> f64 {
    if x > 2.0 - 1e-9 { 0.1 } else { 0.0 }
}

/// The height of the default cam whose centre is at x, over that kerb.
fn cam_on_kerb(x: f64) -> f64 {
    let along = ((2.0 - x) / (1.157 * 0.31)).clamp(0.0, 1.0);
    (0.1 - 1.142 * 0.31 * (1.0 - (1.0 - along.powf(1.736)).powf(1.0 / 1.736))).max(0.0)
}

fn at(x: f64, speed: f64) -> WheelInputs {
    let mut hub = rolling(speed, LOAD);
    hub.position[0] = x;
    hub
}

#[test]
fn the_felt_height_of_a_kerb_is_the_mean_of_two_cams_from_either_side() {
    let mut wheel = on(kerb, &[]);
    for x in (0..900).map(|i| 1.5 + 7.7e-4 * f64::from(i)) {
        let expected = 0.5 * (cam_on_kerb(x + 0.5 * DISTANCE) + cam_on_kerb(x - 0.5 * DISTANCE));
        for side in [1.0, -1.0] {
            let mut hub = at(x, 0.0);
            hub.axle[1] = side;
            assert_relative_eq!(
                wheel.start(&hub).unwrap().road_height,
                expected,
                epsilon = 2e-6
            );
        }
    }
}

#[test]
fn a_slope_lifts_the_cams_by_their_support_function_and_one_point_not_at_all() {
    let slope = |x: f64, y: f64| 0.1 * x - 0.03 * y;
    let dual = 1.736 / 0.736;
    for heading in [0.0f64, 0.4, 2.0] {
        let mut hub = at(3.003, 0.0);
        hub.axle = [-heading.sin(), heading.cos(), 0.0];
        hub.position[2] += 0.3;
        let along = slope(heading.cos(), heading.sin()).abs();
        let lift =
            0.31 * (((1.157 * along).powf(dual) + 1.142f64.powf(dual)).powf(1.0 / dual) - 1.142);
        assert_relative_eq!(
            on(slope, &[]).start(&hub).unwrap().road_height,
            0.3003 + lift,
            epsilon = 2e-6
        );

        let on_point = on(slope, &[("enveloping", 0.0)]).settle(&hub).unwrap();
        hub.road_normal = [-0.1, 0.03, 1.0];
        let on_plane = Wheel::new(&parameters(&[])).unwrap().settle(&hub).unwrap();
        assert_relative_eq!(on_point.force[..], on_plane.force[..], epsilon = 1e-6);
        assert!(on_point.fz > 1000.0);
    }
}

/// The outputs of a free wheel whose hub is led along x at this `speed`, at the height that carries the load.
fn lead(wheel: &mut Wheel, from: f64, to: f64, speed: f64) -> Vec<WheelOutputs> {
    let mut hub = at(from, speed);
    let step = |_| {
        let outputs = wheel.step(&hub, 1e-3).unwrap();
        hub.velocity[2] += 1e-3 * (outputs.force[2] - LOAD) / 40.0;
        hub.angular_velocity[1] += 1e-3 * outputs.torque[1];
        hub.position[0] += 1e-3 * speed;
        hub.position[2] += 1e-3 * hub.velocity[2];
        outputs
    };
    (0..((to - from) / speed * 1e3) as usize)
        .map(step)
        .collect()
}

#[test]
fn climbing_a_kerb_slowly_takes_the_load_times_its_height() {
    for round_cams in [0.0, 1.0] {
        let run = lead(
            &mut on(
                kerb,
                &[("rolling_resistance", 0.0), ("round_cams", round_cams)],
            ),
            1.4,
            2.4,
            0.2,
        );
        let work: f64 = run.iter().map(|outputs| -outputs.force[0] * 0.2e-3).sum();
        assert_relative_eq!(work, LOAD * 0.1, max_relative = 0.02);
    }
}

#[test]
fn at_a_fixed_height_a_kerb_builds_its_force_gradually_and_pushes_back() {
    let mut wheel = on(kerb, &[]);
    let run: Vec<_> = (0..120)
        .map(|i| {
            wheel
                .step(&at(1.4 + 5e-3 * f64::from(i), 5.0), 1e-3)
                .unwrap()
        })
        .collect();
    assert!(
        largest(
            run.windows(2)
                .map(|pair| pair[1].force[2] - pair[0].force[2])
        ) < 1500.0
    );
    assert!(
        run.iter()
            .any(|outputs| outputs.force[0] < -0.4 * outputs.force[2])
    );
}

#[test]
fn forces_stay_continuous_where_the_wheel_stops_and_reverses_on_an_oblique_kerb() {
    let oblique = |x: f64, y: f64| kerb(x + 0.6 * y, 0.0);
    let jump = |steps: u32| {
        let (mut wheel, step) = (on(oblique, &[]), 1.0 / f64::from(steps));
        let mut force = |i: u32| {
            let (sin, cos) = (std::f64::consts::PI * f64::from(i) * step).sin_cos();
            let mut hub = at(1.6 + 0.3 * sin, 0.3 * std::f64::consts::PI * cos);
            hub.position[1] = 0.02 * sin;
            wheel.step(&hub, step).unwrap().force
        };
        let run: Vec<_> = (0..steps).map(&mut force).collect();
        assert!(
            run.iter().any(|force| force[1] < -500.0),
            "it pushes to the right"
        );
        largest(
            run.windows(2)
                .flat_map(|pair| (0..3).map(|axis| pair[1][axis] - pair[0][axis])),
        )
    };

    // A true jump would stay the same.
    assert!(jump(8000) < 0.3 * jump(2000));
}

#[test]
fn terrain_sets_the_friction_and_may_end() {
    struct Island;
    impl Terrain for Island {
        fn height(&self, x: f64, _: f64) -> f64 {
            if x < 5.0 { 0.0 } else { f64::NAN }
        }
        fn friction(&self, x: f64, _: f64) -> f64 {
            if x < 0.0 { -1.0 } else { 0.25 }
        }
    }
    for round_cams in [0.0, 1.0] {
        let (mut wheel, mut hub) = (on(Island, &[("round_cams", round_cams)]), at(1.0, 0.0));
        hub.velocity[0] = 100.0;
        assert_relative_eq!(
            wheel.settle(&hub).unwrap().fx / wheel.outputs().fz,
            -0.25 * 0.8,
            max_relative = 1e-3
        );
        let refusal = wheel.step(&at(-1.0, 0.0), 1e-3).unwrap_err().to_string();
        assert!(refusal.contains("friction at (-1, 0) is -1"), "{refusal}");
        assert_eq!(
            (
                wheel.step(&at(6.0, 1.0), 1e-3).unwrap().force,
                wheel.take_warning()
            ),
            ([0.0; 3], Some(Warning::OffRoad))
        );
    }
}

#[test]
fn a_saved_state_goes_on_on_its_own_road_and_is_refused_on_any_other() {
    for round_cams in [0.0, 1.0] {
        let mut wheel = on(kerb, &[("round_cams", round_cams)]);
        lead(&mut wheel, 1.6, 1.85, 0.5);
        let bytes = wheel.save();
        let mut twin = Wheel::restore_on_road(&bytes, wheel.road()).unwrap();
        assert_eq!(
            twin.step(&at(1.86, 0.5), 1e-3),
            wheel.step(&at(1.86, 0.5), 1e-3)
        );
        let other = Road::from_terrain("other", 0.01, kerb).unwrap();
        for refusal in [
            Wheel::restore(&bytes),
            Wheel::restore_on_road(&bytes, Some(&other)),
        ] {
            assert!(
                refusal
                    .unwrap_err()
                    .to_string()
                    .contains("saved on the road 'test'")
            );
        }
        assert!(
            Wheel::restore_on_road(&Wheel::new(&parameters(&[])).unwrap().save(), Some(&other))
                .is_err()
        );
    }
}
