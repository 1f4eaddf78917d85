"""The library's own list of operations, carried out on CasADi's symbols or JAX's arrays. It holds no physics."""

import operator
from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any, TypeAlias

import numpy as np

from . import _native

# The constants, each operation with the numbers of its operands, and the numbers of the results.
Listing: TypeAlias = tuple[list[float], list[tuple[str, list[int]]], list[int]]
# An operation, the group that each operand comes from, and the places in it.
Group: TypeAlias = tuple[str, tuple[int, ...], Any]
Functions: TypeAlias = Mapping[str, Callable[..., Any]]

OPERATORS: Functions = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
    "negate": operator.neg,
}
# Both libraries have these under the same name.
FUNCTIONS = ("sqrt", "exp", "log", "sin", "cos", "tan", "asin", "atan")


def library_of(*arrays: Any) -> str | None:
    """Which of "casadi" and "jax" one of the arrays, or an entry of a list among them, belongs to."""
    entries = [entry for array in arrays for entry in (array if isinstance(array, list | tuple) else [array])]
    modules = {type(entry).__module__.split(".")[0] for entry in entries}
    return "casadi" if "casadi" in modules else "jax" if modules & {"jax", "jaxlib"} else None


def operations(module: Any, others: Functions) -> Functions:
    return {**OPERATORS, **{name: getattr(module, name) for name in FUNCTIONS}, **others}


def check_shape(what: str, shape: tuple[int, ...], wanted: tuple[int, ...]) -> None:
    if shape != wanted:
        raise _native.Error(f"this model has {wanted[0]} {what}, and they were given with the shape {shape}")


def for_casadi(listing: Listing, states: int, inputs: int) -> Callable[[Any, Any], Any]:
    """The rates and then the outputs, from SX, MX or DM."""
    casadi = import_module("casadi")
    x, u = casadi.SX.sym("x", states), casadi.SX.sym("u", inputs)
    others = {
        "min": casadi.fmin,
        "max": casadi.fmax,
        "abs": casadi.fabs,
        "ifpositive": lambda test, yes, no: casadi.if_else(test > 0, yes, no),
    }
    functions, (constants, steps, wanted) = operations(casadi, others), listing
    values = casadi.vertsplit(u) + casadi.vertsplit(x) + constants
    for name, operands in steps:
        values.append(functions[name](*(values[operand] for operand in operands)))
    results = [values[result] for result in wanted]
    function = casadi.Function("frbd", [x, u], [casadi.densify(casadi.SX(casadi.vertcat(*results)))])

    def call(*given: Any) -> Any:
        x, u = (casadi.vertcat(*part) if isinstance(part, list | tuple) else casadi.vertcat(part) for part in given)
        check_shape("states", x.shape, (states, 1))
        check_shape("inputs", u.shape, (inputs, 1))
        return function(x, u)

    return call


def in_groups(listing: Listing, states: int, inputs: int) -> tuple[list[Group], list[tuple[int, int]]]:
    """The operations, joined where they do the same to the same groups, as at the nodes of the tread.

    Groups 0 to 2 are the inputs, the states and the constants. It also gives the group and the place of each result.
    """
    constants, steps, wanted = listing
    places = [(group, place) for group, size in enumerate((inputs, states, len(constants))) for place in range(size)]
    groups: dict[tuple[str, tuple[int, ...]], tuple[int, list[list[int]]]] = {}
    for name, operands in steps:
        sources, picks = zip(*(places[operand] for operand in operands), strict=True)
        number, members = groups.setdefault((name, sources), (len(groups) + 3, []))
        places.append((number, len(members)))
        members.append(list(picks))
    joined = [(name, sources, np.transpose(members)) for (name, sources), (_, members) in groups.items()]
    return joined, [places[result] for result in wanted]


def for_jax(listing: Listing, states: int, inputs: int) -> Callable[[Any, Any], Any]:
    """The rates and then the outputs. XLA compiles a few operations on arrays much sooner than many on scalars."""
    jax, jnp = import_module("jax"), import_module("jax.numpy")
    others = {
        "min": jnp.minimum,
        "max": jnp.maximum,
        "abs": lambda value: jnp.maximum(value, -value),
        "ifpositive": lambda test, yes, no: jnp.where(test > 0, yes, no),
    }
    functions, (groups, results) = operations(jnp, others), in_groups(listing, states, inputs)

    def pick(values: Any, places: Any) -> Any:
        if isinstance(values, np.ndarray):
            return values[places]
        first, count = places[0], len(places)
        if (places == first).all():
            return jnp.broadcast_to(values[first : first + 1], (count,))
        return values[first : first + count] if (places == first + np.arange(count)).all() else values[places]

    def evaluate(x: Any, u: Any) -> Any:
        values = [u, x, np.array(listing[0])]
        for name, sources, picks in groups:
            values.append(functions[name](*map(pick, (values[source] for source in sources), picks)))
        used = sorted({group for group, _ in results})
        firsts = dict(zip(used, np.cumsum([0] + [len(values[group]) for group in used]), strict=False))
        order = np.array([firsts[group] + place for group, place in results])
        return jnp.concatenate([values[group] for group in used])[order]

    compiled = jax.jit(evaluate)

    def call(*given: Any) -> Any:
        x, u = (jnp.atleast_1d(jnp.asarray(part, dtype=float)) for part in given)
        check_shape("states", x.shape, (states,))
        check_shape("inputs", u.shape, (inputs,))
        return compiled(x, u)

    return call
