"""Drive a MuJoCo car on frbd wheels through six manoeuvres, and plot each.

cargo build --release && pip install .
python examples/mujoco/drive.py [--tyre FILE]
"""

import argparse
import math
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from html import escape
from pathlib import Path

import frbd
import mujoco
import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
CORNERS = ("fl", "fr", "rl", "rr")
SEDAN = ROOT / "presets/sedan.toml"
GRAVITY = 9.81  # m/s²

# As in car.xml, where the wheels have the radius RADIUS.
WHEELBASE, TRACK, RADIUS = 2.7, 1.56, 0.31  # m
SPRING = 35_000.0  # N/m
WHEEL_INERTIA = 1.2  # kg m²

KERB_HEIGHT, KERB_ANGLE = 0.1, math.radians(60)  # m, and between the kerb and the car's way
LEDGE_HEIGHT = 0.3  # m

Log = dict[str, NDArray[np.float64]]


def height_field(heights: NDArray[np.float64], half_width: float) -> str:
    """The XML of a field from x = 2 m on, with a point every centimetre along x. Its rows run from left to right."""
    rows, columns = heights.shape
    half_length, elevation = 0.005 * (columns - 1), " ".join(f"{height:g}" for height in heights.flat)
    return f"""<asset><hfield name="ground" nrow="{rows}" ncol="{columns}" elevation="{elevation}"
        size="{half_length} {half_width} {np.ptp(heights)} 0.1"/></asset>
        <worldbody><geom type="hfield" hfield="ground" pos="{2 + half_length} 0 {heights.min()}"/>"""


def load_plugin(library: Path, out: Path) -> None:
    """Compile the plugin against the static frbd library and the installed MuJoCo, and register it."""
    package, plugin = Path(mujoco.__file__).parent, out / "libfrbd_mujoco.so"
    flags = ["-shared", "-fPIC", "-O2", "-Wall", "-Wextra", "-Werror", "-Wl,-z,nodelete", f"-Wl,-rpath,{package}"]
    headers = [f"-I{ROOT / 'include'}", f"-isystem{package / 'include'}"]
    libraries = [str(library), str(next(package.glob("libmujoco.so*"))), "-lpthread", "-ldl", "-lm"]
    subprocess.run(["cc", *flags, *headers, str(HERE / "plugin.c"), *libraries, "-o", str(plugin)], check=True)
    mujoco.mj_loadPluginLibrary(str(plugin.resolve()))


@dataclass
class Controls:
    """The steering angle of a bicycle (rad), and the drive and front brake torque of one wheel (N m)."""

    steer: float = 0.0
    drive: float = 0.0
    brake: float = 0.0


class Car:
    """The car of car.xml, settled on its springs at a speed."""

    def __init__(
        self, speed: float, tyre: Path = SEDAN, friction: tuple[float, float] = (1.0, 1.0), ground: str = "<worldbody>"
    ) -> None:
        xml = (HERE / "car.xml").read_text().replace("../../presets/sedan.toml", escape(str(tyre.resolve())))
        self.model = mujoco.MjModel.from_xml_string(xml.replace("<worldbody>", ground))
        self.data = mujoco.MjData(self.model)
        self.model.numeric("road_friction").data[:] = friction
        rig = frbd.Rig(frbd.load(tyre))
        self.data.qpos[2] += float(rig.parameters["radius"]) - RADIUS
        self.data.qvel[0] = speed
        for corner in CORNERS:
            self.data.joint(f"spin_{corner}").qvel = speed / rig.settle(Fz=3700)["effective_radius"]
        mujoco.mj_forward(self.model, self.data)
        self.run(2.0, lambda now: Controls(drive=cruise(now, speed)))
        self.data.time = self.data.qpos[0] = 0.0

    def state(self) -> dict[str, float]:
        frame = self.data.body("chassis").xmat.reshape(3, 3)
        tyres = self.data.plugin_state.reshape(4, 4)
        return {
            "time": self.data.time,
            "x": self.data.qpos[0],
            "y": self.data.qpos[1],
            **{f"hub_{corner}": self.data.body(f"wheel_{corner}").xpos[2] for corner in CORNERS},
            "height": self.data.body("chassis").subtree_com[2],
            "heading": math.atan2(frame[1, 0], frame[0, 0]),
            "speed": frame[:, 0] @ self.data.qvel[:3],
            "yaw_rate": frame[2] @ self.data.qvel[3:6],
            "steer": (self.data.joint("steer_fl").qpos[0] + self.data.joint("steer_fr").qpos[0]) / 2,
            **{
                f"{name}_{corner}": value
                for corner, row in zip(CORNERS, tyres, strict=True)
                for name, value in zip(("Fx", "Fy", "Fz", "Mz"), row, strict=True)
            },
        }

    def run(self, duration: float, driver: Callable[[dict[str, float]], Controls]) -> Log:
        """Let the driver act every 10 ms, and return the states at those times."""
        rows = []
        for _ in range(round(duration / 0.01)):
            rows.append(self.state())
            controls = driver(rows[-1])
            slope = math.tan(controls.steer)
            ackermann = [math.atan(slope / (1 - side * slope * TRACK / 2 / WHEELBASE)) for side in (1, -1)]
            self.data.ctrl[:] = [*ackermann, controls.drive, controls.drive]
            for corner, share in zip(CORNERS, (1.0, 1.0, 0.35, 0.35), strict=True):
                self.model.joint(f"spin_{corner}").frictionloss = share * controls.brake
            mujoco.mj_step(self.model, self.data, nstep=10)
        return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def cruise(now: dict[str, float], speed: float) -> float:
    return float(np.clip(800 * (speed - now["speed"]), -500, 500))


def ramp(time: float, start: float, end: float) -> float:
    """A smooth rise from 0 to 1."""
    return 0.5 - 0.5 * math.cos(math.pi * min(max((time - start) / (end - start), 0.0), 1.0))


def step_steer(tyre: Path, speed: float = 25.0, angle: float = 0.002) -> Log:
    return Car(speed, tyre).run(4.0, lambda now: Controls(angle * ramp(now["time"], 0.5, 0.6), cruise(now, speed)))


def axle_loads(log: Log) -> NDArray[np.float64]:
    """The load of one front wheel and of one rear wheel at the start, in N."""
    return np.array([log["Fz_fl"][0], log["Fz_rl"][0]])


@dataclass
class Stiffnesses:
    """Of a front wheel and a rear wheel: in N/rad, the trail in m, and the aligning moment of camber in N m/rad."""

    cornering: NDArray[np.float64]
    trail: NDArray[np.float64]
    camber: NDArray[np.float64]
    camber_moment: NDArray[np.float64]


def stiffnesses(tyre: Path, log: Log) -> Stiffnesses:
    small, parameters, loads, speed = 1e-4, frbd.load(tyre), axle_loads(log), log["speed"][-1]
    slipping = frbd.steady(parameters, Fz=loads, speed=speed, slip_angle=-small)
    leaning = frbd.steady(parameters, Fz=loads, speed=speed, camber=-small)
    trail = -slipping["Mz"] / slipping["Fy"]
    return Stiffnesses(slipping["Fy"] / small, trail, leaning["Fy"] / small, leaning["Mz"] / small)


def roll_gradient(wheel: frbd.Parameters, log: Log) -> tuple[float, float]:
    """The roll angle (rad), and the moment that the wheel loads bear (N m), per unit of lateral acceleration."""
    loads = axle_loads(log)
    tipping = 2 * loads.sum() / GRAVITY * log["height"][0]
    gyroscopic = 4 * WHEEL_INERTIA / float(wheel["radius"])
    shift = float(wheel["overturning"]) * float(wheel["overturning_share"]) / float(wheel["carcass_stiffness_y"])
    overturning = 2 * shift * (loads**2).sum() / GRAVITY
    stiffness = TRACK**2 / (1 / SPRING + 1 / float(wheel["vertical_stiffness"]))

    # The weight of the leaning body tips it further.
    roll = float((tipping + gyroscopic + overturning) / (stiffness - GRAVITY * tipping))
    return roll, roll * stiffness


def two_track_gain(tyre: Path, log: Log, slopes: Stiffnesses) -> float:
    """The steady yaw rate per steering angle (1/s) of a linear car whose tyres have these `slopes`.

    Each force below is that of an axle per unit of lateral acceleration. The wheels lean with the body,
    and the outer ones resist rolling more.
    """
    wheel = frbd.Wheel(frbd.load(tyre)).parameters
    masses, speed = 2 * axle_loads(log) / GRAVITY, log["speed"][-1]
    roll, tipping = roll_gradient(wheel, log)
    thrust = -2 * slopes.camber * roll
    ahead = WHEELBASE * masses[::-1] * [1, -1] / masses.sum()
    moment = float(wheel["rolling_resistance"]) * tipping + 2 * roll * slopes.camber_moment.sum() - ahead @ thrust
    forces = np.linalg.solve([[1, 1], ahead - slopes.trail], [masses.sum() - thrust.sum(), moment])
    front, rear = forces / (2 * slopes.cornering)
    return float(speed / (WHEELBASE + (front - rear) * speed**2))


def lane(x: float) -> float:
    """The course of the double lane change, in m."""
    return 3.5 * (ramp(x, 20, 55) - ramp(x, 70, 105))


def lane_change(tyre: Path, speed: float = 18.0) -> Log:
    def driver(now: dict[str, float]) -> Controls:
        ahead = 0.5 * speed
        miss = lane(now["x"] + ahead) - now["y"] - ahead * now["heading"]
        return Controls(2.4 * WHEELBASE * miss / ahead**2, cruise(now, speed))

    log = Car(speed, tyre).run(9.0, driver)
    return {**log, "course": np.array([lane(x) for x in log["x"]])}


def split_friction(tyre: Path) -> Log:
    """Brake with dry road on the left and ice on the right, and steer against the pull."""

    def driver(now: dict[str, float]) -> Controls:
        steer = -0.03 * now["y"] - 0.8 * now["heading"] - 0.15 * now["yaw_rate"]
        return Controls(steer, brake=800 * ramp(now["time"], 0.3, 0.6))

    return Car(15.0, tyre, friction=(1.0, 0.2)).run(8.0, driver)


def parking(tyre: Path) -> Log:
    """Steer at rest on the brake, reverse round a corner, stop and stand."""

    def driver(now: dict[str, float]) -> Controls:
        steer = 0.5 * ramp(now["time"], 0.5, 2.5)
        if 3 <= now["time"] < 7:
            return Controls(steer, cruise(now, -1.0))
        return Controls(steer, brake=1500)

    return Car(0.0, tyre).run(11.0, driver)


def kerb(tyre: Path) -> Log:
    """Climb a kerb slowly and obliquely, and park with all four wheels on it."""

    def driver(now: dict[str, float]) -> Controls:
        return Controls(drive=2 * cruise(now, 1.2)) if now["x"] < 5.8 else Controls(brake=1500)

    x, y = np.meshgrid(np.linspace(-1, 1, 201), np.linspace(1.2, -1.2, 241))
    heights = np.where(x * math.sin(KERB_ANGLE) + y * math.cos(KERB_ANGLE) > 0, KERB_HEIGHT, 0.0)
    return Car(0.0, tyre, ground=height_field(heights, 1.2)).run(9.0, driver)


def ledge(tyre: Path, speed: float = 4.0) -> Log:
    """Coast off a ledge that is as high as the wheel's radius."""
    heights = np.array([[0.0] * 1000 + [-LEDGE_HEIGHT]] * 2)
    return Car(speed, tyre, ground=height_field(heights, 3)).run(6.0, lambda _: Controls())


def plot(path: Path, title: str, log: Log, across: tuple[str, str], panels: dict[str, dict[str, str]]) -> None:
    """Draw each panel's columns, which map a legend label to a name in the log."""
    figure = Figure(figsize=(8, 7), layout="constrained")
    figure.suptitle(title)
    for axes, (label, columns) in zip(figure.subplots(len(panels), sharex=True), panels.items(), strict=True):
        for legend, name in columns.items():
            axes.plot(
                log[across[0]], log[name], label=legend, linestyle="--" if name in ("course", "two_track") else "-"
            )
        axes.set_ylabel(label)
        axes.grid(alpha=0.3)
        if len(columns) > 1:
            axes.legend()
    axes.set_xlabel(across[1])
    figure.savefig(path)


def per_wheel(name: str) -> dict[str, str]:
    names = ("front left", "front right", "rear left", "rear right")
    return {legend: f"{name}_{corner}" for legend, corner in zip(names, CORNERS, strict=True)}


def drive_all(out: Path, tyre: Path = SEDAN) -> dict[str, Log]:
    """Run and plot the manoeuvres."""
    logs = {
        "step": step_steer(tyre),
        "lanes": lane_change(tyre),
        "split": split_friction(tyre),
        "parking": parking(tyre),
    }
    step = logs["step"]
    step["two_track"] = two_track_gain(tyre, step, stiffnesses(tyre, step)) * step["steer"]
    time, speed = ("time", "time (s)"), {"speed (m/s)": {"": "speed"}}
    steer, side = {"steering angle (rad)": {"": "steer"}}, {"Fy (N)": per_wheel("Fy")}
    yaw = {"yaw rate (rad/s)": {"car": "yaw_rate", "two-track model, steady": "two_track"}}
    plot(out / "step_steer.png", "Step steer at 25 m/s", logs["step"], time, steer | yaw | side)
    path = {"y (m)": {"car": "y", "course": "course"}}
    plot(out / "lane_change.png", "Double lane change at 18 m/s", logs["lanes"], ("x", "x (m)"), path | steer | side)
    panels = speed | {"Fx (N)": per_wheel("Fx")} | steer
    plot(out / "split_friction.png", "Braking with ice under the right wheels", logs["split"], time, panels)
    panels = steer | {"Mz (N m)": per_wheel("Mz")} | speed
    plot(out / "parking.png", "Steering at rest, reversing and stopping", logs["parking"], time, panels)
    logs |= {"kerb": kerb(tyre), "ledge": ledge(tyre)}
    panels = {"height of the hub (m)": per_wheel("hub"), "Fz (N)": per_wheel("Fz")} | speed
    plot(out / "kerb.png", "Climbing a kerb of 10 cm at 60°, and parking on it", logs["kerb"], time, panels)
    plot(out / "ledge.png", "Coasting off a ledge of 30 cm", logs["ledge"], time, panels)
    return logs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--library", type=Path, default=ROOT / "target/release/libfrbd.a")
    parser.add_argument("--tyre", type=Path, default=SEDAN, help="a parameter file")
    parser.add_argument("--out", type=Path, default=Path("dist/mujoco"))
    arguments = parser.parse_args()
    arguments.out.mkdir(parents=True, exist_ok=True)
    load_plugin(arguments.library, arguments.out)
    step = drive_all(arguments.out, arguments.tyre)["step"]
    car, two_track = (step[name][-1] / step["steer"][-1] for name in ("yaw_rate", "two_track"))
    print(f"steady yaw gain {car:.3f} /s, and {two_track:.3f} /s in the two-track model")
    print(f"plots are in {arguments.out}")


if __name__ == "__main__":
    main()
