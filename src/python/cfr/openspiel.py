"""Solves the games of OpenSpiel. This module imports nothing of it, and only calls the game that it is given."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Unpack

from . import _default_worker
from ._errors import Error
from ._game import DEFAULT_MAX_STATES, Game, list_game
from ._job import Job
from ._listing import Listing
from ._progress import Progress
from ._settings import Settings
from ._states import CHANCE, END
from ._worker import Worker

__all__ = ["Policy", "convert", "solve"]

# From a pyspiel.State and a player, counted from 0, to all that the player knows.
_InfosetKey = Callable[[Any, int], str]
_ActionsAndProbabilities = list[tuple[int, float]]

# What a player without legal actions plays in a simultaneous move, as in OpenSpiel's turn-based transform.
_NO_ACTION = 0


class Policy(dict[str, _ActionsAndProbabilities]):
    """From each information state string to its pairs of action and probability, as OpenSpiel's C++ takes a policy.

    A string that several players share has an entry for each, which is keyed as in the game's turn-based form.

    It also has the members by which OpenSpiel's Python reads one. `solution` is Cfr's job, where players count from 1.
    """

    def __init__(self, rules: _Rules, solution: Job) -> None:
        super().__init__()
        self.game: Any = rules.game
        self.player_ids = list(range(rules.players))
        self.solution = solution
        self._key_of = rules.key_of
        self._tables = [_read_table(rules, solution, player) for player in self.player_ids]

        owners = Counter(key for table in self._tables for key in table)
        for player, table in enumerate(self._tables):
            for key, pairs in table.items():
                self[key if owners[key] == 1 else _turn_prefix(player) + key] = pairs

    def action_probabilities(self, state: Any, player_id: int | None = None) -> dict[int, float]:
        """The probability of each legal action. A simultaneous move needs `player_id`, counted from 0.

        The state may also be one of the game's turn-based form, which `pyspiel.convert_to_turn_based` gives.
        """
        player = state.current_player() if player_id is None else player_id
        if player not in self.player_ids:
            raise Error(f"player_id: it cannot be {player_id!r} in this state. Give a player, counted from 0.")
        if not state.legal_actions(player):
            return {_NO_ACTION: 1.0}

        table = self._tables[player]
        key = self._key_of(state, player)
        pairs = table.get(key) or table.get(key.removeprefix(_turn_prefix(player)))
        if pairs is None:
            raise Error(f"{self.game}: player {player} has no information state {key!r}. Give a state of this game.")
        return dict(pairs)

    def __call__(self, state: Any, player_id: int | None = None) -> dict[int, float]:
        return self.action_probabilities(state, player_id)


def solve(
    game: Any,
    *,
    infoset: _InfosetKey | None = None,
    max_states: int = DEFAULT_MAX_STATES,
    worker: Worker | None = None,
    progress: Progress = None,
    **settings: Unpack[Settings],
) -> Policy:
    """Lists a pyspiel.Game, solves it as `cfr.solve` does or on `worker`, and returns the policy of all players.

    `infoset(state, player)` takes the place of the information state strings, where those lack perfect recall.
    """
    rules = _Rules.of(game, infoset)
    listed = rules.to_game(max_states, progress=False if callable(progress) else progress)
    if worker:
        solution = worker.solve(listed, progress=progress, **settings)
    else:
        solution = _default_worker.solve(listed, progress=progress, **settings)
    return Policy(rules, solution)


def convert(
    game: Any,
    *,
    infoset: _InfosetKey | None = None,
    max_states: int = DEFAULT_MAX_STATES,
    progress: bool | None = None,
) -> Game:
    """Lists a pyspiel.Game as a Gambit tree, to save or to submit."""
    return _Rules.of(game, infoset).to_game(max_states, progress)


@dataclass
class _Rules:
    """A game of OpenSpiel, and the legal actions and their names at each player's information states so far."""

    game: Any
    players: int
    key_of: _InfosetKey
    choices: dict[tuple[int, str], tuple[list[int], list[str]]] = field(default_factory=dict)

    @staticmethod
    def of(game: Any, infoset: _InfosetKey | None) -> _Rules:
        if not hasattr(game, "new_initial_state"):
            raise Error(f"game: it cannot be {game!r}. Give a game such as pyspiel.load_game('kuhn_poker').")
        kind = game.get_type()
        if kind.dynamics.name == "MEAN_FIELD":
            raise Error(f"{game}: a mean-field game has no tree to list. Give a sequential or a simultaneous one.")
        if kind.chance_mode.name == "SAMPLED_STOCHASTIC":
            raise Error(f"{game}: it samples its chance moves, so they cannot be listed. Give a game that lists them.")
        return _Rules(game, game.num_players(), infoset or _own_key(game))

    def to_game(self, max_states: int, progress: bool | None) -> Game:
        title = str(self.game)
        names = [f"OpenSpiel's player {player}" for player in range(self.players)]
        recall_cure = "Give infoset, a function from a state and a player to all that the player has known and done"
        listing = Listing(title, names, max_states, recall_cure)
        return list_game(title, listing, _State(self, self.game.new_initial_state()), progress)

    def action_names(self, state: Any, player: int, key: str, actions: list[int]) -> list[str]:
        """A set's first state names its actions, since OpenSpiel promises only that their numbers agree."""
        known = self.choices.get((player, key))
        if known and known[0] == actions:
            return known[1]
        names = [state.action_to_string(player, action) for action in actions]
        if known:
            # With their numbers, the listing sees that they differ, and refuses the game.
            return [f"{name} (action {action})" for name, action in zip(names, actions, strict=True)]
        self.choices[player, key] = (actions, names)
        return names


class _State:
    """A pyspiel.State as a GameState. In a simultaneous move, the players choose in turn and see no earlier choice."""

    __slots__ = ("_chosen", "_moves", "_rules", "_state", "actions", "infoset", "payoffs", "player", "probabilities")

    def __init__(self, rules: _Rules, state: Any, chosen: tuple[int, ...] = ()) -> None:
        self._rules = rules
        self._state = state

        # At a simultaneous move, the actions of the players before this one. It is None elsewhere.
        self._chosen: tuple[int, ...] | None = None
        if state.is_terminal():
            self.player: int = END
            self.payoffs: list[float] = state.returns()
        elif state.is_chance_node():
            self._read_chance()
        elif state.is_simultaneous_node():
            self._chosen = self._with_idle_players(chosen)
            self._read_decision(len(self._chosen))
        else:
            self._read_decision(state.current_player())

    def after(self, action: int) -> _State:
        move = self._moves[action]
        if self._chosen is None:
            return _State(self._rules, self._state.child(move))

        chosen = self._with_idle_players((*self._chosen, move))
        if len(chosen) < self._rules.players:
            return _State(self._rules, self._state, chosen)
        child = self._state.clone()
        child.apply_actions(list(chosen))
        return _State(self._rules, child)

    def _with_idle_players(self, chosen: tuple[int, ...]) -> tuple[int, ...]:
        while len(chosen) < self._rules.players and not self._state.legal_actions(len(chosen)):
            chosen = (*chosen, _NO_ACTION)
        return chosen

    def _read_chance(self) -> None:
        outcomes = self._state.chance_outcomes()
        chance_id = self._state.current_player()
        self.player = CHANCE
        self._moves: list[int] = [move for move, _ in outcomes]
        self.actions: list[str] = [self._state.action_to_string(chance_id, move) for move in self._moves]
        self.probabilities: list[float] = [probability for _, probability in outcomes]

    def _read_decision(self, player: int) -> None:
        self.player = player + 1
        self.infoset = self._rules.key_of(self._state, player)
        self._moves = self._state.legal_actions(player)
        self.actions = self._rules.action_names(self._state, player, self.infoset, self._moves)


def _turn_prefix(player: int) -> str:
    """What OpenSpiel's turn-based transform puts before the string of the player to move."""
    return f"Current player: {player}\n"


def _own_key(game: Any) -> _InfosetKey:
    kind = game.get_type()
    if kind.provides_information_state_string:
        return lambda state, player: state.information_state_string(player)
    if kind.information.name == "PERFECT_INFORMATION":
        return lambda state, player: f"{player}: {state.history_str()}"
    raise Error(
        f"{game}: it has no information state strings. "
        "Give infoset, a function from a state and a player to all that the player has known and done."
    )


def _read_table(rules: _Rules, solution: Job, player: int) -> dict[str, _ActionsAndProbabilities]:
    table = {}
    for infoset in solution.strategy(player + 1)._infosets:
        actions, _ = rules.choices[player, infoset.name]
        table[infoset.name] = list(zip(actions, infoset.probabilities, strict=True))
    return table
