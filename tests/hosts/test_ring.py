"""The rigid ring against MuJoCo, in its continuous form, in the FMUs and in Modelica, and its examples."""

import zipfile

import cleat_test
import fmpy
import frbd
import mujoco
import numpy as np
import pytest
import rough_abs
import rumoca
from conftest import frbd as program
from fmpy.validation import validate_fmu
from test_continuous import integrate
from test_modelica import export

TYRE = frbd.preset("sedan_ring")
HUB = [f"{vector}_{axis}" for vector in ("position", "axle", "velocity", "angular_velocity") for axis in "xyz"]
WRENCH = [f"{vector}_{axis}" for vector in ("force", "torque") for axis in "xyz"]
NOTICE = "Take 7.2 kg off your wheel, 0.57 kg m"


def free_wheel(step):
    """A free rim, and on it a second body with a joint for each mode. Its springs and dampers spin with the rim."""
    mass, diametral, polar = (TYRE[f"ring_{name}"] for name in ("mass", "inertia_diametral", "inertia_polar"))
    joints = ""
    for kind, axis, inertia, mode in [
        ("slide", "1 0 0", mass, "radial"),
        ("slide", "0 1 0", mass, "lateral"),
        ("slide", "0 0 1", mass, "radial"),
        ("hinge", "1 0 0", diametral, "yaw"),
        ("hinge", "0 0 1", diametral, "yaw"),
        ("hinge", "0 1 0", polar, "windup"),
    ]:
        natural = 2 * np.pi * TYRE[f"ring_frequency_{mode}"]
        damping = 2 * TYRE[f"ring_damping_{mode}"] * inertia * natural
        joints += f'<joint type="{kind}" axis="{axis}" stiffness="{inertia * natural**2}" damping="{damping}"/>'
    return mujoco.MjModel.from_xml_string(f"""
        <mujoco><option timestep="{step}" integrator="RK4" gravity="0 0 0"/><worldbody>
          <body pos="0 0 5"><freejoint/><inertial pos="0 0 0" mass="30" diaginertia="1.5 0.6 1.5"/>
            <body>{joints}<inertial pos="0 0 0" mass="{mass}" diaginertia="{diametral} {polar} {diametral}"/></body>
          </body>
        </worldbody></mujoco>""")


@pytest.mark.parametrize("spin", [0, 70, -200])
def test_in_the_air_it_pulls_on_its_rim_as_a_body_on_springs_does_in_mujoco(spin):
    step = 5e-5
    model, wheel = free_wheel(step), frbd.Wheel(TYRE, gravity_z=0)
    data = mujoco.MjData(model)
    data.qvel[:6] = 15, 0, 0, 0, spin, 0

    def rim():
        mujoco.mj_forward(model, data)
        turn = data.xmat[1].reshape(3, 3)
        return np.concatenate([data.xpos[1], turn[:, 1], data.qvel[:3], turn @ data.qvel[3:6]])

    before, found, wanted = rim(), [], []
    wheel.start(**dict(zip(HUB, before, strict=True)))
    for count in range(3000):
        # A knock in every direction, and later a second one.
        data.xfrc_applied[1] = np.array([300, -200, 400, 40, 20, -30]) * ((count < 100) - (1000 < count < 1200))
        mujoco.mj_step(model, data)
        now = rim()
        out = wheel.step(step, **dict(zip(HUB, [*now[:6], *(now + before)[6:] / 2], strict=True)))
        pulls = -data.qfrc_passive[6:, None] * data.xaxis[1:]
        found.append([out[name] for name in WRENCH])
        wanted.append([*pulls[:3].sum(0), *pulls[3:].sum(0)])
        before = now
    errors = np.abs(np.subtract(found, wanted)).max(0) / np.abs(wanted).max(0)
    assert errors.max() < 0.01, errors


@pytest.mark.parametrize(("speed", "camber"), [(15, 0.1), (0, 0)])
def test_the_continuous_ring_follows_the_stepped_one_on_a_shaken_hub(speed, camber):
    tyre, step = TYRE.replace(n=0, low_speed_damping=0, rolling_resistance=0), 1e-4
    sizes, rates = np.array([2e-4, 5e-4, 1e-3, 1e-3, 1e-3, 1e-3]), 2 * np.pi * np.array([35, 45, 70, 30, 60, 50])

    def hub(time):
        place, rate = sizes * (1 - np.cos(rates * time)), sizes * rates * np.sin(rates * time)
        lean, ahead = camber + place[3], np.array([np.cos(place[5]), np.sin(place[5]), 0])
        axle = np.cos(lean) * np.cross([0, 0, 1], ahead) + [0, 0, np.sin(lean)]
        turning = (speed / 0.305 + rate[4]) * axle + rate[3] * ahead + [0, 0, rate[5]]
        return np.array([0, 0, 0.293 + place[2], *axle, speed + rate[0], *rate[1:3], *turning])

    model, wheel, times = frbd.Continuous(tyre, HUB, WRENCH), frbd.Wheel(tyre), step * np.arange(801)
    states = integrate(model, model.start(hub(0)), hub, times)
    found = np.array([model.outputs(x, hub(time)) for x, time in zip(states.T, times, strict=True)])
    outputs = [wheel.start(**dict(zip(HUB, hub(0), strict=True)))]
    for time in times[1:]:
        outputs.append(wheel.step(step, **dict(zip(HUB, [*hub(time)[:6], *hub(time - step / 2)[6:]], strict=True))))
    wanted = np.array([[out[name] for name in WRENCH] for out in outputs])
    assert found[0] == pytest.approx(wanted[0], abs=1e-6)
    errors = np.abs(found - wanted).max(0) / np.ptp(wanted, axis=0)
    assert errors.max() < 0.02, errors


def test_the_continuous_ring_follows_steps_of_1_ms_over_an_oblique_cleat(tmp_path):
    program(
        "road", "cleat", "--height", "10mm", "--angle", "30deg", "--at", 0.3, "--length", 2, "--out", tmp_path / "c.crg"
    )
    tyre = TYRE.replace(n=0, road_file=tmp_path / "c.crg")
    names, times = ["position_x", "position_z", "velocity_x", "angular_velocity_y"], 1e-3 * np.arange(81)
    hub = lambda time: [11 * time, 0.294, 11, 36.1]  # noqa: E731
    model, wheel = frbd.Continuous(tyre, names, WRENCH), frbd.Wheel(tyre)
    states = integrate(model, model.steady(hub(0)), hub, times)
    found = np.array([model.outputs(x, hub(time)) for x, time in zip(states.T[1:], times[1:], strict=True)])
    wheel.settle(**dict(zip(names, hub(0), strict=True)))
    outputs = [wheel.step(1e-3, **dict(zip(names, hub(time), strict=True))) for time in times[1:]]
    errors = np.abs(found - [[out[name] for name in WRENCH] for out in outputs]).max(0) / np.ptp(found, axis=0)
    assert np.ptp(found, axis=0).min() > 50 and errors.max() < 0.04, errors


@pytest.mark.parametrize("more", [{"camber": 0.08}, {"yaw_rate": 0.4}])
def test_the_steady_continuous_tyre_is_that_without_a_ring(more):
    inputs = {"speed": 30, "Fz": 5500, "slip_ratio": -0.03, "slip_angle": 0.04} | more
    models = [frbd.Continuous(TYRE, list(inputs), ["Fx", "Fy", "Fz", "Mz", "Mx"], ring_mass=mass) for mass in (7.2, 0)]
    found, wanted = (model.outputs(model.steady([*inputs.values()]), [*inputs.values()]) for model in models)
    assert found == pytest.approx(wanted, rel=1e-7)


def test_the_fmus_say_what_to_leave_out_and_ring_in_both_forms(tmp_path):
    TYRE.replace(n=0, resolution=0.5).save(tmp_path / "tyre.toml")
    program("fmu", "--params", tmp_path / "tyre.toml", "--out", tmp_path)
    signals = np.array([(0, 0), (1e-9, 0.01), (1, 0.01)], dtype=[("time", float), ("velocity_y", float)])
    root = 2 * np.pi * 42 * (-0.04 + 1j * np.sqrt(1 - 0.04**2))
    for folder in ("", "fmi3", "continuous", "continuous/fmi3"):
        file = str(tmp_path / folder / "frbd_wheel.fmu")
        assert validate_fmu(file) == []
        assert NOTICE in zipfile.ZipFile(file).read("documentation/index.html").decode()
        start = {"ring_velocity_y": 0.01} if "continuous" in folder else {}
        found = fmpy.simulate_fmu(
            file,
            stop_time=0.05,
            output_interval=1e-3,
            relative_tolerance=1e-8,
            start_values=start,
            input=None if start else signals,
            output=["force_y"],
        )

        # Either the ring starts with a velocity, or the rim takes one with its second step.
        time, sign = (found["time"][2:], -1) if start else (found["time"][2:] - 1e-3, 1)
        wanted = sign * 0.01 * 7.2 * (root**2 * np.exp(root * time)).imag / root.imag
        assert found["force_y"][2:] == pytest.approx(wanted, abs=0.02)
    assert NOTICE not in zipfile.ZipFile(tmp_path / "frbd_contact.fmu").read("documentation/index.html").decode()


def test_the_modelica_quarter_car_leaves_the_ring_out_of_its_wheel(tmp_path):
    library = export(TYRE.replace(n=0, resolution=0.5), tmp_path)
    assert NOTICE in library.read_text()
    found = rumoca.Session().load(str(library), model="FrBD.Examples.QuarterCar").simulate(t=(0, 1.5), dt=0.02)
    assert found["wheel.Fz"][:10] == pytest.approx(4000, rel=1e-4)
    assert found["wheel.force_z"][0] == pytest.approx(4000 - 7.2 * 9.81, rel=1e-6)
    assert np.ptp(found["wheel.Fz"]) > 500


@pytest.fixture(scope="module")
def report():
    return frbd.report(TYRE, inertia=0.35)


def test_the_data_sheet_has_the_modes_of_the_closed_forms(report):
    sheet = report["ring"]
    modes = {mode["name"]: mode for mode in sheet["free_modes"] + sheet["loaded_modes"]}
    damped = np.sqrt(1 - 0.04**2)

    # A rotor's two tilts differ by its spin times its polar over its diametral inertia.
    split = np.array(sheet["speed"]) / 0.31 * 0.57 / 0.35 / (2 * np.pi)
    mean = np.hypot(53 * damped, split / 2)
    share = report["vertical_stiffness"] / (7.2 * (2 * np.pi * 77) ** 2)
    wanted = {"radial": 77 * damped, "lateral": 42 * damped, "wind-up": 59 * damped}
    wanted |= {
        "slow tilt": mean - split / 2,
        "fast tilt": mean + split / 2,
        "vertical": 77 * damped / np.sqrt(1 - share),
    }
    for name, hertz in wanted.items():
        assert np.array(modes[name]["frequency"]) == pytest.approx(hertz, rel=2e-3), name
    assert np.array(modes["lateral"]["damping_ratio"]) == pytest.approx(0.04)
    assert (sheet["mass"], sheet["inertia_polar"], sheet["inertia_diametral"]) == (7.2, 0.57, 0.35)


def test_the_stable_steps_are_those_of_the_wind_up_and_of_the_vertical_damper(report):
    # The rim swings against the ring, and a delay takes from the damper what the spring gives.
    against = 2 * np.pi * 59 * np.sqrt(1 + 0.57 / 0.35)
    assert report["ring"]["largest_step_of_host_first"] == pytest.approx(2 / against, rel=0.15)
    assert report["largest_stable_step"] == pytest.approx(50 / report["vertical_stiffness"], rel=0.15)


def test_after_a_cleat_it_rings_at_the_modes_of_its_data_sheet(report, tmp_path):
    program(
        "road", "cleat", "--height", "10mm", "--size", "50mm", "--at", 1, "--length", 10, "--out", tmp_path / "c.crg"
    )
    runs = cleat_test.compare(tmp_path / "c.crg", tmp_path / "cleat.png")
    sheet = report["ring"]
    modes = {mode["name"]: mode["frequency"] for mode in sheet["loaded_modes"]}
    for speed in cleat_test.SPEEDS:
        for force, name in (("force_z", "vertical"), ("force_x", "first fore and aft")):
            wanted = np.interp(speed / 3.6, sheet["speed"], modes[name])
            assert cleat_test.ringing(runs[speed, True], force) == pytest.approx(wanted, abs=2)
        after = runs[speed, True]["time"] > 0.04
        assert np.ptp(runs[speed, False]["force_z"][after]) < 0.05 * np.ptp(runs[speed, True]["force_z"][after])


def test_abs_stops_the_car_on_a_rough_road_with_the_ring_and_without(tmp_path):
    program("road", "iso8608", "--class", "C", "--out", tmp_path / "rough.crg")
    for stop in rough_abs.compare(tmp_path / "rough.crg", tmp_path / "abs.png").values():
        grip = rough_abs.SPEED**2 / (2 * 9.81 * stop["distance"][-1])
        assert stop["speed"][-1] <= 0 and 0.7 < grip < 1.2
        assert (stop["rim"] > 0)[stop["speed"] > 5].all()


def test_the_abs_stop_says_so_where_it_misses_the_rough_part_of_its_road(tmp_path):
    program("road", "cleat", "--at", "3", "--out", tmp_path / "short.crg")
    with pytest.raises(SystemExit, match="short.crg is level where the car brakes"):
        rough_abs.brake(tmp_path / "short.crg", True)
