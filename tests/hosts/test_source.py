"""The tyre as C99, and the FMUs that hold nothing else."""

import ctypes
import re
import subprocess
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import fmpy
import frbd
import numpy as np
import pytest
from conftest import BUILD, run
from conftest import frbd as program
from fmpy.validation import validate_fmu

HEADERS = Path(fmpy.__file__).parent / "c-code"
STRICT = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"]
SHARED = ["-shared", "-fPIC", "-DFMI2_OVERRIDE_FUNCTION_PREFIX", f"-I{HEADERS}"]
RING = {"ring_mass": 7.2} | {f"ring_frequency_{mode}": 110 for mode in ("radial", "lateral", "yaw", "windup")}
TYRES = {
    "gcc": frbd.preset("sedan").replace(n=0, creep_gain=0.2, solver="polynomial"),
    "clang": frbd.preset("slick").replace(resolution=0.5, solver="polynomial", initial_state="steady", **RING),
}
ROLLING = {"position_z": 0.295, "axle_z": 0.03, "velocity_x": 16.0, "velocity_y": -0.5, "angular_velocity_y": 53.0}
COMPILERS = pytest.mark.parametrize("compiler", TYRES)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A folder for each compiler, with the tyre that it takes. In it, each FMU is unpacked and compiled."""
    root = tmp_path_factory.mktemp("source")
    for compiler, tyre in TYRES.items():
        tyre.save(root / "tyre.toml")
        program("fmu", "--source", "--params", root / "tyre.toml", "--out", root / compiler)

    def build(compiler, name):
        folder = Path(fmpy.extract(root / compiler / f"source/{name}.fmu", root / compiler / name))
        sources = fmpy.read_model_description(folder).buildConfigurations[0].sourceFileSets[0].sourceFiles
        (folder / "binaries/linux64").mkdir(parents=True)
        binary = folder / f"binaries/linux64/{name}.so"
        run(compiler, *STRICT, *SHARED, "-O1", *sources, "-lm", "-o", binary, cwd=folder / "sources")

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(build, [*TYRES, *TYRES], ["frbd_wheel"] * 2 + ["frbd_contact"] * 2))
    return root


def instance(folder, kind="CoSimulation"):
    description = fmpy.read_model_description(folder)
    references = {variable.name: variable.valueReference for variable in description.modelVariables}
    return fmpy.instantiate_fmu(str(folder), description, kind), references


@COMPILERS
@pytest.mark.parametrize("name", ["frbd_contact", "frbd_wheel"])
def test_they_are_valid_and_hold_no_code_but_c(built, compiler, name):
    file = built / compiler / f"source/{name}.fmu"
    description, archive = fmpy.read_model_description(file), zipfile.ZipFile(file)
    assert validate_fmu(str(file)) == [] and description.coSimulation and description.modelExchange
    assert not [entry for entry in archive.namelist() if entry.startswith("binaries")]
    for beside in (file.with_suffix(".c"), file.with_suffix(".h")):
        assert beside.read_bytes() == archive.read(f"sources/{beside.name}")


@COMPILERS
def test_the_wheel_follows_the_library_through_parking_skidding_a_jump_and_reversing(built, compiler):
    (fmu, references), wheel = instance(built / compiler / "frbd_wheel"), frbd.Wheel(TYRES[compiler])
    fmu.enterInitializationMode()
    fmu.setReal([references[name] for name in ROLLING], list(ROLLING.values()))
    fmu.exitInitializationMode()
    wanted = wheel.start(**ROLLING)
    outputs = [references[name] for name in wanted]

    # The two seek a steady start in different ways.
    tolerance = {"rel": 1e-3 if TYRES[compiler].get("initial_state") == "steady" else 1e-4, "abs": 0.05}
    assert fmu.getReal(outputs) == pytest.approx(list(wanted.values()), **tolerance)

    for time in np.arange(0, 1.5, 1e-3):
        speed, step = np.interp(time, [0, 0.5, 0.7, 1, 1.5], [16, 16, 0, 0, -5]), 5e-3 if time > 1.4 else 1e-3
        inputs = ROLLING | {
            "position_z": 0.295 + 0.003 * np.sin(40 * time) + 0.1 * (0.2 < time < 0.25),
            "velocity_x": speed,
            "velocity_y": 0.04 * speed * np.sin(9 * time),
            "angular_velocity_y": speed / 0.305 * (not 0.5 < time < 0.7),
            "angular_velocity_z": 0.4 * np.cos(8 * time),
            "inflation_pressure": 1.5e5 * (time > 1.2) * (compiler == "clang"),
            "friction_scale": float(not 0.35 < time < 0.36),
        }
        fmu.setReal([references[name] for name in inputs], list(inputs.values()))
        fmu.doStep(time, step)
        wanted = wheel.step(step, **inputs)
        assert fmu.getReal(outputs) == pytest.approx(list(wanted.values()), **tolerance), time


def test_a_long_step_holds_the_pressure_of_the_gas_as_the_library_does(built):
    (fmu, references), wheel = instance(built / "clang" / "frbd_wheel"), frbd.Wheel(TYRES["clang"])
    fmu.enterInitializationMode()
    fmu.setReal([references[name] for name in ROLLING], list(ROLLING.values()))
    fmu.exitInitializationMode()
    first = wheel.start(**ROLLING)
    fmu.doStep(0, 30)
    wanted = wheel.step(30, **ROLLING)
    assert abs(wanted["gas_pressure"] / first["gas_pressure"] - 1) > 1e-3
    assert fmu.getReal([references["Fz"]]) == pytest.approx([wanted["Fz"]], rel=1e-5)


@COMPILERS
def test_the_contact_and_its_energies_follow_the_library(built, compiler):
    inputs = {"rolling_speed": 16.0, "slip_x": 0.03, "slip_y": 0.05, "spin": 0.4, "Fz": 5000.0}
    names = ["Fx", "Fy", "Mz", "stored_energy", "friction_power", "viscous_power"]
    options = {"stop_time": 0.02, "output_interval": 1e-3, "start_values": inputs, "output": names}
    found = fmpy.simulate_fmu(str(built / compiler / "frbd_contact"), fmi_type="CoSimulation", **options)
    wanted = frbd.simulate(TYRES[compiler], time=found["time"], outputs=names, **inputs)
    for name in names:
        assert found[name][1:] == pytest.approx(wanted[name][1:], rel=1e-5, abs=1e-6)


def test_model_exchange_has_the_continuous_states_of_the_library(built):
    options = {"stop_time": 0.1, "output_interval": 0.01, "start_values": ROLLING, "output": ["Fy", "torque_y"]}
    found = fmpy.simulate_fmu(str(built / "gcc/frbd_wheel"), fmi_type="ModelExchange", **options)
    wanted = fmpy.simulate_fmu(built / "gcc/continuous/frbd_wheel.fmu", **options)
    for name in options["output"]:
        assert found[name] == pytest.approx(wanted[name], rel=1e-4) and abs(wanted[name][-1]) > 10


def test_a_refused_call_says_why_and_changes_nothing_and_a_saved_state_comes_back(built, capfd):
    fmu, references = instance(built / "gcc/frbd_wheel")

    def put(**values):
        fmu.setReal([references[name] for name in values], list(values.values()))

    def refuses(words, call):
        with pytest.raises(fmpy.fmi1.FMICallException):
            call()
        assert words in capfd.readouterr().out

    refuses("after its initialisation", lambda: fmu.doStep(0, 1e-3))
    fmu.enterInitializationMode()
    put(**ROLLING)
    fmu.exitInitializationMode()
    saved, forces = fmu.getFMUstate(), []
    for is_disturbed in (False, True):
        fmu.setFMUstate(saved)
        if is_disturbed:
            refuses("finite number", lambda: put(velocity_x=1.0, velocity_y=np.nan))
            refuses("can be set", lambda: put(Fy=1.0))
            refuses("at least 0 s", lambda: fmu.doStep(0, -1))
            put(temperature=25.0)
            refuses("temperature must be 0, or from 150 to 1000 K", lambda: fmu.doStep(0, 1e-3))
            put(temperature=0.0)
        fmu.doStep(0, 0.01)
        forces += fmu.getReal([references["Fy"]])
    assert forces[0] == forces[1] > 100
    fmu.freeFMUstate(saved)
    fmu.freeInstance()


def test_the_two_files_alone_settle_as_the_library_does_and_stay_finite(built):
    header = (built / "gcc/source/frbd_wheel.h").read_text()
    inputs, outputs = (re.findall(r"double (\w+);", part) for part in header.split("typedef struct")[1:3])
    library = ctypes.CDLL(built / "gcc/frbd_wheel/binaries/linux64/frbd_wheel.so")
    library.frbd_wheel_settle.restype = library.frbd_wheel_step.restype = ctypes.c_char_p
    tyre, given = (ctypes.c_double * 1000)(), (ctypes.c_double * len(inputs))()
    for speed in (0.3, 5.0, 60.0):
        library.frbd_wheel_default_inputs(given)
        hub = ROLLING | {"velocity_x": speed, "velocity_y": 0.03 * speed, "angular_velocity_y": speed / 0.3}
        for name, value in hub.items():
            given[inputs.index(name)] = value
        assert library.frbd_wheel_settle(tyre, given) is None
        wanted = frbd.Wheel(TYRES["gcc"]).settle(**hub)
        for name in ("Fx", "Fy", "Mz"):
            assert tyre[outputs.index(name)] == pytest.approx(wanted[name], rel=3e-3)
    for name, value in (("velocity_x", 1e300), ("position_z", -1e300), ("axle_z", 1e30), ("friction_scale", 0)):
        given[inputs.index(name)] = value
        assert library.frbd_wheel_step(tyre, given, ctypes.c_double(1e300)) is None and np.isfinite(tyre).all()


def test_it_builds_for_a_cortex_m_with_nothing_but_libm(built, tmp_path):
    target = ["-mcpu=cortex-m7", "-mthumb", "-mfloat-abi=hard", "-mfpu=fpv5-d16", "-O1"]
    run("arm-none-eabi-gcc", *STRICT, *target, "-c", built / "gcc/source/frbd_wheel.c", "-o", tmp_path / "tyre.o")
    needed = set(run("arm-none-eabi-nm", "--undefined-only", "--just-symbols", tmp_path / "tyre.o").split())
    assert needed <= {"sqrt", "exp", "log", "pow", "ceil", "asin", "atan", "sin", "cos", "memcpy", "memset"}
    code, data, zeros = map(int, run("arm-none-eabi-size", tmp_path / "tyre.o").splitlines()[1].split()[:3])
    assert code < 200_000 and data == zeros == 0


@pytest.mark.parametrize(("text", "words"), [("kinematics = 'semilinear'", "semilinear"), ("mu_s_xy = 0.1", "mu_s_xy")])
def test_what_it_cannot_show_is_refused_by_name_before_anything_is_written(text, words, tmp_path):
    (tmp_path / "tyre.toml").write_text(text)
    command = [BUILD / "frbd", "fmu", "--source", "--params", tmp_path / "tyre.toml", "--out", tmp_path / "out"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode != 0 and words in done.stderr and not (tmp_path / "out").exists()
