"""Monthly tables that people type or paste: months down or across, in any order, with units in the header."""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from typing import NamedTuple

import numpy as np

from xlfchart.climate.headers import as_key, identify, is_unit, radiation_unit_without_period
from xlfchart.climate.monthly import MAX_RADIATION, QUANTITIES, Climate
from xlfchart.engine.arrays import Array
from xlfchart.engine.errors import InputError, quoted, unknown
from xlfchart.engine.months import NAMES, list_months
from xlfchart.engine.units import RADIATION, Unit, find_unit, match_unit
from xlfchart.files.cells import as_number, cell_month, cell_number, is_blank, is_error
from xlfchart.files.grids import Grid, transposed
from xlfchart.files.numbers import tidy, uses_decimal_comma

_MOST_KWH_A_DAY = 11.5  # no month anywhere has more, so a larger daily figure is in MJ
_MONTH_HEADERS = ("month", "months", "mo", "monat", "mois", "mes")
_LATITUDE = re.compile(
    r"\blat(?:itude)?\b[\s.:=|]*([-+]?\d+(?:[.,]\d+)?)\s*(?:[°º]|deg(?:rees)?)?(?:[\s|]*(n|north|s|south))?\s*(?:$|[|;)]|,\D|lon)",
    re.IGNORECASE,
)
_MISSING_CODES = (-999.0, -9999.0, -9900.0, -99.0)


class NoMonthsError(InputError):
    """A grid holds nothing like a monthly table."""


class Column(NamedTuple):
    values: Array
    unit: Unit


class Table(NamedTuple):
    columns: dict[str, Column]
    notes: list[str]


def _is_figure(cell: object) -> bool:
    return as_number(cell) is not None or bool(isinstance(cell, str) and re.fullmatch(r"[-+]?[\d., ]+%?", tidy(cell)))


def _is_text(cell: object) -> bool:
    return isinstance(cell, str) and not is_blank(cell) and not _is_figure(cell) and not is_error(cell)


def _month_rows(column: list[object]) -> tuple[int, dict[int, int]]:
    """How surely a column lists months, and each such row's month."""
    months = {row: month for row, cell in enumerate(column) if (month := cell_month(cell))}
    named = {row: month for row, month in months.items() if not _is_figure(column[row])}
    if len(set(named.values())) >= 4:
        return 300 + len(set(named.values())), named
    titled = any(as_key(cell) in _MONTH_HEADERS for cell in column)
    distinct = len(set(months.values()))
    if (titled and distinct >= 4) or (distinct == 12 and len(months) == 12):
        return (200 if titled else 100) + distinct, months
    return 0, {}


def _locate(grid: Grid) -> tuple[Grid, int | None, list[int]]:
    """The grid with months running down, their column, and the rows of January to December."""
    layouts = (grid, transposed(grid))
    found = [
        (*_month_rows(column), layout, index)
        for layout, columns in zip(layouts, layouts[::-1], strict=True)
        for index, column in enumerate(columns[:40])
    ]
    score, months, layout, index = max(found, key=lambda candidate: candidate[0])
    if score:
        counts = np.bincount(list(months.values()), minlength=13)[1:]
        if counts.min() == 0:
            missing = f"The monthly table has no entry for {list_months(counts == 0)}."
            raise InputError(f"{missing} It needs all twelve months.", unreadable=True)
        if counts.max() > 1:
            repeated = f"The monthly table has more than one entry for {list_months(counts > 1)}."
            raise InputError(f"{repeated} Give each month once; hourly weather must be saved as CSV.", unreadable=True)
        return layout, index, sorted(months, key=months.__getitem__)
    for layout in layouts:  # twelve rows without labels are taken in order
        rows = [index for index, row in enumerate(layout) if any(map(_is_figure, row))]
        if len(rows) == 12 and rows[0] > 0 and rows[-1] - rows[0] == 11:
            labelled = [column[rows[0]] for column in transposed(layout) if all(_is_text(column[row]) for row in rows)]
            if labelled or any(as_key(cell) in _MONTH_HEADERS for row in layout for cell in row):
                raise InputError(
                    "The table's months cannot be read. Label them Jan to Dec, or 1 to 12.", unreadable=True
                )
            return layout, None, rows
    raise NoMonthsError(
        "No monthly table was found. It needs a header and twelve months, by name or number, down or across.",
        unreadable=True,
    )


def _headers(above: Grid, columns: list[int], known: Mapping[str, str]) -> list[str]:
    """Each column's header, joined to any words stacked on it and to any unit in a row below it."""
    rows = [[str(row[i]) if _is_text(row[i]) else "" for i in columns] for row in above]
    rows = [row for row in rows if re.search(r"\w", "".join(row))]
    if not rows:
        raise InputError("The monthly table has no header. Name each quantity and its unit.", unreadable=True)
    last = [cell for cell in rows[-1] if cell]
    if len(rows) > 1 and 2 * sum(map(is_unit, last)) >= len(last):
        units = [unit.strip("()[] -–") for unit in rows.pop()]
        rows[-1] = [f"{name} [{unit}]" if name and unit else name for name, unit in zip(rows[-1], units, strict=True)]
    stacked = rows[-2] if len(rows) > 1 else [""] * len(columns)
    # One word above a header is part of it. More are a title, unless they make sense together.
    return [
        f"{over} {name}" if name and over and (len(over.split()) == 1 or identify(f"{over} {name}", known)[0]) else name
        for over, name in zip(stacked, rows[-1], strict=True)
    ]


def _radiation_unit(header: str, stated: str, values: Array, notes: list[str]) -> Unit:
    if stated and (unit := match_unit(RADIATION, stated)):
        return unit
    energy = radiation_unit_without_period(stated) if stated else None
    if energy:
        daily = find_unit(RADIATION, f"{energy}/day", header)
        unit = (
            daily if values.max() * daily.factor <= MAX_RADIATION else find_unit(RADIATION, f"{energy}/month", header)
        )
    elif stated:
        return find_unit(RADIATION, stated, header)
    elif _MOST_KWH_A_DAY < values.max() <= MAX_RADIATION:
        unit = Unit(RADIATION)
    else:
        raise InputError(
            f"The unit of {quoted(header)} is ambiguous. State it in the header, "
            f"such as '{header} (kWh/m²/day)' or '{header} (MJ/m²/day)'.",
            unreadable=True,
        )
    notes.append(f"{quoted(header)} does not state its unit in full; from its size it was read as {unit.name}.")
    return unit


def read_table(grid: Grid, known: Mapping[str, str], *, keys_in_base_units: bool) -> Table:
    """The columns that stand for `known` keys, which map to their base units.

    With `keys_in_base_units`, a header that is just a key is in that key's base unit.
    """
    layout, month_column, rows = _locate(grid)
    filled = [i for i in range(len(layout[0])) if i != month_column and not all(is_blank(layout[r][i]) for r in rows)]
    table = Table({}, [])
    if not filled:
        return table
    unstated = set()
    decimal_comma = uses_decimal_comma(layout[row][i] for row in rows for i in filled)
    for index, header in zip(filled, _headers(layout[: min(rows)], filled, known), strict=True):
        key, stated = identify(header, known)
        if key is None:
            if keys_in_base_units and get_close_matches(as_key(header), known, cutoff=0.8):
                raise unknown("monthly key", header, known)
            if any(_is_figure(layout[row][index]) for row in rows):
                table.notes.append(f"The monthly table's {quoted(header) if header else 'unnamed column'} is not used.")
            continue
        if key in table.columns:
            raise InputError(
                f"The monthly table gives {key} twice, again as {quoted(header)}. Remove one.", unreadable=True
            )
        cells = zip((layout[row][index] for row in rows), NAMES, strict=True)
        values = np.array([cell_number(cell, f"{key} for {month}", decimal_comma) for cell, month in cells])
        if (missing := np.isin(values, _MISSING_CODES)).any():
            raise InputError(
                f"{key} has a missing-value code in {list_months(missing)}. Give a value.", unreadable=True
            )
        if keys_in_base_units and as_key(header) == key:
            unit = Unit(known[key])
        elif known[key] == RADIATION:
            unit = _radiation_unit(header, stated, values, table.notes)
        else:
            unit = find_unit(known[key], stated or known[key], header)
            if known[key] and not stated:
                table.notes.append(f"{quoted(header)} states no unit; it was read as {unit.name}.")
        table.columns[key] = Column(values, unit)
        if not stated:
            unstated.add(key)
    if "degree_days" in unstated and any(column.unit.name == "°F" for column in table.columns.values()):
        raise InputError(
            "The table has °F, so the unit of its degree-days is ambiguous. State °F·day or K·day.", unreadable=True
        )
    return table


def _stated_latitude(grid: Grid) -> float | None:
    """A latitude in a title or a labelled cell, such as 'Latitude: 33.4 S', if there is no doubt of it."""
    text = "|".join(tidy(str(cell)) for row in grid[:40] for cell in row if not is_blank(cell))
    found = _LATITUDE.search(text)
    if not found or len(re.findall(r"(?i)\blat(?:itude)?\b", text)) > 1:
        return None
    number = float(found[1].replace(",", "."))
    return -abs(number) if (found[2] or "").lower().startswith("s") else number


def table_climate(grid: Grid, source: str) -> Climate:
    table = read_table(grid, QUANTITIES | {"degree_days": "K·day"}, keys_in_base_units=False)
    series = {key: np.asarray(unit.to_base(values)) for key, (values, unit) in table.columns.items()}
    if not series.keys() & {"radiation", "air_temp"}:
        raise InputError(
            f"{source} has no column of global radiation or air temperature. Head them radiation and air_temp, with their units."
        )
    return Climate(source, series, _stated_latitude(grid), notes=table.notes)
