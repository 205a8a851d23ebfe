"""The functions that need no Worker. They share one, which starts when it is first needed and keeps no files."""

import itertools
import os
import shutil
import sys
import threading
import weakref
from contextlib import suppress
from http import HTTPStatus
from pathlib import PurePath
from typing import Unpack

from ._errors import Error
from ._files import FilePath
from ._game import Game, as_game
from ._http import Connection
from ._job import Job
from ._process import WorkerProcess
from ._progress import Progress
from ._records import Info, Report
from ._settings import Settings
from ._solution import Solution
from ._worker import Flops, Worker


def solve(
    game: Game | FilePath,
    *,
    flops: Flops = None,
    start: Solution | None = None,
    progress: Progress = None,
    **settings: Unpack[Settings],
) -> Job:
    """Solves a game or a study afresh, and returns its job, from which the results are read.

    `flops` makes a study of a spot: "all", a count, or a list. `start` is an earlier solution of the same tree.
    `progress` is True, False, or a function that is given each Status; by default a terminal or a notebook shows it.
    Ctrl-C returns the job as far as it is, with a warning.
    """
    if "name" in settings:
        raise Error("name: cfr.solve names its jobs itself. Leave it out, or use a cfr.Worker.")
    game = as_game(game)
    return _default().submit_afresh(game, flops, start, settings).solve(progress=progress)


def load(path: FilePath) -> Job:
    """Opens a solution file."""
    file = as_game(path)
    if not file._content.startswith(b"CFRSOLN"):
        raise Error(f"{file._source}: this is not a solution file. Give a game to cfr.solve.")
    job = _default().submit_afresh(file, flops=None, start=None, settings={})
    job.wait()
    return job


def info(game: Game | FilePath, *, flops: Flops = None, **settings: Unpack[Settings]) -> Info:
    """Checks a game, and gives its size and the memory to solve it with these settings."""
    return _default().worker.info(game, flops=flops, **settings)


def match(*solutions: Solution) -> Report:
    """Measures the profile in which player 1 plays as in the first solution, player 2 as in the next, and so on."""
    first = solutions[0] if solutions else None
    worker = first.worker if isinstance(first, Solution) else _default().worker
    return worker.match(*solutions)


class _DefaultWorker:
    """Gives each solve a job of its own, and removes the jobs that Python no longer refers to."""

    def __init__(self) -> None:
        self.process = WorkerProcess(program=None, folder=None, flags={})
        self.worker = Worker(Connection(self.process.url, self.process.token), self.process)
        self._lock = threading.Lock()
        self._names: set[str] = set()

        # A finalizer may run in the middle of any code, so it only adds a name here.
        self._abandoned: list[str] = []

    def submit_afresh(self, game: Game, flops: Flops, start: Solution | None, settings: Settings) -> Job:
        with self._lock:
            self._remove_abandoned()
            job = Job(self.worker, self._take_name(game._name))

        # This comes before the request, which may make the job and yet be interrupted.
        finalizer = weakref.finalize(job, self._abandoned.append, job.id)
        try:
            self.worker.submit(game, name=job.id, flops=flops, start=start, **settings)
        except Error as error:
            if error.status == HTTPStatus.BAD_REQUEST:
                finalizer.detach()
                self._names.discard(job.id.casefold())
            raise
        return job

    def _take_name(self, wanted: str) -> str:
        """Names are compared without letter case, as some file systems do."""
        file = PurePath(wanted)
        numbered = (f"{file.stem}-{number}{file.suffix}" for number in itertools.count(2))
        name = next(name for name in itertools.chain([wanted], numbered) if name.casefold() not in self._names)
        self._names.add(name.casefold())
        return name

    def _remove_abandoned(self) -> None:
        while self._abandoned:
            name = self._abandoned.pop()

            # The job may be deleted already, or its upload may still be under way. Its name then stays taken.
            with suppress(Error):
                Job(self.worker, name).delete()
                self._names.discard(name.casefold())
        shutil.rmtree(self.process.folder / ".cfr" / "deleted", ignore_errors=True)


_current: _DefaultWorker | None = None
_starting = threading.Lock()


def _default() -> _DefaultWorker:
    """A worker that has died, or that belongs to the parent of a fork, is replaced."""
    global _current
    with _starting:
        if _current is None or not _current.process.is_running:
            _current = _DefaultWorker()
        return _current


def _renew_lock() -> None:
    """Another thread of the parent may have held the lock at the fork."""
    global _starting
    _starting = threading.Lock()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_renew_lock)
