"""Prints x1, x2, x3, a mean and a deviation a line: 30 targets, then 20 predictions."""

import numpy as np
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import DotProduct, Matern, PairwiseKernel, WhiteKernel

N = 3
dot = DotProduct(0)
squares = PairwiseKernel(metric=lambda a, b, **_: a**2 @ b**2)
bowl = PairwiseKernel(metric=lambda a, b, **_: (a @ a) * (b @ b))
kernel = 1 + 10 / N * dot + 3 / N * squares + 3 / N**2 * dot**2 + 10 / N**2 * bowl
for level, weight in enumerate((0.3, 0.1, 0.01, 0.003)):
    kernel += weight * Matern(0.8 * np.sqrt(N) / 3**level, nu=2.5)

points, queries = np.split(np.random.default_rng(1).uniform(-1, 1, (50, N)), [30])
queries[0] = points[0] + 0.01
targets = np.sin(3 * points[:, 0]) + points[:, 1] * points[:, 2]
model = GaussianProcessRegressor(kernel + WhiteKernel(1e-4), alpha=0, optimizer=None)
means, deviations = model.fit(points, targets).predict(queries, return_std=True)
for point, target in zip(points, targets, strict=True):
    print(*point, target, 0)
for query, mean, deviation in zip(queries, means, deviations, strict=True):
    print(*query, mean, deviation)
