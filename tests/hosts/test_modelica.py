"""The Modelica library, under the compiler Rumoca. Its MultiBody models need a library that is not here."""

import re
import subprocess

import frbd
import numpy as np
import pytest
import rumoca
from conftest import BUILD
from conftest import frbd as program

TYRE = frbd.preset("sedan").replace(n=0)


def export(tyre, folder):
    tyre.save(folder / "tyre.toml")
    program("export", "modelica", "--params", folder / "tyre.toml", "--out", folder)
    return folder / "FrBD.mo"


def compiled(library, text):
    """A model `Test` with this text, in one file with the package. Rumoca reads every file of a folder."""
    file = library.parent / "alone" / "Test.mo"
    file.parent.mkdir()
    file.write_text(f"{library.read_text()}\nmodel Test\n{text}\nend Test;\n")
    return rumoca.Session().load(str(file), model="Test")


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    return export(TYRE, tmp_path_factory.mktemp("library"))


def test_it_has_no_binary_no_import_and_no_event(library):
    text = library.read_text()
    assert not re.search(r"^\s*(import|external|when)\b", text, re.MULTILINE)
    assert text.count("(if ") == text.count("(if noEvent(") > 0
    assert "Icon(" in text and "replaceable function road" in text


def test_the_sweep_follows_the_stepped_rig(library):
    found = rumoca.Session().load(str(library), model="FrBD.Examples.Sweep").simulate(t=(0, 2), dt=0.05)
    time = np.arange(0, 2.0005, 1e-3)
    stepped = frbd.simulate(TYRE, time=time, speed=16, slip_angle=0.2 * np.sin(np.pi / 2 * (time + 5e-4)))
    for name in ("Fy", "Mz", "Mx"):
        assert found[f"rig.{name}"] == pytest.approx(stepped[name][::50], abs=0.01 * abs(stepped[name]).max())


def test_every_parameter_of_the_library_acts_as_in_a_file(tmp_path):
    tyre, dice = frbd.preset("slick").replace(resolution=0.5, thermal=False), np.random.default_rng(0)
    library = export(tyre, tmp_path)
    rig = library.read_text().split("  model Rig ")[1].split("end Rig;")[0]
    declared = re.findall(r"parameter Real (\w+)\(.*?\) = (\S+) ", rig)
    changes = {name: float(value) * dice.uniform(0.9, 0.99) for name, value in declared}
    inputs = {
        "speed": 20,
        "Fz": 5000,
        "slip_ratio": 0.02,
        "slip_angle": 0.05,
        "camber": 0.04,
        "temperature": 340,
        "inflation_pressure": 1.3e5,
    }
    modifiers = ", ".join(f"{name} = {value}" for name, value in (changes | inputs).items())
    found = compiled(library, f"FrBD.Rig rig({modifiers});").simulate(t=(0, 1), dt=0.5)

    model = frbd.Continuous(tyre, list(inputs), ["Fx", "Fy", "Mz", "Mx", "My", "effective_radius"], **changes)
    wanted = model.outputs(model.steady(list(inputs.values())), list(inputs.values()))
    assert len(changes) > 40 and {"k0_y", "mu_s_x", "pressure_exponent", "vertical_stiffness"} <= changes.keys()
    assert [found[f"rig.{name}"][-1] for name in model.output_names] == pytest.approx(wanted, rel=1e-4)


def test_the_contact_has_the_cornering_stiffness_of_the_brush(tmp_path):
    library = export(frbd.Parameters(n=0, shape="line"), tmp_path)
    found = compiled(library, "FrBD.Contact patch(rolling_speed = 16, slip_y = 1e-4, k0_y = 100);").simulate(
        t=(0, 0.1), dt=0.05
    )
    assert found["patch.Fy"][-1] == pytest.approx(4000 * 100 * 0.075 * 1e-4, rel=2e-3)


@pytest.mark.parametrize("name", ["truck", "robot", "motorcycle"])
def test_the_quarter_car_starts_at_rest_on_any_tyre_and_brakes_to_a_stop(name, tmp_path):
    tyre = frbd.preset(name).replace(resolution=0.5)
    found = (
        rumoca.Session()
        .load(str(export(tyre, tmp_path)), model="FrBD.Examples.QuarterCar")
        .simulate(t=(0, 10), dt=0.02)
    )
    assert found["wheel.Fz"][:10] == pytest.approx(tyre["Fz_nominal"], rel=1e-4)
    assert 0.05 < np.ptp(found["wheel.Fz"]) / tyre["Fz_nominal"] < 2
    assert abs(found["v"][-1]) < 0.01 and found["x"][-1] > 3 * found["v"][0]


@pytest.mark.parametrize(
    ("text", "more", "words"),
    [
        ("kinematics = 'linear_large_spin'", [], "kinematics = linear_large_spin"),
        ("road_file = 'road.crg'", [], "road_file has no form in Modelica"),
        ("", ["--name", "../my tyre"], "cannot name the package"),
    ],
)
def test_what_it_cannot_show_is_refused_by_name(text, more, words, tmp_path):
    (tmp_path / "tyre.toml").write_text(text)
    command = [
        BUILD / "frbd",
        "export",
        "modelica",
        "--params",
        tmp_path / "tyre.toml",
        "--out",
        tmp_path / "out",
        *more,
    ]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode != 0 and words in done.stderr and not (tmp_path / "out").exists()
