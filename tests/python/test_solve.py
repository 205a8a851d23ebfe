"""cfr.solve, and what is read from its job."""

import gc
import json
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from pathlib import Path

import pytest

import cfr
from support import ENDLESS, GAMES, KUHN, KUHN_VALUE, TINY_FLOP

RIVER = GAMES / "river_bluff.toml"


@pytest.fixture(scope="module")
def river() -> cfr.Job:
    """Oop bets half the pot with all aces and a third of its queens, and ip calls two times in three."""
    return cfr.solve(RIVER, target=1e-4)


def test_kuhn_poker_has_its_known_value_and_strategy() -> None:
    solution = cfr.solve(GAMES / "kuhn.game", target=1e-8)

    assert solution.values == pytest.approx([KUHN_VALUE, -KUHN_VALUE], abs=1e-7)
    assert solution.exploitability <= 1e-8
    assert solution.stopped_by == "target"
    assert (solution.value_errors, solution.unmeasured) == (None, None)
    assert solution.history[-1].exploitability == solution.exploitability
    assert list(solution.events()) == solution.history

    # The first player never opens with the middle card, and with the best three times as often as with the worst.
    opening = solution.strategy(1)
    assert opening["Ks"] == pytest.approx({"c": 1, "r": 0}, abs=1e-5)
    assert opening["As"]["r"] == pytest.approx(3 * opening["Qs"]["r"], abs=1e-5)


def test_each_solve_starts_afresh_also_from_several_threads() -> None:
    counts = [50, 5, 20, 1]
    with ThreadPoolExecutor() as threads:
        solutions = list(threads.map(lambda count: cfr.solve(KUHN, iterations=count, algorithm="cfr+"), counts))

    assert [solution.iterations for solution in solutions] == counts
    assert solutions[0].measure().algorithm == "cfr+"


def test_a_solve_that_goes_on_matches_an_unbroken_one() -> None:
    continued = cfr.solve(KUHN, iterations=10)
    early = continued.strategy(1)
    continued.solve(iterations=40)

    assert continued.strategy(1) == cfr.solve(KUHN, iterations=40).strategy(1) != early


@pytest.mark.parametrize("time", [0.00005, "0.05ms", timedelta(microseconds=50)])
def test_a_time_is_seconds_a_text_or_a_timedelta(time: float | str | timedelta) -> None:
    solution = cfr.solve(KUHN, time=time, iterations=ENDLESS, target=None)
    limits = solution.status().limits

    assert solution.stopped_by == "time"
    assert (limits.target, limits.iterations, limits.seconds) == (None, ENDLESS, 0.00005)


def test_a_node_gives_the_frequencies_of_theory(river: cfr.Job) -> None:
    root = river.node()
    bets = {hand.hand: hand.probabilities[1] for hand in root.hands}
    facing_bet = river.node("a")

    assert root.actions == ["x", "a50"]
    assert bets["AsAh"] == pytest.approx(1, abs=1e-3)
    assert root.frequencies[1] == pytest.approx(2 / 3, abs=1e-3)
    assert (facing_bet.player, facing_bet.pot) == (2, 150)
    assert facing_bet.frequencies == pytest.approx([1 / 3, 2 / 3], abs=1e-3)


def test_a_lock_costs_nothing_against_an_equilibrium_but_can_be_exploited(river: cfr.Job) -> None:
    always_folds = cfr.Game.parse(RIVER.read_text() + '[[lock]]\nline = "a"\nplay = { f = 1 }\n')
    report = river.measure_with_locks(always_folds)

    # Oop holds a queen and checks it one time in three, and would win the pot of 100 with each by betting.
    assert report.values == pytest.approx(river.values, abs=0.01)
    assert report.gains[0] == pytest.approx(100 / 3, abs=0.1)


def test_a_best_response_wins_the_measured_gain() -> None:
    weak = cfr.solve(KUHN, iterations=2)
    report = weak.measure()
    weak.save_response(2, "response.solution")
    response = cfr.load("response.solution")

    assert report.gains[1] > 0.01
    assert cfr.match(weak, response).values[1] == pytest.approx(report.values[1] + report.gains[1])
    assert weak.response(2) == response.strategy(2) != weak.strategy(2)


def test_a_solution_file_gives_the_same_strategy_and_a_warm_start() -> None:
    solved = cfr.solve(KUHN, target=1e-8)
    solved.save("kuhn.solution")
    solved.save_strategy("kuhn.json")
    loaded = cfr.load("kuhn.solution")

    assert loaded.strategy(1) == {name: pytest.approx(actions) for name, actions in solved.strategy(1).items()}
    assert len(json.loads(Path("kuhn.json").read_bytes())["infosets"]) == 12
    assert cfr.solve(KUHN, start=loaded, iterations=1).exploitability < 0.01


def test_a_study_is_read_by_flop_and_as_a_whole() -> None:
    study = cfr.solve(TINY_FLOP, flops=["Ks7d2c:3", "9h8h4c"], iterations=30)
    flops = study.flops()
    report = study.report("")
    single = study.flop("Ks7d2c")

    assert [flop.name for flop in flops] == [row.name for row in report.rows] == ["Ks7d2c", "9h8h4c"]
    assert study.exploitability == pytest.approx((3 * flops[0].exploitability + flops[1].exploitability) / 4)
    assert (report.flops, report.missing_flops, study.measure().flops) == (2, 0, flops)
    assert single.values == pytest.approx(cfr.solve(TINY_FLOP, iterations=30).values)

    # The flop alone keeps its study from being removed.
    del study
    gc.collect()
    assert cfr.solve(TINY_FLOP, start=single, iterations=1).node().board == single.node().board == "Ks7d2c"


def test_sets_and_actions_that_share_a_name_all_have_a_key() -> None:
    tree = """EFG 2 R "" { "A" "B" } ""
        c "" 1 "" { "" 1/3 "" 1/3 "" 1/3 } 0
        p "" 1 4 "set" { "go" "go" } 0 t "" 1 "" { 1 -1 } t "" 0
        p "" 1 7 "set" { "go" "stay" } 0 t "" 0 t "" 1
        p "" 1 9 "set#4" { "go" "stay" } 0 t "" 0 t "" 1"""
    solution = cfr.solve(cfr.Game.parse(tree), target=1e-9)
    best = {key: max(actions, key=actions.get) for key, actions in solution.strategy(1).items()}

    assert best == {"set#4#4": "go#1", "set#7": "stay", "set#4": "stay"}
    assert solution.strategy(2) == {}


def test_frames_have_a_column_for_each_figure(river: cfr.Job) -> None:
    pytest.importorskip("pandas")
    hands = river.node().to_pandas()
    classes = river.report(by="hand").to_pandas()
    strategy = river.strategy(2).to_pandas()

    assert hands.loc["AsAh", "a50"] == pytest.approx(1, abs=1e-3)
    assert hands.loc["AsAh", "value a50"] == pytest.approx(100 + 50 * 2 / 3, abs=0.1)
    assert hands.loc["QsQh", "equity"] == 0
    assert list(classes.reset_index()) == river.report_csv(by="hand").splitlines()[0].split(",")
    assert classes["oop equity"].iloc[0] == pytest.approx(0.5)
    assert strategy.groupby("name")["probability"].sum().tolist() == pytest.approx([1] * len(river.strategy(2)))
    assert river.history.to_pandas()["iteration"].iloc[-1] == river.iterations
    assert "name" in river.infosets("no such set").infosets.to_pandas()


def test_only_frames_need_pandas(river: cfr.Job, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setitem(sys.modules, "pandas", None)
    history = river.history

    with pytest.raises(ImportError, match="needs pandas"):
        history.to_pandas()


def test_a_job_that_nothing_refers_to_leaves_the_disk(worker: cfr.Worker) -> None:
    Path("passing.toml").write_text(KUHN.text)
    job = cfr.solve("passing.toml", iterations=1)
    folder = worker._process.folder
    assert list(folder.rglob("passing.toml"))

    del job
    gc.collect()
    cfr.solve(KUHN, iterations=1)
    assert not list(folder.rglob("passing.toml"))


@pytest.mark.parametrize("name", [".hidden", "a b#%&+é.toml", "kuhn.toml.bak", "é" * 120])
def test_a_file_of_any_name_is_solved(name: str) -> None:
    Path(name).write_text(KUHN.text)

    assert cfr.solve(name, target=1e-6).values[0] == pytest.approx(KUHN_VALUE, abs=1e-5)
