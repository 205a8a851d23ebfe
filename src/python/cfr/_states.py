"""The states of a game that is written in Python, and the checks of one state."""

from __future__ import annotations

import math
import operator
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Final, Protocol

from ._errors import Error

CHANCE: Final = 0
"""The `player` where chance moves."""

END: Final = -1
"""The `player` where the game is over."""

_PROBABILITY_SUM_TOLERANCE = 1e-6
_LARGEST_PAYOFF = 1e300
_MOST_MOVES = 100_000
_MOST_MOVES_SHOWN = 40


class GameState(Protocol):
    """One point in the play of your own game, for `Game.define`. A class need not inherit from this one.

    A state never changes, and the same actions always lead to the same state. Each member is an attribute or a
    property, and is read only where it applies. Where chance moves, a state may also have `probabilities`, a float or a
    Fraction for each action. Without them, or with None, the actions are equally likely.
    """

    @property
    def player(self) -> int:
        """Who moves: a player counted from 1, CHANCE or END."""

    @property
    def actions(self) -> Sequence[str]:
        """The names of the moves. All states of an information set must give the same ones in the same order."""

    @property
    def infoset(self) -> str:
        """All that the player to move knows, including its own earlier moves. It is the set's key and its name."""

    @property
    def payoffs(self) -> Sequence[float]:
        """At the end, what each player gets."""

    def after(self, action: int, /) -> GameState:
        """The state after the move at this place in `actions`."""


@dataclass(slots=True)
class Line:
    """The moves that lead to a state, as the last one and the line before it. The first state's line is None."""

    before: Line | None
    move: str
    length: int


def describe_line(line: Line | None) -> str:
    """The place of a state, for a message."""
    if line is None:
        return "at the start"
    moves: list[str] = []
    while line and len(moves) < _MOST_MOVES_SHOWN:
        moves.append(repr(line.move))
        line = line.before
    if line:
        moves.append(f"{line.length:,} earlier moves")
    return f"after {', '.join(reversed(moves))}"


@dataclass(slots=True)
class CheckedState:
    """A state with the members that apply to it. The others are empty."""

    state: GameState
    line: Line | None
    player: int
    actions: tuple[str, ...] = ()
    infoset: str = ""
    probabilities: tuple[float | Fraction, ...] = ()
    payoffs: tuple[float, ...] = ()


class _BrokenRuleError(Exception):
    """What is wrong with a state, and the cure. The reader adds the place."""


class StateReader:
    """Reads users' states. Whatever goes wrong in one becomes an Error that names the moves that lead there."""

    def __init__(self, title: str, players: int) -> None:
        self._title = title
        self._players = players

    def first(self, state: GameState) -> CheckedState:
        try:
            return self._check(state, None)
        except Exception as error:
            raise self._refusal(None, error) from _users_exception(error)

    def after(self, parent: CheckedState, action: int) -> CheckedState:
        line = Line(parent.line, parent.actions[action], parent.line.length + 1 if parent.line else 1)
        try:
            if line.length > _MOST_MOVES:
                raise _BrokenRuleError(f"play is longer than {_MOST_MOVES:,} moves. Make sure that every line ends")
            state = parent.state.after(action)
            if state is None or state is parent.state:
                raise _BrokenRuleError("after() gives no new state. Return one, and leave the old one as it is")
            return self._check(state, line)
        except Exception as error:
            raise self._refusal(line, error) from _users_exception(error)

    def _refusal(self, line: Line | None, error: Exception) -> Error:
        problem = str(error) if isinstance(error, _BrokenRuleError) else f"the game raised {error!r}. Correct its code"
        return Error(f"{self._title}: {describe_line(line)}, {problem}.")

    def _check(self, state: GameState, line: Line | None) -> CheckedState:
        player = self._player(state)
        if player == END:
            return CheckedState(state, line, player, payoffs=self._payoffs(state))
        actions = _actions(state)
        if player == CHANCE:
            return CheckedState(state, line, player, actions, probabilities=_probabilities(state, len(actions)))

        infoset: object = state.infoset
        if not isinstance(infoset, str):
            raise _wrong("infoset", infoset, "Give a str")
        return CheckedState(state, line, player, actions, infoset)

    def _player(self, state: GameState) -> int:
        player = state.player
        if not hasattr(player, "__index__") or not END <= player <= self._players:
            raise _wrong("player", player, f"Give a number from 1 to {self._players}, cfr.CHANCE or cfr.END")
        return operator.index(player)

    def _payoffs(self, state: GameState) -> tuple[float, ...]:
        given = state.payoffs
        payoffs = _numbers(given)
        if len(payoffs) != self._players or not all(math.fabs(payoff) <= _LARGEST_PAYOFF for payoff in payoffs):
            raise _wrong("payoffs", given, f"Give a list of {self._players} finite numbers, one for each player")
        return tuple(map(float, payoffs))


def _actions(state: GameState) -> tuple[str, ...]:
    given = state.actions
    actions = _items(given)
    if not actions or not all(isinstance(action, str) for action in actions):
        raise _wrong("actions", given, "Give a list of at least one str, or make the player cfr.END")
    return actions


def _probabilities(state: GameState, actions: int) -> tuple[float | Fraction, ...]:
    # A default for getattr would hide an AttributeError inside the user's property.
    is_declared = hasattr(type(state), "probabilities") or hasattr(state, "probabilities")
    given = operator.attrgetter("probabilities")(state) if is_declared else None
    if given is None:
        return (Fraction(1, actions),) * actions

    probabilities = _numbers(given)
    none_is_negative = all(probability >= 0 for probability in probabilities)
    sums_to_one = none_is_negative and abs(math.fsum(probabilities) - 1) <= _PROBABILITY_SUM_TOLERANCE
    if len(probabilities) != actions or not sums_to_one:
        raise _wrong("probabilities", given, f"Give a list of {actions} numbers from 0 to 1 that sum to 1")
    return probabilities


def _items(given: Any) -> tuple[Any, ...]:
    """The items of a list, an array or the like. Anything else, and what has no fixed order, gives none."""
    if isinstance(given, list | tuple):
        return tuple(given)
    is_ordered = hasattr(given, "__iter__") and not isinstance(given, str | Set | Mapping)
    return tuple(given) if is_ordered else ()


def _numbers(given: Any) -> tuple[float | Fraction, ...]:
    """The items as floats, with fractions kept exact. There are none if any item is not a number."""
    items = _items(given)
    if not all(hasattr(item, "__float__") for item in items):
        return ()
    return tuple(item if type(item) is Fraction else float(item) for item in items)


def _wrong(member: str, value: object, cure: str) -> _BrokenRuleError:
    if callable(value):
        return _BrokenRuleError(f"{member} is a method. Put @property above it")
    return _BrokenRuleError(f"{member} is {value!r}. {cure}")


def _users_exception(error: Exception) -> Exception | None:
    return None if isinstance(error, _BrokenRuleError) else error
