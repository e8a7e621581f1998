"""Lets COCO's own logger record some runs into the given folder, and prints their values."""

import os
import sys

import cocoex
import numpy as np

os.chdir(sys.argv[1])
cocoex.log_level("error")
random = np.random.default_rng(1)
observer = cocoex.Observer("bbob-biobj", "log_nondominated: none number_target_triggers: 100")
suite = cocoex.Suite("bbob-biobj", "instances: 1,12", "dimensions: 3")
for problem in suite:
    problem.observe_with(observer)
    values = [problem(x) for x in random.uniform(-5, 5, (123, 3))]
    print(problem.id_function, problem.id_instance, *map(float, np.ravel(values)))
suite.free()
