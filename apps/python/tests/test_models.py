import pickle

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.optimize import minimize

import lprisk

HOLDINGS = {"E": 0.5, "A": 0.2, "C": 0.3}
LIMITS = "name,low,high,C,A,B\ntech,,0.3,,1,1\nbeta,0.35,,1.5,0.5,\n"


def objective(losses, p=2, c=1, weights=None):
    mean = np.average(losses, weights=weights)
    return mean + c * np.average(np.maximum(losses - mean, 0) ** p, weights=weights) ** (1 / p)


def test_a_portfolio_matches_scipy(returns):
    chances = np.linspace(1, 2, len(returns))
    best = minimize(lambda x: 1e3 * objective(-returns.values @ x, 3, 0.5, chances),
                    np.full(5, 0.2), bounds=[(0, 0.3)] * 5, tol=1e-12,
                    constraints={"type": "eq", "fun": lambda x: sum(x) - 1})
    result = lprisk.portfolio(returns, p=3, c=0.5, max_weight=0.3, probabilities=chances)
    assert result.objective == approx(best.fun / 1e3, abs=1e-9)
    assert list(result.x.index) == list("ABCDE") and result.x.values == approx(best.x, abs=1e-3)
    assert (result.estimate, result.gap_bound, result.guarantee) == (None, None, None)


@pytest.mark.parametrize("flags, keywords", [
    ("--min-weight -0.2 --max-gross 1.1 -c 0.1", dict(min_weight=-0.2, max_gross=1.1, c=0.1)),
    ("--min-risk --min-return 0.003", dict(min_risk=True, min_return=0.003)),
    ("--group A,B::0.2 --group E:0.3:", dict(group=[(["A", "B"], None, 0.2), ("E", 0.3, None)])),
    ("--holdings held.csv --trade-cost 0.002", dict(holdings=HOLDINGS, trade_cost=0.002)),
    ("--holdings held.csv --max-turnover 0.4", dict(holdings="held.csv", max_turnover=0.4)),
    ("--limits limits.csv", dict(limits="limits.csv")),
    ("--max-ratio --target 0.0001", dict(max_ratio=True, target=0.0001)),
    ("--method bisection --variant rda --stop enhanced --max-calls 2e4 --seed 3",
     dict(method="bisection", variant="rda", stop="enhanced", max_calls=2e4, seed=3)),
])
def test_keywords_mean_what_the_flags_do(returns, program, tmp_path, monkeypatch, flags, keywords):
    monkeypatch.chdir(tmp_path)
    returns.to_csv("returns.csv")
    pd.Series(HOLDINGS, name="weight").to_csv("held.csv")
    (tmp_path / "limits.csv").write_text(LIMITS)
    expected = program("portfolio returns.csv --returns " + flags)
    result = lprisk.portfolio(returns, **keywords)
    assert result.x.to_dict() == approx(expected["x"], abs=1e-12)
    assert result.objective == approx(expected["objective"], abs=1e-12)
    assert result.objective != approx(lprisk.portfolio(returns).objective, abs=1e-9)
    assert result.ratio == approx(expected.get("ratio"))


def test_limits_in_any_form_are_matched_by_name(returns, tmp_path):
    file = tmp_path / "limits.csv"
    file.write_text(LIMITS)
    listed = [lprisk.LinearLimit("tech", {"B": 1, "A": 1}, high=0.3),
              ("beta", [0.5, 0, 1.5, 0, 0], 0.35)]
    results = [lprisk.portfolio(returns, limits=form)
               for form in (file, listed, pd.read_csv(file), pd.read_csv(file, index_col=0))]
    x = results[0].x
    assert all(result.x.equals(x) for result in results)
    tech = results[0].limits[0]
    assert "tech" in tech.name and tech.binds and x["A"] + x["B"] == approx(0.3)


def test_trades_and_yearly_figures(returns):
    held = pd.Series(HOLDINGS)
    result = lprisk.portfolio(returns, holdings=held, trade_cost=1e-3, periods_per_year=252)
    trades = result.x.sub(held, fill_value=0)
    assert result.trades.values == approx(trades.values)
    assert result.turnover == approx(trades.abs().sum())
    assert result.mean_return == approx((returns @ result.x).mean() - 1e-3 * result.turnover)
    assert result.yearly.mean_return == approx(252 * result.mean_return)
    with pytest.warns(lprisk.RiskWarning, match="target"):
        lprisk.portfolio(returns, target=0.05)


def test_weights_are_scored_by_name_and_survive_a_file(returns, tmp_path):
    weights = pd.Series({"D": 0.25, "A": 0.75})
    scored = lprisk.evaluate(returns, weights, p=3)
    assert scored.objective == approx(objective(-returns[["D", "A"]] @ weights, 3))
    assert scored.status == "scored" and scored.gap is None
    scored.x.to_csv(tmp_path / "weights.csv")
    assert lprisk.evaluate(returns, tmp_path / "weights.csv", p=3).objective == scored.objective


def test_a_frontier_rises_to_the_best_asset(returns):
    frontier = lprisk.frontier(returns, points=5)
    figures = frontier.to_frame()
    assert len(frontier) == 5 and figures.semideviation.is_monotonic_increasing
    assert figures.mean_return.values == approx(frontier.x.values @ returns.mean().values)
    assert figures.mean_return.iloc[-1] == approx(returns.mean().max())


def test_a_fit_matches_scipy(returns):
    features, response = 100 * returns[["A", "B"]], 100 * (returns.C + returns.A)
    best = minimize(lambda w: objective((features.values @ w[:2] + w[2] - response.values) ** 2),
                    np.zeros(3))
    result = lprisk.fit(features, response[::-1])
    assert list(result.x.index) == ["A", "B", "intercept"]
    assert result.objective == approx(best.fun, rel=1e-6)
    assert result.values == approx(best.x, abs=1e-3)


def test_an_order_matches_a_search():
    demand = np.arange(10, 40)
    orders = np.linspace(10, 40, 3001)
    values = [objective(3 * order - 5 * np.minimum(order, demand)) for order in orders]
    result = lprisk.newsvendor(demand, cost=3, price=5)
    assert result.order == approx(orders[np.argmin(values)], abs=0.02)
    with pytest.warns(lprisk.RiskWarning, match="cost is not below price"):
        lprisk.newsvendor(demand, cost=5, price=3)


def test_the_lifting_has_the_risk_as_its_least_value():
    losses = np.array([0, 1, 5.0])
    value = lprisk.risk(losses, p=3, c=0.5)
    assert value.objective == approx(objective(losses, 3, 0.5))
    lifted = [lprisk.phi(losses, 2, z, p=3, c=0.5) for z in np.linspace(1, 6, 501)]
    assert min(lifted) == approx(value.objective, abs=1e-5)


def test_a_plan_is_the_programs(program):
    expected = program("plan -p 3 --eps 0.2 --alpha 0.001 --lf 2 --sigma1 9 --zstar 0.5")
    plan = lprisk.plan(p=3, eps=0.2, alpha=0.001, lf=2, sigma1=9, zstar=0.5)
    assert [t.calls for t in plan.theorems] == [t["calls"] for t in expected["theorems"]]
    assert plan.cheapest == expected["cheapest"]


def test_the_reader_gives_a_dated_frame(tmp_path):
    file = tmp_path / "prices.csv"
    file.write_text("Datum;X;Y\n02.01.2020;10,0;4,0\n03.01.2020;11,0;5,0\n06.01.2020;9,9;4,0\n")
    frame = lprisk.read_returns(file, assets=["Y", "X"])
    assert frame.values == approx(np.array([[0.25, 0.1], [-0.2, -0.1]]))
    assert list(frame) == ["Y", "X"] and frame.index[-1] == pd.Timestamp("2020-01-06")
    with pytest.raises(ValueError, match="missing.csv"):
        lprisk.read_returns(tmp_path / "missing.csv")


def test_results_print_plot_and_pickle(returns):
    named = returns.rename(columns={"A": r"<b>$\oops$"})
    result = pickle.loads(pickle.dumps(lprisk.portfolio(named, holdings={"B": 1})))
    assert "proven" in repr(result) and "guaranteed" not in repr(result)
    assert "&lt;b&gt;" in result._repr_html_() and "<b>" not in result._repr_html_()
    assert list(result.iterations) == ["calls", "seconds", "objective", "lower_bound"]
    bars = result.plot()
    bars.figure.canvas.draw()  # This fails if the name is taken for a formula.
    assert [bar.get_width() for bar in bars.patches[5:]] == approx(result.values)
    assert len(result.plot_iterations().lines[0].get_xdata()) == len(result.history)
    frontier = lprisk.frontier(returns, 3)
    assert list(frontier.plot().lines[0].get_ydata()) == [point.mean_return for point in frontier]
