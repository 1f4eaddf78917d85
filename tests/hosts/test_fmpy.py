"""The FMUs in FMPy, libcosimpy and ecospy."""

import io
import zlib
from contextlib import contextmanager
from pathlib import Path

import fmpy
import numpy as np
import pytest
from conftest import CASES, case_error, frbd
from fmpy.simulation import apply_start_values
from fmpy.validation import validate_fmu

FORCES = ["Fx", "Fy", "Mz"]
VERSIONS = pytest.mark.parametrize("version", [".", "fmi3"], ids=["fmi2", "fmi3"])
HUB = {"position_z": 0.294, "velocity_x": 16.0, "angular_velocity_y": 52.0}


class Instance:
    """Either version of FMI, with real variables by name."""

    def __init__(self, folder, start, **options):
        description = fmpy.read_model_description(folder)
        self.references = {variable.name: variable.valueReference for variable in description.modelVariables}
        self.fmu = fmpy.instantiate_fmu(folder, description, "CoSimulation", **options)
        self.real = "Real" if description.fmiVersion == "2.0" else "Float64"
        assert not apply_start_values(self.fmu, description, start)
        self.fmu.enterInitializationMode()
        self.fmu.exitInitializationMode()
        self.time = 0.0

    def step(self, step, names=FORCES, **inputs):
        getattr(self.fmu, f"set{self.real}")([self.references[name] for name in inputs], list(inputs.values()))
        self.fmu.doStep(self.time, step)
        self.time += step
        return getattr(self.fmu, f"get{self.real}")([self.references[name] for name in names])


@pytest.fixture
def unpack(dist, tmp_path):
    return lambda name: fmpy.extract(dist / name, tmp_path / "unpacked")


@contextmanager
def instance(folder, start=None, **options):
    made = Instance(folder, start or {}, **options)
    yield made
    made.fmu.terminate()
    made.fmu.freeInstance()


def signals(time, **columns):
    return np.rec.fromarrays([time, *columns.values()], names=["time", *columns])


@VERSIONS
@pytest.mark.parametrize("name", ["frbd_contact.fmu", "frbd_wheel.fmu"])
def test_validation_finds_nothing_and_only_initial_outputs_depend_directly_on_the_inputs(dist, version, name):
    assert validate_fmu(str(dist / version / name)) == []
    description = fmpy.read_model_description(dist / version / name)
    outputs = [variable for variable in description.modelVariables if variable.causality == "output"]
    knowns = [variable for variable in description.modelVariables if variable.causality in ("input", "parameter")]
    for unknowns, dependencies in ((description.outputs, []), (description.initialUnknowns, knowns)):
        assert [unknown.variable for unknown in unknowns] == outputs
        assert all(unknown.dependencies == dependencies for unknown in unknowns)


@VERSIONS
def test_signals_have_quantities_nominal_values_and_display_units(dist, version):
    description = fmpy.read_model_description(dist / version / "frbd_wheel.fmu")
    reals = {v.name: v for v in description.modelVariables if v.type in ("Real", "Float64") and v.name != "time"}
    assert all(float((variable.declaredType or variable).nominal) > 0 for variable in reals.values())
    factors = {shown.name: shown.factor for unit in description.unitDefinitions for shown in unit.displayUnits}
    for name, quantity, shown, factor in [
        ("camber", "Angle", "deg", 57.29578),
        ("velocity_x", "Velocity", "km/h", 3.6),
    ]:
        typed = reals[name].declaredType or reals[name]
        assert (typed.quantity, typed.displayUnit, factors[shown]) == (quantity, shown, pytest.approx(factor))


@VERSIONS
def test_every_reference_case_is_met(unpack, version):
    folder = unpack(f"{version}/frbd_contact.fmu")
    for case in CASES:
        with instance(folder, case["parameters"]) as tyre:
            forces = [tyre.step(case["step"], **inputs) for steps, inputs in case["segments"] for _ in range(steps)]
        assert case_error(case, forces) <= case["tolerance"], case["name"]


@VERSIONS
def test_start_values_from_a_file_act_like_those_that_are_set(dist, version, tmp_path):
    (tmp_path / "p.toml").write_text('shape = "ellipse"\nk0_y = 111.5\nsticking = false\nradius = 0.3')
    frbd("fmu", "--params", tmp_path / "p.toml", "--out", tmp_path)
    inputs, values = {**HUB, "velocity_y": 0.3}, {"shape": 2, "k0_y": 111.5, "sticking": False, "radius": 0.3}
    packaged = fmpy.simulate_fmu(tmp_path / version / "frbd_wheel.fmu", stop_time=0.05, start_values=inputs)
    given = fmpy.simulate_fmu(dist / version / "frbd_wheel.fmu", stop_time=0.05, start_values=inputs | values)
    assert packaged.tolist() == given.tolist() and packaged["Fz"][-1] == pytest.approx(1500)


@pytest.mark.parametrize(
    ("name", "table", "number"), [("frbd_contact.fmu", "83a67ac7", 1), ("frbd_wheel.fmu", "053d7e9d", 2)]
)
def test_the_binary_takes_the_guid_and_the_start_values_of_a_released_fmu(unpack, name, table, number):
    folder, values = Path(unpack(name)), b"shape=2\na=0.061\n"
    (folder / "resources/start_values.txt").write_bytes(values)
    description = fmpy.read_model_description(folder)
    description.guid = f"{{{table}-f7bd-8000-8000-{number:04x}{zlib.crc32(values):08x}}}"
    fmu = fmpy.instantiate_fmu(str(folder), description, "CoSimulation")
    assert (fmu.getInteger([1002]), fmu.getReal([1004])) == ([2], [0.061])
    fmu.freeInstance()


@VERSIONS
def test_a_steady_start_and_the_energies_reach_the_host(dist, version):
    start = {"initial_state": 2, "slip_velocity_x": 2.0, "mu_d_x": 1.0, "mu_d_y": 1.0}
    history = fmpy.simulate_fmu(dist / version / "frbd_contact.fmu", stop_time=0.01, start_values=start)
    for name, value in {"Fx": 4000, "friction_power": 8000, "stored_energy": 4000 / 480}.items():
        assert history[name] == pytest.approx(value)


@VERSIONS
def test_a_serialised_wheel_continues_bit_for_bit_in_another_instance(unpack, version):
    folder = unpack(f"{version}/frbd_wheel.fmu")
    with instance(folder, {"kinematics": 2}) as one, instance(folder) as other:
        one.step(0.007, velocity_y=0.4, angular_velocity_z=0.3, **HUB)
        state = one.fmu.getFMUState()
        copy = other.fmu.deserializeFMUState(one.fmu.serializeFMUState(state))
        other.fmu.setFMUState(copy)
        assert [one.step(1e-3) for _ in range(20)] == [other.step(1e-3) for _ in range(20)]
        one.fmu.freeFMUState(state)
        other.fmu.freeFMUState(copy)


def test_a_sunk_wheel_warns_once_and_a_wrong_call_says_why_in_fmi_3(unpack):
    messages = []
    folder, logger = unpack("fmi3/frbd_wheel.fmu"), lambda _, status, __, text: messages.append((status, text.decode()))
    with instance(folder, logger=logger) as wheel:
        assert all(np.isfinite(wheel.step(1e-3, position_z=-1.0)).all() for _ in range(3))
        with pytest.raises(fmpy.fmi1.FMICallException):
            wheel.step(1e-3, axle_y=0.0)
    assert [status for status, _ in messages] == [1, 3]
    assert "sunk" in messages[0][1] and "axle = (0, 0, 0)" in messages[1][1]


@pytest.mark.parametrize(
    ("name", "start", "ramped", "rate"),
    [("frbd_contact.fmu", {"rolling_speed": 16.0}, "slip_y", 2.0), ("frbd_wheel.fmu", HUB, "velocity_y", -30.0)],
)
def test_input_derivatives_make_long_steps_follow_a_ramp(unpack, name, start, ramped, rate):
    folder = unpack(name)
    with instance(folder, start) as fine, instance(folder, start) as held, instance(folder, start) as smooth:
        expected = [fine.step(1e-5, **{ramped: rate * (i + 0.5) * 1e-5}) for i in range(2000)][-1][1]
        smooth.fmu.setRealInputDerivatives([smooth.references[ramped]], [1], [rate])
        for time in np.arange(4) * 5e-3:
            found, stepped = smooth.step(5e-3, **{ramped: rate * time})[1], held.step(5e-3, **{ramped: rate * time})[1]
    assert found == pytest.approx(expected, rel=0.015) and abs(found - expected) < 0.2 * abs(stepped - expected)


def test_higher_derivatives_make_an_input_follow_its_polynomial(unpack):
    folder, derivatives = unpack("frbd_contact.fmu"), [0.5, 150.0, -9000.0, 0.0, 0.0, 0.0, 1.0]
    slip = np.polynomial.Polynomial([0, 0.5, 150 / 2, -9000 / 6])
    with instance(folder, {"rolling_speed": 16.0}) as fine, instance(folder, {"rolling_speed": 16.0}) as smooth:
        expected = [fine.step(1e-5, slip_y=slip((i + 0.5) * 1e-5))[1] for i in range(2000)]
        smooth.fmu.setRealInputDerivatives([smooth.references["slip_y"]] * 7, range(1, 8), derivatives)
        for done in range(1, 11):
            smooth.fmu.setFMUState(state := smooth.fmu.getFMUState())
            smooth.fmu.freeFMUState(state)
            force, reached = smooth.step(2e-3, ["Fy", "slip_y"])
            assert reached == pytest.approx(slip(done * 2e-3))
            assert force == pytest.approx(expected[200 * done - 1], abs=0.005 * expected[-1])


@pytest.mark.parametrize("lateness", [0.0, 1e-5])
def test_chained_model_exchange_fmus_keep_up_with_co_simulation(unpack, lateness):
    """The force of the first is the load of the second."""
    folder, start = unpack("frbd_contact.fmu"), {"rolling_speed": 16.0, "slip_y": 0.05}
    with instance(folder, start) as first, instance(folder, start) as second:
        loads = [0.0] + [first.step(1e-3)[1] for _ in range(9)]
        expected, references = [second.step(1e-3, Fz=load)[1] for load in loads], first.references
    description = fmpy.read_model_description(folder)
    pair = [fmpy.instantiate_fmu(folder, description, "ModelExchange") for _ in range(2)]
    for fmu in pair:
        apply_start_values(fmu, description, start)
        fmu.enterInitializationMode()
        fmu.exitInitializationMode()
    for sample, force in enumerate([0.0, *expected]):
        rounds, again = 0, True
        while again:
            pair[1].setReal([references["Fz"]], pair[0].getReal([references["Fy"]]))
            rounds, again = rounds + 1, any([fmu.newDiscreteStates()[0] for fmu in pair])
        assert pair[1].getReal([references["Fy"]]) == pytest.approx([force]) and rounds == (2 if sample else 1)
        for fmu in pair:
            fmu.enterContinuousTimeMode()
            fmu.setTime((sample + 1) * 1e-3 + lateness)
            fmu.enterEventMode()


@pytest.mark.parametrize("solver", ["Euler", "CVode"])
@pytest.mark.parametrize(
    ("name", "start", "varied", "period"),
    [("frbd_contact.fmu", {"rolling_speed": 16.0}, "slip_y", 1e-3), ("frbd_wheel.fmu", HUB, "velocity_y", 2.5e-3)],
)
def test_model_exchange_samples_what_co_simulation_steps(dist, solver, name, start, varied, period):
    time = np.linspace(1.0, 1.1, 201)
    common = {"start_time": 1.0, "stop_time": 1.1, "output_interval": period, "output": FORCES}
    common |= {
        "input": signals(time, **{varied: 0.05 * np.cos(90 * time)}),
        "start_values": start | {"sample_period": period},
    }
    stepped = fmpy.simulate_fmu(dist / name, fmi_type="CoSimulation", **common)
    sampled = fmpy.simulate_fmu(dist / name, fmi_type="ModelExchange", solver=solver, **common)

    # An event has a row before it and a row after it.
    after = np.searchsorted(sampled["time"], stepped["time"][:-1] + 1e-9) - 1
    for force in FORCES:
        assert sampled[force][after] == pytest.approx(stepped[force][:-1], abs=1e-5)
    assert np.ptp(stepped["Fy"]) > 50


@pytest.mark.parametrize("start", [0.0, 1.7e9])
@pytest.mark.parametrize("input_first", [False, True])
def test_model_exchange_samples_alike_at_any_time_and_in_any_order_of_calls(unpack, start, input_first):
    folder = unpack("frbd_contact.fmu")
    with instance(folder, {"rolling_speed": 16.0}) as tyre:
        expected, references = [tyre.step(1e-3, slip_y=0.01 * i)[1] for i in range(20)], tyre.references
    description = fmpy.read_model_description(folder)
    fmu = fmpy.instantiate_fmu(folder, description, "ModelExchange")
    fmu.setupExperiment(startTime=start)
    fmu.setReal([references["rolling_speed"]], [16.0])
    fmu.enterInitializationMode()
    fmu.exitInitializationMode()
    due = fmu.newDiscreteStates()[-1]
    for i, force in enumerate(expected):
        fmu.enterContinuousTimeMode()
        if not input_first:
            fmu.setTime(due)
        fmu.setReal([references["slip_y"]], [0.01 * (i + 1)])
        fmu.setTime(due)
        fmu.enterEventMode()
        due = fmu.newDiscreteStates()[-1]
        assert fmu.getReal([references["Fy"]]) == pytest.approx([force])
    fmu.freeInstance()


def test_outputs_can_be_read_during_initialisation(unpack):
    folder = unpack("frbd_wheel.fmu")
    description = fmpy.read_model_description(folder)
    references = {variable.name: variable.valueReference for variable in description.modelVariables}
    fmu = fmpy.instantiate_fmu(folder, description, "CoSimulation")
    fmu.enterInitializationMode()
    for height, stiffness in [(0.294, 2.5e5), (0.3, 1e5)]:
        fmu.setReal([references["position_z"], references["vertical_stiffness"]], [height, stiffness])
        assert fmu.getReal([references["Fz"]]) == pytest.approx([stiffness * (0.31 - height)])
    fmu.freeInstance()


def test_a_recorded_drive_gives_the_same_forces_in_the_fmu_and_the_program(unpack, public_data):
    drive = np.genfromtxt(public_data / "drive/highway.csv", delimiter=",", names=True)
    printed = np.genfromtxt(
        io.StringIO(frbd("simulate", public_data / "drive/highway.csv")), delimiter=",", skip_header=1
    )
    with instance(unpack("frbd_contact.fmu")) as tyre:
        forces = [tyre.step(0.0)]
        for row, step in zip(drive, np.diff(drive["time"]), strict=False):
            forces.append(tyre.step(step, **{name: row[name] for name in drive.dtype.names[1:]}))
    assert printed[:, 0].tolist() == drive["time"].tolist() and printed[0, 1:].tolist() == [0, 0, 0]
    assert np.abs(printed[:, 1:] - forces).max() < 0.1 and np.abs(printed[:, 1]).max() > 1000


def test_libcosimpy_runs_both_components(dist, tmp_path):
    from libcosimpy.CosimExecution import CosimExecution
    from libcosimpy.CosimObserver import CosimObserver
    from libcosimpy.CosimSlave import CosimLocalSlave

    frbd("fmu", "--preset", "frbd2_gm", "--out", tmp_path)
    execution, observer = CosimExecution.from_step_size(step_size=1e6), CosimObserver.create_last_value()
    contact, wheel = (
        execution.add_local_slave(CosimLocalSlave(fmu_path=str(path), instance_name=path.stem))
        for path in (tmp_path / "frbd_contact.fmu", dist / "frbd_wheel.fmu")
    )
    for slave, values in ((contact, {4: 16.0, 1: 0.08, 2: 0.16}), (wheel, {202: 0.294, 206: 3.49})):
        for reference, value in values.items():
            execution.real_initial_value(slave, reference, value)
    execution.add_observer(observer)
    execution.step(step_count=1000)

    # The contact is steady at the end of its reference case, and the wheel is locked.
    expected = next(case for case in CASES if case["name"] == "step_two_branches")["expected"][-1]
    assert observer.last_real_values(contact, [100, 101, 102]) == pytest.approx(expected, abs=2.0)
    assert observer.last_real_values(wheel, [300, 302]) == pytest.approx([-4000 * (0.8 + 0.55 / np.e), 4000], rel=1e-4)


def test_ecospy_feeds_the_load_of_a_wheel_to_a_contact(dist):
    from ecospy import EcosSimulation, EcosSimulationStructure

    with EcosSimulationStructure() as structure:
        for name in ("wheel", "contact"):
            structure.add_model(name, str(dist / f"frbd_{name}.fmu"))
        structure.make_real_connection("wheel::Fz", "contact::Fz")
        structure.add_parameter_set("start", {"wheel::position_z": 0.298, "contact::slip_velocity_x": 3.49})
        with EcosSimulation(structure=structure, step_size=1e-3) as simulation:
            simulation.init(parameter_set="start")
            simulation.step(1000)
            assert simulation.get_real("contact::Fx") == pytest.approx(3000 * (0.7 + 0.3 / np.e), rel=1e-4)
            simulation.terminate()


@VERSIONS
def test_the_pressure_and_the_temperatures_are_tunable_parameters_and_no_inputs(unpack, version):
    folder = unpack(f"{version}/frbd_wheel.fmu")
    variables = fmpy.read_model_description(folder).modelVariables
    tunable = {variable.name: variable.causality for variable in variables if variable.variability == "tunable"}
    names = ["inflation_pressure", "temperature", "air_temperature", "road_temperature"]
    assert tunable == dict.fromkeys(names, "parameter")
    assert {variable.valueReference for variable in variables if variable.causality == "input"} == set(range(200, 225))

    start = {"thermal": True, "carcass_cooling": 0.0, "inflation_nominal": 2e5, "inflation_vertical": 1.0}
    with instance(folder, start) as tyre:
        assert tyre.step(1.0, ["Fz"], position_z=0.294) == pytest.approx([4000])
        assert tyre.step(1.0, ["Fz"], inflation_pressure=2.5e5) == pytest.approx([5000])
        assert tyre.step(1.0, ["tread_temperature"], temperature=350.0) == [350]

        # The road cools twice as well as still air.
        weather = {"temperature": 0.0, "air_temperature": 270.0, "road_temperature": 300.0}
        assert tyre.step(1e6, ["tread_temperature"], **weather) == pytest.approx([290])
