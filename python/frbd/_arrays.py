"""Steady curves and time runs over NumPy arrays."""

import os
import warnings
from collections.abc import Mapping, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._parameters import FileName, Value, written

Array: TypeAlias = NDArray[np.float64]

# The inputs of the wheel that may be given whole, with x, y and z along the last axis.
VECTORS = frozenset(
    (
        "position",
        "axle",
        "velocity",
        "angular_velocity",
        "road_point",
        "road_normal",
        "road_velocity",
        "road_angular_velocity",
    )
)
# The outputs of the contact that take time to compute, and so come only when asked for.
ENERGIES = ("stored_energy", "friction_power", "viscous_power")
# The speed of a steady curve unless one is given, in m/s.
SPEED = 16.0
# The steady points that a thread takes at a time.
SHARE = 64


def scalars(inputs: Mapping[str, ArrayLike]) -> dict[str, Array]:
    """The inputs as arrays of real numbers, with each vector split into its components."""
    split: dict[str, Array] = {}
    for name, value in inputs.items():
        array = np.ma.filled(np.asanyarray(value).astype(np.float64, casting="same_kind"), np.nan)
        if name in VECTORS and array.shape[-1:] != (3,):
            raise _native.Error(f"{name} needs x, y and z along its last axis, and has the shape {array.shape}")
        parts = {f"{name}_{axis}": array[..., i] for i, axis in enumerate("xyz")} if name in VECTORS else {name: array}
        for part in parts.keys() & split.keys():
            raise _native.Error(f"{part} is given twice")
        split.update(parts)
    return split


def usual(outputs: Sequence[str]) -> list[str]:
    """Those of a component's outputs that come without being asked for. The wheel's friction_power is one."""
    slow = ENERGIES if set(ENERGIES) <= set(outputs) else ()
    return [name for name in outputs if name not in slow]


def thread_count(threads: int | None) -> int:
    if threads is not None and threads < 1:
        raise _native.Error(f"threads = {threads} is not allowed: it must be at least 1")
    return min(threads or os.cpu_count() or 1, 256)


def by_name(names: Sequence[str], values: bytearray, shape: tuple[int, ...]) -> dict[str, Array]:
    """Rows of outputs as one array for each."""
    table = np.frombuffer(values).reshape(-1, len(names))
    return {name: table[:, column].reshape(shape).copy() for column, name in enumerate(names)}


def run(
    parameters: Mapping[str, Value] | None,
    inputs: dict[str, Array],
    time: Array | None,
    outputs: Sequence[str],
    threads: int | None,
) -> dict[str, Array]:
    asked = [outputs] if isinstance(outputs, str) else outputs
    names = list(dict.fromkeys([*usual(_native.inputs(list(inputs))[1]), *asked]))
    bench = _native.Bench(written(parameters), list(inputs), names)
    shape = np.broadcast_shapes(*(array.shape for array in inputs.values()), () if time is None else time.shape)
    if time is not None and shape[-1] != time.size:
        raise _native.Error(f"the inputs have {shape[-1]} values along their last axis, and time has {time.size}")
    if 0 in shape:
        return by_name(names, bytearray(), shape)
    rows = np.stack([np.broadcast_to(array, shape) for array in inputs.values()], axis=-1)
    length, times = (SHARE, None) if time is None else (time.size, time.tobytes())
    runs = -(-rows[..., 0].size // length)
    values, doubts = bench.run(rows.tobytes(), length, times, min(thread_count(threads), runs))
    for doubt in doubts:
        warnings.warn(doubt.replace("give --sae", "turn their signs"), stacklevel=3)
    return by_name(names, values, shape)


def steady(
    parameters: Mapping[str, Value] | None = None,
    /,
    *,
    outputs: Sequence[str] = (),
    threads: int | None = None,
    **inputs: ArrayLike,
) -> dict[str, Array]:
    """The steady state at each point of the broadcast inputs, as arrays by name, such as "Fy".

    The names choose what runs: the rig (speed, Fz, slip_ratio, slip_angle, camber, yaw_rate), the contact
    (rolling_speed, slip_x, slip_y, spin and so on) or the wheel (position, velocity and so on). Unless given,
    the speed is 16 m/s and Fz is Fz_nominal. `outputs` adds the contact's energies. All cores work on it,
    without the GIL, unless `threads` says otherwise.
    """
    arrays = scalars(inputs)
    given = {name.lower().replace("_", "") for name in arrays}
    for name in _native.inputs(list(arrays))[0]:
        if name in ("speed", "rolling_speed") and name.replace("_", "") not in given:
            arrays[name] = np.array(SPEED)
    return run(parameters, arrays, None, outputs, threads)


def simulate(
    parameters: Mapping[str, Value] | None = None,
    /,
    *,
    time: ArrayLike,
    outputs: Sequence[str] = (),
    threads: int | None = None,
    **inputs: ArrayLike,
) -> dict[str, Array]:
    """The outputs at each `time` in s, as arrays by name. Each input is held until the next time.

    The inputs are as for `steady`, but have no default speed. They broadcast with time as the last axis.
    Any axes before it are runs of their own, which share the threads.
    """
    times = scalars({"time": time})["time"]
    if times.ndim != 1 or not np.isfinite(times).all():
        raise _native.Error("time must be one row of finite numbers")
    if not inputs:
        raise _native.Error("nothing moves, because no input is given; give speed")
    results = run(parameters, scalars(inputs), times, outputs, threads)
    return {"time": times, **results}


def road_height(path: FileName, x: ArrayLike, y: ArrayLike) -> Array:
    """The height of an OpenCRG road at x and y of the world frame, in m. It is NaN where there is no road."""
    places = np.stack(np.broadcast_arrays(*scalars({"x": x, "y": y}).values()), axis=-1)
    return by_name(["z"], _native.road_heights(path, places.tobytes()), places.shape[:-1])["z"]
