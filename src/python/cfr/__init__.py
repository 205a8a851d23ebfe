"""Solves poker and other imperfect-information games by counterfactual regret minimization.

`solve`, `load` and `info` use a worker that this package starts and stops. `Worker` is for one of your choice.
"""

from . import openspiel
from ._default_worker import info, load, match, solve
from ._errors import Error
from ._game import Game
from ._job import Job
from ._records import (
    Aggregate,
    Flop,
    FlopCounts,
    Hand,
    Info,
    Infoset,
    InfosetPage,
    JobLimits,
    JointCell,
    Node,
    Point,
    Range,
    RangeHand,
    Report,
    Row,
    Status,
    Step,
    WorstFlop,
)
from ._settings import Limits, Settings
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
    "FlopCounts",
    "Game",
    "GameState",
    "Hand",
    "Info",
    "Infoset",
    "InfosetPage",
    "Job",
    "JobLimits",
    "JointCell",
    "Limits",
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
    "WorstFlop",
    "info",
    "load",
    "match",
    "openspiel",
    "solve",
]
