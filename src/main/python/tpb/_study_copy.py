"""The temporary study of TPB's into which the sampler copies the trials of Optuna's."""

from __future__ import annotations

import atexit
import contextlib
import functools
import logging
import math
import os
import shutil
import tempfile
import uuid
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from optuna.distributions import CategoricalDistribution, FloatDistribution
from optuna.study import Study
from optuna.trial import FrozenTrial, TrialState

from tpb import Row, _ranges
from tpb._server import Server, as_toml

# Optuna's three distributions, by the names of their parameters.
Space = dict[str, Any]

# TPB's limit on the designs of one request.
_MAX_PENDING = 256

# After so many suggestions in a row that would only repeat a trial, a random one is taken.
_MAX_REPEATS = 3


class StudyCopy:
    """A study of TPB's that follows one of Optuna's, for as long as the problem stays the same.

    Its names and labels are only numbered, because Optuna allows any, and TPB does not. If a
    parameter's range moves with other parameters, its variable is the share of that range.
    """

    def __init__(
        self, of: Study, trials: list[FrozenTrial], space: Space, noisy: bool, seed: int, plan: int
    ) -> None:
        complete = [trial for trial in trials if trial.state == TrialState.COMPLETE]
        seen = _ranges.seen_in(trials)
        self.moving = {name for name in space if _ranges.moves(seen.get(name, []))}
        self._widest = space
        self._space = space = space | dict.fromkeys(self.moving, FloatDistribution(0, 1))
        self._names = {name: f"x{j}" for j, name in enumerate(space)}
        self._limits = sorted({key for trial in complete for key in _constraints(trial)})
        variables = {
            self._names[name]: _ranges.declaration(d) | self._condition(name, complete)
            for name, d in space.items()
        }
        goals = [direction.name.lower() for direction in of.directions]
        objectives = {f"f{m}": {"goal": goal, "noise": noisy} for m, goal in enumerate(goals)}
        limits = {f"g{m}": {"at_most": 0, "noise": noisy} for m in range(len(self._limits))}
        self._text = as_toml(dict(variables=variables, objectives=objectives, constraints=limits))
        self._server = _server_of(os.getpid())
        self._request = functools.partial(self._server.request, study=uuid.uuid4().hex)
        self._seed, self._plan, self._noisy = seed, plan, noisy
        self._budget = self._paid = 0
        # Both are by the numbers of Optuna's trials.
        self._pending: dict[int, Row] = {}
        self._told: dict[int, object] = {}

    def can_stand_for(self, fresh: StudyCopy, trials: list[FrozenTrial]) -> bool:
        """Another study may have the same name, so the trials are told apart by their times."""
        ends = {trial.number: trial.datetime_complete for trial in trials}
        same = (self._server, self._text, self._space) == (fresh._server, fresh._text, fresh._space)
        same = same and self.moving == fresh.moving
        return same and self._told.items() <= ends.items()

    def update(self, trials: list[FrozenTrial], number: int, draw: Callable[[], Row]) -> None:
        """Tells what has finished since the last call, and asks for the trial of this number."""
        if number in self._pending:
            return
        # Trials that TPB did not ask for are earlier data to it, which cost none of its budget.
        begun = sum(trial.state != TrialState.WAITING for trial in trials)
        while self._plan < begun:
            self._plan = math.ceil(1.5 * self._plan)
        self._extend(self._plan - begun)
        branches = {frozenset(t.params) for t in trials if t.state == TrialState.COMPLETE}
        for other in trials:
            has_all = other.params.keys() >= self._space.keys() or set(other.params) in branches
            if other.state.is_finished() and other.number not in self._told:
                self._tell(other, draw)
            elif other.state == TrialState.RUNNING and other.params and has_all:
                # This keeps the search away from a design that another process is evaluating.
                with contextlib.suppress(ValueError):
                    self._ask(other.number, at=self._filled(other, draw))
        for _ in range(_MAX_REPEATS):
            self._extend(self._plan - begun)
            self._ask(number, count=min(len(self._pending) + 1, _MAX_PENDING))
            if self._noisy or not (twin := self._twin(self.suggested(number), trials)):
                return
            self._request("tell", id=self._pending.pop(number)["id"], **self._outcome(twin))

    def suggested(self, number: int) -> Row:
        """Returns the parameters that were chosen for a trial, without those that do not apply."""
        design = self._pending.get(number, {}).get("design", {})
        values = {name: design.get(variable) for name, variable in self._names.items()}
        return {
            name: _ranges.decode(self._space[name], v)
            for name, v in values.items()
            if v is not None
        }

    def _extend(self, further: int) -> None:
        if self._paid >= self._budget:
            self._budget = self._paid + further + 1
            self._request("create", problem_text=self._text, seed=self._seed, budget=self._budget)

    def _twin(self, suggested: Row, trials: list[FrozenTrial]) -> FrozenTrial | None:
        """Returns a trial that the suggestion repeats in all the parameters that this trial used.

        It must be later than the first use of the other parameters, since those may be new.
        """
        used: set[str] = set()
        for trial in trials if suggested else []:
            used.update(trial.params)
            if (
                trial.state not in (TrialState.COMPLETE, TrialState.PRUNED)
                or suggested.keys() - used
            ):
                continue
            own = {name: d for name, d in trial.distributions.items() if not d.single()}
            if own and own.keys() <= suggested.keys():
                again = {
                    name: _ranges.at_share(d, suggested[name])
                    if name in self.moving
                    else suggested[name]
                    for name, d in own.items()
                }
                if again == {name: trial.params[name] for name in own}:
                    return trial
        return None

    def _outcome(self, trial: FrozenTrial) -> Row:
        if trial.state != TrialState.COMPLETE:
            return {"failed": trial.state.name}
        # As in Optuna, a constraint that is not set is met.
        limits = [_constraints(trial).get(key, 0) for key in self._limits]
        return {"values": [*trial.values, *limits]}

    def _ask(self, number: int, **fields: object) -> None:
        taken = {point["id"] for point in self._pending.values()}
        points = [] if number in self._pending else self._request("ask", **fields)["trials"]
        if new := [point for point in points if point["id"] not in taken]:
            self._pending[number] = new[0]
            self._paid += 1

    def _tell(self, trial: FrozenTrial, draw: Callable[[], Row]) -> None:
        self._told[trial.number] = trial.datetime_complete
        outcome = self._outcome(trial)
        design = self._design(trial.params, trial.distributions)
        if point := self._pending.pop(trial.number, None):
            with contextlib.suppress(ValueError):
                self._request("tell", id=point["id"], at=design, **outcome)
                return
            # An enqueued value outside the bounds is only taken as earlier data.
            self._request("abandon", id=point["id"])
        if design:
            with contextlib.suppress(ValueError):
                self._request("tell", at=self._filled(trial, draw), **outcome)

    def _design(self, params: Row, ranges: Space) -> Row:
        return {
            variable: _ranges.share_of(ranges[name], params[name])
            if name in self.moving
            else _ranges.encode(self._space[name], params[name])
            for name, variable in self._names.items()
            if name in params
        }

    def _filled(self, trial: FrozenTrial, draw: Callable[[], Row]) -> Row:
        """A random value for a parameter that the trial lacked shows that it has no effect."""
        return self._design(draw() | trial.params, self._widest | trial.distributions)

    def _condition(self, name: str, trials: list[FrozenTrial]) -> Row:
        """Returns a condition on one earlier parameter that says which trials have had this one."""
        having = [trial.params for trial in trials if name in trial.params]
        lacking = [trial.params for trial in trials if name not in trial.params]
        earlier = list(self._space)[: list(self._space).index(name)] if having and lacking else []
        # A category is the likeliest cause, and a real number most often fits by chance.
        for parent in sorted(earlier, key=lambda p: not hasattr(self._space[p], "choices")):
            distribution, variable = self._space[parent], self._names[parent]
            if isinstance(distribution, FloatDistribution) or any(parent not in p for p in having):
                continue
            inside = {_ranges.encode(distribution, p[parent]) for p in having}
            outside = {_ranges.encode(distribution, p[parent]) for p in lacking if parent in p}
            if not outside or inside & outside:
                continue
            if isinstance(distribution, CategoricalDistribution):
                return {"only_if": " or ".join(f"{variable} == '{c}'" for c in sorted(inside))}
            if min(inside) > max(outside):
                return {"only_if": f"{variable} > {max(outside)}"}
            if max(inside) < min(outside):
                return {"only_if": f"{variable} < {min(outside)}"}
        return {}


@functools.cache
def _server_of(process: int) -> Server:
    """One Java process serves all samplers, since starting it costs as much as many trials."""
    folder = Path(tempfile.mkdtemp(prefix=f"tpb-optuna-{process}-"))
    # Its warnings speak of the copy, which the user never sees.
    server = Server(folder, logging.DEBUG)
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    atexit.register(server.close)
    return server


def _constraints(trial: FrozenTrial) -> Mapping[str, float]:
    """Before Optuna 5, a trial had only the values of a `constraints_func`."""
    listed = trial.system_attrs.get("constraints") or ()
    return getattr(trial, "constraints", None) or {str(m): c for m, c in enumerate(listed)}
