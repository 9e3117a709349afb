"""The built add-in's VBA in pyOpenVBA's interpreter. How values cross COM is our model of it."""

import re

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter import _values as vba
from pyopenvba.interpreter._objects import VBAObject, method

from tests.support.windows import FIRST_ERROR, MISSING

_HARNESS = """
Public Server As Object
Public Told As String
Public Ran As String
Sub Connect(given): Set Server = given: End Sub
Function XLPy(): Set XLPy = Server: End Function
Function RunPython(command As String): Ran = command: End Function
Function FcTell(message): Told = message: End Function
Function LastTold(): LastTold = Told: End Function
Function LastRan(): LastRan = Ran: End Function
"""


def to_com(value):
    if value is vba.MISSING:
        return MISSING
    if value is vba.EMPTY:
        return None
    if isinstance(value, vba.VBAErrorValue):
        return FIRST_ERROR + value.number
    if isinstance(value, list):
        return tuple(map(to_com, value))
    if not isinstance(value, vba.VBAArray):
        return value
    first, *second = (range(low, high + 1) for low, high in value.bounds)
    if not second:
        return tuple(to_com(value.get([i])) for i in first)
    return tuple(tuple(to_com(value.get([i, j])) for j in second[0]) for i in first)


def from_com(value):
    if not isinstance(value, list):
        return value
    if not isinstance(value[0], list):
        return vba.VBAArray([(0, len(value) - 1)], items=value)
    by_column = [cell for column in zip(*value, strict=True) for cell in column]
    return vba.VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=by_column)


def excel_with(modules, call):
    """An interpreter with our modules loaded, whose XLPy is served by `call`."""

    class Server(VBAObject):
        @method
        def CallUDF(self, module, name, arguments):
            try:
                return from_com(call(name, *to_com(arguments), module=module))
            except Exception as error:
                raise vba.error(1000 if isinstance(error, OSError) else 440, repr(error)) from error

    excel = ExcelApplication()
    excel.add_workbook()
    for name, source in modules.items():
        if name.startswith("Fc"):
            excel.add_module(re.sub(r"(?s)Public Function FcTell.*?End Function", "", source), name=name)
    excel.add_module(_HARNESS, name="Harness")
    excel.run("Connect", Server())
    return excel
