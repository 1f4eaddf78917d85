"""The Python package, as it is installed."""

import copy
import csv
import json
import pickle
import re
import threading
import time

import frbd
import numpy as np
import pytest
from conftest import CASES, ROOT, case_error
from conftest import frbd as program

SEDAN = frbd.preset("sedan")


def test_the_code_in_the_manual_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my.tir").write_bytes((ROOT / "tests/data/invented.tir").read_bytes())
    for page in ("docs/python.md", "docs/tutorial.md", "README.md"):
        blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
        assert blocks
        SEDAN.save("tyre.toml")
        exec("\n".join(blocks), {})


def test_the_reference_cases_pass():
    for case in CASES[::4]:
        contact = frbd.Contact(case["parameters"])
        forces, held = [], {"Fz": 4000}
        for inputs in (inputs for steps, inputs in case["segments"] for _ in range(steps)):
            held |= inputs
            outputs = contact.step(case["step"], **held)
            forces.append([outputs["Fx"], outputs["Fy"], outputs["Mz"]])
        assert case_error(case, forces) <= case["tolerance"], case["name"]


def test_steady_arrays_broadcast_and_have_the_closed_form_at_small_slip():
    load, speed = np.array([[2000], [5000]]), np.float32([5, 16, 30])
    forces = frbd.steady({"n": 0}, Fz=load, rolling_speed=speed, slip_y=1e-6, outputs=["stored_energy"])
    assert forces["Fy"].shape == forces["stored_energy"].shape == (2, 3)
    assert forces["Fy"] == pytest.approx(np.broadcast_to(load * 240 * 0.075e-6, (2, 3)), rel=1e-3)
    assert frbd.steady(slip_y=0.1)["Fy"].shape == () and frbd.steady(slip_y=[])["Fy"].shape == (0,)


def test_the_rig_gives_what_the_program_gives_on_any_number_of_threads():
    rows = list(csv.DictReader(program("sweep", "--preset", "sedan", "slip_angle=-0.2:0.2:201").splitlines()))
    angle = [float(row["slip_angle"]) for row in rows]
    for threads in (1, 3):
        curves = frbd.steady(SEDAN, slip_angle=angle, threads=threads)
        assert curves["Fy"] == pytest.approx([float(row["Fy"]) for row in rows], rel=1e-9, abs=1e-9)


def test_a_run_holds_each_input_until_the_next_time_and_leading_axes_are_runs_of_their_own():
    times = np.arange(200) * 1e-3
    angle = np.array([[0.02], [-0.05]]) * np.sin(30 * times)
    run = frbd.simulate(SEDAN, time=times, speed=16, slip_angle=angle)
    rig = frbd.Rig(SEDAN)
    stepped = [rig.step(step, speed=16, slip_angle=a)["Fy"] for step, a in zip(np.diff(times), angle[1], strict=False)]
    assert run["Fy"].shape == (2, 200) and run["Fy"][1, 1:] == pytest.approx(stepped, rel=1e-9, abs=1e-6)
    assert np.ptp(stepped) > 3000


def test_the_wheel_takes_whole_vectors():
    outputs = frbd.Wheel().settle(position=(0, 0, 0.294), velocity=[16, -0.32, 0], angular_velocity_y=52.5)
    assert outputs["Fz"] == pytest.approx(4000) and outputs["force_y"] > 1000


def test_the_fields_of_the_patch_add_up_to_the_forces():
    contact = frbd.Contact(SEDAN, shape="ellipse", pressure_exponent=2)
    forces, patch = contact.settle(rolling_speed=16, slip_y=0.02, Fz=3000), contact.patch()
    assert patch["pressure"] @ patch["area"] == pytest.approx(3000, rel=1e-6)
    assert patch["stress_y"] @ patch["area"] == pytest.approx(forces["Fy"], rel=1e-6)
    assert contact.energy()["stored_energy"] > 0 and contact.parameters["shape"] == "ellipse"


@pytest.mark.parametrize(
    ("kind", "inputs"),
    [
        (frbd.Contact, {"rolling_speed": 3, "slip_y": 0.02}),
        (frbd.Rig, {"speed": 3, "slip_angle": 0.02}),
        (frbd.Wheel, {"position_z": 0.3, "velocity_y": 0.1}),
    ],
)
def test_a_pickled_or_copied_tyre_goes_on_bit_for_bit(kind, inputs):
    tyre = kind(SEDAN, resolution=1.5)
    tyre.step(0.01, **inputs)
    twins = [pickle.loads(pickle.dumps(tyre)), copy.copy(tyre), copy.deepcopy(tyre)]
    expected = tyre.step(0.003, **inputs)
    assert all(twin.step(0.003, **inputs) == expected for twin in twins) and abs(expected["Fy"]) > 10


def test_a_batch_steps_all_or_none():
    tyres, slips = [frbd.Contact(k0_y=100 + i) for i in range(40)], np.linspace(0.01, 0.1, 40)
    alone = [copy.copy(tyre).step(1e-3, rolling_speed=16, slip_y=s)["Fy"] for tyre, s in zip(tyres, slips, strict=True)]
    assert frbd.step_all(tyres, 1e-3, threads=2, rolling_speed=16, slip_y=slips)["Fy"].tolist() == alone
    slips[33] = np.nan
    with pytest.raises(frbd.Error, match="tyre 33: slip_y"):
        frbd.step_all(tyres, 1e-3, rolling_speed=16, slip_y=slips)
    assert [tyre.outputs["Fy"] for tyre in tyres] == alone
    with pytest.raises(frbd.Error, match="twice"):
        frbd.step_all([tyres[0]] * 2, 1e-3)


def test_python_goes_on_while_an_array_is_computed():
    worker = threading.Thread(target=lambda: frbd.steady(SEDAN, slip_angle=np.linspace(0, 0.2, 300), threads=1))
    worker.start()
    turns = 0
    while worker.is_alive():
        turns += 1
        time.sleep(0)
    assert turns > 200


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: frbd.preset("sedn"), "did you mean"),
        (lambda: frbd.load("no such file.toml"), "no such file.toml"),
        (lambda: frbd.Contact(shape="elipse"), "ellipse"),
        (lambda: frbd.Contact(a=-1), "a = -1"),
        (lambda: frbd.Contact().step(-1), "step = -1"),
        (lambda: frbd.Contact().step(1e-3, slip_angle=0.1), "one of the rig"),
        (lambda: frbd.Rig().step(1e-3, slip_angel=0.1), "slip_angle"),
        (lambda: frbd.steady(slip_angle=[0, np.inf]), "point 1: slip_angle"),
        (lambda: frbd.steady(slip_y=np.ma.array([0.1], mask=[True])), "NaN"),
        (lambda: frbd.simulate(time=[0, 2, 1], speed=1), "point 2"),
        (lambda: frbd.simulate(time=[0], speed=[1, 2]), "last axis"),
        (lambda: frbd.roller(diameter=0.1, width=0.3, cover=0.006), "modulus or shore"),
        (lambda: frbd.roller(diameter=0.1, width=0.3, cover=0.006, shore=60, second_shore=40), "second cover"),
    ],
)
def test_errors_are_exceptions_with_the_librarys_messages(call, words):
    with pytest.raises(frbd.Error, match=words):
        call()


def test_a_wheel_on_a_road_pickles_and_warns_once(tmp_path):
    program("road", "kerb", "--length", 6, "--out", tmp_path / "kerb.crg")
    wheel = frbd.Wheel(SEDAN, road_file=tmp_path / "kerb.crg")
    assert wheel.step(1e-3, position=(5.5, 0, 0.395))["road_height"] == pytest.approx(0.1)
    assert pickle.loads(pickle.dumps(wheel)).step(1e-3, position_z=0.3) == wheel.step(1e-3, position_z=0.3)
    with pytest.warns(UserWarning, match="rim") as warned:
        wheel.step(1e-3, position_z=0.2)
        wheel.step(1e-3, position_z=0.2)
    assert len(warned) == 1


def test_zeros_come_with_a_warning():
    with pytest.warns(UserWarning, match="nothing moves"):
        frbd.simulate(time=[0, 1], slip_angle=0.1)


def test_parameters_go_through_files_and_pickles(tmp_path):
    tyre = SEDAN.replace(a=np.float32(0.125), sticking=np.True_, n=np.int64(0), rheology="Kelvin-Voigt")
    tyre.save(tmp_path / "tyre.toml")
    assert frbd.load(tmp_path / "tyre.toml") == tyre == pickle.loads(pickle.dumps(tyre))
    assert (tyre["a"], tyre["sticking"], tyre["n"], tyre["rheology"]) == (0.125, True, 0, "kelvin_voigt")


@pytest.mark.filterwarnings("ignore")
def test_the_fits_are_those_of_the_program(tmp_path):
    inputs, series = ROOT / "tests/data/inputs", tmp_path / "series.csv"
    series.write_text("tau,g_i\n0.001,0.3\n0.02,0.2\n")
    for fit, arguments in [
        (frbd.fit_dma(inputs / "dma_clean.csv", branches=2), ["dma", inputs / "dma_clean.csv", "--branches", 2]),
        (frbd.fit_prony(series, instantaneous=2e6), ["prony", series, "--instantaneous", 2]),
        (
            frbd.fit_forces(inputs / "rig_sae.dat", frbd.preset("car"), sae=True),
            ["forces", inputs / "rig_sae.dat", "--preset", "car", "--sae"],
        ),
    ]:
        program("fit", *arguments, "--out", tmp_path / "fit.toml")
        assert fit.parameters == frbd.load(tmp_path / "fit.toml")
        assert "Error" in fit.report or "error" in fit.report
        assert fit.charts[0].curves[0].data.shape[1] == 2


def test_a_road_that_the_inputs_cannot_use_gets_a_warning():
    tyre = frbd.Parameters(frbd.preset("sedan"), road_file="kerb.crg")
    with pytest.warns(UserWarning, match="road_file is ignored"):
        frbd.steady(tyre, speed=10, slip_angle=0.01)
    with pytest.warns(UserWarning, match="road_file is ignored"):
        frbd.Rig(tyre).step(1e-3, speed=10)


def test_a_roller_and_its_material_are_those_of_the_program(tmp_path):
    second = {"second_diameter": 0.2, "second_cover": 0.01, "second_shore": 80, "second_poisson": 0.4}
    drawing = {"diameter": 0.1, "width": 0.3, "cover": 0.006, "shore": 60, "poisson": 0.48, **second}
    options = [f"--{name.replace('_', '-')}={value}" for name, value in drawing.items()]
    program("roller", *options, "--out", tmp_path / "roller.toml")
    elastic = frbd.roller(**drawing).parameters
    assert elastic == frbd.load(tmp_path / "roller.toml")

    series = tmp_path / "series.csv"
    series.write_text("# E_inf = 3 MPa\ntau,modulus (MPa)\n0.002,2\n")
    program("fit", "prony", series, "--params", tmp_path / "roller.toml", "--out", tmp_path / "fit.toml")
    covered = frbd.fit_prony(series, elastic).parameters
    assert covered == frbd.load(tmp_path / "fit.toml") and covered["resistance_peaks"] != 0


def test_the_pressure_and_the_temperatures_change_while_a_wheel_runs():
    wheel = frbd.Wheel(thermal=True, carcass_cooling=0, inflation_nominal=2e5, inflation_vertical=1)
    assert wheel.step(1.0, position_z=0.294)["Fz"] == pytest.approx(4000)
    assert wheel.step(1.0, position_z=0.294, inflation_pressure=2.5e5)["Fz"] == pytest.approx(5000)
    assert wheel.step(1.0, position_z=0.294, temperature=350)["tread_temperature"] == 350

    # The road cools twice as well as still air.
    cooled = wheel.step(1e6, position_z=0.294, air_temperature=270, road_temperature=300)
    assert (cooled["tread_temperature"], cooled["friction_power"]) == pytest.approx((290, 0))
    with pytest.raises(frbd.Error, match="°C"):
        wheel.step(1.0, temperature=25)


@pytest.mark.parametrize(
    ("tyre", "inputs", "words"),
    [
        ({"shape": "point"}, {}, "no slip or cornering stiffness"),
        ({}, {"inflation_pressure": 2e5}, "inflation_pressure is ignored"),
        ({}, {"temperature": 350}, "temperature is ignored"),
    ],
)
def test_what_a_tyre_cannot_show_gets_one_warning(tyre, inputs, words):
    rig = frbd.Rig(tyre)
    with pytest.warns(UserWarning, match=words) as warned:
        rig.step(1e-3, speed=10, **inputs)
        rig.step(1e-3, speed=10, **inputs)
        frbd.steady(tyre, slip_angle=[0.01, 0.02], **inputs)
    assert len(warned) == 2


def test_an_exported_file_is_that_of_the_program_and_has_the_cornering_stiffness_of_the_tyre(tmp_path):
    text = frbd.export_tir(SEDAN, speed=25)
    program("export", "tir", "--preset", "sedan", "--speed", 25, "--out", tmp_path / "sedan.tir")
    assert text == (tmp_path / "sedan.tir").read_text()
    tir = {key: float(value) for key, value in re.findall(r"^(\w+) *= ([-.\d]+)$", text, re.MULTILINE)}
    stiffness = tir["PKY1"] * tir["FNOMIN"] * np.sin(tir["PKY4"] * np.arctan(1 / tir["PKY2"]))
    assert stiffness == pytest.approx(frbd.steady(SEDAN, speed=25, Fz=4000, slip_angle=0.01)["Fy"] / 0.01, rel=0.05)
    with pytest.warns(UserWarning, match="the error of Mz"):
        frbd.export_tir(frbd.preset("roller"))
    with pytest.raises(frbd.Error, match="no cornering stiffness"):
        frbd.export_tir({"shape": "point"})


def test_a_trial_and_its_derivative_leave_the_wheel_as_it_is():
    wheel, hub = frbd.Wheel(), {"position_z": 0.294, "velocity": (10, 0.3, 0), "angular_velocity_y": 33}
    before = wheel.step(1e-3, **hub)
    tried, derivative = wheel.trial(1e-3, **hub), wheel.wrench_derivative(1e-3, **hub)
    assert wheel.outputs == before != tried == wheel.step(1e-3, **hub)
    assert derivative.shape == (6, 6) and derivative[2, 2] == pytest.approx(-2500) and derivative[1, 1] < -100
    assert frbd.Contact().trial(1, slip_velocity_x=3.49)["Fx"] == pytest.approx(4000 * (0.7 + 0.3 / np.e), rel=1e-3)


def test_the_report_is_that_of_the_program():
    options = ["--load", 300, "--speed", 2, "--json"]
    sheet = frbd.report(frbd.preset("roller"), load=300, speed=2)
    assert sheet == json.loads(program("report", "--preset", "roller", *options)) and sheet["roller"]["nip"] > 0
    with pytest.raises(frbd.Error, match="load must be positive"):
        frbd.report(SEDAN, load=-1)
