"""A stand-in for OpenSpiel: two games with the members of pyspiel's, and a best response that reads a policy."""

import copy
import itertools
import math
from collections.abc import Iterator
from types import SimpleNamespace
from typing import Any, Self

CHANCE, SIMULTANEOUS, TERMINAL = -1, -2, -4


class State:
    """A history of actions. A game gives current_player, legal_actions, information_state_string and returns."""

    def __init__(self) -> None:
        self.moves: list[int] = []

    def is_terminal(self) -> bool:
        return self.current_player() == TERMINAL

    def is_chance_node(self) -> bool:
        return self.current_player() == CHANCE

    def is_simultaneous_node(self) -> bool:
        return self.current_player() == SIMULTANEOUS

    def history_str(self) -> str:
        return ", ".join(map(str, self.moves))

    def action_to_string(self, player: int, action: int) -> str:
        # The names differ between the states of a set, and are the same for all actions.
        return f'"move"\n{self.history_str()}\\'

    def clone(self) -> Self:
        return copy.deepcopy(self)

    def apply_actions(self, actions: list[int]) -> None:
        self.moves += actions

    def child(self, action: int) -> Self:
        state = self.clone()
        state.moves.append(action)
        return state


class KuhnPoker(State):
    """Its action numbers are neither consecutive nor from 0."""

    PASS, BET = 3, 8

    def _betting(self) -> str:
        return "".join("b" if move == self.BET else "p" for move in self.moves[2:])

    def current_player(self) -> int:
        if len(self.moves) < 2:
            return CHANCE
        return len(self.moves) % 2 if self._betting() in ("", "p", "b", "pb") else TERMINAL

    def chance_outcomes(self) -> list[tuple[int, float]]:
        cards = [card for card in range(3) if card not in self.moves]
        return [(card, 1 / len(cards)) for card in cards]

    def legal_actions(self, player: int) -> list[int]:
        return [self.PASS, self.BET] if player == self.current_player() else []

    def information_state_string(self, player: int) -> str:
        return f"{self.moves[player]}{self._betting()}"

    def returns(self) -> list[float]:
        stake = 2.0 if self._betting().endswith("bb") else 1.0
        first_wins = {"bp": True, "pbp": False}.get(self._betting(), self.moves[0] > self.moves[1])
        return [stake, -stake] if first_wins else [-stake, stake]


class Pennies(State):
    """Three simultaneous moves in the open, where both players see the same string.

    In the first, player 0 wins 1 for two heads, 3 for two tails and otherwise nothing, which is worth 3/4. In the
    second only player 1 has a choice, to pay 1 or 2. In the third only player 0 has one, to take 1 or 2.
    """

    def current_player(self) -> int:
        return SIMULTANEOUS if len(self.moves) < 6 else TERMINAL

    def legal_actions(self, player: int) -> list[int]:
        is_idle = (len(self.moves), player) in ((2, 0), (4, 1))
        return [] if is_idle else [1, 2]

    def information_state_string(self, player: int) -> str:
        return f'So far:\r\n"{self.history_str()}" ♠\\'

    def returns(self) -> list[float]:
        won = {(1, 1): 1, (2, 2): 3}.get((self.moves[0], self.moves[1]), 0) + self.moves[3] + self.moves[4]
        return [won, -won]


class Game:
    def __init__(self, state_type: type[State], **type_changes: object) -> None:
        self.new_initial_state = state_type
        self._type_changes = type_changes

    def __str__(self) -> str:
        return f"{self.new_initial_state.__name__}()"

    def num_players(self) -> int:
        return 2

    def get_type(self) -> SimpleNamespace:
        enums = {"dynamics": "SEQUENTIAL", "chance_mode": "EXPLICIT_STOCHASTIC", "information": "IMPERFECT_INFORMATION"}
        members = {"provides_information_state_string": True, **enums, **self._type_changes}
        return SimpleNamespace(**members | {key: SimpleNamespace(name=members[key]) for key in enums})


def load_game(name: str) -> Game:
    return Game({"kuhn_poker": KuhnPoker, "pennies": Pennies}[name])


def exploitability(game: Game, policy: Any) -> float:
    """The mean of both best responses' values in a game whose payoffs sum to zero."""
    return sum(_best_value([(game.new_initial_state(), 1.0)], policy, player) for player in (0, 1)) / 2


Weighted = tuple[State, float]


def _best_value(states: list[Weighted], policy: Any, player: int) -> float:
    """Follows the states to the player's next decisions, and takes the best action at each of those sets."""
    total = 0.0
    sets: dict[str, list[Weighted]] = {}
    while states:
        state, reach = states.pop()
        if state.is_terminal():
            total += reach * state.returns()[player]
        elif not state.is_chance_node() and state.legal_actions(player):
            sets.setdefault(state.information_state_string(player), []).append((state, reach))
        else:
            states += _children(state, reach, policy, {})

    for members in sets.values():
        first_state, _ = members[0]
        total += max(_action_value(members, action, policy, player) for action in first_state.legal_actions(player))
    return total


def _action_value(members: list[Weighted], action: int, policy: Any, player: int) -> float:
    children = [child for state, reach in members for child in _children(state, reach, policy, {player: action})]
    return _best_value(children, policy, player)


def _children(state: State, reach: float, policy: Any, chosen: dict[int, int]) -> Iterator[Weighted]:
    if state.is_chance_node():
        choices = [state.chance_outcomes()]
    else:
        movers = (0, 1) if state.is_simultaneous_node() else (state.current_player(),)
        choices = [[(chosen[p], 1.0)] if p in chosen else policy.action_probabilities(state, p).items() for p in movers]
    for joint in itertools.product(*choices):
        child = state.clone()
        child.apply_actions([action for action, _ in joint])
        yield child, reach * math.prod(probability for _, probability in joint)
