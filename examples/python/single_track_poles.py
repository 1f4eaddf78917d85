"""The poles of a single-track car over speed, with the tyres' own dynamics and without.

python examples/python/single_track_poles.py
"""

import argparse
from pathlib import Path

import frbd
import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

MASS, YAW_INERTIA, GRAVITY = 1600.0, 2600.0, 9.81  # kg, kg m², m/s²
# Of the front and the rear axle, ahead of the centre of gravity in m.
ARMS = (1.2, -1.5)
SPEEDS = np.geomspace(1.0, 50.0, 40)  # m/s

Matrix = NDArray[np.float64]
Poles = NDArray[np.complex128]


def system(tyre: frbd.Continuous, speed: float, lags: bool) -> Matrix:
    """The matrix of the straight-running car. Its states are lateral speed, yaw rate, and those of its tyres."""
    count = len(tyre.state_names) if lags else 0
    whole = np.zeros((2 + 2 * count,) * 2)
    whole[0, 1] = -speed
    for axle, (arm, other) in enumerate(zip(ARMS, ARMS[::-1], strict=True)):
        u = [speed, MASS * GRAVITY / 2 * other / (other - arm), 0.0, 0.0]
        a, b, c, d = tyre.linearise(tyre.steady(u), u)

        # From the car's states to the tyre's inputs, and from its Fy and Mz, twice, to the car's accelerations.
        to_tyre = np.array([[0, 0], [0, 0], [1 / speed, arm / speed], [0, 1]])
        to_car = 2 * np.array([[1 / MASS, 0], [arm / YAW_INERTIA, 1 / YAW_INERTIA]])
        if lags:
            own = slice(2 + axle * count, 2 + (axle + 1) * count)
            whole[own, own], whole[own, :2], whole[:2, own] = a, b @ to_tyre, to_car @ c
        whole[:2, :2] += to_car @ (d if lags else d - c @ np.linalg.solve(a, b)) @ to_tyre
    return whole


def poles(lags: bool) -> Poles:
    """For each speed, the two or four poles in which the car's own states take the largest part."""
    tyre = frbd.Continuous(
        frbd.preset("sedan"), ["speed", "Fz", "slip_angle", "yaw_rate"], ["Fy", "Mz"], sticking=False
    )
    found = []
    for speed in SPEEDS:
        values, vectors = np.linalg.eig(system(tyre, speed, lags))
        participation = abs(vectors[:2] * np.linalg.inv(vectors).T[:2]).sum(axis=0)
        found.append(values[np.argsort(-participation)[: 4 if lags else 2]])
    return np.array(found, dtype=np.complex128)


def plot(lagging: Poles, steady: Poles, picture: Path) -> None:
    figure = Figure(figsize=(10, 4.5), layout="constrained")
    figure.suptitle("A single-track car on the preset sedan: at low speed it sways on its carcasses")
    plane, damping = figure.subplots(1, 2)
    for found, marker, label in ((steady, "x", "steady tyre forces"), (lagging, "o", "with the tyres' states")):
        speeds = np.repeat(SPEEDS, found.shape[1])
        dots = plane.scatter(found.real, found.imag, c=speeds, norm="log", marker=marker, s=16, label=label)
        damping.semilogx(SPEEDS, (-found.real / abs(found)).min(axis=1), marker=marker, markersize=4, label=label)
    figure.colorbar(dots, ax=plane, label="speed (m/s)")
    plane.set(xlabel="real part (1/s)", ylabel="imaginary part (rad/s)", xlim=(-40, 0))
    damping.set(xlabel="speed (m/s)", ylabel="least damping ratio", ylim=(0, 1.05))
    for axes in plane, damping:
        axes.legend()
        axes.grid(alpha=0.3)
    figure.savefig(picture)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", type=Path, default=Path("single_track_poles.png"))
    arguments = parser.parse_args()
    plot(poles(lags=True), poles(lags=False), arguments.plot)
    print(f"wrote {arguments.plot}")
