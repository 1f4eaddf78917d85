"""The continuous states, through the Python package."""

import pickle

import casadi
import casadi_braking
import frbd
import jax
import numpy as np
import pytest
import single_track_poles
from conftest import CASES, ROOT, case_error
from conftest import frbd as program
from scipy.integrate import solve_ivp

SEDAN = frbd.preset("sedan")
RIG = ["speed", "Fz", "slip_ratio", "slip_angle", "camber", "yaw_rate"]
HUB = ["position", "axle", "velocity", "angular_velocity"]
# One spring on a line, which has closed forms.
BRUSH = {"shape": "line", "n": 0, "a": 0.08, "k0_x": 250, "k0_y": 200}


def integrate(model, x, inputs, times):
    """The states at these times, from the first on. `inputs` is a function of the time."""
    options = {"t_eval": times, "rtol": 1e-6, "atol": 1e-8 * model.nominals}
    jacobian = lambda t, x: model.linearise(x, inputs(t))[0]  # noqa: E731
    found = solve_ivp(
        lambda t, x: model.rates(x, inputs(t)), (times[0], times[-1]), x, "LSODA", jac=jacobian, **options
    )
    assert found.success
    return found.y


def error_of(case, **changes):
    names = sorted({name for _, inputs in case["segments"] for name in inputs})
    model = frbd.Continuous(case["parameters"], names, **changes)
    now = {"Fz": 4000, "friction_scale": 1} | case["segments"][0][1]
    x, forces = model.start([now.get(name, 0) for name in names]), []
    for steps, inputs in case["segments"]:
        now |= inputs
        u = [now.get(name, 0) for name in names]
        states = integrate(model, x, lambda _, u=u: u, case["step"] * np.arange(steps + 1))
        x = states[:, -1]
        forces += list(model.outputs(states[:, 1:], u).T)
    return case_error(case, forces)


def test_the_reference_cases_are_met():
    errors = {case["name"]: error_of(case) for case in CASES if case["parameters"].get("kinematics", 1) == 1}
    assert len(errors) > 40 and np.median(list(errors.values())) < 5e-4

    # Under pure spin the sliding speed has a kink in the middle of each row, which a polynomial meets only slowly.
    spin = next(case for case in CASES if case["name"] == "pure_spin_ellipse")
    assert errors.pop(spin["name"]) < 0.025 and error_of(spin, resolution=1.5) < 0.0125
    assert {name: error for name, error in errors.items() if error > 0.015} == {}


def test_more_nodes_come_closer():
    case = next(case for case in CASES if case["name"] == "knee_twist_at_rest")
    coarse, usual, fine = (error_of(case, resolution=resolution) for resolution in (0.5, 1, 2))
    assert coarse < 0.08 and usual < coarse / 3 and fine < usual / 3


@pytest.mark.parametrize("speed", [16, -3])
def test_the_linearised_brush_has_the_frequency_response_of_the_closed_form(speed):
    model = frbd.Continuous(BRUSH, ["rolling_speed", "slip_y"], ["Fy"], pressure="uniform", epsilon=0)
    a, b, c, _ = model.linearise(model.steady([speed, 0]), [speed, 0])
    for passages in (0.01, 1, 4):
        s, delay = 1j * passages * abs(speed) / 0.16, 1j * passages
        found = c @ np.linalg.solve(s * np.eye(len(a)) - a, b[:, 1])
        assert found[0] == pytest.approx(4000 * 200 * 0.16 * (delay - 1 + np.exp(-delay)) / delay**2, rel=1e-4)


def test_the_energies_of_full_sliding_are_those_of_the_closed_form():
    outputs = ["Fx", "friction_power", "viscous_power", "stored_energy"]
    model = frbd.Continuous(None, ["slip_velocity_x"], outputs)
    friction = 0.7 + 0.3 / np.e
    expected = [4000 * friction, 4000 * friction * 3.49, 0, 4000 * friction**2 / 240 / 2]
    assert model.outputs(model.steady([3.49]), [3.49]) == pytest.approx(expected, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("name", frbd.presets())
def test_each_preset_has_the_steady_forces_of_its_stepped_wheel(name):
    tyre, dice = frbd.preset(name), np.random.default_rng(1)
    p, model = frbd.Rig(tyre).parameters, frbd.Continuous(tyre, RIG, ["Fx", "Fy", "Mz", "Mx", "My"])
    arms = np.array([1, 1, max(p["a"], p["b"]), p["radius"], p["radius"]])
    choices = (
        [1, 16, 50, -8],
        p["Fz_nominal"] * np.array([0.3, 1, 2]),
        [0, 0.03, -0.1, -1],
        [0, 0.05, -0.2],
        [0, 0.05],
        [0, 0.3],
    )
    for _ in range(8):
        u = [dice.choice(some) for some in choices]
        stepped = frbd.steady(tyre, **dict(zip(RIG, u, strict=True)))
        gap = model.outputs(model.steady(u), u) - [stepped[name] for name in model.output_names]
        assert abs(gap / arms).max() < 0.005 * u[1], u


def follow(tyre, inputs, outputs, duration, step):
    """The outputs of the continuous and of the stepped model, under the `inputs`, which are functions of the time."""
    model = frbd.Continuous(tyre, list(inputs), outputs)
    at = lambda t: np.array([function(t) for function in inputs.values()])  # noqa: E731
    times = np.arange(0, duration, step)
    states = integrate(model, model.start(at(0.0)), at, times[::20])
    stepped = frbd.simulate(tyre, time=times, **{name: function(times + step / 2) for name, function in inputs.items()})
    return model.outputs(states, at(times[::20])), np.array([stepped[name][::20] for name in outputs])


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"n": 0, "tau0_x": 5e-4, "tau0_y": 1e-3, "knee_x": 1, "knee_y": 1},
        {"rheology": "kelvin_voigt", "k1_x": 800, "k1_y": 800, "shape": "ellipse", "pressure": "hertzian"},
        {"carcass_stiffness_x": 1e15, "carcass_stiffness_y": 1e15, "carcass_damping_yaw": 0, "n": 0},
        {
            "n": 0,
            "mirrored": True,
            "k0_xy": 30,
            "mu_s_xy": 0.1,
            "ply_steer": 0.01,
            "creep_gain": 0.1,
            "friction_decay": 0.02,
        },
    ],
)
def test_the_wheel_follows_the_stepped_one_through_lift_off_and_reversing(changes):
    inputs = {
        "speed": lambda t: 6 * np.cos(5 * t),
        "Fz": lambda t: 3000 + 3500 * np.sin(45 * t),
        "slip_ratio": lambda t: 0.06 * np.sin(20 * t),
        "slip_angle": lambda t: 0.08 + 0 * t,
        "camber": lambda t: 0.05 + 0 * t,
    }
    found, stepped = follow(SEDAN.replace(**changes), inputs, ["Fx", "Fy", "Mz"], 0.5, 5e-5)
    assert abs(stepped[1]).max() > 1500 and (stepped[1] == 0).sum() > 50
    assert (abs(found - stepped).max(axis=1) < [30, 30, 2]).all()


def test_heat_wear_and_pressure_follow_the_stepped_wheel():
    inputs = {"speed": lambda t: 30 + 0 * t, "slip_angle": lambda t: 0.1 + 0 * t}
    outputs = ["tread_temperature", "bulk_temperature", "carcass_temperature", "gas_pressure", "wear", "Fy"]
    found, stepped = follow(frbd.preset("slick"), inputs, outputs, 20, 2e-3)
    assert stepped[0, -1] > stepped[0, 0] + 50
    assert found[:, -1] - found[:, 0] == pytest.approx(stepped[:, -1] - stepped[:, 0], rel=0.01)


def test_a_tread_that_is_held_at_a_temperature_has_the_grip_of_the_stepped_one():
    inputs = {"speed": 30, "slip_angle": 0.1, "temperature": 310, "inflation_pressure": 1.2e5}
    model, u = frbd.Continuous(frbd.preset("slick"), list(inputs), ["Fy"]), list(inputs.values())
    assert model.outputs(model.steady(u), u)[0] == pytest.approx(
        frbd.steady(frbd.preset("slick"), **inputs)["Fy"], rel=3e-3
    )


def park(tyre, grade, braked, shaking):
    """Where a quarter car is after 4 s and after 8 s on a grade, under a load that swings by the share `shaking`."""
    model = frbd.Continuous(tyre, ["position_z", "velocity_x", "angular_velocity_y"], ["force_x", "torque_y"])

    def rates(t, y):
        u = [0.31 - 0.016 * (1 + shaking * np.sin(12 * t)), y[1], y[2]]
        force, torque = model.outputs(y[3:], u)
        return np.r_[y[1], force / 400 + 9.81 * grade * min(t, 1), 0 if braked else torque, model.rates(y[3:], u)]

    start, sizes = np.r_[0, 0, 0, model.start([0.294, 0, 0])], np.r_[1e-3, 1e-2, 1e-1, model.nominals]
    return solve_ivp(rates, (0, 8), start, "LSODA", t_eval=[4, 4 + 7 * np.pi / 6], rtol=1e-5, atol=1e-6 * sizes).y[0]


def test_a_braked_wheel_stays_on_a_slope_while_its_load_swings():
    tyre = SEDAN.replace(n=0, shape="line")
    early, late = park(tyre, 0.3, braked=True, shaking=0.3)
    assert 2e-3 < early < 2e-2 and abs(late - early) < 2e-5
    early, late = park(tyre.replace(sticking=False), 0.3, braked=True, shaking=0.3)
    assert late - early > 2e-4


def test_rolling_resistance_holds_a_free_wheel_on_a_slight_grade_only():
    tyre = SEDAN.replace(n=0, shape="line")
    early, late = park(tyre, 0.005, braked=False, shaking=0)
    assert early < 0.31 / 200 and abs(late - early) < 1e-5
    assert park(tyre, 0.02, braked=False, shaking=0)[1] > 1


def differences(model, x, u, nudge=1e-7):
    both = lambda point: np.r_[model.rates(*np.split(point, [len(x)])), model.outputs(*np.split(point, [len(x)]))]  # noqa: E731
    sizes = np.r_[model.nominals, np.maximum(np.abs(u), 0.1)]
    return np.transpose(
        [(both(np.r_[x, u] + step) - both(np.r_[x, u] - step)) / (2 * nudge) for step in np.diag(nudge * sizes)]
    ), sizes


def assert_derivatives_match(model, x, u, tolerance, nudge=1e-7):
    a, b, c, d = model.linearise(x, u)
    wanted, sizes = differences(model, x, u, nudge)
    gaps = abs(np.block([[a, b], [c, d]]) * sizes - wanted)
    assert (gaps.max(axis=1) <= tolerance * abs(wanted).max(axis=1) + 1e-6).all()


@pytest.mark.parametrize("speed", [20, 0.05])
@pytest.mark.parametrize("name", ["slick", "roller", "motorcycle"])
def test_the_derivatives_are_those_of_differences(name, speed):
    tyre = frbd.preset(name).replace(resolution=0.5)
    outputs = ["force", "torque", "contact_point", "friction_power"]
    model, radius = frbd.Continuous(tyre, HUB, outputs), frbd.Rig(tyre).parameters["radius"]
    u = [1, 2, 0.98 * radius, 0.02, 1, 0.05, speed, 0.03 * speed, -0.01, 0.1, 1.05 * speed / radius, 0.2]
    assert_derivatives_match(model, 0.9 * model.steady(u), u, 1e-5)


@pytest.mark.parametrize("name", ["sedan", "slick", "roller", "frbd1_kv"])
def test_it_is_finite_at_rest_in_the_air_on_ice_and_lying_flat(name):
    tyre = frbd.preset(name).replace(epsilon=0, resolution=0.5)
    inputs = ["position_z", "axle_y", "axle_z", "velocity_x", "angular_velocity_y", "friction_scale"]
    model, radius = frbd.Continuous(tyre, inputs, ["force", "torque"]), frbd.Rig(tyre).parameters["radius"]
    loaded = model.steady([0.98 * radius, 1, 0, 1, 0, 1])
    points = [
        [0.98 * radius, 1, 0, 0, 0, 1],
        [radius, 1, 0, 0, 0, 1],
        [0.98 * radius, 1, 0, 5, 0, 0],
        [2 * radius, 1, 0, 5, 9, 1],
    ]
    for u in points:
        for x in (model.start(u), model.steady(u), loaded):
            assert all(np.isfinite(part).all() for part in model.linearise(x, u))
    assert not model.outputs(loaded, points[-1]).any()
    with pytest.warns(UserWarning, match="lies flat"):
        assert all(np.isfinite(part).all() for part in model.linearise(loaded, [0.01 * radius, 0, 1, 1, 0, 1]))


def test_the_load_does_not_jump_at_touchdown_and_rolling_has_no_kink_at_rest():
    model = frbd.Continuous(SEDAN, ["position_z", "velocity_z"], ["Fz"])
    heights = 0.31 - np.linspace(-1e-4, 1e-3, 1101)
    loads = model.outputs(model.start([0.3, 0]), [heights, np.full_like(heights, -1.0)])[0]
    assert loads[0] == 0 and np.diff(loads).max() < 10 and loads[-1] == pytest.approx(240.6 + 1000)

    model = frbd.Continuous(BRUSH, ["rolling_speed", "slip_velocity_y"])
    before, after = (model.linearise(model.steady([1, 0.02]), [speed, 0])[1][:, 0] for speed in (-1e-8, 1e-8))
    assert abs(after - before).max() < 1e-3 * abs(after).max()


@pytest.mark.parametrize("feeler", [{}, {"round_cams": False}, {"enveloping": False}])
def test_on_a_road_it_feels_what_the_stepped_wheel_does(feeler, tmp_path):
    program("road", "cleat", "--length", 8, "--out", tmp_path / "cleat.crg")
    tyre = SEDAN.replace(road_file=tmp_path / "cleat.crg", n=0, **feeler)
    model = frbd.Continuous(tyre, HUB, ["force", "torque", "road_height"])
    for place in (1.0, 4.883, 5.013, 5.137):
        u = [place, 0.013, 0.3, 0.02, 1, 0.03, 5, 0.1, 0, 0, 16, 0]
        stepped = frbd.Wheel(tyre).settle(**dict(zip(model.input_names, u, strict=True)))
        found = model.outputs(x := model.steady(u), u)
        assert found == pytest.approx([stepped[name] for name in model.output_names], abs=3e-3 * stepped["Fz"])
        assert found[-1] == pytest.approx(stepped["road_height"], abs=1e-9)
    u[0] = 4.883
    assert_derivatives_match(model, x, u, 0.02, nudge=1e-5)
    with pytest.raises(frbd.Error, match="road_file has no symbolic form"):
        model.rates(casadi.DM(x), u)


@pytest.fixture(scope="module")
def small():
    model = frbd.Continuous(SEDAN, ["speed", "slip_angle", "Fz"], ["Fy", "Mz"], shape="line", n=0, resolution=0.5)
    u = np.array([16, 0.04, 5000])
    return model, 0.8 * model.steady(u), u


@pytest.mark.parametrize("kind", [casadi.SX, casadi.MX])
def test_casadi_has_the_same_values_and_derivatives(small, kind):
    model, x, u = small
    symbols = [kind.sym("x", len(x)), kind.sym("u", len(u))]
    both = casadi.vertcat(model.rates(*symbols), model.outputs(symbols[0], casadi.vertsplit(symbols[1])))
    function = casadi.Function("f", symbols, [both, casadi.jacobian(both, casadi.vertcat(*symbols))])
    a, b, c, d = model.linearise(x, u)
    assert isinstance(both, kind) and isinstance(model.outputs(casadi.DM(x), u), casadi.DM)
    assert function(x, u)[0].full().ravel() == pytest.approx(np.r_[model.rates(x, u), model.outputs(x, u)], rel=1e-9)
    assert function(x, u)[1].full() == pytest.approx(np.block([[a, b], [c, d]]), rel=1e-8, abs=1e-9)
    assert all(np.isfinite(part.full()).all() for part in function(0 * x, 0 * u))


def test_jax_has_the_same_values_and_derivatives(small):
    model, x, u = small
    with jax.enable_x64():
        rates = model.rates(jax.numpy.array(x), u)
        gradient = jax.jit(jax.grad(lambda x, u: model.rates(x, u).sum(), argnums=(0, 1)))
        assert isinstance(rates, jax.Array) and np.array(rates) == pytest.approx(model.rates(x, u), rel=1e-9)
        for found, wanted in zip(gradient(x, u), model.linearise(x, u), strict=False):
            assert np.array(found) == pytest.approx(wanted.sum(axis=0), rel=1e-8)
        assert all(np.isfinite(part).all() for part in gradient(0 * x, 0 * u))


def test_bad_input_is_refused_by_name_and_loses_nothing(small):
    model, x, u = small
    before = model.rates(x, u)
    for words, call in [
        ("kinematics = semilinear", lambda: frbd.Continuous(SEDAN, ["speed"], kinematics="semilinear")),
        ("resolution = 4 and n = 1", lambda: frbd.Continuous(SEDAN, ["speed"], resolution=4)),
        ("did you mean Fy", lambda: frbd.Continuous(SEDAN, ["speed"], ["Fyy"])),
        ("speed is given twice", lambda: frbd.Continuous(SEDAN, ["speed", "speed"])),
        ("no input is named", lambda: frbd.Continuous(SEDAN)),
        ("3 inputs", lambda: model.steady([16, 0])),
        (f"{len(x)} states", lambda: model.rates(x[1:], u)),
        (f"{len(x)} states", lambda: model.rates(casadi.DM(x[1:]), u)),
        ("bristle_x_1_1 = NaN", lambda: model.rates(x * np.nan, u)),
        ("slip_angle = 2", lambda: model.linearise(x, [16, 2, 4000])),
        ("press the wheel centre", lambda: model.steady([16, 0, 1e7])),
        ("overflow", lambda: model.rates(x * 1e307, u)),
    ]:
        with pytest.raises(frbd.Error, match=words):
            call()
    assert (model.rates(x, u) == before).all() and (pickle.loads(pickle.dumps(model)).rates(x, u) == before).all()
    with pytest.warns(UserWarning, match="inflation_pressure is ignored"):
        frbd.Continuous(BRUSH, ["speed", "inflation_pressure"]).steady([16, 2e5])


def test_the_poles_of_the_car_are_those_of_its_stiffnesses(tmp_path):
    car = single_track_poles
    lagging, steady = car.poles(lags=True), car.poles(lags=False)
    car.plot(lagging, steady, tmp_path / "poles.png")

    # The textbook's matrix at the highest speed, with the trail added to each arm.
    speed, matrix = car.SPEEDS[-1], np.array([[0, -car.SPEEDS[-1]], [0, 0]])
    for arm, other in zip(car.ARMS, car.ARMS[::-1], strict=True):
        small = frbd.steady(SEDAN, speed=speed, Fz=car.MASS * car.GRAVITY / 2 * other / (other - arm), slip_angle=1e-5)
        matrix += (
            2e5
            * np.outer([small["Fy"] / car.MASS, (arm * small["Fy"] + small["Mz"]) / car.YAW_INERTIA], [1, arm])
            / speed
        )
    assert np.sort_complex(steady[-1]) == pytest.approx(np.sort_complex(np.linalg.eigvals(matrix)), rel=0.02)

    # At the lowest, it sways on its carcasses and treads in series.
    spring = 1 / (1 / SEDAN["carcass_stiffness_y"] + 1 / (4000 * SEDAN["k0_y"]))
    assert abs(lagging[0]).min() == pytest.approx(np.sqrt(4 * spring / car.MASS), rel=0.06)


def test_the_controller_holds_the_stepped_wheels_at_their_peak(tmp_path):
    controlled, locked = casadi_braking.brake(controlled=True), casadi_braking.brake(controlled=False)
    casadi_braking.plot(controlled, locked, tmp_path / "braking.png")
    assert controlled["distance"][-1] < 0.75 * locked["distance"][-1] and controlled["slip"].min() > -0.3
    for row in (500, 1500):
        at = {
            "speed": controlled["speed"][row],
            "Fz": controlled["load"][row],
            "friction_scale": controlled["friction"][row],
        }
        peak = frbd.steady(SEDAN, slip_ratio=np.linspace(-0.4, 0, 81)[:, np.newaxis], **at)["Fx"].min(axis=0)
        assert controlled["force"][row] == pytest.approx(peak, rel=0.02)


def test_the_code_in_its_page_runs():
    blocks = (ROOT / "docs/continuous.md").read_text().split("```python\n")[1:]
    names = {}
    exec("\n".join(block.split("```")[0] for block in blocks), names)
    assert names["Fy"][-1] == pytest.approx(frbd.steady(SEDAN, speed=16, slip_angle=0.05)["Fy"], rel=5e-3)


@pytest.mark.parametrize(
    ("name", "point"),
    [("car", [0.01, 8000, -1]), ("car", [0.002, 12000, -1]), ("sedan_ring", [70, 0, -1])],
)
def test_a_locked_wheel_settles_while_it_creeps_and_in_the_air(name, point):
    tyre, names = frbd.preset(name), ["speed", "Fz", "slip_ratio"]
    model = frbd.Continuous(tyre, inputs=names, outputs=["Fx"])
    stepped = frbd.steady(tyre, **dict(zip(names, point, strict=True)))["Fx"]
    assert model.outputs(model.steady(point), point)[0] == pytest.approx(stepped, rel=0.01, abs=1)
