"""Reads and writes users' files."""

import os
import secrets
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ._errors import Error

FilePath = str | os.PathLike[str]

# What a worker takes in one request.
MOST_UPLOAD_BYTES = 500_000_000


def read_upload(path: FilePath) -> bytes:
    """Reads a file that is to be sent to a worker."""
    file = Path(path).expanduser()
    try:
        if file.stat().st_size > MOST_UPLOAD_BYTES:
            raise Error(f"{file}: the file is larger than the limit of 500 MB. Copy it into a worker's folder instead.")
        return file.read_bytes()
    except OSError as error:
        raise Error(f"{file}: the file cannot be read: {error.strerror}. Check the path.") from None


def write_whole(path: FilePath, chunks: Iterable[bytes]) -> None:
    """Writes a draft and renames it, so that a failure or an interrupt leaves the old file as it was."""
    file = Path(os.path.realpath(Path(path).expanduser()))
    if file.exists() and not file.is_file():
        raise Error(f"{os.fspath(path)}: this is not an ordinary file. Give the name of one.")

    draft = file.with_name(f".{secrets.token_hex(8)}.tmp")
    try:
        with draft.open("xb") as stream:
            stream.writelines(chunks)
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(file)
    except OSError as error:
        raise Error(f"{os.fspath(path)}: the file cannot be written: {error.strerror}. Choose another path.") from None
    finally:
        with suppress(OSError):
            draft.unlink()
