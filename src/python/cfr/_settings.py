"""The solve options, and their text in a request. The worker checks the values."""

from collections.abc import Mapping
from datetime import timedelta
from numbers import Real
from typing import Literal, TypedDict


class Limits(TypedDict, total=False):
    """When a solve stops: at the first of these that it meets."""

    target: float | str | None
    """An exploitability, or a share of the pot or of the payoff range, such as "0.1%"."""

    iterations: int | None

    time: float | str | timedelta | None
    """Seconds, or a text such as "1h30m"."""


class Settings(Limits, total=False):
    """The solve options of the command line. None leaves one at its default."""

    algorithm: str | None
    seed: int | None
    plays: int | None
    threads: int | None
    form: Literal["sequence", "public-tree"] | None
    precision: Literal[64, 32, 16] | None
    concept: Literal["nash", "cce", "ce"] | None
    current: bool | None
    shards: int | None


def as_text(settings: Mapping[str, object]) -> dict[str, str | None]:
    """Each value as it would be typed after its flag."""
    return {key: _value_as_text(key, value) for key, value in settings.items()}


def _value_as_text(key: str, value: object) -> str | None:
    if value is None:
        return None
    if isinstance(value, timedelta):
        value = value.total_seconds()
    if key in ("time", "checkpoint_every") and isinstance(value, Real):
        # A duration may have no exponent.
        return f"{float(value):f}s"
    return str(value)
