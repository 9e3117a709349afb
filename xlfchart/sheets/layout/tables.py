"""Calculation steps on a page: a column of a table for a series, a row of a list for a single figure."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from xlfchart.sheets.layout.page import Formula, Page
from xlfchart.sheets.layout.styles import number_format


class Step(NamedTuple):
    """In `plain`, [name] is the named column's cell in the same row, and [name-1] the one above it.

    `call` is the same step by the add-in: one array formula for a whole column.
    """

    name: str
    label: str
    unit: str
    decimals: int
    equation: str
    plain: str = ""
    call: str = ""
    total: str = ""
    """The formula for a table's last row; "sum" adds the column up."""
    result: bool = False
    values: Sequence[Any] = ()
    """Fixed values in place of a formula."""

    def by_call(self, add_in: bool) -> bool:
        return bool(self.call) and (add_in or not self.plain)


def only_plain(steps: Sequence[Step], add_in: bool) -> list[Step]:
    """Steps that a function of the add-in makes unnecessary."""
    return [] if add_in else list(steps)


def _unit(unit: str) -> str:
    """¤ becomes the workbook's currency."""
    return Formula(f'currency_shown&"{unit[1:]}"') if unit.startswith("¤") else unit


def resolve(page: Page, formula: str, index: int) -> Formula:
    def cell(found: re.Match[str]) -> str:
        home, first, column = page.book.columns[found[1]]
        sheet = "" if home is page else f"{quote_sheetname(home.name)}!"
        return sheet + xl_rowcol_to_cell(first + index - bool(found[2]), column)

    return Formula(re.sub(r"\[(\w+)(-1)?\]", cell, formula))


def table(
    page: Page,
    title: str,
    corner: str,
    labels: Sequence[Any],
    steps: Sequence[Step],
    add_in: bool = False,
    name: str = "",
) -> None:
    """A row for each label and a column for each step; `name` names the labels."""
    with page.block(title, max(len(steps) + 1, 3)):
        page.header([corner, *(step.label for step in steps)])
        for style, texts in (("unit", [_unit(s.unit) for s in steps]), ("equation", [s.equation for s in steps])):
            if any(texts):
                for column, text in enumerate(["", *texts]):
                    page.put(page.row, column, text, style)
                page.row += 1
        first, count = page.row, len(labels)
        for column, column_name in enumerate([name, *(step.name for step in steps)]):
            if column_name:
                page.book.columns[column_name] = (page, first, column)
                page.define(column_name, first, column, count)
        for index, label in enumerate(labels):
            text = resolve(page, label, index) if isinstance(label, Formula) else label
            page.put(first + index, 0, text, "label", align="left")
        for column, step in enumerate(steps, 1):
            style, shown = "result" if step.result else "calculated", number_format(step.decimals, step.unit)
            if step.values:
                for index, value in enumerate(step.values):
                    page.put(first + index, column, value, "fixed", shown)
            elif step.by_call(add_in):
                page.array(first, column, count, step.call, style, shown)
            else:
                for index in range(count):
                    page.put(first + index, column, resolve(page, step.plain, index), style, shown)
        page.row += count
        if any(step.total for step in steps):
            page.put(page.row, 0, "Year", "total", align="left")
            for column, step in enumerate(steps, 1):
                formula = f"SUM({step.name})" if step.total == "sum" else step.total
                page.put(
                    page.row, column, formula and Formula(formula), "total", number_format(step.decimals, step.unit)
                )
            page.row += 1


def figures(
    page: Page, title: str, steps: Sequence[Step], add_in: bool = False, guard: str = "{}", span: int = 3
) -> None:
    """A row for each step: label, value, unit and equation. `guard` wraps every formula."""
    with page.block(title):
        for step in steps:
            formula = Formula(guard.format(step.call if step.by_call(add_in) else step.plain))
            style, shown = "result" if step.result else "calculated", number_format(step.decimals, step.unit)
            page.put(page.row, 0, step.label, "label", span=span)
            page.put(page.row, span, formula, style, shown, name=step.name)
            page.put(page.row, span + 1, "" if step.unit == "%" else _unit(step.unit), "note")
            page.put(page.row, span + 2, step.equation, "note", span=len(page.widths) - span - 2)
            page.row += 1
