"""Walks a game that is written in Python, and writes it as a Gambit tree."""

import io
import math
from collections.abc import Sequence
from dataclasses import dataclass

from ._errors import Error
from ._files import MOST_UPLOAD_BYTES
from ._labels import quote
from ._progress import ProgressLine
from ._size_estimate import estimate_if_far_above
from ._states import CHANCE, END, CheckedState, GameState, Line, StateReader, describe_line

# A player's last move so far: the number of its information set, and the action. A game has perfect recall if all
# states of each set agree on it.
LastMove = tuple[int, int] | None

_STATES_BETWEEN_CHECKS = 4096


@dataclass(slots=True)
class _KnownSet:
    """An information set as its first state gave it."""

    number: int
    actions: tuple[str, ...]
    last_move: LastMove
    line: Line | None


class Listing:
    """One walk of a game. Sets, chance distributions and outcomes are spelled out once, and then cited by number."""

    def __init__(self, title: str, players: Sequence[str], max_states: int, recall_cure: str) -> None:
        self._title = title
        self._players = players
        self._max_states = max_states
        self._recall_cure = recall_cure
        self._reader = StateReader(title, len(players))
        self._file = io.BytesIO()
        self._sets: list[dict[str, _KnownSet]] = [{} for _ in players]
        self._chance_numbers: dict[object, int] = {}
        self._outcome_numbers: dict[tuple[float, ...], int] = {}

    def write(self, first_state: GameState, progress: ProgressLine) -> bytes:
        root = self._reader.first(first_state)
        if estimate := estimate_if_far_above(self._max_states, self._reader, root):
            raise self._too_many_states(f"roughly 10^{math.log10(estimate):.0f}")

        players = " ".join(map(quote, self._players))
        self._write(f'EFG 2 R {quote(self._title)} {{ {players} }}\n""\n')
        self._walk(root, progress)
        return self._file.getvalue()

    def _walk(self, root: CheckedState, progress: ProgressLine) -> None:
        """Goes depth first with a stack of its own, since play may be longer than Python's limit on recursion."""
        pending: list[tuple[CheckedState, tuple[LastMove, ...]]] = [(root, (None,) * len(self._players))]
        states = 0
        while pending:
            state, last_moves = pending.pop()
            states += 1
            if states > self._max_states:
                raise self._too_many_states(f"more than {self._max_states:,}")
            if states % _STATES_BETWEEN_CHECKS == 0:
                self._require_small_file()
                progress.show(f"Listing the game: {states:,} states")

            if state.player == END:
                self._write_end(state)
                continue

            children = [self._reader.after(state, action) for action in range(len(state.actions))]
            if state.player == CHANCE:
                self._write_chance(state)
                pending.extend((child, last_moves) for child in reversed(children))
                continue

            mover = state.player - 1
            number = self._write_decision(state, last_moves[mover])
            for action in reversed(range(len(children))):
                moves = (*last_moves[:mover], (number, action), *last_moves[mover + 1 :])
                pending.append((children[action], moves))
        self._require_small_file()

    def _write_end(self, state: CheckedState) -> None:
        if known := self._outcome_numbers.get(state.payoffs):
            self._write(f't "" {known}')
            return
        number = self._outcome_numbers[state.payoffs] = len(self._outcome_numbers) + 1
        self._write(f't "" {number} "" {{ {" ".join(map(repr, state.payoffs))} }}')

    def _write_chance(self, state: CheckedState) -> None:
        distribution = (state.actions, state.probabilities)
        if known := self._chance_numbers.get(distribution):
            self._write(f'c "" {known} 0')
            return
        number = self._chance_numbers[distribution] = len(self._chance_numbers) + 1

        # Python writes a Fraction as 1/3, and a float with the digits that give the same float again.
        branches = " ".join(f"{quote(action)} {chance}" for action, chance in zip(*distribution, strict=True))
        self._write(f'c "" {number} "" {{ {branches} }} 0')

    def _write_decision(self, state: CheckedState, last_move: LastMove) -> int:
        """Returns the number of the state's set. A player's sets are numbered from 1, in the order of the walk."""
        sets = self._sets[state.player - 1]
        if known := sets.get(state.infoset):
            self._require_agreement(known, state, last_move)
            self._write(f'p "" {state.player} {known.number} 0')
            return known.number

        number = len(sets) + 1
        sets[state.infoset] = _KnownSet(number, state.actions, last_move, state.line)
        actions = " ".join(map(quote, state.actions))
        self._write(f'p "" {state.player} {number} {quote(state.infoset)} {{ {actions} }} 0')
        return number

    def _write(self, line: str) -> None:
        self._file.write(f"{line}\n".encode())

    def _require_agreement(self, known: _KnownSet, state: CheckedState, last_move: LastMove) -> None:
        if known.last_move == last_move and known.actions == state.actions:
            return
        subject = f"the information set {state.infoset!r} of {self._players[state.player - 1]}"
        first, second = describe_line(known.line), describe_line(state.line)
        if known.last_move != last_move:
            raise Error(
                f"{self._title}: this game lacks perfect recall: {subject} is reached {first} and {second}, "
                f"where that player has known or done different things. {self._recall_cure}."
            )
        raise Error(
            f"{self._title}: {subject} has the actions {list(known.actions)} {first}, and {list(state.actions)} "
            f"{second}. Give all its states the same actions in the same order, or split the set."
        )

    def _require_small_file(self) -> None:
        if self._file.tell() > MOST_UPLOAD_BYTES:
            raise Error(
                f"{self._title}: this game is too large to list: its text passes the limit of 500 MB. "
                "Solve a smaller version, or give its information sets shorter names."
            )

    def _too_many_states(self, count: str) -> Error:
        return Error(
            f"{self._title}: this game is too large to list: it has {count} states, "
            f"and max_states is {self._max_states:,}. Solve a smaller version, or raise max_states."
        )
