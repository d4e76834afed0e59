"""The results of portfolio choice."""
from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from . import _plots
from ._display import Displayed, Row, Section
from ._inputs import Array
from ._results import Result, labelled

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


class Standing(NamedTuple):
    """Where a portfolio stands against a limit."""

    name: str
    value: float
    low: float
    high: float
    binds: bool


class Yearly(NamedTuple):
    """By convention: the mean is scaled by the periods, and the others by their root."""

    periods: float
    mean_return: float
    semideviation: float
    ratio: float | None


@dataclass(frozen=True, repr=False, eq=False)
class Portfolio(Result):
    """x holds the weights. The figures are per period and net of costs; `mean` is of the loss."""

    gross: float
    limits: list[Standing]
    trade_values: Array | None = None
    turnover: float | None = None
    cost: float | None = None
    ratio: float | None = None
    ratio_bound: float | None = None
    yearly: Yearly | None = None
    min_return: float | None = None

    _QUANTITY = "weight"

    @classmethod
    def _of_allocation(cls, found: dict[str, Any], labels: Any) -> Portfolio:
        found["limits"] = list(map(Standing._make, found["limits"]))
        if "trade_values" in found:
            found["trade_values"] = np.frombuffer(found["trade_values"])
        if "yearly" in found:
            found["yearly"] = Yearly(*found["yearly"])
        return cls._of(found, labels)

    @property
    def mean_return(self) -> float:
        return -self.mean

    @property
    def trades(self) -> Any:
        """Each weight less its holding, labelled as x is. None without holdings."""
        if self.trade_values is None:
            return None
        return labelled(self.trade_values, self.labels, "trade")

    def _series(self) -> dict[str, Array]:
        if self.trade_values is None:
            return super()._series()
        return {"holding": self.values - self.trade_values, **super()._series()}

    def _sections(self) -> list[Section]:
        limits: list[Row] = [(s.name, f"{s.value: .6g}", f"in [{s.low:g}, {s.high:g}]",
                              "binds" if s.binds else "") for s in self.limits]
        return [self._decisions(), limits, self._figures(), self._claims()]

    def _figures(self) -> list[Row]:
        figures = {"mean return": self.mean_return, "semideviation": self.semideviation,
                   "objective": self.objective, "ratio": self.ratio,
                   "proven bound on the ratio": self.ratio_bound, "turnover": self.turnover,
                   "cost of trading": self.cost or None}
        if yearly := self.yearly:
            figures[f"mean return * {yearly.periods:g}"] = yearly.mean_return
            figures[f"semideviation * sqrt({yearly.periods:g})"] = yearly.semideviation
            figures[f"ratio * sqrt({yearly.periods:g})"] = yearly.ratio
        return [(name, f"{value: .7g}") for name, value in figures.items() if value is not None]


@dataclass(frozen=True, repr=False, eq=False)
class Frontier(Displayed):
    """Portfolios at evenly spaced least returns, from the optimum's to the highest."""

    points: list[Portfolio]

    def __len__(self) -> int:
        return len(self.points)

    def __iter__(self) -> Iterator[Portfolio]:
        return iter(self.points)

    def __getitem__(self, index: int) -> Portfolio:
        return self.points[index]

    @property
    def x(self) -> Any:
        """A row of weights for each point: a DataFrame if the assets have labels."""
        weights = np.array([point.values for point in self])
        if self[0].labels is None:
            return weights
        import pandas
        return pandas.DataFrame(weights, columns=self[0].labels).rename_axis("point")

    def to_frame(self) -> DataFrame:
        """The figures of each point."""
        import pandas
        names = ["min_return", "mean_return", "semideviation", "objective", "gap", "status"]
        rows = [[getattr(point, name) for name in names] for point in self]
        return pandas.DataFrame(rows, columns=names).rename_axis("point")

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the mean return against the semideviation."""
        return _plots.frontier([p.semideviation for p in self], [p.mean_return for p in self], ax)

    def _sections(self) -> list[Section]:
        return [[("point", " mean return", "semideviation", "proven gap", "status"), *(
            (str(k), f"{p.mean_return: .6g}", f"{p.semideviation:.6g}", f"{p.gap:.2g}", p.status)
            for k, p in enumerate(self))]]
