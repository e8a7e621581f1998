"""Runs notebooks as shipped, again in the same kernel, and with other settings: OUT NOTEBOOK...

The first run is saved in the folder OUT. The costly notebooks, which CHANGES names, go straight
to the other settings; with TPB_REPEAT_ALL=true in the environment, they are repeated too.
"""

import copy
import os
import re
import sys
from pathlib import Path

import nbformat
from shared_kernel import outputs, shared_kernel

# The picture of the Pareto set takes a million evaluations, which are slow on f46.
SPHERES = {"f46": "BbobBiobj.of(1, 2, 2)"}

# For each further run, the variables that get another value. Any other notebook has its budget
# halved.
CHANGES = {
    "01": [{"budget": "60", **SPHERES}, {"tpb": "Optimizers.tpbGp()", "budget": "8", **SPHERES}],
    "02": [{"functions": '"1-5"'}],
    "03": [{"budget": '"10N"', "dimensions": '"2,3"', "instances": '"1"'}],
    "04": [
        {"weightCounts": "List.of(4)", "ratios": "List.of(0.6, 0.9)", "functions": "List.of(2)"}
    ],
    "05": [{"perVariable": "List.of(7)", "seeds": "1", "predictedFunctions": "2"}],
    "06": [{"budget": "16", "seeds": "1"}],
}


def changed(cells, settings):
    """Returns the cells with a new value in the first declaration of each setting."""
    cells = copy.deepcopy(cells)
    for name, value in settings.items():
        declaration = re.compile(rf"^((?:var|int) {name} = )([^;]+);", re.MULTILINE)
        found = [c for c in cells if c.cell_type == "code" and declaration.search(c.source)]
        assert found, f"no cell declares the setting '{name}' on a line of its own"
        found[0].source = declaration.sub(rf"\g<1>{value};", found[0].source, count=1)
    return cells


def tables(notebook):
    return [t for html in outputs(notebook, "text/html") for t in re.findall("<table>.*", html)]


def has_verdicts(notebook):
    return any("reproduced" in table for table in tables(notebook))


with shared_kernel("notebooks") as run:
    for path in map(Path, sys.argv[2:]):
        print(path, flush=True)
        cells = nbformat.read(path, as_version=4).cells
        first = run(cells, forget=True)
        nbformat.write(first, Path(sys.argv[1], path.name))
        if path.name[:2] not in CHANGES or os.environ.get("TPB_REPEAT_ALL") == "true":
            assert tables(run(cells)) == tables(first), "the second run gave other tables"
        for settings in CHANGES.get(path.name[:2], [{"budget": r"\2 / 2"}]):
            other = run(changed(cells, settings))
            assert tables(other) != tables(first), f"{settings} changed nothing"
            assert not has_verdicts(other), f"there is a verdict at {settings}"
            assert "Local optima are" not in "".join(outputs(other)), f"explained at {settings}"
        assert has_verdicts(first) == cells[0].source.startswith("# Paper")
