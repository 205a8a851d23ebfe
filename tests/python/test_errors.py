"""Whatever goes wrong is a cfr.Error that gives the place and the cure."""

import re
import socket
import threading
from collections.abc import Callable, Iterator
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest

import cfr
from support import KUHN, wait_until


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda _: cfr.solve("none.game"), "none.game: the file cannot be read"),
        (lambda _: cfr.solve('game = "kuhn"'), "Give cfr.Game.parse(text)"),
        (lambda _: cfr.solve(7), "game: it cannot be of type int"),
        (lambda _: cfr.solve(cfr.Game.parse('game = "kun"')), "text:1:9: there is no game 'kun'. Did you mean kuhn?"),
        (lambda _: cfr.solve(KUHN, targt=1), "targt: there is no such option. Did you mean target?"),
        (lambda _: cfr.solve(KUHN, iterations=-1), "iterations: it cannot be '-1'"),
        (lambda _: cfr.solve(KUHN, name="mine.toml"), "use a cfr.Worker"),
        (lambda _: cfr.solve(KUHN, start="a.solution"), "cfr.load makes one of a solution file"),
        (lambda _: cfr.load(KUHN), "this is not a solution file"),
        (lambda _: cfr.Game.parse(b"game"), "Give a str"),
        (lambda _: cfr.Worker("http://127.0.0.1"), "Use cfr.Worker.connect(url)"),
        (lambda _: cfr.Worker.connect("127.0.0.1"), "url: it cannot be '127.0.0.1'"),
        (lambda _: cfr.Worker.start(program="./none"), "./none: this is not a program"),
        (lambda _: cfr.Worker.start(memory="much"), "memory: it cannot be 'much'"),
        (lambda job: cfr.Worker.connect(job.worker.url, "wrong").jobs(), "needs its token"),
        (lambda job: cfr.Worker.connect(job.worker.url, "a\nb"), "a header cannot carry"),
        (lambda job: job.worker.job("none.toml"), "none.toml"),
        (lambda job: job.worker.job(""), "name: it cannot be ''"),
        (lambda job: job.strategy(0), "player: it cannot be 0. Give a whole number from 1 to 2."),
        (lambda job: job.set_limits(algorithm="cfr"), "is not a limit"),
        (lambda job: job.flops(), "not a study"),
        (lambda job: job.joint(), "no joint play"),
        (lambda job: job.save("none/a.solution"), "none/a.solution: the file cannot be written"),
        (lambda job: job.save("."), "not an ordinary file"),
        (lambda job: job.save_strategy("a.csv"), "writes strategies as JSON"),
    ],
)
def test_a_mistake_is_named(mistake: Callable[[cfr.Job], object], message: str) -> None:
    job = cfr.solve(KUHN, iterations=1)

    with pytest.raises(cfr.Error, match=re.escape(message)):
        mistake(job)
    assert not list(Path().iterdir())


def test_a_fault_in_a_file_names_the_users_path() -> None:
    Path("mine").mkdir()
    Path("mine/bad.toml").write_text('game = "kuhn"\nplayer = 3\n')

    with pytest.raises(cfr.Error, match=r"^mine/bad\.toml:2:1: ") as refusal:
        cfr.solve("mine/bad.toml")
    assert refusal.value.status == 400


def test_a_jobs_warning_is_issued_at_the_callers_line() -> None:
    with pytest.warns(UserWarning, match=r"^game-[\w-]+\.toml: warning: The last strategy is scored") as issued:
        cfr.solve(KUHN, current=True, iterations=1)
    assert issued[0].filename == __file__


def test_a_failed_job_raises_its_error(worker: cfr.Worker) -> None:
    job = worker.solve(KUHN, name="to-be-spoiled.toml", iterations=1)
    (worker._process.folder / job.id).write_text('game = "kun"')
    wait_until(lambda: job.status().state == "failed")

    with pytest.raises(cfr.Error, match=r"^to-be-spoiled\.toml:1:9: there is no game"):
        job.wait()


def test_a_missing_program_is_named(monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    monkeypatch.delenv("CFR_PROGRAM")
    for variable in ("PATH", "HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))

    with pytest.raises(cfr.Error, match="set CFR_PROGRAM"):
        cfr.Worker.start()


def test_a_worker_that_is_not_listening_is_named() -> None:
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(cfr.Error, match=f"{url}: the worker gives no answer"):
            cfr.Worker.connect(url)


class UnsteadyWorker(BaseHTTPRequestHandler):
    """Is busy at the first request, cuts off its solution files, and lists its jobs as a web page."""

    def do_GET(self) -> None:
        self.server.requests += 1
        body = b"<html>" if self.path == "/api/jobs" else b"{}"
        missing_bytes = 100 if "/solution" in self.path else 0
        self.send_response(503 if self.server.requests == 1 else 200)
        self.send_header("Content-Length", str(len(body) + missing_bytes))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_: object) -> None:
        pass


@pytest.fixture
def unsteady_worker() -> Iterator[cfr.Worker]:
    with HTTPServer(("127.0.0.1", 0), UnsteadyWorker) as server:
        server.requests = 0
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield cfr.Worker.connect(f"http://127.0.0.1:{server.server_port}")
        server.shutdown()


def test_a_download_that_is_cut_off_leaves_the_old_file(unsteady_worker: cfr.Worker) -> None:
    old = Path("old.solution")
    old.write_text("old")

    with pytest.raises(cfr.Error, match="gives no answer"):
        cfr.Job(unsteady_worker, "a.toml").save(old)
    assert list(Path().iterdir()) == [old]
    assert old.read_text() == "old"


def test_another_kind_of_server_is_named(unsteady_worker: cfr.Worker) -> None:
    with pytest.raises(cfr.Error, match="the answer is not JSON"):
        unsteady_worker.jobs()
