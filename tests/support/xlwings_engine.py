"""An xlwings engine over openpyxl, so that macros run through xlwings' real Book, Sheet and Range.

It imitates the one habit of Excel that matters here: assigned text is read as if typed.
"""

from pathlib import Path
from types import SimpleNamespace

import openpyxl
import xlwings
from openpyxl.utils import range_boundaries


class Collection:
    def __init__(self, items):
        self._items = items

    def __call__(self, key):
        items = self._items()
        return list(items.values())[key - 1] if isinstance(key, int) else items[key]

    def __len__(self):
        return len(self._items())

    def __iter__(self):
        return iter(self._items().values())

    def __contains__(self, key):
        return key in self._items()

    contains = __contains__


class Range:
    max_cells_per_read = max_cells_per_write = None
    api = True

    def __init__(self, sheet, top, left, bottom, right):
        self.sheet, self.row, self.column, self.shape = sheet, top, left, (bottom - top + 1, right - left + 1)

    def __len__(self):
        return self.shape[0] * self.shape[1]

    def __call__(self, row, column):
        place = self.row + row - 1, self.column + column - 1
        return Range(self.sheet, *place, *place)

    def _cells(self, sheet):
        return list(
            sheet.iter_rows(self.row, self.row + self.shape[0] - 1, self.column, self.column + self.shape[1] - 1)
        )

    @property
    def number_format(self):
        return self._cells(self.sheet.formulas)[0][0].number_format

    @property
    def raw_value(self):
        return [[cell.value for cell in row] for row in self._cells(self.sheet.values)]

    @raw_value.setter
    def raw_value(self, data):
        if self.sheet.name in self.sheet.book.protected:
            raise PermissionError("The cell is on a protected sheet.")
        for sheet in (self.sheet.values, self.sheet.formulas):
            for r, row in enumerate(self._cells(sheet)):
                for c, cell in enumerate(row):
                    value = data[r][c] if isinstance(data, list) else data
                    as_text = isinstance(value, str) and (cell.number_format == "@" or value.startswith("'"))
                    cell.value = value[1:] if as_text and cell.number_format != "@" else value
                    if as_text:
                        cell.data_type = "s"

    @property
    def formula(self):
        rows = tuple(
            tuple("" if cell.value is None else str(cell.value) for cell in row)
            for row in self._cells(self.sheet.formulas)
        )
        return rows[0][0] if len(self) == 1 else rows

    @formula.setter
    def formula(self, text):
        if "formulas" in self.sheet.book.protected:
            raise PermissionError("The formula was refused.")
        self._cells(self.sheet.formulas)[0][0].value = text


class Sheet:
    def __init__(self, book, values, formulas):
        self.book, self.values, self.formulas, self.name = book, values, formulas, values.title

    def range(self, first, last=None):
        if isinstance(first, str):
            left, top, right, bottom = range_boundaries(first)
            return Range(self, top, left, bottom, right)
        if isinstance(first, tuple):
            return Range(self, *first[:2], *(last or first)[:2])
        return Range(self, first.row, first.column, last.row + last.shape[0] - 1, last.column + last.shape[1] - 1)

    def copy(self, before, after):
        after.book.held[self.name] = Sheet(after.book, self.values, self.formulas)

    def delete(self):
        del self.book.held[self.name]


class Book:
    def __init__(self, app, path):
        self.app, self.fullname, self.name, self.protected = app, str(path), Path(path).name, set()
        values, formulas = (openpyxl.load_workbook(path, data_only=stored) for stored in (True, False))
        self.held = {name: Sheet(self, values[name], formulas[name]) for name in values.sheetnames}
        self.sheets = Collection(lambda: self.held)
        named = {
            name: SimpleNamespace(name=name, refers_to_range=self.held[sheet].range(reference))
            for name, defined in values.defined_names.items()
            for sheet, reference in defined.destinations
        }
        self.names = Collection(lambda: named)

    def close(self):
        del self.app.opened[self.name]


class App:
    pid = 0
    engine = SimpleNamespace(
        name="openpyxl",
        type="desktop",
        clean_value_data=lambda rows, *_: [
            [None if c == "" else float(c) if type(c) is int else c for c in row] for row in rows
        ],
        prepare_xl_data_element=lambda value, _: value,
    )

    def __init__(self):
        self.opened, self.told, self.replies = {}, [], {}
        self.books = Collection(lambda: self.opened)
        self.books.app, self.books.open = self, self.open

    def open(self, path, *_):
        return self.opened.setdefault(Path(path).name, Book(self, path))

    def run(self, macro, arguments):
        project, _, procedure = macro.partition("!")
        assert project == "'xlfchart.xlam'"
        if procedure in ("FcTell", "FcConfirm"):
            self.told.append(arguments[0])
        return self.replies.get(procedure)

    def calculate(self):
        pass


def calling_book(path, monkeypatch):
    """Makes the workbook at `path` the one that Book.caller() gives."""
    book = App().open(path)
    monkeypatch.setattr(xlwings.Book, "_mock_caller", xlwings.Book(impl=book), raising=False)
    return book
