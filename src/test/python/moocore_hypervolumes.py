"""Prints random point sets, each with its hypervolume and front size according to moocore."""

import moocore
import numpy as np

random = np.random.default_rng(1)
for objectives in range(2, 8):
    for count in (1, 2, 10, 60):
        for digits in (1, 9):  # One digit gives many ties and duplicates.
            points = random.uniform(-1, 0.6, (count, objectives)).round(digits)
            volume = moocore.hypervolume(points, ref=np.full(objectives, 0.5))
            front = moocore.is_nondominated(points, keep_weakly=True).sum()
            print(objectives, float(volume), front, *map(float, points.flat))
