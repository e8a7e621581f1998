"""Runs a unit's solutions and likely mistakes. Fails unless each gets its proper verdict."""

import re
import sys
from pathlib import Path

import nbformat

sys.path.insert(0, "tools")
import exercises

MISTAKE = re.compile(r"^(\d\.\d) (.*)\n((?:    .*\n)+)", re.MULTILINE)
mistakes = MISTAKE.findall(Path("src/test/resources/course-mistakes.txt").read_text())

cells = []
wanted = []
for cell in exercises.units()[sys.argv[1]].cells:
    if cell.cell_type != "code" or cell.id.startswith("try-"):
        continue
    if exercises.is_check(cell):
        task, solution = exercises.task_of(cell), cells[-1]
        own = [(hint, code) for number, hint, code in mistakes if number == task]
        assert len(own) >= 2, f"task {task} needs two likely mistakes"
        for hint, code in own:
            wrong = nbformat.v4.new_code_cell(exercises.SOLUTION.sub(code, solution.source))
            # A mistake that does not compile leaves the solution in place, and wrongly passes.
            cells += [wrong, cell, solution]
            wanted.append(f"✘ Task {task}.*Hint: .*{re.escape(hint)}")
        wanted.append(f"✔ Task {task}")
    cells.append(cell)

verdicts = exercises.verdicts(cells, Path())
faults = [
    f"wanted '{pattern}', got: {verdict}"
    for pattern, verdict in zip(wanted, verdicts, strict=True)
    if not re.match(pattern, verdict, re.DOTALL)
]
print(len(verdicts), "verdicts")
sys.exit("\n".join(faults) or None)
