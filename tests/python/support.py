"""What several test files use."""

import time
from collections.abc import Callable
from pathlib import Path

import cfr

REPOSITORY = Path(__file__).parents[2]
GAMES = REPOSITORY / "games"

KUHN = cfr.Game.parse('game = "kuhn"')
KUHN_VALUE = -1 / 18

# More iterations than any test waits for.
ENDLESS = 10**12

# Only a test that is about to fail waits this long.
PATIENCE_SECONDS = 120

# The first player may go all in on the flop, and nobody bets later.
TINY_FLOP = cfr.Game.parse("""
game = "holdem"
board = "Ks7d2c"
pot = 100
stack = 50
[ranges]
oop = "AcAd, KcKd, 6c5c"
ip = "JhJs, AhKh"
[flop]
oop_bet = "a"
""")


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)
