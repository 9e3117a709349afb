"""Edits to xlwings' own VBA module, so that a workbook from someone else cannot steer the add-in."""

from xlfchart.engine.errors import InputError

_EDITS = (
    # Names the settings file: .xlfchart\xlfchart.conf in the user's profile.
    ('PROJECT_NAME As String = "myaddin"', 'PROJECT_NAME As String = "xlfchart"'),
    # Settings, the interpreter among them, would come first from the open workbook and from its folder.
    ("    Dim configValue As String\n", '    Dim configValue As String\n    source = "user"\n'),
    # The workbook's folder would go first on Python's path.
    ('GetConfig("ADD_WORKBOOK_TO_PYTHONPATH", "true")', '"false"'),
    # So would Excel's current folder, which is often the workbook's; and cmd.exe would be looked for there.
    (" -B -c ", " -B -P -c "),
    ('"cmd.exe ', 'Environ("ComSpec") & " '),
    # Left empty, this setting would put the current folder back on the path.
    (' & ";" & GetConfig("PYTHONPATH")', ""),
    # A shell that outlives a failed Python would keep Excel waiting for a minute.
    (" /K ", " /C "),
    # A sheet named *.py would be run as code.
    ("            uses_embedded_code = True\n", "            uses_embedded_code = False\n"),
    # The workbook's path would be pasted into Python source and a shell command.
    ('";" & ActiveFullName & ";" & ThisFullName & ";"', '";;;"'),
    ('";" & ActiveWorkbook.FullName & ";" & ThisWorkbook.FullName & ";"', '";;;"'),
)


def hardened(module: str) -> str:
    module = module.replace("\r\n", "\n")
    for old, new in _EDITS:
        if old not in module:
            raise InputError(
                f"This xlwings' VBA is not as expected (it lacks {old.strip()}), so a safe add-in cannot be built from it. "
                "Install xlfchart again, which brings a version that fits."
            )
        module = module.replace(old, new)
    return module
