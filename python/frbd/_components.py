"""The contact, the wheel and the rig, one step at a time."""

import warnings
from collections.abc import Mapping, Sequence
from typing import ClassVar, cast

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import ENERGIES, Array, by_name, scalars, thread_count, usual
from ._parameters import Change, Parameters, Value, written

FIELDS = ("x", "y", "area", "pressure", "deflection_x", "deflection_y", "stress_x", "stress_y")


class Component:
    """What the three share. It can be copied and pickled, with its state."""

    # An input that only this component has.
    _mark: ClassVar[str]

    def __init__(self, parameters: Mapping[str, Value] | None = None, /, **changes: Change) -> None:
        self._parameters = Parameters(parameters, **changes)
        inputs, outputs = _native.inputs([self._mark])
        self._places = {name: place for place, name in enumerate(inputs)}
        self._outputs = usual(outputs)
        self._bench = _native.Bench(written(self._parameters), inputs, self._outputs)
        self._defaults = self._bench.row()
        self._warned: set[str] = set()

    @property
    def parameters(self) -> Parameters:
        """All of its parameters, the defaults included."""
        return Parameters(dict(_native.defaults(written(self._parameters), not isinstance(self, Contact))))

    @property
    def outputs(self) -> dict[str, float]:
        """The present outputs by name."""
        return dict(zip(self._outputs, self._bench.outputs(), strict=True))

    def _place(self, name: str) -> int:
        if name not in self._places:
            # The library suggests the nearest name, or says whose input this is.
            _native.inputs([self._mark, name])
            raise _native.Error(f"unknown input '{name}': it must be one of {', '.join(self._places)}")
        return self._places[name]

    def _row(self, inputs: Mapping[str, ArrayLike]) -> list[float]:
        row = self._defaults.copy()
        for name, value in (inputs if inputs.keys() <= self._places.keys() else scalars(inputs)).items():
            row[self._place(name)] = cast(float, value)
        return row

    def _warn(self) -> None:
        for warning in self._bench.warnings():
            if warning not in self._warned:
                self._warned.add(warning)
                warnings.warn(warning, stacklevel=3)

    def start(self, **inputs: ArrayLike) -> dict[str, float]:
        """Forget the past and take the `initial_state` under these inputs. The first step does this by itself."""
        self._bench.start(self._row(inputs))
        self._warn()
        return self.outputs

    def settle(self, **inputs: ArrayLike) -> dict[str, float]:
        """Forget the past and take the steady state under these inputs."""
        self._bench.settle(self._row(inputs))
        self._warn()
        return self.outputs

    def step(self, step: float, /, **inputs: ArrayLike) -> dict[str, float]:
        """Hold the inputs for `step` seconds, and return the outputs at the end.

        An input that is not given has its default, not its last value. That of Fz is Fz_nominal.
        """
        self._bench.step(self._row(inputs), step)
        self._warn()
        return self.outputs

    def trial(self, step: float, /, **inputs: ArrayLike) -> dict[str, float]:
        """The outputs that `step` would return, without changing the state."""
        return dict(zip(self._outputs, self._bench.trial(self._row(inputs), step), strict=True))

    def patch(self) -> dict[str, Array]:
        """The cells in the contact frame: x, y, area, pressure, deflection_x and _y, and stress_x and _y."""
        return by_name(FIELDS, self._bench.patch(), (-1,))

    def __getstate__(self) -> tuple[dict[str, Value], bytes]:
        return dict(self._parameters), self._bench.save()

    def __setstate__(self, state: tuple[dict[str, Value], bytes]) -> None:
        Component.__init__(self, state[0])
        self._bench.restore(state[1])


class Contact(Component):
    """The patch alone: rolling_speed, slip_x, slip_y, spin and Fz go in, and Fx, Fy and Mz come out.

    `Contact(parameters, shape="ellipse")` changes single keys. Without parameters it is the article's tyre.
    """

    _mark = "slip_y"

    def energy(self) -> dict[str, float]:
        """stored_energy in J, and friction_power and viscous_power in W."""
        return {name: self._bench.output(name) for name in ENERGIES}


class Wheel(Component):
    """The contact behind a carcass: the state of a rim goes in, and the wrench at its centre comes out.

    Both are in the world frame. A vector may be given whole, as position=(0, 0, 0.3), or as position_z=0.3.
    `Wheel(parameters, road_file="road.crg")` puts it on an OpenCRG road.
    """

    _mark = "position_z"

    def wrench_derivative(self, step: float, /, **inputs: ArrayLike) -> Array:
        """The 6 × 6 derivative of a `trial`, without changing the state.

        Its rows are force and torque, and its columns velocity and angular_velocity, all in the world frame.
        """
        return np.array(self._bench.wrench_derivative(self._row(inputs), step))


class Rig(Component):
    """The wheel on a level road, held at a speed, Fz, slip_ratio, slip_angle, camber and yaw_rate."""

    _mark = "speed"


def step_all(
    tyres: Sequence[Component], step: float, /, *, threads: int | None = None, **inputs: ArrayLike
) -> dict[str, Array]:
    """Step many tyres of one kind, on several threads and without the GIL. If one refuses, none moves.

    Each input is one value for all or one for each. The outputs are arrays over the tyres.
    """
    if len({tyre._mark for tyre in tyres}) != 1:
        raise _native.Error("a batch needs one or more tyres, all of one kind")
    given = scalars(inputs)
    rows = np.empty((len(tyres), len(given)))
    for column, values in enumerate(given.values()):
        rows[:, column] = values
    benches, places = [tyre._bench for tyre in tyres], [tyres[0]._place(name) for name in given]
    values_by_row, warning = _native.step_all(benches, places, rows.tobytes(), step, thread_count(threads))
    for number in warning:
        tyres[number]._warn()
    return by_name(tyres[0]._outputs, values_by_row, (len(tyres),))
