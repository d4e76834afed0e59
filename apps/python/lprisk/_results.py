"""What a solver returns. A proof, an estimate, a bound and a guarantee each have their own type."""
from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import numpy as np

from . import _plots
from ._display import Displayed, Row, Section
from ._errors import warn
from ._inputs import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

_SHOWN = 20
Self = TypeVar("Self", bound="Result")


@dataclass(frozen=True, eq=False)
class Proof:
    """lower_bound <= h* <= lower_bound + gap, up to rounding."""

    lower_bound: float
    gap: float
    scenario_weights: Array = field(repr=False)


@dataclass(frozen=True)
class Estimate:
    """An interval for h(x) from held-out samples. It says nothing about h*."""

    low: float
    high: float
    confidence: float
    samples: int


@dataclass(frozen=True)
class GapBound:
    """An upper confidence bound on h(x) - h*. It says nothing of events below `rarest_event`."""

    gap: float
    confidence: float
    rarest_event: float
    samples: int


@dataclass(frozen=True)
class Guarantee:
    """A theorem's claim for some iterate, and for the returned one, if the constants are valid."""

    theorem: int
    stated_in_paper: bool
    eps: float
    confidence: float
    returned_eps: float
    returned_confidence: float


class Iteration(NamedTuple):
    calls: int
    seconds: float
    z: float | None
    z_low: float | None
    z_high: float | None
    slope: float | None
    psi_hat: float | None
    objective: float | None
    lower_bound: float | None
    gap_bound: float | None


def labelled(values: Array, labels: Any, name: str) -> Any:
    """A Series if there are labels, and otherwise the array."""
    if labels is None:
        return values
    import pandas
    return pandas.Series(values, index=labels, name=name)


@dataclass(frozen=True, repr=False, eq=False)
class Result(Displayed):
    """`objective`, `mean` and `semideviation` are those of the loss at x."""

    status: str
    message: str
    values: Array
    labels: Any
    objective: float
    mean: float
    semideviation: float
    z: float
    proof: Proof | None
    estimate: Estimate | None
    gap_bound: GapBound | None
    guarantee: Guarantee | None
    calls: dict[str, int]
    seconds: float
    warnings: list[str]
    history: list[Iteration]

    _QUANTITY = "x"

    @classmethod
    def _of(cls: type[Self], found: dict[str, Any], labels: Any) -> Self:
        warn(found["warnings"])
        if proof := found["proof"]:
            proof["scenario_weights"] = np.frombuffer(proof["scenario_weights"])
        for name, kind in (("proof", Proof), ("estimate", Estimate), ("gap_bound", GapBound),
                           ("guarantee", Guarantee)):
            found[name] = found[name] and kind(**found[name])
        found["values"] = np.frombuffer(found["values"])
        found["history"] = list(map(Iteration._make, found["history"]))
        return cls(labels=labels, **found)

    @cached_property
    def x(self) -> Any:
        """The answer: a Series by name if the input had labels, and otherwise an array."""
        return labelled(self.values, self.labels, self._QUANTITY)

    @property
    def gap(self) -> float | None:
        """The proven gap. An oracle has none: see `gap_bound`."""
        return self.proof.gap if self.proof else None

    @property
    def oracle_calls(self) -> int:
        return sum(self.calls.values())

    @property
    def iterations(self) -> DataFrame:
        """`history`, less the columns that this method leaves empty."""
        import pandas
        frame = pandas.DataFrame(self.history, columns=Iteration._fields, dtype=float)
        frame = frame.astype({"calls": "int64"}).rename_axis("iteration")
        return frame.dropna(axis="columns", how="all")

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws x as bars."""
        return _plots.bars(self._names(), self._series(), self._QUANTITY, ax)

    def plot_iterations(self, ax: Axes | None = None) -> Axes:
        """Draws the proven gap of the exact method, or a sampling method's brackets on z."""
        return _plots.iterations(self.history, ax)

    def _names(self) -> list[str]:
        if self.labels is None:
            return [f"x[{j}]" for j in range(self.values.size)]
        return [str(label) for label in self.labels]

    def _series(self) -> dict[str, Array]:
        return {self._QUANTITY: self.values}

    def _sections(self) -> list[Section]:
        return [self._decisions(), self._figures(), self._claims()]

    def _decisions(self) -> list[Row]:
        names, series = self._names(), self._series()
        shown = _plots.largest(series, _SHOWN)
        rows: list[Row] = [("", *(f" {name}" for name in series))]
        rows += [(names[j], *(f"{v[j]: .6g}" for v in series.values())) for j in shown]
        if len(names) > _SHOWN:
            rows.append((f"and {len(names) - _SHOWN} more", *[" no larger"] * len(series)))
        return rows

    def _figures(self) -> list[Row]:
        return [("mean loss", f"{self.mean: .7g}"), ("semideviation", f"{self.semideviation: .7g}"),
                ("objective", f"{self.objective: .7g}")]

    def _claims(self) -> list[Row]:
        rows: list[Row] = [("status", f"{self.status}: {self.message}")]
        if proof := self.proof:
            rows.append(("proven", f"the optimum is at least {proof.lower_bound:.7g}, "
                                   f"a gap of {proof.gap:.2g}"))
        if estimate := self.estimate:
            rows.append(("estimated", f"the objective is in [{estimate.low:.5g}, "
                         f"{estimate.high:.5g}], with confidence {estimate.confidence:g}"))
        if bound := self.gap_bound:
            rows.append(("estimated", f"the gap is at most {bound.gap:.2g}, with confidence "
                         f"{bound.confidence:g}, but for events below {bound.rarest_event:.2g}"))
        if claim := self.guarantee:
            rows.append(("guaranteed", f"within {claim.returned_eps:.3g} with probability "
                         f"{claim.returned_confidence:.3g}, by the proof of Theorem "
                         f"{claim.theorem}, if the constants are valid"))
        if self.oracle_calls:
            rows.append(("effort", f"{self.oracle_calls} oracle calls in {self.seconds:.2g} s"))
        return rows + [("warning", text) for text in self.warnings]
