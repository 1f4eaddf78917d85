"""The runs of a test rig as the library takes them: files as paths, and arrays as the text of a table."""

import csv
import io
import os
from collections.abc import Iterable
from typing import Protocol, TypeAlias, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._parameters import FileName


@runtime_checkable
class Columns(Protocol):
    """Arrays by header, as in a dict, a DataFrame or an .npz file."""

    def keys(self) -> Iterable[str]: ...
    def __getitem__(self, header: str, /) -> ArrayLike: ...


Run: TypeAlias = FileName | Columns


def cells(place: str, values: ArrayLike) -> list[float] | list[str]:
    """One column. What is not a number stays text, which matters only if the fit needs it."""
    array = np.asanyarray(values)
    if sum(length != 1 for length in array.shape) > 1:
        raise _native.Error(f"{place} has the shape {array.shape}; it must be one number, or one for each row")
    if array.dtype.kind == "m":
        array = array / np.timedelta64(1, "s")
    column: list[float] | list[str]
    if array.dtype.kind in "biuf":
        column = np.ma.filled(array.astype(np.float64), np.nan).ravel().tolist()
    else:
        column = [str(cell) for cell in array.ravel()]
    return column


def as_table(name: str, arrays: Columns) -> bytes:
    """The text of a table. A single value holds for all rows."""
    headers = list(arrays.keys())
    columns = [cells(f"{name}: {header}", arrays[header]) for header in headers]
    rows = max(map(len, columns), default=0)
    for header, column in zip(headers, columns, strict=True):
        if len(column) not in (1, rows):
            raise _native.Error(f"{name}: {header} has {len(column)} values, where another column has {rows}")
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(headers)
    writer.writerows(zip(*(column * rows if len(column) == 1 else column for column in columns), strict=True))
    return text.getvalue().encode()


def measurements(runs: Run | Iterable[Run]) -> list[FileName | tuple[str, bytes]]:
    """Each run as a path, or as a name and a table."""

    def measurement(number: int, run: object) -> FileName | tuple[str, bytes]:
        if isinstance(run, str | os.PathLike):
            return run
        if isinstance(run, Columns):
            return f"run {number}", as_table(f"run {number}", run)
        raise TypeError(f"a run is the path of a file or a dict of arrays, and not {type(run).__name__}")

    is_one = isinstance(runs, str | os.PathLike | Columns)
    several: Iterable[object] = runs if isinstance(runs, Iterable) and not is_one else [runs]
    return [measurement(number, run) for number, run in enumerate(several, 1)]
