"""The keywords that every solver takes. The library holds their defaults and checks them."""
from __future__ import annotations

import os
from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Literal, TypedDict, Union

from numpy.typing import ArrayLike

if TYPE_CHECKING:
    from pandas import DataFrame

    from ._domains import LinearLimit

Path = Union[str, "os.PathLike[str]"]
Weights = Union[ArrayLike, Mapping[Hashable, float], Path]


class Options(TypedDict, total=False):
    """One that the method has no use for is refused, not ignored."""

    method: Literal["exact", "bisection", "paper"] | None
    variant: Literal["plain", "subgaussian", "rda"]
    stop: Literal["simple", "enhanced"]
    eps: float | None
    alpha: float | None
    max_calls: float | None
    budget_scale: float
    time_limit: float | None
    seed: int
    threads: int


class Terms(TypedDict, total=False):
    """How a portfolio is valued. Figures are fractions, per period."""

    min_risk: bool
    target: float | None
    max_ratio: bool
    holdings: Weights | None
    trade_cost: float | None
    periods_per_year: float | None


class Mandate(Terms, Options, total=False):
    """Which weights are allowed, too. A group is (assets, low, high), and None is no limit."""

    min_weight: float
    max_weight: float
    min_return: float | None
    max_turnover: float | None
    max_gross: float | None
    group: Sequence[tuple[Sequence[Hashable], float | None, float | None]] | None
    limits: DataFrame | Sequence[LinearLimit] | Path | None


class Constants(TypedDict, total=False):
    """What the theorems assume about a problem."""

    lf: float
    dx: float
    sigma_f: float
    beta: float
    mf: float
    lg: float
    dv2: float
    norm_ratio: float
    light_tails: tuple[float, float, float, float]
