"""The worksheet functions, through xlwings' real CallUDF and converters, and as plain Python."""

import datetime as dt
import subprocess
import sys
from decimal import Decimal

import numpy as np
import pytest

from tests.support.comparing import about
from tests.support.windows import FIRST_ERROR, MISSING
from xlfchart import udfs
from xlfchart.files.grids import as_grid
from xlfchart.functions import messages
from xlfchart.functions.catalogue import FUNCTIONS
from xlfchart.functions.declaration import Takes

NA, SPILL = FIRST_ERROR + 2042, FIRST_ERROR + 2045
F = 1.029 - 0.195 - 0.245 + 0.0162 + 0.0215  # at X = 3, Y = 1
STEPS = [function for function in FUNCTIONS.values() if not function.whole]


@pytest.mark.parametrize("bad", [None, "", "3", "text", True, NA, SPILL, dt.datetime(2024, 1, 1, tzinfo=dt.UTC)])
def test_what_is_not_a_number_gives_value_errors_in_its_own_cell(bad, on_windows):
    assert on_windows("FCHART_F", bad, 1.0) == "#VALUE!"
    assert on_windows("FCHART_F", ((3.0,), (bad,), (-1.0,)), 1.0) == about([[F], ["#VALUE!"], ["#NUM!"]])
    assert on_windows("HT_TILTED", 9.612, 32.7, 1.0, 32.7, bad) == "#VALUE!"  # not the default


def test_shapes(on_windows):
    row, column = ((3.0,) * 12,), ((1.0,),) * 12
    assert on_windows("FCHART_F", Decimal(3), 1, MISSING) == pytest.approx(F)
    assert on_windows("FCHART_F", row, column) == about([F] * 12)
    assert on_windows("FCHART_F", ((3.0,),) * 12, ((1.0,) * 12,)) == about([[F]] * 12)
    assert on_windows("FCHART_F", ((3.0, 3.0),), ((1.0,),) * 3) == about([[F, F]] * 3)
    assert on_windows("FCHART_F", ((3.0,),) * 11, column) == "#VALUE!"
    assert on_windows("HEATING_DEGREE_DAYS", ((10.0,) * 12,), 12.0, "Mean")[:2] == [62, 56]
    assert on_windows("HEATING_DEGREE_DAYS", ((10.0,) * 11,)) == "#VALUE!"


def test_months(on_windows):
    months = (
        (
            2.0,
            "feb",
            "February",
            "Févr.",
            dt.datetime(2024, 2, 29, tzinfo=dt.UTC),
            45351.0,
            13.0,
            1.5,
            100.0,
            "Fbe",
            None,
        ),
    )
    assert on_windows("MONTH_DAYS", months) == [28] * 6 + ["#NUM!"] * 3 + ["#VALUE!"] * 2


def test_a_fault_between_arguments_stays_in_its_month_and_is_explained():
    messages.latest(forget=True)
    found = udfs.HOT_WATER_LOAD(250, 45, [10, 46, 10], ["Jan", "Feb", "Mar"])
    assert [isinstance(row[0], float) for row in found] == [True, False, True]
    udfs.FCHART_F("#NUM!", 1)
    udfs.STORAGE_CORRECTION(20)
    (cause,), (following,), (warning,) = udfs.FCHART_ERRORS()
    assert cause.startswith("HOT_WATER_LOAD, February: hot_temp is 45")
    assert following.startswith("FCHART_F: X is the error #NUM!")
    assert warning.startswith("Warning, STORAGE_CORRECTION: storage_per_area of 20 is outside 37.5 to 300")


@pytest.mark.parametrize(
    ("name", "arguments", "result", "reason"),
    [
        ("LCS", (70, 50, 30, 9000, 20, 0.07), "#NUM!", "write 0.7"),
        ("HT_TILTED", (2670, 32.7, 1, 30), "#NUM!", "another unit"),
        ("HT_TILTED", (2.67, 32.7, 1, 30), float, "kWh"),
        ("HT_TILTED", (9.6, 32.7, 1, 30, 180), float, "faces the pole"),
        ("FCHART_F", (3, 1, "steam"), "#VALUE!", "liquid, water, air"),
        ("FCHART_F", (3,), "#VALUE!", "Y is missing"),
        ("FUEL_PRICE", (5, "L", 0.9), "#VALUE!", "give the MJ in one L"),
        ("FCHART_ANNUAL", ([0.5, 0.5], [1, 2, 3]), "#VALUE!", "2 fractions but 3 loads"),
        ("RATE_OF_RETURN", ([1, 2],), "#N/A", "no rate"),
    ],
)
def test_slips(name, arguments, result, reason):
    messages.latest(forget=True)
    found = getattr(udfs, name)(*arguments)
    assert isinstance(found, float) if result is float else found == result
    assert reason in messages.latest()[0]


@pytest.mark.parametrize("function", STEPS, ids=lambda function: function.name)
def test_a_scalar_call_equals_its_cell_of_an_array_call(function):
    udf, rng = getattr(udfs, function.name), np.random.default_rng(3)
    whole = (Takes.YEAR, Takes.LIST)
    arguments = [
        v[0] if isinstance(v, list) and a.takes not in whole else v
        for a, v in zip(function.arguments, function.example, strict=False)
    ]
    for index, (argument, value) in enumerate(zip(function.arguments, arguments, strict=False)):
        if argument.takes in (Takes.NUMBERS, Takes.MONTHS):
            kept = argument.takes is Takes.MONTHS or argument.about.bounds.whole
            values = rng.integers(1, 13, 12).tolist() if kept else (value * rng.uniform(0.3, 1.6, 12)).tolist()
            before, after = arguments[:index], arguments[index + 1 :]
            singly = [as_grid(udf(*before, each, *after)) for each in values]
            expected = [rows[month] if len(rows) == 12 else rows[0] for month, rows in enumerate(singly)]
            assert udf(*before, values, *after) == about(expected, rel=1e-12)


@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=lambda function: function.name)
def test_no_argument_however_odd_reaches_a_fault_of_our_own(function):
    arguments = list(function.example) + [udfs.OMITTED] * (len(function.arguments) - len(function.example))
    for index in range(len(arguments)):
        for odd in (None, "x", 0, -1, 1e-300, 1e300, float("nan"), [], [[1, "x"], [None, NA]], [[None] * 3] * 14):
            messages.latest(forget=True)
            found = as_grid(getattr(udfs, function.name)(*arguments[:index], odd, *arguments[index + 1 :]))
            assert all(isinstance(cell, str) or np.isfinite(cell) for row in found for cell in row)
            assert not [message for message in messages.latest() if "fault in xlfchart" in message], (index, odd)


def test_keywords_work_from_python():
    assert udfs.LCS(0.5, 10, 20, 100, 1, 0, degradation=0.1) == pytest.approx(-10)


def test_a_first_call_loads_nothing_heavy():
    code = "import sys, xlwings; before = set(sys.modules); import xlfchart.udfs as u; u.FCHART_F(3, 1); print(*set(sys.modules) - before)"
    loaded = {
        name.partition(".")[0] for name in subprocess.check_output([sys.executable, "-c", code], text=True).split()
    }
    assert "xlfchart" in loaded
    assert not loaded & {"scipy", "pvlib", "openpyxl", "xlsxwriter", "typer", "rich", "formualizer", "psychrolib"}
