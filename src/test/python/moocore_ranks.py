"""Prints random points of three objectives, each after its front's number according to moocore."""

import moocore
import numpy as np

points = np.random.default_rng(1).integers(0, 8, (200, 3))
ranks = moocore.pareto_rank(points)
for rank, point in zip(ranks - ranks.min(), points, strict=True):
    print(rank, *point)
