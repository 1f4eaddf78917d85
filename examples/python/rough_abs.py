"""A quarter car stops with ABS on a rough road, with a ring and without.

frbd road iso8608 --class C --out rough.crg
python examples/python/rough_abs.py rough.crg
"""

import argparse
from pathlib import Path

import frbd
import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scipy.signal import welch

STEP, GRAVITY = 1e-3, 9.81  # s, m/s²
SPEED, RUN_UP = 20.0, 0.5  # m/s, s
BODY_MASS, WHEEL_MASS, WHEEL_INERTIA = 360.0, 40.0, 1.0  # the wheel's are with its ring, in kg and kg m²
SPRING, DAMPER = 25_000.0, 2000.0  # N/m, N s/m
PEDAL, APPLY, RELEASE, BRAKE_LAG = 2500.0, 5000.0, 20_000.0, 0.01  # N m, N m/s, N m/s, s
SLIP_LIMIT, LOOK_AHEAD, CUT_OFF = 0.15, 0.01, 2.0  # 1, s, m/s

Stop = dict[str, NDArray[np.float64]]


def brake(road: Path, has_ring: bool) -> Stop:
    """The history of a stop. Time and distance count from where the brake comes on."""
    tyre = frbd.preset("sedan_ring")
    wheel = frbd.Wheel(tyre if has_ring else tyre.replace(ring_mass=0), road_file=road)

    # The tyre carries the mass and the inertia of its ring itself.
    mass = WHEEL_MASS - has_ring * float(tyre["ring_mass"])
    inertia = WHEEL_INERTIA - has_ring * float(tyre["ring_inertia_polar"])
    x, speed, spin = 1.0, SPEED, SPEED / 0.305
    z = wheel.start(position=(x, 0, 1e3))["road_height"] + 0.294
    out = wheel.settle(position=(x, 0, z), velocity_x=speed, angular_velocity_y=spin)
    rising = body_rising = travel = pressure = torque = last_slip = 0.0
    rows = []
    for time in np.arange(-RUN_UP, 6.0, STEP):
        # The valve releases while the rim is about to pass the limit of slip.
        slip = out["slip_ratio"]
        releasing = speed > CUT_OFF and slip + LOOK_AHEAD * (slip - last_slip) / STEP < -SLIP_LIMIT
        pressure = min(max(pressure + STEP * (-RELEASE if releasing else APPLY), 0.0), PEDAL * (time > 0))
        torque, last_slip = torque + STEP * (pressure - torque) / BRAKE_LAG, slip

        # The host steps first, and then calls the tyre.
        suspension = SPRING * travel + DAMPER * (rising - body_rising)
        rising += STEP * ((out["force_z"] - suspension - BODY_MASS * GRAVITY) / mass - GRAVITY)
        body_rising += STEP * suspension / BODY_MASS
        speed += STEP * out["force_x"] / (BODY_MASS + mass)
        spin += STEP * out["torque_y"] / inertia
        spin -= min(max(spin, -STEP * torque / inertia), STEP * torque / inertia)
        x, z, travel = x + STEP * speed, z + STEP * rising, travel + STEP * (rising - body_rising)
        out = wheel.step(STEP, position=(x, 0, z), velocity=(speed, 0, rising), angular_velocity_y=spin)
        if time > 0:
            rows.append((time, x, speed, spin * out["effective_radius"], torque, out["force_x"], out["road_height"]))
        if speed <= 0:
            break
    stop = dict(zip(("time", "distance", "speed", "rim", "torque", "force_x", "road"), np.array(rows).T, strict=True))
    if np.ptp(stop["road"]) < 1e-6:
        raise SystemExit(f"{road} is level where the car brakes, along y = 0 up to x = {x:.0f} m")
    return stop | {"distance": stop["distance"] - stop["distance"][0]}


def compare(road: Path, picture: Path) -> dict[str, Stop]:
    stops = {"with the ring": brake(road, True), "without": brake(road, False)}
    figure = Figure(figsize=(11, 9), layout="constrained")
    figure.suptitle(f"An ABS stop from {SPEED:.0f} m/s on a rough road")
    panels = {"rim": "rim and car (m/s)", "torque": "brake torque (N m)", "force_x": "force on the hub (N)"}
    grid = figure.subplots(len(panels) + 1, len(stops), sharex="row", sharey="row")
    for column, (kind, stop), colour in zip(grid.T, stops.items(), ("C0", "C1"), strict=True):
        for axes, (name, label) in zip(column[:-1], panels.items(), strict=True):
            axes.plot(stop["time"], stop[name], color=colour, linewidth=0.8)
            axes.set(xlabel="time (s)", ylabel=label)
        column[0].plot(stop["time"], stop["speed"], color="black", linewidth=1)
        column[0].set_title(f"{kind}: {stop['distance'][-1]:.1f} m")
        frequencies, density = welch(stop["force_x"], 1 / STEP, nperseg=256)
        column[-1].semilogy(frequencies[frequencies < 150], np.sqrt(density[frequencies < 150]), color=colour)
        column[-1].set(xlabel="frequency (Hz)", ylabel="its spectrum (N/√Hz)")
    for axes in grid.flat:
        axes.grid(alpha=0.3)
    figure.savefig(picture, dpi=90)
    return stops


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("road", type=Path)
    parser.add_argument("--plot", type=Path, default=Path("rough_abs.png"))
    arguments = parser.parse_args()
    for name, history in compare(arguments.road, arguments.plot).items():
        print(f"{name}: stopped in {history['distance'][-1]:.1f} m")
