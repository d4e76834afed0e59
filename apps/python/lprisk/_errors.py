"""The library's exceptions and its one kind of warning."""
from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable
from types import FrameType


class InvalidInput(ValueError):
    """An argument breaks a rule. The message names the place, the value and the rule."""


class Infeasible(InvalidInput):
    """No point meets the limits, which the message names."""


class BudgetOutOfReach(InvalidInput):
    """A theorem needs more oracle calls than `max_calls` allows."""


class OracleError(ValueError):
    """An oracle's answer has the wrong shape, or is not finite."""


class RiskWarning(UserWarning):
    """Something about the data or the result that deserves a look."""


def warn(messages: Iterable[str]) -> None:
    """Issues each message from the first line outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for message in messages:
        warnings.warn(message, RiskWarning, stacklevel=level)
