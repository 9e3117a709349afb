"""Putting the add-in where Excel loads it, and taking it away again."""

import csv
import io
import locale
import zipfile
from pathlib import Path

from xlfchart.addins.excel import places
from xlfchart.addins.excel.building import add_in
from xlfchart.addins.machine import Machine
from xlfchart.engine.errors import InputError
from xlfchart.files.archives import unzipped
from xlfchart.files.saving import make_folder, save

MAC_LIMITS = (
    "On macOS xlwings has macros but no worksheet functions: the study buttons and Export audit workbook work, "
    "and =FCHART_F() does not. Use the audit workbook, or LibreOffice Calc, to recalculate."
)
_OUR_SCRIPT = "XLFCHART_INSTALLED_SCRIPT"  # a setting that records a file which xlwings would share


def _encoding(machine: Machine) -> str:
    return "utf-8" if machine.mac else locale.getencoding()  # VBA reads files in the system's code page


def interpreter_key(machine: Machine) -> str:
    return "INTERPRETER_MAC" if machine.mac else "INTERPRETER_WIN"


def interpreter_setting(machine: Machine) -> str:
    """With the profile as a variable, which xlwings expands, as a user's name may not fit the code page."""
    if machine.windows and machine.python.is_relative_to(machine.home):
        return "\\".join(["%USERPROFILE%", *machine.python.relative_to(machine.home).parts])
    return str(machine.python)


def read_settings(machine: Machine) -> dict[str, str]:
    path = places.settings_path(machine)
    text = path.read_text(_encoding(machine), errors="replace") if path.is_file() else ""
    return {row[0].upper(): row[1] for row in csv.reader(text.splitlines()) if len(row) > 1}


def _put(path: Path, data: bytes) -> None:
    make_folder(path.parent)
    if not path.is_file() or path.read_bytes() != data:
        save(path, data, overwrite=True)


def _write_settings(machine: Machine, settings: dict[str, str]) -> None:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n" if machine.mac else "\r\n").writerows(settings.items())
    try:
        _put(places.settings_path(machine), text.getvalue().encode(_encoding(machine)))
    except UnicodeEncodeError:
        raise InputError(
            f"Excel cannot read the path {machine.python}. Install xlfchart in a folder with a plainer name."
        ) from None


def is_ours(path: Path) -> bool:
    try:
        return b"<dc:title>xlfchart</dc:title>" in unzipped(path.read_bytes())["docProps/core.xml"]
    except (OSError, KeyError, zipfile.BadZipFile):
        return False


def install(machine: Machine) -> list[str]:
    target = places.add_in_path(machine)
    if target.exists() and not is_ours(target):
        raise InputError(f"{target} is not our add-in. Move it away, then install again.")
    settings = read_settings(machine) | {interpreter_key(machine): interpreter_setting(machine)}
    if machine.mac and not places.applescript_path(machine).exists():
        _put(places.applescript_path(machine), places.APPLESCRIPT.read_bytes())
        settings[_OUR_SCRIPT] = places.APPLESCRIPT.name
    _write_settings(machine, settings)
    _put(target, add_in())
    return [f"Excel: installed {target}. Restart Excel and look for the f-Chart tab.", *[MAC_LIMITS] * machine.mac]


def uninstall(machine: Machine) -> list[str]:
    settings, target = read_settings(machine), places.add_in_path(machine)
    doomed = [target] if is_ours(target) else []
    if script := settings.pop(_OUR_SCRIPT, ""):
        doomed.append(places.applescript_path(machine).with_name(Path(script).name))
    had_settings = settings.pop(interpreter_key(machine), None) is not None
    if had_settings and not settings:
        doomed.append(places.settings_path(machine))
    for path in doomed:
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise InputError(f"Cannot remove {path}: {error.strerror}. Close Excel and try again.") from None
    if had_settings and settings:  # the user's own stay
        _write_settings(machine, settings)
    folder = places.settings_path(machine).parent
    if machine.windows and folder.is_dir() and not any(folder.iterdir()):
        folder.rmdir()
    return [f"Excel: removed {path}." for path in doomed]
