"""Runs other libraries' optimizers on bbob-biobj: `bin/benchmark Peers`.

`score` makes the runs that OUT lacks, then writes COCO folders to OUT/coco for `bin/tpb report`,
and each run's CPU time to OUT/seconds.csv. `tpe` times Optuna's TPESampler beside `motpe`.
`space` and `knowledge` run the peers on other test beds, and have their own --help.
"""

import argparse
import importlib
import json
import os
import shutil
import subprocess
import sys
import time
import warnings
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

# Idle threads would count as CPU time against the peers.
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import cocoex
from peers import PEERS, Peer, optuna_tpe

ROOT = Path(__file__).resolve().parent.parent
SELF_PAIRED = (1, 11, 20, 28, 35, 41, 46, 50, 53, 55)
DIMENSIONS = (2, 5, 10)
INSTANCE = 6


@cache  # COCO's logger reads the suite, so it must outlive its problems.
def suite_of(function: int, dimension: int, instance: int) -> Any:
    options = f"dimensions: {dimension} function_indices: {function}"
    return cocoex.Suite("bbob-biobj", f"instances: {instance}", options)


def problem_of(function: int, dimension: int, instance: int) -> Any:
    return suite_of(function, dimension, instance).get_problem(0)


def run(peer: Peer, function: int, dimension: int, instance: int) -> dict[str, Any]:
    problem = problem_of(function, dimension, instance)
    points: list[list[float]] = []

    def evaluate(x: Sequence[float]) -> list[float]:
        points.append([float(value) for value in x])
        return [float(value) for value in problem(x)]

    start = time.process_time()
    peer(evaluate, dimension, 20 * dimension, 100 * function + dimension)
    return {"seconds": time.process_time() - start, "points": points[: 20 * dimension]}


def stored_at(out: Path, name: str, function: int, dimension: int) -> Path:
    return out / "points" / name / f"n{dimension:02}-f{function:02}.json"


def make_runs(names: list[str], dimensions: list[int], out: Path) -> None:
    for dimension in dimensions:
        for name in names:
            for function in SELF_PAIRED:
                file = stored_at(out, name, function, dimension)
                if not file.exists():
                    made = run(PEERS[name], function, dimension, INSTANCE)
                    file.parent.mkdir(parents=True, exist_ok=True)
                    file.with_suffix(".part").write_text(json.dumps(made))
                    file.with_suffix(".part").replace(file)
                    print(f"{name} f{function} N={dimension}: {made['seconds']:.1f} s", flush=True)


def write_results(out: Path) -> None:
    os.chdir(out)  # COCO writes below the working directory.
    for old in ("coco", "exdata"):
        shutil.rmtree(old, ignore_errors=True)
    rows = ["algorithm,function,dimension,seconds"]
    for name in PEERS:
        # A dimension counts once all its runs are there; `report` would cut the others to match.
        sets = [[stored_at(out, name, f, n) for f in SELF_PAIRED] for n in DIMENSIONS]
        files = [file for one in sets if all(map(Path.exists, one)) for file in one]
        if not files:
            continue
        options = f"result_folder: {name} algorithm_name: {name} log_nondominated: none"
        observer = cocoex.Observer("bbob-biobj", options)
        for file in files:
            dimension, function = (int(part[1:]) for part in file.stem.split("-"))
            stored = json.loads(file.read_text())
            problem = problem_of(function, dimension, INSTANCE).observe_with(observer)
            for x in stored["points"]:
                problem(x)
            problem.free()
            rows.append(f"{name},{function},{dimension},{stored['seconds']:.3f}")
    Path("exdata").rename("coco")
    Path("seconds.csv").write_text("\n".join(rows) + "\n")


def compare_tpe() -> None:
    print("CPU seconds per run at 20N, over the first five instances of f1")
    for dimension in (2, 10, 20):
        theirs = sum(run(optuna_tpe, 1, dimension, i)["seconds"] for i in range(1, 6)) / 5
        command = [str(ROOT / "bin" / "benchmark"), "RunTimes", "motpe", str(dimension), "5"]
        output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
        ours = float(output.strip().rsplit(",", 1)[1])
        print(f"N = {dimension}: TPESampler {theirs:.3f}, motpe {ours:.4f}, {theirs / ours:.0f}x")


def main() -> None:
    if sys.argv[1:2] in (["space"], ["knowledge"]):
        importlib.import_module(f"{sys.argv[1]}_peers").main(sys.argv[2:])
        return
    parser = argparse.ArgumentParser(prog="benchmark Peers", description=__doc__)
    parser.add_argument("task", choices=["score", "tpe"])
    parser.add_argument("--peers", nargs="*", choices=PEERS, default=list(PEERS))
    parser.add_argument("--dimensions", nargs="+", type=int, choices=DIMENSIONS, default=DIMENSIONS)
    parser.add_argument("--out", type=Path, help="for score; the same command resumes")
    arguments = parser.parse_args()
    cocoex.log_level("error")
    warnings.simplefilter("ignore")
    if arguments.task == "tpe":
        compare_tpe()
    elif arguments.out is None:
        parser.error("score needs --out")
    else:
        make_runs(arguments.peers, arguments.dimensions, arguments.out)
        write_results(arguments.out.resolve())


if __name__ == "__main__":
    main()
