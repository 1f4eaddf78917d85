"""The vehicles and machines under examples/."""

import collections
import copy
import csv
import re
import sys

import abs_braking
import belgian_block
import drive
import make_ssp
import mujoco
import numpy as np
import pytest
import roller_web
import slick_stint
from conftest import BUILD, ROOT, frbd, run
from fmpy.ssp.ssd import read_ssd


@pytest.fixture(scope="module")
def car(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mujoco")
    drive.load_plugin(BUILD / "libfrbd.a", folder)
    logs = drive.drive_all(folder)
    assert len(list(folder.glob("*.png"))) == 6
    return logs


def test_the_yaw_gain_of_the_car_is_that_of_the_two_track_model(car):
    step = car["step"]
    assert step["yaw_rate"][-1] == pytest.approx(step["two_track"][-1], rel=0.03)
    assert step["two_track"][-1] / step["steer"][-1] < 0.85 * 25 / drive.WHEELBASE


@pytest.mark.parametrize("name", ["invented", "Sedan_Pac02Tire"])
def test_the_yaw_gain_on_a_fitted_tyre_is_that_of_its_files_own_stiffnesses(car, name, request, tmp_path):
    folder = ROOT / "tests/data" if name == "invented" else request.getfixturevalue("public_data") / "tir"
    frbd("fit", "tir", folder / f"{name}.tir", "--out", tmp_path / "tyre.toml")
    step = drive.step_steer(tmp_path / "tyre.toml")

    # The slopes at the origin in PAC2002.
    pairs = re.findall(r"^(\w+)\s*=\s*([-+.\deE]+)\s", (folder / f"{name}.tir").read_text(), re.MULTILINE)
    tir = collections.defaultdict(float, {key: float(value) for key, value in pairs})
    load, nominal = drive.axle_loads(step), tir["FNOMIN"] * (tir["LFZO"] or 1)
    excess = load / nominal - 1
    cornering = abs(tir["PKY1"]) * nominal * np.sin(2 * np.arctan(load / (tir["PKY2"] * nominal))) * (tir["LKY"] or 1)
    camber = abs(load * (tir["PVY3"] + tir["PVY4"] * excess) + np.sign(tir["PKY1"]) * cornering * tir["PHY3"])
    trail = load * (tir["QDZ1"] + tir["QDZ2"] * excess) * tir["UNLOADED_RADIUS"] / nominal * (tir["LTR"] or 1)
    camber_moment = abs(load * (tir["QDZ8"] + tir["QDZ9"] * excess)) * tir["UNLOADED_RADIUS"] - trail * camber
    if not camber.any():
        # The file is silent on camber, so the fit has kept the thrust of its patch.
        own = drive.stiffnesses(tmp_path / "tyre.toml", step)
        camber, camber_moment = own.camber, own.camber_moment
    slopes = drive.Stiffnesses(cornering, trail, camber, camber_moment)
    gain = drive.two_track_gain(tmp_path / "tyre.toml", step, slopes)
    assert step["yaw_rate"][-1] / step["steer"][-1] == pytest.approx(gain, rel=0.03)


def test_on_rings_and_light_rims_the_car_steers_as_before_and_stops_calmly(car, tmp_path, monkeypatch):
    body = (drive.HERE / "car.xml").read_text()
    light = body.replace('mass="20" diaginertia="0.7 1.2 0.7"', 'mass="12.8" diaginertia="0.35 0.4 0.35"')
    (tmp_path / "car.xml").write_text(light)
    monkeypatch.setattr(drive, "HERE", tmp_path)
    tyre = ROOT / "presets/sedan_ring.toml"
    step, split = drive.step_steer(tyre), drive.split_friction(tyre)
    assert light != body and step["yaw_rate"][-1] == pytest.approx(car["step"]["yaw_rate"][-1], rel=0.01)
    assert np.abs(split["y"]).max() < 0.7 and abs(split["speed"][-1]) < 0.01
    assert max(np.abs(np.diff(log["Fx_fl"][-20:], 2)).max() for log in (step, split)) < 5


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


def test_the_car_climbs_a_kerb_obliquely_and_parks_on_it(car):
    kerb = car["kerb"]
    hubs = [kerb[f"hub_{corner}"] - kerb[f"hub_{corner}"][0] for corner in drive.CORNERS]
    assert [hub[-1] for hub in hubs] == pytest.approx([drive.KERB_HEIGHT] * 4, abs=2e-3)
    left, right = (kerb["x"][np.argmax(hub > drive.KERB_HEIGHT / 2)] for hub in hubs[:2])
    assert right - left == pytest.approx(drive.TRACK / np.tan(drive.KERB_ANGLE), abs=0.1)
    assert kerb["Fz_fl"].max() < 2.5 * kerb["Fz_fl"][0] and np.ptp(kerb["x"][-100:]) < 1e-3


def test_the_car_drives_off_a_ledge_and_gains_no_more_than_its_fall(car):
    ledge = car["ledge"]
    assert ledge["height"][-1] - ledge["height"][0] == pytest.approx(-drive.LEDGE_HEIGHT, abs=5e-3)
    assert ledge["Fz_fl"].min() == 0
    energy = 0.5 * np.gradient(ledge["x"], 0.01) ** 2 + drive.GRAVITY * ledge["height"]
    assert energy.max() < 1.005 * energy[0]


@pytest.mark.parametrize("measured", [False, True])
def test_cams_calm_a_quarter_car_on_cobbles(measured, request, tmp_path):
    if measured:
        road = request.getfixturevalue("public_data") / "crg/belgian_block.crg"
    else:
        road = tmp_path / "rough.crg"
        frbd("road", "iso8608", "--class", "E", "--length", 10, "--out", road)
    runs = belgian_block.compare(road, tmp_path / "cobbles.png")
    cams, point = (np.std(np.diff(runs[name]["Fz"])) for name in ("with cams", "at one point"))
    assert cams < (0.6 if measured else 0.95) * point
    assert np.mean(runs["with cams"]["Fz"]) == pytest.approx(400 * 9.81, rel=0.1)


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


def test_abs_keeps_the_wheels_turning_and_stops_sooner(tmp_path):
    frbd("fmu", "--preset", "sedan", "--out", tmp_path)
    stops = abs_braking.compare(tmp_path / "frbd_wheel.fmu", tmp_path / "abs.png")
    controlled, locked = stops["ABS"], stops["locked"]
    fast = controlled["speed"] > 5
    assert min(controlled["front_slip"][fast].min(), controlled["rear_slip"][fast].min()) > -0.5
    assert locked["front_slip"][1000] == -1
    assert 25**2 / (2 * 0.6 * 1.25 * 9.81) < controlled["distance"][-1] < 0.97 * locked["distance"][-1]
    assert locked["distance"][-1] < 25**2 / (2 * 0.6 * 0.8 * 9.81)
    assert all(abs(stop["speed"][-1]) < 1e-3 for stop in stops.values())


def test_the_web_creeps_under_tension_and_slips_beyond_the_friction_limit(tmp_path):
    history = roller_web.pull()
    roller_web.plot(history, tmp_path / "web.png")
    slip, early = 1 - history["web"][1:] / history["roller"][1:], np.searchsorted(history["time"], 1.45)

    # At a small force, the creep is that of the roller's springs.
    roller = roller_web.roller()
    assert 0.9 < history["traction"][early] / slip[early] / (600 * roller["k0_x"] * roller["a"]) < 1

    # At last the whole nip slides.
    friction = 0.72 + 0.18 * np.exp(-((slip[-1] * history["roller"][-1] / 0.5) ** 0.6))
    assert history["traction"][-1] == pytest.approx(600 * friction, rel=0.01) and slip[-1] > 0.5


def test_the_slick_warms_up_overheats_and_cools(tmp_path):
    stint = slick_stint.drive()
    slick_stint.plot(stint, tmp_path / "stint.png")
    moments = np.searchsorted(stint["time"], [0, 139, 179, 230])
    cold, warm, hot, cooled = stint["tread_temperature"][moments] - 273.15
    assert cold == pytest.approx(20) and 75 < warm < 105 and hot > 125 and cooled < 100
    cold, warm, hot, cooled = stint["grip"][moments]
    assert max(cold, hot) < 0.87 * min(warm, cooled)

    # The gas keeps its volume, and wear follows the work of friction.
    assert stint["gas_pressure"] + 101_325 == pytest.approx(251_325 * stint["carcass_temperature"] / 363.15)
    assert stint["wear"][-1] == pytest.approx(2e-8 * slick_stint.STEP * stint["friction_power"][1:].sum())


def test_the_cornering_example_draws_its_picture(tmp_path):
    run(sys.executable, ROOT / "examples/python/cornering.py", tmp_path / "cornering.png")
    assert (tmp_path / "cornering.png").read_bytes().startswith(b"\x89PNG")


def test_a_sweep_on_a_local_dask_cluster_finds_the_cornering_stiffness():
    printed = run(sys.executable, ROOT / "examples/python/dask_sweep.py")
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
