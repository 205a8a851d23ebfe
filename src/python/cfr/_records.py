"""The worker's answers. Each field is the JSON field of that name, in snake case.

A field has a default where the worker may leave it out.
"""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from . import _labels
from ._tables import Table, frame

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True, kw_only=True)
class JobLimits:
    """When a job stops, with the defaults filled in and the target in payoff units."""

    target: float | None
    iterations: int | None
    seconds: float | None


@dataclass(frozen=True, kw_only=True)
class FlopCounts:
    """How many of a study's flops are in each state."""

    total: int
    waiting: int
    running: int
    done: int
    failed: int


@dataclass(frozen=True, kw_only=True)
class WorstFlop:
    """The solved flop with the highest exploitability."""

    name: str
    exploitability: float


@dataclass(frozen=True, kw_only=True)
class Status:
    """A job at one moment. `progress` is a guess at the share done, from 0 to 1."""

    id: str
    kind: Literal["game", "study", "solution"]
    state: Literal["queued", "running", "paused", "done", "failed"]
    iterations: int
    seconds: float
    progress: float
    exploitability: float | None = None
    correlated_gap: float | None = None
    unmeasured: str | None = None
    caveat: str | None = None
    unit: str | None = None
    limits: JobLimits | None = None
    memory_bytes: int = 0
    precision: int | None = None
    pot: float | None = None
    pot_value: float | None = None
    chip_unit: str | None = None
    hole_cards: int | None = None
    dealt_flops: list[str] | None = None
    flops: FlopCounts | None = None
    worst: WorstFlop | None = None
    error: str | None = None
    warnings: list[str] = field(default_factory=list)
    node: str | None = None
    shards: list[str] | None = None
    shards_wanted: int = 0


@dataclass(frozen=True, kw_only=True)
class Flop:
    """One flop of a study."""

    name: str
    weight: float
    state: Literal["waiting", "running", "done", "failed"]
    iterations: int
    seconds: float
    exploitability: float | None
    percent_of_pot: float | None
    values: list[float] | None
    stopped_by: str | None
    error: str | None
    node: str | None


@dataclass(frozen=True, kw_only=True)
class Report:
    """A measurement. `values` and `gains` have an entry for each player.

    In a game that is too large to list, `exploitability`, `nash_conv` and `gains` are None, `unmeasured` says why, and
    `values` are means over sampled play, with their standard errors in `value_errors`. A study's figures are means over
    its solved flops, and None until there is one. Only a study has `done`, `failed`, `worst` and `flops`.
    """

    game: str
    algorithm: str | None
    iterations: int
    seconds: float
    stopped_by: str | None
    exploitability: float | None
    nash_conv: float | None
    values: list[float] | None
    gains: list[float] | None
    value_errors: list[float] | None = None
    unmeasured: str | None = None
    correlated_gap: float | None = None
    percent_of_pot: float | None = None
    mbb_per_hand: float | None = None
    done: int | None = None
    failed: int | None = None
    worst: Flop | None = None
    flops: Table[Flop] | None = field(default=None, repr=False)


@dataclass(frozen=True, kw_only=True)
class Point:
    """One point of the convergence curve."""

    iteration: int
    seconds: float
    exploitability: float | None
    correlated_gap: float | None = None


@dataclass(frozen=True, kw_only=True)
class Info:
    """A game's size, and the memory to solve it. With `at_least`, the counting stopped at a limit."""

    game: str
    players: int
    infosets: list[int]
    sequences: list[int]
    leaves: int
    constant_sum: bool
    precision: int
    memory_bytes: int
    at_least: bool
    form: str | None = None
    hands: list[int] | None = None
    lines: list[str] | None = field(default=None, repr=False)
    flops: int | None = None
    dealt_flops: list[str] | None = None
    warnings: list[str] = field(default_factory=list)


@dataclass(kw_only=True)
class Infoset:
    """An information set and its strategy. Players and numbers count from 1."""

    player: int
    number: int
    name: str
    actions: list[str]
    probabilities: list[float]

    def __post_init__(self) -> None:
        self.name = _labels.restore(self.name)
        self.actions = [_labels.restore(action) for action in self.actions]


@dataclass(frozen=True, kw_only=True)
class InfosetPage:
    """Some of the `total` sets that a search has found, and the players' names."""

    total: int
    players: list[str]
    infosets: Table[Infoset]


@dataclass(frozen=True, kw_only=True)
class JointCell:
    """How often one cell of a table game is played. Its actions count from 1."""

    actions: list[int]
    probability: float


@dataclass(frozen=True, kw_only=True)
class RangeHand:
    """A hand at a node. `reach` is its weight times its own probabilities so far."""

    hand: str
    reach: float
    equity: float | None
    value: float | None
    made: str | None
    draws: list[str]
    locked: bool


@dataclass(frozen=True, kw_only=True)
class Hand(RangeHand):
    """A hand of the player to act, with an entry for each of the node's actions."""

    probabilities: list[float]
    action_values: list[float] | None


@dataclass(frozen=True, kw_only=True)
class Range:
    """One player's hands at a node."""

    combos: float
    equity: float | None
    value: float | None
    realization: float | None
    hands: Table[RangeHand] = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class Step:
    """A node of a poker game's betting tree, without cards or a strategy."""

    line: str
    kind: Literal["decision", "deal", "fold", "showdown"]
    player: int
    pot: float
    stack: float | None
    actions: list[str]
    pot_shares: list[float | None]


@dataclass(frozen=True, kw_only=True)
class Node:
    """A node of a poker game. `hands` are the acting player's, and `ranges` are oop's and ip's."""

    line: str
    kind: Literal["decision", "deal", "fold", "showdown"]
    player: int
    board: str
    pot: float
    stack: float | None
    actions: list[str]
    frequencies: list[float | None]
    pot_shares: list[float | None]
    equity: float | None
    value: float | None
    reached: float | None
    rare: bool
    rare_actions: list[str]
    resolved: bool
    locked: bool
    warnings: list[str]
    deals: list[int | None]
    deck: list[str] = field(repr=False)
    hands: Table[Hand] = field(repr=False)
    ranges: list[Range] = field(repr=False)

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each hand of the acting player, with the columns "b10" and "value b10" for an action b10."""
        no_values = [None] * len(self.actions)
        rows = [
            [
                *(hand.hand, hand.reach, hand.equity, hand.value, hand.made, hand.draws, hand.locked),
                *hand.probabilities,
                *(hand.action_values or no_values),
            ]
            for hand in self.hands
        ]
        figures = ["hand", "reach", "equity", "value", "made", "draws", "locked"]
        action_values = [f"value {action}" for action in self.actions]
        return frame(rows, [*figures, *self.actions, *action_values]).set_index("hand")


@dataclass(frozen=True, kw_only=True)
class Row:
    """A flop, a card or a class of hands. `frequencies` has an entry for each action, and the others oop's and ip's."""

    name: str
    weight: float
    reached: float
    equities: list[float | None]
    values: list[float | None]
    realizations: list[float | None]
    frequencies: list[float | None]


@dataclass(frozen=True, kw_only=True)
class Aggregate:
    """A report on one line. Only a study's has the counts of flops."""

    line: str
    by: Literal["flop", "card", "hand"]
    resolved: bool
    actions: list[str]
    rows: list[Row] = field(repr=False)
    total: Row
    flops: int | None = None
    missing_flops: int | None = None
    blocked_flops: int | None = None

    def to_pandas(self) -> "pandas.DataFrame":
        """The rows, with a column for each figure of each player and one for each action."""
        rows = [
            [row.name, row.reached, *row.equities, *row.values, *row.realizations, *row.frequencies]
            for row in self.rows
        ]
        figures = [f"{seat} {figure}" for figure in ("equity", "value", "realization") for seat in ("oop", "ip")]
        return frame(rows, [self.by, "reached", *figures, *self.actions]).set_index(self.by)
