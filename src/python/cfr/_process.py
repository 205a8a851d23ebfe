"""Starts and stops a worker on this machine, through the script _supervisor.py."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import tempfile
import weakref
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from ._errors import Error, warn
from ._files import FilePath

# Variables that are meant for another worker could give this one its state folder, cluster, address or limits.
_WORKER_PREFIXES = ("CFR_", "CFR:", "ASPNETCORE_", "KESTREL")
_INHERITED_SETTINGS = ("CFR_MEMORY", "CFR_THREADS")


class WorkerProcess:
    """A worker on a free port of the loopback address, with a token of its own."""

    def __init__(self, program: FilePath | None, folder: FilePath | None, flags: Mapping[str, str | None]) -> None:
        self.token = secrets.token_hex(32)
        kept_folder = "" if folder is None else str(Path(folder).expanduser().absolute())
        arguments = [tempfile.gettempdir(), kept_folder, _find_program(program)]
        for key, value in flags.items():
            if value is not None:
                arguments += [f"--{key.replace('_', '-')}", value]

        self._supervisor = _start_supervisor(arguments, self.token)
        self._finalizer = weakref.finalize(self, _stop, self._supervisor, kept_folder)
        _processes.add(self)
        try:
            announcement = self._read_announcement()
        except BaseException:
            self._finalizer.detach()
            _stop(self._supervisor, kept_folder="")
            raise
        self.url = announcement["url"]
        self.folder = Path(announcement["folder"])

    @property
    def is_running(self) -> bool:
        return self._finalizer.alive and self._supervisor.poll() is None

    def stop(self) -> None:
        """Returns when the worker has ended and its temporary files are gone."""
        self._finalizer()

    def leave_to_parent(self) -> None:
        """After a fork, the child must neither stop the worker nor keep it alive."""
        self._finalizer.detach()
        if self._supervisor.stdin:
            self._supervisor.stdin.close()

    def _read_announcement(self) -> dict[str, str]:
        assert self._supervisor.stdout
        with self._supervisor.stdout as output:
            line = output.readline()
        if not line:
            raise Error(f"{sys.executable}: it did not start the worker. Run cfr serve, and use cfr.Worker.connect.")
        announcement: dict[str, str] = json.loads(line)
        if "error" in announcement:
            raise Error(announcement["error"])
        return announcement


def _find_program(program: FilePath | None) -> str:
    named = program or os.environ.get("CFR_PROGRAM")
    if named:
        found = shutil.which(os.path.expanduser(named))
        if not found:
            raise Error(f"{os.fspath(named)}: this is not a program that can be run. Give the path of cfr.")
    else:
        # A notebook's PATH often lacks the folder of .NET's global tools.
        found = shutil.which("cfr") or shutil.which("cfr", path=os.path.expanduser("~/.dotnet/tools"))
        if not found:
            raise Error("cfr: the program is not on the PATH. Install it, or set CFR_PROGRAM to its path.")
    return os.path.abspath(found)


def _start_supervisor(arguments: list[str], token: str) -> subprocess.Popen[bytes]:
    environment = {
        name: value
        for name, value in os.environ.items()
        if name in _INHERITED_SETTINGS or not name.upper().startswith(_WORKER_PREFIXES)
    }
    environment["CFR_TOKEN"] = token

    # A killed runtime would leave the pipes of its debugger in the temporary folder.
    environment["DOTNET_EnableDiagnostics"] = "0"

    # In a session of its own, the worker does not get the Ctrl-C that is meant for Python.
    options: dict[str, Any] = {"start_new_session": True}
    if sys.platform == "win32":
        options = {"creationflags": subprocess.CREATE_NO_WINDOW}

    return subprocess.Popen(
        [sys.executable, "-I", str(Path(__file__).with_name("_supervisor.py")), *arguments],
        bufsize=0,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=environment,
        **options,
    )


def _stop(supervisor: subprocess.Popen[bytes], kept_folder: str) -> None:
    assert supervisor.stdin
    with suppress(OSError), supervisor.stdin as requests:
        requests.write(b"\n")
    if supervisor.wait() != 0 and kept_folder:
        warn(f"{kept_folder}: the worker did not save its last work. Each job goes on from its last checkpoint.")


def _leave_all_to_parent() -> None:
    for process in _processes:
        process.leave_to_parent()


_processes: weakref.WeakSet[WorkerProcess] = weakref.WeakSet()
if sys.platform != "win32":
    os.register_at_fork(after_in_child=_leave_all_to_parent)
