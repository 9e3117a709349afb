"""The Inputs sheet. An input's cell is named by its key; key_used holds it in the base unit, or its default."""

import math
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from xlfchart.design.schema import MAX_TEXT, Input, Kind
from xlfchart.engine.units import UNITS
from xlfchart.sheets.layout.page import Formula, Page
from xlfchart.sheets.layout.styles import CONVERTED, LEGEND
from xlfchart.sheets.parts.reference import UnitTable

WIDTHS = (27, 26, 16, 14, 16, 16, 11, 15, 62)
WIDTHS_WITH_CONVERSION = (*WIDTHS[:4], 11, 9, *WIDTHS[4:-1], 46)
NOT_ON_A_SHEET = ("site", "weather")
"""A workbook holds its climate as values, so that it stays whole when it is mailed."""
Stated = Mapping[str, tuple[Any, str]]
"""Each given input's value and unit."""


def in_bounds(item: Input, least: str, most: str = "") -> str:
    bounds, tests = item.bounds, []
    if math.isfinite(bounds.low):
        tests.append(f"{least}{'>' if bounds.above_low else '>='}{bounds.low:.15g}")
    if math.isfinite(bounds.high):
        tests.append(f"{most or least}{'<' if bounds.below_high else '<='}{bounds.high:.15g}")
    if bounds.whole:
        tests.append(f"{least}=INT({least})")
    return f"AND({','.join(tests)})" if tests else "TRUE"


def validate(page: Page, row: int, column: int, item: Input, rows: int = 1, *, any_unit: bool = False) -> None:
    """A drop-down or a range check, with the help as its prompt. With `any_unit` the sheet checks the range."""
    bounds = item.bounds
    rule: dict[str, Any]
    if item.choices:
        rule = {"validate": "list", "source": list(item.choices)}
        rule["error_type"] = "information" if item.kind is Kind.PROFILE else "stop"
    elif item.numeric:
        low, high = (-1e15, 1e15) if any_unit else (max(bounds.low, -1e15), min(bounds.high, 1e15))
        rule = {
            "validate": "integer" if bounds.whole else "decimal",
            "criteria": "between",
            "minimum": low,
            "maximum": high,
        }
    else:
        rule = {"validate": "length", "criteria": "<=", "value": MAX_TEXT}
    allowed = f"Allowed: {item.allowed}."[:240]
    rule |= {
        "input_title": item.label[:32],
        "input_message": f"{item.help} {allowed}".strip()[:255],
        "error_message": allowed,
    }
    page.sheet.data_validation(row, column, row + rows - 1, column, rule)


def unit_cell(
    page: Page, row: int, column: int, item: Input, unit: str, units: UnitTable, name: str, **look: Any
) -> None:
    if item.unit in units:
        page.put(row, column, unit, "input", name=name, **look)
        page.sheet.data_validation(
            row, column, row, column, {"validate": "list", "source": f"={units.choices(item.unit)}"}
        )
    else:
        page.put(row, column, unit, "label" if look.get("align") == "left" else "unit", **look)


def _fault(item: Input, required: bool) -> str:
    key, used = item.key, f"{item.key}_used"
    if item.kind is Kind.CHOICE:
        known = ",".join(f'{key}="{choice}"' for choice in item.choices)
        test = f'IF(OR({known}),"","Check the list")'
    elif item.numeric:
        ranged = f'IF({in_bounds(item, used)},"","Check the range")'
        test = f'IF(ISNUMBER({key}),IF(ISNUMBER({used}),{ranged},"Check the unit"),"Check: no number")'
    else:
        test = '""'
    return f'IFERROR(IF({key}="","{"Check: required" if required else ""}",{test}),"Check: error")'


def _row(page: Page, item: Input, stated: Stated, units: UnitTable, required: bool) -> None:
    row, key = page.row, item.key
    value, unit = stated.get(key, (None, item.unit))
    if isinstance(value, tuple):  # twelve months are in the monthly table
        value, unit = (" ".join(f"{weight:g}" for weight in value) if item.kind is Kind.PROFILE else None), item.unit
    shown = "0.0#%" if item.percent else "#,##0" if item.is_amount else "General"
    page.put(row, 0, item.label, "label")
    page.put(row, 1, key, "note")
    validate(page, row, 2, item, any_unit=item.unit in units)
    if item.kind is Kind.TEXT:
        page.put(row, 2, value, "input", "@", name=key, align="left")  # long text runs on over the empty cells
        for column in range(3, len(page.widths) - 1):
            page.put(row, column, None, "label")
    else:
        page.put(row, 2, value, "input", shown, name=key, text_wrap=item.kind is Kind.PROFILE)
        unit_cell(page, row, 3, item, unit, units, f"{key}_unit", align="left", indent=1)
        _used(page, item, units, shown)
        page.put(row, len(page.widths) - 2, Formula(_fault(item, required)), "fault")
    page.put(row, len(page.widths) - 1, item.help, "note")
    page.row += 1


def _used(page: Page, item: Input, units: UnitTable, shown: str) -> None:
    row, key, column = page.row, item.key, len(page.widths) - 5
    terms: dict[str, str] = {}
    if item.unit in units:
        shown = CONVERTED
        kinds = ("factor", "offset") if any(unit.offset for unit in UNITS[item.unit]) else ("factor",)
        terms = {what: units.lookup(item.unit, f"{key}_unit", what) for what in kinds}
    if page.widths == WIDTHS_WITH_CONVERSION:
        for place, what in enumerate(("factor", "offset"), 4):
            address = page.put(row, place, Formula(terms[what]) if what in terms else None, "calculated", "0.0###")
            if what in terms:
                terms[what] = address
    converted = key + "".join(sign + terms[what] for sign, what in (("*", "factor"), ("+", "offset")) if what in terms)
    if item.default_from:
        default = page.put(row, column, Formula(f"{item.default_from}_used"), "calculated", shown)
    else:
        default = page.put(row, column, item.default, "fixed", shown)
    fallback = default if item.default is not None or item.default_from else '""'
    used = Formula(f'IF({key}="",{fallback},{converted})')
    page.put(row, column + 1, used, "calculated", shown, name=f"{key}_used", text_wrap=item.kind is Kind.PROFILE)
    page.put(row, column + 2, item.unit, "note")


def draw_inputs(
    page: Page, groups: Mapping[str, Sequence[Input]], stated: Stated, units: UnitTable, required: Collection[str]
) -> tuple[int, int]:
    """Defines input_faults. Gives the first row of inputs and their count of rows."""
    page.heading("Inputs", f"An input left blank takes its default. {LEGEND}")
    conversion = ["× factor", "+ offset"] * (page.widths == WIDTHS_WITH_CONVERSION)
    page.header(
        ["Input", "Key", "Value", "Unit", *conversion, "Default", "Used", "Base unit", "Check", "Help"],
        repeat=True,
        words=("Key", "Unit", "Base unit", "Check", "Help"),
    )
    first = page.row
    for title, items in groups.items():
        with page.block(title):
            for item in items:
                _row(page, item, stated, units, item.key in required)
    count, check = page.row - first, len(page.widths) - 2
    page.put(page.row, 0, "Inputs to check", "total", align="left", span=check)
    faults = Formula(f'COUNTIF({page.address(first, check, count)},"Check*")')
    page.put(page.row, check, faults, "total", name="input_faults")
    page.row += 1
    return first, count
