"""Solves poker and other imperfect-information games by counterfactual regret minimization.

`solve`, `load` and `info` use a worker that this package starts and stops. `Worker` is for one of your choice.

The public names are those of `__all__` and their members without an underscore. Only the package makes instances of its
classes: their constructors are private, except that of `Error`.
"""

from . import openspiel
from ._default_worker import info, load, match, solve
from ._errors import Error
from ._game import Game
from ._job import Job
from ._records import (
    Aggregate,
    Flop,
    Hand,
    Info,
    Infoset,
    InfosetPage,
    JointCell,
    Node,
    Point,
    Range,
    RangeHand,
    Report,
    Row,
    Status,
    Step,
)
from ._settings import Settings
from ._solution import Solution
from ._states import CHANCE, END, GameState
from ._strategy import Strategy
from ._tables import Table
from ._worker import Worker

__all__ = [
    "CHANCE",
    "END",
    "Aggregate",
    "Error",
    "Flop",
    "Game",
    "GameState",
    "Hand",
    "Info",
    "Infoset",
    "InfosetPage",
    "Job",
    "JointCell",
    "Node",
    "Point",
    "Range",
    "RangeHand",
    "Report",
    "Row",
    "Settings",
    "Solution",
    "Status",
    "Step",
    "Strategy",
    "Table",
    "Worker",
    "info",
    "load",
    "match",
    "openspiel",
    "solve",
]
