"""The engine, the sizing workbook and the audit workbook, each calculated in its own way, must agree."""

import openpyxl
import pytest

from tests.support.comparing import about
from tests.support.designs import HEBRON, HOTEL, TRIPOLI, random_design
from xlfchart import evaluate
from xlfchart.design.inputs import INPUTS
from xlfchart.design.outputs import ANNUAL_OUTPUTS
from xlfchart.design.schema import Kind
from xlfchart.sheets.books.sizing import audit_workbook, sizing_workbook

MONTHLY = (
    "clearness",
    "tilted_radiation",
    "iam",
    "mains_temp",
    "degree_days",
    "load",
    "tank_loss",
    "x",
    "y",
    "solar_fraction",
)
NAMES = [*ANNUAL_OUTPUTS, *(f"monthly_{key}" for key in MONTHLY), "inputs_ok", "sums_ok", "verdict"]
DESIGNS = [
    *map(random_design, range(30)),
    *(random_design(seed, polar=True) for seed in range(30, 36)),
    HEBRON,
    TRIPOLI,
]
BOOKS = pytest.mark.parametrize(
    ("make", "host"), [(sizing_workbook, "calc"), (audit_workbook, "bare_calc")], ids=["sizing", "audit"]
)


def as_typed(design):
    """What to put in each named input cell, and which to clear."""
    cells = {}
    for key, item in INPUTS.items():
        value = design.get(key)
        by_month = list(value) if isinstance(value, tuple) else None
        if item.kind is Kind.MONTHLY:
            cells[f"{key}_by_month"] = by_month
        if key not in ("site", "weather"):
            cells[key] = by_month if item.kind is Kind.TWELVE else None if by_month else value
    return cells


def edit_and_read(session, path, edits, names):
    session.open(path).calculateAll()
    found = []
    for cells in edits:
        session.model.enableAutomaticCalculation(False)
        for name, value in cells.items():
            session.set(name, value)
        session.model.enableAutomaticCalculation(True)
        session.model.calculate()
        found.append({name: session.get(name) for name in names} | {"errors": session.errors()})
    return found


def assert_agrees(found, design):
    result = evaluate(design)
    assert (found["errors"], found["inputs_ok"], found["sums_ok"]) == ([], 1, 1)
    for key in ANNUAL_OUTPUTS:
        expected = result.annual.get(key, "")
        assert found[key] in ("never", "none") if expected is None else found[key] == about(expected, rel=1e-6), key
    for key in MONTHLY:
        assert found[f"monthly_{key}"] == pytest.approx(result.monthly[key], rel=1e-6, abs=1e-9), key


def test_the_random_designs_cover_what_matters():
    results = [evaluate(design) for design in DESIGNS]
    assert len({(design["system"], design["latitude"] < 0) for design in DESIGNS}) == 6
    assert {r.design["system"] for r in results if max(r.monthly["x"]) > 18} == {"water", "liquid", "air"}
    assert any(design.get("loan_years", 0) > design.get("years", 0) for design in DESIGNS)
    assert {result.annual.get("discounted_payback") is None for result in results[:36]} == {True, False}


@BOOKS
def test_agreement_as_built_and_after_every_input_is_retyped(make, host, request, tmp_path):
    (path := tmp_path / "book.xlsx").write_bytes(make(DESIGNS[0]))
    found = request.getfixturevalue(host).run(edit_and_read, path, [{}, *map(as_typed, DESIGNS[1:])], NAMES)
    for cells, design in zip(found, DESIGNS, strict=True):
        assert_agrees(cells, design)


@BOOKS
def test_units_chosen_in_the_sheet(make, host, request, tmp_path):
    (path := tmp_path / "book.xlsx").write_bytes(make(HOTEL))
    days = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
    cells = {"area": 50 / 0.3048**2, "area_unit": "ft²", "hot_temp": 140, "hot_temp_unit": "°F", "energy_unit": "kWh"}
    cells |= {"air_temp": [t * 1.8 + 32 for t in HOTEL["air_temp"]], "air_temp_unit": "°F"}
    cells |= {
        "radiation": [h * n / 3.6 for h, n in zip(HOTEL["radiation"], days, strict=True)],
        "radiation_unit": "kWh/m²/month",
    }
    assert_agrees(request.getfixturevalue(host).run(edit_and_read, path, [cells], NAMES)[0], HOTEL)


@BOOKS
def test_a_wrong_input_leaves_no_result_standing(make, host, request, tmp_path):
    (path := tmp_path / "book.xlsx").write_bytes(make(HOTEL))
    sound = as_typed(HOTEL) | {"fuel_price": 0.14, "area_unit": "m²"}
    slips = [
        {"discount_rate": 7},
        {"area": "fifty"},
        {"area": None},
        {"area_unit": "acres"},
        {"system": "steam"},
        {"hot_temp": 20},
        {"storage_volume": 3000},
        {"water_use_by_month": [100] * 12},
        {"years": None},
        {"frul": None},
        {"radiation": [h / 3.6 for h in HOTEL["radiation"]], "diffuse_radiation": None},
        {"radiation": [*HOTEL["radiation"][:11], ""]},
        {"latitude": -65},
    ]
    *broken, mended = request.getfixturevalue(host).run(
        edit_and_read, path, [*(sound | slip for slip in slips), sound], NAMES
    )
    for slip, found in zip(slips, broken, strict=True):
        assert [found[key] for key in ANNUAL_OUTPUTS] == [None] * len(ANNUAL_OUTPUTS), slip
        assert found["verdict"].startswith("An input is wrong"), slip
    assert_agrees(mended, HOTEL)


def test_the_audit_check_fails_when_a_formula_is_tampered_with(bare_calc, tmp_path):
    (path := tmp_path / "audit.xlsx").write_bytes(audit_workbook(HOTEL))
    edits = [{}, {"area": 60}, {"area": 50, "store_factor": 0.9}]
    found = bare_calc.run(edit_and_read, path, edits, ["as_exported", "sums_ok"])
    assert [(each["as_exported"], each["sums_ok"]) for each in found] == [(1, 1), (0, 1), (1, 0)]


def test_the_audit_workbook_warns_of_changes_made_in_it(bare_calc, tmp_path):
    (path := tmp_path / "audit.xlsx").write_bytes(audit_workbook(HOTEL))
    (found,) = bare_calc.run(edit_and_read, path, [{"azimuth": 180, "storage_per_area": 5}], ["live_warnings"])
    assert [
        "pole" in found["live_warnings"],
        "storage" in found["live_warnings"],
        "exchanger" in found["live_warnings"],
    ] == [True, True, False]


def test_a_project_named_like_a_formula_stays_text(calc, tmp_path):
    def read(session, path):
        session.open(path).calculateAll()
        return session.get("name"), session.model.Sheets.getByName("Summary").getCellRangeByName("A1").String

    for make in (sizing_workbook, audit_workbook):
        (path := tmp_path / f"{make.__name__}.xlsx").write_bytes(make(HOTEL.replace(name="=1+1")))
        assert calc.run(read, path) == ["=1+1", "=1+1"]
        cells = [cell for sheet in openpyxl.load_workbook(path) for row in sheet.iter_rows() for cell in row]
        assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}
