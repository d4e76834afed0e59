"""From a portfolio's keywords, which name assets, to the library's, which count them."""
from __future__ import annotations

import math
import os
from collections.abc import Mapping
from typing import Any

from . import _core
from ._domains import LinearLimit
from ._errors import InvalidInput, warn
from ._inputs import Table, is_pandas


def _is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def _ends(low: float | None, high: float | None) -> tuple[float, float]:
    return -math.inf if low is None else low, math.inf if high is None else high


def weights_of(value: Any, table: Table, name: str) -> list[float]:
    if not _is_path(value):
        return list(table.by_column(value, name))
    weights, warnings = _core.read_weights(os.fsencode(value), table.names)
    warn(warnings)
    return weights


def _limits_in(frame: Any) -> list[LinearLimit]:
    """A frame is laid out as the file is. An empty end is no limit, and an empty coefficient 0."""
    if "name" in frame.columns:
        frame = frame.set_index("name")
    if not {"low", "high"} & set(frame.columns):
        raise InvalidInput("limits needs a column 'low' or 'high', beside one for each asset")
    rows = [(name, row.dropna()) for name, row in frame.iterrows()]
    return [LinearLimit(str(name), row.drop(["low", "high"], errors="ignore"),
                        row.get("low"), row.get("high")) for name, row in rows]


def _limits(value: Any, table: Table) -> list[_core.Limit]:
    if _is_path(value):
        rows, warnings = _core.read_limits(os.fsencode(value), table.names)
        warn(warnings)
        return rows
    limits = _limits_in(value) if is_pandas(value) else [LinearLimit(*limit) for limit in value]
    return [(name, table.by_column(coefficients, f"the limit {name!r}"), *_ends(low, high))
            for name, coefficients, low, high in limits]


def _group(value: Any, table: Table) -> tuple[str, list[int], float, float]:
    if not isinstance(value, (tuple, list)) or len(value) != 3:
        raise InvalidInput(f"group holds {value!r}, but it must be a list of (assets, low, high)")
    assets, low, high = value
    labels = [assets] if isinstance(assets, str) else list(assets)
    return f"the group {','.join(map(str, labels))}", table.find(labels, "group"), *_ends(low, high)


def by_position(keywords: Mapping[str, Any], table: Table) -> dict[str, Any]:
    given = dict(keywords)
    if given.get("holdings") is not None:
        given["holdings"] = weights_of(given["holdings"], table, "holdings")
    if given.get("limits") is not None:
        given["limits"] = _limits(given["limits"], table)
    if given.get("group") is not None:
        given["group"] = [_group(group, table) for group in given["group"]]
    return given
