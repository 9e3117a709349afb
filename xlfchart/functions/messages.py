"""The reasons behind the latest errors and warnings. A cell can show only an error code."""

import textwrap
from collections import OrderedDict
from collections.abc import Iterable

KEPT = 60
LONGEST_CELL_TEXT = 250  # Excel has failed on longer text from a function
_FOLLOWING = ("is the error", "is an error value")

_latest: OrderedDict[str, None] = OrderedDict()


def record(message: str) -> None:
    _latest[message] = None
    _latest.move_to_end(message, last=False)
    if len(_latest) > KEPT:
        # An error that merely follows from another is the first to be forgotten.
        del _latest[next((old for old in reversed(_latest) if _rank(old) == 1), next(reversed(_latest)))]


def _rank(message: str) -> int:
    return 2 if message.startswith("Warning") else int(any(phrase in message for phrase in _FOLLOWING))


def latest(*, forget: bool = False) -> list[str]:
    """First causes, then errors that follow from others, then warnings; the newest first in each."""
    found = sorted(_latest, key=_rank)
    if forget:
        _latest.clear()
    return found


def as_rows(lines: Iterable[str]) -> list[list[str]]:
    return [[piece] for line in lines for piece in textwrap.wrap(line, LONGEST_CELL_TEXT)]
