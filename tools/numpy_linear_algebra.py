"""Prints the rows of `bin/benchmark LinearAlgebra` for NumPy and SciPy, on one thread."""

import os
import timeit
from collections.abc import Callable
from functools import partial

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import numpy as np
from scipy.linalg import solve_triangular

RIGHT_HAND_SIDES = 256


def milliseconds(work: Callable[[], object]) -> float:
    return 1e3 * min(timeit.repeat(work, number=5, repeat=10)) / 5


for n in (100, 200, 400, 800):
    matrix = np.eye(n) + 1 / (1 + abs(np.subtract.outer(range(n), range(n))))
    solve = partial(solve_triangular, np.linalg.cholesky(matrix), lower=True, check_finite=False)
    times = (
        milliseconds(partial(np.linalg.cholesky, matrix)),
        milliseconds(partial(solve, np.ones(n))),
        milliseconds(partial(solve, np.ones((n, RIGHT_HAND_SIDES)))),
    )
    print(f"{'NumPy':12} {n:4}", *(f"{time:9.4f}" for time in times))
