"""Games that are written in Python."""

import random
import re
from dataclasses import dataclass, field
from fractions import Fraction
from types import SimpleNamespace

import pytest

import cfr


@dataclass(frozen=True)
class Kuhn:
    cards: str = ""
    moves: str = ""

    @property
    def player(self) -> int:
        if len(self.cards) < 2:
            return cfr.CHANCE
        return 1 + len(self.moves) % 2 if self.moves in ("", "p", "b", "pb") else cfr.END

    @property
    def actions(self) -> list[str]:
        return [card for card in "123" if card not in self.cards] if self.player == cfr.CHANCE else ["p", "b"]

    @property
    def infoset(self) -> str:
        return self.cards[self.player - 1] + self.moves

    @property
    def payoffs(self) -> tuple[int, int]:
        stake = 2 if self.moves.endswith("bb") else 1
        first_wins = {"bp": True, "pbp": False}.get(self.moves, self.cards[0] > self.cards[1])
        return (stake, -stake) if first_wins else (-stake, stake)

    def after(self, action: int) -> "Kuhn":
        if self.player == cfr.CHANCE:
            return Kuhn(self.cards + self.actions[action])
        return Kuhn(self.cards, self.moves + self.actions[action])


@dataclass
class Tree:
    """A state with all that follows it written out."""

    player: object
    children: dict[str, "Tree"] = field(default_factory=dict)
    infoset: object = ""
    probabilities: object = None
    payoffs: object = ()

    @property
    def actions(self) -> list[str]:
        return list(self.children)

    def after(self, action: int) -> "Tree":
        return self.children[self.actions[action]]


def end(payoff: float = 0) -> Tree:
    return Tree(cfr.END, payoffs=[payoff, -payoff])


def coin(heads: object, tails: object, probabilities: object = None) -> Tree:
    return Tree(cfr.CHANCE, {"heads": heads, "tails": tails}, probabilities=probabilities)


def choice(infoset: object = "set") -> Tree:
    return Tree(1, {"left": end(), "right": end(1)}, infoset)


@dataclass(frozen=True)
class Count:
    """One player makes so many moves, each with the same actions, and remembers them."""

    moves_left: int
    actions: tuple[str, ...]
    number: int = 1
    payoffs = (1,)

    @property
    def player(self) -> int:
        return 1 if self.moves_left else cfr.END

    @property
    def infoset(self) -> str:
        return f"{self.moves_left} {self.number}"

    def after(self, action: int) -> "Count":
        return Count(self.moves_left - 1, self.actions, self.number * len(self.actions) + action)


def test_kuhn_poker_in_python_has_its_known_value() -> None:
    game = cfr.Game.define("Kuhn", ["Ann", "Bob"], Kuhn())
    game.save("kuhn.efg")
    solution = cfr.solve(game, target=1e-8)

    assert solution.values[0] == pytest.approx(-1 / 18, abs=1e-7)
    assert solution.strategy(2)["2b"] == pytest.approx({"p": 2 / 3, "b": 1 / 3}, abs=1e-5)
    assert (solution.infosets().players, solution.measure().game) == (["Ann", "Bob"], "Kuhn")
    assert cfr.info("kuhn.efg").infosets == [6, 6]


def test_any_name_comes_back_as_it_was_also_from_a_solution_file() -> None:
    pieces = ['"', "\\", "\n", "\r", "\t", "\0", "\x1a", " ", "a", "A", "é", "♠", "😀", "\ud800", "\ufeff", "\u201d"]
    pieces += ["\u2028", "\x85", "\xa0", "```", "u{", "5c}", "\\u{a}", "{", "}", ",", "#", "%"]
    generator = random.Random(1)
    mixed = ["".join(generator.choices(pieces, k=generator.randint(2, 5))) for _ in range(300)]
    names = list(dict.fromkeys(["", *pieces, *mixed]))

    # At the set of each name, the action of that name is the best.
    sets = {name: Tree(1, {"other": end(), name: end(1)}, name) for name in names}
    solution = cfr.solve(cfr.Game.define('a "title"\n\\', 2, Tree(cfr.CHANCE, sets)), target=1e-6)
    solution.save("names.solution")

    for strategy in (solution.strategy(1), cfr.load("names.solution").strategy(1)):
        assert {name: max(actions, key=actions.get) for name, actions in strategy.items()} == {n: n for n in names}


@pytest.mark.parametrize("chance", [Fraction(1, 3), Fraction(1, 7**30), 0.1 + 0.2, 1e-30, 0])
def test_a_probability_is_exact(chance: float | Fraction) -> None:
    game = cfr.Game.define("Coin", 2, coin(end(1), end(0), [chance, 1 - chance]))

    assert cfr.solve(game, iterations=1).values[0] == float(chance)
    assert f'"heads" {chance}' in game.text


def test_play_may_be_longer_than_pythons_limit_on_recursion() -> None:
    assert cfr.info(cfr.Game.define("Long", 1, Count(1500, ("on",)))).leaves == 1


class Forgetful(Kuhn):
    @property
    def infoset(self) -> str:
        return self.moves or self.cards[0]

    def after(self, action: int) -> "Forgetful":
        state = super().after(action)
        return Forgetful(state.cards, state.moves)


class Misspelt(Tree):
    probabilities = property(lambda self: self.wieghts, lambda self, value: None)


@pytest.mark.parametrize(
    ("first_state", "message"),
    [
        (Tree(3), "at the start, player is 3. Give a number from 1 to 2, cfr.CHANCE or cfr.END."),
        (Tree(None), "at the start, player is None."),
        (SimpleNamespace(player=lambda: 1), "at the start, player is a method. Put @property above it."),
        (coin(end(), Tree(1)), "after 'tails', actions is []."),
        (SimpleNamespace(player=1, actions="ab"), "actions is 'ab'."),
        (SimpleNamespace(player=1, actions={"a"}), "actions is {'a'}."),
        (SimpleNamespace(player=1, actions=[0, 1]), "actions is [0, 1]."),
        (coin(choice(7), end()), "after 'heads', infoset is 7. Give a str."),
        (coin(end(), coin(end(), end(), [0.5, 0.6])), "after 'tails', probabilities is [0.5, 0.6]."),
        (coin(end(), end(), [1.5, -0.5]), "probabilities is [1.5, -0.5]."),
        (coin(end(), end(), [1]), "probabilities is [1]. Give a list of 2 numbers"),
        (coin(end(), end(), [float("nan"), 1]), "probabilities is [nan, 1]."),
        (coin(end(), coin(Tree(cfr.END, payoffs=[1]), end())), "after 'tails', 'heads', payoffs is [1]."),
        (end(float("inf")), "payoffs is [inf, -inf]."),
        (Tree(cfr.END, payoffs=["1", "2"]), "payoffs is ['1', '2']."),
        (coin(None, end()), "after 'heads', after() gives no new state."),
        (Misspelt(cfr.CHANCE, {"a": end()}), "the game raised AttributeError"),
        (
            coin(choice(), Tree(1, {"right": end(), "left": end()}, "set")),
            "'set' of Player 1 has the actions ['left', 'right'] after 'heads', and ['right', 'left'] after 'tails'.",
        ),
        (
            Tree(1, {"up": choice(), "down": choice()}, "first"),
            "lacks perfect recall: the information set 'set' of Player 1 is reached after 'up' and after 'down'",
        ),
        (Forgetful(), "'pb' of Player 1 is reached after '1', '2', 'p', 'b' and after '2', '1', 'p', 'b'"),
    ],
)
def test_a_broken_rule_is_named_with_its_place(first_state: cfr.GameState, message: str) -> None:
    with pytest.raises(cfr.Error, match=f"^Mine: .*{re.escape(message)}"):
        cfr.Game.define("Mine", 2, first_state)


def test_an_exception_of_the_game_is_kept_as_the_cause() -> None:
    broken = SimpleNamespace(player=1, actions=["divide"], infoset="", after=lambda _: 1 / 0)

    with pytest.raises(cfr.Error, match="after 'tails', 'divide', the game raised ZeroDivisionError") as refusal:
        cfr.Game.define("Mine", 2, coin(end(), broken))
    assert isinstance(refusal.value.__cause__, ZeroDivisionError)


@pytest.mark.parametrize("players", [0, "AB", [], [1, 2], None])
def test_players_are_a_number_or_names(players: object) -> None:
    with pytest.raises(cfr.Error, match="players cannot be"):
        cfr.Game.define("Mine", players, end())


def test_a_game_that_is_too_large_is_refused() -> None:
    seven_states = Count(2, ("a", "b"))
    assert cfr.info(cfr.Game.define("Fits", 1, seven_states, max_states=7)).leaves == 4

    with pytest.raises(cfr.Error, match="too large to list: it has more than 6 states"):
        cfr.Game.define("Mine", 1, seven_states, max_states=6)
    with pytest.raises(cfr.Error, match=r"too large to list: it has roughly 10\^30 states"):
        cfr.Game.define("Mine", 1, Count(30, tuple("0123456789")))
    with pytest.raises(cfr.Error, match=r"99,961 earlier moves, 'on'.*play is longer than 100,000 moves"):
        cfr.Game.define("Mine", 1, Count(-1, ("on",)))
