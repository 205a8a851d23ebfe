import os
import shutil
import signal
from collections.abc import Iterator
from pathlib import Path

import pytest

import cfr
from support import KUHN, REPOSITORY


@pytest.fixture(scope="session", autouse=True)
def program() -> Iterator[str]:
    """The program that CFR_PROGRAM names, or else this checkout's latest build."""
    folders = (REPOSITORY / "src/Cfr.Host/bin").glob("*/*/")
    builds = [build for folder in folders if (build := shutil.which("cfr", path=folder))]
    found = os.environ.get("CFR_PROGRAM") or max(builds, key=os.path.getmtime, default=None)
    if not found:
        pytest.skip("the cfr program is not built")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CFR_PROGRAM", os.path.abspath(found))
        patch.setenv("CFR_THREADS", "1")
        yield os.path.abspath(found)


@pytest.fixture(scope="session")
def worker(program: str) -> cfr.Worker:
    """The default worker, which spares the start of another. Tests give their jobs on it names of their own."""
    return cfr.solve(KUHN, iterations=1).worker


@pytest.fixture(scope="session", autouse=True)
def ctrl_c_interrupts() -> None:
    """A shell starts a background command with Ctrl-C ignored, and that would pass to the processes of the tests."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def empty_current_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
