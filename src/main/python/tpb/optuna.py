"""TPB-GP as a sampler for Optuna. It is apart from the client, which must work without Optuna.

    study = optuna.create_study(directions=["minimize", "maximize"], sampler=TpbSampler(seed=1))

Optuna's storage remains the only record. The sampler copies the trials into a temporary study of
TPB's, and makes a new copy whenever the search space turns out to be another than it seemed.
"""

from __future__ import annotations

import atexit
import contextlib
import functools
import logging
import math
import os
import random
import shutil
import tempfile
import threading
import uuid
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from optuna.distributions import CategoricalDistribution, FloatDistribution, IntDistribution
from optuna.samplers import BaseSampler, RandomSampler
from optuna.study import Study
from optuna.trial import FrozenTrial, TrialState

from tpb import Row, _Server, _toml

__all__ = ["TpbSampler"]

# Optuna's three distributions, by the names of their parameters.
Space = dict[str, Any]

# Optuna does not say how many trials will follow, but the search explores less towards its end.
# So it plans for this many, and for half as many again whenever they are used up.
_FIRST_PLAN = 50

# TPB's limits: on whole numbers and steps, on labels, and on the designs of one request.
_MAX_WHOLE = 10**9
_MAX_LABELS = 1000
_MAX_PENDING = 256

_lock = threading.Lock()


class TpbSampler(BaseSampler):
    """Chooses trials with Gaussian processes, for one objective or several.

    A parameter is drawn at random until a trial has shown its distribution. Failed and pruned
    trials teach the search where not to go.

    Args:
        seed: Makes a study without parallel trials repeatable.
        budget: How many trials the study will have, if that is known. It is no limit.
        noisy: Whether the same parameters give other values each time.
        constraints_func: Returns values of a finished trial that must be at most 0. Those of
            `trial.set_constraint` need no function.
    """

    def __init__(
        self,
        *,
        seed: int | None = None,
        budget: int | None = None,
        noisy: bool = False,
        constraints_func: Callable[[FrozenTrial], Sequence[float]] | None = None,
    ) -> None:
        self._seed = random.SystemRandom().getrandbits(31) if seed is None else seed
        self._budget = budget or _FIRST_PLAN
        self._noisy = noisy
        self._constraints_func = constraints_func
        self._random = RandomSampler(self._seed)
        self._copies: dict[str, _StudyCopy] = {}

    def __getstate__(self) -> Row:
        return {**self.__dict__, "_copies": {}}

    def reseed_rng(self) -> None:
        self._random.reseed_rng()

    def infer_relative_search_space(self, study: Study, trial: FrozenTrial) -> Space:
        seen: dict[str, list[Any]] = {}
        for other in study.get_trials(deepcopy=False):
            if other.state.is_finished():
                for name, distribution in other.distributions.items():
                    seen.setdefault(name, []).append(distribution)
        return {
            name: d
            for name, d in zip(seen, map(_covering, seen.values()), strict=True)
            if not d.single() and len(getattr(d, "choices", ())) <= _MAX_LABELS
        }

    def sample_relative(self, study: Study, trial: FrozenTrial, search_space: Space) -> Row:
        if not search_space:
            return {}

        def draw() -> Row:
            sample = functools.partial(self._random.sample_independent, study, trial)
            return {name: sample(name, d) for name, d in search_space.items()}

        with _lock:
            trials = study.get_trials(deepcopy=False)
            fresh = _StudyCopy(study, trials, search_space, self._noisy, self._seed, self._budget)
            # A copy whose update is interrupted is not put back, since its state is unknown.
            old = self._copies.pop(study.study_name, fresh)
            copy = old if old.can_stand_for(fresh, trials) else fresh
            copy.update(trials, trial.number, draw)
            self._copies[study.study_name] = copy
        # There is no suggestion once every design of a finite space has been tried.
        return copy.suggested(trial.number) or draw()

    def sample_independent(
        self, study: Study, trial: FrozenTrial, param_name: str, param_distribution: Any
    ) -> Any:
        copy = self._copies.get(study.study_name)
        suggested = copy.suggested(trial.number).get(param_name) if copy else None
        if suggested is not None and not isinstance(param_distribution, CategoricalDistribution):
            # This trial's range is narrower than the one that the suggestion was made for.
            return _nearest(param_distribution, suggested)
        return self._random.sample_independent(study, trial, param_name, param_distribution)

    def after_trial(
        self, study: Study, trial: FrozenTrial, state: TrialState, values: Sequence[float] | None
    ) -> None:
        if self._constraints_func and state == TrialState.COMPLETE:
            # Optuna's `best_trials` and its plots look for the values under this key.
            constraints = [float(value) for value in self._constraints_func(trial)]
            study._storage.set_trial_system_attr(trial._trial_id, "constraints", constraints)


class _StudyCopy:
    """A study of TPB's that follows one of Optuna's, for as long as the problem stays the same.

    Its names and labels are only numbered, because Optuna allows any, and TPB does not.
    """

    def __init__(
        self, of: Study, trials: list[FrozenTrial], space: Space, noisy: bool, seed: int, plan: int
    ) -> None:
        complete = [trial for trial in trials if trial.state == TrialState.COMPLETE]
        self._space = space
        self._names = {name: f"x{j}" for j, name in enumerate(space)}
        self._limits = sorted({key for trial in complete for key in _constraints(trial)})
        variables = {
            self._names[name]: _declaration(d) | self._condition(name, complete)
            for name, d in space.items()
        }
        goals = [direction.name.lower() for direction in of.directions]
        objectives = {f"f{m}": {"goal": goal, "noise": noisy} for m, goal in enumerate(goals)}
        limits = {f"g{m}": {"at_most": 0, "noise": noisy} for m in range(len(self._limits))}
        self._text = _toml(dict(variables=variables, objectives=objectives, constraints=limits))
        self._server = _server_of(os.getpid())
        self._request = functools.partial(self._server.request, study=uuid.uuid4().hex)
        self._seed, self._plan = seed, plan
        self._budget = self._paid = 0
        # Both are by the numbers of Optuna's trials.
        self._pending: dict[int, Row] = {}
        self._told: dict[int, object] = {}

    def can_stand_for(self, fresh: _StudyCopy, trials: list[FrozenTrial]) -> bool:
        """Another study may have the same name, so the trials are told apart by their times."""
        ends = {trial.number: trial.datetime_complete for trial in trials}
        same = (self._server, self._text, self._space) == (fresh._server, fresh._text, fresh._space)
        return same and self._told.items() <= ends.items()

    def update(self, trials: list[FrozenTrial], number: int, draw: Callable[[], Row]) -> None:
        """Tells what has finished since the last call, and asks for the trial of this number."""
        if number in self._pending:
            return
        # Trials that TPB did not ask for are earlier data to it, which cost none of its budget.
        begun = sum(trial.state != TrialState.WAITING for trial in trials)
        while self._plan < begun:
            self._plan = math.ceil(1.5 * self._plan)
        if self._paid >= self._budget:
            self._budget = self._paid + self._plan - begun + 1
            self._request("create", problem_text=self._text, seed=self._seed, budget=self._budget)
        for other in trials:
            if other.state.is_finished() and other.number not in self._told:
                self._tell(other, draw)
            elif other.state == TrialState.RUNNING and other.params.keys() >= self._space.keys():
                # This keeps the search away from a design that another process is evaluating.
                with contextlib.suppress(ValueError):
                    self._ask(other.number, at=self._design(other.params))
        self._ask(number, count=min(len(self._pending) + 1, _MAX_PENDING))

    def suggested(self, number: int) -> Row:
        """Returns the parameters that were chosen for a trial, without those that do not apply."""
        design = self._pending.get(number, {}).get("design", {})
        values = {name: design.get(variable) for name, variable in self._names.items()}
        return {name: _decode(self._space[name], v) for name, v in values.items() if v is not None}

    def _ask(self, number: int, **fields: object) -> None:
        taken = {point["id"] for point in self._pending.values()}
        points = [] if number in self._pending else self._request("ask", **fields)["trials"]
        if new := [point for point in points if point["id"] not in taken]:
            self._pending[number] = new[0]
            self._paid += 1

    def _tell(self, trial: FrozenTrial, draw: Callable[[], Row]) -> None:
        self._told[trial.number] = trial.datetime_complete
        outcome: Row = {"failed": trial.state.name}
        if trial.state == TrialState.COMPLETE:
            # As in Optuna, a constraint that is not set is met.
            limits = [_constraints(trial).get(key, 0) for key in self._limits]
            outcome = {"values": [*trial.values, *limits]}
        design = self._design(trial.params)
        if point := self._pending.pop(trial.number, None):
            with contextlib.suppress(ValueError):
                self._request("tell", id=point["id"], at=design, **outcome)
                return
            # An enqueued value outside the bounds is only taken as earlier data.
            self._request("abandon", id=point["id"])
        if design:
            # A random value for a parameter that the trial lacked shows that it has no effect.
            with contextlib.suppress(ValueError):
                self._request("tell", at=self._design(draw()) | design, **outcome)

    def _design(self, params: Row) -> Row:
        known = (name for name in self._space if name in params)
        return {self._names[name]: _encode(self._space[name], params[name]) for name in known}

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
            inside = {_encode(distribution, p[parent]) for p in having}
            outside = {_encode(distribution, p[parent]) for p in lacking if parent in p}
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
def _server_of(process: int) -> _Server:
    """One Java process serves all samplers, since starting it costs as much as many trials."""
    folder = Path(tempfile.mkdtemp(prefix=f"tpb-optuna-{process}-"))
    # Its warnings speak of the copy, which the user never sees.
    server = _Server(folder, logging.DEBUG)
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    atexit.register(server.close)
    return server


def _constraints(trial: FrozenTrial) -> Mapping[str, float]:
    """Before Optuna 5, a trial had only the values of a `constraints_func`."""
    listed = trial.system_attrs.get("constraints") or ()
    return getattr(trial, "constraints", None) or {str(m): c for m, c in enumerate(listed)}


def _covering(seen: list[Any]) -> Any:
    """Returns the latest distribution, or the widest range if that changes from trial to trial."""
    latest = seen[-1]
    if isinstance(latest, CategoricalDistribution) or seen[-3:] == [latest] * 3:
        return latest
    ranges = [d for d in seen if isinstance(d, type(latest)) and d.log == latest.log]
    low, high = min(d.low for d in ranges), max(d.high for d in ranges)
    return type(latest)(low, high, log=latest.log, step=latest.step)


def _steps(d: Any) -> int:
    """Returns the number of steps in a range if its variable is to count them, and otherwise 0."""
    steps = round((d.high - d.low) / d.step) if d.step and not d.log else 0
    return steps if steps <= _MAX_WHOLE else 0


def _declaration(d: Any) -> Row:
    if isinstance(d, CategoricalDistribution):
        return {"choices": [f"c{k}" for k in range(len(d.choices))]}
    if _steps(d):
        return {"from": 0, "to": _steps(d), "integer": True}
    whole = isinstance(d, IntDistribution) and max(-d.low, d.high) <= _MAX_WHOLE
    return {"from": float(d.low), "to": float(d.high), "log": d.log, "integer": whole}


def _encode(d: Any, value: Any) -> Any:
    if isinstance(d, CategoricalDistribution):
        return f"c{int(d.to_internal_repr(value))}"
    return round((value - d.low) / d.step) if _steps(d) else value


def _decode(d: Any, value: Any) -> Any:
    if isinstance(d, CategoricalDistribution):
        return d.choices[int(value[1:])]
    return _nearest(d, d.low + value * d.step if _steps(d) else value)


def _nearest(d: Any, value: float) -> Any:
    """Returns the nearest value that a distribution has, as an int if it has only those."""
    if d.step:
        value = d.low + round((value - d.low) / d.step) * d.step
    return d.to_external_repr(float(min(max(value, d.low), d.high)))
