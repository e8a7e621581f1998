"""TPB-GP as a sampler for Optuna.

    study = optuna.create_study(directions=["minimize", "maximize"], sampler=TpbSampler(seed=1))

Optuna's storage remains the only record. The sampler copies the trials into a temporary study of
TPB's, and makes a new copy whenever the search space turns out to be another than it seemed.
"""

from __future__ import annotations

import atexit
import contextlib
import math
import random
import shutil
import tempfile
import threading
import uuid
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from optuna.distributions import (
    BaseDistribution,
    CategoricalDistribution,
    FloatDistribution,
    IntDistribution,
)
from optuna.samplers import BaseSampler, RandomSampler
from optuna.study import Study, StudyDirection
from optuna.trial import FrozenTrial, TrialState

from tpb._server import Server, toml

__all__ = ["TpbSampler"]

Space = dict[str, BaseDistribution]
Numeric = FloatDistribution | IntDistribution

# Optuna does not say how many trials will follow, but the search explores less towards its end.
# So it plans for this many, and for half as many again whenever they are used up.
_FIRST_PLAN = 50

# TPB's limits: on whole numbers and steps, on labels, and on the designs of one request.
_MAX_WHOLE = 10**9
_MAX_LABELS = 1000
_MAX_PENDING = 256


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

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_copies": {}}

    def reseed_rng(self) -> None:
        self._random.reseed_rng()

    def infer_relative_search_space(self, study: Study, trial: FrozenTrial) -> Space:
        seen: dict[str, list[BaseDistribution]] = {}
        for other in study.get_trials(deepcopy=False):
            if other.state.is_finished():
                for name, distribution in other.distributions.items():
                    seen.setdefault(name, []).append(distribution)
        space = {name: _covering(distributions) for name, distributions in seen.items()}
        return {
            name: d
            for name, d in space.items()
            if not d.single() and len(getattr(d, "choices", ())) <= _MAX_LABELS
        }

    def sample_relative(
        self, study: Study, trial: FrozenTrial, search_space: Space
    ) -> dict[str, Any]:
        if not search_space:
            return {}
        with _shared.lock:
            trials = study.get_trials(deepcopy=False)
            layout = _Layout(study, trials, search_space, self._noisy)
            copy = self._copies.pop(study.study_name, None)
            if not (copy and copy.can_follow(layout, trials)):
                copy = _StudyCopy(layout, self._seed, self._budget)
            # A copy whose update is interrupted is not put back, since its state is unknown.
            params = copy.suggest(trials, trial)
            self._copies[study.study_name] = copy
        # There is no suggestion once every design of a finite space has been tried.
        return params or {
            name: self._random.sample_independent(study, trial, name, distribution)
            for name, distribution in search_space.items()
        }

    def sample_independent(
        self,
        study: Study,
        trial: FrozenTrial,
        param_name: str,
        param_distribution: BaseDistribution,
    ) -> Any:
        copy = self._copies.get(study.study_name)
        suggested = copy.suggested(trial.number).get(param_name) if copy else None
        if suggested is not None and isinstance(param_distribution, Numeric):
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


class _SharedServer:
    """One Java process serves all samplers, since starting it costs as much as many trials."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self._server: Server | None = None

    def get(self) -> Server:
        if not (self._server and self._server.is_running()):
            folder = Path(tempfile.mkdtemp(prefix="tpb-optuna-"))
            atexit.register(shutil.rmtree, folder, ignore_errors=True)
            self._server = Server(folder)
            atexit.register(self._server.close)
        return self._server


_shared = _SharedServer()


class _Layout:
    """Optuna's parameters, objectives and constraints as a problem of TPB's.

    Its names and labels are only numbered, because Optuna allows any, and TPB does not.
    """

    def __init__(self, study: Study, trials: list[FrozenTrial], space: Space, noisy: bool) -> None:
        complete = [trial for trial in trials if trial.state == TrialState.COMPLETE]
        self.space = space
        self.names = {name: f"x{j}" for j, name in enumerate(space)}
        self.constraints = sorted({key for trial in complete for key in _constraints(trial)})
        variables = {self.names[name]: _declaration(d) for name, d in space.items()}
        for name in space:
            if condition := self._condition(name, complete):
                variables[self.names[name]]["only_if"] = condition
        goals = [
            "maximize" if d == StudyDirection.MAXIMIZE else "minimize" for d in study.directions
        ]
        objectives = {f"f{m}": {"goal": goal, "noise": noisy} for m, goal in enumerate(goals)}
        limits = {f"g{m}": {"at_most": 0, "noise": noisy} for m in range(len(self.constraints))}
        self.text = toml({"variables": variables, "objectives": objectives, "constraints": limits})

    def design(self, params: Mapping[str, Any]) -> dict[str, Any]:
        """Returns those of the variables that have a parameter."""
        known = (name for name in self.space if name in params)
        return {self.names[name]: _encode(self.space[name], params[name]) for name in known}

    def params(self, design: Mapping[str, Any]) -> dict[str, Any]:
        """Returns the parameters of those variables that apply."""
        values = {name: design[variable] for name, variable in self.names.items()}
        return {name: _decode(self.space[name], v) for name, v in values.items() if v is not None}

    def outcome(self, trial: FrozenTrial) -> dict[str, Any]:
        """Returns the fields of a `tell`. As in Optuna, a constraint that is not set is met."""
        if trial.state != TrialState.COMPLETE:
            return {"failed": trial.state.name}
        constraints = _constraints(trial)
        return {"values": [*trial.values, *(constraints.get(key, 0) for key in self.constraints)]}

    def _condition(self, name: str, trials: list[FrozenTrial]) -> str | None:
        """Returns a condition on one earlier parameter that says which trials have had this one."""
        having = [trial.params for trial in trials if name in trial.params]
        lacking = [trial.params for trial in trials if name not in trial.params]
        if not (having and lacking):
            return None
        earlier = list(self.space)[: list(self.space).index(name)]
        # A category is the likeliest cause, and a real number most often fits by chance.
        for parent in sorted(earlier, key=lambda p: not hasattr(self.space[p], "choices")):
            distribution, variable = self.space[parent], self.names[parent]
            if isinstance(distribution, FloatDistribution) or any(parent not in p for p in having):
                continue
            inside = {_encode(distribution, p[parent]) for p in having}
            outside = {_encode(distribution, p[parent]) for p in lacking if parent in p}
            if not outside or inside & outside:
                continue
            if isinstance(distribution, CategoricalDistribution):
                return " or ".join(f"{variable} == '{label}'" for label in sorted(inside))
            if min(inside) > max(outside):
                return f"{variable} > {max(outside)}"
            if max(inside) < min(outside):
                return f"{variable} < {min(outside)}"
        return None


class _StudyCopy:
    """A study of TPB's that follows one of Optuna's, for as long as its layout stays the same."""

    def __init__(self, layout: _Layout, seed: int, budget: int) -> None:
        self._layout = layout
        self._server = _shared.get()
        self._name = uuid.uuid4().hex
        self._plan = budget
        self._budget = 0
        self._seed = seed
        self._random = random.Random(seed)
        self._paid = 0
        # Both are by the numbers of Optuna's trials.
        self._pending: dict[int, dict[str, Any]] = {}
        self._told: dict[int, object] = {}

    def can_follow(self, layout: _Layout, trials: list[FrozenTrial]) -> bool:
        """Another study may have the same name, so the trials are told apart by their times."""
        ends = {trial.number: trial.datetime_complete for trial in trials}
        return (
            self._server.is_running()
            and (layout.text, layout.space) == (self._layout.text, self._layout.space)
            and self._told.items() <= ends.items()
        )

    def suggest(self, trials: list[FrozenTrial], trial: FrozenTrial) -> dict[str, Any]:
        """Tells what has finished since the last call, and returns the parameters for a trial."""
        if trial.number in self._pending:
            return self.suggested(trial.number)
        self._extend_budget(trials)
        for other in trials:
            if other.state.is_finished() and other.number not in self._told:
                self._tell(other)
            elif other.state == TrialState.RUNNING and other.number not in self._pending:
                self._reserve(other)
        taken = {point["id"] for point in self._pending.values()}
        for point in self._request("ask", count=min(len(taken) + 1, _MAX_PENDING))["trials"]:
            if point["id"] not in taken:
                self._pending[trial.number] = point
                self._paid += 1
                break
        return self.suggested(trial.number)

    def suggested(self, number: int) -> dict[str, Any]:
        point = self._pending.get(number)
        return self._layout.params(point["design"]) if point else {}

    def _extend_budget(self, trials: list[FrozenTrial]) -> None:
        """Trials that TPB did not ask for are earlier data to it, which cost none of its budget."""
        begun = sum(trial.state != TrialState.WAITING for trial in trials)
        while self._plan < begun:
            self._plan = math.ceil(1.5 * self._plan)
        if self._paid >= self._budget:
            self._budget = self._paid + self._plan - begun + 1
            fields = {"problem_text": self._layout.text, "seed": self._seed}
            self._request("create", **fields, budget=self._budget)

    def _tell(self, trial: FrozenTrial) -> None:
        point = self._pending.pop(trial.number, None)
        design, outcome = self._layout.design(trial.params), self._layout.outcome(trial)
        self._told[trial.number] = trial.datetime_complete
        if point:
            with contextlib.suppress(ValueError):
                self._request("tell", id=point["id"], at=design, **outcome)
                return
            # An enqueued value outside the bounds is only taken as earlier data.
            self._request("abandon", id=point["id"])
        if design:
            # A random value for a parameter that the trial lacked shows that it has no effect.
            for name, distribution in self._layout.space.items():
                design.setdefault(self._layout.names[name], self._any_value(distribution))
            with contextlib.suppress(ValueError):
                self._request("tell", at=design, **outcome)

    def _reserve(self, trial: FrozenTrial) -> None:
        """Keeps the search away from a design that another process is evaluating."""
        design = self._layout.design(trial.params)
        if len(design) == len(self._layout.space):
            with contextlib.suppress(ValueError):
                point = self._request("ask", at=design)["trials"][0]
                if point not in self._pending.values():
                    self._pending[trial.number] = point
                    self._paid += 1

    def _any_value(self, distribution: BaseDistribution) -> Any:
        if isinstance(distribution, CategoricalDistribution):
            return f"c{self._random.randrange(len(distribution.choices))}"
        assert isinstance(distribution, Numeric)
        value = self._random.uniform(distribution.low, distribution.high)
        return _encode(distribution, _nearest(distribution, value))

    def _request(self, op: str, **fields: object) -> dict[str, Any]:
        return self._server.request(op, study=self._name, **fields)


def _constraints(trial: FrozenTrial) -> Mapping[str, float]:
    """Before Optuna 5, a trial had only the values of a `constraints_func`."""
    listed = trial.system_attrs.get("constraints") or ()
    return getattr(trial, "constraints", None) or {str(m): c for m, c in enumerate(listed)}


def _covering(seen: list[BaseDistribution]) -> BaseDistribution:
    """Returns the latest distribution, or the widest range if that changes from trial to trial."""
    latest = seen[-1]
    if not isinstance(latest, Numeric) or seen[-3:] == [latest] * 3:
        return latest
    ranges: list[Any] = [d for d in seen if isinstance(d, type(latest)) and d.log == latest.log]
    low, high = min(d.low for d in ranges), max(d.high for d in ranges)
    return type(latest)(low, high, log=latest.log, step=latest.step)  # type: ignore[arg-type]


def _steps(distribution: Numeric) -> int | None:
    """Returns the number of steps in a range, if its variable is to count them."""
    if distribution.step is None or distribution.log:
        return None
    steps = round((distribution.high - distribution.low) / distribution.step)
    return steps if steps <= _MAX_WHOLE else None


def _declaration(distribution: BaseDistribution) -> dict[str, Any]:
    if isinstance(distribution, CategoricalDistribution):
        return {"choices": [f"c{k}" for k in range(len(distribution.choices))]}
    assert isinstance(distribution, Numeric)
    if steps := _steps(distribution):
        return {"from": 0, "to": steps, "integer": True}
    low, high = float(distribution.low), float(distribution.high)
    whole = isinstance(distribution, IntDistribution) and max(-low, high) <= _MAX_WHOLE
    return {"from": low, "to": high, "log": distribution.log, "integer": whole}


def _encode(distribution: BaseDistribution, value: Any) -> Any:
    if isinstance(distribution, CategoricalDistribution):
        return f"c{int(distribution.to_internal_repr(value))}"
    assert isinstance(distribution, Numeric)
    if distribution.step and _steps(distribution):
        return round((value - distribution.low) / distribution.step)
    return value


def _decode(distribution: BaseDistribution, value: Any) -> Any:
    if isinstance(distribution, CategoricalDistribution):
        return distribution.choices[int(value[1:])]
    assert isinstance(distribution, Numeric)
    if distribution.step and _steps(distribution):
        value = distribution.low + value * distribution.step
    return _nearest(distribution, value)


def _nearest(distribution: Numeric, value: float) -> float:
    """Returns the nearest value that a distribution has, as an int if it has only those."""
    low, step = distribution.low, distribution.step
    if step:
        value = low + round((value - low) / step) * step
    return distribution.to_external_repr(float(min(max(value, low), distribution.high)))
