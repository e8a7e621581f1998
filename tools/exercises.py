"""Hands the course out, and marks what comes back. This is `bin/tpb exercises`.

A unit's source is its notebook in notebooks/exercises/solutions. A task's cell there has the
solution between the lines `// SOLUTION` and `// END`, and its check has the id `check-...`.
"""

import copy
import csv
import itertools
import re
import statistics
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import DeadKernelError
from nbformat import NotebookNode
from run_notebooks import NOTEBOOKS, OneLineParser, load, save

SOURCES = NOTEBOOKS / "exercises" / "solutions"
SOLUTION = re.compile(r"^( *)// SOLUTION\n.*?// END$", re.MULTILINE | re.DOTALL)
MAX_SECONDS_PER_CELL = 150
MAX_REASON_LENGTH = 300


def units() -> dict[str, NotebookNode]:
    return {path.stem: load(path) for path in sorted(SOURCES.glob("*.ipynb"))}


def is_check(cell: NotebookNode) -> bool:
    return bool(cell.get("id", "").startswith("check-"))


def task_of(check: NotebookNode) -> str:
    return str(check.id.removeprefix("check-").replace("-", "."))


def student_copy(source: NotebookNode) -> NotebookNode:
    notebook = copy.deepcopy(source)
    notebook.metadata.pop("language_info", None)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.source = SOLUTION.sub(r"\1return todo();   // Replace this line.", cell.source)
            cell.outputs, cell.execution_count = [], None
        if is_check(cell):
            cell.metadata.update(jupyter={"source_hidden": True}, editable=False, deletable=False)
    return notebook


def verdicts(cells: list[NotebookNode], folder: Path) -> list[str]:
    """Runs the cells, whatever errors they have, and returns each check's verdict in words."""
    fresh = [nbformat.v4.new_code_cell(cell.source) for cell in cells]
    client = NotebookClient(
        nbformat.v4.new_notebook(cells=fresh),
        kernel_name="tpb",
        timeout=MAX_SECONDS_PER_CELL,
        startup_timeout=180,
        allow_errors=True,
        # An endless loop in a scratch cell must not keep the checks from running.
        interrupt_on_timeout=True,
        error_on_timeout={"ename": "Timeout", "evalue": "", "traceback": []},
        shutdown_kernel="immediate",
        resources={"metadata": {"path": str(folder)}},
    )
    unreached = "the check gave no verdict"
    try:
        client.execute()
    except DeadKernelError:
        unreached = "not checked, since a cell ended the kernel"
    return [
        verdict_in(run) or unreached
        for cell, run in zip(cells, fresh, strict=True)
        if is_check(cell)
    ]


def verdict_in(check: NotebookNode) -> str | None:
    """Only a cell's value counts, not what the student's code prints."""
    for output in check.outputs:
        if output.output_type == "execute_result":
            return str(output.data["text/plain"])
        if output.output_type == "error":
            return "its function, or one that it builds on, is missing or does not compile"
    return None


def reason(task: str, verdict: str) -> str:
    """Returns why a point was lost, on one line and without the hint."""
    # The marker numbers the cells in another way than the student's notebook does.
    brief = re.sub(r"\n +in cell .*", "", verdict.split("\nHint:")[0])
    words = " ".join(brief.removeprefix(f"✘ Task {task}:").split())
    if len(words) > MAX_REASON_LENGTH:
        words = words[:MAX_REASON_LENGTH] + "..."
    return f"Task {task}: {words.removesuffix('.')}."


def unit_of(submission: NotebookNode, course: dict[str, NotebookNode]) -> str | None:
    """Students rename files and edit titles, so a unit is known by the tasks that it names."""
    text = "\n".join(cell.source for cell in submission.cells)
    numbers = re.findall(r"\btask (\d)\.\d", text, re.IGNORECASE) or re.findall(
        r"\bunit (\d)", text, re.IGNORECASE
    )
    names = {name.split("-")[0]: name for name in course}
    return names.get(statistics.mode(numbers)) if numbers else None


def mark_one(path: Path, course: dict[str, NotebookNode]) -> list[str]:
    try:
        submission = load(path)
    except ValueError as error:
        return ["", "", "", str(error)]
    unit = unit_of(submission, course)
    if unit is None:
        return ["", "", "", "it names no unit and no task of the course"]
    # The student's own cells, then the true checks. Pictures could only hang or take time.
    own = [
        cell
        for cell in submission.cells
        if cell.cell_type == "code"
        and not is_check(cell)
        and not cell.get("id", "").startswith("try-")
    ]
    checks = [cell for cell in course[unit].cells if is_check(cell)]
    # One mistake costs one task. So each check runs once more, on the solutions of the tasks before
    # it. The first round still counts, since a student's tasks may fit each other and not ours.
    retries = [
        cell
        for solution, check in itertools.pairwise(course[unit].cells)
        if is_check(check)
        for cell in (check, solution)
    ][1:-1]
    found = verdicts(own + checks + retries, path.parent)
    on_own, on_solutions = found[: len(checks)], found[:1] + found[len(checks) :]
    lost = {
        task_of(check): second if second.startswith("✘") else first
        for check, first, second in zip(checks, on_own, on_solutions, strict=True)
        if not first.startswith("✔") and not second.startswith("✔")
    }
    reasons = " ".join(reason(task, verdict) for task, verdict in lost.items())
    note = f"not passed: {' '.join(lost)}. {reasons}" if lost else ""
    return [unit, str(len(checks) - len(lost)), str(len(checks)), note]


def mark(paths: list[Path], folder: Path) -> None:
    course = units()
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(["submission", "unit", "passed", "tasks", "note"])
    for path in paths:
        row = [str(path.relative_to(folder)), *mark_one(path, course)]
        # A spreadsheet would compute a file name that looks like a formula.
        table.writerow([re.sub(r"^(?=\s*[=+\-@])", "'", cell) for cell in row])
        sys.stdout.flush()


def main() -> None:
    parser = OneLineParser(prog="tpb exercises", description="The course of six units.")
    parser.add_argument(
        "task",
        choices=["copy", "mark"],
        help="copy: write the students' notebooks; mark: print marks as CSV",
    )
    parser.add_argument("folder", type=Path, metavar="DIR")
    parser.add_argument("--replace", action="store_true", help="for copy: overwrite notebooks")
    arguments = parser.parse_args()
    folder: Path = arguments.folder
    if arguments.task == "mark":
        paths = sorted(p for p in folder.rglob("*.ipynb") if ".ipynb_checkpoints" not in p.parts)
        if not paths:
            parser.error(f"there is no notebook in {folder}")
        mark(paths, folder)
        return
    targets = {folder / f"{name}.ipynb": source for name, source in units().items()}
    for target in targets:
        if target.exists() and not arguments.replace:
            parser.error(f"{target} exists and may hold someone's work; pass --replace")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for target, source in targets.items():
            save(student_copy(source), target)
    except OSError as error:
        parser.error(f"cannot write to {folder}: {error.strerror}")


if __name__ == "__main__":
    main()
