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
import logging
import os
import sys
import weakref
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, SupportsFloat, overload

from tpb._server import Row as Row
from tpb._server import Server, as_toml

if TYPE_CHECKING:
    from tpb import optuna as optuna

__all__ = ["Study", "Trial"]

File = str | os.PathLike[str]
Values = Mapping[str, Any] | Iterable[SupportsFloat] | SupportsFloat

_logger = logging.getLogger("tpb")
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
        self._server = Server(self.folder)
        self._request = self._server.request
        self._last_asked = 0
        weakref.finalize(self, self._server.close)
        problem = as_toml(problem) if isinstance(problem, Mapping) else problem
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
        for one reason, this raises RuntimeError before the whole budget is lost. It also does
        so at once if another process is optimizing the study.
        """
        with _claim(self.folder):
            self._spend(function)

    def _spend(self, function: Callable[..., Values]) -> None:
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
        if count is None:
            if trials[0].id == self._last_asked:
                _logger.warning("%s is still pending; ask(count) gives several designs", trials[0])
            self._last_asked = trials[0].id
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


@contextlib.contextmanager
def _claim(folder: Path) -> Iterator[None]:
    """Keeps out a second script, which would take the design that this one is evaluating."""
    with (folder / "optimize.lock").open("a") as lock:
        try:
            if sys.platform == "win32":
                import msvcrt

                msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.lockf(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise RuntimeError(f"Another process is optimizing the study {folder}") from None
        yield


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
