"""Other libraries, told what tpb-gp is told: `bin/benchmark Peers knowledge BED --out FOLDER`.

`formulas` runs BoTorch's composite qLogNEHVI, `levels` its multi-fidelity MOMF, and `amination`
BayBE with a task parameter. The same command resumes, and prints the means of the runs so far.
"""

import argparse
import functools
import json
import random
import statistics
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pandas as pd
import torch
from botorch import fit_gpytorch_mll, models, optim, sampling, utils
from botorch.acquisition import multi_objective
from botorch.acquisition.multi_objective import multi_fidelity, objective
from botorch.utils.multi_objective import box_decompositions, hypervolume, pareto
from gpytorch.mlls import ExactMarginalLogLikelihood
from optuna_benchmark import TestBeds

Json = dict[str, Any]

# Half of the effort of BoTorch's tutorials, since every step here proposes one point only.
RESTARTS, RAW_SAMPLES, MONTE_CARLO_SAMPLES = 5, 256, 64
OPTIMIZER_OPTIONS = {"batch_limit": 5, "maxiter": 100, "init_batch_limit": 64}
CHEAP = 0.1
SIMILAR, RELATED_ROWS, AMINATION_BUDGET = 0.85, 50, 8


def fitted(points: Any, values: Any) -> Any:
    model = models.SingleTaskGP(points, values)
    fit_gpytorch_mll(ExactMarginalLogLikelihood(model.likelihood, model))
    return model


def designs(task: Json, points: Any) -> Any:
    lower, upper = torch.tensor(list(task["variables"].values()), dtype=torch.double).T
    return torch.clamp(lower + points * (upper - lower), lower, upper)


def reference_point(gains: Any) -> Any:
    return hypervolume.infer_reference_point(gains[pareto.is_non_dominated(gains)])


def composite(beds: TestBeds, task: Json, seed: int) -> float:
    """Models the measured outputs, and starts from N + 1 points as tpb-gp does at this budget."""
    torch.manual_seed(seed)
    cube = torch.tensor([[0.0, 1.0]] * len(task["variables"]), dtype=torch.double).T
    functions = {
        "sqrt": lambda value: torch.sqrt(value + 1e-12),
        "abs": torch.abs,
        "max": lambda *values: functools.reduce(torch.maximum, values),
    }

    def gains(values: Any, X: Any) -> Any:
        known = dict(zip(task["measured"], values.unbind(-1), strict=True))
        known |= dict(zip(task["variables"], designs(task, X).unbind(-1), strict=True))
        # The formulas come from our own test bed, and differ from Python's only in the power.
        costs = [eval(text.replace("^", "**"), functions | known) for text in task["costs"]]
        return -torch.stack([cost.expand(values.shape[:-1]) for cost in costs], dim=-1)

    def measure(point: Any) -> Any:
        design = designs(task, point).tolist()
        return torch.tensor([beds.ask(f"evaluate formulas {task['name']}", [design])]).double()

    points = utils.draw_sobol_samples(cube, n=cube.shape[1] + 1, q=1)[:, 0]
    values = torch.cat([measure(point) for point in points])
    while len(points) < task["budget"]:
        improvement = multi_objective.qLogNoisyExpectedHypervolumeImprovement(
            fitted(points, values),
            reference_point(gains(values, points)),
            points,
            sampling.SobolQMCNormalSampler(torch.Size([MONTE_CARLO_SAMPLES])),
            objective=objective.GenericMCMultiOutputObjective(gains),
        )
        point, _ = optim.optimize_acqf(
            improvement, cube, 1, RESTARTS, RAW_SAMPLES, OPTIMIZER_OPTIONS
        )
        points, values = torch.cat([points, point]), torch.cat([values, measure(point[0])])
    return float(beds.ask(f"score formulas {task['name']}", designs(task, points).tolist()))


def momf(beds: TestBeds, task: Json, seed: int) -> float:
    """The level is a further input and a further objective, and the gain is divided by the cost.

    MOMF alone may never pay for the truth. So, as in tpb-gp, cheap evaluations get at most 30% of
    the budget, and the rest is spent at the true level.
    """
    torch.manual_seed(seed)
    count = len(task["variables"])
    cube = torch.tensor([[0.0, 1.0]] * (count + 1), dtype=torch.double).T

    def cost(points: Any) -> Any:
        return CHEAP + (1 - CHEAP) * points[..., -1:]

    def measure(point: Any) -> Any:
        design = [*designs(task, point[:-1]).tolist(), float(point[-1])]
        first, second = beds.ask(f"evaluate levels {task['name']}", [design])
        return torch.tensor([[-first, -second, float(point[-1])]]).double()

    points = utils.draw_sobol_samples(cube, n=2 * count + 2, q=1)[:, 0]
    points[:, -1] = 0
    points[-1, -1] = 1
    values = torch.cat([measure(point) for point in points])
    while cost(points).sum() <= task["budget"] - 1 + 1e-9:
        reference = torch.cat([reference_point(values[:, :2]), torch.tensor([-0.5])])
        cheap_left = CHEAP * (1 + (points[:, -1] == 0).sum()) <= 0.3 * task["budget"]
        gain = multi_fidelity.MOMF(
            fitted(points, values),
            reference,
            box_decompositions.non_dominated.FastNondominatedPartitioning(reference, values),
            sampling.SobolQMCNormalSampler(torch.Size([MONTE_CARLO_SAMPLES])),
            cost_call=cost,
        )
        levels = [{count: level} for level in ([0.0, 1.0] if cheap_left else [1.0])]
        point, _ = optim.optimize_acqf_mixed(
            gain, cube, 1, RESTARTS, levels, RAW_SAMPLES, OPTIMIZER_OPTIONS
        )
        points, values = torch.cat([points, point]), torch.cat([values, measure(point[0])])
    true = designs(task, points[points[:, -1] == 1, :-1])
    return float(beds.ask(f"score levels {task['name']}", true.tolist()))


def transfer(table: Any, target: str, source: str, seed: int) -> float:
    """Returns the best yield after eight evaluations, as a share of the substrate's best."""
    from baybe import Campaign, parameters, searchspace, targets

    torch.manual_seed(seed)
    random.seed(seed)
    names = ["base", "ligand", "additive"]
    space = [parameters.CategoricalParameter(name, table[name].unique()) for name in names]
    space.append(parameters.TaskParameter("substrate", [target, source], active_values=[target]))
    campaign = Campaign(
        searchspace.SearchSpace.from_product(space), targets.NumericalTarget("yield").to_objective()
    )
    earlier = table[table["substrate"] == source].sample(RELATED_ROWS, random_state=seed)
    campaign.add_measurements(earlier)
    best = 0.0
    for _ in range(AMINATION_BUDGET):
        made = campaign.recommend(1).merge(table)
        campaign.add_measurements(made)
        best = max(best, made["yield"].max())
    return float(best / table[table["substrate"] == target]["yield"].max())


def amination_runs(published: Path) -> dict[str, Callable[[int], float]]:
    table = pd.read_csv(published / "amination/yields.csv")
    wide = table.pivot(index=["base", "ligand", "additive"], columns="substrate", values="yield")
    return {
        f"{target} from {source}": functools.partial(transfer, table, target, source)
        for (target, source), correlation in wide.corr().stack().items()
        if target != source and correlation >= SIMILAR
    }


def main(argv: list[str]) -> None:
    parser = argparse.ArgumentParser(prog="benchmark Peers knowledge", description=__doc__)
    parser.add_argument("bed", choices=["formulas", "levels", "amination"])
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--published", type=Path, default=Path("../shared/published"))
    parser.add_argument("--java", default="java", help=argparse.SUPPRESS)
    parser.add_argument("--class-path", required=True, help=argparse.SUPPRESS)
    arguments = parser.parse_args(argv)
    warnings.simplefilter("ignore")
    torch.set_num_threads(1)
    bed = arguments.bed
    beds = TestBeds([arguments.java, "-cp", arguments.class_path, "tpb.quality.KnowledgeServer"])
    if bed == "amination":
        runs = amination_runs(arguments.published)
    else:
        peer = composite if bed == "formulas" else momf
        runs = {t["name"]: functools.partial(peer, beds, t) for t in beds.ask(f"tasks {bed}")}
    arguments.out.mkdir(parents=True, exist_ok=True)
    file = arguments.out / f"knowledge-{bed}.json"
    stored = json.loads(file.read_text()) if file.exists() else {name: [] for name in runs}
    for seed in range(1, arguments.seeds + 1):
        for name, run in runs.items():
            if len(stored[name]) < seed:
                start = time.process_time()
                score = round(run(seed), 6)
                stored[name].append({"score": score, "seconds": round(time.process_time() - start)})
                file.write_text(json.dumps(stored, indent=1) + "\n")
    for name, done in stored.items():
        mean = statistics.fmean(each["score"] for each in done)
        ours = "" if bed == "amination" else f"; tpb-gp {beds.ask(f'ours {bed} {name}'):.4f}"
        print(f"{name}: {mean:.4f} in {len(done)} runs{ours}")
