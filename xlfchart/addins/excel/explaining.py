"""What Explain error asks of the Python process that answers the worksheet functions."""

from typing import Any

import xlwings as xw

from xlfchart.functions import messages


def _take_messages(count: Any) -> list[list[str]]:
    """Always `count` rows, so that VBA always gets an array."""
    rows = messages.as_rows(messages.latest(forget=True))
    return (rows + [[""]] * int(count))[: int(count)]


_take_messages.__annotations__ = {}  # xlwings would take them for converters
take_messages = xw.func(_take_messages)
