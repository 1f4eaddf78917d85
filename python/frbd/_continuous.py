"""The tyre as differential equations, for your own solver or controller."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native, _symbolic
from ._arrays import VECTORS, Array
from ._parameters import Change, Parameters, Value, written

# The outputs of the wheel that may be named whole.
WRENCH_AND_POINT = frozenset(("force", "torque", "contact_point"))


def split(names: Sequence[str], vectors: frozenset[str]) -> tuple[str, ...]:
    """The names, with each vector replaced by its x, y and z."""
    whole = [names] if isinstance(names, str) else names
    return tuple(part for name in whole for part in ([f"{name}_{a}" for a in "xyz"] if name in vectors else [name]))


def checked(what: str, values: ArrayLike, count: int, most_axes: int = 1) -> Array:
    """`values` as an array that has `count` entries along its first axis."""
    array = np.atleast_1d(np.asarray(values).astype(np.float64, casting="same_kind"))
    if len(array) != count or array.ndim > most_axes:
        raise _native.Error(f"this model has {count} {what}, and they were given with the shape {array.shape}")
    return array


class Continuous:
    """dx/dt = rates(x, u) and y = outputs(x, u), with exact derivatives. The equations are stiff.

    The names of the `inputs` choose the contact, the rig or the wheel, as in `simulate`. u is in their order, and y in
    that of the `outputs`, which are Fx, Fy and Mz unless given. A vector such as "velocity" stands for its x, y and z.
    Other inputs keep their defaults, and Fz is Fz_nominal.

    `state_names`, `state_units` and `nominals` describe x. An absolute tolerance should be a share of the nominals.
    """

    def __init__(
        self,
        parameters: Mapping[str, Value] | None = None,
        /,
        inputs: Sequence[str] = (),
        outputs: Sequence[str] = ("Fx", "Fy", "Mz"),
        **changes: Change,
    ) -> None:
        self._parameters = Parameters(parameters, **changes)
        self.input_names = split(inputs, VECTORS)
        self.output_names = split(outputs, WRENCH_AND_POINT)
        if not self.input_names:
            raise _native.Error(
                'nothing moves, because no input is named; give inputs=["speed", "slip_angle"] or others'
            )
        self._model = _native.Continuous(written(self._parameters), self.input_names, self.output_names)
        names, units, nominals = zip(*self._model.states(), strict=True)
        self.state_names: tuple[str, ...] = names
        self.state_units: tuple[str, ...] = units
        self.nominals: Array = np.array(nominals)
        self._warn()

    def __reduce__(self) -> tuple[type["Continuous"], tuple[object, ...]]:
        return Continuous, (dict(self._parameters), self.input_names, self.output_names)

    def _warn(self, depth: int = 3) -> None:
        for warning in self._model.warnings():
            warnings.warn(warning, stacklevel=depth)

    def _begin(self, u: ArrayLike, steady: bool) -> Array:
        x = self._model.start(checked("inputs", u, len(self.input_names)).tolist(), steady)
        self._warn(4)
        return np.array(x)

    def start(self, u: ArrayLike) -> Array:
        """The states of the `initial_state` under these inputs. Not all of them are zero."""
        return self._begin(u, steady=False)

    def steady(self, u: ArrayLike) -> Array:
        """The steady state under these inputs. With `thermal` the temperatures are those of the start."""
        return self._begin(u, steady=True)

    @cached_property
    def _casadi(self) -> Callable[[Any, Any], Any]:
        return _symbolic.for_casadi(self._model.listing(), len(self.state_names), len(self.input_names))

    @cached_property
    def _jax(self) -> Callable[[Any, Any], Any]:
        return _symbolic.for_jax(self._model.listing(), len(self.state_names), len(self.input_names))

    def _evaluate(self, x: Any, u: Any, outputs: bool) -> Any:
        count = len(self.state_names)
        if library := _symbolic.library_of(x, u):
            both = (self._casadi if library == "casadi" else self._jax)(x, u)
            return both[count:] if outputs else both[:count]
        parts = [checked("states", x, count, 2).T, checked("inputs", u, len(self.input_names), 2).T]
        points = np.broadcast_shapes(*(part.shape[:-1] for part in parts))
        rows = np.concatenate([np.broadcast_to(part, (*points, part.shape[-1])) for part in parts], axis=-1)
        results = np.frombuffer(self._model.evaluate(rows.tobytes(), outputs))
        self._warn(4)
        return results.reshape(*points, len(self.output_names) if outputs else count).T

    def rates(self, x: Any, u: Any) -> Any:
        """dx/dt. NumPy, CasADi or JAX arrays go in, and the same kind comes out.

        With NumPy, x and u may have a column for each of several points, as in the results of SciPy's solve_ivp.
        """
        return self._evaluate(x, u, outputs=False)

    def outputs(self, x: Any, u: Any) -> Any:
        """y, for the same kinds of array as `rates`."""
        return self._evaluate(x, u, outputs=True)

    def linearise(self, x: ArrayLike, u: ArrayLike) -> tuple[Array, Array, Array, Array]:
        """A, B, C and D: the derivatives of the rates and of the outputs, by x and by u."""
        states, inputs = checked("states", x, len(self.state_names)), checked("inputs", u, len(self.input_names))
        a, b, c, d = self._model.linearise(states.tolist(), inputs.tolist())
        self._warn()
        return np.array(a), np.array(b), np.reshape(c, (-1, states.size)), np.reshape(d, (-1, inputs.size))
