"""A game, as the bytes of its file."""

from __future__ import annotations

import hashlib
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ._errors import Error
from ._files import FilePath, read_upload, write_whole
from ._listing import Listing
from ._progress import progress_line
from ._states import GameState

DEFAULT_MAX_STATES = 10_000_000

_JOB_EXTENSIONS = (".efg", ".nfg", ".game", ".toml", ".txt", ".solution")

# At up to four bytes each, these stay within a worker's limit for a name.
_MOST_NAME_CHARACTERS = 40


@dataclass(frozen=True)
class Game:
    """A game file's content. `parse`, `load` and `define` make one, and a worker checks it when it gets it."""

    _content: bytes

    # The default name of the game's job.
    _name: str

    # What messages call the game, such as its path.
    _source: str

    def __repr__(self) -> str:
        return f"<cfr.Game {self._name!r}>"

    @staticmethod
    def parse(text: str) -> Game:
        """The game that this text would be as a file, in any of the formats."""
        if not isinstance(text, str):
            raise Error(f"text: it cannot be of type {type(text).__name__}. Give a str, or use cfr.Game.load.")
        content = text.encode(errors="replace")
        return Game(content, _name_by_content("game", content), "text")

    @staticmethod
    def load(path: FilePath) -> Game:
        """The game in a file."""
        content = read_upload(path)
        file = Path(path)
        if file.suffix.lower() in _JOB_EXTENSIONS:
            return Game(content, _plain_name(file.stem) + file.suffix, os.fspath(path))
        return Game(content, _plain_name(file.name) + _extension_of(content), os.fspath(path))

    @staticmethod
    def define(
        title: str,
        players: int | Sequence[str],
        first_state: GameState,
        *,
        max_states: int = DEFAULT_MAX_STATES,
        progress: bool | None = None,
    ) -> Game:
        """Lists the game that starts in this state as a Gambit tree. `players` is their number, or their names.

        Refuses broken rules, imperfect recall and more than `max_states` states, and names the moves that lead there.
        """
        recall_cure = "Put all that the player has known and done into infoset"
        listing = Listing(title, _player_names(title, players), max_states, recall_cure)
        return list_game(title, listing, first_state, progress)

    @property
    def text(self) -> str:
        """The content, read as UTF-8."""
        return self._content.decode("utf-8-sig", errors="replace")

    def save(self, path: FilePath) -> None:
        """Writes the game as a file for the command line or a worker."""
        write_whole(path, [self._content])


def list_game(title: str, listing: Listing, first_state: GameState, progress: bool | None) -> Game:
    with progress_line(progress) as line:
        content = listing.write(first_state, line)
    return Game(content, _name_by_content(title, content), title)


def as_game(game: Game | FilePath) -> Game:
    """Takes what users may give for a game, and names the cure for what they may give by mistake."""
    if isinstance(game, Game):
        return game
    if isinstance(game, str) and re.search(r"\n|^\s*game\s*=", game):
        raise Error("game: this is the text of a game, and not a path. Give cfr.Game.parse(text).")
    if isinstance(game, str | os.PathLike):
        return Game.load(game)

    cure = "Give a path, cfr.Game.parse(text) or cfr.Game.define(title, players, first_state)"
    if hasattr(game, "new_initial_state"):
        cure = "Give a game of OpenSpiel to cfr.openspiel.solve"
    raise Error(f"game: it cannot be of type {type(game).__name__}. {cure}.")


def _player_names(title: str, players: int | Sequence[str]) -> Sequence[str]:
    if isinstance(players, int) and players > 0:
        return [f"Player {number}" for number in range(1, players + 1)]
    names = players if isinstance(players, Sequence) and not isinstance(players, str) else []
    if names and all(isinstance(name, str) for name in names):
        return names
    raise Error(f"{title}: players cannot be {players!r}. Give their number, or a list of their names.")


def _name_by_content(stem: str, content: bytes) -> str:
    """Equal games get equal names, so that a worker which already has the game continues its job."""
    return f"{_plain_name(stem)}-{hashlib.sha256(content).hexdigest()[:8]}{_extension_of(content)}"


def _plain_name(stem: str) -> str:
    """A name that every worker takes, and that is not that of a hidden file."""
    return re.sub(r"[^\w .,+=()-]", "_", stem)[:_MOST_NAME_CHARACTERS].strip(". ") or "game"


def _extension_of(content: bytes) -> str:
    """The content decides what a file is, so the extension only has to be one that a worker looks at."""
    first_letters = content[:100].lstrip()[:3].upper()
    return {b"EFG": ".efg", b"NFG": ".nfg"}.get(first_letters, ".toml")
