"""The package's one exception, and its warnings."""

import inspect
import warnings
from pathlib import Path


class Error(Exception):
    """Bad input, a failed job, or a worker that cannot be used. The message gives the place and the cure.

    `status` is the HTTP status of a worker's refusal, and otherwise None.
    """

    __module__ = "cfr"

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


def warn(message: str) -> None:
    """Issues a UserWarning at the line that called this package."""
    package = Path(__file__).parent
    frame = inspect.currentframe()
    level = 1
    while frame is not None and Path(frame.f_code.co_filename).parent == package:
        frame = frame.f_back
        level += 1
    warnings.warn(message, stacklevel=level)
