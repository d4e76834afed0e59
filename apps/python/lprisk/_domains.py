"""The built-in sets X."""
from __future__ import annotations

import math
from collections.abc import Hashable, Mapping, Sequence
from numbers import Integral
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._errors import InvalidInput
from ._inputs import Array, as_floats, as_vector, in_order_of, is_pandas


class LinearLimit(NamedTuple):
    """low <= coefficients . x <= high. Messages call it by its name."""

    name: str
    coefficients: ArrayLike | Mapping[Hashable, float]
    low: float = -math.inf
    high: float = math.inf


class Domain:
    """A compact convex set. If it is given by Series, their labels name the coordinates."""

    def __init__(self, *arguments: Any) -> None:
        self._arguments = arguments
        self.labels: Any = next((a.index for a in arguments if is_pandas(a)), None)
        self._native: _core.Domain

    @property
    def centre(self) -> Array:
        return np.array(self._native.centre())

    @property
    def diameter(self) -> float:
        return self._native.diameter()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, self._arguments))})"

    def __reduce__(self) -> tuple[type[Domain], tuple[Any, ...]]:
        return type(self), self._arguments

    def _point(self, value: Any, name: str, size: int | None) -> Array:
        if size is not None and np.ndim(value) == 0:
            value = np.full(size, as_floats(value, name))
        return as_vector(in_order_of(self.labels, value, name, "the domain"), name, size)

    def _bounds(self, arguments: tuple[Any, ...]) -> tuple[Array, Array]:
        """From (lower, upper), or (dimension, lower, upper). One number serves every coordinate."""
        if len(arguments) not in (2, 3):
            raise TypeError("give lower and upper, or dimension, lower and upper")
        lower, upper = arguments[-2:]
        size = _dimension(arguments[0]) if len(arguments) == 3 else max(map(np.size, arguments))
        return self._point(lower, "lower", size), self._point(upper, "upper", size)


def _dimension(value: Any) -> int:
    if not isinstance(value, Integral) or value < 1:
        raise InvalidInput(f"dimension is {value!r}, but it must be a whole number, at least 1")
    return int(value)


class Box(Domain):
    """lower <= x <= upper: `Box(lower, upper)` or `Box(dimension, lower, upper)`."""

    def __init__(self, *bounds: ArrayLike) -> None:
        super().__init__(*bounds)
        self._native = _core.box(*self._bounds(bounds))


class Budget(Domain):
    """A `Box` in which the coordinates sum to 1."""

    def __init__(self, *bounds: ArrayLike) -> None:
        super().__init__(*bounds)
        self._native = _core.budget(*self._bounds(bounds))


class Ball(Domain):
    """|x - centre| <= radius. A whole number in place of the centre is the dimension, about 0."""

    def __init__(self, centre: ArrayLike, radius: float) -> None:
        super().__init__(centre, radius)
        middle = np.zeros(_dimension(centre)) if np.ndim(centre) == 0 else centre
        self._native = _core.ball(self._point(middle, "centre", None), radius)


class Simplex(Domain):
    """x >= 0 with sum 1."""

    def __init__(self, dimension: int, prox: Literal["euclidean", "entropy"] = "euclidean") -> None:
        super().__init__(dimension, prox)
        self._native = _core.simplex(_dimension(dimension), {"prox": prox})


class Polytope(Domain):
    """Bounds, and a few linear limits. Raises `Infeasible`, naming the limits in conflict."""

    def __init__(self, lower: ArrayLike, upper: ArrayLike, limits: Sequence[LinearLimit]) -> None:
        super().__init__(lower, upper, limits)
        least, most = self._bounds((lower, upper))
        rows = [(name, self._point(coefficients, name, least.size), low, high)
                for name, coefficients, low, high in (LinearLimit(*limit) for limit in limits)]
        self._native = _core.polytope(least, most, rows)
