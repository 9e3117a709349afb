"""Binding a workbook's formulas to the extension. Calc 7 reads our names in an .xlsx as unknown ones."""

from __future__ import annotations

import contextlib
import re
from typing import Any, Iterator

from .settings import SETTINGS

SERVICE = "org.xlfchart.Functions"
_FORMULAS = 16  # CellFlags.FORMULA
# What Excel leaves before a name: a link to an add-in on some PC, or its mark for an unknown function.
_PREFIX = r"""\[\d+\]!|'(?:[^']|'')*xlfchart\.xlam'(?:!|#\$?\.?)|xlfchart\.xlam!|_xludf\."""
_CALL = re.compile(
    rf"""(?<![\w.])(?:{_PREFIX})?({"|".join(SETTINGS["functions"])})(?=\()|"[^"]*"|'(?:[^']|'')*'""", re.IGNORECASE
)


def bound(formula: str, others: frozenset[str] = frozenset()) -> str:
    """With each of our functions under the name that Calc's API knows, except those in `others`."""

    def rename(found: re.Match[str]) -> str:
        name = (found[1] or "").upper()
        return f"{SERVICE}.{name}" if name and name not in others else found[0]

    return _CALL.sub(rename, formula)


def _own_functions(model: Any) -> frozenset[str]:
    """Names that the workbook's own macros define, which are not ours to take. Our wrappers are."""
    names = []
    libraries = model.BasicLibraries
    for library in libraries.ElementNames if libraries else ():
        with contextlib.suppress(Exception):  # a library behind a password
            libraries.loadLibrary(library)
            modules = libraries.getByName(library)
            sources = (modules.getByName(module) for module in modules.ElementNames)
            names += [
                name
                for source in sources
                if "FcCall(" not in source
                for name in re.findall(r"(?i)\bFunction\s+(\w+)", source)
            ]
    return frozenset(name.upper() for name in names)


def _unbound(model: Any) -> Iterator[tuple[Any, Any]]:
    for sheet in model.Sheets:
        for area in sheet.queryContentCells(_FORMULAS):
            for r, row in enumerate(area.getFormulaArray()):
                for c, formula in enumerate(row):
                    if bound(formula) != formula:
                        yield sheet, area.getCellByPosition(c, r)


def enter(sheet: Any, cell: Any, formula: str) -> None:
    """Enter a formula again, over its whole range if it is an array's."""
    if not formula.startswith("{"):
        cell.Formula = formula
        return
    whole = sheet.createCursorByRange(cell)
    whole.collapseToCurrentArray()
    whole.setArrayFormula("")
    whole.setArrayFormula(formula[1:-1])


def rebind(model: Any) -> int:
    """Gives the number of formulas changed. A workbook that has none of our functions is not touched."""
    cells = list(_unbound(model))
    names = [name for name in model.NamedRanges if bound(name.Content) != name.Content]
    if not cells and not names:
        return 0
    others, count = _own_functions(model), 0
    automatic, modified = model.isAutomaticCalculationEnabled(), model.isModified()
    model.enableAutomaticCalculation(False)
    model.addActionLock()
    model.UndoManager.lock()
    try:
        for sheet, cell in cells:
            formula = bound(cell.Formula, others)
            if formula != cell.Formula and not (sheet.isProtected() and cell.CellProtection.IsLocked):
                enter(sheet, cell, formula)
                count += 1
        for name in names:
            name.Content = bound(name.Content, others)
    finally:
        model.UndoManager.unlock()
        model.removeActionLock()
        model.enableAutomaticCalculation(automatic)
    model.calculateAll()
    if not modified:
        model.setModified(False)
    return count + len(names)
