"""One player's strategy as a dictionary."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from ._records import Infoset
from ._tables import frame

if TYPE_CHECKING:
    import pandas


class Strategy(dict[str, dict[str, float]]):
    """From the name of each of a player's information sets to the probability of each action.

    Where sets share a name, as in a Gambit tree they may, each key is the name, "#" and the set's number. Actions that
    share a name have their place from 1 added in the same way.
    """

    def __init__(self, infosets: Iterable[Infoset]) -> None:
        self._infosets = list(infosets)
        names = [infoset.name for infoset in self._infosets]
        numbers = [infoset.number for infoset in self._infosets]
        super().__init__(zip(_distinct(names, numbers), map(_probabilities, self._infosets), strict=True))

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each action of each set, with the columns of a strategy's CSV file."""
        rows = [
            (infoset.player, infoset.number, infoset.name, action, probability)
            for infoset in self._infosets
            for action, probability in zip(infoset.actions, infoset.probabilities, strict=True)
        ]
        return frame(rows, ["player", "number", "name", "action", "probability"])


def _probabilities(infoset: Infoset) -> dict[str, float]:
    places = range(1, len(infoset.actions) + 1)
    return dict(zip(_distinct(infoset.actions, places), infoset.probabilities, strict=True))


def _distinct(names: list[str], numbers: Sequence[int]) -> list[str]:
    if len(set(names)) == len(names):
        return names

    uses = Counter(names)
    keys = []
    for name, number in zip(names, numbers, strict=True):
        key = name
        if uses[name] > 1:
            # The numbered name may be taken too, by something that has it as its own name.
            while key in uses:
                key += f"#{number}"
        keys.append(key)
    return keys
