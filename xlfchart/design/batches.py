"""A table of designs, one to a row. A bad row reports its own error and the rest still run."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from xlfchart.climate.headers import as_key, split_header
from xlfchart.design.cells import with_unit
from xlfchart.design.evaluation import evaluate
from xlfchart.design.inputs import INPUTS
from xlfchart.design.model import Design, input_named, merge
from xlfchart.design.outputs import headline_results, output_named
from xlfchart.design.schema import Input, Kind
from xlfchart.design.variants import Progress
from xlfchart.engine.errors import InputError
from xlfchart.files.grids import Grid, is_blank
from xlfchart.files.numbers import parse_number, uses_decimal_comma

MAX_ROWS = 20_000


def _column(header: object) -> tuple[Input, str]:
    if as_key(header) in INPUTS:
        return INPUTS[as_key(header)], ""
    name, unit = split_header(str(header))
    return input_named(name), unit


def _header_row(rows: Grid) -> int:
    """The row, below any title, that names the most inputs."""
    counts = [
        sum(as_key(split_header(str(cell))[0]) in INPUTS or as_key(cell) in INPUTS for cell in row) for row in rows[:20]
    ]
    if not any(counts):
        raise InputError("The table needs a header row of design keys, such as name, area and tilt.", unreadable=True)
    return counts.index(max(counts))


def _changes(row: list[Any], columns: Mapping[int, tuple[Input, str]], decimal_comma: bool | None) -> dict[str, Any]:
    changes = {}
    for index, cell in enumerate(row):
        if is_blank(cell):
            continue
        if index not in columns:
            raise InputError(f"Column {index + 1} has a value but no header. Give it a design key.")
        item, unit = columns[index]
        if isinstance(cell, str) and item.kind in (Kind.NUMBER, Kind.MONTHLY) and "%" not in cell:
            cell = number if (number := parse_number(cell, item.key, decimal_comma)) is not None else cell
            if unit == "%" and isinstance(cell, float):
                cell /= 100
        changes[item.key] = with_unit(item, cell, unit)
    return changes


def evaluate_table(
    table: Grid,
    base: Mapping[str, Any] | None = None,
    results: Sequence[str] | None = None,
    folder: Path | None = None,
    progress: Progress | None = None,
) -> list[dict[str, Any]]:
    """For each row: its name, the results, any warnings and any error. A blank cell keeps the `base` value."""
    rows = [row for row in table if not all(map(is_blank, row))]
    header, *rows = rows[_header_row(rows) :]
    if not 1 <= len(rows) <= MAX_ROWS:
        raise InputError(f"The table has {len(rows):,} designs; it needs at least one, and the limit is {MAX_ROWS:,}.")
    columns = {index: _column(cell) for index, cell in enumerate(header) if not is_blank(cell)}
    keys = [item.key for item, _ in columns.values()]
    if repeated := [key for key in keys if keys.count(key) > 1]:
        raise InputError(f"The table has two columns for {repeated[0]}. Remove one.", unreadable=True)
    shared = base.as_written() if isinstance(base, Design) else dict(base or {})
    wanted = [output_named(name).key for name in results or headline_results("fuel_price" in {*keys, *shared})]
    decimal_comma = uses_decimal_comma(row[i] for row in rows for i, (item, _) in columns.items() if item.numeric)
    name_column = next((index for index, (item, _) in columns.items() if item.key == "name"), None)
    answers = []
    for number, row in enumerate(rows, 1):
        name = f"Row {number}" if name_column is None or is_blank(row[name_column]) else str(row[name_column])
        answer: dict[str, Any] = {"name": name, **dict.fromkeys(wanted), "warnings": "", "error": ""}
        try:
            result = evaluate(Design(merge(shared, _changes(row, columns, decimal_comma)), folder=folder))
            answer |= {key: result.annual.get(key) for key in wanted} | {"warnings": " ".join(result.warnings)}
        except InputError as error:
            answer["error"] = str(error)
        answers.append(answer)
        if progress:
            progress(number, len(rows))
    return answers
