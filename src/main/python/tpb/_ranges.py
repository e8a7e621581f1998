"""Translates between Optuna's distributions and TPB's variables."""

from __future__ import annotations

import itertools
import math
from typing import Any

from optuna.distributions import CategoricalDistribution, IntDistribution
from optuna.trial import FrozenTrial

from tpb import Row

# TPB's limit on whole numbers and steps.
_MAX_WHOLE = 10**9

# A range that lasts so many trials was set by the user, and does not follow another parameter.
_LASTING = 3


def seen_in(trials: list[FrozenTrial]) -> dict[str, list[Any]]:
    """Returns the distributions that each parameter has had in the finished trials."""
    seen: dict[str, list[Any]] = {}
    for trial in trials:
        if trial.state.is_finished():
            for name, distribution in trial.distributions.items():
                seen.setdefault(name, []).append(distribution)
    return seen


def moves(seen: list[Any]) -> bool:
    """Returns whether a range has changed too quickly to have been edited by the user."""
    lengths = [len(list(run)) for _, run in itertools.groupby(seen)]
    numeric = not any(isinstance(d, CategoricalDistribution) for d in seen)
    return numeric and len(lengths) > 2 and min(lengths[:-1]) < _LASTING


def covering(seen: list[Any]) -> Any:
    """Returns the latest distribution, or the widest range if that changes from trial to trial."""
    latest = seen[-1]
    lasts = seen[-_LASTING:] == [latest] * _LASTING and not moves(seen)
    if isinstance(latest, CategoricalDistribution) or lasts:
        return latest
    ranges = [d for d in seen if isinstance(d, type(latest)) and d.log == latest.log]
    low, high = min(d.low for d in ranges), max(d.high for d in ranges)
    return type(latest)(low, high, log=latest.log, step=latest.step)


def _steps(d: Any) -> int:
    """Returns the number of steps in a range if its variable is to count them, and otherwise 0."""
    steps = round((d.high - d.low) / d.step) if d.step and not d.log else 0
    return steps if steps <= _MAX_WHOLE else 0


def declaration(d: Any) -> Row:
    if isinstance(d, CategoricalDistribution):
        return {"choices": [f"c{k}" for k in range(len(d.choices))]}
    if _steps(d):
        return {"from": 0, "to": _steps(d), "integer": True}
    whole = isinstance(d, IntDistribution) and max(-d.low, d.high) <= _MAX_WHOLE
    return {"from": float(d.low), "to": float(d.high), "log": d.log, "integer": whole}


def encode(d: Any, value: Any) -> Any:
    if isinstance(d, CategoricalDistribution):
        return f"c{int(d.to_internal_repr(value))}"
    return round((value - d.low) / d.step) if _steps(d) else value


def decode(d: Any, value: Any) -> Any:
    if isinstance(d, CategoricalDistribution):
        return d.choices[int(value[1:])]
    return nearest(d, d.low + value * d.step if _steps(d) else value)


def _ends(d: Any) -> list[float]:
    """Returns the ends of a range on its scale, so that each step has an equal part of it."""
    half = (d.step or 0) / 2
    return [math.log(end) if d.log else end for end in (d.low - half, d.high + half)]


def share_of(d: Any, value: float) -> float:
    low, high = _ends(d)
    return ((math.log(value) if d.log else value) - low) / (high - low) if high > low else 0.5


def at_share(d: Any, share: float) -> Any:
    low, high = _ends(d)
    place = low + share * (high - low)
    return nearest(d, math.exp(place) if d.log else place)


def nearest(d: Any, value: float) -> Any:
    """Returns the nearest value that a distribution has, as an int if it has only those."""
    if d.step:
        value = d.low + round((value - d.low) / d.step) * d.step
    return d.to_external_repr(float(min(max(value, d.low), d.high)))
