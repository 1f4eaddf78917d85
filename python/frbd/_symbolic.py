"""The library's own list of operations, carried out on CasADi's symbols or JAX's arrays. It holds no physics."""

import operator
from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any, TypeAlias

from . import _native

# The constants, each operation with the numbers of its operands, and the numbers of the results.
Listing: TypeAlias = tuple[list[float], list[tuple[str, list[int]]], list[int]]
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


def run(listing: Listing, variables: list[Any], module: Any, others: Functions) -> list[Any]:
    constants, steps, results = listing
    functions = {**OPERATORS, **{name: getattr(module, name) for name in FUNCTIONS}, **others}
    values = variables + constants
    for name, operands in steps:
        values.append(functions[name](*(values[operand] for operand in operands)))
    return [values[result] for result in results]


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
    results = run(listing, casadi.vertsplit(u) + casadi.vertsplit(x), casadi, others)
    function = casadi.Function("frbd", [x, u], [casadi.densify(casadi.SX(casadi.vertcat(*results)))])

    def call(*given: Any) -> Any:
        x, u = (casadi.vertcat(*part) if isinstance(part, list | tuple) else casadi.vertcat(part) for part in given)
        check_shape("states", x.shape, (states, 1))
        check_shape("inputs", u.shape, (inputs, 1))
        return function(x, u)

    return call


def for_jax(listing: Listing, states: int, inputs: int) -> Callable[[Any, Any], Any]:
    """The rates and then the outputs."""
    jnp = import_module("jax.numpy")
    others = {
        "min": jnp.minimum,
        "max": jnp.maximum,
        "abs": lambda value: jnp.maximum(value, -value),
        "ifpositive": lambda test, yes, no: jnp.where(test > 0, yes, no),
    }

    def call(*given: Any) -> Any:
        x, u = (jnp.atleast_1d(jnp.asarray(part, dtype=float)) for part in given)
        check_shape("states", x.shape, (states,))
        check_shape("inputs", u.shape, (inputs,))
        return jnp.stack(run(listing, [*u, *x], jnp, others))

    return call
