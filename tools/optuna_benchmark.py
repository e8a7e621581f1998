"""Runs Optuna's GPSampler, with its default settings, on the test beds: `bin/benchmark Optuna`.

The problems and their scores are defined in Java, in src/test/java/tpb/quality. Each run is stored
in OUT/optuna, so the same command resumes. OUT/optuna-runs.csv then gets a row for each stored run.
"""

import argparse
import json
import os
import subprocess
import time
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

# Idle threads would count as CPU time against Optuna.
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import numpy as np
import optuna

Json = dict[str, Any]
SEEDS = {
    "arylation": 20,
    "arylation-yield": 20,
    "mixed-tuning": 1,
    "mixed-held-out": 1,
    "constrained": 1,
    "noise-0.02": 3,
    "noise-0.05": 3,
    "noise-0.10": 3,
}


class TestBeds:
    """The client of the Java class PeerServer."""

    def __init__(self, command: list[str]) -> None:
        pipe = subprocess.PIPE
        self.server = subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True)

    def ask(self, request: str, designs: Sequence[Sequence[float]] = ()) -> Any:
        assert self.server.stdin and self.server.stdout
        print(
            request, *(",".join(map(str, x)) for x in designs), file=self.server.stdin, flush=True
        )
        answer = self.server.stdout.readline()
        if not answer:
            raise SystemExit(f"The test beds gave no answer to '{request}'; the cause is above")
        return json.loads(answer)


def suggest(trial: Any, name: str, variable: Json) -> float:
    """States a variable in Optuna's nearest terms. Steps and levels become their rank."""
    values = variable["values"]
    if variable["kind"] == "REAL":
        bounds = variable["lower"], variable["upper"]
        return float(trial.suggest_float(name, *bounds, log=variable["log"]))
    if variable["kind"] == "CHOICE":
        return float(trial.suggest_categorical(name, values))
    return float(values[trial.suggest_int(name, 0, len(values) - 1)])


def run(beds: TestBeds, bed: str, task: Json, seed: int) -> Json:
    start = time.process_time()
    goal = optuna.study.StudyDirection
    directions = [goal.MAXIMIZE if up else goal.MINIMIZE for up in task["maximized"]]
    study = optuna.create_study(directions=directions, sampler=optuna.samplers.GPSampler(seed=seed))
    noise = np.random.default_rng([seed, 1])
    designs = []
    for _ in range(task["budget"]):
        trial = study.ask()
        designs.append([suggest(trial, f"x{j}", v) for j, v in enumerate(task["variables"])])
        values, margins = beds.ask(f"evaluate {bed} {task['name']}", designs[-1:])
        if task["noise"]:
            values = noise.normal(values, task["noise"]).tolist()
        for k, margin in enumerate(margins):
            trial.set_constraint(f"g{k}", margin)
        study.tell(trial, values)
        if task["target"] is not None and values[0] >= task["target"]:
            break
    seconds = time.process_time() - start
    return {"seconds": seconds, "designs": designs, "front": [t.number for t in study.best_trials]}


def stored_at(out: Path, bed: str, task: Json, seed: int) -> Path:
    return out / "optuna" / bed / f"{task['name'].replace(':', '-')}-{seed}.json"


def make_runs(beds: TestBeds, names: list[str], out: Path) -> None:
    # The first run imports PyTorch, which is no part of any run's time.
    run(beds, names[0], {**beds.ask(f"tasks {names[0]}")[0], "budget": 12}, 0)
    # All beds advance together, so that an interrupted benchmark is still balanced.
    order = sorted((i / SEEDS[bed], bed, i + 1) for bed in names for i in range(SEEDS[bed]))
    for _, bed, seed in order:
        for task in beds.ask(f"tasks {bed}"):
            file = stored_at(out, bed, task, seed)
            if not file.exists():
                made = run(beds, bed, task, seed)
                file.parent.mkdir(parents=True, exist_ok=True)
                file.with_suffix(".part").write_text(json.dumps(made))
                file.with_suffix(".part").replace(file)
                print(f"{bed} {task['name']} seed {seed}: {made['seconds']:.1f} s", flush=True)


def write_scores(beds: TestBeds, names: list[str], out: Path) -> None:
    table = out / "optuna-runs.csv"
    before = table.read_text().splitlines()[1:] if table.exists() else []
    rows = [row for row in before if row.split(",")[0] not in names]
    for bed in names:
        for task in beds.ask(f"tasks {bed}"):
            for seed in range(1, SEEDS[bed] + 1):
                file = stored_at(out, bed, task, seed)
                if file.exists():
                    made = json.loads(file.read_text())
                    designs, request = made["designs"], f"score {bed} {task['name']}"
                    # With noise, what counts is the front that Optuna reports.
                    reported = [designs[i] for i in made["front"]] if task["noise"] else designs
                    rows.append(
                        f"{bed},{task['name']},optuna-gp,{seed},{len(designs)},"
                        f"{beds.ask(request, reported):.6f},{made['seconds']:.3f},"
                        f"{beds.ask(request, designs[: task['budget'] // 2]):.6f}"
                    )
    out.mkdir(parents=True, exist_ok=True)
    header = "bed,problem,optimizer,seed,evaluations,score,seconds,halfway"
    table.write_text("\n".join([header, *sorted(rows, key=lambda row: row.split(",")[0])]) + "\n")


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmark Optuna", description=__doc__)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--beds", nargs="+", choices=SEEDS, default=list(SEEDS))
    parser.add_argument(
        "--table", default="../shared/published/arylation.csv", help="arylation.csv"
    )
    parser.add_argument("--score-only", action="store_true", help="make no new runs")
    parser.add_argument("--java", default="java", help=argparse.SUPPRESS)
    parser.add_argument("--class-path", required=True, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    warnings.simplefilter("ignore")
    server = ["-Xmx512m", "-cp", arguments.class_path, "tpb.quality.PeerServer", arguments.table]
    beds = TestBeds([arguments.java, *server])
    if not arguments.score_only:
        make_runs(beds, arguments.beds, arguments.out)
    write_scores(beds, arguments.beds, arguments.out)


if __name__ == "__main__":
    main()
