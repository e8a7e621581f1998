"""Prints pymoo's values as `name,x,f`; where x is `ideal` or `nadir`, those of its front."""

import moocore
import numpy as np
from pymoo.problems import get_problem

random = np.random.default_rng(1)
for name in ("zdt1", "zdt2", "zdt3", "dtlz2", "dtlz7"):
    problem = get_problem(name, n_var=10)
    for x in [np.zeros(10), np.ones(10), *random.random((20, 10))]:
        print(name, " ".join(map(str, x)), " ".join(map(str, problem.evaluate(x))), sep=",")
    # pymoo would download some fronts, so they are traced along lines of the Pareto set instead.
    line = np.linspace(0, 1, 20_001)
    ends = []
    for first, second in [(line, 0), (0, line), (line, line)][: 2 * problem.n_obj - 3]:
        points = np.full((len(line), 10), 0.5 if name == "dtlz2" else 0.0)
        points[:, 0], points[:, 1] = first, second
        ends.append(problem.evaluate(points))
    front = np.vstack(ends)
    front = moocore.filter_dominated(front)
    print(name, "ideal", " ".join(map(str, front.min(axis=0))), sep=",")
    print(name, "nadir", " ".join(map(str, front.max(axis=0))), sep=",")
