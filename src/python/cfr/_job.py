"""Controls one job of a worker."""

from __future__ import annotations

import json
import time
from collections.abc import Iterator
from dataclasses import replace
from typing import Unpack

from ._decoding import decode
from ._errors import Error, warn
from ._progress import Progress, describe, progress_line
from ._records import Flop, Point, Report, Status
from ._settings import Limits, as_text
from ._solution import Solution
from ._tables import Table

_FIRST_POLL_SECONDS = 0.002
_LONGEST_POLL_SECONDS = 0.1


class Job(Solution):
    """A game, a study or a solution file on a worker. Its results can be read while it is being solved."""

    _was_interrupted = False
    _report_at_interrupt: Report | None = None

    def __repr__(self) -> str:
        try:
            status = self.status()
        except Error:
            return f"<cfr.Job {self.id!r}>"
        figure = "" if status.exploitability is None else f", exploitability {status.exploitability:.3g}"
        return f"<cfr.Job {self.id!r}: {status.state}, {status.iterations:,} iterations{figure}>"

    def status(self) -> Status:
        """The job's state, work so far, limits and warnings."""
        return self._status()

    def measure(self, *, fresh: bool = False) -> Report:
        """The last measurement with all its figures, or with `fresh` a new one."""
        report = super().measure(fresh=fresh)

        # For a moment after it has made a new measurement, the worker still gives the one before as its last.
        if self._report_at_interrupt and self._report_at_interrupt.iterations > report.iterations:
            report = self._report_at_interrupt

        # The worker knows only that the job is paused.
        if self._was_interrupted and report.stopped_by is None:
            return replace(report, stopped_by="interrupt")
        return report

    def solve(self, *, progress: Progress = None, **limits: Unpack[Limits]) -> Job:
        """Goes on, with any new limits, until the job is done. Returns the job.

        Ctrl-C pauses the job and returns it with a warning, and `stopped_by` is then "interrupt".
        """
        try:
            if limits:
                self.set_limits(**limits)
            if self.status().state in ("paused", "failed"):
                self.resume()
            self.wait(progress=progress)
        except KeyboardInterrupt:
            self._interrupt()
        except Error:
            raise
        except Exception:
            # The progress function has failed, and nobody waits for the job any more.
            self.pause()
            raise
        return self

    def wait(self, *, timeout: float | None = None, progress: Progress = None) -> Status:
        """Waits until the job is done or paused, or for `timeout` seconds, and returns its status.

        The job's warnings are issued, and its failure is raised. Ctrl-C ends only the waiting.
        """
        started = time.monotonic()
        with progress_line(progress) as line:
            while True:
                status = self.status()
                line.show(describe(status))
                if callable(progress):
                    progress(status)

                waited = time.monotonic() - started
                if status.state not in ("queued", "running") or (timeout is not None and waited >= timeout):
                    break

                # The pauses grow with the time so far, so that a short solve is not kept waiting.
                time.sleep(min(_FIRST_POLL_SECONDS + waited / 10, _LONGEST_POLL_SECONDS))

        for warning in status.warnings:
            warn(warning)
        if status.state == "failed":
            raise Error(status.error or f"{self.id}: the job has failed.")
        return status

    def events(self) -> Iterator[Point]:
        """The points of the curve so far, and then each new one, until the job is done or fails."""
        for point in self._connection.events(self._path("/events")):
            yield decode(Point, point)

    def set_limits(self, **limits: Unpack[Limits]) -> Status:
        """Changes when the job stops; None lifts a limit. A finished job goes on, without the limit that it had met."""
        body = json.dumps(as_text(limits)).encode()
        return decode(Status, self._connection.json("PATCH", self._path(), body=body))

    def pause(self) -> Status:
        """Stops the job until it is resumed, and writes its checkpoint."""
        return decode(Status, self._connection.json("POST", self._path("/pause")))

    def resume(self) -> Status:
        """Lets a paused job go on, or tries a failed one again, and does not wait."""
        self._was_interrupted = False
        return decode(Status, self._connection.json("POST", self._path("/resume")))

    def delete(self) -> None:
        """Removes the job. The worker moves its file and checkpoints to deleted/ in its state folder."""
        self._connection.json("DELETE", self._path())

    def flops(self) -> Table[Flop]:
        """The flops of a study."""
        return decode(Table[Flop], self._get("/flops"))

    def flop(self, name: str) -> Solution:
        """The solution of one flop of a study, such as "As9s6h"."""
        return Solution(self.worker, self.id, name, study=self)

    def _interrupt(self) -> None:
        status = self.pause()
        self._was_interrupted = True

        # This makes the figures those of the strategy as it stands. A job that has not started has neither.
        if status.kind == "game" and status.iterations > 0:
            self._report_at_interrupt = super().measure(fresh=True)
        warn(f"{self.id}: Ctrl-C stopped the solve after {status.iterations:,} iterations. Call its solve() to go on.")
