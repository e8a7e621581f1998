"""TPB for two objectives on Py-BOBYQA, the solver that the paper used: `bin/benchmark PyBobyqa`.

`time` measures the CPU time of its first phase beside that of the whole of our `tpb-paper`.
`score` writes COCO folders for `bin/tpb report`, with Py-BOBYQA's radius growth and with Powell's.
"""

import argparse
import os
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

# Idle BLAS threads would count as CPU time against Py-BOBYQA.
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import cocoex
import numpy as np
import pybobyqa
from numpy.typing import NDArray

Vector = NDArray[np.float64]
ROOT = Path(__file__).resolve().parent.parent
BOUND = 5.0
WEIGHTS_OF_F1 = (0.0, 1.0, 0.5)
# After a very successful step the radius becomes max(2 radius, this factor times the step).
GROWTH = {"py-bobyqa": 4.0, "py-bobyqa-powell-growth": 2.0}


class TwoPhases:
    """One run with a budget of 20N."""

    def __init__(self, function: Callable[[Vector], Vector], dimension: int, growth: float) -> None:
        self.function, self.dimension, self.growth = function, dimension, growth
        self.budget = 20 * dimension
        self.points: list[Vector] = []
        self.values: list[Vector] = []

    def evaluate(self, x: Vector) -> Vector:
        self.points.append(x.copy())
        self.values.append(np.array(self.function(x)))
        return self.values[-1]

    def scalar(self, weight: float) -> Callable[[Vector], Vector]:
        weights = np.array([weight, 1 - weight])
        if 0 < weight < 1:
            extremes = np.array(self.values)[np.argmin(self.values, axis=0)]
            ideal, extent = extremes.min(axis=0), np.ptp(extremes, axis=0)
            if extent.all():
                return lambda values: (values - ideal) / extent @ weights
        return lambda values: values @ weights

    def first_phase(self) -> None:
        bounds = np.full(self.dimension, BOUND)
        for weight in WEIGHTS_OF_F1:
            g = self.scalar(weight)
            best = self.points[np.argmin(g(np.array(self.values)))] if self.points else 0 * bounds
            pybobyqa.solve(
                lambda x, g=g: float(g(self.evaluate(x))),
                best.copy(),
                bounds=(-bounds, bounds),
                maxfun=9 * self.budget // 10 // len(WEIGHTS_OF_F1),
                user_params={"tr_radius.gamma_inc_overline": self.growth},
                do_logging=False,
            )

    def second_phase(self) -> None:
        points, left = np.array(self.points), np.ones(len(self.points), dtype=bool)
        solutions = []
        for weight in WEIGHTS_OF_F1:
            g = np.where(left, self.scalar(weight)(np.array(self.values)), np.inf)
            solutions.append(points[np.argmin(g)])
            left &= (points != solutions[-1]).any(axis=1)
        quadratic = np.polyfit(WEIGHTS_OF_F1, solutions, 2)
        for t in np.linspace(0, 1, self.budget - len(points) + 2)[1:-1]:
            self.evaluate(np.clip(np.array([t * t, t, 1]) @ quadratic, -BOUND, BOUND))


def compare_times() -> None:
    suite = cocoex.Suite("bbob-biobj", "instances: 1-15", "dimensions: 20 function_indices: 1")
    start = time.process_time()
    for problem in suite:
        TwoPhases(problem, problem.dimension, GROWTH["py-bobyqa"]).first_phase()
    theirs = (time.process_time() - start) / len(suite)
    command = [str(ROOT / "bin" / "benchmark"), "PaperRunSpeed"]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    print("CPU seconds per run, over the 15 instances of f1 at N = 20 and 20N")
    print(f"first phase on Py-BOBYQA  {theirs:.4f}")
    for state, ours in (line.split() for line in output.splitlines()):
        seconds = float(ours)
        print(f"tpb-paper, {state} JVM       {seconds:.4f}  {theirs / seconds:.0f} times less")


def write_folders(dimensions: str, out: Path) -> None:
    out.mkdir(parents=True)
    os.chdir(out)  # COCO writes below the working directory.
    for name, growth in GROWTH.items():
        observer = cocoex.Observer(
            "bbob-biobj", f"result_folder: {name} algorithm_name: {name} log_nondominated: none"
        )
        for problem in cocoex.Suite("bbob-biobj", "instances: 1-10", f"dimensions: {dimensions}"):
            problem.observe_with(observer)
            run = TwoPhases(problem, problem.dimension, growth)
            run.first_phase()
            run.second_phase()


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmark PyBobyqa", description=__doc__)
    parser.add_argument("task", nargs="?", choices=["time", "score"], default="time")
    parser.add_argument("--dimensions", default="2,5", help="for score; default: 2,5")
    parser.add_argument("--out", type=Path, help="for score: a new folder")
    arguments = parser.parse_args()
    cocoex.log_level("error")
    if arguments.task == "time":
        compare_times()
    elif arguments.out is None or arguments.out.exists():
        parser.error("score needs --out with a folder that does not exist yet")
    else:
        write_folders(arguments.dimensions, arguments.out)


if __name__ == "__main__":
    main()
