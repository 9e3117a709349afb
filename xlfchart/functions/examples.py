"""Each function's example, and the result that was recorded for it when the package was built."""

import json
from importlib.resources import files
from typing import Any

from xlfchart.files.grids import Grid, as_grid
from xlfchart.functions import messages
from xlfchart.functions.calling import call
from xlfchart.functions.catalogue import FUNCTIONS
from xlfchart.functions.declaration import Function

RECORD = "example_results.json"


def literal(value: Any) -> str:
    """A value as a formula spells it."""
    if isinstance(value, list):
        return "{" + ";".join(",".join(map(literal, row)) for row in as_grid(value)) + "}"
    return '"' + value.replace('"', '""') + '"' if isinstance(value, str) else f"{value:.15g}"


def example_result(function: Function) -> Grid:
    messages.latest(forget=True)
    result = as_grid(call(function, function.example))
    return [[cell if isinstance(cell, str) else float(f"{cell:.8g}") for cell in row] for row in result]


def record_text() -> str:
    lines = (f'"{name}": {json.dumps(example_result(f), ensure_ascii=False)}' for name, f in FUNCTIONS.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def recorded_results() -> dict[str, Grid]:
    """What the self-test expects. Computed afresh, they would agree with a broken function."""
    return json.loads(files(__package__).joinpath(RECORD).read_text(encoding="utf-8"))
