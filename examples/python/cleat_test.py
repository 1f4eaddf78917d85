"""A wheel on a fixed axle rolls over a cleat at three speeds, with a ring and without.

frbd road cleat --height 10mm --size 50mm --at 1 --length 10 --out cleat.crg
python examples/python/cleat_test.py cleat.crg
"""

import argparse
from pathlib import Path

import frbd
import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

STEP, BEFORE, DURATION = 5e-4, 0.03, 0.4  # s
CLEAT, HEIGHT = 1.0, 0.294  # where the cleat begins, and the height of the axle for 4 kN, in m
WHEEL_INERTIA = 0.92  # of the rim with its ring, in kg m²
SPEEDS = (25, 40, 60)  # km/h
FORCES = {"force_z": "vertical", "force_x": "forward"}

Run = dict[str, NDArray[np.float64]]


def roll(road: Path, speed: float, has_ring: bool) -> Run:
    """The forces on the axle, less those on the level, at a `speed` in m/s. The rim is free to spin."""
    tyre = frbd.preset("sedan_ring")
    inertia = WHEEL_INERTIA - has_ring * float(tyre["ring_inertia_polar"])
    wheel = frbd.Wheel(tyre if has_ring else tyre.replace(ring_mass=0), road_file=road)
    times = np.arange(-BEFORE, DURATION, STEP)
    start = (CLEAT - speed * BEFORE, 0, HEIGHT)
    spin = speed / wheel.start(position=start)["effective_radius"]
    out = level = wheel.settle(position=start, velocity_x=speed, angular_velocity_y=spin)
    rows = []
    for time in times:
        # The host steps first. The rig's motor makes up for the rolling resistance.
        spin += STEP * (out["torque_y"] - level["torque_y"]) / inertia
        out = wheel.step(STEP, position=(CLEAT + speed * time, 0, HEIGHT), velocity_x=speed, angular_velocity_y=spin)
        rows.append([time, *(out[name] - level[name] for name in FORCES)])
    return dict(zip(("time", *FORCES), np.array(rows).T, strict=True))


def spectrum(force: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The frequencies in Hz, and the size of the Fourier transform in N s."""
    count = round(2 / STEP)
    return np.arange(count // 2 + 1) / (count * STEP), STEP * np.abs(np.fft.rfft(force, count))


def compare(road: Path, picture: Path) -> dict[tuple[int, bool], Run]:
    runs = {(speed, has_ring): roll(road, speed / 3.6, has_ring) for speed in SPEEDS for has_ring in (False, True)}
    figure = Figure(figsize=(11, 9), layout="constrained")
    figure.suptitle("Forces on a fixed axle from a cleat, at 4 kN")
    grid = figure.subplots(4, len(SPEEDS), sharex="row", sharey="row")
    for (speed, has_ring), run in runs.items():
        column = grid[:, SPEEDS.index(speed)]
        label, colour = ("with the ring", "C0") if has_ring else ("without", "C1")
        for name, history, sizes in zip(FORCES, column[:2], column[2:], strict=True):
            history.plot(1e3 * run["time"], run[name], label=label, color=colour, linewidth=1)
            history.set(xlim=(-1e3 * BEFORE, 150), xlabel="time (ms)")
            sizes.plot(*spectrum(run[name]), color=colour, linewidth=1)
            sizes.set(xlim=(0, 150), xlabel="frequency (Hz)")
        column[0].set_title(f"{speed} km/h")
    for row, word in enumerate(FORCES.values()):
        grid[row, 0].set_ylabel(f"{word} force (N)")
        grid[row + 2, 0].set_ylabel(f"{word} spectrum (N s)")
    for axes in grid.flat:
        axes.grid(alpha=0.3)
    grid[0, 0].legend()
    figure.savefig(picture, dpi=90)
    return runs


def ringing(run: Run, name: str) -> float:
    """The lowest frequency at which a force swings strongly once the cleat has passed, in Hz."""
    frequencies, sizes = spectrum(run[name][run["time"] > 0.025])
    is_peak = (sizes > np.maximum(np.roll(sizes, 1), np.roll(sizes, -1))) & (sizes > 0.25 * sizes.max())
    return float(frequencies[1:][is_peak[1:]][0])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("road", type=Path)
    parser.add_argument("--plot", type=Path, default=Path("cleat_test.png"))
    arguments = parser.parse_args()
    for (speed, has_ring), run in compare(arguments.road, arguments.plot).items():
        if has_ring:
            print(f"{speed} km/h:", ", ".join(f"{word} {ringing(run, name):.0f} Hz" for name, word in FORCES.items()))
