"""The bridge to OpenSpiel, against the stand-in of spiel.py."""

import pytest

import cfr
import spiel


@pytest.mark.parametrize("name", ["kuhn_poker", "pennies"])
def test_an_independent_best_response_finds_the_same_exploitability(name: str) -> None:
    game = spiel.load_game(name)
    policy = cfr.openspiel.solve(game, algorithm="cfr", iterations=5)

    assert policy.solution.exploitability > 0.01
    assert spiel.exploitability(game, policy) == pytest.approx(policy.solution.exploitability, abs=1e-12)


def test_a_policy_has_openspiels_strings_and_action_numbers(worker: cfr.Worker) -> None:
    game = spiel.load_game("kuhn_poker")
    policy = cfr.openspiel.solve(game, worker=worker, target=1e-8)
    facing_bet_with_middle_card = game.new_initial_state().child(0).child(1).child(spiel.KuhnPoker.BET)

    assert set(policy) == {card + betting for card in "012" for betting in ("", "p", "b", "pb")}
    assert policy["1b"] == [(3, pytest.approx(2 / 3, abs=1e-5)), (8, pytest.approx(1 / 3, abs=1e-5))]
    assert policy(facing_bet_with_middle_card) == dict(policy["1b"])
    assert policy.solution.values[0] == pytest.approx(-1 / 18, abs=1e-7)


def test_simultaneous_moves_are_hidden_from_each_other() -> None:
    game = spiel.load_game("pennies")
    policy = cfr.openspiel.solve(game, target=1e-8)
    start = game.new_initial_state()
    shared_string = start.information_state_string(0)

    assert policy.solution.values[0] == pytest.approx(3 / 4 + 1 + 2, abs=1e-6)
    assert policy(start, 1) == pytest.approx({1: 3 / 4, 2: 1 / 4}, abs=1e-6)
    assert shared_string not in policy
    assert dict(policy[f"Current player: 1\n{shared_string}"]) == policy(start, 1)
    with pytest.raises(cfr.Error, match="player_id"):
        policy(start)


def test_a_policy_reads_the_states_of_the_turn_based_form() -> None:
    class SecondPlayersTurn(spiel.Pennies):
        def current_player(self) -> int:
            return 1

        def information_state_string(self, player: int) -> str:
            return "Current player: 1\n" + super().information_state_string(player)

    policy = cfr.openspiel.solve(spiel.load_game("pennies"), iterations=3)

    assert policy(SecondPlayersTurn()) == policy(spiel.Pennies(), 1) != policy(spiel.Pennies(), 0)


def test_strings_without_perfect_recall_are_refused_and_can_be_replaced() -> None:
    class Forgetful(spiel.Pennies):
        def information_state_string(self, player: int) -> str:
            return str(len(self.moves))

    game = spiel.Game(Forgetful)
    with pytest.raises(cfr.Error, match=r"(?s)lacks perfect recall.*OpenSpiel's player 1.*Give infoset"):
        cfr.openspiel.solve(game)

    policy = cfr.openspiel.solve(game, infoset=lambda state, player: state.history_str(), target=1e-8)
    assert policy(Forgetful(), 0) == pytest.approx({1: 3 / 4, 2: 1 / 4}, abs=1e-6)


def test_a_game_of_perfect_information_needs_no_strings() -> None:
    game = spiel.Game(spiel.Pennies, provides_information_state_string=False, information="PERFECT_INFORMATION")

    assert cfr.info(cfr.openspiel.convert(game)).infosets == [1 + 8, 1 + 4]


def test_a_set_whose_states_differ_in_their_actions_is_refused() -> None:
    class Inconsistent(spiel.KuhnPoker):
        def legal_actions(self, player: int) -> list[int]:
            return [self.PASS, self.BET + self.moves[1]]

        def action_to_string(self, player: int, action: int) -> str:
            return "same"

    with pytest.raises(cfr.Error, match="has the actions"):
        cfr.openspiel.convert(spiel.Game(Inconsistent))


@pytest.mark.parametrize(
    ("game", "message"),
    [
        ("kuhn_poker", "Give a game such as pyspiel.load_game"),
        (spiel.Game(spiel.KuhnPoker, dynamics="MEAN_FIELD"), "mean-field"),
        (spiel.Game(spiel.KuhnPoker, chance_mode="SAMPLED_STOCHASTIC"), "samples its chance moves"),
        (spiel.Game(spiel.KuhnPoker, provides_information_state_string=False), "no information state strings"),
        (spiel.Game(spiel.KuhnPoker), "too large to list"),
    ],
)
def test_a_game_that_cannot_be_listed_is_refused(game: object, message: str) -> None:
    with pytest.raises(cfr.Error, match=message):
        cfr.openspiel.solve(game, max_states=20)


def test_the_plain_solve_points_to_the_bridge() -> None:
    with pytest.raises(cfr.Error, match=r"cfr\.openspiel\.solve"):
        cfr.solve(spiel.load_game("kuhn_poker"))
