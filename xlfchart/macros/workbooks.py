"""The buttons that make a workbook of its own."""

import tempfile
from collections.abc import Mapping
from pathlib import Path

from xlfchart.files.saving import save, unused_name
from xlfchart.macros.host import Host
from xlfchart.macros.sizing import read_design
from xlfchart.sheets.books.manual import manual_workbook
from xlfchart.sheets.books.self_test import self_test_workbook
from xlfchart.sheets.books.sizing import audit_workbook
from xlfchart.sheets.templates import TEMPLATES


def _documents() -> Path:
    folder = Path.home() / "Documents"
    return folder if folder.is_dir() else Path.home()


def _save_and_open(host: Host, wanted: Path, data: bytes) -> Path:
    path = unused_name(wanted)
    save(path, data)
    host.open(str(path))
    return path


def new_workbook(template: str, host: Host) -> None:
    path = _save_and_open(host, _documents() / f"Solar {template}.xlsx", TEMPLATES[template]())
    host.tell(f"The new workbook is {path}. It holds an example: type your own inputs over it.")


def export_audit(host: Host) -> None:
    data, source = audit_workbook(read_design(host)), Path(host.path() or "Solar sizing")
    folder = source.parent if source.is_absolute() and source.parent.is_dir() else _documents()
    path = _save_and_open(host, folder / f"{source.stem} audit.xlsx", data)
    host.tell(f"The audit workbook is {path}. It needs no add-in.")


def _show(host: Host, title: str, data: bytes) -> None:
    # Excel cannot have two workbooks of one name open, so the name is as unique as the folder's.
    folder = Path(tempfile.mkdtemp(prefix="xlfchart-"))
    _save_and_open(host, folder / f"{title} {folder.name[-4:]}.xlsx", data)


def self_test(host: Host) -> None:
    _show(host, "Self-test", self_test_workbook())


def show_help(buttons: Mapping[str, str], host: Host) -> None:
    _show(host, "f-Chart help", manual_workbook(buttons))
