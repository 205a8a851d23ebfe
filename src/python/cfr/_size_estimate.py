"""Estimates the size of a game from random plays, so that a huge one is refused without a walk."""

import random

from ._states import END, CheckedState, StateReader

_PLAYS_PER_ESTIMATE = 20

# A game is far above a limit if so many estimates of its size all pass the limit by this factor. They are unbiased, so
# by Markov's inequality that happens to a game within the limit with a probability of at most 10^-5.
_ESTIMATES = 5
_MARGIN = 10


def estimate_if_far_above(max_states: int, reader: StateReader, root: CheckedState) -> int | None:
    """The estimated number of states, or None if the game may be within the limit."""
    generator = random.Random(0)
    total = 0
    for _ in range(_ESTIMATES):
        estimate = _estimate_states(reader, root, generator)
        if estimate <= _MARGIN * max_states:
            return None
        total += estimate
    return total // _ESTIMATES


def _estimate_states(reader: StateReader, root: CheckedState, generator: random.Random) -> int:
    """Knuth's estimate (1975): along a random play, each level is as wide as the product of the choices above."""
    total = 0
    for _ in range(_PLAYS_PER_ESTIMATE):
        state = root
        width = 1
        while state.player != END:
            width *= len(state.actions)
            total += width
            state = reader.after(state, generator.randrange(len(state.actions)))
    return 1 + total // _PLAYS_PER_ESTIMATE
