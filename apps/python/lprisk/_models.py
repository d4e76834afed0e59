"""The three models of a table. Each solve proves its gap, and releases the GIL."""
from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import TYPE_CHECKING, Any, Literal

from numpy.typing import ArrayLike

from . import _core
from ._allocations import Frontier, Portfolio
from ._errors import InvalidInput, warn
from ._inputs import Array, Table
from ._mandates import by_position, weights_of
from ._options import Mandate, Options, Terms, Weights
from ._results import Result
from ._theory import law_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _allow(keywords: Mapping[str, Any], allowed: type, function: str) -> None:
    for name in keywords.keys() - allowed.__annotations__.keys():
        near = get_close_matches(name, allowed.__annotations__, 1)
        raise TypeError(f"{function} takes no keyword {name!r}"
                        + (f"; did you mean {near[0]!r}?" if near else ""))


def _allocate(table: Table, probabilities: ArrayLike | None, keywords: Mapping[str, Any],
              **more: Any) -> list[dict[str, Any]]:
    if table.values[0].min() > 0.5 and table.values.min() > 0:
        warn(["every return is positive, and they start above 50%: if these are prices, pass "
              "prices.pct_change().dropna(), or use read_returns"])
    dates: list[str] = []
    if keywords.get("target") is not None and hasattr(table.rows, "strftime"):
        dates = list(table.rows.strftime("%Y-%m-%d"))
    chances, given = table.probabilities(probabilities), dict(by_position(keywords, table), **more)
    try:
        return _core.allocate(table.values, table.names, chances, dates, given)
    except InvalidInput as error:
        refusal = error
    table.finite()  # If that is the cause, this names the place by its labels.
    raise refusal


def portfolio(returns: ArrayLike, *, p: float = 2, c: float = 1,
              probabilities: ArrayLike | None = None, **mandate: Unpack[Mandate]) -> Portfolio:
    """Chooses weights that sum to 1, to minimise c * semideviation - mean return.

    `returns` has a row for each scenario and a column for each asset. The keywords are the flags of
    `lprisk portfolio`: min_weight, max_weight, group, limits, max_gross, min_return, min_risk,
    target, max_ratio, holdings, trade_cost, max_turnover, periods_per_year, and the `Options`.
    """
    _allow(mandate, Mandate, "portfolio")
    table = Table.unchecked(returns, "returns")
    found = _allocate(table, probabilities, mandate, p=p, c=c)
    return Portfolio._of_allocation(found[0], table.columns)


def frontier(returns: ArrayLike, points: int = 20, *, p: float = 2, c: float = 1,
             probabilities: ArrayLike | None = None, **mandate: Unpack[Mandate]) -> Frontier:
    """Solves `portfolio` at evenly spaced least returns, from the optimum's to the highest."""
    _allow(mandate, Mandate, "frontier")
    table = Table.unchecked(returns, "returns")
    found = _allocate(table, probabilities, mandate, p=p, c=c, points=points)
    return Frontier([Portfolio._of_allocation(point, table.columns) for point in found])


def evaluate(returns: ArrayLike, weights: Weights, *, p: float = 2, c: float = 1,
             probabilities: ArrayLike | None = None, **terms: Unpack[Terms]) -> Portfolio:
    """Scores given weights, and optimises nothing. An asset that they leave out has weight 0."""
    _allow(terms, Terms, "evaluate")
    table = Table.unchecked(returns, "returns")
    found = _allocate(table, probabilities, terms, p=p, c=c,
                      weights=weights_of(weights, table, "weights"))
    return Portfolio._of_allocation(dict(found[0], status="scored"), table.columns)


@dataclass(frozen=True, repr=False, eq=False)
class Fit(Result):
    """x holds the coefficients and then the intercept. `delta` is that of the Huber loss."""

    delta: float | None = None

    _QUANTITY = "coefficient"

    @property
    def coefficients(self) -> Array:
        return self.values[:-1]

    @property
    def intercept(self) -> float:
        return float(self.values[-1])


def fit(features: ArrayLike, response: ArrayLike, *,
        loss: Literal["squared", "absolute", "huber", "logistic", "hinge"] = "squared",
        p: float = 2, c: float = 1, radius: float | None = None, delta: float | None = None,
        probabilities: ArrayLike | None = None, **options: Unpack[Options]) -> Fit:
    """Fits a linear model, to minimise the mean loss plus c times its upper semideviation.

    The logistic and hinge losses need a response with two values, of which the larger is class 1.
    `radius` limits the length of the standardised coefficients.
    """
    table = Table.of(features, "features")
    found = _core.fit(table.values, table.by_row(response, "response"), [*table.names, "response"],
                      table.probabilities(probabilities),
                      dict(options, loss=loss, p=p, c=c, radius=radius, delta=delta))
    intercept = "intercept"
    while intercept in table.labels:
        intercept += "_"
    return Fit._of(found, None if table.columns is None else [*table.labels, intercept])


@dataclass(frozen=True, repr=False, eq=False)
class Order(Result):
    """The loss is cost * order - price * min(order, demand)."""

    _QUANTITY = "units"

    @property
    def order(self) -> float:
        return float(self.values[0])

    def _names(self) -> list[str]:
        return ["order"]


def newsvendor(demand: ArrayLike, *, cost: float, price: float, p: float = 2, c: float = 1,
               probabilities: ArrayLike | None = None, **options: Unpack[Options]) -> Order:
    """Chooses how much to order before the demand is known."""
    keywords = dict(options, cost=cost, price=price, p=p, c=c)
    return Order._of(_core.newsvendor(*law_of(demand, probabilities, "demand"), keywords), None)
