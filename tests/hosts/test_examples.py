"""The vehicles and machines under examples/."""

import copy
import csv
import sys

import abs_braking
import drive
import make_ssp
import mujoco
import numpy as np
import pytest
import roller_web
from conftest import BUILD, ROOT, frbd, run
from fmpy.ssp.ssd import read_ssd


@pytest.fixture(scope="module")
def car(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mujoco")
    drive.load_plugin(BUILD / "libfrbd.a", folder)
    logs = drive.drive_all(folder)
    assert len(list(folder.glob("*.png"))) == 4
    return logs


def test_the_yaw_gain_of_the_car_is_that_of_the_bicycle_model(car):
    step = car["step"]
    assert step["yaw_rate"][-1] / step["steer"][-1] == pytest.approx(drive.bicycle_gain(step), rel=0.05)
    assert drive.bicycle_gain(step) < 0.85 * 25 / drive.WHEELBASE


def test_the_car_changes_lanes_and_comes_back(car):
    lanes = car["lanes"]
    assert np.abs(lanes["y"] - lanes["course"]).max() < 0.5 and abs(lanes["y"][-1]) < 0.05
    assert lanes["y"].max() > 3.3 and np.abs(lanes["Fy_fl"]).max() > 1000


def test_on_split_friction_the_car_pulls_to_the_grip_and_stops_in_its_lane(car):
    split, braking = car["split"], slice(100, 300)
    assert (split["Fx_fl"][braking] < 2 * split["Fx_fr"][braking]).all() and (split["steer"][braking] < 0).all()
    assert np.abs(split["y"]).max() < 0.7 and abs(split["speed"][-1]) < 1e-3


def test_parking_takes_torque_follows_the_steering_and_ends_at_rest(car):
    parking = car["parking"]
    assert parking["Mz_fl"][200] < -100 and np.ptp(parking["x"][:290]) < 0.01
    assert parking["yaw_rate"][650] / parking["speed"][650] == pytest.approx(np.tan(0.5) / drive.WHEELBASE, rel=0.05)
    assert np.ptp(parking["x"][-100:]) < 1e-3 and np.ptp(parking["y"][-100:]) < 1e-3


def test_copied_and_reset_data_carry_the_state_of_the_tyres(car):
    moving = drive.Car(10.0)
    twin = copy.copy(moving.data)
    for data in (moving.data, twin):
        mujoco.mj_step(moving.model, data, nstep=50)
    assert twin.qvel.tolist() == moving.data.qvel.tolist()
    mujoco.mj_resetData(moving.model, twin)
    fresh = mujoco.MjData(moving.model)
    for data in (fresh, twin):
        mujoco.mj_step(moving.model, data, nstep=50)
    assert twin.qvel.tolist() == fresh.qvel.tolist()


def test_abs_keeps_the_wheels_turning_and_stops_sooner(dist, tmp_path):
    stops = abs_braking.compare(dist / "frbd_wheel.fmu", tmp_path / "abs.png")
    controlled, locked = stops["ABS"], stops["locked"]
    fast = controlled["speed"] > 5
    assert min(controlled["front_slip"][fast].min(), controlled["rear_slip"][fast].min()) > -0.5
    assert locked["front_slip"][1000] == -1
    assert 25**2 / (2 * 0.6 * 1.35 * 9.81) < controlled["distance"][-1] < 0.97 * locked["distance"][-1]
    assert locked["distance"][-1] < 25**2 / (2 * 0.6 * 0.8 * 9.81)
    assert all(abs(stop["speed"][-1]) < 1e-3 for stop in stops.values())


def test_the_web_creeps_under_tension_and_slips_beyond_the_friction_limit(tmp_path):
    frbd("fmu", "--preset", "roller", "--out", tmp_path)
    history = roller_web.pull(tmp_path / "frbd_contact.fmu")
    roller_web.plot(history, tmp_path / "web.png")
    slip, early = 1 - history["web"][1:] / history["roller"][1:], np.searchsorted(history["time"], 1.45)

    # Between the stiffness of the static spring and that of all three.
    assert 600 * 800 * 0.004 < history["traction"][early] / slip[early] < 600 * 1200 * 0.004

    # In sliding, likewise between two Dahl bristles, whose stress builds up behind the leading edge.
    friction = 0.7 + 0.2 * np.exp(-((slip[-1] * history["roller"][-1] / 0.5) ** 0.6))
    behind = np.linspace(0, 0.008, 2001)
    pressure = np.sqrt(behind * behind[::-1])
    low, high = (np.average(1 - np.exp(-k * slip[-1] * behind / friction), weights=pressure) for k in (800, 1200))
    assert low < history["traction"][-1] / (600 * friction) < high and slip[-1] > 0.5


def test_a_sweep_on_a_local_dask_cluster_finds_the_cornering_stiffness(dist):
    printed = run(sys.executable, ROOT / "examples/dask/parameter_sweep.py", "--fmu", dist / "frbd_contact.fmu")
    rows = [{name: float(value) for name, value in row.items()} for row in csv.DictReader(printed.splitlines())]
    linear = [row for row in rows if row["n"] == 0 and row["slip_y"] == 1e-4]
    assert len(rows) == 144 and len(linear) == 12
    assert [row["Fy"] / 1e-4 for row in linear] == pytest.approx(
        [row["Fz"] * row["k0_y"] * 0.075 for row in linear], rel=0.005
    )


def test_the_ssp_is_valid_and_names_its_master_algorithm(dist, tmp_path):
    make_ssp.pack(dist / "frbd_contact.fmu", tmp_path / "cornering.ssp")
    (component,) = read_ssd(str(tmp_path / "cornering.ssp"), validate=True).system.elements
    assert component.source == "resources/frbd_contact.fmu"
    assert "oms:FixedStepMaster" in (ROOT / "examples/omsimulator/SystemStructure.ssd").read_text()
