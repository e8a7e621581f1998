"""Hands the course out, and marks what comes back. This is `bin/tpb exercises`.

A unit's source is its notebook in notebooks/exercises/solutions. A task's cell there has the
solution between the lines `// SOLUTION` and `// END`, and its check has the id `check-...`.
"""

import contextlib
import copy
import csv
import itertools
import os
import re
import statistics
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import DeadKernelError
from nbformat import NotebookNode
from run_notebooks import COLOUR_CODE, NOTEBOOKS, OneLineParser, load, save

SOURCES = NOTEBOOKS / "exercises" / "solutions"
SOLUTION = re.compile(r"^( *)// SOLUTION\n.*?// END$", re.MULTILINE | re.DOTALL)
SOLVED_FUNCTION = re.compile(r"(\w+)\([^()]*\) \{\n *// SOLUTION")
# The kernel gives a red background to the code that the compiler objects to.
MARKED = "\x1b[41m"
UNWRITTEN = "is not written yet"
MAX_SECONDS_PER_CELL = 150
MAX_REASON_LENGTH = 300


def units() -> dict[str, NotebookNode]:
    return {path.stem: load(path) for path in sorted(SOURCES.glob("*.ipynb"))}


def is_check(cell: NotebookNode) -> bool:
    return bool(cell.get("id", "").startswith("check-"))


def task_of(check: NotebookNode) -> str:
    return str(check.id.removeprefix("check-").replace("-", "."))


def without_solution(code: str) -> str:
    return SOLUTION.sub(r"\1return todo();   // Replace this line.", code)


def student_copy(source: NotebookNode) -> NotebookNode:
    notebook = copy.deepcopy(source)
    notebook.metadata.pop("language_info", None)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.source = without_solution(cell.source)
            cell.outputs, cell.execution_count = [], None
        if is_check(cell):
            cell.metadata.update(jupyter={"source_hidden": True}, editable=False, deletable=False)
    return notebook


@dataclass(frozen=True)
class Task:
    number: str
    function: str
    stub: str
    solution: str
    check: str

    def is_defined_in(self, code: str) -> bool:
        header = rf"[\w>\]]\s+{self.function}\s*\([^()]*\)[\w\s,.]*(//.*\s*)*\{{"
        return re.search(header, code) is not None


def tasks_of(unit: NotebookNode) -> list[Task]:
    return [
        Task(
            number=task_of(check),
            function=SOLVED_FUNCTION.findall(cell.source)[0],
            stub=without_solution(cell.source),
            solution=cell.source,
            check=check.source,
        )
        for cell, check in itertools.pairwise(unit.cells)
        if is_check(check)
    ]


@contextlib.contextmanager
def kernel_in(folder: Path) -> Iterator[Callable[[str], NotebookNode]]:
    """Yields a function that runs code, whatever errors it has, and returns it as a cell."""
    notebook = nbformat.v4.new_notebook()
    client = NotebookClient(
        notebook,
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

    def run(code: str) -> NotebookNode:
        notebook.cells.append(nbformat.v4.new_code_cell(code))
        return client.execute_cell(notebook.cells[-1], len(notebook.cells) - 1)

    # The kernel would otherwise share our streams, and a student's code could write into the marks.
    with client.setup_kernel(stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL):
        yield run


def error_in(cell: NotebookNode) -> str | None:
    """Returns the first message of a cell's error, with the line that the compiler has marked."""
    for output in cell.outputs:
        if output.output_type == "error":
            lines = "\n".join(output.traceback).splitlines()
            marked = [COLOUR_CODE.sub("", line)[1:].strip() for line in lines if MARKED in line]
            plain = (COLOUR_CODE.sub("", line) for line in lines)
            message = itertools.takewhile(str.strip, (x for x in plain if not x.startswith("|")))
            words = "\n".join(x for x in message if not x.lstrip().startswith("location:"))
            return f"{words}, at: {marked[0].rstrip(';')}" if marked else words
    return None


def verdict_in(check: NotebookNode) -> str | None:
    """Only a cell's value counts, not what the student's code prints."""
    for output in check.outputs:
        if output.output_type == "execute_result":
            return str(output.data["text/plain"])
    error = error_in(check)
    return (
        error and f"its function, or one that it builds on, is missing or does not compile: {error}"
    )


def own_code(submission: NotebookNode, tasks: list[Task]) -> list[str]:
    """Returns the student's cells without the checks, and without the pictures, which take time."""
    cells = [
        cell.source
        for cell in submission.cells
        if cell.cell_type == "code"
        and not is_check(cell)
        and not cell.get("id", "").startswith("try-")
    ]
    # An untouched stub would replace an answer above it. It is moved rather than left out, because
    # its cell may declare other things too.
    for task in tasks:
        places = [i for i, code in enumerate(cells) if task.is_defined_in(code)]
        for place in places:
            if cells[place].split() == task.stub.split():
                cells.insert(places[0], cells.pop(place))
    return cells


def verdicts(own: list[str], tasks: list[Task], folder: Path) -> dict[Task, str]:
    """Runs the student's cells and then the true checks, and returns each verdict in words."""
    found = dict.fromkeys(tasks, "not checked, since a cell ended the kernel")
    with kernel_in(folder) as run, contextlib.suppress(DeadKernelError):
        errors = {code: error_in(run(code)) for code in own}
        for task in tasks:
            found[task] = verdict_in(run(task.check)) or "the check gave no verdict"
        # One mistake costs one task. So a failed check runs once more, on our solutions of the
        # other tasks. A first pass stands, since a student's tasks may fit only each other.
        for task in [task for task in tasks if not found[task].startswith("✔")]:
            answers = [code for code in own if task.is_defined_in(code)]
            if not answers:
                continue
            # The stub removes our solution, which would stand in for an answer with an error.
            for code in [
                task.stub,
                *answers,
                *(other.solution for other in tasks if other != task),
            ]:
                run(code)
            second = verdict_in(run(task.check)) or ""
            if second.startswith("✔") or (second.startswith("✘") and UNWRITTEN not in second):
                found[task] = second
            elif errors[answers[-1]]:
                found[task] = f"its cell failed: {errors[answers[-1]]}"
    return found


def reason(task: str, verdict: str) -> str:
    """Returns why a point was lost, on one line and without the hint."""
    # The marker numbers the cells in another way than the student's notebook does.
    brief = re.sub(r"\n +in cell .*", "", verdict.split("\nHint:")[0])
    words = " ".join(brief.removeprefix(f"✘ Task {task}:").split())
    if len(words) > MAX_REASON_LENGTH:
        words = words[:MAX_REASON_LENGTH] + "..."
    return f"Task {task}: {words.removesuffix('.')}."


def units_in(submission: NotebookNode, course: dict[str, NotebookNode]) -> list[str]:
    """Students rename files and edit titles, so a unit is known by the tasks that it names."""
    text = "\n".join(cell.source for cell in submission.cells)
    named = re.findall(r"\btask (\d\.\d)", text, re.IGNORECASE)
    numbers = [task[0] for task in named] or re.findall(r"\bunit (\d)", text, re.IGNORECASE)

    def is_held(name: str) -> bool:
        # A further unit must have most of its tasks named, since a comment may cite one or two.
        held = [task.number in named for task in tasks_of(course[name])]
        return name.split("-")[0] == statistics.mode(numbers) or 2 * sum(held) > len(held)

    return list(filter(is_held, course)) if numbers else []


def mark_unit(submission: NotebookNode, tasks: list[Task], folder: Path) -> list[str]:
    found = verdicts(own_code(submission, tasks), tasks, folder)
    lost = {task.number: verdict for task, verdict in found.items() if not verdict.startswith("✔")}
    reasons = " ".join(reason(task, verdict) for task, verdict in lost.items())
    note = f"not passed: {' '.join(lost)}. {reasons}" if lost else ""
    return [str(len(tasks) - len(lost)), str(len(tasks)), note]


def mark_file(path: Path, course: dict[str, NotebookNode]) -> list[list[str]]:
    """Returns a row for each unit in the file, or one row that says why it has no marks."""
    try:
        submission = load(path)
    except ValueError as error:
        return [["", "", "", str(error)]]
    return [
        [unit, *mark_unit(submission, tasks_of(course[unit]), path.parent)]
        for unit in units_in(submission, course)
    ] or [["", "", "", "it names no unit and no task of the course"]]


def hand_ins(folder: Path) -> list[Path]:
    """Returns files of every kind, so that no student is passed over for saving the wrong one."""

    def is_hand_in(path: Path) -> bool:
        hidden = any(part.startswith(".") for part in path.relative_to(folder).parts)
        if ".ipynb_checkpoints" in path.parts or (hidden and path.suffix != ".ipynb"):
            return False
        # The marks themselves may be written into the folder.
        return path.is_file() and not os.path.samestat(path.stat(), os.fstat(sys.stdout.fileno()))

    return sorted(filter(is_hand_in, folder.rglob("*")))


def mark(paths: list[Path], folder: Path) -> None:
    course = units()
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(["submission", "unit", "passed", "tasks", "note"])
    for path in paths:
        for marks in mark_file(path, course):
            row = [str(path.relative_to(folder)), *marks]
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
        paths = hand_ins(folder)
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
