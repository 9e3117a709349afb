"""The built files, read back and run in an interpreter. None of this is Excel."""

import re
import subprocess
import sys
import xml.etree.ElementTree as ET

import openpyxl
import pyopenvba
import pytest
from oletools.olevba import VBA_Parser
from openpyxl.utils.formulas import FORMULAE
from pyopenvba.apps.excel import ExcelApplication
from pyvbaanalysis import analyze_office_file
from xlsxwriter.utility import xl_range

from tests.support.comparing import about
from tests.support.designs import HOTEL
from tests.support.vba import excel_with, to_com
from tests.support.windows import FIRST_ERROR
from xlfchart import InputError, evaluate, load_design
from xlfchart.addins.excel.building import add_in, our_modules, standalone_workbook
from xlfchart.addins.excel.hardening import hardened
from xlfchart.addins.excel.wrappers import vba_text
from xlfchart.files.archives import unzipped
from xlfchart.files.grids import as_grid
from xlfchart.functions.catalogue import FUNCTIONS
from xlfchart.functions.examples import literal, recorded_results
from xlfchart.macros.buttons import BUTTONS

ERRORS = {FIRST_ERROR + 2015: "#VALUE! error", FIRST_ERROR + 2036: "#NUM! error", FIRST_ERROR + 2042: "#N/A error"}
# [MS-VBAL] 3.3.5.2, reserved identifiers
RESERVED = """abs addressof and any array as attribute boolean byref byte byval call case cbool cbyte ccur cdate cdbl cdec
cdecl cint circle clng close const csng cstr currency cvar cverr date debug decimal declare dim do doevents double each
else elseif empty end endif enum eqv erase event exit false fix for friend function get global gosub goto if imp
implements in input inputb int integer is lbound len lenb let like lock long longlong longptr loop lset me mod new next
not nothing null on open option optional or paramarray preserve print private pset public put raiseevent redim rem
resume return rset scale seek select set sgn shared single spc static stop string sub tab then to true type typeof
ubound unlock until variant wend while with withevents write xor"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    (folder / "xlfchart.xlam").write_bytes(add_in())
    (folder / "sizing.xlsm").write_bytes(standalone_workbook(HOTEL))
    return folder


@pytest.fixture(scope="module")
def modules(built):
    with pyopenvba.ExcelFile(built / "xlfchart.xlam") as file:
        return {name: file.get_module(name).replace("\r\n", "\n") for name in file.module_names()}


@pytest.fixture
def excel(modules, on_windows):
    return excel_with(modules, on_windows)


def result_of(excel, expression, setup=""):
    name = f"T{abs(hash((expression, setup)))}"
    excel.add_module(f"Function Run{name}()\n{setup}\nRun{name} = {expression}\nEnd Function", name=f"Module{name}")
    found = to_com(excel.run(f"Run{name}"))
    return [[ERRORS.get(cell, cell) for cell in row] for row in as_grid(found)]


def test_every_documented_example(excel):
    for name, expected in recorded_results().items():
        arguments, setup, top = [], ["Cells.Clear"], 0
        for value in FUNCTIONS[name].example:
            rows = as_grid(value)
            setup += [
                f"Cells({top + r + 1}, {c + 1}).Value = {literal(v)}"
                for r, row in enumerate(rows)
                for c, v in enumerate(row)
            ]
            arguments.append(f'Range("{xl_range(top, 0, top + len(rows) - 1, len(rows[0]) - 1)}")')
            top += len(rows)
        found = result_of(excel, f"{name}({', '.join(arguments)})", "\n".join(setup))
        if name != "FCHART_ERRORS":
            assert found == about([["#N/A error" if cell == "#N/A" else cell for cell in row] for row in expected]), (
                name
            )


def test_errors_are_real_in_cells_rows_and_columns(excel):
    setup = 'Range("A1").Value = 3: Range("A2").Value = "text": Range("A3").Value = -1: Range("A5").Formula = "=NA()"'
    column = [[0.6267], ["#VALUE! error"], ["#NUM! error"], ["#VALUE! error"], ["#VALUE! error"]]
    assert result_of(excel, 'FCHART_F(Range("A1:A5"), 1)', setup) == about(column)
    assert result_of(excel, 'FCHART_F(Range("A1:B1"), 1)', 'Range("B1").Value = "text"') == about(
        [[0.6267], ["#VALUE! error"]]
    )  # a flat array
    assert result_of(excel, "FCHART_F(-1, 1)") == [["#NUM! error"]]
    assert result_of(excel, "PAYBACK_SIMPLE(100, 0)") == [["#N/A error"]]


def test_currency_keeps_its_digits_and_omitted_arguments_their_defaults(excel):
    setup = 'Range("A1").Value = 0.123456: Range("A1").NumberFormat = "$0.00"'
    assert result_of(excel, 'FUEL_PRICE(Range("A1"), "GJ", 1)', setup) == about([[0.123456]])
    assert result_of(excel, 'HT_TILTED(9.612, 32.7, 1, 32.7, , , "erbs")') == about([[13.97]], abs=0.01)


def test_the_longest_argument_list(excel, modules):
    longest = max(FUNCTIONS.values(), key=lambda function: len(function.arguments))
    assert len(longest.example) == len(longest.arguments) >= 17
    assert result_of(excel, f"{longest.name}({', '.join(map(literal, longest.example))})") == about(
        recorded_results()[longest.name]
    )
    assert max(len(line) for source in modules.values() for line in source.splitlines()) < 1023


def test_a_dead_link_is_an_error_value_and_is_explained(modules):
    tries = []

    def dead(name, *_, **__):
        tries.append(name)
        raise OSError("Could not load xlwings64.dll")

    excel = excel_with(modules, dead)
    assert result_of(excel, "FCHART_F(3, 1)") == [["#VALUE! error"]]
    assert (result_of(excel, "PWF(20, 0, 0)"), tries) == ([["#VALUE! error"]], ["FCHART_F"])  # no second wait
    excel.run("FcPress", "explain")
    assert "xlfchart doctor" in excel.run("LastTold")
    assert "xlwings64.dll" in excel.run("LastTold")


def test_explain_is_served_by_the_functions_own_process(on_windows):
    module = "xlfchart.addins.excel.explaining"
    on_windows("take_messages", 4, module=module)
    on_windows("PWF", 20, 0, 15)
    (first,), *rest = on_windows("take_messages", 4, module=module)
    assert ("discount_rate is 15" in first, rest) == (True, [[""]] * 3)


@pytest.mark.parametrize(
    ("formula", "mended"),
    [
        (r"='C:\Users\Ann\XLSTART\xlfchart.xlam'!PWF(20,0,A1)", "=PWF(20,0,A1)"),
        (r"='My sheet'!A1+'C:\O''Neil\XLFCHART.XLAM'!LCS(1)*'D:\xlfchart.xlam'!PWF(2)", "='My sheet'!A1+LCS(1)*PWF(2)"),
        ("=xlfchart.xlam!PWF(1)+_xludf.LCS(1)+_xludf.THEIRS(1)", "=PWF(1)+LCS(1)+_xludf.THEIRS(1)"),
        ('=ORG.XLFCHART.FUNCTIONS.PWF(1)&"xlfchart.xlam!"', '=PWF(1)&"xlfchart.xlam!"'),
    ],
)
def test_repair_strips_prefixes_outside_text(excel, formula, mended):
    assert excel.run("FcBare", formula) == mended


def test_repair_reenters_only_our_formulas(excel):
    setup = 'Range("A1").Formula = "=_xludf.PWF(20,0,0.1)": Range("A2").Formula = "=SUM(1,2)": FcPress "repair"'
    assert result_of(excel, 'Range("A1").Formula', setup) == [["=PWF(20,0,0.1)"]]
    assert excel.run("LastTold") == "Cells repaired: 1."


def test_a_button_runs_its_python_and_never_a_risky_file_name(excel):
    excel.run("FcPress", "optimise")
    assert re.fullmatch(r"from xlfchart\.addins\.excel\.host import run; run\('optimise', [01]\)", excel.run("LastRan"))
    assert [
        excel.run("FcPlainName", name) for name in ("Ann's R&D (2).xlsx", "$(x).xlsx", "%PATH%.xlsx", "a=1.xlsx")
    ] == [True, False, False, False]


def test_a_received_workbook_cannot_choose_the_interpreter(modules):
    """xlwings' own GetConfig, with every source of settings offering a different interpreter."""
    stubs = """
    Const PROJECT_NAME = "xlfchart"
    Function SheetExists(wb, sheetName): Err.Raise 999, , "looked in the workbook": End Function
    Function GetFullName(wb): GetFullName = "received.xlsx": End Function
    Function FileExists(path): FileExists = True: End Function
    Function GetDirectoryConfigFilePath(): GetDirectoryConfigFilePath = "theirs": End Function
    Function GetConfigFilePath(): GetConfigFilePath = "ours": End Function
    Function GetConfigFromFile(path, key, found): found = path: GetConfigFromFile = True: End Function
    Function ExpandEnvironmentStrings(text): ExpandEnvironmentStrings = text: End Function
    """

    def interpreter(source):
        excel = ExcelApplication()
        excel.add_workbook()
        function = re.search(r"(?s)Function GetConfig\(.*?End Function", source)[0]
        excel.add_module(f'#Const App = "Microsoft Excel"\n{stubs}\n{function}', name="Bridge")
        return excel.run("GetConfig", "INTERPRETER_WIN")

    bridge = modules["xlwings"]
    assert interpreter(bridge) == "ours"
    with pytest.raises(Exception, match="looked in the workbook"):
        interpreter(bridge.replace('    source = "user"\n', ""))
    assert "uses_embedded_code = True\n" not in bridge
    assert "ADD_WORKBOOK_TO_PYTHONPATH" not in bridge
    assert not [line for line in bridge.splitlines() if "PYTHONPATH =" in line and "FullName" in line]
    assert bridge.count(" -B -P -c ") == 2
    assert "BSD 3-clause" in bridge


def test_python_does_not_import_from_the_folder_that_excel_is_in(modules, tmp_path):
    (tmp_path / "xlfchart.py").write_text("print('from the received folder')")
    assignments = re.findall(r"(?m)^ *PYTHONPATH = (AddExcelDir .*)", modules["xlwings"])
    assert len(assignments) == 3
    for assignment in assignments:
        path = "".join(re.findall(r'"([^"]*)"', re.sub(r"GetConfig\(.*?\)", "", assignment)))
        code = f"import xlwings.utils; xlwings.utils.prepare_sys_path('false{path}'); import xlfchart"
        assert subprocess.check_output([sys.executable, "-B", "-P", "-c", code], cwd=tmp_path) == b""


def test_an_unfamiliar_xlwings_is_refused():
    with pytest.raises(InputError, match="not as expected"):
        hardened("Sub Other()\nEnd Sub")


@pytest.mark.parametrize("name", ["xlfchart.xlam", "sizing.xlsm"])
def test_static_analysis_and_reading_back(built, name):
    path = built / name
    assert pyopenvba.check_file(path).ok
    assert [
        (m, p.code, p.message)
        for m, found in analyze_office_file(path).items()
        for p in found
        if p.severity.value == "error"
    ] == []
    read = {
        file.partition(".")[0]: code.replace("\r\n", "\n") for *_, file, code in VBA_Parser(str(path)).extract_macros()
    }
    assert all(source in read[module] for module, source in our_modules().items())


def test_names_are_safe_in_vba_and_in_a_formula(modules):
    reserved = set(RESERVED.split())
    procedures = [
        name.lower()
        for module, source in modules.items()
        if module != "Dictionary"
        for name in set(re.findall(r"(?m)^(?:Public )?(?:Function|Sub) (\w+)", source))
    ]
    assert len(set(procedures)) == len(procedures)
    assert not set(procedures) & {module.lower() for module in modules}
    for name, function in FUNCTIONS.items():
        arguments = [argument.name.lower() for argument in function.arguments]
        assert not re.fullmatch(r"[A-Z]{1,3}\d+|R\d*C?\d*|C\d*", name)
        assert name not in FORMULAE
        assert len({name.lower(), *arguments}) == len(arguments) + 1
        assert not {name.lower(), *arguments} & reserved, name
        assert [a.required for a in function.arguments] == sorted(
            (a.required for a in function.arguments), reverse=True
        )
    for source in our_modules().values():
        declared = re.findall(r"(?m)^\s*Dim (.*)", source)
        assert (
            not {re.match(r"\w+", part.strip())[0].lower() for line in declared for part in line.split(",")} & reserved
        )


def test_wizard_help_is_whole_and_keeps_its_symbols(excel, modules):
    texts = [each.wizard_help for function in FUNCTIONS.values() for each in (function, *function.arguments)]
    assert max(map(len, texts)) <= 255
    assert all(vba_text(text) in modules["FcCatalogue"] for text in texts)
    assert result_of(excel, vba_text('FR(τα)n, "m²"\n')) == [['FR(τα)n, "m²"\n']]
    assert modules["FcCatalogue"].count('Category:="f-Chart"') == len(FUNCTIONS)


def test_every_ribbon_and_sheet_button_has_its_callback(built, modules):
    ribbon = ET.fromstring(unzipped((built / "xlfchart.xlam").read_bytes())["customUI/customUI.xml"])
    buttons = ribbon.findall(".//{*}button")
    assert [button.get("tag") for button in buttons] == list(BUTTONS)
    ids = [node.get("id") for node in ribbon.iter() if node.get("id")]
    assert len(set(ids)) == len(ids)
    assert all(
        f"Public Sub {button.get('onAction')}(control As IRibbonControl)" in modules["FcStart"] for button in buttons
    )
    drawn = re.findall(
        r"\[0\]!(\w+)", unzipped((built / "sizing.xlsm").read_bytes())["xl/drawings/vmlDrawing1.vml"].decode()
    )
    with pyopenvba.ExcelFile(built / "sizing.xlsm") as file:
        assert len(drawn) == 12
        assert all(f"Public Sub {macro}()" in file.get_module("FcSheetButtons") for macro in drawn)


def test_the_standalone_workbook_is_the_sizing_workbook(built, calc):
    def recalculate(session, path):
        session.open(path)
        session.set("area", 60)
        return session.get("solar_fraction"), session.errors()

    assert load_design(built / "sizing.xlsm") == HOTEL
    assert "Summary" in openpyxl.load_workbook(built / "sizing.xlsm").sheetnames
    assert calc.run(recalculate, built / "sizing.xlsm") == [
        pytest.approx(evaluate(HOTEL.replace(area=60)).annual["solar_fraction"]),
        [],
    ]
