"""The program's reader of prices and returns."""
from __future__ import annotations

import logging
import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Literal, Union

import numpy as np

from . import _core
from ._errors import warn
from ._options import Path

if TYPE_CHECKING:
    from pandas import DataFrame

Words = Union[str, Sequence[str]]


def _texts(value: object) -> list[str]:
    if value is None:
        return []
    if isinstance(value, (str, int, float)):
        return [str(value)]
    return [str(item) for item in value]  # type: ignore[attr-defined]


def read_returns(
    *files: Path, prices: bool = False, returns: bool = False, percent: bool = False,
    assets: Words | None = None, exclude: Words | None = None, last: int | None = None,
    from_: str | None = None, to: str | None = None, probabilities: str | None = None,
    bridge: Literal["closed", "all", "none"] | None = None, date_column: str | None = None,
    name_column: str | None = None, value_column: str | None = None,
    where: Mapping[str, Words] | None = None, missing: Words | float | None = None,
    delimiter: Literal["comma", "semicolon", "tab", "pipe", "space"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    date_order: Literal["dmy", "mdy"] | None = None, header: bool | None = None,
    table: int | None = None, encoding: str | None = None, skip: int | None = None,
    transpose: bool = False,
) -> DataFrame:
    """Simple returns as fractions, oldest first, from one file or from one for each ticker.

    The keywords are the flags of `lprisk portfolio`. What was understood goes to the logger
    "lprisk" and to `attrs["understood"]`, and probabilities to `attrs["probabilities"]`.
    """
    import pandas
    found = _core.read_returns([os.fsencode(file) for file in files], dict(
        prices=prices, returns=returns, percent=percent, assets=_texts(assets),
        exclude=_texts(exclude), last=last, from_=from_, to=to, probabilities=probabilities,
        bridge=bridge, date_column=date_column, name_column=name_column, value_column=value_column,
        where=[f"{key}={value}" for key, some in (where or {}).items() for value in _texts(some)],
        missing=_texts(missing), delimiter=delimiter, decimal=decimal, date_order=date_order,
        header=header, table=table, encoding=encoding, skip=skip, transpose=transpose))
    logging.getLogger("lprisk").info("%s", found["understood"])
    warn(found["warnings"])
    index = None
    if found["dates"]:
        try:
            index = pandas.DatetimeIndex(found["dates"], name="date")
        except (TypeError, ValueError):  # Such as a year before pandas' first.
            index = pandas.Index(found["dates"], name="date")
    values = np.frombuffer(found["values"]).reshape(-1, len(found["names"]))
    frame = pandas.DataFrame(values, index=index, columns=found["names"])
    frame.attrs["understood"] = found["understood"]
    if found["probabilities"]:
        frame.attrs["probabilities"] = found["probabilities"]
    return frame
