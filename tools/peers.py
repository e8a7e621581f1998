"""What a user would pick instead of tpb-gp. Each peer minimises two objectives in [-5, 5]^N.

A peer calls `evaluate` until the budget is spent; points beyond it are ignored.
"""

from collections.abc import Callable, Sequence

import numpy as np
import optuna
import torch
from botorch import acquisition, fit_gpytorch_mll, models, optim, sampling, utils
from botorch.utils.multi_objective import hypervolume, pareto
from gpytorch.mlls import SumMarginalLogLikelihood
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem

Evaluate = Callable[[Sequence[float]], list[float]]
Peer = Callable[[Evaluate, int, int, int], None]
BOUND = 5.0

# The settings of BoTorch's tutorial "Multi-objective optimization with qEHVI, qNEHVI and qNParEGO".
BATCH, RESTARTS, RAW_SAMPLES, MONTE_CARLO_SAMPLES = 4, 10, 512, 128
# Only init_batch_limit is ours: scoring the raw samples 64 at a time, not 5, halves the CPU time.
OPTIMIZER_OPTIONS = {"batch_limit": 5, "maxiter": 200, "init_batch_limit": 64}


def with_optuna(
    sampler: optuna.samplers.BaseSampler, evaluate: Evaluate, dimension: int, budget: int
) -> None:
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    study = optuna.create_study(directions=["minimize"] * 2, sampler=sampler)
    for _ in range(budget):
        trial = study.ask()
        x = [trial.suggest_float(f"x{j}", -BOUND, BOUND) for j in range(dimension)]
        study.tell(trial, evaluate(x))


def optuna_gp(evaluate: Evaluate, dimension: int, budget: int, seed: int) -> None:
    with_optuna(optuna.samplers.GPSampler(seed=seed), evaluate, dimension, budget)


def optuna_tpe(evaluate: Evaluate, dimension: int, budget: int, seed: int) -> None:
    sampler = optuna.samplers.TPESampler(seed=seed, n_startup_trials=11 * dimension - 1)
    with_optuna(sampler, evaluate, dimension, budget)


def qlognehvi(evaluate: Evaluate, dimension: int, budget: int, seed: int) -> None:
    """The tutorial is told the noise and the reference point. Here both are inferred."""
    torch.manual_seed(seed)
    cube = torch.tensor([[0.0] * dimension, [1.0] * dimension], dtype=torch.double)
    batch = utils.draw_sobol_samples(cube, n=2 * (dimension + 1), q=1)[:, 0]
    points, gains = cube[:0], torch.empty(0, 2, dtype=torch.double)
    while True:
        values = [evaluate((BOUND * (2 * unit - 1)).tolist()) for unit in batch]
        points = torch.cat([points, batch])
        gains = torch.cat([gains, -torch.tensor(values, dtype=torch.double)])
        if len(points) >= budget:
            return
        model = models.ModelListGP(*(models.SingleTaskGP(points, y) for y in gains.split(1, dim=1)))
        fit_gpytorch_mll(SumMarginalLogLikelihood(model.likelihood, model))
        improvement = acquisition.multi_objective.qLogNoisyExpectedHypervolumeImprovement(
            model,
            hypervolume.infer_reference_point(gains[pareto.is_non_dominated(gains)]),
            points,
            sampling.SobolQMCNormalSampler(torch.Size([MONTE_CARLO_SAMPLES])),
            prune_baseline=True,
        )
        count = min(BATCH, budget - len(points))
        batch, _ = optim.optimize_acqf(
            improvement, cube, count, RESTARTS, RAW_SAMPLES, OPTIMIZER_OPTIONS, sequential=True
        )


def nsga2(evaluate: Evaluate, dimension: int, budget: int, seed: int) -> None:
    algorithm = NSGA2(pop_size=10)
    box = Problem(n_var=dimension, n_obj=2, xl=-BOUND, xu=BOUND)
    algorithm.setup(box, termination=("n_eval", 2 * budget), seed=seed)
    while budget > 0:
        population = algorithm.ask()
        population.set("F", np.array([evaluate(x) for x in population.get("X")]))
        algorithm.tell(population)
        budget -= len(population)


PEERS: dict[str, Peer] = {
    "pymoo-nsga2": nsga2,
    "optuna-gp": optuna_gp,
    "botorch-qlognehvi": qlognehvi,
}
