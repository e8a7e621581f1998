"""Multi-objective optimization of expensive functions: a client of TPB for Java.

    with tpb.Study("sink", problem="sink.toml", budget=40) as study:
        study.optimize(lambda width, fins, metal: {"weight": ..., "cooling": ...})
        print(study.choose(cooling=80))

For Optuna, see `tpb.optuna.TpbSampler`.
"""

from __future__ import annotations

import html
import importlib
import inspect
import os
import threading
import weakref
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, SupportsFloat, overload

from tpb._server import Server, logger, toml

if TYPE_CHECKING:
    from tpb import optuna as optuna

__all__ = ["Study", "Trial"]

File = str | os.PathLike[str]
Row = dict[str, Any]
Values = Mapping[str, Any] | Iterable[SupportsFloat] | SupportsFloat

# These come from a mistake in the function's code, which no other design would get around.
_BUGS = ("NameError", "ImportError", "ModuleNotFoundError", "AttributeError", "TypeError")
_TRIES_OF_A_BUG = 3

# A notebook shows so many rows of a front, which fit on a screen.
_SHOWN_ROWS = 20


def __getattr__(name: str) -> object:
    """Imports the sampler when it is first used, so that the rest works without Optuna."""
    if name == "optuna":
        return importlib.import_module("tpb.optuna")
    raise AttributeError(f"module 'tpb' has no attribute {name!r}")


class Trial(dict[str, Any]):
    """A design that waits for its values, as a dictionary: `simulate(**trial)`.

    A variable that does not apply holds a valid value here, and None in `params`. If only some
    outputs have been told, `missing` names the others.
    """

    def __init__(self, fields: Mapping[str, Any]) -> None:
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
        seed: Makes the run repeatable. A new study's default is 1.
        optimizer: The name of one. A new study's default is "tpb-gp".
        start_from: A table of evaluations that you have. They cost no budget.
        related: Studies or tables of similar problems, to learn from.
    """

    def __init__(
        self,
        folder: File,
        problem: File | Mapping[str, Any] | None = None,
        budget: int | str | None = None,
        *,
        seed: int | None = None,
        optimizer: str | None = None,
        start_from: File | None = None,
        related: File | Sequence[File] | None = None,
    ) -> None:
        self.folder = Path(folder).absolute()
        self._server: Server | None = None
        self._lock = threading.Lock()
        if isinstance(problem, Mapping):
            problem = toml(problem)
        is_text = isinstance(problem, str) and "\n" in problem
        try:
            self._request(
                "create",
                **{"problem_text" if is_text else "problem": problem},
                budget=budget,
                seed=seed,
                optimizer=optimizer,
                start_from=start_from,
                related=related,
            )
        except BaseException:
            self.close()
            raise

    def optimize(self, function: Callable[..., Values]) -> None:
        """Calls `function(**trial)` and tells what it returns, until the budget is spent.

        An exception is a failed evaluation. After Ctrl-C the design stays pending, and comes
        first next time. If the function only ever fails, this raises RuntimeError before the
        whole budget is lost.
        """
        status = self.status()
        _require_parameters(function, status["variables"])
        hopeless = status["spent"] <= status["failed"]
        reasons: list[str] = []
        while trials := self.ask(1):
            reason = self._evaluate(function, trials[0])["failure"]
            hopeless = hopeless and bool(reason)
            if reason:
                logger.warning("%s failed: %s", trials[0], reason)
                reasons.append(reason)
            buggy = all(reason.startswith(_BUGS) for reason in reasons)
            if hopeless and len(reasons) >= (_TRIES_OF_A_BUG if buggy else status["failure_limit"]):
                raise RuntimeError(f"The first {len(reasons)} evaluations failed: {reason}")

    @overload
    def ask(self, *, at: Row | None = None, hold: Row | None = None) -> Trial: ...

    @overload
    def ask(self, count: int, *, at: Row | None = None, hold: Row | None = None) -> list[Trial]: ...

    def ask(
        self, count: int | None = None, *, at: Row | None = None, hold: Row | None = None
    ) -> Trial | list[Trial]:
        """Returns the next design, or a list of up to `count`. Those still pending come first.

        Once the budget is spent, the list is empty; without a count, this raises RuntimeError.

        Args:
            at: A design of your own, to confirm or to replicate it.
            hold: Values that some variables must have in these designs.
        """
        trials = [Trial(t) for t in self._request("ask", count=count, at=at, hold=hold)["trials"]]
        if count is None and not trials:
            raise RuntimeError("There is no further design: the budget is spent, or none is left")
        return trials[0] if count is None else trials

    def tell(
        self,
        trial: Trial | int | None,
        values: Values | None = None,
        *,
        failed: str | None = None,
        at: Row | None = None,
    ) -> Row:
        """Stores the values of a trial, by name or in order, or why it failed. Returns its row.

        Args:
            at: What was really set. With None for the trial, this adds an experiment of your own.
        """
        return dict(
            self._request("tell", id=_id(trial), values=values, failed=failed, at=at)["row"]
        )

    def amend(
        self,
        trial: Trial | int,
        values: Values | None = None,
        *,
        failed: str | None = None,
        at: Row | None = None,
    ) -> Row:
        """Corrects what was told for a trial. The journal keeps the old record."""
        answer = self._request("amend", id=_id(trial), values=values, failed=failed, at=at)
        return dict(answer["row"])

    def abandon(self, trial: Trial | int) -> None:
        """Withdraws a pending trial, and returns its budget."""
        self._request("abandon", id=_id(trial))

    def status(self) -> dict[str, Any]:
        """Returns the budget, what is spent and remaining, the pending trials, and a text."""
        status = self._request("status")
        status["pending"] = [Trial(fields) for fields in status["pending"]]
        return {k: v for k, v in status.items() if k not in ("protocol", "ok", "tag", "warnings")}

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
        """Returns the best design that meets some limits, as in `choose(cooling=80)`.

        Without limits or weights, it is the knee of the front. Its "source" says whether it was
        evaluated or is predicted.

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
        with self._lock:
            if self._server:
                self._server = None
                self._close_server()

    def __enter__(self) -> Study:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Study({str(self.folder)!r})"

    def _repr_html_(self) -> str:
        front = self._request("front", picture=True)
        rows = front["rows"]
        lines = [_html_row("th", row) for row in rows[:1]]
        lines += [_html_row("td", row.values()) for row in rows[:_SHOWN_ROWS]]
        more = f"<p>The first {_SHOWN_ROWS} of {len(rows)} designs</p>" * (len(rows) > _SHOWN_ROWS)
        # These two classes keep Jupyter from reading a user's dollar signs as a formula.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><pre>{html.escape(self.status()["text"])}'
            f'</pre><img alt="The front" width="640" src="data:image/png;base64,{front["png"]}">'
            f"<table>{''.join(lines)}</table>{more}</div>"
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

    def _request(self, op: str, **fields: object) -> dict[str, Any]:
        with self._lock:
            if not (self._server and self._server.is_running()):
                self._server = Server(self.folder)
                self._close_server = weakref.finalize(self, self._server.close)
            answer = self._server.request(op, **fields)
        for warning in answer["warnings"]:
            logger.warning("%s", warning)
        return answer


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


def _html_row(tag: str, cells: Iterable[object]) -> str:
    texts = ("" if c is None else f"{c:.5g}" if isinstance(c, float) else str(c) for c in cells)
    return "<tr>" + "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in texts) + "</tr>"
