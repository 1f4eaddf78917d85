"""The FMUs with continuous states."""

import subprocess
from ctypes import c_double

import casadi
import fmpy
import frbd
import numpy as np
import pytest
from conftest import BUILD
from conftest import frbd as program
from fmpy.validation import validate_fmu

TYRE = frbd.preset("slick").replace(n=0)
ROLLING = {"position_z": 0.31, "axle_z": 0.03, "velocity_x": 16.0, "velocity_y": -0.5, "angular_velocity_y": 50.0}
EDITIONS = pytest.mark.parametrize("edition", ["continuous", "continuous/fmi3"])


@pytest.fixture(scope="module")
def slick(tmp_path_factory):
    folder = tmp_path_factory.mktemp("slick")
    TYRE.save(folder / "tyre.toml")
    program("fmu", "--params", folder / "tyre.toml", "--out", folder)
    return folder


class Host:
    """One instance, whichever its version of FMI."""

    def __init__(self, file, folder):
        self.description = fmpy.read_model_description(fmpy.extract(file, folder))
        self.variables = {variable.name: variable for variable in self.description.modelVariables}
        self.states = [rate.variable.derivative.name for rate in self.description.derivatives]
        self.rates = [rate.variable.name for rate in self.description.derivatives]
        self.is_new = self.description.fmiVersion == "3.0"
        self.fmu = fmpy.instantiate_fmu(folder, self.description, "ModelExchange")

    def references(self, names):
        return [self.variables[name].valueReference for name in names]

    def set(self, **values):
        (self.fmu.setFloat64 if self.is_new else self.fmu.setReal)(self.references(values), list(values.values()))

    def get(self, *names):
        return np.array((self.fmu.getFloat64 if self.is_new else self.fmu.getReal)(self.references(names)))

    def start(self, **values):
        self.fmu.enterInitializationMode()
        self.set(**values)
        self.fmu.exitInitializationMode()
        return self

    def change(self, unknowns, knowns, seed):
        return np.array(
            self.fmu.getDirectionalDerivative(self.references(unknowns), self.references(knowns), list(seed))
        )


@EDITIONS
@pytest.mark.parametrize("name", ["frbd_contact.fmu", "frbd_wheel.fmu"])
def test_they_are_valid_and_have_named_states_and_no_events(slick, edition, name):
    assert validate_fmu(str(slick / edition / name)) == []
    description = fmpy.read_model_description(slick / edition / name)
    model = frbd.Continuous(TYRE, ["slip_y" if "contact" in name else "position_z"])
    states = [rate.variable.derivative for rate in description.derivatives]
    assert [state.name for state in states] == list(model.state_names)
    assert [float(state.nominal) for state in states] == list(model.nominals)
    assert description.numberOfEventIndicators == 0 and description.coSimulation is None


@EDITIONS
def test_fmpy_gets_the_forces_of_co_simulation(slick, edition):
    run = {"stop_time": 0.1, "start_values": ROLLING, "output": ["Fy", "torque_y", "tread_temperature"]}
    found = fmpy.simulate_fmu(slick / edition / "frbd_wheel.fmu", output_interval=0.01, **run)
    stepped = fmpy.simulate_fmu(slick / "frbd_wheel.fmu", output_interval=1e-4, fmi_type="CoSimulation", **run)
    for name in run["output"]:
        wanted = np.interp(found["time"], stepped["time"], stepped[name])
        assert found[name] == pytest.approx(wanted, abs=0.01 * np.ptp(wanted))
    assert stepped["Fy"][-1] > 1000


@EDITIONS
def test_the_dependencies_are_those_of_the_directional_derivatives(slick, edition, tmp_path):
    host, dice = Host(slick / edition / "frbd_wheel.fmu", tmp_path), np.random.default_rng(0)
    inputs = [name for name, variable in host.variables.items() if variable.causality == "input"]
    usual = dict(zip(inputs, host.get(*inputs), strict=True)) | ROLLING
    host.start(**{name: value + dice.uniform(-0.003, 0.003) for name, value in usual.items()})
    host.set(
        **{
            name: dice.uniform(0.1, 0.3) * float(host.variables[name].nominal)
            for name in host.states
            if "heat" not in name
        }
    )
    unknowns, knowns = host.description.derivatives + host.description.outputs, host.states + inputs
    names = [unknown.variable.name for unknown in unknowns]
    jacobian = np.transpose([host.change(names, [known], [1.0]) for known in knowns])
    declared = np.array(
        [[known in {other.name for other in unknown.dependencies} for known in knowns] for unknown in unknowns]
    )
    assert not jacobian[~declared].any()
    for name, apart in (
        ("contact_point_x", "friction_scale"),
        ("Fz", "carcass_y"),
        ("Fy", "friction_power"),
        ("der(heat_carcass)", "worn_mass"),
    ):
        assert apart not in {other.name for other in unknowns[names.index(name)].dependencies}

    point, direction = host.get(*knowns), dice.normal(size=len(knowns)) * (abs(host.get(*knowns)) + 1e-3)
    sides = []
    for share in (1e-7, -1e-7, 0):
        host.set(**dict(zip(knowns, point + share * direction, strict=True)))
        sides.append(host.get(*names))
    assert host.change(names, knowns, direction) == pytest.approx((sides[0] - sides[1]) / 2e-7, rel=1e-4, abs=1e-4)
    if host.is_new:
        weights = dice.normal(size=len(names))
        adjoint = host.fmu.getAdjointDerivative(
            host.references(names), host.references(knowns), list(weights), len(knowns)
        )
        assert adjoint == pytest.approx(weights @ jacobian, rel=1e-7, abs=1e-6)


@EDITIONS
def test_a_steady_start_has_no_rates_and_a_state_that_is_set_stays(slick, edition, tmp_path):
    host = Host(slick / edition / "frbd_wheel.fmu", tmp_path)
    (host.fmu.setInt64 if host.is_new else host.fmu.setInteger)(host.references(["initial_state"]), [2])
    host.start(**ROLLING, worn_mass=0.25, mu_s_y=1.2)
    settled = [name for name in host.rates if "heat" not in name and "worn" not in name]
    assert abs(host.get(*settled)).max() < 1e-8 and host.get("wear") == 0.25
    assert host.get("Fy") == pytest.approx(frbd.Wheel(TYRE, mu_s_y=1.2).settle(**ROLLING)["Fy"], rel=3e-3)

    # A saved state brings back the states and the parameters, also in another instance.
    get, pack = (
        (host.fmu.getFMUState, host.fmu.serializeFMUState)
        if host.is_new
        else (host.fmu.getFMUstate, host.fmu.serializeFMUstate)
    )
    other = Host(slick / edition / "frbd_wheel.fmu", tmp_path / "other").start()
    put, unpack = (
        (other.fmu.setFMUState, other.fmu.deserializeFMUState)
        if host.is_new
        else (other.fmu.setFMUstate, other.fmu.deSerializeFMUstate)
    )
    put(unpack(pack(get())))
    assert (other.get("Fy", *host.rates) == host.get("Fy", *host.rates)).all()
    other.fmu.reset()
    assert other.start().get("mu_s_y", "wear", "Fy").tolist() == [TYRE["mu_s_y"], 0, 0]


@EDITIONS
def test_a_refused_call_says_why_and_changes_nothing(slick, edition, tmp_path, capfd):
    def refuses(words, call):
        with pytest.raises(fmpy.fmi1.FMICallException):
            call()
        assert words in capfd.readouterr().out

    host = Host(slick / edition / "frbd_wheel.fmu", tmp_path)
    host.fmu.enterInitializationMode()
    host.set(resolution=2.0)
    refuses("with the new resolution", host.fmu.exitInitializationMode)
    host.set(resolution=1.0, **ROLLING)
    host.fmu.exitInitializationMode()
    host.fmu.setTime(0.1)
    before = host.get(*host.rates)
    refuses("until a reset", lambda: host.set(velocity_x=1.0, a=0.1))
    refuses("carcass_y = NaN", lambda: host.set(carcass_x=1e-3, carcass_y=np.nan))
    refuses("continuous states, and 3", lambda: host.fmu.setContinuousStates((c_double * 3)(), 3))
    refuses("a state or an input", lambda: host.change(["Fy"], ["a"], [1.0]))
    assert (host.get(*host.rates) == before).all()


def test_casadi_loads_them_and_differentiates_through_them(slick, tmp_path):
    model = frbd.Continuous(TYRE, ["rolling_speed", "slip_y"], ["Fy"])
    x = 0.9 * model.steady([16, 0.03])
    for edition in ("continuous", "continuous/fmi3"):
        builder = casadi.DaeBuilder("tyre", str(fmpy.extract(slick / edition / "frbd_contact.fmu", tmp_path / edition)))
        function = builder.create("f", ["x", "u"], ["ode", "y"])
        u = [
            {"rolling_speed": 16, "slip_y": 0.03, "Fz": TYRE["Fz_nominal"], "friction_scale": 1}.get(name, 0)
            for name in builder.u()
        ]
        assert function(x, u)[0].full().ravel() == pytest.approx(model.rates(x, [16, 0.03]))
        jacobian = function.factory("J", ["x", "u"], ["jac:ode:x"])(x, u).full()
        assert jacobian == pytest.approx(model.linearise(x, [16, 0.03])[0], abs=1e-6)


@pytest.fixture(scope="module")
def on_roads(tmp_path_factory):
    folder = tmp_path_factory.mktemp("roads")
    for name, height in (("low", 0.1), ("high", 0.11)):
        program("road", "kerb", "--length", 6, "--height", height, "--out", folder / f"{name}.crg")
        program("fmu", "--preset", "sedan", "--road", folder / f"{name}.crg", "--out", folder / name)
    return folder


@EDITIONS
def test_a_wheel_stands_on_the_road_that_it_holds_or_is_given(on_roads, edition, tmp_path):
    for depth in (0.01, 0.02):
        host = Host(on_roads / "low" / edition / "frbd_wheel.fmu", tmp_path / str(depth))
        if depth == 0.02:
            host.fmu.setString(host.references(["road_file"]), [str(on_roads / "high.crg")])
        host.start(position_x=5.6, position_z=0.4)
        stepped = frbd.Wheel(frbd.preset("sedan"), road_file=on_roads / ("high.crg" if depth == 0.02 else "low.crg"))
        low, load, high = (stepped.settle(position_x=5.6, position_z=0.4 + rise)["Fz"] for rise in (-1e-5, 0, 1e-5))
        assert host.get("Fz") == pytest.approx(load) and load == pytest.approx(2.4e5 * depth + 6e5 * depth**2, rel=0.01)
        assert host.change(["Fz"], ["position_z"], [1.0]) == pytest.approx((high - low) / 2e-5, rel=1e-3)


@pytest.mark.parametrize("files", ["road.crg", "*"])
def test_an_fmu_refuses_the_road_of_another_that_was_unpacked_over_it(on_roads, files, tmp_path, capfd):
    own, other = (
        fmpy.extract(on_roads / name / "openmodelica/frbd_wheel.fmu", tmp_path / name) for name in ("low", "high")
    )
    for file in (tmp_path / "high/resources").glob(files):
        (tmp_path / "low/resources" / file.name).write_bytes(file.read_bytes())
    fmpy.instantiate_fmu(other, fmpy.read_model_description(other), "ModelExchange")
    with pytest.raises(Exception, match="instantiate"):
        fmpy.instantiate_fmu(own, fmpy.read_model_description(own), "ModelExchange")
    assert "give each a folder of its own" in capfd.readouterr().out


@pytest.mark.parametrize(
    ("text", "cause", "left"),
    [("kinematics = 'semilinear'", "kinematics = semilinear", 6), ("k1_xy = -60", "k1_xy = -60", 5)],
)
def test_what_a_file_does_not_suit_is_left_out_and_none_of_another_tyre_stays(text, cause, left, tmp_path):
    for folder in ("", "continuous"):
        (tmp_path / folder).mkdir(exist_ok=True)
        (tmp_path / folder / "frbd_wheel.fmu").write_text("another tyre")
    (tmp_path / "tyre.toml").write_text(text)
    done = subprocess.run(
        [BUILD / "frbd", "fmu", "--params", tmp_path / "tyre.toml", "--out", tmp_path], capture_output=True, text=True
    )
    assert done.returncode == 0 and cause in done.stderr and "continuous/frbd_wheel.fmu" in done.stderr
    assert [file.read_bytes()[:2] for file in tmp_path.rglob("*.fmu")] == [b"PK"] * left
