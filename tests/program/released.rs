//! What a release has promised. Files under `tests/data/released` are only ever added to.

use approx::assert_relative_eq;
use frbd::{Contact, ParameterFile, Wheel, WheelInputs};

use crate::support::{Model, error, inputs, run};

#[test]
fn every_released_variable_keeps_its_name_reference_unit_and_default() {
    let line = |model: Model, (variable, default): (&frbd::Variable, f64)| {
        format!(
            "{},{},{},{},{default:e}",
            model.identifier(),
            variable.name,
            variable.reference,
            variable.unit
        )
    };
    let present: Vec<_> = Model::ALL
        .into_iter()
        .flat_map(|model| {
            model
                .variables()
                .into_iter()
                .map(move |entry| line(model, entry))
        })
        .collect();
    let released = include_str!("../data/released/variables.csv");
    assert!(released.lines().count() > 200);
    for line in released.lines() {
        assert!(present.iter().any(|other| other == line), "{line}");
    }
    for mut references in Model::ALL.map(|model| {
        model
            .variables()
            .iter()
            .map(|(variable, _)| variable.reference)
            .collect::<Vec<_>>()
    }) {
        references.sort_unstable();
        assert!(references.windows(2).all(|pair| pair[0] < pair[1]));
    }
}

/// Each was saved after 4 ms under the parameters of `tyre_1.toml`, and must go on as a fresh run does.
#[test]
fn states_and_parameters_of_format_1_open_and_continue() {
    let file = ParameterFile::parse(
        "tyre_1.toml",
        *include_bytes!("../data/released/tyre_1.toml"),
    )
    .unwrap();
    let inputs = inputs(&[
        ("rolling_speed", 10.0),
        ("slip_y", 0.03),
        ("spin", 1.0),
        ("transport_spin", 1.0),
    ]);
    let (mut saved, mut fresh) = (
        Contact::restore(include_bytes!("../data/released/contact_1.bin")).unwrap(),
        Contact::new(&file.contact().unwrap()).unwrap(),
    );
    assert_eq!(saved.parameters(), fresh.parameters());
    assert_relative_eq!(
        saved.step(&inputs, 1e-3).unwrap().fy,
        fresh.step(&inputs, 5e-3).unwrap().fy,
        max_relative = 5e-3
    );

    let (mut hub, mut p) = (WheelInputs::default(), file.wheel().unwrap());
    (hub.position[2], hub.velocity, hub.angular_velocity[1]) = (0.3, [10.0, -0.3, 0.0], 32.0);
    p.contact.kinematics = frbd::Kinematics::Standard;
    let (mut saved, mut fresh) = (
        Wheel::restore(include_bytes!("../data/released/wheel_1.bin")).unwrap(),
        Wheel::new(&p).unwrap(),
    );
    assert_eq!(saved.parameters(), fresh.parameters());
    assert_relative_eq!(
        saved.step(&hub, 1e-3).unwrap().fy,
        fresh.step(&hub, 5e-3).unwrap().fy,
        max_relative = 5e-3
    );
}

/// Each was saved under strong spin, so that all its rows differ. The forces are those with which the release went on.
#[test]
fn rows_of_format_1_go_on_as_they_did_in_the_release() {
    let inputs = inputs(&[("rolling_speed", 4.0), ("slip_y", 0.01), ("Fz", 5000.0)]);
    for (name, bytes) in [
        (
            "rectangle",
            &include_bytes!("../data/released/rectangle_1.bin")[..],
        ),
        ("ellipse", include_bytes!("../data/released/ellipse_1.bin")),
        ("line", include_bytes!("../data/released/line_1.bin")),
    ] {
        assert_eq!(bytes[4], 1);
        let mut tyre = Contact::restore(&Contact::restore(bytes).unwrap().save()).unwrap();
        let lines = include_str!("../data/released/continued_1.csv").lines();
        let rows: Vec<_> = lines.filter_map(|line| line.strip_prefix(name)).collect();
        assert_eq!(rows.len(), 4);
        for row in rows {
            let numbers: Vec<f64> = row
                .split(',')
                .skip(1)
                .map(|number| number.parse().unwrap())
                .collect();
            let found = run(&mut tyre, &inputs, 10);
            let gap = error(
                &[[found.fx, found.fy, found.mz / 0.075]],
                &[[numbers[0], numbers[1], numbers[2] / 0.075]],
            );
            assert!(gap < 1e-4, "{name}: {gap}");
        }
    }
}

/// It was saved in a transient. The forces are those with which the release went on.
#[test]
fn a_wheel_of_format_2_goes_on_as_it_did_in_the_release() {
    let bytes = include_bytes!("../data/released/wheel_2.bin");
    assert_eq!(bytes[4], 2);
    let (mut wheel, mut hub) = (Wheel::restore(bytes).unwrap(), WheelInputs::default());
    (hub.position[2], hub.axle) = (0.29, [0.0, 1.0, 0.05]);
    (hub.velocity, hub.angular_velocity) = ([10.0, -0.4, 0.0], [0.0, 33.5, 2.0]);
    for row in include_str!("../data/released/continued_2.csv")
        .lines()
        .skip(1)
    {
        let expected = Vec::from_iter(row.split(',').map(|number| number.parse::<f64>().unwrap()));
        let found = wheel.step(&hub, 1e-3).unwrap();
        assert_relative_eq!(
            [found.fx, found.fy, found.mz, found.my][..],
            expected[..],
            epsilon = 0.1
        );
        assert_eq!([found.tread_temperature, found.wear], [293.15, 0.0]);
    }
}
