import os
import pickle
import signal
import threading
import traceback

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import lprisk
from lprisk import lowerbound

SPREADS = np.array([1.0, 2.0, 2.0])


def market(x, rng, size):
    """h = |SPREADS * x| / sqrt(2), so the best weights go like 1 / SPREADS^2."""
    losses = SPREADS * rng.standard_normal((size, 3))
    return losses @ x, losses


@pytest.mark.parametrize("domain", [
    lprisk.Simplex(3), lprisk.Simplex(3, "entropy"), lprisk.Budget(3, -1, 1),
    lprisk.Polytope([0, 0, 0], 1, [lprisk.LinearLimit("sum", [1, 1, 1], 1, 1)]),
])
def test_it_finds_the_known_optimum(domain):
    # A weight's standard error is below 0.004 at this size, so 0.03 is over seven of them.
    result = lprisk.solve(market, pickle.loads(pickle.dumps(domain)), max_calls=400_000)
    assert result.x == approx([2 / 3, 1 / 6, 1 / 6], abs=0.03)
    assert result.proof is None and result.gap is None and result.oracle_calls <= 400_000
    assert result.estimate.low < result.objective < result.estimate.high


def test_it_stops_on_a_bound_that_holds():
    result = lprisk.solve(market, lprisk.Simplex(3), eps=0.01, alpha=1e-3)
    error = np.linalg.norm(SPREADS * result.x) / np.sqrt(2) - np.sqrt(1 / 3)
    assert result.status == "estimated_optimal" and error <= result.gap_bound.gap <= 0.01
    assert "gap_bound" in result.iterations and "the gap is at most" in repr(result)


def test_a_seed_repeats_a_run_at_any_thread_count():
    def run(**options):
        return list(lprisk.solve(market, lprisk.Ball([1, 0, 0], 0.5), max_calls=20_000,
                                 variant="rda", **options).x)
    assert run(seed=5) == run(seed=5, threads=2) != run(seed=6)


def test_most_calls_come_in_large_batches():
    sizes = []
    lprisk.solve(lambda x, rng, size: sizes.append(size) or market(x, rng, size), lprisk.Simplex(3))
    assert sum(size for size in sizes if size >= 1000) > 0.7 * sum(sizes) > 600_000


def test_series_name_the_coordinates():
    def cost(x, rng, size):
        noise = rng.standard_normal(size)
        return x[0] - x[1] + noise, pd.DataFrame({"oil": -np.ones(size), "gas": np.ones(size)})
    box = lprisk.Box(pd.Series({"gas": 1, "oil": 2}), pd.Series({"oil": 9, "gas": 3}))
    result = lprisk.solve(cost, box, max_calls=1e5)
    assert result.x.to_dict() == approx({"gas": 1, "oil": 9}, abs=0.1)


@pytest.mark.parametrize("threads", [1, 2])
def test_an_exception_comes_back_with_its_traceback(threads):
    calls = []

    def broken(x, rng, size):
        calls.append(size)
        if len(calls) > 20:
            raise KeyError("no such product")
        return market(x, rng, size)
    with pytest.raises(KeyError, match="no such product") as caught:
        lprisk.solve(broken, lprisk.Simplex(3), variant="rda", threads=threads)
    assert traceback.extract_tb(caught.tb)[-1].name == "broken"


@pytest.mark.parametrize("answer, words", [
    (lambda size: np.zeros(size), r"must return \(values, subgradients\)"),
    (lambda size: (np.zeros(size), np.zeros((3, size))), "shapes"),
    (lambda size: (np.full(size, np.nan), np.zeros((size, 3))), "iteration.*nan"),
    (lambda size: (np.arange(size), np.full((size, 3), np.inf)), "subgradient"),
])
def test_a_bad_answer_is_a_value_error(answer, words):
    with pytest.raises(ValueError, match=words):
        lprisk.solve(lambda x, rng, size: answer(size), lprisk.Simplex(3))


def test_ctrl_c_ends_a_solve_that_has_released_the_gil(returns):
    # This solve has no end of its own, and the timer's thread can run only if the GIL is free.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
        with pytest.raises(KeyboardInterrupt):
            lprisk.portfolio(returns, method="bisection", max_calls=2**62)
    finally:
        signal.signal(signal.SIGINT, previous)


def test_only_a_theorems_whole_budget_is_guaranteed():
    def flat(x, rng, size):
        return np.full(size, 0.01 * x[0]), np.full(size, 0.01)
    constants = dict(lf=0.01, sigma_f=0, beta=0, mf=0, lg=0)
    result = lprisk.solve(flat, lprisk.Box(1, 0, 1), method="paper", eps=0.5, constants=constants,
                          budget_scale=1e-7)
    assert result.status == "schedule_complete" and result.guarantee is None
    whole = lprisk.newsvendor([1, 2, 3], cost=3, price=5, method="paper", eps=1e3)
    assert whole.guarantee.theorem == 1 and "guaranteed" in repr(whole)


def test_no_player_beats_the_minimax_error():
    # Each interval fails with probability 1e-6.
    hard = lowerbound.instance_for(0.05)
    match = dict(budget=round(1 / hard.spike_probability), repetitions=2000, confidence=1 - 1e-6)
    expected = (1 - hard.spike_probability) ** match["budget"] * hard.error(0)
    assert hard.minimax_error(match["budget"]) == approx(expected)
    best = lowerbound.play(hard, lowerbound.wait_for_spike, **match)
    idle = lowerbound.play(hard, lambda opponent, seed: 0, **match)
    assert best.low <= expected <= best.high < idle.low


@pytest.mark.filterwarnings("ignore:there is no bound")
def test_an_opponent_counts_its_calls_and_ends_with_its_game():
    kept = []

    def player(opponent, seed):
        kept.append(opponent)
        opponent([0.0], np.random.default_rng(seed), 100)
        assert opponent.calls_left == 900
        return lprisk.solve(opponent, opponent.domain, max_calls=900, seed=seed).x[0]
    assert lowerbound.play(lowerbound.instance_for(0.05), player, repetitions=2).mean_calls > 800
    with pytest.raises(ValueError, match="game is over"):
        kept[0].calls_left
