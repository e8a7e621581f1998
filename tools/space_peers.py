"""Runs BayBE and Optuna on the beds of `bin/benchmark Space`: `bin/benchmark Peers space`.

BayBE gets the published tables with their descriptors. Optuna's TPE and GP samplers get the
conditional problems, and are asked only for the variables that apply. All run with their default
settings. Each run is stored in OUT/space, so the same command resumes.
"""

import argparse
import json
import statistics
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

from optuna_benchmark import Json, TestBeds, suggest

Designs = list[list[float]]

# BayBE leaves the size of the first, random batch to its user.
FIRST_BATCH = 5


def optuna_run(sampler: str, beds: TestBeds, bed: str, task: Json, seed: int) -> Designs:
    import optuna

    optuna.logging.set_verbosity(optuna.logging.ERROR)
    study = optuna.create_study(
        directions=["minimize"] * task["objectives"],
        sampler=getattr(optuna.samplers, sampler)(seed=seed),
    )
    designs = []
    for _ in range(task["budget"]):
        trial = study.ask()
        design = [variable["lower"] for variable in task["variables"]]
        # A variable is declared after those on which its condition depends.
        for j, variable in enumerate(task["variables"]):
            if not beds.ask(f"applies {bed} {task['name']}", [design])[j]:
                continue
            if variable["kind"] == "INTEGER":
                bounds = int(variable["lower"]), int(variable["upper"])
                design[j] = trial.suggest_int(f"x{j}", *bounds, log=variable["log"])
            else:
                design[j] = suggest(trial, f"x{j}", variable)
        study.tell(trial, beds.ask(f"evaluate {bed} {task['name']}", [design]))
        designs.append(design)
    return designs


def baybe_campaign(task: Json) -> Any:
    import pandas as pd
    from baybe import Campaign
    from baybe.objectives import ParetoObjective
    from baybe.parameters import CustomDiscreteParameter
    from baybe.searchspace import SearchSpace
    from baybe.targets import NumericalTarget

    tables = [pd.DataFrame(v["descriptors"]).rename(index=str) for v in task["variables"]]
    parameters = [
        CustomDiscreteParameter(f"x{j}", table.loc[:, table.nunique() > 1].add_prefix("d"))
        for j, table in enumerate(tables)
    ]
    targets = [NumericalTarget(f"f{m}", minimize=True) for m in range(task["objectives"])]
    objective = ParetoObjective(targets) if len(targets) > 1 else targets[0].to_objective()
    return Campaign(SearchSpace.from_product(parameters), objective)


def baybe_run(beds: TestBeds, bed: str, task: Json, seed: int) -> Designs:
    campaign = baybe_campaign(task)
    from baybe.utils.random import set_random_seed

    set_random_seed(seed)
    designs: Designs = []
    while len(designs) < task["budget"]:
        batch = campaign.recommend(1 if designs else FIRST_BATCH)
        asked = (
            batch[[f"x{j}" for j in range(len(task["variables"]))]].astype(float).values.tolist()
        )
        batch[[f"f{m}" for m in range(task["objectives"])]] = [
            beds.ask(f"evaluate {bed} {task['name']}", [design]) for design in asked
        ]
        campaign.add_measurements(batch)
        designs += asked
    return designs


CONDITIONAL = ["conditional", "conditional-held-out"]

# For each peer: its run, its beds, and the number of seeds. The slow ones get few.
PEERS: dict[str, tuple[Callable[[TestBeds, str, Json, int], Designs], list[str], int]] = {
    "optuna-tpe": (lambda *run: optuna_run("TPESampler", *run), CONDITIONAL, 10),
    "optuna-gp": (lambda *run: optuna_run("GPSampler", *run), CONDITIONAL, 10),
    "baybe": (baybe_run, ["published"], 3),
}


def stored_run(beds: TestBeds, peer: str, bed: str, task: Json, seed: int, out: Path) -> Any:
    file = out / "space" / peer / f"{task['name']}-{seed}.json"
    if not file.exists():
        start = time.process_time()
        designs = PEERS[peer][0](beds, bed, task, seed)
        made = {"seconds": time.process_time() - start, "designs": designs}
        file.parent.mkdir(parents=True, exist_ok=True)
        file.with_suffix(".part").write_text(json.dumps(made))
        file.with_suffix(".part").replace(file)
    return json.loads(file.read_text())


def main(argv: list[str]) -> None:
    parser = argparse.ArgumentParser(prog="benchmark Peers space", description=__doc__)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--peers", nargs="+", choices=PEERS, default=list(PEERS))
    parser.add_argument("--seeds", type=int, help="instead of each peer's own number")
    parser.add_argument("--published", default="../shared/published", help="the tables' folder")
    parser.add_argument("--java", default="java", help=argparse.SUPPRESS)
    parser.add_argument("--class-path", required=True, help=argparse.SUPPRESS)
    arguments = parser.parse_args(argv)
    warnings.simplefilter("ignore")
    server = ["-cp", arguments.class_path, "tpb.quality.SpaceServer", arguments.published]
    beds = TestBeds([arguments.java, "-Xmx512m", *server])
    print("problem,optimizer,evaluations,seeds,score,standard_error,cpu_seconds_per_run")
    for peer in arguments.peers:
        _, names, count = PEERS[peer]
        seeds = range(1, (arguments.seeds or count) + 1)
        for bed, task in [(name, one) for name in names for one in beds.ask(f"tasks {name}")]:
            runs = [stored_run(beds, peer, bed, task, seed, arguments.out) for seed in seeds]
            scores = [beds.ask(f"score {bed} {task['name']}", run["designs"]) for run in runs]
            error = (statistics.variance(scores) / len(seeds)) ** 0.5 if len(seeds) > 1 else 0
            print(
                f"{task['name']},{peer},{task['budget']},{len(seeds)},"
                f"{statistics.mean(scores):.4f},{error:.4f},"
                f"{statistics.mean(run['seconds'] for run in runs):.1f}",
                flush=True,
            )
