"""Where Excel, and the files that it needs from us, are on Windows and on macOS."""

import contextlib
from pathlib import Path

import xlwings

from xlfchart.addins.machine import Machine

ADD_IN_NAME = "xlfchart.xlam"
APPLESCRIPT = Path(xlwings.__file__).with_name(f"xlwings-{xlwings.__version__}.applescript")


def store_office(machine: Machine) -> bool:
    return any((machine.folder("LOCALAPPDATA", "AppData", "Local") / "Packages").glob("Microsoft.Office.Desktop*"))


def excel_present(machine: Machine) -> bool:
    if machine.mac:
        return any(
            (folder / "Microsoft Excel.app").exists()
            for folder in (machine.applications, machine.home / "Applications")
        )
    if not machine.windows:
        return False
    with contextlib.suppress(ImportError, OSError):
        import winreg

        winreg.CloseKey(winreg.OpenKey(winreg.HKEY_CLASSES_ROOT, "Excel.Application"))  # type: ignore[attr-defined]
        return True
    patterns = ("Microsoft Office/root/Office*/EXCEL.EXE", "Microsoft Office/Office*/EXCEL.EXE")
    installed = any(any(folder.glob(pattern)) for folder in machine.program_folders for pattern in patterns)
    return installed or store_office(machine) or add_in_path(machine).parent.parent.is_dir()


def add_in_path(machine: Machine) -> Path:
    """In the user's start-up folder, which Excel opens and trusts without being told to."""
    if machine.mac:
        office = machine.home / "Library/Group Containers/UBF8T346G9.Office"
        return office / "User Content.localized/Startup.localized/Excel" / ADD_IN_NAME
    return machine.folder("APPDATA", "AppData", "Roaming") / "Microsoft/Excel/XLSTART" / ADD_IN_NAME


def settings_path(machine: Machine) -> Path:
    folder = "Library/Containers/com.microsoft.Excel/Data" if machine.mac else ".xlfchart"
    return machine.home / folder / "xlfchart.conf"


def applescript_path(machine: Machine) -> Path:
    return machine.home / "Library/Application Scripts/com.microsoft.Excel" / APPLESCRIPT.name
