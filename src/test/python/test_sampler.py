"""The Optuna sampler: Optuna's own tests for third parties, and what those leave out."""

import math
import pickle

import optuna
import pytest
from optuna.testing import pytest_samplers
from optuna.trial import TrialState

import tpb

optuna.logging.set_verbosity(optuna.logging.ERROR)


class TestByOptuna(
    pytest_samplers.BasicSamplerTestCase,
    pytest_samplers.RelativeSamplerTestCase,
    pytest_samplers.MultiObjectiveSamplerTestCase,
):
    @pytest.fixture
    def sampler(self):
        return tpb.optuna.TpbSampler


def new_study(directions=("minimize",), storage=None, seed=1, **options):
    sampler = tpb.optuna.TpbSampler(seed=seed, **options)
    return optuna.create_study(
        directions=directions, sampler=sampler, storage=storage, study_name="same name"
    )


def bowl(trial):
    return (trial.suggest_float("x", -5, 5) - 1) ** 2 + (trial.suggest_float("y", -5, 5) + 2) ** 2


# A random point has a value below this with a chance of 1 in 3,000.
NEAR_THE_BOTTOM = 0.01


def test_it_finds_the_optimum_of_every_kind_of_parameter():
    def objective(trial):
        return -(
            (math.log10(trial.suggest_float("rate, per s", 1e-6, 1, log=True)) + 4) ** 2
            + (trial.suggest_float("X", 0.1, 2.1, step=0.2) - 0.7) ** 2
            + (trial.suggest_int("x", 3, 23, step=2) - 17) ** 2 / 50
            + (trial.suggest_categorical("kind", [None, "a", "A", 2.5]) != "A")
            + (trial.suggest_int("huge", 0, 10**12) / 1e12 - 0.5) ** 2
        )

    study = new_study(["maximize"])
    study.optimize(objective, n_trials=45)
    assert study.best_value > -0.1


def test_a_seed_repeats_the_front_which_lies_on_the_true_one():
    def objective(trial):
        x, y = trial.suggest_float("x", -2, 3), trial.suggest_float("y", -2, 3)
        return x**2 + y**2, -((x - 1) ** 2) - y**2

    studies = [new_study(["minimize", "maximize"]) for _ in range(2)]
    for study in studies:
        study.optimize(objective, n_trials=20)
    assert [t.params for t in studies[0].trials] == [t.params for t in studies[1].trials]
    assert sum(abs(t.params["y"]) < 0.1 for t in studies[0].best_trials) >= 8


@pytest.mark.parametrize("by_function", [False, True])
def test_it_ends_on_a_constraint(by_function):
    def objective(trial):
        value = bowl(trial)
        if not by_function:
            trial.set_constraint("left", 2 - trial.params["x"])
        return value

    study = new_study(constraints_func=(lambda t: [2 - t.params["x"]]) if by_function else None)
    study.optimize(objective, n_trials=25)
    assert 1 <= study.best_value < 1.05


def test_it_tells_the_branches_apart_and_finds_the_better_one():
    def objective(trial):
        if trial.suggest_categorical("drive", ["belt", "gear"]) == "belt":
            return 1 + trial.suggest_float("tension", -1, 1) ** 2
        return bowl(trial)

    studies = [new_study(seed=seed) for seed in (1, 2, 3)]
    for study in studies:
        study.optimize(objective, n_trials=35)
    # The worse branch looks better at first, and about one run in 40 stays there.
    assert sum(study.best_value < NEAR_THE_BOTTOM for study in studies) >= 2
    trial = study.ask()
    assert set(trial.relative_params) in ({"drive", "tension"}, {"drive", "x", "y"})


def test_it_keeps_away_from_failed_and_pruned_trials():
    def objective(trial):
        x = trial.suggest_float("x", -5, 5)
        if x < -1:
            raise ArithmeticError
        if trial.suggest_float("y", -5, 5) > 1:
            raise optuna.TrialPruned
        return bowl(trial)

    study = new_study()
    study.optimize(objective, n_trials=30, catch=ArithmeticError)
    assert {t.state for t in study.trials} > {TrialState.FAIL, TrialState.PRUNED}
    assert study.best_value < NEAR_THE_BOTTOM


@pytest.mark.filterwarnings("ignore:Fixed parameter")
def test_enqueued_trials_may_be_partial_or_out_of_range():
    study = new_study()
    study.optimize(bowl, n_trials=2)
    for params in ({"x": 3, "y": 3}, {"x": -4}, {"y": 7}):
        study.enqueue_trial(params)
    study.optimize(bowl, n_trials=18)
    assert study.best_value < NEAR_THE_BOTTOM


def test_parallel_trials_differ_and_go_on_beyond_the_budget():
    study = new_study(budget=6)
    study.optimize(bowl, n_trials=24, n_jobs=4)
    assert len({tuple(t.params.values()) for t in study.trials}) == 24
    assert study.best_value < NEAR_THE_BOTTOM


def test_a_stored_study_goes_on_with_what_it_knows(tmp_path):
    storage = f"sqlite:///{tmp_path}/study.db"
    first = new_study(storage=storage)
    first.sampler = optuna.samplers.RandomSampler(1)
    first.optimize(bowl, n_trials=15)
    assert first.best_value > NEAR_THE_BOTTOM
    sampler = tpb.optuna.TpbSampler(seed=1)
    for _ in range(2):
        loaded = optuna.load_study(study_name=None, storage=storage, sampler=sampler)
        loaded.optimize(bowl, n_trials=2)
        sampler = pickle.loads(pickle.dumps(sampler))
    assert loaded.best_value < NEAR_THE_BOTTOM


def test_two_workers_with_one_seed_get_different_designs():
    storage = optuna.storages.InMemoryStorage()
    first = new_study(storage=storage)
    first.optimize(bowl, n_trials=1)
    sampler = tpb.optuna.TpbSampler(seed=1)
    second = optuna.load_study(study_name=None, storage=storage, sampler=sampler)
    trials = [study.ask(first.trials[0].distributions) for study in (first, second) * 2]
    assert len({tuple(trial.params.values()) for trial in trials}) == 4


if __name__ == "__main__":
    raise SystemExit(pytest.main([__file__, "--quiet", "--tb=short"]))


def repeats(study):
    return len(study.trials) - len({tuple(sorted(t.params.items())) for t in study.trials})


def test_a_range_may_depend_on_another_parameter():
    def objective(trial):
        slow = trial.suggest_categorical("method", ["slow", "fast"]) == "slow"
        rate = trial.suggest_float("rate", *((1e-5, 1e-3) if slow else (1e-2, 1)), log=True)
        return (math.log10(rate) + (4.3 if slow else 1)) ** 2 + (not slow)

    study = new_study()
    study.optimize(objective, n_trials=25)
    assert study.best_value < 1e-4
    # The second trial is chosen before the other range has been seen.
    assert repeats(study) <= 1


def test_a_dropped_parameter_makes_no_design_new_and_an_added_one_does():
    def grid(trial):
        return (trial.suggest_int("a", 0, 20) - 7) ** 2 + (trial.suggest_int("b", 0, 20) - 7) ** 2

    study = new_study()
    study.optimize(lambda trial: grid(trial) + trial.suggest_float("z", 0, 1), n_trials=5)
    study.optimize(grid, n_trials=20)
    assert study.best_value == 0 and repeats(study) <= 1
    study.optimize(lambda trial: grid(trial) - trial.suggest_float("w", 0, 1), n_trials=15)
    assert study.best_value < -0.5


def test_the_brackets_of_hyperband_share_their_designs():
    def objective(trial):
        value = bowl(trial)
        for step in range(27):
            trial.report(value + 27 - step, step)
            if trial.should_prune():
                raise optuna.TrialPruned
        return value

    study = new_study()
    study.pruner = optuna.pruners.HyperbandPruner(1, 27)
    study.optimize(objective, n_trials=20)
    assert repeats(study) == 0


def test_workers_in_a_conditional_space_get_different_designs():
    def objective(trial):
        x, kind = trial.suggest_int("x", 0, 40), trial.suggest_categorical("kind", ["a", "b"])
        return (x - 7) ** 2 + trial.suggest_int(f"z{kind}", 0, 9)

    storage = optuna.storages.InMemoryStorage()
    new_study(storage=storage).optimize(objective, n_trials=10)
    workers = [
        optuna.load_study(study_name=None, storage=storage, sampler=tpb.optuna.TpbSampler(seed=1))
        for _ in range(3)
    ]
    for worker in workers:
        objective(worker.ask())
    assert repeats(workers[0]) == 0


@pytest.mark.parametrize("budget", [-1, 20.5])
def test_a_wrong_budget_is_named_at_once(budget):
    with pytest.raises(ValueError, match=str(budget)):
        tpb.optuna.TpbSampler(budget=budget)
