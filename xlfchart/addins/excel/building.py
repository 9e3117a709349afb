"""Building the .xlam and the standalone .xlsm from the installed xlwings' own files, on any system."""

import io
import re
import tempfile
from importlib.resources import files
from pathlib import Path

import pyopenvba
import xlwings

from xlfchart.addins.excel import wrappers
from xlfchart.addins.excel.hardening import hardened
from xlfchart.design.model import Design
from xlfchart.files.archives import unzipped, zipped
from xlfchart.macros.buttons import GROUPS
from xlfchart.sheets.books.sizing import sizing_workbook
from xlfchart.sheets.layout.page import Page

_XLWINGS = Path(xlwings.__file__).parent
_ADD_IN_TEMPLATE = _XLWINGS / "quickstart_addin_ribbon.xlam"


def our_modules() -> dict[str, str]:
    written = sorted(files(__package__).joinpath("vba").iterdir(), key=lambda file: file.name)
    modules = {file.name.removesuffix(".bas"): file.read_text(encoding="ascii") for file in written}
    return modules | {"FcFunctions": wrappers.functions_module(), "FcCatalogue": wrappers.catalogue_module()}


def _with_our_vba(template: Path, sample: str, modules: dict[str, str]) -> dict[str, bytes]:
    """The template's parts, with `modules` in place of its `sample` one."""
    with pyopenvba.ExcelFile(_ADD_IN_TEMPLATE) as add_in:
        bridge = hardened(add_in.get_module("xlwings"))
    with tempfile.TemporaryDirectory() as folder, pyopenvba.ExcelFile(template) as book:
        book.set_module("xlwings", bridge.replace("\n", "\r\n"))
        project = book.vba_project()
        project.delete_module(sample)
        for name, source in modules.items():
            project.add_module(name, source.replace("\n", "\r\n"))
        book.remove_reference("MSForms")  # unused, and missing on some PCs
        book.save(path := Path(folder) / template.name)
        return unzipped(path.read_bytes())


def add_in() -> bytes:
    parts = _with_our_vba(_ADD_IN_TEMPLATE, "RibbonMyAddin", our_modules())
    parts["customUI/customUI.xml"] = wrappers.ribbon().encode()
    # MacroOptions refuses a hidden window too. Being an add-in is what keeps it out of sight.
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b' visibility="hidden"', b"")
    # The title is how the installer knows its own file.
    properties = re.sub(rb"<(dc:creator|cp:lastModifiedBy)>[^<]*", rb"<\1>xlfchart", parts["docProps/core.xml"])
    parts["docProps/core.xml"] = properties.replace(b"<dc:title />", b"<dc:title>xlfchart</dc:title>")
    return zipped(parts)


def standalone_workbook(design: Design) -> bytes:
    """A sizing workbook with the wrappers and buttons inside it. It still needs xlfchart's Python."""
    modules = our_modules() | {"FcSheetButtons": wrappers.sheet_buttons_module()}
    project = _with_our_vba(_XLWINGS / "quickstart_standalone.xlsm", "Module1", modules)["xl/vbaProject.bin"]

    def add_buttons(page: Page) -> None:
        page.book.workbook.add_vba_project(io.BytesIO(project), True)
        buttons = [b for group in GROUPS.values() for b in group if not b.name.startswith("new_")]
        width = page.pixels(0, len(page.widths)) // 4
        with page.block("Buttons"):
            for index, button in enumerate(buttons):
                place = {"x_offset": index % 4 * width, "y_offset": 6, "width": width - 8, "height": 30}
                page.sheet.insert_button(
                    page.row + index // 4 * 2, 0, {"macro": f"FcButton_{button.name}", "caption": button.label, **place}
                )
            page.row += (len(buttons) + 3) // 4 * 2

    return sizing_workbook(design, finish=add_buttons)
