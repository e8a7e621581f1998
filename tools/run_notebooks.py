"""Executes notebooks in the TPB kernel, without a browser. This is `bin/tpb notebooks`."""

import argparse
import os
import re
import sys
import time
from pathlib import Path
from typing import NoReturn

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"
COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
ERROR_LINES = 15


class OneLineParser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"tpb: {message}\n")


def load(path: Path) -> nbformat.NotebookNode:
    try:
        text = path.read_text(encoding="utf-8-sig")
        notebook: nbformat.NotebookNode = nbformat.reads(text, as_version=4)
    except OSError as error:
        raise ValueError(f"cannot read {path}: {error.strerror}") from error
    except (ValueError, AttributeError, nbformat.ValidationError) as error:
        raise ValueError(f"{path} is not a Jupyter notebook") from error
    return notebook


def execute(notebook: nbformat.NotebookNode, folder: Path) -> str | None:
    """Fills the notebook with its outputs, and returns what went wrong, if anything."""
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    client = NotebookClient(
        notebook,
        kernel_name="tpb",
        timeout=None,
        startup_timeout=180,
        record_timing=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(folder)}},
    )
    try:
        client.execute()
    except CellExecutionError as error:
        return describe_failure(notebook) or str(error)
    except (DeadKernelError, RuntimeError) as error:
        return f"the kernel died: {error}"
    return None


def describe_failure(notebook: nbformat.NotebookNode) -> str | None:
    for number, cell in enumerate(notebook.cells, start=1):
        for output in cell.get("outputs", []):
            if output.output_type == "error":
                lines = [COLOUR_CODE.sub("", line) for line in output.traceback[:ERROR_LINES]]
                return f"cell {number} failed:\n" + "\n".join(lines)
    return None


def save(notebook: nbformat.NotebookNode, path: Path) -> None:
    # The JVM's build would otherwise change every notebook whenever someone else runs it.
    notebook.metadata.get("language_info", {}).pop("version", None)
    partial = path.with_name(f".{path.name}.partial")
    nbformat.write(notebook, partial)
    os.replace(partial, path)


def main() -> int:
    parser = OneLineParser(prog="tpb notebooks", description="Executes notebooks headless.")
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE", help="default: notebooks/")
    parser.add_argument("--out", type=Path, metavar="DIR", help="save the executed notebooks here")
    arguments = parser.parse_intermixed_args()
    paths: list[Path] = arguments.files or sorted(NOTEBOOKS.glob("*.ipynb"))
    try:
        notebooks = [load(path) for path in paths]
    except ValueError as error:
        parser.error(str(error))
    if arguments.out:
        names = [path.name for path in paths]
        for name in names:
            if names.count(name) > 1:
                parser.error(f"two notebooks are called {name}; one would replace the other")
        try:
            arguments.out.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            parser.error(f"cannot make the folder {arguments.out}: {error.strerror}")

    failures = 0
    for path, notebook in zip(paths, notebooks, strict=True):
        start = time.monotonic()
        problem = execute(notebook, path.resolve().parent)
        if arguments.out:
            save(notebook, arguments.out / path.name)
        if problem:
            failures += 1
            print(f"tpb: {path}: {problem}", file=sys.stderr, flush=True)
        else:
            print(f"{path.name}: ok in {time.monotonic() - start:.0f} s", flush=True)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
