"""Reads the results of a job, or of one flop of a study."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

from ._decoding import decode
from ._errors import Error
from ._files import FilePath, write_whole
from ._game import Game, as_game
from ._http import Query, job_path
from ._records import Aggregate, Infoset, InfosetPage, JointCell, Node, Point, Report, Status
from ._strategy import Strategy
from ._tables import Table

if TYPE_CHECKING:
    from ._worker import Worker

Street = Literal["flop", "turn", "river"]
ReportKind = Literal["flop", "card", "hand"]


class Solution:
    """The average strategy of a job or of one flop of a study, as it is now. Every result is asked of the worker.

    `id` is the job's name on `worker`.
    """

    def __init__(self, worker: Worker, job_id: str, flop: str | None = None, study: Solution | None = None) -> None:
        self.worker = worker
        self.id = job_id
        self._flop = flop
        self._connection = worker._connection

        # The default worker deletes a job that nothing refers to, so a flop refers to its study.
        self._study = study

        # One request gives all players' strategies. They are kept while the job's iterations and seconds stay the same.
        self._strategies: dict[int, Strategy] = {}
        self._work_at_strategies: tuple[int, float] | None = None

    def __repr__(self) -> str:
        return f"<cfr.Solution of {self._flop} in {self.id!r}>"

    @property
    def exploitability(self) -> float | None:
        """The last measurement. It is None where it cannot be measured, and `unmeasured` then says why."""
        return self.measure().exploitability

    @property
    def values(self) -> list[float]:
        """What each player can expect. The first player's is at index 0."""
        values = self.measure().values
        if values is None:
            raise Error(f"{self.id}: no flop of this study is solved yet. Wait for one.")
        return values

    @property
    def value_errors(self) -> list[float] | None:
        """The standard errors of `values` where those are means over sampled play, and otherwise None."""
        return self.measure().value_errors

    @property
    def unmeasured(self) -> str | None:
        """Why there is no exploitability, or None if there is one."""
        return self.measure().unmeasured

    @property
    def iterations(self) -> int:
        """The iterations at the last measurement."""
        return self.measure().iterations

    @property
    def stopped_by(self) -> str | None:
        """What ended the solve: "target", "iterations", "time", "interrupt", "precision", "memory" or None."""
        return self.measure().stopped_by

    @property
    def history(self) -> Table[Point]:
        """The convergence curve."""
        return decode(Table[Point], self._get("/history"))

    def measure(self, *, fresh: bool = False) -> Report:
        """The last measurement with all its figures, or with `fresh` a new one."""
        return decode(Report, self._get("/exploitability", fresh=fresh or None))

    def measure_with_locks(self, spot: Game | FilePath) -> Report:
        """Measures this strategy with the locks of the spot laid over it, which gives the price of a leak."""
        content = as_game(spot)._content
        return decode(Report, self._connection.json("POST", self._path("/exploitability"), self._query(), content))

    def strategy(self, player: int) -> Strategy:
        """The whole strategy of a player, counted from 1. For a large poker game, read a `node` instead."""
        status = self._status()
        work = (status.iterations, status.seconds)
        if work != self._work_at_strategies:
            self._strategies = _by_player(self._get("/strategy"))
            self._work_at_strategies = work
        if player in self._strategies:
            return self._strategies[player]

        # A player may have no information set.
        players = len(self.values)
        if player not in range(1, players + 1):
            raise Error(f"player: it cannot be {player!r}. Give a whole number from 1 to {players}.")
        return Strategy([])

    def joint(self) -> Table[JointCell]:
        """The average joint play of a table game that was solved for a correlated equilibrium."""
        cells = self._get("/strategy").get("joint")
        if cells is None:
            raise Error(f'{self.id}: it has no joint play. Solve a table game with concept="cce" or "ce".')
        return decode(Table[JointCell], cells)

    def infosets(self, search: str = "", *, skip: int = 0, take: int = 100) -> InfosetPage:
        """A page of the information sets whose name holds the search, or whose number it is."""
        return decode(InfosetPage, self._get("/infosets", search=search, skip=skip, take=take))

    def node(self, line: str = "") -> Node:
        """The node of a poker game after a line such as "x b33%"."""
        return decode(Node, self._get("/node", line=line))

    def report(self, line: str = "", *, by: ReportKind = "flop") -> Aggregate:
        """Sums up a line by flop, by the card to come, or by class of hand. A study's covers its solved flops."""
        return decode(Aggregate, self._get("/report", line=line, by=by))

    def report_csv(self, line: str = "", *, by: ReportKind = "flop", columns: Literal["cfr", "pio"] = "cfr") -> str:
        """The same report as the text of a CSV file, with Cfr's columns or PioViewer's."""
        query = self._query(line=line, by=by, format="csv", columns=columns)
        return self._connection.text(self._path("/report"), query)

    def spot(self) -> Game:
        """The hold'em spot that this is a solution of, as a spot file."""
        return Game.parse(self._connection.text(self._path("/spot"), self._query()))

    def subgame(self, line: str) -> Game:
        """The spot that starts where this line has dealt a card, with the ranges that get there."""
        return Game.parse(self._connection.text(self._path("/subgame"), self._query(line=line)))

    def response(self, player: int) -> Strategy:
        """This player's best response to the others."""
        return _by_player(self._get("/response", player=player)).get(player, Strategy([]))

    def save(self, path: FilePath, *, keep: Street | None = None) -> None:
        """Writes a solution file, which stores a spot's streets down to `keep`."""
        self._download(path, "/solution", keep=keep)

    def save_strategy(self, path: FilePath) -> None:
        """Writes the strategy file, which is JSON."""
        _require_json_name(path)
        self._download(path, "/strategy")

    def save_response(self, player: int, path: FilePath, *, keep: Street | None = None) -> None:
        """Writes a solution file in which this player best-responds and the others play as before."""
        self._download(path, "/response", player=player, format="solution", keep=keep)

    def _status(self) -> Status:
        return decode(Status, self._connection.json("GET", self._path()))

    def _path(self, route: str = "") -> str:
        return job_path(self.id, route)

    def _query(self, **parameters: object) -> Query:
        return {**parameters, "flop": self._flop}

    def _get(self, route: str, **parameters: object) -> Any:
        return self._connection.json("GET", self._path(route), self._query(**parameters))

    def _download(self, path: FilePath, route: str, **parameters: object) -> None:
        write_whole(path, self._connection.chunks(self._path(route), self._query(**parameters)))


def _by_player(strategy_file: dict[str, Any]) -> dict[int, Strategy]:
    infosets: dict[int, list[Infoset]] = {}
    for infoset in decode(list[Infoset], strategy_file["infosets"]):
        infosets.setdefault(infoset.player, []).append(infoset)
    return {player: Strategy(own) for player, own in infosets.items()}


def _require_json_name(path: FilePath) -> None:
    if str(path).lower().endswith(".csv"):
        raise Error(f"{path}: a worker writes strategies as JSON. For CSV, use strategy(player).to_pandas().to_csv.")
