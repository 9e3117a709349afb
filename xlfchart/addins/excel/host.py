"""The macros' view of an Excel workbook, through xlwings."""

from typing import Any

import xlwings as xw

from xlfchart.addins.excel.places import ADD_IN_NAME
from xlfchart.files.grids import Grid, as_grid
from xlfchart.macros.buttons import press


class ExcelHost:
    def __init__(self, book: xw.Book, in_add_in: bool = True) -> None:
        self._book = book
        self._project = ADD_IN_NAME if in_add_in else book.name

    def _range(self, name: str) -> Any:
        return self._book.names[name].refers_to_range

    def _vba(self, procedure: str, *arguments: str) -> Any:
        quoted = self._project.replace("'", "''")
        return self._book.app.macro(f"'{quoted}'!{procedure}")(*arguments)

    def path(self) -> str:
        return self._book.fullname

    def sheet_names(self) -> list[str]:
        return self._book.sheet_names

    def read(self, name: str) -> Grid | None:
        if name not in self._book.names:
            return None
        return self._range(name).options(ndim=2, err_to_str=True).value

    def formulas(self, name: str) -> Grid:
        # Excel gives a constant as its formula, so text that starts with = is told apart by its value.
        pairs = zip(as_grid(self._range(name).formula), self.read(name) or [], strict=True)
        return [[f if str(f).startswith("=") and f != v else "" for f, v in zip(*pair, strict=True)] for pair in pairs]

    def write(self, name: str, values: Grid, formulas: Grid | None = None) -> None:
        cells = self._range(name)
        # Excel reads assigned text as if typed, unless the cell's format is Text or an apostrophe leads.
        lead = "" if cells.number_format == "@" else "'"
        cells.value = [[lead + cell if isinstance(cell, str) and cell else cell for cell in row] for row in values]
        for r, row in enumerate(formulas or []):
            for c, formula in enumerate(row):
                if formula:
                    cells[r, c].formula = formula

    def add_sheet(self, path: str, name: str, formulas: dict[str, str]) -> None:
        source = self._book.app.books.open(path, read_only=True)
        try:
            sheet = source.sheets[name].copy(after=self._book.sheets[-1])
        finally:
            source.close()
        try:
            for address, formula in formulas.items():
                sheet.range(address).formula = formula
        except Exception:
            sheet.delete()
            raise

    def open(self, path: str) -> None:
        self._book.app.books.open(path)
        self._book.app.calculate()

    def ask(self, question: str, suggestion: str) -> str | None:
        return self._vba("FcAsk", question, suggestion) or None

    def confirm(self, question: str) -> bool:
        return bool(self._vba("FcConfirm", question))

    def choose_file(self, title: str) -> str | None:
        return self._vba("FcChooseFile", title) or None

    def tell(self, message: str) -> None:
        self._vba("FcTell", message)


def run(button: str, in_add_in: int) -> None:
    """What the VBA's RunPython calls."""
    press(button, ExcelHost(xw.Book.caller(), bool(in_add_in)))
