"""The module that xlwings loads. Each worksheet function is also plain Python:

>>> round(FCHART_F(4.28, 0.87), 2)
0.48
"""

import inspect
from collections.abc import Callable
from typing import Any

import xlwings as xw

from xlfchart.functions.calling import call
from xlfchart.functions.catalogue import FUNCTIONS
from xlfchart.functions.declaration import OMITTED, Function

CATEGORY = "f-Chart"


def _udf(function: Function) -> Callable[..., Any]:
    kind, none = inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.empty
    signature = inspect.Signature(
        [inspect.Parameter(a.name, kind, default=none if a.required else OMITTED) for a in function.arguments]
    )

    def udf(*values: Any, **named: Any) -> Any:
        if named:
            given = signature.bind_partial(*values, **named).arguments
            values = tuple(given.get(name, OMITTED) for name in signature.parameters)
        return call(function, values)

    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = function.summary
    udf.__annotations__ = {}  # xlwings would take them for converters
    udf.__signature__ = signature  # type: ignore[attr-defined]
    exposed = xw.func(category=CATEGORY, volatile=function.volatile)(udf)
    for argument in function.arguments:
        # ndim keeps a row apart from a column, and err_to_str an error apart from a blank.
        exposed = xw.arg(argument.name, ndim=2, err_to_str=True, doc=argument.wizard_help)(exposed)
    return exposed


globals().update({name: _udf(function) for name, function in FUNCTIONS.items()})
__all__ = list(FUNCTIONS)
