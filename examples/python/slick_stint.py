"""A cold slick warms up in a slalom, overheats when it is made to slide, and cools on a straight.

python examples/python/slick_stint.py
"""

import argparse
from pathlib import Path

import frbd
import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

STEP, SWING = 0.02, 4.0  # s, and the period of the slalom in s
SPEED, LOAD = 30.0, 4000.0  # m/s, N
FREEZING = 273.15  # K

# Each part of the stint, with the time at which it ends in s and the largest slip angle in degrees.
PARTS = {"warming up": (140.0, 4.0), "overdriven": (180.0, 9.0), "straight": (240.0, 0.0)}

Run = dict[str, NDArray[np.float64]]


def drive() -> Run:
    """The outputs of the rig over time, and as "grip" the friction that the tyre could give at each moment."""
    tyre = frbd.preset("slick")
    ends, angles = np.array(list(PARTS.values())).T
    time = np.arange(0.0, ends[-1], STEP)
    slip_angle = np.radians(angles[np.searchsorted(ends, time)]) * np.sin(2 * np.pi * time / SWING)
    run = frbd.simulate(tyre, time=time, speed=SPEED, Fz=LOAD, slip_angle=slip_angle)

    # Steady curves at the temperature and the pressure of each moment, ten times in a swing.
    moments = slice(None, None, round(SWING / STEP / 10))
    curves = frbd.steady(
        tyre,
        speed=SPEED,
        Fz=LOAD,
        slip_angle=np.radians(np.arange(-10.0, -2.0))[:, np.newaxis],
        temperature=run["tread_temperature"][moments],
        inflation_pressure=run["gas_pressure"][moments],
    )
    return {**run, "grip": np.interp(time, time[moments], curves["Fy"].max(axis=0) / LOAD)}


def plot(run: Run, picture: Path) -> None:
    figure = Figure(figsize=(9, 8), layout="constrained")
    figure.suptitle(f"The preset slick at {SPEED:.0f} m/s and {LOAD:.0f} N")
    heat, grip, pressure, wear = figure.subplots(4, sharex=True, height_ratios=(3, 2, 1.5, 1.5))
    for name, label in (("tread", "surface"), ("bulk", "bulk"), ("carcass", "carcass")):
        heat.plot(run["time"], run[f"{name}_temperature"] - FREEZING, label=label, linewidth=1)
    heat.axhline(float(frbd.preset("slick")["grip_temperature"]) - FREEZING, color="k", ls=":", label="best grip")
    heat.set_ylabel("temperature (°C)")
    heat.legend(loc="upper left")
    for axes, values, label in (
        (grip, run["grip"], "peak Fy / Fz"),
        (pressure, run["gas_pressure"] / 1e5, "pressure (bar)"),
        (wear, run["wear"] * 1e3, "wear (g)"),
    ):
        axes.plot(run["time"], values, linewidth=1)
        axes.set_ylabel(label)
    start = 0.0
    for name, (end, _) in PARTS.items():
        heat.text((start + end) / 2, 1.02, name, ha="center", transform=heat.get_xaxis_transform())
        for axes in figure.axes:
            axes.axvline(end, color="grey", linewidth=0.5)
        start = end
    wear.set(xlabel="time (s)", xlim=(0, start))
    figure.savefig(picture)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", type=Path, default=Path("slick_stint.png"))
    arguments = parser.parse_args()
    stint = drive()
    plot(stint, arguments.plot)
    hottest = stint["tread_temperature"].max() - FREEZING
    print(f"the surface reaches {hottest:.0f} °C, and {1e3 * stint['wear'][-1]:.0f} g of rubber wear off")
