import numpy as np
import pandas as pd
import pytest
from pytest import approx
from sklearn.linear_model import LinearRegression, LogisticRegression
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator

from lprisk import RiskAverseClassifier, RiskAverseRegressor, RiskScorer, fit


@pytest.fixture
def data():
    rng = np.random.default_rng(2)
    features = pd.DataFrame(rng.standard_normal((200, 3)) * [1, 10, 100], columns=list("abc"))
    return features, features.a - 0.1 * features.b + rng.exponential(1, 200)


@pytest.mark.filterwarnings("ignore::lprisk.RiskWarning")
@pytest.mark.parametrize("model", [
    RiskAverseRegressor(), RiskAverseRegressor("absolute"), RiskAverseRegressor("huber", p=3),
    RiskAverseClassifier(), RiskAverseClassifier("hinge", c=0.3)], ids=repr)
def test_scikit_learns_own_checks(model):
    check_estimator(model)


def test_with_no_aversion_they_are_the_usual_models(data):
    X, y = data
    weights = np.arange(200) % 3
    ours, usual = RiskAverseRegressor(c=1e-9).fit(X, y, weights), LinearRegression()
    assert ours.predict(X) == approx(usual.fit(X, y, weights).predict(X), abs=1e-3)
    labels = np.where(y > 1, "high", "low")
    ours = RiskAverseClassifier(c=1e-9).fit(X, labels, weights)
    usual = LogisticRegression(C=1e12, tol=1e-10, max_iter=9999).fit(X, labels, weights)
    assert ours.predict_proba(X) == approx(usual.predict_proba(X), abs=1e-3)


def test_the_scorer_is_minus_the_risk(data):
    X, y = data
    usual = LinearRegression().fit(X, y)
    losses = np.abs(usual.predict(X) - y)
    expected = losses.mean() + 0.5 * np.mean(np.maximum(losses - losses.mean(), 0) ** 3) ** (1 / 3)
    assert RiskScorer("absolute", p=3, c=0.5)(usual, X, y) == approx(-expected)
    model = RiskAverseClassifier(c=0.3).fit(X, y > 1)
    assert RiskScorer("logistic", c=0.3)(model, X, y > 1) == approx(-model.result_.objective)


def test_the_worst_case_weights_keep_the_rows_order(data):
    X, y = data
    weights = RiskAverseClassifier(c=0.3).fit(X, y > 1).result_.proof.scenario_weights
    assert weights == approx(fit(X, y > 1, loss="logistic", c=0.3).proof.scenario_weights, abs=1e-6)


def test_a_search_in_sample_picks_the_scorers_own_aversion(data):
    everything = [(np.arange(200), np.arange(200))]
    search = GridSearchCV(make_pipeline(StandardScaler(), RiskAverseRegressor()),
                          {"riskaverseregressor__c": [0.01, 0.3, 1]}, scoring=RiskScorer(c=0.3),
                          cv=everything, n_jobs=2)
    assert search.fit(*data).best_params_ == {"riskaverseregressor__c": 0.3}


def test_labels_are_matched_by_name(data):
    X, y = data
    model = RiskAverseRegressor().fit(X, y[::-1])
    assert list(model.coef_) == list(RiskAverseRegressor().fit(X.values, y.values).coef_)
    assert list(model.predict(X[["c", "a", "b"]])) == list(model.predict(X))
    with pytest.raises(ValueError, match="feature names"):
        model.predict(X.rename(columns={"a": "z"}))
    with pytest.raises(ValueError, match="row 7, column 'a'"):
        model.predict(X.drop(7).reindex(X.index))
