"""Problems that can only be sampled."""
from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._domains import Domain
from ._errors import InvalidInput, OracleError
from ._inputs import Array, as_floats, as_vector, in_order_of, is_pandas
from ._options import Constants, Options
from ._results import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack

Oracle = Callable[[Array, np.random.Generator, int], tuple[ArrayLike, ArrayLike]]


class NativeOracle:
    """An oracle of the library's own, in one dimension. `solve` calls it without Python."""

    _native: _core.Oracle

    def __call__(self, x: ArrayLike, rng: np.random.Generator, size: int) -> tuple[Array, Array]:
        point = as_vector(np.atleast_1d(x), "x", 1)
        values, subgradients = self._native.draw(point, int(rng.integers(2**63)), size)
        return np.frombuffer(values), np.frombuffer(subgradients).reshape(size, 1)


def _draw(oracle: Oracle, labels: Any, point: bytearray, seed: int,
          size: int) -> tuple[Array, Array]:
    x = np.frombuffer(point)
    answer: Any = oracle(x, np.random.default_rng(seed), size)
    if not isinstance(answer, (tuple, list)) or len(answer) != 2:
        raise OracleError(f"the oracle returned a {type(answer).__name__}, "
                          "but it must return (values, subgradients)")
    values, subgradients = answer
    if is_pandas(subgradients) and subgradients.ndim == 2:
        subgradients = in_order_of(labels, subgradients.T, "the subgradient", "the domain").T
    values = as_floats(values, "the oracle's values")
    subgradients = as_floats(subgradients, "the oracle's subgradients")
    if x.size == 1 and subgradients.ndim == 1:
        subgradients = subgradients[:, None]
    if values.shape != (size,) or subgradients.shape != (size, x.size):
        raise OracleError(f"the oracle returned shapes {values.shape} and {subgradients.shape} for "
                          f"size {size}, but they must be {(size,)} and {(size, x.size)}")
    return np.ascontiguousarray(values), np.ascontiguousarray(subgradients)


def solve(oracle: Oracle, domain: Domain, *, p: float = 2, c: float = 1,
          start: ArrayLike | None = None, constants: Constants | None = None,
          rarest_event: float | None = None, **options: Unpack[Options]) -> Result:
    """Minimises the mean of a simulated loss plus c times its upper semideviation of order p.

    `oracle(x, rng, size)` makes `size` independent draws at x, from `rng` alone. It returns their
    losses, of shape (size,), and their subgradients in x, of shape (size, len(x)). The loss must be
    convex in x. An exception in the oracle comes back as it is.
    """
    if not isinstance(domain, Domain):
        raise TypeError(f"domain is {domain!r}, but it must be a set such as lprisk.Simplex(3)")
    if not callable(oracle):
        raise TypeError("oracle must be a function of (x, rng, size); for a table, see portfolio")
    source: Any = partial(_draw, oracle, domain.labels)
    if isinstance(oracle, NativeOracle):
        if domain.centre.size != 1:
            raise InvalidInput(f"the domain has dimension {domain.centre.size}, but this oracle 1")
        source = oracle._native
    if start is not None:
        start = domain._point(start, "start", domain.centre.size)
    found = _core.solve(source, domain._native, dict(
        options, p=p, c=c, start=start, constants=constants, rarest_event=rarest_event))
    return Result._of(found, domain.labels)
