"""A script that runs one worker for as long as its own standard input stays open and silent.

The system closes that pipe however the parent ends, so neither the worker nor its temporary files outlast the parent.

Arguments: the folder for temporary files, the folder to serve or "" for a temporary one, the program, and its flags.
Output: one line of JSON, with the worker's `url` and `folder`, or with an `error`.
"""

import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

_PR_SET_PDEATHSIG = 1


def main(temporary_root: str, kept_folder: str, program: str, *flags: str) -> None:
    with tempfile.TemporaryDirectory(prefix="cfr-", dir=temporary_root) as scratch:
        folder = Path(kept_folder or Path(scratch, "jobs"))
        folder.mkdir(parents=True, exist_ok=True)
        command = [program, "serve", str(folder), "--urls", "http://127.0.0.1:0", "--json", *flags]
        stop_signal = choose_stop_signal(saves_jobs=bool(kept_folder))
        log = Path(scratch, "log")

        # The scratch folder is the current one, so that the worker finds no appsettings.json.
        with log.open("wb") as log_file, start(command, scratch, log_file, stop_signal) as worker:
            stop_on_request(worker, stop_signal)
            url = read_url(worker)
            if url:
                tell_parent(url=url, folder=str(folder))
        complaint = "" if url else log.read_text(encoding="utf-8", errors="replace").strip()

    if not url:
        tell_parent(error=complaint or f"{program}: it ended with status {worker.returncode}, and started no worker.")
    sys.exit(worker.returncode if kept_folder else 0)


def choose_stop_signal(saves_jobs: bool) -> int:
    """A worker whose folder is about to be removed is killed, since saving large jobs takes minutes."""
    if sys.platform == "win32":
        return signal.CTRL_BREAK_EVENT if saves_jobs else signal.SIGTERM
    return signal.SIGTERM if saves_jobs else signal.SIGKILL


def start(command: list[str], current_folder: str, log: IO[bytes], stop_signal: int) -> subprocess.Popen[bytes]:
    options: dict[str, Any] = {}
    if sys.platform == "win32":
        # Ctrl-Break goes to a whole process group.
        options["creationflags"] = subprocess.CREATE_NEW_PROCESS_GROUP
    elif sys.platform == "linux":
        options["preexec_fn"] = lambda: end_with_parent(stop_signal)
    return subprocess.Popen(
        command, cwd=current_folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=log, **options
    )


def end_with_parent(stop_signal: int) -> None:
    """Has Linux stop the worker even if this script is killed too. Some builds of Python have no ctypes."""
    with suppress(ImportError, OSError):
        import ctypes

        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(stop_signal))


def stop_on_request(worker: subprocess.Popen[bytes], stop_signal: int) -> None:
    def wait_for_parent() -> None:
        with suppress(OSError):
            os.read(sys.stdin.fileno(), 1)
        worker.send_signal(stop_signal)

    for request in (signal.SIGTERM, signal.SIGINT):
        signal.signal(request, lambda *_: worker.send_signal(stop_signal))
    threading.Thread(target=wait_for_parent, daemon=True).start()


def read_url(worker: subprocess.Popen[bytes]) -> str | None:
    """Reads the JSON document in which the worker gives its address. Returns None if it ends without one."""
    printed = b""
    for line in worker.stdout or ():
        printed += line
        with suppress(ValueError, LookupError, TypeError):
            return str(json.loads(printed)["urls"][0])
    return None


def tell_parent(**message: str) -> None:
    # The parent may have ended already.
    with suppress(OSError):
        os.write(sys.stdout.fileno(), json.dumps(message).encode() + b"\n")


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except OSError as error:
        tell_parent(error=f"the worker cannot be started: {error}. Check the program and the folder.")
