"""How soon the commands and the Python client answer: `bin/benchmark Commands [PART...]`.

The parts are small, noisy, live and python. Each takes turns between the things that it compares,
so that a changing load affects them alike. The release is built from this repository's history.
"""

import argparse
import contextlib
import ctypes
import json
import math
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
RELEASE = "cbbea50"
TRIALS = 40
Function = Callable[[Sequence[float]], list[float]]
Times = tuple[float, float]

sys.path.insert(0, str(ROOT / "src/main/python"))
# Idle threads would count as CPU time against Optuna.
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"


def branin_currin(x: Sequence[float]) -> list[float]:
    a, b = 15 * x[0] - 5, 15 * x[1]
    valley = b - 5.1 * a**2 / (4 * math.pi**2) + 5 * a / math.pi - 6
    branin = valley**2 + 10 * (1 - 1 / (8 * math.pi)) * math.cos(a) + 10
    ratio = (2300 * x[0] ** 3 + 1900 * x[0] ** 2 + 2092 * x[0] + 60) / (
        100 * x[0] ** 3 + 500 * x[0] ** 2 + 4 * x[0] + 20
    )
    return [branin, ratio * (1 - math.exp(-0.5 / max(x[1], 1e-12)))]


def zdt1(x: Sequence[float]) -> list[float]:
    g = 1 + 9 * statistics.fmean(x[1:])
    return [x[0], g - math.sqrt(x[0] * g)]


def two_bowls(x: Sequence[float]) -> list[float]:
    return [
        sum((j + 1) * (v - 0.15 - 0.03 * j) ** 2 for j, v in enumerate(x)),
        sum((v - 0.9 + 0.05 * j) ** 2 for j, v in enumerate(x)),
    ]


# Each has its number of variables in [0, 1], and the reference point of its hypervolume.
PROBLEMS: dict[str, tuple[Function, int, list[float]]] = {
    "branin-currin": (branin_currin, 2, [18, 6]),
    "zdt1": (zdt1, 4, [1.1, 1.1]),
    "two-bowls": (two_bowls, 6, [5, 2.2]),
}


def problem(dimension: int) -> dict[str, Any]:
    variables = {f"x{j}": {"from": 0, "to": 1} for j in range(dimension)}
    return {"variables": variables, "objectives": {f: {"goal": "minimize"} for f in ("f", "g")}}


def timed(*command: object) -> tuple[Times, str]:
    """Returns the seconds on the clock and of the CPU, and the output."""
    start = time.perf_counter()
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        process = subprocess.Popen(list(map(str, command)), stdout=out, stderr=err)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        out.seek(0)
        err.seek(0)
        if process.returncode:
            raise SystemExit(f"{command} failed: {err.read()}")
        return (seconds, usage.ru_utime + usage.ru_stime), out.read()


def background_seconds() -> float:
    """Waits for the processes that the commands have left behind, and returns their CPU time."""
    seconds = 0.0
    with contextlib.suppress(ChildProcessError):
        while True:
            usage = os.wait3(0)[2]
            seconds += usage.ru_utime + usage.ru_stime
    return seconds


def report(name: str, other: list[Times], ours: list[Times], more: str = "") -> None:
    cells = []
    for kind, k in (("clock", 0), ("CPU", 1)):
        a, b = (statistics.median(t[k] for t in times) for times in (other, ours))
        cells.append(f"{kind} {a:5.2f} s / {b:5.2f} s = {a / b:4.1f}")
    print(f"  {name:26}", *cells, more, sep="   ", flush=True)


def launcher_of(commit: str) -> Path:
    checkout = ROOT / ".tpb" / f"release-{commit}"
    if not (checkout / "bin/tpb").exists():
        checkout.mkdir(parents=True, exist_ok=True)
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", commit])
        subprocess.run(["tar", "-x", "-C", checkout], input=archive, check=True)
    timed(checkout / "bin/tpb", "--version")
    return checkout / "bin/tpb"


def compare(study: Path, commands: dict[str, str], rounds: int) -> None:
    """Runs the commands in a row, each round on a new copy of the study."""
    launchers = [launcher_of(RELEASE), ROOT / "bin/tpb"]
    times: dict[tuple[Path, str], list[Times]] = {}
    behind = []
    for _ in range(rounds):
        for launcher in launchers:
            copy = shutil.copytree(study, study.with_name("copy"))
            for label, command in commands.items():
                name, *options = command.split()
                seconds, _ = timed(launcher, name, copy, *options)
                times.setdefault((launcher, label), []).append(seconds)
            behind.append(background_seconds())
            shutil.rmtree(copy)
    for label in commands:
        report(label, times[launchers[0], label], times[launchers[1], label])
    print(f"  Exports in the background, after the answer: {max(behind):.1f} s of CPU")


def small(folder: Path) -> None:
    print("A study of 20; the release / this build")
    study = folder / "small"
    timed(launcher_of(RELEASE), "optimize", "--problem", "re21", "--budget", 20, "--out", study)
    commands = {
        "status": "status",
        "ask, raising the budget": "ask --budget 40",
        "tell": "tell --id 1 --values 2000,0.02",
        "ask": "ask",
    }
    compare(study, commands, rounds=3)


def noisy(folder: Path) -> None:
    print("A noisy study of 3,000 rows; the release / this build")
    from tpb._server import as_toml

    definition = problem(6)
    for objective in definition["objectives"].values():
        objective["noise"] = True
    (folder / "noisy.toml").write_text(as_toml(definition))
    generator = random.Random(1)
    lines = [",".join([*definition["variables"], "f", "g"])]
    for _ in range(3000):
        x = [generator.random() for _ in range(6)]
        lines.append(",".join(map(str, x + [generator.gauss(v, 0.1) for v in two_bowls(x)])))
    (folder / "rows.csv").write_text("\n".join(lines))
    options = ["--problem", folder / "noisy.toml", "--start-from", folder / "rows.csv"]
    timed(launcher_of(RELEASE), "ask", folder / "noisy", *options, "--budget", 40)
    commands = {
        "the first status": "status",
        "tell": "tell --id 1 --values 2,1",
        "status": "status",
    }
    compare(folder / "noisy", commands, rounds=2)


def live(folder: Path) -> None:
    import tpb

    with tpb.Study(folder / "live", problem(10), budget=200) as study:
        # This is how Linux numbers the CPU clock of another process.
        java = ~study._server._process.pid << 3 | 2 if sys.platform == "linux" else None
        asks = []
        for _ in range(110):
            start, cpu = time.perf_counter(), time.clock_gettime(java) if java else math.nan
            trial = study.ask()
            used = time.clock_gettime(java) - cpu if java else math.nan
            asks.append((time.perf_counter() - start, used))
            study.tell(trial, two_bowls(list(trial.values())))
    clock, cpu = (1000 * statistics.median(times) for times in zip(*asks[90:], strict=True))
    print("One ask from Python at N = 10, the median of evaluations 91 to 110")
    print(f"  clock {clock:.0f} ms   Java's CPU {cpu:.0f} ms", flush=True)


def python(folder: Path) -> None:
    import moocore

    print(f"{TRIALS} trials in a new Python process, medians of 3 seeds; GPSampler / ours")
    for name, (_, _, reference) in PROBLEMS.items():
        times: dict[str, list[Times]] = {"GPSampler": [], "TpbSampler": [], "tpb.Study": []}
        volumes: dict[str, list[float]] = {method: [] for method in times}
        for seed in (1, 2, 3):
            for method in times:
                place = folder / f"{name}-{seed}"
                seconds, out = timed(sys.executable, __file__, "--run", method, name, seed, place)
                times[method].append(seconds)
                volumes[method].append(moocore.hypervolume(json.loads(out), ref=reference))
        for method in ("TpbSampler", "tpb.Study"):
            theirs, ours = (statistics.median(volumes[m]) for m in ("GPSampler", method))
            more = f"hypervolume {theirs:.4g} / {ours:.4g}"
            report(f"{name}, {method}", times["GPSampler"], times[method], more)


def run(method: str, name: str, seed: str, folder: str) -> None:
    """Makes one run, and prints its values."""
    function, dimension, _ = PROBLEMS[name]
    if method == "tpb.Study":
        import tpb

        with tpb.Study(folder, problem(dimension), TRIALS, seed=int(seed)) as own:
            own.optimize(lambda **x: function(list(x.values())))
            print([[row["f"], row["g"]] for row in own.front()])
        return
    import optuna

    from tpb.optuna import TpbSampler

    sampler = (TpbSampler if method == "TpbSampler" else optuna.samplers.GPSampler)(seed=int(seed))
    study = optuna.create_study(directions=["minimize"] * 2, sampler=sampler)
    names = list(problem(dimension)["variables"])
    study.optimize(lambda t: function([t.suggest_float(n, 0, 1) for n in names]), n_trials=TRIALS)
    print([trial.values for trial in study.best_trials])


def main() -> None:
    parts = {part.__name__: part for part in (small, noisy, live, python)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART")
    parser.add_argument("--run", nargs=4, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.run:
        run(*arguments.run)
        return
    if not set(arguments.parts) <= set(parts):
        parser.error(f"the parts are {', '.join(parts)}")
    if sys.platform == "linux":
        # PR_SET_CHILD_SUBREAPER makes the commands' orphans our children, which we can time.
        ctypes.CDLL(None).prctl(36, 1)
    timed(ROOT / "bin/tpb", "--version")
    script = 'root=$0; . "$root/bin/setup.bash"; name_app; echo "$app"'
    os.environ["TPB_CLASSPATH"] = timed("bash", "-c", script, ROOT)[1].strip() + "/lib/*"
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.parts or parts:
            parts[name](Path(folder))


if __name__ == "__main__":
    main()
