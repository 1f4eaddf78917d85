"""A predictive controller in CasADi brakes a car as hard as it can, from dry asphalt onto a wet road.

The controller knows the tyre as a few continuous states. The car runs on the stepped wheels.

python examples/python/casadi_braking.py
"""

import argparse
from pathlib import Path
from typing import Any

import casadi
import frbd
import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

TYRE = frbd.preset("sedan")
MASS, WHEEL_INERTIA, GRAVITY = 1600.0, 1.2, 9.81  # kg, kg m², m/s²
# The share of the weight on each axle, and the height of the centre of gravity over the wheelbase.
SHARES, HEIGHT = np.array([0.55, 0.45]), 0.2
PITCH_TIME = 0.1  # in which the load moves forwards, in s
FIRST_SPEED, LAST_SPEED = 22.0, 6.0  # m/s
WET_FROM, WET = 14.0, 0.55  # m, and the factor on friction
MOST_TORQUE = 3000.0  # of each brake, in N m
STEP, STEPS_PER_SAMPLE, HORIZON = 1e-3, 20, 4  # s, and two counts
SAMPLE = STEP * STEPS_PER_SAMPLE

Array = NDArray[np.float64]
Run = dict[str, Array]


class Controller:
    """For one wheel. It measures speed, spin, load and the road's friction, and estimates the tyre's states."""

    def __init__(self) -> None:
        inputs, outputs = ["speed", "slip_ratio", "Fz", "friction_scale"], ["Fx", "torque_y"]
        tyre = frbd.Continuous(TYRE, inputs, outputs, shape="line", resolution=0.5, sticking=False, epsilon=1e-2)
        sizes, count = tyre.nominals, len(tyre.nominals)
        known = casadi.SX.sym("known", count + 6)
        last = known[:count]
        speed, slip, load, friction, radius, last_torque = casadi.vertsplit(known[count:])

        # Backward Euler, in shares of the nominal values. Its first step brings the estimate up to the present.
        states = casadi.SX.sym("states", count, HORIZON + 1)
        slips, torques = casadi.SX.sym("slips", HORIZON), casadi.SX.sym("torques", HORIZON)
        gaps, cost = [], 0
        for k in range(HORIZON + 1):
            now, before = (slips[k - 1], slip if k == 1 else slips[k - 2]) if k else (slip, slip)
            x, u = states[:, k] * sizes, [speed, now, load, friction]
            gaps.append(states[:, k] - (states[:, k - 1] if k else last) - SAMPLE * tyre.rates(x, u) / sizes)
            if k:
                force, torque = casadi.vertsplit(tyre.outputs(x, u))
                spin_change = ((now - before) * speed + (1 + now) * SAMPLE * GRAVITY * force / load) / radius
                gaps.append(torques[k - 1] - (torque - WHEEL_INERTIA * spin_change / SAMPLE) / MOST_TORQUE)
                change = torques[k - 1] - (torques[k - 2] if k > 1 else last_torque)
                cost += force / load + 2 * change**2 + 3 * (now - before) ** 2

        unknowns = casadi.vertcat(casadi.vec(states), slips, torques)
        problem: dict[str, Any] = {"x": unknowns, "p": known, "f": cost, "g": casadi.vertcat(*gaps)}
        quiet: dict[str, Any] = {
            "print_time": False,
            "ipopt": {"print_level": 0, "sb": "yes", "tol": 1e-4, "mu_init": 1e-4},
        }
        self.solver = casadi.nlpsol("brake", "ipopt", problem, quiet)
        free = np.full(states.numel(), np.inf)
        self.lowest, self.highest = (
            np.r_[-free, [-0.3] * HORIZON, [0] * HORIZON],
            np.r_[free, [0] * HORIZON, [1] * HORIZON],
        )
        self.count, self.plan = count, np.zeros(len(self.lowest))

    def torque(self, speed: float, slip: float, load: float, friction: float, radius: float) -> float:
        """That of the brake for the next sample, in N m."""
        known = np.r_[self.plan[: self.count], speed, slip, load, friction, radius, self.plan[-HORIZON]]
        solution = self.solver(x0=self.plan, p=known, lbx=self.lowest, ubx=self.highest, lbg=0, ubg=0)
        if self.solver.stats()["success"]:
            self.plan = solution["x"].full().ravel()
        return float(self.plan[-HORIZON] * MOST_TORQUE)


def brake(controlled: bool) -> Run:
    """The stop over time, with a column for each axle. Without control the brakes are fully on."""
    wheels, controllers = [frbd.Rig(TYRE), frbd.Rig(TYRE)], [Controller() for _ in range(2 * controlled)]
    speed, distance, shift, torques = FIRST_SPEED, 0.0, 0.0, np.full(2, MOST_TORQUE)
    loads = SHARES * MASS * GRAVITY / 2
    radii = np.array(
        [wheel.settle(speed=speed, Fz=load)["effective_radius"] for wheel, load in zip(wheels, loads, strict=True)]
    )
    spins = speed / radii
    rows: list[dict[str, float | Array]] = []
    while speed > LAST_SPEED:
        loads = (SHARES + [shift, -shift]) * MASS * GRAVITY / 2
        slips, friction = spins * radii / speed - 1, WET if distance > WET_FROM else 1.0
        if len(rows) % STEPS_PER_SAMPLE == 0:
            for axle, controller in enumerate(controllers):
                torques[axle] = controller.torque(speed, slips[axle], loads[axle], friction, radii[axle])
        out = frbd.step_all(wheels, STEP, speed=speed, slip_ratio=slips, Fz=loads, friction_scale=friction, threads=1)
        acceleration, radii = 2 * out["Fx"].sum() / MASS, out["effective_radius"]
        spins = np.maximum(spins + STEP * (out["torque_y"] - torques) / WHEEL_INERTIA, 0)
        speed, distance = speed + STEP * acceleration, distance + STEP * speed
        shift += STEP / PITCH_TIME * (-HEIGHT * acceleration / GRAVITY - shift)
        row = {"distance": distance, "speed": speed, "friction": friction, "slip": slips, "load": loads}
        rows.append(row | {"force": out["Fx"], "torque": torques.copy()})
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def plot(controlled: Run, locked: Run, picture: Path) -> None:
    figure = Figure(figsize=(9, 8), layout="constrained")
    figure.suptitle("Braking under a predictive controller, onto a wet road")
    speed, *others = figure.subplots(4, sharex=True)
    speed.plot(controlled["distance"], controlled["speed"], "k", label="controlled")
    speed.plot(locked["distance"], locked["speed"], "k:", label="locked wheels")
    speed.set_ylabel("speed (m/s)")
    curves = {"slip ratio": controlled["slip"], "−Fx / Fz": -controlled["force"] / controlled["load"]}
    for axes, (label, values) in zip(others, (curves | {"brake (N m)": controlled["torque"]}).items(), strict=True):
        axes.plot(controlled["distance"], values, label=["front", "rear"], linewidth=1)
        axes.set_ylabel(label)
    for axes in speed, *others:
        axes.axvspan(WET_FROM, locked["distance"][-1], color="tab:blue", alpha=0.08)
        axes.legend(loc="upper right")
    others[-1].set(xlabel="distance (m); the road is wet where it is shaded", xlim=(0, locked["distance"][-1]))
    figure.savefig(picture)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", type=Path, default=Path("casadi_braking.png"))
    arguments = parser.parse_args()
    runs = brake(controlled=True), brake(controlled=False)
    plot(*runs, arguments.plot)
    print("it takes {:.1f} m, and {:.1f} m with locked wheels".format(*(run["distance"][-1] for run in runs)))
