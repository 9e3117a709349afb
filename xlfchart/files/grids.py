"""Rows of cells, from CSV text, a workbook or a worksheet function's range."""

import csv
import datetime as dt
import io
import math
import re
import warnings
import zipfile
from collections.abc import Iterable, Sequence
from decimal import Decimal
from numbers import Real
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from xlfchart.engine.errors import InputError, quoted
from xlfchart.engine.months import month_named
from xlfchart.files.numbers import parse_number
from xlfchart.files.text import MEGABYTE, decode, read_bytes

Grid: TypeAlias = list[list[Any]]

TABLE_LIMIT_MB = 5
WORKBOOK_LIMIT_MB = 20
UNPACKED_LIMIT_MB = 100
MAX_CELLS = 1_000_000
ERROR_TEXTS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")
_COM_ERRORS = range(-2146826288, -2146826200)  # how COM hands over #NULL! ... #SPILL! and later ones
_FIRST_DATE_SERIAL, _LAST_DATE_SERIAL = 18264, 73050  # 1950 to 2099


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def is_error(cell: object) -> bool:
    if isinstance(cell, str):
        return bool(re.fullmatch(r"#N/A|#[A-Z/0_]+[!?]", cell))
    return isinstance(cell, int | float) and _COM_ERRORS.start <= cell < _COM_ERRORS.stop


def as_number(cell: object) -> float | None:
    """A cell's finite number. Text, TRUE, a date and an error are not numbers."""
    if isinstance(cell, bool) or not isinstance(cell, Real | Decimal) or is_error(cell):
        return None
    try:
        number = float(cell)
    except OverflowError:
        return None
    return number if math.isfinite(number) else None


def describe(cell: object) -> str:
    """What a cell holds, for a message."""
    if is_blank(cell):
        return "blank"
    if is_error(cell):
        return f"the error {cell}" if isinstance(cell, str) else "an error value"
    return f"the text {quoted(cell)}" if isinstance(cell, str) else quoted(cell)


def cell_number(cell: object, owner: str, decimal_comma: bool | None = None) -> float:
    """A table cell's number, which may be written as text."""
    number = as_number(parse_number(cell, owner, decimal_comma) if isinstance(cell, str) else cell)
    if number is None:
        raise InputError(f"{owner} is {describe(cell)}, where a number is needed.", unreadable=True)
    return number


def cell_month(cell: object) -> int | None:
    """1 to 12 from a month's number, its name, a date, or a date's serial number."""
    if isinstance(cell, dt.date):
        return cell.month
    if isinstance(cell, str):
        text = cell.strip()
        if found := re.fullmatch(
            r"\d{4}[-/](\d\d?)(?:[-/]\d\d?(?:[ T][\d:]+)?)?|(\d\d?)(?:[-/.]\d{4}|[.,]0*)?", text, re.ASCII
        ):
            number = int(found[1] or found[2])
            return number if 1 <= number <= 12 else None
        found = re.fullmatch(r"(?:\d{1,4}[-/ .]+)?([^\W\d]+)\.?(?:[-/ ']+\d{2,4})?", text)
        return month_named(found[1]) if found else None
    value = as_number(cell)
    if value is not None and _FIRST_DATE_SERIAL <= value <= _LAST_DATE_SERIAL:
        return (dt.date(1899, 12, 30) + dt.timedelta(days=int(value))).month
    return int(value) if value is not None and value in range(1, 13) else None


def as_grid(value: Any) -> Grid:
    """A rectangle from a single value, a flat list (taken as a column), or rows."""
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if not isinstance(value, list | tuple | range):
        return [[value]]
    rows = [list(row) if isinstance(row, list | tuple | np.ndarray) else [row] for row in value]
    width = max(map(len, rows), default=0)
    if width * len(rows) > MAX_CELLS:
        raise InputError(f"A table or range has more than the limit of {MAX_CELLS:,} cells. Select only the data.")
    return [row + [None] * (width - len(row)) for row in rows] if width else [[None]]


def transposed(grid: Grid) -> Grid:
    return [list(column) for column in zip(*grid, strict=True)]


def find_separator(text: str) -> str:
    """The separator on most of the first lines. A comma loses a tie, as it may be a decimal mark."""
    if declared := re.match(r'"?sep=(.)', text):
        return declared[1]
    lines = [re.sub(r'"[^"]*"', "", line) for line in text[:65536].split("\n")[:200] if line.strip()]
    counts = {mark: sum(mark in line for line in lines) for mark in "\t;|,"}
    return next((mark for mark in "\t;|" if counts[mark] > 0.6 * counts[","]), ",")


def csv_grid(text: str, name: str, separator: str | None = None) -> Grid:
    try:
        rows = csv.reader(io.StringIO(text), delimiter=separator or find_separator(text), skipinitialspace=True)
        return as_grid([[cell.strip() for cell in row] for row in rows])
    except csv.Error as error:
        raise InputError(f"{name} is not a table that can be read: {error}.") from None


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """CSV in which a user's text cannot become a formula when a spreadsheet opens it."""
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(
        [f"'{cell}" if isinstance(cell, str) and cell.lstrip()[:1] in tuple("=+-@") else cell for cell in row]
        for row in rows
    )
    return out.getvalue()


def is_workbook(path: Path) -> bool:
    head = read_bytes(path, limit_mb=10**6, count=4)
    if head == b"\xd0\xcf\x11\xe0":
        raise InputError(f"{path.name} is an old .xls or has a password. Save it as a plain .xlsx.")
    return head == b"PK\x03\x04"


def open_workbook(path: Path, *, formulas: bool = False) -> Any:
    """An openpyxl workbook, for reading only: saving through openpyxl would drop the charts."""
    import openpyxl

    data = io.BytesIO(read_bytes(path, WORKBOOK_LIMIT_MB))
    try:
        if sum(item.file_size for item in zipfile.ZipFile(data).infolist()) > UNPACKED_LIMIT_MB * MEGABYTE:
            raise InputError(f"{path.name} unpacks to more than the limit of {UNPACKED_LIMIT_MB} MB.")
        with warnings.catch_warnings(action="ignore"):  # about features that openpyxl would not save
            return openpyxl.load_workbook(data, data_only=not formulas, keep_links=False)
    except InputError:
        raise
    except Exception as error:  # a damaged file can fail anywhere in the zip and XML readers
        raise InputError(f"{path.name} is not an .xlsx workbook that can be read. Save it again as .xlsx.") from error


def sheet_cells(values: Any, formulas: Any, reference: str) -> Grid:
    """A range's stored values. A formula that was never calculated is an error, not a blank."""
    from openpyxl.utils import range_boundaries

    left, top, right, bottom = range_boundaries(reference)
    if None in (left, top) or (right - left + 1) * (bottom - top + 1) > MAX_CELLS:
        raise InputError(f"Sheet {quoted(values.title)} has more than the limit of {MAX_CELLS:,} cells to read.")
    rows = list(values.iter_rows(top, bottom, left, right))
    for cell in (cell for row in rows for cell in row):
        if cell.value is None and cell.data_type != "str" and formulas[cell.coordinate].data_type == "f":
            raise InputError(
                f"Cell {values.title}!{cell.coordinate} holds a formula with no stored value. "
                "Open the workbook in Excel or Calc and save it, or run `xlfchart recalc`."
            )
    return [[cell.value for cell in row] for row in rows]


def read_grids(path: Path) -> list[Grid]:
    """The one table of a CSV file, or each sheet of a workbook."""
    if not is_workbook(path):
        return [csv_grid(decode(read_bytes(path, TABLE_LIMIT_MB), path.name), path.name)]
    values, formulas = open_workbook(path), open_workbook(path, formulas=True)
    sheets = sorted(values.worksheets, key=lambda sheet: sheet.sheet_state != "visible")
    return [sheet_cells(sheet, formulas[sheet.title], sheet.dimensions) for sheet in sheets]
