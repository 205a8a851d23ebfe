"""Carries any Python string through a label of a Gambit tree.

A label cannot end in a backslash, the reader changes line ends, and UTF-8 has no lone surrogates. Such characters are
written as \\u{HEX}, and turned back when a strategy is read.
"""

import re

_UNSAFE = re.compile(r"[\x00-\x1f\ud800-\udfff]|\\(?=u\{|\Z)")
_ESCAPE = re.compile(r"\\u\{(1?[0-9a-f]|d[89a-f][0-9a-f]{2}|5c)\}")


def quote(name: str) -> str:
    """The name as a label, with its quotes."""
    safe = _UNSAFE.sub(lambda unsafe: f"\\u{{{ord(unsafe[0]):x}}}", name)
    return '"' + safe.replace('"', '\\"') + '"'


def restore(label: str) -> str:
    """The name that `quote` was given, from the label as a worker reports it."""
    return _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), label)
