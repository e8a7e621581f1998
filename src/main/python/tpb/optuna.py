"""TPB-GP as a sampler for Optuna. It is apart from the client, which must work without Optuna.

    study = optuna.create_study(directions=["minimize", "maximize"], sampler=TpbSampler(seed=1))

Optuna's storage remains the only record. The sampler copies the trials into a temporary study of
TPB's, and makes a new copy whenever the search space turns out to be another than it seemed.
"""

from __future__ import annotations

import functools
import numbers
import random
import threading
from collections.abc import Callable, Sequence
from typing import Any

from optuna.distributions import CategoricalDistribution
from optuna.samplers import BaseSampler, RandomSampler
from optuna.study import Study
from optuna.trial import FrozenTrial, TrialState

from tpb import Row, _ranges
from tpb._study_copy import Space, StudyCopy

__all__ = ["TpbSampler"]

# Optuna does not say how many trials will follow, but the search explores less towards its end.
# So it plans for this many, and for half as many again whenever they are used up.
_FIRST_PLAN = 50

# TPB's limit on the labels of a variable.
_MAX_LABELS = 1000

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
        if budget is not None and not (isinstance(budget, numbers.Integral) and budget >= 0):
            raise ValueError(f"The budget must be a number of trials or None, not {budget!r}")
        self._seed = random.SystemRandom().getrandbits(31) if seed is None else seed
        self._budget = budget or _FIRST_PLAN
        self._noisy = noisy
        self._constraints_func = constraints_func
        self._random = RandomSampler(self._seed)
        self._copies: dict[str, StudyCopy] = {}

    def __getstate__(self) -> Row:
        return {**self.__dict__, "_copies": {}}

    def reseed_rng(self) -> None:
        self._random.reseed_rng()

    def infer_relative_search_space(self, study: Study, trial: FrozenTrial) -> Space:
        seen = _ranges.seen_in(_trials(study))
        return {
            name: d
            for name, d in zip(seen, map(_ranges.covering, seen.values()), strict=True)
            if not d.single() and len(getattr(d, "choices", ())) <= _MAX_LABELS
        }

    def sample_relative(self, study: Study, trial: FrozenTrial, search_space: Space) -> Row:
        if not search_space:
            return {}

        def draw() -> Row:
            sample = functools.partial(self._random.sample_independent, study, trial)
            return {name: sample(name, d) for name, d in search_space.items()}

        with _lock:
            trials = _trials(study)
            fresh = StudyCopy(study, trials, search_space, self._noisy, self._seed, self._budget)
            # A copy whose update is interrupted is not put back, since its state is unknown.
            old = self._copies.pop(study.study_name, fresh)
            copy = old if old.can_stand_for(fresh, trials) else fresh
            copy.update(trials, trial.number, draw)
            self._copies[study.study_name] = copy
        # There is no suggestion once a finite space is used up, or if each one repeated a trial.
        suggested = copy.suggested(trial.number) or draw()
        return {name: value for name, value in suggested.items() if name not in copy.moving}

    def sample_independent(
        self, study: Study, trial: FrozenTrial, param_name: str, param_distribution: Any
    ) -> Any:
        copy = self._copies.get(study.study_name)
        suggested = copy.suggested(trial.number).get(param_name) if copy else None
        if copy and suggested is not None and param_name in copy.moving:
            return _ranges.at_share(param_distribution, suggested)
        if suggested is not None and not isinstance(param_distribution, CategoricalDistribution):
            # This trial's range is narrower than the one that the suggestion was made for.
            return _ranges.nearest(param_distribution, suggested)
        return self._random.sample_independent(study, trial, param_name, param_distribution)

    def after_trial(
        self, study: Study, trial: FrozenTrial, state: TrialState, values: Sequence[float] | None
    ) -> None:
        if self._constraints_func and state == TrialState.COMPLETE:
            # Optuna's `best_trials` and its plots look for the values under this key.
            constraints = [float(value) for value in self._constraints_func(trial)]
            study._storage.set_trial_system_attr(trial._trial_id, "constraints", constraints)


def _trials(study: Study) -> list[FrozenTrial]:
    """Under HyperbandPruner, the study itself would show the trials of only one bracket."""
    return study._storage.get_all_trials(study._study_id, deepcopy=False)
