"""Monte Carlo CFR, and games that are too large to measure."""

import pytest

import cfr
from support import KUHN

LARGE = cfr.Game.parse('game = "goofspiel"\ncards = 13')
OUTCOME = "mccfr:sampling=outcome"


def test_a_seed_fixes_the_strategy() -> None:
    first, again, other = (cfr.solve(KUHN, algorithm="mccfr", seed=seed, iterations=500) for seed in (1, 1, 2))
    assert first.strategy(1) == again.strategy(1) != other.strategy(1)


def test_a_game_too_large_to_list_has_sampled_values() -> None:
    job = cfr.solve(LARGE, algorithm=OUTCOME, iterations=10, plays=400)

    assert job.exploitability is None
    assert "400 sampled plays" in job.unmeasured
    assert job.history == []
    # Payoffs are at most 1 in size, so the standard error of 400 is at most a little over 1/20.
    assert 0 < job.value_errors[0] < 0.051
    assert sum(job.strategy(1)["start"].values()) == pytest.approx(1)


def test_such_a_game_has_no_target() -> None:
    with pytest.raises(cfr.Error, match="cannot be measured"):
        cfr.solve(LARGE, algorithm=OUTCOME, target=0.1)

    job = cfr.solve(LARGE, algorithm=OUTCOME, iterations=1, plays=2)
    with pytest.raises(cfr.Error, match="cannot be measured"):
        job.solve(target=0.1)
    assert job.solve(iterations=2).iterations == 2
