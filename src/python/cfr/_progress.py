"""A line of progress on a terminal or in a notebook."""

import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TextIO

from ._records import Status

Progress = bool | Callable[[Status], object] | None

_BAR_WIDTH = 12
_SECONDS_BETWEEN_DRAWINGS = 0.25


class ProgressLine:
    """Text that is written over itself, and erased at the end. Terminals and notebooks both take a carriage return."""

    def __init__(self, stream: TextIO | None) -> None:
        self._stream = stream
        self._width = 0
        self._last_drawn = time.monotonic()

    def show(self, text: str) -> None:
        now = time.monotonic()
        if now - self._last_drawn < _SECONDS_BETWEEN_DRAWINGS:
            return
        self._last_drawn = now

        # A line that wraps cannot be written over.
        fitted = text[: shutil.get_terminal_size().columns - 1]
        self._write(f"\r{fitted.ljust(self._width)}")
        self._width = len(fitted)

    def erase(self) -> None:
        if self._width:
            self._write(f"\r{' ' * self._width}\r")

    def _write(self, text: str) -> None:
        if self._stream:
            self._stream.write(text)
            self._stream.flush()


@contextmanager
def progress_line(progress: Progress) -> Iterator[ProgressLine]:
    """True always shows the line, and None only on a terminal or in a notebook. False and a function hide it."""
    line = ProgressLine(_stream_for(progress))
    try:
        yield line
    finally:
        line.erase()


def describe(status: Status) -> str:
    filled = round(status.progress * _BAR_WIDTH)
    flops = status.flops
    parts = [f"{flops.done:,} of {flops.total:,} flops" if flops else f"{status.iterations:,} iterations"]
    if status.exploitability is not None:
        parts.append(f"exploitability {status.exploitability:.3g}")
    if status.state != "running":
        parts.append(status.state)
    return f"[{'#' * filled:{_BAR_WIDTH}}] {status.progress:4.0%}  {', '.join(parts)}"


def _stream_for(progress: Progress) -> TextIO | None:
    if callable(progress) or progress is False:
        return None

    # A notebook shows standard error as a fault.
    if _is_notebook():
        return sys.stdout
    is_terminal = sys.stderr is not None and sys.stderr.isatty()
    return sys.stderr if progress or is_terminal else None


def _is_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")
