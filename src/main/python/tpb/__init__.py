"""Multi-objective optimization of expensive functions: a client of `tpb serve` in Java.

    with tpb.Study("sink", problem="sink.toml", budget=40) as study:
        study.optimize(lambda width, fins, metal: {"weight": ..., "cooling": ...})
        print(study.choose(cooling=80))

For Optuna, see `tpb.optuna.TpbSampler`.
"""

from __future__ import annotations

import contextlib
import html
import importlib
import inspect
import itertools
import json
import logging
import math
import os
import shutil
import subprocess
import tempfile
import threading
import weakref
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, SupportsFloat, overload

if TYPE_CHECKING:
    from tpb import optuna as optuna

__all__ = ["Study", "Trial"]

File = str | os.PathLike[str]
Row = dict[str, Any]
Values = Mapping[str, Any] | Iterable[SupportsFloat] | SupportsFloat

_logger = logging.getLogger("tpb")
_ERRORS = {"request": ValueError, "storage": OSError}
_INSTALL_JAVA = (
    "tpb needs Java, version 17 or newer (Debian, Ubuntu: apt install default-jre;"
    " conda: conda install -c conda-forge openjdk; elsewhere: https://adoptium.net)"
)

# These come from a mistake in the function's code, which no other design would get around.
_BUGS = ("NameError", "ImportError", "ModuleNotFoundError", "AttributeError", "TypeError")
_TRIES_OF_A_BUG = 3
# So many equal failures in a row, after a success, suggest a lapsed licence or a full disk.
_LONGEST_STREAK = 10


def __getattr__(name: str) -> object:
    """Imports the sampler when it is first used, so that the rest works without Optuna."""
    if name == "optuna":
        return importlib.import_module("tpb.optuna")
    raise AttributeError(f"module 'tpb' has no attribute {name!r}")


class Trial(Row):
    """A design that waits for its values, as a dictionary: `simulate(**trial)`.

    A variable that does not apply holds a valid value here, and None in `params`. If only some
    outputs have been told, `missing` names the others.
    """

    def __init__(self, fields: Row) -> None:
        super().__init__(fields["inputs"])
        self.id: int = fields["id"]
        self.params: Row = fields["design"]
        self.missing: list[str] = fields["missing"]

    def __repr__(self) -> str:
        return f"Trial(id={self.id}, params={self.params})"


class Study:
    """A study in a folder. Each result is on the disk before `tell` returns.

    A wrong argument raises ValueError, and stores nothing. Warnings go to the logger "tpb".

    Args:
        folder: Where the study is kept. If it holds one already, that goes on.
        problem: A problem file, its text, or the same as nested dictionaries.
        budget: The most evaluations of the whole study, such as 40, or "20N" for 20 per variable.
        options: `seed`, `optimizer`, `start_from` and `related`, as for the command `tpb ask`.
    """

    def __init__(
        self,
        folder: File,
        problem: File | Mapping[str, Any] | None = None,
        budget: int | str | None = None,
        **options: int | File | Sequence[File] | None,
    ) -> None:
        self.folder = Path(folder).absolute()
        self._server = _Server(self.folder)
        self._request = self._server.request
        weakref.finalize(self, self._server.close)
        problem = _toml(problem) if isinstance(problem, Mapping) else problem
        field = "problem_text" if isinstance(problem, str) and "\n" in problem else "problem"
        try:
            self._request("create", **{field: problem}, budget=budget, **options)
        except BaseException:
            self.close()
            raise

    def optimize(self, function: Callable[..., Values]) -> None:
        """Calls `function(**trial)` and tells what it returns, until the budget is spent.

        An exception is a failed evaluation. After Ctrl-C the design stays pending, and comes
        first next time. If the function never gives a whole answer, or fails ten times in a row
        for one reason, this raises RuntimeError before the whole budget is lost.
        """
        status = self.status()
        _require_parameters(function, status["variables"])
        hopeless = status["spent"] <= status["failed"]
        reasons: list[str] = []
        while trials := self.ask(1):
            answer = self._evaluate(function, trials[0])
            lacking = [name for name in status["outputs"] if answer["row"][name] is None]
            partial = answer["row"].get("_status", answer["row"].get("status")) == "partial"
            reason = f"it gave no value for {lacking}" if partial else answer["failure"]
            hopeless = hopeless and bool(reason)
            reasons = [*reasons, reason] if reason else []
            if reason:
                outcome = "is incomplete" if partial else "failed"
                _logger.warning("%s %s: %s", trials[0], outcome, reason)
            buggy = partial or all(reason.startswith(_BUGS) for reason in reasons)
            if hopeless and len(reasons) >= (_TRIES_OF_A_BUG if buggy else status["failure_limit"]):
                raise RuntimeError(f"The first {len(reasons)} evaluations failed: {reason}")
            if not hopeless and reasons[-_LONGEST_STREAK:] == [reason] * _LONGEST_STREAK:
                raise RuntimeError(
                    f"The last {_LONGEST_STREAK} evaluations failed: {reason}. Mend the cause, or"
                    " call optimize again if the designs are at fault."
                )

    @overload
    def ask(self, *, at: Row | None = None, hold: Row | None = None) -> Trial: ...

    @overload
    def ask(self, count: int, *, at: Row | None = None, hold: Row | None = None) -> list[Trial]: ...

    def ask(self, count: int | None = None, **fields: Row | None) -> Trial | list[Trial]:
        """Returns the next design, or a list of up to `count`. Those still pending come first.

        `at` asks for a design of your own, and `hold` sets some variables in these designs. Once
        the budget is spent, the list is empty; without a count, this raises RuntimeError.
        """
        trials = [Trial(trial) for trial in self._request("ask", count=count, **fields)["trials"]]
        if count is None and not trials:
            raise RuntimeError("There is no further design: the budget is spent, or none is left")
        return trials[0] if count is None else trials

    def tell(
        self, trial: Trial | int | None, values: Values | None = None, **fields: str | Row | None
    ) -> Row:
        """Stores the values of a trial, by name or in order, and returns its row.

        `failed` gives a reason instead of the values. `at` says what was really set; with None for
        the trial, that adds an experiment of your own.
        """
        return dict(self._request("tell", id=_id(trial), values=values, **fields)["row"])

    def amend(
        self, trial: Trial | int, values: Values | None = None, **fields: str | Row | None
    ) -> Row:
        """Like `tell`, but corrects what was told. The journal keeps the old record."""
        return dict(self._request("amend", id=_id(trial), values=values, **fields)["row"])

    def abandon(self, trial: Trial | int) -> None:
        """Withdraws a pending trial, and returns its budget."""
        self._request("abandon", id=_id(trial))

    def status(self) -> Row:
        """Returns the budget, what is spent and remaining, the pending trials, and a text."""
        status = self._request("status")
        return status | {"pending": [Trial(fields) for fields in status["pending"]]}

    def front(self) -> list[Row]:
        """Returns the feasible designs that no other beats, as rows for `pandas.DataFrame`."""
        return list(self._request("front")["rows"])

    def evaluations(self) -> list[Row]:
        """Returns all evaluations in the order made."""
        return list(self._request("evaluations")["rows"])

    def choose(
        self,
        meet: Mapping[str, float] | None = None,
        /,
        *,
        weights: Sequence[float] | None = None,
        pass_rate: float | None = None,
        evaluated: bool = False,
        **limits: float,
    ) -> Row:
        """Returns the best design that meets some limits, as in `choose(cooling=80)`, or the knee.

        Args:
            meet: Limits whose names cannot be keywords, such as "yield".
            weights: One for each objective, instead of limits.
            pass_rate: The least share of copies that must pass, if variables have tolerances.
            evaluated: Whether only a design that has been evaluated will do.
        """
        fields = {"meet": {**(meet or {}), **limits}, "weights": weights, "yield": pass_rate}
        return dict(self._request("choose", **fields, evaluated=evaluated)["row"])

    def predict(self, design: Row | None = None, /, **variables: object) -> Row:
        """Returns the predicted outputs of a design, with 95% intervals."""
        return dict(self._request("predict", at={**(design or {}), **variables})["row"])

    def close(self) -> None:
        """Writes the tables and front.png, and ends Java. A later call starts it again."""
        self._server.close()

    def __enter__(self) -> Study:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Study({str(self.folder)!r})"

    def _repr_html_(self) -> str:
        front = self._request("front", picture=True)
        # These two classes keep Jupyter from reading a user's dollar signs as a formula.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><pre>{html.escape(self.status()["text"])}'
            f'</pre><img alt="The front" width="640" src="data:image/png;base64,{front["png"]}">'
            f"<pre>{html.escape(front['text'])}</pre></div>"
        )

    def _evaluate(self, function: Callable[..., Values], trial: Trial) -> Row:
        try:
            values = function(**trial)
        except Exception as error:
            return self._request("tell", id=trial.id, failed=f"{type(error).__name__}: {error}")
        try:
            return self._request("tell", id=trial.id, values=values)
        except Exception as error:
            # The evaluation has been paid for, so the user must be able to tell it by hand.
            raise type(error)(f"{error}. {trial} gave {values!r}, and stays pending") from None


class _Server:
    """A Java process, started on demand. It ends with its input, so also when Python is killed."""

    def __init__(self, folder: Path, log_level: int = logging.WARNING) -> None:
        self._folder = folder
        self._log_level = log_level
        self._owner = 0
        self._tags = itertools.count()
        self._lock = threading.RLock()

    def request(self, op: str, **fields: object) -> Row:
        """Returns the fields of the answer to a request, or raises its error."""
        with self._lock:
            if not self._is_running():
                self._start()
            answer = self._exchange({"protocol": 1, "op": op, "tag": next(self._tags), **fields})
        if not answer["ok"]:
            raise _ERRORS.get(answer["kind"], RuntimeError)(answer["error"])
        for warning in answer["warnings"]:
            _logger.log(self._log_level, "%s", warning)
        return {k: v for k, v in answer.items() if k not in ("protocol", "ok", "tag", "warnings")}

    def close(self) -> None:
        """Waits for the process to write its files and end."""
        with self._lock:
            if self._is_running():
                try:
                    # A forked process may still hold the input open, so closing that is not enough.
                    self.request("close")
                except (OSError, RuntimeError, ValueError) as error:
                    _logger.warning("The study is stored, but not its tables or picture: %s", error)
                finally:
                    self._process.communicate()
                    self._log.close()

    def _is_running(self) -> bool:
        """A forked process must start its own Java."""
        return self._owner == os.getpid() and self._process.poll() is None

    def _start(self) -> None:
        environment = dict(os.environ)
        home = environment.get("JAVA_HOME")
        java = (home and shutil.which("java", path=Path(home, "bin"))) or shutil.which("java")
        if not java:
            raise RuntimeError(f"{_INSTALL_JAVA}. There is none on the PATH or in JAVA_HOME.")
        # A checkout has no jars in its package, and names its classes in this variable.
        classes = environment.get("TPB_CLASSPATH") or str(Path(__file__).parent / "lib" / "*")
        # Java must not log among the answers, and its optimizing compiler costs more than it saves.
        options = ["-XX:-UsePerfData", "-Xlog:disable", "-XX:TieredStopAtLevel=1", "-cp", classes]
        # The simplest garbage collector starts soonest, but Java refuses to be given two.
        if not any("JAVA" in name and "GC" in value for name, value in environment.items()):
            options.append("-XX:+UseSerialGC")
        # In an ASCII locale, Java cannot open a file whose name holds a letter like µ.
        if environment.get("LC_ALL") in ("C", "POSIX"):
            environment["LC_ALL"] = "C.UTF-8"
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self._process: subprocess.Popen[bytes] = subprocess.Popen(
            [java, *options, "tpb.cli.Main", "serve", "--", str(self._folder)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env=environment,
            # Ctrl-C must reach Python alone, which may well go on with the study afterwards.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._owner = os.getpid()

    def _exchange(self, request: Row) -> Row:
        assert self._process.stdin and self._process.stdout
        line, tag = json.dumps(_plain(request)), request["tag"]
        with contextlib.suppress(OSError):  # If Java has ended, its log says why.
            self._process.stdin.write(line.encode() + b"\n")
            self._process.stdin.flush()
        # After Ctrl-C, all or part of the answer to the interrupted request comes first.
        for received in self._process.stdout:
            with contextlib.suppress(ValueError):
                answer = json.loads(received)
                if isinstance(answer, dict) and answer.get("tag", tag) == tag and "ok" in answer:
                    return answer
        status = self._process.wait()
        self._log.seek(0)
        log = self._log.read().decode(errors="replace").strip()
        if any(sign in log for sign in ("ClassVersionError", "Unrecognized", "Java Runtime")):
            raise RuntimeError(f"{_INSTALL_JAVA}. Java said: {log}")
        raise RuntimeError(f"Java ended with status {status}; all that was told is stored. {log}")


def _id(trial: Trial | int | None) -> int | None:
    return trial.id if isinstance(trial, Trial) else trial


def _require_parameters(function: Callable[..., Values], names: list[str]) -> None:
    """A function that cannot be called would otherwise fail each evaluation."""
    try:
        inspect.signature(function).bind(**dict.fromkeys(names))
    except TypeError as error:
        raise TypeError(f"The function must take the variables {names} by name: {error}") from None
    except ValueError:
        pass  # A function that is written in C may have no signature.


def _plain(value: Any) -> Any:
    """Turns paths and the types of NumPy, pandas and PyTorch into those that JSON has."""
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "items"):
        return {str(key): _plain(item) for key, item in value.items()}
    if hasattr(value, "tolist") and type(value.tolist()) is not type(value):
        return _plain(value.tolist())
    if isinstance(value, Iterable):
        return [_plain(item) for item in value]
    try:
        number = float(value)
    except TypeError:
        return repr(value)
    return number if math.isfinite(number) else str(number)


def _toml(problem: Mapping[str, Any]) -> str:
    """Writes dictionaries as a problem file. An inline table of TOML is JSON with = for a colon."""
    write = json.JSONEncoder(separators=(", ", " = "), ensure_ascii=False).encode
    return "".join(f"{write(key)} = {write(value)}\n" for key, value in _plain(problem).items())
