//! Pressures and temperatures in sweeps and tables, and what the program says of them.

use approx::assert_relative_eq;

use crate::harness::Folder;

const PSI: f64 = 6894.757;

#[test]
fn sweeps_and_tables_take_degrees_bar_and_psi() {
    let folder = Folder::new();
    let shown = "--preset slick --outputs tread_temperature,gas_pressure";
    for (temperature, pressure, expected) in [
        (("25", "°C"), ("2.2", "bar"), [298.15, 2.2e5]),
        (("-5", "degC"), ("12", "psi"), [268.15, 12.0 * PSI]),
        (("212", "°F"), ("83", "kPa"), [373.15, 83e3]),
    ] {
        let ((heat, heat_unit), (air, air_unit)) = (temperature, pressure);
        let row = format!("16,4000,{heat},{air}");
        folder.write("run.csv", format!("time,speed,Fz,temperature [{heat_unit}],inflation_pressure [{air_unit}]\n0,{row}\n0.01,{row}\n"));
        for command in [
            format!("sweep temperature={heat}{heat_unit} inflation_pressure={air}{air_unit}"),
            "simulate run.csv".into(),
        ] {
            let printed = folder.succeed(&format!("{command} {shown}"));
            let last = printed.rows().pop().unwrap();
            assert_relative_eq!(last[last.len() - 2..], expected[..], max_relative = 1e-6);
            assert_eq!(printed.messages, "");
        }
    }
}

#[test]
fn bare_degrees_and_bar_are_refused_with_the_reason() {
    let folder = Folder::new();
    for (name, value, unit) in [
        ("temperature", 25.0, "°C"),
        ("air_temperature", 25.0, "°C"),
        ("inflation_pressure", 2.2, "bar"),
    ] {
        folder.refuse(&format!("sweep {name}={value}"), &[name, unit]);
        folder.write(
            "run.csv",
            format!("time,speed,{name}\n0,16,{value}\n1,16,{value}\n"),
        );
        folder.refuse("simulate run.csv", &[name, unit]);
    }
}

#[test]
fn a_tyre_that_ignores_its_conditions_says_so_once_on_the_rig() {
    let messages = Folder::new()
        .succeed("sweep inflation_pressure=1,2,3bar temperature=20,80°C")
        .messages;
    for warning in ["inflation_pressure is ignored", "temperature is ignored"] {
        assert_eq!(messages.matches(warning).count(), 1, "{messages}");
    }
}

#[test]
fn a_point_that_rolls_gets_a_warning_and_one_that_only_slides_does_not() {
    let folder = Folder::new();
    folder.write("point.toml", "shape = \"point\"");
    for (command, count) in [
        ("sweep slip_angle=1,2deg", 1),
        ("sweep slip_y=0.01", 1),
        ("report", 1),
        ("sweep rolling_speed=0 slip_velocity_x=1", 0),
    ] {
        let messages = folder
            .succeed(&format!("{command} --params point.toml"))
            .messages;
        assert_eq!(
            messages.matches("no slip or cornering stiffness").count(),
            count,
            "{command}"
        );
    }
}
