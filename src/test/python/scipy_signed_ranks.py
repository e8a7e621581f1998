"""Prints SciPy's signed-rank p-value and then the differences, one case a line."""

import numpy as np
from scipy import stats

random = np.random.default_rng(1)
for count in (5, 9, 12, 30, 100):
    differences = random.integers(-4, 7, count).astype(float)
    nonzero = differences[differences != 0]
    method = stats.PermutationMethod(n_resamples=np.inf) if len(nonzero) <= 15 else "asymptotic"
    print(stats.wilcoxon(nonzero, correction=False, method=method).pvalue, *differences)
