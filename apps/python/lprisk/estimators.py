"""Linear models for scikit-learn that guard against large losses."""
from __future__ import annotations

import warnings
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, ClassifierMixin, RegressorMixin
from sklearn.exceptions import ConvergenceWarning
from sklearn.utils import validation
from sklearn.utils.metaestimators import available_if
from sklearn.utils.multiclass import check_classification_targets

from . import _core
from ._errors import InvalidInput
from ._inputs import Array, Table, in_order_of, is_pandas
from ._models import fit
from ._theory import risk

__all__ = ["RiskAverseClassifier", "RiskAverseRegressor", "RiskScorer"]

Model = TypeVar("Model", bound="_RiskAverseModel")


def _by_row(X: Any, value: Any, name: str) -> Any:
    return in_order_of(X.index if is_pandas(X) else None, value, name, "X")


class _RiskAverseModel(BaseEstimator):  # type: ignore[misc]
    _LOSSES: tuple[str, ...]
    p: float
    c: float
    loss: Any

    def _validated(self, X: Any, *y: Any, **rules: Any) -> Any:
        # Without labels of its own, scikit-learn's message would not say where a NaN is.
        if is_pandas(X) and X.ndim == 2 and X.size > 0:
            Table.of(X, "X")
        # scikit-learn 1.6 turned the method into a function.
        validate = getattr(validation, "validate_data", None) or BaseEstimator._validate_data
        return validate(self, X, *y, dtype=np.float64, **rules)

    def _rows(self, X: Any, y: Any, sample_weight: Any, **rules: Any) -> tuple[Array, Any, Any]:
        """Checked features, targets and weights, less the rows of no weight."""
        if self.loss not in self._LOSSES:
            raise InvalidInput(f"loss is {self.loss!r}, but it must be one of {self._LOSSES}")
        features, targets = self._validated(X, _by_row(X, y, "y"), **rules)
        if sample_weight is None:
            return features, targets, None
        if isinstance(sample_weight, (int, float)):
            sample_weight = np.full(len(targets), sample_weight)
        weights = Table("X", features, None, None).probabilities(
            _by_row(X, sample_weight, "sample_weight"), "sample_weight")
        assert weights is not None
        kept = weights > 0
        if not kept.any():
            raise InvalidInput("sample_weight is zero for every row, but some weight must remain")
        return features[kept], targets[kept], weights[kept] if np.ptp(weights[kept]) else None

    def _solve(self: Model, features: Array, response: Array, weights: Array | None) -> Model:
        self.result_ = fit(features, response, probabilities=weights, **self.get_params())
        if self.result_.status != "optimal":
            warnings.warn(self.result_.message, ConvergenceWarning, stacklevel=3)
        return self

    def _linear(self, X: ArrayLike) -> Array:
        validation.check_is_fitted(self)
        fitted = list(getattr(self, "feature_names_in_", []))
        frame: Any = X
        if fitted and is_pandas(frame) and set(fitted) == set(getattr(frame, "columns", [])):
            frame = frame[fitted]
        features: Array = self._validated(frame, reset=False)
        return np.asarray(features @ self.coef_.ravel() + self.intercept_)


class RiskAverseRegressor(RegressorMixin, _RiskAverseModel):  # type: ignore[misc]
    """Minimises the mean loss plus c times its upper semideviation of order p.

    The parameters are those of `lprisk.fit`. Fitting sets `coef_`, `intercept_`, and `result_`,
    which holds the proven gap.
    """

    _LOSSES = ("squared", "absolute", "huber")

    def __init__(self, loss: Literal["squared", "absolute", "huber"] = "squared", *, p: float = 2,
                 c: float = 1, radius: float | None = None, delta: float | None = None,
                 eps: float | None = None, threads: int = 1) -> None:
        self.loss = loss
        self.p = p
        self.c = c
        self.radius = radius
        self.delta = delta
        self.eps = eps
        self.threads = threads

    def fit(self, X: ArrayLike, y: ArrayLike,
            sample_weight: ArrayLike | None = None) -> RiskAverseRegressor:
        self._solve(*self._rows(X, y, sample_weight, y_numeric=True))
        self.coef_, self.intercept_ = self.result_.coefficients, self.result_.intercept
        return self

    def predict(self, X: ArrayLike) -> Array:
        return self._linear(X)


class RiskAverseClassifier(ClassifierMixin, _RiskAverseModel):  # type: ignore[misc]
    """The same for two classes. For more, wrap it in scikit-learn's OneVsRestClassifier."""

    _LOSSES = ("logistic", "hinge")

    def __init__(self, loss: Literal["logistic", "hinge"] = "logistic", *, p: float = 2,
                 c: float = 1, radius: float | None = None, eps: float | None = None,
                 threads: int = 1) -> None:
        self.loss = loss
        self.p = p
        self.c = c
        self.radius = radius
        self.eps = eps
        self.threads = threads

    def fit(self, X: ArrayLike, y: ArrayLike,
            sample_weight: ArrayLike | None = None) -> RiskAverseClassifier:
        features, targets, weights = self._rows(X, y, sample_weight)
        check_classification_targets(targets)
        classes, codes = np.unique(targets, return_inverse=True)
        if len(classes) != 2:
            raise InvalidInput(f"Only binary classification is supported. y has {len(classes)} "
                               + ("class" if len(classes) == 1 else
                                  "classes; wrap the model in OneVsRestClassifier"))
        # Classes that a plane separates have no best fit, and rounding decides where the solver
        # stops. Sorting the rows keeps that from depending on their order.
        rows = np.ascontiguousarray(np.column_stack([features, codes]))
        order = np.argsort(rows.view(f"V{rows[0].nbytes}")[:, 0], kind="stable")
        rows = rows[order]
        self._solve(rows[:, :-1], rows[:, -1], None if weights is None else weights[order])
        if proof := self.result_.proof:
            proof.scenario_weights[order] = proof.scenario_weights.copy()
        self.classes_ = classes
        self.coef_, self.intercept_ = self.result_.values[None, :-1], self.result_.values[-1:]
        return self

    def decision_function(self, X: ArrayLike) -> Array:
        return self._linear(X)

    def predict(self, X: ArrayLike) -> NDArray[Any]:
        second = self._linear(X) > 0
        return np.asarray(self.classes_[second.astype(int)])

    @available_if(lambda self: self.loss == "logistic")  # type: ignore[misc]
    def predict_proba(self, X: ArrayLike) -> Array:
        """The logistic of the margin. Risk aversion pulls these toward 1/2: calibrate them."""
        second = np.exp(-np.logaddexp(0, -self._linear(X)))
        return np.column_stack([1 - second, second])

    def _more_tags(self) -> dict[str, bool]:
        return {"binary_only": True}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.classifier_tags.multi_class = False
        return tags


@dataclass(frozen=True)
class RiskScorer:
    """Minus the risk of a model's losses, for `scoring=`. It serves any regressor, and with the
    logistic or hinge loss any classifier of two classes that has a `decision_function`.

    Its p and c are its own, so that the models of a search are all judged alike.
    """

    loss: Literal["squared", "absolute", "huber", "logistic", "hinge"] = "squared"
    p: float = 2
    c: float = 1
    delta: float = 1

    def __call__(self, estimator: Any, X: ArrayLike, y: ArrayLike,
                 sample_weight: ArrayLike | None = None) -> float:
        targets = np.ravel(_by_row(X, y, "y"))
        if self.loss in RiskAverseClassifier._LOSSES:
            if len(estimator.classes_) != 2 or not np.isin(targets, estimator.classes_).all():
                raise InvalidInput(f"the {self.loss} loss needs a model of two classes, and a y "
                                   f"that has no others; the model has {estimator.classes_}")
            targets = np.where(targets == estimator.classes_[1], 1, -1)
            predictions = estimator.decision_function(X)
        else:
            predictions = estimator.predict(X)
        table = Table.of(np.reshape(predictions, (len(predictions), -1)), "the predictions")
        losses = _core.losses(table.by_row(table.values, table.name), table.by_row(targets, "y"),
                              {"loss": self.loss, "delta": self.delta})
        weights = _by_row(X, sample_weight, "sample_weight")
        return -risk(np.frombuffer(losses), p=self.p, c=self.c, probabilities=weights).objective
