"""The wheel must be whole: it is run here from outside the checkout."""

import os
import subprocess
import sys
import zipfile

from hatchling.builders.wheel import WheelBuilder

from tests.support.shared import ROOT


def test_the_wheel_works_outside_the_checkout(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site := tmp_path / "site")
    code = """
import sys, xlfchart
from xlfchart.addins.calc.building import SOURCES, extension
from xlfchart.addins.excel.building import add_in
from xlfchart.sheets.books.self_test import self_test_workbook
from xlfchart.sheets.templates import TEMPLATES
assert all(make().startswith(b"PK") for make in (extension, add_in, self_test_workbook, TEMPLATES["hebron"]))
assert (SOURCES / "runner.py").is_file()
print(xlfchart.__file__)
"""
    found = subprocess.check_output(
        [sys.executable, "-c", code], cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(site)}, text=True
    )
    assert found.startswith(str(site))
