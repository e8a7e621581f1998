"""Prints COCO's own bbob-biobj values: per problem its nadir point, then points with values."""

import cocoex
import numpy as np

cocoex.log_level("error")
random = np.random.default_rng(1)
for problem in cocoex.Suite("bbob-biobj", "instances: 1-15", ""):
    key = (problem.id_function, problem.dimension, problem.id_instance)
    print("nadir", *key, *map(float, problem.largest_fvalues_of_interest))
    corner = random.choice([-5.0, 5.0], problem.dimension)
    for x in (np.zeros(problem.dimension), corner, random.uniform(-5, 5, problem.dimension)):
        print("value", *key, *map(float, problem(x)), *map(float, x))
