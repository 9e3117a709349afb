"""Writing a workbook whose formulas carry true stored values.

Protected View and previews show stored values, so a workbook is drawn twice: once to be
calculated, by formualizer with our functions, and once more with the results.
"""

import datetime as dt
import io
import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import xlsxwriter

from xlfchart.files.archives import unzipped, zipped
from xlfchart.functions.calling import call
from xlfchart.functions.catalogue import FUNCTIONS
from xlfchart.functions.declaration import Function
from xlfchart.sheets.layout.page import Page
from xlfchart.sheets.reading import FORMAT_NAME, FORMAT_VERSION

NOT_CALCULATED = "Not calculated"
_ERRORS = {"Value": "#VALUE!", "Num": "#NUM!", "Na": "#N/A", "Div": "#DIV/0!", "Ref": "#REF!", "Name": "#NAME?"}
_KINDS = {text: kind for kind, text in _ERRORS.items()}
_EMPTY_RESULT = re.compile(rb'(<c r="\w+"(?: s="\d+")?)(><f>[^<]*</f><v></v>)')


class Book:
    def __init__(self, title: str, stored: Callable[[str, int, int], Any] | None) -> None:
        self._out = io.BytesIO()
        self.workbook = xlsxwriter.Workbook(self._out, {"in_memory": True})
        # A fixed date, so that the same design gives the same file.
        self.workbook.set_properties({"title": title, "author": "xlfchart", "created": dt.datetime(2000, 1, 1)})
        self.workbook.set_custom_property(FORMAT_NAME, FORMAT_VERSION)
        self.calculating = stored is None
        self.stored = stored or (lambda *_: 0)
        self.deferred: dict[str, str] | None = None
        """If set, formulas are gathered here by address and not written."""
        self.columns: dict[str, tuple[Page, int, int]] = {}
        """Each table column's page, first row and column, by its name."""
        self.addresses: dict[str, str] = {}
        self._formats: dict[str, Any] = {}
        self._pages: list[tuple[Page, bool]] = []

    def page(self, name: str, widths: Sequence[float], *, landscape: bool = False, one_page: bool = False) -> Page:
        page = Page(self, name, widths, landscape)
        self._pages.append((page, one_page))
        return page

    def format(self, look: dict[str, Any]) -> Any:
        key = repr(sorted(look.items()))
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format({"font_size": 10, "valign": "vcenter"} | look)
        return self._formats[key]

    def define(self, name: str, address: str) -> None:
        if name in self.addresses:
            raise ValueError(f"The name {name} is defined twice.")
        self.addresses[name] = address
        if self.deferred is None:  # a sheet that is to be copied must bring no names with it
            self.workbook.define_name(name, f"={address}")

    def close(self) -> bytes:
        for page, one_page in self._pages:
            page.finish(one_page=one_page)
        self.workbook.close()
        parts = unzipped(self._out.getvalue())
        for name, part in parts.items():
            if name.startswith("xl/worksheets/sheet"):
                # XlsxWriter leaves a stored "" without its type, which readers take for no value.
                parts[name] = _EMPTY_RESULT.sub(rb'\1 t="str"\2', part)
        return zipped(parts)


def _from_evaluator(value: Any) -> Any:
    if isinstance(value, list):
        return [_from_evaluator(each) for each in value]
    return _ERRORS.get(value["kind"], "#VALUE!") if isinstance(value, dict) else value


def _to_evaluator(value: Any) -> Any:
    if isinstance(value, list):
        return [_to_evaluator(each) for each in value]
    return {"type": "Error", "kind": _KINDS[value]} if value in _KINDS else value


def _evaluate(function: Function, *arguments: Any) -> Any:
    return _to_evaluator(call(function, _from_evaluator(list(arguments))))


def build(title: str, draw: Callable[[Book], object], *, calculate: bool = True) -> bytes:
    """The .xlsx that `draw` describes. Without `calculate`, its formulas say that they await the spreadsheet."""
    import formualizer

    def drawn(stored: Callable[[str, int, int], Any] | None) -> bytes:
        book = Book(title, stored)
        draw(book)
        return book.close()

    if not calculate:
        return drawn(lambda *_: NOT_CALCULATED)
    model = formualizer.Workbook.from_bytes(drawn(None))
    for name, function in FUNCTIONS.items():
        model.register_function(name, partial(_evaluate, function))
    model.evaluate_all()

    def stored(sheet: str, row: int, column: int) -> Any:
        value = _from_evaluator(model.get_value(sheet, row + 1, column + 1))
        return "" if value is None else value

    return drawn(stored)
