"""A worker that the package starts ends with Python, and keeps only what it is asked to."""

import os
import signal
import socket
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import pytest

import cfr
from support import ENDLESS, KUHN, PATIENCE_SECONDS, REPOSITORY, wait_until

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="it needs fork or process groups")
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="only Linux ends a child with its parent")

START = """
import cfr, os, sys
kuhn = cfr.Game.parse('game = "kuhn"')
job = cfr.solve(kuhn, iterations=1)
print(job.worker.url, job.worker._process._supervisor.pid, flush=True)
"""


class Script:
    """Another Python, which has started a worker, and has a temporary folder and a process group of its own."""

    def __init__(self, process: subprocess.Popen[str]) -> None:
        self.process = process
        self.url, supervisor = self.read_line().split()
        self.supervisor = int(supervisor)

    def read_line(self) -> str:
        return self.process.stdout.readline().strip()


@contextmanager
def script(code: str) -> Iterator[Script]:
    Path("temporary").mkdir()
    variables = {"PYTHONPATH": str(REPOSITORY / "src/python"), "TMPDIR": os.path.abspath("temporary")}
    with subprocess.Popen(
        [sys.executable, "-c", START + code],
        env=os.environ | variables,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as process:
        try:
            yield Script(process)
        finally:
            process.kill()


def is_listening(url: str) -> bool:
    address = urlsplit(url)
    with socket.socket() as probe:
        return probe.connect_ex((address.hostname, address.port)) == 0


def files_left() -> list[Path]:
    # Unlike rglob, this passes over a folder that is removed while it is read.
    paths = [Path(parent, name) for parent, folders, files in os.walk(".") for name in folders + files]
    return [path for path in paths if path != Path("temporary")]


@posix_only
def test_ctrl_c_at_a_terminal_spares_the_worker_and_the_exit_leaves_nothing() -> None:
    code = f"""
has_announced = False
def announce_once(status):
    global has_announced
    if status.iterations > 1 and not has_announced:
        has_announced = True
        print("solving", flush=True)
job.solve(iterations={ENDLESS}, progress=announce_once)
print(job.stopped_by, len(job.strategy(1)), flush=True)
"""
    with script(code) as python:
        assert python.read_line() == "solving"
        assert files_left()
        os.killpg(python.process.pid, signal.SIGINT)

        assert python.read_line() == "interrupt 6"
        assert python.process.wait(PATIENCE_SECONDS) == 0
        assert not is_listening(python.url)
        assert not files_left()


def test_a_kill_of_python_leaves_nothing() -> None:
    with script(f"job.solve(iterations={ENDLESS})") as python:
        assert is_listening(python.url)
        python.process.kill()

        wait_until(lambda: not files_left())
        assert not is_listening(python.url)


@posix_only
def test_a_forked_child_neither_stops_the_worker_nor_keeps_it_alive() -> None:
    code = """
if os.fork() == 0:
    print(cfr.solve(kuhn, iterations=1).worker.url != job.worker.url, flush=True)
    sys.exit()
os.wait()
if os.fork() == 0:
    sys.stdin.read()
    sys.exit()
print(job.iterations, flush=True)
sys.stdin.read()
"""
    with script(code) as python:
        assert [python.read_line(), python.read_line()] == ["True", "1"]
        python.process.kill()

        # The second child lives until the end of this block closes its input.
        wait_until(lambda: not files_left())
        assert not is_listening(python.url)


@linux_only
def test_a_kill_of_the_supervisor_ends_the_worker_and_the_next_solve_has_a_new_one() -> None:
    with script("input()\nprint(cfr.solve(kuhn, iterations=3).iterations, flush=True)") as python:
        os.kill(python.supervisor, signal.SIGKILL)
        wait_until(lambda: not is_listening(python.url))

        assert python.process.communicate("\n", PATIENCE_SECONDS)[0] == "3\n"


def test_a_folder_keeps_the_work_for_the_next_worker(monkeypatch: pytest.MonkeyPatch) -> None:
    # Settings that are meant for another worker do not reach these.
    monkeypatch.setenv("CFR_STATE", os.path.abspath("elsewhere"))
    Path("appsettings.json").write_text("not JSON")

    with cfr.Worker.start("kept", checkpoint_every="1h") as first:
        job = first.submit(KUHN, iterations=ENDLESS)
        wait_until(lambda: job.status().iterations > 0)
        before = job.status().iterations
    assert not is_listening(first.url)
    assert len(list(Path("kept").rglob("*.ckpt"))) == 1

    with cfr.Worker.start("kept") as second:
        assert second.token != first.token
        assert second.solve(KUHN, iterations=1).iterations >= before
        with pytest.raises(cfr.Error, match="on another worker"):
            cfr.solve(KUHN, start=second.job(job.id))
    assert not Path("elsewhere").exists()
