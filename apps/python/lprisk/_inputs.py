"""From arrays, Series and DataFrames to float64 arrays. Labels are matched by name."""
from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InvalidInput

Array = NDArray[np.float64]
Labels = Sequence[Hashable]


def is_pandas(value: object) -> bool:
    """Whether it is a Series or a DataFrame. This never imports pandas."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, (pandas.Series, pandas.DataFrame))


def as_floats(value: Any, name: str) -> Array:
    """Copies only where the type or the alignment demands it. A missing value becomes NaN."""
    try:
        array = np.asanyarray(value.to_numpy() if is_pandas(value) else value)
        if array.dtype == object and is_pandas(value):
            array = np.where(value.isna().to_numpy(), np.nan, array)
        if array.dtype.kind in "cmM":
            raise ValueError(f"its type is {array.dtype}")
        array = array.astype(np.float64, copy=False)
        if hasattr(array, "filled"):
            array = array.filled(np.nan)
        return np.asarray(array if array.flags.aligned else array.copy())
    except (TypeError, ValueError) as error:
        if is_pandas(value) and value.ndim == 2:
            for label, column in value.items():
                as_floats(column, f"the column {label!r} of {name}")
        raise InvalidInput(f"{name} must hold real numbers: {error}") from None


def place(labels: Labels | None, position: int) -> str:
    """A label as its owner would type it, or else the position."""
    if labels is None:
        return str(position)
    label = labels[position]
    return repr(str(label)) if isinstance(label, str) else str(label)


def require_finite(array: Array, name: str, *labels: Labels | None) -> None:
    if np.isfinite(array).all():
        return
    at = tuple(np.argwhere(~np.isfinite(array))[0])
    axes = ("row", "column") if array.ndim == 2 else ("entry",)
    where = ", ".join(f"{axis} {place(names, i)}" for axis, names, i in zip(axes, labels, at))
    raise InvalidInput(f"{name} is {array[at]} at {where}, but it must be finite")


def positions(labels: Labels, name: str) -> dict[Hashable, int]:
    found = {label: i for i, label in enumerate(labels)}
    if len(found) < len(labels):
        twice = Counter(labels).most_common(1)[0][0]
        raise InvalidInput(f"{name} has the label {twice!r} more than once")
    return found


def in_order_of(rows: Any, value: Any, name: str, owner: str) -> Any:
    """A Series or DataFrame, reordered to the index `rows`, which must hold the same labels."""
    if rows is None or not is_pandas(value) or value.index.equals(rows):
        return value
    theirs, ours = positions(value.index, name), positions(rows, owner)
    for label in [*ours, *theirs]:
        if (label in ours) != (label in theirs):
            has, lacks = (owner, name) if label in ours else (name, owner)
            raise InvalidInput(f"{has} has the row {label!r}, but {lacks} does not")
    return value.iloc[[theirs[label] for label in ours]]


def as_vector(value: Any, name: str, size: int | None = None) -> Array:
    array = as_floats(value, name)
    if array.ndim == 2 and array.shape[1] == 1:
        array = array[:, 0]
    if array.ndim != 1 or array.size == 0 or size not in (None, array.size):
        raise InvalidInput(f"{name} has shape {array.shape}, but it must be ({size or 'n'},)")
    require_finite(array, name, value.index if is_pandas(value) else None)
    return array


@dataclass(frozen=True)
class Table:
    """Numbers with a row for each scenario, and their labels if they came with any."""

    name: str
    values: Array
    rows: Any
    columns: Any

    @classmethod
    def of(cls, data: Any, name: str) -> Table:
        return cls.unchecked(data, name).finite()

    @classmethod
    def unchecked(cls, data: Any, name: str) -> Table:
        """Spares a pass over the numbers, where the library makes one of its own."""
        if is_pandas(data) and data.ndim == 1:
            data = data.to_frame()
        values = as_floats(data, name)
        if values.ndim != 2 or values.size == 0:
            raise InvalidInput(
                f"{name} has shape {values.shape}, but it must have rows and columns")
        rows, columns = (data.index, data.columns) if is_pandas(data) else (None, None)
        if columns is not None and not columns.is_unique:
            positions(columns, name)
        return cls(name, values, rows, columns)

    def finite(self) -> Table:
        require_finite(self.values, self.name, self.rows, self.columns)
        return self

    @property
    def labels(self) -> list[Hashable]:
        """Of the columns. Without any, their positions serve."""
        return list(range(self.values.shape[1]) if self.columns is None else self.columns.tolist())

    @property
    def names(self) -> list[str]:
        return [str(label) for label in self.labels]

    def by_row(self, value: ArrayLike, name: str) -> Array:
        """One number for each row."""
        return as_vector(in_order_of(self.rows, value, name, self.name), name, len(self.values))

    def probabilities(self, value: ArrayLike | None, name: str = "probabilities") -> Array | None:
        if value is None:
            return None
        weights = self.by_row(value, name)
        if weights.min() < 0:
            where = place(self.rows, int(weights.argmin()))
            raise InvalidInput(f"{name} is {weights.min()} at entry {where}, "
                               "but it must be at least 0")
        return weights

    def find(self, labels: Labels, name: str) -> list[int]:
        known = positions(self.labels, self.name)
        for label in positions(labels, name):
            if label not in known:
                hint = "; give it as a DataFrame" if self.columns is None else ""
                raise InvalidInput(f"{name} names {label!r}, which is not a column of "
                                   f"{self.name}{hint}")
        return [known[label] for label in labels]

    def by_column(self, value: Any, name: str) -> Array:
        """One number for each column. A column that a Series or a mapping leaves out gets 0."""
        if not (is_pandas(value) or isinstance(value, Mapping)):
            return as_vector(value, name, self.values.shape[1])
        labels = list(value.index if is_pandas(value) else value)
        given = as_floats(value if is_pandas(value) else list(value.values()), name)
        if given.size != len(labels):
            raise InvalidInput(f"{name} has shape {given.shape}, but it must have one column")
        require_finite(given.ravel(), name, labels)
        full = np.zeros(self.values.shape[1])
        full[self.find(labels, name)] = given.ravel()
        return full
