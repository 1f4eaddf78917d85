"""Parameters from the data that users have. What a fit doubts becomes a Python warning."""

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal, TypedDict

import numpy as np

from . import _native
from ._arrays import Array
from ._parameters import FileName, Parameters, Value, written
from ._runs import Run, measurements


@dataclass(frozen=True)
class Curve:
    """The data of one load or other case, and the model in their place. Each has a row (x, y) per point."""

    label: str
    data: Array
    model: Array


@dataclass(frozen=True)
class Chart:
    """One quantity over another, in the units that the labels `x` and `y` state."""

    title: str
    x: str
    y: str
    curves: list[Curve]


@dataclass(frozen=True)
class Fit:
    """The result of a fit, with a `report` on how good it is and what was assumed."""

    parameters: Parameters
    report: str
    charts: list[Chart] = field(repr=False)

    def save(self, path: FileName) -> None:
        """Write the parameter file, with the report at its head."""
        self.parameters.save(path, self.report)


def result(outcome: "_native._Outcome") -> Fit:
    values, report, charts, doubts = outcome
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=3)

    def curve(label: str, *points: list[tuple[float, float]]) -> Curve:
        return Curve(label, *(np.array(part, dtype=np.float64).reshape(-1, 2) for part in points))

    drawn = [Chart(title, x, y, [curve(*parts) for parts in curves]) for title, x, y, curves in charts]
    return Fit(Parameters(dict(values)), "\n".join(report), drawn)


class Table(TypedDict):
    columns: list[tuple[str, str]]
    sae: bool
    skip_gaps: bool
    sheet: str | None


def table(columns: Mapping[str, str] | None, skip_gaps: bool, sheet: str | None, sae: bool = False) -> Table:
    return Table(columns=list((columns or {}).items()), sae=sae, skip_gaps=skip_gaps, sheet=sheet)


def export_tir(parameters: Mapping[str, Value], *, speed: float | None = None) -> str:
    """The text of a Magic Formula 6.1 file of a wheel at this `speed` (m/s), with its errors at the head."""
    text, doubts = _native.export_tir(written(parameters), speed)
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    return text


def fit_tir(
    path: FileName,
    *,
    pressure: float | None = None,
    speed: float | None = None,
    loads: Iterable[float] = (),
    offsets: bool = False,
    keep_damping: bool = False,
    ring: bool = False,
) -> Fit:
    """Fit a wheel to a Magic Formula file, at its own or at this `pressure` (Pa), `speed` (m/s) and `loads` (N).

    `offsets` gives it the file's ply steer and conicity, and `keep_damping` the file's vertical damping, however low.
    `ring` gives it a rigid ring, from the file or estimated from its size.
    """
    return result(_native.fit_tir(path, pressure, speed, list(loads), (offsets, keep_damping, ring)))


def fit_forces(
    path: Run | Iterable[Run],
    start: Mapping[str, Value] | None = None,
    *,
    fit: Iterable[str] = (),
    steady: bool = False,
    speed: float | None = None,
    columns: Mapping[str, str] | None = None,
    sae: bool = False,
    skip_gaps: bool = False,
    sheet: str | None = None,
) -> Fit:
    """Fit the parameters named in `fit`, or those that the data can show, to measured forces.

    `path` is one run, or a list of runs that make one tyre. Each is a file, or arrays by header in a dict or a
    DataFrame. The headers are those of a table, so values are SI unless one gives a unit, as "SA [deg]" does.
    The options are those of `frbd fit forces`. `columns` maps our names to the file's headers.
    """
    names = fit.split(",") if isinstance(fit, str) else list(fit)
    reading = table(columns, skip_gaps, sheet, sae)
    return result(_native.fit_forces(measurements(path), written(start), names, steady, speed, reading))


def fit_dma(
    path: FileName,
    base: Mapping[str, Value] | None = None,
    *,
    shift: FileName | None = None,
    temperature: float | None = None,
    branches: int | None = None,
    band: tuple[float, float] = (1.0, 1e4),
    rheology: Literal["maxwell", "kelvin_voigt"] = "maxwell",
    loading: Literal["tension", "shear"] | None = None,
    tread_depth: float | None = None,
    mean_pressure: float | None = None,
    slip_stiffness: float | None = None,
    speed: float = 16.0,
    columns: Mapping[str, str] | None = None,
    skip_gaps: bool = False,
    sheet: str | None = None,
) -> Fit:
    """Fit branches to storage and loss moduli, as `frbd fit dma` does. `temperature` is in °C and `band` in Hz."""
    given = {**locals(), "base": written(base)}
    data = {"shift": shift, "temperature": temperature}
    return result(_native.fit_material(path, data, given, table(columns, skip_gaps, sheet)))


def fit_prony(
    path: FileName,
    base: Mapping[str, Value] | None = None,
    *,
    instantaneous: float | None = None,
    relaxed: float | None = None,
    branches: int | None = None,
    band: tuple[float, float] = (1.0, 1e4),
    rheology: Literal["maxwell", "kelvin_voigt"] = "maxwell",
    loading: Literal["tension", "shear"] | None = None,
    tread_depth: float | None = None,
    mean_pressure: float | None = None,
    slip_stiffness: float | None = None,
    speed: float = 16.0,
    columns: Mapping[str, str] | None = None,
    skip_gaps: bool = False,
    sheet: str | None = None,
) -> Fit:
    """Reduce a Prony series, as `frbd fit prony` does.

    `instantaneous` and `relaxed` are in Pa: shear moduli for a series in shear, and Young's for any other.
    """
    given = {**locals(), "base": written(base)}
    moduli = {"instantaneous": instantaneous, "relaxed": relaxed}
    megapascals = {name: None if value is None else value / 1e6 for name, value in moduli.items()}
    return result(_native.fit_material(path, megapascals, given, table(columns, skip_gaps, sheet)))


def roller(
    *,
    diameter: float,
    width: float,
    cover: float,
    modulus: float | None = None,
    shore: float | None = None,
    load: float | None = None,
    nip: float | None = None,
    friction: float = 0.9,
    poisson: float = 0.5,
    second_diameter: float | None = None,
    second_cover: float | None = None,
    second_modulus: float | None = None,
    second_shore: float | None = None,
    second_poisson: float | None = None,
) -> Fit:
    """A roller with a rubber `cover` of this thickness and of Young's `modulus` (Pa) or `shore` A hardness.

    Lengths are in m. `load` is the nominal one in N, and `nip` the measured length of the nip under it.
    It runs on a rigid plane. `second_diameter` makes that a roller, and `second_cover` covers it, with the same
    rubber unless you give another. As the `base` of `fit_dma` or `fit_prony`, its parameters gain a viscoelastic
    cover and the rolling resistance that follows from it.
    """
    return result(_native.roller(locals()))
