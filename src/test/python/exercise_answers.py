"""Runs each unit three times in one kernel: untouched, with the likely mistakes, and solved."""

import re
import sys
from pathlib import Path

import nbformat
from shared_kernel import outputs, shared_kernel

sys.path.insert(0, "tools")
import exercises

MISTAKE = re.compile(r"^(\d\.\d) (.*)\n((?:    .*\n)+)", re.MULTILINE)
MISTAKES = MISTAKE.findall(Path("src/test/resources/course-mistakes.txt").read_text())
EXAMPLES = re.compile(r"(?:^(?:check\.|tryTask).*\n(?:(?: |\},).*\n)*)+", re.MULTILINE)

# What a unit invites its reader to change. The last is only to save time.
CHANGES = {
    "pairs(3, 15,": "pairs(2.5, 15.5,  3, 15,",
    "k <= 10; k++": "k <= 10; k += 2",
    "pairs(0, 0,   1, 4,   5, 1)": "pairs(0, 0,   1, 4,   3, -2,   5, 1)",
    "var example = Problems.bbobBiobj(1,": "var example = Problems.bbobBiobj(46,",
    "return evaluator.box().centre();": "return new double[5];",
    "run(arm(), 30)": "run(arm(), 40)",
    '.withDimensions("5").withThreads': '.withDimensions("5").withFunctions("1,2").withThreads',
}


def verdicts(notebook):
    return [exercises.verdict_in(cell) or "" for cell in notebook.cells if exercises.is_check(cell)]


def with_mistakes(unit):
    """Returns cells that try each mistake, and a pattern for the verdict of each check in them."""
    cells, wanted = [], []
    for cell in unit.cells:
        if cell.cell_type != "code" or cell.id.startswith("try-"):
            continue
        if not exercises.is_check(cell):
            cells.append(cell)
            continue
        task, solution = exercises.task_of(cell), cells.pop()
        own = [(hint, code) for number, hint, code in MISTAKES if number == task]
        assert len(own) >= 2, f"task {task} needs two likely mistakes"
        # JShell compiles each statement on its own, so a block of them saves much time.
        check = nbformat.v4.new_code_cell(EXAMPLES.sub(r"{\n\g<0>}\n", cell.source), id=cell.id)
        for hint, code in own:
            cells += [
                nbformat.v4.new_code_cell(exercises.SOLUTION.sub(code, solution.source)),
                check,
            ]
            wanted.append(f"✘ Task {task}.*Hint: .*{re.escape(hint)}")
        cells.append(solution)
    return cells, wanted


with shared_kernel(".") as run:
    for name, unit in exercises.units().items():
        untouched = run(exercises.student_copy(unit).cells, forget=True)
        assert outputs(untouched, "image/png"), name
        assert all("not written yet" in verdict for verdict in verdicts(untouched)), name
        assert "threw" not in "".join(outputs(untouched)), name

        cells, wanted = with_mistakes(unit)
        for pattern, verdict in zip(wanted, verdicts(run(cells)), strict=True):
            assert re.match(pattern, verdict, re.DOTALL), f"wanted '{pattern}', got: {verdict}"

        before = [cell.source for cell in unit.cells]
        for cell in unit.cells:
            for old, new in CHANGES.items():
                cell.source = cell.source.replace(old, new)
        assert before != [cell.source for cell in unit.cells], f"nothing was changed in {name}"
        solved = run(unit.cells)
        assert all(verdict.startswith("✔") for verdict in verdicts(solved)), verdicts(solved)
        assert not re.search("Your code|Finish the tasks", "".join(outputs(solved))), name
        print(f"{name}: {len(wanted) + 2 * len(verdicts(solved))} verdicts")
