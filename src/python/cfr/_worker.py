"""A worker, and the requests that are not about one job."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from datetime import timedelta
from http import HTTPStatus
from typing import Any, Self, Unpack

from ._decoding import decode
from ._errors import Error
from ._files import FilePath
from ._game import Game, as_game
from ._http import Connection
from ._job import Job
from ._process import WorkerProcess
from ._progress import Progress
from ._records import Info, Report, Status, Step
from ._settings import Settings, as_text
from ._solution import Solution
from ._tables import Table

Flops = int | str | Sequence[str] | None


class Worker:
    """A running `cfr serve`. Make one with `start` or `connect`."""

    def __init__(self, connection: Connection, process: WorkerProcess | None = None) -> None:
        if not isinstance(connection, Connection):
            raise Error("Worker: it is not made directly. Use cfr.Worker.connect(url) or cfr.Worker.start(folder).")
        self._connection = connection
        self._process = process

    @classmethod
    def start(
        cls,
        folder: FilePath | None = None,
        *,
        program: FilePath | None = None,
        memory: int | str | None = None,
        threads: int | None = None,
        checkpoint_every: float | str | timedelta | None = None,
    ) -> Self:
        """Starts a worker on this machine, which ends with `close` or with Python.

        Its jobs and their checkpoints are kept in `folder`, where a later worker goes on with them. Without a folder,
        nothing is kept. `program` is the path of cfr, and `memory` is a budget in bytes or such as "8GB".
        """
        flags = as_text({"memory": memory, "threads": threads, "checkpoint_every": checkpoint_every})
        process = WorkerProcess(program, folder, flags)
        return cls(Connection(process.url, process.token), process)

    @classmethod
    def connect(cls, url: str | None = None, token: str | None = None) -> Self:
        """Uses a worker that is running. The defaults are the variables CFR_URL and CFR_TOKEN."""
        url = url or os.environ.get("CFR_URL")
        if not url:
            raise Error("url: no worker is named. Give an address such as http://127.0.0.1:5170, or set CFR_URL.")
        connection = Connection(url, token or os.environ.get("CFR_TOKEN"))
        connection.json("GET", "/healthz")
        return cls(connection)

    def __repr__(self) -> str:
        return f"<cfr.Worker at {self.url}>"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def url(self) -> str:
        """The worker's address, which is also that of its dashboard."""
        return self._connection.url

    @property
    def token(self) -> str | None:
        """The worker's token, which its dashboard asks for."""
        return self._connection.token

    def close(self) -> None:
        """Stops a worker that `start` made, after it has saved its folder's jobs. A connected worker keeps running."""
        self._connection.is_closed = True
        if self._process:
            self._process.stop()

    def jobs(self) -> Table[Status]:
        """The status of every job."""
        return decode(Table[Status], self._connection.json("GET", "/api/jobs"))

    def job(self, name: str) -> Job:
        """The job of this name."""
        job = Job(self, name)
        job.status()
        return job

    def info(self, game: Game | FilePath, *, flops: Flops = None, **settings: Unpack[Settings]) -> Info:
        """Checks a game, and gives its size and the memory to solve it with these settings."""
        game = as_game(game)
        return decode(Info, self._upload("/api/info", game, game._name, flops, settings))

    def spot(self, game: Game | FilePath, *, flops: Flops = None) -> Game:
        """A spot, a study or a PioSOLVER tree as a spot file. `flops` makes a study of it."""
        content = as_game(game)._content
        return Game.parse(self._connection.text("/api/spot", {"flops": _flops_as_text(flops)}, content))

    def tree(self, game: Game | FilePath, line: str = "") -> Table[Step]:
        """A poker game's first node, and the node after each word of a line such as "x b50% c |", where | is a deal."""
        content = as_game(game)._content
        return decode(Table[Step], self._connection.json("POST", "/api/tree", {"line": line}, content))

    def range(self, text: str) -> dict[str, float]:
        """The weight of each combo in a range such as "QQ+, AKs:0.5"."""
        if not isinstance(text, str):
            raise Error(f"text: it cannot be of type {type(text).__name__}. Give a range as a str.")
        weights = self._connection.json("POST", "/api/range", body=text.encode(errors="replace"))
        return {combo: float(weight) for combo, weight in weights.items()}

    def submit(
        self,
        game: Game | FilePath,
        *,
        name: str | None = None,
        flops: Flops = None,
        start: Solution | None = None,
        **settings: Unpack[Settings],
    ) -> Job:
        """Makes a job of a game, a study or a solution file, and does not wait for it.

        `name` is by default the file's. If a job of that name has this game, it keeps its work and takes the settings.
        `flops` makes a study of a spot: "all", a count, or a list. `start` is a solution on this worker to start from.
        """
        game = as_game(game)
        query: dict[str, object] = dict(settings)
        if start is not None:
            self._require_own("start", start)
            query |= {"start": start.id, "flop": start._flop}
        status = self._upload("/api/jobs", game, name or game._name, flops, query)
        return Job(self, status["id"])

    def solve(
        self,
        game: Game | FilePath,
        *,
        name: str | None = None,
        flops: Flops = None,
        start: Solution | None = None,
        progress: Progress = None,
        **settings: Unpack[Settings],
    ) -> Job:
        """Submits a game, and waits for it as `Job.solve` does."""
        return self.submit(game, name=name, flops=flops, start=start, **settings).solve(progress=progress)

    def match(self, *solutions: Solution) -> Report:
        """Measures the profile in which player 1 plays as in the first solution, player 2 as in the next, and so on."""
        for solution in solutions:
            self._require_own("match", solution)
        flops = {solution._flop for solution in solutions} - {None}
        if len(flops) > 1:
            raise Error("match: these are solutions of different flops. Give the same flop of each study.")
        query = {"job": [solution.id for solution in solutions], "flop": next(iter(flops), None)}
        return decode(Report, self._connection.json("GET", "/api/match", query))

    def _require_own(self, parameter: str, solution: Solution) -> None:
        if not isinstance(solution, Solution):
            raise Error(f"{parameter}: it cannot be {solution!r}. Give a job; cfr.load makes one of a solution file.")
        if solution.worker.url != self.url:
            raise Error(f"{parameter}: {solution.id} is on another worker. Save it, and submit that file to this one.")

    def _upload(self, path: str, game: Game, name: str, flops: Flops, settings: Mapping[str, object]) -> Any:
        query = {**as_text(settings), "name": name, "flops": _flops_as_text(flops)}
        try:
            return self._connection.json("POST", path, query, game._content)
        except Error as error:
            # The worker knows the file only by the job's name, and the user by its path.
            message = str(error)
            if error.status == HTTPStatus.BAD_REQUEST and message.startswith(f"{name}:"):
                message = game._source + message.removeprefix(name)
            raise Error(message, error.status) from None


def _flops_as_text(flops: Flops) -> int | str | None:
    return ", ".join(map(str, flops)) if isinstance(flops, Sequence) and not isinstance(flops, str) else flops
