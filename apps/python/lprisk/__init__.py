"""Minimises the mean of a loss plus c times its upper semideviation of order p.

>>> r = lprisk.portfolio(returns, p=3, max_weight=0.2)
>>> r.x, r.objective, r.gap
>>> lprisk.solve(oracle, lprisk.Simplex(3), max_calls=1_000_000)
"""
from typing import TYPE_CHECKING, Any

from . import _core, lowerbound
from ._allocations import Frontier, Portfolio, Standing, Yearly
from ._domains import Ball, Box, Budget, Domain, LinearLimit, Polytope, Simplex
from ._errors import BudgetOutOfReach, Infeasible, InvalidInput, OracleError, RiskWarning
from ._models import Fit, Order, evaluate, fit, frontier, newsvendor, portfolio
from ._options import Constants, Mandate, Options
from ._oracles import Oracle, solve
from ._reader import read_returns
from ._results import Estimate, GapBound, Guarantee, Iteration, Proof, Result
from ._theory import Plan, RiskValue, TheoremPlan, phi, plan, risk

__version__ = _core.version
__all__ = [
    "portfolio", "frontier", "evaluate", "fit", "newsvendor", "solve", "read_returns",
    "risk", "phi", "plan", "lowerbound",
    "Domain", "Ball", "Box", "Budget", "Polytope", "Simplex", "LinearLimit",
    "Oracle", "Options", "Mandate", "Constants",
    "Result", "Portfolio", "Frontier", "Fit", "Order", "Plan", "TheoremPlan", "RiskValue",
    "Proof", "Estimate", "GapBound", "Guarantee", "Iteration", "Standing", "Yearly",
    "InvalidInput", "Infeasible", "BudgetOutOfReach", "OracleError", "RiskWarning",
]

# These need scikit-learn, so they are imported when they are first asked for.
if TYPE_CHECKING:
    from .estimators import RiskAverseClassifier as RiskAverseClassifier  # noqa: F401
    from .estimators import RiskAverseRegressor as RiskAverseRegressor  # noqa: F401
    from .estimators import RiskScorer as RiskScorer  # noqa: F401
else:
    def __getattr__(name: str) -> Any:
        if name not in ("RiskAverseClassifier", "RiskAverseRegressor", "RiskScorer"):
            raise AttributeError(f"module 'lprisk' has no attribute {name!r}")
        try:
            from . import estimators
        except ModuleNotFoundError as error:
            raise ImportError(f"lprisk.{name} needs scikit-learn") from error
        return getattr(estimators, name)
