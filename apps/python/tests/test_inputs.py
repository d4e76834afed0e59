import numpy as np
import pandas as pd
import pytest

import lprisk


def unaligned(values):
    return np.frombuffer(b"." + values.tobytes(), offset=1).reshape(values.shape)


@pytest.mark.parametrize("form", [
    np.ascontiguousarray, np.asfortranarray, np.ndarray.tolist, unaligned, np.ma.masked_array,
    lambda v: v.astype(np.float32), lambda v: v.astype(">f8"), lambda v: v.astype(object),
    lambda v: np.repeat(v, 2, axis=1)[:, ::2], lambda v: v[::-1, ::-1].copy()[::-1, ::-1],
    lambda v: pd.DataFrame(v).astype("Float64"), lambda v: pd.DataFrame(v).astype({1: "float32"}),
])
def test_any_type_order_or_stride_gives_the_same_answer(returns, form):
    given = form(returns.values.copy())
    assert list(lprisk.portfolio(given).values) == list(lprisk.portfolio(returns).values)
    assert list(lprisk.fit(given, np.arange(300)).values) == list(
        lprisk.fit(returns, np.arange(300.0)).values)
    assert (np.asarray(given) == returns.values).all()


@pytest.mark.parametrize("form, place", [
    (lambda r: r, "nan at row 2020-01-03.*column 'D'"),
    (lambda r: r.astype("Float64"), "nan at row 2020-01-03.*column 'D'"),
    (lambda r: r.fillna(np.inf).values, "inf at row 2, column 3"),
    (lambda r: np.ma.masked_equal(r.fillna(9).values, 9), "row 2, column 3"),
    (lambda r: r.assign(name="text"), "column 'name'"),
    (lambda r: r.reset_index(), "column 'index'"),
    (lambda r: r.values[0], r"shape \(5,\)"),
    (lambda r: r.iloc[:0], r"shape \(0, 5\)"),
    (lambda r: r.values * 1j, "complex"),
    (lambda r: r[["A", "B", "A"]], "'A' more than once"),
])
def test_a_bad_table_is_refused_with_the_place(returns, form, place):
    returns.iloc[2, 3] = np.nan
    with pytest.raises(ValueError, match=place):
        lprisk.portfolio(form(returns))


@pytest.mark.parametrize("keywords, error, words", [
    (dict(holdings={"A": 0.5, "Z": 0.5}), ValueError, "holdings names 'Z'"),
    (dict(holdings=[0.5, 0.5]), ValueError, r"holdings has shape \(2,\)"),
    (dict(holdings={"A": np.nan}), ValueError, "nan at entry 'A'"),
    (dict(probabilities=pd.Series(np.ones(300))), ValueError, "returns has the row"),
    (dict(probabilities=-np.ones(300)), ValueError, "at least 0"),
    (dict(group=[(["A", "Q"], 0, 1)]), ValueError, "group names 'Q'"),
    (dict(max_weight=0.1), lprisk.Infeasible, "with max_weight 0.1"),
    (dict(p=0.5), ValueError, "p is 0.5"),
    (dict(p="two"), ValueError, "p is 'two'"),
    (dict(max_calls=-1), ValueError, "max_calls is -1"),
    (dict(method="newton"), ValueError, "one of 'exact' 'bisection' 'paper'"),
    (dict(method="paper"), lprisk.BudgetOutOfReach, "budget_scale"),
    (dict(max_weights=0.5), TypeError, "did you mean 'max_weight'"),
])
def test_a_bad_keyword_is_refused_by_name(returns, keywords, error, words):
    with pytest.raises(error, match=words):
        lprisk.portfolio(returns, **keywords)


def test_probabilities_follow_their_labels(returns):
    chances = pd.Series(np.arange(300.0), returns.index)
    result = lprisk.portfolio(returns, probabilities=chances[::-1])
    assert result.x.equals(lprisk.portfolio(returns, probabilities=chances.values).x)
    assert not result.x.equals(lprisk.portfolio(returns, probabilities=chances.values[::-1]).x)


def test_prices_in_place_of_returns_are_noticed_at_the_callers_line(returns):
    with pytest.warns(lprisk.RiskWarning, match="prices") as caught:
        lprisk.portfolio((1 + returns).cumprod())
    assert caught[0].filename == __file__
