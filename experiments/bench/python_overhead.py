"""What the Python package adds to the library's own time. It prints a table of docs/python.md."""
import time
from collections.abc import Callable
from functools import partial
from statistics import median

import numpy as np
import pandas as pd
from numpy.typing import NDArray

import lprisk
from lprisk import _core

Array = NDArray[np.float64]


def seconds(*works: Callable[[], object], runs: int) -> list[float]:
    """The median time of each, taken in turn so that a busy spell slows them alike."""
    def once(work: Callable[[], object]) -> float:
        start = time.process_time()
        work()
        return time.process_time() - start
    return list(map(median, zip(*([once(work) for work in works] for _ in range(runs)))))


def solve_by_name(returns: pd.DataFrame) -> object:
    return lprisk.portfolio(returns).x


def compare_table(rows: int, assets: int) -> None:
    rng = np.random.default_rng(1)
    values = 5e-4 + 0.01 * (rng.standard_t(5, (rows, assets)) + rng.standard_t(5, (rows, 1)))
    frame = pd.DataFrame(np.asfortranarray(values))
    bare = partial(_core.allocate, values, list(map(str, frame)), None, [], {})
    times = seconds(partial(solve_by_name, frame), bare, frame.values.copy, runs=51)
    print(f"| A DataFrame of {rows:,} × {assets} |", *(f"{1e3 * each:.2f} ms |" for each in times))


def oracle(x: Array, rng: np.random.Generator, size: int) -> tuple[Array, Array]:
    losses = 0.01 * rng.standard_normal((size, x.size)) - 1e-3
    return losses @ x, losses


def in_bulk() -> None:
    rng = np.random.default_rng(1)
    for _ in range(100):
        oracle(np.full(20, 0.05), rng, 10_000)


if __name__ == "__main__":
    print("| Problem | From Python | The floor | One copy |\n|---|---|---|---|")
    compare_table(8312, 20)
    compare_table(2520, 100)
    compare_table(100_000, 20)
    solving, drawing = seconds(partial(lprisk.solve, oracle, lprisk.Simplex(20)), in_bulk, runs=5)
    print(f"| A million calls at n = 20 | {solving:.2f} s | {drawing:.2f} s | |")
