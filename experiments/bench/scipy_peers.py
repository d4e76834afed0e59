"""SciPy's solvers as a user would call them. script.hpp gives the files' form.

The first block names the peer. The answer is its processor time, its count of evaluations or
iterations, the part of its time that went on standardising, and then its point.
"""
import os
import sys
import time
from typing import Any, Callable

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np  # noqa: E402
from scipy import optimize, sparse, special  # noqa: E402

Array = np.ndarray[Any, np.dtype[np.float64]]


def read_blocks(path: str) -> list[Array]:
    numbers, blocks = np.fromfile(path), []
    while numbers.size > 0:
        rows, columns = int(numbers[0]), int(numbers[1])
        blocks.append(numbers[2:2 + rows * columns].reshape(rows, columns))
        numbers = numbers[2 + rows * columns:]
    return blocks


def highs(losses: Array, dual: bool) -> list[float]:
    """The long-only portfolio at p = 1 and c = 1, from the linear program or from its dual."""
    rows, n = losses.shape
    mean = losses.mean(axis=0)
    centred = losses - mean
    problem: dict[str, Any]
    if dual:  # Maximise t subject to t <= mean + centred' zeta / rows, with zeta in [0, 1].
        problem = {"c": np.r_[np.zeros(rows), -1], "bounds": [(0, 1)] * rows + [(None, None)],
                   "A_ub": sparse.csc_matrix(np.c_[-centred.T, np.ones(n)]), "b_ub": rows * mean}
    else:
        problem = {"c": np.r_[rows * mean, np.ones(rows)], "b_ub": np.zeros(rows),
                   "A_ub": sparse.hstack([centred, -sparse.eye(rows)], format="csc"),
                   "A_eq": np.r_[np.ones(n), np.zeros(rows)][None], "b_eq": [1]}
    start = time.process_time()
    result = optimize.linprog(method="highs", **problem)
    seconds = time.process_time() - start
    return [seconds, result.nit, 0, *(-result.ineqlin.marginals if dual else result.x[:n])]


def lbfgs(features: Array, response: Array, loss: int, c: float, delta: float) -> list[float]:
    """A fit at p = 2, to the default tolerances. The losses are squared, Huber and logistic."""
    start = time.process_time()
    centre, spread = features.mean(axis=0), features.std(axis=0)
    table = (features - centre) / spread
    shift, unit = (0, 1) if loss == 2 else (response.mean(), response.std())
    y, width = (response - shift) / unit, delta / unit
    standardising = time.process_time() - start

    def objective(x: Array) -> tuple[float, Array]:
        u = table @ x[:-1] + x[-1]
        if loss == 0:
            values, slopes = (u - y) ** 2, 2 * (u - y)
        elif loss == 1:
            slopes = np.clip(u - y, -width, width)
            values = slopes * (u - y - slopes / 2)
        else:
            values, slopes = np.logaddexp(0, -y * u), -y * special.expit(-y * u)
        excess = np.maximum(values - values.mean(), 0)
        norm = np.sqrt(excess @ excess / y.size)
        zeta = c * excess / max(norm, 1e-300)
        pulls = (1 + zeta - zeta.mean()) * slopes / y.size
        return values.mean() + c * norm, np.append(pulls @ table, pulls.sum())

    result = optimize.minimize(objective, np.zeros(centre.size + 1), jac=True, method="L-BFGS-B")
    seconds = time.process_time() - start
    slope = unit * result.x[:-1] / spread
    return [seconds, result.nfev, standardising, *slope,
            shift + unit * result.x[-1] - slope @ centre]


def median_run(run: Callable[[], list[float]]) -> list[float]:
    """Of up to five runs, or of as many as fit in a second."""
    answers: list[list[float]] = []
    while len(answers) < 5 and sum(answer[0] for answer in answers) < 1:
        answers.append(run())
    return sorted(answers)[(len(answers) - 1) // 2]


def main() -> None:
    settings, table = read_blocks(sys.argv[1])
    peer, form, c, delta = settings[0]
    if peer == 0:
        answer = median_run(lambda: highs(table, bool(form)))
    else:
        features, response = table[:, :-1].copy(), table[:, -1].copy()
        answer = median_run(lambda: lbfgs(features, response, int(form), c, delta))
    np.array(answer, dtype=float).tofile(sys.argv[2])


if __name__ == "__main__":
    main()
