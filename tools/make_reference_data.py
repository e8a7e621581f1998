"""Writes the library's two COCO resources from the packages coco-experiment and cocopp.

Usage: .tpb/tools/bin/python tools/make_reference_data.py src/main/resources/tpb/benchmark
"""

import importlib.metadata
import math
import os
import re
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from pathlib import Path

import cocoex

CREDIT = "# From {} of the COCO platform (github.com/numbbo), under the BSD 3-Clause licence.\n"
PROBLEM_IN_NAME = re.compile(r"_f(\d+)_d(\d+)")


def reference_hypervolumes() -> Iterator[tuple[int, int, int, str]]:
    """COCO shows these only in the headers of its logs, so each problem is evaluated once."""
    home = Path.cwd()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        cocoex.log_level("error")
        observer = cocoex.Observer("bbob-biobj", "log_nondominated: none")
        suite = cocoex.Suite("bbob-biobj", "instances: 1-10", "")
        for problem in suite:
            problem.observe_with(observer)
            problem(problem.initial_solution)
        suite.free()
        os.chdir(home)
        for log in Path(folder).rglob("*_hyp.dat"):
            function, dimension = map(int, PROBLEM_IN_NAME.findall(log.name)[0])
            headers = re.findall(r"instance = (\d+), reference value = (\S+)", log.read_text())
            for instance, value in headers:
                yield function, dimension, int(instance), repr(float(value))


def best_2016() -> Iterator[tuple[int, int, int, str]]:
    """Read from the package's files, since importing cocopp would try to download listings."""
    package = importlib.metadata.distribution("cocopp")
    with tarfile.open(str(package.locate_file("cocopp/refalgs/best2016-bbob-biobj.tar.gz"))) as tar:
        for member in tar:
            file = tar.extractfile(member)
            if file and member.name.endswith(".dat"):
                function, dimension = map(int, PROBLEM_IN_NAME.findall(member.name)[0])
                for line in file.read().decode("ascii").splitlines():
                    if line.strip() and not line.startswith("%"):
                        evaluations, value = line.split()[:2]
                        yield function, dimension, int(evaluations), repr(on_grid(float(value)))


def on_grid(value: float) -> float:
    """Restores the last bit of a power of 10^0.2, on which cocopp's table targets depend."""
    exact = 10 ** (round(5 * math.log10(value)) / 5) if value > 0 else value
    return exact if math.isclose(exact, value) else value


def write(path: Path, source: str, header: str, rows: Iterator[tuple[int, int, int, str]]) -> None:
    lines = [",".join(map(str, row)) + "\n" for row in sorted(rows)]
    path.write_text(CREDIT.format(source) + header + "\n" + "".join(lines))


if __name__ == "__main__":
    out = Path(sys.argv[1]).resolve()
    out.mkdir(parents=True, exist_ok=True)
    write(
        out / "reference-hypervolumes.csv",
        "coco-experiment",
        "function,dimension,instance,hypervolume",
        reference_hypervolumes(),
    )
    write(out / "best-2016.csv", "cocopp", "function,dimension,evaluations,indicator", best_2016())
