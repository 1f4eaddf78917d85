"""The data sheet."""

import json
from collections.abc import Mapping
from typing import Any

from . import _native
from ._arrays import SPEED
from ._parameters import Value, written


def report(
    parameters: Mapping[str, Value] | None = None,
    /,
    *,
    load: float | None = None,
    speed: float = SPEED,
    slip_ratio: float = 0.0,
    slip_angle: float = 0.0,
    inertia: float | None = None,
) -> dict[str, Any]:
    """The data sheet of a wheel, with the keys and the SI units of `frbd report --json`.

    The `load` is in N, and Fz_nominal unless given. The frequency response is taken about the two slips. The largest
    stable step holds for a wheel of this `inertia`, in kg m². A roller's own figures are under "roller",
    and those of a ring under "ring".
    """
    text = _native.report(written(parameters), load, speed, (slip_ratio, slip_angle), inertia)
    return dict(json.loads(text))
