"""A suspended quarter car drives over an OpenCRG road, once with cams and once on one point.

python examples/python/belgian_block.py belgian_block.crg

That measured road of cobbles is in the folder crg-bin of ASAM's OpenCRG repository.
"""

import argparse
from pathlib import Path

import frbd
import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

STEP, GRAVITY = 2.5e-4, 9.81  # s, m/s²
SPEED, LENGTH = 5.0, 9.0  # m/s, m
BODY_MASS, HUB_MASS, WHEEL_INERTIA = 360.0, 40.0, 1.2  # kg, kg m²
SPRING, DAMPER = 25_000.0, 2000.0  # N/m, N s/m

Run = dict[str, NDArray[np.float64]]


def drive(road: Path, enveloping: bool) -> Run:
    """The car keeps its speed along x, and the wheel rolls freely."""
    wheel = frbd.Wheel(frbd.preset("sedan"), road_file=road, enveloping=enveloping)
    start = wheel.start(position_z=1e3)
    hub, hub_rate = start["road_height"] + 0.294, 0.0
    body, body_rate, spin = hub, 0.0, SPEED / 0.305
    rows = []
    for x in np.arange(0.0, LENGTH, SPEED * STEP):
        out = wheel.step(STEP, position=(x, 0, hub), velocity=(SPEED, 0, hub_rate), angular_velocity_y=spin)
        suspension = SPRING * (hub - body) + DAMPER * (hub_rate - body_rate)
        hub_rate += STEP * (out["force_z"] - suspension - (BODY_MASS + HUB_MASS) * GRAVITY) / HUB_MASS
        body_rate += STEP * suspension / BODY_MASS
        spin += STEP * out["torque_y"] / WHEEL_INERTIA
        hub += STEP * hub_rate
        body += STEP * body_rate
        rows.append((x, 1e3 * out["road_height"], out["force_z"], out["force_x"]))
    return dict(zip(("x", "height", "Fz", "Fx"), np.array(rows).T, strict=True))


def compare(road: Path, picture: Path) -> dict[str, Run]:
    runs = {"at one point": drive(road, False), "with cams": drive(road, True)}
    figure = Figure(figsize=(9, 7), layout="constrained")
    figure.suptitle(f"A quarter car at {SPEED:.0f} m/s on {road.name}")
    top, *others = figure.subplots(3, sharex=True)
    top.plot(runs["with cams"]["x"], runs["with cams"]["height"], color="black", linewidth=1)
    top.set_ylabel("road under the hub (mm)")
    top.grid(alpha=0.3)
    panels = {"Fz": "vertical force (N)", "Fx": "forward force (N)"}
    for axes, (name, label) in zip(others, panels.items(), strict=True):
        for kind, run in runs.items():
            axes.plot(run["x"], run[name], label=kind, linewidth=1)
        axes.set_ylabel(label)
        axes.grid(alpha=0.3)
    others[0].legend()
    axes.set_xlabel("x (m)")
    figure.savefig(picture)
    return runs


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("road", type=Path)
    parser.add_argument("--plot", type=Path, default=Path("belgian_block.png"))
    arguments = parser.parse_args()
    for name, run in compare(arguments.road, arguments.plot).items():
        print(f"{name}: the vertical force varies by {run['Fz'].std():.0f} N rms")
