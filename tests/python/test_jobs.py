"""Steering a job, watching it, and interrupting it."""

import io
import signal
import sys
import types
from collections.abc import Iterator

import pytest

import cfr
from cfr import _progress
from support import ENDLESS, KUHN, wait_until


@pytest.fixture
def endless(worker: cfr.Worker) -> Iterator[cfr.Job]:
    job = worker.submit(KUHN, name="endless.toml", iterations=ENDLESS)
    wait_until(lambda: job.status().exploitability is not None)
    yield job
    job.delete()


def test_a_job_is_paused_resumed_and_given_new_limits(endless: cfr.Job) -> None:
    assert endless.wait(timeout=0).state == "running"

    endless.pause()
    paused = endless.wait()
    assert paused.state == "paused"

    endless.set_limits(iterations=paused.iterations + 7)
    assert endless.status().iterations == paused.iterations

    endless.resume()
    done = endless.wait()
    assert (done.state, done.iterations) == ("done", paused.iterations + 7)
    assert endless.set_limits(iterations=None, target=0.5).limits.iterations is None


def test_a_connected_worker_has_the_same_jobs_and_outlasts_its_client(
    endless: cfr.Job, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setenv("CFR_URL", endless.worker.url)
    monkeypatch.setenv("CFR_TOKEN", endless.worker.token)
    with cfr.Worker.connect() as connected:
        assert endless.id in [status.id for status in connected.jobs()]
        connected.job(endless.id).pause()

    assert endless.status().state == "paused"
    with pytest.raises(cfr.Error, match="has been closed"):
        connected.jobs()


def test_ctrl_c_returns_the_work_so_far() -> None:
    def press_ctrl_c_once_started(status: cfr.Status) -> None:
        if status.iterations > 0:
            signal.raise_signal(signal.SIGINT)

    with pytest.warns(UserWarning, match="Ctrl-C stopped the solve"):
        job = cfr.solve(KUHN, iterations=ENDLESS, progress=press_ctrl_c_once_started)
    status = job.status()

    assert (status.state, job.stopped_by, job.iterations) == ("paused", "interrupt", status.iterations)
    job.solve(iterations=status.iterations + 1)
    assert job.stopped_by == "iterations"
    assert job.strategy(1) == cfr.solve(KUHN, iterations=status.iterations + 1).strategy(1)


def test_ctrl_c_in_a_wait_leaves_the_job_running(endless: cfr.Job) -> None:
    with pytest.raises(KeyboardInterrupt):
        endless.wait(progress=lambda _: signal.raise_signal(signal.SIGINT))
    assert endless.status().state == "running"


def test_a_failing_progress_function_pauses_the_solve(endless: cfr.Job) -> None:
    with pytest.raises(ZeroDivisionError):
        endless.solve(progress=lambda _: 1 / 0)
    assert endless.status().state == "paused"


class Screen(io.StringIO):
    def __init__(self, is_terminal: bool) -> None:
        super().__init__()
        self.is_terminal = is_terminal

    def isatty(self) -> bool:
        return self.is_terminal


@pytest.mark.parametrize(
    ("place", "progress", "shown_on"),
    [
        ("terminal", None, "stderr"),
        ("terminal", False, None),
        ("pipe", None, None),
        ("pipe", True, "stderr"),
        ("notebook", None, "stdout"),
    ],
)
def test_progress_is_shown_where_somebody_watches(
    place: str, progress: bool | None, shown_on: str | None, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr(_progress, "_SECONDS_BETWEEN_DRAWINGS", 0)
    screens = {"stdout": Screen(is_terminal=False), "stderr": Screen(is_terminal=place == "terminal")}
    for name, screen in screens.items():
        monkeypatch.setattr(sys, name, screen)
    if place == "notebook":
        shell = types.SimpleNamespace(kernel=object())
        monkeypatch.setitem(sys.modules, "IPython", types.SimpleNamespace(get_ipython=lambda: shell))

    cfr.solve(KUHN, iterations=1234, progress=progress)

    assert [name for name, screen in screens.items() if screen.getvalue()] == ([shown_on] if shown_on else [])
    if shown_on:
        *_, last_line, erasure, rest = screens[shown_on].getvalue().split("\r")
        assert last_line.startswith("[############] 100%  1,234 iterations, exploitability ")
        assert (erasure, rest) == (" " * len(last_line.rstrip()), "")
