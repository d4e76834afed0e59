"""The paper's formulas."""
from __future__ import annotations

from dataclasses import dataclass

from numpy.typing import ArrayLike

from . import _core
from ._display import Displayed, Section
from ._inputs import Array, Table, as_vector, is_pandas


@dataclass(frozen=True)
class RiskValue:
    """objective = mean + c * semideviation, of a loss."""

    objective: float
    mean: float
    semideviation: float


def law_of(values: ArrayLike, probabilities: ArrayLike | None,
           name: str) -> tuple[Array, Array | None]:
    outcomes = as_vector(values, name)
    table = Table.of(values if is_pandas(values) else outcomes[:, None], name)
    return outcomes, table.probabilities(probabilities)


def risk(losses: ArrayLike, *, p: float = 2, c: float = 1,
         probabilities: ArrayLike | None = None) -> RiskValue:
    """The mean of these losses plus c times their upper semideviation of order p."""
    return RiskValue(**_core.risk(*law_of(losses, probabilities, "losses"), p, c))


def phi(losses: ArrayLike, y: float, z: float, *, p: float = 2, c: float = 1,
        probabilities: ArrayLike | None = None) -> float:
    """The lifted objective. Its least value over z > 0 and y >= the mean is the risk (Lemma 3)."""
    return _core.phi(*law_of(losses, probabilities, "losses"), y, z, p, c)


@dataclass(frozen=True)
class TheoremPlan:
    """A theorem's K, and its T and calls at z. A count past 1e308 is infinite."""

    theorem: int
    stated_in_paper: bool
    z: float
    outer_iterations: float
    steps: float
    calls: float
    selection_calls: float


@dataclass(frozen=True, repr=False)
class Plan(Displayed):
    """What each theorem needs. These are formulas: nothing is run."""

    theorems: list[TheoremPlan]
    cheapest: int | None
    cheapest_with_selection: int | None

    def _sections(self) -> list[Section]:
        return [[("theorem", "K", "T", "calls", "selection calls"), *(
            (f"{t.theorem}{'' if t.stated_in_paper else ' (derived)'}", f"{t.outer_iterations:.0f}",
             f"{t.steps:.3g}", f"{t.calls:.3g}", f"{t.selection_calls:.3g}")
            for t in self.theorems)]]


def plan(*, p: float = 2, c: float = 1, eps: float | None = None, alpha: float | None = None,
         alpha0: float | None = None, zstar: float | None = None, z: float | None = None,
         sigma1: float | None = None, sigma2: float | None = None, sigma3: float | None = None,
         sigma4: float | None = None, **constants: float) -> Plan:
    """The oracle calls that each theorem needs, as `lprisk plan` gives them.

    The constants are lf, dx, sigma_f, beta, mf, lg and dv2. Theorem 3's figures are optimistic
    unless sigma1 to sigma4 are given.
    """
    found = _core.plan(dict(p=p, c=c, eps=eps, alpha=alpha, alpha0=alpha0, zstar=zstar, z=z,
                            sigmas=(sigma1, sigma2, sigma3, sigma4)), constants)
    return Plan(**dict(found, theorems=[TheoremPlan(**row) for row in found["theorems"]]))
