"""Fit frbd and a Magic Formula to every other sweep of a flat-track cornering run, and judge both on the rest.

    python benches/flat_track.py target/release/frbd cornering.mat

The run is a MATLAB file of the Tire Test Consortium, in its metric units. The script needs SciPy.
"""

import io
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import scipy.io
import scipy.optimize
from numpy.typing import NDArray

Array = NDArray[np.float64]
Rows = dict[str, Array]

# The rows at the start of each sweep, which give the first temperature and are not judged.
BEGINNING = 20


def in_iso(run: Rows) -> Rows:
    """The inputs of the rig, in SI units and with ISO signs."""
    return {
        "time": np.arange(run["ET"].size) * np.median(np.diff(run["ET"])),
        "speed": run["V"] / 3.6,
        "Fz": -run["FZ"],
        "slip_angle": -np.radians(run["SA"]),
        "camber": np.radians(run["IA"]),
        "inflation_pressure": 1e3 * run["P"],
        "temperature": (run["TSTI"] + run["TSTC"] + run["TSTO"]) / 3 + 273.15,
    }


class MagicFormula:
    """Fy and Mz of MF 6.1 in pure side slip. With `feels_heat`, grip and stiffness are linear in the temperature."""

    def __init__(self, run: Rows, feels_heat: bool) -> None:
        rows = in_iso(run)
        self.nominal = {name: float(np.median(values)) for name, values in rows.items()}
        self.feels_heat = feels_heat
        self.lateral = self.fitted([1.4, 1.2, -30, 2, 2], 29, lambda c: self.force(c, rows)[0] + run["FY"])
        self.aligning = self.fitted([10, 1.2, 0.03], 25, lambda c: self.moment(c, rows) + run["MZ"])

    @staticmethod
    def fitted(start: list[float], count: int, errors: Callable[[Array], Array]) -> Array:
        """So many coefficients, of which all but the first start at zero."""
        first = np.pad(start, (0, count - len(start)))
        return np.asarray(scipy.optimize.least_squares(errors, first, x_scale="jac", max_nfev=60).x)

    def conditions(self, rows: Rows) -> tuple[Array, Array, Array, Array]:
        """The load, its excess and that of the pressure as shares, and the sine of the camber."""
        dfz, dpi = (rows[name] / self.nominal[name] - 1 for name in ("Fz", "inflation_pressure"))
        return rows["Fz"], dfz, dpi, np.sin(rows["camber"])

    def force(self, c: Array, rows: Rows) -> tuple[Array, Array, Array]:
        """Fy, and the B and the slip of the residual moment."""
        (fz, dfz, dpi, g), fz0 = self.conditions(rows), self.nominal["Fz"]
        cy1, dy1, ky1, ky2, ky4, dy2, dy3, ey1, ey2, ey3, ey4, ey5, ky3, ky5, ky6, ky7 = c[:16]
        hy1, hy2, vy1, vy2, vy3, vy4, py1, py2, py3, py4, py5, hot_grip, hot_stiffness = c[16:]
        heat = self.feels_heat * (rows["temperature"] - self.nominal["temperature"])
        peak = fz * (dy1 + dy2 * dfz) * (1 + py3 * dpi + py4 * dpi**2) * (1 - dy3 * g**2) * (1 + hot_grip * heat)
        saturation = np.sin(ky4 * np.arctan(fz / fz0 / ((ky2 + ky5 * g**2) * (1 + py2 * dpi))))
        stiffness = ky1 * fz0 * (1 + py1 * dpi) * (1 - ky3 * abs(g)) * saturation * (1 + hot_stiffness * heat)
        lift = fz * (vy3 + vy4 * dfz) * g
        thrust = fz * (ky6 + ky7 * dfz) * (1 + py5 * dpi) * g
        slip = np.tan(rows["slip_angle"]) + hy1 + hy2 * dfz + (thrust - lift) / stiffness
        e = np.minimum((ey1 + ey2 * dfz) * (1 + ey5 * g**2 - (ey3 + ey4 * g) * np.sign(slip)), 1)
        b, shift = stiffness / (cy1 * peak), fz * (vy1 + vy2 * dfz) + lift
        x = b * slip
        return peak * np.sin(cy1 * np.arctan(x - e * (x - np.arctan(x)))) + shift, b * cy1, slip + shift / stiffness

    def moment(self, c: Array, rows: Rows) -> Array:
        """Mz. The radius is part of the coefficients."""
        fz, dfz, dpi, g = self.conditions(rows)
        bz1, cz1, dz1, bz2, bz3, bz4, bz5, bz10, dz2, dz3, dz4, dz6, dz7, dz8, dz9 = c[:15]
        ez1, ez2, ez4, ez5, hz1, hz2, hz3, hz4, pz1, pz2 = c[15:]
        upright = self.force(self.lateral, {**rows, "camber": 0 * g})[0]
        _, residual_b, residual_slip = self.force(self.lateral, rows)
        slip = np.tan(rows["slip_angle"]) + hz1 + hz2 * dfz + (hz3 + hz4 * dfz) * g
        x = (bz1 + bz2 * dfz + bz3 * dfz**2) * (1 + bz4 * g + bz5 * abs(g)) * slip
        e = np.minimum((ez1 + ez2 * dfz) * (1 + (ez4 + ez5 * g) * 2 / np.pi * np.arctan(cz1 * x)), 1)
        peak = fz / self.nominal["Fz"] * (dz1 + dz2 * dfz) * (1 - pz1 * dpi) * (1 + dz3 * g + dz4 * g**2)
        trail = peak * np.cos(cz1 * np.arctan(x - e * (x - np.arctan(x))))
        residual = fz * (dz6 + dz7 * dfz + (dz8 + dz9 * dfz) * (1 + pz2 * dpi) * g)
        residual = residual * np.cos(np.arctan((1 + bz10) * residual_b * residual_slip))
        return np.asarray((residual - trail * upright) * np.cos(rows["slip_angle"]))

    def predict(self, rows: Rows) -> Rows:
        return {"Fy": self.force(self.lateral, rows)[0], "Mz": self.moment(self.aligning, rows)}


def simulate(program: str, tyre: Path, rows: Rows) -> Rows:
    """The outputs at the end of each row."""
    table, outputs = tyre.with_suffix(".csv"), ["Fy", "Mz", "tread_temperature"]
    np.savetxt(table, np.transpose(list(rows.values())), "%.8g", ",", header=",".join(rows), comments="")
    command = [program, "simulate", str(table), "--params", str(tyre), "--outputs", ",".join(outputs)]
    printed = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    found = np.genfromtxt(io.StringIO(printed), delimiter=",", names=True)
    return {name: np.append(found[name][1:], found[name][-1]) for name in outputs}


def main(program: str, path: str, folder: Path) -> None:
    whole = {name: value for name, value in scipy.io.loadmat(path).items() if name[0] != "_"}
    starts = np.r_[True, np.diff(whole["ET"].ravel()) > 0.1]
    given = np.cumsum(starts) % 2 == 1
    channels = {name: value.ravel() for name, value in whole.items() if value.size == given.size}
    half, rest = ({name: value[part] for name, value in channels.items()} for part in (given, ~given))
    scipy.io.savemat(folder / "half.mat", {**whole, **half}, oned_as="column")

    began, tyre = time.time(), folder / "tyre.toml"
    subprocess.run([program, "fit", "forces", folder / "half.mat", "--sae", "--out", tyre], check=True)
    print(f"The fit took {time.time() - began:.0f} s. Errors on the other sweeps, rms:")

    rows = in_iso(rest)
    beginning = np.convolve(starts[~given], np.ones(BEGINNING))[: rows["time"].size] > 0
    measured = {"Fy": -rest["FY"], "Mz": -rest["MZ"], "tread_temperature": rows["temperature"]}
    unheld = {**rows, "temperature": rows["temperature"] * beginning}
    for model, found in {
        "no model": {"Fy": 0 * rest["FY"], "Mz": 0 * rest["MZ"]},
        "frbd at the measured temperature": simulate(program, tyre, rows),
        "frbd at its own temperature": simulate(program, tyre, unheld),
        "MF 6.1": MagicFormula(half, feels_heat=False).predict(rows),
        "MF 6.1 with the measured temperature": MagicFormula(half, feels_heat=True).predict(rows),
    }.items():
        errors = {name: np.sqrt(np.mean((found[name] - measured[name])[~beginning] ** 2)) for name in found}
        print(f"{model:38}", *(f"{name} {error:6.2f}" for name, error in errors.items()), sep="   ")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], sys.argv[2], Path(scratch))
