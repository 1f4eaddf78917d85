"""A rubber roller pulls a web against a rising tension. The web creeps, and at last it slips.

python examples/python/roller_web.py
"""

import argparse
from pathlib import Path

import frbd
import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

STEP = 2e-4  # s
NIP_LOAD, SURFACE_SPEED = 600.0, 2.0  # N, m/s
WEB_MASS = 20.0  # with the reel that it turns, kg
TENSION_RATE, MOST_TENSION = 205.0, 575.0  # N/s, N


def roller() -> frbd.Parameters:
    """It presses the web against an idle steel roller."""
    return frbd.roller(diameter=0.1, width=0.3, cover=0.006, shore=60, load=NIP_LOAD, second_diameter=0.15).parameters


def pull() -> dict[str, NDArray[np.float64]]:
    """The roller runs up in 1 s. From 1.2 s on, a brake on the reel raises the tension."""
    nip = frbd.Contact(roller())
    web_speed, rows = 0.0, []
    for time in np.arange(0.0, 4.0, STEP):
        surface_speed = SURFACE_SPEED * min(time, 1.0)
        tension = min(max(time - 1.2, 0.0) * TENSION_RATE, MOST_TENSION)

        # The web is the road. It is pulled through the nip with the force that drives the roller forwards.
        traction = nip.step(STEP, rolling_speed=surface_speed, slip_velocity_x=surface_speed - web_speed)["Fx"]
        web_speed += STEP * (traction - tension) / WEB_MASS
        rows.append((time, surface_speed, web_speed, tension, traction))
    return dict(zip(("time", "roller", "web", "tension", "traction"), np.array(rows).T, strict=True))


def plot(run: dict[str, NDArray[np.float64]], picture: Path) -> None:
    figure = Figure(figsize=(12, 4), layout="constrained")
    figure.suptitle(f"A rubber roller drives a web under a nip load of {NIP_LOAD:.0f} N")
    speeds, forces, creep = figure.subplots(1, 3)
    for axes, names, label in (
        (speeds, ("roller", "web"), "speed (m/s)"),
        (forces, ("traction", "tension"), "force (N)"),
    ):
        for name, style in zip(names, ("-", "--"), strict=True):
            axes.plot(run["time"], run[name], style, label=name)
        axes.set(xlabel="time (s)", ylabel=label)
        axes.legend()
    loaded = run["tension"] > 0
    creep.plot(1 - run["web"][loaded] / run["roller"][loaded], run["traction"][loaded])
    creep.set(xlabel="slip_x", ylabel="traction (N)")
    figure.savefig(picture)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", type=Path, default=Path("roller_web.png"))
    arguments = parser.parse_args()
    history = pull()
    plot(history, arguments.plot)
    print(f"the roller pulls with at most {history['traction'].max():.0f} N")
