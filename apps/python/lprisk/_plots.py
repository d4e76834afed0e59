"""Figures, by Matplotlib, which is imported only when one is drawn."""
from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ._errors import InvalidInput
from ._inputs import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._results import Iteration

_MOST_BARS = 30


def _axes(ax: Axes | None) -> Axes:
    if ax is None:
        from matplotlib import pyplot
        ax = pyplot.subplots(layout="constrained")[1]
    ax.grid(alpha=0.3)
    ax.set_axisbelow(True)
    return ax


def largest(series: Mapping[str, Array], count: int) -> NDArray[np.intp]:
    """The positions that are largest in size in any of the series, in their own order."""
    size = np.abs(list(series.values())).max(axis=0)
    return np.sort(np.argsort(-size, kind="stable")[:count])


def bars(names: Sequence[str], series: Mapping[str, Array], label: str, ax: Axes | None) -> Axes:
    ax = _axes(ax)
    shown = largest(series, _MOST_BARS)
    height = 0.8 / len(series)
    for k, (name, values) in enumerate(series.items()):
        ax.barh(np.arange(shown.size) - 0.4 + (k + 0.5) * height, values[shown], height, label=name)
    # A name stays text: between two dollar signs it would be read as a formula.
    ax.set_yticks(range(shown.size), [names[j].replace("$", r"\$") for j in shown])
    ax.set_ylim(shown.size - 0.5, -0.5)
    part = f" (the largest {shown.size} of {len(names)})" if shown.size < len(names) else ""
    ax.set_xlabel(label + part)
    if len(series) > 1:
        ax.legend()
    return ax


def frontier(semideviations: Sequence[float], returns: Sequence[float], ax: Axes | None) -> Axes:
    ax = _axes(ax)
    ax.plot(semideviations, returns, marker="o")
    ax.set(xlabel="semideviation, per period", ylabel="mean return, per period")
    return ax


def iterations(history: Sequence[Iteration], ax: Axes | None) -> Axes:
    if not history:
        raise InvalidInput("this result has no iterations to draw")
    ax = _axes(ax)

    def column(name: str) -> Array:
        return np.array([getattr(step, name) for step in history], dtype=float)

    steps = np.arange(len(history))
    if np.isnan(column("z")).all():
        ax.plot(steps, column("objective") - column("lower_bound"), marker="o")
        ax.set(xlabel="iteration", ylabel="proven gap")
    else:
        ax.vlines(steps, column("z_low"), column("z_high"), lw=4, alpha=0.35, label="bracket")
        ax.plot(steps, column("z"), "o", markersize=4, label="z")
        ax.set(xlabel="outer iteration", ylabel="z")
        ax.legend()
    ax.set_yscale("log")
    ax.xaxis.get_major_locator().set_params(integer=True)
    return ax
